"""`unipol sweep`: impedance against frequency, which is UNIPOL's menu choice 2."""

import argparse

from unipol_engine.unipol.calculation import calculation
from unipol_tui import quantities as typed
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.common import Parser, add_format, write_lines
from unipol_tui.commands.shared.impedance_tables import heading, write_plain, write_rows
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.jobs.tower.description import tower_facts
from unipol_tui.replica.printout import Printout
from unipol_tui.replica.unipol import printouts


def add_options(parser: Parser) -> None:
    add_tower_options(parser, "stub_ft")
    parser.add_argument("--khz", required=True, metavar="START,STOP,STEP")
    add_format(parser, "s1p")


def _sweep(request: Request) -> int:
    tower, model, stub_ft = request.tower, request.model, request.stub_ft()
    form, place = request.arguments.format, request.lengths.stub(stub_ft, tower.height_ft)
    with options.naming("khz"):
        khz = typed.read_range(request.arguments.khz, typed.KHZ)
    if form == "table" and model != "full-wave":
        numbers, walked = calculation(tower, model), not request.has_stub
        if walked and (found := numbers.find_stub(request.target_ohms)):
            stub_ft = found.from_top_ft
        out = Printout()
        printouts.print_sweep(out, tower, khz, numbers.sweep(stub_ft, khz, walked=walked), model)
        write_lines(out.lines(1))
        return 0
    ohms = request.prediction.predictor.ohms(stub_ft, khz)
    if form == "table":
        write_plain(f"{heading(request)}\nStub {place}", {"kHz": khz}, ohms)
    elif form == "s1p":
        from unipol_tui.files.sweeps.touchstone import touchstone_text

        comments = [f"unipol-tui, {model} model, stub {stub_ft:.3f} ft from the top"]
        comments += [f"{what} - {value}" for what, value in tower_facts(tower, request.lengths)]
        print(touchstone_text(khz, ohms, comments), end="")
    else:
        write_rows(form, request.json_head() | {"stub_ft": stub_ft}, "frequency_khz", khz, ohms)
    return 0


def run(arguments: argparse.Namespace) -> int:
    return run_on_tower(arguments, _sweep)
