"""One line as a heading: understood, or refused with the reason, or plainly not one.

Nothing says how a heading's names are parted, and a name may have spaces in it. So the line is cut
in every way, and the ways that give a layout are offered to the search, the likeliest first.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import zip_longest
from typing import NamedTuple

from unipol_engine import InputError
from unipol_tui.files.questions import QuestionError
from unipol_tui.files.sweeps.lines import TextLine
from unipol_tui.files.sweeps.tables.column_roles import Column, Role, column_named
from unipol_tui.files.sweeps.tables.layouts import (
    EXAMPLE,
    SWR_IS_NO_IMPEDANCE,
    ImpedanceForm,
    Layout,
    layout_of,
)
from unipol_tui.files.sweeps.tables.splitting import split
from unipol_tui.quantities import quoted

_LONGEST_HEADING = 10_000
_MOST_WORDS = 60
_MOST_WORDS_IN_A_NAME = 6
_LEAST_KNOWN_SHARE_DELIMITED = 0.5
_LEAST_KNOWN_SHARE_SPACED = 0.6
_LEAD = re.compile(r"^ *[#!%/]* *(?:(?:columns?|format|fields|data) *[:=] *)?", re.I)
_BARS = re.compile(r"(?<![^\s|,;\"])\\?\|(x[sp]?|z|s11|γ)\\?\|(?!(?!ohm|ω)\w)", re.I)
_WORD = re.compile(r'"[^"]*"|(?:[^\s(\[]|[(\[][^)\]]*[)\]]?|\s{1,2}(?=[(\[]))+')
_UNIT = re.compile(r"[(\[]?(?:[kmg]?hz|k?(?:ohms?|[ωΩ])|deg|°|rad|db|ft|m|[pn]f|[uµ]h)[)\]]?", re.I)
_UNCLEAR = (Role.UNKNOWN, Role.STUB_UNCLEAR)
# A line of these alone, such as "R X" or "ohms ohms", says nothing new about the rows.
_NO_NEW_COLUMN = {*_UNCLEAR, Role.R, Role.X, Role.Z, Role.DATE, Role.COAX, Role.SERIES_CAPACITOR}
_NO_NEW_COLUMN |= {Role.STUB_FROM_TOP, Role.STUB_FROM_GROUND, Role.MODEL, Role.OMEGA_CAPACITOR}
_SENTENCE = re.compile(r" (?:and|vs\.?|versus|against|of) ", re.I)
_FREQUENCY_WORD = re.compile(r"hz|fr[eé][qc]|stimulus|(?<![a-z])f(?![a-z])", re.I)
_LONE_NUMBER = re.compile(r"(?<![\w.])[0-9]")


class Heading(NamedTuple):
    """A line, or two with the units on the second, that names a table's columns.

    A `loose` one may be a sentence that happens to hold the right words.
    """

    line: TextLine
    last_line: int
    layout: Layout
    loose: bool


class _Names(NamedTuple):
    """One way to cut a line into names: at a delimiter, or else `spaced`."""

    columns: list[Column]
    spaced: bool

    @property
    def known(self) -> int:
        """How many of the names we know."""
        return sum(c.role is not Role.UNKNOWN or _is_unit(c.name) for c in self.columns)

    @property
    def named(self) -> int:
        """How many of the columns have a name."""
        return sum(bool(column.name) for column in self.columns)

    @property
    def stray_words(self) -> int:
        """How many words there are in the names that we do not understand."""
        return sum(len(column.name.split()) for column in self.columns if column.role in _UNCLEAR)

    @property
    def has_frequency(self) -> bool:
        return any(column.role is Role.FREQUENCY for column in self.columns)


def _is_unit(text: str) -> bool:
    return bool(_UNIT.fullmatch(text))


def _with_units_joined(words: list[str]) -> list[str]:
    """Return the words as names, with each unit joined to the name that it follows."""
    names: list[str] = []
    for word in words:
        # In "R X kHz" and "kHz |Z| deg" the unit is a name by itself.
        if names and _is_unit(word):
            before = column_named(names[-1])
            joined = column_named(f"{names[-1]} {word}")
            if joined.role is before.role and not before.unit:
                word = f"{names.pop()} {word}"
        names.append(word)
    return names


def _with_phrases_joined(words: list[str]) -> list[str]:
    """Return the words as names, each the longest run of them that we know."""
    names = []
    while words:
        counts = range(min(len(words), _MOST_WORDS_IN_A_NAME), 1, -1)
        count = next((n for n in counts if _is_phrase(words[:n])), 1)
        names.append(" ".join(words[:count]))
        words = words[count:]
    return names


def _is_phrase(words: list[str]) -> bool:
    return column_named(" ".join(words)).role not in _UNCLEAR


def _splittings(line: TextLine, *, phrases: bool = True) -> Iterator[_Names]:
    """Yield each way to cut the line into names. With `phrases`, a name may hold spaces."""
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
    yield from sorted(spaced, key=lambda names: names.stray_words)


def _stacked(upper: Column, lower: Column) -> Column:
    """Return one name from two rows, as when units stand under the names."""
    unit = lower.name.strip("()[]-").lower().replace("ω", "ohm").replace("°", "deg")
    if unit.removesuffix("s") in ("", upper.unit):
        return upper
    return column_named(f"{upper.name} {lower.name}")


def _spoils(stacked: Column, lower: Column) -> bool:
    """Return whether the upper row's words, as a title's do, make a good name a worse one."""
    return stacked.role in _UNCLEAR and lower.role not in _UNCLEAR and not _is_unit(lower.name)


def _two_row_names(splittings: list[_Names], below: TextLine) -> Iterator[_Names]:
    """Yield each way to stack a line's names on those of the line below it."""
    if _LONE_NUMBER.search(below.text):
        return
    for lower in _splittings(below, phrases=False):
        for upper in splittings:
            spaced = upper.spaced or lower.spaced
            if spaced and len(upper.columns) != len(lower.columns):
                continue
            pairs = zip_longest(upper.columns, lower.columns, fillvalue=column_named(""))
            stacked = [_stacked(*pair) for pair in pairs]
            if not any(map(_spoils, stacked, lower.columns)):
                yield _Names(stacked, spaced)


