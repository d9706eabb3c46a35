"""Readings through a cable or a capacitor, and readings that show less than R and X."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.engine.tuning.station import STATION, TOWER
from tools.rigger import at_the_instrument, dipped_pf, holds, read
from unipol_engine import Hookup, tune


@cache
def tuned_at(stub_ft):
    """Return the tuning from one true reading at the feed. It is fitted only once."""
    return tune(TOWER, [read(STATION, stub_ft)])


def test_the_hookup_agrees_with_a_ladder_of_sections_and_can_be_undone():
    hookup = Hookup(coax_ft=60, coax_vf=0.8, coax_ohms=75, coax_loss_db=0.116, capacitor_pf=400)
    feed_ohms = np.array([50 + 200j, 20 + 400j])
    khz = np.array([1000.0, 1830])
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
    at_feed = tuned_at(135)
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
