"""Work on one band leaves another band's readings, and its advice, as they were."""

import json
from dataclasses import replace

import pytest

from tests.app.support import choose, design_of
from tests.support import ROOT, command, enter, new_app, press, shown
from tests.whole_jobs.seeded_designs import with_reading_of
from unipol_engine import drive_point
from unipol_tui.design import edits
from unipol_tui.files.designs import design_text, read_design
from unipol_tui.results.derived import Derived

DESCRIBED = edits.use_best_network(read_design(ROOT / "tests/cases/omega-on-hand.toml").design)
REAL_TOWER = replace(DESCRIBED.tower, loss_ohms=8, spacing_in=29)
TOP_BAND = with_reading_of(REAL_TOWER, DESCRIBED)


def on(design, khz):
    return edits.set_field(design, "frequency_khz", khz)


def test_a_band_with_no_readings_is_predicted_and_the_first_comes_back_whole():
    other = on(TOP_BAND, 3550)
    ohms = drive_point(other.tower, other.stub_ft, model="full-wave")
    assert Derived(other).match.job.load.carrier_ohms == pytest.approx(ohms, rel=1e-3)
    assert on(other, 1830) == TOP_BAND


def test_each_band_is_fitted_from_its_own_readings():
    both = with_reading_of(REAL_TOWER, on(TOP_BAND, 3550))
    assert Derived(both).tune.uses == {0: "off frequency", 1: "used"}
    back = Derived(replace(on(both, 1830), cover="3550"))
    assert back.tune.uses == {0: "used", 1: "off frequency"}
    assert back.tune.tuning.stub == Derived(TOP_BAND).tune.tuning.stub
    (load,) = back.match.cover_loads
    real_ohms = drive_point(REAL_TOWER, both.stub_ft, 3550, model="full-wave")
    assert load.source == "fitted"
    assert complex(load.sweep.impedance_at(3550)) == pytest.approx(real_ohms, rel=0.01)


def test_tuning_another_band_by_command_keeps_the_first(tmp_path):
    path = tmp_path / "tower.toml"
    saved = tmp_path / "both.toml"
    path.write_text(design_text(TOP_BAND), encoding="utf-8")
    ohms = drive_point(REAL_TOWER, 36, 3550, model="full-wave")
    reading = f"3550 {ohms.real:.1f} +j{ohms.imag:.1f} at 36"
    command(f"unipol tune '{path}' --frequency 3550 --reading '{reading}' --save '{saved}'")
    assert [each.used for each in read_design(saved).design.readings] == [True, True]
    before = json.loads(command(f"unipol tune '{path}' --format json").stdout)
    after = json.loads(command(f"unipol tune '{saved}' --frequency 1830 --format json").stdout)
    for name in ("stub_ft", "stub_range_ft", "move_up_ft", "next_step", "warnings"):
        assert after[name] == before[name]


async def test_the_app_goes_to_another_band_and_back():
    async with new_app("workbench").run_test() as pilot:
        pilot.app.desk.history.change(TOP_BAND)
        for khz, load in (("3550", "Predicted load"), ("1830", "Fitted load")):
            await press(pilot, "f2")
            await choose(pilot, "Frequency")
            await enter(pilot, khz)
            await press(pilot, "f4")
            assert load in await shown(pilot)
        assert design_of(pilot) == TOP_BAND
