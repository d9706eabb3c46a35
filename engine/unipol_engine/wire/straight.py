"""A tower as straight wires in three dimensions, for a general solver such as NEC or MININEC."""

import cmath
import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from unipol_engine.tower import METRES_PER_FOOT, Tower
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.top_load import TUBING_RADIUS_M, spokes, yagi_rods

Point = tuple[float, float, float]
# Cuts a length into runs of equal segments: (length of the run, number of segments).
Divider = Callable[[float], list[tuple[float, int]]]


class Wire(NamedTuple):
    start_m: Point
    end_m: Point
    radius_m: float
    segments: int


class Wires(NamedTuple):
    """Wire 0 is the mast's foot. `fed` indexes the folds' lowest wires, and `tuned` the upper
    skirt's lowest. `moved_m` is the furthest that a bond was moved to spare a segment."""

    wires: list[Wire]
    fed: list[int]
    tuned: list[int]
    moved_m: float


def even(segment_m: float) -> Divider:
    """Never shorter than `segment_m`, unless the whole length is."""
    return lambda length_m: [(length_m, max(1, math.floor(length_m / segment_m + 1e-9)))]


def _point(place_m: complex, z_m: float) -> Point:
    """Rounded, because solvers join only ends that are exactly equal."""
    return round(place_m.real, 7), round(place_m.imag, 7), z_m


def _spaced(heights_m: list[float], least_m: float) -> dict[float, float]:
    """Where each height goes, if each is to be `least_m` from the next and from the ground."""
    top_m, *lower_m = sorted(set(heights_m), reverse=True)
    placed, above_m = {top_m: top_m}, top_m
    for height_m in lower_m:
        spaced_m = max(min(height_m, above_m - least_m), least_m)
        if above_m - height_m >= least_m / 2 and above_m - spaced_m >= least_m * 0.999:
            above_m = spaced_m
        placed[height_m] = above_m
    return placed


def straight_wires(
    tower: Tower, stub_ft: float, divide: Divider, bond_segments: int, least_m: float
) -> Wires:
    """Mast and folds are cut at the same heights, which close parallel wires need."""
    antenna = antenna_of(tower)
    cage, top_m = antenna.cage, antenna.cage.height_m
    stub_m = (tower.height_ft - antenna.stub_limit.check(stub_ft)) * METRES_PER_FOOT
    skirt_m, upper_m = cage.skirt_m or stub_m, cage.upper_skirt_m or top_m
    placed = _spaced([top_m, upper_m, skirt_m, stub_m], least_m)

    def runs(bottom_m: float, level_m: float) -> list[tuple[float, float, int]]:
        pieces = divide(level_m - bottom_m)
        tops_m = [bottom_m + sum(length for length, _ in pieces[:n]) for n in range(1, len(pieces))]
        counts = (segments for _, segments in pieces)
        return list(zip([bottom_m, *tops_m], [*tops_m, level_m], counts, strict=True))

    levels_m = sorted({0.0, *placed.values()})
    upright = [run for pair in pairwise(levels_m) for run in runs(*pair)]
    wires = [Wire((0, 0, low), (0, 0, high), cage.mast_radius_m, n) for low, high, n in upright]
    fed: list[int] = []
    tuned: list[int] = []
    skirts = [(fed, 0.0, {placed[stub_m], placed[skirt_m]})]
    skirts += [(tuned, placed[upper_m], {placed[upper_m], top_m})] if cage.upper_skirt_m else []
    for fold in range(cage.fold_count):
        at_m = cmath.rect(cage.fold_distance_m, 2 * math.pi * fold / cage.fold_count)
        for lowest_wires, bottom_m, bonds_m in skirts:
            lowest_wires.append(len(wires))
            wires += [
                Wire(_point(at_m, low), _point(at_m, high), cage.fold_radius_m, n)
                for low, high, n in upright
                if bottom_m <= low and high <= max(bonds_m)
            ]
            wires += [
                Wire(_point(at_m, z), (0, 0, z), cage.fold_radius_m, bond_segments)
                for z in sorted(bonds_m)
            ]
    if cage.pole_m > least_m / 4:
        radius_m = min(TUBING_RADIUS_M, cage.mast_radius_m)
        pole = runs(top_m, top_m + cage.pole_m)
        wires += [Wire((0, 0, low), (0, 0, high), radius_m, n) for low, high, n in pole]
    hat_m = tower.hat_ft and cage.mast_radius_m + tower.hat_ft * METRES_PER_FOOT
    turn = cmath.rect(1, 0.3)  # so that no rod lies along a bond
    for start_m, end_m in yagi_rods(tower) + (
        spokes(int(tower.hat_spokes), 0, hat_m) if hat_m else ()
    ):
        along = (end_m - start_m) / abs(end_m - start_m)
        for near_m, far_m, n in runs(0, abs(end_m - start_m)):
            ends = (_point((start_m + along * each) * turn, top_m) for each in (near_m, far_m))
            wires.append(Wire(next(ends), next(ends), TUBING_RADIUS_M, n))
    return Wires(wires, fed, tuned, max(abs(new - old) for old, new in placed.items()))
