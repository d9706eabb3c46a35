"""The heating and the crest of a modulated signal, for a network's parts and a skirt alike.

Each array has the axes part, sideband and tone, and the first tone is the carrier.
"""

import math

import numpy as np

from unipol_engine.arrays import Complexes, Floats


def worst_mean(squares: Floats, depth: float) -> Floats:
    """Return a mean power, or a mean squared current, under the worst tone.

    Each sideband has m / 2 of the carrier's drive, so the mean is carrier + (m^2 / 4) (high + low).
    """
    return np.asarray(squares[:, 0, 0] + depth**2 / 4 * squares.sum(axis=1).max(axis=1))


def rms_amps(amps: Complexes, depth: float) -> Floats:
    """Return each part's RMS current under its worst tone: the root of `worst_mean` of |I|^2."""
    return np.sqrt(worst_mean(amps.real**2 + amps.imag**2, depth))


def summed_peak_volts(volts: Complexes, depth: float) -> Floats:
    """Return the peak volts if the carrier and the worst tone's sidebands crested together.

    That is sqrt(2) (|carrier| + (m / 2) (|high| + |low|)), which is never below the true crest.
    """
    sizes = abs(volts)
    return np.asarray(math.sqrt(2) * (sizes[:, 0, 0] + depth / 2 * sizes.sum(axis=1).max(axis=1)))
