"""A tower as straight wires in three dimensions, for a general solver such as NEC or MININEC."""

import cmath
import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from unipol_engine.tower import METRES_PER_FOOT, Tower
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.cage import TUBING_RADIUS_M, Cage, Legs
from unipol_engine.wire.metal import MU_0, REFERENCE_KHZ
from unipol_engine.wire.top_load import Rod, beam_height_m, beam_rods, spokes

Point = tuple[float, float, float]
# A divider cuts a length into runs of equal segments. It gives each run's length and segments.
Divider = Callable[[float], list[tuple[float, int]]]

# Beams, spokes and guys are turned by this, so that none lies along a bond or meets a leg.
_TURN = cmath.rect(1, 0.3)
# A beam on a lattice sits this far above its level, at most, to clear the rungs.
_HUB_RISE_M = 0.15
_SAME_PLACE_M = 1e-3


class Wire(NamedTuple):
    """A straight wire. `ohms_per_m` is the resistance at 1 MHz of the metal that it stands for."""

    start_m: Point
    end_m: Point
    radius_m: float
    segments: int
    ohms_per_m: float

    @property
    def siemens_per_m(self) -> float:
        """The conductivity that gives a wire of this radius that resistance: pi f mu / Rs^2."""
        skin_ohms = self.ohms_per_m * 2 * math.pi * self.radius_m
        return math.pi * REFERENCE_KHZ * 1e3 * MU_0 / skin_ohms**2


class Wires(NamedTuple):
    """The wires, and the indexes of those that carry a source or a lumped part at their start.

    `grounded` are the lowest of the mast or of its legs, `fed` the lowest of the folds, and `tuned`
    the lowest of the upper skirt. Each of the `insulated` begins half of an insulated element.
    `moved_m` is the furthest that a bond or a beam was moved to spare a segment.
    """

    wires: list[Wire]
    grounded: list[int]
    fed: list[int]
    tuned: list[int]
    insulated: list[int]
    moved_m: float


def even(segment_m: float) -> Divider:
    """Return a divider into equal segments, none under `segment_m` unless the whole length is."""

    def divide(length_m: float) -> list[tuple[float, int]]:
        segments = max(1, math.floor(length_m / segment_m + 1e-9))
        return [(length_m, segments)]

    return divide


def bond_length_m(cage: Cage) -> float:
    """Return the shortest bond's length. It runs to a lattice's steel, but to a tube's axis."""
    if cage.legs:
        return cage.gap_at_m(cage.height_m)
    return cage.fold_at_m(cage.height_m)


def _point(place_m: complex, z_m: float) -> Point:
    """Return the point above x + jy. It is rounded, since solvers join only ends that are equal."""
    return round(place_m.real, 7), round(place_m.imag, 7), z_m


def _spaced(heights_m: list[float], least_m: float) -> dict[float, float]:
    """Return where each height goes, to be `least_m` from the next and from the ground.

    The highest stays. One that is too near the one above moves down, or else joins it.
    """
    top_m, *lower_m = sorted(set(heights_m), reverse=True)
    placed = {top_m: top_m}
    above_m = top_m
    for height_m in lower_m:
        spaced_m = max(min(height_m, above_m - least_m), least_m)
        if above_m - height_m >= least_m / 2 and above_m - spaced_m >= least_m * 0.999:
            above_m = spaced_m
        placed[height_m] = above_m
    return placed


class _StraightRun(NamedTuple):
    """A stretch of a line, cut into equal segments."""

    start_m: float
    end_m: float
    segments: int


def _runs(divide: Divider, start_m: float, end_m: float) -> list[_StraightRun]:
    """Return the runs from start to end, each beginning exactly where the last one ended."""
    *pieces, last_piece = divide(end_m - start_m)
    _, last_segments = last_piece
    runs = []
    for length_m, segments in pieces:
        runs.append(_StraightRun(start_m, start_m + length_m, segments))
        start_m += length_m
    return [*runs, _StraightRun(start_m, end_m, last_segments)]


