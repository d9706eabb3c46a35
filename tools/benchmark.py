"""Measure the speed figures, and rewrite docs/speed.md with them.

Given the names of some sections, it runs only those, and leaves the page as it is.
"""

import argparse
import os
import platform
import sys
import time
from collections.abc import Callable
from pathlib import Path

from tabulate import tabulate

from tools import benchmark_app, benchmark_engine
from tools.benchmark_ratios import REPAINT, SOLVE, START, Row, solve_s
from tools.benchmark_terminal import bare_app, bare_start_s

PAGE = Path(__file__).parent.parent / "docs" / "speed.md"
SECTIONS: dict[str, Callable[[], list[Row]]] = {
    "start-up": benchmark_app.start_up,
    "formulas": benchmark_engine.formulas,
    "solver": benchmark_engine.solver,
    "fits": benchmark_engine.fits,
    "jobs": benchmark_engine.jobs,
    "sweeps": benchmark_engine.sweeps,
    "dialogue": benchmark_app.dialogue,
    "knobs": benchmark_app.knobs,
    "real-towers": benchmark_engine.real_towers,
    "real-knobs": benchmark_app.real_knobs,
    "ways-out": benchmark_app.ways_out,
}
TEMPLATE = """# Speed

This page shows how quickly the app and the commands respond, against the limit that each must meet.
No limit is a time. Each is a ratio to other work in the same run, so a slower machine slows both.

```sh
make benchmark              # measure everything, and rewrite this page
make benchmark ARGS=knobs   # one section; ARGS=--help lists them
```

## Figures

Measured on {machine}.

{table}

## How the limits are set

A limit with milliseconds beside it comes from that aim, which is this project's reading of
"responsive". The limit is the aim over the yardstick's best time, rounded down to two figures. So
when the reference machine (2 cores of AMD EPYC) is at its best, the limit is no looser than the
aim. `make benchmark ARGS=yardsticks` measures the best times again.

{yardsticks}

## Method

- A ratio's two sides run in turn, from 3 times for the slowest work to 41 for the quickest. The
  pair with the median ratio is shown, unless a row says "the slowest".
- A first frame is timed in processor time. The apps and the bare one start together on one core, so
  that a change in the machine's speed slows them all alike.
- The engine is timed in processor time, and always on a tower that it has not solved before. A
  process's first fit also loads scipy, which is not counted.
- The app's other rows are timed by the clock, in a pseudo-terminal: from the key going in, to the
  readout's figures or to the last byte of what the row names. The dialogue and the rows with
  pictures are at 140x45, and the rest at 80x24. The knobs use the full-wave model.
- The real towers are the five gamma matches of `tools/real_taps.py`, and a row shows the worst of
  them. The plain one is the paper's 300 ft tower with its skirt. Their fits are to two made-up
  readings. A turn of the stub is a small change to a tower that is already solved. A turn of the
  height solves the taper and every beam again.
- A sweep's time and peak memory are those of `unipol sweep` after start-up. Its memory is as traced
  by tracemalloc.
- pymininec settles by solving finer meshes until two agree within 2%. Our one mesh is already
  within 1%. The two solvers share one core, as the first frames do.
- A ratio cancels a machine's speed, but not other work on it. Run the benchmark on a quiet one.

The commands hold numpy to one thread, since its threads stall one another on a busy machine. A
program that uses the API may want `OPENBLAS_NUM_THREADS=1` too.
"""


def yardsticks_table() -> str:
    """Return each yardstick's least time now, beside the one that the limits come from."""
    with bare_app() as bare:
        least_s = {
            SOLVE: min(solve_s() for _ in range(500)),
            REPAINT: min(bare.repaint_s() for _ in range(100)),
            START: min(bare_start_s() for _ in range(20)),
        }
    rows = [(each.name, seconds * 1e3, each.best_ms) for each, seconds in least_s.items()]
    return tabulate(rows, ("Yardstick", "Least now, ms", "Best, ms"), "github", floatfmt=".3g")


def _table(rows: list[Row]) -> str:
    cells = [(row.what, row.measured, row.limit, "yes" if row.is_met else "NO") for row in rows]
    return tabulate(cells, ("What", "Measured", "Limit", "Met"), "github")


def _page(rows: list[Row]) -> str:
    """Return docs/speed.md, with these figures."""
    _, _, from_name = Path("/proc/cpuinfo").read_text().partition("model name")
    processor = from_name.split("\n")[0].strip("\t: ")
    machine = f"{os.cpu_count()} cores of {processor}, Linux, Python {platform.python_version()}"
    yardsticks = tabulate([SOLVE, REPAINT, START], ("Yardstick", "Work", "Best, ms"), "github")
    return TEMPLATE.format(machine=machine, table=_table(rows), yardsticks=yardsticks)


def main() -> int:
    """Run the benchmark. The exit status is 1 if a limit is missed."""
    parser = argparse.ArgumentParser(prog="python -m tools.benchmark", description=__doc__)
    known = [*SECTIONS, "yardsticks"]
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(known))
    chosen = parser.parse_args().sections
    if not set(chosen) <= set(known):
        parser.error(f"the sections are {', '.join(known)}")

    rows = []
    for name in chosen or SECTIONS:
        start_s = time.perf_counter()
        if name == "yardsticks":
            print(yardsticks_table())
        else:
            rows += SECTIONS[name]()
        print(f"{name} took {time.perf_counter() - start_s:.0f} s", file=sys.stderr)
    if rows:
        print(_table(rows))
    if not chosen:
        PAGE.write_text(_page(rows), encoding="utf-8")
    return 0 if all(row.is_met for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
