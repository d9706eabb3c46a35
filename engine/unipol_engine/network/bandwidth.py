"""The band about the carrier in which the VSWR stays under 2."""

from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.network.job import Job
from unipol_engine.network.ladder import vswr
from unipol_engine.network.networks import Network

EDGE_VSWR = 2.0
_STEPS = 400


class VswrBand(NamedTuple):
    """An edge that is not `found` is where the sweep ends: the band reaches at least that far."""

    low_khz: float
    high_khz: float
    low_found: bool
    high_found: bool

    @property
    def width_khz(self) -> float:
        return self.high_khz - self.low_khz

    @property
    def complete(self) -> bool:
        return self.low_found and self.high_found


def _edge(network: Network, job: Job, end_khz: float) -> tuple[float, bool]:
    def first_over(khz: Floats) -> int | None:
        inputs_ohms = network.input_impedance(khz, job.sweep.impedance_at(khz), job.losses)
        over = np.flatnonzero(vswr(inputs_ohms, job.resistance_ohms) > EDGE_VSWR)
        return int(over[0]) if over.size else None

    # Closest near the carrier, and through every point of the sweep.
    khz = job.carrier_khz + (end_khz - job.carrier_khz) * np.linspace(0, 1, _STEPS) ** 2
    known_khz = job.sweep.frequencies_khz
    khz = np.union1d(khz, known_khz[(khz.min() < known_khz) & (known_khz < khz.max())])
    khz = khz if end_khz > job.carrier_khz else khz[::-1]
    index = first_over(khz)
    if index is None:
        return end_khz, False
    khz = np.linspace(khz[max(index - 1, 0)], khz[index], _STEPS)
    index = first_over(khz)
    return float(khz[-1 if index is None else index]), True


def bandwidth_of(network: Network, job: Job) -> VswrBand:
    """For a network whose VSWR at the carrier is under 2."""
    known_khz = job.sweep.frequencies_khz
    lowest_khz = min(float(known_khz[known_khz > 0][0]), job.load.low_khz)
    low_khz, low_found = _edge(network, job, lowest_khz)
    high_khz, high_found = _edge(network, job, float(known_khz[-1]))
    return VswrBand(low_khz, high_khz, low_found, high_found)
