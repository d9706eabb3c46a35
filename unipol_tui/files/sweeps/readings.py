"""What each reader hands back, and the arithmetic that they share."""

from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats

USUAL_REFERENCE_OHMS = 50.0
MOST_REFLECTION = 1.1  # a passive load reflects at most 1; a poor calibration adds a little


class Readings(NamedTuple):
    """An impedance that is not finite is an open circuit."""

    frequencies_khz: Floats
    impedances_ohms: Complexes
    form: str
    frequency_unit: str
    warnings: tuple[str, ...] = ()
    stubs_ft: Floats | None = None
    stubs_from_ground: bool = False


def from_polar(magnitudes: Floats, angles_deg: Floats) -> Complexes:
    return np.asarray(magnitudes * np.exp(1j * np.radians(angles_deg)))


def from_reflections(reflections: Complexes, reference_ohms: float | Complexes) -> Complexes:
    return np.asarray(reference_ohms * (1 + reflections) / (1 - reflections))
