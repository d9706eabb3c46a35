"""A plot's axes: round values, the same number of cells apart, on a linear or compressed scale."""

from collections.abc import Iterator
from math import ceil, floor, log10
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats

_ROUND_STEPS = (1, 2, 5)
_MOST_TICKS = 11
_SLACK = 1e-9  # so that rounding error cannot add or lose a tick
# A compressed axis has its ticks at these sizes: 1, 3, 10, 30 and so on.
_RUNGS = np.outer(10.0 ** np.arange(16), (1, 3)).ravel()


class Axis(NamedTuple):
    """How values become places along an axis. With no `knee`, a value is its own place.

    With one, the axis is compressed: logarithmic, but through zero. A knee of 20 puts 0, 30, 100,
    300 and 1000 at the places 0, 1, 2, 3 and 4.
    """

    knee: float | None = None

    def _rungs(self, knee: float) -> tuple[Floats, Floats]:
        """The asinh of each round value over the knee, and its place."""
        sizes = np.append(0, _RUNGS[knee <= _RUNGS])
        return np.arcsinh(sizes / knee), np.arange(len(sizes), dtype=float)

    def place(self, values: Floats) -> Floats:
        if not self.knee:
            return values
        levels, places = self._rungs(self.knee)
        sizes = np.interp(np.arcsinh(abs(values) / self.knee), levels, places)
        return np.asarray(np.sign(values) * sizes)

    def value(self, places: Floats) -> Floats:
        if not self.knee:
            return places
        levels, rung_places = self._rungs(self.knee)
        sizes = self.knee * np.sinh(np.interp(abs(places), rung_places, levels))
        return np.asarray(np.sign(places) * sizes)

    def steps(self, span: float) -> Iterator[float]:
        """The distances between ticks that give round values, from fine to coarse."""
        if self.knee:
            yield from (1, 2, 3, 4, 8, 16, 32, 64)
            return
        first_power = floor(log10(span / _MOST_TICKS))
        for power in range(first_power, first_power + 4):
            for size in _ROUND_STEPS:
                yield size * 10.0**power

    def ticks(self, least: float, most: float, count: int) -> Floats:
        """The places of round values, from the last before `least` to the first past `most`."""
        span = most - least
        step = next(each for each in self.steps(span) if each * count >= span * 0.999)
        first, last = floor(least / step + _SLACK), ceil(most / step - _SLACK)
        return np.asarray(step * np.arange(first, last + 1), float)

    def label(self, place: float) -> str:
        value = float(f"{float(self.value(np.array(place))):.12g}")
        if 1e6 <= abs(value) < 1e9:
            return f"{value / 1e6:.10g}M"
        if 1e5 <= abs(value) < 1e6:
            return f"{value / 1e3:.10g}k"
        return f"{value:z.10g}" if abs(value) < 1e9 else f"{value:.6g}"


class Scale(NamedTuple):
    """An axis laid over a row or column of cells, with each tick in the middle of a cell.

    `start` is the place at the middle of the first cell. `ticks` maps a cell to its label.
    """

    start: float
    per_cell: float
    cells: int
    ticks: dict[int, str]

    @property
    def span(self) -> tuple[float, float]:
        """The places at the middles of the first and last cells."""
        return self.start, self.start + (self.cells - 1) * self.per_cell

    def position(self, places: Floats) -> Floats:
        """How many cells each place is from the axis's beginning."""
        return (places - self.start) / self.per_cell + 0.5


def _scale(
    axis: Axis, step: float, low: float, high: float, cells: int, centred: bool
) -> Scale | None:
    """The largest scale at this step that shows `low` to `high`, or None if it has no room.

    Any cells to spare come after `high`, unless it is `centred`.
    """
    gap = floor((cells - 1) * step / (high - low) + _SLACK)
    if gap < 1:
        return None
    per_cell = step / gap
    spare = (cells - 1) * per_cell - (high - low) if centred else 0
    first = round((low - spare / 2) / per_cell)  # cells from zero
    tick_cells = range(-first % gap, cells, gap)
    if len(tick_cells) > _MOST_TICKS:
        return None
    ticks = {cell: axis.label((first + cell) // gap * step) for cell in tick_cells}
    return Scale(first * per_cell, per_cell, cells, ticks)


def _labels_clash(scale: Scale) -> bool:
    """Whether labels side by side would touch. The last may be pushed in by the plot's edge."""
    if len(scale.ticks) < 2:
        return False
    first, second, *_ = scale.ticks
    width = max(map(len, scale.ticks.values()))
    return second - first < max(6, width + 2, width * 3 // 2)


def _merit(scale: Scale, low: float, high: float, across: bool) -> float:
    """Higher for a scale that fills the cells, has ticks enough, and has one past each end."""
    count = len(scale.ticks)
    if count < 2:
        return count - 2
    merit = (high - low) / scale.per_cell / (scale.cells - 1) + 0.05 * min(count, 5)
    first, second, *_ = scale.ticks
    if second - first == 1 and count > 3:  # a label on every row is hard to read
        merit -= 0.3
    if not across:
        low_cell, high_cell = np.floor(scale.position(np.array([low, high])))
        merit += 0.08 * (first <= low_cell) + 0.08 * (max(scale.ticks) >= high_cell)
    return float(merit)


def fitted_scale(axis: Axis, low: float, high: float, cells: int, *, across: bool) -> Scale:
    """The best scale for the places `low` to `high`. Labels `across` stand side by side."""
    scales = [Scale(low, (high - low) / (cells - 1), cells, {})]  # if there is room for no tick
    for step in axis.steps(high - low):
        tick_below, tick_above = (
            step * floor(low / step + _SLACK),
            step * ceil(high / step - _SLACK),
        )
        tried = [_scale(axis, step, low, high, cells, centred=True)]
        if not across:
            tried.insert(0, _scale(axis, step, tick_below, high, cells, centred=False))
            tried.insert(0, _scale(axis, step, tick_below, tick_above, cells, centred=False))
        scales += [each for each in tried if each and not (across and _labels_clash(each))]
    return max(scales, key=lambda scale: _merit(scale, low, high, across))
