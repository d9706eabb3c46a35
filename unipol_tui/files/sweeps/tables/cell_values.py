"""What one cell holds: a value, as the typed parsers read it, and perhaps a note after it.

One rule finds where a value ends: it is the longest run of words that the parser of its column
takes. This module adds only what files have and typed answers do not: decimal commas, marks between
thousands, "112i", and "122∠66.6".
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from unipol_engine import InputError
from unipol_tui.dates import looks_like_date
from unipol_tui.design.typed.places import split_way
from unipol_tui.files.sweeps.tables.column_roles import Role
from unipol_tui.quantities import (
    DEGREES,
    FEET,
    KHZ,
    LONGEST_ANSWER,
    PICOFARADS,
    Quantity,
    read_number,
    read_quantities,
)

MOST_WORDS_IN_A_VALUE = 7
_UNITS = {*KHZ, *FEET, *PICOFARADS, "ohm", "kohm", "deg", "rad", "db"}
_PLURALS = {"ohms": "ohm", "kohms": "kohm", "degrees": "deg"}
_ANGLE_UNITS = ("deg", "rad")

# A plain number is not so large as to be an instrument's mark for "not read".
_PLAIN = r"[+-]?[0-9]{1,30}+(?:\.[0-9]{0,30}+)?(?:[eE](?:-[0-9]{1,3}|\+?0*[0-9]))?"
_LINE_THAT_IS_NOT_PLAIN = re.compile(rf"^(?!{_PLAIN}$).*", re.M)
_DIGITS = r"[.,]?[0-9][0-9.,]*+(?:e[+-]?[0-9]++)?"
_FIRST_DIGITS = re.compile(rf"[-+j\s]*+({_DIGITS})", re.I)
_ANY_NUMBER = re.compile(r"[.,]?[0-9][0-9.,]*+(?:['’](?=[0-9]{3})[0-9.,]++)*")
_GAP_IN_A_NUMBER = re.compile(r"(?<=[0-9])(?:['’]|[^\S\n])(?=[0-9]{3}(?![0-9]))|(?<=^[+-])\s+")
_J_AFTER_DIGITS = re.compile(rf"^([+-]?) ?({_DIGITS})[ij](?![a-z])")
_SIGN_AFTER_J = re.compile(r"^\+? ?j ?([+-])")
_RECTANGULAR = re.compile(
    rf"\(?(?P<real>[+-]?{_DIGITS})\s*+"
    rf"(?P<imaginary>(?:[+-]\s*+)?j\s*+[+-]?{_DIGITS}|[+-]\s*+{_DIGITS}\s*+[ij])\)?(?P<unit>.*)",
    re.I,
)
_ANGLE_SIGN = re.compile(r"∠|<|@|/_")

_NOTE_MARK = re.compile(r"[#!*]|//|<-(?![0-9])")
_START_OF_A_NOTE = re.compile(r"[(\[;\"]|-*+\s*+[^\W\d]")
_ANOTHER_NUMBER = re.compile(r"[-+j\s]*+[.,]?[0-9][0-9.,]*+(?!st|nd|rd|th|[:/-][0-9])", re.I)
_CHANGES_ANY_NUMBER = re.compile(
    r"[\W_]*+(?:[kmcj]|meg|(?:[kmµμ]|kilo|milli|mega?)?(?:ohms?|ω)|[pnuµμm][fh]|[kmg]?hz|[km]c"
    r"|deg(?:rees)?|rad(?:ians)?|db|cap|capacitive|neg|negative|minus|parallel)(?!\w)",
    re.I,
)
_CHANGES_A_LENGTH = re.compile(
    r"[^#!]*?\b(?:up|down|above|below|from|top|ground|base|agl|foot|inch(?:es)?|yards?|yd"
    r"|(?:centi|milli)?met(?:re|er)s?|in$)\b",
    re.I,
)


def odd_cells(cells: Iterable[str]) -> set[str]:
    """Return the cells that are anything but a bare number. One search does a long column."""
    return set(_LINE_THAT_IS_NOT_PLAIN.findall("\n".join(cells)))


def _closed_up(text: str) -> str:
    """Return the text with no gap between thousands, as in "720 000", or after its first sign."""
    return _GAP_IN_A_NUMBER.sub("", text)


def first_digits(cell: str) -> str:
    """Return the digits of the number that begins a cell, with their points and commas."""
    match = _FIRST_DIGITS.match(_closed_up(cell))
    return match[1] if match else ""


def with_decimal_points(text: str, mark: str) -> str:
    """Return the text with its numbers as they are typed: with no thousands, and with a point."""
    thousands = "," if mark == "." else "."
    if thousands in text:
        text = re.sub(rf"(?<=[0-9])[{thousands}](?=[0-9]{{3}}(?![0-9]))", "", text)
    return text.replace(mark, ".")


def _shape_of(text: str) -> str:
    """Return the text with 1 for each number, which then reads alike with either decimal mark."""
    return _ANY_NUMBER.sub("1", text)


@lru_cache(maxsize=4096)
def _typed_quantity(text: str) -> Quantity | None:
    """Return the one number and known unit that the typed parser finds, or else None."""
    text = _J_AFTER_DIGITS.sub(r"\1j\2", text.lower())
    text = _SIGN_AFTER_J.sub(r"\1j", text)
    try:
        quantity, *others = read_quantities(text)
    except InputError:
        return None
    unit = _PLURALS.get(quantity.suffix, quantity.suffix)
    if others or unit not in _UNITS:
        return None
    return Quantity(quantity.number, unit)


def quantity_in(text: str) -> Quantity | None:
    """Return the number and unit in a cell that has decimal points, or None if it is no number."""
    return _typed_quantity(_closed_up(text))


def unit_in(cell: str) -> str | None:
    """Return the unit of a cell's number: "" if it is bare, and None if it is no number."""
    quantity = _typed_quantity(_shape_of(_closed_up(cell)))
    return None if quantity is None else quantity.suffix


