"""What must hold where features meet: shapes, splits, readings, parts as built and night power."""

import asyncio
import math
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from tests.support import command, new_app, press
from tests.whole_jobs.seeded_designs import SHAPES, STAGES, job
from tests.whole_jobs.settings_table import RESULTS, TRIALS, start
from unipol_engine.network.orders import parts_list
from unipol_engine.wire.radiation import field_mv_m, pattern_mv_m
from unipol_tui.app.workbench.detune import knobs as detune_knobs
from unipol_tui.app.workbench.knobs import Bench, FlagKnob
from unipol_tui.app.workbench.match import knobs as match_knobs
from unipol_tui.app.workbench.tower import knobs as tower_knobs
from unipol_tui.app.workbench.tune import knobs as tune_knobs
from unipol_tui.commands import detune, report, sweep, tune
from unipol_tui.commands.sbnet_design import command as networks
from unipol_tui.design.edits import move_stub, set_field
from unipol_tui.design.fields import DETUNE_FIELDS, FIELDS, MATCH_FIELDS, RECORD_FIELDS, TUNE_FIELDS
from unipol_tui.design.reading_edits import give_hookup
from unipol_tui.files.designs import design_text, read_design
from unipol_tui.jobs.match.ratings import ratings_listing
from unipol_tui.jobs.plan.pages import all_match_findings
from unipol_tui.jobs.plan.verdict import (
    is_favourable,
    judged_findings,
    verdict_of,
)
from unipol_tui.jobs.tower.advice import tower_findings
from unipol_tui.render.text import text_of
from unipol_tui.report.outline import report_of
from unipol_tui.results.derived import Derived
from unipol_tui.results.skirt import skirt_stress_of, tower_parts
from unipol_tui.units import Lengths

each_shape = pytest.mark.parametrize("shape", SHAPES)
each_stage = pytest.mark.parametrize("stage", STAGES)


@cache
def report_on(shape, stage):
    return report_of(job(shape, stage))


def save(design, name="d.toml"):
    Path(name).write_text(design_text(design), encoding="utf-8")


# A reading that confirms the model


def main_results(derived):
    stress = skirt_stress_of(derived)
    parts = derived.match.parts
    return {
        "field": field_mv_m(derived.signal.solution),
        "lost share": derived.signal.solution.lost_share,
        "resistance": derived.match.job.load.carrier_ohms.real,
        "impedance": abs(derived.match.job.load.carrier_ohms),
        "efficiency": derived.match.figures.efficiency,
        "licensed current": derived.match.meter_readings[-1].licensed_amps,
        "feed volts": parts.feed.peak_volts,
        "feed amps": parts.feed.rms_amps,
        "most volts on a part": max(item.peak_volts_to_ground for item in parts.items),
        "wire amps": stress.wire_rms_amps,
        "bond amps": stress.bond_rms_amps,
        "surface field": stress.surface_kv_per_cm,
        **{f"{part.name} volts": part.peak_volts for part in tower_parts(derived)},
    }


@each_shape
def test_a_reading_that_confirms_the_model_moves_no_result_by_over_5_percent(shape):
    before = job(shape, "predicted")
    after = job(shape, "confirmed")
    assert after.is_fitted
    assert after.design.load == "fitted"
    assert main_results(after) == pytest.approx(main_results(before), rel=0.05)
    elevations_deg = np.arange(0, 90, 10)
    pattern = pattern_mv_m(before.signal.solution, elevations_deg)
    assert pattern_mv_m(after.signal.solution, elevations_deg) == pytest.approx(pattern, rel=0.05)
    assert [step.action for step in after.plan.steps] == []


# Ratings


