"""The two-mode formula of the 1985 and corrected models, and the search for its stub."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.support import TOWER_300, TOWER_400
from unipol_engine import Beam, InputError, Tower, drive_point, find_stub, solve_stubs
from unipol_engine.tower import feet_per_degree
from unipol_engine.unipol.impedance import SHORTEST_DEG, TALLEST_DEG, loop_impedance
from unipol_engine.unipol.stubs import resistance_reach


@st.composite
def towers(draw):
    height_deg = draw(st.floats(40, 350))
    assume(abs(height_deg - 180) > 1)
    frequency_khz = draw(st.floats(500, 4000))
    return Tower(
        folds=draw(st.sampled_from(["apex", "side"])),
        side_in=draw(st.floats(8, 60)),
        spacing_in=draw(st.floats(8, 60)),
        radius_in=draw(st.floats(0.04, 0.5)),
        height_ft=height_deg * feet_per_degree(frequency_khz),
        frequency_khz=frequency_khz,
        loss_ohms=draw(st.floats(0, 10)),
        inductance_uh=draw(st.floats(0, 5)),
    )


def test_the_corrected_model():
    ohms = drive_point(TOWER_300, 160.08, model="corrected")
    assert ohms == pytest.approx(49.639 + 125.252j, abs=5e-4)
    quarter_wave = loop_impedance(np.array(np.pi / 2), 1e-6, 1, "corrected")
    assert quarter_wave == pytest.approx(36.56 + 21.27j, abs=0.01)  # the textbook monopole


@pytest.mark.parametrize("model", ["1985", "corrected"])
def test_radiation_resistance_is_positive_wherever_a_model_is_allowed(model):
    heights_rad = np.radians(np.linspace(SHORTEST_DEG[model], TALLEST_DEG, 20_000))
    assert loop_impedance(heights_rad, 0.005, 1, model).real.min() > 0


def test_only_the_corrected_model_takes_a_short_tower():
    short = replace(TOWER_300, height_ft=100)
    with pytest.raises(InputError, match=r"26\.7 degrees: too short.*full-wave model"):
        drive_point(short, 0)
    assert drive_point(short, 0, model="corrected").real > 0


@given(towers(), st.floats(0, 0.99))
def test_the_rearranged_formula_is_the_two_mode_one(tower, fraction):
    g = np.radians(tower.electrical_height_deg)
    m = tower.current_ratio / 3
    slenderness = tower.equivalent_radius_in / 12 / tower.height_ft
    radiator = loop_impedance(np.array(g), slenderness, 1, "1985") / np.sin(g) ** 2
    ya = 1 / ((1 + m) ** 2 * (radiator + tower.loss_ohms))
    yt = 1 / (1j * tower.line_impedance_ohms / 3 * np.tan(g * (1 - fraction)))
    zs = 2j * np.pi * tower.frequency_khz * 1e3 * tower.inductance_uh * 1e-6
    expected = 1 / (yt + ya - (m * ya - yt) ** 2 * zs / (1 + (yt + m**2 * ya) * zs))
    assert drive_point(tower, fraction * tower.height_ft) == pytest.approx(expected, rel=1e-6)


def test_arrays_broadcast():
    grid = drive_point(TOWER_300, np.array([[100.0], [160.0]]), np.array([720.0, 730, 740]))
    assert grid.shape == (2, 3)
    assert grid[1, 2] == pytest.approx(drive_point(TOWER_300, 160, 740))


@pytest.mark.parametrize("stub_ft", [-1, 301, float("nan"), np.array([0, np.nan])])
def test_a_stub_outside_the_tower(stub_ft):
    with pytest.raises(InputError, match="0 to 300 ft"):
        drive_point(TOWER_300, stub_ft)


@pytest.mark.parametrize(
    "change",
    [
        *({name: 5} for name in ("wires", "skirt_top_ft", "pole_ft", "boom_ft", "element_ft")),
        *({name: 5} for name in ("hat_ft", "lead_uh", "shunt_pf", "upper_skirt_ft")),
        {"section": "square"},
        {"upper_folds": False},
    ],
    ids=str,
)
@pytest.mark.parametrize("model", ["1985", "corrected"])
def test_a_formula_drops_no_field_silently(change, model):
    with pytest.raises(InputError, match=f"The {model} model cannot describe"):
        drive_point(replace(TOWER_300, **change), 100, model=model)


@pytest.mark.parametrize(
    "change",
    [
        {"top_side_in": 20},
        {"leg_radius_in": 1},
        {"guys_ft": 9},
        {"beams": (Beam(above_ground_ft=55, boom_ft=24, element_ft=30),)},
        {"cage_wires": 2},
    ],
    ids=str,
)
def test_a_formula_drops_no_shape_silently(change):
    with pytest.raises(InputError, match="The 1985 model cannot describe"):
        drive_point(replace(TOWER_300, **change), 100)


def test_the_walk_keeps_its_single_precision_drift():
    assert find_stub(TOWER_300).from_top_ft == pytest.approx(160.079666, abs=1e-6)
    assert find_stub(TOWER_400).from_top_ft == pytest.approx(248.999608, abs=1e-6)


@given(towers(), st.floats(5, 500))
def test_exact_stubs_and_reach_agree_with_brute_force(tower, target_ohms):
    resistances = drive_point(tower, np.linspace(0, tower.height_ft, 100_001)).real
    stubs = solve_stubs(tower, target_ohms)
    assert len(stubs) == np.count_nonzero(np.diff(resistances > target_ohms))
    assert [s.impedance_ohms.real for s in stubs] == pytest.approx([target_ohms] * len(stubs))
    least, most = (stub.impedance_ohms.real for stub in resistance_reach(tower))
    assert least <= resistances.min() + 1e-6
    assert most >= resistances.max() * (1 - 1e-9)


@given(towers(), st.floats(5, 5000))
def test_the_search_finds_a_point_whenever_there_is_one(tower, target_ohms):
    assume(any(stub.inductive for stub in solve_stubs(tower, target_ohms)))
    found = find_stub(tower, target_ohms)
    assert found.inductive
    assert found.impedance_ohms.real == pytest.approx(target_ohms, abs=0.1)


def test_a_slope_too_steep_for_hundredths_of_a_foot():
    found = find_stub(TOWER_400, 6000)
    assert found.impedance_ohms.real == pytest.approx(6000, abs=0.1)
    assert abs(drive_point(TOWER_400, found.from_top_ft + 0.01).real - 6000) > 10


def test_the_tall_tower_has_a_wrong_solution_and_a_right_one():
    stubs = [(round(stub.from_top_ft), stub.inductive) for stub in solve_stubs(TOWER_400)]
    assert stubs == [(175, False), (249, True)]
