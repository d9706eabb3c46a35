"""Detuning and the split skirt, against simulated lattices that nec2c solves."""

import os
import shutil

import pytest

from tools import lattices
from tools.lattices import lattice_tower

pytestmark = pytest.mark.skipif(
    not shutil.which("nec2c") and not os.getenv("CI"), reason="needs nec2c"
)
SHORT = lattice_tower(200, 1000, 150)


def test_our_setting_is_20_db_down_on_nec2cs_lattice():
    row = lattices.detuning_row(SHORT)
    assert row.nec_db_at_ours > 20
    assert row.order_holds_nec


def test_the_range_to_order_holds_the_null_of_a_lattice_with_diagonals():
    row = lattices.detuning_row(lattice_tower(150, 1200, 120, side_in=36), braced=True)
    assert row.nec_pf > 1.1 * row.our_pf
    assert row.order_holds_nec


def test_the_pattern_and_the_parts_stress_agree_with_nec2c():
    row = lattices.site_row(SHORT, 500)
    assert row.our_least_db < row.nec_before_db < row.our_most_db
    assert max(row.our_after_db, row.nec_after_db) < 0.05
    assert row.our_volts == pytest.approx(row.nec_volts, rel=0.1)
    assert row.our_amps == pytest.approx(row.nec_amps, rel=0.1)


def test_a_split_skirts_field_and_capacitor_agree_with_nec2c():
    row = lattices.split_row(lattices.TALL_TOWERS[0])
    assert row.our_mv_m == pytest.approx(row.nec_mv_m, rel=0.07)
    assert row.our_volts == pytest.approx(row.nec_volts, rel=0.15)
    assert row.our_amps == pytest.approx(row.nec_amps, rel=0.15)
