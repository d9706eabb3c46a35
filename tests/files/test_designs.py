import os
import tomllib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

from unipol_engine import InputError
from unipol_tui.design.document import EXAMPLES
from unipol_tui.files.designs import design_text, read_design
from unipol_tui.files.measurements import read_measurement
from unipol_tui.files.state import State
from unipol_tui.files.text import write_text

FORMAT_1 = (Path(__file__).parent / "format-1.toml").read_text()
DESIGN = EXAMPLES["paper-730"]


def reopened(text, encoding="utf-8"):
    Path("d.toml").write_text(text, encoding)
    return read_design(Path("d.toml"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_format_1_opens_whole(encoding):
    design = reopened(FORMAT_1, encoding).design
    assert tomllib.loads(design_text(design)) == tomllib.loads(FORMAT_1)


def test_a_name_stays_text():
    design = replace(DESIGN, name='[bold]"é\\ = 1')
    assert reopened(design_text(design)).design == design


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format = 1\n", "format = 2\n", "newer unipol-tui"),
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
    ],
)
def test_refusals(old, new, cause):
    with pytest.raises(InputError, match=f"d.toml: .*{cause}"):
        reopened(FORMAT_1.replace(old, new))


def test_a_measured_file_is_named_and_may_go_missing(tmp_path):
    Path("m.csv").write_text("f,R,X\n720,44,127\n740,52,114\n")
    design = replace(DESIGN, measurement=read_measurement(Path("m.csv"), "kHz"))
    text = design_text(design, tmp_path)
    assert 'file = "m.csv"' in text
    assert reopened(text).design.measurement.sweep.frequencies_khz.tolist() == [720, 740]
    Path("m.csv").unlink()
    opened, warning = reopened(text)
    assert opened == DESIGN
    assert "m.csv: No such file" in warning


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    Path("d.toml").write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        write_text(Path("d.toml"), "new")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("d.toml", "old")]


@pytest.mark.parametrize("content", [b"\x00\xff junk", b"", b"format = 99"])
def test_damaged_state_is_kept_aside(tmp_path, content):
    for name in ("design", "settings"):
        (tmp_path / f"{name}.toml").write_bytes(content)
    warnings = []
    state = State(tmp_path, warnings.append)
    assert (state.read_design(), state.read_strings("settings")) == (None, {})
    state.write_design(DESIGN)
    assert [path.read_bytes() for path in tmp_path.glob("*.unread-*")] == [content] * 2
    assert ["It is kept as" in warning for warning in warnings] == [True, True]
    assert state.read_design() == DESIGN


def test_unwritable_state_warns_once(tmp_path):
    (tmp_path / "file").touch()
    warnings = []
    state = State(tmp_path / "file" / "state", warnings.append)
    state.write_design(DESIGN)
    state.write_strings("settings", {"theme": "amber"})
    assert len(warnings) == 1
    assert "will not come back" in warnings[0]


def test_two_writers_never_show_a_reader_half_a_file(tmp_path):
    warnings = []

    def work(stub_ft):
        state, seen = State(tmp_path, warnings.append), set()
        for _ in range(150):
            state.write_design(replace(DESIGN, stub_ft=stub_ft))
            seen.add(state.read_design().stub_ft)
        return seen

    with ThreadPoolExecutor() as pool:
        assert set.union(*pool.map(work, (1, 222.25))) == {1, 222.25}
    assert warnings == []
