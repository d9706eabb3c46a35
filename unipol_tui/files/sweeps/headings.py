"""A line as a heading: understood, or refused with the reason, or plainly not one."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import zip_longest
from typing import NamedTuple

from unipol_engine import InputError
from unipol_tui.files.sweeps.layouts import Layout, layout_of
from unipol_tui.files.sweeps.lines import Line, split
from unipol_tui.files.sweeps.names import Column, Role, column_named
from unipol_tui.quantities import quoted

_LONGEST_HEADING = 10_000
_MOST_WORDS = 60
_MOST_WORDS_IN_A_NAME = 6
_LEAD = re.compile(r"^ *[#!%/]* *(?:(?:columns?|format|fields|data) *[:=] *)?", re.I)
_BARS = re.compile(r"(?<![^\s|,;\"])\\?\|(x[sp]?|z|s11|γ)\\?\|(?!(?!ohm|ω)\w)", re.I)
_WORD = re.compile(r'"[^"]*"|(?:[^\s(\[]|[(\[][^)\]]*[)\]]?|\s{1,2}(?=[(\[]))+')
_UNIT = re.compile(r"[(\[]?(?:[kmg]?hz|k?(?:ohms?|[ωΩ])|deg|°|rad|db|ft|m|[pn]f|[uµ]h)[)\]]?", re.I)
_UNCLEAR = (Role.UNKNOWN, Role.STUB_UNCLEAR)
_SENTENCE = re.compile(r" (?:and|vs\.?|versus|against|of) ", re.I)
_FREQUENCY_WORD = re.compile(r"hz|fr[eé][qc]|stimulus|(?<![a-z])f(?![a-z])", re.I)
_LONE_NUMBER = re.compile(r"(?<![\w.])[0-9]")
# Words for something other than R and X, unless a value follows as in "SWR 1.5".
_OTHER_QUANTITY = re.compile(
    r"\b(?:s11|zmag|magz|[rx]p)\b|\|[xz]\||[γθφ∠]|(?<![0-9] )\b(?:v?swr|phase|angle|theta|deg"
    r"|degrees|mag|magnitude|polar|db|return loss|gamma|rho|reflection|parallel|admittance"
    r"|conductance|unsigned|normali[sz]ed)\b(?![ :=]*[0-9])",
    re.I,
)


class Heading(NamedTuple):
    """A `loose` one may be a sentence that happens to hold the right words."""

    line: int
    layout: Layout
    loose: bool = False
    rows: int = 1


class _Names(NamedTuple):
    columns: list[Column]
    spaced: bool

    @property
    def known(self) -> int:
        return sum(c.role is not Role.UNKNOWN or _is_unit(c.name) for c in self.columns)

    @property
    def named(self) -> int:
        return sum(bool(column.name) for column in self.columns)

    @property
    def has_frequency(self) -> bool:
        return any(column.role is Role.FREQUENCY for column in self.columns)


def _is_unit(text: str) -> bool:
    return bool(_UNIT.fullmatch(text))


def _with_units_joined(words: list[str]) -> list[str]:
    names: list[str] = []
    for word in words:
        # In "R X kHz" and "kHz |Z| deg" the unit is a name by itself.
        if names and _is_unit(word):
            before, joined = column_named(names[-1]), column_named(f"{names[-1]} {word}")
            if joined.role is before.role and not before.unit:
                word = f"{names.pop()} {word}"
        names.append(word)
    return names


def _with_phrases_joined(words: list[str]) -> list[str]:
    names = []
    while words:
        counts = range(min(len(words), _MOST_WORDS_IN_A_NAME), 1, -1)
        count = next((n for n in counts if _is_phrase(words[:n])), 1)
        names.append(" ".join(words[:count]))
        words = words[count:]
    return names


def _is_phrase(words: list[str]) -> bool:
    return column_named(" ".join(words)).role not in _UNCLEAR


def _splittings(line: Line, *, phrases: bool = True) -> Iterator[_Names]:
    text = _LEAD.sub("", re.sub(r" {3,}", "  ", line.text[:_LONGEST_HEADING])).rstrip("/ ")
    for delimiter in "\t;|,":
        # The bars of "|X|" separate nothing, and must not be lost.
        protected = _BARS.sub(r"abs(\1)", text) if delimiter == "|" else text
        if delimiter in protected:
            yield _Names([column_named(cell) for cell in split(protected, delimiter)], False)
    words = [word.strip("\"',;") for word in _WORD.findall(text) if word.lower() != "and"]
    ways = [_with_units_joined(words)]
    if phrases:
        ways.append(re.split(r"\s{2,}|\t", text.strip()))
        if len(words) <= _MOST_WORDS:
            ways.append(_with_phrases_joined(words))
    spaced = [_Names([column_named(name) for name in way], True) for way in ways]
    # Fewest stray words first: "R parallel" is not R.
    yield from sorted(spaced, key=lambda names: _stray_words(names.columns))


def _stray_words(columns: list[Column]) -> int:
    return sum(len(column.name.split()) for column in columns if column.role in _UNCLEAR)


def _stacked(upper: Column | None, lower: Column | None) -> Column:
    """One name from two rows, as when units stand under the names."""
    upper, lower = upper or column_named(""), lower or column_named("")
    unit = lower.name.strip("()[]-").lower().replace("ω", "ohm").replace("°", "deg")
    if unit.removesuffix("s") in ("", upper.unit):
        return upper
    return column_named(f"{upper.name} {lower.name}")


def _spoils(stacked: Column, lower: Column) -> bool:
    """A title's words, put on top of a good name, leave a worse one."""
    return stacked.role in _UNCLEAR and lower.role not in _UNCLEAR and not _is_unit(lower.name)


