"""Tapers, legs, guys, beams and cages in the full-wave model."""

import cmath
import math
from dataclasses import replace
from statistics import median

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mininec import mininec

from tests.engine.wire.support import direct_ohms, ohms, solved, some
from tests.support import TOWER_300
from tools.mininec import mininec_ohms
from tools.shapes import blind_errors
from unipol_engine import InputError, Tower
from unipol_engine.tower import METRES_PER_INCH, Beam
from unipol_engine.wire import solver
from unipol_engine.wire.antenna import antenna_of, varied
from unipol_engine.wire.radiation import field_mv_m, net_current, radiated_share

STATION = replace(TOWER_300, height_ft=150, frequency_khz=1400)
GAMMA = replace(
    TOWER_300,
    wires=1,
    upper_folds=False,
    side_in=12,
    height_ft=69,
    frequency_khz=1830,
    inductance_uh=0,
)
BEAM = Beam(above_ground_ft=55, boom_ft=24, element_ft=30)
SELF_SUPPORTER = replace(STATION, side_in=150, top_side_in=18, leg_radius_in=1.5)
EVERYTHING = replace(
    SELF_SUPPORTER,
    guys_ft=30,
    pole_ft=10,
    skirt_top_ft=50,
    upper_skirt_ft=40,
    cage_wires=2,
    beams=(replace(BEAM, above_ground_ft=120, insulated=True), replace(BEAM, above_ground_ft=158)),
)
# Each shape is a tower, and a stub for it.
SHAPES = {
    "cone": (replace(STATION, side_in=48, top_side_in=12, spacing_in=36), 90),
    "legs": (replace(STATION, leg_radius_in=0.8), 90),
    "tapered legs": (SELF_SUPPORTER, 90),
    "guys": (replace(STATION, guys_ft=40), 110),
    "crank-up": (replace(GAMMA, leg_radius_in=0.6, side_in=24, top_side_in=12, hat_ft=12), 35),
    "off a face": (replace(GAMMA, leg_radius_in=0.6, side_in=36, folds="side", hat_ft=12), 35),
    "side beam": (replace(GAMMA, beams=(BEAM,)), 35),
    "beam on the pole": (
        replace(GAMMA, pole_ft=10, beams=(replace(BEAM, above_ground_ft=77),)),
        40,
    ),
    "two beams": (replace(GAMMA, boom_ft=24, element_ft=30, beams=(BEAM,)), 40),
}


@pytest.mark.parametrize("name", SHAPES)
def test_each_shape_is_within_5_percent_of_pymininec(name):
    assert ohms(*SHAPES[name]) == pytest.approx(mininec_ohms(*SHAPES[name], 1), rel=0.05)


@pytest.mark.parametrize(
    ("tower", "stub_ft"), [*SHAPES.values(), (EVERYTHING, 100)], ids=[*SHAPES, "everything"]
)
def test_power_balances_the_mesh_is_fine_enough_and_the_current_gives_the_field(tower, stub_ft):
    solution = solved(tower, stub_ft)
    assert radiated_share(solution) + solution.lost_share == pytest.approx(1, abs=0.002)
    finer = solved(tower, stub_ft, fineness=2)
    assert solution.impedance_ohms == pytest.approx(finer.impedance_ohms, rel=0.01)
    heights_m, amps = net_current(solution)
    k = solver.wavenumber(tower.frequency_khz)
    assert 60 * k * abs(np.trapezoid(amps, heights_m)) == pytest.approx(
        field_mv_m(solution), rel=0.03
    )


@pytest.mark.parametrize(
    ("tower", "stub_ft", "before"),
    [
        (TOWER_300, 160, 117.95432 + 101.52068j),
        (
            replace(TOWER_300, folds="side", wires=6, skirt_top_ft=90, upper_skirt_ft=80),
            200,
            41.75807 + 49.51130j,
        ),
    ],
)
def test_a_tower_with_none_of_the_shapes_keeps_its_numbers(tower, stub_ft, before):
    """The pinned figures are those of a solver for uniform, lossless masts alone."""
    assert ohms(replace(tower, wire_metal="perfect"), stub_ft) == pytest.approx(before, rel=1e-6)


