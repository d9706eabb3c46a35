"""Words typed on a knob, among single keys that are the same letters."""

from dataclasses import replace
from pathlib import Path

import pytest

from tests.app.support import choose, design_of
from tests.support import enter, new_app, press
from unipol_tui.app.screens.dialog import Dialog
from unipol_tui.app.workbench.knobs import Bench
from unipol_tui.app.workbench.screen import WorkbenchScreen
from unipol_tui.app.workbench.steps import panel_of
from unipol_tui.app.workbench.word_or_keys import TypedRun, WordStart
from unipol_tui.design.edits import set_field
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.job_kinds import FED_TOWER
from unipol_tui.results.new_design import new_design
from unipol_tui.units import Lengths

pytestmark = pytest.mark.usefixtures("no_drawing")


def files():
    return [path.name for path in Path().iterdir()]


@pytest.mark.parametrize("is_slow", [False, True])
@pytest.mark.parametrize("word", ["square", "round", "Square", "squ"])
async def test_a_word_sets_its_knob_and_does_nothing_else(word, is_slow):
    async with new_app("workbench").run_test() as pilot:
        await choose(pilot, "Mast")
        for keys in word if is_slow else [word]:
            await press(pilot, *keys)
        await press(pilot, "enter")
        assert design_of(pilot).tower.section.startswith(word.lower())
        assert isinstance(pilot.app.screen, WorkbenchScreen)
        await press(pilot, "u")
        assert design_of(pilot) == EXAMPLES["paper-730"]
    assert files() == []


async def test_half_a_word_in_the_save_box_is_explained():
    async with new_app("workbench").run_test() as pilot:
        await choose(pilot, "Mast")
        await press(pilot, *"squa")
        assert "type on" in pilot.app.screen.message.content.plain
        await press(pilot, "w")
        assert pilot.app.screen.message.content.plain == ""


async def test_unknown_on_the_capacitor_keeps_the_reading():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "f3")
        await enter(pilot, "730 50 +j120")
        await choose(pilot, "Capacitor")
        await enter(pilot, "unknown")
        assert design_of(pilot).hookup.unknown_capacitor
        assert len(design_of(pilot).readings) == 1


async def test_the_theme_the_step_and_the_rare_knobs_are_taken_back():
    async with new_app("workbench").run_test() as pilot:
        theme = pilot.app.theme
        await choose(pilot, "Mast")
        await enter(pilot, "square", "triangle")
        assert (design_of(pilot).tower.section, pilot.app.theme) == ("triangle", theme)
        await press(pilot, "a")
        await choose(pilot, "Kind of job")
        await enter(pilot, "guyed", "amateur")
        screen = pilot.app.screen
        assert (design_of(pilot).kind, screen.step) == ("amateur", "Tower")
        assert screen.bench.rare_shown


async def test_a_key_that_came_before_the_word_stands():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "right")
        await choose(pilot, "Mast")
        await enter(pilot, "usquare")
        assert design_of(pilot).tower.section == "square"
        assert design_of(pilot).stub_ft == 160.08


@pytest.mark.parametrize(
    ("label", "word"), [("Mast", "sqaure"), ("Height", "square"), ("Height", "yes sir")]
)
async def test_a_mistyped_or_misplaced_word_is_refused(label, word):
    async with new_app("workbench").run_test() as pilot:
        await choose(pilot, label)
        await enter(pilot, word)
        panel = pilot.app.screen.panel
        assert (panel.typing, panel.editor.text) == (True, word)
        assert design_of(pilot) == EXAMPLES["paper-730"]
    assert files() == []


@pytest.mark.parametrize("name", ["north", "quarry", "square"])
async def test_s_still_saves_from_a_knob_that_has_an_s_word(name):
    async with new_app("workbench").run_test() as pilot:
        await choose(pilot, "Mast")
        await press(pilot, "s")
        assert isinstance(pilot.app.screen, Dialog)
        await enter(pilot, name)
        assert design_of(pilot).tower.section == "triangle"
    assert files() == [f"{name}.toml"]


@pytest.mark.parametrize("stray", ["uf", "uuvf", "u5\r", "uw1"])
async def test_what_stray_letters_undid_can_be_had_back(stray):
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "right", "right", "right")
        before = design_of(pilot)
        await press(pilot, *["enter" if key == "\r" else key for key in stray])
        await press(pilot, "ctrl+z")
        assert design_of(pilot) != before  # the first undo takes back the change alone, as ever
        await press(pilot, "ctrl+z")
        assert design_of(pilot) == before


async def test_an_undo_and_then_a_turn_of_a_knob_is_an_ordinary_undo():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "right", "right", "u", "pageup", "u", "u")
        assert design_of(pilot) == EXAMPLES["paper-730"]


@pytest.mark.parametrize("step", FED_TOWER.steps)
def test_every_word_on_show_is_one_that_its_knob_takes(step):
    design = replace(new_design("guyed", Lengths()), best_network=False)
    design = set_field(set_field(design, "mode", "sb"), "series", "auto")
    bench = Bench(design, Lengths(), rare_shown=True)
    for knob in panel_of(step).knobs(bench):
        value = knob.cells(bench)[1].strip()
        if value[:1].isalpha():
            assert value in knob.words(bench), knob.label
        if knob.key == "load":  # with no readings there is no other to choose
            continue
        for word in knob.words(bench):
            after = knob.typed(bench, word)
            assert knob.cells(after)[1].strip() == word


@pytest.mark.parametrize(
    ("letters", "in_text_box", "is_word"),
    [("fi", False, False), ("fit", False, True), ("meas", True, False), ("measured", True, True)],
)
def test_when_letters_are_surely_a_word(letters, in_text_box, is_word):
    run = TypedRun()
    run.add(letters[0], WordStart(("fitted", "measured"), (), lambda: None))
    for letter in letters[1:]:
        run.add(letter, None)
    assert (run.word(is_ended=False, in_text_box=in_text_box) is not None) == is_word
