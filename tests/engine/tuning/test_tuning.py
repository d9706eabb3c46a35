"""Tuning from readings, on simulated towers."""

import datetime
import time
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from tools.rigger import at_the_instrument, dipped_pf, first_stub_ft, holds, job, mistaken, read
from tools.simulated import FILES, ROUGH_FILE, simulated_towers
from unipol_engine import Hookup, InputError, Reading, drive_point, tune
from unipol_engine.tuning.move import omega_pf
from unipol_engine.tuning.tower_table import TowerTable
from unipol_engine.tuning.unknowns import UNKNOWN_COUNT
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.radiation import field_mv_m
from unipol_engine.wire.solver import impedances, solve

STATION = simulated_towers(FILES[0])[1]
TOWER = STATION.tower
MONDAY, FRIDAY = datetime.date(2026, 11, 2), datetime.date(2026, 11, 6)


def scaled(reading, r_factor, x_factor=1.0, **changes):
    points = [(khz, complex(z.real * r_factor, z.imag * x_factor)) for khz, z in reading.points]
    return replace(reading, points=points, **changes)


def modelled(tower, stub_ft):
    khz = tower.frequency_khz * np.array([0.97, 1, 1.03])
    ohms = drive_point(tower, stub_ft, khz, model="full-wave")
    return Reading(stub_ft=stub_ft, points=list(zip(khz, ohms, strict=True)))


@pytest.mark.parametrize("number", range(4), ids=["tapered", "crank-up", "guyed", "beams"])
def test_a_rough_tower_gets_an_honest_range_and_two_readings_find_its_stub(number):
    done = job(simulated_towers(ROUGH_FILE)[number], True, np.random.default_rng(1))
    assert (done.refused, done.warned, done.held) == (False, False, True)
    assert done.after_two_ohms == pytest.approx(50, abs=2.5)


def test_a_search_that_stops_short_does_not_outweigh_the_towers_that_fit():
    near_resonance = simulated_towers(ROUGH_FILE)[3]
    reading = read(near_resonance, first_stub_ft(near_resonance, high=False))
    assert holds(tune(near_resonance.tower, [reading]), near_resonance)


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


def test_the_table_agrees_with_the_solver():
    table = TowerTable(TOWER, lambda _: None)
    stubs_ft = np.array([60.0, 150, 250])
    for scores in 0.7 * np.random.default_rng(0).standard_normal((4, UNKNOWN_COUNT)):
        unknowns = table.prior.unknowns(scores)
        solved = impedances(table.prior.antenna(unknowns), stubs_ft, 845.0)
        assert table.ohms(unknowns, stubs_ft, np.full(3, 845.0)) == pytest.approx(solved, rel=0.05)


def test_the_fitted_antenna_has_the_field_of_the_tower_that_was_read():
    real = replace(TOWER, height_ft=200, loss_ohms=12, leg_radius_in=0.8)
    tuning = tune(replace(real, loss_ohms=3), [modelled(real, ft) for ft in (80, 120)])
    true_antenna = antenna_of(real)
    field = field_mv_m(solve(tuning.fitted.antenna, 100))
    assert field == pytest.approx(field_mv_m(solve(true_antenna, 100)), rel=0.06)


def test_the_hookup_agrees_with_a_ladder_of_sections_and_can_be_undone():
    hookup = Hookup(coax_ft=60, coax_vf=0.8, coax_ohms=75, coax_loss_db=0.116, capacitor_pf=400)
    feed_ohms, khz = np.array([50 + 200j, 20 + 400j]), np.array([1000.0, 1830])
    shown_ohms = hookup.shown_ohms(feed_ohms, khz)
    assert shown_ohms == pytest.approx(at_the_instrument(feed_ohms, khz, hookup), rel=1e-3)
    assert hookup.feed_ohms(shown_ohms, khz) == pytest.approx(feed_ohms)


