"""Pins: those of earlier formats, and those whose design is far away."""

import os
import shutil
import tomllib
from pathlib import Path

import pytest

from tests.support import FIGURE_6, ROOT, command, words
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.files.designs import design_text
from unipol_tui.files.pins import check_pin, pin_text


@pytest.fixture
def _old_pins():
    shutil.copytree(ROOT / "tests/files/pins-format-1", "old")


@pytest.mark.usefixtures("_old_pins")
@pytest.mark.parametrize(("name", "count"), [("paper-730", 10), ("piped", 10)])
def test_an_old_pin_of_a_formula_still_matches(name, count):
    assert f"matches ({count} pinned results)" in command(f"unipol verify old/{name}.pin").stdout


@pytest.mark.usefixtures("_old_pins")
def test_an_old_full_wave_pin_says_why_it_has_moved_and_how_to_pin_again():
    done = command("unipol verify old/north.pin")
    assert done.returncode == 1
    assert "-field_mv_m = 309.4" in done.stdout
    assert "had the ground's loss in the mast's foot" in words(done.stdout)
    command(done.stdout.splitlines()[-1].partition(": ")[2])
    assert command("unipol verify old/north.pin").returncode == 0


@pytest.mark.usefixtures("_old_pins")
def test_an_old_pin_of_a_fit_keeps_its_other_results():
    path = Path("old/paper-1310.pin")
    count, diff, _ = check_pin(path.read_text(), path)
    moved = {line[1:].partition(" =")[0] for line in diff[2:] if line.startswith("-")}
    assert count == 11
    assert moved <= {"tuned_stub_ft"}


def test_a_pin_from_before_the_metal_had_loss_says_so():
    shutil.copytree(ROOT / "tests/files/pins-format-2", "old")
    assert command("unipol verify old/paper-730.pin").returncode == 0
    done = command("unipol verify old/short-96.pin")
    assert done.returncode == 1
    assert "-field_mv_m = 239.7" in done.stdout
    assert "no loss in the metal" in words(done.stdout)
    assert "mast's foot" not in words(done.stdout)


def test_a_new_pin_that_moves_blames_no_release():
    command("unipol stub paper-730 --wires 6 --save t.toml")
    command("unipol pin t.toml --output t.pin")
    command("unipol stub t.toml --loss 9 --save t.toml")
    said = command("unipol verify t.pin").stdout
    assert "unipol pin t.toml --output t.pin" in said
    assert "earlier release" not in said


@pytest.mark.parametrize(
    ("on_windows", "name", "written"),
    [
        (True, "t.pin", "t.pin"),
        (True, "north tower.pin", '"north tower.pin"'),
        (True, "A&M.pin", '"A&M.pin"'),
        (False, "A&M.pin", "'A&M.pin'"),
    ],
)
def test_the_command_to_pin_again_suits_the_shell(monkeypatch, on_windows, name, written):
    monkeypatch.setattr("unipol_tui.files.pins._ON_WINDOWS", on_windows)
    text = 'pin = 3\ndesign = "paper-730"\n[results]\nstub_ft = "0"\n'
    assert check_pin(text, Path(name)).explanation.endswith(f"--output {written}")


def test_a_design_on_another_drive_is_named_by_its_whole_path(monkeypatch):
    def no_way_there(*_):
        raise ValueError("path is on mount 'D:', start on mount 'C:'")

    Path("t.toml").write_text(design_text(EXAMPLES["paper-730"]))
    with monkeypatch.context() as patch:
        patch.setattr(os.path, "relpath", no_way_there)
        text = pin_text(EXAMPLES["paper-730"], "t.toml", Path("elsewhere"))
    assert Path(tomllib.loads(text)["design"]) == Path("t.toml").absolute()
    assert check_pin(text, Path("elsewhere/t.pin")).diff == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("unipol pin run.txt", "It is a saved printout, not a design"),
        ("unipol report stub.json", "JSON"),
        ("unipol pin t.pin", "It is a pin"),
        ("unipol verify t.nec", "NEC"),
    ],
)
def test_a_file_of_another_kind_is_refused_by_saying_what_it_is(line, cause):
    name = line.split()[-1]
    makers = {
        "run.txt": ("unipol", FIGURE_6),
        "stub.json": ("unipol stub paper-730 --format json",),
        "t.pin": ("unipol pin paper-730",),
        "t.nec": ("unipol nec paper-730",),
    }
    Path(name).write_text(command(*makers[name]).stdout)
    done = command(line)
    assert (done.returncode, cause in words(done.stderr)) == (2, True)


def test_a_neighbour_is_pinned_by_its_part_and_is_not_taken_for_a_fed_tower():
    command("unipol detune paper-730 --save cell.toml")
    command("unipol pin cell.toml --output cell.pin")
    assert "detuning_part" in Path("cell.pin").read_text()
    assert command("unipol verify cell.pin").returncode == 0
    for line in ("unipol stub cell.toml", "sbnet design cell.toml"):
        assert "It is a neighbour to detune" in words(command(line).stderr)
