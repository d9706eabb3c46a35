"""The usual mistakes in taking a reading, and the chance that one was made.

A *story* is one mistake in some of the points. The points are fitted again with it mended, and its
evidence is weighed against that for the points as they stand.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import chdtri, softmax

from unipol_engine.tuning.candidates import Fit, FitProblem, real_then_imaginary, surprise_of
from unipol_engine.tuning.hookup import HOOKUP_LIMITS, LIGHT_FT_PER_S
from unipol_engine.tuning.misfit import Misfit
from unipol_engine.tuning.model_error import SIZES, level_of
from unipol_engine.tuning.progress import Progress, stage
from unipol_engine.tuning.readings import Point, same_place
from unipol_engine.tuning.unknowns import UNKNOWN_COUNT

Kind = Literal["sign", "end", "point", "cable", "capacitor", "unknown"]

# How often each kind of mistake is taken to be made.
_CHANCE_OF_EACH = 0.03
# A mistyped value lands anywhere within some 100 standard errors, in R or in X.
_LOG_DENSITY_OF_A_SLIP = math.log(math.sqrt(2 * math.pi) / 100)
# Cables are tried up to this many degrees long. A half wave more looks much the same.
_CABLE_DEG = np.arange(3.0, 178, 1.5)
_CABLE_SPREAD_DEG = 5.0
_CABLES_TRIED = 2
# Short cables are the commoner: the chance of a length falls off over this many degrees.
_USUAL_CABLE_DEG = 45
# Under this reactance, or this SWR, a reading looks as if a series capacitor had dipped it.
_DIPPED_OHMS = 40
_DIPPED_SWR = 3
# The fit spreads an unknown capacitor over some 750 ohms, where a dipped one keeps to about 80.
_LOG_GAIN_OF_A_DIP = math.log(750 / 80)
# A cable's length is guessed from the last few points, against so many towers from the prior.
_CABLE_POINTS = 5
_TOWERS_DRAWN = 200
# A point may be mistyped if it is this many standard errors from where the others would put it.
_SLIP_MISS = 2.5
# Only so many stories are fitted, and none whose logarithm of evidence looks this far behind.
_MOST_STORIES = 3
_HOPELESS = 6.0
# Points fit nothing if their chi-squared would be passed less often than this.
_RARELY = 1e-3


class Mistake(NamedTuple):
    """A mistake that would explain the readings, and the chance that it was made.

    `points` are those that it is in, and `mended` all the points with it put right. `coax_ft` is
    the length of an unmentioned cable. The kind "unknown" says that nothing explains the points;
    it names the one that is furthest off, and mends nothing.
    """

    kind: Kind
    points: tuple[Point, ...]
    mended: tuple[Point, ...]
    chance: float = 0.0
    coax_ft: float = 0.0
    length_spread_ft: float = 0.0

    def misfit(self, carrier_khz: float) -> Misfit:
        """Return the mended points, ready to be fitted."""
        return Misfit(self.mended, carrier_khz, self.length_spread_ft)


class _Story(NamedTuple):
    """A mistake, with the logarithm of its chance before the readings are looked at."""

    mistake: Mistake
    log_chance: float
    misfit: Misfit


def _lone_misses(fit: Fit) -> list[float]:
    """Return how many standard errors each point lies from where the others would put it."""
    best = fit.candidates[0]
    precision = np.linalg.inv(fit.covariance(best.cell, best.linear, SIZES[1]))
    surprise = surprise_of(best.cell, best.scores, best.errors, best.linear)
    misses = precision @ surprise / np.sqrt(np.diag(precision))
    return list(abs(misses).reshape(2, -1).max(axis=0))


def worst_point(fit: Fit) -> Point:
    """Return the point that lies furthest from where the others would put it."""
    return fit.misfit.points[int(np.argmax(_lone_misses(fit)))]


def fits_nothing(fit: Fit) -> bool:
    """Return whether the points are too far off, even with the largest error of the model.

    They are if their least chi-squared is beyond its 99.9th percentile.
    """
    freedom = sum(1 if point.ohms is None else 2 for point in fit.misfit.points)
    least = min(candidate.chi_squares.min() for candidate in fit.candidates)
    return bool(least > chdtri(freedom, _RARELY))


def _suspects(fit: Fit) -> list[tuple[Point, ...]]:
    """Return the sets of points that a mistake may be in.

    The first is all of them. If there are several stubs, the points at the worst one and those at
    the last one follow.
    """
    points = fit.misfit.points
    suspects = [points]
    for stub_ft in (worst_point(fit).stub_ft, points[-1].stub_ft):
        at_stub = tuple(point for point in points if same_place(point.stub_ft, stub_ft))
        if at_stub not in suspects:
            suspects.append(at_stub)
    return suspects


def _replaced(points: Sequence[Point], changes: dict[Point, Point]) -> tuple[Point, ...]:
    """Return the points, with some of them changed."""
    return tuple(changes.get(point, point) for point in points)


def _cable_lengths_ft(fit: Fit, suspects: tuple[Point, ...], ft_per_deg: float) -> list[float]:
    """Return the lengths of cable that bring the points nearest to towers drawn from the prior."""
    points = suspects[-_CABLE_POINTS:]
    stubs_ft = np.array([point.stub_ft for point in points])
    khz = np.array([point.khz for point in points])
    ohms = np.array([point.ohms for point in points])
    scores = np.random.default_rng(0).standard_normal((_TOWERS_DRAWN, UNKNOWN_COUNT))
    crowd = real_then_imaginary(fit.levels(scores, stubs_ft, khz))
    covariance = np.cov(crowd.T) + 0.1**2 * np.eye(crowd.shape[1])
    lengths_ft = _CABLE_DEG * ft_per_deg
    hookup = suspects[0].hookup
    load_ohms = hookup.along_coax(ohms, khz, -lengths_ft[:, None])
    feed_ohms = np.column_stack(
        [point.hookup.behind_capacitors(load_ohms[:, n], khz[n]) for n, point in enumerate(points)]
    )
    apart = real_then_imaginary(level_of(feed_ohms)) - crowd.mean(axis=0)
    distances = (apart * np.linalg.solve(covariance, apart.T).T).sum(axis=1)
    # The nearest lengths are taken first, passing over any that is much like one already taken.
    chosen: list[int] = []
    for index in np.argsort(distances).tolist():
        if all(abs(_CABLE_DEG[index] - _CABLE_DEG[n]) > 2 * _CABLE_SPREAD_DEG for n in chosen):
            chosen.append(index)
    return [float(lengths_ft[index]) for index in chosen[:_CABLES_TRIED]]


def _cables(fit: Fit, suspects: tuple[Point, ...]) -> Iterator[tuple[Mistake, float]]:
    """Yield an unmentioned cable of each likely length, with the logarithm of its chance."""
    wavelength_ft = LIGHT_FT_PER_S / (fit.table.described.frequency_khz * 1e3)
    ft_per_deg = suspects[0].hookup.coax_vf * wavelength_ft / 360
    share = math.sqrt(2 * math.pi) * _CABLE_SPREAD_DEG / _USUAL_CABLE_DEG
    for length_ft in _cable_lengths_ft(fit, suspects, ft_per_deg):
        length_ft = min(length_ft, HOOKUP_LIMITS["coax_ft"].high)
        cabled = {}
        for point in suspects:
            cabled[point] = point._replace(hookup=replace(point.hookup, coax_ft=length_ft))
        mistake = Mistake(
            "cable",
            suspects,
            _replaced(fit.misfit.points, cabled),
            coax_ft=length_ft,
            length_spread_ft=_CABLE_SPREAD_DEG * ft_per_deg,
        )
        yield mistake, math.log(share) - length_ft / ft_per_deg / _USUAL_CABLE_DEG


def _looks_dipped(points: tuple[Point, ...]) -> bool:
    """Return whether X is as small as a series capacitor would make it, with none mentioned."""
    if any(point.hookup.capacitor_pf or point.hookup.unknown_capacitor for point in points):
        return False
    for point in points:
        if point.swr is not None and point.swr < _DIPPED_SWR:
            return True
        if point.ohms is not None and abs(point.ohms.imag) < _DIPPED_OHMS:
            return True
    return False


def _stories(fit: Fit, suspects: tuple[Point, ...]) -> Iterator[tuple[Mistake, float]]:
    """Yield each mistake that could be in these points, with its log chance among its kind."""
    points = fit.misfit.points
    tower = fit.table.prior.tower
    flipped = {}
    for point in suspects:
        if point.ohms is not None and point.hookup.x_has_sign:
            flipped[point] = point._replace(ohms=point.ohms.conjugate())
    if flipped:
        yield Mistake("sign", tuple(flipped), _replaced(points, flipped)), 0.0

    moved = {point: point._replace(stub_ft=tower.height_ft - point.stub_ft) for point in suspects}
    if min(point.stub_ft for point in moved.values()) >= tower.skirt_top_ft:
        yield Mistake("end", suspects, _replaced(points, moved)), 0.0

    # A cable can be undone only from plain R and X, and only if none was mentioned.
    hookups = [point.hookup for point in suspects]
    all_signed = all(point in flipped for point in suspects)
    if all_signed and all(hookup.reversible and not hookup.coax_ft for hookup in hookups):
        yield from _cables(fit, suspects)

    if _looks_dipped(suspects):
        dipped = {}
        for point in suspects:
            dipped[point] = point._replace(hookup=replace(point.hookup, unknown_capacitor=True))
        yield Mistake("capacitor", suspects, _replaced(points, dipped)), _LOG_GAIN_OF_A_DIP


def _slips(fit: Fit) -> Iterator[tuple[Mistake, float]]:
    """Yield the two points that are furthest off as mistyped, each with its log chance."""
    points = fit.misfit.points
    misses = _lone_misses(fit)
    if len(points) < 3:
        return
    for index in np.argsort(misses)[::-1][:2].tolist():
        if misses[index] > _SLIP_MISS:
            others = points[:index] + points[index + 1 :]
            # Leaving a point out also spares the fit its good half, which is worth some 1.5.
            log_chance = _LOG_DENSITY_OF_A_SLIP - 1.5 - math.log(len(points) / 3)
            yield Mistake("point", (points[index],), others), log_chance


def _all_stories(fit: Fit) -> list[_Story]:
    """Return every mistake that could have been made, in every set of suspect points."""
    found = list(_slips(fit))
    for number, suspects in enumerate(_suspects(fit)):
        # A mistake in one stub's points alone is taken as half as likely as one in all.
        log_share = math.log(0.5) if number else 0.0
        for mistake, log_chance in _stories(fit, suspects):
            found.append((mistake, log_chance + log_share))
    carrier_khz = fit.table.described.frequency_khz
    return [
        _Story(mistake, log_chance + math.log(_CHANCE_OF_EACH), mistake.misfit(carrier_khz))
        for mistake, log_chance in found
    ]


def _promising(fit: Fit, stories: list[_Story], progress: Progress) -> list[_Story]:
    """Return the few stories that are worth a full fit.

    Each is judged at a glance, from the fitted tower and from the described one.
    """
    towers = fit.candidates[0].scores, np.zeros(UNKNOWN_COUNT)
    glances = []
    for story in stories:
        problem = FitProblem(fit.table, story.misfit, lambda: progress(0))
        glances.append(story.log_chance + max(problem.glance(scores) for scores in towers))
    best_first = np.argsort(glances)[::-1][:_MOST_STORIES]
    return [stories[n] for n in best_first if glances[n] > fit.log_evidence - _HOPELESS]


def likeliest_mistake(fit: Fit, progress: Progress) -> Mistake | None:
    """Return the likeliest of the usual mistakes, with the chance that any of them was made.

    The result is None if none is promising enough to be fitted.
    """
    stories = _promising(fit, _all_stories(fit), progress)
    if not stories:
        return None
    log_odds = [fit.log_evidence]
    for number, story in enumerate(stories):
        own_progress = stage(progress, number / len(stories), (number + 1) / len(stories))
        again = Fit(fit.table, story.misfit, own_progress, quick=True)
        log_odds.append(story.log_chance + again.log_evidence)
    chances = softmax(log_odds)
    return stories[int(chances[1:].argmax())].mistake._replace(chance=float(1 - chances[0]))
