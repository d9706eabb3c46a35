"""The `sbnet` command."""

import argparse

from unipol_tui.commands import common
from unipol_tui.commands.common import Parser

_DESIGN_EXAMPLES = """\
  sbnet design --load tower.s1p --carrier 730 --offset 10 --mode tee
  sbnet design --load tower.csv --carrier 1.83MHz --mode best --format json"""


def _add_load_options(parser: Parser, *, required: bool) -> None:
    parser.add_argument(
        "--load", required=required, metavar="FILE", help="one-port Touchstone, or CSV of f, R, X"
    )
    parser.add_argument("--carrier", required=required, metavar="KHZ", help="carrier frequency")
    parser.add_argument(
        "--offset", default="10", metavar="KHZ", help="of each sideband (default 10)"
    )
    parser.add_argument(
        "--unit",
        type=lambda text: {"hz": "Hz", "khz": "kHz", "mhz": "MHz"}.get(text.lower(), text),
        choices=("Hz", "kHz", "MHz", "GHz"),
        help="of the file's frequencies, if it does not say",
    )
    parser.add_argument(
        "--modulation", default="100", metavar="PERCENT", help="for the part ratings (default 100)"
    )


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
    _add_load_options(parser, required=False)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", parser_class=Parser)
    design = commands.add_parser(
        "design",
        help="design a network for a measured or computed sweep",
        description="Design a network for a measured or computed sweep.",
        epilog=f"examples:\n{_DESIGN_EXAMPLES}",
    )
    _add_load_options(design, required=True)
    add = design.add_argument
    add(
        "--mode",
        choices=("sb", "line", "tee", "rp", "tee-line", "pi", "one", "gamma", "omega", "best"),
        default="tee",
        help="best ranks them all, the simplest that is good enough first (default tee)",
    )
    add("--power", default="1000", metavar="WATTS", help="carrier power, or PEP (default 1000)")
    add("--resistance", default="50", metavar="OHMS", help="at the input (default 50)")
    add("--phase", metavar="DEG", help="tee, tee-line, pi: negative lags (default: scan)")
    add("--solution", metavar="N", help="rp: which network (default: the lowest VSWR)")
    add("--line-impedance", metavar="OHMS", help="line, tee-line (default: the input resistance)")
    add("--line-length", metavar="DEG", help="line (default: scan); tee-line (required)")
    add("--series", metavar="auto|PF", help="add the series network, with this C4")
    add("--coil-q", metavar="Q", help="such as 300 (default: no loss)")
    add("--capacitor-q", metavar="Q", help="such as 2000 (default: no loss)")
    add("--service", choices=("am", "amateur"), help="amateur has no sidebands (default am)")
    add(
        "--capacitors",
        choices=("fixed", "variable"),
        help="to order; a fixed one is trimmed by a coil (default: fixed for am, else variable)",
    )
    add("--voltage-margin", metavar="PERCENT", help="on the ratings to order (default 40)")
    add("--current-margin", metavar="PERCENT", help="on the ratings to order (default 20)")
    common.add_format(design)
    return parser


def _start(arguments: argparse.Namespace) -> int:
    if arguments.command:
        from unipol_tui.commands.networks import design

        return design(arguments)
    from unipol_tui.commands.launch import sbnet

    return sbnet(arguments)


def main(argv: list[str] | None = None) -> int:
    return common.run(_parser(), _start, argv)
