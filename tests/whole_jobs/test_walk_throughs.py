"""docs/walk-throughs.md, pressed key by key on an 80x24 screen."""

import re
import shutil
from pathlib import Path

import pytest

from tests.support import ROOT, command, new_app, press, shown, words

JOBS = (ROOT / "docs/walk-throughs.md").read_text().split("\n## ")[1:]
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


@pytest.mark.parametrize(
    ("job", "name"),
    list(zip(JOBS, ("north", "gamma", "south"), strict=True)),
    ids=["am", "amateur", "second visit"],
)
async def test_the_job_goes_as_the_manual_says(job, name, tmp_path):
    assert len(rows_of(job)) >= 10
    async with new_app(state=tmp_path / "state").run_test() as pilot:
        await walk(pilot, rows_of(job))
    assert command(f"unipol report {name}.toml").stdout == Path(f"{name}.html").read_text()
    parts = "PARTS AS BUILT" if name == "south" else "PARTS TO ORDER"
    assert parts in command(f"sbnet design {name}.toml").stdout


async def test_the_tap_can_stay_where_it_is():
    async with new_app().run_test() as pilot:
        await walk(pilot, [*rows_of(JOBS[1])[:7], ("", "`k`", "omega match")])
