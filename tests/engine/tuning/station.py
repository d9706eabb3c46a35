"""The simulated station that the tests of tuning share, and ways to make its readings."""

import datetime
from dataclasses import replace

import numpy as np

from tools.simulated import FILES, simulated_towers
from unipol_engine import Reading, drive_point

STATION = simulated_towers(FILES[0])[1]
TOWER = STATION.tower
MONDAY = datetime.date(2026, 11, 2)
FRIDAY = datetime.date(2026, 11, 6)


def scaled(reading, r_factor, x_factor=1.0, **changes):
    """Return the reading with its R and its X multiplied, and any other fields changed."""
    points = [(khz, complex(z.real * r_factor, z.imag * x_factor)) for khz, z in reading.points]
    return replace(reading, points=points, **changes)


def modelled(tower, stub_ft):
    """Return the reading that our own full-wave model gives, at three frequencies."""
    khz = tower.frequency_khz * np.array([0.97, 1, 1.03])
    ohms = drive_point(tower, stub_ft, khz, model="full-wave")
    return Reading(stub_ft=stub_ft, points=list(zip(khz, ohms, strict=True)))
