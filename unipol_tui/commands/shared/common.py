"""What both commands share: options, error handling and the way out."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Callable, Iterable
from typing import Any, NoReturn

from unipol_engine import InputError
from unipol_tui import __version__
from unipol_tui.quantities import printable

FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130
DEFAULT_IDLE_SECONDS = 600.0


class Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(
            formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False, **settings
        )

    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {printable(message)}\nTry '{self.prog} --help'.\n")


def add_session_options(parser: Parser) -> None:
    parser.add_argument("--version", action="version", version=f"unipol-tui {__version__}")
    parser.add_argument(
        "--plain", action="store_true", help="line by line; automatic without a terminal"
    )
    parser.add_argument(
        "--ascii", action="store_true", help="draw with ASCII alone; automatic on poor terminals"
    )
    parser.add_argument(
        "--kiosk", action="store_true", help="for guests: no files, no saved state, a timeout"
    )
    parser.add_argument(
        "--idle",
        metavar="SECONDS",
        help=f"how long a kiosk waits for a key (default {DEFAULT_IDLE_SECONDS:g})",
    )


def add_format(parser: Parser, *more: str) -> None:
    parser.add_argument(
        "--format", choices=("table", "csv", "json", *more), default="table", help="default table"
    )


def wants_line_mode(arguments: argparse.Namespace) -> bool:
    terminal = all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr))
    return arguments.plain or not terminal or os.environ.get("TERM") == "dumb"


def write_lines(lines: Iterable[str]) -> None:
    sys.stdout.writelines(f"{line}\n" for line in lines)


def _is_closed_pipe(error: OSError) -> bool:
    if sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None:
        return True  # which is all that Windows says of it
    return isinstance(error, BrokenPipeError)


def run(parser: Parser, start: Callable[[argparse.Namespace], int], argv: list[str] | None) -> int:
    """Parse, run, and turn every expected failure into a message and a status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    arguments = parser.parse_args(argv)
    if arguments.kiosk and (arguments.command or getattr(arguments, "load", None)):
        parser.error("--kiosk offers only the dialogues: it takes no command and no file.")
    if arguments.idle and not arguments.kiosk:
        parser.error("--idle goes with --kiosk.")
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
        # Or Python would complain again as it flushes on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if _is_closed_pipe(error):  # as with `| head`
            return 0
        print(f"{parser.prog}: {error.strerror or error}.", file=sys.stderr)
        return BAD_INPUT
    return status
