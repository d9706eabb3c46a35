"""Slow work can be cancelled, its bar always ends, and a fault in it is survived."""

import threading
from pathlib import Path

import pytest
from textual.content import Content

from tests.app.support import choose, design_of, happened, has_quit, send
from tests.support import enter, new_app, press, settle, shown
from unipol_tui.app import slow_work
from unipol_tui.app.screens.dialog import Dialog
from unipol_tui.app.workbench import report_actions
from unipol_tui.app.workbench.drawing import Drawn
from unipol_tui.app.workbench.step_view import StepView
from unipol_tui.app.workbench.tower import actions
from unipol_tui.progress import begin_changes, report_progress


class Held:
    """Work that reports no progress, and ends only when it is released."""

    def __init__(self):
        self.started = threading.Event()
        self.released = threading.Event()

    def __call__(self, *_):
        self.started.set()
        self.released.wait(60)
        return "<!doctype html>"


@pytest.fixture
def held(monkeypatch):
    monkeypatch.setattr(slow_work, "_REACTION_S", 0)
    monkeypatch.setattr(report_actions, "report_text", lambda _: "A report.")
    work = Held()
    yield work
    work.released.set()


def broken(*_):
    return 1 / 0


@pytest.mark.usefixtures("no_drawing")
async def test_a_report_whose_search_is_refused_is_saved():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "o")
        await enter(pilot, "paper-1310")
        await choose(pilot, "Frequency")
        await enter(pilot, "730")
        await press(pilot, "p", "t", *"north", "enter")
        assert "730" in Path("north.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("key", ["escape", "ctrl+c"])
@pytest.mark.usefixtures("no_drawing")
async def test_a_cancelled_save_is_not_waited_for_and_leaves_no_file(key, held, monkeypatch):
    monkeypatch.setattr(report_actions, "report_html", held)
    ended = threading.Event()
    guarded = slow_work.SlowWork.guarded

    def guarded_then_told(*arguments):
        try:
            return guarded(*arguments)
        finally:
            if held.released.is_set():
                ended.set()

    monkeypatch.setattr(slow_work.SlowWork, "guarded", guarded_then_told)
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "p", "s")
        send(pilot, "enter")
        assert await happened(held.started)
        send(pilot, key)
        if key == "escape":
            assert "Cancelled" in await shown(pilot)
        else:
            assert pilot.app.return_code == 0
        held.released.set()
        assert await happened(ended)
    assert list(Path().iterdir()) == []


@pytest.mark.usefixtures("no_drawing")
async def test_ctrl_q_lets_a_save_finish(held, monkeypatch):
    monkeypatch.setattr(report_actions, "report_html", held)
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "p", "s")
        send(pilot, "enter")
        assert await happened(held.started)
        send(pilot, "ctrl+q")
        assert pilot.app.return_code is None
        held.released.set()
        await has_quit(pilot)
    assert Path("tower.html").exists()


@pytest.mark.usefixtures("no_drawing")
async def test_work_that_has_begun_its_changes_runs_to_its_end(held, monkeypatch):
    def change(_):
        begin_changes()
        held()
        report_progress(1)
        return 111, "Moved."

    monkeypatch.setattr(actions, "_stub_and_report", change)
    async with new_app("workbench").run_test() as pilot:
        send(pilot, "f")
        assert await happened(held.started)
        assert not pilot.app.slow_work.cancel()
        held.released.set()
        await settle(pilot)
        assert design_of(pilot).stub_ft == 111


@pytest.mark.usefixtures("no_drawing")
async def test_a_keys_bar_is_shown_and_ends(held, monkeypatch):
    monkeypatch.setattr(actions, "_stub_and_report", held)
    async with new_app("workbench").run_test() as pilot:
        await settle(pilot)
        bar_shown = threading.Event()
        monkeypatch.setattr(pilot.app.screen.message, "refresh", lambda **_: bar_shown.set())
        send(pilot, "f")
        assert await happened(bar_shown)
        assert "[...." in pilot.app.screen.message.content.plain
        send(pilot, "escape")
        await settle(pilot)
        assert "[...." not in pilot.app.screen.message.content.plain
        held.released.set()  # the event loop waits for the thread before it closes


async def test_a_bar_that_comes_after_the_advice_gives_it_back(monkeypatch):
    """A refused fit is tried again for the picture, which is drawn last."""

    def draw(_, drawing):
        yield Drawn(drawing.step, headline=Content("HEADLINE"))
        yield Drawn(drawing.step, advice=Content("ADVICE"))
        report_progress(0)

    monkeypatch.setattr(StepView, "draw", draw)
    async with new_app("workbench").run_test() as pilot:
        screen = await shown(pilot)
        assert "ADVICE" in screen
        assert "[...." not in screen


@pytest.mark.parametrize(
    ("module", "name", "keys"),
    [
        (actions, "_stub_and_report", ["f"]),
        (report_actions, "report_html", ["p", "s", "enter"]),
        (StepView, "_sketch", ["v"]),
    ],
    ids=["key", "dialog", "drawing"],
)
@pytest.mark.usefixtures("held")
async def test_a_fault_is_shown_and_the_work_lives_on(module, name, keys, monkeypatch):
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "right")
        with monkeypatch.context() as patch:
            patch.setattr(module, name, broken)
            patch.setattr(pilot.app.slow_work, "faults", Forgetful())
            await press(pilot, *keys)
            assert "ZeroDivisionError" in await shown(pilot)
        if isinstance(pilot.app.screen, Dialog):
            await press(pilot, "escape", "escape")
        await press(pilot, "right")
        screen = await shown(pilot)
        assert "ZeroDivisionError" not in screen
        assert design_of(pilot).stub_ft == 161.08


class Forgetful(list):
    """Keeps no fault, since any that is kept fails the test that is running."""

    def append(self, _):
        pass


@pytest.mark.usefixtures("no_drawing")
async def test_escape_in_one_field_of_the_record_goes_back_to_the_form():
    async with new_app("workbench").run_test() as pilot:
        before = design_of(pilot)
        await press(pilot, "i", "1", *"WXYZ", "escape")
        assert "For the report" in await shown(pilot)
        await press(pilot, "escape")
        assert not isinstance(pilot.app.screen, Dialog)
        assert design_of(pilot) == before


@pytest.mark.usefixtures("no_drawing")
async def test_a_new_tower_does_not_keep_the_last_ones_cursor():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "f3")
        await choose(pilot, "Capacitor")
        await press(pilot, "w", "1", "f3")
        assert pilot.app.screen.panel.selected.key == "new reading"
