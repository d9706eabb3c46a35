"""Stock parts, and tuning them."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.network_support import (
    LOSSY,
    NARROW_TEE,
    PAPER_TEE,
    job_of,
    jobs,
    narrow_job,
    paper_job,
    specs,
)
from unipol_engine import NetworkSpec, design_network
from unipol_engine.network.adjusting import design_for, retune
from unipol_engine.network.arms import branch_ohms, part_branches
from unipol_engine.network.assessment import assess
from unipol_engine.network.buildable import impractical_parts
from unipol_engine.network.job import Practice
from unipol_engine.network.stock import E24, parts_list, stock_network
from unipol_tui.design.typed.parts import read_parts


def carrier_vswr(network, job):
    return assess(network, job).response.carrier_vswr


def test_losses_are_tuned_out():
    job = narrow_job(**LOSSY)
    assert carrier_vswr(design_network(job.load, NARROW_TEE), job) > 1.03
    assert carrier_vswr(design_for(job, NARROW_TEE), job) == pytest.approx(1)


def test_the_papers_network_keeps_its_c4_and_merges_its_coils():
    job = paper_job()
    ideal = design_for(job, PAPER_TEE)
    stock = stock_network(ideal, job, Practice())
    assert [part.name for part in stock.parts] == ["C1", "L1", "C3", "L3", "C2", "L2"]
    assert [round(part.value, 1) for part in stock.parts[:2]] == [1300, 38.5]
    arms_ohms = [[branch_ohms(arm) for arm in part_branches(n)] for n in (stock, ideal)]
    assert arms_ohms[0] == pytest.approx(arms_ohms[1], abs=1e-3)
    assert assess(stock, job).worst_vswr != pytest.approx(assess(ideal, job).worst_vswr, abs=1e-4)


@settings(max_examples=60)
@given(jobs(), specs(), st.sampled_from(["fixed", "variable"]))
def test_stock_parts_still_match(job, spec, capacitors):
    ideal = design_for(job, spec)
    assume(not impractical_parts(ideal))
    stock = stock_network(ideal, job, Practice(capacitors))
    assert carrier_vswr(stock, job) < 1.005
    items = {item.part: item for item in parts_list(stock, job, Practice(capacitors)).items}
    for arm in part_branches(stock):
        assert len({part.is_coil for part in arm}) == len(arm)
        assert all(items[p].least_value <= p.value <= items[p].most_value for p in arm)
        if not arm[0].adjustable:
            capacitor, coil = arm
            assert float(f"{capacitor.value:.9e}"[:11]) * 10 in [pytest.approx(v) for v in E24]
            # The coil that is ordered trims out 5% either way.
            needed_ohms = branch_ohms(arm) - capacitor.reactance_ohms / np.array([0.95, 1.05])
            most_ohms = coil.reactance_ohms * items[coil].most_value / coil.value
            assert 0 < needed_ohms.min() < needed_ohms.max() < most_ohms


def test_margins_and_peaks_are_as_stated():
    job, practice = job_of(50 + 100j, 0, modulation_percent=150), Practice("variable", 100, 0)
    stock = stock_network(design_for(job, NetworkSpec(mode="one")), job, practice)
    (item,) = parts_list(stock, job, practice).items
    assert item.peak_volts == pytest.approx(40**0.5 * 100 * 2.5, rel=1e-3)
    assert (item.order_peak_volts, item.order_rms_amps) == (3200, 6.6)
    (item,) = parts_list(stock, replace(job, service="amateur"), practice).items
    assert item.peak_volts == pytest.approx(40**0.5 * 100, rel=1e-4)


def test_retuning_offers_the_smallest_move_first():
    job = paper_job(**LOSSY)
    stock = stock_network(design_for(job, PAPER_TEE), job, Practice())
    assert retune(stock, job)[0].moves == ()
    moved = job_of(46 + 112j, carrier_khz=730, **LOSSY)
    ways = retune(stock, moved)
    sizes = [sum(abs(np.log(a.value / b.value)) for b, a in way.moves) for way in ways]
    assert len(ways) > 1
    assert sizes == sorted(sizes)
    for way in ways:
        assert all(move.before.is_coil for move in way.moves)
        assert carrier_vswr(way.network, moved) == pytest.approx(1, abs=1e-6)


def test_one_move_is_preferred_where_it_is_enough():
    network = read_parts("series 1000pF 30uH, series variable 2000pF", 1000)
    first = retune(network, job_of(50 + 60j))[0]
    assert (len(first.moves), first.matched) == (1, True)


@settings(max_examples=40)
@given(jobs(), specs(), st.lists(st.floats(0.7, 1.4), min_size=8, max_size=8))
def test_coils_that_were_moved_can_be_brought_back(job, spec, factors):
    assume(spec.mode != "tee-line" and not impractical_parts(design_for(job, spec)))
    stock = stock_network(design_for(job, spec), job, Practice())
    elements = tuple(
        replace(part, reactance_ohms=part.reactance_ohms * factor) if part.is_coil else part
        for part, factor in zip(stock.parts, factors, strict=False)
    )
    best = retune(replace(stock, elements=elements), job)[0]
    assert best.matched
    assert carrier_vswr(best.network, job) < 1.005


def test_parts_that_cannot_match_say_how_near_they_get():
    (nearest,) = retune(read_parts("series 1000pF 5uH", 1000), job_of(35 + 100j))
    assert (nearest.matched, nearest.carrier_vswr) == (False, pytest.approx(50 / 35))
    (stuck,) = retune(read_parts("series 1000pF", 1000), job_of(35 + 100j))
    assert (stuck.matched, stuck.moves) == (False, ())
