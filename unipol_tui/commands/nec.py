"""`unipol nec`: the tower as a NEC deck."""

import argparse

from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.files.nec import design_deck


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    add_tower_options(parser, "stub_ft")
    parser.usual_options += ["--stub", "--no-upper-folds"]


def _nec(request: Request) -> int:
    print(design_deck(request.at_stub_to_compare()), end="")
    return 0


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    return run_on_tower(arguments, _nec)
