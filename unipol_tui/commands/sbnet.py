"""The `sbnet` command."""

import argparse

from unipol_engine.network.networks import ALL_MODES
from unipol_tui.commands.shared import common, options
from unipol_tui.commands.shared.common import Parser
from unipol_tui.commands.shared.file_options import add_file_options
from unipol_tui.design.fields import FIELDS, MATCH_FIELDS

_DESIGN_EXAMPLES = """\
  sbnet design tower.toml
  sbnet design --load tower.s1p --carrier 730 --offset 10 --mode tee
  sbnet design --load tower.csv --carrier 1.83MHz --mode best --format json"""
_DESIGN_HELP = """Design a network for a sweep, or run a saved design's own; an option overrides
the design. A phase or a line's length that is not given is scanned for, and rp
takes the buildable network of lowest VSWR. SBNET's table is of ideal parts; the
parts to order have losses, and are those of the workbench and the report."""
_LOAD_FIELDS = ("carrier_khz", "offset_khz", "modulation_percent")
# --mode and --series take words that their fields do not.
_OWN_OPTIONS = ("mode", "series_pf")


def _add_load_options(parser: Parser) -> None:
    parser.add_argument(
        "--load",
        metavar="FILE",
        default=argparse.SUPPRESS,
        help='a measured sweep: Touchstone or a table; "-" is standard input',
    )
    options.add_fields(parser, (FIELDS[name] for name in _LOAD_FIELDS))
    add_file_options(parser)


def _parser() -> Parser:
    parser = Parser(
        prog="sbnet",
        description="SBNET: a matching network and its sideband response, as computed in 1985.",
        epilog=f"""examples:
  sbnet                             open the app in SBNET
  sbnet --plain < answers.txt       SBNET line by line
{_DESIGN_EXAMPLES}

Exit status: 0 done, 2 bad input.""",
    )
    common.add_session_options(parser)
    _add_load_options(parser)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", parser_class=Parser)
    design = commands.add_parser(
        "design",
        help="design a network for a sweep or a saved design",
        description=_DESIGN_HELP,
        epilog=f"examples:\n{_DESIGN_EXAMPLES}",
    )
    design.add_argument("design", nargs="?", metavar="DESIGN")
    _add_load_options(design)
    design.add_argument(
        "--mode",
        choices=(*ALL_MODES, "best"),
        help="best ranks them all, the simplest that is good enough first (default tee)",
    )
    design.add_argument("--series", metavar="auto|PF", help="add the series network, with this C4")
    declared = (*_LOAD_FIELDS, *_OWN_OPTIONS)
    options.add_fields(design, (field for field in MATCH_FIELDS if field.name not in declared))
    common.add_format(design)
    return parser


def _start(arguments: argparse.Namespace) -> int:
    if arguments.command:
        from unipol_tui.commands.sbnet_design.command import design
        from unipol_tui.commands.shared.progress_bar import progress_bar

        with progress_bar():
            return design(arguments)
    from unipol_tui.commands.shared.launch import sbnet

    return sbnet(arguments)


def main(argv: list[str] | None = None) -> int:
    return common.run(_parser(), _start, argv)
