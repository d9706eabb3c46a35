"""The log of readings: what an instrument showed, where the stub was, and how it was read."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError, Sweep
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tuning.hookup import Hookup
from unipol_engine.tuning.readings import check_points
from unipol_tui.quantities import impedance_text

TYPED = "typed"
MOST_READINGS = 200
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
    """What an instrument showed: `points` of (kHz, ohms), or else `swr_points` of (kHz, SWR).

    There are neither while a linked file cannot be read. A reading with no `stub_ft` can be
    matched, but not fitted. `from_ground` says that the stub was measured from the ground, though
    `stub_ft` is from the top. `hookup` is what stood between the instrument and the feed.
    `how_read` is how its file was understood, and `warning` has a line for each of its oddities.
    `unusable_points` were in its design file, and are out of range. They are only saved again.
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
        return self.point_count > 0

    @property
    def gives_impedance(self) -> bool:
        """Whether it says by itself what the feed's R and X were."""
        return bool(self.points) and self.hookup.reversible

    @property
    def sweep(self) -> Sweep:
        """The impedance at the feed, of a reading that `gives_impedance`."""
        khz, shown_ohms = (np.array(column) for column in zip(*self.points, strict=True))
        with np.errstate(all="ignore"):  # a row at 0 kHz has no capacitor's reactance
            feed_ohms = self.hookup.feed_ohms(shown_ohms, khz)
        if self.hookup.at_feed:
            return Sweep(khz, feed_ohms)
        return Sweep(khz[khz > 0], feed_ohms[khz > 0])

    def summary(self, frequency_khz: float) -> str:
        """What was shown at that frequency if it is covered, or else at the nearer end."""
        if not self.is_read:
            return "out of range" if self.unusable_points else "file not read"
        ordered = sorted(self.points or self.swr_points, key=lambda point: point[0])
        all_khz, values = zip(*ordered, strict=True)
        khz = float(np.clip(frequency_khz, all_khz[0], all_khz[-1]))
        value = complex(np.interp(khz, all_khz, values))
        if self.swr_points:
            return f"{khz:.6g} {shown_text(None, value.real, self.hookup)}"
        return f"{khz:.6g} {shown_text(value, None, self.hookup)}"

    def with_x_reversed(self) -> "LoggedReading":
        if not self.is_read:
            raise InputError("This reading has no point that could be read.")
        if self.swr_points or not self.hookup.x_has_sign:
            raise InputError("This reading has no sign of X to reverse.")
        points = tuple((khz, ohms.conjugate()) for khz, ohms in self.points)
        return replace(self, points=points, link=None)


def shown_text(ohms: complex | None, swr: float | None, hookup: Hookup) -> str:
    """One point as the instrument showed it."""
    if ohms is None:
        return f"SWR {swr:.3g}"
    if hookup.x_has_sign:
        return impedance_text(ohms)
    return f"{ohms.real:z.1f} |X| {abs(ohms.imag):.1f}"


def points_of(khz: Floats, ohms: Complexes) -> Points:
    return tuple(zip(khz.tolist(), ohms.tolist(), strict=True))


def points_near(sweep: Sweep, carrier_khz: float) -> Points:
    """A long sweep is thinned, but not beside the carrier and the usual sidebands."""
    khz, ohms = sweep.frequencies_khz, sweep.impedances_ohms
    if len(khz) > _MOST_POINTS:
        first, last = np.searchsorted(khz, carrier_khz * (1 + _KEPT_BAND * np.array([-1, 1])))
        above = np.searchsorted(khz, carrier_khz + np.array(_EXACT_OFFSETS_KHZ))
        spread = np.linspace(first - 1, last, _MOST_POINTS - 2 * len(above)).round().astype(int)
        kept = np.unique(np.concatenate([spread, above - 1, above]).clip(0, len(khz) - 1))
        khz, ohms = khz[kept], ohms[kept]
    return points_of(khz, ohms)


def merged(readings: Iterable[LoggedReading]) -> Sweep:
    """The readings as one sweep at the feed. A later one replaces an earlier over its span."""
    kept: dict[float, complex] = {}
    for reading in readings:
        sweep = reading.sweep
        low_khz, high_khz = sweep.frequencies_khz[[0, -1]]
        kept = {khz: z for khz, z in kept.items() if not low_khz <= khz <= high_khz}
        kept |= points_of(sweep.frequencies_khz, sweep.impedances_ohms)
    return Sweep(np.array(list(kept)), np.array(list(kept.values())))
