"""How the benchmark drives a program in a terminal, and times what comes back.

It goes by figures, bars and the app's own labels, so that a change of wording does not stop it.
"""

import re
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from tools.benchmark_ratios import on_one_core
from tools.terminal import UP, Terminal, user_environment
from unipol_tui.design.document import Design
from unipol_tui.files.designs import design_text

LARGE = (140, 45)
SMALL = (80, 24)
IMPEDANCE = re.compile(rb"\d[\d.]* [+-] j[\d.]+")
PROGRESS_BAR = re.compile(rb"\[[#.]{20}\]")
# Every screen's footer, its last line, starts with the key for help.
FOOTER = re.compile(rb"f1")
# A refusal, such as that of cancelled work, starts with this mark.
REFUSAL = re.compile(rb"! ")
_BRAILLE = re.compile(rb"\xe2[\xa0-\xa3]")
# A program is at rest once it has neither written nor computed for so long.
_AT_REST_S = 0.06
_LONGEST_PAUSE_S = 0.4
_PATIENCE_S = 30
_MOST_KNOBS = 40
_BARE_APP = """
import numpy
from textual.app import App
from textual.widgets import Static
class Bare(App):
    def compose(self):
        yield Static("f1")
    def on_key(self, event):
        self.query_one(Static).update("\\n".join([event.key * 140] * 45), layout=event.key == "a")
Bare().run()
"""
BARE_COMMAND = (sys.executable, "-c", _BARE_APP)


class Arrival(NamedTuple):
    """Some bytes of an answer, and how long after the key they came."""

    after_s: float
    data: bytes


@contextmanager
def new_user() -> Iterator[dict[str, str]]:
    """Yield the environment of a user who has an empty home folder."""
    with TemporaryDirectory() as home:
        yield user_environment(Path(home))


def wait_to_see(terminal: Terminal, pattern: re.Pattern[bytes], since: int = 0) -> None:
    """Read until the output has this pattern, after its first `since` bytes."""
    terminal.wait_until(lambda: pattern.search(terminal.output, since) is not None)


def answer_to(terminal: Terminal, keys: str) -> list[Arrival]:
    """Press keys, and return all that the program writes until it is at rest again."""
    start_s = time.perf_counter()
    terminal.send(keys)
    arrivals: list[Arrival] = []
    while time.perf_counter() - start_s < _PATIENCE_S:
        used_s = terminal.cpu_seconds()
        data = terminal.read(_AT_REST_S)
        if data:
            arrivals.append(Arrival(time.perf_counter() - start_s, data))
        elif terminal.cpu_seconds() == used_s and (arrivals or not keys):
            return arrivals
    raise TimeoutError(f"The keys {keys!r} got no answer that ended:\n{terminal.text}")


def come_to_rest(terminal: Terminal) -> None:
    """Read until the program is at rest."""
    answer_to(terminal, "")


def wait_for_the_range(terminal: Terminal) -> None:
    """Read until the app begins the first stub's range, which waits for the keys to stop."""
    used_s = terminal.cpu_seconds()
    deadline_s = time.perf_counter() + _LONGEST_PAUSE_S
    while terminal.cpu_seconds() == used_s and time.perf_counter() < deadline_s:
        terminal.read(0.002)


def finish_the_range(terminal: Terminal) -> None:
    """Read until the app has the first stub's range, so that it cannot slow what is timed next."""
    wait_for_the_range(terminal)
    come_to_rest(terminal)


def repaint_s(terminal: Terminal, keys: str) -> float:
    """Return the time from a key to the last byte of its answer."""
    return answer_to(terminal, keys)[-1].after_s


def readout_s(arrivals: Sequence[Arrival]) -> float:
    """Return the time from a key to the first impedance of its answer."""
    return next(each.after_s for each in arrivals if IMPEDANCE.search(each.data))


def pictures_s(arrivals: Sequence[Arrival]) -> float:
    """Return the time from a key to the last dots of its answer's pictures."""
    return max(each.after_s for each in arrivals if _BRAILLE.search(each.data))


@contextmanager
def started(command: Sequence[str], size: tuple[int, int] = LARGE) -> Iterator[Terminal]:
    """Yield a new user's app, once it has drawn its first screen and is at rest."""
    with new_user() as environment, Terminal(command, environment, size) as terminal:
        wait_to_see(terminal, FOOTER)
        come_to_rest(terminal)
        yield terminal


@contextmanager
def workbench(design: Design, size: tuple[int, int] = LARGE) -> Iterator[Terminal]:
    """Yield the workbench, at rest in the Tower step of this design."""
    with TemporaryDirectory() as folder:
        path = Path(folder) / "design.toml"
        path.write_text(design_text(design), encoding="utf-8")
        with started(["unipol", "workbench", str(path)], size) as terminal:
            wait_to_see(terminal, IMPEDANCE)
            come_to_rest(terminal)
            yield terminal


def choose_knob(terminal: Terminal, label: str) -> None:
    """Press Up until the knob with this label is the chosen one."""
    chosen = f">{label} ".encode()
    for _ in range(_MOST_KNOBS):
        since = len(terminal.output)
        terminal.send(UP)
        wait_to_see(terminal, re.compile(rb">[A-Z ]"), since)
        terminal.settle(0.01)
        if chosen in terminal.output[since:]:
            come_to_rest(terminal)
            return
    raise LookupError(f"There is no knob called {label}:\n{terminal.text}")


def first_frame_s(command: Sequence[str], environment: dict[str, str]) -> float:
    """Return the time from a program's launch to its first frame."""
    start_s = time.perf_counter()
    with Terminal(command, environment) as terminal:
        wait_to_see(terminal, FOOTER)
        return time.perf_counter() - start_s


def _processor_s(terminal: Terminal) -> float:
    """Return how long a program's main thread has run, to far less than a clock tick."""
    nanoseconds, *_ = Path(f"/proc/{terminal.process.pid}/schedstat").read_text().split()
    return int(nanoseconds) / 1e9


def first_frames_s(commands: Sequence[Sequence[str]], environment: dict[str, str]) -> list[float]:
    """Return the processor time that each program takes to draw its first frame.

    They start together and share one core. A shared machine's speed can change by half within a
    second, and this way every change slows them all alike.
    """
    times_s: dict[Terminal, float] = {}
    with ExitStack() as stack:
        with on_one_core():
            terminals = [stack.enter_context(Terminal(each, environment)) for each in commands]
        deadline_s = time.monotonic() + _PATIENCE_S
        while len(times_s) < len(terminals):
            if time.monotonic() > deadline_s:
                raise TimeoutError("A program drew no first frame.")
            for terminal in terminals:
                terminal.read(0.001)
                if terminal not in times_s and FOOTER.search(terminal.output):
                    times_s[terminal] = _processor_s(terminal)
    return [times_s[terminal] for terminal in terminals]


def bare_start_s() -> float:
    """Return the time of the yardstick `START`."""
    with new_user() as environment:
        return first_frame_s(BARE_COMMAND, environment)


class BareApp:
    """A bare Textual app, which fills its screen with whichever letter is pressed."""

    def __init__(self, terminal: Terminal) -> None:
        self._terminal = terminal
        answer_to(terminal, "a")  # it lays out its full screen for this letter only

    def repaint_s(self) -> float:
        """Return the time of the yardstick `REPAINT`."""
        return repaint_s(self._terminal, "b")


@contextmanager
def bare_app() -> Iterator[BareApp]:
    """Yield the bare app, ready to be timed."""
    with started(BARE_COMMAND) as terminal:
        yield BareApp(terminal)
