"""The columns that say where, when and through what each row was read.

A cell is read as the same value would be if it were typed. A column with no usable cell is left
out, with a warning. One with some is refused at the first cell that is not.
"""

import datetime
import math
import re
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError
from unipol_engine.arrays import Floats
from unipol_tui import dates
from unipol_tui.design.typed.places import split_way
from unipol_tui.design.typed.reading_lines import NONE_WORDS, UNKNOWN_WORDS
from unipol_tui.files.questions import Answers, QuestionError
from unipol_tui.files.sweeps.sweep_file import UNKNOWN_PF, Circumstances, Dates
from unipol_tui.files.sweeps.tables.cell_table import CellTable
from unipol_tui.files.sweeps.tables.cell_values import as_typed, split_note
from unipol_tui.files.sweeps.tables.column_roles import Role
from unipol_tui.files.sweeps.tables.layouts import Key
from unipol_tui.quantities import DEGREES, FEET, PICOFARADS, Units, quoted, read_number, unit_of

_NAMES: dict[Key, str] = {
    "stub": "stub position",
    "coax": "coax length",
    "series": "series capacitor",
    "omega": "omega capacitor",
    "date": "date",
}
_UNITS: dict[Key, Units] = {
    "stub": FEET | DEGREES,
    "coax": FEET,
    "series": PICOFARADS,
    "omega": PICOFARADS,
}
# A degree has no size in feet until the tower's frequency is known.
_DEGREES_AS_NAN = dict.fromkeys(DEGREES.keys() - {""}, math.nan)
# A spreadsheet counts days from this one. 30,000 of them reach 1982, and 69,999 reach 2091.
_DAY_ZERO = datetime.date(1899, 12, 30)
_DAY_COUNT = re.compile(r"([3-6][0-9]{4})(?:[.,][0-9]+)?")


class _CellAmount(NamedTuple):
    """What a cell says: feet, degrees or picofarads, or with no `unit`, a bare number.

    `way` is "up" or "down", if a stub's cell gives one.
    """

    size: float
    unit: str = ""
    way: str = ""


def _stated(table: CellTable, key: Key) -> list[str]:
    """Return the different things that a column says. There are none if the table lacks it."""
    return [cell for cell in dict.fromkeys(table.cells.get(key, ())) if cell]


def _leave_out(table: CellTable, key: Key) -> None:
    """Warn that a column has no usable cell."""
    stated = _stated(table, key)
    why = f"{quoted(stated[0])} is no {_NAMES[key]}" if stated else "it is empty"
    table.warnings.append(f"The column {table.layout.label(key)} was not used: {why}.")


def _repeat_downward(table: CellTable, key: Key) -> None:
    """Fill each empty cell from the one above, as a spreadsheet's merged cell means it.

    Except for a date, that stops where the first frequency comes again, or a stub is written:
    that is a new sweep, whose own value may have been forgotten.
    """
    cells = table.cells[key]
    frequencies = table.cells["frequency"]
    stubs = table.cells.get("stub")
    above = None
    first_frequency = None
    first_filled = None
    for row, cell in enumerate(cells):
        if cell:
            above = cell
            first_frequency = frequencies[row]
        elif key != "date" and (frequencies[row] == first_frequency or (stubs and stubs[row])):
            above = None
        elif above:
            cells[row] = above
            first_filled = first_filled or table.line_numbers[row]
    if first_filled:
        table.warnings.append(
            f"An empty {_NAMES[key]} cell, first on line {first_filled}, repeats the one above."
        )


def _amount(text: str, key: Key) -> _CellAmount:
    """Return what a typed stub, coax or capacitor with this text would be."""
    if key != "stub" and text.lower() in NONE_WORDS:
        return _CellAmount(0)
    if key == "series" and text.lower() in UNKNOWN_WORDS:
        return _CellAmount(UNKNOWN_PF)
    way = ""
    if key == "stub":
        text, way = split_way(text)
    return _CellAmount(read_number(text, _UNITS[key]), unit_of(text), way)


