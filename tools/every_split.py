"""The split skirt's search, checked against trying every pair of lengths on a fine grid.

`python -m tools.every_split` prints the comparison, and takes some minutes. It shares the solver
with the search, but none of its sifting, interpolation or closed forms.
"""

import math
import time
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from tabulate import tabulate

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.band import resonated_reflections
from unipol_engine.checks import InputError
from unipol_engine.split.search import search_split
from unipol_engine.split.trials import (
    DRIFT,
    LEAST_CHOSEN_PF,
    MOST_DRIFT_LOSS,
    SEARCHED_PF,
    SIDEBAND_KHZ,
    merit_mv_m,
    setting_error_pf,
)
from unipol_engine.tower import Tower, feet_per_degree
from unipol_engine.wire.antenna import Antenna, antenna_of
from unipol_engine.wire.solver import CAPACITOR, FEED, loads_ohms, respond, wavenumber

_CAPACITORS_PF = np.exp(np.arange(math.log(SEARCHED_PF[0]), math.log(SEARCHED_PF[1]), DRIFT))
_LOWER_WAVELENGTHS = (0.09, 0.13, 0.17, 0.22, 0.3, 0.4, 0.55, 2)
_RESISTANCE_OHMS = 50


def tall_tower(height_ft: float, khz: float, side_in: float, loss_ohms: float) -> Tower:
    return Tower(
        folds="apex",
        side_in=side_in,
        spacing_in=30,
        radius_in=0.125,
        height_ft=height_ft,
        frequency_khz=khz,
        loss_ohms=loss_ohms,
        inductance_uh=0,
    )


TOWERS = (
    tall_tower(300, 1310, 36, 2),
    tall_tower(400, 1310, 48, 2),
    tall_tower(350, 1600, 24, 5),
    tall_tower(500, 1250, 42, 2),
    tall_tower(620, 1100, 36, 0),
    tall_tower(480, 1450, 36, 0),
    tall_tower(560, 1450, 24, 2),
    tall_tower(1000, 1000, 60, 2),
)


def _solve_all(antenna: Antenna, stubs_ft: Floats, khz: float) -> tuple[Complexes, Floats]:
    """Return the feed's ohms and the field in mV/m: one row a capacitor, and one column a stub."""
    response = respond(antenna, stubs_ft, khz)
    loads = np.tile(loads_ohms(antenna.lumped, khz), (len(_CAPACITORS_PF), 1, 1, 1))
    loads[:, 0, CAPACITOR, CAPACITOR] = 1 / (2j * math.pi * khz * 1e-9 * _CAPACITORS_PF)
    volts = np.linalg.solve(np.eye(3) + loads @ response.port_siemens, np.eye(3)[FEED])
    feed_amps = (response.port_siemens[:, FEED] * volts).sum(axis=-1)
    moments = sum(
        (mesh.samples.upward @ amps).sum(axis=1)
        for mesh, amps in zip(response.meshes, response.amps, strict=True)
    )
    field_volts = 59.96 * wavenumber(khz) * abs((moments * volts).sum(axis=-1))
    return 1 / feed_amps, field_volts * np.sqrt(1000 / abs(feed_amps.real))


def _best_of_pair(antenna: Antenna) -> tuple[float, float]:
    """Return one pair of skirts' greatest merit, and its greatest field however narrow the band."""
    khz = antenna.frequency_khz
    stubs_ft = np.arange(antenna.highest_stub_ft, antenna.top_ft, 3 * feet_per_degree(khz))
    ohms, fields = _solve_all(antenna, stubs_ft, khz)
    side_ohms, _ = _solve_all(antenna, stubs_ft, khz + SIDEBAND_KHZ)
    both_khz = np.array([khz, khz + SIDEBAND_KHZ])[:, None, None]
    reflections = resonated_reflections(np.array([ohms, side_ohms]), both_khz)[1]
    usable = np.diff(ohms.real > _RESISTANCE_OHMS, append=ohms.real[:, -1:] > _RESISTANCE_OHMS)
    usable &= ohms.imag > 0
    errors_pf = setting_error_pf(antenna, _CAPACITORS_PF)
    for row, (pf, error_pf) in enumerate(zip(_CAPACITORS_PF, errors_pf, strict=True)):
        weakest = fields[abs(_CAPACITORS_PF - pf) <= error_pf].min(axis=0)
        usable[row] &= (pf >= LEAST_CHOSEN_PF) & (weakest > (1 - MOST_DRIFT_LOSS) * fields[row])
    return float((merit_mv_m(fields, reflections) * usable).max()), float((fields * usable).max())


def best_by_trying_all(
    tower: Tower, step_wavelengths: float = 0.0125, lowers: tuple[float, ...] = _LOWER_WAVELENGTHS
) -> tuple[float, float]:
    """Return the greatest merit and the greatest field of any split, in mV/m."""
    wavelength_ft = 360 * feet_per_degree(tower.frequency_khz)
    room_ft = tower.height_ft - 0.013 * wavelength_ft
    found = [(0.0, 0.0)]
    for upper_ft in np.arange(0.03 * wavelength_ft, room_ft, step_wavelengths * wavelength_ft):
        for lower_ft in {min(s * wavelength_ft, room_ft - upper_ft) for s in lowers}:
            try:
                top_ft = tower.height_ft - lower_ft
                antenna = antenna_of(replace(tower, skirt_top_ft=top_ft, upper_skirt_ft=upper_ft))
            except InputError:
                continue
            found.append(_best_of_pair(antenna))
    return max(merit for merit, _ in found), max(field for _, field in found)


class SearchRow(NamedTuple):
    """What the search found for one tower, beside the best of all that were tried.

    Fields are in mV/m. A merit is the field, marked down where the band is very narrow.
    """

    height_ft: float
    frequency_khz: float
    seconds: float
    field: float
    merit: float
    best_merit: float
    best_field: float


def row(tower: Tower) -> SearchRow:
    started = time.process_time()
    split = search_split(tower, 0.8 * tower.height_ft, _RESISTANCE_OHMS).split
    seconds = time.process_time() - started
    assert split is not None
    found = (split.field_mv_m, split.merit_mv_m, *best_by_trying_all(tower))
    return SearchRow(tower.height_ft, tower.frequency_khz, seconds, *found)


if __name__ == "__main__":
    print(tabulate([row(tower) for tower in TOWERS], headers="keys", floatfmt=".1f"))
