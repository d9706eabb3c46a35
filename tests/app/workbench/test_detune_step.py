"""A neighbour's two steps."""

import re

from tests.app.support import design_of
from tests.support import ROOT, command, enter, new_app, press, shown, words

NAMED_KEYS = {"Enter": "enter", "Down": "down", "Esc": "escape"}


async def test_the_job_goes_as_the_manual_says(tmp_path):
    lines = (ROOT / "docs/detuning.md").read_text().splitlines()
    rows = [line.strip("|").split("|") for line in lines if re.fullmatch(r"\|.*\| `.*\| `.*", line)]
    assert len(rows) >= 6
    async with new_app("workbench", state=tmp_path / "state").run_test() as pilot:
        for _, keys, expected in rows:
            for typed in re.findall("`([^`]+)`", keys):
                await press(pilot, *([NAMED_KEYS[typed]] if typed in NAMED_KEYS else typed))
            assert expected.strip(" `") in words(await shown(pilot)), keys
    assert command("unipol report cell.toml").stdout == (tmp_path / "cell.html").read_text()


async def test_the_steps_follow_the_kind_of_job():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "w", "5", "f4")
        assert "f2 Neighbour > f3 Detune Detune:" in words(await shown(pilot))
        await press(pilot, "u")
        assert "f2 Tower > f3 Tune > f4 Match Tower:" in words(await shown(pilot))


async def test_keys_for_a_fed_tower_are_refused():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "w", "5")
        before = design_of(pilot)
        for key in "dcmkbnx":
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
