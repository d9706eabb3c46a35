"""The choice among several stubs that give one resistance, and the wires that resonate."""

from dataclasses import replace

import pytest

from tests.support import TOWER_400
from unipol_engine import Reading, drive_point, find_stub, tune
from unipol_engine.band import HalfPowerBand
from unipol_engine.tower import Stub
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.resonant_wires import resonant_wires
from unipol_engine.wire.stub_choice import (
    StubOption,
    best_option,
    choose_stub,
    stub_options,
    usable_stubs,
)

TALL = replace(
    TOWER_400, folds="apex", side_in=36, spacing_in=30, height_ft=480, frequency_khz=1450
)


def test_a_low_stub_is_chosen_over_a_high_one_of_the_same_field():
    high, capacitive, low = stub_options(antenna_of(TALL), 50)
    assert high.height_ft > 380 > 70 > low.height_ft
    assert not capacitive.stub.inductive
    assert low.field_mv_m == pytest.approx(high.field_mv_m, rel=0.01)
    assert choose_stub(antenna_of(TALL), 50) == low.stub
    assert find_stub(TALL, model="full-wave") == high.stub


def test_a_lone_inductive_stub_is_chosen_and_none_is_made_up():
    assert choose_stub(antenna_of(TOWER_400), 50) == find_stub(TOWER_400, model="full-wave")
    assert choose_stub(antenna_of(TOWER_400), 90_000) is None


def option(height_ft, field_mv_m=300, width_khz=100, reactance_ohms=100):
    stub = Stub(500 - height_ft, complex(50, reactance_ohms))
    return StubOption(stub, height_ft, field_mv_m, HalfPowerBand(1000, 1000 + width_khz, True))


@pytest.mark.parametrize(
    ("low", "wins"),
    [
        (option(50, field_mv_m=295), True),
        (option(50, field_mv_m=280), False),
        (option(50, width_khz=60), True),
        (option(50, width_khz=20), False),
        (option(50, field_mv_m=400, reactance_ohms=-100), False),
    ],
)
def test_the_lower_stub_wins_unless_it_is_weaker_narrower_or_capacitive(low, wins):
    assert (best_option([option(400, width_khz=300), low], 1000) == low) == wins


def test_a_stub_under_half_a_wave_of_wire_is_passed_over_unless_it_is_the_only_one():
    antenna = antenna_of(replace(TALL, height_ft=440))
    high, low = (each.stub for each in stub_options(antenna, 50) if each.stub.inductive)
    assert low.from_top_ft == pytest.approx(339, rel=0.04)  # half a wave
    assert choose_stub(antenna, 50) == high
    assert usable_stubs(antenna, [low]) == [low]


def test_a_fits_move_passes_over_resonant_wires_but_a_stub_that_is_right_stays():
    tower = replace(TALL, height_ft=440)

    def move_from(stub_ft):
        ohms = drive_point(tower, stub_ft, model="full-wave")
        return tune(tower, [Reading(stub_ft=stub_ft, points=((1450, ohms),))]).move

    assert move_from(375).stub.from_top_ft < 50
    right_ft = stub_options(antenna_of(tower), 50)[-1].stub.from_top_ft
    assert move_from(right_ft).stays
    assert move_from(right_ft).stub.from_top_ft == pytest.approx(right_ft, abs=1)


@pytest.mark.parametrize(
    ("changes", "stub_ft", "bond_ft"),
    [
        ({}, 480, 860),
        ({}, 440, None),
        ({}, 540, None),
        ({}, 980, 365),  # a bond midway would leave two half waves
        ({"skirt_top_ft": 100}, 480, None),
        ({"skirt_top_ft": 100}, 580, 760),
        ({"upper_folds": False}, 480, None),
    ],
)
def test_wires_resonate_by_their_length_and_the_bond_goes_a_quarter_wave_up(
    changes, stub_ft, bond_ft
):
    tower = replace(TALL, height_ft=1100, frequency_khz=1000, **changes)
    wires = resonant_wires(antenna_of(tower), stub_ft)
    assert (wires and wires.bond_above_ground_ft) == pytest.approx(bond_ft)
