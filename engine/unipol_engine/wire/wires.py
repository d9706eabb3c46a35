"""A tower as straight wires over perfect ground, for the method of moments."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from unipol_engine.checks import InputError
from unipol_engine.tower import FOLD_COUNT, METRES_PER_FOOT, METRES_PER_INCH, Tower, stub_limit

# The broadcast trade's rule for the one wire that stands in for a triangular lattice tower.
MAST_RADIUS_PER_FACE = 0.37

Point = tuple[float, float, float]
# Cuts a length into runs of equal segments: (length of the run, number of segments).
Divider = Callable[[float], list[tuple[float, int]]]


class Wire(NamedTuple):
    start_m: Point
    end_m: Point
    radius_m: float
    segments: int


class Mesh(NamedTuple):
    """Wire 0 is the mast's foot; `fed` indexes the folds' lowest wires."""

    wires: list[Wire]
    fed: list[int]


@dataclass(frozen=True, kw_only=True)
class Cage:
    """A mast with folds around it. They end at the highest of the bonds that join them to it."""

    frequency_khz: float
    height_m: float
    mast_radius_m: float
    fold_radius_m: float
    fold_distance_m: float
    fold_count: int
    bonds_m: tuple[float, ...]
    foot_ohms: float = 0.0
    foot_uh: float = 0.0


def fold_distance_in(tower: Tower) -> float:
    """From the tower's axis to the centre of a fold."""
    to_steel_in = tower.side_in / math.sqrt(3) / (1 if tower.folds == "apex" else 2)
    return to_steel_in + tower.spacing_in + tower.radius_in


def cage_of(tower: Tower, stub_ft: float, *, upper_folds: bool = True) -> Cage:
    """With `upper_folds` the folds go on to a bond at the top, as the paper's do."""
    stub_limit(tower).check(stub_ft)
    distance_m = fold_distance_in(tower) * METRES_PER_INCH
    mast_radius_m = MAST_RADIUS_PER_FACE * tower.side_in * METRES_PER_INCH
    fold_radius_m = tower.radius_in * METRES_PER_INCH
    if distance_m - fold_radius_m < 1.1 * mast_radius_m:
        least_in = tower.spacing_in + (1.1 * mast_radius_m - distance_m) / METRES_PER_INCH
        raise InputError(
            "The folds are too close to the round mast that stands in for the tower in a wire "
            f"model. It needs a separation over {least_in + tower.radius_in:.1f} in."
        )
    height_m = tower.height_ft * METRES_PER_FOOT
    stub_m = height_m - stub_ft * METRES_PER_FOOT
    if stub_m < distance_m:
        raise InputError(
            f"A wire model needs the stub at least {distance_m / METRES_PER_FOOT:.1f} ft above "
            f"the ground, not {stub_m / METRES_PER_FOOT:.1f} ft."
        )
    bonds_m: tuple[float, ...] = (stub_m, height_m) if upper_folds else (stub_m,)
    if height_m - stub_m < distance_m / 4:  # too close to the top bond to mesh apart from it
        bonds_m = (height_m,)
    return Cage(
        frequency_khz=tower.frequency_khz,
        height_m=height_m,
        mast_radius_m=mast_radius_m,
        fold_radius_m=fold_radius_m,
        fold_distance_m=distance_m,
        fold_count=FOLD_COUNT,
        bonds_m=bonds_m,
        foot_ohms=tower.loss_ohms,
        foot_uh=tower.inductance_uh,
    )


def even(segment_m: float) -> Divider:
    return lambda length_m: [(length_m, max(1, round(length_m / segment_m)))]


def graded(shortest_m: float, longest_m: float) -> Divider:
    """Short segments at both ends, where the junctions are, each half as long again inwards."""

    def divide(length_m: float) -> list[tuple[float, int]]:
        ends: list[tuple[float, int]] = []
        middle_m, next_m = length_m, min(shortest_m, longest_m)
        while next_m < longest_m and middle_m >= 3 * next_m:
            ends.append((next_m, 1))
            middle_m -= 2 * next_m
            if len(ends) > 1:
                next_m *= 1.5
        return [*ends, (middle_m, math.ceil(middle_m / min(next_m, longest_m))), *ends[::-1]]

    return divide


def mesh(cage: Cage, divide: Divider, bond_segments: int) -> Mesh:
    """Mast and folds are cut at the same heights, which close parallel wires need."""
    runs: list[tuple[float, float, int]] = []
    bottom_m = 0.0
    for level_m in sorted({*cage.bonds_m, cage.height_m}):
        pieces = divide(level_m - bottom_m)
        for index, (length_m, segments) in enumerate(pieces, 1):
            top_m = level_m if index == len(pieces) else bottom_m + length_m
            runs.append((bottom_m, top_m, segments))
            bottom_m = top_m
    wires = [Wire((0, 0, low), (0, 0, high), cage.mast_radius_m, n) for low, high, n in runs]
    fed = []
    for fold in range(cage.fold_count):
        angle_rad = 2 * math.pi * fold / cage.fold_count
        x, y = (cage.fold_distance_m * f(angle_rad) for f in (math.cos, math.sin))
        fed.append(len(wires))
        wires += [
            Wire((x, y, low), (x, y, high), cage.fold_radius_m, n)
            for low, high, n in runs
            if high <= max(cage.bonds_m)
        ]
        wires += [
            Wire((x, y, z), (0, 0, z), cage.fold_radius_m, bond_segments) for z in cage.bonds_m
        ]
    return Mesh(wires, fed)
