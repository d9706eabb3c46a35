from pathlib import Path

import pytest
from textual.events import Paste

from tests.support import FIGURE_6, LOAD_ANSWERS, command, enter, new_app, press, shown, words
from unipol_tui.app.screens import runs
from unipol_tui.replica.sbnet.printouts import CORRECTED_LOAD_BANNER


async def test_a_refusal_keeps_the_answer_for_editing():
    async with new_app("unipol").run_test() as pilot:
        await enter(pilot, "1", "36", "24", "0,125")
        screen = await shown(pilot)
        assert "RADIUS OF FOLD IN INCHES ? 0,125" in screen
        assert "is 2 numbers" in screen
        await press(pilot, "left", "left", "left", "backspace", ".", "enter")
        assert pilot.app.desk.unipol.answers == FIGURE_6[:4]


async def test_recall_step_back_and_run_again():
    async with new_app("unipol").run_test() as pilot:
        session = pilot.app.desk.unipol
        await enter(pilot, "1", "36")
        await press(pilot, "up", "up", "down", "enter")
        assert session.answers == ["1", "36", "36"]
        await press(pilot, "ctrl+z")
        await enter(pilot, *FIGURE_6[2:])
        await press(pilot, "ctrl+r")
        await enter(pilot, *[""] * 8)
        assert session.answers == FIGURE_6
        assert session.printout.text().count("160.080 FEET") == 2


async def test_scrolling_back_through_a_long_table():
    async with new_app("unipol").run_test() as pilot:
        pilot.app.post_message(Paste("\r\n".join([*FIGURE_6, "2", "700,799.999,0.001", ""])))
        assert "799.999" in await shown(pilot)
        await press(pilot, "pageup")
        assert "799.999" not in await shown(pilot)
        await press(pilot, "home")
        assert "OPTIONS AVAILABLE" in await shown(pilot)
        await press(pilot, "3")
        assert "(1,2 OR 3) ? 3" in await shown(pilot)


async def test_a_table_keeps_its_heading_and_the_carrier_in_view():
    async with new_app("unipol").run_test() as pilot:
        await enter(pilot, *FIGURE_6, "2", "700,790,5")
        screen = words(await shown(pilot))
        assert "FREQUENCY RESISTANCE REACTANCE 730. 50.098 121.845" in screen
        assert "790. 34.883" in screen
        await enter(pilot, "2", "700,799,1")
        seen = ""
        for _ in range(8):
            seen += await shown(pilot)
            await press(pilot, "pageup")
        assert all(f" {khz}. " in seen for khz in range(700, 800))


@pytest.mark.parametrize("key", ["f1", "question_mark"])
async def test_help_is_for_the_current_question(key):
    async with new_app("unipol").run_test(size=(80, 70)) as pilot:
        await enter(pilot, "1", "36", "24")
        await press(pilot, key)
        screen = await shown(pilot)
        for expected in (
            "thickness of one fold",
            "0.001 to 100 in",
            "answer: 0.125",
            "Reconstructed",
        ):
            assert expected in screen


async def test_saving_asks_before_replacing_and_the_printout_verifies():
    Path("notes.txt").write_text("precious")
    async with new_app("unipol").run_test() as pilot:
        await enter(pilot, *FIGURE_6)
        await press(pilot, "ctrl+s", *"[b]run[.txt", "enter")
        earlier = Path("[b]run[.txt").read_text(encoding="utf-8")
        await press(pilot, "ctrl+t", "ctrl+s")
        await enter(pilot, "notes.txt")
        assert Path("notes.txt").read_text(encoding="utf-8") == "precious"
        await enter(pilot, "no/such/folder")
        assert "No such file or directory" in await shown(pilot)
        await press(pilot, "ctrl+u")
        await enter(pilot, "[b]run[.txt")
        assert "[b]run[.txt already exists" in await shown(pilot)
        await press(pilot, "enter")
        assert Path("[b]run[.txt").read_text(encoding="utf-8") == earlier
        await press(pilot, "enter", "y")
        assert "Saved [b]run[.txt" in await shown(pilot)
    assert "CORRECTED MODEL" in Path("[b]run[.txt").read_text(encoding="utf-8")
    assert command("unipol verify [b]run[.txt").returncode == 0


async def test_a_short_tower_goes_on_under_the_corrected_model():
    async with new_app("unipol").run_test() as pilot:
        await enter(pilot, *FIGURE_6[:4], "100", "730")
        assert "too short for the 1985 model" in await shown(pilot)
        await press(pilot, "ctrl+t")
        await enter(pilot, "", "2", "0")
        assert pilot.app.desk.unipol.sheet.result.model == "corrected"
        await press(pilot, "ctrl+t")
        screen = await shown(pilot)
        assert "FREQUENCY IN KHZ ? 730" in screen
        assert "too short" in screen


