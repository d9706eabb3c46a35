"""The benchmark's sections that run the app or a command, and are timed by the clock."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import partial
from itertools import cycle
from statistics import median

from tools.benchmark_designs import PLAIN, REAL, TAPERED_AND_GUYED
from tools.benchmark_ratios import (
    REPAINT,
    START,
    Pair,
    Row,
    Timer,
    aim_row,
    alternately,
    in_turn,
    ratio_row,
    typical,
    worst,
)
from tools.benchmark_terminal import (
    BARE_COMMAND,
    FOOTER,
    PROGRESS_BAR,
    REFUSAL,
    SMALL,
    BareApp,
    answer_to,
    bare_app,
    bare_start_s,
    choose_knob,
    come_to_rest,
    finish_the_range,
    first_frames_s,
    new_user,
    pictures_s,
    readout_s,
    repaint_s,
    started,
    wait_for_the_range,
    wait_to_see,
    workbench,
)
from tools.every_split import tall_tower
from tools.terminal import LEFT, RIGHT, Terminal
from unipol_tui.design.edits import change_tower
from unipol_tui.design.examples import own_design
from unipol_tui.design.fields import FIELDS
from unipol_tui.paper.runs import paper_runs
from unipol_tui.results.new_design import new_design
from unipol_tui.units import Lengths

_START_ROUNDS = 15
_ROUNDS = 9
_SLOW_ROUNDS = 3
_FEW_TURNS = 3
_IDLE_S = 5
_HELD_KEYS = 180
_HELD_KEYS_PER_S = 60
_HEIGHT = FIELDS["height_ft"].label
_PAGE_UP = "\x1b[5~"
_MATCH_STEP = "\x1bOS"
_ESCAPE = "\x1b"
_CTRL_C = "\x03"


def _run_s(command: Sequence[str], environment: dict[str, str], answers: str = "") -> float:
    """Return the time that a command takes, with these answers piped to it."""
    start_s = time.perf_counter()
    subprocess.run(
        command, input=answers.encode(), capture_output=True, env=environment, check=True
    )
    return time.perf_counter() - start_s


def start_up() -> list[Row]:
    """Return the rows of each way in."""
    ways_in = ("unipol workbench", "sbnet", "unipol")
    figure_6 = "\n".join(paper_runs()[0].answers) + "\n"
    with new_user() as environment:
        commands = [BARE_COMMAND, *(line.split() for line in ways_in)]
        frames: list[list[Pair]] = [[] for _ in ways_in]
        for _ in range(_START_ROUNDS):
            bare_s, *ours_s = first_frames_s(commands, environment)
            for pairs, seconds in zip(frames, ours_s, strict=True):
                pairs.append(Pair(seconds, bare_s))
        import_numpy = partial(_run_s, [sys.executable, "-c", "import numpy"], environment)
        piped = partial(_run_s, ["unipol"], environment, figure_6)
        check = partial(_run_s, ["unipol", "check", "paper-1310"], environment)
        piped_pair = alternately(piped, import_numpy, _START_ROUNDS)
        check_pair = alternately(check, import_numpy, 5)
    rows = [
        ratio_row(f"First frame of `{line}` / {START.name}", typical(pairs), 1.25)
        for line, pairs in zip(ways_in, frames, strict=True)
    ]
    rows.append(ratio_row("Piped Figure 6 / `import numpy`", piped_pair, 1.5))
    rows.append(ratio_row("`unipol check paper-1310` / `import numpy`", check_pair, 5))
    return rows


def _type_a_long_sweep(terminal: Terminal) -> int:
    """Type all of a 100,000-row sweep but its Enter. Return the bytes that the last key sent."""
    answer_to(terminal, "1" + "\r".join(paper_runs()[0].answers[:-1]) + "\r700,799.999,0.00")
    terminal.wait_for("799.999,0.00")
    come_to_rest(terminal)
    return sum(len(each.data) for each in answer_to(terminal, "1"))


def _long_sweep_s() -> float:
    """Return the time to show a long sweep, in an app that has shown none."""
    with started(["unipol"]) as terminal:
        _type_a_long_sweep(terminal)
        return repaint_s(terminal, "\r")


def dialogue() -> list[Row]:
    """Return the rows of UNIPOL's dialogue in the app."""
    with bare_app() as bare, started(["unipol"]) as terminal:
        sweep = alternately(_long_sweep_s, bare.repaint_s, _SLOW_ROUNDS)
        typed_bytes = _type_a_long_sweep(terminal)
        answer_to(terminal, "\r")
        page = alternately(partial(repaint_s, terminal, _PAGE_UP), bare.repaint_s, _ROUNDS)
        before_s = terminal.cpu_seconds()
        idle_bytes = terminal.settle(_IDLE_S)
        idle_share = (terminal.cpu_seconds() - before_s) / _IDLE_S
    idle = f"{idle_share:.1%} of a core, {idle_bytes} bytes"
    return [
        aim_row("Show a 100,000-row sweep in the app", sweep, REPAINT, 200),
        aim_row("Page up through it", page, REPAINT, 50),
        Row("Typing a character sends", f"{typed_bytes} bytes", "1000 bytes", typed_bytes < 1000),
        Row(f"Idle for {_IDLE_S} s", idle, "1%", idle_share < 0.01),
    ]


