"""The band about the carrier in which the VSWR stays under 2."""

from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.network.circuit import Network
from unipol_engine.network.job import Job
from unipol_engine.network.ladder import vswr

EDGE_VSWR = 2.0
# The frequencies that are tried in each of the two passes towards an edge.
_STEPS = 400


class VswrBand(NamedTuple):
    """The frequencies between which the VSWR is under 2.

    An edge that was not found is where the sweep ends: the band reaches at least that far.
    """

    low_khz: float
    high_khz: float
    low_found: bool
    high_found: bool

    @property
    def width_khz(self) -> float:
        return self.high_khz - self.low_khz

    @property
    def complete(self) -> bool:
        """Whether both edges lie within the sweep."""
        return self.low_found and self.high_found


def _first_over(network: Network, job: Job, khz: Floats) -> int | None:
    """Return the index of the first frequency whose VSWR is over 2, or None if there is none."""
    inputs_ohms = network.input_impedance(khz, job.sweep.impedance_at(khz), job.losses)
    over = np.flatnonzero(vswr(inputs_ohms, job.resistance_ohms) > EDGE_VSWR)
    if not over.size:
        return None
    return int(over[0])


def _edge(network: Network, job: Job, end_khz: float) -> tuple[float, bool]:
    """Return the band's edge in kHz, going from the carrier to `end_khz`, and if it was found."""
    # The steps are closest near the carrier, and take in every point of the sweep.
    khz = job.carrier_khz + (end_khz - job.carrier_khz) * np.linspace(0, 1, _STEPS) ** 2
    known_khz = job.sweep.frequencies_khz
    khz = np.union1d(khz, known_khz[(khz.min() < known_khz) & (known_khz < khz.max())])
    if end_khz <= job.carrier_khz:
        khz = khz[::-1]
    index = _first_over(network, job, khz)
    if index is None:
        return end_khz, False
    # A second pass divides the step in which the edge lies.
    fine_khz = np.linspace(khz[max(index - 1, 0)], khz[index], _STEPS)
    index = _first_over(network, job, fine_khz)
    if index is None:
        index = -1
    return float(fine_khz[index]), True


def bandwidth_of(network: Network, job: Job) -> VswrBand:
    """Return the band of 2:1 VSWR, with the parts' losses. The carrier must lie within it."""
    known_khz = job.sweep.frequencies_khz
    lowest_khz = min(float(known_khz[known_khz > 0][0]), job.load.low_khz)
    low_khz, low_found = _edge(network, job, lowest_khz)
    high_khz, high_found = _edge(network, job, float(known_khz[-1]))
    return VswrBand(low_khz, high_khz, low_found, high_found)
