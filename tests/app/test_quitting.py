"""Quitting asks first when unsaved work could not be kept, and promises nothing false."""

import threading
from pathlib import Path

import pytest

from tests.app.support import design_of, happened, has_quit, send
from tests.support import new_app, press, settle
from unipol_tui.app.screens.dialog import Dialog
from unipol_tui.app.workbench.tower import actions

pytestmark = pytest.mark.usefixtures("no_drawing")


@pytest.fixture
def app(tmp_path):
    """An app whose state cannot be written, since a file stands where its folder should."""
    (tmp_path / "home").write_text("")
    return new_app("workbench", state=tmp_path / "home" / "state")


@pytest.mark.parametrize("key", ["ctrl+q", "ctrl+c", "ctrl+d"])
async def test_quitting_asks_and_the_work_can_then_be_saved(app, key):
    async with app.run_test() as pilot:
        await press(pilot, "right")
        await press(pilot, key)
        assert app.return_code is None
        assert isinstance(app.screen, Dialog)
        await press(pilot, "enter", "s", "enter")
        assert Path("tower.toml").exists()
        send(pilot, key)
        await has_quit(pilot)
    assert app.parting_lines == []


@pytest.mark.parametrize("answer", ["y", "ctrl+c"])
async def test_quitting_all_the_same_promises_nothing(app, answer):
    async with app.run_test() as pilot:
        await press(pilot, "right", "ctrl+q")
        send(pilot, answer)
        await has_quit(pilot)
    (line,) = app.parting_lines
    assert "comes back" not in line


async def test_a_design_that_was_left_behind_is_asked_about_too(app):
    async with app.run_test() as pilot:
        await press(pilot, "right", "o", "down", "enter")
        assert "o lists it" not in app.screen.message.content.plain
        await press(pilot, "ctrl+q")
        assert isinstance(app.screen, Dialog)


async def test_ctrl_c_during_slow_work_asks_too(app, monkeypatch):
    started = threading.Event()
    released = threading.Event()
    monkeypatch.setattr(actions, "_stub_and_report", lambda _: started.set() or released.wait(60))
    async with app.run_test() as pilot:
        send(pilot, "right", "f")
        assert await happened(started)
        send(pilot, "ctrl+c")
        await settle(pilot)
        released.set()
        assert isinstance(app.screen, Dialog)
        await press(pilot, "n", "right")
        assert design_of(pilot).stub_ft == 161.08


async def test_work_that_is_kept_is_not_asked_about(tmp_path):
    app = new_app("workbench", state=tmp_path / "state")
    async with app.run_test() as pilot:
        send(pilot, "right", "ctrl+q")
        await has_quit(pilot)
    assert "comes back" in app.parting_lines[0]
