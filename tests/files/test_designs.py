import os
import tomllib
from dataclasses import fields, replace
from pathlib import Path

import pytest

from tests.support import command
from unipol_engine import InputError, NetworkSpec, Tower
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.fields import FIELDS
from unipol_tui.design.readings import LoggedReading
from unipol_tui.files.designs import FORMAT, design_text, read_design, text_to_save
from unipol_tui.files.text import write_text

FORMAT_1, FORMAT_2, FORMAT_3 = (
    (Path(__file__).parent / f"format-{n}.toml").read_text() for n in (1, 2, 3)
)
DESIGN = EXAMPLES["paper-730"]
LINKED = FORMAT_1.partition("points")[0] + 'file = "m.csv"\nfrequency_unit = "kHz"\n'


def reopened(text, encoding="utf-8"):
    Path("d.toml").write_text(text, encoding)
    return read_design(Path("d.toml"))


def saved_again(text, encoding="utf-8"):
    return tomllib.loads(design_text(reopened(text, encoding).design))


def check_kept(old, new):
    """Check that all that an old file held is saved again. Later fields may stand beside it."""
    if isinstance(old, dict):
        for key, value in old.items():
            check_kept(value, new[key])
    elif isinstance(old, list):
        for old_item, new_item in zip(old, new, strict=True):
            check_kept(old_item, new_item)
    else:
        assert new == old


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_format_1_opens_whole(encoding):
    old = tomllib.loads(FORMAT_1)
    reading = {"name": "bridge", "used": True, "points": old.pop("measured")["points"]}
    migrated = old | {"format": FORMAT, "load": "measured", "readings": [reading]}
    new = saved_again(FORMAT_1, encoding)
    check_kept(migrated, new)
    assert not {"stub_ft", "date"} & new["readings"][0].keys()


@pytest.mark.parametrize("text", [FORMAT_2, FORMAT_3], ids=["2", "3"])
def test_a_later_format_opens_whole(text):
    check_kept(tomllib.loads(text) | {"format": FORMAT}, saved_again(text))


def test_fields_that_are_left_out_take_defaults():
    tower = "[tower]" + FORMAT_1.partition("[tower]")[2].partition("[network]")[0]
    design = reopened(f"format = 2\n{tower}").design
    assert (design.model, design.power_watts, round(design.stub_ft)) == ("1985", 1000, 247)
    assert reopened(f"format = 2\n{tower}wires = 6").design.model == "full-wave"


def test_every_field_of_a_tower_and_a_network_is_in_the_table():
    names = {field.name for owner in (Tower, NetworkSpec) for field in fields(owner)}
    assert names - FIELDS.keys() == {"beams"}  # a list, with a knob for each


def test_a_load_stands_with_no_tower():
    text = "format = 2\ncarrier_khz = 1240\n[[readings]]\npoints = [[1240, 70, 99]]"
    design = reopened(text).design
    assert (design.tower, design.load, design.frequency_khz) == (None, "measured", 1240)
    assert reopened(design_text(design)).design == design


def test_a_name_stays_text():
    design = replace(DESIGN, name='[bold]"é\\ = 1')
    assert reopened(design_text(design)).design == design


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format = 1\n", "format = 99\n", "newer unipol-tui"),
        ("format = 1\n", "", "not a design"),
        ("power_watts", "power", 'no setting "power"'),
        ("side_in = 48\n", "", "lacks side_in"),
        ("side_in = 48", 'side_in = "48"', "side_in must be a number"),
        ("side_in = 48", "side_in = true", "side_in must be a number"),
        ("side_in = 48", "side_in = nan", "side of the tower"),
        ("0.125", "0,125", "not valid TOML.*line 14"),
        ("145.5", "500", "0 to 400 ft"),
        ('"side"', '"corner"', "apex, side"),
        ("11.6, ", "", r"list of \[kHz, R, X\]"),
        ("1315.0", "1305.0", "two different impedances"),
        ("match = true", "match = 1", "true or false"),
        ("format = 1\n", "format = 2\nreadings = [3]\n", "must be a table"),
        ("format = 1\n", "format = 2\ncarrier_khz = 730\n", "not both"),
    ],
)
def test_refusals(old, new, cause):
    with pytest.raises(InputError, match=f"d.toml: .*{cause}"):
        reopened(FORMAT_1.replace(old, new))


def test_the_link_to_a_missing_file_outlives_a_save(tmp_path):
    design, warning = reopened(LINKED)
    assert "m.csv: No such file" in warning
    saved = design_text(design, tmp_path)
    assert 'file = "m.csv"' in saved
    Path("m.csv").write_text("f,R,X\n1300,44,127\n1320,52,114\n")
    design, warning = reopened(saved)
    assert (warning, design.load) == ("", "measured")
    assert design.readings[0].points == ((1300, 44 + 127j), (1320, 52 + 114j))


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    Path("d.toml").write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        write_text(Path("d.toml"), "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("d.toml", "old")]


def test_a_design_too_large_to_open_again_is_not_saved(monkeypatch):
    points = tuple((700 + n / 7, complex(50 / 7, n / 7)) for n in range(401))
    design = replace(DESIGN, readings=(LoggedReading(points=points),) * 60)
    monkeypatch.setattr("unipol_tui.files.designs.MOST_MEGABYTES", 1)
    with pytest.raises(InputError, match=r"cannot be opened\. Remove some readings"):
        text_to_save(design, Path("d.toml"))


@pytest.mark.parametrize(
    ("name", "saved_as"), [("WXYZ, north tower", "WXYZ, north tower"), ("old", "new")]
)
def test_saving_under_another_file_keeps_a_name_that_its_owner_wrote(name, saved_as):
    Path("old.toml").write_text(design_text(replace(DESIGN, name=name)))
    command("unipol stub old.toml --save new.toml")
    assert read_design(Path("new.toml")).design.name == saved_as