def test_a_gamma_match_that_is_meshed_for_its_tap_keeps_its_numbers():
    tower = replace(GAMMA, boom_ft=18, element_ft=32, pole_ft=6, hat_ft=4, wire_metal="perfect")
    shunt_siemens = 2e3j * math.pi * tower.frequency_khz * 50e-12
    shunted_ohms = 1 / (1 / direct_ohms(tower, 30) + shunt_siemens)
    assert shunted_ohms == pytest.approx(27.99837 + 338.79851j, rel=1e-6)
    assert ohms(replace(tower, shunt_pf=50), 30) == pytest.approx(shunted_ohms, rel=0.001)


@pytest.mark.parametrize("leg_radius_in", [0, 1])
@pytest.mark.parametrize("stub_ft", [0, 1, 160, 299])
def test_the_slightest_taper_is_no_taper(leg_radius_in, stub_ft):
    """Sloping conductors have integrals of their own, so this checks one set against the other."""
    uniform = replace(TOWER_300, leg_radius_in=leg_radius_in)
    for top_side_in in (35.999999, 35.99):
        tapered = replace(uniform, top_side_in=top_side_in)
        assert ohms(tapered, stub_ft) == pytest.approx(ohms(uniform, stub_ft), rel=1e-3)


def test_stubs_solved_together_on_a_taper_are_those_solved_one_by_one():
    tower = replace(SELF_SUPPORTER, guys_ft=30, pole_ft=8)
    stubs_ft = np.array([0, 40.0, 149])
    assert ohms(tower, stubs_ft) == pytest.approx([ohms(tower, ft) for ft in stubs_ft], rel=1e-6)


@pytest.mark.parametrize("rounding_ft", [0, 0.004, -0.004])
def test_a_beam_at_the_top_is_the_yagi_on_top(rounding_ft):
    base = replace(GAMMA, pole_ft=6, hat_ft=4)
    beam = replace(BEAM, above_ground_ft=69 + rounding_ft)
    yagi = replace(base, boom_ft=24, element_ft=30)
    assert ohms(replace(base, beams=(beam,)), 30) == ohms(yagi, 30)


def test_a_beam_that_passes_the_top_changes_little():
    heights_ft = (68.9, 69, 69.1)
    towers = [
        replace(GAMMA, pole_ft=6, beams=(replace(BEAM, above_ground_ft=h),)) for h in heights_ft
    ]
    below, at, above = (ohms(tower, 35).real for tower in towers)
    assert (below, above) == pytest.approx((at, at), rel=0.1)


def test_insulated_elements_count_in_part_as_pymininec_has_them():
    """The resistance shows the loading: pymininec has the real elements, on capacitors."""
    top = replace(BEAM, above_ground_ft=69)
    beams = replace(top, element_ft=0), replace(top, insulated=True), top
    towers = [replace(GAMMA, beams=(beam,), wire_metal="perfect") for beam in beams]
    boom, insulated, bonded = (math.log(ohms(tower, 35).real) for tower in towers)
    share = (insulated - boom) / (bonded - boom)
    boom, insulated, bonded = (math.log(mininec_ohms(tower, 35, 2).real) for tower in towers)
    assert 0.15 < share < 0.4
    assert share == pytest.approx((insulated - boom) / (bonded - boom), abs=0.05)


