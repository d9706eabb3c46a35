"""Files of measured impedances: Touchstone, analysers' exports and typed tables."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError, Sweep
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import check_choice
from unipol_tui.files.sweeps.lines import MOST_LINES
from unipol_tui.files.sweeps.readings import Readings
from unipol_tui.files.sweeps.signs import SignRule, read_sign_rule, unsigned_warning
from unipol_tui.files.sweeps.tables import read_table
from unipol_tui.files.sweeps.touchstone import looks_like_touchstone, read_touchstone
from unipol_tui.files.sweeps.units import FREQUENCY_UNITS
from unipol_tui.files.text import about, read_text

MOST_MEGABYTES = 32
_LEAST_LIKELY_KHZ = 10
SUFFIXES: tuple[str, ...] = (".s1p", ".s2p", ".ts", ".csv", ".tsv", ".txt", ".nwl")


class SweepFile(NamedTuple):
    """Rows in the file's order. `stubs_ft` are from the top unless `stubs_from_ground`."""

    frequencies_khz: Floats
    impedances_ohms: Complexes
    stubs_ft: Floats | None
    stubs_from_ground: bool
    how_read: str
    warnings: tuple[str, ...]
    looks_unsigned: bool

    def sweep(self) -> Sweep:
        if self.stubs_ft is not None and (count := len(np.unique(self.stubs_ft))) > 1:
            raise InputError(
                f"The readings are of {count} stub positions, {_span(self.stubs_ft)} ft, and a "
                "sweep is of one. Keep the rows of one stub."
            )
        return Sweep(self.frequencies_khz, self.impedances_ohms)


def _span(values: Floats) -> str:
    return " to ".join(dict.fromkeys(f"{end:.10g}" for end in (values.min(), values.max())))


def _points(count: int) -> str:
    return f"{count:,} point{'s' * (count != 1)}"


def _sweep_file(readings: Readings, sign_rule: SignRule | None) -> SweepFile:
    if not np.isfinite(readings.frequencies_khz).all():
        raise InputError("One of its frequencies is too large a number.")
    if not (known := np.isfinite(readings.impedances_ohms)).any():
        raise InputError("Every row is an open circuit, which has no impedance to read.")
    khz, ohms = readings.frequencies_khz[known], readings.impedances_ohms[known]
    stubs_ft = None if readings.stubs_ft is None else readings.stubs_ft[known]
    form, warnings, unsigned = readings.form, list(readings.warnings), None
    if not known.all():
        warnings.append(f"Left out as an open circuit: {_points(int((~known).sum()))}.")
    if np.mean(ohms.real < -0.01 * abs(ohms)) > 0.5:
        warnings.append("Most resistances are negative. Check the columns and the calibration.")
    if khz.max() < _LEAST_LIKELY_KHZ:
        warnings.append(
            f"Every frequency is below {_LEAST_LIKELY_KHZ} kHz. Check the unit, and that no point "
            "marks thousands."
        )
    if sign_rule:
        warnings += sign_rule.warnings(khz, ohms)
        ohms, form = sign_rule.applied(khz, ohms), f"{form}, {sign_rule}"
    elif unsigned := unsigned_warning(khz, ohms, stubs_ft):
        warnings.append(unsigned)
    how_read = (
        f"Read as {form}; frequencies in {readings.frequency_unit}; "
        f"{_points(len(khz))}, {_span(khz)} kHz."
    )
    from_ground = readings.stubs_from_ground
    return SweepFile(khz, ohms, stubs_ft, from_ground, how_read, tuple(warnings), bool(unsigned))


def read_sweep_file(
    path: Path, frequency_unit: str | None = None, x_sign: str | None = None
) -> SweepFile:
    """`frequency_unit` is for a file that does not state its own.

    `x_sign` is "+", "-", or the frequency at which X rises through zero (negative if it falls).
    """
    if frequency_unit is not None:
        check_choice("frequency unit", frequency_unit, FREQUENCY_UNITS)
    sign_rule = None if x_sign is None else read_sign_rule(x_sign)
    # Overflow and division by zero leave values that are not finite, which are dealt with.
    with about(path), np.errstate(all="ignore"):
        text = read_text(path, MOST_MEGABYTES)
        if text.count("\n") > MOST_LINES:
            raise InputError(f"The file is over the limit of {MOST_LINES:,} lines.")
        if looks_like_touchstone(text):
            readings = read_touchstone(text, frequency_unit)
        else:
            readings = read_table(text, frequency_unit, sign_given=bool(sign_rule))
        return _sweep_file(readings, sign_rule)
