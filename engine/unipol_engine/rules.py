"""The paper's design rules, as numbers."""

import math
from typing import NamedTuple

import numpy as np

from unipol_engine.models import Predictor
from unipol_engine.tower import METRES_PER_FOOT, Tower, feet_per_degree

TALL_DEG = 130
PRINTED_RANGE_DEG = (60, 193)
WIDEST_SPACING_FACES = 4
TUNING_PF_PER_METRE = 6.5


class EquationBandwidth(NamedTuple):
    half_power_khz: float
    q: float
    slope_ohms_per_khz: float


class SplitSkirt(NamedTuple):
    lower_ft: float
    upper_ft: float
    section_pf: float
    wavelength_pf: float


class ShuntCapacitor(NamedTuple):
    capacitance_pf: float
    impedance_ohms: complex


def bandwidth(tower: Predictor, stub_ft: float, carrier_khz: float) -> EquationBandwidth:
    """The half-power bandwidth and Q by equations 14 and 14a: 2R / |dX/df|, and f over that.

    They take no account of dR/df, and run away where X is level. `band.half_power_band` does not.
    """
    khz = np.clip(carrier_khz * np.array([1 - 1e-6, 1, 1 + 1e-6]), *tower.frequency_range_khz)
    low, carrier, high = tower.ohms(stub_ft, khz)
    slope = float((high.imag - low.imag) / (khz[2] - khz[0]))
    width_khz = 2 * float(carrier.real) / abs(slope) if slope else math.inf
    return EquationBandwidth(
        width_khz, carrier_khz / width_khz if width_khz > 0 else math.inf, slope
    )


def split_skirt(tower: Tower) -> SplitSkirt:
    """The paper's cure for a tall tower (180 ft, then a 10 ft gap, at 1310 kHz), scaled.

    Its 6.5 pF per metre does not say of what, so both readings are given.
    """
    scale = 1310 / tower.frequency_khz
    lower_ft, gap_ft = 180 * scale, 10 * scale
    upper_ft = tower.height_ft - lower_ft - gap_ft
    pf_per_ft = TUNING_PF_PER_METRE * METRES_PER_FOOT
    wavelength_ft = 360 * feet_per_degree(tower.frequency_khz)
    return SplitSkirt(lower_ft, upper_ft, pf_per_ft * upper_ft, pf_per_ft * wavelength_ft)


def shunt_capacitor(
    impedance_ohms: complex, frequency_khz: float, resistance_ohms: float
) -> ShuntCapacitor | None:
    """The least capacitor across an inductive feed that steps its resistance up to the target."""
    if not 0 < impedance_ohms.real < resistance_ohms or impedance_ohms.imag <= 0:
        return None
    siemens = 1 / impedance_ohms
    left_squared = siemens.real / resistance_ohms - siemens.real**2
    if left_squared < 0:
        return None
    added_siemens = -math.sqrt(left_squared) - siemens.imag
    return ShuntCapacitor(
        added_siemens / (2 * math.pi * frequency_khz) * 1e9, 1 / (siemens + 1j * added_siemens)
    )
