"""The skirt's volts, currents and charge against nec2c; its heat and corona by other physics."""

import math
import os
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, special

from tests.support import TOWER_300
from unipol_engine.wire.along_skirt import along_skirt
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.skirt_stress import STRANDED, SkirtStress, Tones, skirt_stress
from unipol_tui.files.nec import nec_deck

needs_nec = pytest.mark.skipif(
    not shutil.which("nec2c") and not os.getenv("CI"), reason="needs nec2c"
)
# One radius throughout, which is where NEC-2 is sound.
THIN = replace(TOWER_300, section="round", side_in=0.5, radius_in=0.25, spacing_in=36, loss_ohms=0)


def stress_of(tower, stub_ft, watts=1000):
    return skirt_stress(antenna_of(tower), stub_ft, Tones.carrier(tower.frequency_khz, watts))


def run_nec(deck):
    """Return nec2c's report on a deck, and the watts that it fed."""
    Path("t.nec").write_text(deck, encoding="utf-8")
    subprocess.run(["nec2c", "-it.nec", "-ot.out"], check=True, timeout=120)
    report = Path("t.out").read_text(encoding="utf-8")
    return report, float(re.search(r"INPUT POWER *= *(\S+)", report)[1])


def nec_stress(tower, stub_ft):
    """Return nec2c's most RMS amps in a wire and in a stub's bond, and peak kV/cm, for 1 kW."""
    deck = re.sub(r"^RP .*", "PQ 0\nXQ", nec_deck(tower, stub_ft), flags=re.M)
    report, watts = run_nec(deck)
    stub_m = (tower.height_ft - stub_ft) * 0.3048
    wires = set()
    bonds = set()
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


def nec_volts(tower, stub_ft, above_ground_ft):
    """Return the peak volts for 1 kW: nec2c's near field, integrated from the mast to a wire."""
    deck = nec_deck(tower, stub_ft)
    cards = [list(map(float, card.split()[3:])) for card in re.findall(r"^GW .*", deck, re.M)]
    x_m, y_m = next(card[:2] for card in cards if math.hypot(*card[:2]) > 0.1)
    distance_m = math.hypot(x_m, y_m)
    # The points crowd towards both conductors, where the field goes as 1 / r.
    end = math.log(distance_m / (0.25 * 0.0254) - 1)
    places, weights = np.polynomial.legendre.leggauss(16)
    shares = special.expit(end * places)
    steps_m = distance_m * shares * (1 - shares) * end * weights
    height_m = above_ground_ft * 0.3048
    probes = [f"NE 0 1 1 1 {s * x_m:.6f} {s * y_m:.6f} {height_m:.3f} 0 0 0" for s in shares]
    report, watts = run_nec(re.sub(r"^RP .*", "\n".join(probes), deck, flags=re.M))
    volts = 0
    for block, step_m in zip(report.split("NEAR ELECTRIC FIELDS")[1:], steps_m, strict=True):
        row = list(map(float, re.search(r"^ +-?\d.*", block, re.M)[0].split()))
        east, north = (row[at] * np.exp(1j * np.radians(row[at + 1])) for at in (3, 5))
        volts += (east * x_m + north * y_m) / distance_m * step_m
    return abs(volts) * (1000 / watts) ** 0.5


THIN_TALL = replace(THIN, height_ft=480, frequency_khz=1450)


@needs_nec
@pytest.mark.parametrize(
    ("tower", "stub_ft"),
    [
        (THIN_TALL, 200),
        (replace(THIN_TALL, wires=1, upper_folds=False), 200),
        (replace(THIN_TALL, skirt_top_ft=400, upper_skirt_ft=230, upper_pf=20), 440),
    ],
)
def test_the_highest_volts_aloft_against_necs_near_field(tower, stub_ft):
    along = along_skirt(antenna_of(tower), stub_ft, np.array([1450.0]))
    aloft = along.heights_m > 30
    volts = abs(along.volts[aloft, 0]) * math.sqrt(2000)
    place_ft = along.heights_m[aloft][volts.argmax()] / 0.3048
    assert volts.max() == pytest.approx(nec_volts(tower, stub_ft, place_ft), rel=0.05)
    assert stress_of(tower, stub_ft).peak_volts >= volts.max() * (1 - 1e-9)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"wires": 1, "upper_folds": False},
        {"wires": 1, "cage_wires": 4},
        {"side_in": 120, "top_side_in": 24, "leg_radius_in": 1.5},
        {"guys_ft": 60, "hat_ft": 10, "inductance_uh": 5},
        {"lead_uh": 5, "shunt_pf": 100},
    ],
)
def test_the_volts_from_the_charges_meet_the_sources_at_the_foot_and_vanish_at_the_stub(changes):
    along = along_skirt(antenna_of(replace(TOWER_300, **changes)), 180, np.array([730.0]))
    volts = abs(along.volts[:, 0])
    assert volts[abs(along.heights_m - 1).argmin()] == pytest.approx(volts[0], rel=0.05)
    assert volts[abs(along.heights_m - 120 * 0.3048).argmin()] < 0.1 * volts[0]


