"""Simulated lattice towers, and a rigger who reads a bridge on them.

tests/towers/README.md says how they were made.
"""

import json
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

from unipol_engine import Tower
from unipol_engine.arrays import Floats
from unipol_engine.models import predictor
from unipol_engine.wire.fit import Readings
from unipol_engine.wire.tuning import tune

_FOLDER = Path(__file__).parent.parent / "tests" / "towers"
FILES = (_FOLDER / "simulated.json", _FOLDER / "held-out.json")
NOISE = 0.01


class SimulatedTower:
    """`tower` is what an owner would type, with a guess of 3 ohms for the loss."""

    def __init__(self, record: dict[str, Any]) -> None:
        self.tower = Tower(**record["tower"], loss_ohms=3, inductance_uh=0)
        self.khz: Floats = np.array(record["khz"], dtype=float)
        stubs_ft = np.array(record["stub_ft"][::-1])
        self.span_ft = float(stubs_ft[0]), float(stubs_ft[-1])
        ohms = (np.array(record["r_ohms"]) + 1j * np.array(record["x_ohms"]))[::-1]
        self._spline = CubicSpline(stubs_ft, self._lever(stubs_ft)[:, None] / ohms)

    def _lever(self, stubs_ft: Floats) -> Floats:
        return self.tower.height_ft - stubs_ft + 5

    def ohms(self, stub_ft: float) -> complex:
        return complex(self._lever(np.array(stub_ft)) / self._spline(stub_ft)[1])

    @property
    def true_stub_ft(self) -> float:
        """The lowest position that gives 50 ohms."""
        stubs_ft = np.linspace(*self.span_ft, 20_001)
        resistances = (self._lever(stubs_ft) / self._spline(stubs_ft)[:, 1]).real
        return float(stubs_ft[np.flatnonzero(resistances > 50)[-1]])

    def read(self, stub_ft: float, chance: np.random.Generator | None) -> Readings:
        """At three frequencies, as near to `stub_ft` as the simulation goes; noisy by chance."""
        stub_ft = float(np.clip(stub_ft, *self.span_ft))
        ohms = self._lever(np.array(stub_ft)) / self._spline(stub_ft)
        errors = NOISE * chance.standard_normal((2, 3)) if chance else 0
        r, x = np.array([ohms.real, ohms.imag]) * (1 + errors)
        return Readings(np.full(3, stub_ft), self.khz, r + 1j * x)


def simulated_towers(file: Path) -> list[SimulatedTower]:
    return [SimulatedTower(record) for record in json.loads(file.read_text())]


class Job(NamedTuple):
    """The stubs advised blind and after each reading, and the simulated tower's R at each."""

    blind_ft: float
    after_one_ft: float
    after_two_ft: float
    blind_ohms: float
    after_one_ohms: float
    after_two_ohms: float
    width_ft: float
    held: bool


def job(simulated: SimulatedTower, chance: np.random.Generator) -> Job:
    """Read at the full-wave model's blind stub, move as advised, and read again."""
    model = predictor(simulated.tower, "full-wave")
    blind_ft = (model.find_stub(50) or model.reach()[1]).from_top_ft
    readings = simulated.read(blind_ft, chance)
    first = tune(simulated.tower, readings)
    assert first.stub, "sound readings were refused"
    more = simulated.read(first.stub.from_top_ft, chance)
    both = Readings._make(map(np.concatenate, zip(readings, more, strict=True)))
    second = tune(simulated.tower, both)
    assert second.stub, "sound readings were refused"
    stubs_ft = blind_ft, first.stub.from_top_ft, second.stub.from_top_ft
    blind, one, two = (simulated.ohms(ft).real for ft in stubs_ft)
    least_ft, most_ft = first.range_ft
    held = least_ft <= simulated.true_stub_ft <= most_ft
    return Job(*stubs_ft, blind, one, two, most_ft - least_ft, held)