def _knob_rows(what: str, terminal: Terminal, bare: BareApp, aim_ms: float) -> list[Row]:
    """Return the rows of the chosen knob: the time to its readout, and to its pictures."""
    readouts = []
    pictures = []
    for _ in range(_ROUNDS):
        beside_s = bare.repaint_s()
        answer = answer_to(terminal, RIGHT)
        readouts.append(Pair(readout_s(answer), beside_s))
        pictures.append(Pair(pictures_s(answer), beside_s))
    return [
        aim_row(f"{what} to its readout", typical(readouts), REPAINT, aim_ms),
        aim_row("... and to all five pictures", typical(pictures), REPAINT, 250),
    ]


def _after_held_key_s(terminal: Terminal, held: str, last: str) -> float:
    """Hold a key down, then press another, and return the time to the last of the pictures."""
    for _ in range(_HELD_KEYS):
        terminal.send(held)
        next_key_s = time.perf_counter() + 1 / _HELD_KEYS_PER_S
        while time.perf_counter() < next_key_s:
            terminal.read(max(0, next_key_s - time.perf_counter()))
    return pictures_s(answer_to(terminal, last))


def knobs() -> list[Row]:
    """Return the rows of the Tower step's knobs, under the full-wave model."""
    shaped = change_tower(new_design("general", Lengths()), **TAPERED_AND_GUYED)
    turns = cycle([(LEFT, RIGHT), (RIGHT, LEFT)])
    with bare_app() as bare:
        with workbench(PLAIN) as terminal:
            finish_the_range(terminal)
            rows = _knob_rows("The stub knob", terminal, bare, 50)
            choose_knob(terminal, _HEIGHT)
            rows += _knob_rows("The height knob", terminal, bare, 50)
            backlog = alternately(
                lambda: _after_held_key_s(terminal, *next(turns)), bare.repaint_s, _SLOW_ROUNDS
            )
        with workbench(shaped) as terminal:
            choose_knob(terminal, _HEIGHT)
            rows += _knob_rows("A tapered, guyed tower's height knob", terminal, bare, 100)
            turn = partial(_turn_during_the_range_s, terminal)
            during = alternately(turn, bare.repaint_s, 5)
    return [
        *rows,
        aim_row("... to its readout, if the range is under way", during, REPAINT, 100),
        aim_row("Last pictures after 3 s of 60 keys a second", backlog, REPAINT, 150),
    ]


def _turn_s(terminal: Terminal) -> float:
    """Turn the chosen knob, and return the time to its readout."""
    return readout_s(answer_to(terminal, RIGHT))


def _turn_during_the_range_s(terminal: Terminal) -> float:
    """Return the time to the readout of a turn that comes while the range is being worked out."""
    wait_for_the_range(terminal)
    return _turn_s(terminal)


def _few_turns_s(terminal: Terminal) -> float:
    """Return the median time to the readout of a few turns, each of which makes a new tower."""
    turn_s = median(_turn_s(terminal) for _ in range(_FEW_TURNS))
    finish_the_range(terminal)
    return turn_s


