"""Feet and inches, or metres and millimetres: how lengths are shown outside a 1985 printout.

Lengths are always held in feet and inches.
"""

import math
from typing import Literal, NamedTuple

from unipol_engine.checks import InputError, Length, Limit
from unipol_engine.tower import METRES_PER_FOOT, METRES_PER_INCH

System = Literal["feet", "metric"]
SYSTEMS: tuple[System, ...] = ("feet", "metric")
# For each unit that is held: its metric stand-in, and how many of those it is.
_METRIC = {"ft": ("m", METRES_PER_FOOT), "in": ("mm", METRES_PER_INCH * 1e3)}


class Lengths(NamedTuple):
    """The reader's system of lengths. Its methods take feet or inches, and show them in it."""

    system: System = "feet"

    def shown(self, unit: str) -> tuple[str, float]:
        """Return the unit to show for one that is held, and how many shown make one held.

        Any unit but "ft" and "in" is shown as it is held.
        """
        if self.system == "metric" and unit in _METRIC:
            return _METRIC[unit]
        return unit, 1.0

    @property
    def unit(self) -> str:
        """The unit of a height: "ft" or "m"."""
        unit, _ = self.shown("ft")
        return unit

    def number(self, feet: float) -> float:
        """Return a length in feet or metres."""
        _, shown_per_foot = self.shown("ft")
        return feet * shown_per_foot

    @property
    def _decimals(self) -> int:
        return 2 if self.system == "metric" else 1

    def _rounded(self, feet: float) -> float:
        """Return a length in these units, to the digits shown. A half always goes up."""
        if not math.isfinite(feet):
            return feet
        steps_per_unit = 10.0**self._decimals
        steps = round(self.number(feet) * steps_per_unit, 6)
        return math.floor(steps + 0.5) / steps_per_unit

    def digits(self, feet: float) -> str:
        """Return a length without its unit, as finely as a rigger can place a clamp."""
        return f"{self._rounded(feet):z.{self._decimals}f}"

    def up_digits(self, from_top_ft: float, height_ft: float) -> str:
        """Return the height above the ground of a place that is so far from the top.

        It is the difference of the two rounded lengths, so that the figures shown add up.
        """
        return f"{self._rounded(height_ft) - self._rounded(from_top_ft):z.{self._decimals}f}"

    def up(self, from_top_ft: float, height_ft: float) -> str:
        """Return `up_digits` with its unit."""
        return f"{self.up_digits(from_top_ft, height_ft)} {self.unit}"

    def place(self, feet: float) -> str:
        """Return `digits` with its unit."""
        return f"{self.digits(feet)} {self.unit}"

    def length(self, feet: float) -> str:
        """Return a length to five figures, in feet or metres, with its unit."""
        return f"{self.number(feet):.5g} {self.unit}"

    def size(self, inches: float) -> str:
        """Return a small size to five figures, in inches or millimetres, with its unit."""
        unit, factor = self.shown("in")
        return f"{inches * factor:.5g} {unit}"

    def stub(self, from_top_ft: float, height_ft: float) -> str:
        """Return a stub's place in words, from both ends of the tower."""
        above_ground = self.up(from_top_ft, height_ft)
        return f"{self.place(from_top_ft)} from the top, {above_ground} above the ground"

    def limit(self, limit: Limit) -> Limit:
        """Return the limit in these units."""
        unit, factor = self.shown(limit.unit)
        return Limit(limit.what, limit.low * factor, limit.high * factor, unit)

    def message(self, error: InputError) -> str:
        """Return the error's message, with each of its lengths in these units."""
        return "".join(self._piece_text(piece) for piece in error.pieces)

    def _piece_text(self, piece: str | Length) -> str:
        if isinstance(piece, str) or self.system == "feet":
            return str(piece)
        unit, factor = self.shown(piece.unit)
        # A round number of feet is no round number of metres, so its digits are limited.
        return str(Length(piece.value * factor, unit, ".5g", piece.bare))


FEET_AND_INCHES = Lengths()
