"""`unipol profile`: impedance against the stub's place, which is UNIPOL's menu choice 3."""

import argparse
import math

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.unipol.calculation import calculation
from unipol_tui import quantities as typed
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.common import Parser, add_format, write_lines
from unipol_tui.commands.shared.impedance_tables import heading, write_plain, write_rows
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.replica.printout import Printout
from unipol_tui.replica.unipol import printouts


def add_options(parser: Parser) -> None:
    add_tower_options(parser)
    parser.add_argument(
        "--feet", metavar="START,STOP,STEP", help="from the top (default: the whole tower)"
    )
    add_format(parser)


def _whole_tower_ft(request: Request) -> Floats:
    """In round steps of the unit that the table is in."""
    tower = request.tower
    plain = request.arguments.format == "table" and request.model == "full-wave"
    per_ft = request.lengths.number(1) if plain else 1
    step = 10.0 ** math.floor(math.log10(tower.height_ft * per_ft / 10))
    stubs_ft = np.arange(0, tower.height_ft * per_ft - step / 2, step) / per_ft
    return np.append(tower.skirt_top_ft, stubs_ft[stubs_ft > tower.skirt_top_ft])


def _profile(request: Request) -> int:
    tower, model = request.tower, request.model
    arguments, lengths = request.arguments, request.lengths
    if arguments.feet is None:
        stubs_ft = _whole_tower_ft(request)
    else:
        with options.naming("feet"):
            stubs_ft = typed.read_range(arguments.feet, typed.feet_or_degrees(tower.frequency_khz))
    if arguments.format == "table" and model != "full-wave":
        out = Printout()
        ohms = calculation(tower, model).profile(stubs_ft)
        printouts.print_profile(out, tower, stubs_ft, ohms, model)
        write_lines(out.lines(1))
        return 0
    ohms = request.prediction.predictor.ohms(stubs_ft, tower.frequency_khz)
    if arguments.format == "table":
        ends_ft = {"down": stubs_ft, "up": tower.height_ft - stubs_ft}
        labels = {f"{lengths.unit} {way}": ft * lengths.number(1) for way, ft in ends_ft.items()}
        write_plain(heading(request), labels, ohms)
    else:
        write_rows(arguments.format, request.json_head(), "stub_ft", stubs_ft, ohms)
    return 0


def run(arguments: argparse.Namespace) -> int:
    return run_on_tower(arguments, _profile)
