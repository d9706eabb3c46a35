"""The numbers in a table's cells, with their units, j's and decimal marks."""

import math
import re
from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

from unipol_engine import InputError
from unipol_tui.quantities import quoted

# Spaces and apostrophes may group thousands. Python 3.11.2 gets possessive groups wrong.
_DIGITS = r"(?=[.,]?[0-9])[0-9.,]++(?>(?:['’\s][0-9]{3}(?![0-9])[0-9.,]*+)*)(?:e[+-]?[0-9]++)?"
_UNIT = r"[kmg]?hz|k?(?:ohms?|ω)|deg(?:rees)?|°|rad|db|[pn]f|ft|feet|in(?!\s+\w)|[cm]?m|['\"]"
# Not so large as to be an instrument's mark for "not read".
_PLAIN_VALUE = re.compile(r"[+-]?[0-9]{1,30}(?:\.[0-9]{0,30})?(?:[eE](?:-[0-9]{1,3}|\+?0*[0-9]))?")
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
_CHANGES_A_LENGTH = re.compile(
    r"[^#!]*?\b(?:up|down|above|below|from|top|ground|base|agl|foot|inch(?:es)?|yards?|yd"
    r"|(?:centi|milli)?met(?:re|er)s?|in$)\b",
    re.I,
)
_LENGTH_IN_WORDS = re.compile(
    r"""\S+(?:(?<=['t]) [0-9./]+ ?(?:"|(?:in|inch|inches)\b))?"""
    r"(?: (?:met(?:re|er)s?|foot|inch|inches)\b)?(?: (?:up|down)\b)?",
    re.I,
)
_GROUPED = {
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?"),
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]*)?"),
}
# What instruments write for a value that they could not read. 9.91e37 is SCPI's "not a number".
_UNREAD = re.compile(
    r"[+-]?(?:nan(?:\(\w+\))?|inf(?:inity)?|∞|1\.#(?:qnan|ind|inf)0*|9\.91?0*e\+?0?37)"
    r"|\?+|--+|o\.?l\.?|over|ovld|>\s*[0-9.]+k?",
    re.I,
)
_LONGEST_NUMBER = 400
_UNIT_NAMES = {"ohms": "ohm", "ω": "ohm", "kohms": "kohm", "kω": "kohm", "°": "deg"}
_UNIT_NAMES |= {"degrees": "deg"}


class Number(NamedTuple):
    """A cell's number, still as text, since the whole file decides which its decimal mark is."""

    digits: str
    unit: str = ""
    imaginary: bool = False

    def value(self, mark: str) -> float:
        """The number, read with this decimal mark. It is NaN if the digits make none."""
        thousands = "," if mark == "." else "."
        try:
            return float(self.digits.replace(thousands, "").replace(mark, "."))
        except ValueError:
            return math.nan


def is_plain(cell: str) -> bool:
    """Return whether the cell is a bare number, with a point for any decimal mark."""
    return _PLAIN_VALUE.fullmatch(cell) is not None


def is_unread(cell: str) -> bool:
    """Whether this is an instrument's mark for a value that it could not read."""
    return bool(_UNREAD.fullmatch(cell))


def is_note(text: str) -> bool:
    """Whether this can follow a row's last number and leave it as it is."""
    text = text[:_LONGEST_NUMBER].lower()
    number = re.match(r"[-+j\s]*+[.,]?[0-9][0-9.,]*+(?!st|nd|rd|th|[:/-][0-9])", text)
    return not number and not _QUALIFIER.match(text)


def may_change_a_length(note: str) -> bool:
    """Return whether these words after a length may give its unit, or the end that it is from."""
    return _CHANGES_A_LENGTH.match(note) is not None


def words_in_a_length(words: list[str]) -> int:
    """Return how many of the first words are one length, as "45ft 6 in up" is."""
    match = _LENGTH_IN_WORDS.match(" ".join(words))
    return len(match[0].split()) if match and " " not in words[0] else 1


def split_note(cell: str, *, of_a_length: bool = False) -> tuple[str, str]:
    """Return a cell's value and the note after it: "121.85" and "(carrier)". There may be none."""
    match = _NUMBER.fullmatch(cell.lower())
    if match is None:
        return cell, ""
    rest = match[7]
    if (
        not _NOTE.match(rest)
        or _QUALIFIER.match(rest)
        or (of_a_length and may_change_a_length(rest))
    ):
        rest = "".join(re.split(r"(\s[#!])", rest, maxsplit=1)[1:])  # only a marked one will do
    end = len(cell) - len(rest)
    return cell[:end], cell[end:].strip()


def with_decimal_points(text: str, mark: str) -> str:
    """Return the text with its numbers as they are typed: with no thousands, and with a point."""
    thousands = "," if mark == "." else "."
    ungrouped = re.sub(rf"(?<=[0-9])[{thousands}'’\s](?=[0-9]{{3}}(?![0-9]))", "", text)
    return ungrouped.replace(mark, ".")


def number_in(cell: str) -> Number | None:
    """The number that the cell holds, or None if it holds anything else."""
    if is_plain(cell):
        return Number(cell)
    match = _NUMBER.fullmatch(cell.lower())
    if match is None:
        return None
    sign, j_before, inner_sign, digits, j_after, unit, rest = match.groups("")
    signed_twice = inner_sign and (sign == "-" or not j_before)
    if rest or signed_twice or len(digits) > _LONGEST_NUMBER:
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
    """The two halves of "122∠66.6". The angle always comes back with "deg" or "rad"."""
    match = _POLAR.fullmatch(cell.lower())
    if match is None:
        return None
    angle_text, note = split_note(match[2])
    angle = number_in(angle_text)
    if angle is None or angle.imaginary or angle.unit not in ("", "deg", "rad"):
        return None
    return [match[1].strip(), f"{angle.digits}{angle.unit or 'deg'} {note}".strip()]


def decimal_mark(line_numbers: Sequence[int], columns: Iterable[Sequence[str | None]]) -> str:
    """The decimal mark, "." or ",", that the numbers show. In "1,310" it could be either."""
    columns = list(columns)
    if not any("," in cell for cells in columns for cell in set(cells) if cell):
        return "."
    shown: dict[str, tuple[int, str]] = {}  # the first number that proves each mark
    doubtful = None
    for cells in columns:
        # Backward, so that each different cell is left with its first line.
        first_lines = dict(zip(reversed(cells), reversed(line_numbers), strict=True))
        for cell, line in sorted(first_lines.items(), key=itemgetter(1)):
            match = _NUMBER.fullmatch((cell or "").lower())
            digits = re.sub(r"['’\s]", "", match[4]) if match else ""
            for mark in ".,":
                if mark in digits and not _GROUPED[mark].fullmatch(digits):
                    shown.setdefault(mark, (line, quoted(digits)))
            if doubtful is None and "," in digits:
                doubtful = line, quoted(digits)
    if len(shown) == 2:
        (point_line, point), (comma_line, comma) = shown["."], shown[","]
        raise InputError(
            f"Line {point_line} has a decimal point ({point}) and line {comma_line} a decimal "
            f"comma ({comma}). Use one of them throughout."
        )
    if doubtful and not shown:
        raise InputError(
            f"Line {doubtful[0]}: the comma in {doubtful[1]} may mark decimals or thousands. Save "
            "the file with decimal points and no thousands separators."
        )
    return "," if "," in shown else "."
