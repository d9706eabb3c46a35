"""What is said of a tower that is too short for a skirt."""

from dataclasses import replace

import pytest

from tests.support import ROOT, command, words
from unipol_tui.files.designs import read_design
from unipol_tui.results.tower import Prediction

SHORT = ROOT / "tests/cases/short-78.toml"


def test_a_file_with_no_stub_gets_the_one_of_greatest_resistance():
    design = read_design(SHORT).design
    prediction = Prediction(design.tower, "full-wave", 50)
    assert design.stub_ft == pytest.approx(0, abs=0.1)
    assert prediction.too_short.stub.impedance_ohms == pytest.approx(prediction.ohms_at(0))
    assert prediction.too_short.metal_share > 0.4


def test_the_command_says_so_and_advises_no_capacitor():
    done = command(f"unipol stub {SHORT}")
    assert done.returncode == 2
    assert "too short for a skirt" in words(done.stderr + done.stdout)
    assert " pF" not in done.stderr


@pytest.mark.parametrize(
    "change",
    [{"height_ft": 115}, {"hat_ft": 35}, {"height_ft": 200, "skirt_top_ft": 195}],
    ids=["taller", "loaded", "a short skirt"],
)
def test_these_are_not_too_short(change):
    tower = replace(read_design(SHORT).design.tower, **change)
    assert Prediction(tower, "full-wave", 50).too_short is None
