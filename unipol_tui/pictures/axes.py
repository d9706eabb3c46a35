"""Tick marks that fit a small plot, on a linear or a compressed axis."""

from math import ceil, floor, log10
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats


class Axis(NamedTuple):
    """With a `knee`, values are placed at asinh(value / knee): logarithmic, but through zero."""

    knee: float | None = None

    def place(self, values: Floats) -> Floats:
        return np.arcsinh(values / self.knee) if self.knee else values

    def value(self, places: Floats) -> Floats:
        return self.knee * np.sinh(np.clip(places, -30, 30)) if self.knee else places

    def ticks(self, least: float, most: float, count: int) -> Floats:
        """The places of round values, from the last before `least` to the first past `most`."""
        low, high = self.value(np.array([least, most]))
        if self.knee and most - least > 2:
            for multiples in ((2, 5, 10), (3, 10), (10,)):
                sizes = np.outer(10.0 ** np.arange(1, 13), multiples).ravel()
                values = np.concatenate([-sizes[::-1], [0], sizes])
                first, last = np.searchsorted(values, low, "right"), np.searchsorted(values, high)
                if len(values := values[max(0, first - 1) : last + 1]) <= count + 1:
                    break
            return self.place(values)
        least_step = (high - low) / count
        decade = 10.0 ** floor(log10(least_step))
        step = next(size * decade for size in (1, 2, 5, 10) if size * decade >= least_step * 0.999)
        return self.place(step * np.arange(floor(low / step + 1e-9), ceil(high / step - 1e-9) + 1))

    def label(self, place: float) -> str:
        """Six characters where that is possible: the margin would cut off a seventh."""
        value = float(f"{float(self.value(np.array(place))):.12g}")
        value = 0 if abs(value) < 1e-9 else value
        return f"{value / 1e3:.5g}k" if value <= -1e5 or value >= 1e6 else f"{value:z.7g}"
