"""Tables of measurements, as analysers, spreadsheets and people write them.

There are two rules. A cell is read as the same value would be if it were typed. Each column is
used, or named. `read_table` takes four steps, and each module belongs to one of them:

1. Find what the columns are.
   heading_search     finds the heading among the first lines
   heading_line       cuts one line into names
   column_roles       says what one name means
   layouts            chooses the columns that are read
   no_heading         knows a table that has none by its numbers
2. Cut the lines below into cells.
   splitting          cuts the text into lines, and a line at its delimiter
   rows               gives each row one cell for each column
   cell_values        finds the value in a cell, with the typed parsers
   cell_table         holds the cells by column
3. Read the columns.
   impedance_columns  gives ohms, from whichever form the table has
   log_columns        gives each row's stub, date, capacitor and coax
4. Say what was not read.
   unused             warns of the other columns, and of the notes
"""

import re
from collections.abc import Sequence

import numpy as np

from unipol_tui.files.questions import Answers, settle_unit
from unipol_tui.files.sweeps.lines import TextLine
from unipol_tui.files.sweeps.sweep_file import USUAL_REFERENCE_OHMS, Circumstances, Contents
from unipol_tui.files.sweeps.tables.cell_table import CellTable
from unipol_tui.files.sweeps.tables.column_roles import Role
from unipol_tui.files.sweeps.tables.heading_line import layout_named, no_impedance
from unipol_tui.files.sweeps.tables.heading_search import find_heading, first_lines, title_warnings
from unipol_tui.files.sweeps.tables.impedance_columns import (
    impedances_ohms,
    sources_in_parallel,
    swr_alone,
)
from unipol_tui.files.sweeps.tables.layouts import ImpedanceForm, Layout
from unipol_tui.files.sweeps.tables.log_columns import (
    circumstances_for_a_load,
    circumstances_for_tuning,
)
from unipol_tui.files.sweeps.tables.no_heading import read_unheaded, read_with_layout
from unipol_tui.files.sweeps.tables.rows import read_rows
from unipol_tui.files.sweeps.tables.unused import doubtful_columns, leftover_warnings, listed
from unipol_tui.quantities import KHZ

_REFERENCE = re.compile(
    r"\b(?:z[0o]|zref|(?:ref|reference|system)\.? ?(?:impedance|resistance|z0?)?)"
    r'(?: ?\(ohms?\))?[\s:=,;"]+([0-9]{2,3}(?:\.[0-9]+)?)(?![0-9/-])',
    re.I,
)


def read_table(text: str, answers: Answers, for_tuning: bool) -> Contents:
    """Return what a table holds. Whatever in it was not used is told of."""
    head = first_lines(text)
    table, name = _read_cells(text, head, answers, for_tuning)
    layout = table.layout

    khz, units = table.values("frequency")
    table.refuse_any(khz < 0, "the frequency is negative.")
    reference_ohms = _reference_ohms([each for each in head if each.number < table.line_numbers[0]])
    ohms = impedances_ohms(table, reference_ohms)
    vswr = swr_alone(table, for_tuning)
    if for_tuning:
        details = circumstances_for_tuning(table, answers)
        doubtful = doubtful_columns(table, answers)
    else:
        details = circumstances_for_a_load(table, answers)
        doubtful = {}
    if units:
        unit = " and ".join(settle_unit(each, answers.frequency_unit) for each in sorted(units))
    else:
        unit = settle_unit("", answers.frequency_unit)
        khz = khz * KHZ[unit.lower()]

    phrases = _columns_text(layout, details, vswr is not None, reference_ohms)
    if "source" in layout.places and vswr is None:
        count = len(np.unique(table.values("source").numbers))
        if count > 1:
            khz, ohms = sources_in_parallel(khz, ohms, table)
            details = details.of_rows(slice(None, None, count))
            phrases.append(f"with its {count} sources put in parallel")
    needless = _needless_columns(layout, vswr is not None, for_tuning)
    if needless:
        phrases.append(f"with no need of {listed(needless)}")

    reactance = layout.column("second")
    return Contents(
        frequencies_khz=khz,
        impedances_ohms=ohms,
        form=f"{name}: {', '.join(phrases)}",
        frequency_unit=unit,
        warnings=(*table.warnings, *leftover_warnings(table, doubtful, for_tuning)),
        circumstances=details,
        vswr=vswr,
        x_size_column=reactance.name if reactance.role in (Role.X_SIZE, Role.XP_SIZE) else "",
        doubtful_columns=tuple(doubtful.items()),
    )


def has_heading(text: str) -> bool:
    """Return whether a line with no number in it names the columns of a table."""
    heading = find_heading(first_lines(text))
    return heading is not None and not re.search(r"(?<![\w.])[0-9]", heading.line.text)


def _read_cells(
    text: str, head: Sequence[TextLine], answers: Answers, for_tuning: bool
) -> tuple[CellTable, str]:
    """Return the table's cells, and the name of its form.

    The columns are those that the user has named, or else the heading's, or else those that the
    numbers show.
    """
    if answers.columns is not None:
        layout = layout_named(answers.columns).with_meanings(answers.meanings)
        return read_with_layout(text, layout), "a table with the columns that you named"
    heading = find_heading(head)
    if heading is None:
        return read_unheaded(text, head)
    if heading.layout.form is ImpedanceForm.SWR and not for_tuning:
        raise no_impedance(heading)
    titles = [line for line in head if line.number < heading.line.number]
    warnings = title_warnings(titles, heading.layout)
    layout = heading.layout.with_meanings(answers.meanings)
    table = read_rows(text, heading.last_line + 1, layout)
    table.notes |= {line.number: f"# {line.text}" for line in titles}
    table.warnings[:0] = warnings
    return table, f"a table headed on line {heading.line.number}"


def _reference_ohms(titles: Sequence[TextLine]) -> float:
    """Return the resistance that S11 is against, from a line such as "Z0 = 75" above the rows."""
    for line in titles:
        match = _REFERENCE.search(line.text)
        if match:
            return float(match[1])
    return USUAL_REFERENCE_OHMS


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
    if details.omega_pf is not None:
        parts.append(f"the omega capacitor from {layout.label('omega')}")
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
