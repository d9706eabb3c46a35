"""The paper's cure for a tall tower: an upper skirt, tuned for the greatest field."""

from dataclasses import replace

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.wire.antenna import Antenna
from unipol_engine.wire.field import field_mv_m
from unipol_engine.wire.solver import solve

SEARCHED_PF = (5.0, 5000.0)


def fields_mv_m(antenna: Antenna, stub_ft: float, capacitors_pf: Floats) -> Floats:
    """For 1 kW into the feed, whatever its impedance becomes."""
    tuned = (replace(antenna, lumped=replace(antenna.lumped, upper_pf=pf)) for pf in capacitors_pf)
    return np.array([field_mv_m(solve(each, stub_ft)) for each in tuned])


def best_capacitor_pf(antenna: Antenna, stub_ft: float) -> float:
    """The peak beside a resonance is narrow, so each pass closes in on the last one's best."""
    low_pf, high_pf = SEARCHED_PF
    for count in (70, 12, 12):
        tried_pf = np.geomspace(low_pf, high_pf, count)
        best = int(fields_mv_m(antenna, stub_ft, tried_pf).argmax())
        low_pf, high_pf = tried_pf[max(best - 1, 0)], tried_pf[min(best + 1, count - 1)]
    return round(float(tried_pf[best]), 1)
