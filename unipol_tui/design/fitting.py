"""A design's readings, fitted once and remembered."""

import threading
from collections.abc import Callable

import numpy as np

from unipol_engine import InputError, Tower
from unipol_engine.tower import stub_limit
from unipol_engine.wire.fit import Readings
from unipol_engine.wire.tuning import Tuning, tune
from unipol_tui.design.document import Design
from unipol_tui.design.readings import Points

_Key = tuple[Tower, tuple[tuple[float, Points], ...], float]
_MOST_REMEMBERED = 16
_remembered: dict[_Key, Tuning] = {}
# So that a key which needs the answer waits for the fit under way, and starts no second one.
_fitting = threading.Lock()


def tuning_of(design: Design, progress: Callable[[float], None]) -> Tuning:
    """`progress` may raise, to abandon the fit."""
    tower = design.described_tower
    placed = tuple((r.stub_ft, r.points) for r in design.used_readings if r.stub_ft is not None)
    if not placed:
        unplaced = " has a stub position" if design.used_readings else " is in use"
        raise InputError(f"There is nothing to fit: no reading{unplaced}.")
    for stub_ft, _ in placed:
        stub_limit(tower)._replace(what="stub of a reading, from the top,").check(stub_ft)
    key = tower, placed, design.network.resistance_ohms
    if found := _remembered.get(key):
        return found
    with _fitting:
        if key not in _remembered:
            rows = ((stub_ft, *point) for stub_ft, points in placed for point in points)
            readings = Readings(*map(np.array, zip(*rows, strict=True)))
            _remembered[key] = tune(tower, readings, key[2], progress)
            if len(_remembered) > _MOST_REMEMBERED:
                del _remembered[next(iter(_remembered))]
        return _remembered[key]