@each_shape
@each_stage
def test_no_rating_is_below_a_stress_at_any_setting_or_power(shape, stage):
    derived = job(shape, stage)
    design = derived.design
    match = derived.match
    networks_advised = [match.network]
    if design.built:
        networks_advised.append(match.settings[0].network)
    for network in networks_advised:
        for power_watts in filter(None, (design.power_watts, design.night_power_watts)):
            one_power = replace(match.job, power_watts=power_watts, night_power_watts=0)
            borne = parts_list(network, one_power, match.practice)
            for rated, item in zip(match.parts.items, borne.items, strict=True):
                assert rated.order_peak_volts >= item.order_peak_volts > item.peak_volts
                assert rated.order_peak_volts_to_ground >= item.peak_volts_to_ground
                assert rated.order_rms_amps >= item.order_rms_amps > item.rms_amps
            assert match.parts.feed.order_peak_volts > borne.feed.peak_volts
            stand_offs, *capacitors = tower_parts(derived)
            assert stand_offs.order_peak_volts > borne.feed.peak_volts
            # By another way: the carrier's own solution, which is RMS for one watt.
            peak_per_rms = math.sqrt(2 * power_watts) * (2 if design.service == "am" else 1)
            assert stand_offs.order_peak_volts > derived.signal.solution.upper_volts * peak_per_rms
            for capacitor in capacitors:
                assert stand_offs.order_peak_volts >= capacitor.order_peak_volts
                assert capacitor.order_rms_amps > capacitor.rms_amps
                if capacitor.kind == "upper-capacitor":
                    assert (
                        capacitor.order_peak_volts
                        > derived.signal.solution.upper_volts * peak_per_rms
                    )


def number_in(cell):
    return float(cell.split()[0]) if cell[:1].isdigit() else None


@each_shape
@each_stage
def test_no_voltage_that_is_shown_is_above_what_the_table_of_ratings_asks_for(shape, stage):
    derived = job(shape, stage)
    rows = ratings_listing(derived).table.rows
    needs = [row[3:6] for row in rows if row[2] == "needs"]
    bears = [row[3:6] for row in rows if row[2] == "bears"]
    for needed, borne in zip(np.ravel(needs), np.ravel(bears), strict=True):
        if number_in(needed) is not None:
            assert number_in(needed) >= number_in(borne)
    highest_kv = max(number_in(cell) or 0 for row in needs for cell in row[:2])
    findings = [*report_on(shape, stage).warnings, *tower_findings(derived)]
    findings += all_match_findings(derived)
    prose = " ".join(finding.text for finding in findings)
    for shown in re.findall(r"(?:bears?|reach(?:es)?|about|up to) ([\d.]+) kV(?!/)", prose, re.I):
        assert float(shown) <= highest_kv


# The verdict


@each_shape
@each_stage
def test_no_verdict_is_favourable_beside_a_danger(shape, stage):
    derived = job(shape, stage)
    written = report_on(shape, stage)
    everywhere = [*written.warnings, *tower_findings(derived), *all_match_findings(derived)]
    has_danger = any(finding.severity == "danger" for finding in everywhere)
    verdict = verdict_of(derived, judged_findings(derived))
    assert not (has_danger and is_favourable(verdict))
    assert written.verdict.warning != is_favourable(verdict)
    assert text_of(written).count("Verdict: ") == 2  # on the first page and on the site page


def test_the_seeded_jobs_have_dangers_and_plans_to_test():
    jobs = [job(shape, stage) for shape in SHAPES for stage in STAGES]
    verdicts = {verdict_of(derived, judged_findings(derived)) for derived in jobs}
    assert {"ok", "unsafe"} <= verdicts
    actions = {step.action for derived in jobs for step in derived.plan.steps}
    assert {"retune", "move-stub"} <= actions


# The plan


@each_shape
def test_following_the_plan_gives_what_it_promised(shape):
    steps = job(shape, "built").plan.steps
    assert steps
    for step in steps:
        save(step.design)
        followed = Derived(read_design(Path("d.toml"))[0])
        carrier_vswr = followed.match.figures.response.carrier_vswr
        assert carrier_vswr == pytest.approx(step.carrier_vswr, abs=0.005), step.action
        assert followed.match.unit.faults == step.unit.faults, step.action


# A key and its option


async def after_keys(design, *keys):
    app = new_app("workbench")
    app.desk.history.start(design)
    async with app.run_test() as pilot:
        await press(pilot, *keys)
    return app.desk.history.design


