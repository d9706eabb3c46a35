"""Detuning a grounded tower near an AM station: the part for its skirt's foot, and the skirt.

The null is the setting of that part at which the tower re-radiates least. See
docs/reference/detuning.md.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from unipol_engine.checks import InputError
from unipol_engine.detuning.reradiation import Reradiation, reradiation, wavelength_m
from unipol_engine.detuning.station import Station
from unipol_engine.tower import METRES_PER_FOOT, Tower
from unipol_engine.wire.antenna import Antenna, antenna_of

# A tower counts as detuned once it re-radiates this much less than it did bare.
DETUNED_DB = 20
# The null is also judged this far either side of the carrier.
SIDEBAND_KHZ = 10
# What the range to order allows for, besides the steel. These are our own: the skirt's line
# impedance (which moves the setting by the same share), its electrical length, and the
# capacitance of the insulators and the box.
_IMPEDANCE_DOUBT = 0.1
_LENGTH_DOUBT = 0.03
_STRAY_PF = 30
# A slender leg's radius, in faces.
_SLENDER_LEG = 0.015
# About the least that a variable capacitor can be set to.
_LEAST_PF = 25
# The lengths of skirt that are tried, longest first.
_SKIRT_WAVELENGTHS = (0.2, 0.18, 0.16, 0.14, 0.11, 0.08, 0.05)
# The top of a tower is left free for its antennas.
_HIGHEST_SKIRT_SHARE = 0.9


class PartSetting(NamedTuple):
    """A capacitor or a coil, by its susceptance: positive for a capacitor."""

    siemens: float
    frequency_khz: float

    @property
    def capacitor_pf(self) -> float | None:
        """The capacitance, C = B / (2 pi f); or None if the part is a coil."""
        if self.siemens < 0:
            return None
        return self.siemens / siemens_per_pf(self.frequency_khz)

    @property
    def inductor_uh(self) -> float | None:
        """The inductance, L = -1 / (2 pi f B); or None if the part is a capacitor."""
        if self.siemens >= 0:
            return None
        return 1e3 / (2 * math.pi * self.frequency_khz * -self.siemens)


def siemens_per_pf(frequency_khz: float) -> float:
    """Return the susceptance of one picofarad: B = 2 pi f C."""
    return 2 * math.pi * frequency_khz * 1e-9


class Order(NamedTuple):
    """The part to order: it must adjust from `low` to `high`.

    Where the null might need either a coil or a capacitor, the part is a capacitor with a
    `fixed_coil` across it.
    """

    low: PartSetting
    high: PartSetting
    fixed_coil: PartSetting | None

    @property
    def fixed_siemens(self) -> float:
        """The susceptance of the fixed coil, or 0 if there is none."""
        return self.fixed_coil.siemens if self.fixed_coil else 0.0

    @property
    def net_siemens(self) -> tuple[float, float]:
        """The range of the susceptance of both parts together."""
        return self.low.siemens + self.fixed_siemens, self.high.siemens + self.fixed_siemens

    def as_set(self, net: PartSetting) -> PartSetting:
        """Return the adjustable part's setting at which both parts together make `net`."""
        return net._replace(siemens=net.siemens - self.fixed_siemens)


@dataclass(frozen=True)
class Detuning:
    """A neighbour, its skirt, and the settings that matter.

    `best` is the null and `worst` the greatest re-radiation. `greatest_current` is where a rigger
    who trims for the most current in the skirt would stop. `sideband_reduction_db` is the poorer
    of the two sidebands', with the part left at `best`.
    """

    tower: Tower
    station: Station
    response: Reradiation
    best: PartSetting
    worst: PartSetting
    greatest_current: PartSetting
    order: Order
    sideband_reduction_db: float

    @property
    def skirt_ft(self) -> float:
        """The skirt's length, from the ground up."""
        return self.tower.height_ft - self.tower.skirt_top_ft

    def reduction_db_at(self, setting: PartSetting) -> float:
        """Return how far the re-radiation is below the bare tower's. It is negative if above."""
        return float(self.response.reduction_db(setting.siemens))

    @property
    def reduction_db(self) -> float:
        """How far the re-radiation at the null is below the bare tower's."""
        return self.reduction_db_at(self.best)

    @property
    def detuned_span(self) -> tuple[PartSetting, PartSetting] | None:
        """The settings between which it is `DETUNED_DB` down, or None if it never is."""
        span = self.response.span_down(DETUNED_DB)
        if span is None:
            return None
        khz = self.tower.frequency_khz
        return PartSetting(span[0], khz), PartSetting(span[1], khz)


