"""A file of measurements once it is read: its rows, how they were read, and the warnings."""

import datetime
import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from unipol_engine import InputError, Sweep
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tuning.hookup import SWR_LIMIT
from unipol_engine.tuning.readings import are_in_range
from unipol_tui.design.readings import MOST_READINGS
from unipol_tui.files.questions import UNKNOWN_SIGN, QuestionError
from unipol_tui.files.sweeps.x_signs import read_sign_rule, unsigned_warning
from unipol_tui.quantities import quoted

USUAL_REFERENCE_OHMS = 50.0
MOST_REFLECTION = 1.1  # a passive load reflects at most 1; a poor calibration adds a little
UNKNOWN_PF = math.inf  # stands for a series capacitor whose value is not known
_LEAST_LIKELY_KHZ = 10

Dates = NDArray[np.datetime64]


class Circumstances(NamedTuple):
    """Where, when and through what each row was read.

    A column that the file lacks is None, and a cell that says nothing is NaN or NaT.
    A stub is a distance from the top, or where `from_ground` says so, a height.
    One that was given in electrical degrees is in `stubs_deg`, and is NaN in `stubs_ft`.
    """

    stubs_ft: Floats | None = None
    dates: Dates | None = None
    series_pf: Floats | None = None
    coax_ft: Floats | None = None
    from_ground: NDArray[np.bool_] | None = None
    stubs_deg: Floats | None = None
    omega_pf: Floats | None = None

    def of_rows(self, rows: slice | NDArray[np.bool_]) -> "Circumstances":
        """Return the circumstances of just these rows."""
        return Circumstances._make(None if each is None else each[rows] for each in self)


class Contents(NamedTuple):
    """A file's rows, and the words for the `form` in which it stated them.

    An impedance that is not finite is an open circuit, unless the row has a `vswr` in its place.
    `x_size_column` names the column of X if the file says that it has no sign.
    """

    frequencies_khz: Floats
    impedances_ohms: Complexes
    form: str
    frequency_unit: str
    warnings: tuple[str, ...] = ()
    circumstances: Circumstances = Circumstances()
    vswr: Floats | None = None
    x_size_column: str = ""
    doubtful_columns: tuple[tuple[int, str], ...] = ()


def from_polar(magnitudes: Floats, angles_deg: Floats) -> Complexes:
    """Return complex numbers from their magnitudes and angles."""
    return np.asarray(magnitudes * np.exp(1j * np.radians(angles_deg)))


def from_reflections(reflections: Complexes, reference_ohms: float | Complexes) -> Complexes:
    """Return the impedances in ohms of these reflections: Z = Z0 (1 + S11) / (1 - S11)."""
    return np.asarray(reference_ohms * (1 + reflections) / (1 - reflections))


def unread_warnings(unread: list[int], rows_left: int, place: str = "Line") -> list[str]:
    """Return the warning, if any, for the lines that the instrument marked as not read."""
    if not unread:
        return []
    if not rows_left:
        raise InputError(f"{place} {unread[0]} is marked as not read, and no other row is read.")
    if len(unread) == 1:
        return [f"{place} {unread[0]} is marked as not read, and was left out."]
    return [
        f"{place} {unread[0]} and {len(unread) - 1:,} more are marked as not read, and were left "
        "out."
    ]


class RowGroup(NamedTuple):
    """The rows that were read together: at one stub, on one day, through the same things.

    None is what the file does not say, and a capacitor or a `coax_ft` of 0 is its word that there
    was none. The group has either `impedances_ohms` or `vswr`.
    """

    stub_ft: float | None
    date: datetime.date | None
    series_pf: float | None
    coax_ft: float | None
    from_ground: bool | None
    stub_deg: float | None
    omega_pf: float | None
    frequencies_khz: Floats
    impedances_ohms: Complexes | None
    vswr: Floats | None


