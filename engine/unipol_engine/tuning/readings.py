"""A reading: what an instrument showed at one stub on one visit."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.caching import cached_property
from unipol_engine.checks import InputError, Limit
from unipol_engine.tuning.hookup import SWR_LIMIT, Hookup, swr_of

# A point further from the carrier than this share of it is not fitted.
USABLE_BAND = 0.25
# A point this near to the carrier, as a share of it, is as good as at it.
AT_CARRIER = 0.002
# Stubs within an inch or so are at one place, since a position is shown no more finely.
_SAME_PLACE_FT = 0.06
_FREQUENCY_LIMIT = Limit("frequency of a reading", 0, 1e8, "kHz")
# An instrument that is a little out shows a small R as a negative one.
_RESISTANCE_LIMIT = Limit("resistance of a reading", -1e6, 1e6, "ohms")
_REACTANCE_LIMIT = Limit("reactance of a reading", -1e6, 1e6, "ohms")


def check_points(
    points: Iterable[tuple[float, complex]], swr_points: Iterable[tuple[float, float]] = ()
) -> None:
    """Refuse any pair of kHz and ohms, or of kHz and SWR, that no instrument could have shown."""
    for khz, ohms in points:
        _FREQUENCY_LIMIT.check(khz)
        _RESISTANCE_LIMIT.check(ohms.real)
        _REACTANCE_LIMIT.check(ohms.imag)
    for khz, swr in swr_points:
        _FREQUENCY_LIMIT.check(khz)
        SWR_LIMIT.check(swr)


def are_in_range(khz: Floats, ohms: Complexes) -> NDArray[np.bool_]:
    """Return, for each point of a sweep, whether `check_points` would pass it."""
    in_range = np.ones(len(khz), bool)
    for limit, values in (
        (_FREQUENCY_LIMIT, khz),
        (_RESISTANCE_LIMIT, ohms.real),
        (_REACTANCE_LIMIT, ohms.imag),
    ):
        in_range &= (limit.low <= values) & (values <= limit.high)
    return in_range


@dataclass(frozen=True, kw_only=True)
class Reading:
    """What an instrument showed with the stub `stub_ft` from the top.

    `points` are pairs of kHz and R + jX in ohms. An instrument that shows only SWR gives
    `swr_points` in their place: pairs of kHz and the SWR against 50 ohms.
    """

    stub_ft: float
    points: tuple[tuple[float, complex], ...] = ()
    swr_points: tuple[tuple[float, float], ...] = ()
    hookup: Hookup = field(default_factory=Hookup)
    date: datetime.date | None = None

    def __post_init__(self) -> None:
        # Any pairs will do; they are kept as tuples, in order of frequency.
        ohms_by_khz = {float(khz): complex(ohms) for khz, ohms in self.points}
        swr_by_khz = {float(khz): float(swr) for khz, swr in self.swr_points}
        if bool(ohms_by_khz) == bool(swr_by_khz):
            raise InputError("A reading needs points of R and X, or else points of SWR.")
        check_points(ohms_by_khz.items(), swr_by_khz.items())
        object.__setattr__(self, "points", tuple(sorted(ohms_by_khz.items())))
        object.__setattr__(self, "swr_points", tuple(sorted(swr_by_khz.items())))

    @cached_property
    def frequencies_khz(self) -> Floats:
        return np.array([khz for khz, _ in self.points or self.swr_points])

    @property
    def shown_ohms(self) -> Complexes:
        """The impedances that the instrument showed. There are none for a reading of SWR alone."""
        return np.array([ohms for _, ohms in self.points], dtype=complex)


class Point(NamedTuple):
    """One frequency of a reading, whose place in the list of readings is `reading`.

    One of `ohms` and `swr` is None.
    """

    reading: int
    stub_ft: float
    khz: float
    ohms: complex | None
    swr: float | None
    hookup: Hookup

    @property
    def shown_swr(self) -> float:
        """The SWR at the instrument, whether it showed that or R and X."""
        if self.swr is not None:
            return self.swr
        return float(swr_of(np.array(self.ohms)))

    @property
    def capacitor_ohms(self) -> float:
        """The reactance of the hookup's known capacitor at this frequency, or 0 if it has none."""
        return float(self.hookup.capacitor_ohms(np.array(self.khz)))


def points_of(reading: Reading, number: int) -> list[Point]:
    """Return a reading's points. `number` is its place in the list of readings."""
    stub_ft = reading.stub_ft
    hookup = reading.hookup
    if reading.points:
        return [Point(number, stub_ft, khz, ohms, None, hookup) for khz, ohms in reading.points]
    return [Point(number, stub_ft, khz, None, swr, hookup) for khz, swr in reading.swr_points]


def same_place(stub_ft: float, other_ft: float) -> bool:
    """Return whether two stubs are too close together to be told apart."""
    return abs(stub_ft - other_ft) < _SAME_PLACE_FT
