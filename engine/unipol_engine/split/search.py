"""The paper's cure for a tall tower: the search for both skirts, the capacitor and the stub.

The upper skirt's length and its capacitor decide the field, and the lower skirt matters less.
So the upper lengths are sifted cheaply first, and only the best are tried with lower skirts and
stubs.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from unipol_engine.checks import InputError
from unipol_engine.split.arrangement import (
    WORTHWHILE_GAIN,
    Arrangement,
    arrangement,
    is_buildable,
    sideband_frequencies_khz,
)
from unipol_engine.split.trials import SplitLimits, Trial, quick_field_mv_m, trials
from unipol_engine.tower import TARGET_LIMIT, Tower, feet_per_degree
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.predictor import stub_near
from unipol_engine.wire.solver import stubless

# Our own rule: fields this close are equal.
NEAR_EQUAL = 0.01

# A capacitor tunes a skirt of up to about a quarter wave, and again every half wave beyond.
_UPPER_WAVELENGTHS = (0.05, 0.09, 0.13, 0.17, 0.21, 0.23, 0.25)
_LONG_UPPER_WAVELENGTHS = (0.555, 0.59, 0.64, 0.72)
# The best upper length is then refined by these steps, in wavelengths.
_UPPER_STEPS = (0.018, 0.009)
# Each promising upper skirt is tried with these lower ones, and only the best with the others.
_LOWER_WAVELENGTHS = (0.2, 0.28)
_OTHER_LOWER_WAVELENGTHS = (0.15, 0.175, 0.42)
_SINGLE_WAVELENGTHS = (0.2, 0.32, 0.45)
# The paper leaves 10 ft between its skirts at 1310 kHz.
_GAP_WAVELENGTHS = 0.013
_SHORTEST_LOWER_WAVELENGTHS = 0.09
# These bound the work: the pairs of lengths that are tried at first, the trials that may fall short
# of their estimates, and the trials that are solved exactly.
_MOST_PAIRS = 6
_MOST_FALLING_SHORT = 6
_MOST_SETTLED = 20
# About how many times a search of an ordinary tower reports its progress.
_USUAL_TICKS = 100
_NO_LIMITS = SplitLimits()


class SplitSearch(NamedTuple):
    """The tower as it was, the best with one skirt, and the best with two.

    `single` or `split` is None if no such skirt has an inductive stub for the wanted resistance,
    within the limits.
    """

    before: Arrangement
    single: Arrangement | None
    split: Arrangement | None

    @property
    def best(self) -> Arrangement:
        """The simplest of the three, unless another has a field that is worth the work.

        A split that must go gives way even to a weaker field.
        """
        options = [each for each in (self.single, self.split) if each is not None]
        if not (self.before.must_go and options):
            options.insert(0, self.before)
        best = options[0]
        for other in options[1:]:
            if other.field_mv_m <= (1 + WORTHWHILE_GAIN) * best.field_mv_m:
                continue
            if other.merit_mv_m > best.merit_mv_m:
                best = other
        return best

    @property
    def split_gains(self) -> bool:
        """Whether the split that was found is the best of the three."""
        return self.best is self.split


class _Candidate(NamedTuple):
    """A trial, and the tower with the skirts that it was made on."""

    trial: Trial
    tower: Tower


class _Search:
    """One search: its aim, the pairs of lengths that it has tried, and its progress."""

    def __init__(
        self,
        tower: Tower,
        resistance_ohms: float,
        limits: SplitLimits,
        progress: Callable[[float], None],
    ):
        self.tower = tower
        self.resistance_ohms = resistance_ohms
        self.limits = limits
        self.progress = progress
        self.wavelength_ft = 360 * feet_per_degree(tower.frequency_khz)
        gap_ft = max(_GAP_WAVELENGTHS * self.wavelength_ft, 1.5 * tower.fold_distance_in / 12)
        self.room_ft = tower.height_ft - gap_ft
        self.ticks = 0
        self.tried: set[tuple[float, float]] = set()

    def tick(self) -> None:
        """Report one more step. Their number is not known, so the share only nears 1."""
        self.ticks += 1
        self.progress(1 - math.exp(-2 * self.ticks / _USUAL_TICKS))

    def rounded_ft(self, length_ft: float) -> float:
        """Return a length rounded down as for a rigger: to whole feet on a broadcast tower."""
        places = 2 - math.floor(math.log10(self.wavelength_ft / 3))
        return round(math.floor(length_ft * 10.0**places) / 10.0**places, places)

    def with_skirts(self, lower_ft: float, upper_ft: float) -> Tower:
        """Return the tower with skirts of these lengths. An upper length of 0 is a single skirt."""
        skirt_top_ft = round(self.tower.height_ft - lower_ft, 6)
        return replace(
            self.tower, skirt_top_ft=skirt_top_ft, upper_skirt_ft=upper_ft, upper_folds=True
        )

    def lower_ft(self, wavelengths: float, upper_ft: float) -> float:
        """Return a lower skirt of so many wavelengths, or as much as fits under the upper one."""
        return self.rounded_ft(min(wavelengths * self.wavelength_ft, self.room_ft - upper_ft))

    def upper_field_mv_m(self, upper_ft: float) -> float:
        """Return the quick field of an upper skirt, with the likeliest lower one."""
        lower_ft = self.lower_ft(_LOWER_WAVELENGTHS[0], upper_ft)
        return self.pair_field_mv_m(lower_ft, upper_ft)

    def pair_field_mv_m(self, lower_ft: float, upper_ft: float) -> float:
        """Return the quick field of a pair of skirts, or 0 if they do not fit."""
        self.tick()
        try:
            return quick_field_mv_m(antenna_of(self.with_skirts(lower_ft, upper_ft)))
        except InputError:  # these lengths do not fit this tower
            return 0.0

    def sift_upper_lengths(self) -> dict[float, float]:
        """Return the quick field of each upper length in a coarse list, and of some by the best."""
        shares = list(_UPPER_WAVELENGTHS)
        for half_waves in range(math.floor(2 * self.room_ft / self.wavelength_ft)):
            shares += [share + half_waves / 2 for share in _LONG_UPPER_WAVELENGTHS]
        shortest_lower_ft = min(_SHORTEST_LOWER_WAVELENGTHS * self.wavelength_ft, self.room_ft / 2)
        longest_ft = self.room_ft - shortest_lower_ft
        lengths_ft = set()
        for share in shares:
            lengths_ft.add(self.rounded_ft(min(share * self.wavelength_ft, longest_ft)))
        fields = {ft: self.upper_field_mv_m(ft) for ft in sorted(lengths_ft) if ft > 0}
        for step in _UPPER_STEPS:
            best_ft = max(fields, key=lambda ft: fields[ft], default=0.0)
            for side in (-1, 1):
                next_ft = self.rounded_ft(best_ft + side * step * self.wavelength_ft)
                if 0 < next_ft <= longest_ft and next_ft not in fields:
                    fields[next_ft] = self.upper_field_mv_m(next_ft)
        return fields

    def try_pair(self, lower_ft: float, upper_ft: float) -> list[_Candidate]:
        """Return the trials of these lengths. There are none if they do not fit, or were tried."""
        if (lower_ft, upper_ft) in self.tried:
            return []
        self.tried.add((lower_ft, upper_ft))
        self.tick()
        try:
            tower = self.with_skirts(lower_ft, upper_ft)
            found = trials(antenna_of(tower), self.resistance_ohms, self.limits, self.tick)
        except InputError:
            return []
        return [_Candidate(trial, tower) for trial in found]

    def try_splits(self) -> list[_Candidate]:
        """Return the trials of the promising upper lengths, and of the best pair's neighbours."""
        quick_fields = self.sift_upper_lengths()
        found: list[_Candidate] = []
        for upper_ft in _in_order_of_promise(quick_fields, self.wavelength_ft):
            if found and len(self.tried) >= _MOST_PAIRS:
                break
            if quick_fields[upper_ft] > (1 - WORTHWHILE_GAIN) * _best_mv_m(found):
                for share in _LOWER_WAVELENGTHS:
                    found += self.try_pair(self.lower_ft(share, upper_ft), upper_ft)
        if not found:
            return []

        upper_ft = _best_tower(found).upper_skirt_ft
        for share in _OTHER_LOWER_WAVELENGTHS:
            found += self.try_pair(self.lower_ft(share, upper_ft), upper_ft)

        best_lower_ft = self.tower.height_ft - _best_tower(found).skirt_top_ft
        share = (best_lower_ft + 1e-6) / self.wavelength_ft  # the margin survives rounding down
        for side in (-1, 1):
            near_ft = self.rounded_ft(upper_ft + side * _UPPER_STEPS[0] * self.wavelength_ft)
            if near_ft <= 0:
                continue
            found += self.try_pair(self.lower_ft(share, near_ft), near_ft)
        return found

    def try_singles(self) -> list[_Candidate]:
        """Return the trials of the strongest single skirt that has a stub for the resistance."""
        fields: dict[float, float] = {}
        for share in _SINGLE_WAVELENGTHS:
            length_ft = min(self.rounded_ft(share * self.wavelength_ft), self.tower.height_ft)
            if length_ft not in fields:
                fields[length_ft] = self.pair_field_mv_m(length_ft, 0.0)
        for length_ft in sorted(fields, key=lambda ft: -fields[ft]):
            found = self.try_pair(length_ft, 0.0)
            if found:
                return found
        return []

    def solved(self, tower: Tower, stub_ft: float) -> Arrangement:
        """Return the tower's arrangement, with progress on the way.

        The solver keeps each frequency's matrix, so those are made first, one by one.
        """
        antenna = antenna_of(tower)
        for khz in sideband_frequencies_khz(antenna).tolist():
            self.tick()
            stubless(antenna, khz)
        self.tick()
        return arrangement(tower, stub_ft)

    def settled(self, trial: Trial, tower: Tower) -> Arrangement | None:
        """Return the trial solved exactly, with a capacitor of three figures; or else None."""
        self.tick()
        if tower.upper_skirt_ft:
            tower = replace(tower, upper_pf=float(f"{trial.upper_pf:.3g}"))
        antenna = antenna_of(tower)
        stub = stub_near(antenna, self.resistance_ohms, trial.stub_ft, trial.ohms_per_ft)
        if stub is None or not stub.inductive:
            return None
        option = self.solved(tower, max(round(stub.from_top_ft, 3), tower.skirt_top_ft))
        self.tick()
        return option if is_buildable(option, self.limits) else None

    def best_of(self, found: list[_Candidate]) -> Arrangement | None:
        """Return the arrangement of least burden among those of nearly the greatest field.

        A trial is an estimate, so one that falls short when it is solved gives way to the next.
        """
        least_mv_m = (1 - NEAR_EQUAL) * _best_mv_m(found)
        equals = [each for each in found if each.trial.merit_mv_m >= least_mv_m]
        others = [each for each in found if each.trial.merit_mv_m < least_mv_m]
        equals.sort(key=lambda each: each.trial.burden)
        others.sort(key=lambda each: -each.trial.merit_mv_m)
        fell_short: list[Arrangement] = []
        for trial, tower in (equals + others)[:_MOST_SETTLED]:
            option = self.settled(trial, tower)
            if option is None:
                continue
            if option.merit_mv_m >= (1 - NEAR_EQUAL / 2) * trial.merit_mv_m:
                return max([option, *fell_short], key=lambda each: each.merit_mv_m)
            fell_short.append(option)
            if len(fell_short) == _MOST_FALLING_SHORT:
                break
        return max(fell_short, key=lambda each: each.merit_mv_m, default=None)


