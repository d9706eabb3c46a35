"""A plot's axes: round values, the same number of cells apart, on a linear or compressed scale."""

from collections.abc import Iterator
from math import ceil, floor, log10
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats

_ROUND_STEPS = (1, 2, 5)
_COMPRESSED_STEPS = (1, 2, 3, 4, 8, 16, 32, 64)
_MOST_TICKS = 11
_SLACK = 1e-9  # so that rounding error cannot add or lose a tick
# A compressed axis has its ticks at these sizes: 1, 3, 10, 30 and so on.
_RUNGS = np.outer(10.0 ** np.arange(16), (1, 3)).ravel()
_LEAST_LABEL_PITCH = 6  # cells

# A scale's merit is the share of its cells that the curves fill, adjusted by these.
_MERIT_OF_A_TICK = 0.05
_ENOUGH_TICKS = 5
_COST_OF_CROWDING = 0.3
_MERIT_OF_AN_END_TICK = 0.08


def _rungs(knee: float) -> tuple[Floats, Floats]:
    """Return asinh(value / knee) for each round value of a compressed axis, and its place."""
    sizes = np.append(0, _RUNGS[knee <= _RUNGS])
    return np.arcsinh(sizes / knee), np.arange(len(sizes), dtype=float)


def _steps_below(place: float, step: float) -> int:
    """Return how many steps from zero the last tick at or below this place is."""
    return floor(place / step + _SLACK)


def _steps_above(place: float, step: float) -> int:
    """Return how many steps from zero the first tick at or above this place is."""
    return ceil(place / step - _SLACK)


class Axis(NamedTuple):
    """The rule that turns values into places along an axis.

    With no `knee`, a value is its own place. With one, the axis is compressed: logarithmic, but
    through zero. A knee of 20 puts 0, 30, 100, 300 and 1000 at the places 0, 1, 2, 3 and 4.
    """

    knee: float | None = None

    def place(self, values: Floats) -> Floats:
        """Return the place of each value."""
        if not self.knee:
            return values
        levels, places = _rungs(self.knee)
        sizes = np.interp(np.arcsinh(abs(values) / self.knee), levels, places)
        return np.asarray(np.sign(values) * sizes)

    def value(self, places: Floats) -> Floats:
        """Return the value at each place."""
        if not self.knee:
            return places
        levels, rung_places = _rungs(self.knee)
        sizes = self.knee * np.sinh(np.interp(abs(places), rung_places, levels))
        return np.asarray(np.sign(places) * sizes)

    def steps(self, span: float) -> Iterator[float]:
        """Yield the distances between ticks that give round values, from fine to coarse."""
        if self.knee:
            yield from _COMPRESSED_STEPS
            return
        first_power = floor(log10(span / _MOST_TICKS))
        for power in range(first_power, first_power + 4):
            for size in _ROUND_STEPS:
                yield size * 10.0**power

    def ticks(self, least: float, most: float, count: int) -> Floats:
        """Return the round places that enclose `least` to `most` in about `count` steps."""
        span = most - least
        step = next(each for each in self.steps(span) if each * count >= span * 0.999)
        first = _steps_below(least, step)
        last = _steps_above(most, step)
        return np.asarray(step * np.arange(first, last + 1), float)

    def label(self, place: float) -> str:
        """Return the value at a place as a short text, such as "250" or "300k"."""
        exact = float(self.value(np.array(place)))
        value = float(f"{exact:.12g}")  # without the rounding error of the way there and back
        if abs(value) < 1e5:
            return f"{value:z.10g}"
        if abs(value) < 1e6:
            return f"{value / 1e3:.10g}k"
        if abs(value) < 1e9:
            return f"{value / 1e6:.10g}M"
        return f"{value:.6g}"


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
        """Return how many cells each place is from the axis's beginning."""
        return (places - self.start) / self.per_cell + 0.5


def _largest_scale(
    axis: Axis, step: float, low: float, high: float, cells: int, centred: bool
) -> Scale | None:
    """Return the largest scale at this step that shows `low` to `high`, or None if none fits.

    Any cells to spare come after `high`, unless the scale is `centred`.
    """
    cells_per_step = floor((cells - 1) * step / (high - low) + _SLACK)
    if cells_per_step < 1:
        return None
    per_cell = step / cells_per_step
    spare = 0.0
    if centred:
        spare = (cells - 1) * per_cell - (high - low)
    first_cell = round((low - spare / 2) / per_cell)  # counted from the place zero
    tick_cells = range(-first_cell % cells_per_step, cells, cells_per_step)
    if len(tick_cells) > _MOST_TICKS:
        return None
    ticks = {cell: axis.label((first_cell + cell) // cells_per_step * step) for cell in tick_cells}
    return Scale(first_cell * per_cell, per_cell, cells, ticks)


def _labels_clash(scale: Scale) -> bool:
    """Return whether labels side by side would touch. The plot's edge may push the last one in."""
    if len(scale.ticks) < 2:
        return False
    first, second, *_ = scale.ticks
    width = max(map(len, scale.ticks.values()))
    return second - first < max(_LEAST_LABEL_PITCH, width + 2, width * 3 // 2)


def _merit(scale: Scale, low: float, high: float, across: bool) -> float:
    """Return a score that is higher for a scale that fills its cells and has ticks enough.

    An upright scale also gains by a tick at or beyond each end of the curves.
    """
    count = len(scale.ticks)
    if count < 2:
        return count - 2
    filled_share = (high - low) / scale.per_cell / (scale.cells - 1)
    merit = filled_share + _MERIT_OF_A_TICK * min(count, _ENOUGH_TICKS)
    first, second, *_ = scale.ticks
    if second - first == 1 and count > 3:  # a label on every row is hard to read
        merit -= _COST_OF_CROWDING
    if not across:
        low_cell, high_cell = np.floor(scale.position(np.array([low, high])))
        end_ticks = int(first <= low_cell) + int(max(scale.ticks) >= high_cell)
        merit += _MERIT_OF_AN_END_TICK * end_ticks
    return float(merit)


def _scales_at(
    axis: Axis, step: float, low: float, high: float, cells: int, across: bool
) -> list[Scale]:
    """Return the scales at this step that are worth comparing."""
    centred = _largest_scale(axis, step, low, high, cells, centred=True)
    if across:
        if centred is None or _labels_clash(centred):
            return []
        return [centred]
    tick_below = step * _steps_below(low, step)
    tick_above = step * _steps_above(high, step)
    tick_to_tick = _largest_scale(axis, step, tick_below, tick_above, cells, centred=False)
    from_a_tick = _largest_scale(axis, step, tick_below, high, cells, centred=False)
    return [scale for scale in (tick_to_tick, from_a_tick, centred) if scale is not None]


def fitted_scale(axis: Axis, low: float, high: float, cells: int, *, across: bool) -> Scale:
    """Return the best scale for the places `low` to `high`.

    A scale that runs `across` has its labels side by side, so it needs more room for each.
    """
    without_ticks = Scale(low, (high - low) / (cells - 1), cells, {})
    scales = [without_ticks]
    for step in axis.steps(high - low):
        scales += _scales_at(axis, step, low, high, cells, across)
    return max(scales, key=lambda scale: _merit(scale, low, high, across))
