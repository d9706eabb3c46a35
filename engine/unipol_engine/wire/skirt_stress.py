"""What a skirt bears: its volts to the mast, its current and heat, and the field on its wires."""

import math
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.network.ratings import rms_amps, summed_peak_volts
from unipol_engine.tower import METRES_PER_FOOT
from unipol_engine.wire.along_skirt import EPSILON_0, along_skirt
from unipol_engine.wire.antenna import Antenna

_MU_0 = 4e-7 * math.pi
_ALUMINIUM_OHM_M = 2.8e-8
# The next three are our own rules. The air is taken as still.
COOLING_W_PER_M2_K = 10.0
MOST_RISE_K = 40.0
# Rain, dirt, altitude and the radio frequency all bring corona on sooner than Peek's law has it.
MOST_CORONA_SHARE = 0.35
# Peek's factor for a stranded wire.
STRANDED = 0.85


class Tones(NamedTuple):
    """The signal at the feed, laid out as a `Channel`: two sidebands, with the carrier first.

    `watts` is what the feed would take at each frequency from a source as strong as the carrier.
    `depth` is the modulation, as a fraction.
    """

    frequencies_khz: Floats
    watts: Floats
    depth: float

    @classmethod
    def carrier(cls, frequency_khz: float, watts: float, depth: float = 0.0) -> "Tones":
        """Return a signal whose sidebands are so close that they fare as the carrier does."""
        return cls(np.full((2, 1), frequency_khz), np.full((2, 1), watts), depth)


class SkirtStress(NamedTuple):
    """The most that one wire of the skirt bears, anywhere along it and under the worst tone.

    `wire_rms_amps` is in one wire, `bond_rms_amps` in the strap that joins one wire to the mast at
    the stub, and `lead_rms_amps` in the lead-in. `surface_kv_per_cm` is the peak field on the
    wire, and `peak_volts` are from a wire to the mast. The `upper_` figures are those of the upper
    skirt's capacitor. `skin_ohms` is the surface resistance of the wire's metal.
    """

    skin_ohms: float
    radius_m: float
    wire_rms_amps: float
    bond_rms_amps: float
    surface_kv_per_cm: float
    peak_volts: float = 0.0
    peak_above_ground_ft: float = 0.0
    upper_peak_volts: float = 0.0
    upper_rms_amps: float = 0.0
    lead_rms_amps: float = 0.0

    def _least_radius_m(self, amps: float) -> float:
        """Return the radius that this current warms by `MOST_RISE_K`.

        A metre of wire makes I^2 Rs / (2 pi r) watts in its skin, and sheds h (2 pi r) for each
        kelvin.
        """
        return amps / (2 * math.pi) * math.sqrt(self.skin_ohms / (COOLING_W_PER_M2_K * MOST_RISE_K))

    @property
    def least_radius_m(self) -> float:
        """The thinnest wire that will do for the skirt and its bonds."""
        return self._least_radius_m(max(self.wire_rms_amps, self.bond_rms_amps))

    @property
    def least_lead_radius_m(self) -> float:
        """The thinnest wire or tube of the skirt's metal that will do for the lead-in."""
        return self._least_radius_m(self.lead_rms_amps)

    @property
    def rise_k(self) -> float:
        """How much warmer than the air the wire runs, or a bond of the same wire."""
        return (self.least_radius_m / self.radius_m) ** 2 * MOST_RISE_K

    @property
    def lead_rise_k(self) -> float:
        """How much warmer than the air a lead-in of the skirt's own wire would run."""
        return (self.least_lead_radius_m / self.radius_m) ** 2 * MOST_RISE_K

    @property
    def onset_kv_per_cm(self) -> float:
        """The peak field at which corona starts in dry air at sea level, by Peek's law."""
        return STRANDED * 30 * (1 + 0.301 / math.sqrt(self.radius_m * 100))

    def shared_among(self, count: int, radius_m: float) -> "SkirtStress":
        """Return that of one wire of a cage, where the model has one thick wire in their place."""
        return self._replace(
            radius_m=radius_m,
            wire_rms_amps=self.wire_rms_amps / count,
            bond_rms_amps=self.bond_rms_amps / count,
            surface_kv_per_cm=self.surface_kv_per_cm * self.radius_m / (count * radius_m),
        )

    @property
    def too_thin(self) -> bool:
        return self.rise_k > MOST_RISE_K

    @property
    def near_corona(self) -> bool:
        return self.surface_kv_per_cm > MOST_CORONA_SHARE * self.onset_kv_per_cm


def skirt_stress(antenna: Antenna, stub_ft: float, tones: Tones) -> SkirtStress:
    """Return what the skirt bears under this signal, by the rules that rate a tuning unit's parts.

    The field on a wire is that of its own charge q a metre: q / (2 pi epsilon r). The lead-in's
    current is left at 0, for whoever knows the real load.
    """
    khz = tones.frequencies_khz
    along = along_skirt(antenna, stub_ft, khz.ravel())

    def driven(for_one_watt: Complexes) -> Complexes:
        return np.asarray(for_one_watt.reshape(-1, *khz.shape) * np.sqrt(tones.watts))

    def most_amps(for_one_watt: Complexes) -> float:
        return float(rms_amps(driven(for_one_watt), tones.depth).max())

    def crests(for_one_watt: Complexes) -> Floats:
        return summed_peak_volts(driven(for_one_watt), tones.depth)

    radius_m = antenna.cage.fold_radius_m
    volts = crests(along.volts)
    volts_per_m = crests(along.coulombs_per_m / (2 * math.pi * EPSILON_0 * radius_m))
    capacitor_siemens = 2e-9 * math.pi * khz.ravel() * antenna.lumped.upper_pf
    return SkirtStress(
        skin_ohms=math.sqrt(math.pi * antenna.frequency_khz * 1e3 * _MU_0 * _ALUMINIUM_OHM_M),
        radius_m=radius_m,
        wire_rms_amps=most_amps(along.wire_amps),
        bond_rms_amps=most_amps(along.bond_amps),
        surface_kv_per_cm=float(volts_per_m.max()) / 1e5,
        peak_volts=float(volts.max()),
        peak_above_ground_ft=float(along.heights_m[volts.argmax()]) / METRES_PER_FOOT,
        upper_peak_volts=float(crests(along.capacitor_volts)[0]),
        upper_rms_amps=most_amps(along.capacitor_volts * capacitor_siemens),
    )
