"""Nothing is lost, and nothing is invented: the document, its undo history and the saved state."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

from tests.support import (
    FIGURE_6,
    LOAD_ANSWERS,
    ROOT,
    TALL_TOWER,
    enter,
    new_app,
    press,
    shown,
    words,
)
from unipol_tui.app.desk import Desk
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.files.designs import design_text, read_design
from unipol_tui.files.state import State, state_folder

DESIGN = EXAMPLES["paper-730"]


def with_stub(desk, stub_ft):
    desk.history.change(replace(desk.history.design, stub_ft=stub_ft))


def unsaved_stubs(folder):
    return sorted(kept.document.design.stub_ft for kept in State(folder, print).read_unsaved())


@pytest.mark.usefixtures("no_drawing")
async def test_undo_takes_the_file_name_back_with_the_design():
    for name, stub_ft in (("a", 100), ("b", 200)):
        Path(f"{name}.toml").write_text(design_text(replace(DESIGN, name=name, stub_ft=stub_ft)))
    async with new_app("workbench").run_test() as pilot:
        await enter(pilot, "oa.toml", "ob.toml", "us")
        assert "Saved a.toml" in await shown(pilot)  # its own file, so nothing is asked
        await enter(pilot, "sb.toml")
        assert "b.toml already exists" in await shown(pilot)
    assert [read_design(Path(f"{name}.toml")).design.stub_ft for name in "ab"] == [100, 200]


@pytest.mark.usefixtures("no_drawing")
async def test_unsaved_work_is_marked_and_a_run_does_not_replace_it(tmp_path):
    async with new_app(state=tmp_path).run_test() as pilot:
        await press(pilot, "w")
        assert "unsaved" not in await shown(pilot)
        await enter(pilot, "123")
        assert "* unsaved" in await shown(pilot)
        await press(pilot, "escape", "u")
        await enter(pilot, *TALL_TOWER)
    async with new_app("workbench", state=tmp_path).run_test() as pilot:
        screen = await shown(pilot)
        assert "123.00 ft" in screen
        assert "* unsaved" in screen
        await enter(pilot, "smine")
        assert "unsaved" not in await shown(pilot)
    assert unsaved_stubs(tmp_path) == []


async def test_a_run_asks_first_and_the_displaced_work_is_recovered_after_a_restart(tmp_path):
    async with new_app(state=tmp_path).run_test() as pilot:
        await enter(pilot, "w123")
        await press(pilot, "escape", "u")
        await enter(pilot, *TALL_TOWER)
        await press(pilot, "ctrl+w")
        assert "has unsaved changes" in await shown(pilot)
        await press(pilot, "enter")
        assert "123.00 ft" in await shown(pilot)
        await press(pilot, "escape", "ctrl+w", "y")
        assert "49.9 + j742.1" in await shown(pilot)
    async with new_app("workbench", state=tmp_path).run_test() as pilot:
        assert "1 other unsaved design is kept" in await shown(pilot)
        await press(pilot, "o", "down", "down", "enter", "r")
        assert "123.00 ft" in await shown(pilot)
        await press(pilot, "o", "down", "down", "enter", "d")
    assert unsaved_stubs(tmp_path) == [123]


@pytest.mark.parametrize("second_starts_late", [False, True])
def test_two_running_copies_keep_both_their_edits(tmp_path, second_starts_late):
    earlier = Desk(tmp_path)
    with_stub(earlier, 50)
    earlier.state.close()
    first = Desk(tmp_path)
    second = Desk(tmp_path)
    if not second_starts_late:
        assert second.history.design.stub_ft == 50
    with_stub(first, 111)
    with_stub(second, 222)
    assert unsaved_stubs(tmp_path) == [111, 222]


def test_a_copy_that_was_idle_does_not_write_over_what_another_left(tmp_path):
    with_stub(earlier := Desk(tmp_path), 50)
    earlier.state.close()
    idle = Desk(tmp_path)
    busy = Desk(tmp_path)
    assert idle.history.design.stub_ft == 50
    with_stub(busy, 111)
    busy.state.close()
    with_stub(idle, 222)
    assert unsaved_stubs(tmp_path) == [111, 222]


def test_restarts_do_not_pile_up_copies(tmp_path):
    for stub_ft in (10, 20, 30):
        with_stub(desk := Desk(tmp_path), stub_ft)
        desk.state.close()
    assert len(list((tmp_path / "unsaved").iterdir())) == 1
    assert unsaved_stubs(tmp_path) == [30]


@pytest.mark.usefixtures("no_drawing")
async def test_saving_over_a_file_that_another_has_changed_says_so():
    async with new_app("workbench").run_test() as pilot:
        await enter(pilot, "smine")
        Path("mine.toml").write_text(design_text(replace(DESIGN, stub_ft=7)))
        await enter(pilot, "s")
        assert "CHANGED since you opened it" in await shown(pilot)


async def test_a_load_from_sbnet_stands_alone():
    async with new_app("unipol").run_test() as pilot:
        await enter(pilot, *FIGURE_6)
        await press(pilot, "ctrl+w", "escape", "ctrl+n")
        await enter(pilot, "2", "1250,54,103", "1240,50,99", "1230,46,94", "1000", "50", "1")
        await press(pilot, "ctrl+w")
        screen = await shown(pilot)
        design = pilot.app.desk.history.design
        assert (design.tower, design.frequency_khz) == (None, 1240)
        assert "Measured load 50.0 + j99.0" in screen
        assert "degrees" not in screen
        await press(pilot, "u")
        assert pilot.app.desk.history.design.tower.frequency_khz == 730


@pytest.mark.usefixtures("no_drawing")
async def test_unipol_hands_over_the_stub_that_it_shows_and_undo_has_no_false_steps():
    async with new_app("unipol").run_test() as pilot:
        history = pilot.app.desk.history
        await enter(pilot, *TALL_TOWER)
        await press(pilot, "ctrl+w")
        await enter(pilot, "140")
        await press(pilot, "escape")
        screen = words(await shown(pilot))
        assert "140.000 260.000 10.809 -345.996" in screen
        assert "SWEEP THE STUB HEIGHT OF 249.0" in screen
        assert "keeps its own stub, 249.00 ft" in screen
        await press(pilot, "ctrl+n")
        assert "stub 249.00 ft" in await shown(pilot)
        assert pilot.app.desk.sbnet.defaults["center"] == "1310,49.903,742.133"
        await press(pilot, "escape", "ctrl+w")
        assert history.design.stub_ft == 140
        await press(pilot, "u")
        assert round(history.design.stub_ft) == 249
        await press(pilot, "u")
        assert history.design == DESIGN


async def test_format_1_state_opens_whole_and_sbnet_has_its_modulation(tmp_path):
    folder = shutil.copytree(ROOT / "tests/files/state-format-1", tmp_path / "old")
    async with new_app("sbnet", state=folder).run_test(size=(140, 60)) as pilot:
        desk = pilot.app.desk
        assert (pilot.app.theme, desk.sbnet.default, desk.unipol.default) == ("amber", "5", "2")
        await enter(pilot, "2", *LOAD_ANSWERS, "1")
        assert "85% mod" in await shown(pilot)
        design = desk.history.design
        assert (design.stub_ft, design.load, len(design.readings[0].points)) == (
            150.5,
            "measured",
            5,
        )
        desk.history.start(DESIGN)
    assert 150.5 in unsaved_stubs(folder)


@pytest.mark.parametrize("content", [b"\x00\xff junk", b"", b"format = 99"])
def test_damaged_state_is_kept_aside(tmp_path, content):
    for name in ("design", "settings"):
        (tmp_path / f"{name}.toml").write_bytes(content)
    with_stub(desk := Desk(tmp_path), 5)
    assert [path.read_bytes() for path in tmp_path.glob("*.unread-*")] == [content] * 2
    assert ["It is kept as" in warning for warning in desk.warnings] == [True, True]
    assert Desk(tmp_path).history.design.stub_ft == 5


def test_unwritable_state_warns_once(tmp_path):
    (tmp_path / "file").touch()
    with_stub(desk := Desk(tmp_path / "file" / "state"), 5)
    desk.choose("theme", "amber")
    assert len(desk.warnings) == 1
    assert "will not come back" in desk.warnings[0]


def test_two_writers_never_show_a_reader_half_a_file(tmp_path):
    def work(stub_ft):
        desk = Desk(tmp_path)
        seen = set()
        for turn in range(100):
            with_stub(desk, stub_ft + turn % 2)
            seen.add(desk.state.read_last().document.design.stub_ft)
        assert desk.warnings == []
        return seen

    with ThreadPoolExecutor() as pool:
        assert set.union(*pool.map(work, (1, 222))) <= {1, 2, 222, 223}


def test_the_tests_state_is_their_own_whatever_the_platform(tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_state_path", lambda *_, **__: Path("the real one"))
    assert state_folder().is_relative_to(tmp_path)


def test_format_2_state_opens_whole(tmp_path):
    desk = Desk(shutil.copytree(ROOT / "tests/files/state-format-2", tmp_path / "old"))
    assert (desk.settings["theme"], desk.lengths.system) == ("fanfold", "metric")
    assert (desk.unipol.default, desk.sbnet.default) == ("2", "5")
    assert desk.history.design == read_design(ROOT / "tests/files/format-2.toml").design
    (other,) = desk.history.other_unsaved()
    assert other.document.design == replace(EXAMPLES["paper-1310"], stub_ft=250.5)
    assert (desk.history.unsaved, desk.warnings) == (True, [])