def _amounts(table: CellTable, key: Key) -> dict[str, _CellAmount]:
    """Return what each different cell of a column says, or nothing if none of them is usable."""
    amounts = {}
    faults = {}
    noted = {}
    for cell in _stated(table, key):
        # Any value is cut off as a length is, which makes the most words no mere note.
        text, note = split_note(cell, Role.COAX)
        try:
            amounts[cell] = _amount(as_typed(text, table.decimal_mark), key)
        except InputError as error:
            faults[cell] = error
        if note:
            noted[cell] = note
    # Another stub must never stand in for one that was written down.
    has_a_stub = key == "stub" and any(cell[0].isdigit() for cell in faults)
    if not amounts and not has_a_stub and key in table.cells:
        _leave_out(table, key)
        return {}
    for cell, fault in faults.items():
        raise table.refusal(key, cell, f"is no {_NAMES[key]}. {fault}")
    for cell, amount in amounts.items():
        if amount.size < 0:
            raise InputError(f"Line {table.line_of(key, cell)}: the {_NAMES[key]} is negative.")
    if noted:
        rows = zip(table.line_numbers, table.cells[key], strict=True)
        table.notes |= {line: noted[cell] for line, cell in rows if cell in noted}
    return amounts


def _sizes(
    table: CellTable, key: Key, amounts: dict[str, _CellAmount], given_unit: str | None
) -> Floats:
    """Return each row's feet or picofarads, and NaN for a cell that is empty or in degrees.

    A bare number is in the heading's unit, or else in the one unit that other cells have.
    """
    units = _UNITS[key] | _DEGREES_AS_NAN
    heading_unit = table.layout.column(key).unit
    stated = [amount.unit for amount in amounts.values() if amount.unit]
    if heading_unit:
        stated = [heading_unit]
    factors = {units[unit] for unit in stated}
    if given_unit and stated and units[given_unit] not in factors:
        raise InputError(
            f"The file says that its {_NAMES[key]}s are in {stated[0]}, not {given_unit}."
        )
    if given_unit and not stated:
        factors = {units[given_unit]}
    sizes: dict[str | None, float] = {"": math.nan}
    for cell, (size, unit, _) in amounts.items():
        if unit in _DEGREES_AS_NAN:
            size = math.nan
        elif not unit and size not in (0, UNKNOWN_PF):
            if len(factors) > 1:
                raise table.refusal(key, cell, "has no unit, and the others differ in theirs.")
            if not factors and key not in ("series", "omega"):
                doubt = f"The column {table.layout.label(key)} has no unit of length."
                raise QuestionError(f"{key}_unit", doubt)
            size *= min(factors, default=1)
        sizes[cell] = round(size, 9)  # so that 91.44 m is exactly 300 ft
    return np.array([sizes[cell] for cell in table.cells[key]], float)


def _read_through(table: CellTable, key: Key, given_unit: str | None = None) -> Floats | None:
    """Return a capacitor's picofarads or the coax's feet. 0 is none, and NaN not said."""
    amounts = _amounts(table, key)
    if not amounts:
        return None
    _repeat_downward(table, key)
    return _sizes(table, key, amounts, given_unit)


def _usual_way(table: CellTable, amounts: dict[str, _CellAmount], stub_from: str | None) -> str:
    """Return the way of a stub whose cell has none. "Stub" alone is down, if no cell says up."""
    name, role, _ = table.layout.column("stub")
    headed = "up" if role is Role.STUB_FROM_GROUND else ""
    if role is Role.STUB_FROM_TOP and re.search("top|down|depth", name, re.I):
        headed = "down"
    ways = {amount.way for amount in amounts.values()}
    if stub_from is not None:
        given = "up" if stub_from == "ground" else "down"
        if headed not in ("", given) or not ways & {"", given}:
            raise InputError(f"The column {quoted(name)} is not measured from the {stub_from}.")
        return given
    if not headed and "" in ways and (role is Role.STUB_UNCLEAR or "up" in ways):
        raise QuestionError(
            "stub_from",
            f"The column {quoted(name)} does not say whether it is a stub's distance from the top "
            "or its height above the ground.",
        )
    return headed or "down"


