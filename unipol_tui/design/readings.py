"""The log of readings: what an instrument showed, where the stub was, and how it was read."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from unipol_engine import InputError, Sweep
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tuning.hookup import Hookup
from unipol_engine.tuning.readings import check_points
from unipol_tui.quantities import impedance_text

if TYPE_CHECKING:
    pass

# The name of a reading that came from no file.
TYPED = "typed"
MOST_READINGS = 200
# A longer sweep is thinned to this many points, within this share of the carrier on either side.
_MOST_POINTS = 401
_KEPT_BAND = 0.25
_EXACT_OFFSETS_KHZ = (-15, -10, -5, 0, 5, 10, 15)

Points = tuple[tuple[float, complex], ...]
SwrPoints = tuple[tuple[float, float], ...]


class Link(NamedTuple):
    """A sweep file that is read afresh whenever the design is opened."""

    path: Path
    frequency_unit: str | None = None
    x_sign: str | None = None


@dataclass(frozen=True, kw_only=True)
class LoggedReading:
    """One entry of the log: what an instrument showed, and where that came from.

    It has `points` of (kHz, ohms), or else `swr_points` of (kHz, SWR), and neither while a linked
    file cannot be read. `hookup` is what stood between the instrument and the feed. `stub_ft` is
    from the top, even if `from_ground` says that it was measured from the ground. A reading with no
    stub can be matched, but not fitted.

    `how_read` is how its file was understood, and `warning` has a line for each of its oddities.
    `unusable_points` were in its design file but are out of range, and are only saved again.

    The engine's Reading always has a stub and points. `for_the_engine` makes one from an entry.
    """

    points: Points = ()
    swr_points: SwrPoints = ()
    stub_ft: float | None = None
    from_ground: bool = False
    hookup: Hookup = field(default_factory=Hookup)
    date: datetime.date | None = None
    name: str = TYPED
    used: bool = True
    how_read: str = ""
    warning: str = ""
    link: Link | None = None
    unusable_points: Points = ()

    def __post_init__(self) -> None:
        check_points(self.points, self.swr_points)

    @property
    def point_count(self) -> int:
        return len(self.points) + len(self.swr_points)

    @property
    def is_read(self) -> bool:
        """Whether it has any point that can be used."""
        return self.point_count > 0

    @property
    def gives_impedance(self) -> bool:
        """Whether it says by itself what the feed's R and X were."""
        return bool(self.points) and self.hookup.reversible

    @property
    def sweep(self) -> Sweep:
        """The impedance at the feed, of a reading that `gives_impedance`."""
        khz = np.array([point_khz for point_khz, _ in self.points])
        shown_ohms = np.array([ohms for _, ohms in self.points])
        with np.errstate(all="ignore"):  # a row at 0 kHz has no capacitor's reactance
            feed_ohms = self.hookup.feed_ohms(shown_ohms, khz)
        if self.hookup.at_feed:
            return Sweep(khz, feed_ohms)
        return Sweep(khz[khz > 0], feed_ohms[khz > 0])

    def summary(self, frequency_khz: float) -> str:
        """Return what was shown at a frequency, or at the nearer end if that is not covered."""
        if not self.is_read and self.unusable_points:
            return "out of range"
        if not self.is_read:
            return "file not read"
        ordered = sorted(self.points or self.swr_points, key=lambda point: point[0])
        all_khz, values = zip(*ordered, strict=True)
        khz = float(np.clip(frequency_khz, all_khz[0], all_khz[-1]))
        value = complex(np.interp(khz, all_khz, values))
        if self.swr_points:
            return f"{khz:.6g} {shown_text(None, value.real, self.hookup)}"
        return f"{khz:.6g} {shown_text(value, None, self.hookup)}"

    def with_x_reversed(self) -> "LoggedReading":
        """Return the reading with the other sign of X. It no longer follows its file."""
        if not self.is_read:
            raise InputError("This reading has no point that could be read.")
        if self.swr_points or not self.hookup.x_has_sign:
            raise InputError("This reading has no sign of X to reverse.")
        points = tuple((khz, ohms.conjugate()) for khz, ohms in self.points)
        return replace(self, points=points, link=None)


def shown_text(ohms: complex | None, swr: float | None, hookup: Hookup) -> str:
    """Return one point as the instrument showed it: R and X, or the SWR if `ohms` is None."""
    if ohms is None:
        return f"SWR {swr:.3g}"
    if hookup.x_has_sign:
        return impedance_text(ohms)
    return f"{ohms.real:z.1f} |X| {abs(ohms.imag):.1f}"


def points_of(khz: Floats, ohms: Complexes) -> Points:
    """Return two arrays as a reading's points."""
    return tuple(zip(khz.tolist(), ohms.tolist(), strict=True))


def points_near(sweep: Sweep, carrier_khz: float) -> Points:
    """Return a sweep's points, few enough to keep in a design.

    A long sweep is cut to the band round the carrier and thinned evenly. The points on either side
    of the carrier and of the usual sidebands are always kept.
    """
    khz = sweep.frequencies_khz
    ohms = sweep.impedances_ohms
    if len(khz) <= _MOST_POINTS:
        return points_of(khz, ohms)
    band_khz = carrier_khz * (1 + _KEPT_BAND * np.array([-1, 1]))
    first, last = np.searchsorted(khz, band_khz)
    above = np.searchsorted(khz, carrier_khz + np.array(_EXACT_OFFSETS_KHZ))
    below = above - 1
    spread_count = _MOST_POINTS - len(above) - len(below)
    spread = np.linspace(first - 1, last, spread_count).round().astype(int)
    kept = np.unique(np.concatenate([spread, below, above]).clip(0, len(khz) - 1))
    return points_of(khz[kept], ohms[kept])


def merged(readings: Iterable[LoggedReading]) -> Sweep:
    """Return the readings as one sweep at the feed. A later one replaces an earlier in its span."""
    kept: dict[float, complex] = {}
    for reading in readings:
        sweep = reading.sweep
        low_khz, high_khz = sweep.frequencies_khz[[0, -1]]
        kept = {khz: ohms for khz, ohms in kept.items() if not low_khz <= khz <= high_khz}
        kept |= points_of(sweep.frequencies_khz, sweep.impedances_ohms)
    return Sweep(np.array(list(kept)), np.array(list(kept.values())))


def last_day_indices(readings: Sequence[LoggedReading]) -> list[int]:
    """Return the places in the log of the last day's readings, or all if none has a date."""
    last_day = max((reading.date for reading in readings if reading.date), default=None)
    return [index for index, reading in enumerate(readings) if reading.date == last_day]
