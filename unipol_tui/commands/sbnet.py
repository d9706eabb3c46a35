"""The `sbnet` command: SBNET's dialogue, and the subcommand `sbnet design`.

The subcommand is imported only when it is asked for, so that the dialogue does not wait for it.
"""

import argparse
import sys

from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.file_options import add_load_options
from unipol_tui.commands.shared.launch import start_sbnet
from unipol_tui.commands.shared.parser import INTERRUPTED, Parser, parse_and_run

_EXAMPLES = (
    "sbnet                                 open the app in SBNET",
    "sbnet --plain < answers.txt           SBNET line by line",
    "sbnet --load tower.s1p --carrier 730  with the load from a file",
    "sbnet design tower.toml               a saved design's network",
)
_DESIGN_EXAMPLES = (
    "sbnet design paper-730",
    "sbnet design --load tower.s1p --carrier 730 --mode best",
)


def _parser(argv: list[str]) -> Parser:
    """Return a parser that has as much as these arguments need."""
    parser = Parser(
        prog="sbnet",
        purpose="SBNET: a matching network and its sideband response, as computed in 1985.",
        examples=_EXAMPLES,
        usage="sbnet [options] [design ...]",
        epilog="Exit status: 0 done, 2 bad input.",
    )
    options.add_session_options(parser)
    add_load_options(parser)
    parser.usual_options += ["--version", "--plain", "--ascii", "--load", "--carrier", "--offset"]
    subparsers = parser.add_subparsers(
        prog="sbnet", dest="command", metavar="COMMAND", parser_class=Parser
    )
    subparser = subparsers.add_parser(
        "design",
        help="design a network for a sweep or a saved design",
        purpose="Design a network for a measured sweep, or run a saved design's own.",
        examples=_DESIGN_EXAMPLES,
        usage="sbnet design (DESIGN | --load FILE --carrier KHZ) [options]",
    )
    if "design" in argv:
        from unipol_tui.commands.sbnet_design.command import add_options

        add_options(subparser)
    return parser


def _start(arguments: argparse.Namespace) -> int:
    """Run the subcommand, or the dialogue if there is none, and return the exit status."""
    if arguments.command is None:
        return start_sbnet(arguments)
    from unipol_tui.commands.sbnet_design.command import run
    from unipol_tui.commands.shared.progress_bar import progress_bar

    with progress_bar():
        return run(arguments)


def main(argv: list[str] | None = None) -> int:
    """Run `sbnet`, and return its exit status."""
    if argv is None:
        argv = sys.argv[1:]
    try:
        parser = _parser(argv)
    except KeyboardInterrupt:  # while the command's libraries load
        return INTERRUPTED
    return parse_and_run(parser, _start, argv)
