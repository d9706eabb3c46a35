"""A reading as a [[readings]] table of a design file."""

import datetime
import os
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from unipol_engine import InputError, Sweep
from unipol_engine.tuning.hookup import Hookup
from unipol_engine.tuning.readings import are_in_range
from unipol_tui.dates import read_date
from unipol_tui.design.fields import FIELDS, fields_of
from unipol_tui.design.readings import MOST_READINGS, Link, LoggedReading, SwrPoints, points_of
from unipol_tui.files.text import user_path
from unipol_tui.files.toml import checked, is_number, toml_text
from unipol_tui.quantities import printable

_HOOKUP_KINDS = {field.name: field.value_type for field in fields_of("hookup")}
_READING_KINDS: dict[str, type] = {
    "name": str,
    "stub_ft": float,
    "from_ground": bool,
    "date": str,
    "used": bool,
    **_HOOKUP_KINDS,
    "points": list,
    "swr_points": list,
    "how_read": str,
    "warning": str,
    "file": str,
    "frequency_unit": str,
    "x_sign": str,
}


def _stated(values: dict[str, Any]) -> dict[str, Any]:
    """Return the values that are neither None nor empty text."""
    return {key: value for key, value in values.items() if value is not None and value != ""}


def _points_text(reading: LoggedReading) -> str:
    """Return a reading's points as TOML, with one line a point where tomli_w would take five."""
    if reading.swr_points:
        lines = "".join(f"    [{khz!r}, {swr!r}],\n" for khz, swr in reading.swr_points)
        return f"swr_points = [  # kHz, SWR\n{lines}]\n"
    points = (*reading.points, *reading.unusable_points)
    lines = "".join(f"    [{khz!r}, {z.real!r}, {z.imag!r}],\n" for khz, z in points)
    return f"points = [  # kHz, R, X\n{lines}]\n"


@lru_cache(maxsize=256)  # the state is written at every turn of a knob
def reading_text(reading: LoggedReading, folder: Path | None) -> str:
    """Return a reading as its table. A linked file within `folder` is named from there."""
    table = {key: getattr(reading, key) for key in ("name", "stub_ft", "date", "used")}
    if reading.from_ground:
        table["from_ground"] = True
    for key, value in asdict(reading.hookup).items():
        if value != getattr(Hookup, key):
            table[key] = value
    if reading.link:
        path, unit, x_sign = reading.link
        if folder and path.is_relative_to(folder):
            path = path.relative_to(folder)
        table |= {"file": path.as_posix(), "frequency_unit": unit, "x_sign": x_sign}
        points = ""
    else:
        table |= {"how_read": reading.how_read, "warning": reading.warning}
        points = _points_text(reading)
    return f"\n[[readings]]\n{toml_text(_stated(table))}{points}"


def _are_rows_of(rows: list[Any] | None, count: int) -> bool:
    """Return whether there is at least one row, and each is so many numbers."""
    if not rows:
        return False
    return all(
        isinstance(row, list) and len(row) == count and all(map(is_number, row)) for row in rows
    )


def _with_points(reading: LoggedReading, rows: list[Any]) -> LoggedReading:
    """Return the reading with these points. Any that is out of range is set aside, and told of."""
    if not _are_rows_of(rows, 3):
        raise InputError("A reading needs a file, or points as a list of [kHz, R, X].")
    khz = np.array([float(row[0]) for row in rows])
    ohms = np.array([complex(r, x) for _, r, x in rows])
    Sweep(khz, ohms)  # refuses what no sweep can hold
    usable = are_in_range(khz, ohms)
    reading = replace(reading, points=points_of(khz[usable], ohms[usable]))
    if usable.all():
        return reading
    unusable = points_of(khz[~usable], ohms[~usable])
    first_khz, first_ohms = unusable[0]
    which = f"A reading of {first_ohms.real:.7g} {first_ohms.imag:+.7g}j ohms at {first_khz:g} kHz"
    warning = f"{which} is out of any instrument's range, and is left out."
    if len(unusable) > 1:
        warning += f" So are {len(unusable) - 1:,} more."
    lines = dict.fromkeys([*reading.warning.splitlines(), warning])  # it may have been saved
    return replace(reading, unusable_points=unusable, warning="\n".join(lines))


def _swr_points(rows: list[Any]) -> SwrPoints:
    if not _are_rows_of(rows, 2):
        raise InputError("A reading's swr_points must be a list of [kHz, SWR].")
    return tuple((float(khz), float(swr)) for khz, swr in rows)


def _linked(link: Link, carrier_khz: float) -> LoggedReading:
    """Return the reading in a linked file.

    One that cannot be read keeps its place, for when it is back.
    """
    # The readers are slow to load, and few designs link to a file.
    from unipol_tui.files.measurements import whole_reading
    from unipol_tui.files.sweeps import read_sweep_file

    try:
        return replace(whole_reading(read_sweep_file(*link), link.path, carrier_khz), link=link)
    except InputError as error:
        warning = f"A measured sweep could not be read; its link is kept. {error}"
        return LoggedReading(name=printable(link.path.name), warning=warning, link=link)


def _details(table: object) -> dict[str, Any]:
    """Return the table's checked values, with its hookup and its date made into objects."""
    if isinstance(table, dict) and isinstance(table.get("date"), datetime.date):
        table = table | {"date": table["date"].isoformat()}
    values = checked(table, "A reading", _READING_KINDS)
    for key in ("name", "how_read"):
        if key in values:
            values[key] = printable(values[key])
    if "warning" in values:
        values["warning"] = "\n".join(map(printable, values["warning"].split("\n")))
    if "stub_ft" in values:
        FIELDS["stub_ft"].check(values["stub_ft"])
    if "date" in values:
        values["date"] = read_date(values["date"])
    values["hookup"] = Hookup(**{key: values.pop(key) for key in _HOOKUP_KINDS if key in values})
    return values


def reading_from(
    table: object, folder: Path, carrier_khz: float, linked: dict[Link, LoggedReading] | None = None
) -> LoggedReading:
    """Return the reading of one table. `linked` gathers the files that have been read."""
    values = _details(table)
    unit = values.pop("frequency_unit", None)
    x_sign = values.pop("x_sign", None)
    rows = values.pop("points", None)
    swr_rows = values.pop("swr_points", None)
    if swr_rows is not None and (rows is not None or "file" in values):
        raise InputError("A reading with swr_points can have neither points nor a file.")
    if swr_rows is not None:
        return LoggedReading(swr_points=_swr_points(swr_rows), **values)
    if "file" not in values:
        return _with_points(LoggedReading(**values), rows)
    link = Link((folder / user_path(values.pop("file"))).absolute(), unit, x_sign)
    same_file = link._replace(path=Path(os.path.realpath(link.path)))
    if linked is None:
        linked = {}
    if same_file not in linked:
        linked[same_file] = _linked(link, carrier_khz)
    values.setdefault("name", printable(link.path.name))
    return replace(linked[same_file], link=link, **values)


def readings_from(tables: list[Any], folder: Path, carrier_khz: float) -> tuple[LoggedReading, ...]:
    """Return the readings of a design's tables. A file that several link to is read once."""
    if len(tables) > MOST_READINGS:
        raise InputError(f"A design holds at most {MOST_READINGS} readings.")
    linked: dict[Link, LoggedReading] = {}
    return tuple(reading_from(table, folder, carrier_khz, linked) for table in tables)
