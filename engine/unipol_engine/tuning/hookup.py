"""How a reading was taken: the instrument, and what stood between it and the tower's feed.

instrument -- coax -- series capacitor --+-- feed
                                         |
                                  omega capacitor
                                         |
                                      ground
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import InputError, Limit, check_choice

Instrument = Literal["bridge", "analyser", "handheld"]
# The standard error of R and of X, as a share of each. These figures are ours, not a maker's.
ERROR_SHARES: dict[Instrument, float] = {"bridge": 0.01, "analyser": 0.02, "handheld": 0.05}
INSTRUMENTS = tuple(ERROR_SHARES)
HOOKUP_LIMITS = {
    "coax_ft": Limit("length of the coax", 0, 2000, "ft"),
    "coax_vf": Limit("velocity factor of the coax", 0.3, 1, ""),
    "coax_ohms": Limit("impedance of the coax", 10, 600, "ohms"),
    "coax_loss_db": Limit("loss of the coax, in dB for 100 ft at 1 MHz,", 0, 5, ""),
    "capacitor_pf": Limit("series capacitor", 0, 1_000_000, "pF"),
    "omega_pf": Limit("omega capacitor", 0, 100_000, "pF"),
}
SWR_LIMIT = Limit("SWR", 1, 1e6, "")
SWR_REFERENCE_OHMS = 50.0
# The loss of 100 ft at 1 MHz, where the user does not say: between hardline and a thin cable.
USUAL_LOSS_DB = 0.1
LIGHT_FT_PER_S = 983_571_056.0
# A smaller capacitor was surely given in some other unit.
_LEAST_PF = 0.5
_DB_PER_NEPER = 20 / math.log(10)
# Beyond this a hand-held's error grows quickly.
_HANDHELD_RANGE_OHMS = 250
_MOST_HANDHELD_GROWTH = 10
# An instrument's share of error is taken of R, and of X, plus these, so that it is never 0.
_R_FLOOR_OHMS = 10
_X_FLOOR_OHMS = 40


@dataclass(frozen=True, kw_only=True)
class Hookup:
    """How a reading was taken. The defaults are an analyser right at the feed.

    `coax_loss_db` is the matched loss of 100 ft at 1 MHz.
    `capacitor_pf` is 0 for no capacitor. `unknown_capacitor` says that there was one, of a value
    that is not known. `x_has_sign` is False for an instrument that shows only the size of X.
    `omega_pf` is an omega match's second capacitor, from the feed to the ground, or 0 for none.
    """

    instrument: Instrument = "analyser"
    coax_ft: float = 0.0
    coax_vf: float = 0.66
    coax_ohms: float = 50.0
    coax_loss_db: float = USUAL_LOSS_DB
    capacitor_pf: float = 0.0
    unknown_capacitor: bool = False
    x_has_sign: bool = True
    omega_pf: float = 0.0

    def __post_init__(self) -> None:
        check_choice("instrument", self.instrument, INSTRUMENTS)
        for name, limit in HOOKUP_LIMITS.items():
            limit.check(getattr(self, name))
        if 0 < self.capacitor_pf < _LEAST_PF:
            raise InputError(
                f"A series capacitor of {self.capacitor_pf:g} is too small. It is in pF."
            )
        if 0 < self.omega_pf < _LEAST_PF:
            raise InputError(f"An omega capacitor of {self.omega_pf:g} is too small. It is in pF.")
        if self.capacitor_pf and self.unknown_capacitor:
            raise InputError("Give the series capacitor's value or call it unknown, not both.")

    @property
    def at_feed(self) -> bool:
        """Whether nothing stood between the instrument and the feed."""
        return not (self.coax_ft or self.capacitor_pf or self.unknown_capacitor or self.omega_pf)

    @property
    def reversible(self) -> bool:
        """Whether the R and X that were shown say, by themselves, what the feed's were."""
        return self.x_has_sign and not self.unknown_capacitor

    def capacitor_ohms(self, khz: Floats) -> Floats:
        """Return the known capacitor's reactance, X = -1 / (2 pi f C), or 0 if there is none."""
        if not self.capacitor_pf:
            return np.zeros_like(khz, dtype=float)
        return -1e9 / (2 * math.pi * khz * self.capacitor_pf)

    def omega_siemens(self, khz: Floats) -> Floats:
        """Return the omega capacitor's susceptance, B = 2 pi f C, which is 0 if there is none."""
        return 2e-9 * math.pi * khz * self.omega_pf

    def along_coax(self, ohms: Complexes, khz: Floats, length_ft: float | Floats) -> Complexes:
        """Return the impedance after `length_ft` of this kind of cable, towards the instrument."""
        if not np.any(length_ft):
            return ohms
        return through_coax(ohms, khz, length_ft, self.coax_vf, self.coax_ohms, self.coax_loss_db)

    def shown_ohms(self, feed_ohms: Complexes, khz: Floats) -> Complexes:
        """Return the impedance at the instrument, given that at the feed."""
        load_ohms = shunted(feed_ohms, self.omega_siemens(khz)) + 1j * self.capacitor_ohms(khz)
        return self.along_coax(load_ohms, khz, self.coax_ft)

    def feed_ohms(self, shown_ohms: Complexes, khz: Floats) -> Complexes:
        """Return the impedance at the feed, given that at the instrument."""
        load_ohms = self.along_coax(shown_ohms, khz, -self.coax_ft)
        return self.behind_capacitors(load_ohms, khz)

    def behind_capacitors(self, load_ohms: Complexes, khz: Floats) -> Complexes:
        """Return the impedance at the feed, given that at the tower's end of the coax."""
        return shunted(load_ohms - 1j * self.capacitor_ohms(khz), -self.omega_siemens(khz))

    def errors_ohms(self, shown_ohms: Complexes) -> Complexes:
        """Return the standard errors of the R and the X that were shown, as one complex number.

        An error of phase turns a little of a large X into R, and of a large R into X.
        """
        share = ERROR_SHARES[self.instrument]
        r_ohms = abs(shown_ohms.real)
        x_ohms = abs(shown_ohms.imag)
        phase_error = 0.03 * share
        growth = np.ones_like(r_ohms)
        if self.instrument == "handheld":
            phase_error = 0.3 * share
            growth = np.minimum(
                1 + (abs(shown_ohms) / _HANDHELD_RANGE_OHMS) ** 2, _MOST_HANDHELD_GROWTH
            )
        r_error = share * (r_ohms + _R_FLOOR_OHMS) + phase_error * x_ohms
        x_error = share * (x_ohms + _X_FLOOR_OHMS) + phase_error * r_ohms
        return np.asarray(growth * (r_error + 1j * x_error))


