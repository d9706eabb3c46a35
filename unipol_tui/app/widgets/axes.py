"""Tick marks that fit a small plot, on a linear or a compressed axis."""

from collections.abc import Sequence
from math import ceil, floor, log10

import numpy as np
from textual_plot import AxisFormatter

from unipol_engine.arrays import Floats


class Axis(AxisFormatter):
    """With a `knee`, values are plotted as asinh(value / knee): logarithmic, but through zero."""

    def __init__(self, knee: float | None = None) -> None:
        self.knee = knee
        self.most_ticks = 5

    def place(self, values: Floats) -> Floats:
        return np.arcsinh(values / self.knee) if self.knee else values

    def _value(self, places: Sequence[float]) -> Floats:
        return self.knee * np.sinh(np.clip(places, -30, 30)) if self.knee else np.array(places)

    def get_ticks(self, min_: float, max_: float, max_ticks: int = 8) -> list[float]:
        low, high = self._value([min_, max_])
        if self.knee and max_ - min_ > 2:
            for multiples in ((2, 5, 10), (2, 10), (5,)):
                sizes = np.outer(10.0 ** np.arange(1, 7), multiples).ravel()
                values = np.concatenate([-sizes[::-1], [0], sizes])
                values = values[(low <= values) & (values <= high)]
                if len(values) <= self.most_ticks + 1:
                    break
            if len(values) > 1:
                return [float(place) for place in self.place(values)]
        if not high > low:
            return []
        least_step = (high - low) / self.most_ticks
        decade = 10.0 ** floor(log10(least_step))
        step = next(size * decade for size in (1, 2, 5, 10) if size * decade >= least_step * 0.999)
        values = step * np.arange(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)
        return [float(place) for place in np.clip(self.place(values), min_, max_)]

    def get_labels_for_ticks(self, ticks: Sequence[float]) -> list[str]:
        """Six characters where that is possible: the margin would cut off a seventh."""
        values = self._value(ticks).round(9).tolist()
        return [f"{v / 1e3:.5g}k" if v <= -1e5 or v >= 1e6 else f"{v:z.7g}" for v in values]
