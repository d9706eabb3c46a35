"""The ground's loss, from the number and length of the radials and from the soil."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import InputError
from unipol_engine.site.radials import GroundSystem
from unipol_engine.tower import LIMITS, METRES_PER_FOOT, Tower, feet_per_degree
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.coupling import FREE_SPACE_OHMS
from unipol_engine.wire.radiation import field_mv_m, net_current
from unipol_engine.wire.solver import Solution, solve, wavenumber
from unipol_engine.wire.static import gauss

# A broadcast station's usual ground is 120 radials of a quarter wave. With 2 ohms a quarter-wave
# tower gives the FCC's 306 mV/m.
STANDARD_RADIALS = 120
STANDARD_OHMS = 2.0
_PERMITTIVITY = 15
_RADIAL_RADIUS_M = 1.3e-3
# The integral starts at the edge of the footing, which is smaller under a very small antenna.
_FOOTING_M = 1.0
_FOOTING_WAVELENGTHS = 0.02
_POINTS = 32
# The current is solved with the stub this high. The real stub depends on the loss that is sought.
_STUB_DEG = 25
# A real tower's base current does not fall to 0 at half a wave, as a sine does.
_LEAST_BASE_SHARE = 0.3


class TowerCurrent(NamedTuple):
    """The net current at rising heights, for one amp at the base."""

    frequency_khz: float
    heights_m: Floats
    amps: Complexes


def sine_current(height_m: float, frequency_khz: float) -> TowerCurrent:
    """Return a thin mast's current: I(z) = sin k(h - z) / sin kh.

    Near half a wave the divisor is kept from 0 by a small current in quadrature.
    """
    heights_m = np.linspace(0, height_m, 121)
    phases = wavenumber(frequency_khz) * (height_m - heights_m)
    amps = np.sin(phases).astype(complex)
    if phases[0] > math.pi / 2:
        lacking = math.sqrt(max(0.0, _LEAST_BASE_SHARE**2 - math.sin(phases[0]) ** 2))
        amps += 1j * lacking * (1 - heights_m / height_m)
    return TowerCurrent(frequency_khz, heights_m, amps / amps[0])


def _earth_amps(current: TowerCurrent, distances_m: Floats) -> Complexes:
    """Return the earth's whole radial current, 2 pi rho H, at each distance rho from the base.

    It is the integral of I(z) rho^2 (1 + jkr) exp(-jkr) / r^3 up the tower, with r^2 = rho^2 + z^2.
    Putting z = rho sinh t spreads out the peak at the foot.
    """
    points, weights = gauss(_POINTS)
    rho_m = distances_m[:, None]
    top = np.arcsinh(current.heights_m[-1] / rho_m)
    t = top * points
    amps = np.interp(rho_m * np.sinh(t), current.heights_m, current.amps)
    jkr = 1j * wavenumber(current.frequency_khz) * rho_m * np.cosh(t)
    return np.asarray((amps * (1 + jkr) * np.exp(-jkr) * top / np.cosh(t) ** 2) @ weights)


def earth_loss_ohms(current: TowerCurrent, ground: GroundSystem) -> float:
    """Return the watts lost in the earth within half a wavelength, for one amp at the base.

    After Abbott (1952), and Wait and Pope (1954): R is the integral of Re(Z) |I|^2 / (2 pi rho)
    over the distance rho, where I is the earth's radial current. Z is the soil's surface impedance,
    sqrt(j w mu / (sigma + j w epsilon)). As far as they reach, N radials of radius c that are
    d = 2 pi rho / N apart put j 377 (d / wavelength) ln(d / 2 pi c) in parallel with it.
    """
    k = wavenumber(current.frequency_khz)
    wavelength_m = 2 * math.pi / k
    permittivity = _PERMITTIVITY - 1j * ground.soil_ms_m * 1e-3 * FREE_SPACE_OHMS / k
    soil_ohms = FREE_SPACE_OHMS / permittivity**0.5
    inner_m = min(_FOOTING_M, _FOOTING_WAVELENGTHS * wavelength_m)
    outer_m = wavelength_m / 2
    points, weights = gauss(_POINTS)

    def ring_ohms(from_m: float, to_m: float, radials: int) -> float:
        distances_m = from_m * (to_m / from_m) ** points
        surface_ohms = np.full(_POINTS, soil_ohms)
        if radials:
            apart_m = 2 * math.pi * distances_m / radials
            logarithm = np.log(apart_m / (2 * math.pi * _RADIAL_RADIUS_M)).clip(min=0)
            screen_ohms = 1j * FREE_SPACE_OHMS * apart_m / wavelength_m * logarithm
            surface_ohms = soil_ohms * screen_ohms / (soil_ohms + screen_ohms)
        watts = surface_ohms.real * abs(_earth_amps(current, distances_m)) ** 2
        return float(watts @ weights) * math.log(to_m / from_m) / (2 * math.pi)

    end_m = min(max(ground.radial_length_ft * METRES_PER_FOOT, inner_m), outer_m)
    return ring_ohms(inner_m, end_m, ground.radials) + ring_ohms(end_m, outer_m, 0)


def _solved(tower: Tower, loss_ohms: float) -> Solution:
    antenna = antenna_of(replace(tower, loss_ohms=loss_ohms))
    stub_ft = tower.height_ft - _STUB_DEG * feet_per_degree(tower.frequency_khz)
    return solve(antenna, max(stub_ft, antenna.highest_stub_ft))


@lru_cache(maxsize=16)
def _current(tower: Tower) -> TowerCurrent:
    """Return the solved current; or a sine, for a tower that only the 1985 model can take."""
    try:
        heights_m, amps = net_current(_solved(tower, STANDARD_OHMS))
    except InputError:
        return sine_current(tower.height_ft * METRES_PER_FOOT, tower.frequency_khz)
    return TowerCurrent(tower.frequency_khz, heights_m, amps / amps[0])


def ground_loss_ohms(tower: Tower, ground: GroundSystem) -> float:
    """Return the tower's `loss_ohms` on this ground. The one that it has now plays no part.

    R = 2 + E - E0 ohms, where E is `earth_loss_ohms` and E0 is that of 120 quarter-wave radials in
    the same soil. Only the excess counts, since E includes the ground wave's ordinary loss. A
    better ground than that has 2 E / E0, which is our own rule and stays above 0.

    R is referred to the base current. Near half a wave that is small, so R is large.
    """
    current = _current(replace(tower, loss_ohms=STANDARD_OHMS))
    quarter_wave_ft = math.pi / 2 / wavenumber(tower.frequency_khz) / METRES_PER_FOOT
    standard = replace(ground, radials=STANDARD_RADIALS, radial_length_ft=quarter_wave_ft)
    earth_ohms = earth_loss_ohms(current, ground)
    standard_ohms = earth_loss_ohms(current, standard)
    if earth_ohms < standard_ohms:
        return STANDARD_OHMS * earth_ohms / standard_ohms
    return min(STANDARD_OHMS + earth_ohms - standard_ohms, LIMITS["loss_ohms"].high)


def ground_gain_db(tower: Tower, ground: GroundSystem, better: GroundSystem) -> float:
    """Return what a `better` ground, such as twice the radials, gains: 20 log10 of the fields.

    The fields are the full-wave model's along the ground, for the same power into the feed.
    """
    before_mv_m = field_mv_m(_solved(tower, ground_loss_ohms(tower, ground)))
    after_mv_m = field_mv_m(_solved(tower, ground_loss_ohms(tower, better)))
    return 20 * math.log10(after_mv_m / before_mv_m)
