"""Which readings count. A tower changes, so only the newest visit is fitted."""

import datetime
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.tuning.comparison import Misfit
from unipol_engine.tuning.hookup import ERROR_SHARES
from unipol_engine.tuning.model_error import level_of
from unipol_engine.tuning.readings import USABLE_BAND, Point, Reading, points_of, same_place

Use = Literal["used", "earlier visit", "read again", "off frequency", "too many"]

# Two readings disagree if they are this many standard errors of one of them apart.
DISAGREEMENT = 4.0
_SAME_FREQUENCY_SHARE = 2e-4
_MOST_COMPARED = 5
# A sweep's points share their errors, so a few near the carrier say all that it has to say.
_FITTED_BAND = 0.05
_MOST_POINTS_A_STUB = 5
_MOST_POINTS = 36
_MOST_STUBS = 12


class Visit(NamedTuple):
    """The numbers of the readings that were taken while the tower stayed the same."""

    date: datetime.date | None
    readings: list[int]


def _shared_khz(earlier: Reading, later: Reading) -> Floats:
    """The later reading's frequencies that the earlier one has too, or sweeps across."""
    old_khz, new_khz = earlier.frequencies_khz, later.frequencies_khz
    slack_khz = _SAME_FREQUENCY_SHARE * old_khz[-1]
    low_khz, high_khz = max(old_khz[0] - slack_khz, 0), old_khz[-1] + slack_khz
    return np.asarray(new_khz[(low_khz < new_khz) & (new_khz < high_khz)])


def _apart(earlier: Reading, later: Reading) -> float:
    """How many standard errors two readings at one stub differ by; 0 if there is no telling."""
    khz = _shared_khz(earlier, later)
    if not khz.size or (later.swr_points and later.hookup.unknown_capacitor):
        return 0.0
    khz = khz[np.linspace(0, len(khz) - 1, min(len(khz), _MOST_COMPARED)).round().astype(int)]
    old_khz = earlier.frequencies_khz
    comparison = Misfit([p for p in points_of(later, 0) if p.khz in khz], khz[0])
    if earlier.swr_points and later.swr_points and earlier.hookup == later.hookup:
        old_swr = np.interp(khz, old_khz, [swr for _, swr in earlier.swr_points])
        return float(np.median(abs(comparison.swr_misses(old_swr))))
    if not earlier.points or not earlier.hookup.reversible:
        return 0.0
    above_zero = old_khz > 0  # a sweep may begin at 0 kHz, where a capacitor has no reactance
    old_ohms = earlier.hookup.feed_ohms(earlier.shown_ohms[above_zero], old_khz[above_zero])
    feed_ohms = np.interp(khz, old_khz[above_zero], old_ohms)
    misses = comparison.misses(level_of(feed_ohms), np.zeros(comparison.score_count))
    if later.hookup.unknown_capacitor:  # then only R says anything
        misses.imag = 0
    # The less exact instrument sets the standard error.
    ratio = ERROR_SHARES[later.hookup.instrument] / ERROR_SHARES[earlier.hookup.instrument]
    return float(np.median(abs(misses))) * min(1.0, ratio)


def visits_of(
    readings: Sequence[Reading], carrier_khz: float, still_wanted: Callable[[], None] = lambda: None
) -> list[Visit]:
    """The visits, oldest first, of the readings near the carrier. Undated ones are the oldest.

    A new visit begins with a new date, or with a reading that disagrees with an earlier one of the
    same stub and frequency: the tower has then changed, whatever the dates say. Undated readings
    that nothing contradicts count with the first dated visit.
    """
    order = sorted(range(len(readings)), key=lambda n: readings[n].date or datetime.date.min)
    visits: list[Visit] = []
    for number in order:
        still_wanted()
        reading = readings[number]
        if not _in_band(reading, carrier_khz):
            continue
        goes_on = bool(visits) and visits[-1].date in (None, reading.date)
        if goes_on:
            last = _last_like(reading, [readings[n] for n in visits[-1].readings])
            goes_on = last is None or _apart(last, reading) < DISAGREEMENT
        if not goes_on:
            visits.append(Visit(reading.date, []))
        visits[-1] = Visit(reading.date, [*visits[-1].readings, number])
    return visits


