"""Design files: small, versioned TOML. docs/files.md describes the format."""

import os
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from unipol_engine import InputError, NetworkSpec, Tower
from unipol_engine.models import predictor
from unipol_tui.design.document import Design
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.fields import FIELDS, Owner, fields_of
from unipol_tui.design.readings import Link, Points, Reading
from unipol_tui.files.text import about, read_text, user_path
from unipol_tui.files.toml import checked, is_number, parse_toml
from unipol_tui.quantities import printable

FORMAT = 2
MOST_MEGABYTES = 8


def _kinds(owner: Owner) -> dict[str, type]:
    return {field.name: str if field.choices else float for field in fields_of(owner)}


_OWN_KINDS = {"name": str, **_kinds("design"), "best_network": bool, "built": str}
_TABLE_KINDS = {"format": float, "tower": dict, "network": dict, "readings": list, "measured": dict}
_TOWER_KINDS = _kinds("tower") | {"upper_folds": bool}
_TEXTS = ("name", "how_read", "warning")
_READING_KINDS: dict[str, type] = {"stub_ft": float, "used": bool, "points": list}
_READING_KINDS |= dict.fromkeys((*_TEXTS, "file", "frequency_unit", "x_sign"), str)


class Opened(NamedTuple):
    design: Design
    warning: str = ""


def _stated(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None and value != ""}


@lru_cache(maxsize=256)  # the state is written at every turn of a knob
def _reading_text(reading: Reading, folder: Path | None) -> str:
    import tomli_w

    table = {key: getattr(reading, key) for key in ("name", "stub_ft", "used")}
    if reading.link:
        path, unit, x_sign = reading.link
        file = path.relative_to(folder) if folder and path.is_relative_to(folder) else path
        table |= {"file": os.fspath(file), "frequency_unit": unit, "x_sign": x_sign}
        points = ""
    else:  # one line a point; tomli_w would take five
        table |= {"how_read": reading.how_read, "warning": reading.warning}
        lines = "".join(f"    [{khz!r}, {z.real!r}, {z.imag!r}],\n" for khz, z in reading.points)
        points = f"points = [  # kHz, R, X\n{lines}]\n"
    return f"\n[[readings]]\n{tomli_w.dumps(_stated(table))}{points}"


def design_text(design: Design, folder: Path | None = None) -> str:
    """A linked file is named relative to `folder`, so that the two can move together."""
    import tomli_w

    document = {"format": FORMAT} | _stated({key: getattr(design, key) for key in _OWN_KINDS})
    document |= {"tower": asdict(design.tower)} if design.tower else {}
    document["network"] = asdict(design.network)
    readings = "".join(_reading_text(reading, folder) for reading in design.readings)
    return f"# A unipol-tui design\n{tomli_w.dumps(document)}{readings}"


def _points(rows: list[Any]) -> Points:
    if not rows or not all(
        isinstance(row, list) and len(row) == 3 and all(map(is_number, row)) for row in rows
    ):
        raise InputError("A reading needs a file, or points as a list of [kHz, R, X].")
    points = tuple((float(khz), complex(r, x)) for khz, r, x in rows)
    Reading(points=points).sweep.covers(0)  # refuses what no sweep can hold
    return points


def _linked(link: Link, carrier_khz: float) -> Reading:
    """A file that cannot be read keeps its place, for when it is back."""
    from unipol_tui.files.measurements import whole_reading
    from unipol_tui.files.sweeps import read_sweep_file

    try:
        return replace(whole_reading(read_sweep_file(*link), link.path, carrier_khz), link=link)
    except InputError as error:
        warning = f"A measured sweep could not be read; its link is kept. {error}"
        return Reading(points=(), name=printable(link.path.name), warning=warning, link=link)


def _reading(table: object, folder: Path, carrier_khz: float) -> Reading:
    values = checked(table, "A reading", _READING_KINDS)
    values |= {key: printable(values[key]) for key in _TEXTS if key in values}
    unit, x_sign, rows = (values.pop(key, None) for key in ("frequency_unit", "x_sign", "points"))
    if "stub_ft" in values:
        FIELDS["stub_ft"].check(values["stub_ft"])
    if "file" not in values:
        return Reading(points=_points(rows), **values)
    link = Link((folder / user_path(values.pop("file"))).absolute(), unit, x_sign)
    return replace(_linked(link, carrier_khz), **values)


def _from_format_1(document: dict[str, Any]) -> None:
    """Its one measurement becomes a reading, with no word on where the stub was."""
    measured = dict(document.pop("measured"))
    if checked({"match": measured.pop("match", False)}, "[measured]", {"match": bool})["match"]:
        document["load"] = "measured"
    named = {} if "file" in measured else {"name": "measured"}
    document["readings"] = [named | measured, *document.get("readings", [])]


def _tower(table: dict[str, Any]) -> Tower:
    values = checked(table, "[tower]", _TOWER_KINDS)
    required = (field.name for field in fields_of("tower") if field.default is None)
    if missing := [name for name in required if name not in values]:
        raise InputError(f"[tower] lacks {', '.join(missing)}.")
    return Tower(**values)


def _first_stub_ft(design: Design) -> float:
    model = predictor(design.described_tower, design.model)
    return (model.find_stub(design.network.resistance_ohms) or model.reach()[1]).from_top_ft


def design_from(document: dict[str, Any], path: Path) -> Opened:
    """`path` gives the default name, and the folder of linked files."""
    version = document.get("format")
    if type(version) is not int or version < 1:
        raise InputError(f'It is not a design: it has no line "format = {FORMAT}".')
    if version > FORMAT:
        raise InputError(f"It is in format {version}, from a newer unipol-tui. Upgrade.")
    document = checked(document, "The design", _TABLE_KINDS | _OWN_KINDS)
    if "measured" in document:
        _from_format_1(document)
    values = {key: document[key] for key in _OWN_KINDS if key in document}
    values["name"] = printable(values.get("name", path.stem))
    if "tower" in document:
        tower = values["tower"] = _tower(document["tower"])
        values.setdefault("model", "full-wave" if tower.beyond_1985 else FIELDS["model"].default)
        values.setdefault("stub_ft", tower.skirt_top_ft)
    else:
        values.setdefault("load", "measured")
    network = NetworkSpec(**checked(document.get("network", {}), "[network]", _kinds("network")))
    design = Design(network=network, **values)
    if design.tower and "stub_ft" not in document:
        design = replace(design, stub_ft=_first_stub_ft(design))
    tables = document.get("readings", [])
    readings = tuple(_reading(table, path.parent, design.frequency_khz) for table in tables)
    warning = " ".join(reading.warning for reading in readings if not reading.points)
    return Opened(replace(design, readings=readings), warning)


def read_design(path: Path) -> Opened:
    with about(path):
        return design_from(parse_toml(read_text(path, MOST_MEGABYTES)), path)


def is_example(name: str) -> bool:
    return name in EXAMPLES and not os.path.exists(name)


def open_named(name: str) -> Opened:
    """A file, or failing that a built-in example."""
    return Opened(EXAMPLES[name]) if is_example(name) else read_design(user_path(name))
