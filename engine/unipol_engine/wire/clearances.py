"""Refusals, with their causes, of towers whose parts are too close for the full-wave model."""

import cmath
import math

from unipol_engine.checks import InputError, Length
from unipol_engine.tower import METRES_PER_FOOT, METRES_PER_INCH, Tower
from unipol_engine.wire.cage import Cage, Legs


def check_clearances(tower: Tower, cage: Cage) -> None:
    """Raise InputError unless the model can tell each of the cage's conductors from the others."""
    _check_gap(tower, cage)
    if cage.legs:
        _check_outside_the_lattice(tower, cage, cage.legs)
    _check_between_folds(tower)
    _check_skirts(tower)
    _check_guys(tower, cage)


def _check_gap(tower: Tower, cage: Cage) -> None:
    """Raise InputError if the folds are too near the mast, at the ground or at the top."""
    short_m = max(cage.least_gap_at_m(z) - cage.gap_at_m(z) for z in (0.0, cage.height_m))
    if short_m <= 0:
        return
    needed = Length(tower.spacing_in + short_m / METRES_PER_INCH, "in", ".2f")
    if cage.legs:
        raise InputError(
            "The folds would be inside the steel, or all but touch it. The spacing is measured "
            "from the middle of a leg, and must be over ",
            needed,
            ".",
        )
    remedy = "." if tower.section == "round" else ", or the radius of the tower's legs."
    raise InputError(
        "The folds are too close to the round mast that stands in for the tower in the "
        "full-wave model. It needs a separation over ",
        needed,
        remedy,
    )


def _check_outside_the_lattice(tower: Tower, cage: Cage, legs: Legs) -> None:
    """Raise InputError if any fold is inside the lattice, or too near a leg.

    All folds are as far from the axis as the first, so if that hangs off a face, another may be
    inside a corner.
    """
    corner_rad = 2 * math.pi / legs.number
    circle_m = cage.mast_radius_m
    to_face_m = circle_m * math.cos(corner_rad / 2)
    for fold in range(cage.fold_count):
        bearing_rad = 2 * math.pi * fold / cage.fold_count
        from_leg_rad = math.remainder(bearing_rad - legs.turn_rad, corner_rad)
        from_face_rad = corner_rad / 2 - abs(from_leg_rad)
        inside = cage.fold_distance_m * math.cos(from_face_rad) < to_face_m
        to_leg_m = abs(cmath.rect(cage.fold_distance_m, from_leg_rad) - circle_m)
        if inside or to_leg_m < cage.least_gap_at_m(0.0):
            raise InputError(
                f"Of {tower.wires:g} folds spaced evenly round the tower, one would be inside the "
                f"steel. Hang them off the corners, use {legs.number} folds, or widen the spacing."
            )


def _check_between_folds(tower: Tower) -> None:
    """Raise InputError if the folds would fill over half of the circle on which they hang."""
    distance_in = tower.fold_distance_at_in(tower.height_ft)
    radius_in = tower.radius_in
    if tower.cage_wires > 1:
        radius_in = max(radius_in, tower.cage_in / 4)
    if 4 * radius_in * tower.wires <= 2 * math.pi * distance_in:
        return
    if tower.cage_wires > 1:
        raise InputError(
            f"{tower.wires:g} cages, each ",
            Length(tower.cage_in, "in"),
            " across, would all but touch one another. Use narrower cages or a wider spacing.",
        )
    raise InputError(
        f"{tower.wires:g} folds of radius ",
        Length(tower.radius_in, "in"),
        " would all but touch one another. Use thinner wire, fewer wires or a wider spacing.",
    )


def _check_skirts(tower: Tower) -> None:
    """Raise InputError if a skirt, or the gap between two, is shorter than the skirt's radius."""
    lowest_ft = tower.fold_distance_in / 12
    if tower.height_ft - tower.skirt_top_ft < lowest_ft:
        lowest = Length(lowest_ft, style=".2f")
        raise InputError("The skirt must reach at least ", lowest, " above the ground.")
    if not tower.upper_skirt_ft:
        return
    if not tower.upper_folds:
        raise InputError("A split skirt needs its lower wires to go on past the stub to a bond.")
    least_ft = tower.fold_distance_at_in(tower.height_ft) / 12
    if not least_ft <= tower.upper_skirt_ft <= tower.skirt_top_ft - least_ft:
        raise InputError(
            "An upper skirt must be at least ",
            Length(least_ft, style=".2f"),
            " long, and end as far above the lower one. It is ",
            Length(tower.upper_skirt_ft),
            " long, and the lower one ends ",
            Length(tower.skirt_top_ft),
            " from the top.",
        )


def _check_guys(tower: Tower, cage: Cage) -> None:
    """Raise InputError if the guys would run along a tapered mast, or all but touch the ground."""
    if not cage.guys:
        return
    least_deg = 2 * math.degrees(math.atan(max(cage.mast_lean, cage.fold_lean)))
    if tower.guy_angle_deg < least_deg:
        raise InputError(
            f"Guys at {tower.guy_angle_deg:g} degrees would run along the steel of this tapered "
            f"tower. Their angle must be at least {math.ceil(least_deg)} degrees."
        )
    # The tip of a guy that all but touches the ground has a capacitance that no mesh resolves.
    tip_m = cage.height_m - cage.guys.drop_m
    if tip_m < 10 * cage.guys.radius_m:
        raise InputError(
            "The guys all but reach the ground: they end ",
            Length(tip_m / METRES_PER_FOOT, style=".2f"),
            " above it. Give only the length that is bonded to the top.",
        )
