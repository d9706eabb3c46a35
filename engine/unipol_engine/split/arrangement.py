"""What a tower is like with a given skirt, split or not: its field, sidebands and capacitor."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.band import resonated_reflections
from unipol_engine.checks import InputError
from unipol_engine.split.trials import (
    SIDEBAND_KHZ,
    SplitLimits,
    field_by_capacitor,
    merit_mv_m,
    setting_error_pf,
)
from unipol_engine.tower import Tower
from unipol_engine.wire.antenna import Antenna, antenna_of
from unipol_engine.wire.radiation import field_mv_m
from unipol_engine.wire.skirt_stress import Tones, skirt_stress
from unipol_engine.wire.solver import Solution, impedances, solve

# Our own rule: a change of skirts is worth making for this much more field.
WORTHWHILE_GAIN = 0.02
# A setting's sharpness is the range of capacitors that keep this share of its field.
KEPT_FIELD_SHARE = 0.95
# Our own allowance for a tuning unit that is narrower than one series part.
_UNIT_VSWR_FACTOR = 2.0


class Sidebands(NamedTuple):
    """The feed's impedance at both sidebands, and the worse of their reflections.

    The reflection is that of the feed once one series part has resonated it at the carrier.
    """

    low_ohms: complex
    high_ohms: complex
    reflection: float

    @property
    def vswr(self) -> float:
        """The worse sideband's VSWR: (1 + reflection) / (1 - reflection)."""
        return (1 + self.reflection) / max(1 - self.reflection, 1e-9)


def sideband_frequencies_khz(antenna: Antenna) -> Floats:
    """Return the frequencies of the carrier, the lower sideband and the upper."""
    khz = antenna.frequency_khz + SIDEBAND_KHZ * np.array([0, -1, 1])
    return np.asarray(khz.clip(*antenna.frequency_range_khz))


def _sidebands(antenna: Antenna, stub_ft: float) -> Sidebands:
    """Return the sidebands of the antenna with this stub."""
    khz = sideband_frequencies_khz(antenna)
    stubs_ft = np.array([stub_ft], dtype=float)
    ohms = np.concatenate([impedances(antenna, stubs_ft, each) for each in khz.tolist()])
    reflection = float(resonated_reflections(ohms, khz).max())
    return Sidebands(complex(ohms[1]), complex(ohms[2]), reflection)


class Arrangement(NamedTuple):
    """A tower with its skirts and its stub, solved.

    The search marks a split as one that `must_go` if it is past the limits, or too sharp to set.
    """

    tower: Tower
    stub_ft: float
    solution: Solution
    field_mv_m: float
    sidebands: Sidebands
    must_go: bool = False

    @property
    def merit_mv_m(self) -> float:
        """The field, marked down if the band is very narrow."""
        return float(merit_mv_m(self.field_mv_m, self.sidebands.reflection))

    @property
    def lower_skirt_ft(self) -> float:
        """The lower skirt's length, from the ground up."""
        return self.tower.height_ft - self.tower.skirt_top_ft


def arrangement(tower: Tower, stub_ft: float) -> Arrangement:
    """Return the tower solved with its stub `stub_ft` from the top."""
    antenna = antenna_of(tower)
    solution = solve(antenna, stub_ft)
    return Arrangement(tower, stub_ft, solution, field_mv_m(solution), _sidebands(antenna, stub_ft))


def fields_with_and_without_mv_m(tower: Tower) -> tuple[float, float]:
    """Return a split tower's field, and the best that it has without its upper skirt.

    That is the better of its lower skirt alone and one skirt to the top. The stub hardly changes
    the field, so each is taken with the stub at the lower skirt's top.
    """

    def field_of(skirted: Tower) -> float:
        return field_mv_m(solve(antenna_of(skirted), tower.skirt_top_ft))

    lower_alone = replace(tower, upper_skirt_ft=0)
    to_the_top = replace(lower_alone, skirt_top_ft=0)
    return field_of(tower), max(field_of(lower_alone), field_of(to_the_top))


