"""Which readings count. A tower changes, so only the newest visit is fitted."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tuning.hookup import ERROR_SHARES, Hookup
from unipol_engine.tuning.misfit import CAPACITOR_SPREAD, Misfit
from unipol_engine.tuning.model_error import level_of
from unipol_engine.tuning.readings import USABLE_BAND, Point, Reading, points_of, same_place

# What became of a reading.
Use = Literal["used", "earlier visit", "read again", "off frequency", "too many"]

# Two readings disagree if they are this many standard errors of one of them apart.
_DISAGREEMENT = 4.0
# Frequencies that differ by less than this share count as the same.
_SAME_FREQUENCY_SHARE = 2e-4
# Two readings are compared at no more than this many frequencies.
_MOST_COMPARED = 5
# A sweep's points share their errors, so a few near the carrier say all that it has to say.
_FITTED_BAND = 0.05
_MOST_POINTS_A_STUB = 5
_MOST_POINTS = 36
_MOST_STUBS = 12
# So few points in all were typed by hand, and none of them is dropped.
_MOST_TYPED_POINTS = 15


class Visit(NamedTuple):
    """The readings that were taken while the tower stayed the same, by their places in the list."""

    date: datetime.date | None
    readings: list[int]


def _shared_khz(earlier: Reading, later: Reading) -> Floats:
    """Return the later reading's frequencies that the earlier one has too, or sweeps across."""
    old_khz = earlier.frequencies_khz
    new_khz = later.frequencies_khz
    slack_khz = _SAME_FREQUENCY_SHARE * old_khz[-1]
    low_khz = max(old_khz[0] - slack_khz, 0)
    high_khz = old_khz[-1] + slack_khz
    return np.asarray(new_khz[(low_khz < new_khz) & (new_khz < high_khz)])


def _feed_levels(reading: Reading, hookup: Hookup, khz: Floats) -> Complexes:
    """Return the levels at the feed that a reading's R and X give, if taken through this hookup."""
    read_khz = reading.frequencies_khz
    above_zero = read_khz > 0  # a sweep may begin at 0 kHz, where a capacitor has no reactance
    feed_ohms = hookup.feed_ohms(reading.shown_ohms[above_zero], read_khz[above_zero])
    return level_of(np.interp(khz, read_khz[above_zero], feed_ohms))


def _allowing_for_dials(misses: Complexes, earlier: Reading, later: Misfit) -> Complexes:
    """Return the misses in standard errors that include the doubt in each capacitor's value.

    An omega match is read again and again at one stub, as its capacitors are turned. It magnifies a
    small error of a dial, which must not pass for a change in the tower.
    """
    hookup = earlier.hookup
    levels = _feed_levels(earlier, hookup, later.khz)
    moved = [later.misses(levels, scores) for scores in np.eye(later.score_count)]
    smaller = 1 - CAPACITOR_SPREAD
    for turned in (
        replace(hookup, capacitor_pf=_at_least_one_pf(hookup.capacitor_pf * smaller)),
        replace(hookup, omega_pf=_at_least_one_pf(hookup.omega_pf * smaller)),
    ):
        turned_levels = _feed_levels(earlier, turned, later.khz)
        moved.append(later.misses(turned_levels, np.zeros(later.score_count)))
    shifts = np.array(moved) - misses
    r_errors = np.sqrt(1 + (shifts.real**2).sum(axis=0))
    x_errors = np.sqrt(1 + (shifts.imag**2).sum(axis=0))
    return np.asarray(misses.real / r_errors + 1j * misses.imag / x_errors)


def _at_least_one_pf(picofarads: float) -> float:
    """Return a value that a hookup will take. 0, which is no capacitor, stays 0."""
    return max(picofarads, 1.0) if picofarads else 0.0


