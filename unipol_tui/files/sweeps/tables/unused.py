"""The warnings that name what a table holds and was not used, so nothing is lost in silence."""

import re

from unipol_tui.files.questions import Answers
from unipol_tui.files.sweeps.tables.cell_table import CellTable
from unipol_tui.files.sweeps.tables.column_roles import Role, cannot_change_the_move
from unipol_tui.files.sweeps.tables.log_columns import is_date
from unipol_tui.quantities import quoted

_MOST_COLUMNS_NAMED = 12
# A remark with one of these and a number may be something that the fit should have been told.
_ABOUT_THE_HOOKUP = re.compile(
    r"\b(?:coax|cable|feed ?line|cap(?:acitor)?|omega|stub|tap)\b|pf\b", re.I
)


def listed(labels: list[str]) -> str:
    """Return the labels of some columns as one phrase, cut short if they are very many."""
    more = len(labels) - _MOST_COLUMNS_NAMED
    phrase = ", ".join(labels[:_MOST_COLUMNS_NAMED])
    if more > 0:
        phrase += f" and {more:,} more"
    return phrase


def doubtful_columns(table: CellTable, answers: Answers) -> dict[int, str]:
    """Return, by place, the label of each unknown column that holds what could change the move."""
    doubtful = {}
    for place, cells in table.spare.items():
        name, role, _ = table.layout.columns[place]
        is_settled = place in dict(answers.meanings) or cannot_change_the_move(name)
        if role is Role.UNKNOWN and table.layout.named and not is_settled:
            holds_a_value = (re.match("[0.,]*[1-9]", cell) or is_date(cell) for cell in cells)
            if any(holds_a_value):
                doubtful[place] = table.layout.label_at(place)
    return doubtful


def _is_worth_telling(note: str, for_tuning: bool) -> bool:
    """Return whether a note needs a warning.

    One that its writer marked as a note needs none, unless it seems to give the hookup.
    """
    if not note.startswith(("#", "!", "//")):
        return bool(note)
    return for_tuning and bool(_ABOUT_THE_HOOKUP.search(note) and re.search("[0-9]", note))


def _note_warnings(table: CellTable, for_tuning: bool) -> list[str]:
    """Return one warning for all the notes. It quotes one about the hookup, if there is one."""
    notes = [each for each in sorted(table.notes.items()) if _is_worth_telling(each[1], for_tuning)]
    if not notes:
        return []
    line, note = max(notes, key=lambda each: bool(_ABOUT_THE_HOOKUP.search(each[1])))
    warning = f"Line {line}: {quoted(note.lstrip('#!/ '))} was taken for a note, and not used."
    if len(notes) > 1:
        warning += f" Other lines have notes too: {len(notes) - 1:,}."
    return [warning]


def leftover_warnings(table: CellTable, doubtful: dict[int, str], for_tuning: bool) -> list[str]:
    """Return the warnings for the columns and the notes that were not used."""
    layout = table.layout
    warnings = [
        f"The column {label} was not used. If it is a cable, a capacitor, a date or the stub, head "
        "it coax_ft, coax_m, series_pf, omega_pf, date or stub_ft, or give those names with "
        "--columns."
        for label in doubtful.values()
    ]
    unused = [
        layout.label_at(place)
        for place in layout.spare_places
        if not layout.columns[place].role.restates_the_point
        and place not in doubtful
        and (layout.columns[place].name or table.spare.get(place))
    ]
    if unused and layout.named:
        warnings.append(f"Columns that were not used: {listed(unused)}.")
    return warnings + _note_warnings(table, for_tuning)