def _one_by_one(run: _StraightRun) -> list[_StraightRun]:
    """Return each of a run's segments as a run of its own."""
    step_m = (run.end_m - run.start_m) / run.segments
    cuts_m = [run.start_m + n * step_m for n in range(run.segments)] + [run.end_m]
    return [_StraightRun(start_m, end_m, 1) for start_m, end_m in pairwise(cuts_m)]


class _WireListBuilder:
    """Collects a cage's wires.

    The mast and the folds are cut at the same heights, as close wires must be.
    """

    def __init__(self, cage: Cage, levels_m: list[float], divide: Divider, bond_segments: int):
        self.wires: list[Wire] = []
        self.insulated: list[int] = []
        self._cage = cage
        self._divide = divide
        self._bond_segment_m = bond_length_m(cage) / bond_segments
        self._upright: list[_StraightRun] = []
        for low_m, high_m in pairwise(levels_m):
            self._upright += _runs(divide, low_m, high_m)
        self._metal = cage.metal
        self._leg_ohms_per_m = cage.metal.mast_ohms_per_m * (cage.legs.number if cage.legs else 1)
        self._hubs: dict[float, Point] = {}

    def _add_strut(self, start_m: Point, end_m: Point, radius_m: float, ohms_per_m: float) -> None:
        """Add a bond or a rung, in segments about as long as those of the shortest bond."""
        segments = max(1, round(math.dist(start_m, end_m) / self._bond_segment_m))
        self.wires.append(Wire(start_m, end_m, radius_m, segments, ohms_per_m))

    def _add_line(self, start_m: Point, end_m: Point, radius_m: float, ohms_per_m: float) -> None:
        """Add a long wire, cut as the divider says."""
        length_m = math.dist(start_m, end_m)
        runs = _runs(self._divide, 0.0, length_m)
        points_m = [start_m]
        for run in runs[:-1]:
            x, y, z = (
                a + (b - a) * run.end_m / length_m for a, b in zip(start_m, end_m, strict=True)
            )
            points_m.append((x, y, z))
        points_m.append(end_m)
        for (near_m, far_m), run in zip(pairwise(points_m), runs, strict=True):
            self.wires.append(Wire(near_m, far_m, radius_m, run.segments, ohms_per_m))

    def _corners_m(self, legs: Legs, z_m: float) -> list[complex]:
        """Return the place of each leg at this height, as x + jy."""
        bearings = (legs.turn_rad + 2 * math.pi * n / legs.number for n in range(legs.number))
        return [cmath.rect(self._cage.mast_at_m(z_m), bearing) for bearing in bearings]

    def add_mast(self) -> list[int]:
        """Add the mast, and return the indexes of its wires that stand on the ground."""
        legs = self._cage.legs
        if not legs:
            return [self._add_tube()]
        return [self._add_leg(legs, leg) for leg in range(legs.number)]

    def _add_tube(self) -> int:
        """Add a mast that is one tube, and return the index of its lowest wire."""
        lowest = len(self.wires)
        runs = self._upright
        if self._cage.mast_lean:  # a cone is a stack of tubes
            runs = [each for run in runs for each in _one_by_one(run)]
        for low_m, high_m, segments in runs:
            radius_m = self._cage.mast_at_m((low_m + high_m) / 2)
            tube = Wire((0, 0, low_m), (0, 0, high_m), radius_m, segments, self._leg_ohms_per_m)
            self.wires.append(tube)
        return lowest

    def _add_leg(self, legs: Legs, leg: int) -> int:
        """Add one leg of a lattice, and return the index of its lowest wire."""
        lowest = len(self.wires)
        for low_m, high_m, segments in self._upright:
            start_m = _point(self._corners_m(legs, low_m)[leg], low_m)
            end_m = _point(self._corners_m(legs, high_m)[leg], high_m)
            self.wires.append(Wire(start_m, end_m, legs.radius_m, segments, self._leg_ohms_per_m))
        return lowest

    def _fold_bearing(self, fold: int) -> float:
        """Return a fold's bearing from the first, in radians."""
        return 2 * math.pi * fold / self._cage.fold_count

    def _steel_m(self, fold: int, z_m: float) -> complex:
        """Return where a fold's bond ends: on a tube's axis, or on a lattice's leg or rung."""
        legs = self._cage.legs
        if not legs:
            return 0j
        bearing = self._fold_bearing(fold)
        half_corner = math.pi / legs.number
        from_face = math.remainder(bearing - legs.turn_rad - half_corner, 2 * half_corner)
        to_face_m = self._cage.mast_at_m(z_m) * math.cos(half_corner)
        place_m = cmath.rect(to_face_m / math.cos(from_face), bearing)
        for corner_m in self._corners_m(legs, z_m):
            if abs(corner_m - place_m) < 2 * legs.radius_m:
                return corner_m
        return place_m

    def add_fold(self, fold: int, foot_m: float, bonds_m: set[float]) -> int:
        """Add one fold and its bonds, and return the index of its lowest wire.

        It runs from its foot up to its highest bond.
        """
        cage = self._cage
        lowest = len(self.wires)
        radius_m = cage.fold_radius_m
        ohms_per_m = cage.metal.fold_ohms_per_m

        def at(z_m: float) -> Point:
            return _point(cmath.rect(cage.fold_at_m(z_m), self._fold_bearing(fold)), z_m)

        for low_m, high_m, segments in self._upright:
            if foot_m <= low_m and high_m <= max(bonds_m):
                self.wires.append(Wire(at(low_m), at(high_m), radius_m, segments, ohms_per_m))
        for z_m in sorted(bonds_m):
            self._add_strut(at(z_m), _point(self._steel_m(fold, z_m), z_m), radius_m, ohms_per_m)
        return lowest

    def add_rungs(self, legs: Legs, z_m: float) -> None:
        """Add the rungs that share the bonds' current among the legs, unless each has a bond."""
        if not legs.turn_rad and legs.number == self._cage.fold_count:
            return
        places_m = self._corners_m(legs, z_m)
        for fold in range(self._cage.fold_count):
            place_m = self._steel_m(fold, z_m)
            if min(abs(place_m - each) for each in places_m) > _SAME_PLACE_M:
                places_m.append(place_m)
        places_m.sort(key=cmath.phase)
        for start_m, end_m in pairwise([*places_m, places_m[0]]):
            self._add_strut(
                _point(start_m, z_m), _point(end_m, z_m), legs.radius_m, self._leg_ohms_per_m
            )

    def hub(self, z_m: float) -> Point:
        """Return the point of the axis to which things at this level are joined.

        On a lattice, the first call adds a brace to it from each leg.
        """
        cage = self._cage
        legs = cage.legs
        if not legs or z_m > cage.height_m:
            return (0, 0, z_m)
        if z_m not in self._hubs:
            self._hubs[z_m] = (0, 0, z_m + min(_HUB_RISE_M, cage.mast_at_m(z_m) / 2))
            for corner_m in self._corners_m(legs, z_m):
                self._add_strut(
                    _point(corner_m, z_m),
                    self._hubs[z_m],
                    TUBING_RADIUS_M,
                    self._metal.tubing_ohms_per_m,
                )
        return self._hubs[z_m]

    def add_pole(self, levels_m: list[float]) -> None:
        """Add the pole, from the mast's top up through each level."""
        radius_m = min(TUBING_RADIUS_M, self._cage.mast_at_m(self._cage.height_m))
        for low_m, high_m in pairwise([self._cage.height_m, *levels_m]):
            self._add_line(
                self.hub(low_m), self.hub(high_m), radius_m, self._metal.tubing_ohms_per_m
            )

    def add_rods(self, rods: tuple[Rod, ...], level_m: float) -> None:
        """Add the rods of a beam or a hat at this level."""
        z_m = self.hub(level_m)[2]
        for rod in rods:
            if rod.insulated:
                self.insulated.append(len(self.wires))
            start_m = _point(rod.start_m * _TURN, z_m)
            end_m = _point(rod.end_m * _TURN, z_m)
            self._add_line(start_m, end_m, TUBING_RADIUS_M, self._metal.tubing_ohms_per_m)

    def add_guys(self) -> None:
        """Add the guys, if there are any: one from each leg, or else all from the hub."""
        cage = self._cage
        legs = cage.legs
        guys = cage.guys
        if not guys:
            return
        top_m = cage.height_m
        rim_m = cage.mast_at_m(top_m)
        first_rad = legs.turn_rad if legs else 0.0
        for guy in range(guys.number):
            outward = cmath.rect(1, first_rad + 2 * math.pi * guy / guys.number)
            if legs and legs.number == guys.number:
                start_m = _point(self._corners_m(legs, top_m)[guy], top_m)
            else:
                start_m = self.hub(top_m)
            tip_m = _point(outward * (rim_m + guys.reach_m * _TURN), top_m - guys.drop_m)
            self._add_line(start_m, tip_m, guys.radius_m, self._metal.guy_ohms_per_m)


