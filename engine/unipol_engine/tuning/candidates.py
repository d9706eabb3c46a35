"""The fit's search for the towers that, with some error of the model, would give the readings.

Quite different towers often fit alike. So the prior is cut into cells, the best tower in each is
found by least squares, and all of them are kept as candidates, each weighted by its evidence: the
chance that a tower from its cell gives these readings. docs/reference/tuning.md gives the method.
"""

import itertools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tuning import model_error
from unipol_engine.tuning.misfit import Misfit
from unipol_engine.tuning.model_error import SIZE_CHANCES, SIZES, USUAL_SIZE, X_SHARE
from unipol_engine.tuning.progress import Progress
from unipol_engine.tuning.tower_table import TowerTable
from unipol_engine.tuning.unknowns import GAP, LEAD, SIZE, TOP_LOAD, UNKNOWN_COUNT

# The change in a score, or in a level, over which a slope is measured.
SLOPE_STEP = 1e-5
_MOST_STEPS = 25
# The search ends when a step gains less than this share of the cost.
_SETTLED = 0.01
# A candidate with under this share of the best one's evidence is dropped.
_NEGLIGIBLE = 0.005
# Keeps the correlation of points that lie almost together from being singular.
_JITTER = 1e-8


class _Cut(NamedTuple):
    """Narrow normal curves that together make up one of spread 1."""

    centres: tuple[float, ...]
    shares: tuple[float, ...]
    spread: float


_IN_TWO = _Cut((-0.65, 0.65), (0.5, 0.5), 0.76)
_IN_THREE = _Cut((-1.25, 0, 1.25), (0.2, 0.6, 0.2), 0.62)
_IN_FIVE = _Cut((-2, -1, 0, 1, 2), (0.035, 0.24, 0.45, 0.24, 0.035), 0.5)


class _Cell(NamedTuple):
    """A part of the prior: the means and spreads of the scores, and its share of the whole."""

    means: Floats
    spreads: Floats
    share: float


def _cells(cuts: dict[int, _Cut], score_count: int) -> list[_Cell]:
    """Return every cell that comes of cutting some of the unknowns, each in its own way."""
    cells = []
    for choice in itertools.product(*(range(len(cut.centres)) for cut in cuts.values())):
        means = np.zeros(score_count)
        spreads = np.ones(score_count)
        share = 1.0
        for (unknown, cut), part in zip(cuts.items(), choice, strict=True):
            means[unknown] = cut.centres[part]
            spreads[unknown] = cut.spread
            share *= cut.shares[part]
        cells.append(_Cell(means, spreads, share))
    return cells


class LinearMisses(NamedTuple):
    """The misses at one tower, and their slopes by each score and by the model's error.

    The rows are every point's R, and then every point's X.
    """

    misses: Floats
    by_score: Floats
    by_error: Floats


class CandidateTower(NamedTuple):
    """The best tower in one cell.

    `errors` is the model's error at each point, in R and then in X. `log_evidences` and
    `chi_squares` have an entry for each size that the model's error may have.
    """

    cell: _Cell
    scores: Floats
    errors: Floats
    linear: LinearMisses
    log_evidences: Floats
    chi_squares: Floats
    log_evidence: float

    @property
    def error_size(self) -> float:
        """The size of the model's error that the readings suggest."""
        chances = np.exp(self.log_evidences - self.log_evidence)
        return math.exp(chances @ np.log(SIZES))


def real_then_imaginary(values: Complexes) -> Floats:
    """Return the real parts, and then the imaginary ones, along the last axis."""
    return np.concatenate([values.real, values.imag], axis=-1)


