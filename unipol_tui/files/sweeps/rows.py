"""The rows under a heading, as arrays of the numbers that they state."""

import re
from array import array
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError
from unipol_engine.arrays import Floats
from unipol_tui.files.sweeps.cells import (
    Number,
    Numbers,
    is_note,
    number_in,
    polar_parts,
    rectangular_parts,
)
from unipol_tui.files.sweeps.headings import headings_at, is_list_of_names, refusal_of
from unipol_tui.files.sweeps.layouts import STUB_FIX, Form, Layout
from unipol_tui.files.sweeps.lines import Line, split
from unipol_tui.files.sweeps.names import Role
from unipol_tui.quantities import FEET, KHZ, quoted

_OHMS = {"": 1.0, "ohm": 1.0, "kohm": 1e3}
_DEGREES = {"": 1.0, "deg": 1.0, "rad": 180 / np.pi}
_PURE = {"": 1.0}
_DECIBELS = {"": 1.0, "db": 1.0}
_UNITS = {
    Form.SERIES: (_OHMS, _OHMS),
    Form.PARALLEL: (_OHMS, _OHMS),
    Form.POLAR: (_OHMS, _DEGREES),
    Form.COMPLEX: (_OHMS, _OHMS | _DEGREES),
    Form.S11_PARTS: (_PURE, _PURE),
    Form.S11_POLAR: (_PURE, _DEGREES),
    Form.S11_DB: (_DECIBELS, _DEGREES),
    Form.S11_COMPLEX: (_PURE, _DEGREES),
    Form.RETURN_LOSS: (_DECIBELS, _DEGREES),
}
_WITH_A_J = (Form.SERIES, Form.PARALLEL, Form.COMPLEX, Form.S11_PARTS, Form.S11_COMPLEX)
_END = re.compile(r"\s*end[\s,;]*", re.I)  # of a network analyser's block


class Field(NamedTuple):
    """One column's numbers in kHz, ohms, degrees or feet, and the units that the file gave."""

    values: Floats
    units: frozenset[str]


class Rows(NamedTuple):
    lines: Floats
    fields: dict[str, Field]
    polar: Floats  # 1 where a complex cell holds a magnitude and an angle
    delimiter: str
    warnings: list[str]


class _Slot(NamedTuple):
    key: str
    place: int
    unit: str
    sizes: dict[str, float]


def _slots(layout: Layout) -> list[_Slot]:
    first_sizes, second_sizes = _UNITS[layout.form]
    wanted = (
        ("frequency", layout.frequency, KHZ),
        ("first", layout.first, first_sizes),
        ("second", layout.second, second_sizes),
        ("stub", layout.stub, FEET),
        ("source", layout.source, _PURE),
        ("reference", layout.reference, _OHMS),
    )
    return [
        _Slot(key, place, layout.columns[place].unit, sizes)
        for key, place, sizes in wanted
        if place is not None
    ]


