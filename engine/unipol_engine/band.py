"""A tower's half-power band, found by solving it at the frequencies about the carrier."""

import math
from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np

from unipol_engine.arrays import Complexes, Floats

# How far either side of the carrier is solved, as a share of it, and the steps on the way.
REACH = 0.2
_STEPS = (0.004, 0.01, 0.02, 0.035, 0.055, 0.08, 0.11, 0.15)
# The reflection of R + jR against R: where a tuned circuit takes half its power.
_EDGE_REFLECTION = math.sqrt(0.2)
_EDGE_TOLERANCE = 5e-4
_MOST_REFINEMENTS = 40


class _Solvable(Protocol):
    """The part of a model's predictor that is needed here."""

    @property
    def frequency_range_khz(self) -> tuple[float, float]: ...

    def ohms(self, stub_ft: float | Floats, frequency_khz: float | Floats) -> Complexes: ...


class HalfPowerBand(NamedTuple):
    """The frequencies between the half-power points.

    If it is not `complete`, an edge is only where the solving stopped, and the band is wider.
    """

    low_khz: float
    high_khz: float
    complete: bool

    @property
    def width_khz(self) -> float:
        return self.high_khz - self.low_khz


def resonated_reflections(ohms: Complexes, khz: Floats) -> Floats:
    """The size of the reflection at each frequency, for a load that is matched at the first.

    One coil or capacitor in series cancels the first frequency's reactance, and the reflection
    is taken against its resistance. The frequencies run along the first axis of both arrays.
    """
    resistance_ohms, reactance_ohms = ohms[0].real, ohms[0].imag
    series_ohms = -reactance_ohms * np.where(reactance_ohms > 0, khz[0] / khz, khz / khz[0])
    tuned_ohms = ohms + 1j * series_ohms
    total_ohms = np.maximum(abs(tuned_ohms + resistance_ohms), 1e-300)
    return np.asarray(abs(tuned_ohms - resistance_ohms) / total_ohms)


def _edge_khz(excess: Callable[[float], float], outward_khz: list[float]) -> float | None:
    """The first frequency at which `excess` rises through 0, or None. The first is the carrier."""
    inside_khz, inside = outward_khz[0], -_EDGE_REFLECTION
    for outside_khz in outward_khz[1:]:
        outside = excess(outside_khz)
        if outside > 0:
            break
        inside_khz, inside = outside_khz, outside
    else:
        return None
    for _ in range(_MOST_REFINEMENTS):  # by false position
        edge_khz = inside_khz + (outside_khz - inside_khz) * inside / (inside - outside)
        found = excess(edge_khz)
        if abs(found) < _EDGE_TOLERANCE:
            break
        if found > 0:
            outside_khz, outside = edge_khz, found
        else:
            inside_khz, inside = edge_khz, found
    return edge_khz


def half_power_band(
    tower: _Solvable, stub_ft: float, carrier_khz: float, reach: float = REACH
) -> HalfPowerBand:
    """The band in which the feed, resonated by one series part, is within a VSWR of 2.62.

    With a steady resistance that is the paper's equation 14, but this also holds where the
    resistance moves and the reactance does not.
    """
    carrier_ohms = tower.ohms(stub_ft, carrier_khz)

    def excess(khz: float) -> float:
        ohms = np.array([carrier_ohms, tower.ohms(stub_ft, khz)])
        reflections = resonated_reflections(ohms, np.array([carrier_khz, khz]))
        return float(reflections[1]) - _EDGE_REFLECTION

    shares = np.array([0, *(step for step in _STEPS if step < reach), reach])
    below_khz = (carrier_khz * (1 - shares)).clip(*tower.frequency_range_khz).tolist()
    above_khz = (carrier_khz * (1 + shares)).clip(*tower.frequency_range_khz).tolist()
    low_khz, high_khz = _edge_khz(excess, below_khz), _edge_khz(excess, above_khz)
    complete = low_khz is not None and high_khz is not None
    return HalfPowerBand(low_khz or below_khz[-1], high_khz or above_khz[-1], complete)
