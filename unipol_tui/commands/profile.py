"""`unipol profile`: impedance against the stub's place, which is UNIPOL's menu choice 3."""

import argparse
import math

import numpy as np

from unipol_engine.arrays import Floats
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
from unipol_tui.replica.printout import Printout
from unipol_tui.replica.unipol import printouts


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    add_tower_options(parser)
    parser.add_argument(
        "--feet",
        metavar="START,STOP,STEP",
        help="The stubs, from the top. By default, the whole tower.",
    )
    options.add_format(parser)
    parser.usual_options += ["--feet", "--model", "--units", "--format"]


def _whole_tower_ft(request: Request) -> Floats:
    """Return stubs from the skirt's top to the ground, in round steps of the output's unit."""
    tower = request.tower
    units_per_ft = 1.0
    if request.arguments.format == "table" and request.model == "full-wave":
        units_per_ft = request.lengths.number(1)
    height = tower.height_ft * units_per_ft
    step = 10.0 ** math.floor(math.log10(height / 10))
    stubs_ft = np.arange(0, height - step / 2, step) / units_per_ft
    return np.append(tower.skirt_top_ft, stubs_ft[stubs_ft > tower.skirt_top_ft])


def _stubs_ft(request: Request) -> Floats:
    """Return the stubs of --feet, or else those of the whole tower."""
    if request.arguments.feet is None:
        return _whole_tower_ft(request)
    units = quantities.feet_or_degrees(request.tower.frequency_khz)
    with options.naming("feet"):
        return quantities.read_range(request.arguments.feet, units)


def _write_printout(request: Request, formula: Formula, stubs_ft: Floats) -> None:
    """Write the table as UNIPOL prints it."""
    ohms = calculation(request.tower, formula).profile(stubs_ft)
    printout = Printout()
    printouts.print_profile(printout, request.tower, stubs_ft, ohms, formula)
    write_lines(printout.lines(1))


def _profile(request: Request) -> int:
    tower = request.tower
    output_format = request.arguments.format
    stubs_ft = _stubs_ft(request)
    if output_format == "table" and request.model != "full-wave":
        _write_printout(request, request.model, stubs_ft)
        return 0
    ohms = request.derived.prediction.predictor.ohms(stubs_ft, tower.frequency_khz)
    if output_format == "table":
        units_per_ft = request.lengths.number(1)
        labels = {
            f"{request.lengths.unit} down": stubs_ft * units_per_ft,
            f"{request.lengths.unit} up": (tower.height_ft - stubs_ft) * units_per_ft,
        }
        write_impedances(request.full_wave_heading(), labels, ohms)
    else:
        head = request.json_head()
        script_output.write_impedance_rows(output_format, head, "stub_ft", stubs_ft, ohms)
    return 0


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    return run_on_tower(arguments, _profile)
