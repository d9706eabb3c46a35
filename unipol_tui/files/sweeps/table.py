"""A table's rows: cut into cells, gathered by column, and read as kHz, ohms and degrees."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from unipol_engine import InputError
from unipol_engine.arrays import Floats
from unipol_tui.dates import looks_like_date
from unipol_tui.files.sweeps import cells as cell_text
from unipol_tui.files.sweeps.headings import check_repeated_heading
from unipol_tui.files.sweeps.layouts import ImpedanceForm, Key, Layout
from unipol_tui.files.sweeps.lines import MOST_LINES, TextLine, split
from unipol_tui.files.sweeps.names import Role
from unipol_tui.files.sweeps.sweep_file import unread_warnings
from unipol_tui.progress import report_progress
from unipol_tui.quantities import quoted

BLANKS = ("", "-")
_POINT: tuple[Key, ...] = ("frequency", "first", "second", "swr")
_END = re.compile(r"\s*(?:end|ok)[\s,;]*", re.I)  # of an analyser's block
_MOST_SPARE_COLUMNS = 30  # whose cells are looked at; the others are only named
_MOST_ROWS_REMEMBERED = 20_000
_MOST_REPEATS = 1000
_MOST_WORDS_IN_A_DATE = 7


class Values(NamedTuple):
    """One column's numbers, and the units that its heading and its cells gave."""

    numbers: Floats
    units: frozenset[str]


def _kept_places(layout: Layout) -> list[int]:
    return [*layout.places.values(), *layout.spare_places[:_MOST_SPARE_COLUMNS]]


class CellTable:
    """A table's cells as text, by column. None is a cell that rightly has no value.

    `cells` has the columns that are read, and `spare` the others, by their places. `notes` has,
    by its line, each piece of text that was passed over.
    """

    def __init__(self, layout: Layout, line_numbers: list[int], rows: list[Sequence[str]]) -> None:
        """Each row has the cells at the layout's `_kept_places`."""
        self.layout = layout
        self.line_numbers = line_numbers
        self.delimiter = ""
        self.warnings: list[str] = []
        self.notes: dict[int, str] = {}
        self.cells: dict[Key, list[str | None]] = {}
        self.spare: dict[int, set[str]] = {}
        for index, key in enumerate(layout.places):
            self.cells[key] = [row[index] for row in rows]
        for index, place in enumerate(_kept_places(layout)[len(self.cells) :], len(self.cells)):
            self.spare[place] = {row[index] for row in rows} - set(BLANKS)
        if "swr" in self.cells:
            self._choose_swr_or_impedance()
        if layout.form.in_one_cell:
            self._halve_complex_cells()
        self.unread_rows: set[int] = set()
        for key in _POINT:
            self._sift(self.cells.get(key, []))

    def _choose_swr_or_impedance(self) -> None:
        """A row's SWR is used only if the row has no impedance."""
        first, second, swrs = (self.cells[key] for key in _POINT[1:])
        for row, swr in enumerate(swrs):
            swrs[row] = None
            no_impedance = first[row] in BLANKS and second[row] in BLANKS and swr not in BLANKS
            if no_impedance or self.layout.form is ImpedanceForm.SWR:
                first[row] = second[row] = None
                swrs[row] = (swr or "").removesuffix(":1")

    def _halve_complex_cells(self) -> None:
        for row, cell in enumerate(self.cells["first"]):
            if cell is None or cell_text.is_unread(cell):
                continue
            halves = cell_text.rectangular_parts(cell) or cell_text.polar_parts(cell)
            if halves is None:
                problem = "is not a complex number like 48.5+j112. A magnitude needs its angle."
                raise self.refusal("first", cell, problem)
            self.cells["first"][row], self.cells["second"][row] = halves

    def _sift(self, cells: list[str | None]) -> None:
        """Find the rows that are marked as not read, and take the notes off the others."""
        odd = {cell for cell in set(cells) if cell and not cell_text.is_plain(cell)}
        if not odd:
            return
        parts = {cell: cell_text.split_note(cell) for cell in odd if not cell_text.is_unread(cell)}
        for row, cell in enumerate(cells):
            if cell in parts:
                cells[row], note = parts[cell]
                if note:
                    self.notes[self.line_numbers[row]] = note
            elif cell in odd:
                self.unread_rows.add(row)

    def line_of(self, key: Key, cell: str | None) -> int:
        """Return the number of the first line that has this cell in the column."""
        return self.line_numbers[self.cells[key].index(cell)]

    def refusal(self, key: Key, cell: str, problem: str) -> InputError:
        problem = f"{quoted(cell)} {problem}" if cell else "a number is missing."
        column = self.layout.places[key] + 1
        return InputError(f"Line {self.line_of(key, cell)}, column {column}: {problem}")

    def refuse_any(self, wrong: NDArray[np.bool_], problem: str) -> None:
        """Refuse the first of the rows that are `wrong`, if there is one."""
        if wrong.any():
            raise InputError(f"Line {self.line_numbers[wrong.argmax()]}: {problem}")

    @cached_property
    def decimal_mark(self) -> str:
        columns = [cells for key, cells in self.cells.items() if key != "date"]
        return cell_text.decimal_mark(self.line_numbers, columns)

    def number(self, key: Key, cell: str) -> cell_text.Number:
        """Return the number in a cell, if it is one that may stand in that column."""
        layout = self.layout
        number = cell_text.number_in(cell)
        if number is None:
            raise self.refusal(key, cell, "is not a number.")
        if number.imaginary and not (key == "second" and layout.form.may_have_a_j):
            raise self.refusal(key, cell, "has a j, which does not fit this column.")
        if number.unit:
            is_polar_angle = layout.form.in_one_cell and number.unit in ("deg", "rad")
            agrees = layout.column(key).unit in ("", number.unit) or is_polar_angle
            if number.unit not in layout.unit_sizes(key) or not agrees:
                raise self.refusal(key, cell, "has a unit that does not fit this column.")
        return number

    def values(self, key: Key) -> Values:
        """Return a column's numbers, with NaN for each cell that is None."""
        numbers: dict[str | None, float] = {None: math.nan}
        units: dict[str | None, str] = {}
        for cell in dict.fromkeys(self.cells[key]):
            if cell is None:
                continue
            if self.decimal_mark == "." and cell_text.is_plain(cell):  # most are, so be quick
                numbers[cell] = float(cell)
                continue
            number = self.number(key, cell)
            numbers[cell] = number.value(self.decimal_mark)
            if not math.isfinite(numbers[cell]):
                raise self.refusal(key, cell, "is not a number, or is too large a one.")
            if number.unit:
                units[cell] = number.unit

        usual_unit = self.layout.column(key).unit
        stated = frozenset([*units.values(), usual_unit]) - {""}
        if key == "frequency":  # its unit may be written once. A "k" before ohms may not
            for cell in numbers if len(stated) > 1 else ():
                if cell and cell not in units:
                    raise self.refusal(key, cell, "has no unit, and the others differ in theirs.")
            usual_unit = min(stated, default="")
        sizes = self.layout.unit_sizes(key)
        for cell in numbers:
            numbers[cell] *= sizes[units.get(cell, usual_unit)]
        return Values(np.array([numbers[cell] for cell in self.cells[key]]), stated)


