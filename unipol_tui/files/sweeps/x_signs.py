"""Some analysers give the size of X alone: noticing that, and putting the sign back."""

from typing import NamedTuple

import numpy as np

from unipol_engine import InputError
from unipol_engine.arrays import Complexes, Floats
from unipol_tui.quantities import KHZ, MINUS_SIGNS, quoted, read_number

_SIGN_NAMES = {1: "positive", -1: "negative"}
_NOISE_OHMS = 3.0
_MOST_SWEEPS_EXAMINED = 1000


class SignRule(NamedTuple):
    """A rule that gives X the sign `above` from `crossing_khz` up, and the other one below."""

    above: int
    crossing_khz: float = 0.0

    def applied(self, frequencies_khz: Floats, ohms: Complexes) -> Complexes:
        """Return the impedances with the signs of this rule."""
        signs = np.where(frequencies_khz >= self.crossing_khz, self.above, -self.above)
        return np.asarray(ohms.real + 1j * signs * abs(ohms.imag))

    def __str__(self) -> str:
        above = _SIGN_NAMES[self.above]
        below = _SIGN_NAMES[-self.above]
        if not self.crossing_khz:
            return f"every X made {above}"
        return f"X made {below} below {self.crossing_khz:.10g} kHz and {above} above"

    def warnings(self, frequencies_khz: Floats, ohms: Complexes) -> list[str]:
        """Return a warning for each way in which the rule seems not to suit these points."""
        found = []
        if ((ohms.imag < 0) & (self.applied(frequencies_khz, ohms).imag > 0)).any():
            found.append("The file has signs of its own, and some negative X was made positive.")
        if self.crossing_khz and not (
            frequencies_khz.min() <= self.crossing_khz <= frequencies_khz.max()
        ):
            found.append(
                f"The sign of X is to change at {self.crossing_khz:.10g} kHz, which is outside "
                "the readings, so they all have one sign."
            )
        return found


def read_sign_rule(x_sign: str) -> SignRule:
    """Return the rule in "+", "-", or the frequency at which X rises through zero."""
    text = x_sign.translate(MINUS_SIGNS).strip()
    if text in ("+", "-"):
        return SignRule(1 if text == "+" else -1)
    try:
        khz = 0 if "j" in text.lower() else read_number(text, KHZ)
    except InputError:
        khz = 0
    if not 0 < abs(khz) < np.inf:
        raise InputError(
            "The sign of X must be +, -, or the frequency at which X rises through zero, like 1850 "
            f"or 1.85MHz (-1850 if it falls), not {quoted(x_sign)}. For tuning it may be unknown."
        )
    return SignRule(1 if khz > 0 else -1, abs(khz))


def _bounce_khz(khz: Floats, x_ohms: Floats) -> float | None:
    """Return where X comes down to zero and goes back up instead of crossing, if it does."""
    inner = x_ohms[1:-1]
    shoulders = np.minimum(
        np.maximum.accumulate(x_ohms)[:-2], np.maximum.accumulate(x_ohms[::-1])[::-1][2:]
    )
    slopes = np.diff(x_ohms) / np.diff(khz)
    falling = -slopes[:-1]
    rising = slopes[1:]
    dips = (falling >= 0) & (rising >= 0) & (shoulders > _NOISE_OHMS)
    # In a fine sweep a point lands next to zero.
    touches = (inner <= 1) & (inner <= 0.05 * shoulders)
    # In a coarse one, changing the sign on one side of the dip makes a straight line of it.
    straightens = np.zeros_like(dips)
    for side in (1, -1):
        left = (side * inner + x_ohms[:-2]) / np.diff(khz)[:-1]
        right = (x_ohms[2:] - side * inner) / np.diff(khz)[1:]
        straightens |= abs(left - right) < 0.2 * (left + right)
    steep = np.maximum(x_ohms[:-2], x_ohms[2:]) - inner > _NOISE_OHMS / 3
    found = dips & (touches | (straightens & steep))
    return float(khz[1:-1][found][0]) if found.any() else None


def _falls_like_a_capacitor(khz: Floats, ohms: Complexes) -> bool:
    """Return whether X falls as the size of a capacitor's reactance does.

    A true X falls only across a peak in R, and by no more than about that peak.
    """
    end = int(ohms.imag.argmin())
    r_ohms = ohms.real[: end + 1]
    x_ohms = ohms.imag[: end + 1]
    samples = x_ohms[np.unique(np.linspace(0, end, 6).round().astype(int))]
    if len(samples) < 3 or not (np.diff(samples) < 0).all() or x_ohms[0] < _NOISE_OHMS:
        return False
    if x_ohms[0] - x_ohms[-1] > max(1.5 * r_ohms.max(), _NOISE_OHMS):
        return True
    # A narrow sweep has no room to fall that far, but still falls at least as 1/f does.
    fast = x_ohms[-1] / x_ohms[0] <= (khz[0] / khz[end]) ** 0.7
    small = r_ohms.max() < x_ohms[-1] / 8
    steady = np.ptp(r_ohms) < (x_ohms[0] - x_ohms[-1]) / 3
    return bool(fast and small and steady and end >= 0.9 * (len(khz) - 1))


def unsigned_warning(frequencies_khz: Floats, ohms: Complexes, sweep_numbers: Floats) -> str | None:
    """Return a warning if X looks unsigned in any one sweep.

    `sweep_numbers` gives each row's sweep. All positive is no evidence: a folded unipole's X often
    is.
    """
    if (ohms.imag < 0).any():
        return None
    numbers, counts = np.unique(sweep_numbers, return_counts=True)
    for number in numbers[counts >= 3][:_MOST_SWEEPS_EXAMINED]:
        rows = (sweep_numbers == number) & np.isfinite(ohms)
        khz, first = np.unique(frequencies_khz[rows], return_index=True)
        if len(khz) < 3:
            continue
        sweep_ohms = ohms[rows][first]
        bounce_khz = _bounce_khz(khz, sweep_ohms.imag)
        if bounce_khz is not None:
            return (
                f"X may have no sign: it is never negative, and bounces off zero near "
                f"{bounce_khz:.7g} kHz. If it passes through zero there, give --x-sign "
                f"{bounce_khz:.7g} if it rises, or --x-sign=-{bounce_khz:.7g} if it falls."
            )
        if _falls_like_a_capacitor(khz, sweep_ohms):
            return (
                "X may have no sign: it is never negative, yet falls with frequency as the size of "
                "a capacitor's reactance does. If the load is capacitive, give --x-sign=-."
            )
    return None