def _pole_levels(cage: Cage, beams_m: list[float], least_m: float) -> dict[float, float]:
    """Return where the pole's tip and each beam on it go. One too near the level below joins it."""
    clear_of_hub_m = _HUB_RISE_M + 4 * TUBING_RADIUS_M if cage.legs else 0
    lowest_m = cage.height_m + max(least_m / 4, clear_of_hub_m)
    placed = {}
    below_m = cage.height_m
    for height_m in sorted({cage.height_m + cage.pole_m, *beams_m}):
        if height_m > max(lowest_m, below_m + 4 * TUBING_RADIUS_M):
            below_m = height_m
        placed[height_m] = below_m
    return placed


def straight_wires(
    tower: Tower, stub_ft: float, divide: Divider, bond_segments: int, least_m: float
) -> Wires:
    """Return the tower wire by wire, with each beam's real boom and elements.

    `bond_segments` is the number in the shortest bond, and no two levels of the mast are nearer
    than `least_m`.
    """
    antenna = antenna_of(tower)
    cage = antenna.cage
    top_m = cage.height_m
    stub_m = (tower.height_ft - antenna.stub_limit.check(stub_ft)) * METRES_PER_FOOT
    skirt_m = cage.skirt_m or stub_m
    upper_m = cage.upper_skirt_m or top_m
    beams_m = [beam_height_m(tower, beam) for beam in tower.all_beams]
    placed = _spaced([top_m, upper_m, skirt_m, stub_m, *(z for z in beams_m if z < top_m)], least_m)
    on_pole = _pole_levels(cage, [z for z in beams_m if z > top_m], least_m)

    built = _WireListBuilder(cage, sorted({0.0, *placed.values()}), divide, bond_segments)
    grounded = built.add_mast()
    lower_bonds_m = {placed[stub_m], placed[skirt_m]}
    upper_bonds_m = {placed[upper_m], top_m} if cage.upper_skirt_m else set()
    fed = []
    tuned = []
    for fold in range(cage.fold_count):
        fed.append(built.add_fold(fold, 0.0, lower_bonds_m))
        if upper_bonds_m:
            tuned.append(built.add_fold(fold, placed[upper_m], upper_bonds_m))
    if cage.legs:
        for z_m in sorted(lower_bonds_m | upper_bonds_m):
            built.add_rungs(cage.legs, z_m)

    built.add_pole(sorted(set(on_pole.values()) - {top_m}))
    for beam, z_m in zip(tower.all_beams, beams_m, strict=True):
        built.add_rods(beam_rods(beam), (on_pole | placed)[z_m])
    if tower.hat_ft:
        reach_m = cage.mast_at_m(top_m) + tower.hat_ft * METRES_PER_FOOT
        built.add_rods(spokes(int(tower.hat_spokes), reach_m), top_m)
    built.add_guys()
    moved_m = max(abs(new - old) for old, new in placed.items())
    return Wires(built.wires, grounded, fed, tuned, built.insulated, moved_m)
