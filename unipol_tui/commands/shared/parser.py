"""The parser of every command, with its help, and the way from a command line to an exit status."""

import argparse
import errno
import io
import os
import sys
import textwrap
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from unipol_engine import InputError
from unipol_tui.quantities import printable

# The exit statuses, besides 0.
FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130

_HELP_WIDTH = 79


class _WholeHelp(argparse.Action):
    """The action of --help-all."""

    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        assert isinstance(parser, Parser)
        sys.stdout.write(parser.format_whole_help())
        parser.exit()


class Parser(argparse.ArgumentParser):
    """A parser whose help opens with the command's purpose and its examples.

    `--help` lists only the `usual_options`, so a new option does not lengthen it. `--help-all`
    lists every option, after the paragraphs of `details`.
    """

    def __init__(self, *, purpose: str, examples: Sequence[str], **settings: Any) -> None:
        super().__init__(
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
            add_help=False,
            **settings,
        )
        self.purpose = purpose
        self.examples = examples
        self.usual_options: list[str] = []
        self.details: list[str] = []
        self.add_argument("-h", "--help", action="help", help="Show the usual options.")
        self.add_argument(
            "--help-all",
            action=_WholeHelp,
            nargs=0,
            default=argparse.SUPPRESS,
            help="Show every option.",
        )

    def format_help(self) -> str:
        """Return the text of --help, which ends by saying how many options it left out."""
        optional = [action for action in self._actions if action.option_strings]
        rare = [action for action in optional if action.option_strings[0] not in self.usual_options]
        helps = [action.help for action in rare]
        for action in rare:
            action.help = argparse.SUPPRESS
        try:
            text = self._opening() + super().format_help()
        finally:
            for action, own_help in zip(rare, helps, strict=True):
                action.help = own_help
        rare_count = sum(action.dest not in ("help", "help_all") for action in rare)
        if rare_count:
            noun = "option" if rare_count == 1 else "options"
            text += f"\n--help-all lists {rare_count} more {noun}.\n"
        return text

    def format_whole_help(self) -> str:
        """Return the text of --help-all."""
        return self._opening(self.details) + super().format_help()

    def _opening(self, details: Sequence[str] = ()) -> str:
        """Return what stands above the usage line: the purpose, the examples and any details."""
        heading = "example:" if len(self.examples) == 1 else "examples:"
        examples = textwrap.indent("\n".join(self.examples), "  ")
        paragraphs = [_filled(self.purpose), f"{heading}\n{examples}"]
        paragraphs += [_filled(paragraph) for paragraph in details]
        return "\n\n".join(paragraphs) + "\n\n"

    def error(self, message: str) -> NoReturn:
        """Refuse the command line with the cause alone, and no usage."""
        self.exit(BAD_INPUT, f"{self.prog}: {printable(message)}\nTry '{self.prog} --help'.\n")


def _filled(paragraph: str) -> str:
    return textwrap.fill(paragraph, _HELP_WIDTH, break_on_hyphens=False)


def _is_closed_pipe(error: OSError) -> bool:
    """Return whether the reader of our output has gone, as `head` does."""
    if sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None:
        return True  # which is all that Windows says of it
    return isinstance(error, BrokenPipeError)


def _check_kiosk_options(parser: Parser, arguments: argparse.Namespace) -> None:
    """Refuse whatever would let a guest reach a file, and --idle where there is no guest."""
    if arguments.kiosk and (arguments.command or getattr(arguments, "load", None)):
        parser.error("--kiosk offers only the dialogues: it takes no command and no file.")
    if arguments.idle and not arguments.kiosk:
        parser.error("--idle goes with --kiosk.")


def parse_and_run(
    parser: Parser, start: Callable[[argparse.Namespace], int], argv: list[str] | None
) -> int:
    """Run a command line and return its exit status. Every expected failure becomes a message."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    arguments = parser.parse_args(argv)
    _check_kiosk_options(parser, arguments)
    try:
        try:
            status = start(arguments)
        except InputError as error:
            sys.stdout.flush()
            print(f"{parser.prog}: {error}", file=sys.stderr)
            status = BAD_INPUT
        sys.stdout.flush()
    except KeyboardInterrupt:
        print(file=sys.stderr)
        return INTERRUPTED
    except OSError as error:
        # Standard output is thrown away, or Python would complain again as it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if _is_closed_pipe(error):
            return 0
        print(f"{parser.prog}: {error.strerror or error}.", file=sys.stderr)
        return BAD_INPUT
    return status
