"""A tower's own resonance, and the volts on its insulated elements, against nec2c."""

import os
import shutil
from dataclasses import replace

import pytest

from tools.nec_tower import nec_mount_peak_volts, nec_resonance_khz
from unipol_engine import Beam, InputError, Tower
from unipol_engine.site.element_volts import element_volts
from unipol_engine.site.resonance import tower_resonance

needs_nec = pytest.mark.skipif(
    not shutil.which("nec2c") and not os.getenv("CI"), reason="needs nec2c"
)
# All of one tubing, which is where NEC-2 is sound.
MAST = Tower(
    folds="apex",
    section="round",
    side_in=1.18,
    spacing_in=30,
    radius_in=0.59,
    height_ft=70,
    frequency_khz=1830,
    loss_ohms=0,
    inductance_uh=0,
    wires=1,
    upper_folds=False,
)
BONDED = Beam(above_ground_ft=70, boom_ft=18, elements=3, element_ft=26)
INSULATED = replace(BONDED, insulated=True)
ON_TOP = replace(MAST, beams=(INSULATED,))
SIDE_MOUNTED = replace(MAST, beams=(replace(INSULATED, above_ground_ft=50),))
STACKED = replace(MAST, pole_ft=10, beams=(BONDED, replace(INSULATED, above_ground_ft=80)))
DIPOLE = replace(MAST, beams=(Beam(above_ground_ft=70, element_ft=44, insulated=True),))


@needs_nec
@pytest.mark.parametrize("tower", [MAST, replace(MAST, beams=(BONDED,)), ON_TOP, STACKED])
def test_nec_finds_the_same_resonance(tower):
    khz = tower_resonance(tower).khz
    assert nec_resonance_khz(tower, khz) == pytest.approx(khz, rel=0.03)


def test_a_bare_mast_that_is_taller_by_the_beams_worth_resonates_with_them():
    lattice = replace(MAST, section="triangle", side_in=24, top_side_in=13, pole_ft=8)
    loaded = tower_resonance(replace(lattice, beams=(BONDED,)))
    taller = tower_resonance(replace(lattice, height_ft=70 + loaded.beams_worth_ft))
    assert taller.khz == pytest.approx(loaded.khz, rel=0.003)
    assert loaded.without_beams_khz == tower_resonance(lattice).khz
    assert taller.beams_worth_ft == 0


def test_the_wires_the_carrier_and_the_loss_leave_the_resonance_alone():
    split = replace(
        MAST,
        wires=6,
        spacing_in=12,
        upper_folds=True,
        skirt_top_ft=40,
        upper_skirt_ft=30,
        frequency_khz=7000,
        loss_ohms=20,
        shunt_pf=100,
    )
    assert tower_resonance(split) == pytest.approx(tower_resonance(MAST), rel=1e-4)


@pytest.mark.parametrize("load", [{"hat_ft": 30}, {"guys_ft": 80}, {"inductance_uh": 300}])
def test_a_heavy_load_lowers_the_resonance(load):
    assert 0.1 < tower_resonance(replace(MAST, **load)).khz / tower_resonance(MAST).khz < 0.7


@needs_nec
@pytest.mark.parametrize("tower", [ON_TOP, SIDE_MOUNTED, STACKED, DIPOLE])
def test_nec_finds_the_same_volts_across_the_mount(tower):
    (volts,) = element_volts(tower, 30, 1500)
    assert volts.peak_volts == pytest.approx(nec_mount_peak_volts(tower, 30, 1500), rel=0.15)
    assert volts.peak_volts < volts.boom_peak_volts


def test_four_times_the_power_doubles_the_volts():
    (low,) = element_volts(ON_TOP, 30, 100)
    (high,) = element_volts(ON_TOP, 30, 400)
    assert high.peak_volts == pytest.approx(2 * low.peak_volts)


def test_only_insulated_elements_have_volts():
    assert element_volts(replace(MAST, beams=(BONDED,)), 30, 1500) == ()
    assert [each.beam.above_ground_ft for each in element_volts(STACKED, 30, 1500)] == [80]


@pytest.mark.parametrize("shape", [{}, {"leg_radius_in": 0.6}, {"wires": 4, "upper_folds": True}])
def test_a_square_lattices_lid_and_bonds_are_not_taken_for_the_beam(shape):
    lattice = replace(ON_TOP, section="square", side_in=18, pole_ft=5, loss_ohms=5)
    (plain,) = element_volts(lattice, 0, 1500)
    (volts,) = element_volts(replace(lattice, **shape), 0, 1500)
    assert 0.6 < volts.peak_volts / plain.peak_volts < 1.3
    assert volts.peak_volts > 1000


def test_a_negative_power_is_refused():
    with pytest.raises(InputError):
        element_volts(ON_TOP, 30, -1)
