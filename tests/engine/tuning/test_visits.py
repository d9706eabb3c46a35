"""Which readings count, and what has changed between visits."""

from dataclasses import replace

import numpy as np
import pytest

from tests.engine.tuning.station import FRIDAY, MONDAY, STATION, TOWER, modelled, scaled
from tools.rigger import read
from unipol_engine import Hookup, InputError, Reading, drive_point, tune
from unipol_engine.tuning.visits import chosen_from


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
    chosen = chosen_from([*typed, scaled(typed[1], 0.5)], TOWER.frequency_khz)
    assert chosen.uses == ("earlier visit",) * 3 + ("used",)
    repeated = tune(TOWER, [*typed, scaled(typed[1], 1.02)])
    assert (repeated.uses, repeated.change) == (("used", "read again", "used", "used"), None)


def test_a_later_swr_that_disagrees_begins_a_new_visit_too():
    old = read(STATION, 140, hookup=Hookup(capacitor_pf=1200), swr_alone=True)
    new = replace(old, swr_points=[(830, 2 * old.swr_points[1][1])])
    assert chosen_from([old, new], TOWER.frequency_khz).uses == ("earlier visit", "used")


def test_a_sweep_is_thinned_and_another_band_is_refused():
    khz = np.linspace(700, 960, 261)
    ohms = drive_point(TOWER, 140, khz, model="full-wave")
    sweep = Reading(stub_ft=140, points=list(zip(khz, ohms, strict=True)))
    fitted_khz = [point.khz for point in tune(TOWER, [sweep]).points]
    assert fitted_khz == pytest.approx(830 * np.linspace(0.95, 1.05, 5), abs=0.51)
    with pytest.raises(InputError, match="within 25% of the tower's 830 kHz"):
        tune(TOWER, [Reading(stub_ft=140, points=[(1500, 50 + 100j)])])


def test_of_many_readings_the_last_are_fitted_and_the_rest_marked():
    tuning = tune(TOWER, [read(STATION, ft) for ft in np.linspace(100, 200, 40)])
    assert tuning.uses == ("too many",) * 28 + ("used",) * 12
    assert tuning.stub.from_top_ft == pytest.approx(STATION.true_stub_ft, abs=1)


def test_a_wire_that_touches_the_tower_is_put_down_to_that():
    old = replace(read(STATION, 140), date=MONDAY)
    new = replace(read(STATION, 190), stub_ft=140, date=FRIDAY)
    assert tune(TOWER, [old, new]).change.causes[0] == "short"


def test_a_lost_wire_is_put_down_to_a_bond_and_no_change_to_nothing():
    old = replace(modelled(replace(TOWER, wires=3), 140), date=MONDAY)
    new = replace(modelled(replace(TOWER, wires=2), 140), date=FRIDAY)
    assert tune(replace(TOWER, wires=3), [old, new]).change.causes[0] == "bond"
    assert tune(replace(TOWER, wires=3), [old, replace(old, date=FRIDAY)]).change.causes == ()