class FitProblem:
    """Some points to be fitted: their misses for any tower, and the best tower in any cell.

    `still_wanted` is called often, and may raise to cancel.
    """

    def __init__(self, table: TowerTable, misfit: Misfit, still_wanted: Callable[[], None]) -> None:
        self.table = table
        self.misfit = misfit
        self._still_wanted = still_wanted
        self.score_count = UNKNOWN_COUNT + misfit.score_count
        self.places = model_error.places_of(
            misfit.stubs_ft, misfit.khz, table.described.frequency_khz
        )
        correlation = model_error.correlation(self.places, self.places)
        correlation += _JITTER * np.eye(len(correlation))
        # The covariance of the model's error at the points, if its size is 1.
        self.error_covariance = np.kron(np.diag([1, X_SHARE**2]), correlation)
        self._error_root = np.linalg.cholesky(self.error_covariance)

    def levels(self, scores: Floats, stubs_ft: Floats, khz: Floats) -> Complexes:
        """Return the model's levels, without its error, with a row for each row of scores."""
        unknowns = self.table.prior.unknowns(scores[..., :UNKNOWN_COUNT])
        return model_error.level_of(self.table.ohms(unknowns, stubs_ft, khz))

    def _linear(self, scores: Floats, errors: Floats) -> LinearMisses:
        """Return the misses and their slopes, from one look in the table."""
        misfit = self.misfit
        count = len(self.places)
        self._still_wanted()
        # Row 0 is the tower as it is. Row 1 moves the error in every R, and row 2 that in every X.
        # Each row after those moves one score.
        rows = scores + SLOPE_STEP * np.eye(len(scores) + 3, len(scores), -3)
        levels = self.levels(rows, misfit.stubs_ft, misfit.khz)
        levels += errors[:count] + 1j * errors[count:]
        levels[1] += SLOPE_STEP
        levels[2] += 1j * SLOPE_STEP
        misses = real_then_imaginary(misfit.misses(levels, rows[:, UNKNOWN_COUNT:]))
        slopes = (misses[1:] - misses[0]) / SLOPE_STEP
        own_point = np.tile(np.eye(count), (2, 1))
        by_error = np.hstack([slopes[0][:, None] * own_point, slopes[1][:, None] * own_point])
        return LinearMisses(misses[0], slopes[2:].T, by_error)

    def candidate(self, cell: _Cell, start: Floats, error_size: float) -> CandidateTower:
        """Return the best tower in a cell, searching from the scores at `start`.

        It minimises the sum of the squares of the misses, the scores and the model's errors, each
        in units of its own spread.
        """
        count = len(start)
        error_root = error_size * self._error_root
        last: dict[bytes, LinearMisses] = {}

        def unpacked(values: Floats) -> tuple[Floats, Floats]:
            return cell.means + cell.spreads * values[:count], error_root @ values[count:]

        def linear(values: Floats) -> LinearMisses:
            # The search asks for the residuals and the slopes of one place in turn.
            key = values.tobytes()
            if key not in last:
                last.clear()
                last[key] = self._linear(*unpacked(values))
            return last[key]

        def residuals(values: Floats) -> Floats:
            return np.concatenate([linear(values).misses, values])

        def slopes(values: Floats) -> Floats:
            _, by_score, by_error = linear(values)
            of_misses = np.hstack([by_score * cell.spreads, by_error @ error_root])
            return np.vstack([of_misses, np.eye(len(values))])

        first = np.append((start - cell.means) / cell.spreads, np.zeros(len(error_root)))
        best = least_squares(
            residuals, first, slopes, method="lm", x_scale=1, ftol=_SETTLED, max_nfev=_MOST_STEPS
        )
        scores, errors = unpacked(best.x)
        found = linear(best.x)
        # A search that stopped short gets no credit for what its slopes only promise.
        surprise = surprise_of(cell, scores, errors, found)
        promised = np.linalg.solve(self.covariance(cell, found, error_size), surprise) @ surprise
        return self._weighed(cell, scores, errors, found, shortfall=2 * best.cost - promised)

    def glance(self, tower_scores: Floats) -> float:
        """Return the logarithm of the points' evidence, roughly, for a tower much like this one."""
        (cell,) = _cells({}, self.score_count)
        scores = np.append(tower_scores[:UNKNOWN_COUNT], np.zeros(self.misfit.score_count))
        errors = np.zeros(2 * len(self.places))
        return self._weighed(cell, scores, errors, self._linear(scores, errors)).log_evidence

    def covariance(self, cell: _Cell, linear: LinearMisses, error_size: float) -> Floats:
        """Return the covariance of the misses before any reading.

        C = S S' + size^2 E K E' + I. S is the slopes by the scores, times their spreads; E is the
        slopes by the model's error, whose own covariance is K; and I is the instrument's share.
        """
        by_score = linear.by_score * cell.spreads
        from_model = linear.by_error @ self.error_covariance @ linear.by_error.T
        return by_score @ by_score.T + error_size**2 * from_model + np.eye(len(by_score))

    def _weighed(
        self,
        cell: _Cell,
        scores: Floats,
        errors: Floats,
        linear: LinearMisses,
        shortfall: float = 0,
    ) -> CandidateTower:
        """Return a tower as a candidate, with its evidence for each size of the model's error.

        With the misses taken as linear, the surprise s follows a normal law of covariance C, so log
        evidence = log(prior chance) - (s' C^-1 s + log det C) / 2.
        """
        surprise = surprise_of(cell, scores, errors, linear)
        covariances = np.array([self.covariance(cell, linear, size) for size in SIZES])
        chi_squares = np.linalg.solve(covariances, surprise) @ surprise + shortfall
        log_volumes = np.linalg.slogdet(covariances).logabsdet
        log_evidences = np.log(cell.share * SIZE_CHANCES) - (chi_squares + log_volumes) / 2
        total = float(np.logaddexp.reduce(log_evidences))
        return CandidateTower(cell, scores, errors, linear, log_evidences, chi_squares, total)


