"""The `unipol` command, and the list of its subcommands.

Each subcommand is the module of its name, which has `add_options(parser)` and `run(arguments)`.
Only the one that is asked for is imported, so that none waits for another's libraries.
"""

import argparse
import os
import sys
from contextlib import ExitStack
from importlib import import_module
from types import ModuleType

from unipol_tui.commands.shared import common, launch, options
from unipol_tui.commands.shared.common import Parser

_TOWER = "--folds apex --side 36 --spacing 24 --radius 0.125 --height 300"
_TOWER += " \\\n      --frequency 730 --loss 3.5 --inductance 2"
_EXAMPLES = f"""examples:
  unipol                            open the app
  unipol north.toml                 open that design in the workbench
  unipol --plain < answers.txt      UNIPOL line by line
  unipol verify                     compare with the paper's printouts
  unipol stub {_TOWER}
  unipol tune tower.toml --readings bridge.csv

A file that is read may be "-", for standard input.
Exit status: 0 done, 1 a comparison or a fit failed, 2 bad input."""

# Each one's summary, and an example of its arguments.
COMMANDS = {
    "stub": ("find the stub for a resistance", _TOWER),
    "sweep": ("impedance against frequency", "paper-730 --khz 700,790,5"),
    "profile": ("impedance against stub position", "paper-1310 --feet 0,350,10"),
    "study": ("compare face widths and spacings", "paper-730 --sides 24,36"),
    "check": ("compare the three models", "paper-730"),
    "nec": ("write a NEC deck", "paper-730 > tower.nec"),
    "tune": ("say how to move the stub, from readings", "tower.toml --readings bridge.csv"),
    "split": ("find a tall tower's best split skirt", "paper-1310 --height 480"),
    "detune": ("detune a tower near a station", "neighbour.toml --distance 600"),
    "report": ("write a design's report, to print", "tower.toml --output tower.html"),
    "figure": ("recompute one of the paper's tables", "8 --compare"),
    "pin": ("pin a design's results, for verify", "tower.toml --output tower.pin"),
    "verify": ("check the paper's runs, saved printouts or pins", "mine.txt tower.pin"),
    "workbench": ("open the app at the workbench", "paper-1310"),
}


def _module(command: str) -> ModuleType:
    return import_module(f"unipol_tui.commands.{command}")


def _commands_needed(argv: list[str]) -> list[str]:
    """Each parser slows the start, and only the help and a refusal need them all."""
    if not argv:
        return []
    return [argv[0]] if argv[0] in COMMANDS else list(COMMANDS)


def _parser(argv: list[str]) -> Parser:
    parser = Parser(
        prog="unipol",
        description="UNIPOL: the drive-point impedance of a folded unipole, as computed in 1985.",
        epilog=_EXAMPLES,
    )
    common.add_session_options(parser)
    options.add_model(parser)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", parser_class=Parser)
    for command in _commands_needed(argv):
        summary, example = COMMANDS[command]
        subparser = commands.add_parser(
            command,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example:\n  unipol {command} {example}",
        )
        if command in argv:
            _module(command).add_options(subparser)
    return parser


def _start(arguments: argparse.Namespace) -> int:
    if arguments.command is None:
        return launch.unipol(arguments)
    with ExitStack() as stack:
        if getattr(arguments, "save", None):
            from unipol_tui.commands.shared.design_saving import turn_to_save

            stack.enter_context(turn_to_save(arguments))
        if arguments.command != "workbench":  # the app shows its own
            from unipol_tui.commands.shared.progress_bar import progress_bar

            stack.enter_context(progress_bar())
        status: int = _module(arguments.command).run(arguments)
    return status


def _names_a_design(word: str) -> bool:
    """Whether a word in a command's place is a design. A misspelt command is not."""
    if word.lower().endswith(".toml") or os.path.isfile(word):
        return True
    from unipol_tui.design.examples import EXAMPLES

    return word in EXAMPLES


def _with_command(argv: list[str]) -> list[str]:
    """Return the arguments, with `workbench` put in before a design that has no command."""
    for index, word in enumerate(argv):
        if word in COMMANDS:
            break
        is_a_value = index > 0 and argv[index - 1] in ("--model", "--idle")
        if not is_a_value and not word.startswith("-"):
            return [*argv[:index], "workbench", *argv[index:]] if _names_a_design(word) else argv
    return argv


def main(argv: list[str] | None = None) -> int:
    try:
        argv = _with_command(sys.argv[1:] if argv is None else argv)
        parser = _parser(argv)
    except KeyboardInterrupt:  # while the command's libraries load
        return common.INTERRUPTED
    return common.run(parser, _start, argv)
