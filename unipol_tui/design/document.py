"""A whole design: what the workbench edits and a design file holds."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from unipol_engine import NetworkSpec, Sweep, Tower
from unipol_engine.checks import InputError, check_choice
from unipol_engine.network.loads import OFFSET_LIMIT
from unipol_engine.network.sidebands import MODULATION_LIMIT, POWER_LIMIT
from unipol_engine.tower import stub_limit
from unipol_engine.unipol.impedance import MODELS, Model


class Measurement(NamedTuple):
    """A load that did not come from the model. Without a `path`, a design holds its points."""

    name: str
    sweep: Sweep
    path: Path | None = None
    frequency_unit: str | None = None


@dataclass(frozen=True, kw_only=True)
class Design:
    name: str = "Untitled"
    tower: Tower
    stub_ft: float
    model: Model = "1985"
    network: NetworkSpec = field(default_factory=NetworkSpec)
    power_watts: float = 1000.0
    offset_khz: float = 10.0
    modulation_percent: float = 100.0
    measurement: Measurement | None = None
    match_measurement: bool = False

    def __post_init__(self) -> None:
        stub_limit(self.tower).check(self.stub_ft)
        check_choice("model", self.model, MODELS)
        POWER_LIMIT.check(self.power_watts)
        OFFSET_LIMIT.check(self.offset_khz)
        MODULATION_LIMIT.check(self.modulation_percent)
        if self.match_measurement and self.measurement is None:
            raise InputError("There is no measured sweep to match. Open one first.")

    @property
    def measured_load(self) -> Measurement | None:
        """The measurement, if the network is designed for it and not for the prediction."""
        return self.measurement if self.match_measurement else None

    def with_tower(self, tower: Tower) -> "Design":
        return replace(self, tower=tower, stub_ft=min(self.stub_ft, tower.height_ft))


# The paper's two stations, each as it was built.
EXAMPLES = {
    "paper-730": Design(
        name="The paper's 730 kHz station",
        tower=Tower(
            folds="apex",
            side_in=36,
            spacing_in=24,
            radius_in=0.125,
            height_ft=300,
            frequency_khz=730,
            loss_ohms=3.5,
            inductance_uh=2,
        ),
        stub_ft=160.08,
        network=NetworkSpec(phase_deg=-20.05, series="fixed", series_pf=1300),
    ),
    "paper-1310": Design(
        name="The paper's 1310 kHz station",
        tower=Tower(
            folds="side",
            side_in=48,
            spacing_in=48,
            radius_in=0.125,
            height_ft=400,
            frequency_khz=1310,
            loss_ohms=2,
            inductance_uh=0,
        ),
        stub_ft=145,
        network=NetworkSpec(mode="rp"),
        measurement=Measurement(
            "the paper's measurement",
            Sweep(
                np.array([1300.0, 1305, 1310, 1315, 1320]),
                np.array([10.5 - 398j, 11.6 - 380j, 13.2 - 360j, 14.0 - 370j, 26.8 - 350j]),
            ),
        ),
    ),
}
