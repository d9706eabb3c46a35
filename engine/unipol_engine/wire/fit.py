"""Fit what nobody knows about a real tower to readings, each unknown held by a prior."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import METRES_PER_FOOT, Tower
from unipol_engine.wire.antenna import LEAST_CLEARANCE, Antenna, antenna_of
from unipol_engine.wire.predictor import WirePredictor

# A reading's error: this share of R or X, and so many ohms more.
ERROR_SHARE, ERROR_R_OHMS, ERROR_X_OHMS = 0.02, 0.3, 1.0
_STARTING_HEIGHTS = (0.04, 0, 0.08, 0.13, 0.2, 0.3)
# In spreads of the prior: long enough that a change in the number of segments is lost in it.
_SLOPE_STEP = 0.1
_MOST_STEPS = 10


class Readings(NamedTuple):
    """One entry a point. Stubs are from the top."""

    stubs_ft: Floats
    frequencies_khz: Floats
    impedances_ohms: Complexes

    def where(self, kept: np.ndarray) -> "Readings":
        return Readings(self.stubs_ft[kept], self.frequencies_khz[kept], self.impedances_ohms[kept])

    @property
    def errors_ohms(self) -> Floats:
        """Of every R, then of every X."""
        floors_ohms = np.repeat([ERROR_R_OHMS, ERROR_X_OHMS], len(self.stubs_ft))
        return np.asarray(ERROR_SHARE * abs(_parts(self.impedances_ohms)) + floors_ohms)


class Unknowns(NamedTuple):
    """Undescribed top loading is part height and part hat. The last four are totals."""

    extra_height_share: float
    radius_factor: float
    top_spoke_m: float
    ground_ohms: float
    foot_ohms: float
    lead_uh: float
    shunt_pf: float


def _parts(ohms: Complexes) -> Floats:
    return np.concatenate([ohms.real, ohms.imag])


def _priors(tower: Tower, described: Antenna) -> Floats:
    """Rows: the means, the spreads, the least values and the greatest. Columns: `Unknowns`."""
    cage = described.cage
    widest = (cage.fold_distance_m - 2 * cage.fold_radius_m) / LEAST_CLEARANCE / cage.mast_radius_m
    radius = (1, 0.03) if tower.section == "round" else (0.35 / 0.37, 0.06 / 0.37)
    columns = {
        "extra_height_share": (0.04, 0.08, -0.25, 0.8),
        "radius_factor": (*radius, 0.4, widest),
        "top_spoke_m": (1, 1.5, 0.1, 15),
        "ground_ohms": (tower.loss_ohms, max(3, tower.loss_ohms / 2), 0, np.inf),
        "foot_ohms": (0, 1, 0, np.inf),
        "lead_uh": (tower.lead_uh + 2, 3, -np.inf, np.inf),
        "shunt_pf": (tower.shunt_pf + 15, 30, -np.inf, np.inf),
    }
    return np.array([columns[name] for name in Unknowns._fields]).T


def _antenna(described: Antenna, found: Unknowns) -> Antenna:
    cage, shrink = described.cage, 1 + min(0, found.extra_height_share)
    cage = replace(
        cage,
        height_m=cage.height_m * (1 + found.extra_height_share),
        skirt_m=cage.skirt_m and cage.skirt_m * shrink,
        upper_skirt_m=cage.upper_skirt_m and cage.upper_skirt_m * shrink,
        mast_radius_m=cage.mast_radius_m * found.radius_factor,
        hat_m=cage.hat_m + found.top_spoke_m,
    )
    lumped = replace(
        described.lumped,
        foot_ohms=found.foot_ohms,
        ground_ohms=found.ground_ohms,
        lead_uh=found.lead_uh,
        shunt_pf=found.shunt_pf,
    )
    return replace(described, cage=cage, lumped=lumped, metres_per_foot=METRES_PER_FOOT * shrink)


class Fit:
    """Least squares by damped Gauss-Newton steps. `progress` is told the share that is done.

    `attempt` counts down the starting heights from the most promising. It gives up early if a few
    steps leave it above `hopeless_cost`.
    """

    def __init__(
        self,
        tower: Tower,
        readings: Readings,
        progress: Callable[[float], None] = lambda _: None,
        hopeless_cost: float = np.inf,
        attempt: int = 0,
    ) -> None:
        self.readings, self._described = readings, antenna_of(tower)
        self._means, self._spreads, self._least, self._most = _priors(tower, self._described)
        starts = (np.append(height, self._means[1:]) for height in _STARTING_HEIGHTS)
        allowed = (start.clip(self._least, self._most) for start in starts)
        self._values = sorted(allowed, key=self._cost)[attempt]
        for step in range(_MOST_STEPS):
            progress(1 - 0.7 ** (step + 1))
            if not self._improve() or (step and self._cost(self._values) > hopeless_cost):
                break

    def _ohms(self, values: Floats, stubs_ft: Floats, khz: Floats) -> Complexes:
        antenna = _antenna(self._described, Unknowns(*values.tolist()))
        return WirePredictor(antenna).ohms(stubs_ft, khz)

    def _residuals(self, values: Floats) -> Floats:
        """In standard errors: the readings' R, their X, then the priors."""
        stubs_ft, khz, ohms = self.readings
        misses = _parts(self._ohms(values, stubs_ft, khz) - ohms) / self.readings.errors_ohms
        return np.concatenate([misses, (values - self._means) / self._spreads])

    def _cost(self, values: Floats) -> float:
        return float((self._residuals(values) ** 2).sum())

    def _slopes(self, function: Callable[[Floats], Floats]) -> Floats:
        """One column an unknown, per spread of its prior."""
        here = function(self._values)
        steps = (
            np.where(self._values + _SLOPE_STEP * self._spreads > self._most, -1, 1) * _SLOPE_STEP
        )
        moved = self._values + np.diag(steps * self._spreads)
        return np.asarray((np.array([function(each) for each in moved]) - here).T / steps)

    def _improve(self) -> bool:
        residuals, self._jacobian = self._residuals(self._values), self._slopes(self._residuals)
        cost, downhill = float(residuals @ residuals), -self._jacobian.T @ residuals
        free = np.where(downhill > 0, self._values < self._most, self._values > self._least)
        curvature = (self._jacobian.T @ self._jacobian)[np.ix_(free, free)]
        for damping in (0, 3, 30, 1000):
            step = np.zeros(len(free))
            step[free] = np.linalg.solve(curvature + damping * np.eye(free.sum()), downhill[free])
            step /= max(1, abs(step).max() / 2)
            trial = (self._values + step * self._spreads).clip(self._least, self._most)
            if (gain := cost - self._cost(trial)) > 0:
                self._values = trial
                return gain > 0.02 * (1 + cost)
        return False

    @property
    def unknowns(self) -> Unknowns:
        return Unknowns(*self._values.tolist())

    @property
    def tower(self) -> WirePredictor:
        return WirePredictor(_antenna(self._described, self.unknowns))

    @cached_property
    def cost(self) -> float:
        """Chi-squared, with the priors. It has one degree of freedom for each R and each X."""
        return self._cost(self._values)

    @cached_property
    def misses(self) -> Floats:
        """How many standard errors each point's R, or its X if that is worse, lies off the fit."""
        count = len(self.readings.stubs_ft)
        return np.asarray(
            abs(self._residuals(self._values)[: 2 * count]).reshape(2, -1).max(axis=0)
        )

    def errors_at(self, stub_ft: float) -> complex:
        """The standard errors of R and of X at the carrier, as one complex number."""
        place = np.array([stub_ft]), np.array([self._described.frequency_khz])
        slopes = self._slopes(lambda values: _parts(self._ohms(values, *place)))
        covariance = slopes @ np.linalg.solve(self._jacobian.T @ self._jacobian, slopes.T)
        return complex(*np.sqrt(np.diag(covariance)))
