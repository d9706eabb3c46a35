"""Measure the speed figures, and rewrite docs/speed.md with them."""

import os
import platform
import subprocess
import sys
import time
import timeit
import tracemalloc
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tabulate import tabulate

from tools import benchmark_jobs as jobs
from tools.benchmark_fit import many_readings, two_readings
from tools.mininec import settled_ohms
from tools.terminal import LEFT, RIGHT, UP, Terminal, user_environment
from unipol_engine import NetworkSpec, find_stub, scan_phases
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.solver import solve
from unipol_tui.commands.unipol import main as unipol
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.paper.runs import paper_runs
from unipol_tui.render.tables import figure
from unipol_tui.results.derived import Derived

RUNS = 15
PAIRS = 41
SLOW_RUNS = 5
PAGE = Path(__file__).parent.parent / "docs" / "speed.md"
WAYS_IN = {"unipol": b"Workbench", "sbnet": b"NETWORK MODE", "unipol workbench": b"Wire radius"}
BARE_APP = """
import numpy
from textual.app import App
from textual.widgets import Static
class Bare(App):
    def compose(self):
        yield Static("painted")
Bare().run()
"""
METHOD = f"""# Speed

This page shows how quickly the app and the commands respond, against the limit that each must meet.
To measure them on your own machine, which rewrites the page:

```sh
make benchmark
```

- Times are medians, unless a row says "the slowest". A ratio's two sides run alternately, {PAIRS}
  times each (pymininec {SLOW_RUNS}), and the pair with the median ratio is shown. The bare app
  imports numpy.
- A shared machine's speed drifts. On this one, times can nearly double from run to run, so a
  row that is near its limit can miss it.
- The app runs in a pseudo-terminal. A repaint is timed from the key going in to the last byte
  coming out.
- Fits are timed in processor time, and each starts with nothing remembered. A process's first fit
  also loads scipy, which is not counted.
- A sweep's time and peak memory are those of `unipol sweep` after start-up. Its memory is as traced
  by tracemalloc.
- pymininec settles by solving finer meshes until two agree within 2%. Our one mesh is already
  within 1%.
- The limits of 200 and 150 ms are this project's reading of "responsive" and "no backlog".

The commands hold numpy to one thread, since its threads stall one another on a busy machine. A
program that uses the API may want `OPENBLAS_NUM_THREADS=1` too.
"""
Row = tuple[str, str, str, bool]


