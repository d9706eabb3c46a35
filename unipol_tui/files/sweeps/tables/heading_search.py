"""Finding the heading among a table's first lines. It is the one that fits the row under it."""

import re
from collections.abc import Sequence
from itertools import islice

from unipol_engine import InputError
from unipol_tui.files.sweeps.lines import TextLine
from unipol_tui.files.sweeps.tables.cell_values import is_note
from unipol_tui.files.sweeps.tables.heading_line import Heading, headings_at
from unipol_tui.files.sweeps.tables.layouts import ImpedanceForm, Layout
from unipol_tui.files.sweeps.tables.rows import fills, fitting_delimiter
from unipol_tui.files.sweeps.tables.splitting import table_lines
from unipol_tui.quantities import quoted

_MOST_TITLE_LINES = 200
_LONGEST_TITLE = 10_000
_MOST_TITLE_WARNINGS = 3
_THREE_NUMBERS = re.compile(r"(?:[^\w]*+[0-9][0-9.]*+(?![\w.])){3}")


def first_lines(text: str) -> list[TextLine]:
    """Return the first lines, among which any heading must be."""
    lines = islice(table_lines(text), _MOST_TITLE_LINES)
    return [TextLine(line.number, line.text[:_LONGEST_TITLE]) for line in lines]


def _with_counter_named(line: TextLine, below: Sequence[TextLine]) -> TextLine:
    """Return the line, with "No." for the "#" of "# kHz R X" if the rows under it are numbered."""
    rows = [each for each in below if not each.is_comment][:2]
    counters = [row.text.split()[0] for row in rows]
    if counters in (["0", "1"], ["1", "2"]) and line.text.split()[0] == "#":
        named = TextLine(line.number, line.text.replace("#", "No.", 1))
        if any(fills(rows[0], heading.layout, " ") for heading in headings_at(named)):
            return named
    return line


def _best_fit(
    headings: Sequence[Heading], below: Sequence[TextLine]
) -> tuple[Heading | None, bool]:
    """Return the best of the ways to read one line, and whether it fits the row under it.

    One with a cell under each name is best. A remark that fits no row is no heading at all.
    """
    fitting = []
    misfits = []
    for heading in headings:
        layout = heading.layout
        rows = [row for row in below if row.number > heading.last_line and not row.is_comment]
        delimiter = fitting_delimiter(rows[0], layout) if rows else None
        if delimiter is None:
            if not (heading.loose and heading.line.is_comment):
                misfits.append(heading)
            continue
        if fills(rows[0], layout, delimiter):
            return heading, True
        # With no cell under it, the "pF" of "kHz R X pF" belongs to X.
        names_after = layout.columns[layout.needed[-1] + 1 :]
        if delimiter != " " or not names_after or is_note(names_after[0].name):
            fitting.append(heading)
    if fitting:
        return fitting[0], True
    return next(iter(misfits), None), False


def find_heading(head: Sequence[TextLine]) -> Heading | None:
    """Return the first heading that fits the row under it, or None if no line is a heading.

    If none fits, it is the last that does not, so that the row's fault can be named.
    """
    misfit = None
    found_any = False
    for index, line in enumerate(head):
        if found_any and not line.is_comment and _THREE_NUMBERS.match(line.text):
            break
        below = head[index + 1 :]
        headings = list(headings_at(_with_counter_named(line, below), *below[:1]))
        found_any = found_any or bool(headings)
        heading, fits = _best_fit(headings, below)
        if fits:
            return heading
        misfit = heading or misfit
    return misfit


def title_warnings(titles: Sequence[TextLine], layout: Layout) -> list[str]:
    """Return the warnings for lines above the heading that cast doubt on it, or look like rows."""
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
    return warnings[:_MOST_TITLE_WARNINGS]
