"""A wire that ends at its tap, against a tower that is meshed and solved for that tap alone."""

from dataclasses import replace

import numpy as np
import pytest

from tests.engine.wire.support import direct_ohms
from unipol_engine import Beam, Tower, drive_point, find_stub
from unipol_engine.wire import solver
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.radiation import radiated_share

GAMMA = Tower(
    folds="apex",
    side_in=18,
    spacing_in=20,
    radius_in=0.04,
    height_ft=70,
    frequency_khz=1830,
    loss_ohms=10,
    inductance_uh=0,
    wires=1,
    upper_folds=False,
)
BEAM = Beam(above_ground_ft=74, boom_ft=24, element_ft=30)
SHAPES = {
    "plain": GAMMA,
    "beam": replace(GAMMA, frequency_khz=3573, boom_ft=16, element_ft=30),
    "crank-up": replace(GAMMA, side_in=48, top_side_in=14, pole_ft=12, beams=(BEAM,)),
    "side beam": replace(GAMMA, leg_radius_in=0.6, beams=(replace(BEAM, above_ground_ft=40),)),
    "guyed skirt": replace(GAMMA, wires=3, guys_ft=30, height_ft=130),
}


@pytest.mark.parametrize("tower", SHAPES.values(), ids=SHAPES)
def test_a_tap_gives_what_a_mesh_of_its_own_gives(tower):
    stubs_ft = tower.height_ft * np.array([0, 0.02, 0.25, 0.43, 0.7, 0.9])
    found = drive_point(tower, stubs_ft, model="full-wave")
    direct = np.array([direct_ohms(tower, stub_ft) for stub_ft in stubs_ft])
    assert found == pytest.approx(direct, rel=0.01)
    assert found.real == pytest.approx(direct.real, rel=0.015)


@pytest.mark.parametrize("stub_ft", [0, 31, 69.5, 70])
@pytest.mark.parametrize("tower", [SHAPES["beam"], SHAPES["crank-up"]])
def test_a_solution_has_no_wire_above_its_tap_and_its_power_adds_up(tower, stub_ft):
    solution = solver.solve(antenna_of(tower), stub_ft)
    (mesh,) = solution.meshes
    highest_m = max(each.z_m.max() for each in mesh.conductors if each.wires.skirt)
    assert highest_m == pytest.approx((70 - stub_ft) * 0.3048, abs=0.1)
    assert solution.impedance_ohms == pytest.approx(drive_point(tower, stub_ft, model="full-wave"))
    assert radiated_share(solution) + solution.lost_share == pytest.approx(1, abs=0.005)


def test_the_impedance_has_no_step_where_the_tap_passes_a_node():
    ohms = drive_point(SHAPES["crank-up"], np.linspace(0, 66, 400), model="full-wave")
    assert (abs(np.diff(ohms, 2)) < 1e-3 * abs(ohms[1:-1])).all()


def test_a_search_solves_the_tower_once():
    tower = replace(SHAPES["beam"], spacing_in=21.5)
    before = solver._structure.cache_info().misses
    assert find_stub(tower, model="full-wave") is not None
    assert solver._structure.cache_info().misses == before + 1
