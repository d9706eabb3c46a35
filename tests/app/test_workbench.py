import random
import threading
from pathlib import Path

import pytest
from textual.events import Key

from tests.support import FIGURE_6, LOAD_ANSWERS, TALL_TOWER, enter, new_app, shown, words
from unipol_engine.wire.fullwave import Pass
from unipol_tui.app.screens import check
from unipol_tui.app.widgets.gallery import Gallery
from unipol_tui.design.derived import Derived
from unipol_tui.design.document import EXAMPLES
from unipol_tui.files.designs import read_design
from unipol_tui.pictures.smith import draw_smith

LARGE = (140, 45)


async def test_knobs_step_type_and_undo():
    async with new_app("workbench").run_test() as pilot:
        desk = pilot.app.desk
        await pilot.press("right", "pagedown")
        assert desk.design.stub_ft == 155.58
        assert "50.1 + j121.8" not in await shown(pilot)
        await enter(pilot, "30.48m")
        assert desk.design.stub_ft == 100
        await enter(pilot, "400")
        assert "0 to 300 ft, not 400" in await shown(pilot)
        await pilot.press("escape", "f")
        assert round(desk.design.stub_ft, 2) == 160.08
        await pilot.press("b")
        assert "3 parts" in await shown(pilot)
        await pilot.press(*"uuuuu")
        assert desk.design == EXAMPLES["paper-730"]
        await pilot.press("r")
        assert desk.design.stub_ft == 160.58


async def test_a_knob_passes_through_the_pole():
    async with new_app("workbench").run_test(size=LARGE) as pilot:
        await pilot.press("up", "up", "up")
        await enter(pilot, "1640")
        assert "on the model's pole" in await shown(pilot)
        await pilot.press("pageup")
        assert "on the model's pole" not in await shown(pilot)


async def test_a_burst_of_keys_is_drawn_once(monkeypatch):
    async with new_app("workbench").run_test(size=LARGE) as pilot:
        await shown(pilot)
        drawn = []
        monkeypatch.setattr(Gallery, "show", lambda _, derived: drawn.append(derived.design))
        for _ in range(40):
            pilot.app.post_message(Key("right", None))
        await shown(pilot)
        assert [design.stub_ft for design in drawn] == [180.08]


async def test_unipol_there_and_back():
    async with new_app("unipol").run_test() as pilot:
        desk = pilot.app.desk
        await enter(pilot, *TALL_TOWER)
        await pilot.press("ctrl+w")
        assert "49.9 + j742.1" in await shown(pilot)
        await pilot.press("ctrl+w")
        assert desk.unipol.printout.text().count("OPTIONS") == 1
        await pilot.press("ctrl+w")
        await enter(pilot, "140")
        await pilot.press("escape")
        assert "140.000 260.000 10.809 -345.996" in words(await shown(pilot))
        await pilot.press("ctrl+w")
        assert desk.design.stub_ft == 140


async def test_sbnet_there_and_back():
    async with new_app("sbnet").run_test() as pilot:
        await enter(pilot, "2", *LOAD_ANSWERS, "1")
        await pilot.press("ctrl+w")
        assert "measured load, VSWR 1.16 low, 1.13 high" in await shown(pilot)
        await pilot.press("b", "escape")
        screen = await shown(pilot)
        assert "136.700" in screen
        assert pilot.app.desk.sbnet.answers[2] == "730,50,121.85"


async def test_a_tower_stays_the_load_through_sbnet():
    async with new_app("unipol").run_test() as pilot:
        await enter(pilot, *FIGURE_6)
        await pilot.press("ctrl+n")
        await enter(pilot, "5", *[""] * 6)
        await pilot.press("ctrl+w")
        design = pilot.app.desk.design
        assert (design.network.mode, design.match_measurement) == ("pi", False)


async def test_save_open_and_measure():
    Path("[red]m.csv").write_text("kHz,R,X\n715,40,140\n730,50,135\n745,55,128\n")
    async with new_app("workbench").run_test() as pilot:
        await pilot.press("m", "enter")
        screen = await shown(pilot)
        assert "measured 50.0 + j135.0" in screen
        assert "[red]m.csv" in screen
        await pilot.press("down", "down", "right", "s")
        await enter(pilot, "mine")
        assert read_design(Path("mine.toml")).design.match_measurement
        await pilot.press("o", "down", "enter")
        assert "13.0 - j379.0" in await shown(pilot)
        await pilot.press("m", "enter")
        assert "covers 715 to 745 kHz" in await shown(pilot)
        await pilot.press("escape", "o", "up", "enter", "x", "enter")
        assert pilot.app.desk.design.name == "mine"
        assert "300 ft at 730 kHz" in Path("tower.nec").read_text()


async def test_the_check_runs_in_the_background():
    async with new_app("workbench").run_test() as pilot:
        await pilot.press("c")
        await pilot.app.workers.wait_for_complete()
        screen = await shown(pilot)
        assert "1985 corrected full-wave" in words(screen)
        assert "Settled" in screen


async def test_the_check_can_be_cancelled(monkeypatch):
    release, stopped, solved = threading.Event(), threading.Event(), []

    def slow(_):
        try:
            for number in range(4):
                release.wait(30)
                solved.append(number)
                yield Pass(100, 50j, None)
        finally:
            stopped.set()

    monkeypatch.setattr(check, "refine", slow)
    async with new_app("workbench").run_test() as pilot:
        await pilot.press("c")
        assert "Solving pass 1" in await shown(pilot)
        await pilot.press("escape")
        assert "Workbench" in await shown(pilot)
        release.set()
        assert stopped.wait(30)
    assert solved == [0]


@pytest.mark.parametrize(("width", "height"), [(52, 18), (41, 24), (112, 39)])
def test_the_smith_chart_is_round(width, height):
    lines = str(draw_smith(Derived(EXAMPLES["paper-730"]), width, height)).splitlines()
    dots = [(x, y) for y, line in enumerate(lines) for x, c in enumerate(line) if c >= "\u2800"]
    across, down = (max(axis) - min(axis) + 1 for axis in zip(*dots, strict=True))
    assert across == pytest.approx(2 * down, abs=1)


KEYS = ["up", "down", "down", "left", "right", "pageup", "pagedown", "enter", "enter", "escape"]
KEYS += [*"vvfbunezrt0129.-[", "f1", "ctrl+w", "ctrl+n", "ctrl+t", "ctrl+g", "ctrl+z"]


@pytest.mark.parametrize("ascii_only", [False, True])
@pytest.mark.parametrize("start", ["workbench", "unipol"])
async def test_random_keys_and_sizes(start, ascii_only, monkeypatch):
    chance = random.Random(f"{start}{ascii_only}")
    async with new_app(start, ascii_only=ascii_only).run_test() as pilot:
        monkeypatch.setattr(pilot.app, "exit", lambda: None)  # chance may choose Quit
        for _ in range(20):
            await pilot.resize_terminal(*chance.choice([(20, 5), (45, 12), (80, 24), LARGE]))
            for key in chance.choices(KEYS, k=12):
                pilot.app.post_message(Key(key, key if len(key) == 1 else None))
            screen = await shown(pilot)
            assert screen.strip()
            assert screen.isascii() or not ascii_only