def _words_in_a_cell(words: list[str], role: Role) -> int:
    """Return how many of these words are one value, as "4 Mar 2026" and "75 up" are."""
    if role in (Role.Z, Role.S11) and not cell_text.rectangular_parts(words[0]):
        return 2 if cell_text.rectangular_parts(" ".join(words[:2])) else 1
    if role is Role.DATE:
        counts = range(len(words), 1, -1)
        return next((n for n in counts if looks_like_date(" ".join(words[:n]))), 1)
    if role.is_a_length:
        return cell_text.words_in_a_length(words)
    return 1


def _cells(line: TextLine, layout: Layout, delimiter: str) -> list[str]:
    """Return one cell for each column, however the row spaces "48.5 + j112"."""
    cells = split(line.text, delimiter)
    if delimiter == " " and len(cells) > layout.needed[-1] + 1:
        for place, column in enumerate(layout.columns):
            words = cells[place : place + _MOST_WORDS_IN_A_DATE]
            next_roles = [each.role for each in layout.columns[place + 1 : place + 2]]
            if len(words) > 1 and next_roles != [column.role]:  # "Mon" may have its own column
                count = _words_in_a_cell(words, column.role)
                cells[place : place + count] = [" ".join(words[:count])]
    place = layout.places["first"]
    if place < len(cells) and (delimiter == " " or place == len(cells) - 1):
        x_follows_r = layout.form is ImpedanceForm.SERIES and layout.places["second"] == place + 1
        if x_follows_r:
            cells[place : place + 1] = cell_text.rectangular_parts(cells[place]) or [cells[place]]
    return cells


def _fits(line: TextLine, layout: Layout, delimiter: str) -> bool:
    cells = _cells(line, layout, delimiter) + [""] * len(layout.columns)
    try:
        table = CellTable(layout, [line.number], [[cells[place] for place in _kept_places(layout)]])
        for key in _POINT:
            (cell,) = table.cells.get(key, [None])
            if cell is not None and (key == "frequency" or not cell_text.is_unread(cell)):
                table.number(key, cell)
    except InputError:
        return False
    return True