def _best_mv_m(found: list[_Candidate]) -> float:
    """Return the greatest merit among the candidates, or 0 if there are none."""
    return max((trial.merit_mv_m for trial, _ in found), default=0.0)


def _best_tower(found: list[_Candidate]) -> Tower:
    """Return the tower of the candidate that has the greatest merit."""
    return max(found, key=lambda each: each.trial.merit_mv_m).tower


def _in_order_of_promise(quick_fields: dict[float, float], wavelength_ft: float) -> list[float]:
    """Return the upper lengths in the order in which to try them.

    First comes the strongest in each half wave. Then come the near equals of the strongest of all,
    longest first, since a longer skirt needs a smaller capacitor, at a lower voltage and with a
    broader peak. The rest follow by their field.
    """
    by_field = sorted(quick_fields, key=lambda ft: -quick_fields[ft])
    strongest: dict[float, float] = {}
    for length_ft in by_field:
        strongest.setdefault(length_ft // (wavelength_ft / 2), length_ft)
    least_mv_m = (1 - NEAR_EQUAL) * max(quick_fields.values(), default=0.0)
    equals = sorted((ft for ft in by_field if quick_fields[ft] >= least_mv_m), reverse=True)
    return list(dict.fromkeys([*strongest.values(), *equals, *by_field]))


def search_split(
    tower: Tower,
    stub_ft: float,
    resistance_ohms: float,
    progress: Callable[[float], None] = lambda _: None,
    limits: SplitLimits = _NO_LIMITS,
) -> SplitSearch:
    """Return the skirts that give this tower the greatest field at the wanted resistance.

    `stub_ft` is where the stub is now. `progress` is called often, with the share that is done; it
    may raise to cancel, but not InputError.
    """
    search = _Search(tower, TARGET_LIMIT.check(resistance_ohms), limits, progress)
    before = search.solved(tower, stub_ft)
    if tower.upper_skirt_ft:
        before = before._replace(must_go=not is_buildable(before, limits))
    split = search.best_of(search.try_splits())
    single = search.best_of(search.try_singles())
    progress(1.0)
    return SplitSearch(before, single, split)
