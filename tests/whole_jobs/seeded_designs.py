"""Seeded jobs that mix shapes, splits, readings, parts as built and night power.

Each is solved once and kept, so that many tests can share it.
"""

import random
from dataclasses import replace
from functools import cache

import numpy as np

from unipol_engine import NetworkSpec, Tower, drive_point
from unipol_engine.tower import Beam, feet_per_degree
from unipol_tui.design.edits import keep_parts, move_stub, use_network
from unipol_tui.design.examples import own_design
from unipol_tui.design.reading_edits import add_readings, match_measured
from unipol_tui.design.readings import LoggedReading, points_of
from unipol_tui.design.typed.parts import parts_text
from unipol_tui.results.derived import Derived

SHAPES = ("tapered", "guyed", "gamma", "split", "short")
# A job as first predicted; with a reading of just that; and with its parts bought and the real
# tower read.
STAGES = ("predicted", "confirmed", "built")
_DEGREES = {"split": (195, 215), "short": (52, 62), "gamma": (55, 70)}


def _tower(shape, draw):
    frequency_khz = 1830 if shape == "gamma" else draw.randrange(900, 1500, 10)
    degrees = draw.uniform(*_DEGREES.get(shape, (75, 105)))
    height_ft = round(degrees * feet_per_degree(frequency_khz))
    extras = {
        "tapered": {"side_in": 72, "top_side_in": 24, "lead_uh": 3, "shunt_pf": 100},
        "guyed": {"guys_ft": 20, "pole_ft": 15, "wires": 6, "skirt_top_ft": 10},
        "gamma": {
            "wires": 1,
            "upper_folds": False,
            "radius_in": 0.025,
            "beams": (Beam(above_ground_ft=height_ft, boom_ft=24, elements=3, element_ft=33),),
        },
        "split": {
            "skirt_top_ft": round(0.55 * height_ft),
            "upper_skirt_ft": round(0.5 * height_ft),
            "upper_pf": draw.randrange(150, 300),
        },
        "short": {"wire_metal": "copper"},
    }
    usual = {
        "folds": draw.choice(["apex", "side"]),
        "side_in": draw.choice([18, 24, 36]),
        "spacing_in": draw.randrange(24, 40),
        "radius_in": 0.125,
        "height_ft": height_ft,
        "frequency_khz": frequency_khz,
        "loss_ohms": draw.choice([1, 2, 4, 8]),
        "inductance_uh": draw.choice([0, 2]),
    }
    return Tower(**(usual | extras[shape]))


def _predicted(shape):
    draw = random.Random(shape)
    tower = _tower(shape, draw)
    design = use_network(own_design(tower, tower.skirt_top_ft), NetworkSpec(mode="tee"))
    if shape == "gamma":
        design = replace(design, service="amateur", power_watts=1500, best_network=True)
    else:
        power_watts = draw.choice([1000, 2500, 5000])
        night_watts = power_watts * draw.choice([0.25, 2])
        design = replace(design, power_watts=power_watts, night_power_watts=night_watts)
    if shape == "tapered":  # the ranking picks a unit with too few parts to follow any load
        design = replace(design, best_network=True)
    return move_stub(design, round(Derived(design).prediction.nearest_stub.from_top_ft, 2))


def with_reading_of(real_tower, design, shares=(0.975, 1, 1.025)):
    """Return the design with a reading of another tower, its stub at the same height."""
    khz = design.frequency_khz * np.array(shares)
    stub_ft = design.stub_ft + real_tower.height_ft - design.tower.height_ft
    ohms = drive_point(real_tower, stub_ft, khz, model="full-wave")
    return add_readings(design, LoggedReading(points=points_of(khz, ohms), stub_ft=design.stub_ft))


def _built(shape):
    draw = random.Random(f"the real {shape}")
    predicted = job(shape, "predicted")
    tower = predicted.design.tower
    real = replace(
        tower,
        spacing_in=tower.spacing_in * draw.uniform(0.85, 1.15),
        loss_ohms=tower.loss_ohms + draw.uniform(1, 6),
        lead_uh=tower.lead_uh + draw.uniform(0.5, 3),
    )
    if shape == "tapered":
        real = replace(real, height_ft=tower.height_ft * draw.uniform(1.05, 1.08))
    design = keep_parts(predicted.design, parts_text(predicted.match.unit.frozen()))
    design = with_reading_of(real, design)
    return match_measured(design) if shape in ("guyed", "short") else design


@cache
def job(shape, stage):
    """Return the results of one of the `SHAPES`, at one of the `STAGES`."""
    if stage == "predicted":
        return Derived(_predicted(shape))
    if stage == "built":
        return Derived(_built(shape))
    design = job(shape, "predicted").design
    # One frequency alone tells the fit least, and so leaves it freest to wander.
    shares = (1,) if shape in ("split", "guyed") else (0.975, 1, 1.025)
    return Derived(with_reading_of(design.tower, design, shares))
