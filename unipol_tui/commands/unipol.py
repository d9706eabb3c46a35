"""The `unipol` command: its options, and which function each subcommand runs."""

import argparse
import sys
from enum import StrEnum
from typing import assert_never

from unipol_engine.models import MODELS
from unipol_tui.commands import common, options
from unipol_tui.commands.common import Parser

_TOWER = "--folds apex --side 36 --spacing 24 --radius 0.125 --height 300"
_TOWER += " \\\n      --frequency 730 --loss 3.5 --inductance 2"
_EXAMPLES = f"""examples:
  unipol                            open the app
  unipol --plain < answers.txt      UNIPOL line by line
  unipol verify                     compare with the paper's printouts
  unipol stub {_TOWER}
  unipol tune tower.toml --readings bridge.csv

A file that is read may be "-", for standard input.
Exit status: 0 done, 1 a comparison or a fit failed, 2 bad input."""
_TOWER_HELP = """TOWER is a saved design, a built-in example (paper-730, paper-1310) or the eight
tower options that have no default; an option overrides the design. Values may
carry a unit: 91.4m, 300ft, 80deg, 1.83MHz. A tower that the 1985 model cannot
describe implies --model full-wave."""


class Command(StrEnum):
    STUB = "stub"
    SWEEP = "sweep"
    PROFILE = "profile"
    STUDY = "study"
    CHECK = "check"
    NEC = "nec"
    TUNE = "tune"
    REPORT = "report"
    FIGURE = "figure"
    PIN = "pin"
    VERIFY = "verify"
    WORKBENCH = "workbench"


# Its summary and an example.
_ABOUT = {
    Command.STUB: ("find the stub for a resistance", _TOWER),
    Command.SWEEP: ("impedance against frequency", "paper-730 --khz 700,790,5"),
    Command.PROFILE: ("impedance against stub position", "paper-1310 --feet 0,350,10"),
    Command.STUDY: ("compare face widths and spacings", "paper-730 --sides 24,36"),
    Command.CHECK: ("compare the three models", "paper-730"),
    Command.NEC: ("write a NEC deck", "paper-730 > tower.nec"),
    Command.TUNE: ("say how to move the stub, from readings", "tower.toml --readings bridge.csv"),
    Command.REPORT: ("write a design's report, to print", "tower.toml --output tower.html"),
    Command.FIGURE: ("recompute one of the paper's tables", "8 --compare"),
    Command.PIN: ("pin a design's results, for verify", "tower.toml --output tower.pin"),
    Command.VERIFY: ("check the paper's runs, saved printouts or pins", "mine.txt tower.pin"),
    Command.WORKBENCH: ("open the app at the workbench", "paper-1310"),
}


def _add_model(parser: Parser) -> None:
    parser.add_argument(
        "--model",
        choices=MODELS,
        default=argparse.SUPPRESS,  # so that it may come before the command or after it
        help="default: the design's, or 1985",
    )


def _add_tower(sub: Parser, *more: str) -> None:
    from unipol_tui.design.fields import FIELDS, fields_of  # the dialogue starts without them

    sub.description = f"{sub.description}\n\n{_TOWER_HELP}"
    sub.add_argument("design", nargs="?", metavar="TOWER")
    options.add_fields(sub.add_argument_group("tower options"), fields_of("tower"))
    sub.add_argument(
        "--no-upper-folds", action="store_true", help="end the wires at the stub, as a gamma's do"
    )
    options.add_fields(sub, (FIELDS[name] for name in ("model", *more)))
    options.add_units(sub)


