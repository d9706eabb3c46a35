"""The commands, the app and the report give one value for each quantity of a design."""

import asyncio
import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given, settings

from tests.design.strategies import predicted_designs, rounded
from tests.support import command, new_app, press, shown, words
from unipol_engine import drive_point
from unipol_engine.wire.radiation import field_mv_m
from unipol_tui.app.workbench.detune import knobs as detune_knobs
from unipol_tui.app.workbench.knobs import Bench
from unipol_tui.app.workbench.match import knobs as match_knobs
from unipol_tui.app.workbench.tower import knobs as tower_knobs
from unipol_tui.app.workbench.tune import knobs as tune_knobs
from unipol_tui.design.edits import set_field
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.fields import FIELDS, RECORD_FIELDS
from unipol_tui.design.reading_edits import add_readings
from unipol_tui.design.readings import LoggedReading, points_of
from unipol_tui.files.designs import design_text
from unipol_tui.quantities import impedance_text
from unipol_tui.render.tables import figure
from unipol_tui.results.derived import Derived
from unipol_tui.units import Lengths


def output_of(line):
    return command(line).stdout


async def screens_of(design):
    """Return the words of the Tower, Tune and Match steps, and of Match's parts list.

    Painting is most of this test's time, so each screen is only as large as its figures need.
    """
    app = new_app("workbench")
    app.desk.history.start(design)
    async with app.run_test(size=(140, 45)) as pilot:
        seen = [words(await shown(pilot))]
        await pilot.resize_terminal(80, 24)
        for key in ("f3", "f4"):
            await press(pilot, key)
            seen.append(words(await shown(pilot)))
        await press(pilot, "e")
        await pilot.resize_terminal(80, 120)
        seen.append(words(await shown(pilot)))
    return seen


def check_the_unit_agrees(design, match_screen, parts_screen):
    derived = Derived(design)
    stock = json.loads(output_of("sbnet design d.toml --format json"))["networks"][0]["stock"]
    table = words(output_of("sbnet design d.toml"))
    report = words(output_of("unipol report d.toml --format text"))
    assert stock["efficiency"] == derived.match.figures.efficiency
    assert f"{stock['efficiency']:.1%} efficient" in match_screen
    load = impedance_text(derived.match.job.load.carrier_ohms)
    assert load in match_screen
    assert load in report
    assert len(stock["parts"]) == len(derived.match.parts.items)
    for ordered, item in zip(stock["parts"], derived.match.parts.items, strict=True):
        assert (ordered["value"], ordered["order_peak_volts"]) == (
            item.part.value,
            item.order_peak_volts,
        )
        size = f"{ordered['most_value']:g} {ordered['unit']}"
        amps = f"{figure(ordered['rms_amps'])} A"
        for text in (table, report, parts_screen):
            assert size in text
            assert amps in text
    if design.best_network:
        assert derived.match.ranking[0].unit.parts == derived.match.parts
    return report


@settings(max_examples=8)
@example(EXAMPLES["paper-1310"])
@given(predicted_designs())
def test_a_predicted_design_has_one_set_of_numbers(design):
    Path("d.toml").write_text(design_text(design), encoding="utf-8")
    tower_screen, _, match_screen, parts_screen = asyncio.run(screens_of(design))
    sweep = output_of(f"unipol sweep d.toml --khz {design.frequency_khz} --format json")
    (row,) = json.loads(sweep)["rows"]
    assert impedance_text(complex(row["resistance_ohms"], row["reactance_ohms"])) in tower_screen
    report = check_the_unit_agrees(design, match_screen, parts_screen)
    field = f"{field_mv_m(Derived(design).signal.solution):.0f} mV/m"
    assert field in tower_screen
    assert field in report


@settings(max_examples=3)
@given(predicted_designs(), rounded(2, 12))
def test_a_fitted_design_has_one_set_of_numbers(design, more_loss_ohms):
    tower, stub_ft = design.tower, design.stub_ft
    real = replace(
        tower, height_ft=tower.height_ft * 1.03, loss_ohms=tower.loss_ohms + more_loss_ohms
    )
    khz = tower.frequency_khz * np.array([0.98, 1, 1.02])
    ohms = drive_point(real, stub_ft + 0.03 * tower.height_ft, khz, model="full-wave")
    design = add_readings(design, LoggedReading(points=points_of(khz, ohms), stub_ft=stub_ft))
    Path("d.toml").write_text(design_text(design), encoding="utf-8")
    tower_screen, tune_screen, match_screen, parts_screen = asyncio.run(screens_of(design))
    tuned = json.loads(output_of("unipol tune d.toml --format json"))
    report = check_the_unit_agrees(design, match_screen, parts_screen)
    field = f"{field_mv_m(Derived(design).signal.solution):.0f} mV/m"
    assert field in tower_screen
    assert field in report
    assert tuned["field_mv_m"] == pytest.approx(float(field.split()[0]), abs=1.5)
    if tuned["stub_ft"] is not None:
        place = f"{tuned['stub_above_ground_ft']:.1f} ft"
        assert place in tune_screen
        assert place in report


def test_a_row_in_the_table_gives_a_field_its_knob_its_option_and_its_help():
    helps = [output_of(f"unipol {name} --help-all") for name in ("tune", "detune", "report")]
    helps = words(" ".join([*helps, output_of("sbnet design --help-all")]))
    through_coax = set_field(EXAMPLES["paper-730"], "coax_ft", 25)
    bench = Bench(set_field(through_coax, "capacitor_pf", 400), Lengths())
    knobs = {knob.key: knob for knob in tune_knobs.tune_knobs(bench)}
    knobs |= tower_knobs.KNOBS | match_knobs.KNOBS | detune_knobs.KNOBS
    knobs["unknown_capacitor"] = knobs["capacitor_pf"]  # one knob sets both
    for name, field in FIELDS.items():
        assert not field.option or f"--{field.option} " in helps, name
        if field not in RECORD_FIELDS:  # these have a question each, under the key i
            assert knobs[name].help(bench), name
