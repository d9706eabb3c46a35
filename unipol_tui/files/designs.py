"""Design files: small, versioned TOML. docs/files.md describes the format."""

import os
import tomllib
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from unipol_engine import InputError, NetworkSpec, Sweep, Tower
from unipol_tui.design.document import EXAMPLES, Design, Measurement
from unipol_tui.files.text import about, read_text, user_path
from unipol_tui.quantities import printable, quoted

FORMAT = 1
MOST_MEGABYTES = 1
_TOP_KEYS = ("name", "model", "stub_ft", "power_watts", "offset_khz", "modulation_percent")
_TEXT_KEYS = ("name", "model", "folds", "mode", "series", "file", "frequency_unit")
_KINDS: dict[str, tuple[str, tuple[type, ...]]] = {
    **dict.fromkeys(_TEXT_KEYS, ("text in quotes", (str,))),
    **dict.fromkeys(("tower", "network", "measured"), ("a [table]", (dict,))),
    "match": ("true or false", (bool,)),
    "points": ("a list of [kHz, R, X]", (list,)),
}


class Opened(NamedTuple):
    design: Design
    warning: str = ""


def design_text(design: Design, folder: Path | None = None) -> str:
    """A measured file is named relative to `folder`, so that the two can move together."""
    import tomli_w

    document: dict[str, Any] = {"format": FORMAT} | {key: getattr(design, key) for key in _TOP_KEYS}
    document |= {"tower": asdict(design.tower), "network": asdict(design.network)}
    points = ""
    if measurement := design.measurement:
        name, sweep, path, unit = measurement
        measured = document["measured"] = {"name": name, "match": design.match_measurement}
        if path is None:  # one line a point; tomli_w would take five
            rows = zip(sweep.frequencies_khz.tolist(), sweep.impedances_ohms.tolist(), strict=True)
            lines = "".join(f"    [{khz!r}, {z.real!r}, {z.imag!r}],\n" for khz, z in rows)
            points = f"points = [  # kHz, R, X\n{lines}]\n"
        else:
            beside = folder is not None and path.is_relative_to(folder)
            measured["file"] = os.fspath(path.relative_to(folder) if folder and beside else path)
            if unit:
                measured["frequency_unit"] = unit
    return "# A unipol-tui design\n" + tomli_w.dumps(document) + points


def parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"It is not valid TOML: {printable(str(error))}.") from None


def _is_number(value: object) -> bool:
    return type(value) is float or (type(value) is int and abs(value) < 2**63)


def _checked(
    table: dict[str, Any], where: str, required: list[str], optional: list[str]
) -> dict[str, Any]:
    """A misspelt key is refused: ignoring it would silently leave a default in its place."""
    for key, value in table.items():
        if key not in required + optional:
            known = ", ".join(required + optional)
            raise InputError(f"{where} has no setting {quoted(key)}. It takes: {known}.")
        kind, types = _KINDS.get(key, ("a number", ()))
        if not (isinstance(value, types) if types else _is_number(value)):
            raise InputError(f"{key} must be {kind}, not {quoted(str(value))}.")
    if missing := [key for key in required if key not in table]:
        raise InputError(f"{where} lacks {', '.join(missing)}.")
    return table


def _listed_measurement(measured: dict[str, Any]) -> Measurement:
    points = measured.get("points")
    if not points or not all(
        isinstance(point, list) and len(point) == 3 and all(map(_is_number, point))
        for point in points
    ):
        raise InputError("[measured] needs a file, or points as a list of [kHz, R, X].")
    khz = np.array([point[0] for point in points])
    sweep = Sweep(khz, np.array([complex(*point[1:]) for point in points]))
    return Measurement(printable(measured.get("name", "measured")), sweep)


def read_design(path: Path) -> Opened:
    with about(path):
        document = parse_toml(read_text(path, MOST_MEGABYTES))
        version = document.get("format")
        if type(version) is not int or version < 1:
            raise InputError(f'It is not a design: it has no line "format = {FORMAT}".')
        if version > FORMAT:
            raise InputError(f"It is in format {version}, from a newer unipol-tui. Upgrade.")
        optional = [key for key in (*_TOP_KEYS, "network", "measured") if key != "stub_ft"]
        _checked(document, "The design", ["format", "stub_ft", "tower"], optional)
        tower = _checked(document["tower"], "[tower]", [f.name for f in fields(Tower)], [])
        network_keys = [f.name for f in fields(NetworkSpec)]
        network = _checked(document.get("network", {}), "[network]", [], network_keys)
        settings = {key: document[key] for key in _TOP_KEYS if key in document}
        settings["name"] = printable(settings.get("name", path.stem))
        design = Design(tower=Tower(**tower), network=NetworkSpec(**network), **settings)
        if "measured" not in document:
            return Opened(design)
        measured_keys = ["name", "match", "file", "frequency_unit", "points"]
        measured = _checked(document["measured"], "[measured]", [], measured_keys)
        if "file" in measured:
            from unipol_tui.files.measurements import read_measurement

            try:
                source = path.parent / user_path(measured["file"])
                measurement = read_measurement(source, measured.get("frequency_unit"))
            except InputError as error:
                return Opened(design, f"Opened without its measured sweep. {error}")
        else:
            measurement = _listed_measurement(measured)
        matched = measured.get("match", False)
        return Opened(replace(design, measurement=measurement, match_measurement=matched))


def open_design(name: str) -> Opened:
    """A file, or failing that a built-in example."""
    if name in EXAMPLES and not os.path.exists(name):
        return Opened(EXAMPLES[name])
    return read_design(user_path(name))