def fitting_delimiter(line: TextLine, layout: Layout) -> str | None:
    """Return the delimiter that makes the line a row of this layout, or None if none does.

    The rows choose their own, since AntScope2's differs from its heading's.
    """
    delimiters = [each for each in "\t;|" if each in line.text]
    # Between tabs a cell may be empty, and reading them as spaces would close the gap.
    gaps_matter = "\t" in line.text and len(layout.needed) < len(layout.columns)
    words = _cells(line, layout, " ")[: layout.needed[-1]]
    if not gaps_matter and not any(word.endswith(",") for word in words):
        delimiters.append(" ")  # before commas, which in "730 148,5 112,5" are decimal marks
    if "," in line.text:
        delimiters.append(",")
    return next((each for each in delimiters if _fits(line, layout, each)), None)


def fills(line: TextLine, layout: Layout, delimiter: str) -> bool:
    """Return whether the line has exactly one cell for each column."""
    return len(_cells(line, layout, delimiter)) == len(layout.columns)


def _likeliest_delimiter(line: TextLine, layout: Layout) -> str:
    """Return one for a first row that fits none, so that its fault can be named."""
    for delimiter in "\t;|, ":
        if len(split(line.text, delimiter)) > layout.needed[-1]:
            return delimiter
    return next((each for each in "\t;|," if each in line.text), " ")


def _note_after(line: TextLine, cells: list[str], layout: Layout) -> str:
    """Return the note that follows a row's last column. Anything else there is refused."""
    width = len(layout.columns)
    extras = list(filter(None, cells[width:]))
    note = " ".join(extras)
    if re.search(r"\s[#!]", cells[width - 1]) or any(map(cell_text.is_unread, cells[:width])):
        return f"# {note}"
    if layout.form is ImpedanceForm.SWR and re.fullmatch(r"0\.0+e\+0+", extras[0], re.I):
        return ""  # a network analyser gives every trace two numbers
    if cell_text.is_note(extras[0]) and not (
        layout.columns[-1].role.is_a_length and cell_text.may_change_a_length(note)
    ):
        return note
    raise InputError(
        f"Line {line.number} has {len(cells)} columns, not {width}: {quoted(extras[0])} has no "
        "heading. Numbers with a comma in them need quotes, and a note can follow #."
    )


def _short_row_warnings(line: TextLine, cells: list[str], layout: Layout) -> list[str]:
    """Between spaces, a missing cell leaves no gap to show which one it is."""
    if all(column.role in (Role.UNKNOWN, Role.DATE) for column in layout.columns[len(cells) :]):
        return []
    problem = f"Line {line.number} has fewer cells than the heading has names"
    if any(column.role is Role.UNKNOWN for column in layout.columns[: layout.needed[-1]]):
        raise InputError(f"{problem}, so they cannot be matched. Separate them with commas.")
    return [f"{problem}. The missing ones were taken to be the last."]


def read_rows(lines: Iterable[TextLine], layout: Layout) -> CellTable:
    """Return the table of the lines below a heading. The first row decides the delimiter."""
    width = len(layout.columns)
    kept_cells = itemgetter(*_kept_places(layout))
    rows: dict[int, Sequence[str]] = {}
    rows_by_text: dict[str, Sequence[str]] = {}
    repeats: Counter[str] = Counter()
    notes: dict[int, str] = {}
    warnings: list[str] = []
    delimiter = ""
    for line in lines:
        if line.number % 4096 == 0:
            report_progress(line.number / MOST_LINES)
        if line.text in rows_by_text:
            rows[line.number] = rows_by_text[line.text]
            repeats[line.text] += 1
            if repeats[line.text] > _MOST_REPEATS:
                raise InputError(f"Line {line.number} is repeated over {_MOST_REPEATS:,} times.")
            continue
        if not line.text[0].isdigit() and (line.is_comment or _END.fullmatch(line.text)):
            if not check_repeated_heading(line, layout):
                notes[line.number] = f"# {line.text.lstrip('#!/% ')}"
            continue
        if not rows:
            delimiter = fitting_delimiter(line, layout) or _likeliest_delimiter(line, layout)
        cells = _cells(line, layout, delimiter)
        padded = cells + [""] * (width - len(cells))
        is_a_row = padded[layout.places["frequency"]][:1].isdigit()
        if not is_a_row and check_repeated_heading(line, layout):
            continue
        if len(cells) > width:
            notes[line.number] = _note_after(line, cells, layout)
        elif len(cells) < width and delimiter == " " and not warnings:
            warnings = _short_row_warnings(line, cells, layout)
        rows[line.number] = kept_cells(padded)
        if len(rows_by_text) < _MOST_ROWS_REMEMBERED:
            rows_by_text[line.text] = rows[line.number]
    if not rows:
        raise InputError("It has no data rows.")

    table = CellTable(layout, list(rows), list(rows.values()))
    if table.unread_rows:
        unread = [table.line_numbers[row] for row in sorted(table.unread_rows)]
        for number in unread:
            del rows[number]
        warnings += unread_warnings(unread, len(rows))
        table = CellTable(layout, list(rows), list(rows.values()))
    table.delimiter = delimiter
    table.warnings = warnings
    table.notes = notes | table.notes
    return table
