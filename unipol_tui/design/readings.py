"""The log of readings: what a bridge or an analyser showed, and where the stub was."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError, Sweep, Tower
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import Limit
from unipol_engine.network.loads import check_load_point
from unipol_engine.tower import stub_limit
from unipol_tui import quantities as typed
from unipol_tui.design.fields import FIELDS
from unipol_tui.quantities import impedance_text
from unipol_tui.units import Lengths

TYPED = "typed"
MOST_READINGS = 200
_MOST_POINTS = 401
_KEPT_BAND = 0.25
_EXACT_OFFSETS_KHZ = (-15, -10, -5, 0, 5, 10, 15)

Points = tuple[tuple[float, complex], ...]


class Link(NamedTuple):
    """A sweep file that is read afresh whenever the design is opened."""

    path: Path
    frequency_unit: str | None = None
    x_sign: str | None = None


@dataclass(frozen=True, kw_only=True)
class Reading:
    """`points` are (kHz, ohms); there are none while a linked file cannot be read.

    A reading with no `stub_ft` can be matched, but not fitted.
    """

    points: Points
    stub_ft: float | None = None
    name: str = TYPED
    used: bool = True
    how_read: str = ""
    warning: str = ""
    link: Link | None = None

    @property
    def sweep(self) -> Sweep:
        return Sweep(*map(np.array, zip(*self.points, strict=True)))

    def nearest(self, frequency_khz: float) -> tuple[float, complex]:
        """At that frequency if it is covered, or else at the nearer end."""
        sweep = self.sweep
        khz = float(np.clip(frequency_khz, *sweep.frequencies_khz[[0, -1]]))
        return khz, complex(sweep.impedance_at(khz))

    def summary(self, frequency_khz: float) -> str:
        if not self.points:
            return "file not read"
        khz, ohms = self.nearest(frequency_khz)
        return f"{khz:.6g} {impedance_text(ohms)}"

    def with_x_reversed(self) -> "Reading":
        points = tuple((khz, ohms.conjugate()) for khz, ohms in self.points)
        return replace(self, points=points, link=None)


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


def merged(readings: Iterable[Reading]) -> Sweep:
    """A later reading replaces an earlier one over the frequencies that it spans."""
    kept: dict[float, complex] = {}
    for reading in readings:
        low_khz, high_khz = reading.sweep.frequencies_khz[[0, -1]]
        kept = {khz: z for khz, z in kept.items() if not low_khz <= khz <= high_khz}
        kept |= reading.points
    return Reading(points=tuple(kept.items())).sweep


def example_reading(frequency_khz: float) -> str:
    return f"{frequency_khz:.10g} 70 +j99"


def example_place(tower: Tower, lengths: Lengths) -> int:
    """A distance from either end that suits the tower, for a hint."""
    return round(lengths.number(tower.height_ft) * 0.4)


def read_stub_ft(text: str, tower: Tower, lengths: Lengths) -> float:
    """From the top, or with "up" after it, from the ground."""
    number, up = re.subn(r"\s*up$", "", re.sub(r"\s*down$", "", text.strip().lower()))
    feet = FIELDS["stub_ft"].read(number, tower.frequency_khz, lengths)
    if up:
        highest_ft = round(tower.height_ft - tower.skirt_top_ft, 9)
        Limit("stub's height above the ground", 0, highest_ft, "ft").check(round(feet, 9))
    return stub_limit(tower).check(round(tower.height_ft - feet, 9) if up else feet)


def typed_reading(text: str, old: Reading, tower: Tower | None, lengths: Lengths) -> Reading:
    """ "kHz R X", "at STUB", or both. What is left out stays as in `old`."""
    point, *place = re.split(r"(?:^|\s+)at\s+|\s*@\s*", text.strip(), maxsplit=1, flags=re.I)
    if place and tower is None:
        raise InputError("A stub needs a tower. Describe one in the Tower step first.")
    if place and tower:
        old = replace(old, stub_ft=read_stub_ft(place[0], tower, lengths))
    if not point and old.points:
        return old
    if not point:
        raise InputError('Give kHz, R and X first, and then "at" and the stub.')
    if len(old.points) > 1 or old.link:
        raise InputError(
            'A sweep\'s points come from its file. To move its stub, type "at" and the place.'
        )
    if tower and len(typed.read_quantities(point)) == 2 and "j" in point.lower():
        point = f"{tower.frequency_khz:.10g}, {point}"
    khz, ohms = typed.read_load_point(point)
    if khz < FIELDS["frequency_khz"].limit.low:
        typed.refuse_bare_megahertz(f"{khz:f}")
    check_load_point(khz, ohms)
    return replace(old, points=((khz, ohms),))
