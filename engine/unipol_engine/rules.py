"""The paper's design rules, as numbers. docs/reference/model-1985.md explains each."""

import math
from typing import NamedTuple

import numpy as np

from unipol_engine.models import Predictor
from unipol_engine.tower import METRES_PER_FOOT, Tower, feet_per_degree

# A tower over this electrical height is tall, and may need a split skirt.
TALL_DEG = 130
# The electrical heights that the paper's printouts cover.
PRINTED_RANGE_DEG = (60, 193)
# The widest spacing of the folds, in widths of the tower's face.
WIDEST_SPACING_FACES = 4
# The starting value of a split skirt's capacitor.
TUNING_PF_PER_METRE = 6.5

# The paper's one example of a split skirt.
_EXAMPLE_KHZ = 1310
_EXAMPLE_LOWER_FT = 180
_EXAMPLE_GAP_FT = 10
# The slope of the reactance is measured this share either side of the carrier.
_SLOPE_STEP = 1e-6


class EquationBandwidth(NamedTuple):
    """A feed's bandwidth and Q by the paper's equations, and the slope dX/df that gives them."""

    half_power_khz: float
    q: float
    slope_ohms_per_khz: float


class SplitSkirt(NamedTuple):
    """The lengths of the paper's two skirts, and two readings of its starting capacitor.

    `section_pf` counts the metres of the upper skirt, and `wavelength_pf` those of a wavelength.
    """

    lower_ft: float
    upper_ft: float
    section_pf: float
    wavelength_pf: float


class ShuntCapacitor(NamedTuple):
    """A capacitor across the feed, and the feed's impedance with it in place."""

    capacitance_pf: float
    impedance_ohms: complex


def bandwidth(tower: Predictor, stub_ft: float, carrier_khz: float) -> EquationBandwidth:
    """Return the half-power bandwidth, 2R / |dX/df|, and the Q, which is f over that.

    These are the paper's equations 14 and 14a. They take no account of dR/df, and grow without
    limit where X is level. `band.half_power_band` has neither fault.
    """
    shares = np.array([1 - _SLOPE_STEP, 1, 1 + _SLOPE_STEP])
    khz = np.clip(carrier_khz * shares, *tower.frequency_range_khz)
    low_ohms, carrier_ohms, high_ohms = tower.ohms(stub_ft, khz)
    slope = float((high_ohms.imag - low_ohms.imag) / (khz[2] - khz[0]))
    width_khz = 2 * float(carrier_ohms.real) / abs(slope) if slope else math.inf
    q = carrier_khz / width_khz if width_khz > 0 else math.inf
    return EquationBandwidth(width_khz, q, slope)


def split_skirt(tower: Tower) -> SplitSkirt:
    """Return the paper's split skirt for a tall tower: its one example, scaled by wavelength.

    The upper skirt takes what is left of the height. The paper's capacitor is 6.5 pF per metre, but
    it does not say of what, so both readings are given.
    """
    scale = _EXAMPLE_KHZ / tower.frequency_khz
    lower_ft = _EXAMPLE_LOWER_FT * scale
    gap_ft = _EXAMPLE_GAP_FT * scale
    upper_ft = tower.height_ft - lower_ft - gap_ft
    pf_per_ft = TUNING_PF_PER_METRE * METRES_PER_FOOT
    wavelength_ft = 360 * feet_per_degree(tower.frequency_khz)
    return SplitSkirt(lower_ft, upper_ft, pf_per_ft * upper_ft, pf_per_ft * wavelength_ft)


def shunt_capacitor(
    impedance_ohms: complex, frequency_khz: float, resistance_ohms: float
) -> ShuntCapacitor | None:
    """Return the least capacitor across the feed that raises its resistance to the target.

    A capacitor leaves the feed's conductance G alone. The resistance is R when the susceptance that
    remains is B = -sqrt(G / R - G^2). It is None if the feed is not inductive, or if no capacitor
    will do.
    """
    if not 0 < impedance_ohms.real < resistance_ohms or impedance_ohms.imag <= 0:
        return None
    siemens = 1 / impedance_ohms
    remaining_squared = siemens.real / resistance_ohms - siemens.real**2
    if remaining_squared < 0:
        return None
    added_siemens = -math.sqrt(remaining_squared) - siemens.imag
    capacitance_pf = added_siemens / (2 * math.pi * frequency_khz) * 1e9
    return ShuntCapacitor(capacitance_pf, 1 / (siemens + 1j * added_siemens))
