"""`unipol nec`: the tower as a NEC deck."""

import argparse

from unipol_tui.commands.check import stub_to_compare_ft
from unipol_tui.commands.shared.common import Parser
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.files.nec import nec_deck


def add_options(parser: Parser) -> None:
    add_tower_options(parser, "stub_ft")


def _nec(request: Request) -> int:
    print(nec_deck(request.tower, stub_to_compare_ft(request)), end="")
    return 0


def run(arguments: argparse.Namespace) -> int:
    return run_on_tower(arguments, _nec)