def surprise_of(cell: _Cell, scores: Floats, errors: Floats, linear: LinearMisses) -> Floats:
    """Return how far the readings are from the tower at the cell's centre, in standard errors.

    The misses are taken as linear in the scores and in the model's errors.
    """
    moved = linear.by_score @ (scores - cell.means) + linear.by_error @ errors
    return np.asarray(moved - linear.misses)


def _worth_keeping(candidates: list[CandidateTower], least_share: float) -> list[CandidateTower]:
    """Return the candidates with at least this share of the best one's evidence, best first."""
    ranked = sorted(candidates, key=lambda each: -each.log_evidence)
    least = ranked[0].log_evidence + math.log(least_share)
    return [each for each in ranked if each.log_evidence >= least]


class Fit(FitProblem):
    """The candidates for some points, best first. `progress` gets the share that is done.

    A `quick` fit has fewer cells. It serves to weigh a suspected mistake.
    """

    def __init__(
        self, table: TowerTable, misfit: Misfit, progress: Progress, quick: bool = False
    ) -> None:
        self._done = 0.0
        super().__init__(table, misfit, lambda: progress(self._done))
        if quick:
            cuts = {SIZE: _IN_THREE}
        elif misfit.ambiguous:
            cuts = {SIZE: _IN_FIVE, GAP: _IN_THREE, LEAD: _IN_TWO}
        else:
            cuts = {SIZE: _IN_FIVE, TOP_LOAD: _IN_TWO}
        cells = _cells(cuts, self.score_count)
        found = []
        for number, cell in enumerate(cells):
            self._done = 0.8 * number / len(cells)
            found.append(self.candidate(cell, cell.means, USUAL_SIZE))
        # The search assumed an error of the usual size. Search again where it proved far larger.
        for number, candidate in enumerate(_worth_keeping(found, _NEGLIGIBLE**2)):
            self._done = 0.8 + 0.2 * number / len(cells)
            if candidate.error_size > 2 * USUAL_SIZE:
                again = self.candidate(candidate.cell, candidate.scores, candidate.error_size)
                found = [again if each is candidate else each for each in found]
        self.candidates = _worth_keeping(found, _NEGLIGIBLE)
        log_evidences = [candidate.log_evidence for candidate in self.candidates]
        self.log_evidence = float(np.logaddexp.reduce(log_evidences))
