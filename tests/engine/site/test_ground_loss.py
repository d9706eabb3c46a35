"""The ground's loss from its radials, against published figures and against reason."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from tools.real_towers import CAGED_TOWER
from unipol_engine import InputError, Tower
from unipol_engine.site.ground import (
    TowerCurrent,
    _earth_amps,
    earth_loss_ohms,
    ground_gain_db,
    ground_loss_ohms,
    sine_current,
)
from unipol_engine.site.radials import SOILS, GroundSystem
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.radiation import net_current
from unipol_engine.wire.solver import solve

WAVELENGTH_M = 299.792458
WAVELENGTH_FT = WAVELENGTH_M / 0.3048
QUARTER_WAVE_RADIATION_OHMS = 36.6
AMATEUR = CAGED_TOWER.design.tower


def broadcast(height_deg):
    return Tower(
        folds="apex",
        side_in=24,
        spacing_in=24,
        radius_in=0.125,
        height_ft=WAVELENGTH_FT * height_deg / 360,
        frequency_khz=1000,
        loss_ohms=2,
        inductance_uh=0,
    )


def radials(number, wavelengths=0.25, soil_ms_m=5):
    length_ft = wavelengths * WAVELENGTH_FT
    return GroundSystem(radials=number, radial_length_ft=length_ft, soil_ms_m=soil_ms_m)


@pytest.mark.parametrize(
    ("height_deg", "soil_ms_m", "expected_ohms"),
    [
        (90, 5, [4.0, 5.1, 7.1, 9.7, 6.0]),
        (60, 5, [1.5, 2.2, 3.3, 5.0, 2.4]),
        (90, 1, [8.3, 9.8, 13.3, 18.7, 13.7]),
    ],
)
def test_the_integral_agrees_with_another_program(height_deg, soil_ms_m, expected_ohms):
    current = sine_current(WAVELENGTH_M * height_deg / 360, 1000)
    systems = [(120, 0.25), (60, 0.25), (30, 0.25), (15, 0.25), (120, 0.15)]
    ohms = [earth_loss_ohms(current, radials(*each, soil_ms_m)) for each in systems]
    assert ohms == pytest.approx(expected_ohms, abs=0.06)


def test_the_earths_current_is_that_of_the_closed_form_for_a_sine():
    height_m = 50
    k = 2 * math.pi / WAVELENGTH_M
    rho_m = np.geomspace(1, 150, 8)
    waves = np.exp(-1j * k * np.hypot(rho_m, height_m))
    waves -= math.cos(k * height_m) * np.exp(-1j * k * rho_m)
    expected = 1j * waves / math.sin(k * height_m)
    assert _earth_amps(sine_current(height_m, 1000), rho_m) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("number", "measured_db"), [(15, 2.0), (30, 1.3), (60, 0.7), (113, 0.2)])
def test_the_integral_is_near_what_brown_lewis_and_epstein_measured(number, measured_db):
    """Their Figure 30, as G3TXQ read it. The soil was not measured, and 2 mS/m is chosen to fit."""
    current = sine_current(WAVELENGTH_M / 3 / 4, 3000)
    ground = GroundSystem(radials=number, radial_length_ft=135, soil_ms_m=2)
    loss_db = 10 * math.log10(1 + earth_loss_ohms(current, ground) / QUARTER_WAVE_RADIATION_OHMS)
    assert loss_db == pytest.approx(measured_db, abs=0.3)


@pytest.mark.parametrize("soil", SOILS.values())
def test_the_standard_ground_has_two_ohms_in_any_soil(soil):
    ground = radials(120, soil_ms_m=soil.conductivity_ms_m)
    assert ground_loss_ohms(broadcast(90), ground) == pytest.approx(2)


def test_more_radials_always_help_from_none_to_better_than_the_standard():
    grounds = [radials(number, 0.22) for number in (0, 1, 2, 4, 16, 60, 120, 1000)]
    ohms = [ground_loss_ohms(AMATEUR, ground) for ground in grounds]
    assert all(more > less > 0 for more, less in pairwise(ohms))
    assert 15 < ohms[0] < 40
    assert ohms[-1] < 2


def test_radials_of_no_length_are_no_radials():
    none_ohms = ground_loss_ohms(AMATEUR, radials(0))
    assert ground_loss_ohms(AMATEUR, radials(60, 0)) == pytest.approx(none_ohms, rel=1e-3)


def test_doubling_gains_little_when_the_radials_are_short():
    short_db = ground_gain_db(AMATEUR, radials(32, 0.02), radials(64, 0.02))
    long_db = ground_gain_db(AMATEUR, radials(32, 0.14), radials(64, 0.14))
    assert 0 < short_db < long_db / 3 < 0.3


def test_the_towers_present_loss_plays_no_part():
    lossier = replace(AMATEUR, loss_ohms=40)
    assert ground_loss_ohms(lossier, radials(8)) == ground_loss_ohms(AMATEUR, radials(8))


@pytest.mark.parametrize("height_deg", [145, 180])
def test_near_half_a_wave_the_ohms_waste_what_the_earth_would(height_deg):
    """The earth's watts are found again from the current with that loss in, and another stub."""
    tower = broadcast(height_deg)
    ohms = ground_loss_ohms(tower, radials(30))
    solution = solve(antenna_of(replace(tower, loss_ohms=ohms)), 0.6 * tower.height_ft)
    heights_m, amps = net_current(solution)
    current = TowerCurrent(1000, heights_m, amps)
    watts = earth_loss_ohms(current, radials(30)) - earth_loss_ohms(current, radials(120))
    assert (ohms - 2) * abs(amps[0]) ** 2 == pytest.approx(watts, rel=0.2)


@pytest.mark.parametrize("height_deg", [10, 90, 180])
def test_a_tower_that_the_solver_refuses_still_has_a_loss(height_deg):
    tower = replace(broadcast(height_deg), side_in=12, folds="side", spacing_in=0.5)
    with pytest.raises(InputError):
        antenna_of(tower)
    assert 2 < ground_loss_ohms(tower, radials(30)) < 30


@pytest.mark.parametrize(
    "bad", [{"radials": -1}, {"radials": 2.5}, {"radial_length_ft": math.nan}, {"soil_ms_m": 0}]
)
def test_a_ground_that_cannot_be_is_refused(bad):
    with pytest.raises(InputError):
        replace(radials(4), **bad)