@pytest.mark.parametrize(
    "hookup",
    [
        Hookup(coax_ft=25),
        Hookup(capacitor_pf=900),
        Hookup(coax_ft=100, capacitor_pf=900),
        Hookup(x_has_sign=False, capacitor_pf=300),
    ],
    ids=["coax", "capacitor", "both", "no sign"],
)
def test_a_reading_through_something_gives_the_stub_that_one_at_the_feed_does(hookup):
    at_feed = tune(TOWER, [read(STATION, 135)])
    through = tune(TOWER, [read(STATION, 135, hookup=hookup)])
    assert through.stub.from_top_ft == pytest.approx(at_feed.stub.from_top_ft, abs=1.5)


def test_an_unknown_capacitor_leaves_r_to_decide():
    reading = read(STATION, 135, hookup=Hookup(capacitor_pf=900))
    tuning = tune(TOWER, [replace(reading, hookup=Hookup(unknown_capacitor=True))])
    assert tuning.stub.from_top_ft == pytest.approx(STATION.true_stub_ft, abs=2)


def test_swr_alone_finds_the_stub():
    readings = [
        read(STATION, ft, hookup=Hookup(capacitor_pf=dipped_pf(STATION, ft)), swr_alone=True)
        for ft in (100, 125)
    ]
    tuning = tune(TOWER, readings)
    assert holds(tuning, STATION)
    assert STATION.ohms(tuning.stub.from_top_ft).real == pytest.approx(50, rel=0.1)


@pytest.mark.parametrize("kind", ["sign", "end", "point", "cable", "capacitor"])
def test_a_usual_mistake_is_named_and_the_mended_answer_offered(kind):
    wrong = mistaken(STATION, read(STATION, 110 if kind == "end" else 140), kind, 2)
    tuning = tune(TOWER, [wrong])
    assert (tuning.fits, tuning.suspected, tuning.stub) == (False, kind, None)
    first_ft, last_ft = tuning.suspicion.mended.move.range_ft
    assert first_ft <= STATION.true_stub_ft <= last_ft


def test_the_wrong_one_of_two_readings_is_named():
    mistake = tune(TOWER, [read(STATION, 120), scaled(read(STATION, 150), 1, -1)]).suspicion.mistake
    assert (mistake.kind, {point.stub_ft for point in mistake.points}) == ("sign", {150})


def test_readings_that_nothing_explains_get_no_move():
    points = [(800, 5 + 900j), (815, 300 - 20j), (830, 8 + 50j), (845, 400 - 700j), (860, 2 + 5j)]
    tuning = tune(TOWER, [Reading(stub_ft=120, points=points)])
    assert (tuning.suspected, tuning.stub, tuning.suspicion.mended) == ("unknown", None, None)


def test_the_newest_visit_decides_in_whatever_order_they_are_given():
    old = replace(read(STATION, 140), date=MONDAY)
    new = scaled(old, 0.6, date=FRIDAY)
    alone = tune(TOWER, [new])
    for readings in ([old, new], [new, old]):
        tuning = tune(TOWER, readings)
        assert tuning.stub == alone.stub
        assert tuning.uses[readings.index(old)] == "earlier visit"
    assert (tuning.change.since, tuning.change.causes[0]) == (MONDAY, "top load")


def test_without_dates_a_later_entry_that_disagrees_begins_a_new_visit():
    first = read(STATION, 140)
    typed = [replace(first, points=[point]) for point in first.points]
    tuning = tune(TOWER, [*typed, scaled(typed[1], 0.5)])
    assert tuning.uses == ("earlier visit",) * 3 + ("used",)
    repeated = tune(TOWER, [*typed, scaled(typed[1], 1.02)])
    assert (repeated.uses, repeated.change) == (("used", "read again", "used", "used"), None)


def test_a_later_swr_that_disagrees_begins_a_new_visit_too():
    old = read(STATION, 140, hookup=Hookup(capacitor_pf=1200), swr_alone=True)
    new = replace(old, swr_points=[(830, 2 * old.swr_points[1][1])])
    assert tune(TOWER, [old, new]).uses == ("earlier visit", "used")


def test_a_wire_that_touches_the_tower_is_put_down_to_that():
    old = replace(read(STATION, 140), date=MONDAY)
    new = replace(read(STATION, 190), stub_ft=140, date=FRIDAY)
    assert tune(TOWER, [old, new]).change.causes[0] == "short"


