"""A table's cells, gathered by column, and read as kHz, ohms and degrees."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from unipol_engine import InputError
from unipol_engine.arrays import Floats
from unipol_engine.caching import cached_property
from unipol_tui.files.sweeps.lines import is_unread
from unipol_tui.files.sweeps.sweep_file import unread_warnings
from unipol_tui.files.sweeps.tables import cell_values
from unipol_tui.files.sweeps.tables.column_roles import Role
from unipol_tui.files.sweeps.tables.layouts import ImpedanceForm, Key, Layout
from unipol_tui.quantities import quoted

POINT_KEYS: tuple[Key, ...] = ("frequency", "first", "second", "swr")

_BLANKS = ("", "-")
# Digits in which this mark may only part the thousands.
_GROUPED = {
    ",": re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?"),
    ".": re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]*)?"),
}


class ColumnValues(NamedTuple):
    """One column's numbers, and the units that its heading and its cells gave."""

    numbers: Floats
    units: frozenset[str]


class CellTable:
    """A table's cells as text, by column. None is a cell that rightly has no value.

    `cells` has the columns that are read, and `spare` what the others hold, by their places.
    `notes` has, by its line, each piece of text that was passed over.
    """

    def __init__(
        self, layout: Layout, delimiter: str, line_numbers: list[int], all_cells: list[str]
    ) -> None:
        """Gather `all_cells`, which has those at the layout's `kept_places`, row after row."""
        self.layout = layout
        self.delimiter = delimiter
        self.line_numbers = line_numbers
        self.warnings: list[str] = []
        self.notes: dict[int, str] = {}
        self.cells: dict[Key, list[str | None]] = {}
        self.spare: dict[int, set[str]] = {}
        self._unread_rows: set[int] = set()

        width = len(layout.kept_places)
        for index, key in enumerate(layout.places):
            self.cells[key] = list(all_cells[index::width])
        for index, place in enumerate(layout.kept_places):
            if index >= len(layout.places):
                self.spare[place] = set(all_cells[index::width]) - set(_BLANKS)
        if "swr" in self.cells:
            self._choose_swr_or_impedance()
        for key in POINT_KEYS:
            if key in self.cells:
                self._sift(key)
        if layout.form.in_one_cell:
            self._halve_complex_cells()

    def _choose_swr_or_impedance(self) -> None:
        """Keep a row's SWR only if the row has no impedance."""
        first = self.cells["first"]
        second = self.cells["second"]
        swrs = self.cells["swr"]
        for row, swr in enumerate(swrs):
            swrs[row] = None
            no_impedance = first[row] in _BLANKS and second[row] in _BLANKS and swr not in _BLANKS
            if no_impedance or self.layout.form is ImpedanceForm.SWR:
                first[row] = None
                second[row] = None
                swrs[row] = (swr or "").removesuffix(":1")

    def _sift(self, key: Key) -> None:
        """Find a column's cells that are marked as not read, and take the notes off the others."""
        cells = self.cells[key]
        role = Role.Z if self.layout.form.in_one_cell else Role.UNKNOWN
        odd = cell_values.odd_cells(filter(None, cells))
        if not odd:
            return
        for row, cell in enumerate(cells):
            if not cell or cell not in odd:
                continue
            if is_unread(cell):
                self._unread_rows.add(row)
                continue
            cells[row], note = cell_values.split_note(cell, role)
            if note:
                self.notes[self.line_numbers[row]] = note

    def _halve_complex_cells(self) -> None:
        for row, cell in enumerate(self.cells["first"]):
            if cell is None or is_unread(cell):
                continue
            halves = cell_values.rectangular_halves(cell) or cell_values.polar_halves(cell)
            if halves is None:
                problem = "is not a complex number like 48.5+j112. A magnitude needs its angle."
                raise self.refusal("first", cell, problem)
            self.cells["first"][row], self.cells["second"][row] = halves

    def drop_unread_rows(self) -> None:
        """Leave out, with a warning, the rows that the instrument marked as not read."""
        if not self._unread_rows:
            return
        unread_lines = [self.line_numbers[row] for row in sorted(self._unread_rows)]
        kept = [row for row in range(len(self.line_numbers)) if row not in self._unread_rows]
        self.warnings += unread_warnings(unread_lines, len(kept))
        self.line_numbers = [self.line_numbers[row] for row in kept]
        for key, cells in self.cells.items():
            self.cells[key] = [cells[row] for row in kept]
        self._unread_rows.clear()

    def line_of(self, key: Key, cell: str | None) -> int:
        """Return the number of the first line that has this cell in the column."""
        return self.line_numbers[self.cells[key].index(cell)]

    def refusal(self, key: Key, cell: str, problem: str) -> InputError:
        """Return the error for a cell, with its line and column. `problem` follows its text."""
        problem = f"{quoted(cell)} {problem}" if cell else "a number is missing."
        column = self.layout.places[key] + 1
        return InputError(f"Line {self.line_of(key, cell)}, column {column}: {problem}")

    def refuse_any(self, wrong: NDArray[np.bool_], problem: str) -> None:
        """Refuse the first of the rows that are `wrong`, if there is one."""
        if wrong.any():
            raise InputError(f"Line {self.line_numbers[wrong.argmax()]}: {problem}")

    @cached_property
    def decimal_mark(self) -> str:
        """The decimal mark, "." or ",", that the numbers show. "1,310" alone shows neither."""
        columns = [cells for key, cells in self.cells.items() if key != "date"]
        if not any("," in "".join(filter(None, cells)) for cells in columns):
            return "."
        proofs: dict[str, tuple[int, str]] = {}  # the first line and number that prove each mark
        first_comma = None
        for cells in columns:
            for line, cell in zip(self.line_numbers, cells, strict=True):
                if not cell or all(mark in proofs or mark not in cell for mark in ".,"):
                    continue
                digits = cell_values.first_digits(cell)
                for mark in ".,":
                    if mark in digits and not _GROUPED[mark].fullmatch(digits):
                        proofs.setdefault(mark, (line, quoted(digits)))
                if first_comma is None and "," in digits:
                    first_comma = f"Line {line}: the comma in {quoted(digits)}"
        if len(proofs) == 2:
            point_line, point = proofs["."]
            comma_line, comma = proofs[","]
            raise InputError(
                f"Line {point_line} has a decimal point ({point}) and line {comma_line} a decimal "
                f"comma ({comma}). Use one of them throughout."
            )
        if first_comma and not proofs:
            raise InputError(
                f"{first_comma} may mark decimals or thousands. Save the file with decimal points "
                "and no thousands separators."
            )
        return "," if "," in proofs else "."

    def check_cell(self, key: Key, cell: str) -> None:
        """Refuse a cell that is no number, or that has a j or a unit which its column cannot."""
        layout = self.layout
        unit = cell_values.unit_in(cell)
        if unit is None:
            raise self.refusal(key, cell, "is not a number.")
        if cell_values.has_a_j(cell) and not (key == "second" and layout.form.may_have_a_j):
            raise self.refusal(key, cell, "has a j, which does not fit this column.")
        if unit:
            is_polar_angle = layout.form.in_one_cell and cell_values.is_angle(cell)
            agrees = layout.column(key).unit in ("", unit) or is_polar_angle
            if unit not in layout.unit_sizes(key) or not agrees:
                raise self.refusal(key, cell, "has a unit that does not fit this column.")

    def _numbers_and_units(self, key: Key) -> tuple[Floats, dict[int, str]]:
        """Return a column's numbers as they are written, and the unit of each row that has one."""
        cells = self.cells[key]
        column_text = "\n".join([cell or "" for cell in cells])
        texts = cell_values.with_decimal_points(column_text, self.decimal_mark).split("\n")
        odd = cell_values.odd_cells(texts)
        numbers = np.array([np.nan if text in odd else float(text) for text in texts])
        units = {}
        for row in np.flatnonzero(np.isnan(numbers)).tolist():
            cell = cells[row]
            if cell is None:
                continue
            self.check_cell(key, cell)
            quantity = cell_values.quantity_in(texts[row])
            if quantity is None:
                raise self.refusal(key, cell, "is not a number, or is too large a one.")
            numbers[row] = quantity.number
            if quantity.suffix:
                units[row] = quantity.suffix
        return numbers, units

    def values(self, key: Key) -> ColumnValues:
        """Return a column's numbers in kHz, ohms or degrees, with NaN for each cell of None."""
        numbers, units = self._numbers_and_units(key)
        usual_unit = self.layout.column(key).unit
        stated = frozenset([*units.values(), usual_unit]) - {""}
        if key == "frequency" and len(stated) == 1:
            (usual_unit,) = stated  # its unit may be written just once. A "k" before ohms may not
        if key == "frequency" and len(stated) > 1:
            for row, cell in enumerate(self.cells[key]):
                if cell and row not in units:
                    raise self.refusal(key, cell, "has no unit, and the others differ in theirs.")
        sizes = self.layout.unit_sizes(key)
        factors = np.full(len(numbers), sizes[usual_unit], float)
        for row, unit in units.items():
            factors[row] = sizes[unit]
        return ColumnValues(numbers * factors, stated)
