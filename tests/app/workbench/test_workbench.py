import random
import re
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from textual.events import MouseScrollUp

from tests.app.support import LARGE, choose, design_of
from tests.support import enter, new_app, press, shown, words
from unipol_tui.app.workbench.step_view import StepView
from unipol_tui.design.examples import EXAMPLES


async def test_knobs_step_type_and_undo():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "right", "pagedown")
        assert design_of(pilot).stub_ft == 155.58
        assert "50.1 + j121.8" not in await shown(pilot)
        await enter(pilot, "30.48m")
        assert design_of(pilot).stub_ft == 100
        await enter(pilot, "400")
        assert "0 to 300 ft, not 400" in await shown(pilot)
        await press(pilot, "escape")
        await enter(pilot, "40 up")
        assert design_of(pilot).stub_ft == 260
        await press(pilot, "f")
        assert round(design_of(pilot).stub_ft, 2) == 160.08
        await press(pilot, "b")
        assert "The simplest that is good enough" in await shown(pilot)
        await press(pilot, *"uuuuuu")
        assert design_of(pilot) == EXAMPLES["paper-730"]
        await press(pilot, "r")
        assert design_of(pilot).stub_ft == 160.58


async def test_a_tower_of_ones_own_is_solved_full_wave_and_the_1985_model_says_what_it_lacks():
    async with new_app("workbench").run_test() as pilot:
        await choose(pilot, "Height")
        await enter(pilot, "310")
        assert "FULL-WAVE model" in await shown(pilot)
        await choose(pilot, "Wires")
        await enter(pilot, "6")
        await choose(pilot, "Model")
        await press(pilot, "right")
        assert "1985 model cannot describe a skirt that is not of three wires" in await shown(pilot)


async def test_a_metric_user_sees_no_feet_and_is_remembered(tmp_path):
    async with new_app("workbench", state=tmp_path).run_test(size=LARGE) as pilot:
        await press(pilot, "w", "2", "down")
        await enter(pilot, "21m")
        assert "Height 21 m" in words(await shown(pilot))
        await press(pilot, "right")
        assert design_of(pilot).tower.height_ft == pytest.approx(21.1 / 0.3048)
        await enter(pilot, "9000")
        assert "0.3048 to 1524 m, not 9000" in await shown(pilot)
    async with new_app("workbench", state=tmp_path).run_test(size=LARGE) as pilot:
        seen = ""
        for keys in ("a", "f", "e", "c", "g", "1830 4 +j200\r", "e", "g", "e", "p"):
            await press(pilot, *("enter" if key == "\r" else key for key in keys))
            seen += await shown(pilot)
            await press(pilot, *["escape"] * (keys in "ecp"))
        assert "21.1 m" in seen
        assert re.findall(r"[0-9] (?:ft|in)\b(?! [a-z])", seen) == []


async def test_no_key_waits_for_a_drawing_and_only_the_latest_is_made(monkeypatch):
    async with new_app("workbench").run_test(size=LARGE) as pilot:
        await shown(pilot)
        release = threading.Event()
        drawn = []
        draw = StepView.draw

        def held_up(view, drawing):
            drawn.append(drawing.design.stub_ft)
            release.wait(30)
            return draw(view, drawing)

        monkeypatch.setattr(StepView, "draw", held_up)
        await pilot.press(*["right"] * 20)
        assert design_of(pilot).stub_ft == 170.08
        release.set()
        assert "stub 170.1 ft down" in await shown(pilot)
        assert drawn == [160.58, 170.08]


async def test_knobs_take_clicks_and_the_wheel():
    async with new_app("workbench").run_test() as pilot:
        await shown(pilot)
        panel = pilot.app.screen.panel
        await pilot.click(panel, (5, 3))
        assert ">Height" in await shown(pilot)
        await pilot._post_mouse_events([MouseScrollUp], panel, (5, 2))
        assert re.search(r">Frequency +731", await shown(pilot))
        await pilot.click(offset=(25, 1))
        assert "Predicted load" in await shown(pilot)
        await pilot.click(offset=(12, 23))
        assert "Save HTML" in await shown(pilot)


@pytest.mark.usefixtures("no_drawing")
@pytest.mark.parametrize("start", ["workbench", "unipol", "sbnet"])
async def test_the_footer_drops_whole_keys_on_a_narrow_terminal(start):
    async with new_app(start).run_test(size=(140, 24)) as pilot:
        wide = words((await shown(pilot)).splitlines()[-1]).split()
        for columns in (30, 45, 60, 70, 80):
            await pilot.resize_terminal(columns, 24)
            narrow = words((await shown(pilot)).splitlines()[-1])
            assert set(narrow.split()) <= set(wide), columns
            assert narrow.startswith("f1 Help"), columns
            assert "esc Back" in narrow, columns


async def test_every_warning_is_shown_whole():
    tower = replace(EXAMPLES["paper-1310"].tower, side_in=8, height_ft=410)
    app = new_app("workbench")
    app.desk.history.start(replace(EXAMPLES["paper-1310"], tower=tower))
    async with app.run_test() as pilot:
        screen = words(await shown(pilot))
        for title in ("Negative reactance", "Over 130 degrees", "Wide spacing", "paper's range"):
            assert title in screen


@pytest.mark.usefixtures("no_drawing")
async def test_the_check_the_deck_and_the_report():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "c")
        with_folds = words(await shown(pilot))
        assert "1985 corrected full-wave R, ohms 50.1 49.6" in with_folds
        await press(pilot, "u")
        assert "wires to the stub" in await shown(pilot)
        await press(pilot, "escape", "x", "enter", "p", "s", "enter", "t", "enter")
    assert "300 ft at 730 kHz" in Path("tower.nec").read_text(encoding="utf-8")
    assert "<svg" in Path("tower.html").read_text(encoding="utf-8")
    assert "<svg" not in Path("tower.txt").read_text(encoding="utf-8")


KEYS = ["up", "down", "down", "left", "right", "pageup", "pagedown", "enter", "enter", "escape"]
KEYS += [
    *"vvfbunezrt0129.-[ggwakjd ",
    "delete",
    "f1",
    "ctrl+w",
    "ctrl+n",
    "ctrl+t",
    "ctrl+g",
    "ctrl+z",
]


@pytest.mark.parametrize("ascii_only", [False, True])
@pytest.mark.parametrize("start", ["workbench", "unipol"])
async def test_random_keys_and_sizes(start, ascii_only, monkeypatch):
    chance = random.Random(f"{start}{ascii_only}")
    async with new_app(start, ascii_only=ascii_only).run_test() as pilot:
        monkeypatch.setattr(pilot.app, "exit", lambda: None)  # chance may choose Quit
        for _ in range(20):
            await pilot.resize_terminal(*chance.choice([(20, 5), (45, 12), (80, 24), LARGE]))
            await press(pilot, *chance.choices(KEYS, k=12))
            screen = await shown(pilot)
            assert screen.strip()
            assert screen.isascii() or not ascii_only
