"""Readings through an omega match: the circuit, the fit, and the stub that may stay."""

from dataclasses import replace

import numpy as np
import pytest
import skrf

from tests.engine.tuning.station import STATION, TOWER, scaled
from tools.rigger import first_stub_ft, half_set_omega, read
from unipol_engine import Hookup, InputError, tune
from unipol_engine.tuning.move import omega_setting_pf
from unipol_engine.tuning.visits import visits_of

LOW_FT = first_stub_ft(STATION, high=False)


def matching_omega():
    series_pf, omega_pf = omega_setting_pf(STATION.ohms(LOW_FT), 50, TOWER.frequency_khz)
    return Hookup(capacitor_pf=series_pf, omega_pf=omega_pf)


def by_scikit_rf(feed_ohms, khz, series_pf, omega_pf, coax_ft=0):
    frequency = skrf.Frequency.from_f(khz, unit="kHz")
    gamma = 1j * frequency.w / (0.66 * 299_792_458)
    media = skrf.media.DefinedGammaZ0(frequency, z0=50, gamma=gamma)
    network = media.line(coax_ft * 0.3048, "m") ** media.capacitor(series_pf * 1e-12)
    network = network ** media.shunt_capacitor(omega_pf * 1e-12)
    return (network ** media.load((feed_ohms - 50) / (feed_ohms + 50))).z[:, 0, 0]


@pytest.mark.parametrize("coax_ft", [0, 60])
def test_the_circuit_is_that_of_scikit_rf_both_ways(coax_ft):
    khz = np.array([1800.0, 1830, 1900])
    feed_ohms = np.array([18 + 190j, 22 + 205j, 35 - 40j])
    hookup = Hookup(capacitor_pf=400, omega_pf=150, coax_ft=coax_ft, coax_loss_db=0)
    shown_ohms = by_scikit_rf(feed_ohms, khz, 400, 150, coax_ft)
    assert hookup.shown_ohms(feed_ohms, khz) == pytest.approx(shown_ohms, rel=1e-7)
    assert hookup.feed_ohms(shown_ohms, khz) == pytest.approx(feed_ohms, rel=1e-7)


def test_the_advised_setting_gives_fifty_ohms():
    setting_pf = omega_setting_pf(22 + 205j, 50, 1830)
    assert by_scikit_rf(np.array([22 + 205j]), [1830], *setting_pf) == pytest.approx([50])
    assert omega_setting_pf(70 + 205j, 50, 1830) is None


@pytest.mark.parametrize("omega_pf", [-1, 5e-11, float("nan")])
def test_an_impossible_value_is_refused(omega_pf):
    with pytest.raises(InputError, match="omega capacitor"):
        Hookup(omega_pf=omega_pf)


@pytest.mark.parametrize("changes", [{}, {"coax_ft": 25}, {"x_has_sign": False}])
def test_a_poor_match_gives_the_true_stub(changes):
    high_ft = first_stub_ft(STATION, high=True)
    hookup = replace(half_set_omega(STATION, high_ft), **changes)
    tuning = tune(TOWER, [read(STATION, high_ft, hookup=hookup)])
    assert tuning.range_ft[0] < STATION.true_stub_ft < tuning.range_ft[1]
    assert tuning.stub.from_top_ft == pytest.approx(STATION.true_stub_ft, abs=5)


@pytest.mark.parametrize("swr_alone", [False, True])
def test_a_good_match_leaves_the_stub_and_gives_what_the_tap_has(swr_alone):
    tuning = tune(TOWER, [read(STATION, LOW_FT, hookup=matching_omega(), swr_alone=swr_alone)])
    assert tuning.move.stays
    assert tuning.stub.from_top_ft == LOW_FT
    assert tuning.stub.impedance_ohms.real == pytest.approx(STATION.ohms(LOW_FT).real, rel=0.1)
    first_ft, last_ft = tuning.outlook.without_omega.range_ft
    assert first_ft < STATION.true_stub_ft < last_ft


def test_a_good_match_to_fifty_ohms_does_not_answer_for_another_target():
    assert not tune(TOWER, [read(STATION, LOW_FT, hookup=matching_omega())], 75).move.stays


def test_turning_the_capacitors_is_no_new_visit_but_a_changed_tower_is():
    first = read(STATION, LOW_FT, hookup=half_set_omega(STATION, LOW_FT))
    true = matching_omega()
    stated = Hookup(capacitor_pf=true.capacitor_pf * 1.05, omega_pf=true.omega_pf * 0.95)
    second = replace(read(STATION, LOW_FT, hookup=true), hookup=stated)
    assert len(visits_of([first, second], TOWER.frequency_khz)) == 1
    assert len(visits_of([first, scaled(second, 0.4)], TOWER.frequency_khz)) == 2
