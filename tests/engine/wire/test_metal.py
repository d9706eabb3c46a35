"""Loss in the metal, against a simulated lattice, pymininec and the power balance."""

from dataclasses import replace

import pytest

from tests.engine.wire.support import solved
from tools.mininec import mininec_ohms
from unipol_engine import Beam, InputError, Tower, drive_point
from unipol_engine.wire.metal import WIRE_OHM_M, ZINC_OHM_M, surface_ohms
from unipol_engine.wire.radiation import field_mv_m, radiated_share

SHORT = Tower(
    folds="apex",
    side_in=36,
    spacing_in=24,
    radius_in=0.125,
    height_ft=96,
    frequency_khz=1000,
    loss_ohms=2,
    inductance_uh=0,
    leg_radius_in=1,
)
SHAPES = {
    "legs": SHORT,
    "copper": replace(SHORT, wire_metal="copper", leg_radius_in=0),
    "gamma": replace(SHORT, wires=1, upper_folds=False, side_in=12, leg_radius_in=0, height_ft=60),
    "cage": replace(SHORT, cage_wires=4, cage_in=3, radius_in=0.04, leg_radius_in=0),
    "guys": replace(SHORT, guys_ft=40, leg_radius_in=0),
}


def test_the_surface_resistances_at_1_mhz():
    assert surface_ohms(WIRE_OHM_M["aluminium"], 1000) == pytest.approx(0.332e-3, rel=0.01)
    assert surface_ohms(WIRE_OHM_M["copper"], 1000) == pytest.approx(0.261e-3, rel=0.01)
    assert surface_ohms(ZINC_OHM_M, 4000) == pytest.approx(2 * 0.48e-3, rel=0.01)


@pytest.mark.parametrize(
    ("height_ft", "stub_ft", "lossy_mv_m", "perfect_mv_m"),
    [(96, 0, 177, 241), (123, 0, 236, 264), (164, 15, 280, 285)],
)
def test_the_field_is_a_simulated_lattices(height_ft, stub_ft, lossy_mv_m, perfect_mv_m):
    """The lattice was solved member by member, with aluminium wires and a zinc mast."""
    tower = replace(SHORT, height_ft=height_ft)
    assert field_mv_m(solved(tower, stub_ft)) == pytest.approx(lossy_mv_m, rel=0.02)
    perfect = solved(replace(tower, wire_metal="perfect"), stub_ft)
    assert field_mv_m(perfect) == pytest.approx(perfect_mv_m, rel=0.02)
    assert perfect.metal_share == 0


@pytest.mark.parametrize("tower", SHAPES.values(), ids=SHAPES)
def test_the_metal_adds_as_much_resistance_as_in_pymininec(tower):
    perfect = replace(tower, wire_metal="perfect")
    ours = solved(tower, 20).impedance_ohms - solved(perfect, 20).impedance_ohms
    theirs = mininec_ohms(tower, 20, 0) - mininec_ohms(perfect, 20, 0)
    assert ours.real == pytest.approx(theirs.real, rel=0.05)


@pytest.mark.parametrize("stub_ft", [0, 17, 41.3, 58])
@pytest.mark.parametrize(
    "tower",
    [
        *SHAPES.values(),
        replace(SHORT, top_side_in=18, pole_ft=9, beams=(Beam(above_ground_ft=104, boom_ft=20),)),
    ],
)
def test_the_field_the_ground_and_the_metal_take_all_the_power(tower, stub_ft):
    solution = solved(tower, stub_ft)
    assert solution.ground_share + solution.metal_share == pytest.approx(solution.lost_share)
    assert radiated_share(solution) + solution.lost_share == pytest.approx(1, abs=0.002)


def test_copper_and_more_wires_in_a_cage_lose_less():
    aluminium = solved(SHORT, 0).metal_share
    assert solved(replace(SHORT, wire_metal="copper"), 0).metal_share < 0.95 * aluminium
    assert solved(replace(SHORT, cage_wires=4), 0).metal_share < 0.8 * aluminium


@pytest.mark.parametrize("model", ["1985", "corrected"])
def test_a_formula_has_no_loss_in_the_metal_and_refuses_copper(model):
    tower = replace(SHORT, leg_radius_in=0, height_ft=200)
    perfect = replace(tower, wire_metal="perfect")
    assert drive_point(perfect, 10, model=model) == drive_point(tower, 10, model=model)
    with pytest.raises(InputError, match="copper"):
        drive_point(replace(tower, wire_metal="copper"), 10, model=model)
