"""A tower's half-power band, found by solving it at the frequencies about the carrier."""

import math
from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np

from unipol_engine.arrays import Complexes, Floats

# The band is sought this far either side of the carrier, as a share of it.
REACH = 0.2
# These shares are tried in turn on the way there.
_STEPS = (0.004, 0.01, 0.02, 0.035, 0.055, 0.08, 0.11, 0.15)
# A tuned circuit takes half its power at R + jR, and this is the reflection of that against R.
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
    """Return the size of the reflection at each frequency, for a load that is matched at the first.

    One coil or capacitor in series, of reactance Xs, cancels the first frequency's reactance. The
    reflection is taken against that frequency's resistance R: |Z + jXs - R| / |Z + jXs + R|.
    The frequencies run along the first axis of both arrays.
    """
    resistance_ohms = ohms[0].real
    reactance_ohms = ohms[0].imag
    # An inductive load needs a capacitor, whose reactance shrinks as the frequency rises.
    growth = np.where(reactance_ohms > 0, khz[0] / khz, khz / khz[0])
    series_ohms = -reactance_ohms * growth
    tuned_ohms = ohms + 1j * series_ohms
    total_ohms = np.maximum(abs(tuned_ohms + resistance_ohms), 1e-300)
    return np.asarray(abs(tuned_ohms - resistance_ohms) / total_ohms)


def _edge_khz(excess_at: Callable[[float], float], outward_khz: list[float]) -> float | None:
    """Return the first frequency at which `excess_at` rises through 0, or None if it never does.

    `outward_khz` are the frequencies to try, from the carrier outwards. Once two of them enclose
    the edge, it is found by the rule of false position.
    """
    inside_khz = outward_khz[0]
    inside_excess = -_EDGE_REFLECTION
    for outside_khz in outward_khz[1:]:
        outside_excess = excess_at(outside_khz)
        if outside_excess > 0:
            break
        inside_khz = outside_khz
        inside_excess = outside_excess
    else:
        return None

    for _ in range(_MOST_REFINEMENTS):
        span_khz = outside_khz - inside_khz
        edge_khz = inside_khz + span_khz * inside_excess / (inside_excess - outside_excess)
        excess = excess_at(edge_khz)
        if abs(excess) < _EDGE_TOLERANCE:
            break
        if excess > 0:
            outside_khz = edge_khz
            outside_excess = excess
        else:
            inside_khz = edge_khz
            inside_excess = excess
    return edge_khz


def half_power_band(
    tower: _Solvable, stub_ft: float, carrier_khz: float, reach: float = REACH
) -> HalfPowerBand:
    """Return the band in which the feed, resonated by one series part, is within a VSWR of 2.62.

    With a steady resistance its width is the paper's equation 14, 2R / |dX/df|. This also holds
    where the resistance moves and the reactance does not. `reach` is how far to look, as a share of
    the carrier.
    """
    carrier_ohms = tower.ohms(stub_ft, carrier_khz)

    def excess_at(khz: float) -> float:
        """Return by how much the reflection at this frequency exceeds that at the band's edge."""
        ohms = np.array([carrier_ohms, tower.ohms(stub_ft, khz)])
        reflections = resonated_reflections(ohms, np.array([carrier_khz, khz]))
        return float(reflections[1]) - _EDGE_REFLECTION

    shares = np.array([0, *(step for step in _STEPS if step < reach), reach])
    below_khz = (carrier_khz * (1 - shares)).clip(*tower.frequency_range_khz).tolist()
    above_khz = (carrier_khz * (1 + shares)).clip(*tower.frequency_range_khz).tolist()
    low_khz = _edge_khz(excess_at, below_khz)
    high_khz = _edge_khz(excess_at, above_khz)
    complete = low_khz is not None and high_khz is not None
    return HalfPowerBand(low_khz or below_khz[-1], high_khz or above_khz[-1], complete)