async def test_one_key_takes_the_tower_to_sbnet():
    async with new_app("unipol").run_test() as pilot:
        await press(pilot, "ctrl+n")
        assert "answer the eight questions first" in await shown(pilot)
        await enter(pilot, *FIGURE_6)
        await press(pilot, "ctrl+n")
        await enter(pilot, *[""] * 7)
        assert "740,52.746,114.675" in pilot.app.desk.sbnet.sheet.text()
        assert any("+/-15 " in note.text for note in pilot.app.screen.notes())
        await press(pilot, "escape", "ctrl+t", "ctrl+n")
        await enter(pilot, "0", "", "730,50,120", "")
        assert CORRECTED_LOAD_BANNER in await shown(pilot)


async def test_the_best_network_is_printed():
    async with new_app("sbnet").run_test() as pilot:
        await enter(pilot, "2", *LOAD_ANSWERS, "1")
        await press(pilot, "ctrl+n")
        assert "tee +136.7 deg 5 1.046" in words(await shown(pilot))
        await press(pilot, "down", "enter")
        assert "SHUNT (L3)" in await shown(pilot)
        assert pilot.app.desk.sbnet.defaults["scan"] == "1"


async def test_sbnet_opens_a_measured_load():
    Path("m.csv").write_text("f,R,X\n720,44.5,127.37\n730,50,121.85\n740,52.75,114.68\n")
    async with new_app("sbnet").run_test() as pilot:
        await press(pilot, "ctrl+o", "enter")
        assert "Which unit?" in await shown(pilot)
        await press(pilot, "down", "enter")
        await enter(pilot, "730,15")
        assert "covers 720 to 740 kHz; 715" in await shown(pilot)
        await press(pilot, "ctrl+u")
        await enter(pilot, *[""] * 8)
        assert "* -20.050" in await shown(pilot)


@pytest.mark.parametrize(
    ("start", "answers", "title"),
    [
        ("unipol", [*FIGURE_6, "2", "730"], "Ohms by kHz"),
        ("unipol", [*FIGURE_6, "3", "300,0,-10"], "Ohms by stub"),
        ("sbnet", ["0", *LOAD_ANSWERS], "VSWR by kHz"),
        ("sbnet", ["2", *LOAD_ANSWERS, "1"], "by degrees"),
        ("sbnet", ["2", *LOAD_ANSWERS, "1", "", "1000,1500,100"], "by C4"),
    ],
)
async def test_one_key_plots_any_table(start, answers, title):
    async with new_app(start).run_test() as pilot:
        await enter(pilot, *answers)
        await press(pilot, "ctrl+g")
        whole = await shown(pilot)
        assert title in whole
        await press(pilot, "+", "left")
        assert await shown(pilot) != whole
        await press(pilot, "r")
        assert await shown(pilot) == whole


async def test_the_papers_runs_play_and_can_be_skipped(monkeypatch):
    monkeypatch.setattr(runs, "CHARACTERS_PER_SECOND", 1000)
    async with new_app("runs").run_test() as pilot:
        while "Compared with the paper" not in (screen := await shown(pilot)):
            await pilot.pause(0.1)
        assert "43 of 43 values exact" in screen
    monkeypatch.setattr(runs, "CHARACTERS_PER_SECOND", 1)
    async with new_app("runs").run_test() as pilot:
        await press(pilot, "2")
        assert "FEET" not in await shown(pilot)
        await press(pilot, "space")
        assert "85 of 87 values exact" in await shown(pilot)


async def test_the_tables_screen():
    async with new_app("figures").run_test(size=(80, 45)) as pilot:
        await press(pilot, "9", "c")
        assert "*(415.01)" in await shown(pilot)
        await press(pilot, "y")
        assert "36 24 399.27 6.856 160.08" in words(await shown(pilot))
        await press(pilot, "s", "enter")
    assert "36 24 399.27 6.856 160.08" in words(Path("table.txt").read_text(encoding="utf-8"))


@pytest.mark.usefixtures("no_drawing")
async def test_theme_answers_and_design_come_back(tmp_path):
    async with new_app(state=tmp_path).run_test() as pilot:
        await press(pilot, "t", "1")
        await enter(pilot, "2", "30", *FIGURE_6[2:])
        await press(pilot, "ctrl+w")
    async with new_app("unipol", state=tmp_path).run_test() as pilot:
        await enter(pilot, "")
        assert "IN INCHES ? 30" in await shown(pilot)
        assert (pilot.app.theme, pilot.app.desk.history.design.tower.side_in) == ("amber", 30)


async def test_damaged_state_is_reported_and_the_app_goes_on(tmp_path):
    (tmp_path / "design.toml").write_text("[/broken")
    async with new_app("workbench", state=tmp_path).run_test() as pilot:
        assert "50.1 + j121.8" in await shown(pilot)
        assert any("It is kept as" in toast.message for toast in pilot.app._notifications)