@pytest.mark.parametrize(
    ("shape", "stage", "step_key", "name"),
    [
        ("guyed", "predicted", "f2", "stub"),
        ("guyed", "built", "f3", "tune"),
        ("gamma", "built", "f3", "tune"),
    ],
)
def test_the_key_f_and_its_command_give_the_same_design(shape, stage, step_key, name):
    design = job(shape, stage).design
    if name == "stub":
        design = move_stub(design, design.stub_ft + 10)
    save(design)
    assert command(f"unipol {name} d.toml --save d.toml").returncode == 0
    by_command, _ = read_design(Path("d.toml"))
    by_key = asyncio.run(after_keys(design, step_key, "f"))
    assert by_key != design
    assert by_key.stub_ft == pytest.approx(by_command.stub_ft, abs=0.001)
    assert replace(by_key, stub_ft=by_command.stub_ft, name=by_command.name) == by_command


class Caught(Exception):
    """Ends a command once it has made its design, which is the argument."""


def design_by_option(field, trial, monkeypatch):
    """Return the design that a command would go on to work out, given the field's option."""

    def catch(derived, *_):
        raise Caught(derived.design)

    option = f"--{field.option}" if field.words else f"--{field.option}='{trial.value}'"
    if field in RECORD_FIELDS:
        line = "unipol report d.toml"
        monkeypatch.setattr(report, "report_html", catch)
    elif field in TUNE_FIELDS:
        line = "unipol tune d.toml"
        monkeypatch.setattr(tune, "file_findings", catch)
    elif field in DETUNE_FIELDS:
        line = "unipol detune d.toml"
        monkeypatch.setattr(detune, "detune_findings", catch)
    elif field in MATCH_FIELDS:
        line = "sbnet design d.toml --format json"
        monkeypatch.setattr(networks, "write_json", catch)
    else:
        line = "unipol sweep d.toml --khz 1000"
        monkeypatch.setattr(sweep, "_sweep", catch)
    with pytest.raises(Caught) as caught:
        print(command(f"{line} {option}").stderr)
    return caught.value.args[0]


def design_by_knob(field, trial, design):
    if field in RECORD_FIELDS:  # each has a question, and no knob
        return set_field(design, field.name, field.read(trial.value))
    bench = Bench(design, Lengths(), rare_shown=True)
    knobs = {knob.key: knob for knob in tune_knobs.tune_knobs(bench)}
    knob = (knobs | tower_knobs.KNOBS | match_knobs.KNOBS | detune_knobs.KNOBS)[field.name]
    if isinstance(knob, FlagKnob):
        return knob.turned(bench, 1).design
    return knob.typed(bench, str(trial.value)).design


# --mode goes on to search for a phase, as SBNET does, and --carrier goes with a file of loads.
_WITH_OWN_OPTION = [
    name for name, field in FIELDS.items() if field.option and name not in ("mode", "carrier_khz")
]


@pytest.mark.parametrize("name", _WITH_OWN_OPTION)
def test_a_knob_and_its_option_give_the_same_design(name, monkeypatch):
    field = FIELDS[name]
    trial = TRIALS[name][0]
    design = start(trial.start)
    if field in TUNE_FIELDS:
        design = give_hookup(design, [0])
    save(design)
    by_knob = design_by_knob(field, trial, design)
    by_option = design_by_option(field, trial, monkeypatch)
    assert by_knob != design
    if field in TUNE_FIELDS:  # the knob is for the next reading, and the option for those read
        assert by_option.readings[0].hookup == by_knob.hookup
    else:
        assert replace(by_option, name=by_knob.name) == by_knob


# Every setting reaches its result


@cache
def results_before(start_name):
    design = start(start_name)
    return Derived(give_hookup(design, range(len(design.readings))))


@pytest.mark.parametrize("name", FIELDS)
def test_every_setting_reaches_its_results(name):
    assert TRIALS.get(name), f"Say in settings_table.py which results {name} must move."
    for trial in TRIALS[name]:
        before = results_before(trial.start)
        design = set_field(before.design, name, trial.value)
        after = Derived(give_hookup(design, range(len(design.readings))))
        for result in trial.results:
            assert RESULTS[result](after) != RESULTS[result](before), result