class SweepFile(NamedTuple):
    """A file's rows, in its order, with how they were read and the warnings.

    The stubs, dates, capacitors and coax are as in Circumstances.
    A row has an impedance or a `vswr`, and the other is NaN. With `x_unsigned`, each X is a size
    whose sign is not known; `looks_unsigned` is only our suspicion of that.
    `doubtful_columns` has the place and label of each unknown column that might change the move.
    """

    frequencies_khz: Floats
    impedances_ohms: Complexes
    stubs_ft: Floats | None
    from_ground: NDArray[np.bool_] | None
    how_read: str
    warnings: tuple[str, ...]
    looks_unsigned: bool
    dates: Dates | None = None
    series_pf: Floats | None = None
    coax_ft: Floats | None = None
    vswr: Floats | None = None
    x_unsigned: bool = False
    doubtful_columns: tuple[tuple[int, str], ...] = ()
    stubs_deg: Floats | None = None
    omega_pf: Floats | None = None

    @property
    def stubs_from_ground(self) -> bool:
        """Whether every stub is a height above the ground."""
        return self.from_ground is not None and bool(self.from_ground.all())

    def sweep(self) -> Sweep:
        """Return all the rows as one sweep. They must be whole impedances, at one stub."""
        if self.vswr is not None:
            raise InputError("An SWR does not give an impedance by itself. Give R and X.")
        if self.x_unsigned:
            raise InputError("The size of X does not give an impedance. Give its sign too.")
        count = 0
        spans = []
        for stubs, unit in ((self.stubs_ft, "ft"), (self.stubs_deg, "deg")):
            if stubs is not None and not np.isnan(stubs).all():
                positions = np.unique(stubs[~np.isnan(stubs)])
                count += len(positions)
                spans.append(f"{_span(positions)} {unit}")
        if count > 1:
            raise InputError(
                f"The readings are of {count} stub positions, {' and '.join(spans)}, and a sweep "
                "is of one. Keep the rows of one stub."
            )
        return Sweep(self.frequencies_khz, self.impedances_ohms)

    def groups(self) -> list[RowGroup]:
        """Return the rows in groups, in the file's order. A frequency read again begins a group."""
        count = len(self.frequencies_khz)
        # In the order of RowGroup's first fields.
        columns = (
            self.stubs_ft,
            self.dates,
            self.series_pf,
            self.coax_ft,
            self.from_ground,
            self.stubs_deg,
            self.omega_pf,
        )
        keys = list(zip(*(_cells(column, count) for column in columns), strict=True))
        swr_alone = np.isnan(self.impedances_ohms).tolist()

        all_groups: list[dict[float, int]] = []  # each maps its frequencies to their rows
        latest: dict[object, dict[float, int]] = {}
        for row, khz in enumerate(self.frequencies_khz.tolist()):
            key = keys[row], swr_alone[row]
            if key not in latest or khz in latest[key]:
                latest[key] = {}
                all_groups.append(latest[key])
                if len(all_groups) > MOST_READINGS:
                    raise InputError(f"It has over {MOST_READINGS} readings, which is too many.")
            latest[key][khz] = row

        groups = []
        for rows_by_khz in all_groups:
            rows = list(rows_by_khz.values())
            ohms = None
            vswr = None
            if self.vswr is not None and swr_alone[rows[0]]:
                vswr = self.vswr[rows]
            else:
                ohms = self.impedances_ohms[rows]
            khz = self.frequencies_khz[rows]
            groups.append(RowGroup._make([*keys[rows[0]], khz, ohms, vswr]))
        return groups


def _cells(column: NDArray[Any] | None, count: int) -> list[Any]:
    """Return a column as plain numbers or dates, with None wherever the file says nothing."""
    if column is None:
        return [None] * count
    cells = column.astype(object)
    cells[np.isnan(column)] = None
    return list(cells)


def _span(values: Floats) -> str:
    """Return "700 to 790", or one number if all are the same."""
    least = f"{values.min():.10g}"
    most = f"{values.max():.10g}"
    return least if least == most else f"{least} to {most}"


def _points(count: int) -> str:
    return "1 point" if count == 1 else f"{count:,} points"


