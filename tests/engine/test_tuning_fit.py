"""Tuning from readings, on simulated towers."""

from dataclasses import replace

import numpy as np
import pytest

from tools.simulated import FILES, job, simulated_towers
from unipol_engine import InputError, drive_point
from unipol_engine.wire.fit import Readings
from unipol_engine.wire.tuning import fitted_points, tune

TOWERS = simulated_towers(FILES[0])
STATION = TOWERS[1]


def exact(simulated, stub_ft):
    return simulated.read(stub_ft, None)


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_one_reading_nearly_always_finds_the_stub_and_two_always_do(file):
    chance = np.random.default_rng(1)
    jobs = [job(simulated, chance) for simulated in simulated_towers(file)]
    assert np.mean([abs(each.after_one_ohms - 50) <= 2.5 for each in jobs]) >= 21 / 24
    assert all(abs(each.after_two_ohms - 50) <= 2.5 for each in jobs)
    assert np.mean([each.held for each in jobs]) >= 0.85
    assert np.median([each.width_ft for each in jobs]) < 5


@pytest.mark.parametrize("simulated", TOWERS[:6], ids=lambda each: each.tower.height_ft)
def test_a_wrong_sign_of_x_is_named_and_gets_no_number(simulated):
    readings = exact(simulated, simulated.true_stub_ft + 8)
    tuning = tune(
        simulated.tower, readings._replace(impedances_ohms=readings.impedances_ohms.conj())
    )
    assert (tuning.doubt.kind, tuning.stub) == ("sign", None)


def test_a_stub_measured_from_the_wrong_end_is_named():
    readings = exact(STATION, 110)
    tuning = tune(
        STATION.tower, readings._replace(stubs_ft=STATION.tower.height_ft - readings.stubs_ft)
    )
    assert (tuning.doubt.kind, tuning.stub) == ("end", None)


def test_a_mistyped_digit_is_named():
    readings = exact(STATION, 140)
    readings.impedances_ohms[2] += 30
    tuning = tune(STATION.tower, readings)
    assert (tuning.doubt.kind, tuning.stub) == ("point", None)
    assert tuning.doubt.points.frequencies_khz.tolist() == [860]


def test_the_wrong_one_of_two_readings_is_named():
    first, second = exact(STATION, 120), exact(STATION, 150)
    second = second._replace(impedances_ohms=second.impedances_ohms.conj())
    doubt = tune(
        STATION.tower, Readings(*map(np.concatenate, zip(first, second, strict=True)))
    ).doubt
    assert (doubt.kind, set(doubt.points.stubs_ft)) == ("sign", {150})


def test_a_target_out_of_reach_and_a_long_move_are_flagged():
    beyond = tune(STATION.tower, exact(STATION, 140), 5000)
    assert (beyond.doubt, beyond.stub) == (None, None)
    near, far = (tune(STATION.tower, exact(STATION, ft)) for ft in (140, 260))
    assert (near.long_move, far.long_move) == (False, True)
    assert np.ptp(far.range_ft) > 2 * np.ptp(near.range_ft)


def test_a_tower_that_is_shorter_than_described_can_be_fitted():
    real, khz = replace(STATION.tower, height_ft=325), STATION.khz
    stubs_ft = np.full(3, 140.0)
    tuning = tune(
        STATION.tower, Readings(stubs_ft, khz, drive_point(real, 128.0, khz, model="full-wave"))
    )
    above_ground_ft = STATION.tower.height_ft - tuning.stub.from_top_ft
    assert drive_point(real, 325 - above_ground_ft, model="full-wave").real == pytest.approx(
        50, abs=2.5
    )


def test_a_sweep_is_thinned_and_another_band_is_refused():
    khz = np.linspace(100, 3000, 2901)
    sweep = Readings(np.full(len(khz), 140.0), khz, np.full(len(khz), 50 + 100j))
    assert fitted_points(STATION.tower, sweep).frequencies_khz == pytest.approx(
        830 * np.linspace(0.95, 1.05, 5), abs=0.51
    )
    with pytest.raises(InputError, match="within 25% of the tower's 830 kHz"):
        tune(STATION.tower, sweep.where(khz > 1500))
