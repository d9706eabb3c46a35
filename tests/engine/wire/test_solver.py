"""The full-wave model, against theory, published results and pymininec."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mininec import mininec

from tests.engine.wire.support import ohms, solved, some
from tests.support import TOWER_300, TOWER_400
from tools.cebik import CEBIK_CASES
from tools.mininec import mininec_ohms
from tools.seeded import seeded_tower
from unipol_engine import InputError, Tower
from unipol_engine.wire import solver
from unipol_engine.wire.radiation import field_mv_m, net_current, pattern_mv_m, radiated_share

SPLIT = replace(TOWER_400, skirt_top_ft=220, upper_skirt_ft=210)
GAMMA = replace(TOWER_300, wires=1, side_in=12, height_ft=69, frequency_khz=1830, inductance_uh=0)
YAGI = replace(GAMMA, boom_ft=18, element_ft=32, pole_ft=6)
# Near anti-resonance a small shift of frequency is a large change of impedance.
ANTI_RESONANT_OHMS = 600


@pytest.mark.parametrize(("name", "tower", "published"), CEBIK_CASES, ids=["mast", "tower"])
def test_within_7_percent_of_cebik(name, tower, published):
    assert ohms(tower, tower.skirt_top_ft) == pytest.approx(published, rel=0.07)


SEEDED = [seeded_tower(seed) for seed in range(14)]


@pytest.mark.parametrize(
    ("tower", "stub_ft"), [case for case in SEEDED if abs(ohms(*case)) < ANTI_RESONANT_OHMS]
)
def test_within_5_percent_of_pymininec(tower, stub_ft):
    assert ohms(tower, stub_ft) == pytest.approx(mininec_ohms(tower, stub_ft, 1), rel=0.05)


@pytest.mark.parametrize(
    ("tower", "stub_ft"),
    [
        (SPLIT, 260),
        (replace(GAMMA, pole_ft=12), 30),
        (replace(GAMMA, hat_ft=10, lead_uh=3, shunt_pf=60), 30),
        (replace(GAMMA, element_ft=32), 30),
        (replace(TOWER_300, upper_folds=False), 160),
    ],
    ids=["split", "pole", "hat", "dipole", "no upper folds"],
)
def test_each_addition_against_pymininec(tower, stub_ft):
    assert ohms(tower, stub_ft) == pytest.approx(mininec_ohms(tower, stub_ft, 1), rel=0.05)


@pytest.mark.parametrize(
    ("spacing_in", "height_ft", "khz", "loss_ohms", "stub_ft", "lossy_mv_m", "lossless_mv_m"),
    [(36, 190, 1240, 15, 63.35, 268, 314), (24, 165, 1000, 10, 78.15, 228, 306)],
)
def test_the_ground_loss_carries_the_net_current(
    spacing_in, height_ft, khz, loss_ohms, stub_ft, lossy_mv_m, lossless_mv_m
):
    """The fields are a second solver's. A loss in the mast's foot alone gives 309 and 155."""
    tower = Tower(
        folds="apex",
        wires=6,
        side_in=24,
        spacing_in=spacing_in,
        radius_in=0.63,
        height_ft=height_ft,
        frequency_khz=khz,
        loss_ohms=loss_ohms,
        inductance_uh=0,
    )
    assert field_mv_m(solved(tower, stub_ft)) == pytest.approx(lossy_mv_m, rel=0.01)
    lossless = replace(tower, loss_ohms=0)
    assert field_mv_m(solved(lossless, stub_ft)) == pytest.approx(lossless_mv_m, rel=0.01)


@pytest.mark.parametrize("loss_ohms", [2, 15])
def test_a_skirt_loses_as_much_in_the_ground_as_a_series_feed(loss_ohms):
    """The bare mast's radiation resistance is pymininec's."""
    mast = mininec.Wire(30, 0, 0, 0, 0, 0, 300 * 0.3048, 0.37 * 36 * 0.0254)
    bare = mininec.Mininec(0.73, [mast], media=[mininec.ideal_ground])
    bare.register_source(mininec.Excitation(1 + 0j), 0)
    bare.compute()
    series_share = loss_ohms / (loss_ohms + bare.sources[0].impedance.real)
    skirted = solved(replace(TOWER_300, loss_ohms=loss_ohms), 160)
    assert skirted.lost_share == pytest.approx(series_share, rel=0.05)


def test_a_yagi_against_momwire():
    """momwire 0.84.3 on our NEC deck, which has the real boom and elements."""
    found = ohms(replace(YAGI, loss_ohms=0), 30)
    assert (found.real, found.imag) == pytest.approx((15.9, 284.9), rel=0.05)


def test_a_thin_lossless_quarter_wave_gives_314_mv_m():
    thin = replace(TOWER_300, side_in=0.2, spacing_in=2, radius_in=0.02, height_ft=336.8)
    solution = solved(replace(thin, loss_ohms=0, inductance_uh=0, wire_metal="perfect"), 0)
    assert field_mv_m(solution) == pytest.approx(314, rel=0.01)
    at_30_deg = np.cos(np.pi / 4) / np.cos(np.pi / 6)
    pattern = pattern_mv_m(solution, np.array([30.0, 90])) / field_mv_m(solution)
    assert pattern == pytest.approx([at_30_deg, 0], abs=0.015)


CASES = [*map(seeded_tower, range(24)), (SPLIT, 260), (YAGI, 30), (TOWER_400, 0), (TOWER_400, 145)]


def test_radiated_and_lost_power_add_up():
    for tower, stub_ft in CASES:
        solution = solved(tower, stub_ft)
        assert radiated_share(solution) + solution.lost_share == pytest.approx(1, abs=0.01)


def test_halving_the_mesh_changes_under_1_percent():
    pairs = [[solved(*case, fineness).impedance_ohms for fineness in (1, 2)] for case in CASES]
    calm = [pair for pair in pairs if abs(pair[0]) < ANTI_RESONANT_OHMS]
    assert len(calm) > 20
    assert all(first == pytest.approx(second, rel=0.01) for first, second in calm)


def test_a_stub_laid_over_the_mesh_is_a_stub_built_into_it():
    """A second bond on top of the first changes next to nothing."""
    ended = replace(TOWER_300, skirt_top_ft=100)
    assert ohms(ended, 100) == pytest.approx(
        ohms(replace(TOWER_300, upper_folds=False), 100), rel=0.01
    )


def test_the_current_accounts_for_the_field():
    solution = solved(TOWER_400, 145)
    heights_m, amps = net_current(solution)
    volts_per_m = 60 * solver.wavenumber(1310) * abs(np.trapezoid(amps, heights_m)) / 1000
    assert 1000 * volts_per_m == pytest.approx(field_mv_m(solution), rel=0.01)


def test_the_stub_sets_the_impedance_but_not_the_field():
    """The net current keeps its shape, and only that radiates or heats the ground."""
    tower = replace(TOWER_400, wire_metal="perfect")
    high = solved(tower, 0)
    low = solved(tower, 145)
    assert high.impedance_ohms.real < low.impedance_ohms.real / 10
    assert field_mv_m(high) == pytest.approx(field_mv_m(low), rel=0.01)


@pytest.mark.parametrize("changes", [{"upper_folds": False}, {"hat_ft": 15}], ids=str)
def test_a_stub_on_the_ground_of_a_tiny_tower_is_still_solved(changes):
    tiny = replace(GAMMA, side_in=0.1, spacing_in=0.1, radius_in=0.001, height_ft=3, loss_ohms=0)
    assert field_mv_m(solved(replace(tiny, **changes), 3)) < 700


def test_a_capacitors_voltage_follows_from_the_power():
    solution = solved(replace(GAMMA, shunt_pf=100), 30)
    z = solution.impedance_ohms
    assert solution.skirt_volts == pytest.approx(abs(z) / z.real**0.5)
    small, large = (solved(replace(SPLIT, upper_pf=pf), 260).upper_volts for pf in (2e4, 4e4))
    assert small == pytest.approx(2 * large, rel=0.05)


@pytest.mark.parametrize(
    ("changes", "stub_ft", "cause"),
    [
        ({"folds": "side", "spacing_in": 2}, 100, "too close.*separation over 4.3"),
        ({"wires": 12, "radius_in": 20}, 100, "touch one another"),
        ({"skirt_top_ft": 50}, 20, "from 50 to 300 ft, not 20"),
        ({"skirt_top_ft": 299}, 299, "must reach at least"),
        ({"skirt_top_ft": 50, "upper_skirt_ft": 50}, 99, "upper skirt must"),
        ({"frequency_khz": 10}, 100, "not at 10"),
        ({"frequency_khz": 30_000}, 100, "not at 30000"),
        ({"wires": 2.5}, 100, "whole"),
    ],
)
def test_what_cannot_be_solved_is_refused_with_its_cause(changes, stub_ft, cause):
    with pytest.raises(InputError, match=cause):
        ohms(replace(TOWER_300, **changes), stub_ft)


@settings(max_examples=250)
@given(
    st.fixed_dictionaries(
        {
            "folds": some("apex", "side"),
            "section": some("triangle", "square", "round"),
            "side_in": some(0.1, 2, 24, 120),
            "spacing_in": some(0.1, 6, 36, 200),
            "radius_in": some(0.001, 0.08, 1),
            "height_ft": some(3, 70, 300, 2000),
            "frequency_khz": some(60, 730, 1830, 28_000),
            "loss_ohms": some(0, 3, 1000),
            "inductance_uh": some(0, 1000),
            "wires": some(1, 2, 12),
            "skirt_top_ft": some(0, 0, 0.001, 40),
            "upper_folds": some(True, True, False),
            "pole_ft": some(0, 0.01, 20),
            "boom_ft": some(0, 0.01, 20),
            "elements": some(1, 3, 20),
            "element_ft": some(0, 0.01, 30),
            "hat_ft": some(0, 0.01, 15),
            "upper_skirt_ft": some(0, 0, 30),
        }
    ),
    some(0, 0.4, 1),
)
def test_any_tower_is_solved_soundly_or_refused(fields, share):
    try:
        tower = Tower(**fields)
        span_ft = tower.height_ft - tower.skirt_top_ft
        solution = solved(tower, min(tower.skirt_top_ft + share * span_ft, tower.height_ft))
    except InputError:
        return
    assert np.isfinite(solution.impedance_ohms)
    assert solution.impedance_ohms.real > -1e-6 * abs(solution.impedance_ohms)
    assert field_mv_m(solution) < 700
