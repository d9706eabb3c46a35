"""Stubs, sweeps and profiles that are interpolated, against direct solutions."""

import numpy as np
import pytest

from tests.engine.wire.support import ohms
from tests.support import TOWER_300, TOWER_400
from unipol_engine import Tower, find_stub, solve_stubs
from unipol_engine.models import predictor
from unipol_engine.tower import feet_per_degree
from unipol_engine.wire import solver


def test_stubs_are_found_exactly_and_on_both_sides_of_resonance():
    stubs = solve_stubs(TOWER_400, model="full-wave")
    assert [stub.inductive for stub in stubs] == [False, True]
    assert [ohms(TOWER_400, s.from_top_ft).real for s in stubs] == pytest.approx([50, 50], abs=0.02)
    assert find_stub(TOWER_400, model="full-wave") == stubs[1]
    assert find_stub(TOWER_300, 9000, model="full-wave") is None


def test_a_long_sweep_is_interpolated_from_few_solutions_and_stays_exact():
    khz = np.linspace(500, 1500, 20_001)
    before = solver._inverse.cache_info().misses
    swept = ohms(TOWER_300, 200.0, khz)
    assert solver._inverse.cache_info().misses - before < 200
    assert swept[::1999] == pytest.approx([ohms(TOWER_300, 200, f) for f in khz[::1999]], rel=1e-3)


def test_moving_the_stub_reuses_the_cage():
    ohms(TOWER_300, 100)
    before = solver._structure.cache_info().misses, solver._inverse.cache_info().misses
    grid = ohms(TOWER_300, np.array([[101.0], [222.0]]), np.array([730.0, 730.0]))
    assert (solver._structure.cache_info().misses, solver._inverse.cache_info().misses) == before
    assert grid[1, 0] == pytest.approx(ohms(TOWER_300, 222))


def short_tower(seed):
    """Return a tower 15 to 50 degrees high. Every third has one wire that ends at its tap."""
    random = np.random.default_rng(seed)
    frequency_khz = random.uniform(540, 1900)
    is_gamma = seed % 3 == 0
    return Tower(
        folds="apex",
        side_in=random.uniform(10, 36),
        spacing_in=random.uniform(8, 36),
        radius_in=random.uniform(0.05, 0.3),
        height_ft=random.uniform(15, 50) * feet_per_degree(frequency_khz),
        frequency_khz=frequency_khz,
        loss_ohms=random.uniform(0, 10),
        inductance_uh=0,
        wires=1 if is_gamma else int(random.choice([3, 6])),
        upper_folds=not is_gamma,
        wire_metal="perfect" if seed % 4 == 0 else "aluminium",
    )


@pytest.mark.parametrize("seed", range(36))
def test_a_short_towers_reach_and_profile_are_those_of_direct_solutions(seed):
    """The resistance is a tiny part of the impedance, so the least error would swamp it."""
    tower = short_tower(seed)
    model = predictor(tower, "full-wave")
    stubs_ft, profile_ohms = model.profile()
    solved_ohms = model.ohms(stubs_ft[::10], tower.frequency_khz)
    most_ohms = solved_ohms.real.max()
    least, most = model.reach()
    assert most.impedance_ohms.real == pytest.approx(most_ohms, rel=0.005)
    assert least.impedance_ohms.real <= solved_ohms.real.min() * 1.001
    assert profile_ohms.real.min() > 0
    assert profile_ohms[::10].real == pytest.approx(solved_ohms.real, rel=0.02, abs=most_ohms / 500)
    assert model.solve_stubs(max(0.1, 1.05 * most_ohms)) == []
    if most_ohms > 0.2:
        assert model.find_stub(most_ohms / 2) is not None
