"""Tables from analysers, spreadsheets and people: finding the heading, and reading under it."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from unipol_engine import InputError
from unipol_tui.files.questions import Answers, settle_unit
from unipol_tui.files.sweeps import circumstances, unheaded
from unipol_tui.files.sweeps.cells import is_note
from unipol_tui.files.sweeps.headings import Heading, headings_at, layout_named, no_impedance
from unipol_tui.files.sweeps.impedances import impedances_ohms, sources_in_parallel, swr_alone
from unipol_tui.files.sweeps.layouts import ImpedanceForm, Layout
from unipol_tui.files.sweeps.lines import TextLine, rows_of
from unipol_tui.files.sweeps.names import Role
from unipol_tui.files.sweeps.sweep_file import USUAL_REFERENCE_OHMS, Circumstances, Contents
from unipol_tui.files.sweeps.table import CellTable, fills, fitting_delimiter, read_rows
from unipol_tui.quantities import KHZ, quoted

_MOST_TITLE_LINES = 200
_LONGEST_TITLE = 10_000
_ROW = re.compile(r"(?:[^\w]*+[0-9][0-9.]*+(?![\w.])){3}")
_REFERENCE = re.compile(
    r"\b(?:z[0o]|zref|(?:ref|reference|system)\.? ?(?:impedance|resistance|z0?)?)"
    r'(?: ?\(ohms?\))?[\s:=,;"]+([0-9]{2,3}(?:\.[0-9]+)?)(?![0-9/-])',
    re.I,
)


def _from_line(text: str, number: int) -> Iterator[TextLine]:
    return (line for line in rows_of(text) if line.number >= number)


def _from_row(text: str, first_row: TextLine | None) -> Iterator[TextLine]:
    if first_row is None:
        raise InputError("It has no data rows.")
    return _from_line(text, first_row.number)


def _with_counter_named(line: TextLine, below: Sequence[TextLine]) -> TextLine:
    """In "# kHz R X" the "#" is a name, if the rows are numbered and have a cell to spare."""
    rows = [each for each in below if not each.is_comment][:2]
    counters = [row.text.split()[0] for row in rows]
    if counters in (["0", "1"], ["1", "2"]) and line.text.split()[0] == "#":
        named = TextLine(line.number, line.text.replace("#", "No.", 1))
        if any(fills(rows[0], heading.layout, " ") for heading in headings_at(named)):
            return named
    return line


def _find_heading(head: Sequence[TextLine]) -> Heading | None:
    """The first heading that fits the row under it.

    If none fits, it is the last that does not, so that the row's fault can be named.
    """
    misfit, found_any = None, False
    for index, line in enumerate(head):
        if found_any and not line.is_comment and _ROW.match(line.text):
            break
        below = head[index + 1 :]
        fitting, misfits = [], []
        for heading in headings_at(_with_counter_named(line, below), *below[:1]):
            found_any, layout = True, heading.layout
            rows = [row for row in below if row.number > heading.last_line and not row.is_comment]
            delimiter = fitting_delimiter(rows[0], layout) if rows else None
            if delimiter is None:
                if not (heading.loose and line.is_comment):
                    misfits.append(heading)
            elif fills(rows[0], layout, delimiter):
                return heading
            else:
                # With no cell under it, the "pF" of "kHz R X pF" belongs to X.
                after = layout.columns[layout.needed[-1] + 1 :]
                if delimiter != " " or not after or is_note(after[0].name):
                    fitting.append(heading)
        if fitting:
            return fitting[0]
        if misfits:
            misfit = misfits[0]
    return misfit


def _title_warnings(titles: Sequence[TextLine], layout: Layout) -> list[str]:
    """For lines above the heading that cast doubt on it, or look like rows."""
    warnings = []
    says_series = layout.column("first").name.lower().startswith(("rs", "se"))
    for line in titles:
        other = re.search(r"\b(?:parallel|normali[sz]ed)\b", line.text, re.I)
        if other and layout.form is ImpedanceForm.SERIES and not says_series:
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


def _read_cells(
    text: str, head: Sequence[TextLine], answers: Answers, for_tuning: bool
) -> tuple[CellTable, str]:
    """The table's cells, and the name of its form."""
    if answers.columns is not None:
        layout = layout_named(answers.columns).with_meanings(answers.meanings)
        _, first_row = unheaded.titles_and_first_row(rows_of(text), layout)
        table = read_rows(_from_row(text, first_row), layout)
        return table, "a table with the columns that you named"

    heading = _find_heading(head)
    if heading is not None:
        if heading.layout.form is ImpedanceForm.SWR and not for_tuning:
            raise no_impedance(heading)
        titles = [line for line in head if line.number < heading.line.number]
        warnings = _title_warnings(titles, heading.layout)
        layout = heading.layout.with_meanings(answers.meanings)
        table = read_rows(_from_line(text, heading.last_line + 1), layout)
        table.notes |= {line.number: f"# {line.text}" for line in titles}
        table.warnings[:0] = warnings
        return table, f"a table headed on line {heading.line.number}"

    layout, name = unheaded.unheaded_layout(head)
    titles, first_row = unheaded.titles_and_first_row(rows_of(text), layout)
    warnings = unheaded.check_titles(titles, layout, first_row)
    table = read_rows(_from_row(text, first_row), layout)
    if layout is unheaded.PLAIN and unheaded.three_columns_are_s11(table):
        table = read_rows(_from_row(text, first_row), unheaded.nanovna_layout(3))
        return table, unheaded.NANOVNA_APP
    table.warnings[:0] = warnings
    return table, name


