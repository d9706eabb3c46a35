"""The tower as its readings show it: its impedance anywhere, and how sure that is."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtr, softmax

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.caching import cached_property
from unipol_engine.checks import InputError
from unipol_engine.tower import TARGET_LIMIT, Stub
from unipol_engine.tuning import model_error
from unipol_engine.tuning.candidates import (
    SLOPE_STEP,
    CandidateTower,
    Fit,
    real_then_imaginary,
    surprise_of,
)
from unipol_engine.tuning.hookup import ERROR_SHARES, swr_of
from unipol_engine.tuning.model_error import SIZES, X_SHARE, level_of, ohms_of
from unipol_engine.tuning.progress import Progress
from unipol_engine.tuning.readings import USABLE_BAND, Point
from unipol_engine.tuning.unknowns import GROUND, UNKNOWN_COUNT, Unknowns
from unipol_engine.wire.antenna import Antenna

# A range leaves out this chance at each end, so that it holds nine times in ten.
_TAIL = 0.05
# The stubs, evenly spread over the skirt, between which a target is looked for.
_PROFILE_STUBS = 161
_PLACES_AT_ONCE = 256
# Frequencies that span less than this share of the carrier show no slope, and count as one.
_LEAST_SPAN = 0.005
# The fit is strained if an unknown is this many spreads from what was expected ...
_STRAINED_SCORE = 2.5
# ... or if the model's own error has to be this large.
_STRAINED_ERROR = 0.25
# Then, or with one frequency, a change that the model foretells is doubted by this share of itself.
_DOUBTED_SHARE = 0.35
# A reading of R = 0 is fair, but no antenna is lossless.
_LEAST_OHMS = 0.01
# A quantile is bisected so many times, and leaves out a law with less than this chance.
_BISECTIONS = 18
_LEAST_CHANCE = 1e-4


class ImpedanceRange(NamedTuple):
    """R and X at some places, and the limits that each lies between nine times in ten."""

    low_ohms: Complexes
    ohms: Complexes
    high_ohms: Complexes


class GroundLoss(NamedTuple):
    """The ground's loss, and the fit's own 5% and 95% limits for it.

    The limits are not calibrated. Readings at one frequency can leave the true loss outside them.
    """

    low_ohms: float
    ohms: float
    high_ohms: float


class FoundUnknowns(NamedTuple):
    """The likeliest tower's unknowns. `foot_ohms` is a loss in series with the feed."""

    extra_height_share: float
    radius_factor: float
    top_spoke_m: float
    ground_ohms: float
    foot_ohms: float
    lead_uh: float
    shunt_pf: float
    gap_factor: float
    taper: float