def has_a_j(cell: str) -> bool:
    """Return whether a number is written as an imaginary one, like "j112" or "112i"."""
    return re.search(r"j|[0-9.]i(?![a-z])", cell, re.I) is not None


def is_angle(cell: str) -> bool:
    """Return whether the cell is a number in degrees or radians."""
    return unit_in(cell) in _ANGLE_UNITS


def rectangular_halves(cell: str) -> list[str] | None:
    """Return the two halves of "48.5 + j112", each with any unit that follows them."""
    match = _RECTANGULAR.fullmatch(_closed_up(cell))
    if match is None:
        return None
    imaginary = "".join(match["imaginary"].split())
    return [match["real"] + match["unit"], imaginary + match["unit"]]


def polar_halves(cell: str) -> list[str] | None:
    """Return the two halves of "122∠66.6". The angle always comes back with a unit."""
    halves = [half.strip() for half in _ANGLE_SIGN.split(cell)]
    if len(halves) != 2 or has_a_j(cell):
        return None
    size, angle = halves
    if unit_in(angle) == "":
        angle += "deg"
    return [size, angle] if is_angle(angle) else None


def _is_length(text: str) -> bool:
    length, _ = split_way(text)
    try:
        read_number(length, FEET | DEGREES)
    except InputError:
        return False
    return True


def _is_value(text: str, role: Role) -> bool:
    """Return whether the typed parser of such a column takes the text."""
    if role is Role.DATE:
        return looks_like_date(text)
    if role.is_a_length and _is_length(text):
        return True
    if role.may_be_complex:
        halves = rectangular_halves(text) or polar_halves(text)
        if halves and all(map(_typed_quantity, halves)):
            return True
    return _typed_quantity(text) is not None


@lru_cache(maxsize=4096)
def _longest_value(words: tuple[str, ...], role: Role) -> int:
    most = len(words)
    if most > 2 and words[1] == "in" and words[2].isalpha() and words[2] not in ("up", "down"):
        most = 1  # "75 in rain" is not in inches
    for count in range(most, 0, -1):
        if _is_value(" ".join(words[:count]), role):
            return count
    return 0


def words_in_value(words: Sequence[str], role: Role) -> int:
    """Return how many of the first words are one value, as "4 Mar 2026" and "75 ft up" are.

    It is 0 if they begin with no value.
    """
    text = "\n".join(words[:MOST_WORDS_IN_A_VALUE])[:LONGEST_ANSWER].lower()
    if role is not Role.DATE:
        text = _shape_of(text)  # a column's cells have few shapes, so the answer is mostly known
    return _longest_value(tuple(text.split("\n")), role)


def is_note(text: str) -> bool:
    """Return whether these words can follow a number, and leave it as it is."""
    return not (_ANOTHER_NUMBER.match(text) or _CHANGES_ANY_NUMBER.match(text))


def may_change_a_length(note: str) -> bool:
    """Return whether these words after a length may give its unit, or the end that it is from."""
    return _CHANGES_A_LENGTH.match(note) is not None


def split_note(cell: str, role: Role) -> tuple[str, str]:
    """Return a cell's value and the note after it, such as "121.85" and "(carrier)".

    A cell with no note comes back whole, and so does one whose other words may change its value.
    """
    mark = _NOTE_MARK.search(cell)
    end = mark.start() if mark else len(cell)
    words = _closed_up(cell[:end]).split()
    count = words_in_value(words, role)
    unmarked = " ".join(words[count:])
    note = f"{unmarked} {cell[end:]}".strip()
    if not count or not note:
        return cell, ""
    if unmarked and not (_START_OF_A_NOTE.match(unmarked) and is_note(unmarked)):
        return cell, ""
    if role.is_a_length and may_change_a_length(unmarked):
        return cell, ""
    return " ".join(words[:count]), note


def as_typed(cell: str, mark: str) -> str:
    """Return a cell as it would be typed, in a file that has this decimal mark."""
    return with_decimal_points(_closed_up(cell), mark)