class _RowReader:
    def __init__(self, layout: Layout, delimiter: str) -> None:
        self.layout, self.delimiter, self.slots = layout, delimiter, _slots(layout)
        roles = [column.role for column in layout.columns]
        self._complex_places = [i for i, role in enumerate(roles) if role in (Role.Z, Role.S11)]
        self._x_follows_r = layout.form is Form.SERIES and layout.second == layout.first + 1
        self.known_width = max(i for i, role in enumerate(roles) if role is not Role.UNKNOWN) + 1

    def cells(self, line: Line) -> list[str]:
        """One a column, however the row spaces "48.5 + j112"."""
        cells = split(line.text, self.delimiter)
        if self.delimiter == " ":
            for place in self._complex_places:
                pair = " ".join(cells[place : place + 2])
                if rectangular_parts(pair) and not rectangular_parts(cells[place]):
                    cells[place : place + 2] = [pair]
        place = self.layout.first
        splits = self._x_follows_r and (self.delimiter == " " or len(cells) == place + 1)
        if splits and place < len(cells) and (parts := rectangular_parts(cells[place])):
            cells[place : place + 1] = parts
        return cells

    def numbers(self, line: Line, cells: list[str]) -> tuple[list[Number], bool]:
        """One a slot, and whether a complex cell was a magnitude and an angle."""
        layout, width = self.layout, len(self.layout.columns)
        numbers, polar, halves = [], False, None
        for key, place, unit, sizes in self.slots:
            cell = text = cells[place] if place < len(cells) else ""
            if place == layout.first == layout.second:
                if not halves and not (halves := rectangular_parts(cell)):
                    halves, polar = polar_parts(cell), True
                if not halves:
                    what = "is not a complex number like 48.5+j112. A magnitude needs its angle"
                    raise _bad_cell(line, place, cell, what)
                text = halves[key == "second"]
            number = number_in(text, last=place >= min(width, len(cells)) - 1)
            if not number:
                raise _bad_cell(line, place, cell, "is not a number")
            if number.imaginary and not (key == "second" and layout.form in _WITH_A_J):
                raise _bad_cell(line, place, cell, "has a j, which does not fit this column")
            if polar and key == "second":
                number = number._replace(unit=number.unit or "deg")
                unit, sizes = "", _DEGREES
            if number.unit not in sizes or (unit and number.unit not in ("", unit)):
                raise _bad_cell(line, place, cell, "has a unit that does not fit this column")
            numbers.append(number)
        return numbers, polar

    def check_width(self, line: Line, cells: list[str]) -> None:
        width = len(self.layout.columns)
        extra = next(filter(None, cells[width:]), "") if len(cells) > width else ""
        if extra and not is_note(extra) and not re.search(r"(?<!\S)[#!]", cells[width - 1][1:]):
            raise InputError(
                f"Line {line.number} has {len(cells)} columns, not {width}: {quoted(extra)} has "
                "no heading. Numbers with a comma in them need quotes, and a note can follow #."
            )


class _Dittos:
    """A stub written once above its sweep, as in a spreadsheet's merged cell."""

    def __init__(self, layout: Layout) -> None:
        self._layout, self._stub, self._frequency, self.first_line = layout, "", "", 0

    def fill(self, line: Line, cells: list[str]) -> None:
        stub, frequency = self._layout.stub, self._layout.frequency
        if stub is None or max(stub, frequency) >= len(cells):
            return
        if cells[stub]:
            self._stub, self._frequency = cells[stub], cells[frequency]
        elif cells[frequency] == self._frequency:  # a new sweep, whose stub was forgotten
            self._stub = ""
        elif self._stub:
            cells[stub], self.first_line = self._stub, self.first_line or line.number


def _bad_cell(line: Line, place: int, cell: str, what: str) -> InputError:
    problem = f"{quoted(cell)} {what}" if cell else "a number is missing"
    return InputError(f"Line {line.number}, column {place + 1}: {problem}.")


def _delimiters(line: Line, layout: Layout) -> list[str]:
    """Spaces come before commas, which in "730 148,5 112,5" are decimal marks."""
    # Between tabs a cell may be empty, and reading them as spaces would close the gap.
    gaps_matter = "\t" in line.text and len(layout.used) < len(layout.columns)
    commas_part = any(word.endswith(",") for word in split(line.text, " ")[: layout.used[-1]])
    spaces = [] if gaps_matter or commas_part else [" "]
    return [each for each in ("\t", ";", "|", *spaces, ",") if each == " " or each in line.text]


def fitting_delimiter(line: Line, layout: Layout) -> str | None:
    """The rows choose their own delimiter: AntScope2's differs from its heading's."""
    for delimiter in _delimiters(line, layout):
        reader = _RowReader(layout._replace(stub=None), delimiter)
        with suppress(InputError):
            reader.numbers(line, reader.cells(line))
            return delimiter
    return None


def fills(line: Line, layout: Layout, delimiter: str) -> bool:
    return len(_RowReader(layout, delimiter).cells(line)) == len(layout.columns)


def _likeliest_delimiter(line: Line, layout: Layout) -> str:
    """For a first row that fits none, so that its fault can be named."""
    enough = (each for each in "\t;|, " if len(split(line.text, each)) > layout.used[-1])
    return next(enough, next((each for each in "\t;|," if each in line.text), " "))


def _repeats_heading(line: Line, layout: Layout) -> bool:
    """As at the top of each page. Any other heading among the rows is refused."""
    if not is_list_of_names(line):
        return False
    if not (headings := list(headings_at(line))):
        raise refusal_of(line)
    if not any(heading.layout.repeats(layout) for heading in headings):
        raise InputError(
            f"Line {line.number}, {quoted(line.text.strip())}, is a second heading that differs "
            "from the first. Keep one table in a file."
        )
    return True


