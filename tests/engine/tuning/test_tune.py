"""The advice from readings of simulated towers."""

import time
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from tests.engine.tuning.station import STATION, TOWER, modelled
from tools.rigger import first_stub_ft, holds, job, read
from tools.simulated import ROUGH_FILE, simulated_towers
from unipol_engine import Hookup, InputError, Reading, drive_point, tune
from unipol_engine.tuning.move import omega_pf


def test_a_target_out_of_reach_gets_an_omega_capacitor_that_gives_it():
    tuning = tune(TOWER, [read(STATION, 140)], 2000)
    outlook = tuning.outlook
    assert (tuning.fits, tuning.stub, outlook.may_reach) == (True, None, False)
    across_pf = omega_pf(5 + 200j, 50, 1830)
    siemens = 1 / (5 + 200j) + 2j * np.pi * 1830e3 * across_pf * 1e-12
    assert (1 / siemens).real == pytest.approx(50)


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


def test_progress_is_told_often_and_may_cancel():
    tower = replace(TOWER, spacing_in=35)
    told = []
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


@pytest.mark.parametrize("number", range(4), ids=["tapered", "crank-up", "guyed", "beams"])
def test_a_rough_tower_gets_an_honest_range_and_two_readings_find_its_stub(number):
    done = job(simulated_towers(ROUGH_FILE)[number], True, np.random.default_rng(1))
    assert (done.refused, done.warned, done.held) == (False, False, True)
    assert done.after_two_ohms == pytest.approx(50, abs=2.5)


def test_a_search_that_stops_short_does_not_outweigh_the_towers_that_fit():
    near_resonance = simulated_towers(ROUGH_FILE)[3]
    reading = read(near_resonance, first_stub_ft(near_resonance, high=False))
    assert holds(tune(near_resonance.tower, [reading]), near_resonance)