@pytest.mark.parametrize(("count", "across_in"), [(2, 8), (4, 6)])
def test_a_cage_is_the_one_wire_that_pymininec_finds_it_to_be(count, across_in):
    """A cage alone over the ground, and its equivalent wire, as monopoles well off resonance."""

    def monopole_ohms(places_m, radius_m):
        wires = [
            mininec.Wire(20, p.real, p.imag, 0, p.real, p.imag, 20, radius_m) for p in places_m
        ]
        model = mininec.Mininec(1.83, wires, media=[mininec.ideal_ground])
        for tag in range(1, len(wires) + 1):
            model.register_source(mininec.Excitation(1 + 0j), 0, tag)
        model.compute()
        return 1 / sum(source.current for source in model.sources)

    tower = replace(GAMMA, cage_wires=count, cage_in=across_in)
    circle_m = across_in / 2 * METRES_PER_INCH
    places_m = [cmath.rect(circle_m, 2 * math.pi * n / count) for n in range(count)]
    cage_ohms = monopole_ohms(places_m, tower.radius_in * METRES_PER_INCH)
    equivalent_m = antenna_of(tower).cage.fold_radius_m
    assert monopole_ohms([0j], equivalent_m) == pytest.approx(cage_ohms, rel=0.01)
    assert ohms(tower, 35).imag < 0.8 * ohms(GAMMA, 35).imag


@pytest.mark.parametrize("tower", [STATION, replace(EVERYTHING, top_side_in=0, side_in=30)])
def test_a_varied_size_is_an_exact_scale_model(tower):
    antenna = antenna_of(replace(tower, inductance_uh=0, upper_skirt_ft=0))
    small = replace(varied(antenna, size=0.8), frequency_khz=1400 / 0.8)
    found = solver.solve(small, 100).impedance_ohms
    assert found == pytest.approx(solver.solve(antenna, 100).impedance_ohms, rel=1e-6)


def test_a_varied_mast_gap_and_hat_are_those_of_another_tower():
    tower = replace(STATION, side_in=60, top_side_in=20, leg_radius_in=1, wires=1)
    tower = replace(tower, wire_metal="perfect")  # a fit leaves the legs' resistance as it is
    other = replace(tower, side_in=90, top_side_in=30, leg_radius_in=1.5, hat_ft=10)
    other = replace(other, spacing_in=2 * 24.125 - 0.125)
    antenna = varied(antenna_of(tower), radius=1.5, gap=2, extra_hat_m=3.048)
    assert solver.solve(antenna, 90).impedance_ohms == pytest.approx(ohms(other, 90), rel=1e-6)


@pytest.mark.parametrize("tower", [STATION, SHAPES["cone"][0], SELF_SUPPORTER])
def test_a_varied_gap_stops_short_of_the_steel(tower):
    antenna = varied(antenna_of(tower), radius=2, gap=0.001)
    for height_m in (0.0, antenna.cage.height_m):
        assert antenna.cage.gap_at_m(height_m) == pytest.approx(
            antenna.cage.least_gap_at_m(height_m)
        )
    assert solver.solve(antenna, 90).impedance_ohms.real > 0


