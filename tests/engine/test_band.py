"""The half-power band, on a tuned circuit and on a tall tower."""

from dataclasses import replace

import numpy as np
import pytest

from tests.support import TOWER_400
from unipol_engine import find_stub, vswr
from unipol_engine.band import half_power_band
from unipol_engine.models import predictor

TALL = replace(
    TOWER_400, folds="apex", side_in=36, spacing_in=30, height_ft=480, frequency_khz=1450
)


class SeriesCircuit:
    """A stand-in for a tower: 50 ohms, in series with a circuit that is resonant at 1000 kHz."""

    frequency_range_khz = (10, 10_000)

    def __init__(self, q):
        self.q = q

    def ohms(self, _, khz):
        return 50 + 50j * self.q * (khz / 1000 - 1000 / khz)


@pytest.mark.parametrize("q", [4, 20, 500])
def test_a_tuned_circuits_band_is_its_frequency_over_its_q(q):
    band = half_power_band(SeriesCircuit(q), 0, 1000)
    assert band.complete
    assert band.width_khz == pytest.approx(1000 / q, rel=0.005)


def test_a_band_wider_than_was_solved_stops_there_and_says_so():
    assert half_power_band(SeriesCircuit(1), 0, 1000) == (800, 1200, False)


def test_the_bands_edges_are_where_the_resonated_feed_has_a_vswr_of_2_62():
    tower = predictor(TALL, "full-wave")
    stub = find_stub(TALL, model="full-wave")
    for khz in half_power_band(tower, stub.from_top_ft, 1450)[:2]:
        capacitor_ohms = -1j * stub.impedance_ohms.imag * 1450 / khz
        tuned_ohms = tower.ohms(stub.from_top_ft, khz) + capacitor_ohms
        assert vswr(tuned_ohms, 50) == pytest.approx((3 + np.sqrt(5)) / 2, rel=0.01)
