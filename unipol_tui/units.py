"""Feet and inches, or metres and millimetres: how lengths are shown outside a 1985 printout.

Lengths are always held in feet and inches.
"""

import re
from typing import Literal, NamedTuple

from unipol_engine.checks import Limit
from unipol_engine.tower import METRES_PER_FOOT, METRES_PER_INCH

System = Literal["feet", "metric"]
SYSTEMS: tuple[System, ...] = ("feet", "metric")
# The unit that is held -> its metric stand-in, and how many of those it is.
_METRIC = {"ft": ("m", METRES_PER_FOOT), "in": ("mm", METRES_PER_INCH * 1e3)}
_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:e[+-]?[0-9]+)?"
_QUOTED_OR_LENGTHS = (
    rf'"[^"]*"|(?<![\w./-])(?:({_NUMBER}) to )?({_NUMBER}) (ft|in)(?=[ ,.:]|$)(?!\.\w)'
    rf"(?:, not ({_NUMBER})(?=\.(?: |$)))?"
)


class Lengths(NamedTuple):
    system: System = "feet"

    def shown(self, unit: str) -> tuple[str, float]:
        """The unit to show for one that is held, and the factor to it."""
        return _METRIC[unit] if self.system == "metric" and unit in _METRIC else (unit, 1.0)

    @property
    def unit(self) -> str:
        return self.shown("ft")[0]

    def number(self, feet: float) -> float:
        return feet * self.shown("ft")[1]

    def digits(self, feet: float) -> str:
        """As finely as a rigger can place a clamp."""
        return f"{self.number(feet):z.{2 if self.system == 'metric' else 1}f}"

    def place(self, feet: float) -> str:
        return f"{self.digits(feet)} {self.unit}"

    def length(self, feet: float) -> str:
        return f"{self.number(feet):.5g} {self.unit}"

    def size(self, inches: float) -> str:
        unit, factor = self.shown("in")
        return f"{inches * factor:.5g} {unit}"

    def stub(self, from_top_ft: float, height_ft: float) -> str:
        above_ground = self.place(height_ft - from_top_ft)
        return f"{self.place(from_top_ft)} from the top, {above_ground} above the ground"

    def limit(self, limit: Limit) -> Limit:
        unit, factor = self.shown(limit.unit)
        return Limit(limit.what, limit.low * factor, limit.high * factor, unit)

    def reworded(self, message: str) -> str:
        """The engine refuses in feet and inches. A user's own words, in quotes, are left alone."""

        def metric(match: re.Match[str]) -> str:
            if not match[3]:
                return match[0]
            unit, factor = self.shown(match[3])
            low, high, given = (n and f"{float(n) * factor:.5g}" for n in match.group(1, 2, 4))
            return (
                f"{(low and f'{low} to ') or ''}{high} {unit}{(given and f', not {given}') or ''}"
            )

        return re.sub(_QUOTED_OR_LENGTHS, metric, message) if self.system == "metric" else message


FEET_AND_INCHES = Lengths()