def _apart(earlier: Reading, later: Reading) -> float:
    """Return the standard errors by which two readings at one stub differ, or 0 if unknown."""
    khz = _shared_khz(earlier, later)
    if not khz.size or (later.swr_points and later.hookup.unknown_capacitor):
        return 0.0
    evenly_spread = np.linspace(0, len(khz) - 1, min(len(khz), _MOST_COMPARED))
    khz = khz[evenly_spread.round().astype(int)]
    old_khz = earlier.frequencies_khz
    misfit = Misfit([point for point in points_of(later, 0) if point.khz in khz], khz[0])
    if earlier.swr_points and later.swr_points and earlier.hookup == later.hookup:
        old_swr = np.interp(khz, old_khz, [swr for _, swr in earlier.swr_points])
        return float(np.median(abs(misfit.swr_misses(old_swr))))
    if not earlier.points or not earlier.hookup.reversible:
        return 0.0
    misses = misfit.misses(_feed_levels(earlier, earlier.hookup, khz), np.zeros(misfit.score_count))
    if earlier.hookup != later.hookup and (earlier.hookup.omega_pf or later.hookup.omega_pf):
        misses = _allowing_for_dials(misses, earlier, misfit)
    if later.hookup.unknown_capacitor:  # then only R says anything
        misses.imag = 0
    # The less exact instrument sets the standard error.
    ratio = ERROR_SHARES[later.hookup.instrument] / ERROR_SHARES[earlier.hookup.instrument]
    return float(np.median(abs(misses))) * min(1.0, ratio)


def visits_of(
    readings: Sequence[Reading], carrier_khz: float, still_wanted: Callable[[], None] = lambda: None
) -> list[Visit]:
    """Return the visits of the readings near the carrier, oldest first. Undated ones are oldest.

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
        if visits and _continues(visits[-1], reading, readings):
            visits[-1] = Visit(reading.date, [*visits[-1].readings, number])
        else:
            visits.append(Visit(reading.date, [number]))
    return visits


def _continues(visit: Visit, reading: Reading, readings: Sequence[Reading]) -> bool:
    """Return whether a reading belongs to a visit.

    It must have the visit's date, if that has one. It must also agree with the visit's last
    reading that has the same stub and a frequency in common, if there is one.
    """
    if visit.date not in (None, reading.date):
        return False
    for number in reversed(visit.readings):
        earlier = readings[number]
        if same_place(earlier.stub_ft, reading.stub_ft) and _shared_khz(earlier, reading).size:
            return _apart(earlier, reading) < _DISAGREEMENT
    return True


def _in_band(reading: Reading, carrier_khz: float) -> bool:
    """Return whether a reading has a point near enough to the carrier to be fitted."""
    return bool((abs(reading.frequencies_khz / carrier_khz - 1) <= USABLE_BAND).any())


def _thinned(points: list[Point], carrier_khz: float, most: int) -> list[Point]:
    """Return at most `most` of one stub's and hookup's points, spread evenly about the carrier."""
    if len(points) <= most:
        return points
    offsets = np.array([point.khz for point in points]) / carrier_khz - 1
    nearest = offsets[abs(offsets).argmin()]
    low = max(nearest - _FITTED_BAND, offsets.min())
    high = min(nearest + _FITTED_BAND, offsets.max())
    wanted = np.linspace(low, high, most)
    wanted[abs(wanted - nearest).argmin()] = nearest
    kept = abs(offsets[:, None] - wanted).argmin(axis=0)
    return [points[n] for n in sorted(set(kept.tolist()))]


def _points_to_fit(
    readings: Sequence[Reading], visit: Visit, carrier_khz: float
) -> tuple[list[Point], dict[int, Use]]:
    """Return the points of one visit that are fitted, in order, and what became of each reading."""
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
    if sum(len(group) for group in groups) <= _MOST_TYPED_POINTS:
        most = _MOST_POINTS
    points = []
    for group in groups:
        points += _thinned(group, carrier_khz, most)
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
    """Return the visits, and the points of the newest one that are to be fitted.

    There are no points if no reading is near the carrier. `still_wanted` is called for each
    reading, and may raise to cancel.
    """
    visits = visits_of(readings, carrier_khz, still_wanted)
    points: list[Point] = []
    newest_uses: dict[int, Use] = {}
    if visits:
        points, newest_uses = _points_to_fit(readings, visits[-1], carrier_khz)
    uses: list[Use] = []
    for number, reading in enumerate(readings):
        if number in newest_uses:
            uses.append(newest_uses[number])
        elif _in_band(reading, carrier_khz):
            uses.append("earlier visit")
        else:
            uses.append("off frequency")
    return ChosenReadings(tuple(visits), points, tuple(uses))
