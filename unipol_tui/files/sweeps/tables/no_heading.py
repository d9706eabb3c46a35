"""Tables with no heading, which are known by their numbers or refused."""

import cmath
import math
import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from unipol_engine import InputError
from unipol_tui.files.questions import QuestionError
from unipol_tui.files.sweeps.lines import TextLine
from unipol_tui.files.sweeps.sweep_file import MOST_REFLECTION
from unipol_tui.files.sweeps.tables.cell_table import CellTable
from unipol_tui.files.sweeps.tables.heading_line import may_name_columns, refusal_of
from unipol_tui.files.sweeps.tables.layouts import EXAMPLE, Layout, unnamed_layout
from unipol_tui.files.sweeps.tables.rows import fitting_delimiter, read_rows
from unipol_tui.files.sweeps.tables.splitting import split, table_lines

_F_R_X = unnamed_layout("f", "R", "X")
_NANOVNA_APP = "NanoVNA-App's CSV"

_LEAST_HZ = 1e4
_LEAST_SHARE_OF_ROWS = 0.8  # not all: an analyser may clip a reading that is out of its range
_FAULTY_ROW = re.compile(r'^[\s"]*[0-9#]|[,;|\s][-+j]*+[0-9][0-9.]*+[,;|\s]++[-+j]*+[0-9]')
# A remark that says that the values are not R and X in series. "SWR high" does not say so.
_OTHER_FORM = re.compile(
    r"\b(?:s11|zmag|magz|[rx]p|polar|admittance|conductance|unsigned|normali[sz]ed)\b|\|[xz]\||∠"
    r"|\b(?:mag|magnitude|v?swr|return loss|rho|reflection|db)\W+(?:and\W+)?"
    r"(?:angle|phase|theta|return loss)\b(?![ :=]*[0-9])"
    r"|\bparallel (?:r|x|values|equivalents?|mode|form|resistance|reactance|impedance)\b"
    r"|\b(?:x|values|reactance)\W+(?:are )?(?:in )?parallel\b",
    re.I,
)


def _nanovna_layout(width: int) -> Layout:
    return unnamed_layout("Hz", "S11 re", "S11 im", width=width)


def _numbers(line: TextLine, delimiter: str) -> list[float]:
    """Return a line's cells as numbers, or nothing if any is not a bare number."""
    with suppress(ValueError):
        return [float(cell.replace(",", ".")) for cell in split(line.text, delimiter)]
    return []


def _is_aim(row: list[float]) -> bool:
    """Return whether a row is an AIM analyser's, whose R and X agree with its |Z| and angle."""
    _, swr, resistance_ohms, reactance_ohms, size_ohms, angle_deg = row[:6]
    if not all(map(math.isfinite, row[2:6])):
        return False
    polar_ohms = cmath.rect(size_ohms, math.radians(angle_deg))
    error_ohms = math.hypot(polar_ohms.real - resistance_ohms, polar_ohms.imag - reactance_ohms)
    return not 0 <= swr < 1 and error_ohms <= 0.02 * size_ohms + 0.1


def _is_nanovna(row: list[float]) -> bool:
    """Return whether a row is NanoVNA-App's: whole hertz, and then parts of S parameters."""
    return row[0] >= _LEAST_HZ and row[0] % 1 == 0 and all(abs(value) < 2 for value in row[1:])


def _unheaded_layout(head: Sequence[TextLine]) -> tuple[Layout, str]:
    """Return the layout that the first rows' numbers show, and the name of that form."""
    lines = [line for line in head if not line.is_comment and fitting_delimiter(line, _F_R_X)]
    if lines:
        delimiter = fitting_delimiter(lines[0], _F_R_X) or ","
        all_rows = [_numbers(line, delimiter) for line in lines]
        width = len(all_rows[0])
        rows = [row for row in all_rows if len(row) == width]
        if width in (5, 9) and np.mean([_is_nanovna(row) for row in rows]) > _LEAST_SHARE_OF_ROWS:
            return _nanovna_layout(width), _NANOVNA_APP
        if width >= 6 and np.mean([_is_aim(row) for row in rows]) > _LEAST_SHARE_OF_ROWS:
            return unnamed_layout("MHz", "SWR", "Rs", "Xs", width=width), "AIM's CSV"
    return _F_R_X, "a table with no heading"


def _titles_and_first_row(text: str, layout: Layout) -> tuple[list[TextLine], TextLine | None]:
    """Return the lines above the rows, and the first row. If it is faulty, its reader says how."""
    titles: list[TextLine] = []
    for line in table_lines(text):
        if not line.is_comment and (
            _FAULTY_ROW.search(line.text) or fitting_delimiter(line, layout)
        ):
            return titles, line
        titles.append(line)
    return titles, None


def read_with_layout(text: str, layout: Layout) -> CellTable:
    """Return the table's rows in this layout, whatever stands above them."""
    _, first_row = _titles_and_first_row(text, layout)
    if first_row is None:
        raise InputError("It has no data rows.")
    return read_rows(text, first_row.number, layout)


def _check_titles(text: str, layout: Layout) -> list[str]:
    """Refuse a title that may be a heading which we did not understand. Return the warnings."""
    titles, first_row = _titles_and_first_row(text, layout)
    for line in titles:
        if may_name_columns(line, len(layout.columns)) or _OTHER_FORM.search(line.text):
            raise refusal_of(line)
    if not titles or layout is not _F_R_X:  # an analyser's rows show what they are
        return []
    not_comments = [line for line in titles if not line.is_comment]
    has_a_j = first_row is not None and re.search(r"(?<![a-z])j(?![a-z])", first_row.text, re.I)
    if not_comments and not has_a_j:
        raise refusal_of(not_comments[-1])
    return [
        f"Line {titles[-1].number} was taken for a remark, and the columns for frequency, R and "
        f"X. If they are, add the heading {EXAMPLE}."
    ]


def _three_columns_are_s11(table: CellTable) -> bool:
    """Return whether they are NanoVNA-App's "Hz; re; im". No tower stays under about an ohm."""
    frequencies = table.values("frequency")
    first = table.values("first")
    second = table.values("second")
    if first.units or second.units:
        return False
    small = np.median(np.hypot(first.numbers, second.numbers)) <= MOST_REFLECTION
    in_hz = not (frequencies.numbers % 1).any() and frequencies.numbers.max() >= _LEAST_HZ
    if small and in_hz and table.delimiter == ";":
        return True
    # As a magnitude or in decibels, with an angle: Touchstone that has lost its option line.
    polar = first.numbers.max() <= 1 and abs(second.numbers).max() <= 180
    if small or (polar and (table.delimiter == " " or first.numbers.max() < 0)):
        raise QuestionError(
            "columns",
            f"With no heading, values this small could be S11 or ohms. Add the heading {EXAMPLE} "
            'if they are ohms. Touchstone needs an option line, like "# MHz S RI R 50".',
        )
    return False


def read_unheaded(text: str, head: Sequence[TextLine]) -> tuple[CellTable, str]:
    """Return a table that has no heading, and the name of the form that its numbers show."""
    layout, form = _unheaded_layout(head)
    warnings = _check_titles(text, layout)
    table = read_with_layout(text, layout)
    if layout is _F_R_X and _three_columns_are_s11(table):
        return read_with_layout(text, _nanovna_layout(3)), _NANOVNA_APP
    table.warnings[:0] = warnings
    return table, form
