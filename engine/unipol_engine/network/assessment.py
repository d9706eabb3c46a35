"""Every figure for one network on one job, with its losses, and the points that it costs.

The rules and the weights are our own. docs/reference/tuning-unit.md lists them, under "The
ranking".
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.caching import cached_property
from unipol_engine.modulation import rms_amps, worst_mean
from unipol_engine.network import stresses
from unipol_engine.network.circuit import Network, Part, impractical_parts
from unipol_engine.network.job import Job
from unipol_engine.network.sidebands import Response, check_power_passes, response_of
from unipol_engine.network.vswr_band import EDGE_VSWR, VswrBand, bandwidth_of

# The change in one part's value by which a network's steadiness is judged.
DRIFT_PERCENT = 1.0
# Our own rules for "good enough".
LOPSIDED_DB = 2.0
LEAST_EFFICIENCY = 0.9
MOST_DRIFT_VSWR = 1.2

# The ways in which a network can fall short. "voltage", "current" and "heat" say that a real part
# bears more than its limit, or than its own rating. "cover" says that the unit falls short at
# another frequency that it must be set to.
Fault = Literal[
    "carrier",
    "vswr",
    "lopsided",
    "loss",
    "drift",
    "impractical",
    "voltage",
    "current",
    "heat",
    "cover",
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
    """One part, what it bears, and the VSWR of a matched carrier if it alone drifts by 1%."""

    part: Part
    duty: Duty
    drift_vswr: float


@dataclass(frozen=True)
class Assessment:
    """The figures of one network on one job.

    `response` is taken at the input. `high_watts` and `low_watts` are the sideband powers that
    reach the antenna at 100% modulation.
    """

    network: Network
    job: Job
    response: Response
    high_watts: float
    low_watts: float
    parts: tuple[PartFigures, ...]
    antenna: Duty

    @property
    def worst_vswr(self) -> float:
        """The highest VSWR among the carrier and both sidebands."""
        return max(self.response.worst_vswr, self.response.carrier_vswr)

    @property
    def efficiency(self) -> float:
        """The share of the carrier's power that reaches the antenna, from 0 to 1."""
        lost_watts = sum(each.duty.carrier_watts for each in self.parts)
        return self.antenna.carrier_watts / (self.antenna.carrier_watts + lost_watts)

    @property
    def imbalance_db(self) -> float:
        """How far apart the two sidebands' powers are at the antenna."""
        return abs(10 * math.log10(self.high_watts / self.low_watts))

    @property
    def peak_volts(self) -> float:
        """The highest peak voltage across any part."""
        return max((each.duty.peak_volts for each in self.parts), default=0.0)

    @property
    def drift_vswr(self) -> float:
        """The VSWR of a matched carrier if the most critical part drifts by 1%."""
        return max((each.drift_vswr for each in self.parts), default=1.0)

    @cached_property
    def faults(self) -> tuple[Fault, ...]:
        """The rules for "good enough" that the network breaks, its parts' ratings aside."""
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
        """The band of 2:1 VSWR, or None if the carrier's own VSWR is over 2."""
        if self.response.carrier_vswr > EDGE_VSWR:
            return None
        return bandwidth_of(self.network, self.job)


def drift_vswr(volt_amps_per_watt: Floats) -> Floats:
    """Return the VSWR of a matched network after one part drifts by 1%.

    A stray reactance X, at a place where the resistance is R, gives a VSWR of (h + sqrt(1 +
    h^2))^2, with h = X / 2R. For a part that drifts, X / R is the drift times the part's
    volt-amperes over the power.
    """
    half = volt_amps_per_watt * DRIFT_PERCENT / 200
    return np.asarray((half + np.hypot(1, half)) ** 2)


def _duties(driven: stresses.Drive, watts: Floats, depth: float) -> list[Duty]:
    """Return what each part bears, and last what the antenna bears."""
    # The columns are in the order of a Duty's fields.
    columns = (
        abs(driven.amps[:, 0, 0]),
        abs(driven.volts[:, 0, 0]) * math.sqrt(2),
        watts[:, 0, 0],
        rms_amps(driven.amps, depth),
        stresses.peak_volts(driven.volts, depth),
        worst_mean(watts, depth),
    )
    return [Duty(*row) for row in np.transpose(columns).tolist()]


def assess(network: Network, job: Job) -> Assessment:
    """Return every figure for these parts, as they are set.

    Nothing is adjusted here. It is `design_for` that corrects a design for its losses.
    """
    driven = stresses.drive(network, job.channel, job.power_watts, job.losses)
    inputs_ohms = driven.input_ohms
    high_carrier_low_ohms = np.array([inputs_ohms[0, -1], inputs_ohms[0, 0], inputs_ohms[1, -1]])
    response = response_of(high_carrier_low_ohms, job.load, job.resistance_ohms, job.power_watts)

    antenna_watts = abs(driven.amps[-1]) ** 2 * job.channel.impedances_ohms.real
    edge_watts = antenna_watts[:, -1]
    check_power_passes(edge_watts)
    # At 100% modulation a sideband has half of the carrier's drive, and so a quarter of its power.
    high_watts, low_watts = (edge_watts / 4).tolist()

    watts = np.array([*stresses.heat_watts(network, driven, job.losses), antenna_watts])
    *duties, antenna = _duties(driven, watts, job.depth)
    volt_amps = np.asarray(abs(driven.volts * driven.amps), dtype=float)
    drifts = drift_vswr(volt_amps[:, 0, 0] / job.power_watts).tolist()
    parts = tuple(map(PartFigures, network.parts, duties, drifts))
    return Assessment(network, job, response, high_watts, low_watts, parts, antenna)


# Each of these costs a network one point.
_VSWR_FACTOR = 1.05
_LOSS_DB = 0.1
_IMBALANCE_DB = 1.0
_VOLTAGE_FACTOR = 2.0
_DRIFT_VSWR_FACTOR = 1.1
_PARTS = 4

Merit = Literal["vswr", "loss", "symmetry", "voltage", "drift", "parts"]


def points(
    job: Job,
    *,
    worst_vswr: float | Floats,
    efficiency: float | Floats,
    imbalance_db: float | Floats,
    peak_volts: float | Floats,
    drift_vswr: float | Floats,
    part_count: int,
) -> dict[Merit, float | Floats]:
    """Return the points that each merit costs, for one network or for arrays of them.

    A ratio, such as a VSWR, costs log(ratio) / log(factor) points. Any other figure costs a
    point for each multiple of its weight. Amateurs have no sidebands, and so no symmetry.
    """
    # Voltage is free up to what the line or the antenna has on it in any case.
    ohms = job.load.carrier_ohms
    parallel_ohms = max(job.resistance_ohms, abs(ohms) ** 2 / ohms.real)
    free_volts = math.sqrt(2 * job.power_watts * parallel_ohms) * (1 + job.depth)
    voltage_ratio = np.maximum(peak_volts / free_volts, 1)
    loss_db = -10 * np.log10(efficiency)
    return {
        "vswr": np.log(worst_vswr) / math.log(_VSWR_FACTOR),
        "loss": loss_db / _LOSS_DB,
        "symmetry": imbalance_db / _IMBALANCE_DB if job.is_am else 0.0,
        "voltage": np.log(voltage_ratio) / math.log(_VOLTAGE_FACTOR),
        "drift": np.log(drift_vswr) / math.log(_DRIFT_VSWR_FACTOR),
        "parts": part_count / _PARTS,
    }
