"""`unipol workbench`: open the app at the workbench."""

import argparse
from typing import TYPE_CHECKING

from unipol_engine import InputError
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.common import Parser, wants_line_mode
from unipol_tui.commands.shared.launch import back_to_the_keyboard, open_app
from unipol_tui.design.edits import set_field
from unipol_tui.files.designs import open_named, read_design
from unipol_tui.files.text import STANDARD_INPUT
from unipol_tui.units import Lengths

if TYPE_CHECKING:
    from unipol_tui.app.desk import Desk


def add_options(parser: Parser) -> None:
    parser.add_argument("design", nargs="?", metavar="DESIGN", help="default: the last one")
    parser.add_argument("--ascii", action="store_true", default=argparse.SUPPRESS)
    options.add_model(parser)
    options.add_units(parser)


def run(arguments: argparse.Namespace) -> int:

    name, opened = arguments.design, None
    if name == "-":
        name, opened = "", read_design(STANDARD_INPUT)
        back_to_the_keyboard()
    elif name:
        opened = open_named(name)
    if wants_line_mode(arguments):
        raise InputError("The workbench needs a terminal. For scripts, see unipol --help.")

    def prepare(desk: "Desk") -> None:
        if opened:
            desk.history.open(opened, name)
        if arguments.units:
            desk.choose_lengths(Lengths(arguments.units))
        if "model" in arguments:
            desk.history.change(set_field(desk.history.design, "model", arguments.model))

    return open_app(arguments, "workbench", prepare)
