"""The skirt's currents and charge against nec2c, and its heat and corona by hand."""

import math
import os
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

from tests.support import TOWER_300
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.skirt_stress import SkirtStress, Tones, skirt_stress
from unipol_tui.files.nec import nec_deck

needs_nec = pytest.mark.skipif(
    not shutil.which("nec2c") and not os.getenv("CI"), reason="needs nec2c"
)
# One radius throughout, which is where NEC-2 is sound.
THIN = replace(TOWER_300, section="round", side_in=0.5, radius_in=0.25, spacing_in=36, loss_ohms=0)


def stress_of(tower, stub_ft, watts=1000):
    return skirt_stress(antenna_of(tower), stub_ft, Tones.carrier(tower.frequency_khz, watts))


def nec_stress(tower, stub_ft):
    """For 1 kW: the most RMS amps in a wire and in a bond at the stub, and the peak kV/cm."""
    deck = re.sub(r"^RP .*", "PQ 0\nXQ", nec_deck(tower, stub_ft), flags=re.M)
    Path("t.nec").write_text(deck)
    subprocess.run(["nec2c", "-it.nec", "-ot.out"], check=True, timeout=120)
    report = Path("t.out").read_text()
    watts = float(re.search(r"INPUT POWER *= *(\S+)", report)[1])
    stub_m = (tower.height_ft - stub_ft) * 0.3048
    wires, bonds = set(), set()
    for card in re.findall(r"^GW .*", deck, re.M):
        tag, _, x, y, z, _, _, end_z, _ = map(float, card.split()[1:])
        if z != end_z and math.hypot(x, y) > 0.1:
            wires.add(tag)
        elif z == end_z and abs(z - stub_m) < 0.5:
            bonds.add(tag)

    def largest(heading, tags):
        block = re.split(r"\n\n\n", report.partition(heading)[2])[0]
        rows = [row.split() for row in re.findall(r"^ +\d+ +\d+ .*", block, re.M)]
        return max(float(row[8]) for row in rows if int(row[1]) in tags) * (1000 / watts) ** 0.5

    field = largest("CHARGE DENSITIES", wires) / (2 * math.pi * 8.854e-12 * 0.25 * 0.0254)
    amps = (largest("CURRENTS AND LOCATION", tags) / 2**0.5 for tags in (wires, bonds))
    return *amps, field / 1e5


@needs_nec
@pytest.mark.parametrize(
    ("tower", "stub_ft"),
    [
        (THIN, 200),
        (THIN, 60),
        (replace(THIN, wires=6, skirt_top_ft=40), 200),
        (replace(THIN, wires=1, upper_folds=False), 200),
    ],
)
def test_the_currents_and_the_field_against_nec(tower, stub_ft):
    stress = stress_of(tower, stub_ft)
    wire_amps, bond_amps, kv_per_cm = nec_stress(tower, stub_ft)
    assert stress.wire_rms_amps == pytest.approx(wire_amps, rel=0.05)
    # A bond's current is the difference of two greater ones.
    assert stress.bond_rms_amps == pytest.approx(bond_amps, rel=0.1)
    assert stress.surface_kv_per_cm == pytest.approx(kv_per_cm, rel=0.1)


def test_a_thin_wire_at_high_power_is_hot_and_near_corona():
    tower = replace(TOWER_300, wires=1, radius_in=0.04)
    assert stress_of(tower, 160, 50_000).too_thin
    assert stress_of(tower, 60, 4 * 50_000).near_corona  # the crest of 100% modulation
    usual = stress_of(TOWER_300, 160)
    assert not usual.too_thin
    assert not usual.near_corona


def test_the_wires_of_a_cage_share_its_current_and_its_charge():
    whole = SkirtStress(1000, 0.04, 12, 6, 1)
    assert whole.shared_among(4, 0.002)[:5] == pytest.approx((1000, 0.002, 3, 1.5, 5))


def test_the_heat_is_that_of_the_skin():
    stress = stress_of(replace(TOWER_300, frequency_khz=1000), 160)
    stress = stress._replace(radius_m=0.0025, wire_rms_amps=20, bond_rms_amps=10)
    skin_depth_m = (2.8e-8 / (math.pi * 1e6 * 4e-7 * math.pi)) ** 0.5
    girth_m = 2 * math.pi * 0.0025
    watts_per_m = 20**2 * 2.8e-8 / (girth_m * skin_depth_m)
    assert stress.rise_k == pytest.approx(watts_per_m / (10 * girth_m))