class FittedTower:
    """A `Predictor` that passes through the readings. Stubs are in feet from the top."""

    def __init__(self, fit: Fit) -> None:
        self.fit = fit
        self._described = fit.table.described
        self._carrier_khz = self._described.frequency_khz
        self._chances = softmax([each.log_evidence for each in fit.candidates])
        self._scores = np.array([each.scores for each in fit.candidates])
        # The chance of each candidate with each size of the model's error.
        self._sized_chances = softmax(
            np.concatenate([each.log_evidences for each in fit.candidates])
        )
        errors = np.array([each.errors for each in fit.candidates])
        count = len(fit.places)
        correlation = fit.error_covariance[:count, :count]
        at_points = errors[:, :count] + 1j * errors[:, count:]
        self._error_weights = np.linalg.solve(correlation, at_points.T).T

    @property
    def frequency_range_khz(self) -> tuple[float, float]:
        return self.fit.table.frequency_range_khz

    @cached_property
    def unknowns(self) -> Unknowns:
        """The likeliest candidate's unknowns, each in an array of one."""
        return self.fit.table.prior.unknowns(self._scores[0, :UNKNOWN_COUNT])

    @property
    def found(self) -> FoundUnknowns:
        """The likeliest candidate's unknowns as plain numbers, with its lengths at full size."""
        unknowns = self.unknowns
        return FoundUnknowns(
            extra_height_share=unknowns.size.item() - 1,
            radius_factor=(unknowns.radius_factor * unknowns.size).item(),
            top_spoke_m=(unknowns.top_spoke_m * unknowns.size).item(),
            ground_ohms=unknowns.ground_ohms.item(),
            foot_ohms=unknowns.series_ohms.item(),
            lead_uh=unknowns.lead_uh.item(),
            shunt_pf=unknowns.shunt_pf.item(),
            gap_factor=(unknowns.gap_factor * unknowns.size).item(),
            taper=unknowns.taper.item(),
        )

    @property
    def points(self) -> tuple[Point, ...]:
        """The points that were fitted."""
        return self.fit.misfit.points

    @property
    def worst_miss(self) -> float:
        """How many standard errors the furthest point lies from the fitted tower."""
        return float(abs(self.fit.candidates[0].linear.misses).max())

    @cached_property
    def antenna(self) -> Antenna:
        """The likeliest candidate's antenna, which lacks the model's own error.

        Its size and shape serve to interpolate the impedance. They do not measure the steel, so
        neither a field nor a stress may be taken from it.
        """
        return self.fit.table.prior.antenna(self.unknowns)

    @cached_property
    def ground_loss(self) -> GroundLoss:
        """The median of the ground's loss over all candidates, and its range.

        With the misses taken as linear, a score of spread s and slopes g is left with a variance
        of s^2 - s^4 g' C^-1 g, where C is the covariance of the misses before any reading.
        """
        means = []
        spreads = []
        for candidate in self.fit.candidates:
            before = candidate.cell.spreads[GROUND] ** 2
            shared = before * candidate.linear.by_score[:, GROUND]
            for size in SIZES:
                covariance = self.fit.covariance(candidate.cell, candidate.linear, size)
                means.append([candidate.scores[GROUND]])
                spreads.append([np.sqrt(before - shared @ np.linalg.solve(covariance, shared))])
        scores = np.zeros((3, UNKNOWN_COUNT))
        for row, wanted in enumerate((_TAIL, 0.5, 1 - _TAIL)):
            quantile = _quantile(np.array(means), np.array(spreads), self._sized_chances, wanted)
            scores[row, GROUND] = quantile[0]
        return GroundLoss(*self.fit.table.prior.unknowns(scores).ground_ohms.ravel().tolist())

    @property
    def one_frequency(self) -> bool:
        """Whether the readings span too little frequency to show a slope."""
        return bool(np.ptp(self.fit.misfit.khz) < _LEAST_SPAN * self._carrier_khz)

    @property
    def strained(self) -> bool:
        """Whether the readings fit only a tower that is far from the description."""
        best = self.fit.candidates[0]
        far_score = abs(best.scores[:UNKNOWN_COUNT]).max() > _STRAINED_SCORE
        return bool(far_score or best.error_size > _STRAINED_ERROR)

    def _correlation(self, stubs_ft: Floats, khz: Floats) -> Floats:
        """Return the correlation of the model's error between these places and the points."""
        places = model_error.places_of(stubs_ft, khz, self._carrier_khz)
        return model_error.correlation(places, self.fit.places)

    def _levels(self, stubs_ft: Floats, khz: Floats) -> Complexes:
        """Return each candidate's row of levels at these places, with the model's error."""
        errors = self._error_weights @ self._correlation(stubs_ft, khz).T
        return np.asarray(self.fit.levels(self._scores, stubs_ft, khz) + errors)

    def _check(self, stubs_ft: Floats, khz: Floats) -> None:
        """Refuse a stub that is off the skirt, or a frequency that is beyond the table."""
        low_khz, high_khz = self.frequency_range_khz
        for extreme_ft in (stubs_ft.min(), stubs_ft.max()):
            self._described.stub_limit.check(float(extreme_ft))
        for extreme_khz in (khz.min(), khz.max()):
            if not low_khz * (1 - 1e-9) <= extreme_khz <= high_khz * (1 + 1e-9):
                raise InputError(
                    f"The fitted tower is known within {USABLE_BAND:.0%} of "
                    f"{self._carrier_khz:g} kHz, not at {extreme_khz:g}."
                )

    def ohms(self, stub_ft: float | Floats, frequency_khz: float | Floats) -> Complexes:
        """Return the feed's impedance in ohms. Arrays broadcast.

        Its level is the mean of the candidates' levels, each weighted by its chance.
        """
        stubs_ft, khz = np.broadcast_arrays(
            np.asarray(stub_ft, float), np.asarray(frequency_khz, float)
        )
        shape = khz.shape
        stubs_ft = stubs_ft.ravel()
        khz = khz.ravel()
        ohms = np.empty(khz.size, dtype=complex)
        for first in range(0, khz.size, _PLACES_AT_ONCE):
            some = slice(first, first + _PLACES_AT_ONCE)
            self._check(stubs_ft[some], khz[some])
            ohms[some] = ohms_of(self._chances @ self._levels(stubs_ft[some], khz[some]))
        ohms.real = np.maximum(ohms.real, _LEAST_OHMS)
        return ohms.reshape(shape)

    def shown(self) -> tuple[Complexes, Floats]:
        """Return the impedance and the SWR that each instrument would show on this tower."""
        misfit = self.fit.misfit
        feed_ohms = ohms_of(self._levels(misfit.stubs_ft, misfit.khz)[0])
        ohms = misfit.shown_ohms(feed_ohms, self._scores[0, UNKNOWN_COUNT:])
        return ohms, swr_of(ohms)

    def _variances(self, candidate: CandidateTower, stubs_ft: Floats, khz: Floats) -> Floats:
        """Return one candidate's variances of R's levels and then of X's, at these places.

        There is a row for each size of the model's error. The readings leave v - k' C^-1 k of a
        variance v, where k is its covariance with the misses and C is the misses' own.
        """
        cell = candidate.cell
        scores = candidate.scores
        linear = candidate.linear
        # Row 0 is the candidate as it is, and each row after it moves one score.
        rows = scores + SLOPE_STEP * np.eye(len(scores) + 1, len(scores), -1)
        levels = real_then_imaginary(self.fit.levels(rows, stubs_ft, khz))
        by_score = ((levels[1:] - levels[0]) / SLOPE_STEP).T * cell.spreads
        shared_scores = by_score @ (linear.by_score * cell.spreads).T
        shares = np.diag([1, X_SHARE**2])
        shared_error = np.kron(shares, self._correlation(stubs_ft, khz)) @ linear.by_error.T
        own_error = np.repeat(np.diag(shares), len(khz))
        surprise = surprise_of(cell, scores, candidate.errors, linear)
        shifts = []
        variances = []
        for size in SIZES:
            shared = shared_scores + size**2 * shared_error
            gains = np.linalg.solve(self.fit.covariance(cell, linear, size), shared.T).T
            before = (by_score**2).sum(axis=1) + size**2 * own_error
            variances.append(before - (gains * shared).sum(axis=1))
            shifts.append(gains @ surprise)
        # Each size has an answer of its own, and their differences are doubt too.
        apart = np.array(shifts) - softmax(candidate.log_evidences) @ np.array(shifts)
        return np.asarray(np.maximum(variances, 0) + apart**2)

    def _added_variance(self, stubs_ft: Floats, khz: Floats, levels: Floats) -> Floats:
        """Return the variance that the fit cannot learn, in R's levels and then in X's.

        It comes from the instrument's scale and, where that is in doubt, from the model's slope.
        """
        share = min(ERROR_SHARES[point.hookup.instrument] for point in self.points)
        variance = np.full(len(levels), (share / 2) ** 2)
        if self.one_frequency or self.strained:
            read_ft = self.fit.misfit.stubs_ft
            nearest_ft = read_ft[abs(stubs_ft[:, None] - read_ft).argmin(axis=1)]
            change = levels - real_then_imaginary(level_of(self.ohms(nearest_ft, khz)))
            variance += (_DOUBTED_SHARE * change) ** 2
        return variance

    def band(
        self, stubs_ft: Floats, khz: Floats, progress: Progress = lambda _: None
    ) -> ImpedanceRange:
        """Return the impedance, and the limits that hold it nine times in ten, at these places.

        Each place is a stub with its frequency. Give no more than a few hundred.
        """
        ohms = self.ohms(stubs_ft, khz)
        middle = real_then_imaginary(level_of(ohms))
        variances = []
        for number, candidate in enumerate(self.fit.candidates):
            progress(number / len(self.fit.candidates))
            variances.append(self._variances(candidate, stubs_ft, khz))
        spreads = np.sqrt(np.concatenate(variances) + self._added_variance(stubs_ft, khz, middle))
        means = real_then_imaginary(self._levels(stubs_ft, khz)).repeat(len(SIZES), axis=0)
        progress(1)
        low = np.minimum(_quantile(means, spreads, self._sized_chances, _TAIL), middle)
        progress(1)
        high = np.maximum(_quantile(means, spreads, self._sized_chances, 1 - _TAIL), middle)
        return ImpedanceRange(_limit_ohms(low), ohms, _limit_ohms(high))

    @cached_property
    def _profile(self) -> tuple[Floats, Complexes]:
        tower = self.fit.table.prior.tower
        stubs_ft = np.linspace(tower.skirt_top_ft, tower.height_ft, _PROFILE_STUBS)
        return stubs_ft, self.ohms(stubs_ft, self._carrier_khz)

    def profile(self) -> tuple[Floats, Complexes]:
        """Return stubs that are spread over the skirt, and the carrier's impedance at each."""
        return self._profile

    def _stub(self, stub_ft: float) -> Stub:
        return Stub(float(stub_ft), complex(self.ohms(stub_ft, self._carrier_khz)))

    def solve_stubs(self, resistance_ohms: float) -> list[Stub]:
        """Return every stub that gives this resistance at the carrier, from the top down."""

        def excess_ohms(stub_ft: float) -> float:
            return self._stub(stub_ft).impedance_ohms.real - resistance_ohms

        stubs_ft, ohms = self.profile()
        above = ohms.real > TARGET_LIMIT.check(resistance_ohms)
        crossings = np.flatnonzero(above[:-1] != above[1:])
        return [self._stub(brentq(excess_ohms, *stubs_ft[n : n + 2], xtol=1e-6)) for n in crossings]

    def find_stub(self, resistance_ohms: float) -> Stub | None:
        """Return the highest inductive stub that gives this resistance, or None."""
        return next((stub for stub in self.solve_stubs(resistance_ohms) if stub.inductive), None)

    def reach(self) -> tuple[Stub, Stub]:
        """Return the stubs of the least and of the greatest resistance."""
        stubs_ft, ohms = self.profile()
        return self._stub(stubs_ft[ohms.real.argmin()]), self._stub(stubs_ft[ohms.real.argmax()])


def _limit_ohms(levels: Floats) -> Complexes:
    """Return the impedances whose levels are R's and then X's, with no R below 0."""
    r_levels, x_levels = np.split(levels, 2)
    ohms = ohms_of(r_levels + 1j * x_levels)
    ohms.real = np.maximum(ohms.real, 0)
    return ohms


def _quantile(means: Floats, spreads: Floats, chances: Floats, wanted: float) -> Floats:
    """Return, for each column, the value below which a mixture has the `wanted` chance.

    Each row is one normal law of the mixture. All the columns are bisected together.
    """
    kept = chances > _LEAST_CHANCE
    means = means[kept]
    spreads = spreads[kept]
    chances = chances[kept]
    low = (means - 3 * spreads).min(axis=0)
    high = (means + 3 * spreads).max(axis=0)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        too_low = chances @ ndtr((middle - means) / spreads) < wanted * chances.sum()
        low = np.where(too_low, middle, low)
        high = np.where(too_low, high, middle)
    return np.asarray((low + high) / 2)
