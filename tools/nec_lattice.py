"""A triangular lattice tower built member by member, and solved by nec2c.

Every wire has one radius, which is where NEC-2 is sound. Nothing here uses our own solver.
"""

import cmath
import math
import re
import subprocess
import tempfile
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes
from unipol_engine.tower import METRES_PER_FOOT, METRES_PER_INCH, Tower

_LIGHT_M_PER_S = 299_792_458.0
_LEGS = 3
_FACES_IN_A_BAY = 1.5
STATION_TAG = 9999
_STATION_SEGMENTS = 21
_FAR_M = 1e6

# A place on the ground, as x + jy, and a height, both in metres.
Point = tuple[complex, float]


class NecResult(NamedTuple):
    """One run of nec2c: the current in each wire's first segment by tag, and the ground wave.

    The field is in V/m at 1 km, at bearings of 0, 5 ... 355 degrees. Under a plane wave it is the
    scattered field.
    """

    amps: dict[int, complex]
    field_v_m: Complexes


class Lattice:
    """A tower of legs and rungs, with diagonals too if it is `braced`. A `bare` one has no skirt.

    `foot_tags` are the lowest wires of the lower skirt, and `upper_tags` of the upper one. There is
    no ground loss, so give a tower that has none.
    """

    def __init__(
        self,
        tower: Tower,
        stub_ft: float | None = None,
        *,
        braced: bool = False,
        bare: bool = False,
    ) -> None:
        self.tower = tower
        self._wires: list[str] = []
        self._leg = complex(tower.side_in * METRES_PER_INCH / math.sqrt(3))

        top_m = tower.height_ft * METRES_PER_FOOT
        skirt_m = top_m - tower.skirt_top_ft * METRES_PER_FOOT
        upper_m = top_m - tower.upper_skirt_ft * METRES_PER_FOOT
        stub_m = skirt_m if stub_ft is None else top_m - stub_ft * METRES_PER_FOOT
        levels_m = self._levels_m(sorted({0.0, stub_m, skirt_m, upper_m, top_m}))
        self._add_steel(levels_m, braced)
        foot_tag = None
        upper_tag = None
        if not bare:
            foot_tag = self._add_fold(levels_m, 0.0, {stub_m, skirt_m})
        if tower.upper_skirt_ft and not bare:
            upper_tag = self._add_fold(levels_m, upper_m, {upper_m, top_m})
        self.foot_tags = self._copies(foot_tag)
        self.upper_tags = self._copies(upper_tag)

    @property
    def cards(self) -> list[str]:
        """A third of the tower, and the card that turns it round."""
        return [*self._wires, f"GR {len(self._wires)} {_LEGS}"]

    def _copies(self, tag: int | None) -> list[int]:
        """Return the tags of a wire and of its copies on the other legs."""
        return [tag + turn * len(self._wires) for turn in range(_LEGS)] if tag else []

    def _levels_m(self, joints_m: list[float]) -> list[float]:
        """Return the height of each rung. There is one at every joint."""
        bay_m = _FACES_IN_A_BAY * self.tower.side_in * METRES_PER_INCH
        levels_m = [0.0]
        for low_m, high_m in pairwise(joints_m):
            bays = max(1, round((high_m - low_m) / bay_m))
            levels_m += np.linspace(low_m, high_m, bays + 1)[1:].tolist()
        return levels_m

    def _wire(self, start: Point, end: Point) -> int:
        """Add a wire, and return its tag.

        NEC wants equal segments at a junction, so all are about as long as a bond.
        """
        length_m = math.hypot(abs(end[0] - start[0]), end[1] - start[1])
        segments = max(1, round(length_m / (self.tower.spacing_in * METRES_PER_INCH)))
        tag = len(self._wires) + 1
        self._wires.append(_wire_card(self.tower, tag, segments, start, end))
        return tag

    def _add_steel(self, levels_m: list[float], braced: bool) -> None:
        leg = self._leg
        next_leg = self._leg * cmath.rect(1, 2 * math.pi / _LEGS)
        for bay, (low_m, high_m) in enumerate(pairwise(levels_m)):
            self._wire((leg, low_m), (leg, high_m))
            self._wire((leg, high_m), (next_leg, high_m))
            if braced and bay:  # two wires may not leave the ground at one point
                first, second = (leg, next_leg) if bay % 2 else (next_leg, leg)
                self._wire((first, low_m), (second, high_m))

    def _add_fold(self, levels_m: list[float], bottom_m: float, bonds_m: set[float]) -> int:
        """Add a skirt wire and its bonds, and return the tag of its lowest piece."""
        heights_m = [z_m for z_m in levels_m if bottom_m <= z_m <= max(bonds_m)]
        fold = complex(self.tower.fold_distance_in * METRES_PER_INCH)
        tags = [self._wire((fold, low), (fold, high)) for low, high in pairwise(heights_m)]
        for z_m in bonds_m:
            self._wire((fold, z_m), (self._leg, z_m))
        return tags[0]