def test_a_resonance_between_the_solved_frequencies_is_found():
    antenna = antenna_of(replace(TOWER_300, height_ft=635, frequency_khz=1000, side_in=36))
    khz = np.linspace(985, 1015, 301)
    volts = abs(along_skirt(antenna, 486.6, khz).volts[-15])
    assert volts.max() > 3 * max(volts[0], volts[-1])
    alone = along_skirt(antenna, 486.6, khz[[volts.argmax()]])
    assert volts.max() == pytest.approx(abs(alone.volts[-15, 0]), rel=1e-4)


def test_the_volts_are_those_of_the_worst_tone():
    antenna = antenna_of(TOWER_300)
    flat = skirt_stress(antenna, 160, Tones.carrier(730, 1000, 1))
    strong_sidebands = Tones(np.full((2, 2), 730.0), np.array([[1000, 4000]] * 2), 1)
    assert skirt_stress(antenna, 160, strong_sidebands).peak_volts == pytest.approx(
        1.5 * flat.peak_volts
    )


def balanced_rise_k(amps, radius_m, resistivity_ohm_m, khz):
    """Return the rise at which a round wire's exact loss meets its convection and radiation.

    The air is at 300 K, and the convection is Churchill and Chu's for a level cylinder. The wire is
    weathered, with an emissivity of 0.3. Its resistivity rises by 0.4% for each degree over 20 C.
    """

    def excess_watts(rise_k):
        resistivity = resistivity_ohm_m * (1 + 0.004 * (rise_k + 7))
        k = np.sqrt(-2j * math.pi * khz * 1e3 * 4e-7 * math.pi / resistivity)
        bessels = special.jve(0, k * radius_m) / special.jve(1, k * radius_m)
        ohms_per_m = (k * resistivity / (2 * math.pi * radius_m) * bessels).real
        rayleigh = 9.81 / 320 * rise_k * (2 * radius_m) ** 3 / (1.77e-5 * 2.5e-5)
        nusselt = (0.6 + 0.321 * rayleigh ** (1 / 6)) ** 2
        radiated = 0.3 * 5.67e-8 * 2 * math.pi * radius_m * ((300 + rise_k) ** 4 - 300**4)
        return amps**2 * ohms_per_m - math.pi * 0.0278 * nusselt * rise_k - radiated

    return optimize.brentq(excess_watts, 0.01, 500)


@pytest.mark.parametrize(
    ("metal", "resistivity_ohm_m"), [("aluminium", 2.8e-8), ("copper", 1.72e-8)]
)
@pytest.mark.parametrize(
    ("radius_m", "least_share"), [(0.0013, 0.5), (0.0032, 0.75), (0.0127, 0.75)]
)
def test_the_heat_against_a_full_balance(metal, resistivity_ohm_m, radius_m, least_share):
    """Our figure errs on the safe side, and most for thin wire."""
    stress = skirt_stress(antenna_of(TOWER_300), 160, Tones.carrier(730, 1000), metal)
    stress = stress._replace(radius_m=radius_m, wire_rms_amps=7000 * radius_m, bond_rms_amps=0)
    share = balanced_rise_k(stress.wire_rms_amps, radius_m, resistivity_ohm_m, 730) / stress.rise_k
    assert least_share < share < 1
    least = stress._replace(radius_m=stress.least_radius_m)
    assert least.rise_k == pytest.approx(40)


@pytest.mark.parametrize("radius_m", [0.001, 0.0032, 0.01])
def test_peeks_onset_against_the_growth_of_an_avalanche(radius_m):
    """A streamer starts where the net ionisation, summed out from the wire, reaches 9.15."""
    distances_mm = 1e3 * radius_m * np.geomspace(1, 10, 2000)

    def excess(surface_kv_per_mm):
        kv_per_mm = surface_kv_per_mm * distances_mm[0] / distances_mm
        per_mm = np.where(kv_per_mm > 2.588, 1.6053 * (kv_per_mm - 2.165) ** 2 - 0.2873, 0)
        return np.trapezoid(per_mm, distances_mm) - 9.15

    smooth_kv_per_cm = SkirtStress(0, radius_m, 0, 0, 0).onset_kv_per_cm / STRANDED
    assert smooth_kv_per_cm == pytest.approx(10 * optimize.brentq(excess, 2.6, 8), rel=0.1)


def test_corona_is_warned_of_from_35_percent_of_the_dry_onset():
    onset = SkirtStress(0, 0.003, 0, 0, 0).onset_kv_per_cm
    assert SkirtStress(0, 0.003, 0, 0, 0.36 * onset).near_corona
    assert not SkirtStress(0, 0.003, 0, 0, 0.34 * onset).near_corona
