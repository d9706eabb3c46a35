"""A loss that is worked out from the radials: in edits, files, options and knobs."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from tests.support import command
from unipol_engine import InputError
from unipol_engine.site.ground import ground_loss_ohms
from unipol_engine.site.radials import GroundSystem
from unipol_engine.wire.radiation import field_mv_m
from unipol_tui.app.workbench.knobs import Bench
from unipol_tui.app.workbench.tower.knobs import KNOBS, tower_knobs
from unipol_tui.design import edits
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.files.designs import design_from, design_text
from unipol_tui.files.toml import parse_toml
from unipol_tui.jobs.tower.advice import tower_findings
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.results.derived import Derived
from unipol_tui.results.radials import better_grounds
from unipol_tui.units import Lengths

PAPER = EXAMPLES["paper-730"]
GROUND = GroundSystem(radials=32, radial_length_ft=100, soil_ms_m=2)
OPTIONS = "--radials 32 --radial-length 100 --soil poor"
TOWER = "--height 300 --side 36 --spacing 24 --radius .125 --folds apex --frequency 730"


@pytest.fixture(scope="module")
def design():
    return edits.change_ground(PAPER, **vars(GROUND))


def reopened(text):
    return design_from(parse_toml(text), Path("d.toml")).design


def check_loss_is_fresh(design):
    assert design.ground == GROUND
    fresh_ohms = ground_loss_ohms(design.tower, GROUND)
    assert design.tower.loss_ohms == pytest.approx(fresh_ohms, abs=0.005)


@pytest.mark.parametrize(
    "edit",
    [
        lambda design: edits.set_field(design, "height_ft", 340),
        lambda design: edits.set_field(design, "frequency_khz", 900),
        lambda design: edits.set_field(design, "top_side_in", 12),
        lambda design: edits.build_of(design, "Rohn 45"),
        lambda design: reopened(design_text(design).replace("height_ft = 300", "height_ft = 340")),
    ],
    ids=["height", "frequency", "taper", "section", "file edited by hand"],
)
def test_the_loss_follows_the_tower(design, edit):
    changed = edit(design)
    check_loss_is_fresh(changed)
    assert changed.tower.loss_ohms != design.tower.loss_ohms


def test_a_loss_lets_go_of_the_radials(design):
    changed = edits.set_field(design, "loss_ohms", PAPER.tower.loss_ohms)
    assert changed == PAPER


def test_a_file_keeps_the_radials_and_cannot_hold_a_loss_too(design):
    text = design_text(design)
    assert reopened(text) == design
    with pytest.raises(InputError, match="both loss_ohms"):
        reopened(text.replace("[tower]\n", "[tower]\nloss_ohms = 3\n"))
    with pytest.raises(InputError, match=r"needs a \[tower"):
        reopened("format = 3\ncarrier_khz = 730\n[ground]\nradials = 4\nradial_length_ft = 9")


def test_options_give_the_loss_in_json_and_save_the_radials(design, tmp_path):
    path = tmp_path / "d.toml"
    done = command(f"unipol stub {TOWER} --inductance 2 {OPTIONS} --format json --save '{path}'")
    answer = json.loads(done.stdout)
    assert answer["tower"]["loss_ohms"] == design.tower.loss_ohms
    assert answer["ground"] == vars(GROUND)
    check_loss_is_fresh(reopened(path.read_text(encoding="utf-8")))
    answer = json.loads(command(f"unipol stub '{path}' --loss 4 --format json").stdout)
    assert answer["tower"]["loss_ohms"] == 4
    assert "ground" not in answer


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--loss 3 --radials 4", "not both"),
        ("--soil poor", "goes with --radials"),
        ("--radials 4.5", "whole"),
        ("--radials 4 --soil mud", "very poor, poor"),
        ("--radials 4 --radial-length=-1", "length of a radial"),
    ],
)
def test_bad_options_are_refused(options, cause):
    done = command(f"unipol stub paper-730 {options}")
    assert done.returncode == 2
    assert cause in done.stderr


@pytest.mark.parametrize(
    "text", ["32 x 100 ft, poor", "32x100 poor", "32 radials X 30.48m, 2 mS/m", "32*100,Poor soil"]
)
def test_the_loss_knob_takes_the_radials(design, text):
    assert KNOBS["loss_ohms"].typed(Bench(PAPER, Lengths()), text).design == design


@pytest.mark.parametrize("system", ["feet", "metric"])
def test_the_loss_knobs_own_text_changes_nothing(design, system):
    bench = Bench(design, Lengths(system))
    knob = KNOBS["loss_ohms"]
    assert knob.edited(bench, knob.text_to_edit(bench)).design == design


def test_the_knobs_show_only_once_they_are_used_or_asked_for(design):
    def keys(design, **settings):
        return [knob.key for knob in tower_knobs(Bench(design, Lengths(), **settings))]

    plain = keys(PAPER)
    after_loss = plain.index("loss_ohms") + 1
    assert "radials" not in plain
    assert "radials" in keys(PAPER, rare_shown=True)
    assert keys(design) == [*plain[:after_loss], *vars(GROUND), *plain[after_loss:]]


def test_the_gain_of_doubling_is_what_doubling_gives(design):
    more, longer = better_grounds(design.tower, GROUND)
    assert more.ground == replace(GROUND, radials=64)
    assert longer.ground == replace(GROUND, radial_length_ft=200)
    doubled = edits.change_ground(design, radial_length_ft=200)
    before, after = (field_mv_m(Derived(each).signal.solution) for each in (design, doubled))
    assert 10 ** (longer.gain_db / 20) - 1 == pytest.approx(after / before - 1, rel=0.05)
    assert FindingKind.RADIALS in [each.kind for each in tower_findings(Derived(design))]


def test_no_radials_are_compared_with_some():
    (better,) = better_grounds(PAPER.tower, replace(GROUND, radials=0))
    assert better.ground.radials > 0
    assert better.gain_db > 1