def _within_range(contents: Contents) -> Contents:
    """Return the rows that a reading can hold, with a warning of the others."""
    khz = contents.frequencies_khz
    kept = are_in_range(khz, contents.impedances_ohms)
    if contents.vswr is not None:
        kept |= are_in_range(khz, np.zeros(len(khz), complex)) & (contents.vswr <= SWR_LIMIT.high)
    if kept.all():
        return contents
    if not kept.any():
        raise InputError("Every row is an open circuit, or out of any instrument's range.")
    which = f"{_points(int((~kept).sum()))}, at {_span(khz[~kept])} kHz"
    warning = f"Left out as an open circuit, or out of any instrument's range: {which}."
    return contents._replace(
        frequencies_khz=contents.frequencies_khz[kept],
        impedances_ohms=contents.impedances_ohms[kept],
        circumstances=contents.circumstances.of_rows(kept),
        vswr=None if contents.vswr is None else contents.vswr[kept],
        warnings=(*contents.warnings, warning),
    )


def _unlikely_values(khz: Floats, ohms: Complexes) -> list[str]:
    """Return the warnings for values that suggest a wrong column or unit."""
    warnings = []
    if np.mean(ohms.real < -0.01 * abs(ohms)) > 0.5:
        warnings.append("Most resistances are negative. Check the columns and the calibration.")
    if khz.max() < _LEAST_LIKELY_KHZ:
        warnings.append(
            f"Every frequency is below {_LEAST_LIKELY_KHZ} kHz. Check the unit, and that no point "
            "marks thousands."
        )
    return warnings


def _sweep_numbers(circumstances: Circumstances, count: int) -> Floats:
    """Return a number for each row, which it shares with the rows of the same circumstances."""
    numbers = np.zeros(count, int)
    for column in circumstances:
        if column is not None:
            values, places = np.unique(np.nan_to_num(column.astype(float)), return_inverse=True)
            _, numbers = np.unique(numbers * len(values) + places, return_inverse=True)
    return numbers.astype(float)


def sweep_file_of(contents: Contents, x_sign: str | None, for_tuning: bool) -> SweepFile:
    """Check what a format's reader found, settle the sign of X, and say how it was read."""
    if not np.isfinite(contents.frequencies_khz).all():
        raise InputError("One of its frequencies is too large a number.")
    contents = _within_range(contents)
    khz = contents.frequencies_khz
    ohms = contents.impedances_ohms
    form = contents.form
    warnings = [*contents.warnings, *_unlikely_values(khz, ohms)]

    x_unsigned = x_sign == UNKNOWN_SIGN or (x_sign is None and bool(contents.x_size_column))
    suspicion = None
    if x_unsigned and not for_tuning:
        doubt = "A load needs the sign of X."
        if contents.x_size_column:
            doubt = (
                f"The column {quoted(contents.x_size_column)} gives the size of X but not its sign."
            )
        raise QuestionError("x_sign", doubt)
    if x_unsigned:
        if (ohms.imag < 0).any():
            warnings.append("The file has signs of its own for X, and they were not used.")
        ohms = ohms.real + 1j * abs(ohms.imag)
        form += ", with the sign of X left unknown"
    elif x_sign is not None:
        rule = read_sign_rule(x_sign)
        warnings += rule.warnings(khz, ohms)
        ohms = rule.applied(khz, ohms)
        form += f", {rule}"
    else:
        suspicion = unsigned_warning(khz, ohms, _sweep_numbers(contents.circumstances, len(khz)))
        if suspicion:
            warnings.append(suspicion)

    return SweepFile(
        frequencies_khz=khz,
        impedances_ohms=ohms,
        how_read=f"Read as {form}; frequencies in {contents.frequency_unit}; "
        f"{_points(len(khz))}, {_span(khz)} kHz.",
        warnings=tuple(warnings),
        looks_unsigned=suspicion is not None,
        vswr=contents.vswr,
        x_unsigned=x_unsigned,
        doubtful_columns=contents.doubtful_columns,
        **contents.circumstances._asdict(),
    )
