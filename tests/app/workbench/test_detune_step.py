"""A neighbour's two steps."""

import pytest

from tests.app.support import design_of
from tests.support import command, enter, new_app, press, shown, words


@pytest.mark.usefixtures("no_drawing")
async def test_the_apps_report_is_the_commands(tmp_path):
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "w", "5", "g")
        await enter(pilot, "500", "scell")
        await press(pilot, "p", "s", "enter")
    saved = (tmp_path / "cell.html").read_text(encoding="utf-8")
    assert command("unipol report cell.toml").stdout == saved


@pytest.mark.usefixtures("no_drawing")
async def test_the_steps_follow_the_kind_of_job():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "w", "5", "f4")
        assert "f2 Neighbour > f3 Detune Detune:" in words(await shown(pilot))
        await press(pilot, "u")
        assert "f2 Tower > f3 Tune > f4 Match Tower:" in words(await shown(pilot))


@pytest.mark.usefixtures("no_drawing")
async def test_keys_for_a_fed_tower_are_refused():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "w", "5")
        before = design_of(pilot)
        for key in "dcmkbnxjh":
            await press(pilot, "down", key)
            assert "This is a neighbour to detune" in words(await shown(pilot)), key
        assert design_of(pilot) == before


async def test_a_distance_that_cannot_be_solved_says_why_and_can_be_mended():
    async with new_app("workbench").run_test(size=(140, 45)) as pilot:
        await press(pilot, "w", "5", "g")
        await enter(pilot, "10")
        assert "must be at least 50 ft from the station" in words(await shown(pilot))
        await enter(pilot, "500")
        assert "Rate it for" in await shown(pilot)