def _order(nulls_siemens: list[float], siemens_per_khz: float, khz: float) -> Order:
    """Return a part whose range holds all of these nulls, with room to spare.

    `siemens_per_khz` is how the null moves with frequency, and so with the skirt's length.
    """
    spare_siemens = (
        _IMPEDANCE_DOUBT * abs(nulls_siemens[0])
        + _LENGTH_DOUBT * abs(siemens_per_khz) * khz
        + _STRAY_PF * siemens_per_pf(khz)
    )
    low = min(nulls_siemens) - spare_siemens
    high = max(nulls_siemens) + spare_siemens
    least = _LEAST_PF * siemens_per_pf(khz)
    if low >= least or high <= -least:
        return Order(PartSetting(low, khz), PartSetting(high, khz), None)
    # The range comes too near to no part at all, so a fixed coil shifts it to where a capacitor
    # can cover it. A coil of under four times the least susceptance would be too large to wind.
    coil = min(low - least, -4 * least)
    return Order(
        PartSetting(low - coil, khz), PartSetting(high - coil, khz), PartSetting(coil, khz)
    )


def neighbour_antenna(tower: Tower) -> Antenna:
    """Return the neighbour as it is solved: its skirt always ends in a bond at its top."""
    return antenna_of(replace(tower, upper_folds=True))


def _null_with_other_steel(tower: Tower, station: Station) -> list[float]:
    """Return the null in siemens with the mast at its other extreme, as a list of one or none.

    Legs and rungs alone make the thinnest mast, and heavy diagonals nearly the thickest, which is
    the one that a tower has when its legs are not given.
    """
    if tower.section == "round":
        return []
    other_leg_in = 0.0 if tower.leg_radius_in else _SLENDER_LEG * tower.side_in
    try:
        other = neighbour_antenna(replace(tower, leg_radius_in=other_leg_in))
    except InputError:
        return []
    return [reradiation(other, station, tower.frequency_khz).field.least()]


def detune(tower: Tower, station: Station) -> Detuning:
    """Return the detuning of a neighbour with the skirt that it has, at the tower's frequency."""
    antenna = neighbour_antenna(tower)
    khz = tower.frequency_khz
    response = reradiation(antenna, station, khz)
    best = PartSetting(response.field.least(), khz)

    offset_khz = min(SIDEBAND_KHZ, khz / 50)
    nulls_siemens = []
    reductions_db = []
    for side_khz in (khz - offset_khz, khz + offset_khz):
        side = reradiation(antenna, station, side_khz)
        nulls_siemens.append(side.field.least())
        # A capacitor's susceptance rises with frequency, and a coil's falls.
        drift = (side_khz / khz) ** np.sign(best.siemens)
        reductions_db.append(float(side.reduction_db(best.siemens * drift)))
    siemens_per_khz = (nulls_siemens[1] - nulls_siemens[0]) / (2 * offset_khz)
    return Detuning(
        tower,
        station,
        response,
        best,
        worst=PartSetting(response.field.greatest(), khz),
        greatest_current=PartSetting(response.amps.greatest(), khz),
        order=_order([best.siemens, *_null_with_other_steel(tower, station)], siemens_per_khz, khz),
        sideband_reduction_db=min(reductions_db),
    )


def _skirt_lengths_ft(tower: Tower) -> list[float]:
    """Return the lengths worth trying, longest first, each rounded down to a handy step."""
    wavelength_ft = wavelength_m(tower.frequency_khz) / METRES_PER_FOOT
    longest_ft = _HIGHEST_SKIRT_SHARE * (tower.height_ft - tower.upper_skirt_ft)
    step_ft = 10.0 ** math.floor(math.log10(min(longest_ft, wavelength_ft / 5) / 5)) / 2
    lengths_ft = {min(share * wavelength_ft, longest_ft) for share in _SKIRT_WAVELENGTHS}
    return sorted({step_ft * math.floor(ft / step_ft) for ft in lengths_ft}, reverse=True)


def detune_with_best_skirt(tower: Tower, station: Station) -> Detuning:
    """Return the detuning with the longest skirt that a capacitor alone is sure to tune.

    Up to a quarter wave, a longer skirt has a deeper null, holds it further into the sidebands
    and carries less current. But its capacitor shrinks to nothing, and then becomes a coil.
    If no length suits a capacitor alone, the one that is best at the sidebands is taken.
    """
    tried: list[Detuning] = []
    refusals: list[InputError] = []
    for length_ft in _skirt_lengths_ft(tower):
        try:
            found = detune(replace(tower, skirt_top_ft=tower.height_ft - length_ft), station)
        except InputError as refusal:
            refusals.append(refusal)
            continue
        if found.best.siemens > 0 and found.order.fixed_coil is None:
            return found
        tried.append(found)
        if found.reduction_db < DETUNED_DB / 2:  # a shorter skirt will do no better
            break
    if not tried:
        raise refusals[0]
    return max(tried, key=lambda each: each.sideband_reduction_db)
