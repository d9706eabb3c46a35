"""The benchmark's yardsticks, and how a time is set against one."""

import math
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from statistics import median
from typing import NamedTuple

import numpy as np

# Does something once, and returns the seconds that it took.
Timer = Callable[[], float]


class Yardstick(NamedTuple):
    """Fixed work that is none of ours. `best_ms` is its least time on the reference machine."""

    name: str
    what: str
    best_ms: float

    def limit(self, aim_ms: float) -> float:
        """Return an aim over the yardstick's best time, rounded down to two figures."""
        ratio = aim_ms / self.best_ms
        decimals = 1 - math.floor(math.log10(ratio))
        return round(math.floor(ratio * 10.0**decimals) / 10.0**decimals, decimals)


# `make benchmark ARGS=yardsticks` measures these again.
SOLVE = Yardstick("a solve", "numpy solves 200 complex equations", best_ms=0.9)
REPAINT = Yardstick("a repaint", "A bare Textual app redraws 140x45 for a key", best_ms=6.5)
START = Yardstick("a bare start", "That app, with numpy, draws its first frame", best_ms=360)

_EQUATIONS = 200
_SOLVES = 5
_MATRIX = np.random.default_rng(0).normal(size=(_EQUATIONS, 2 * _EQUATIONS)).view(complex)


class Row(NamedTuple):
    """One line of the benchmark's table."""

    what: str
    measured: str
    limit: str
    is_met: bool


class Pair(NamedTuple):
    """A time of ours, and the one that was taken beside it."""

    ours_s: float
    beside_s: float

    @property
    def ratio(self) -> float:
        """Our time over the other."""
        return self.ours_s / self.beside_s

    @property
    def text(self) -> str:
        """The ratio and both times."""
        ours_ms = _three_figures(self.ours_s * 1e3)
        beside_ms = _three_figures(self.beside_s * 1e3)
        return f"{_three_figures(self.ratio)}x ({ours_ms} ms / {beside_ms} ms)"


def _three_figures(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}"


@contextmanager
def on_one_core() -> Iterator[None]:
    """Keep this thread to one core. Whatever it starts meanwhile stays on that core."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def processor_s(work: Callable[[], object]) -> float:
    """Return the processor time that this process takes over some work."""
    start_s = time.process_time()
    work()
    return time.process_time() - start_s


def solve_s() -> float:
    """Return the time of the yardstick `SOLVE`. It is brief, so this is the median of a few."""
    return median(processor_s(lambda: np.linalg.solve(_MATRIX, _MATRIX[0])) for _ in range(_SOLVES))


def in_turn(timers: Sequence[Timer], beside: Timer, rounds: int) -> list[list[Pair]]:
    """Return each timer's times, each paired with the time of `beside` in the same round.

    A drift in the machine's speed slows both of a pair alike.
    """
    pairs: list[list[Pair]] = [[] for _ in timers]
    for _ in range(rounds):
        beside_s = beside()
        for timer, own_pairs in zip(timers, pairs, strict=True):
            own_pairs.append(Pair(timer(), beside_s))
    return pairs


def typical(pairs: Sequence[Pair]) -> Pair:
    """Return the pair with the median ratio."""
    return sorted(pairs, key=lambda pair: pair.ratio)[len(pairs) // 2]


def worst(pairs: Sequence[Pair]) -> Pair:
    """Return the pair with the greatest ratio."""
    return max(pairs, key=lambda pair: pair.ratio)


def alternately(timer: Timer, beside: Timer, rounds: int) -> Pair:
    """Return the typical pair of two timers that run in turn."""
    return typical(in_turn([timer], beside, rounds)[0])


def ratio_row(what: str, pair: Pair, limit: float) -> Row:
    """Return the row of a ratio that may be at most `limit`."""
    return Row(what, pair.text, f"{limit:g}x", pair.ratio <= limit)


def aim_row(what: str, pair: Pair, yardstick: Yardstick, aim_ms: float) -> Row:
    """Return the row of a time that should be within `aim_ms` on the reference machine."""
    row = ratio_row(f"{what} / {yardstick.name}", pair, yardstick.limit(aim_ms))
    return row._replace(limit=f"{row.limit} ({aim_ms:g} ms)")
