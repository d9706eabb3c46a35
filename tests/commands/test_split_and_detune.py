"""`unipol split`, `unipol detune`, and `unipol stub` on a tall tower."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from tests.support import ROOT, command, words
from unipol_tui.design.reading_edits import add_readings
from unipol_tui.design.readings import LoggedReading
from unipol_tui.files.designs import design_text, read_design

KIT = "--folds apex --side 36 --spacing 30 --radius 0.125 --loss 0 --inductance 0"
TALL = f"{KIT} --height 480 --frequency 1450"
NEIGHBOUR = f"{KIT} --height 200 --frequency 1000"


def result(line):
    done = command(f"unipol {line} --format json")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


# The search is slow, so its tests share one.
@pytest.fixture(scope="module")
def split_once(tmp_path_factory):
    """The tall tower, with a reading of its old skirt, split."""
    folder = tmp_path_factory.mktemp("split")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setenv("UNIPOL_STATE", str(folder / "state"))
        command(f"unipol stub {TALL} --model full-wave --save one.toml")
        design = read_design(Path("one.toml")).design
        reading = LoggedReading(stub_ft=420, points=((1450.0, 48 + 150j),))
        design = add_readings(design, reading)
        assert design.load != "predicted"
        Path("one.toml").write_text(design_text(design), encoding="utf-8")
        return result("split one.toml --save tall.toml"), folder / "tall.toml"


@pytest.fixture
def split(split_once):
    """The JSON of `unipol split`. The design that it saved is at hand as tall.toml."""
    document, saved = split_once
    shutil.copy(saved, "tall.toml")
    return document


def test_split_saves_what_it_prints_and_the_warning_goes(split):
    assert split["gains"]
    assert split["field_mv_m"] > 425 > 310 > split["before"]["field_mv_m"]
    saved = result("stub tall.toml")
    for name in ("skirt_top_ft", "upper_skirt_ft", "upper_pf"):
        assert saved["tower"][name] == split[name]
    assert saved["stub_ft"] == pytest.approx(split["stub_ft"], abs=0.05)
    assert saved["field_mv_m"] == pytest.approx(split["field_mv_m"], rel=1e-3)
    assert saved["warnings"] == []
    report = words(command("unipol report tall.toml --format text").stdout)
    assert f"{split['before']['field_mv_m']:.0f} {split['field_mv_m']:.0f}" in report


def test_readings_of_the_old_skirt_are_kept_but_decide_nothing(split):
    assert any("kept but left out" in warning for warning in split["warnings"])
    design = read_design(Path("tall.toml")).design
    assert (design.load, [reading.used for reading in design.readings]) == ("predicted", [False])
    assert f"{split['reactance_ohms']:.3f}" in command("sbnet design tall.toml").stdout


def test_a_split_that_gains_nothing_says_so():
    done = command(f"unipol split {NEIGHBOUR} --format csv")
    (row,) = csv.DictReader(done.stdout.splitlines())
    assert row["gains"] == "False"
    assert "A split gains nothing" in words(done.stderr)


def test_an_upper_skirt_that_gains_nothing_keeps_the_warning():
    papers_lengths = "--skirt-top 317.4 --upper-skirt 308.3 --upper-capacitor 5000"
    (warning,) = result(f"stub {TALL} {papers_lengths}")["warnings"]
    assert warning.startswith("Over 130 degrees, and the upper skirt gains nothing")


def test_stub_takes_the_low_one_and_no_band_is_wider_than_was_solved():
    found = result(f"stub {TALL} --model full-wave")
    high, _, low = found["exact_stubs"]
    assert found["stub_ft"] == low["stub_ft"]
    assert high["above_ground_ft"] > 380 > 70 > low["above_ground_ft"]
    assert all(each["bandwidth_khz"] < 0.4 * 1450 for each in (found, high, low))


def test_a_stub_whose_upper_wires_resonate_is_not_advised_without_a_warning():
    found = result(f"stub '{ROOT / 'tests/cases/half-wave-635.toml'}'")
    assert any("resonate" in warning for warning in found["warnings"])


def test_equation_14_is_not_believed_where_the_reactance_is_level():
    found = result(f"stub {KIT} --height 490 --frequency 1450")
    assert found["model"] == "1985"
    assert found["bandwidth_khz"] <= 0.4 * 1450


def test_detune_chooses_a_skirt_unless_it_is_given_one():
    chosen = result(f"detune {NEIGHBOUR}")
    given = result(f"detune {NEIGHBOUR} --skirt-top 0")
    assert (chosen["skirt_ft"], given["skirt_ft"]) == (180, 200)
    assert chosen["inductor_uh"] is None
    assert chosen["order_low_capacitor_pf"] < chosen["capacitor_pf"]
    assert chosen["capacitor_pf"] < chosen["order_high_capacitor_pf"]
    assert chosen["reduction_db"] > 30
    assert chosen["distortion_before_db"] is chosen["study_asked_for"] is None


def test_detune_never_saves_over_a_tower_that_is_fed():
    command(f"unipol stub {NEIGHBOUR} --save fed.toml")
    before = Path("fed.toml").read_text()
    done = command("unipol detune fed.toml --save fed.toml")
    assert (done.returncode, Path("fed.toml").read_text()) == (2, before)
    assert "a tower that is fed" in words(done.stderr)
    assert command("unipol detune fed.toml --save cell.toml").returncode == 0
    assert command("unipol detune cell.toml --distance 500 --save cell.toml").returncode == 0


def test_some_neighbours_need_a_coil():
    found = result(f"detune {KIT} --height 300 --frequency 1400 --skirt-top 60")
    assert found["capacitor_pf"] is None
    assert found["inductor_uh"] > 0


def test_a_saved_neighbour_gives_the_same_figures_in_its_report():
    found = result(f"detune {NEIGHBOUR} --distance 150m --power 5kW --save cell.toml")
    assert found["study_asked_for"]
    assert found["distortion_before_db"] > 10 * found["distortion_after_db"]
    assert result("detune cell.toml") == found
    report = words(command("unipol report cell.toml --format text").stdout)
    assert f"{found['capacitor_pf']:.0f} pF capacitor" in report
    assert "No real site has confirmed" in report


def test_a_directional_stations_pattern_is_out_of_scope():
    done = command(f"unipol detune {NEIGHBOUR} --distance 5000 --directional")
    assert "out of scope" in words(done.stderr)
    assert "47 CFR 1.30002 asks for a study" in words(done.stdout)
    assert "Distortion" not in done.stdout


def test_with_a_fixed_coil_every_setting_is_the_capacitors_own():
    job = f"detune {KIT} --height 300 --frequency 1310 --skirt-top 130"
    found = result(job)
    table = words(command(f"unipol {job}").stdout)
    cancelled_pf = 1e12 / (6.28319 * 1310) ** 2 / found["order_fixed_inductor_uh"]
    assert f"Avoid {found['worst_capacitor_pf'] + cancelled_pf:.0f} pF" in table


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"detune {NEIGHBOUR} --distance 3m --units metric", "at least 15.24 m"),
        (f"detune {NEIGHBOUR} --part-q 1", "--part-q"),
        (f"split {TALL} --model 1985", "Only the full-wave model"),
    ],
)
def test_bad_input_is_refused_with_its_cause(line, cause):
    done = command(f"unipol {line}")
    assert done.returncode == 2
    assert cause in words(done.stderr)


def test_a_question_keeps_its_own_punctuation():
    line = f"detune {NEIGHBOUR} --side 4 --distance 500 --power 5 --skirt-top 20 --save slip.toml"
    texts = command(f"unipol {line}").stderr, command("unipol report slip.toml").stdout
    for text in texts:
        assert "Is the power really 5 W?" in text
        assert ("?." in text, "?:" in text) == (False, False)
