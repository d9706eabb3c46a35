"""The ratings of what hangs on the tower, and the dangers there."""

import math
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from unipol_tui.design.edits import change_tower, take_skirts
from unipol_tui.files.designs import read_design
from unipol_tui.jobs.match.skirt import skirt_findings
from unipol_tui.jobs.split.advice import split_findings
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.results.derived import Derived
from unipol_tui.results.skirt import skirt_stress_of, tower_parts

CASES = Path(__file__).parents[1] / "cases"


@cache
def case(name):
    return Derived(read_design(CASES / f"{name}.toml").design)


def changed(name, **changes):
    """The case with one plain network, which is quicker than the ranking."""
    return Derived(replace(case(name).design, best_network=False, **changes))


def dangers(derived):
    return {each.kind for each in skirt_findings(derived) if each.severity == "danger"}


def test_a_splits_stand_offs_and_capacitor_are_rated_for_its_upper_skirt():
    """A simulated lattice, once tuned, has 39.7 kV to the mast and 38.4 kV on the capacitor."""
    stand_offs, capacitor = tower_parts(case("split-600"))
    assert stand_offs.peak_volts == pytest.approx(39_700, rel=0.2)
    assert capacitor.peak_volts == pytest.approx(38_400, rel=0.2)
    assert stand_offs.above_ground_ft == pytest.approx(600 - 164, abs=10)  # a quarter wave down
    assert capacitor.order_peak_volts > 39_700
    assert capacitor.span_pf[0] < 190 < capacitor.span_pf[1]
    assert FindingKind.TOWER_VOLTAGE in dangers(case("split-600"))
    assert all(each.warning for each in split_findings(case("split-600")))


def test_the_margins_and_the_limits_reach_the_capacitor():
    derived = changed(
        "split-600",
        voltage_margin_percent=100,
        current_margin_percent=200,
        most_part_kv=200,
        most_part_amps=50,
    )
    _, capacitor = tower_parts(derived)
    assert 2 <= capacitor.order_peak_volts / capacitor.peak_volts < 2.2
    assert 3 <= capacitor.order_rms_amps / capacitor.rms_amps < 3.3
    assert dangers(derived) & {FindingKind.TOWER_VOLTAGE, FindingKind.TOWER_CURRENT} == {
        FindingKind.TOWER_CURRENT
    }


def test_the_search_replaces_a_split_that_will_not_do_with_one_within_the_limits():
    derived = case("split-600")
    search = derived.split.search
    after = Derived(take_skirts(derived.design, search.best))
    assert search.best.field_mv_m > 350
    assert max(part.order_peak_volts for part in tower_parts(after)) <= 35_000
    assert not after.split.capacitor.is_sharp


def test_the_search_keeps_to_a_lower_limit():
    derived = changed("split-600", most_part_kv=20)
    after = Derived(take_skirts(derived.design, derived.split.search.best))
    assert max(part.order_peak_volts for part in tower_parts(after)) <= 20_000


def test_resonant_wires_are_rated_as_if_the_resonance_fell_on_the_carrier():
    """A simulated lattice has 32 kV at its resonance, 392 ft up."""
    (stand_offs,) = tower_parts(case("half-wave-635"))
    assert stand_offs.peak_volts == pytest.approx(32_000, rel=0.05)
    assert stand_offs.above_ground_ft == pytest.approx(392, abs=8)


def test_resonant_wires_are_a_danger_by_their_length_and_the_advice_cures_it():
    found = {each.kind: each for each in skirt_findings(changed("half-wave-635"))}
    assert "391.7 ft above the ground" in found[FindingKind.RESONANT_WIRES].text
    assert FindingKind.RESONANT_WIRES in dangers(changed("half-wave-635", stub_ft=500))
    ended_midway = Derived(change_tower(changed("half-wave-635").design, skirt_top_ft=635 - 391.7))
    assert FindingKind.RESONANT_WIRES not in dangers(ended_midway)
    assert skirt_stress_of(ended_midway).peak_above_ground_ft < 20


def test_night_power_reaches_every_stress():
    day = skirt_stress_of(changed("split-600"))
    night = skirt_stress_of(changed("split-600", night_power_watts=20_000))
    for name in (
        "peak_volts",
        "upper_peak_volts",
        "upper_rms_amps",
        "wire_rms_amps",
        "lead_rms_amps",
    ):
        assert getattr(night, name) == pytest.approx(2 * getattr(day, name))


def test_a_capacitor_across_the_feed_bears_the_feeds_volts():
    derived = Derived(change_tower(changed("thin-wire").design, shunt_pf=20))
    _, capacitor = tower_parts(derived)
    assert capacitor.peak_volts == pytest.approx(derived.match.parts.feed.peak_volts)
    siemens = 2 * math.pi * 3550e3 * 20e-12
    assert capacitor.rms_amps == pytest.approx(capacitor.peak_volts / math.sqrt(2) * siemens)
    assert capacitor.order_peak_volts >= 1.4 * capacitor.peak_volts


@pytest.mark.parametrize("load", ["predicted", "fitted", "measured"])
def test_the_stand_offs_are_never_rated_below_the_feed(load):
    derived = Derived(replace(case("second-visit").design, load=load))
    assert tower_parts(derived)[0].order_peak_volts >= derived.match.parts.feed.order_peak_volts


def test_the_lead_in_carries_every_wires_current_and_may_need_to_be_thicker():
    derived = changed("short-96")
    stress = skirt_stress_of(derived)
    assert stress.lead_rms_amps == derived.match.parts.feed.rms_amps
    assert stress.lead_rise_k / stress.rise_k == pytest.approx(
        (stress.lead_rms_amps / stress.wire_rms_amps) ** 2
    )
    assert FindingKind.THIN_LEAD_IN in {
        each.kind for each in skirt_findings(derived) if each.warning
    }
    assert FindingKind.THIN_LEAD_IN not in {
        each.kind for each in skirt_findings(changed("short-96", power_watts=10))
    }


def test_copper_runs_cooler_for_the_same_current():
    def rise_k_per_amp(metal):
        design = change_tower(changed("thin-wire").design, wire_metal=metal)
        stress = skirt_stress_of(Derived(design))
        return stress.rise_k / max(stress.wire_rms_amps, stress.bond_rms_amps) ** 2

    assert rise_k_per_amp("copper") / rise_k_per_amp("aluminium") == pytest.approx(
        math.sqrt(1.72 / 2.8)
    )