def _ways_to_name(line: TextLine, below: TextLine | None) -> Iterator[tuple[_Names, int]]:
    """Yield the names of two lines, then those of the first, each with its last line's number."""
    splittings = list(_splittings(line))
    if any(not names.spaced and names.has_frequency and names.known > 1 for names in splittings):
        # Its delimiter is plain. Splitting at spaces could make "R, X (pF)" seem to work.
        splittings = [each for each in splittings if not (each.spaced and each.stray_words)]
    if below:
        for names in _two_row_names(splittings, below):
            yield names, below.number
    for names in splittings:
        words = {column.name.lower() for column in names.columns}
        if not (names.spaced and words & {"series", "parallel"}):  # half of a name
            yield names, line.number


def headings_at(line: TextLine, below: TextLine | None = None) -> Iterator[Heading]:
    """Yield each way to read a heading here, likeliest first: "Z phase" may be one name or two."""
    if not _FREQUENCY_WORD.search(f"{line.text} {below.text if below else ''}"):
        return
    for names, last_line in _ways_to_name(line, below):
        with suppress(InputError):
            layout = layout_of(names.columns)
            loose = names.spaced and names.known < names.named
            is_title = loose and layout.form is ImpedanceForm.SWR  # "SWR against frequency"
            if not is_title:
                yield Heading(line, last_line, layout, loose)


def layout_named(heading: str) -> Layout:
    """Return the layout of the columns that the user has named, such as "kHz,R,X"."""
    line = TextLine(0, heading)
    for each in headings_at(line):
        return each.layout
    reason, _ = _why_no_heading(line)
    raise InputError(f"The columns {quoted(heading)} cannot be used: {reason}")


def _is_list_of_names(line: TextLine) -> bool:
    """Return whether most of the line's words are names of columns, as a remark's are not."""
    if re.match(r"\W*[0-9]", line.text):  # a row that was commented out
        return False
    is_prose = _LONE_NUMBER.search(line.text) or _SENTENCE.search(line.text)
    for names in _splittings(line, phrases=False):
        roles = {column.role for column in names.columns}
        if names.known < 2 or roles <= _NO_NEW_COLUMN:
            continue
        if not names.has_frequency or (names.spaced and is_prose):
            least_share = 1.0
        elif names.spaced:
            least_share = _LEAST_KNOWN_SHARE_SPACED
        else:
            least_share = _LEAST_KNOWN_SHARE_DELIMITED
        if names.known >= least_share * names.named:
            return True
    return False


def _count_of_words(names: _Names) -> int:
    return sum(len(_WORD.findall(column.name)) for column in names.columns)


def may_name_columns(line: TextLine, width: int) -> bool:
    """Return whether a line over `width` columns may be their heading, in unknown words."""
    for names in _splittings(line):
        roles = [column.role for column in names.columns]
        if roles[-2:] == [Role.X, Role.R] and names.known == names.named:
            return True
        if any(_LONE_NUMBER.match(column.name) for column in names.columns):
            continue
        fits = names.named == width
        if names.spaced:
            could_be = fits and names.has_frequency and not _SENTENCE.search(line.text)
        elif names.has_frequency:
            could_be = names.named > 1
        else:  # in another language, perhaps: one word for each column
            could_be = (
                fits and _count_of_words(names) == width and not _LONE_NUMBER.search(line.text)
            )
        if could_be:
            return True
    return _is_list_of_names(line)


def check_repeated_heading(line: TextLine, layout: Layout) -> bool:
    """Return whether a line among the rows is the heading again. Any other is refused."""
    if not _is_list_of_names(line):
        return False
    headings = list(headings_at(line))
    if any(heading.layout.repeats(layout) for heading in headings):
        return True
    raise InputError(
        f"Line {line.number}, {quoted(line.text.strip())}, is a second heading that differs from "
        "the first. Keep one table in a file."
    )


def _why_no_heading(line: TextLine) -> tuple[str, bool]:
    """Return why a line is no heading, and whether it has words that we do not know."""
    names = max(_splittings(line), key=lambda each: (each.known > 1, not each.spaced, each.known))
    try:
        layout_of(names.columns)
    except InputError as error:
        return str(error), names.known < names.named or not names.has_frequency
    return "its names do not line up with the rows. Separate both with commas.", True


def _refusal_text(line: TextLine, reason: str) -> str:
    return f"Line {line.number}, {quoted(line.text.strip())}, cannot be read as a heading: {reason}"


def refusal_of(line: TextLine) -> InputError:
    """Return the refusal of a line as a heading.

    It is a question if the user could name the columns.
    """
    reason, not_understood = _why_no_heading(line)
    if not_understood:
        return QuestionError("columns", _refusal_text(line, reason))
    return InputError(_refusal_text(line, reason))


def no_impedance(heading: Heading) -> InputError:
    """Return the refusal of a table of SWR alone, where an impedance is needed."""
    reason = f"{SWR_IS_NO_IMPEDANCE}. Give R and X like {EXAMPLE}. Tuning can use an SWR alone."
    return InputError(_refusal_text(heading.line, reason))
