"""The two array types of the engine's annotations: real and complex, of any shape."""

import numpy as np
from numpy import ndarray

Floats = ndarray[tuple[int, ...], np.dtype[np.float64]]
Complexes = ndarray[tuple[int, ...], np.dtype[np.complex128]]
