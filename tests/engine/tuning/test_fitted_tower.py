"""The fitted tower, the doubt in it, and the table that it rests on."""

from dataclasses import replace

import numpy as np
import pytest

from tests.engine.tuning.station import STATION, TOWER, modelled
from tools.rigger import holds, read
from unipol_engine import Hookup, tune
from unipol_engine.tuning.tower_table import table_of
from unipol_engine.tuning.unknowns import UNKNOWN_COUNT
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.radiation import field_mv_m
from unipol_engine.wire.solver import impedances, solve


def test_the_table_agrees_with_the_solver():
    table = table_of(TOWER, lambda _: None)
    stubs_ft = np.array([60.0, 150, 250])
    for scores in 0.7 * np.random.default_rng(0).standard_normal((4, UNKNOWN_COUNT)):
        unknowns = table.prior.unknowns(scores)
        solved = impedances(table.prior.antenna(unknowns), stubs_ft, 845.0)
        assert table.ohms(unknowns, stubs_ft, np.full(3, 845.0)) == pytest.approx(solved, rel=0.05)


def test_the_fitted_tower_passes_through_the_readings_and_its_doubt_grows_away_from_them():
    reading = read(STATION, 120)
    tuning = tune(TOWER, [reading])
    assert tuning.fitted.ohms(120, STATION.khz) == pytest.approx(reading.shown_ohms, rel=0.01)
    band = tuning.fitted.band(np.array([120.0, 140, 180]), np.full(3, 830.0))
    shares = (band.high_ohms - band.low_ohms).real / band.ohms.real
    assert shares[0] < shares[1] < shares[2]
    assert holds(tuning, STATION)


def test_one_frequency_a_poor_instrument_and_a_long_move_each_widen_the_range():
    reading = read(STATION, 110)
    width_ft = np.ptp(tune(TOWER, [reading]).range_ft)
    lone = tune(TOWER, [replace(reading, points=reading.points[1:2])])
    assert lone.fitted.one_frequency
    assert np.ptp(lone.range_ft) > 2 * width_ft
    poor = replace(reading, hookup=Hookup(instrument="handheld"))
    assert np.ptp(tune(TOWER, [poor]).range_ft) > 1.5 * width_ft
    far = tune(TOWER, [read(STATION, 260)]).move
    assert far.long
    assert np.ptp(far.range_ft) > 2 * np.ptp(tune(TOWER, [read(STATION, 140)]).range_ft)


def test_the_fitted_antenna_has_the_field_of_the_tower_that_was_read():
    real = replace(TOWER, height_ft=200, loss_ohms=12, leg_radius_in=0.8)
    tuning = tune(replace(real, loss_ohms=3), [modelled(real, ft) for ft in (80, 120)])
    true_antenna = antenna_of(real)
    field = field_mv_m(solve(tuning.fitted.antenna, 100))
    assert field == pytest.approx(field_mv_m(solve(true_antenna, 100)), rel=0.06)
