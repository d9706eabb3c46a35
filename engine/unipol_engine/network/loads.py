"""What a network is to match: three impedances, a sweep, and the channel between them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import InputError, Limit

FREQUENCY_LIMIT = Limit("frequency", 1, 1e8, "kHz")
OFFSET_LIMIT = Limit("sideband offset", 0.001, 1e6, "kHz")
POWER_LIMIT = Limit("carrier power", 0.001, 1e7, "W")
MODULATION_LIMIT = Limit("modulation", 0, 200, "%")
LOAD_RESISTANCE_LIMIT = Limit("load resistance", 0.001, 1e6, "ohms")
LOAD_REACTANCE_LIMIT = Limit("load reactance", -1e6, 1e6, "ohms")
# Lets a sweep written in MHz cover its own end points once they are turned into kHz.
_ROUNDING = 1e-12
# The number of modulating tones that are tried, up to the channel's edge.
_TONE_COUNT = 100


def check_load_point(frequency_khz: float, impedance_ohms: complex) -> None:
    """Refuse a frequency or an impedance that is out of range for a load."""
    FREQUENCY_LIMIT.check(frequency_khz)
    for limit, value in (
        (LOAD_RESISTANCE_LIMIT, impedance_ohms.real),
        (LOAD_REACTANCE_LIMIT, impedance_ohms.imag),
    ):
        limit._replace(what=f"{limit.what} at {frequency_khz:.10g} kHz").check(value)


def check_below(what: str, frequency_khz: float, above: str, above_khz: float) -> None:
    """Refuse a frequency that is not below another. `what` and `above` name the two."""
    if frequency_khz > above_khz * (1 - 1e-9):
        raise InputError(
            f"The {what} frequency must be below the {above} one, {above_khz:.10g} kHz, "
            f"not {frequency_khz:.10g}."
        )


@dataclass(frozen=True, kw_only=True)
class SidebandLoad:
    """A load at the upper sideband, the carrier and the lower sideband."""

    high_khz: float
    high_ohms: complex
    carrier_khz: float
    carrier_ohms: complex
    low_khz: float
    low_ohms: complex

    def __post_init__(self) -> None:
        for khz, ohms in zip(self.frequencies_khz, self.impedances_ohms, strict=True):
            check_load_point(khz, ohms)
        check_below("center", self.carrier_khz, "high", self.high_khz)
        check_below("low", self.low_khz, "center", self.carrier_khz)

    @property
    def frequencies_khz(self) -> Floats:
        """The three frequencies in SBNET's order: high, carrier, low."""
        return np.array([self.high_khz, self.carrier_khz, self.low_khz], dtype=float)

    @property
    def impedances_ohms(self) -> Complexes:
        """The three impedances in SBNET's order: high, carrier, low."""
        return np.array([self.high_ohms, self.carrier_ohms, self.low_ohms], dtype=complex)

    @property
    def offset_khz(self) -> float:
        """Half the distance between the sidebands."""
        return (self.high_khz - self.low_khz) / 2


class Sweep:
    """Impedance against frequency. R and X are interpolated linearly, never extrapolated."""

    def __init__(self, frequencies_khz: Floats, impedances_ohms: Complexes) -> None:
        khz = np.asarray(frequencies_khz, dtype=float)
        ohms = np.asarray(impedances_ohms, dtype=complex)
        if khz.ndim != 1 or khz.shape != ohms.shape or not khz.size:
            raise InputError("A sweep needs at least one frequency, and one impedance for each.")
        if not (np.isfinite(khz).all() and np.isfinite(ohms).all() and (khz >= 0).all()):
            raise InputError("A sweep needs finite impedances, and no negative frequency.")
        self.frequencies_khz: Floats
        self.frequencies_khz, first, index = np.unique(khz, return_index=True, return_inverse=True)
        self.impedances_ohms: Complexes = ohms[first]
        clash = self.impedances_ohms[index] != ohms
        if clash.any():
            raise InputError(
                f"There are two different impedances for {khz[clash][0]:.10g} kHz. Keep one."
            )

    def covers(self, frequency_khz: float) -> bool:
        """Return whether a frequency lies between the sweep's ends."""
        first_khz, last_khz = self.frequencies_khz[[0, -1]]
        return bool(first_khz * (1 - _ROUNDING) <= frequency_khz <= last_khz * (1 + _ROUNDING))

    def impedance_at(self, frequencies_khz: float | Floats) -> Complexes:
        """Return the impedance in ohms at each frequency. One outside the sweep is refused."""
        khz = np.asarray(frequencies_khz, dtype=float)
        for extreme_khz in (khz.min(), khz.max()):
            if not self.covers(extreme_khz):
                raise InputError(
                    f"The sweep covers {self.frequencies_khz[0]:.10g} to "
                    f"{self.frequencies_khz[-1]:.10g} kHz; {extreme_khz:.10g} kHz is outside it, "
                    "and loads are not extrapolated."
                )
        return np.asarray(np.interp(khz, self.frequencies_khz, self.impedances_ohms))

    def sidebands(self, carrier_khz: float, offset_khz: float) -> SidebandLoad:
        """Return the load at a carrier, and at `offset_khz` above and below it."""
        FREQUENCY_LIMIT.check(carrier_khz)
        OFFSET_LIMIT.check(offset_khz)
        khz = carrier_khz + offset_khz * np.array([1.0, 0.0, -1.0])
        return sideband_load(khz, self.impedance_at(khz))


def sideband_load(frequencies_khz: Floats, impedances_ohms: Complexes) -> SidebandLoad:
    """Return the load made of three frequencies and impedances: high, carrier and low."""
    high_khz, carrier_khz, low_khz = map(float, frequencies_khz)
    high_ohms, carrier_ohms, low_ohms = map(complex, impedances_ohms)
    return SidebandLoad(
        high_khz=high_khz,
        high_ohms=high_ohms,
        carrier_khz=carrier_khz,
        carrier_ohms=carrier_ohms,
        low_khz=low_khz,
        low_ohms=low_ohms,
    )


class Channel(NamedTuple):
    """The load at the upper (row 0) and lower (row 1) sideband of each modulating tone.

    The first column is the carrier itself and the last is the channel's edge.
    """

    frequencies_khz: Floats
    impedances_ohms: Complexes


def channel_of(load: SidebandLoad, sweep: Sweep | None = None) -> Channel:
    """Return the load at evenly spaced tones, from the carrier out to each sideband.

    Without a sweep, it is interpolated between the load's own three points.
    """
    sweep = sweep or Sweep(load.frequencies_khz, load.impedances_ohms)
    reach_khz = np.array([[load.high_khz], [load.low_khz]]) - load.carrier_khz
    khz = load.carrier_khz + reach_khz * np.linspace(0, 1, _TONE_COUNT + 1)
    ohms = np.interp(khz, sweep.frequencies_khz, sweep.impedances_ohms)
    # A load may have been rounded from its sweep, and the network is for the load.
    ohms[:, 0] = load.carrier_ohms
    ohms[:, -1] = (load.high_ohms, load.low_ohms)
    return Channel(khz, ohms)
