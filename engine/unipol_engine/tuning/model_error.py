"""The model's own error: what is left when no choice of the unknowns is quite the real tower.

It is a smooth random function of the stub's place and of frequency, after M. C. Kennedy and
A. O'Hagan's way of calibrating a computer model. It is added to an impedance's *level*.
"""

import math

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import feet_per_degree

# Above these a level grows as a logarithm, and below them in proportion.
_R_KNEE_OHMS = 6.0
_X_KNEE_OHMS = 60.0
# A level is held within this, so that a wild step of the search cannot overflow.
_MOST_LEVEL = 15
# The error changes over this many degrees of tower, and over this share of the frequency.
_LENGTH_DEG = 30.0
_LENGTH_SHARE = 0.15
# The error in X's level, as a share of that in R's.
X_SHARE = 0.5
# How large the error in R's level may be, and how often it is taken to be each.
SIZES = np.array([0.02, 0.05, 0.12, 0.3, 0.7])
SIZE_CHANCES = np.array([0.35, 0.3, 0.2, 0.12, 0.03])
USUAL_SIZE = 0.05


def level_of(ohms: Complexes) -> Complexes:
    """Return an impedance's level: asinh(R / 6) + j asinh(X / 60), with R and X in ohms.

    Levels are like logarithms, but allow 0 and negative values.
    """
    return np.arcsinh(ohms.real / _R_KNEE_OHMS) + 1j * np.arcsinh(ohms.imag / _X_KNEE_OHMS)


def ohms_of(level: Complexes) -> Complexes:
    """Return the impedance in ohms that has this level. It is the inverse of `level_of`."""
    r_level = np.clip(level.real, -_MOST_LEVEL, _MOST_LEVEL)
    x_level = np.clip(level.imag, -_MOST_LEVEL, _MOST_LEVEL)
    return np.asarray(_R_KNEE_OHMS * np.sinh(r_level) + 1j * _X_KNEE_OHMS * np.sinh(x_level))


def places_of(stubs_ft: Floats, khz: Floats, carrier_khz: float) -> Complexes:
    """Return each stub and frequency as a place in the complex plane.

    The plane is scaled so that the error changes by about its own size in a distance of 1.
    """
    along = stubs_ft / (_LENGTH_DEG * feet_per_degree(carrier_khz))
    return np.asarray(along + 1j * khz / (_LENGTH_SHARE * carrier_khz))


def correlation(places: Complexes, other_places: Complexes) -> Floats:
    """Return the error's correlation between places, with a row for each of `places`.

    It is Matern's 3/2 function, (1 + d) exp(-d), where d is sqrt(3) times the distance.
    """
    distances = math.sqrt(3) * abs(places[:, None] - other_places)
    return np.asarray((1 + distances) * np.exp(-distances))
