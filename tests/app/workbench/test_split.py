"""`d` and `f` on a tall tower."""

import pytest

from tests.app.support import design_of
from tests.support import new_app, press, shown, words


async def test_d_finds_a_split_that_works_and_undo_takes_it_back():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "w", "4")
        before = design_of(pilot)
        assert "Over 130 degrees" in await shown(pilot)
        await press(pilot, "d")
        screen = words(await shown(pilot))
        assert "A split helps. The field rises from 29" in screen
        assert " with one skirt" in screen
        assert ">Upper C" in screen
        assert "Over 130 degrees" not in screen
        await press(pilot, "e")
        assert "Sideband VSWR" in await shown(pilot)
        await press(pilot, "escape", "u")
        assert design_of(pilot) == before


@pytest.mark.usefixtures("no_drawing")
async def test_a_split_that_gains_nothing_changes_nothing():
    async with new_app("workbench").run_test() as pilot:
        before = design_of(pilot)
        await press(pilot, "d")
        assert "A split gains nothing" in words(await shown(pilot))
        assert design_of(pilot) == before


@pytest.mark.usefixtures("no_drawing")
async def test_f_takes_the_low_stub_and_says_that_there_are_others():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "w", "4", "f")
        assert "the best of 3" in words(await shown(pilot))
        assert 50 < 480 - design_of(pilot).stub_ft < 70
