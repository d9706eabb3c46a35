"""A Yagi has no symmetry about the mast, so a hat of the same capacitance stands in for it."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from unipol_engine.tower import METRES_PER_FOOT, Tower

# Of a boom, an element, a spoke and a pole: an inch or so of tubing. It enters as a logarithm.
TUBING_RADIUS_M = 0.015
_STAND_IN_SPOKES = 4
_PIECES = 8

# Horizontal wires at the top, each by its two ends as x + jy in metres.
Rods = tuple[tuple[complex, complex], ...]


class _Mast(NamedTuple):
    height_m: float
    radius_m: float
    pole_m: float


def spokes(count: int, inner_m: float, outer_m: float) -> Rods:
    directions = np.exp(2j * np.pi * (np.arange(count) + 0.5) / count).tolist()
    return tuple((inner_m * each, outer_m * each) for each in directions)


def yagi_rods(tower: Tower) -> Rods:
    """The boom, cut at the mast and at each element; and each half of each element."""
    half_boom_m, half_element_m = (
        ft * METRES_PER_FOOT / 2 for ft in (tower.boom_ft, tower.element_ft)
    )
    count = int(tower.elements) if half_boom_m else 1
    places_m = (np.linspace(-1, 1, count).round(12) * half_boom_m).tolist() if count > 1 else [0.0]
    places_m = places_m if half_element_m else []
    cuts_m = sorted({-half_boom_m, 0.0, half_boom_m, *places_m})
    boom = [(complex(a), complex(b)) for a, b in pairwise(cuts_m)]
    halves = [(complex(x), x + side * half_element_m) for x in places_m for side in (1j, -1j)]
    return (*boom, *halves)


def _capacitance_m(rods: Rods, mast: _Mast) -> float:
    """C / (4 pi epsilon) of the rods with the mast that shields them, by point matching."""
    lines = [((a.real, a.imag, 0.0), (b.real, b.imag, 0.0), TUBING_RADIUS_M) for a, b in rods]
    lines.append(((0, 0, 0), (0, 0, -mast.height_m), mast.radius_m))
    lines += [((0, 0, 0), (0, 0, mast.pole_m), TUBING_RADIUS_M)] if mast.pole_m else []
    starts, ends, radii_m = (np.array(each) for each in zip(*lines, strict=True))
    cuts = starts[:, None] + (ends - starts)[:, None] * np.linspace(0, 1, _PIECES + 1)[:, None]
    firsts, steps = cuts[:, :-1].reshape(-1, 3), np.diff(cuts, axis=1).reshape(-1, 3)
    lengths_m = np.linalg.norm(steps, axis=1)
    seen = (firsts + steps / 2)[:, None] - firsts
    along_m = (seen * steps).sum(axis=-1) / lengths_m
    aside_m = np.sqrt(abs((seen**2).sum(axis=-1) - along_m**2) + radii_m.repeat(_PIECES) ** 2)
    potentials = np.arcsinh(along_m / aside_m) - np.arcsinh((along_m - lengths_m) / aside_m)
    return float(np.linalg.solve(potentials, np.ones(len(steps))) @ lengths_m)


@lru_cache(maxsize=16)
def _spoke_for_m(rods: Rods, mast: _Mast) -> float:
    bare_m = _capacitance_m((), mast)
    wanted_m = length_m = max(_capacitance_m(rods, mast) - bare_m, mast.radius_m / 10)
    for _ in range(6):  # what a hat adds is nearly in proportion to its size
        added_m = _capacitance_m(spokes(_STAND_IN_SPOKES, 0, length_m), mast) - bare_m
        length_m *= min(wanted_m / max(added_m, 1e-9), 3) ** 0.8
    return length_m


def equivalent_hat(tower: Tower, mast_radius_m: float) -> tuple[float, int]:
    """The length beyond the mast, and the number, of the spokes that stand for the top load."""
    hat_m, count = tower.hat_ft * METRES_PER_FOOT, int(tower.hat_spokes)
    if max(tower.boom_ft, tower.element_ft) * METRES_PER_FOOT <= 2 * mast_radius_m:
        return hat_m, count
    rods = yagi_rods(tower) + (spokes(count, 0, mast_radius_m + hat_m) if hat_m else ())
    mast = _Mast(tower.height_ft * METRES_PER_FOOT, mast_radius_m, tower.pole_ft * METRES_PER_FOOT)
    return max(0.0, _spoke_for_m(rods, mast) - mast_radius_m), _STAND_IN_SPOKES