class UpperCapacitor(NamedTuple):
    """What the upper skirt's capacitor bears, and how sharp its setting is.

    `rms_volts` is the carrier's alone; `peak_volts` and `rms_amps` include the modulation. The
    field keeps `KEPT_FIELD_SHARE` from `low_pf` to `high_pf`; either is None if it does so to the
    end of the searched range. It is least, `worst_mv_m`, at `worst_pf`. A real tower's same
    tuning may lie `error_pf` either side.
    """

    pf: float
    rms_volts: float
    peak_volts: float
    rms_amps: float
    low_pf: float | None
    high_pf: float | None
    worst_pf: float
    worst_mv_m: float
    error_pf: float

    @property
    def is_sharp(self) -> bool:
        """Whether the range is so narrow that a real tower's setting may lie outside it."""
        edges_pf = [pf for pf in (self.low_pf, self.high_pf) if pf]
        return any(abs(pf - self.pf) < self.error_pf for pf in edges_pf)


def upper_capacitor(
    option: Arrangement, power_watts: float, modulation_percent: float
) -> UpperCapacitor:
    """Return the capacitor of an arrangement that has an upper skirt, at this power.

    Its current is 2 pi f C V. At a depth of modulation m, the crest is sqrt(2) (1 + m) times the
    carrier's RMS volts, and the RMS current is sqrt(1 + m^2 / 2) times the carrier's.
    """
    tower = option.tower
    depth = modulation_percent / 100
    volts = option.solution.upper_volts * math.sqrt(power_watts)
    amps = volts * 2 * math.pi * tower.frequency_khz * tower.upper_pf * 1e-9
    antenna = antenna_of(tower)
    capacitors_pf, fields = field_by_capacitor(antenna, option.stub_ft)
    weak_pf = capacitors_pf[fields < KEPT_FIELD_SHARE * option.field_mv_m].tolist()
    return UpperCapacitor(
        pf=tower.upper_pf,
        rms_volts=volts,
        peak_volts=volts * math.sqrt(2) * (1 + depth),
        rms_amps=amps * math.sqrt(1 + depth**2 / 2),
        low_pf=max((pf for pf in weak_pf if pf < tower.upper_pf), default=None),
        high_pf=min((pf for pf in weak_pf if pf > tower.upper_pf), default=None),
        worst_pf=float(capacitors_pf[fields.argmin()]),
        worst_mv_m=float(fields.min()),
        error_pf=float(setting_error_pf(antenna, np.array(tower.upper_pf))),
    )


def is_buildable(option: Arrangement, limits: SplitLimits) -> bool:
    """Return whether the skirts keep to the limits over the channel, and are not sharp to set.

    Finding the tuning unit is slow, so it is done only in doubt. Whatever the unit, a sideband
    draws at most its VSWR at the transmitter times its usual power.
    """
    tower = option.tower
    if tower.upper_skirt_ft and upper_capacitor(option, limits.watts, 0).is_sharp:
        return False
    antenna = antenna_of(tower)

    def bears(tones: Tones) -> bool:
        stress = skirt_stress(antenna, option.stub_ft, tones)
        within_volts = stress.peak_volts <= limits.most_peak_volts
        return within_volts and stress.upper_rms_amps <= limits.most_rms_amps

    carrier_khz, low_khz, high_khz = sideband_frequencies_khz(antenna)
    khz = np.array([[carrier_khz, high_khz], [carrier_khz, low_khz]])
    most_vswr = _UNIT_VSWR_FACTOR * option.sidebands.vswr
    most_watts = limits.watts * np.array([[1, most_vswr], [1, most_vswr]])
    if bears(Tones(khz, most_watts, limits.depth)):  # with the worst of units
        return True
    if limits.tones_at is None:
        return False
    if not bears(Tones.carrier(carrier_khz, limits.watts, limits.depth)):  # even under a low tone
        return False
    try:
        return bears(limits.tones_at(tower, option.stub_ft))
    except InputError:  # no unit can be made for this load
        return False
