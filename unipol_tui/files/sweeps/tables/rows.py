"""The lines under a heading as rows, each with one cell for each column."""

import re
from operator import itemgetter

from unipol_engine import InputError
from unipol_tui.files.sweeps.lines import MOST_LINES, TextLine, is_unread
from unipol_tui.files.sweeps.tables.cell_table import POINT_KEYS, CellTable
from unipol_tui.files.sweeps.tables.cell_values import (
    MOST_WORDS_IN_A_VALUE,
    is_note,
    may_change_a_length,
    rectangular_halves,
    split_note,
    words_in_value,
)
from unipol_tui.files.sweeps.tables.column_roles import Role
from unipol_tui.files.sweeps.tables.heading_line import check_repeated_heading
from unipol_tui.files.sweeps.tables.layouts import ImpedanceForm, Layout
from unipol_tui.files.sweeps.tables.splitting import split, table_lines
from unipol_tui.progress import report_progress
from unipol_tui.quantities import quoted

_MOST_REPEATS = 1000
_LINES_BETWEEN_REPORTS = 4096
_MOST_COLUMNS_AT_ONCE = 12  # a wider table would take too much memory
_END_OF_A_BLOCK = re.compile(r"\s*(?:end|ok)[\s,;]*", re.I)  # as some analysers write
_TRACE_PADDING = re.compile(r"0\.0+e\+0+", re.I)  # a network analyser gives each trace two numbers


def _join(cells: list[str], place: int, count: int) -> None:
    """Make one cell of the `count` that begin at this place."""
    if count > 1:
        cells[place : place + count] = [" ".join(cells[place : place + count])]


def _spaced_cells(words: list[str], layout: Layout) -> list[str]:
    """Return the cells of a row in which a space both parts the cells and stands within them.

    A number always takes its j and its unit. If words are still to spare, each column then takes
    all that its own parser can, such as "4 Mar 2026".
    """
    cells = list(words)
    place = 0
    most_places = len(layout.columns) * MOST_WORDS_IN_A_VALUE  # any more can only be a note
    while place < min(len(cells) - 1, most_places):
        following = cells[place : place + MOST_WORDS_IN_A_VALUE]
        count = words_in_value(following, Role.UNKNOWN) or words_in_value(following, Role.Z)
        _join(cells, place, count)
        place += 1
    if len(cells) > layout.needed[-1] + 1:
        roles = [column.role for column in layout.columns]
        for place, role in enumerate(roles):
            if roles[place + 1 : place + 2] != [role]:  # "Mon" may have a column of its own
                following = cells[place : place + MOST_WORDS_IN_A_VALUE]
                _join(cells, place, words_in_value(following, role))
    return cells


def _part_r_from_x(cells: list[str], layout: Layout) -> None:
    """Make two cells of "48.5+j112", if it stands under R and the next column is X."""
    place = layout.places["first"]
    x_follows_r = layout.form is ImpedanceForm.SERIES and layout.places["second"] == place + 1
    if not x_follows_r or place >= len(cells):
        return
    value, note = split_note(cells[place], Role.Z)
    halves = rectangular_halves(value)
    if halves:
        resistance, reactance = halves
        cells[place : place + 1] = [resistance, f"{reactance} {note}".strip()]


def _cells(line: TextLine, layout: Layout, delimiter: str) -> list[str]:
    """Return one cell for each column, and then whatever else the line holds."""
    if delimiter != " ":
        cells = split(line.text, delimiter)
        if len(cells) == layout.places["first"] + 1:
            _part_r_from_x(cells, layout)
        return cells
    cells = _spaced_cells(split(line.text, delimiter), layout)
    _part_r_from_x(cells, layout)
    return cells


def _fits(line: TextLine, layout: Layout, delimiter: str) -> bool:
    """Return whether this delimiter gives the line a frequency and an impedance or an SWR."""
    cells = _cells(line, layout, delimiter) + [""] * len(layout.columns)
    row = [cells[place] for place in layout.kept_places]
    try:
        table = CellTable(layout, delimiter, [line.number], row)
        for key in POINT_KEYS:
            (cell,) = table.cells.get(key, [None])
            if cell is not None and (key == "frequency" or not is_unread(cell)):
                table.check_cell(key, cell)
    except InputError:
        return False
    return True


def fitting_delimiter(line: TextLine, layout: Layout) -> str | None:
    """Return the delimiter that makes the line a row of this layout, or None if none does.

    The rows choose their own, since AntScope2's differs from its heading's.
    """
    delimiters = [each for each in "\t;|" if each in line.text]
    # Between tabs a cell may be empty, and reading them as spaces would close the gap.
    gaps_matter = "\t" in line.text and len(layout.needed) < len(layout.columns)
    words = _cells(line, layout, " ")[: layout.needed[-1]]
    if not gaps_matter and not any(word.endswith(",") for word in words):
        delimiters.append(" ")  # before commas, which in "730 148,5 112,5" are decimal marks
    if "," in line.text:
        delimiters.append(",")
    return next((each for each in delimiters if _fits(line, layout, each)), None)


def fills(line: TextLine, layout: Layout, delimiter: str) -> bool:
    """Return whether the line has exactly one cell for each column."""
    return len(_cells(line, layout, delimiter)) == len(layout.columns)


