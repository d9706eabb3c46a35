"""The conductors that the full-wave model solves, in metres. Heights are above the ground.

The cage is the whole frame of mast, folds and top load. It is not the bundle of wires that
`Tower.cage_wires` describes, which is one thick fold here.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

from unipol_engine.arrays import Floats

# Booms, elements, spokes and poles are tubing of about an inch. Only its logarithm matters.
TUBING_RADIUS_M = 0.015
# A guy is 3/8 in strand.
GUY_RADIUS_M = 0.0048
# A fold nearer to the axis of a tube or a leg than this many radii draws its current to one side.
LEAST_CLEARANCE = 1.1
# The hat that stands in for a beam has this many spokes.
STAND_IN_SPOKES = 4

Height = TypeVar("Height", float, Floats)


class Legs(NamedTuple):
    """A lattice as its legs. Their `radius_m` includes an allowance for the bracing.

    `turn_rad` is the bearing of a leg from the first fold: 0 if that hangs off a corner.
    """

    number: int
    radius_m: float
    turn_rad: float


class Guys(NamedTuple):
    """Equal wires that slope down from the top. The angle is from the vertical."""

    number: int
    length_m: float
    angle_rad: float
    radius_m: float = GUY_RADIUS_M

    @property
    def reach_m(self) -> float:
        """How far the guys' ends are from the mast."""
        return self.length_m * math.sin(self.angle_rad)

    @property
    def drop_m(self) -> float:
        """How far the guys' ends are below the top."""
        return self.length_m * math.cos(self.angle_rad)


class Hat(NamedTuple):
    """The spokes that stand in for a beam. They reach `reach_m` beyond the mast or the pole."""

    height_m: float
    reach_m: float


class Metal(NamedTuple):
    """The resistance of a metre of each kind of conductor at 1 MHz.

    It is for one fold, one tube and one guy, but for the whole mast.
    """

    fold_ohms_per_m: float = 0.0
    mast_ohms_per_m: float = 0.0
    tubing_ohms_per_m: float = 0.0
    guy_ohms_per_m: float = 0.0

    def scaled(self, size: float) -> "Metal":
        """Return the metal of an exact scale model, whose lengths are multiplied by `size`.

        Such a model has the same resistance from end to end at the frequency divided by `size`.
        """
        return Metal(*(ohms_per_m / math.sqrt(size) for ohms_per_m in self))


LOSSLESS = Metal()


