"""A bar on standard error that shows a long command's progress, on a terminal only."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO, cast

from unipol_tui.progress import listening

_QUIET_SECONDS = 0.5  # a command that ends sooner shows no bar
_REDRAW_SECONDS = 0.1
_CELLS = 24


class _Bar:
    """One line of ASCII, redrawn with a carriage return, which every terminal understands."""

    def __init__(self, terminal: TextIO) -> None:
        self._terminal = terminal
        self._started_s = time.monotonic()
        self._next_drawing_s = self._started_s + _QUIET_SECONDS
        self._drawn_width = 0

    def show(self, share: float) -> None:
        now_s = time.monotonic()
        if now_s < self._next_drawing_s:
            return
        self._next_drawing_s = now_s + _REDRAW_SECONDS
        share = min(max(share, 0.0), 1.0)
        cells = ("#" * round(share * _CELLS)).ljust(_CELLS, ".")
        minutes, seconds = divmod(int(now_s - self._started_s), 60)
        line = f"{share:4.0%} [{cells}] {minutes}:{seconds:02}  Ctrl+C stops"
        # A line that wrapped could not be redrawn.
        line = line[: self._columns() - 1]
        self._drawn_width = len(line)
        self._terminal.write(f"\r{line}\r")
        self._terminal.flush()

    def erase(self) -> None:
        if self._drawn_width:
            self._terminal.write(f"\r{' ' * self._drawn_width}\r")
            self._terminal.flush()
            self._drawn_width = 0

    def _columns(self) -> int:
        try:
            return os.get_terminal_size(self._terminal.fileno()).columns or 80
        except OSError:
            return 80


class _ErasingStream:
    """A stream that takes the bar off the screen before anything is written to it."""

    def __init__(self, stream: TextIO, erase: Callable[[], None]) -> None:
        self._stream = stream
        self._erase = erase

    def write(self, text: str) -> int:
        self._erase()
        return self._stream.write(text)

    def writelines(self, lines: Iterator[str]) -> None:
        for line in lines:
            self.write(line)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def progress_bar() -> Iterator[None]:
    """Show whatever progress is reported meanwhile, and leave no trace of it afterwards."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield
        return
    bar = _Bar(sys.stderr)
    with ExitStack() as stack:
        stack.callback(bar.erase)
        # Standard output too if it is a pipe, whose reader may well print on this terminal.
        stack.enter_context(redirect_stdout(cast(TextIO, _ErasingStream(sys.stdout, bar.erase))))
        stack.enter_context(redirect_stderr(cast(TextIO, _ErasingStream(sys.stderr, bar.erase))))
        stack.enter_context(listening(bar.show))
        yield
