"""The ranking of networks of ideal parts."""

import numpy as np
import pytest
from hypothesis import given, settings

from tests.network_support import (
    LOSSY,
    job_of,
    jobs,
    measured_job,
    narrow_job,
    paper_job,
    tuned_job,
)
from unipol_engine import NetworkSpec, analyse, best_networks, design_network
from unipol_engine.network.adjusting import design_for
from unipol_engine.network.assessment import assess
from unipol_engine.network.ranking import rank_networks


@pytest.mark.parametrize("losses", [{}, LOSSY])
def test_a_tuned_tower_gets_one_capacitor_and_then_what_more_parts_buy(losses):
    first, *others = rank_networks(tuned_job(**losses))
    (capacitor,) = first.network.parts
    assert (first.standing, round(capacitor.value), capacitor.unit) == ("simplest", 1296, "pF")
    assert [(each.standing, each.part_count) for each in others[:2]] == [
        ("upgrade", 3),
        ("upgrade", 5),
    ]
    assert others[0].rival is first.unit
    assert others[0].buys[0] == "vswr"
    assert "voltage" in others[0].costs
    assert all(each.buildable for each in others)


def test_the_api_gives_the_one_capacitor_too():
    assert len(best_networks(tuned_job().load)[0].network.parts) == 1


def test_the_limit_decides_between_one_part_and_three_on_the_papers_load():
    usual, strict = (rank_networks(paper_job(vswr_limit=limit)) for limit in (1.2, 1.1))
    assert usual[0].network.spec.mode == "one"
    assert usual[1].network.spec.phase_deg == strict[0].network.spec.phase_deg == 136.7


@pytest.mark.parametrize("limit", [1.04, 1.065, 1.07, 1.09, 1.11])
def test_no_good_tee_is_passed_over_for_more_parts(limit):
    job = tuned_job(vswr_limit=limit, coil_q=100)
    tees = [design_for(job, NetworkSpec(phase_deg=float(deg))) for deg in range(-165, 170, 10)]
    exists = any(assess(tee, job).good_enough for tee in tees)
    first = rank_networks(job)[0]
    assert (first.figures.good_enough and first.part_count <= 3) == exists


def test_a_matched_load_needs_no_part():
    assert rank_networks(job_of(50.5 + 0.3j))[0].network.parts == ()


@pytest.mark.parametrize("offset_khz", [5, 10])
@pytest.mark.parametrize("make_job", [narrow_job, measured_job])
@pytest.mark.parametrize("losses", [{}, LOSSY])
def test_a_narrow_load_gets_even_sidebands_and_a_warning(make_job, offset_khz, losses):
    ranking = rank_networks(make_job(offset_khz=offset_khz, **losses))
    assert (ranking[0].standing, ranking[0].warnings[0]) == ("compromise", "vswr")
    assert ranking[0].figures.imbalance_db < 2
    for each in ranking:
        ratio = each.figures.high_watts / each.figures.low_watts
        assert ("lopsided" in each.warnings) == (not 10**-0.2 <= ratio <= 10**0.2)


def test_more_than_the_balancing_c4_is_tried():
    job = measured_job()
    first = rank_networks(job)[0]
    assert first.network.spec.series == "fixed"
    assert first.figures.worst_vswr == pytest.approx(7.65, abs=0.01)
    rivals = [
        NetworkSpec(phase_deg=float(phase_deg), series="fixed", series_pf=float(pf))
        for phase_deg in range(-160, 170, 15)
        for pf in np.geomspace(61, 600, 12)
    ]
    ratios = [analyse(design_network(job.load, spec), job.load).worst_vswr for spec in rivals]
    assert first.figures.worst_vswr <= min(ratios)


def test_loss_moves_the_choice_to_a_smaller_series_coil():
    ideal, lossy = (rank_networks(narrow_job(**losses))[0] for losses in ({}, LOSSY))
    assert lossy.network.parts[1].value < ideal.network.parts[1].value


@pytest.mark.parametrize(
    ("ohms", "mode"), [(52 + 250j, "gamma"), (25 + 150j, "omega"), (36 + 363j, "omega")]
)
def test_amateurs_get_their_own_matches(ohms, mode):
    ranking = rank_networks(job_of(ohms, carrier_khz=1830, service="amateur", **LOSSY))
    assert ranking[0].network.spec.mode == mode
    assert all(each.network.spec.series == "none" for each in ranking)


@settings(max_examples=30)
@given(jobs())
def test_the_first_is_the_simplest_good_one_and_specs_describe_them_all(job):
    ranking = rank_networks(job)
    good_counts = [each.part_count for each in ranking if each.figures.good_enough]
    if good_counts:
        assert (ranking[0].part_count, ranking[0].warnings) == (min(good_counts), ())
    else:
        assert ranking[0].score == min(each.score for each in ranking)
    assert all(design_for(job, each.network.spec) == each.network for each in ranking)