def _last_like(reading: Reading, earlier: list[Reading]) -> Reading | None:
    """The last of the earlier readings with the same stub and a frequency in common."""
    for other in reversed(earlier):
        if same_place(other.stub_ft, reading.stub_ft) and _shared_khz(other, reading).size:
            return other
    return None


def _in_band(reading: Reading, carrier_khz: float) -> bool:
    return bool((abs(reading.frequencies_khz / carrier_khz - 1) <= USABLE_BAND).any())


def _thinned(points: list[Point], carrier_khz: float, most: int) -> list[Point]:
    """Of points with one hookup and stub, a few that are spread evenly about the carrier."""
    if len(points) <= most:
        return points
    offsets = np.array([point.khz for point in points]) / carrier_khz - 1
    nearest = offsets[abs(offsets).argmin()]
    low, high = np.clip(
        [nearest - _FITTED_BAND, nearest + _FITTED_BAND], *np.sort(offsets)[[0, -1]]
    )
    wanted = np.linspace(low, high, most)
    wanted[abs(wanted - nearest).argmin()] = nearest
    kept = abs(offsets[:, None] - wanted).argmin(axis=0)
    return [points[n] for n in sorted(set(kept.tolist()))]


def _points_to_fit(
    readings: Sequence[Reading], visit: Visit, carrier_khz: float
) -> tuple[list[Point], dict[int, Use]]:
    """The points of one visit that are fitted, in order, and what became of each reading."""
    uses: dict[int, Use] = {}
    # Newest first, so that a later point takes the place of an earlier one.
    by_setting: dict[object, dict[float, Point]] = {}
    for number in reversed(visit.readings):
        reading = readings[number]
        setting = round(reading.stub_ft, 1), reading.hookup, bool(reading.points)
        kept = by_setting.setdefault(setting, {})
        uses[number] = "read again"
        for point in points_of(reading, number):
            if abs(point.khz / carrier_khz - 1) <= USABLE_BAND and point.khz not in kept:
                kept[point.khz] = point
                uses[number] = "too many"
    groups = [list(each.values()) for each in by_setting.values() if each][:_MOST_STUBS]
    most = min(_MOST_POINTS_A_STUB, _MOST_POINTS // len(groups))
    if sum(len(group) for group in groups) <= 3 * _MOST_POINTS_A_STUB:  # typed, and all wanted
        most = _MOST_POINTS
    points = [point for group in groups for point in _thinned(group, carrier_khz, most)]
    for point in points:
        uses[point.reading] = "used"
    return sorted(points, key=lambda point: (point.reading, point.khz)), uses


class ChosenReadings(NamedTuple):
    """The visits, oldest first; the points to fit; and what becomes of each reading."""

    visits: tuple[Visit, ...]
    points: list[Point]
    uses: tuple[Use, ...]


def chosen_from(
    readings: Sequence[Reading], carrier_khz: float, still_wanted: Callable[[], None] = lambda: None
) -> ChosenReadings:
    """There are no points if no reading is near the carrier."""
    visits = visits_of(readings, carrier_khz, still_wanted)
    points: list[Point] = []
    newest_uses: dict[int, Use] = {}
    if visits:
        points, newest_uses = _points_to_fit(readings, visits[-1], carrier_khz)
    uses: list[Use] = []
    for number, reading in enumerate(readings):
        otherwise: Use = "earlier visit" if _in_band(reading, carrier_khz) else "off frequency"
        uses.append(newest_uses.get(number, otherwise))
    return ChosenReadings(tuple(visits), points, tuple(uses))