def _add_options(command: Command, sub: Parser) -> None:
    add = sub.add_argument
    match command:
        case Command.STUB:
            _add_tower(sub, "resistance_ohms")
            add("--save", metavar="DESIGN", help="write the tower and its stub as a design")
            common.add_format(sub)
        case Command.SWEEP:
            _add_tower(sub, "stub_ft")
            add("--khz", required=True, metavar="START,STOP,STEP")
            common.add_format(sub, "s1p")
        case Command.PROFILE:
            _add_tower(sub)
            add("--feet", metavar="START,STOP,STEP", help="from the top (default: the whole tower)")
            common.add_format(sub)
        case Command.STUDY:
            _add_tower(sub, "resistance_ohms")
            add("--sides", metavar="IN,IN,...", help="default: the paper's")
            add("--spacings", metavar="IN,IN,...", help="default: the paper's")
            common.add_format(sub)
        case Command.CHECK:
            _add_tower(sub, "stub_ft", "resistance_ohms")
            common.add_format(sub)
        case Command.NEC:
            _add_tower(sub, "stub_ft")
        case Command.TUNE:
            _add_tower(sub, "stub_ft", "resistance_ohms")
            add("--readings", action="append", metavar="FILE", help="a table, or a sweep at --stub")
            add("--reading", action="append", metavar="TEXT", help='typed: "1240 70 +j99 at 140"')
            add("--add", action="store_true", help="fit the design's own readings too")
            options.add_file_options(sub)
            add("--save", metavar="DESIGN", help="write the readings and the new stub as a design")
            common.add_format(sub)
        case Command.REPORT:
            add("design", metavar="DESIGN")
            add("--output", metavar="FILE", help="default: standard output")
            add("--format", choices=("html", "text"), help="default: html, or text for a .txt file")
            options.add_units(sub)
        case Command.FIGURE:
            add("number", type=int, choices=(5, 8, 9, 10))
            add("--compare", action="store_true", help="show the printed values too")
            add("--model", choices=("1985", "corrected"), default=argparse.SUPPRESS)
            common.add_format(sub)
        case Command.PIN:
            add("design", metavar="DESIGN")
            add("--output", metavar="FILE", help="default: standard output")
        case Command.VERIFY:
            add("files", nargs="*", metavar="FILE", help="default: the paper's")
        case Command.WORKBENCH:
            add("design", nargs="?", metavar="DESIGN", help="default: the last one")
            add("--ascii", action="store_true", default=argparse.SUPPRESS)
            _add_model(sub)
            options.add_units(sub)
        case _:
            assert_never(command)


def _parser(argv: list[str]) -> Parser:
    parser = Parser(
        prog="unipol",
        description="UNIPOL: the drive-point impedance of a folded unipole, as computed in 1985.",
        epilog=_EXAMPLES,
    )
    common.add_session_options(parser)
    _add_model(parser)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", parser_class=Parser)
    for command, (summary, example) in _ABOUT.items() if argv else ():
        sub = commands.add_parser(
            command.value,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example:\n  unipol {command} {example}",
        )
        if command in argv:  # declaring every option of every command would slow the start
            _add_options(command, sub)
    return parser


def _start(arguments: argparse.Namespace) -> int:
    command = Command(arguments.command) if arguments.command else None
    match command:
        case None | Command.WORKBENCH:
            from unipol_tui.commands import launch

            return launch.workbench(arguments) if command else launch.unipol(arguments)
        case Command.STUB | Command.SWEEP | Command.PROFILE:
            from unipol_tui.commands.towers import profile, stub, sweep

            run = {Command.STUB: stub, Command.SWEEP: sweep, Command.PROFILE: profile}[command]
        case Command.STUDY:
            from unipol_tui.commands.tables import study as run
        case Command.CHECK:
            from unipol_tui.commands.wire_model import check as run
        case Command.NEC:
            from unipol_tui.commands.wire_model import nec as run
        case Command.TUNE:
            from unipol_tui.commands.tune import tune as run
        case Command.FIGURE:
            from unipol_tui.commands.tables import figure

            return figure(arguments)
        case Command.REPORT | Command.PIN:
            from unipol_tui.commands.documents import pin, report

            return report(arguments) if command is Command.REPORT else pin(arguments)
        case Command.VERIFY:
            from unipol_tui.commands.verify import verify

            return verify(arguments)
        case _:
            assert_never(command)
    from unipol_tui.commands.request import run_on_tower

    return run_on_tower(arguments, run)


def main(argv: list[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    return common.run(_parser(argv), _start, argv)
