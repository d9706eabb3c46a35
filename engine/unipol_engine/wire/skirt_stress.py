"""What a skirt bears: its volts to the mast, its current and heat, and the field on its wires."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.modulation import rms_amps, summed_peak_volts
from unipol_engine.tower import METRES_PER_FOOT
from unipol_engine.wire.along_skirt import EPSILON_0, AlongSkirt, along_skirt
from unipol_engine.wire.antenna import Antenna
from unipol_engine.wire.metal import WIRE_OHM_M, surface_ohms
from unipol_engine.wire.resonant_wires import RESONANT_SHARE, resonant_wires

# The resonance of the wires above the stub is sought at these shares of the carrier.
_SOUGHT_SHARES = 1 + 1.5 * RESONANT_SHARE * np.linspace(-1, 1, 1001)
# The next three are our own rules. The air is taken as still.
COOLING_W_PER_M2_K = 10.0
MOST_RISE_K = 40.0
# Rain, dirt, altitude and the radio frequency all bring corona on sooner than Peek's law has it.
MOST_CORONA_SHARE = 0.35
# Past this radius the cooling of each square metre falls, as the fourth root of the radius.
_THICK_M = 0.004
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

    def _rise_k(self, amps: float, radius_m: float) -> float:
        """Return how much this current warms a wire of this radius.

        A metre of it makes I^2 Rs / (2 pi r) watts in its skin, and sheds h (2 pi r) a kelvin.
        """
        cooling = COOLING_W_PER_M2_K * math.pow(min(1, _THICK_M / radius_m), 1 / 4)
        return self.skin_ohms * (amps / (2 * math.pi * radius_m)) ** 2 / cooling

    def _least_radius_m(self, amps: float) -> float:
        """Return the radius that this current warms by `MOST_RISE_K`.

        The rise goes as 1 / r^2 up to `_THICK_M`, and as 1 / r^(7/4) beyond.
        """
        excess = self._rise_k(amps, _THICK_M) / MOST_RISE_K
        return _THICK_M * math.pow(excess, 4 / 7 if excess > 1 else 1 / 2)

    @property
    def least_radius_m(self) -> float:
        """The radius of the thinnest wire that will do for the skirt and its bonds."""
        return self._least_radius_m(max(self.wire_rms_amps, self.bond_rms_amps))

    @property
    def least_lead_radius_m(self) -> float:
        """The radius of the thinnest wire or tube, of the skirt's metal, for the lead-in."""
        return self._least_radius_m(self.lead_rms_amps)

    @property
    def rise_k(self) -> float:
        """How much warmer than the air the wire runs, or a bond of the same wire."""
        return self._rise_k(max(self.wire_rms_amps, self.bond_rms_amps), self.radius_m)

    @property
    def lead_rise_k(self) -> float:
        """How much warmer than the air a lead-in of the skirt's own wire would run."""
        return self._rise_k(self.lead_rms_amps, self.radius_m)

    @property
    def onset_kv_per_cm(self) -> float:
        """The peak field at which corona starts in dry air at sea level.

        By Peek's law it is 30 m (1 + 0.301 / sqrt(r)), with r in cm and m the factor `STRANDED`.
        """
        return STRANDED * 30 * (1 + 0.301 / math.sqrt(self.radius_m * 100))

    def shared_among(self, count: int, radius_m: float) -> "SkirtStress":
        """Return what one of a cage's `count` wires bears. The model has them as one wire."""
        return self._replace(
            radius_m=radius_m,
            wire_rms_amps=self.wire_rms_amps / count,
            bond_rms_amps=self.bond_rms_amps / count,
            surface_kv_per_cm=self.surface_kv_per_cm * self.radius_m / (count * radius_m),
        )

    @property
    def too_thin(self) -> bool:
        """Whether the wire or a bond runs more than `MOST_RISE_K` warmer than the air."""
        return self.rise_k > MOST_RISE_K

    @property
    def near_corona(self) -> bool:
        """Whether the field on the wire is over `MOST_CORONA_SHARE` of that which starts corona."""
        return self.surface_kv_per_cm > MOST_CORONA_SHARE * self.onset_kv_per_cm


