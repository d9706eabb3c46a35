"""Simulated lattice towers.

tests/towers/README.md says how they were made.
"""

import json
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline

from unipol_engine import Tower
from unipol_engine.arrays import Complexes, Floats

_FOLDER = Path(__file__).parent.parent / "tests" / "towers"
FILES = (_FOLDER / "simulated.json", _FOLDER / "held-out.json")
ROUGH_FILE = _FOLDER / "rough.json"


class SimulatedTower:
    """A simulated tower, whose impedance is interpolated between the stubs that were solved.

    `tower` is what an owner would type, with a guess of 3 ohms for the loss. Its metal is perfect,
    as the simulation's was.
    """

    def __init__(self, record: dict[str, Any]) -> None:
        self.tower = Tower(**record["tower"], loss_ohms=3, inductance_uh=0, wire_metal="perfect")
        self.khz: Floats = np.array(record["khz"], dtype=float)
        stubs_ft = np.array(record["stub_ft"][::-1])
        self.span_ft = float(stubs_ft[0]), float(stubs_ft[-1])
        ohms = (np.array(record["r_ohms"]) + 1j * np.array(record["x_ohms"]))[::-1]
        self._spline = CubicSpline(stubs_ft, self._lever(stubs_ft)[:, None] / ohms)

    def _lever(self, stubs_ft: Floats) -> Floats:
        """Return a length that grows as the impedance does, so that their ratio is smooth."""
        return self.tower.height_ft - stubs_ft + 5

    def ohms(self, stub_ft: float) -> complex:
        """Return the impedance at the carrier, with the stub so far from the top."""
        return complex(self._lever(np.array(stub_ft)) / self._spline(stub_ft)[1])

    def sweep_ohms(self, stub_ft: float) -> Complexes:
        """Return the impedance at each frequency of `khz`."""
        return np.asarray(self._lever(np.array(stub_ft)) / self._spline(stub_ft))

    @cached_property
    def true_stub_ft(self) -> float:
        """The lowest position that gives 50 ohms."""
        stubs_ft = np.linspace(*self.span_ft, 20_001)
        resistances = (self._lever(stubs_ft) / self._spline(stubs_ft)[:, 1]).real
        return float(stubs_ft[np.flatnonzero(resistances > 50)[-1]])


def simulated_towers(file: Path) -> list[SimulatedTower]:
    return [SimulatedTower(record) for record in json.loads(file.read_text())]
