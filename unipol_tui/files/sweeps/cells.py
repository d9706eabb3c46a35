"""The numbers in a table's cells, with their units, j's and decimal marks."""

import math
import re
from array import array
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError
from unipol_engine.arrays import Floats
from unipol_tui.quantities import quoted

# Spaces and apostrophes may group thousands. Python 3.11.2 gets possessive groups wrong.
_DIGITS = r"(?=[.,]?[0-9])[0-9.,]++(?>(?:['’\s][0-9]{3}(?![0-9])[0-9.,]*+)*)(?:e[+-]?[0-9]++)?"
_UNIT = r"[kmg]?hz|k?(?:ohms?|ω)|deg(?:rees)?|°|rad|db|ft|feet|in(?!\s+\w)|[cm]?m|['\"]"
_PLAIN = re.compile(r"[+-]?[0-9]{1,30}(?:\.[0-9]{0,30})?(?:[eE][+-]?[0-9]{1,3})?")
_NUMBER = re.compile(
    rf"([+-]?)\s*+(j?)\s*+([+-]?)({_DIGITS})([ij](?![a-z]))?(?:\s*+({_UNIT})(?![a-z]))?(.*)", re.S
)
_RECTANGULAR = re.compile(
    rf"\(?([+-]?{_DIGITS})\s*+((?:[+-]\s*+)?j\s*+[+-]?{_DIGITS}|[+-]\s*+{_DIGITS}\s*+[ij])"
    rf"\)?(\s*+(?:{_UNIT})(?![a-z]))?(.*)",
    re.S,
)
_POLAR = re.compile(rf"({_DIGITS}\s*+(?:{_UNIT})?)\s*+(?:∠|<|@|/_)\s*+(.+)", re.S)
_NOTE = re.compile(r"\s*+(?:[#!*]|//|<-)|\s++(?:[(\[;\"]|-++\s*+[^\W\d]|[^\W\d])")
# Words that would change the number before them, and so are no mere note.
_QUALIFIER = re.compile(
    r"[\W_]*+(?:(?:[kmcj]|meg|(?:[kmµμ]|kilo|milli|mega?)?(?:ohms?|ω)|[pnuµμm][fh]|[kmg]?hz|[km]c"
    r"|deg(?:rees)?|rad(?:ians)?|db|cap|capacitive|neg|negative|minus|parallel)(?!\w)|[-%]\W*$)"
)
_GROUPED = {
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?"),
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]*)?"),
}
_LONGEST_NUMBER = 400
_UNIT_NAMES = {"ohms": "ohm", "ω": "ohm", "kohms": "kohm", "kω": "kohm", "°": "deg"}
_UNIT_NAMES |= {"degrees": "deg", "feet": "ft", "'": "ft", '"': "in"}


class Number(NamedTuple):
    digits: str
    unit: str = ""
    imaginary: bool = False


def is_note(text: str) -> bool:
    """Can this follow a row's last number and leave it as it is?"""
    text = text[:_LONGEST_NUMBER].lower()
    number = re.match(r"[-+j\s]*+[.,]?[0-9][0-9.,]*+(?!st|nd|rd|th|[:/-][0-9])", text)
    return not number and not _QUALIFIER.match(text)


def number_in(cell: str, *, last: bool = False) -> Number | None:
    """The `last` cell of a row may end in a note."""
    if _PLAIN.fullmatch(cell):
        return Number(cell)
    if not (match := _NUMBER.fullmatch(cell.lower())):
        return None
    sign, j_before, inner_sign, digits, j_after, unit, rest = match.groups("")
    if rest and not (last and _NOTE.match(rest) and not _QUALIFIER.match(rest)):
        return None
    if (inner_sign and (sign == "-" or not j_before)) or len(digits) > _LONGEST_NUMBER:
        return None
    digits = (inner_sign or sign) + re.sub(r"['’\s]", "", digits)
    return Number(digits, _UNIT_NAMES.get(unit, unit), bool(j_before or j_after))


def rectangular_parts(cell: str) -> list[str] | None:
    """The two halves of "48.5 + j112", each with the unit that follows them."""
    match = _RECTANGULAR.fullmatch(cell.lower())
    if not match:
        return None
    real, imaginary, unit, rest = match.groups("")
    return [real + unit, "".join(imaginary.split()) + unit + rest]


def polar_parts(cell: str) -> list[str] | None:
    match = _POLAR.fullmatch(cell.lower())
    return [match[1].strip(), match[2]] if match else None


def _float(digits: str) -> float:
    try:
        return float(digits)
    except ValueError:
        return math.nan


class Numbers:
    """Keeps each number read both ways, until the file has shown which its decimal mark is."""

    def __init__(self) -> None:
        self._values = {".": array("d"), ",": array("d")}
        self._proof: dict[str, tuple[int, str]] = {}
        self._first_comma: tuple[int, str] | None = None

    def add(self, line: int, digits: str) -> None:
        for mark, thousands in (".,", ",."):
            if mark in digits and mark not in self._proof and not _GROUPED[mark].fullmatch(digits):
                self._proof[mark] = line, digits
            self._values[mark].append(_float(digits.replace(thousands, "").replace(mark, ".")))
        if not self._first_comma and "," in digits:
            self._first_comma = line, digits

    def values(self) -> Floats:
        """NaN stands for digits that make no number."""
        point, comma = self._proof.get("."), self._proof.get(",")
        if point and comma:
            raise InputError(
                f"Line {point[0]} has a decimal point ({quoted(point[1])}) and line {comma[0]} a "
                f"decimal comma ({quoted(comma[1])}). Use one of them throughout."
            )
        if self._first_comma and not point and not comma:
            line, digits = self._first_comma
            raise InputError(
                f"Line {line}: the comma in {quoted(digits)} may mark decimals or thousands. "
                "Save the file with decimal points and no thousands separators."
            )
        return np.array(self._values["," if comma else "."])