def _likeliest_delimiter(line: TextLine, layout: Layout) -> str:
    """Return a delimiter for a first row that fits none, so that its fault can be named."""
    for delimiter in "\t;|, ":
        if len(split(line.text, delimiter)) > layout.needed[-1]:
            return delimiter
    return next((each for each in "\t;|," if each in line.text), " ")


def _note_after(line: TextLine, cells: list[str], layout: Layout) -> str:
    """Return the note that follows a row's last column. Anything else there is refused."""
    width = len(layout.columns)
    extras = list(filter(None, cells[width:]))
    note = " ".join(extras)
    if re.search(r"\s[#!]", cells[width - 1]) or any(map(is_unread, cells[:width])):
        return f"# {note}"
    if layout.form is ImpedanceForm.SWR and _TRACE_PADDING.fullmatch(extras[0]):
        return ""
    changes_a_length = layout.columns[-1].role.is_a_length and may_change_a_length(note)
    if is_note(extras[0]) and not changes_a_length:
        return note
    raise InputError(
        f"Line {line.number} has {len(cells)} columns, not {width}: {quoted(extras[0])} has no "
        "heading. Numbers with a comma in them need quotes, and a note can follow #."
    )


def _short_row_warnings(line: TextLine, cells: list[str], layout: Layout) -> list[str]:
    """Return the warning for a spaced row that lacks a cell, or refuse the row.

    Between spaces, a missing cell leaves no gap to show which one it is.
    """
    if all(column.role in (Role.UNKNOWN, Role.DATE) for column in layout.columns[len(cells) :]):
        return []
    problem = f"Line {line.number} has fewer cells than the heading has names"
    if any(column.role is Role.UNKNOWN for column in layout.columns[: layout.needed[-1]]):
        raise InputError(f"{problem}, so they cannot be matched. Separate them with commas.")
    return [f"{problem}. The missing ones were taken to be the last."]


def _cells_at_once(text: str, first_row: TextLine, layout: Layout, delimiter: str) -> list[str]:
    """Return the kept cells of all the rows, if every line from the first row on is bare numbers.

    An analyser's long sweep is, and this is several times faster than a line at a time. For any
    other table it returns nothing.
    """
    width = len(layout.columns)
    if width > _MOST_COLUMNS_AT_ONCE:
        return []
    *_, body = text.rstrip().split("\n", first_row.number - 1)
    number = r"[+-]?[0-9][0-9.eE+-]*+" if delimiter == "," else r"[+-]?[0-9][0-9.,eE+-]*+"
    gap = r"[ \t]++" if delimiter == " " else f" *+{re.escape(delimiter)} *+"
    if re.search(f"^(?! *+{gap.join([number] * width)} *+$)", body, re.M):
        return []
    count = body.count("\n") + 1
    if count - len(set(body.split("\n"))) > _MOST_REPEATS:
        return []
    cells = body.replace(delimiter, " ").split()
    places = layout.kept_places
    kept = [""] * (count * len(places))
    for index, place in enumerate(places):
        kept[index :: len(places)] = cells[place::width]
    return kept


def read_rows(text: str, first_number: int, layout: Layout) -> CellTable:
    """Return the table that begins at this line. The first row decides the delimiter."""
    width = len(layout.columns)
    frequency_place = layout.places["frequency"]
    kept_cells = itemgetter(*layout.kept_places)
    line_numbers: list[int] = []
    all_cells: list[str] = []
    times_seen: dict[str, int] = {}
    notes: dict[int, str] = {}
    warnings: list[str] = []
    delimiter = ""
    for line in table_lines(text, first_number):
        number = line.number
        if number % _LINES_BETWEEN_REPORTS == 0:
            report_progress(number / MOST_LINES)
        if line.is_comment or _END_OF_A_BLOCK.fullmatch(line.text):
            if not check_repeated_heading(line, layout):
                notes[number] = f"# {line.text.lstrip('#!/% ')}"
            continue
        if not line_numbers:
            delimiter = fitting_delimiter(line, layout) or _likeliest_delimiter(line, layout)
        cells = _cells(line, layout, delimiter)
        padded = cells + [""] * (width - len(cells))
        if not padded[frequency_place][:1].isdigit() and check_repeated_heading(line, layout):
            continue
        if not line_numbers:
            all_cells = _cells_at_once(text, line, layout, delimiter)
            if all_cells:
                count = len(all_cells) // len(layout.kept_places)
                line_numbers = list(range(number, number + count))
                break
        if len(cells) > width:
            notes[number] = _note_after(line, cells, layout)
        elif len(cells) < width and delimiter == " " and not warnings:
            warnings = _short_row_warnings(line, cells, layout)
        line_numbers.append(number)
        all_cells += kept_cells(padded)
        repeats = times_seen.get(line.text, 0)
        if repeats > _MOST_REPEATS:
            raise InputError(f"Line {number} is repeated over {_MOST_REPEATS:,} times.")
        times_seen[line.text] = repeats + 1
    if not line_numbers:
        raise InputError("It has no data rows.")

    table = CellTable(layout, delimiter, line_numbers, all_cells)
    table.warnings += warnings
    table.notes = notes | table.notes
    table.drop_unread_rows()
    return table