def _reference_ohms(titles: Sequence[TextLine]) -> float:
    """The resistance that S11 is against, from a line such as "Z0 = 75" above the rows."""
    for line in titles:
        match = _REFERENCE.search(line.text)
        if match:
            return float(match[1])
    return USUAL_REFERENCE_OHMS


def _head(text: str) -> list[TextLine]:
    """Return the first lines, among which any heading must be."""
    lines = islice(rows_of(text), _MOST_TITLE_LINES)
    return [TextLine(line.number, line.text[:_LONGEST_TITLE]) for line in lines]


def has_heading(text: str) -> bool:
    """Return whether a line with no number in it names the columns of a table."""
    heading = _find_heading(_head(text))
    return heading is not None and not re.search(r"(?<![\w.])[0-9]", heading.line.text)


def _columns_text(
    layout: Layout, details: Circumstances, has_swr: bool, reference_ohms: float
) -> list[str]:
    """Return a phrase for each thing that was read, with its column."""
    parts = [f"frequency from {layout.label('frequency')}", layout.form_text(reference_ohms)]
    if details.from_ground is not None:
        end = "place, up or down as each row says,"
        if details.from_ground.all():
            end = "height above the ground"
        elif not details.from_ground.any():
            end = "distance below the top"
        parts.insert(0, f"the stub's {end} from {layout.label('stub')}")
    if has_swr and layout.form is not ImpedanceForm.SWR:
        parts.append(f"or else the SWR from {layout.label('swr')}")
    if details.dates is not None:
        parts.append(f"the date from {layout.label('date')}")
    if details.series_pf is not None:
        parts.append(f"the series capacitor from {layout.label('series')}")
    if details.coax_ft is not None:
        parts.append(f"the length of coax from {layout.label('coax')}")
    return parts


def _needless_columns(layout: Layout, has_swr: bool, for_tuning: bool) -> list[str]:
    """Return the labels of the known columns that could add nothing, as |Z| beside R and X."""
    places = [each for each in layout.spare_places if layout.columns[each].role.restates_the_point]
    if "swr" in layout.places and not has_swr:
        places.append(layout.places["swr"])
    if "date" in layout.places and not for_tuning:
        places.append(layout.places["date"])
    return [layout.label_at(place) for place in sorted(places) if layout.named]


def read_table(text: str, answers: Answers, for_tuning: bool) -> Contents:
    """Return what a table holds. Whatever in it was not used is told of."""
    head = _head(text)
    table, name = _read_cells(text, head, answers, for_tuning)
    layout = table.layout

    khz, units = table.values("frequency")
    table.refuse_any(khz < 0, "the frequency is negative.")
    reference_ohms = _reference_ohms([each for each in head if each.number < table.line_numbers[0]])
    ohms = impedances_ohms(table, reference_ohms)
    vswr = swr_alone(table, for_tuning)
    doubtful = {}
    if for_tuning:
        details = circumstances.for_tuning(table, answers)
        doubtful = circumstances.doubtful_columns(table, answers)
    else:
        details = circumstances.for_a_load(table, answers)
    if units:
        unit = " and ".join(settle_unit(each, answers.frequency_unit) for each in sorted(units))
    else:
        unit = settle_unit("", answers.frequency_unit)
        khz = khz * KHZ[unit.lower()]

    parts = _columns_text(layout, details, vswr is not None, reference_ohms)
    if "source" in layout.places and vswr is None:
        count = len(np.unique(table.values("source").numbers))
        if count > 1:
            khz, ohms = sources_in_parallel(khz, ohms, table)
            details = details.of_rows(slice(None, None, count))
            parts.append(f"with its {count} sources put in parallel")
    needless = _needless_columns(layout, vswr is not None, for_tuning)
    if needless:
        parts.append(f"with no need of {circumstances.listed(needless)}")

    reactance = layout.column("second")
    return Contents(
        frequencies_khz=khz,
        impedances_ohms=ohms,
        form=f"{name}: {', '.join(parts)}",
        frequency_unit=unit,
        warnings=(*table.warnings, *circumstances.leftover_warnings(table, doubtful, for_tuning)),
        circumstances=details,
        vswr=vswr,
        x_size_column=reactance.name if reactance.role in (Role.X_SIZE, Role.XP_SIZE) else "",
        doubtful_columns=tuple(doubtful.items()),
    )
