"""Detuning a neighbour: the part, the skirt, the station's pattern and the FCC's rule."""

import math
from dataclasses import replace

import numpy as np
import pytest

from tools.lattices import lattice_tower
from unipol_engine import InputError, drive_point
from unipol_engine.detuning.disturbance import part_stress, patterns
from unipol_engine.detuning.null import PartSetting, detune, detune_with_best_skirt
from unipol_engine.detuning.reradiation import upward_field
from unipol_engine.detuning.station import Station
from unipol_engine.detuning.study_rule import study_rule

SHORT = lattice_tower(200, 1000, 150)
TALL = lattice_tower(300, 1310, 150)
ANYWHERE = Station()


@pytest.mark.parametrize("tower", [SHORT, TALL, lattice_tower(220, 1400, 195)])
def test_the_closed_forms_agree_with_a_scan(tower):
    found = detune(tower, ANYWHERE)
    siemens = np.linspace(-0.03, 0.03, 200_001)
    reductions_db = found.response.reduction_db(siemens)
    assert found.reduction_db == pytest.approx(reductions_db.max(), abs=0.01)
    assert found.reduction_db_at(found.worst) == pytest.approx(reductions_db.min(), abs=0.01)
    span = [each.siemens for each in found.detuned_span]
    assert span == pytest.approx(siemens[reductions_db > 20][[0, -1]], abs=1e-6)
    most_siemens = siemens[abs(found.response.amps.at(siemens)).argmax()]
    assert found.greatest_current.siemens == pytest.approx(most_siemens, abs=1e-6)


def test_a_resonant_bare_tower_answers_as_a_quarter_wave_should():
    """Far off, its current is the induced volts over 36.5 ohms: 60 / (36.5 kd) of the station's."""
    distance_ft = 20_000
    kd = 2 * math.pi * distance_ft / 983.57
    towers = (lattice_tower(ft, 1000, 150, side_in=12) for ft in range(224, 244, 4))
    shares = [abs(detune(t, Station(distance_ft=distance_ft)).response.bare_field) for t in towers]
    assert max(shares) == pytest.approx(60 / 36.5 / kd, rel=0.03)


def test_the_part_sees_the_feeds_own_impedance_on_a_tapered_guyed_tower_with_a_lead_in():
    tower = replace(SHORT, side_in=180, top_side_in=36, leg_radius_in=2, guys_ft=30, loss_ohms=3)
    tower = replace(tower, lead_uh=4, shunt_pf=60)
    found = detune(tower, ANYWHERE)
    feed_ohms = drive_point(tower, tower.skirt_top_ft, model="full-wave")
    assert 1 / found.response.volts.c == pytest.approx(feed_ohms, rel=0.01)
    assert found.reduction_db > 30


def test_a_lead_in_changes_the_part_by_its_own_reactance():
    plain, led = (detune(replace(SHORT, lead_uh=uh), Station(part_q=1e4)).best for uh in (0, 5))
    assert 1 / led.siemens - 1 / plain.siemens == pytest.approx(2 * math.pi * 5, rel=0.01)


def test_a_wrong_setting_is_worse_than_no_skirt():
    found = detune(TALL, ANYWHERE)
    assert found.reduction_db_at(found.worst) < -8
    assert found.worst.capacitor_pf > found.best.capacitor_pf


def test_a_skirt_over_a_quarter_wave_needs_a_coil():
    found = detune(lattice_tower(300, 1400, 240), ANYWHERE)
    assert found.best.capacitor_pf is None
    assert found.order.fixed_coil is None
    assert found.order.low.inductor_uh < found.best.inductor_uh < found.order.high.inductor_uh


def test_a_null_near_no_part_at_all_takes_a_capacitor_with_a_coil_across_it():
    found = detune(TALL, ANYWHERE)
    assert found.order.fixed_coil.inductor_uh > 0
    assert found.order.low.capacitor_pf >= 24.99
    low, high = found.order.net_siemens
    assert low < 0 < found.best.siemens < high


def test_a_setting_is_a_capacitor_or_a_coil():
    assert PartSetting(1 / 159.155, 1000).capacitor_pf == pytest.approx(1000)
    assert PartSetting(-1 / 62.832, 1000).inductor_uh == pytest.approx(10, rel=1e-4)


@pytest.mark.parametrize("tower", [SHORT, TALL, lattice_tower(120, 1000, 50)])
def test_the_chosen_skirt_takes_a_capacitor_alone_and_beats_a_shorter_one(tower):
    found = detune_with_best_skirt(tower, ANYWHERE)
    assert found.best.capacitor_pf > 25
    assert found.order.fixed_coil is None
    shorter = detune(replace(tower, skirt_top_ft=tower.height_ft - found.skirt_ft / 2), ANYWHERE)
    assert found.sideband_reduction_db > shorter.sideband_reduction_db


def test_one_skirt_cannot_detune_a_tower_of_three_quarters_of_a_wave():
    found = detune_with_best_skirt(lattice_tower(750, 1000, 200), ANYWHERE)
    assert found.reduction_db < 6
    assert found.detuned_span is None


def test_a_lossier_part_makes_a_shallower_null():
    assert (
        detune(SHORT, Station(part_q=30)).reduction_db < detune(SHORT, ANYWHERE).reduction_db - 10
    )


def test_the_stations_field_is_60_volts_an_amp_over_the_distance():
    assert abs(upward_field(np.zeros(1), 1e4, 1000)) == pytest.approx(59.96e-4, rel=1e-3)
    assert Station().field_at_1_km_mv_m(1000) == pytest.approx(313.7, abs=0.3)


def test_stress_follows_the_stations_field_and_is_greater_while_trimming():
    found = detune(TALL, Station(distance_ft=600))
    by_power = part_stress(found, 4000, 100)
    by_field = part_stress(detune(TALL, Station(distance_ft=600, field_mv_m=627.3)), 1, 100)
    assert by_field == pytest.approx(by_power, rel=1e-3)
    assert by_power.most_peak_volts > 2 * math.sqrt(2) * by_power.rms_volts
    assert by_power.most_rms_amps > by_power.rms_amps


def test_what_is_not_known_is_not_given():
    unplaced = detune(SHORT, ANYWHERE)
    assert (patterns(unplaced), part_stress(unplaced, 1000, 100)) == (None, None)
    array = Station(distance_ft=900, directional=True)
    assert part_stress(detune(SHORT, array), 1000, 100) is None
    with_field = detune(SHORT, replace(array, field_mv_m=500))
    assert patterns(with_field) is None
    assert part_stress(with_field, 1000, 100).rms_volts > 0


@pytest.mark.parametrize(
    ("khz", "distance_ft", "height_ft", "directional", "asked"),
    [
        (1000, 980, 165, False, True),
        (1000, 990, 165, False, False),
        (1000, 980, 163, False, False),
        (1000, 9800, 99, True, True),
        (1000, 9800, 98, True, False),
        (600, 9900, 400, True, False),
        (1600, 6100, 400, True, True),
        (1600, 6200, 400, True, False),
    ],
)
def test_the_fccs_rule(khz, distance_ft, height_ft, directional, asked):
    station = Station(distance_ft=distance_ft, directional=directional)
    assert study_rule(station, height_ft, khz).asks_for_study == asked


def test_bad_settings_are_refused_by_name():
    with pytest.raises(InputError, match="at least 50 ft from the station"):
        detune(SHORT, Station(distance_ft=10))
    with pytest.raises(InputError, match="Q of the detuning part"):
        Station(part_q=0)
