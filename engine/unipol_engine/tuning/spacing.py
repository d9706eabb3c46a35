"""The spacing that gives the target, for a stub that cannot be moved or a target out of reach."""

from typing import NamedTuple

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from unipol_engine.arrays import Floats
from unipol_engine.checks import InputError
from unipol_engine.tuning.fitted_tower import FittedTower
from unipol_engine.tuning.model_error import level_of, ohms_of
from unipol_engine.tuning.progress import Progress
from unipol_engine.wire.solver import impedances

# The spacings that are tried, as multiples of the present one.
_LEAST_FACTOR = 1 / 3
_MOST_FACTOR = 3.0
_FACTORS = np.geomspace(_LEAST_FACTOR, _MOST_FACTOR, 7)
# No reading was taken at another spacing, so the range allows for this share of the change.
_DOUBTED_SHARE = 0.3


class Spacing(NamedTuple):
    """The spacing that gives the target with the stub at `stub_ft`, and the impedance to expect.

    An end of `range_in` that is None lies beyond the spacings that were tried.
    """

    stub_ft: float
    spacing_in: float
    range_in: tuple[float | None, float | None]
    impedance_ohms: complex


def _levels_by_spacing(
    fitted: FittedTower, stub_ft: float, progress: Progress
) -> tuple[list[float], list[complex]]:
    """Return the logarithm of each factor on the spacing that can be solved, and its level."""
    prior = fitted.fit.table.prior
    log_factors = []
    levels = []
    for number, factor in enumerate(_FACTORS.tolist()):
        progress(number / len(_FACTORS))
        try:
            antenna = prior.antenna(fitted.unknowns, factor)
            ohms = impedances(antenna, np.array([stub_ft]), prior.tower.frequency_khz)
        except InputError:  # the wires would touch the mast, or stand too far out for the model
            continue
        log_factors.append(np.log(factor))
        levels.append(level_of(ohms)[0])
    return log_factors, levels


def spacing_for(
    fitted: FittedTower, stub_ft: float, target_ohms: float, progress: Progress
) -> Spacing | None:
    """Return the spacing that gives the target resistance with the stub at `stub_ft`.

    The result is None if no spacing from a third of the present one to three times it does. The
    solver gives the change that a spacing makes, which is added to the fitted impedance.
    """
    tower = fitted.fit.table.prior.tower
    log_factors, levels = _levels_by_spacing(fitted, stub_ft, progress)
    if len(levels) < 2:
        return None
    r_curve = PchipInterpolator(log_factors, np.real(levels))
    x_curve = PchipInterpolator(log_factors, np.imag(levels))
    band = fitted.band(np.array([stub_ft]), np.array([tower.frequency_khz]))
    low, now, high = (level_of(each)[0] for each in band)
    wanted = float(level_of(np.array(target_ohms + 0j)).real)

    def log_factor_for(change: float) -> float | None:
        """Return the logarithm of the least factor that changes R's level by so much, or None."""

        def excess(log_factor: float | list[float]) -> Floats:
            return np.asarray(r_curve(log_factor) - r_curve(0) - change)

        above = excess(log_factors) > 0
        crossings = np.flatnonzero(above[:-1] != above[1:])
        roots = [brentq(excess, log_factors[n], log_factors[n + 1]) for n in crossings]
        return min(roots, key=abs, default=None)

    def spacing_in(log_factor: float) -> float:
        return tower.spacing_in * float(np.exp(log_factor))

    change = wanted - now.real
    best = log_factor_for(change)
    if best is None:
        return None
    doubt = np.hypot((high.real - low.real) / 2, _DOUBTED_SHARE * change)
    towards_wider = doubt * np.sign(r_curve(best, 1))
    least = log_factor_for(change - towards_wider)
    most = log_factor_for(change + towards_wider)
    least_in = None if least is None else spacing_in(least)
    most_in = None if most is None else spacing_in(most)
    x_level = now.imag + x_curve(best) - x_curve(0)
    ohms = ohms_of(np.array(wanted + 1j * x_level))
    return Spacing(stub_ft, spacing_in(best), (least_in, most_in), complex(ohms))