def test_a_lost_wire_is_put_down_to_a_bond_and_no_change_to_nothing():
    old = replace(modelled(replace(TOWER, wires=3), 140), date=MONDAY)
    new = replace(modelled(replace(TOWER, wires=2), 140), date=FRIDAY)
    assert tune(replace(TOWER, wires=3), [old, new]).change.causes[0] == "bond"
    assert tune(replace(TOWER, wires=3), [old, replace(old, date=FRIDAY)]).change.causes == ()


def test_a_target_out_of_reach_gets_an_omega_capacitor_that_gives_it():
    tuning = tune(TOWER, [read(STATION, 140)], 2000)
    outlook = tuning.outlook
    assert (tuning.fits, tuning.stub, outlook.may_reach) == (True, None, False)
    across_pf = omega_pf(5 + 200j, 50, 1830)
    assert (1 / (1 / (5 + 200j) + 2j * np.pi * 1830e3 * across_pf * 1e-12)).real == pytest.approx(
        50
    )


def test_the_advised_spacing_gives_the_target_on_the_tower_that_was_read():
    real = replace(TOWER, leg_radius_in=0.8, loss_ohms=5)
    spacing = tune(TOWER, [modelled(real, 135)]).spacing_at(135)
    assert abs(spacing.spacing_in - TOWER.spacing_in) > 2
    assert spacing.range_in[0] < spacing.spacing_in < spacing.range_in[1]
    respaced = replace(real, spacing_in=spacing.spacing_in)
    assert drive_point(respaced, 135, model="full-wave").real == pytest.approx(50, abs=2)


def test_a_tap_is_never_advised_above_the_skirts_top():
    tower = replace(TOWER, upper_folds=False, skirt_top_ft=300)
    tuning = tune(tower, [modelled(tower, 310)])
    assert (tuning.stub, tuning.outlook.nearest.from_top_ft) == (None, 300)


def test_a_sweep_is_thinned_and_another_band_is_refused():
    khz = np.linspace(700, 960, 261)
    ohms = drive_point(TOWER, 140, khz, model="full-wave")
    tuning = tune(TOWER, [Reading(stub_ft=140, points=list(zip(khz, ohms, strict=True)))])
    fitted_khz = [point.khz for point in tuning.points]
    assert fitted_khz == pytest.approx(830 * np.linspace(0.95, 1.05, 5), abs=0.51)
    with pytest.raises(InputError, match="within 25% of the tower's 830 kHz"):
        tune(TOWER, [Reading(stub_ft=140, points=[(1500, 50 + 100j)])])


def test_of_many_readings_the_last_are_fitted_and_the_rest_marked():
    tuning = tune(TOWER, [read(STATION, ft) for ft in np.linspace(100, 200, 40)])
    assert tuning.uses == ("too many",) * 28 + ("used",) * 12
    assert tuning.stub.from_top_ft == pytest.approx(STATION.true_stub_ft, abs=1)


def test_progress_is_told_often_and_may_cancel():
    tower, told = replace(TOWER, spacing_in=35), []
    tune(
        tower,
        [read(STATION, 120)],
        progress=lambda share: told.append((time.process_time(), share)),
    )
    times, shares = zip(*told, strict=True)
    assert max(end - start for start, end in pairwise(times)) < 0.15
    assert 0 <= min(shares) <= 0.01 < 0.75 <= max(shares) <= 1

    def cancel(share):
        if share > 0.55:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        tune(tower, [read(STATION, 125)], progress=cancel)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Reading(stub_ft=100), "needs points"),
        (lambda: Reading(stub_ft=100, swr_points=[(830, 0.9)]), "SWR must be from 1"),
        (lambda: Reading(stub_ft=100, points=[(830, complex("nan"))]), "resistance"),
        (lambda: Hookup(coax_vf=66), "velocity factor"),
        (lambda: Hookup(instrument="guess"), "bridge, analyser, handheld"),
        (lambda: tune(TOWER, []), "no reading"),
        (lambda: tune(TOWER, [Reading(stub_ft=400, points=[(830, 50)])]), "0 to 337 ft"),
    ],
)
def test_bad_input_is_refused_with_its_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        make()
