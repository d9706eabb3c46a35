"""Tables with no heading, which are known by their numbers or refused."""

import cmath
import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from unipol_engine import InputError
from unipol_tui.files.sweeps.headings import may_be_heading, refusal_of
from unipol_tui.files.sweeps.layouts import EXAMPLE, Layout, layout_of
from unipol_tui.files.sweeps.lines import Line, split
from unipol_tui.files.sweeps.names import column_named
from unipol_tui.files.sweeps.readings import MOST_REFLECTION
from unipol_tui.files.sweeps.rows import Rows, fitting_delimiter

_LEAST_HZ = 1e4
_FAULTY_ROW = re.compile(r'^[\s"]*[0-9#]|[,;|\s][-+j]*+[0-9][0-9.]*+[,;|\s]++[-+j]*+[0-9]')


def _layout(*names: str, width: int = 0) -> Layout:
    return layout_of([column_named(name) for name in names + ("",) * (width - len(names))])


PLAIN = _layout("f", "R", "X")
NANOVNA_APP = "NanoVNA-App's CSV"


def nanovna_layout(width: int) -> Layout:
    return _layout("Hz", "S11 re", "S11 im", width=width)


def _numbers(line: Line, delimiter: str) -> list[float]:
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


def unheaded_layout(head: Sequence[Line]) -> tuple[Layout, str]:
    """And the form's name, from the first lines of the file."""
    lines = [line for line in head if not line.is_comment and fitting_delimiter(line, PLAIN)]
    if lines:
        delimiter = fitting_delimiter(lines[0], PLAIN) or ","
        width = len(_numbers(lines[0], delimiter))
        rows = [row[:9] for line in lines if len(row := _numbers(line, delimiter)) == width]
        # Most rows, not all: an analyser may clip a reading that is out of its range.
        if width in (5, 9) and np.mean([_is_nanovna(row) for row in rows]) > 0.8:
            return nanovna_layout(width), NANOVNA_APP
        if width >= 6 and np.mean([_is_aim(row) for row in rows]) > 0.8:
            return _layout("MHz", "SWR", "Rs", "Xs", width=width), "AIM's CSV"
    return PLAIN, "a table with no heading"


def check_titles(lines: Iterable[Line], layout: Layout) -> tuple[int, list[str]]:
    """The number of the first row, and warnings. Nothing above it may be a heading."""
    title = last = None
    for line in lines:
        delimiter = None if line.is_comment else fitting_delimiter(line, layout)
        if delimiter:
            # An analyser's rows, and ones like "1230 48.5 +j112", say what they are.
            has_j = "j" in "".join(split(line.text, delimiter)[1:3]).lower()
            if title and layout is PLAIN and not has_j:
                raise refusal_of(title)
            if not last or layout is not PLAIN:
                return line.number, []
            return line.number, [
                f"Line {last.number} was taken for a remark, and the columns for frequency, R and "
                f"X. If they are, add the heading {EXAMPLE}."
            ]
        if may_be_heading(line, len(layout.columns)):
            raise refusal_of(line)
        if not line.is_comment:
            if _FAULTY_ROW.search(line.text):
                return line.number, []  # a faulty row, whose fault its reader will name
            title = line
        last = line
    raise refusal_of(title) if title else InputError("It has no data rows.")


def three_columns_are_s11(rows: Rows) -> bool:
    """NanoVNA-App can also save "Hz; re; im" alone. No tower stays under about an ohm."""
    frequencies, first, second = (rows.fields[key] for key in ("frequency", "first", "second"))
    if first.units or second.units:
        return False
    small = np.median(np.hypot(first.values, second.values)) <= MOST_REFLECTION
    in_hz = not (frequencies.values % 1).any() and frequencies.values.max() >= _LEAST_HZ
    if small and in_hz and rows.delimiter == ";":
        return True
    # As a magnitude or in decibels, with an angle: Touchstone that has lost its option line.
    polar = first.values.max() <= 1 and abs(second.values).max() <= 180
    if small or (polar and (rows.delimiter == " " or first.values.max() < 0)):
        raise InputError(
            f"With no heading, values this small could be S11 or ohms. Add the heading {EXAMPLE} "
            'if they are ohms. Touchstone needs an option line, like "# MHz S RI R 50".'
        )
    return False
