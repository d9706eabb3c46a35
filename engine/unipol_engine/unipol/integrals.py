"""Sine and cosine integrals: as UNIPOL computed them, and as they really are."""

import numpy as np

from unipol_engine.arrays import Floats

# Abramowitz & Stegun 5.2.38 has x**6 here. The printouts need x**7: see
# docs/reference/model-1985.md.
SLIPPED_POWER = 7


def sici_1985(x: Floats) -> tuple[Floats, Floats]:
    """Return Si(x) and Ci(x) for x >= 1 as UNIPOL computed them, with its typing slip.

    Si = pi / 2 - f cos x - g sin x, and Ci = f sin x - g cos x. The functions f and g are
    Abramowitz and Stegun's rational approximations 5.2.38 and 5.2.39. The slip is in the
    denominator of f.
    """
    x2 = x * x
    x4 = x2 * x2
    x6 = x2 * x4
    x8 = x4 * x4
    slipped = {6: x6, 7: x * x2 * x4}[SLIPPED_POWER]
    f = (x8 + 38.027264 * x6 + 265.187033 * x4 + 335.677320 * x2 + 38.102495) / (
        x * (x8 + 40.021433 * slipped + 322.624911 * x4 + 570.236280 * x2 + 157.105423)
    )
    g = (x8 + 42.242855 * x6 + 302.757865 * x4 + 352.018498 * x2 + 21.821899) / (
        x2 * (x8 + 48.196927 * x6 + 482.485984 * x4 + 1114.978885 * x2 + 449.690326)
    )
    sin = np.sin(x)
    cos = np.cos(x)
    si = np.pi / 2 - f * cos - g * sin
    ci = f * sin - g * cos
    return si, ci


def sici_true(x: Floats) -> tuple[Floats, Floats]:
    """Return the true Si(x) and Ci(x), for the corrected model."""
    from scipy.special import sici  # slow to import, and the 1985 model does without

    si, ci = sici(x)
    return si, ci
