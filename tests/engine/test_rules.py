"""The paper's design rules, against its own figures."""

from dataclasses import replace

import numpy as np
import pytest

from tests.support import TOWER_400
from unipol_engine import drive_point, find_stub, rules
from unipol_engine.models import predictor

SHORT_APEX = replace(TOWER_400, folds="apex", height_ft=164, frequency_khz=1000, inductance_uh=2)


def test_bandwidth_follows_from_the_papers_own_sweep():
    slope = (755.433 - 729.586) / 10
    bandwidth = rules.bandwidth(predictor(TOWER_400, "1985"), 249, 1310)
    assert bandwidth.half_power_khz == pytest.approx(2 * 49.903 / slope, rel=2e-3)
    assert bandwidth.q == pytest.approx(1310 / bandwidth.half_power_khz)


def test_the_split_skirt_is_the_papers_and_scales_with_wavelength():
    assert rules.split_skirt(TOWER_400)[:3] == pytest.approx((180, 210, 6.5 * 210 * 0.3048))
    doubled = replace(TOWER_400, height_ft=800, frequency_khz=655)
    assert rules.split_skirt(doubled)[:2] == pytest.approx((360, 420))


def test_the_shunt_capacitor_reaches_50_ohms():
    assert find_stub(SHORT_APEX) is None
    ohms = drive_point(SHORT_APEX, 0)
    picofarads = rules.shunt_capacitor(ohms, 1000, 50).capacitance_pf
    assert (1 / (1 / ohms + 2j * np.pi * 1e6 * picofarads * 1e-12)).real == pytest.approx(50)
    assert rules.shunt_capacitor(10 + 5j, 1000, 50) is None
