"""A tower as the full-wave model sees it: conductors in metres, and the lumped parts on them."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from unipol_engine.checks import InputError, Limit
from unipol_engine.tower import LEGS, METRES_PER_FOOT, METRES_PER_INCH, Tower
from unipol_engine.wire.cage import Cage, Guys, Legs
from unipol_engine.wire.clearances import check_clearances
from unipol_engine.wire.metal import metal_of
from unipol_engine.wire.top_load import with_beams

LIGHT_M_PER_S = 299_792_458.0
# The radius of the tube that stands in for a lattice, in widths of its face, after L. B. Cebik.
MAST_RADIUS_PER_FACE = {"triangle": 0.37, "square": 0.56, "round": 0.5}
# A lattice's bracing makes it as thick, electrically, as this many times its bare legs.
BRACING = 1.1
# The height of the ring of wire that joins the folds' feet. Only its logarithm matters.
_RING_HEIGHT_M = 2.0
# The electrical heights that the model solves.
HEIGHT_RANGE_DEG = (2.0, 720.0)
# The skirt and the hat are taken as thin beside the wavelength.
_WIDEST_WAVELENGTHS = 0.1


@dataclass(frozen=True, kw_only=True)
class Lumped:
    """The parts of an antenna that are not wires.

    The `foot` parts are in series with the mast's foot, and `ground_ohms` carries the net current
    of mast and folds. From the folds' feet outwards come `ring_pf` across, `ring_uh` in series,
    `shunt_pf` across, and the `lead` in series. `upper_pf` tunes a split skirt's upper half.
    """

    foot_ohms: float = 0.0
    foot_uh: float = 0.0
    ground_ohms: float = 0.0
    ring_pf: float = 0.0
    ring_uh: float = 0.0
    lead_ohms: float = 0.0
    lead_uh: float = 0.0
    shunt_pf: float = 0.0
    upper_pf: float = 400.0


@dataclass(frozen=True)
class Antenna:
    """A cage with its lumped parts, at a frequency.

    Stubs are placed from `top_ft`, the owner's height, even where a fit has changed the mast.
    A fit that shortens it shortens the owner's foot too, so that no stub is left in the air.
    """

    cage: Cage
    lumped: Lumped
    frequency_khz: float
    top_ft: float
    metres_per_foot: float = METRES_PER_FOOT

    @property
    def highest_stub_ft(self) -> float:
        """The distance from the top to the highest place for a stub."""
        return max(0.0, self.top_ft - self.cage.highest_stub_m / self.metres_per_foot)

    @property
    def stub_limit(self) -> Limit:
        """The range of the stub's distance from the top."""
        highest_ft = max(0.0, self.highest_stub_ft - 1e-11)  # feet to metres and back is not exact
        return Limit("distance of the stub from the top", highest_ft, self.top_ft, "ft")

    @property
    def frequency_range_khz(self) -> tuple[float, float]:
        """The frequencies at which the antenna is within `HEIGHT_RANGE_DEG`, and thin enough."""
        cage = self.cage
        khz_per_deg = LIGHT_M_PER_S / 1e3 / 360 / (cage.height_m + cage.pole_m)
        reach_m = max(cage.fold_distance_m, cage.top_load_reach_m / 2)
        thin_khz = _WIDEST_WAVELENGTHS * LIGHT_M_PER_S / 1e3 / reach_m
        shortest_deg, tallest_deg = HEIGHT_RANGE_DEG
        return shortest_deg * khz_per_deg, min(tallest_deg * khz_per_deg, thin_khz)

    def check_frequency(self, frequency_khz: float) -> None:
        """Raise InputError if the model cannot solve the antenna at this frequency."""
        low_khz, high_khz = self.frequency_range_khz
        if not low_khz <= frequency_khz <= high_khz:
            raise InputError(
                f"The full-wave model solves this tower from {math.ceil(low_khz)} to "
                f"{math.floor(high_khz)} kHz, not at {frequency_khz:g}. It must be "
                f"{HEIGHT_RANGE_DEG[0]:g} to {HEIGHT_RANGE_DEG[1]:g} degrees high, and narrow "
                "beside a wavelength."
            )


def _mast_radius_m(tower: Tower, above_ground_ft: float) -> float:
    """Return the radius of the circle of legs, if their size is known; or else of the tube."""
    side_m = tower.side_at_in(above_ground_ft) * METRES_PER_INCH
    if tower.leg_radius_in:
        return side_m / 2 / math.sin(math.pi / LEGS[tower.section])
    return MAST_RADIUS_PER_FACE[tower.section] * side_m


