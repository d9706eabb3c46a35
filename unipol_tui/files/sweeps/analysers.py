"""The files that analysers' own programs write: one reader for each."""

import json
import math
import re

import numpy as np

from unipol_engine import InputError
from unipol_tui.files.questions import Answers, settle_unit
from unipol_tui.files.sweeps.lines import is_unread, lines_of
from unipol_tui.files.sweeps.sweep_file import Contents, unread_warnings
from unipol_tui.quantities import quoted

_AIM_HEADING_LINES = 17
_AIM_LINES_A_POINT = 5  # SWR, R, X, magnitude, angle
# Its replies, and the commands that set the centre and the span and start a sweep.
_RIGEXPERT_TALK = re.compile(r"|OK|ON|OFF|(?:FQ|SW|FRX)[0-9]+", re.I)


def _number(text: str, where: str) -> float:
    """Return the number in a field, or NaN if the analyser marked it as not read."""
    if is_unread(text.strip()):
        return math.nan
    try:
        return float(text)
    except ValueError:
        raise InputError(f"{where}: {quoted(text.strip())} is not a number.") from None


def _contents(
    points: dict[int, tuple[float, float, float]], place: str, form: str, answers: Answers
) -> Contents:
    """Return the contents of (MHz, R, X) by line or point. `place` is "Line" or "Point"."""
    if not points:
        raise InputError("It has no data rows.")
    numbers = np.array(list(points))
    values = np.array(list(points.values()))
    is_read = ~np.isnan(values).any(axis=1)
    warnings = unread_warnings(numbers[~is_read].tolist(), int(is_read.sum()), place)
    mhz, resistances_ohms, reactances_ohms = values[is_read].T
    if (mhz < 0).any():
        raise InputError(f"{place} {numbers[is_read][mhz < 0][0]}: the frequency is negative.")
    unit = settle_unit("MHz", answers.frequency_unit)
    khz = (mhz * 1e3).round(6)  # so that 1.23 MHz is exactly 1230 kHz
    return Contents(khz, resistances_ohms + 1j * reactances_ohms, form, unit, tuple(warnings))


def read_antscope(text: str, answers: Answers) -> Contents:
    """Read RigExpert AntScope2's .asd: JSON with Measurements, each of fq (MHz), r and x."""
    try:
        measurements = json.loads(text)["Measurements"]
        fields = [(each["fq"], each["r"], each["x"]) for each in measurements]
    except (ValueError, RecursionError):
        raise InputError("It is an AntScope2 measurement, but damaged or cut short.") from None
    except (KeyError, TypeError):
        raise InputError(
            'It is like an AntScope2 measurement, but not every point has "fq", "r" and "x".'
        ) from None
    points = {}
    for number, values in enumerate(fields, 1):
        # JSON has no NaN, so a value that was not read is null.
        texts = ["nan" if value is None else str(value) for value in values]
        mhz, r, x = (_number(each, f"Point {number}") for each in texts)
        points[number] = mhz, r, x
    return _contents(points, "Point", "AntScope2's own file: R and X in series", answers)


def read_aim_scan(text: str, answers: Answers) -> Contents:
    """Read Array Solutions AIM's .scn: 17 lines of settings, then five lines for each point.

    The third to fifth lines are the count of steps, and the first and last frequency in MHz.
    """
    lines = text.replace(",", ".").rstrip().split("\n")  # Windows may have written decimal commas

    def number_on(line: int) -> float:
        return _number(lines[line - 1], f"Line {line}")

    steps, first_mhz, last_mhz, step_mhz = (number_on(line) for line in (3, 4, 5, 6))
    if not (steps >= 0 and abs(first_mhz + steps * step_mhz - last_mhz) <= 1.001 * step_mhz):
        raise InputError(
            "It is like an AIM analyser's scan, but lines 3 to 6 are not the count of steps, the "
            "first and last frequency and the step. Export it as CSV or Touchstone."
        )
    count_found = (len(lines) - _AIM_HEADING_LINES) // _AIM_LINES_A_POINT
    if count_found < steps + 1:
        raise InputError(
            f"It is an AIM scan of {steps + 1:.0f} points, cut short at {count_found}."
        )
    points = {}
    for step in range(int(steps) + 1):
        line = _AIM_HEADING_LINES + 1 + step * _AIM_LINES_A_POINT
        r, x, size = (number_on(line + offset) for offset in (1, 2, 3))
        if abs(math.hypot(r, x) - size) > 0.02 * size + 0.1:
            raise InputError(
                f"Line {line + 3} is not the magnitude of the R and X above it, as it is in an AIM "
                "scan. Export it as CSV or Touchstone."
            )
        points[line] = first_mhz + step * step_mhz, r, x
    return _contents(points, "Line", "an AIM analyser's scan: R and X in series", answers)


def is_bare_capture(text: str) -> bool:
    """Return whether no line is a heading: each is the analyser's talk, or begins with a digit."""
    for _, line in lines_of(text):
        if not (line.lstrip()[:1].isdigit() or _RIGEXPERT_TALK.fullmatch(line.strip())):
            return False
    return True


def read_rigexpert_capture(text: str, answers: Answers) -> Contents:
    """Read what a RigExpert analyser sends on its serial port: "MHz,R,X" between lines of "OK"."""
    points = {}
    for number, line in lines_of(text):
        if _RIGEXPERT_TALK.fullmatch(line.strip()):
            continue
        fields = line.split(",")
        if len(fields) != 3:
            raise InputError(f"Line {number}: {quoted(line)} is not a frequency, R and X.")
        mhz, r, x = (_number(field, f"Line {number}") for field in fields)
        points[number] = mhz, r, x
    return _contents(points, "Line", "a RigExpert analyser's capture: R and X in series", answers)
