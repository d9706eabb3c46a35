"""Typing in the workbench, as a new user does it."""

from dataclasses import replace

import pytest

from tests.app.support import choose, design_of
from tests.support import enter, new_app, press, shown, words
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.readings import LoggedReading


@pytest.mark.usefixtures("no_drawing")
async def test_a_number_typed_on_a_choice_changes_nothing():
    async with new_app("workbench").run_test() as pilot:
        before = pilot.app.screen.bench
        for label in ("Units", "Mast", "Wires at", "Model", "More settings"):
            await choose(pilot, label)
            await enter(pilot, "4")
            assert pilot.app.screen.bench == before, label
            assert "with Left and Right" in words(await shown(pilot)), label
            await press(pilot, "escape")


@pytest.mark.usefixtures("no_drawing")
async def test_a_choice_can_be_typed_whole():
    async with new_app("workbench").run_test() as pilot:
        await choose(pilot, "Model")
        await press(pilot, "left")
        await enter(pilot, "1985")
        assert design_of(pilot).model == "1985"


@pytest.mark.usefixtures("no_drawing")
async def test_a_fraction_is_a_number_and_a_refused_entry_is_replaced_by_the_next():
    async with new_app("workbench").run_test() as pilot:
        await choose(pilot, "Wire radius")
        await enter(pilot, "3 bananas", "3/8 in")
        assert design_of(pilot).tower.radius_in == 0.375
        assert "0.75 in thick" in await shown(pilot)


@pytest.mark.usefixtures("no_drawing")
async def test_a_refused_entry_can_be_mended_or_left_behind():
    async with new_app("workbench").run_test() as pilot:
        await enter(pilot, "1500")
        await press(pilot, "backspace", "enter")
        assert design_of(pilot).stub_ft == 150
        await enter(pilot, "999")
        assert "Esc." in await shown(pilot)
        await press(pilot, "up")
        assert 'Stub is unchanged: "999" was not taken' in await shown(pilot)
        await press(pilot, "up")
        assert (pilot.app.screen.panel.selected.label, design_of(pilot).stub_ft) == ("Loss", 150)


async def test_a_refused_answer_does_not_pile_up_in_unipol():
    async with new_app("unipol").run_test() as pilot:
        await enter(pilot, "1", "3 bananas", "36")
        assert pilot.app.desk.unipol.answers == ["1", "36"]


@pytest.mark.usefixtures("no_drawing")
async def test_a_bare_place_is_said_to_be_from_the_top():
    async with new_app("workbench").run_test() as pilot:
        await enter(pilot, "114")
        said = words(await shown(pilot))
        assert "114.0 ft from the top, 186.0 ft above the ground" in said
        assert 'type "114 up"' in said


@pytest.mark.usefixtures("no_drawing")
async def test_places_given_from_the_ground_stay_there_when_the_height_is_corrected():
    async with new_app("workbench").run_test() as pilot:
        await choose(pilot, "Skirt top")
        await enter(pilot, "300 up")
        await press(pilot, "f3")
        await enter(pilot, "730 70 +j99 at 114 up")
        await press(pilot, "f2")
        await choose(pilot, "Height")
        await enter(pilot, "320")
        design = design_of(pilot)
        assert (design.tower.skirt_top_ft, design.stub_ft) == (20, 206)
        assert design.readings[0].stub_ft == 206


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.usefixtures("no_drawing")
async def test_a_knob_on_a_papers_station_keeps_what_the_user_added(name):
    mine = LoggedReading(
        points=((EXAMPLES[name].frequency_khz, 70 + 99j),), stub_ft=100, used=False
    )
    design = replace(EXAMPLES[name], readings=(mine,), power_watts=5000, built="series 1500pF")
    app = new_app("workbench")
    app.desk.history.start(design)
    async with app.run_test() as pilot:
        await choose(pilot, "Spacing")
        await press(pilot, "right")
        turned = design_of(pilot)
        assert (turned.name, turned.model) == ("My tower", "full-wave")
        assert (turned.readings, turned.power_watts, turned.built) == ((mine,), 5000, design.built)
        await press(pilot, "u")
        assert design_of(pilot) == design


async def test_each_warning_has_a_line_of_its_own():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "o", "down", "enter")
        lines = (await shown(pilot)).splitlines()
        starts = [line.strip()[:12] for line in lines]
        assert {"! Negative r", "! Over 130 d"} <= set(starts)
