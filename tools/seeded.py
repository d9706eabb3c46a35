"""Towers drawn by chance, of the sizes that people build."""

import random

from unipol_engine import Tower
from unipol_engine.tower import SECTIONS, feet_per_degree


def seeded_tower(seed: int) -> tuple[Tower, float]:
    """Return a tower of 55 to 125 degrees, with 1 to 6 wires by turns, and a stub for it."""
    chance = random.Random(seed)
    frequency_khz = chance.uniform(600, 1900)
    height_ft = chance.uniform(55, 125) * feet_per_degree(frequency_khz)
    skirt_top_ft = chance.choice([0, 0, chance.uniform(0.1, 0.3) * height_ft])
    tower = Tower(
        folds=chance.choice(["apex", "side"]),
        section=chance.choice(SECTIONS),
        side_in=chance.uniform(12, 36),
        spacing_in=chance.uniform(24, 48),
        radius_in=chance.uniform(0.06, 0.19),
        wires=seed % 6 + 1,
        height_ft=height_ft,
        skirt_top_ft=skirt_top_ft,
        frequency_khz=frequency_khz,
        loss_ohms=chance.uniform(1, 5),
        inductance_uh=chance.uniform(0, 2),
    )
    return tower, skirt_top_ft + chance.uniform(0.15, 0.8) * (height_ft - skirt_top_ft)
