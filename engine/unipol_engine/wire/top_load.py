"""A beam has no symmetry about the mast, so a hat of the same capacitance stands in for it."""

import cmath
import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.tower import METRES_PER_FOOT, ROUNDING_FT, Beam, Tower
from unipol_engine.wire.cage import STAND_IN_SPOKES, TUBING_RADIUS_M, Cage, Hat

# The permittivity of free space.
FARADS_PER_METRE = 8.8541878e-12
# An insulated element is taken to lie 10 mm above a plate 300 mm long, which is bonded to the boom.
# A tube of radius a with its axis h above a plane has 2 pi epsilon / acosh(h / a) a metre: 15 pF.
_PLATE_M = 0.3
_INSULATOR_M = 0.01
MOUNT_FARADS = (
    2 * math.pi * FARADS_PER_METRE * _PLATE_M / math.acosh(1 + _INSULATOR_M / TUBING_RADIUS_M)
)
# Each rod and upright is cut into this many pieces, each with an even charge.
_PIECES = 8
_CUTS = np.linspace(0, 1, _PIECES + 1)
_SPOKE_REFINEMENTS = 6


class Rod(NamedTuple):
    """A horizontal tube, by its two ends as x + jy in metres from the axis.

    An `insulated` one is half of an element, and is joined to the boom by half of MOUNT_FARADS.
    """

    start_m: complex
    end_m: complex
    insulated: bool = False


class Upright(NamedTuple):
    """A length of the mast or the pole. Its ends are measured up from the beam."""

    start_m: float
    end_m: float
    radius_m: float


class _Line(NamedTuple):
    """A rod or an upright, by the x, y and z of its two ends."""

    start_m: tuple[float, float, float]
    end_m: tuple[float, float, float]
    radius_m: float


def spokes(count: int, length_m: float) -> tuple[Rod, ...]:
    """Return a hat's spokes, which start at the axis."""
    directions = [cmath.exp(2j * math.pi * (n + 0.5) / count) for n in range(count)]
    return tuple(Rod(0j, length_m * each) for each in directions)


def beam_rods(beam: Beam) -> tuple[Rod, ...]:
    """Return a beam's boom, cut at the mast and at each element, and each half element."""
    half_boom_m = beam.boom_ft * METRES_PER_FOOT / 2
    half_element_m = beam.element_ft * METRES_PER_FOOT / 2
    places_m = [0.0] * beam.element_count
    if beam.element_count > 1:
        places_m = (np.linspace(-1, 1, beam.element_count).round(12) * half_boom_m).tolist()
    cuts_m = sorted({-half_boom_m, 0.0, half_boom_m, *places_m})
    rods = [Rod(complex(start_m), complex(end_m)) for start_m, end_m in pairwise(cuts_m)]
    for place_m in places_m:
        for side in (1j, -1j):
            rods.append(Rod(complex(place_m), place_m + side * half_element_m, beam.insulated))
    return tuple(rods)


def _potentials(lines: list[_Line]) -> tuple[Floats, Floats]:
    """Return the potentials at the middles of the lines' pieces, and the pieces' lengths.

    Each column is for a charge of 4 pi epsilon a metre on one piece. At x along a piece of length
    L from its start, and h aside, that gives asinh(x / h) - asinh((x - L) / h) volts.
    """
    starts, ends, radii_m = (np.array(each) for each in zip(*lines, strict=True))
    lengths_m = np.sqrt(((ends - starts) ** 2).sum(axis=1))
    directions = (ends - starts) / lengths_m[:, None]
    cuts_m = lengths_m[:, None] * _CUTS
    middles_m = (cuts_m[:, 1:] + cuts_m[:, :-1]) / 2
    middles = (starts[:, None] + middles_m[..., None] * directions[:, None]).reshape(-1, 3)
    # Axes: cut, middle and line. A line's pieces share their h, and neighbours share a term.
    along_m = middles @ directions.T - (starts * directions).sum(axis=1)
    x, y, z = middles.T[:, :, None] - starts.T[:, None]
    aside_m = np.sqrt(abs(x * x + y * y + z * z - along_m**2) + radii_m**2)
    at_cuts = np.arcsinh((along_m - cuts_m.T[:, None]) / aside_m)
    potentials = (at_cuts[:-1] - at_cuts[1:]).transpose(1, 2, 0).reshape(len(middles), -1)
    return potentials, (lengths_m / _PIECES).repeat(_PIECES)


