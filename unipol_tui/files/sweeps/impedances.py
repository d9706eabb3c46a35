"""A table's two numbers a row as ohms, with the checks that each form allows."""

import numpy as np

from unipol_engine import InputError
from unipol_engine.arrays import Complexes, Floats
from unipol_tui.files.sweeps.layouts import Form, Layout
from unipol_tui.files.sweeps.names import Role
from unipol_tui.files.sweeps.readings import MOST_REFLECTION, from_polar, from_reflections
from unipol_tui.files.sweeps.rows import Rows
from unipol_tui.quantities import quoted

_WITH_AN_ANGLE = (Form.POLAR, Form.S11_POLAR, Form.S11_DB, Form.RETURN_LOSS)
_SOURCES_AGREE = 0.05


def _stated(rows: Rows, layout: Layout) -> Complexes:
    """Z or S11, whichever the columns hold."""
    first, second = rows.fields["first"].values, rows.fields["second"].values
    if layout.form is Form.PARALLEL:
        if (zero := (first == 0) | (second == 0)).any():
            raise InputError(
                f"Line {rows.lines[zero][0]:.0f}: a parallel R or X of 0 is a short circuit. "
                "Give the series values."
            )
        return np.asarray(1 / (1 / first - 1j / second))
    if layout.form is Form.RETURN_LOSS:  # programs differ over its sign
        return from_polar(10 ** ((first if np.median(first) < 0 else -first) / 20), second)
    if layout.form is Form.S11_DB:
        return from_polar(10 ** (first / 20), second)
    if layout.form not in _WITH_AN_ANGLE:
        return np.where(rows.polar, from_polar(first, second), first + 1j * second)
    if (first < 0).any():
        raise InputError(
            f"Line {rows.lines[first < 0][0]:.0f}: a magnitude cannot be negative. "
            'If it is S11 in decibels, head it "S11 (dB)".'
        )
    return from_polar(first, second)


def impedances_ohms(
    rows: Rows, layout: Layout, reference_ohms: float | Floats
) -> tuple[Complexes, list[str]]:
    """And warnings."""
    values, warnings = _stated(rows, layout), []
    first, second = layout.columns[layout.first], layout.columns[layout.second]
    reflects = np.median(abs(values)) <= MOST_REFLECTION
    if first.role in (Role.REAL, Role.SIZE) and not rows.fields["first"].units:
        if reflects:
            raise InputError(
                f"{quoted(first.name)} and {quoted(second.name)} could be S11 or ohms. Put "
                '"S11" or "Z" in front of both names.'
            )
        warnings.append(f"{quoted(first.name)} does not say of what. It was read as Z in ohms.")
    if layout.form in _WITH_AN_ANGLE:
        angles_deg, angle_units = rows.fields["second"]
        if not angle_units and 0 < abs(angles_deg).max() <= 3.15:
            warnings.append(
                f"{quoted(second.name)} was read in degrees, but is small enough to be radians. "
                'Add "(deg)" or "(rad)" to its name.'
            )
        if layout.form is Form.POLAR and np.median(values.real / abs(values)) < -0.1:
            raise InputError(
                f"{quoted(second.name)} is mostly beyond 90 degrees, so it is not the angle of Z. "
                "Export R and X."
            )
    if not layout.of_s11:
        return values, warnings
    if not reflects:
        raise InputError(
            f"{quoted(first.name)} gives a reflection above 1, which no tower has. Head ohms "
            '"R" and "X", and positive decibels "Return loss (dB)".'
        )
    if np.min(reference_ohms) <= 0:
        raise InputError("The reference resistance must be above 0.")
    return from_reflections(values, np.asarray(reference_ohms, complex)), warnings


def sources_in_parallel(
    frequencies_khz: Floats, ohms: Complexes, rows: Rows
) -> tuple[Floats, Complexes, list[str]]:
    """EZNEC lists each source by itself, and the folds' sources share one feed."""
    sources = rows.fields["source"].values
    count = len(np.unique(sources))
    whole = len(sources) // count * count
    khz, each_ohms = frequencies_khz[:whole].reshape(-1, count), ohms[:whole].reshape(-1, count)
    complete = (np.sort(sources[:whole].reshape(-1, count)) == np.unique(sources)).all(axis=1)
    complete = np.append(complete & (khz == khz[:, :1]).all(axis=1), whole == len(sources))
    if not complete.all():
        raise InputError(
            f"Line {rows.lines[complete.argmin() * count]:.0f}: this frequency does not have a "
            f"row for each of the {count} sources, so they cannot be put in parallel."
        )
    warnings = []
    if (abs(each_ohms - each_ohms[:, :1]) > _SOURCES_AGREE * abs(each_ohms[:, :1])).any():
        warnings.append(
            f"The {count} sources differ in impedance. Putting them in parallel is right only if "
            "they are the folds of one tower, driven with the same voltage."
        )
    return khz[:, 0], 1 / (1 / each_ohms).sum(axis=1), warnings
