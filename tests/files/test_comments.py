"""Saving keeps the comments of a hand-edited design."""

import datetime
import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from tests.support import ROOT
from unipol_engine.tower import Beam
from unipol_tui.design.readings import LoggedReading
from unipol_tui.files.designs import design_text, read_design, text_to_save

BY_HAND = """\
# North site, surveyed in May
format = 3
name = "Tower #1"   # as on the licence
stub_ft = 160  # ask the rigger

# From the maker's drawing
[tower]
folds = "apex"
height_ft = 300  # to the beacon
side_in = 36
spacing_in = 24
radius_in = 0.125
frequency_khz = 730
loss_ohms = 3.5
inductance_uh = 2

# First visit
[[readings]]
stub_ft = 150
points = [
    [720, 40, 130],  # needle [unsteady]
    [730, 44, 133],
]

# Second visit
[[readings]]
stub_ft = 160   # taped
points = [[730, 50, 135]]  # dry ground
"""
COMMENTS = re.findall(r"# .*", BY_HAND)
PATH = Path("north.toml")


def saved(change, text=BY_HAND):
    """Return the text that is saved after the change, which must hold just the changed design."""
    PATH.write_text(text, encoding="utf-8")
    design = change(read_design(PATH).design)
    new_text = text_to_save(design, PATH, PATH)
    assert tomllib.loads(new_text) == tomllib.loads(design_text(design))
    return new_text


def with_readings(change):
    return lambda design: replace(design, readings=tuple(change(*design.readings)))


BEAM = Beam(above_ground_ft=64, boom_ft=32)
NEW = LoggedReading(points=((730.0, 51 + 136j),), stub_ft=161, date=datetime.date(2026, 11, 2))
CHANGES = {
    "none": lambda design: design,
    "stub": lambda design: replace(design, stub_ft=161.5),
    "beam": lambda design: replace(
        design, model="full-wave", tower=replace(design.tower, beams=(BEAM,))
    ),
    "add": with_readings(lambda first, second: (first, second, NEW)),
    "remove": with_readings(lambda first, second: (second,)),
    "reverse": with_readings(lambda first, second: (first.with_x_reversed(), second)),
    "swap": with_readings(lambda first, second: (second, first)),
}


@pytest.mark.parametrize("name", CHANGES)
def test_every_comment_is_kept_once_and_a_second_save_changes_nothing(name):
    text = saved(CHANGES[name])
    assert [text.count(comment) for comment in COMMENTS] == [1] * len(COMMENTS)
    assert saved(CHANGES["none"], text) == text


def test_a_comment_stays_beside_its_value():
    text = saved(CHANGES["stub"])
    assert "stub_ft = 161.5  # ask the rigger\n" in text
    assert '# From the maker\'s drawing\n[tower]\nfolds = "apex"\nheight_ft = 300  # to' in text
    assert "[720, 40, 130],  # needle" in text


def test_a_removed_reading_leaves_its_comments_at_the_end_and_not_on_the_next():
    text = saved(CHANGES["remove"])
    assert "# Second visit\n[[readings]]\nstub_ft = 160   # taped\n" in text
    assert text.endswith("# First visit\n# needle [unsteady]\n")


def test_a_design_with_no_comments_of_its_own_is_written_afresh():
    text = saved(CHANGES["stub"], re.sub(r"# .*", "", BY_HAND))
    assert text == design_text(replace(read_design(PATH).design, stub_ft=161.5))


@pytest.mark.parametrize("number", [1, 2, 3])
def test_a_comment_survives_the_change_of_format(number):
    old = (ROOT / f"tests/files/format-{number}.toml").read_text(encoding="utf-8")
    PATH.write_text(f"# Mine\n{old}# Mine too\n", encoding="utf-8")
    design = read_design(PATH).design
    PATH.write_text(text := text_to_save(design, PATH, PATH), encoding="utf-8")
    assert read_design(PATH).design == design
    assert (text.count("# Mine\n"), text.count("# Mine too\n")) == (1, 1)


def test_the_manuals_example_keeps_its_comments():
    manual = (ROOT / "docs/reference/files.md").read_text(encoding="utf-8")
    example = re.search(r"```toml\n(.*?)```", manual, re.DOTALL)[1]
    text = saved(CHANGES["stub"], example)
    assert all(comment in text for comment in re.findall(r"# .*", example)[:-1])


def test_a_file_that_has_been_damaged_meanwhile_still_gives_its_comments():
    PATH.write_text(BY_HAND)
    design = read_design(PATH).design
    PATH.write_text(BY_HAND.replace("side_in =", "side_in"))
    text = text_to_save(design, PATH, PATH)
    assert tomllib.loads(text) == tomllib.loads(design_text(design))
    assert all(comment in text for comment in COMMENTS)