@dataclass(frozen=True, kw_only=True)
class Cage:
    """A mast with its folds and its top load, but with no stub.

    The mast is a tube, or with `legs` so many wires on a circle. Its radius and the folds' distance
    from the axis are those at the ground; each shrinks by its `lean` for every metre of height.

    The folds end in a bond at `skirt_m`, or if that is None at the stub. An upper skirt hangs from
    the top down to `upper_skirt_m`. The hat at the top reaches `hat_m` from the mast.
    """

    height_m: float
    mast_radius_m: float
    fold_radius_m: float
    fold_distance_m: float
    fold_count: int
    skirt_m: float | None
    upper_skirt_m: float | None = None
    pole_m: float = 0.0
    hat_m: float = 0.0
    hat_spokes: int = STAND_IN_SPOKES
    mast_lean: float = 0.0
    fold_lean: float = 0.0
    legs: Legs | None = None
    guys: Guys | None = None
    other_hats: tuple[Hat, ...] = ()
    tubing_radius_m: float = TUBING_RADIUS_M
    metal: Metal = LOSSLESS

    def mast_at_m(self, height_m: Height) -> Height:
        """Return the radius of the tube, or of the circle on which the legs stand."""
        return self.mast_radius_m - self.mast_lean * height_m

    def steel_at_m(self, height_m: Height) -> Height:
        """Return the distance from the axis to where a bond meets the tube, a leg or a face."""
        if self.legs:
            return self.mast_at_m(height_m) * math.cos(self.legs.turn_rad)
        return self.mast_at_m(height_m)

    def fold_at_m(self, height_m: Height) -> Height:
        """Return the distance from the axis to a fold."""
        return self.fold_distance_m - self.fold_lean * height_m

    def gap_at_m(self, height_m: float) -> float:
        """Return the gap between a fold and the steel, which is the length of a bond."""
        return self.fold_at_m(height_m) - self.steel_at_m(height_m)

    def least_gap_at_m(self, height_m: float) -> float:
        """Return the least gap that keeps a fold clear of the mast."""
        if self.legs:
            return LEAST_CLEARANCE * self.legs.radius_m + 2 * self.fold_radius_m
        return (LEAST_CLEARANCE - 1) * self.mast_at_m(height_m) + 2 * self.fold_radius_m

    def equivalent_radius_at_m(self, height_m: float) -> float:
        """Return the radius of the tube that has the mast's capacitance.

        For n legs of radius a, on a circle of radius R, it is (n a R^(n-1))^(1/n).
        """
        circle_m = self.mast_at_m(height_m)
        if not self.legs:
            return circle_m
        number = self.legs.number
        return math.pow(number * self.legs.radius_m * circle_m ** (number - 1), 1 / number)

    @property
    def highest_stub_m(self) -> float:
        """The height of the skirt's top; or of the mast's, if the folds end at the stub."""
        return self.height_m if self.skirt_m is None else self.skirt_m

    @property
    def top_load_reach_m(self) -> float:
        """How far from the axis the widest hat or the guys reach."""
        top_m = self.mast_at_m(self.height_m)
        reaches_m = [top_m + self.hat_m]
        if self.guys:
            reaches_m.append(top_m + self.guys.reach_m)
        for hat in self.other_hats:
            reaches_m.append(self.mast_at_m(min(hat.height_m, self.height_m)) + hat.reach_m)
        return max(reaches_m)

    def widened(self, radius: float, gap: float) -> "Cage":
        """Return this cage with the mast's width, and the folds' gap, multiplied by these factors.

        The gap stops shrinking where the folds would no longer clear the mast.
        """
        legs = self.legs
        if legs:
            legs = legs._replace(radius_m=legs.radius_m * radius)
        wider = replace(
            self,
            mast_radius_m=self.mast_radius_m * radius,
            mast_lean=self.mast_lean * radius,
            legs=legs,
        )

        def fold_m(height_m: float) -> float:
            gap_m = max(self.gap_at_m(height_m) * gap, wider.least_gap_at_m(height_m))
            return wider.steel_at_m(height_m) + gap_m

        foot_m = fold_m(0.0)
        top_m = fold_m(self.height_m)
        return replace(wider, fold_distance_m=foot_m, fold_lean=(foot_m - top_m) / self.height_m)

    def scaled(self, size: float) -> "Cage":
        """Return an exact scale model, with every length multiplied by `size`."""
        legs = self.legs
        if legs:
            legs = legs._replace(radius_m=legs.radius_m * size)
        guys = self.guys
        if guys:
            guys = guys._replace(length_m=guys.length_m * size, radius_m=guys.radius_m * size)
        hats = tuple(Hat(hat.height_m * size, hat.reach_m * size) for hat in self.other_hats)
        return replace(
            self,
            height_m=self.height_m * size,
            mast_radius_m=self.mast_radius_m * size,
            fold_radius_m=self.fold_radius_m * size,
            fold_distance_m=self.fold_distance_m * size,
            skirt_m=None if self.skirt_m is None else self.skirt_m * size,
            upper_skirt_m=None if self.upper_skirt_m is None else self.upper_skirt_m * size,
            pole_m=self.pole_m * size,
            hat_m=self.hat_m * size,
            legs=legs,
            guys=guys,
            other_hats=hats,
            tubing_radius_m=self.tubing_radius_m * size,
            metal=self.metal.scaled(size),
        )
