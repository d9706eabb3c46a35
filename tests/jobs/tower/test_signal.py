"""The signal that the Tower step gives, before and after a reading."""

from dataclasses import replace

import numpy as np
import pytest

from unipol_engine import drive_point
from unipol_engine.wire.radiation import field_mv_m, pattern_mv_m
from unipol_tui.design.edits import take_skirts
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.reading_edits import add_readings
from unipol_tui.design.readings import LoggedReading, points_of
from unipol_tui.jobs.tower.signal import ground_findings, signal_finding
from unipol_tui.results.derived import Derived
from unipol_tui.results.new_design import new_design
from unipol_tui.units import Lengths


@pytest.mark.parametrize(("stub_ft", "fails"), [(129.3, True), (314, False)])
def test_a_solution_whose_power_does_not_balance_gets_no_fcc_verdict(stub_ft, fails):
    design = EXAMPLES["paper-1310"]
    tower = replace(design.tower, folds="apex", side_in=240, frequency_khz=1800, wires=1)
    design = replace(design, tower=tower, model="full-wave", stub_ft=stub_ft)
    finding = signal_finding(Derived(design))
    assert ("fails at this stub" in finding.title, "FCC" in finding.text) == (fails, not fails)


def read_on(design, real_tower, shares=(1,)):
    """Return the design with a reading of the real tower, at these shares of the carrier."""
    khz = design.frequency_khz * np.array(shares)
    ohms = drive_point(real_tower, design.stub_ft, khz, model="full-wave")
    return add_readings(design, LoggedReading(points=points_of(khz, ohms), stub_ft=design.stub_ft))


@pytest.mark.parametrize(("is_split", "loss_ohms"), [(True, 2), (False, 2), (False, 0)])
def test_a_reading_that_confirms_the_model_leaves_the_pattern_and_loss_alone(is_split, loss_ohms):
    design = new_design("tall", Lengths())
    design = replace(design, tower=replace(design.tower, loss_ohms=loss_ohms))
    if is_split:
        design = take_skirts(design, Derived(design).split.search.best)
    before = Derived(design).signal.solution
    after = Derived(read_on(design, design.tower))
    assert after.is_fitted
    elevations_deg = np.arange(0, 90, 10)
    pattern = pattern_mv_m(before, elevations_deg)
    assert pattern_mv_m(after.signal.solution, elevations_deg) == pytest.approx(pattern)
    assert after.signal.solution.lost_share == pytest.approx(before.lost_share)
    assert after.signal.solution.upper_volts == pytest.approx(before.upper_volts)


def test_readings_that_rule_out_the_described_ground_loss_weaken_the_field():
    design = new_design("amateur", Lengths())
    real = replace(design.tower, loss_ohms=15)
    after = Derived(read_on(design, real, (0.98, 1, 1.02)))
    loss = after.signal.ground_loss
    assert design.tower.loss_ohms < loss.low_ohms < real.loss_ohms < loss.high_ohms
    assert after.signal.antenna.cage == Derived(design).signal.antenna.cage
    real_mv_m = field_mv_m(Derived(replace(design, tower=real)).signal.solution)
    assert field_mv_m(after.signal.solution) == pytest.approx(real_mv_m, rel=0.1)
    least_mv_m, most_mv_m = after.signal.field_range_mv_m
    assert least_mv_m < real_mv_m < most_mv_m


def test_a_prediction_is_above_or_below_the_least_field_and_never_meets_it():
    design = replace(EXAMPLES["paper-730"], model="full-wave")
    lossy = replace(design, tower=replace(design.tower, loss_ohms=20))
    text = signal_finding(Derived(lossy)).text
    assert "below class A" in text
    assert "above class C" in text
    assert " met" not in text


def test_the_ground_is_not_blamed_for_what_the_metal_takes():
    short = replace(EXAMPLES["paper-730"].tower, height_ft=96, frequency_khz=1000, loss_ohms=0)
    derived = Derived(replace(EXAMPLES["paper-730"], tower=short, stub_ft=0, model="full-wave"))
    assert derived.signal.solution.lost_share > 0.4
    assert ground_findings(derived) == []
    assert f"{derived.signal.solution.metal_share:.0%} in the wires" in signal_finding(derived).text
