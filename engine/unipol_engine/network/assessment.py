"""Every figure for one network on one job, with its losses."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.network import ratings
from unipol_engine.network.bandwidth import EDGE_VSWR, VswrBand, bandwidth_of
from unipol_engine.network.buildable import impractical_parts
from unipol_engine.network.job import Job
from unipol_engine.network.networks import Network, Part
from unipol_engine.network.sidebands import Response, check_power_passes, response_of

DRIFT_PERCENT = 1.0
# Our own rules for "good enough".
LOPSIDED_DB = 2.0
LEAST_EFFICIENCY = 0.9
MOST_DRIFT_VSWR = 1.2

# The last three are a real part's: it bears more than its limit, or than its own rating.
Fault = Literal[
    "carrier", "vswr", "lopsided", "loss", "drift", "impractical", "voltage", "current", "heat"
]


class Duty(NamedTuple):
    """What a part or the antenna bears: at the carrier alone, and under its worst tone."""

    carrier_rms_amps: float
    carrier_peak_volts: float
    carrier_watts: float
    rms_amps: float
    peak_volts: float
    watts: float


class PartFigures(NamedTuple):
    """`drift_vswr` is what this part's drift by 1% alone does to a matched carrier."""

    part: Part
    duty: Duty
    drift_vswr: float


@dataclass(frozen=True)
class Assessment:
    """`response` is at the input; `high_watts` and `low_watts` reach the antenna, at 100%."""

    network: Network
    job: Job
    response: Response
    high_watts: float
    low_watts: float
    parts: tuple[PartFigures, ...]
    antenna: Duty

    @property
    def worst_vswr(self) -> float:
        """Of the carrier and both sidebands."""
        return max(self.response.worst_vswr, self.response.carrier_vswr)

    @property
    def efficiency(self) -> float:
        """At the carrier, from 0 to 1."""
        lost_watts = sum(each.duty.carrier_watts for each in self.parts)
        return self.antenna.carrier_watts / (self.antenna.carrier_watts + lost_watts)

    @property
    def imbalance_db(self) -> float:
        return abs(10 * math.log10(self.high_watts / self.low_watts))

    @property
    def peak_volts(self) -> float:
        """The highest across any part."""
        return max((each.duty.peak_volts for each in self.parts), default=0.0)

    @property
    def drift_vswr(self) -> float:
        return max((each.drift_vswr for each in self.parts), default=1.0)

    @cached_property
    def faults(self) -> tuple[Fault, ...]:
        job = self.job
        found: dict[Fault, bool] = {
            "carrier": self.response.carrier_vswr > job.carrier_vswr_limit,
            "vswr": job.is_am and self.response.worst_vswr > job.vswr_limit,
            "lopsided": job.is_am and self.imbalance_db > LOPSIDED_DB,
            "loss": self.efficiency < LEAST_EFFICIENCY,
            "drift": self.drift_vswr > MOST_DRIFT_VSWR,
            "impractical": self.network.origin != "built" and bool(impractical_parts(self.network)),
        }
        return tuple(fault for fault, present in found.items() if present)

    @property
    def good_enough(self) -> bool:
        return not self.faults

    @cached_property
    def bandwidth(self) -> VswrBand | None:
        """Of 2:1 VSWR. None if the carrier itself is over that."""
        if self.response.carrier_vswr > EDGE_VSWR:
            return None
        return bandwidth_of(self.network, self.job)


def drift_vswr(volt_amps_per_watt: Floats) -> Floats:
    """Where a matched ladder has resistance R, a stray reactance X gives this VSWR in X / R.

    For a part that drifts, X / R is the drift times its volt-amperes over the power.
    """
    half = volt_amps_per_watt * DRIFT_PERCENT / 200
    return np.asarray((half + np.hypot(1, half)) ** 2)


def assess(network: Network, job: Job) -> Assessment:
    """Every figure for these parts as they are. `design_for` adjusts a design for its losses."""
    driven = ratings.drive(network, job.channel, job.power_watts, job.losses)
    inputs_ohms, volts, amps, _ = driven
    three_ohms = inputs_ohms[(0, 0, 1), (-1, 0, -1)]
    response = response_of(three_ohms, job.load, job.resistance_ohms, job.power_watts)
    volt_amps = np.asarray(abs(volts * amps), dtype=float)
    antenna_watts = abs(amps[-1]) ** 2 * job.channel.impedances_ohms.real
    watts = np.array([*ratings.heat_watts(network, driven, job.losses), antenna_watts])
    check_power_passes(watts[-1, :, -1])
    columns = (
        abs(amps[:, 0, 0]),
        abs(volts[:, 0, 0]) * math.sqrt(2),
        watts[:, 0, 0],
        ratings.rms_amps(amps, job.depth),
        ratings.peak_volts(volts, job.depth),
        ratings.worst_mean(watts, job.depth),
    )
    *duties, antenna = map(Duty, *(column.tolist() for column in columns))
    drifts = drift_vswr(volt_amps[:, 0, 0] / job.power_watts).tolist()
    parts = tuple(map(PartFigures, network.parts, duties, drifts))
    high_watts, low_watts = (watts[-1, :, -1] / 4).tolist()
    return Assessment(network, job, response, high_watts, low_watts, parts, antenna)