def real_knobs() -> list[Row]:
    """Return the rows of the real towers' knobs, each beside the same knob of a plain tower."""
    with ExitStack() as stack:
        apps = [stack.enter_context(workbench(design, SMALL)) for design in (PLAIN, *REAL)]
        finish_the_range(apps[-1])
        plain, *real = (partial(_turn_s, terminal) for terminal in apps)
        stubs = [typical(pairs) for pairs in in_turn(real, plain, 5)]
        for terminal in apps:
            choose_knob(terminal, _HEIGHT)
        plain_height, *real_heights = (partial(_few_turns_s, terminal) for terminal in apps)
        heights = [typical(pairs) for pairs in in_turn(real_heights, plain_height, _SLOW_ROUNDS)]
    return [
        ratio_row("A real tower's stub knob to its readout / a plain one's", worst(stubs), 2),
        ratio_row("Its height knob to its readout / a plain one's", worst(heights), 2),
    ]


def _begin_slow_work(terminal: Terminal, keys: str) -> None:
    """Press keys, and read until a progress bar shows."""
    since = len(terminal.output)
    terminal.send(keys)
    wait_to_see(terminal, PROGRESS_BAR, since)


def _exit_s(terminal: Terminal, way_out: Callable[[], None]) -> float:
    """Return the time from a way out to the end of the process."""
    start_s = time.perf_counter()
    way_out()
    while terminal.process.poll() is None:
        terminal.read(0.002)
    return time.perf_counter() - start_s


def _drop_s() -> float:
    """Return the time that the app outlives its terminal, if it gets no SIGHUP."""
    with new_user() as user, Terminal(["unipol"], user, controlling=False) as terminal:
        wait_to_see(terminal, FOOTER)
        start_s = time.perf_counter()
        terminal.hang_up()
        terminal.process.wait()
        return time.perf_counter() - start_s


def _quit_a_fit_s() -> float:
    """Return the time to quit while `f` waits for the first fit."""
    with workbench(PLAIN, SMALL) as terminal:
        _begin_slow_work(terminal, "g730 100 +j80\rf")
        return _exit_s(terminal, partial(terminal.send, _CTRL_C))


def _quit_a_report_s(delay_s: float) -> float:
    """Return the time to quit, so long after the bar of a report's save as HTML has appeared."""
    with workbench(PLAIN, SMALL) as terminal:
        for keys in (_MATCH_STEP, "p", "s"):
            answer_to(terminal, keys)
        _begin_slow_work(terminal, "\r")
        time.sleep(delay_s)
        return _exit_s(terminal, partial(terminal.send, _CTRL_C))


def _cancel_a_split_s(terminal: Terminal) -> float:
    """Return the time from Esc to the end of a split's progress bar, in a tower not yet solved."""
    answer_to(terminal, RIGHT)
    _begin_slow_work(terminal, "d")
    time.sleep(0.15)  # an Esc that comes sooner is taken to have been typed ahead
    since = len(terminal.output)
    start_s = time.perf_counter()
    terminal.send(_ESCAPE)
    wait_to_see(terminal, REFUSAL, since)
    cancel_s = time.perf_counter() - start_s
    come_to_rest(terminal)
    return cancel_s


def ways_out() -> list[Row]:
    """Return the rows of leaving the app, and of giving up slow work."""
    delays_s = cycle([0, 0.15, 0.3])
    with workbench(own_design(tall_tower(480, 1450, 36, 2), 423), SMALL) as terminal:
        choose_knob(terminal, _HEIGHT)
        timers: list[Timer] = [
            _drop_s,
            _quit_a_fit_s,
            lambda: _quit_a_report_s(next(delays_s)),
            partial(_cancel_a_split_s, terminal),
        ]
        drop, fit, report, split = map(worst, in_turn(timers, bare_start_s, _SLOW_ROUNDS))
    return [
        aim_row("Exit after a drop with no SIGHUP, the slowest of 3", drop, START, 2000),
        aim_row("Ctrl+C during a fit, the slowest of 3", fit, START, 300),
        aim_row("Ctrl+C during a report's save, the slowest of 3", report, START, 300),
        aim_row("Esc during a split, the slowest of 3", split, START, 300),
    ]
