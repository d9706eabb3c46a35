"""`unipol sweep`: impedance against frequency, which is UNIPOL's menu choice 2."""

import argparse

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.unipol.calculation import calculation
from unipol_engine.unipol.impedance import Formula
from unipol_tui import quantities
from unipol_tui.commands.shared import options, script_output
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.text_output import (
    write_impedances,
    write_lines,
)
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.files.sweeps.touchstone import touchstone_text
from unipol_tui.jobs.tower.description import tower_facts
from unipol_tui.replica.printout import Printout
from unipol_tui.replica.unipol import printouts


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    add_tower_options(parser, "stub_ft")
    parser.add_argument(
        "--khz", required=True, metavar="START,STOP,STEP", help="The frequencies, or a single one."
    )
    options.add_format(parser, "s1p")
    parser.usual_options += ["--khz", "--stub", "--model", "--format"]


def _write_printout(request: Request, formula: Formula, stub_ft: float, khz: Floats) -> None:
    """Write the table as UNIPOL prints it. With no stub given, it is at the one UNIPOL walks to."""
    numbers = calculation(request.tower, formula)
    walked = not request.has_stub
    if walked:
        found = numbers.find_stub(request.target_ohms)
        if found:
            stub_ft = found.from_top_ft
    ohms = numbers.sweep(stub_ft, khz, walked=walked)
    printout = Printout()
    printouts.print_sweep(printout, request.tower, khz, ohms, formula)
    write_lines(printout.lines(1))


def _write_touchstone(request: Request, stub_ft: float, khz: Floats, ohms: Complexes) -> None:
    """Write a Touchstone file whose comments describe the tower."""
    comments = [f"unipol-tui, {request.model} model, stub {stub_ft:.3f} ft from the top"]
    for what, value in tower_facts(request.tower, request.lengths):
        comments.append(f"{what} - {value}")
    print(touchstone_text(khz, ohms, comments), end="")


def _sweep(request: Request) -> int:
    output_format = request.arguments.format
    stub_ft = request.stub_ft()
    with options.naming("khz"):
        khz = quantities.read_range(request.arguments.khz, quantities.KHZ)
    if output_format == "table" and request.model != "full-wave":
        _write_printout(request, request.model, stub_ft, khz)
        return 0
    ohms = request.derived.prediction.predictor.ohms(stub_ft, khz)
    if output_format == "table":
        place = request.lengths.stub(stub_ft, request.tower.height_ft)
        write_impedances(f"{request.full_wave_heading()}\nStub {place}", {"kHz": khz}, ohms)
    elif output_format == "s1p":
        _write_touchstone(request, stub_ft, khz, ohms)
    else:
        head = request.json_head() | {"stub_ft": stub_ft}
        script_output.write_impedance_rows(output_format, head, "frequency_khz", khz, ohms)
    return 0


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    return run_on_tower(arguments, _sweep)
