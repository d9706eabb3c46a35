"""A table's pair of columns as impedances in ohms, whichever form the pair is in."""

import numpy as np

from unipol_engine import InputError
from unipol_engine.arrays import Complexes, Floats
from unipol_tui.files.sweeps.sweep_file import MOST_REFLECTION, from_polar, from_reflections
from unipol_tui.files.sweeps.tables.cell_table import CellTable
from unipol_tui.files.sweeps.tables.cell_values import is_angle
from unipol_tui.files.sweeps.tables.column_roles import Role
from unipol_tui.files.sweeps.tables.layouts import ImpedanceForm

_LARGEST_RADIANS = 3.15
_LEAST_COSINE = -0.1  # the angle of a passive Z is within 90 degrees, but for noise
_SOURCES_AGREE = 0.05


def _stated(table: CellTable, first: Floats, second: Floats) -> Complexes:
    """Return Z or S11 as complex numbers, whichever the two columns hold."""
    form = table.layout.form
    if form is ImpedanceForm.PARALLEL:
        table.refuse_any(
            (first == 0) | (second == 0),
            "a parallel R or X of 0 is a short circuit. Give the series values.",
        )
        return np.asarray(1 / (1 / first - 1j / second))
    # Programs differ over the sign of a return loss.
    if form is ImpedanceForm.RETURN_LOSS and np.nanmedian(first) >= 0:
        return from_polar(10 ** (-first / 20), second)
    if form in (ImpedanceForm.S11_DB, ImpedanceForm.RETURN_LOSS):
        return from_polar(10 ** (first / 20), second)
    if form.has_an_angle:
        table.refuse_any(
            first < 0,
            'a magnitude cannot be negative. If it is S11 in decibels, head it "S11 (dB)".',
        )
        return from_polar(first, second)
    if form.in_one_cell:
        is_polar = [is_angle(cell or "") for cell in table.cells["second"]]
        return np.where(is_polar, from_polar(first, second), first + 1j * second)
    return np.asarray(first + 1j * second)


def impedances_ohms(table: CellTable, reference_ohms: float) -> Complexes:
    """Return each row's impedance, or NaN where an SWR stands alone.

    S11 is against `reference_ohms`, unless the table has a column for that. Doubts go to the
    table's warnings.
    """
    layout = table.layout
    first = table.values("first")
    second = table.values("second")
    given = ~np.isnan(first.numbers)
    if not given.any():
        return first.numbers.astype(complex)
    values = _stated(table, first.numbers, second.numbers)
    first_name = layout.label("first")
    second_name = layout.label("second")
    reflects = np.median(abs(values[given])) <= MOST_REFLECTION
    if layout.column("first").role in (Role.REAL, Role.SIZE) and not first.units:
        if reflects:
            raise InputError(
                f'{first_name} and {second_name} could be S11 or ohms. Put "S11" or "Z" in front '
                "of both names."
            )
        table.warnings.append(f"{first_name} does not say of what. It was read as Z in ohms.")
    is_bare_angle = layout.form.has_an_angle and not second.units
    if is_bare_angle and 0 < abs(second.numbers[given]).max() <= _LARGEST_RADIANS:
        table.warnings.append(
            f'{second_name} was read in degrees, but is small enough to be radians. Add "(deg)" '
            'or "(rad)" to its name.'
        )
    usual_cosine = np.median(np.cos(np.angle(values[given])))
    if layout.form is ImpedanceForm.POLAR and usual_cosine < _LEAST_COSINE:
        raise InputError(
            f"{second_name} is mostly beyond 90 degrees, so it is not the angle of Z. "
            "Export R and X."
        )
    if not layout.form.of_s11:
        return values
    if not reflects:
        raise InputError(
            f'{first_name} gives a reflection above 1, which no tower has. Head ohms "R" and "X", '
            'and positive decibels "Return loss (dB)".'
        )
    references_ohms = np.array(reference_ohms)
    if "reference" in layout.places:
        references_ohms = table.values("reference").numbers
    if references_ohms.min() <= 0:
        raise InputError("The reference resistance must be above 0.")
    return from_reflections(values, references_ohms.astype(complex))


def swr_alone(table: CellTable, for_tuning: bool) -> Floats | None:
    """Return the SWR of each row that has no impedance, and NaN for the others.

    It is None if every row has an impedance.
    """
    if all(cell is None for cell in table.cells.get("swr", ())):
        return None
    vswr = table.values("swr").numbers
    if not for_tuning:
        table.refuse_any(
            ~np.isnan(vswr), "an SWR does not give an impedance by itself. Give R and X."
        )
    table.refuse_any(vswr < 1, "an SWR cannot be below 1.")
    return vswr


def sources_in_parallel(
    frequencies_khz: Floats, ohms: Complexes, table: CellTable
) -> tuple[Floats, Complexes]:
    """Return one frequency and impedance for each run of sources: Z = 1 / sum(1 / Zn).

    EZNEC lists each source, and those of the folds share one feed.
    """
    sources = table.values("source").numbers
    names = np.unique(sources)
    count = len(names)
    for start in range(0, len(sources), count):
        rows = slice(start, start + count)
        if not np.array_equal(np.sort(sources[rows]), names) or np.ptp(frequencies_khz[rows]):
            raise InputError(
                f"Line {table.line_numbers[start]}: this frequency does not have a row for each of "
                f"the {count} sources, so they cannot be put in parallel."
            )
    each_ohms = ohms.reshape(-1, count)
    first_ohms = each_ohms[:, :1]
    if (abs(each_ohms - first_ohms) > _SOURCES_AGREE * abs(first_ohms)).any():
        table.warnings.append(
            f"The {count} sources differ in impedance. Putting them in parallel is right only if "
            "they are the folds of one tower, driven with the same voltage."
        )
    return frequencies_khz[::count], 1 / (1 / each_ohms).sum(axis=1)