def _charges(rods: tuple[Rod, ...], shields: tuple[Upright, ...]) -> tuple[Floats, Floats]:
    """Return each piece's charge a metre over 4 pi epsilon, by point matching, and its length.

    The rods' pieces come first, and then the shields'. Everything is at one volt but an insulated
    rod, which is lower by its charge over its mount's capacitance.
    """
    lines = []
    for rod in rods:
        start_m = (rod.start_m.real, rod.start_m.imag, 0.0)
        end_m = (rod.end_m.real, rod.end_m.imag, 0.0)
        lines.append(_Line(start_m, end_m, TUBING_RADIUS_M))
    for shield in shields:
        lines.append(_Line((0, 0, shield.start_m), (0, 0, shield.end_m), shield.radius_m))
    potentials, lengths_m = _potentials(lines)

    half_mount_m = MOUNT_FARADS / 2 / (4 * np.pi * FARADS_PER_METRE)
    for index, rod in enumerate(rods):
        if rod.insulated:
            pieces = slice(index * _PIECES, (index + 1) * _PIECES)
            potentials[pieces, pieces] += lengths_m[pieces] / half_mount_m
    charges = np.linalg.solve(potentials, np.ones(len(lengths_m)))
    return np.asarray(charges), lengths_m


def _capacitance_m(rods: tuple[Rod, ...], shields: tuple[Upright, ...]) -> float:
    """Return C / (4 pi epsilon) of the rods with the mast that shields them."""
    charges, lengths_m = _charges(rods, shields)
    return float(charges @ lengths_m)


def rod_farads(rods: tuple[Rod, ...], shields: tuple[Upright, ...]) -> Floats:
    """Return each rod's charge in coulombs, for a volt on the mast that shields them."""
    charges, lengths_m = _charges(rods, shields)
    by_line_m = (charges * lengths_m).reshape(-1, _PIECES).sum(axis=1)
    return np.asarray(4 * np.pi * FARADS_PER_METRE * by_line_m[: len(rods)])


@lru_cache(maxsize=64)
def _spoke_for_m(rods: tuple[Rod, ...], shields: tuple[Upright, ...]) -> float:
    """Return how far from the axis a hat's spokes must reach to add the rods' capacitance."""
    bare_m = _capacitance_m((), shields)
    wanted_m = max(_capacitance_m(rods, shields) - bare_m, shields[0].radius_m / 10)
    length_m = wanted_m
    for _ in range(_SPOKE_REFINEMENTS):  # what a hat adds is nearly in proportion to its size
        added_m = _capacitance_m(spokes(STAND_IN_SPOKES, length_m), shields) - bare_m
        length_m *= min(wanted_m / max(added_m, 1e-9), 3) ** 0.8
    return length_m


def uprights(cage: Cage, height_m: float) -> tuple[Upright, ...]:
    """Return the mast and the pole as a beam at this height sees them, cut at the beam."""
    top_m = cage.height_m - height_m
    tip_m = top_m + cage.pole_m
    mast_radius_m = cage.equivalent_radius_at_m(min(height_m, cage.height_m))
    lengths = [Upright(min(top_m, 0.0), -height_m, mast_radius_m)]
    if top_m > mast_radius_m:  # the mast goes on above the beam
        lengths.append(Upright(0.0, top_m, mast_radius_m))
    if top_m < 0:  # the beam is on the pole
        lengths.append(Upright(0.0, top_m, TUBING_RADIUS_M))
    if tip_m - max(top_m, 0.0) > 1e-6:  # there is pole above the beam
        lengths.append(Upright(max(top_m, 0.0), tip_m, TUBING_RADIUS_M))
    return tuple(lengths)


def beam_height_m(tower: Tower, beam: Beam) -> float:
    """Return a beam's height above the ground.

    One that is within rounding of the top, or of the pole's tip, is put exactly there.
    """
    for level_ft in (tower.height_ft, tower.height_ft + tower.pole_ft):
        if abs(beam.above_ground_ft - level_ft) <= ROUNDING_FT:
            return level_ft * METRES_PER_FOOT
    return beam.above_ground_ft * METRES_PER_FOOT


def with_beams(cage: Cage, tower: Tower) -> Cage:
    """Return the cage with a hat for each of the tower's beams.

    A beam at the top shares one hat with the cage's own. One that is no wider than the mast adds
    nothing.
    """
    hats = []
    for beam in tower.all_beams:
        height_m = beam_height_m(tower, beam)
        root_m = cage.mast_at_m(height_m) if height_m <= cage.height_m else 0.0
        if max(beam.boom_ft, beam.element_ft) * METRES_PER_FOOT <= 2 * max(root_m, TUBING_RADIUS_M):
            continue
        rods = beam_rods(beam)
        at_the_top = height_m == cage.height_m
        if at_the_top and cage.hat_m:
            rods += spokes(cage.hat_spokes, root_m + cage.hat_m)
        reach_m = max(0.0, _spoke_for_m(rods, uprights(cage, height_m)) - root_m)
        if at_the_top:
            cage = replace(cage, hat_m=reach_m, hat_spokes=STAND_IN_SPOKES)
        else:
            hats.append(Hat(height_m, reach_m))
    return replace(cage, other_hats=tuple(hats))
