"""Tables with no heading, which are known by their numbers or refused."""

import cmath
import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from unipol_tui.files.questions import QuestionError
from unipol_tui.files.sweeps.headings import may_name_columns, refusal_of
from unipol_tui.files.sweeps.layouts import EXAMPLE, Layout, unnamed_layout
from unipol_tui.files.sweeps.lines import TextLine, split
from unipol_tui.files.sweeps.sweep_file import MOST_REFLECTION
from unipol_tui.files.sweeps.table import CellTable, fitting_delimiter

PLAIN = unnamed_layout("f", "R", "X")
NANOVNA_APP = "NanoVNA-App's CSV"

_LEAST_HZ = 1e4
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


def nanovna_layout(width: int) -> Layout:
    return unnamed_layout("Hz", "S11 re", "S11 im", width=width)


def _numbers(line: TextLine, delimiter: str) -> list[float]:
    with suppress(ValueError):
        return [float(cell.replace(",", ".")) for cell in split(line.text, delimiter)]
    return []


def _is_aim(row: list[float]) -> bool:
    """Its R and X must agree with its magnitude and angle."""
    _, swr, resistance_ohms, reactance_ohms, size_ohms, angle_deg = row[:6]
    if not all(map(math.isfinite, row[2:6])):
        return False
    polar_ohms = cmath.rect(size_ohms, math.radians(angle_deg))
    error_ohms = math.hypot(polar_ohms.real - resistance_ohms, polar_ohms.imag - reactance_ohms)
    return not 0 <= swr < 1 and error_ohms <= 0.02 * size_ohms + 0.1


def _is_nanovna(row: list[float]) -> bool:
    return row[0] >= _LEAST_HZ and row[0] % 1 == 0 and all(abs(value) < 2 for value in row[1:])


def unheaded_layout(head: Sequence[TextLine]) -> tuple[Layout, str]:
    """The layout that the first rows' numbers show, and the name of that form."""
    lines = [line for line in head if not line.is_comment and fitting_delimiter(line, PLAIN)]
    if lines:
        delimiter = fitting_delimiter(lines[0], PLAIN) or ","
        all_rows = [_numbers(line, delimiter) for line in lines]
        width = len(all_rows[0])
        rows = [row for row in all_rows if len(row) == width]
        # Most rows, not all: an analyser may clip a reading that is out of its range.
        if width in (5, 9) and np.mean([_is_nanovna(row) for row in rows]) > 0.8:
            return nanovna_layout(width), NANOVNA_APP
        if width >= 6 and np.mean([_is_aim(row) for row in rows]) > 0.8:
            return unnamed_layout("MHz", "SWR", "Rs", "Xs", width=width), "AIM's CSV"
    return PLAIN, "a table with no heading"


def titles_and_first_row(
    lines: Iterable[TextLine], layout: Layout
) -> tuple[list[TextLine], TextLine | None]:
    """The lines above the rows, and the first row. That may be faulty: its reader will say how."""
    titles: list[TextLine] = []
    for line in lines:
        is_row = fitting_delimiter(line, layout) or _FAULTY_ROW.search(line.text)
        if is_row and not line.is_comment:
            return titles, line
        titles.append(line)
    return titles, None


def check_titles(
    titles: Sequence[TextLine], layout: Layout, first_row: TextLine | None
) -> list[str]:
    """Refuse a title that may be a heading which we did not understand. Return the warnings."""
    for line in titles:
        if may_name_columns(line, len(layout.columns)) or _OTHER_FORM.search(line.text):
            raise refusal_of(line)
    if not titles or layout is not PLAIN:  # an analyser's rows show what they are
        return []
    not_comments = [line for line in titles if not line.is_comment]
    has_a_j = first_row is not None and re.search(r"(?<![a-z])j(?![a-z])", first_row.text, re.I)
    if not_comments and not has_a_j:
        raise refusal_of(not_comments[-1])
    return [
        f"Line {titles[-1].number} was taken for a remark, and the columns for frequency, R and "
        f"X. If they are, add the heading {EXAMPLE}."
    ]


def three_columns_are_s11(table: CellTable) -> bool:
    """Whether they are NanoVNA-App's "Hz; re; im". No tower stays under about an ohm."""
    frequencies, first, second = (table.values(key) for key in ("frequency", "first", "second"))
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
