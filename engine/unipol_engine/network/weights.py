"""The points by which networks are ranked. Fewer are better.

The weights are our own. docs/tuning-unit.md lists them, under "The ranking".
"""

import math
from typing import Literal

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.network.job import Job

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