def _stress_of(antenna: Antenna, along: AlongSkirt, tones: Tones, metal: str) -> SkirtStress:
    """Return the worst along the skirt. The field of a charge q a metre is q / (2 pi epsilon r)."""
    khz = tones.frequencies_khz

    def driven(for_one_watt: Complexes) -> Complexes:
        return np.asarray(for_one_watt.reshape(-1, *khz.shape) * np.sqrt(tones.watts))

    def most_amps(for_one_watt: Complexes) -> float:
        return float(rms_amps(driven(for_one_watt), tones.depth).max())

    def crests(for_one_watt: Complexes) -> Floats:
        return summed_peak_volts(driven(for_one_watt), tones.depth)

    # No real wire is perfect, so one that is solved as such is heated as aluminium.
    resistivity_ohm_m = WIRE_OHM_M[metal] or WIRE_OHM_M["aluminium"]
    radius_m = antenna.cage.fold_radius_m
    volts = crests(along.volts)
    volts_per_m = crests(along.coulombs_per_m / (2 * math.pi * EPSILON_0 * radius_m))
    capacitor_siemens = 2e-9 * math.pi * khz.ravel() * antenna.lumped.upper_pf
    return SkirtStress(
        skin_ohms=surface_ohms(resistivity_ohm_m, antenna.frequency_khz),
        radius_m=radius_m,
        wire_rms_amps=most_amps(along.wire_amps),
        bond_rms_amps=most_amps(along.bond_amps),
        surface_kv_per_cm=float(volts_per_m.max()) / 1e5,
        peak_volts=float(volts.max()),
        peak_above_ground_ft=float(along.heights_m[volts.argmax()]) / METRES_PER_FOOT,
        upper_peak_volts=float(crests(along.capacitor_volts)[0]),
        upper_rms_amps=most_amps(along.capacitor_volts * capacitor_siemens),
    )


def worst_of(stresses: Sequence[SkirtStress]) -> SkirtStress:
    """Return the greatest of each figure of one skirt, with the place of the highest volts."""
    highest = max(stresses, key=lambda stress: stress.peak_volts)
    worst = SkirtStress(*np.max(stresses, axis=0).tolist())
    return worst._replace(peak_above_ground_ft=highest.peak_above_ground_ft)


@lru_cache(maxsize=4)
def _at_resonance(antenna: Antenna, stub_ft: float) -> tuple[float, AlongSkirt]:
    """Return the kHz at which the wires above the stub resonate, and what they bear there."""
    stub_m = (antenna.top_ft - stub_ft) * antenna.metres_per_foot
    khz = antenna.frequency_khz * _SOUGHT_SHARES
    along = along_skirt(antenna, stub_ft, khz).only_between(stub_m, antenna.cage.highest_stub_m)
    peak = abs(along.volts).max(axis=0).argmax()
    both_sidebands = np.zeros((len(khz), 2), dtype=complex)
    both_sidebands[peak] = 1
    return float(khz[peak]), along.mixed(both_sidebands)


def skirt_stress(
    antenna: Antenna, stub_ft: float, tones: Tones, metal: str = "aluminium"
) -> SkirtStress:
    """Return what the skirt bears under this signal, by the rules that rate a tuning unit's parts.

    Wires above the stub that are near resonance are taken as if it fell on the carrier, since on
    the real tower it may. The lead-in's current is left at 0, for whoever knows the real load.
    """
    along = along_skirt(antenna, stub_ft, tones.frequencies_khz.ravel())
    stress = _stress_of(antenna, along, tones, metal)
    if resonant_wires(antenna, stub_ft) is None:
        return stress
    khz, along = _at_resonance(antenna, stub_ft)
    on_the_peak = Tones.carrier(khz, float(tones.watts[0, 0]), tones.depth)
    return worst_of([stress, _stress_of(antenna, along, on_the_peak, metal)])
