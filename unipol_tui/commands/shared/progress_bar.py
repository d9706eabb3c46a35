"""A bar on standard error that shows a long command's progress, on a terminal only."""

import os
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO, cast

from unipol_tui.progress import listening

_QUIET_SECONDS = 0.5  # a command that ends sooner shows no bar
_REDRAW_SECONDS = 0.1
_TICK_SECONDS = 0.25
_IDLE_SHARE = 0.02  # a command that uses less of the processor's time than this is waiting
_CELLS = 24


class _Bar:
    """One line of ASCII, redrawn with a carriage return, which every terminal understands.

    Until some progress is reported, it shows only the time that has passed.
    """

    def __init__(self, terminal: TextIO) -> None:
        self._terminal = terminal
        self._started_s = time.monotonic()
        self._next_drawing_s = self._started_s + _QUIET_SECONDS
        self._share: float | None = None
        self._drawn_width = 0
        self._is_mid_line = False
        self._screen_lock = threading.RLock()

    def show(self, share: float) -> None:
        """Draw the bar with this share of the work done."""
        self._share = min(max(share, 0.0), 1.0)
        self._draw()

    def tick_until(self, ended: threading.Event) -> None:
        """Keep the clock going between reports, but not while we wait for a typist or a pager."""
        worked_s = time.process_time()
        while not ended.wait(_TICK_SECONDS):
            worked_before_s = worked_s
            worked_s = time.process_time()
            if worked_s - worked_before_s > _IDLE_SHARE * _TICK_SECONDS:
                with suppress(OSError):  # the terminal has gone
                    self._draw()

    def write_clear_of_it(self, stream: TextIO, text: str) -> int:
        """Write to a stream that may share the screen, having taken the bar off."""
        with self._screen_lock:
            self.erase()
            self._next_drawing_s = time.monotonic() + _QUIET_SECONDS
            if text:
                self._is_mid_line = not text.endswith("\n")
            return stream.write(text)

    def erase(self) -> None:
        """Take the bar off the screen, if it is there."""
        with self._screen_lock:
            if self._drawn_width:
                self._put(" " * self._drawn_width)
                self._drawn_width = 0

    def _draw(self) -> None:
        """Draw the bar, unless it is too soon or the cursor is in the middle of a line."""
        with self._screen_lock:
            now_s = time.monotonic()
            if now_s < self._next_drawing_s or self._is_mid_line:
                return
            self._next_drawing_s = now_s + _REDRAW_SECONDS
            minutes, seconds = divmod(int(now_s - self._started_s), 60)
            line = f"{self._state_text()} {minutes}:{seconds:02}  Ctrl+C stops"
            line = line[: self._columns() - 1]  # one that wrapped could not be redrawn
            self._drawn_width = max(self._drawn_width, len(line))
            self._put(line)

    def _state_text(self) -> str:
        if self._share is None:
            return "Working"
        cells = ("#" * round(self._share * _CELLS)).ljust(_CELLS, ".")
        return f"{self._share:4.0%} [{cells}]"

    def _put(self, line: str) -> None:
        self._terminal.write(f"\r{line}\r")
        self._terminal.flush()

    def _columns(self) -> int:
        """Return the terminal's width, or 80 if it does not say."""
        try:
            return os.get_terminal_size(self._terminal.fileno()).columns or 80
        except OSError:
            return 80


class _ErasingStream:
    """A stream that takes the bar off the screen before anything is written to it."""

    def __init__(self, stream: TextIO, bar: _Bar) -> None:
        self._stream = stream
        self._bar = bar

    def write(self, text: str) -> int:
        return self._bar.write_clear_of_it(self._stream, text)

    def writelines(self, lines: Iterable[str]) -> None:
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
    ended = threading.Event()
    ticker = threading.Thread(target=bar.tick_until, args=(ended,), daemon=True)
    with ExitStack() as stack:
        stack.callback(bar.erase)
        ticker.start()
        stack.callback(ticker.join)
        stack.callback(ended.set)
        # Standard output too if it is a pipe, whose reader may well print on this terminal.
        stack.enter_context(redirect_stdout(cast(TextIO, _ErasingStream(sys.stdout, bar))))
        stack.enter_context(redirect_stderr(cast(TextIO, _ErasingStream(sys.stderr, bar))))
        stack.enter_context(listening(bar.show))
        yield