def _stubs(table: CellTable, answers: Answers) -> Circumstances:
    """Return each row's stub in feet or in degrees, and the end that it is measured from."""
    amounts = _amounts(table, "stub")
    if not amounts:
        return Circumstances()
    cells = table.cells["stub"]
    if not cells[0] and len(amounts) == 1 and len(_stated(table, "frequency")) == len(cells):
        (cells[0],) = amounts
        table.warnings.append(
            f"Line {table.line_numbers[0]} has no stub, and was given the one of the rows below."
        )
    _repeat_downward(table, "stub")
    if "" in cells:
        raise InputError(
            f"Line {table.line_of('stub', '')} has nothing in the column "
            f"{table.layout.label('stub')}. Write where the stub was for that row."
        )
    usual_way = _usual_way(table, amounts, answers.stub_from)
    heights = {cell for cell, amount in amounts.items() if (amount.way or usual_way) == "up"}
    stubs_ft = _sizes(table, "stub", amounts, answers.stub_unit)
    as_written = np.array([amounts[cell or ""].size for cell in cells], float)
    return Circumstances(
        stubs_ft=stubs_ft,
        stubs_deg=np.where(np.isnan(stubs_ft), as_written, np.nan),
        from_ground=np.array([cell in heights for cell in cells]),
    )


def is_date(cell: str) -> bool:
    """Return whether a cell has the form of a date, or is a spreadsheet's count of days."""
    return dates.looks_like_date(cell) or bool(_DAY_COUNT.fullmatch(cell))


def _date(cell: str, order: str | None) -> datetime.date:
    day_count = _DAY_COUNT.fullmatch(cell)
    if day_count:
        return _DAY_ZERO + datetime.timedelta(days=int(day_count[1]))
    return dates.read_date(cell, order)


def _dates(table: CellTable, order: str | None) -> Dates | None:
    """Return each row's day, or None if the table has no dates. `order` is the user's."""
    stated = [cell for cell in _stated(table, "date") if cell != "-"]
    if not any(map(is_date, stated)):
        if "date" in table.cells:
            _leave_out(table, "date")
        return None
    orders_shown = set(map(dates.order_shown_by, stated)) - {None}
    if len(orders_shown) > 1:
        raise InputError(
            "Some dates have the day first and some the month. Write them all one way."
        )
    order = order or next(iter(orders_shown), None)
    days: dict[str | None, datetime.date | None] = {"": None, "-": None}
    for cell in stated:
        try:
            days[cell] = _date(cell, order)
        except dates.AmbiguousDateError:
            doubt = f"{quoted(cell)} may have the day or the month first."
            line = table.line_of("date", cell)
            raise QuestionError("date_order", f"Line {line}: {doubt}") from None
        except InputError as error:
            error.put_in_front(f"Line {table.line_of('date', cell)}: ")
            raise
    if order is None:  # dates with dots are then day first, which may decide the newest visit
        newest = max(stated, key=lambda cell: _date(cell, "dmy"))
        if newest != max(stated, key=lambda cell: _date(cell, "mdy")):
            table.warnings.append(
                f"The dates were read with the day first, which makes {quoted(newest)} the newest. "
                "If the month is first, write them like 2026-11-02, or give --date-order mdy."
            )
    _repeat_downward(table, "date")
    places = {cell: place for place, cell in enumerate(days)}
    known_days = np.array(list(days.values()), "datetime64[D]")
    return known_days[[places[cell] for cell in table.cells["date"]]]


def circumstances_for_tuning(table: CellTable, answers: Answers) -> Circumstances:
    """Return every such column that the table has."""
    # These three come before the stubs, whose empty cells show which rows go on with a sweep.
    series_pf = _read_through(table, "series")
    omega_pf = _read_through(table, "omega")
    coax_ft = _read_through(table, "coax", answers.coax_unit)
    return _stubs(table, answers)._replace(
        dates=_dates(table, answers.date_order),
        series_pf=series_pf,
        omega_pf=omega_pf,
        coax_ft=coax_ft,
    )


def circumstances_for_a_load(table: CellTable, answers: Answers) -> Circumstances:
    """Return the stubs alone. A load is the same wherever its stub was, if there is only one."""
    for key in ("series", "omega", "coax"):
        if {cell.lower() for cell in _stated(table, key)} - {"0", *NONE_WORDS}:
            table.warnings.append(
                f"The column {table.layout.label(key)} is used only in tuning. This load is what "
                "the instrument saw."
            )
    try:
        return _stubs(table, answers)
    except InputError as error:
        if len(_stated(table, "stub")) > 1:
            raise
        doubt = error.doubt if isinstance(error, QuestionError) else error
        table.warnings.append(f"It was read as a sweep with no stub position. {doubt}")
        return Circumstances()