def shunted(ohms: Complexes, siemens: Floats) -> Complexes:
    """Return an impedance with a susceptance B across it: Z / (1 + j B Z). -B takes it away."""
    if not np.any(siemens):
        return ohms
    return np.asarray(ohms / (1 + 1j * siemens * ohms))


def through_coax(
    load_ohms: Complexes,
    khz: Floats,
    length_ft: float | Floats,
    velocity_factor: float | Floats,
    coax_ohms: float | Floats,
    loss_db: float | Floats,
) -> Complexes:
    """Return the impedance at a cable's near end. A negative length goes back to the far end.

    Z = Z0 (load + Z0 t) / (Z0 + load t), with t = tanh(gamma length). At these frequencies the loss
    is all in the conductors, so it grows as the root of frequency and makes Z0 complex.
    """
    radians_per_ft = 2 * math.pi * khz * 1e3 / (velocity_factor * LIGHT_FT_PER_S)
    nepers_per_ft = loss_db * np.sqrt(khz / 1e3) / 100 / _DB_PER_NEPER
    lossy = np.sqrt(1 - 2j * nepers_per_ft / radians_per_ft)
    line_ohms = coax_ohms * lossy
    tangent = np.tanh(1j * radians_per_ft * lossy * length_ft)
    ratio = (load_ohms + line_ohms * tangent) / (line_ohms + load_ohms * tangent)
    return np.asarray(line_ohms * ratio)


def swr_of(ohms: Complexes) -> Floats:
    """Return the SWR against 50 ohms that an instrument shows. It stays finite where R is 0.

    SWR = (|Z + 50| + |Z - 50|)^2 / (4 R 50).
    """
    r_ohms = np.maximum(ohms.real, 0.01)
    apart = np.hypot(r_ohms - SWR_REFERENCE_OHMS, ohms.imag)
    together = np.hypot(r_ohms + SWR_REFERENCE_OHMS, ohms.imag)
    return np.asarray((together + apart) ** 2 / (4 * r_ohms * SWR_REFERENCE_OHMS))
