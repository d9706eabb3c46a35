"""The first stub as a range."""

from dataclasses import replace

import numpy as np
import pytest

from tools.accuracy_first_stub import real_trial
from tools.real_taps import GAMMA_TAPS, OMEGA_TOWER
from unipol_engine import InputError, Tower, drive_point
from unipol_engine.site.doubts import Doubt, Doubts
from unipol_engine.site.likely_towers import Neighbours
from unipol_engine.site.stub_range import stub_range
from unipol_engine.wire.antenna import antenna_of, varied
from unipol_engine.wire.solver import impedances
from unipol_engine.wire.stub_choice import choose_stub

BROADCAST = Tower(
    folds="apex",
    side_in=24,
    spacing_in=24,
    radius_in=0.125,
    height_ft=250,
    frequency_khz=1000,
    loss_ohms=2,
    inductance_uh=0,
)
# 70 ft on 160 m, with one beam on its pole.
AMATEUR = replace(OMEGA_TOWER.tower, top_side_in=0)
UNKNOWN_BEAMS = OMEGA_TOWER.tower_as_known.beams


def width_ft(found):
    return found.range_ft[1] - found.range_ft[0]


@pytest.mark.parametrize("tower", [BROADCAST, replace(AMATEUR, beams=UNKNOWN_BEAMS)])
def test_the_interpolated_towers_are_like_the_same_towers_solved(tower):
    doubts = Doubts(tower)
    sample = doubts.towers(doubts.present)
    stubs_ft = np.array([0.5 * tower.height_ft])
    interpolated = Neighbours(tower, sample, lambda share: None).resistances_ohms(sample, stubs_ft)
    described = antenna_of(tower)
    errors = []
    for row in range(12):
        hats = zip(described.cage.other_hats, sample.reaches_m[row], strict=True)
        cage = replace(described.cage, other_hats=tuple(h._replace(reach_m=m) for h, m in hats))
        lumped = replace(
            described.lumped,
            ground_ohms=sample.ground_ohms[row],
            shunt_pf=sample.shunt_pf[row] / sample.size[row],
        )
        antenna = replace(described, cage=cage, lumped=lumped)
        antenna = varied(antenna, gap=sample.gap[row], radius=sample.face[row])
        (ohms,) = impedances(antenna, stubs_ft, tower.frequency_khz * sample.size[row])
        errors.append(abs(interpolated[row, 0] / ohms.real - 1))
    assert np.median(errors) < 0.05
    assert max(errors) < 0.2


def test_a_broadcast_tower_has_a_narrow_range_about_its_stub():
    found = stub_range(BROADCAST)
    assert found.start == choose_stub(antenna_of(BROADCAST), 50)
    assert found.range_ft[0] < found.start.from_top_ft < found.range_ft[1]
    assert width_ft(found) < 0.15 * BROADCAST.height_ft
    assert (found.reaches, found.reach_chance, found.missed_swr) == (True, 1, None)
    assert found.swr == pytest.approx(1, abs=0.01)
    assert not {Doubt.BONDING, Doubt.BEAM_SIZE} & dict(found.doubts).keys()


def test_unknown_bonding_is_the_widest_doubt_and_stating_it_narrows_the_range():
    bonded = replace(AMATEUR, height_ft=75, pole_ft=0)
    insulated = replace(bonded, beams=(replace(bonded.beams[0], insulated=True),))
    unknown = stub_range(replace(bonded, beams=UNKNOWN_BEAMS), 20)
    assert unknown.widest_doubt is Doubt.BONDING
    assert unknown.start == stub_range(bonded, 20).start
    assert width_ft(stub_range(bonded, 20)) < width_ft(unknown)
    assert width_ft(stub_range(insulated, 20)) < width_ft(unknown)


def test_a_tower_that_nearly_reaches_is_told_its_swr_and_its_chance():
    short = replace(AMATEUR, beams=(), height_ft=75)
    top_ohms = drive_point(short, 0, model="full-wave").real
    found = stub_range(short, 1.1 * top_ohms)
    assert not found.reaches
    assert found.start.from_top_ft == found.range_ft[0] == 0
    assert found.swr == pytest.approx(1.1, rel=1e-3)
    assert 0.2 < found.reach_chance < 0.8
    assert 1 < found.missed_swr < 2


def test_a_tower_that_is_far_too_short_has_no_chance():
    found = stub_range(replace(BROADCAST, height_ft=80))
    assert found.reach_chance == 0
    assert found.range_ft == (0, 0)
    assert found.missed_swr > 20


def test_each_of_several_stubs_has_its_own_range():
    tall = replace(BROADCAST, height_ft=525)
    upper = stub_range(tall, near_ft=0)
    lower = stub_range(tall, near_ft=525)
    assert upper.range_ft[0] < upper.start.from_top_ft < upper.range_ft[1] < lower.range_ft[0]
    assert lower.range_ft[0] < lower.start.from_top_ft < lower.range_ft[1]


def test_a_split_towers_range_stays_on_its_lower_skirt():
    split = replace(BROADCAST, height_ft=525, skirt_top_ft=290, upper_skirt_ft=275)
    found = stub_range(split)
    assert 290 <= found.range_ft[0] < found.start.from_top_ft < found.range_ft[1] < 525


def test_the_range_moves_smoothly_as_the_height_does():
    """At 245.9 ft the tower passes 90 degrees, and one more stub is solved."""
    ranges_ft = [stub_range(replace(BROADCAST, height_ft=ft)).range_ft for ft in range(244, 249)]
    assert abs(np.diff(ranges_ft, 2, axis=0)).max() < 0.5


def test_the_same_description_gives_the_same_range():
    assert stub_range(BROADCAST) == stub_range(replace(BROADCAST))


def test_a_real_towers_tap_is_in_its_range():
    assert real_trial(GAMMA_TAPS[0]).holds


def test_a_resistance_of_nothing_is_refused():
    with pytest.raises(InputError):
        stub_range(BROADCAST, 0)
