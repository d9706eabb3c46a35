"""Short towers, whose resistance is a tiny part of their impedance, against direct solutions."""

import numpy as np
import pytest

from unipol_engine import Tower
from unipol_engine.models import predictor
from unipol_engine.tower import feet_per_degree


def short_tower(seed):
    """From 15 to 50 degrees high. Every third has one wire that ends at its tap."""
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
def test_the_reach_and_the_profile_are_those_of_direct_solutions(seed):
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