def _ways_to_name(line: Line, below: Line | None) -> Iterator[tuple[_Names, int]]:
    splittings = list(_splittings(line))
    if any(not names.spaced and names.has_frequency and names.known > 1 for names in splittings):
        # Its delimiter is plain. Splitting at spaces could make "R, X (pF)" seem to work.
        splittings = [names for names in splittings if not names.spaced] + [
            names for names in splittings if names.spaced and not _stray_words(names.columns)
        ]
    if below and not _LONE_NUMBER.search(below.text):
        for lower in _splittings(below, phrases=False):
            for upper in splittings:
                spaced = upper.spaced or lower.spaced
                if not spaced or len(upper.columns) == len(lower.columns):
                    pairs = zip_longest(upper.columns, lower.columns)
                    stacked = [_stacked(*pair) for pair in pairs]
                    if not any(map(_spoils, stacked, lower.columns)):
                        yield _Names(stacked, spaced), 2
    for names in splittings:
        words = {column.name.lower() for column in names.columns}
        if not (names.spaced and words & {"series", "parallel"}):  # half of a name
            yield names, 1


def headings_at(line: Line, below: Line | None = None) -> Iterator[Heading]:
    """The likeliest first. Between spaces, "Z phase" may be one name or two."""
    if not _FREQUENCY_WORD.search(f"{line.text} {below.text if below else ''}"):
        return
    for names, rows in _ways_to_name(line, below):
        with suppress(InputError):
            loose = names.spaced and names.known < names.named
            yield Heading(line.number, layout_of(names.columns), loose, rows)


def is_list_of_names(line: Line) -> bool:
    """Enough to tell a second heading from a remark among the rows."""
    if re.match(r"\W*[0-9]", line.text):  # a row that was commented out
        return False
    other_quantity = bool(_OTHER_QUANTITY.search(line.text))
    if not (other_quantity or _FREQUENCY_WORD.search(line.text)):
        return False
    for names in _splittings(line, phrases=False):
        is_prose = _LONE_NUMBER.search(line.text) or _SENTENCE.search(line.text)
        if names.spaced and names.known < names.named and is_prose:
            continue
        if names.has_frequency:
            enough = names.known >= 2 and names.known >= names.named * (
                0.6 if names.spaced else 0.5
            )
        else:
            enough = names.known == names.named >= 2 and other_quantity
        if enough:
            return True
    return False


def may_be_heading(line: Line, width: int) -> bool:
    """Over `width` columns that have no other heading, so doubt counts against the line."""
    if is_list_of_names(line) or _OTHER_QUANTITY.search(line.text[:_LONGEST_HEADING]):
        return True
    for names in _splittings(line):
        roles = [column.role for column in names.columns]
        if names.known == names.named > 1 and Role.X in roles and roles != [Role.R, Role.X]:
            return True
        fits = names.named == width and not (names.spaced and _SENTENCE.search(line.text))
        if not any(_LONE_NUMBER.match(column.name) for column in names.columns) and (
            (fits and names.has_frequency)
            or (not names.spaced and names.has_frequency and names.named > 1)
            or (not names.spaced and fits and not _LONE_NUMBER.search(line.text))
        ):
            return True
    return False


def refusal_of(line: Line) -> InputError:
    names = max(_splittings(line), key=lambda each: (each.known > 1, not each.spaced, each.known))
    reason = "its names do not line up with the rows. Separate both with commas."
    try:
        layout_of(names.columns)
    except InputError as error:
        reason = str(error)
    return InputError(
        f"Line {line.number}, {quoted(line.text.strip())}, cannot be read as a heading: {reason}"
    )
