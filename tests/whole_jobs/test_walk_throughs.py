"""The guide's jobs, pressed key by key on an 80x24 screen."""

import re
import shutil
from pathlib import Path

import pytest

from tests.support import ROOT, command, new_app, press, shown, words

SECTIONS = (ROOT / "docs/guide.md").read_text(encoding="utf-8").split("\n## ")
# Each job by the name under which it saves its design.
JOBS = {
    re.search(r"Saved (\w+)\.html", section)[1]: section
    for section in SECTIONS
    if "| To | Press | You see |" in section
}
NAMED_KEYS = {"Enter": "enter", "Down": "down", "Up": "up", "Esc": "escape"}


async def walk(pilot, rows):
    await press(pilot, "w")
    for _, keys, expected in rows:
        for typed in re.findall("`([^`]+)`", keys):
            await press(pilot, *([NAMED_KEYS[typed]] if typed in NAMED_KEYS else typed))
        assert expected.strip(" `") in words(await shown(pilot)), keys


def rows_of(job):
    return [line.strip("|").split("|") for line in job.splitlines() if line.endswith("` |")]


@pytest.fixture(autouse=True)
def _examples():
    shutil.copytree(ROOT / "docs/examples", "docs/examples")


@pytest.mark.parametrize("name", ["north", "gamma", "south", "tall", "cell"])
async def test_the_job_goes_as_the_guide_says(name, tmp_path):
    rows = rows_of(JOBS[name])
    assert len(rows) >= 5
    async with new_app(state=tmp_path / "state").run_test() as pilot:
        await walk(pilot, rows)
    saved_report = Path(f"{name}.html").read_text(encoding="utf-8")
    assert command(f"unipol report {name}.toml").stdout == saved_report
    if name != "cell":
        parts = "PARTS AS BUILT" if name == "south" else "PARTS TO ORDER"
        assert parts in command(f"sbnet design {name}.toml").stdout


async def test_the_tap_can_stay_where_it_is():
    async with new_app().run_test() as pilot:
        await walk(pilot, [*rows_of(JOBS["gamma"])[:7], ("", "`k`", "omega match")])
