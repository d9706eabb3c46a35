"""From readings to the rigger's answer, or to the reason that there is none."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.checks import InputError
from unipol_engine.tower import Stub, Tower, feet_per_degree
from unipol_engine.wire.fit import Fit, Readings

NINE_IN_TEN = 1.645
# Beyond this many degrees of tower from any reading, the advice rests more on the model.
LONG_MOVE_DEG = 12
USABLE_BAND = 0.25
_FITTED_BAND = 0.05
_MOST_POINTS_A_STUB = 5
_MOST_STUBS = 12
_MOST_ATTEMPTS = 3
_WORST_MISS = 3.0
# A fit this close needs no other story; another must then be this much closer to be told.
_PLAINLY_GOOD_COST = 2
_CLEARLY_BETTER_COST = 4


class Doubt(NamedTuple):
    """The mistake that would explain readings which do not fit. `points` says which it is in."""

    kind: Literal["sign", "end", "point", "unknown"]
    points: Readings


class Tuning(NamedTuple):
    """There is no `stub` if the fit is in `doubt`, or if the fitted tower cannot reach the target.

    `errors_ohms` holds the errors of R and X at the stub, which like `range_ft` are for 90%.
    """

    fit: Fit
    doubt: Doubt | None = None
    stub: Stub | None = None
    range_ft: tuple[float, float] = (math.nan, math.nan)
    errors_ohms: complex = 0j
    long_move: bool = False


def fitted_points(tower: Tower, readings: Readings) -> Readings:
    """A few near the carrier for each of the last stubs: a sweep's points share their errors."""
    offsets = readings.frequencies_khz / tower.frequency_khz - 1
    kept = []
    for stub_ft in list(dict.fromkeys(readings.stubs_ft[::-1].tolist()))[:_MOST_STUBS]:
        here = readings.stubs_ft == stub_ft
        near = np.flatnonzero(here & (abs(offsets) <= USABLE_BAND))
        if len(near) > _MOST_POINTS_A_STUB:
            reach = min(_FITTED_BAND, abs(offsets[near]).max())
            wanted = np.linspace(-reach, reach, _MOST_POINTS_A_STUB)
            near = near[abs(offsets[near, None] - wanted).argmin(axis=0)]
        kept += near.tolist()
    if not kept:
        raise InputError(
            f"No reading is within {USABLE_BAND:.0%} of the tower's {tower.frequency_khz:g} kHz. "
            "Check the frequency, and its unit."
        )
    return readings.where(np.array(sorted(set(kept))))


def _fits(fit: Fit) -> bool:
    """Chi-squared within about its 99th percentile, and no point far off."""
    freedom = 2 * len(fit.readings.stubs_ft)
    return (
        fit.cost < freedom + 2.33 * math.sqrt(2 * freedom) + 2.5 and fit.misses.max() < _WORST_MISS
    )


def _doubt(tower: Tower, fit: Fit, progress: Callable[[float], None]) -> Doubt | None:
    """Fit again as if each usual mistake had been made, and see whether one explains it all."""
    stubs_ft, _, ohms = readings = fit.readings
    if _fits(fit) and fit.cost < _PLAINLY_GOOD_COST + len(stubs_ft):
        return None
    worst = np.arange(len(stubs_ft)) == fit.misses.argmax()
    suspects = [np.full(len(worst), True)]
    if len(set(stubs_ft.tolist())) > 1:
        suspects += [stubs_ft == ft for ft in dict.fromkeys([stubs_ft[worst][0], stubs_ft[-1]])]
    stories: list[tuple[Doubt, Readings]] = []
    for where in suspects:
        points, other_end_ft = readings.where(where), tower.height_ft - stubs_ft
        flipped = readings._replace(impedances_ohms=np.where(where, ohms.conj(), ohms))
        stories.append((Doubt("sign", points), flipped))
        if other_end_ft[where].min() >= tower.skirt_top_ft:
            moved = readings._replace(stubs_ft=np.where(where, other_end_ft, stubs_ft))
            stories.append((Doubt("end", points), moved))
    if len(worst) > 2 and not _fits(fit):
        stories.insert(0, (Doubt("point", readings.where(worst)), readings.where(~worst)))
    explained = []
    for number, (doubt, mended) in enumerate(stories):
        progress(number / len(stories))
        again = Fit(tower, mended, hopeless_cost=fit.cost)
        if _fits(again) and again.cost < fit.cost - _CLEARLY_BETTER_COST:
            explained.append((again.cost, number, doubt))
            if again.cost < _PLAINLY_GOOD_COST + len(stubs_ft):
                break
    if explained:
        return min(explained)[2]
    return None if _fits(fit) else Doubt("unknown", readings.where(worst))


def tune(
    tower: Tower,
    readings: Readings,
    resistance_ohms: float = 50,
    progress: Callable[[float], None] = lambda _: None,
) -> Tuning:
    """The stub is the inductive one nearest to the last reading. `progress` gets the share done."""
    last_ft = float(readings.stubs_ft[-1])
    fit = Fit(tower, fitted_points(tower, readings), lambda share: progress(0.6 * share))
    for attempt in range(1, _MOST_ATTEMPTS):  # beside a sharp resonance there are false minima
        if not _fits(fit):
            again = Fit(tower, fit.readings, lambda _: progress(0.6), fit.cost, attempt)
            fit = min(fit, again, key=lambda each: each.cost)
    if doubt := _doubt(tower, fit, lambda share: progress(0.6 + 0.4 * share)):
        return Tuning(fit, doubt)
    stubs = [stub for stub in fit.tower.solve_stubs(resistance_ohms) if stub.inductive]
    if not stubs:
        return Tuning(fit)
    stub = min(stubs, key=lambda each: abs(each.from_top_ft - last_ft))
    ends_ft = tower.skirt_top_ft, tower.height_ft
    beside_ft = (stub.from_top_ft + tower.height_ft / 500 * np.array([-1, 1])).clip(*ends_ft)
    ohms_per_ft = np.diff(fit.tower.ohms(beside_ft, tower.frequency_khz).real) / np.diff(beside_ft)
    errors_ohms = NINE_IN_TEN * fit.errors_at(stub.from_top_ft)
    either_way_ft = errors_ohms.real / max(abs(float(ohms_per_ft[0])), 1e-9)
    first_ft, second_ft = (stub.from_top_ft + either_way_ft * np.array([-1, 1])).clip(*ends_ft)
    unread_ft = abs(fit.readings.stubs_ft - stub.from_top_ft).min()
    long_move = bool(unread_ft > LONG_MOVE_DEG * feet_per_degree(tower.frequency_khz))
    return Tuning(fit, None, stub, (float(first_ft), float(second_ft)), errors_ohms, long_move)
