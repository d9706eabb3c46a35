"""The search for a tall tower's split skirt."""

import time
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tools.every_split import best_by_trying_all, tall_tower
from unipol_engine import InputError, drive_point
from unipol_engine.split.arrangement import arrangement, upper_capacitor
from unipol_engine.split.search import search_split
from unipol_engine.split.trials import SplitLimits

TALL = tall_tower(480, 1450, 36, 0)


@cache
def tall_search():
    return search_split(TALL, 423, 50)


@cache
def lossless_search():
    """Return a search of a tower that no other test solves, and each report of its progress.

    A report is the share that was done, and the processor time by then.
    """
    reports = []

    def note(share):
        reports.append((share, time.thread_time()))

    return search_split(replace(TALL, wire_metal="perfect"), 423, 50, note), reports


def field_with(split, upper_pf):
    return arrangement(replace(split.tower, upper_pf=upper_pf), split.stub_ft).field_mv_m


def test_a_480_ft_tower_gets_its_field_back_at_50_ohms():
    search = tall_search()
    split = search.split
    assert search.split_gains
    assert search.before.field_mv_m < 310
    assert split.field_mv_m > 0.98 * 435
    ohms = drive_point(split.tower, split.stub_ft, model="full-wave")
    assert ohms.real == pytest.approx(50, abs=0.05)
    assert ohms.imag > 0


def test_the_capacitors_current_is_kept_to_its_limit():
    free_amps = upper_capacitor(tall_search().split, 1000, 0).rms_amps
    limits = SplitLimits(most_rms_amps=0.8 * free_amps)
    split = search_split(TALL, 423, 50, limits=limits).split
    assert upper_capacitor(split, 1000, 0).rms_amps <= limits.most_rms_amps


def test_a_good_split_is_left_alone():
    split = tall_search().split
    again = search_split(split.tower, split.stub_ft, 50)
    assert again.best is again.before


def test_the_capacitors_range_ends_where_the_field_has_lost_5_percent():
    split = tall_search().split
    figures = upper_capacitor(split, 1000, 0)
    assert figures.high_pf > split.tower.upper_pf
    assert field_with(split, figures.high_pf) == pytest.approx(0.95 * split.field_mv_m, rel=0.005)
    assert field_with(split, figures.worst_pf) == pytest.approx(figures.worst_mv_m, rel=0.002)


def test_modulation_doubles_the_crest_and_adds_half_to_the_heating():
    split = tall_search().split
    carrier = upper_capacitor(split, 1000, 0)
    full = upper_capacitor(split, 4000, 100)
    assert full.peak_volts == pytest.approx(4 * carrier.peak_volts)
    assert full.rms_amps**2 == pytest.approx(4 * 1.5 * carrier.rms_amps**2)


def test_progress_can_cancel():
    def cancel(share):
        if share > 0.1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        search_split(TALL, 423, 50, cancel)


# The tests above search one tower, and so share the matrices that the solver keeps. Those below
# solve others, which would push them out.


def test_it_is_within_2_percent_of_trying_every_pair_of_lengths():
    _, best_mv_m = best_by_trying_all(TALL, step_wavelengths=0.06, lowers=(0.17, 0.3))
    assert tall_search().split.field_mv_m > 0.98 * best_mv_m


def test_among_near_equals_it_takes_the_broad_low_voltage_one():
    search, _ = lossless_search()
    split = search.split
    short = replace(split.tower, upper_skirt_ft=68, upper_pf=810)
    rival = arrangement(short, split.stub_ft)
    assert rival.field_mv_m > 0.98 * split.field_mv_m
    assert split.sidebands.vswr < rival.sidebands.vswr
    assert split.solution.upper_volts < rival.solution.upper_volts


def test_progress_rises_to_one_in_short_steps():
    _, reports = lossless_search()
    shares = [share for share, _ in reports]
    times = [seconds for _, seconds in reports]
    assert shares == sorted(shares)
    assert shares[-1] == 1
    assert np.diff(times).max() < 0.1 * (times[-1] - times[0])


def test_a_tower_near_a_wavelength_gets_no_split_that_is_sharp_to_set():
    """An upper skirt of 421 ft gives 500 mV/m here, but only within 3% of its capacitor."""
    search = search_split(tall_tower(660, 1450, 36, 2), 560, 50)
    assert search.before.field_mv_m < 150 < 280 < search.split.field_mv_m
    for share in (0.88, 1.12):
        off_tune_mv_m = field_with(search.split, share * search.split.tower.upper_pf)
        assert off_tune_mv_m > 0.95 * search.split.field_mv_m


def test_where_the_lower_skirt_matters_it_is_searched_too():
    """`tools.every_split` finds 420 mV/m here."""
    assert search_split(tall_tower(560, 1450, 24, 2), 450, 50).split.field_mv_m > 0.98 * 420


def test_a_quarter_wave_gains_nothing_and_is_left_alone():
    search = search_split(tall_tower(240, 1000, 36, 2), 130, 50)
    assert not search.split_gains
    assert search.best is search.before


def test_a_resistance_that_no_stub_gives_has_no_split():
    search = search_split(tall_tower(60, 1000, 12, 0), 0, 5000)
    assert search.split is None
    assert search.best is search.before
    with pytest.raises(InputError, match="wanted resistance"):
        search_split(TALL, 423, 0)
