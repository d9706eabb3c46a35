"""The verdict, the plan and the ratings of parts on hand, as the commands give them."""

import json
import shutil

import pytest

from tests.support import ROOT, command, words
from unipol_tui.files.designs import open_named


@pytest.fixture(autouse=True)
def _cases():
    shutil.copytree(ROOT / "tests/cases", ".", dirs_exist_ok=True)


def document(line):
    return json.loads(command(f"{line} --format json").stdout)


def test_both_commands_give_the_same_plan_in_text_and_in_json():
    plan = document("sbnet design second-visit.toml")["plan"]
    assert [step["action"] for step in plan] == ["inspect", "retune", "move-stub"]
    assert document("unipol tune second-visit.toml")["plan"] == plan
    for name in ("sbnet design", "unipol tune"):
        done = command(f"{name} second-visit.toml")
        assert [words(done.stdout + done.stderr).count(step["text"]) for step in plan] == [1, 1, 1]


def test_the_verdict_on_a_wire_that_would_overheat_is_unsafe():
    assert document("sbnet design thin-wire.toml")["verdict"] == "unsafe"


def test_the_order_fields_cover_the_advised_setting():
    (network,) = document("sbnet design omega-on-hand.toml")["networks"]
    series = network["stock"]["parts"][0]
    assert series["peak_volts"] < 500
    assert series["order_peak_volts"] > 1.4 * 1700


def test_options_on_how_it_was_read_reach_only_the_newest_visit():
    before = open_named("second-visit.toml")[0].readings
    line = "unipol tune second-visit.toml --date 2026-12-11 --coax 1 --save second-visit.toml"
    assert "newest visit: 1 reading is" in words(command(line).stderr)
    *older, newest = open_named("second-visit.toml")[0].readings
    assert tuple(older) == before[:-1]
    assert (newest.date.isoformat(), newest.hookup.coax_ft) == ("2026-12-11", 1)


def test_the_parts_on_the_tower_are_listed_and_rated():
    skirt = document("sbnet design split-600.toml")["skirt"]
    assert skirt["order_peak_volts"] >= 1.4 * skirt["peak_volts"]
    assert [part["kind"] for part in skirt["parts"]] == ["stand-offs", "upper-capacitor"]
    assert command("sbnet design split-600.toml").stdout.count("\nupper C ") == 2