def alternately(
    first: Callable[[], float], second: Callable[[], float], runs: int = PAIRS
) -> tuple[float, float]:
    """The pair with the median ratio. A drift in the machine's speed slows both of a pair alike."""
    first(), second()  # fill the caches
    pairs = [(first(), second()) for _ in range(runs)]
    return sorted(pairs, key=lambda pair: pair[0] / pair[1])[runs // 2]


def ratio_row(what: str, ours_s: float, theirs_s: float, limit: float) -> Row:
    ratio = ours_s / theirs_s
    measured = f"{ratio:.2f}x ({ours_s * 1e3:.0f} ms / {theirs_s * 1e3:.0f} ms)"
    return what, measured, f"{limit:g}x", ratio <= limit


def time_row(what: str, seconds: float, limit_ms: float) -> Row:
    return what, f"{figure(seconds * 1e3)} ms", f"{limit_ms:g} ms", seconds * 1e3 <= limit_ms


def first_frame_s(command: list[str], text: bytes, environment: dict[str, str]) -> float:
    start = time.perf_counter()
    with Terminal(command, environment) as terminal:
        terminal.wait_until(lambda: text in terminal.output)
        return time.perf_counter() - start


def run_s(command: list[str], environment: dict[str, str], answers: str = "") -> float:
    start = time.perf_counter()
    subprocess.run(
        command, input=answers.encode(), capture_output=True, env=environment, check=True
    )
    return time.perf_counter() - start


def repaint_s(terminal: Terminal, keys: str) -> float:
    start = last = time.perf_counter()
    terminal.send(keys)
    while terminal.read(0.25 if last > start else 5):
        last = time.perf_counter()
    return last - start


def start_up(environment: dict[str, str]) -> list[Row]:
    def bare_app_s() -> float:
        return first_frame_s([sys.executable, "-c", BARE_APP], b"painted", environment)

    def numpy_s() -> float:
        return run_s([sys.executable, "-c", "import numpy"], environment)

    rows = []
    for line, text in WAYS_IN.items():
        frames = alternately(partial(first_frame_s, line.split(), text, environment), bare_app_s)
        rows.append(ratio_row(f"First frame of `{line}` / a bare Textual app", *frames, 1.25))
    answers = "\n".join(paper_runs()[0].answers) + "\n"
    piped = alternately(partial(run_s, ["unipol"], environment, answers), numpy_s)
    check = alternately(partial(run_s, ["unipol", "check", "paper-1310"], environment), numpy_s)
    return [
        *rows,
        ratio_row("Piped Figure 6 / `import numpy`", *piped, 1.5),
        ratio_row("`unipol check paper-1310` / `import numpy`", *check, 5),
    ]


def full_wave() -> list[Row]:
    """Each run has another height, so that nothing is found ready made."""
    design, heights = EXAMPLES["paper-730"], count(300, 0.01)
    tower, stub_ft = design.described_tower, design.stub_ft

    def ours_s(*finenesses: int) -> float:
        def run() -> None:
            antenna = antenna_of(replace(tower, height_ft=next(heights)))
            for fineness in finenesses:
                solve(antenna, stub_ft, fineness)

        return median(timeit.repeat(run, number=1, repeat=4 * RUNS))

    def pymininec_s() -> float:
        return timeit.timeit(lambda: settled_ohms(tower, stub_ft), number=1)

    theirs_s, once_s = alternately(pymininec_s, partial(ours_s, 1), SLOW_RUNS)
    once, proved = (
        f"{slow_s / quick_s:.0f}x ({slow_s:.2f} s / {quick_s * 1e3:.1f} ms)"
        for slow_s, quick_s in (
            (theirs_s, once_s),
            alternately(pymininec_s, partial(ours_s, 1, 2), SLOW_RUNS),
        )
    )
    two, many = two_readings(), many_readings()
    silence_s = max(each.longest_silence_s for each in two + many)
    return [
        ("pymininec / ours, one settled solution", once, "100x or more", theirs_s >= 100 * once_s),
        ("... with ours solved again on a halved mesh", proved, "none", True),
        time_row("Fit of two readings, the slowest of 24", max(each.seconds for each in two), 1000),
        time_row(
            "Fit of 200 readings, the slowest of 4", max(each.seconds for each in many), 10_000
        ),
        time_row("... the longest that a cancel would wait", silence_s, 300),
    ]


def engine() -> list[Row]:
    tower, load = (
        EXAMPLES["paper-1310"].described_tower,
        Derived(EXAMPLES["paper-730"]).match.job.load,
    )
    search_s = median(timeit.repeat(lambda: find_stub(tower), number=1, repeat=200))
    scan_s = median(timeit.repeat(lambda: scan_phases(load, NetworkSpec()), number=1, repeat=200))
    return [time_row("Stub search, 400 ft", search_s, 2), time_row("Tee scan", scan_s, 20)]


def sweeps() -> list[Row]:
    def seconds(rows: int) -> float:
        start, step_khz = time.perf_counter(), 100 / rows
        with open(os.devnull, "w") as sink, redirect_stdout(sink):
            unipol(["sweep", "paper-730", "--khz", f"700,{800 - step_khz},{step_khz}"])
        return time.perf_counter() - start

    def peak_mb(rows: int) -> float:
        tracemalloc.start()
        seconds(rows)
        peak_bytes = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak_bytes / 1e6

    times = alternately(lambda: seconds(100_000), lambda: seconds(10_000))
    large_mb, small_mb = peak_mb(100_000), peak_mb(10_000)
    memory = f"{large_mb / small_mb:.2f}x ({large_mb:.1f} MB / {small_mb:.1f} MB)"
    return [
        ratio_row("Sweep time, 100,000 / 10,000 rows", *times, 12),
        ("Sweep memory, 100,000 / 10,000 rows", memory, "12x", large_mb <= 12 * small_mb),
    ]


def type_a_long_sweep(terminal: Terminal) -> int:
    """All but its Enter. Returns the bytes that its last character sent."""
    terminal.wait_for("Workbench")
    terminal.send("1" + "\r".join(paper_runs()[0].answers[:-1]) + "\r700,799.999,0.00")
    terminal.wait_for("799.999,0.00")
    terminal.settle()
    terminal.send("1")
    return terminal.settle()


def long_sweep_s(environment: dict[str, str]) -> float:
    with Terminal(["unipol"], environment, (140, 45)) as terminal:
        type_a_long_sweep(terminal)
        return repaint_s(terminal, "\r")


def dialogue(environment: dict[str, str]) -> list[Row]:
    table_s = median(long_sweep_s(environment) for _ in range(SLOW_RUNS))
    with Terminal(["unipol"], environment, (140, 45)) as terminal:
        typed_bytes = type_a_long_sweep(terminal)
        repaint_s(terminal, "\r")
        page_s = median(repaint_s(terminal, "\x1b[5~") for _ in range(RUNS))
        before_s = terminal.cpu_seconds()
        idle_bytes = terminal.settle(10)
        idle_percent = (terminal.cpu_seconds() - before_s) * 10
    with Terminal(["unipol"], environment, controlling=False) as terminal:
        terminal.wait_for("Workbench")
        dropped = time.perf_counter()
        terminal.hang_up()
        terminal.process.wait()
        exit_s = time.perf_counter() - dropped
    return [
        time_row("Exit after a drop with no SIGHUP", exit_s, 2000),
        time_row("Show a 100,000-row sweep in the app", table_s, 200),
        time_row("Page up through it", page_s, 50),
        ("Typing a character sends", f"{typed_bytes} bytes", "1000 bytes", typed_bytes < 1000),
        ("Idle for 10 s", f"{idle_percent:.1f}% CPU, {idle_bytes} bytes", "1%", idle_percent < 1),
    ]


def knob_s(terminal: Terminal, keys: str) -> tuple[float, float]:
    """To the readout's new figures, and to the last byte of the plots."""
    before, start = len(terminal.output), time.perf_counter()
    terminal.send(keys)
    readout_s = last_s = 0.0
    while terminal.read(0.4 if readout_s else 5):
        last_s = time.perf_counter() - start
        if not readout_s and b" ohms, stub " in terminal.output[before:]:
            readout_s = last_s
    return readout_s, last_s


def knob_rows(terminal: Terminal, what: str, limit_ms: float) -> list[Row]:
    terminal.settle(1)
    readouts_s, plots_s = zip(*(knob_s(terminal, RIGHT) for _ in range(RUNS)), strict=True)
    return [
        time_row(f"{what} to its readout", median(readouts_s), limit_ms),
        time_row("... and to all five pictures, 140x45", median(plots_s), 250),
    ]


def after_held_key_s(terminal: Terminal, held: str, last: str) -> float:
    for _ in range(180):
        terminal.send(held)
        next_key = time.perf_counter() + 1 / 60
        while (left_s := next_key - time.perf_counter()) > 0:
            terminal.read(left_s)
    return repaint_s(terminal, last)


def workbench(environment: dict[str, str]) -> list[Row]:
    shaped = jobs.shaped_design_file(Path(environment["HOME"]))
    with Terminal(["unipol", "workbench", str(shaped)], environment, (140, 45)) as terminal:
        terminal.wait_for("FCC")
        terminal.send(UP * 9)
        shaped_rows = knob_rows(terminal, "A tapered, guyed tower's height knob", 100)
    command = ["unipol", "workbench", "paper-730", "--model", "full-wave"]
    with Terminal(command, environment, (140, 45)) as terminal:
        terminal.wait_for("FCC")
        rows = knob_rows(terminal, "Full-wave stub knob", 50)
        terminal.send(UP * 9)
        rows += knob_rows(terminal, "Full-wave height knob", 50)
        turns = [(LEFT, RIGHT), (RIGHT, LEFT)] * SLOW_RUNS
        backlog_s = median(after_held_key_s(terminal, *keys) for keys in turns[:SLOW_RUNS])
    return [
        *rows,
        *shaped_rows,
        time_row("Last repaint after 3 s of 60 keys a second", backlog_s, 150),
    ]


def slow_jobs(environment: dict[str, str]) -> list[Row]:
    return [
        time_row("Split a 480 ft tower's skirt", jobs.split_s(shaped=False), 3000),
        time_row("... if it is tapered and guyed", jobs.split_s(shaped=True), 3000),
        time_row("Detune a neighbour, and choose its skirt", jobs.detune_s(shaped=False), 300),
        time_row("... if it is tapered and guyed", jobs.detune_s(shaped=True), 300),
        time_row(
            "Ctrl+C during a fit, the slowest of 5", jobs.quit_during_a_fit_s(environment), 300
        ),
        time_row("Esc during a split, the slowest of 5", jobs.cancel_a_split_s(environment), 300),
    ]


def main() -> int:
    with TemporaryDirectory() as home:
        environment = user_environment(Path(home))
        rows = start_up(environment) + engine() + full_wave() + sweeps()
        rows += dialogue(environment) + workbench(environment) + slow_jobs(environment)
    table = tabulate(
        [(*row[:3], "yes" if row[3] else "NO") for row in rows],
        ("What", "Measured", "Limit", "Met"),
        tablefmt="github",
    )
    cpu = Path("/proc/cpuinfo").read_text().partition("model name")[2].split("\n")[0].strip("\t: ")
    machine = (
        f"Machine: {os.cpu_count()} cores of {cpu}, Linux, Python {platform.python_version()}."
    )
    PAGE.write_text(f"{METHOD}\n{machine}\n\n{table}\n")
    print(table)
    return 0 if all(row[3] for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