def _legs(tower: Tower) -> Legs | None:
    """Return the tower's legs, thickened for the bracing; or None if their size is not known."""
    if not tower.leg_radius_in:
        return None
    number = LEGS[tower.section]
    # The equivalent radius of n legs goes as the nth root of their own.
    radius_m = tower.leg_radius_in * METRES_PER_INCH * BRACING**number
    turn_rad = 0.0 if tower.folds == "apex" else math.pi / number
    return Legs(number, radius_m, turn_rad)


def _guys(tower: Tower) -> Guys | None:
    """Return the tower's bonded guys, or None if it has none."""
    if not tower.guys_ft:
        return None
    length_m = tower.guys_ft * METRES_PER_FOOT
    return Guys(int(tower.guy_count), length_m, math.radians(tower.guy_angle_deg))


def _cage_of(tower: Tower) -> Cage:
    """Return the tower's conductors, all but its beams."""

    def above_ground_m(from_top_ft: float) -> float:
        return (tower.height_ft - from_top_ft) * METRES_PER_FOOT

    height_m = above_ground_m(0)
    mast_radius_m = _mast_radius_m(tower, 0)
    fold_distance_m = tower.fold_distance_in * METRES_PER_INCH
    top_distance_m = tower.fold_distance_at_in(tower.height_ft) * METRES_PER_INCH
    return Cage(
        height_m=height_m,
        mast_radius_m=mast_radius_m,
        fold_radius_m=tower.fold_radius_in * METRES_PER_INCH,
        fold_distance_m=fold_distance_m,
        fold_count=int(tower.wires),
        skirt_m=above_ground_m(tower.skirt_top_ft) if tower.upper_folds else None,
        upper_skirt_m=above_ground_m(tower.upper_skirt_ft) if tower.upper_skirt_ft else None,
        pole_m=tower.pole_ft * METRES_PER_FOOT,
        hat_m=tower.hat_ft * METRES_PER_FOOT,
        hat_spokes=int(tower.hat_spokes),
        mast_lean=(mast_radius_m - _mast_radius_m(tower, tower.height_ft)) / height_m,
        fold_lean=(fold_distance_m - top_distance_m) / height_m,
        legs=_legs(tower),
        guys=_guys(tower),
        metal=metal_of(tower),
    )


def _ring_pf_and_uh(cage: Cage) -> tuple[float, float]:
    """Return the pF and uH that a taper adds to the ring that joins the folds' feet.

    A uniform tower's ring is short, and is left to the feed's own capacitance and lead-in. A wide
    base can make it 30 m longer. It is taken as a wire of radius a at a height h, which has 55.6 /
    ln(2h/a) pF and 0.2 ln(2h/a) uH a metre. It is fed at one fold. If each of n folds draws 1/n of
    the current, the squares of the currents in the ring's n sides add up to (n^2 - 1) / 12n.
    """
    count = cage.fold_count
    if count == 1:
        return 0.0, 0.0
    added_side_m = 2 * math.sin(math.pi / count) * cage.fold_lean * cage.height_m
    logarithm = math.acosh(1 + _RING_HEIGHT_M / cage.fold_radius_m)
    pf = 55.63 / logarithm * count * added_side_m
    uh = 0.2 * logarithm * (count**2 - 1) / (12 * count) * added_side_m
    return pf, uh


@lru_cache(maxsize=32)
def antenna_of(tower: Tower) -> Antenna:
    """Return the tower as the model solves it, or raise InputError with why it cannot."""
    cage = _cage_of(tower)
    check_clearances(tower, cage)
    ring_pf, ring_uh = _ring_pf_and_uh(cage)
    lumped = Lumped(
        ground_ohms=tower.loss_ohms,
        foot_uh=tower.inductance_uh,
        ring_pf=ring_pf,
        ring_uh=ring_uh,
        lead_uh=tower.lead_uh,
        shunt_pf=tower.shunt_pf,
        upper_pf=tower.upper_pf,
    )
    antenna = Antenna(with_beams(cage, tower), lumped, tower.frequency_khz, tower.height_ft)
    antenna.check_frequency(tower.frequency_khz)
    return antenna


def varied(
    antenna: Antenna,
    *,
    size: float = 1.0,
    radius: float = 1.0,
    gap: float = 1.0,
    extra_hat_m: float = 0.0,
) -> Antenna:
    """Return the antenna with changes to the things that a fit may doubt about it.

    `radius` multiplies the mast's width at every height, and `gap` the folds' distance from it,
    which stops short of the steel. `extra_hat_m` lengthens the spokes of the hat at the top. Then
    `size` multiplies every length, the height among them, to make an exact scale model.
    """
    cage = antenna.cage
    if radius != 1 or gap != 1:
        cage = cage.widened(radius, gap)
    cage = replace(cage, hat_m=max(0.0, cage.hat_m + extra_hat_m)).scaled(size)
    return replace(antenna, cage=cage, metres_per_foot=antenna.metres_per_foot * min(1.0, size))
