import re

import pytest

from tests.app.support import choose, design_of
from tests.support import FIGURE_6, LOAD_ANSWERS, TALL_TOWER, enter, new_app, press, shown


async def test_unipol_there_and_back():
    async with new_app("unipol").run_test() as pilot:
        await enter(pilot, *TALL_TOWER)
        assert re.search(r"Full-wave stub 269\.\d ft", await shown(pilot))
        await press(pilot, "ctrl+w")
        assert "49.9 + j742.1" in await shown(pilot)
        await press(pilot, "ctrl+w")
        assert pilot.app.desk.unipol.printout.text().count("OPTIONS") == 1
        await press(pilot, "ctrl+w")
        await choose(pilot, "Wires")
        await press(pilot, "right", "escape")
        assert "UNIPOL cannot describe a skirt that is not of three wires" in await shown(pilot)


async def test_sbnet_there_and_back():
    async with new_app("sbnet").run_test() as pilot:
        await enter(pilot, "2", *LOAD_ANSWERS, "1")
        await press(pilot, "ctrl+w")
        assert "Measured load 50.0 + j121.8 ohms; tee -20.05 deg" in await shown(pilot)
        await press(pilot, "n", "2", "escape")
        assert "136." in await shown(pilot)
        assert pilot.app.desk.sbnet.answers[2] == "730,50,121.85"
        await press(pilot, "ctrl+w", "b", "escape")
        assert "this is its nearest" in await shown(pilot)


@pytest.mark.usefixtures("no_drawing")
async def test_a_tower_stays_the_load_through_sbnet():
    async with new_app("unipol").run_test() as pilot:
        await enter(pilot, *FIGURE_6)
        await press(pilot, "ctrl+n")
        await enter(pilot, "5", *[""] * 6)
        await press(pilot, "ctrl+w")
        assert (design_of(pilot).network.mode, design_of(pilot).load) == ("pi", "predicted")


async def sbnet_on_the_open_design(pilot):
    """From UNIPOL's Figure 6 to a tee in SBNET, with the paper's station open."""
    await press(pilot, "u")
    await enter(pilot, *FIGURE_6)
    await press(pilot, "ctrl+n")
    await enter(pilot, "2", *[""] * 6)


@pytest.mark.usefixtures("no_drawing")
async def test_sbnet_keeps_the_edits_that_were_made_since_its_run_began():
    async with new_app().run_test() as pilot:
        await sbnet_on_the_open_design(pilot)
        await press(pilot, "escape", "escape", "w")
        await enter(pilot, "150")
        await press(pilot, "f4")
        await choose(pilot, "Power")
        await enter(pilot, "5000")
        await press(pilot, "escape", "s", "ctrl+w")
        design = design_of(pilot)
        assert (design.stub_ft, design.power_watts) == (150, 5000)
        assert design.network == pilot.app.desk.sbnet.sheet.result.spec


@pytest.mark.usefixtures("no_drawing")
async def test_a_new_network_from_sbnet_takes_the_place_of_frozen_parts():
    async with new_app().run_test() as pilot:
        await sbnet_on_the_open_design(pilot)
        await press(pilot, "ctrl+w", "k", "f")
        frozen = design_of(pilot).built
        await press(pilot, "escape", "ctrl+w")
        assert design_of(pilot).built == frozen != ""
        await press(pilot, "escape", "ctrl+r")
        await enter(pilot, "5", *[""] * 6)
        await press(pilot, "ctrl+w")
        assert (design_of(pilot).network.mode, design_of(pilot).built) == ("pi", "")
        assert "replaces the parts as built" in await shown(pilot)
        await press(pilot, "u")
        assert design_of(pilot).built == frozen


@pytest.mark.usefixtures("no_drawing")
async def test_a_typed_load_keeps_its_edits_through_a_second_run():
    async with new_app().run_test() as pilot:
        await enter(pilot, "s2", *LOAD_ANSWERS, "1")
        await press(pilot, "ctrl+w", "escape", "escape", "w", "f4")
        await choose(pilot, "Capacitors")
        await press(pilot, "right", "escape", "s", "ctrl+r")
        await enter(pilot, "5", *[""] * 6)
        await press(pilot, "ctrl+w")
        assert (design_of(pilot).network.mode, design_of(pilot).capacitors) == ("pi", "variable")