def _wire_card(tower: Tower, tag: int, segments: int, start: Point, end: Point) -> str:
    ends = " ".join(f"{at.real:z.5f} {at.imag:z.5f} {z_m:.4f}" for at, z_m in (start, end))
    return f"GW {tag} {segments} {ends} {tower.radius_in * METRES_PER_INCH:.6f}"


def station_card(tower: Tower, distance_ft: float) -> str:
    """Return a quarter wave, tagged `STATION_TAG`, with the lattice at a bearing of 0 from it."""
    at = complex(-distance_ft * METRES_PER_FOOT)
    quarter_m = _LIGHT_M_PER_S / (tower.frequency_khz * 1e3) / 4
    return _wire_card(tower, STATION_TAG, _STATION_SEGMENTS, (at, 0.0), (at, quarter_m))


def run_nec(
    wires: list[str], frequency_khz: float, loads: dict[int, complex], fed_tags: Sequence[int] = ()
) -> NecResult:
    """Return nec2c's solution of these wires, with `loads` in ohms by tag.

    Each wire of `fed_tags` has a source of one volt. If there are none, a plane wave drives it.
    """
    cards = ["CE", *wires, "GE 1", "GN 1", f"FR 0 1 0 0 {frequency_khz / 1e3} 0"]
    cards += [f"LD 4 {tag} 1 1 {z.real:.8g} {z.imag:.8g}" for tag, z in loads.items()]
    cards += [f"EX 0 {tag} 1 0 1 0" for tag in fed_tags] or ["EX 1 1 1 0 90 0 0"]
    cards += [f"RP 0 1 72 1000 90 0 0 5 {_FAR_M:g}", "EN"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_text("\n".join(cards) + "\n")
        subprocess.run(["nec2c", "-iin", "-oout"], cwd=folder, check=True, timeout=300)
        return _read(Path(folder, "out").read_text())


def _rows(text: str, least_columns: int) -> list[list[str]]:
    rows = [line.split() for line in text.splitlines() if re.match(r"\s*\d", line)]
    return [row for row in rows if len(row) >= least_columns]


def _read(listing: str) -> NecResult:
    currents, _, pattern = listing.partition("CURRENTS AND LOCATION")[2].partition("RADIATION PAT")
    amps: dict[int, complex] = {}
    for row in _rows(currents, 10):
        amps.setdefault(int(row[1]), complex(float(row[6]), float(row[7])))
    fields = [
        cmath.rect(float(row[-4]), math.radians(float(row[-3]))) for row in _rows(pattern, 11)
    ]
    return NecResult(amps, np.asarray(np.array(fields) * _FAR_M / 1000, dtype=complex))


def shared_load(tags: Sequence[int], ohms: complex) -> dict[int, complex]:
    """Return one part as equal loads in parallel, one in each of these wires."""
    return dict.fromkeys(tags, ohms * len(tags))
