"""`unipol workbench`: open the app at the workbench."""

import argparse
from typing import TYPE_CHECKING

from unipol_engine import InputError
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.launch import (
    back_to_the_keyboard,
    open_app,
    wants_line_mode,
)
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.design.edits import set_field
from unipol_tui.files.designs import open_named, read_design
from unipol_tui.files.text import STANDARD_INPUT
from unipol_tui.units import Lengths

if TYPE_CHECKING:
    from unipol_tui.app.desk import Desk


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    parser.add_argument(
        "design", nargs="?", metavar="DESIGN", help="By default, the last one that was open."
    )
    parser.add_argument(
        "--ascii", action="store_true", default=argparse.SUPPRESS, help="Draw with ASCII alone."
    )
    options.add_model(parser)
    options.add_units(parser)
    parser.usual_options += ["--ascii", "--model", "--units"]


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    name = arguments.design
    opened = None
    if name == "-":
        name = ""
        opened = read_design(STANDARD_INPUT)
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
