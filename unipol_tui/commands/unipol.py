"""The `unipol` command, and the list of its subcommands.

Each subcommand is the module of its name, which has `add_options(parser)` and `run(arguments)`.
Only the one that is asked for is imported, and only what it needs, so that the app and UNIPOL's
dialogue start without waiting for any of them.
"""

import argparse
import os
import sys
from contextlib import ExitStack
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.launch import start_unipol
from unipol_tui.commands.shared.parser import INTERRUPTED, Parser, parse_and_run


class Subcommand(NamedTuple):
    """What the help says of a subcommand. `example` and `usage` are what follows its name."""

    summary: str
    example: str
    usage: str = "[TOWER] [options]"


_WHOLE_TOWER = """--folds apex --side 36 --spacing 24 --radius 0.125 \\
    --height 300 --frequency 730 --loss 3.5 --inductance 2 --save tower.toml"""

COMMANDS = {
    "stub": Subcommand("find the stub for a resistance", _WHOLE_TOWER),
    "sweep": Subcommand(
        "list the impedance against frequency",
        "paper-730 --khz 700,790,5",
        "[TOWER] --khz START,STOP,STEP [options]",
    ),
    "profile": Subcommand(
        "list the impedance against the stub's place", "paper-1310 --feet 0,350,10"
    ),
    "study": Subcommand("compare face widths and spacings", "paper-730 --sides 24,36"),
    "check": Subcommand("compare the three models", "paper-730"),
    "nec": Subcommand("write a NEC deck", "paper-730 > tower.nec"),
    "tune": Subcommand(
        "say how to move the stub, from readings", "tower.toml --readings bridge.csv"
    ),
    "split": Subcommand("find a tall tower's best split skirt", "paper-1310 --height 480"),
    "detune": Subcommand(
        "detune a tower near a station", "--frequency 1000 --height 200 --side 48 --distance 600"
    ),
    "report": Subcommand(
        "write a design's report, to print", "paper-730 --output tower.html", "DESIGN [options]"
    ),
    "figure": Subcommand("recompute one of the paper's tables", "8 --compare", "NUMBER [options]"),
    "pin": Subcommand(
        "pin a design's results, for verify", "tower.toml --output tower.pin", "DESIGN [options]"
    ),
    "verify": Subcommand(
        "check the paper's runs, saved printouts or pins", "mine.txt tower.pin", "[FILE ...]"
    ),
    "workbench": Subcommand("open the app at the workbench", "paper-1310", "[DESIGN] [options]"),
}

_EXAMPLES = (
    "unipol                        open the app",
    "unipol north.toml             open that design in the workbench",
    "unipol --plain < answers.txt  UNIPOL line by line",
    "unipol verify                 compare with the paper's printouts",
    "unipol stub --help            the help of one command",
)
_ENDING = """A file that is read may be "-", for standard input.
Exit status: 0 done, 1 a comparison or a fit failed, 2 bad input."""
# The options that may stand before a command, and are followed by a value.
_OPTIONS_WITH_A_VALUE = ("--model", "--idle")


def _module(command: str) -> ModuleType:
    """Return a subcommand's module, which is imported now."""
    return import_module(f"unipol_tui.commands.{command}")


def _commands_needed(argv: list[str]) -> list[str]:
    """Return the subcommands to declare. Each slows the start, so it is all only when in doubt."""
    if not argv:
        return []
    if argv[0] in COMMANDS:
        return [argv[0]]
    return list(COMMANDS)


def _parser(argv: list[str]) -> Parser:
    """Return a parser that has as much as these arguments need."""
    parser = Parser(
        prog="unipol",
        purpose="UNIPOL: the drive-point impedance of a folded unipole, as computed in 1985.",
        examples=_EXAMPLES,
        usage="unipol [options] [COMMAND ... | DESIGN]",
        epilog=_ENDING,
    )
    options.add_session_options(parser)
    options.add_model(parser)
    parser.usual_options += ["--version", "--plain", "--ascii", "--model"]
    subparsers = parser.add_subparsers(
        prog="unipol", dest="command", metavar="COMMAND", parser_class=Parser
    )
    for command in _commands_needed(argv):
        summary, example, usage = COMMANDS[command]
        subparser = subparsers.add_parser(
            command,
            help=summary,
            purpose=f"{summary[0].upper()}{summary[1:]}.",
            examples=[f"unipol {command} {example}"],
            usage=f"unipol {command} {usage}",
        )
        if command in argv:
            _module(command).add_options(subparser)
    return parser


def _start(arguments: argparse.Namespace) -> int:
    """Run the subcommand, or the dialogue if there is none, and return the exit status."""
    if arguments.command is None:
        return start_unipol(arguments)
    with ExitStack() as stack:
        if getattr(arguments, "save", None):
            from unipol_tui.commands.shared.design_files import turn_to_save

            stack.enter_context(turn_to_save(arguments))
        if arguments.command != "workbench":  # the app shows its own
            from unipol_tui.commands.shared.progress_bar import progress_bar

            stack.enter_context(progress_bar())
        status: int = _module(arguments.command).run(arguments)
    return status


def _names_a_design(word: str) -> bool:
    """Return whether a word in a command's place is a design. A misspelt command is not."""
    if word.lower().endswith(".toml") or os.path.isfile(word):
        return True
    from unipol_tui.design.examples import EXAMPLES

    return word in EXAMPLES


def _with_command(argv: list[str]) -> list[str]:
    """Return the arguments, with `workbench` put in before a design that has no command."""
    for index, word in enumerate(argv):
        if word in COMMANDS:
            break
        is_a_value = index > 0 and argv[index - 1] in _OPTIONS_WITH_A_VALUE
        if is_a_value or word.startswith("-"):
            continue
        if _names_a_design(word):
            return [*argv[:index], "workbench", *argv[index:]]
        break
    return argv


def main(argv: list[str] | None = None) -> int:
    """Run `unipol`, and return its exit status."""
    try:
        argv = _with_command(sys.argv[1:] if argv is None else argv)
        parser = _parser(argv)
    except KeyboardInterrupt:  # while the command's libraries load
        return INTERRUPTED
    return parse_and_run(parser, _start, argv)
