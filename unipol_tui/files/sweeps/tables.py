"""Tables from analysers, spreadsheets and people: finding the heading, and reading under it."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from unipol_engine import InputError
from unipol_tui.files.sweeps import unheaded
from unipol_tui.files.sweeps.cells import is_note
from unipol_tui.files.sweeps.headings import Heading, headings_at
from unipol_tui.files.sweeps.impedances import impedances_ohms, sources_in_parallel
from unipol_tui.files.sweeps.layouts import Form, Layout
from unipol_tui.files.sweeps.lines import Line, rows_of
from unipol_tui.files.sweeps.names import Role
from unipol_tui.files.sweeps.readings import USUAL_REFERENCE_OHMS, Readings
from unipol_tui.files.sweeps.rows import (
    Rows,
    fills,
    fitting_delimiter,
    has_one_stub,
    read_rows,
    stubs_ft,
)
from unipol_tui.files.sweeps.units import UnknownSignError, settle_unit
from unipol_tui.quantities import KHZ, quoted

_MOST_TITLE_LINES = 200
_LONGEST_TITLE = 10_000
_ROW = re.compile(r"(?:[^\w]*+[0-9][0-9.]*+(?![\w.])){3}")
_REFERENCE = re.compile(
    r"\b(?:z[0o]|zref|(?:ref|reference|system)\.? ?(?:impedance|resistance|z0?)?)"
    r'(?: ?\(ohms?\))?[\s:=,;"]+([0-9]{2,3}(?:\.[0-9]+)?)(?![0-9/-])',
    re.I,
)


def _from_line(text: str, number: int) -> Iterator[Line]:
    return (line for line in rows_of(text) if line.number >= number)


def _with_counter_named(line: Line, below: Sequence[Line]) -> Line:
    """In "# kHz R X" the "#" is a name, if the rows are numbered and have a cell to spare."""
    rows = list(islice((each.text.split() for each in below if not each.is_comment), 2))
    numbered = [row[0] for row in rows] in (["0", "1"], ["1", "2"])
    if numbered and line.text.split()[0] == "#":
        named = Line(line.number, line.text.replace("#", "No.", 1))
        row = Line(0, " ".join(rows[0]))
        if any(fills(row, heading.layout, " ") for heading in headings_at(named)):
            return named
    return line


def _find_heading(head: Sequence[Line]) -> tuple[Heading, int] | None:
    """The first that fits the row under it, and the number of its own last line."""
    misfit, found_any = None, False
    for index, line in enumerate(head):
        if found_any and not line.is_comment and _ROW.match(line.text):
            break
        below = head[index + 1 :]
        fitting, misfits = [], []
        for heading in headings_at(_with_counter_named(line, below), below[0] if below else None):
            found, found_any = (heading, head[index + heading.rows - 1].number), True
            row = next((each for each in below[heading.rows - 1 :] if not each.is_comment), None)
            if row and (delimiter := fitting_delimiter(row, heading.layout)):
                if fills(row, heading.layout, delimiter):
                    return found
                # With no cell under it, the "pF" of "kHz R X pF" belongs to X.
                after = heading.layout.columns[heading.layout.used[-1] + 1 :]
                if delimiter != " " or not after or is_note(after[0].name):
                    fitting.append(found)
            elif not (heading.loose and line.is_comment):
                misfits.append(found)
        if fitting:
            return fitting[0]
        misfit = misfits[0] if misfits else misfit
    return misfit


def _title_warnings(titles: Sequence[Line], layout: Layout) -> list[str]:
    warnings = []
    plain = layout.columns[layout.first].name.lower()[:2] not in ("rs", "se")
    for line in titles:
        other = re.search(r"\b(?:parallel|normali[sz]ed)\b", line.text, re.I)
        if other and plain and layout.form is Form.SERIES:
            if not re.sub(r"[\W_]|series|parallel|equivalent", "", line.text.lower()):
                raise InputError(
                    f'Line {line.number} says "parallel" over the heading. Name the columns Rp '
                    "and Xp if they are parallel values, and Rs and Xs if not."
                )
            warnings.append(
                f"Line {line.number} says {quoted(other[0])}, but R and X were read as ohms in "
                "series. Parallel values are headed Rp and Xp."
            )
        elif not line.is_comment and fitting_delimiter(line, layout):
            warnings.append(
                f"Line {line.number} looks like a reading, but is above the heading and was "
                "left out."
            )
    return warnings[:3]


def _rows_and_layout(text: str, start: int, layout: Layout) -> tuple[Rows, Layout]:
    """A sweep at one stub is still a sweep when its stub column cannot be used."""
    try:
        rows = read_rows(_from_line(text, start), layout)
        if layout.stub is not None:
            stubs_ft(rows, layout)
        return rows, layout
    except InputError as error:
        if layout.stub is None:
            raise
        problem = str(error)
    without = layout._replace(stub=None)
    try:
        rows = read_rows(_from_line(text, start), without)
    except InputError:
        raise InputError(problem) from None
    several = len(np.unique(rows.fields["frequency"].values)) == len(rows.lines) > 1
    if not (several and has_one_stub(_from_line(text, start), layout, rows.delimiter)):
        raise InputError(problem)
    rows.warnings.append(f"It was read as a sweep with no stub position. {problem}")
    return rows, without


def _columns_used(layout: Layout, *, named: bool) -> str:
    def label(place: int) -> str:
        return quoted(layout.columns[place].name) if named else f"column {place + 1}"

    pair = " and ".join(map(label, dict.fromkeys((layout.first, layout.second))))
    parts = [f"frequency from {label(layout.frequency)}", f"{layout.form.value} from {pair}"]
    if layout.stub is not None:
        end = "height above the ground" if layout.stubs_from_ground else "distance below the top"
        parts.insert(0, f"the stub's {end} from {label(layout.stub)}")
    return ", ".join(parts)


def _readings(
    rows: Rows, layout: Layout, form: str, titles: Sequence[Line], frequency_unit: str | None
) -> Readings:
    frequencies, units = rows.fields["frequency"]
    if (frequencies < 0).any():
        raise InputError(f"Line {rows.lines[frequencies < 0][0]:.0f}: the frequency is negative.")
    stated = (float(match[1]) for line in titles if (match := _REFERENCE.search(line.text)))
    reference_ohms = next(stated, USUAL_REFERENCE_OHMS)
    if layout.reference is None:
        ohms, warnings = impedances_ohms(rows, layout, reference_ohms)
        form += f" against {reference_ohms:g} ohms" * layout.of_s11
    else:
        ohms, warnings = impedances_ohms(rows, layout, rows.fields["reference"].values)
        form += f" against {quoted(layout.columns[layout.reference].name)}"
    unit = " and ".join(settle_unit(each, frequency_unit) for each in sorted(units) or [""])
    khz = frequencies if units else frequencies * KHZ[unit.lower()]
    stubs = None if layout.stub is None else stubs_ft(rows, layout)
    if layout.source is not None and (count := len(np.unique(rows.fields["source"].values))) > 1:
        khz, ohms, more = sources_in_parallel(khz, ohms, rows)
        stubs = None if stubs is None else stubs[::count]
        form += f", with its {count} sources put in parallel"
        warnings += more
    return Readings(
        khz, ohms, form, unit, (*rows.warnings, *warnings), stubs, layout.stubs_from_ground
    )


def read_table(text: str, frequency_unit: str | None, *, sign_given: bool) -> Readings:
    head = [
        Line(line.number, line.text[:_LONGEST_TITLE])
        for line in islice(rows_of(text), _MOST_TITLE_LINES)
    ]
    if found := _find_heading(head):
        heading, last_line = found
        titles = [line for line in head if line.number < heading.line]
        warnings = _title_warnings(titles, heading.layout)
        rows, layout = _rows_and_layout(text, last_line + 1, heading.layout)
        name = f"a table headed on line {heading.line}"
    else:
        layout, name = unheaded.unheaded_layout(head)
        start, warnings = unheaded.check_titles(rows_of(text), layout)
        rows = read_rows(_from_line(text, start), layout)
        if layout is unheaded.PLAIN and unheaded.three_columns_are_s11(rows):
            layout, name, warnings = unheaded.nanovna_layout(3), unheaded.NANOVNA_APP, []
            rows = read_rows(_from_line(text, start), layout)
    reactance = layout.columns[layout.second]
    if reactance.role in (Role.X_SIZE, Role.XP_SIZE) and not sign_given:
        raise UnknownSignError(
            f"The column {quoted(reactance.name)} gives the size of X but not its sign. Give "
            "--x-sign: + if inductive, - if capacitive, or the frequency at which X rises "
            "through zero."
        )
    rows.warnings[:0] = warnings
    form = f"{name}: {_columns_used(layout, named=bool(found))}"
    above = [line for line in head if line.number < rows.lines[0]]
    return _readings(rows, layout, form, above, frequency_unit)