def test_a_resistance_in_the_lead_in_is_in_the_impedance_and_in_the_loss():
    antenna = antenna_of(replace(SELF_SUPPORTER, shunt_pf=200))
    lossy = replace(antenna, lumped=replace(antenna.lumped, lead_ohms=10))
    before = solver.solve(antenna, 90)
    after = solver.solve(lossy, 90)
    assert after.impedance_ohms == pytest.approx(before.impedance_ohms + 10)
    kept = before.impedance_ohms.real / after.impedance_ohms.real
    assert 1 - after.lost_share == pytest.approx((1 - before.lost_share) * kept)
    assert radiated_share(after) + after.lost_share == pytest.approx(1, abs=0.002)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"beams": (replace(BEAM, above_ground_ft=160),)}, "160 ft up is above the mast.* 150 ft"),
        ({"beams": (BEAM, BEAM)}, "two beams 55 ft up"),
        ({"beams": (replace(BEAM, above_ground_ft=150),), "boom_ft": 9}, "two beams 150 ft up"),
        ({"beams": [BEAM]}, "tuple of Beam"),
        ({"guys_ft": 213}, "213 ft at 45 degrees reaches the ground, which is 212.1 ft"),
        ({"guys_ft": 212.1}, "all but reach the ground"),
        (
            {"guys_ft": 20, "guy_angle_deg": 10, "side_in": 400, "top_side_in": 20},
            "along the steel",
        ),
        ({"guy_count": 2.5}, "whole"),
        ({"top_side_in": 40}, "wider at its top"),
        ({"top_side_in": 0.01}, "at its top must be from 0.1"),
        ({"leg_radius_in": 1, "section": "round"}, "no legs"),
        ({"leg_radius_in": 3, "top_side_in": 6}, "would touch one another"),
        ({"leg_radius_in": 2, "spacing_in": 1.5}, "inside the steel.*over 3.05 in"),
        ({"leg_radius_in": 2, "side_in": 200, "folds": "side", "wires": 6}, "inside the steel"),
        ({"side_in": 400, "top_side_in": 20, "folds": "side"}, "or the radius of the tower's legs"),
        ({"cage_wires": 4, "cage_in": 50}, "inside the steel"),
        ({"cage_wires": 12, "cage_in": 0.5}, "do not fit"),
        ({"cage_wires": 4, "cage_in": 40, "wires": 12}, "12 cages.*touch one another"),
    ],
    ids=str,
)
def test_an_impossible_shape_is_refused_with_its_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        antenna_of(replace(STATION, **changes))


ANY_BEAM = st.builds(
    Beam,
    above_ground_ft=some(1, 30, 69.9, 70, 70.02, 80),
    boom_ft=some(0, 0.01, 20),
    elements=some(1, 4),
    element_ft=some(0.01, 30),
    insulated=st.booleans(),
)
ANY_SHAPE = {
    "folds": some("apex", "side"),
    "section": some("triangle", "square"),
    "side_in": some(12, 40, 200),
    "top_side_in": some(0, 1, 11.999, 12),
    "leg_radius_in": some(0, 0.01, 0.4, 3),
    "spacing_in": some(6, 36),
    "height_ft": some(70, 160),
    "frequency_khz": some(200, 1830),
    "loss_ohms": some(0, 3),
    "wires": some(1, 3, 4, 6),
    "upper_folds": st.booleans(),
    "skirt_top_ft": some(0, 40),
    "pole_ft": some(0, 0.1, 10),
    "guys_ft": some(0, 0.01, 1, 65),
    "guy_angle_deg": some(10, 45, 80),
    "guy_count": some(2, 3, 12),
    "cage_wires": some(1, 1, 4),
    "beams": st.lists(ANY_BEAM, max_size=2).map(tuple),
}


@settings(max_examples=120)
@given(st.fixed_dictionaries(ANY_SHAPE), some(0, 0.4, 0.95))
def test_any_shape_is_solved_soundly_or_refused(fields, share):
    try:
        tower = Tower(**fields, radius_in=0.1, inductance_uh=0)
        solution = solved(
            tower, tower.skirt_top_ft + share * (tower.height_ft - tower.skirt_top_ft)
        )
    except InputError:
        return
    assert solution.impedance_ohms.real > 0
    if tower.wires == 1 and tower.side_in > 100:
        return  # the current that crosses so wide a mast from a lone bond is not in the model
    if solution.impedance_ohms.real > 1e-4 * abs(solution.impedance_ohms):
        assert radiated_share(solution) + solution.lost_share == pytest.approx(1, abs=0.03)


@pytest.fixture(scope="module")
def errors():
    """Return the errors of stubs that are placed without a reading, on simulated towers."""
    return blind_errors()


@pytest.mark.parametrize("kind", ["tapered", "guyed", "crank-up", "beams"])
def test_with_its_shape_a_towers_median_stub_is_within_8_ft(errors, kind):
    group = [each for each in errors if each.kind == kind]
    assert len(group) == 6
    assert median(abs(each.shaped_ft) for each in group) < 8
    assert median(abs(each.uniform_ft) for each in group) > 20