def _field(slot: _Slot, values: Floats, units: list[str], lines: Floats) -> Field:
    if not (finite := np.isfinite(values)).all():
        raise InputError(
            f"Line {lines[~finite][0]:.0f}, column {slot.place + 1}: "
            "that is not a number, or is too large a one."
        )
    stated = frozenset([*units, slot.unit]) - {""}
    # A unit written once may stand for a column of frequencies or stubs, but "k" may not.
    shared = slot.unit
    if slot.key in ("frequency", "stub"):
        if len(stated) > 1 and "" in units:
            raise InputError(
                f"Line {lines[units.index('')]:.0f}, column {slot.place + 1}: this number has no "
                "unit, and the others in its column differ in theirs."
            )
        shared = min(stated, default="")
    return Field(values * np.array([slot.sizes[unit or shared] for unit in units]), stated)


def _short_row_warning(line: Line, layout: Layout) -> str:
    problem = f"Line {line.number} has fewer cells than the heading has names"
    if any(column.role is Role.UNKNOWN for column in layout.columns[: layout.used[-1]]):
        raise InputError(f"{problem}, so they cannot be matched. Separate them with commas.")
    return f"{problem}. The missing ones were taken to be the last."


def read_rows(lines: Iterable[Line], layout: Layout) -> Rows:
    reader, numbers, line_numbers, polars = None, Numbers(), array("d"), array("d")
    units: list[list[str]] = [[] for _ in _slots(layout)]
    one_of_each: dict[str, str] = {}  # so that the rows share their units' strings
    warnings: list[str] = []
    dittos = _Dittos(layout)
    for line in lines:
        if line.is_comment:
            _repeats_heading(line, layout)
            continue
        reader = reader or _RowReader(
            layout, fitting_delimiter(line, layout) or _likeliest_delimiter(line, layout)
        )
        cells = reader.cells(line)
        dittos.fill(line, cells)
        try:
            row, polar = reader.numbers(line, cells)
        except InputError:
            if _END.fullmatch(line.text) or _repeats_heading(line, layout):
                reader = reader if line_numbers else None
                continue
            raise
        reader.check_width(line, cells)
        if reader.delimiter == " " and len(cells) < reader.known_width and not warnings:
            warnings.append(_short_row_warning(line, layout))
        for number, column_units in zip(row, units, strict=True):
            numbers.add(line.number, number.digits)
            column_units.append(one_of_each.setdefault(number.unit, number.unit))
        line_numbers.append(line.number)
        polars.append(polar)
    if not reader:
        raise InputError("It has no data rows.")
    if first := dittos.first_line:
        warnings.append(f"An empty stub cell, first on line {first}, repeats the one above.")
    at = np.array(line_numbers)
    columns = zip(reader.slots, numbers.values().reshape(len(at), -1).T, units, strict=True)
    fields = {slot.key: _field(slot, values, its_units, at) for slot, values, its_units in columns}
    return Rows(at, fields, np.array(polars), reader.delimiter, warnings)


def has_one_stub(lines: Iterable[Line], layout: Layout, delimiter: str) -> bool:
    """Whether the stub column says one thing throughout, be it a number or not."""
    assert layout.stub is not None
    reader, seen = _RowReader(layout, delimiter), set()
    for line in lines:
        if not line.is_comment:
            seen |= set(reader.cells(line)[layout.stub : layout.stub + 1]) - {""}
            if len(seen) > 1:
                return False
    return True


def stubs_ft(rows: Rows, layout: Layout) -> Floats:
    assert layout.stub is not None
    name, role, _ = layout.columns[layout.stub]
    values, units = rows.fields["stub"]
    if role is Role.STUB_UNCLEAR:
        raise InputError(
            f"The column {quoted(name)} does not say whether it is a stub's distance from the top "
            f"or its height above the ground. {STUB_FIX}"
        )
    if not units:
        raise InputError(f"The column {quoted(name)} has no unit of length. {STUB_FIX}")
    if (values < 0).any():
        raise InputError(f"Line {rows.lines[values < 0][0]:.0f}: the stub position is negative.")
    return values.round(9)  # so that 91.44 m is exactly 300 ft
