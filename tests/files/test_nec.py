import math
import os
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

from tests.support import TOWER_300, TOWER_400, command
from unipol_engine import drive_point
from unipol_engine.tower import Beam
from unipol_tui.files.nec import nec_deck

needs_nec = pytest.mark.skipif(
    not shutil.which("nec2c") and not os.getenv("CI"), reason="needs nec2c"
)
# One radius throughout, which is where NEC-2 is sound.
THIN = replace(TOWER_300, section="round", side_in=0.5, radius_in=0.25, spacing_in=36)


def run_nec(deck, sources):
    """The drive-point impedance and the average gain, and the gain that the deck expects."""
    Path("t.nec").write_text(deck)
    subprocess.run(["nec2c", "-it.nec", "-ot.out"], check=True, timeout=120)
    report = Path("t.out").read_text()
    rows = report.partition("ANTENNA INPUT PARAMETERS")[2].splitlines()[3 : 3 + sources]
    ohms = 1 / sum(1 / complex(*map(float, row.split()[6:8])) for row in rows)
    gain = float(re.search(r"AVERAGE POWER GAIN: *(\S+)", report)[1])
    return ohms, gain, float(re.search(r"should be (\d\.\d+)", deck.replace("\nCM", ""))[1])


@needs_nec
@pytest.mark.parametrize(
    ("tower", "stub_ft"),
    [
        (THIN, 200),
        (replace(THIN, wires=6, skirt_top_ft=40), 200),
        (
            replace(THIN, frequency_khz=1310, height_ft=400, skirt_top_ft=220, upper_skirt_ft=210),
            350,
        ),
    ],
)
def test_with_one_radius_nec_agrees_in_r_x_and_gain(tower, stub_ft):
    ohms, gain, expected_gain = run_nec(nec_deck(tower, stub_ft), tower.wires)
    ours = drive_point(replace(tower, loss_ohms=0), stub_ft, model="full-wave")
    assert ohms == pytest.approx(ours, rel=0.06)
    assert gain == pytest.approx(expected_gain, rel=0.05)


@needs_nec
def test_on_a_lone_wire_the_average_gain_shows_how_far_necs_resistance_is_out():
    gamma = replace(THIN, wires=1, upper_folds=False, loss_ohms=0)
    ohms, gain, expected_gain = run_nec(nec_deck(gamma, 200), 1)
    ours = drive_point(gamma, 200, model="full-wave")
    assert ohms == pytest.approx(ours, rel=0.06)
    assert ohms.real * gain / expected_gain == pytest.approx(ours.real, rel=0.01)


@needs_nec
@pytest.mark.parametrize("metal", ["aluminium", "copper"])
def test_nec_loses_as_much_in_the_decks_metal_as_we_do(metal):
    short = replace(THIN, height_ft=120, spacing_in=12, loss_ohms=0, inductance_uh=0)
    short = replace(short, wire_metal=metal)
    perfect = replace(short, wire_metal="perfect")
    ohms, gain, expected_gain = run_nec(nec_deck(short, 60), 3)
    assert expected_gain < 1
    assert gain == pytest.approx(expected_gain, rel=0.05)
    added_ohms = ohms - run_nec(nec_deck(perfect, 60), 3)[0]
    ours = drive_point(short, 60, model="full-wave") - drive_point(perfect, 60, model="full-wave")
    assert added_ohms.real == pytest.approx(ours.real, rel=0.05)


# Legs that the allowance for bracing makes as thick as the folds.
LATTICE = replace(
    THIN,
    section="triangle",
    side_in=40,
    leg_radius_in=0.25 / 1.1**3,
    height_ft=120,
    frequency_khz=1600,
)
LATTICE = replace(LATTICE, loss_ohms=0)
BEAM = Beam(above_ground_ft=100, boom_ft=24, element_ft=30)
SHAPES = {
    "legs": LATTICE,
    "off the faces": replace(LATTICE, folds="side", side_in=72),
    "taper": replace(LATTICE, side_in=120, top_side_in=36),
    "guys": replace(LATTICE, guys_ft=30),
    "beams": replace(LATTICE, pole_ft=10, beams=(BEAM, replace(BEAM, above_ground_ft=128))),
    "insulated": replace(LATTICE, beams=(replace(BEAM, insulated=True),)),
    "cage": replace(LATTICE, cage_wires=2, cage_in=2, radius_in=0.03125),
    "cone": replace(LATTICE, section="round", leg_radius_in=0, side_in=0.6, top_side_in=0.4),
}


@needs_nec
@pytest.mark.parametrize("tower", SHAPES.values(), ids=SHAPES)
def test_nec_solves_each_shape_and_comes_near_what_the_deck_says(tower):
    """NEC-2 is 3 to 12% out on these, and as far on a plain mast at such a stub.

    It creeps towards us as its segments shrink. The close check of the same wires is pymininec's.
    """
    deck = nec_deck(tower, 100)
    assert max(map(len, deck.splitlines())) <= 80
    ohms, gain, expected_gain = run_nec(deck, tower.wires)
    comments = deck.replace("\nCM", "")
    *_, (resistance, sign, reactance) = re.findall(r"gives (\S+) ([+-]) j(\S+) ohms", comments)
    assert ohms == pytest.approx(complex(f"{resistance}{sign}{reactance}j"), rel=0.15)
    assert gain == pytest.approx(expected_gain, rel=0.05)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("taper", "tapering to 36"),
        ("taper", "the wide ring that joins"),
        ("guys", "3 guys of 30 ft"),
        ("beams", "a beam 128 ft above the ground"),
        ("insulated", "7.6 pF at its root"),
        ("cage", "equivalent radius, 0.25 in"),
    ],
)
def test_the_deck_names_each_shape(name, words):
    assert words in nec_deck(SHAPES[name], 85).replace("\nCM", "")


@needs_nec
def test_on_a_real_mast_the_average_gain_shows_that_nec_2_is_wrong():
    deck = command("unipol nec paper-730").stdout
    assert "NEC-2 is weak where wire radii differ" in deck
    assert max(map(len, deck.splitlines())) <= 80
    ohms, gain, expected_gain = run_nec(deck, 3)
    ours = drive_point(replace(TOWER_300, loss_ohms=0), 160.08, model="full-wave")
    assert ohms.real == pytest.approx(ours.real, rel=0.1)
    assert 0.3 * ours.imag < ohms.imag < 0.7 * ours.imag
    assert gain < 0.8 * expected_gain


@pytest.mark.parametrize("stub_ft", [0, 0.2, 1, 1.5, 3, 160.08, 299, 300])
@pytest.mark.parametrize("tower", [TOWER_300, replace(TOWER_400, height_ft=300, skirt_top_ft=0.2)])
def test_no_segment_is_under_twice_its_radius(tower, stub_ft):
    for card in re.findall(r"^GW .*", nec_deck(tower, max(stub_ft, tower.skirt_top_ft)), re.M):
        segments, *ends, radius = map(float, card.split()[2:])
        assert math.dist(ends[:3], ends[3:]) / segments > 1.99 * radius


def test_the_deck_says_what_it_moves_and_what_it_leaves_out():
    deck = nec_deck(replace(TOWER_300, lead_uh=3, boom_ft=20, element_ft=30), 1)
    assert "A bond was moved" in deck
    assert "NOT IN THIS DECK: the ground's loss of 3.5 ohms" in deck
    assert "lead-in's 3 uH" in deck.replace("\nCM", "")
    assert deck.count(" 0.015000\n") == 2 + 6
