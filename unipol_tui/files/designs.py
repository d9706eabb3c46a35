"""Design files: small, versioned TOML. docs/reference/files.md describes the format."""

import os
import re
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from unipol_engine import InputError, Tower
from unipol_engine.detuning.station import Station
from unipol_engine.tower import BEAM_LIMITS, Beam
from unipol_engine.tuning.hookup import Hookup
from unipol_tui.design.document import Design, Record
from unipol_tui.design.edits import on_ground
from unipol_tui.design.examples import EXAMPLES, has_given_name
from unipol_tui.design.fields import FIELDS, OWNERS, Owner, fields_of
from unipol_tui.design.readings import MOST_READINGS
from unipol_tui.design.typed.cover import read_cover
from unipol_tui.files.reading_tables import reading_text, readings_from
from unipol_tui.files.text import MEGABYTE, about, read_text, user_path
from unipol_tui.files.toml import checked, parse_toml, toml_text
from unipol_tui.quantities import printable
from unipol_tui.results.tower import Prediction

FORMAT = 3
MOST_MEGABYTES = 64
# In all its readings together. The app keeps a fifth of this at most, but a person may paste more.
MOST_POINTS = 400_000
# Allowed for in the counts, for the tables, names and comments.
_OTHER_MARKS = 10_000
_READING_HEADER = re.compile(r"""\n[ \t]*+\[\[[ \t"']*+readings""")
# The owners of fields that have a table of their own.
_PARTS: list[Owner] = [owner for owner in OWNERS if owner != "design"]
# These are left out of a file, since most designs have no use for them.
_UNUSED_PARTS = (Hookup(), Station(), Record())
# What a design holds that is no single setting, and so has no row in the table of fields.
_UNLISTED_TYPES: dict[Owner, dict[str, type]] = {
    "design": {
        "name": str,
        "stub_from_ground": bool,
        "skirt_top_from_ground": bool,
        "best_network": bool,
        "built": str,
    },
    "tower": {"beams": list},
}
_BEAM_TYPES: dict[str, type] = {"insulated": bool, "bonding_unknown": bool}
_BEAM_TYPES |= dict.fromkeys(BEAM_LIMITS, float)


class Opened(NamedTuple):
    """A design, and a warning if a file that it links to could not be read."""

    design: Design
    warning: str = ""


def _types(owner: Owner) -> dict[str, type]:
    """Return each key that the owner's table takes, and the type of its value."""
    types = {field.name: field.value_type for field in fields_of(owner)}
    return _UNLISTED_TYPES.get(owner, {}) | types


def _table(holder: object, owner: Owner) -> dict[str, Any]:
    """Return each of the owner's values that is stated, in the order of its attributes."""
    keys = _types(owner)
    values = {key: value for key, value in vars(holder).items() if key in keys}
    stated = {key: value for key, value in values.items() if value not in (None, "", ())}
    if "beams" in stated:
        stated["beams"] = [vars(beam) for beam in stated["beams"]]
    return stated


def design_text(design: Design, folder: Path | None = None) -> str:
    """Return the design as a file holds it.

    A linked file is named relative to `folder`, so that the two can move together.
    """
    document: dict[str, Any] = {"format": FORMAT} | _table(design, "design")
    for owner in _PARTS:
        part = getattr(design, owner)
        if part is not None and part not in _UNUSED_PARTS:
            document[owner] = _table(part, owner)
    if design.ground:  # a loss in the file would go stale when the tower is edited by hand
        del document["tower"]["loss_ohms"]
    readings = "".join(reading_text(reading, folder) for reading in design.readings)
    return f"# A unipol-tui design\n{toml_text(document)}{readings}"


def _check_counts(text: str) -> None:
    """Refuse too many readings or points by counting marks, since parsing them could take minutes.

    A reading is a header or a pair of braces. A point is a bracket and at most four commas.
    """
    headers = list(islice(_READING_HEADER.finditer(text), MOST_READINGS + 1))
    if len(headers) > MOST_READINGS or text.count("{") > MOST_READINGS + _OTHER_MARKS:
        raise InputError(f"A design holds at most {MOST_READINGS} readings.")
    if max(text.count("["), text.count(",") // 4) > MOST_POINTS + _OTHER_MARKS:
        raise InputError(
            f"A design holds at most {MOST_POINTS:,} points. Load a long sweep from its own file."
        )


def parse_design(text: str) -> dict[str, Any]:
    """Return a design's text as TOML, unless it holds more than a design may."""
    _check_counts(text)
    return parse_toml(text)


def _with_comments(text: str, source: Path) -> str:
    """Return the text with the comments of the file at `source`, if that can be read."""
    # Only saving needs it, so the workbench's first frame does without.
    from unipol_tui.files.comments import with_comments_of

    try:
        with about(source):
            old_text = read_text(source, MOST_MEGABYTES)
        _check_counts(old_text)
    except InputError:  # it has gone, or it was an example's name
        return text
    return with_comments_of(old_text, text)


def text_to_save(design: Design, path: Path, source: Path | None = None) -> str:
    """Return the text of the design's file at `path`, with the comments of the file it came from.

    A design that could not be opened again is refused.
    """
    text = design_text(design, path.absolute().parent)
    if source is not None:
        text = _with_comments(text, source)
    _check_counts(text)
    megabytes = len(text.encode(errors="replace")) / MEGABYTE
    if megabytes > MOST_MEGABYTES:
        raise InputError(
            f"The design would take {megabytes:.1f} MB, and a file of over {MOST_MEGABYTES} MB "
            "cannot be opened. Remove some readings."
        )
    return text


def named_for(design: Design, path: Path, old_path: Path | None) -> Design:
    """Return the design as it is saved at `path`, having come from `old_path`.

    It keeps a name that its owner wrote. One that we gave it, or that was its old file's, gives way
    to the new file's.
    """
    if old_path and os.path.realpath(old_path) == os.path.realpath(path):
        return design
    if has_given_name(design) or (old_path and design.name == old_path.stem):
        return replace(design, name=printable(path.stem))
    return design


def _from_format_1(document: dict[str, Any]) -> None:
    """Turn format 1's one measurement into a reading, with no word on where the stub was."""
    measured = dict(document.pop("measured"))
    is_matched = measured.pop("match", False)
    checked({"match": is_matched}, "[measured]", {"match": bool})
    if is_matched:
        document["load"] = "measured"
    if "file" not in measured:
        measured.setdefault("name", "measured")
    document["readings"] = [measured, *document.get("readings", [])]


def _checked_values(table: dict[str, Any]) -> dict[str, Any]:
    """Return the table with each field checked against its limits, and each text safe to show."""
    values = {}
    for key, value in table.items():
        if key in FIELDS:
            FIELDS[key].check(value)
        values[key] = value
        if isinstance(value, str) and key != "built":
            values[key] = printable(value)
    return values


def _beam(table: object) -> Beam:
    values = checked(table, "A beam", _BEAM_TYPES)
    if "above_ground_ft" not in values:
        raise InputError("A beam lacks above_ground_ft.")
    return Beam(**values)


def _part(owner: Owner, table: dict[str, Any]) -> Any:
    """Return the object that one of the design's tables describes, such as the Tower of [tower]."""
    values = _checked_values(checked(table, f"[{owner}]", _types(owner)))
    required = [field.name for field in fields_of(owner) if field.default is None]
    missing = [name for name in required if name not in values]
    if missing:
        raise InputError(f"[{owner}] lacks {', '.join(missing)}.")
    if "beams" in values:
        values["beams"] = tuple(map(_beam, values["beams"]))
    return OWNERS[owner](**values)


def _parts(document: dict[str, Any]) -> dict[str, Any]:
    """Return the object of each table that the file has. A [ground] gives the tower its loss."""
    tables = {owner: document[owner] for owner in _PARTS if owner in document}
    is_on_radials = "ground" in tables and "tower" in tables
    if is_on_radials:
        if "loss_ohms" in tables["tower"]:
            raise InputError(
                "It has both loss_ohms in [tower] and a [ground] to work that out from. "
                "Remove one of them."
            )
        tables["tower"] = tables["tower"] | {"loss_ohms": 0.0}
    parts: dict[str, Any] = {owner: _part(owner, table) for owner, table in tables.items()}
    if is_on_radials:
        parts["tower"] = on_ground(parts["tower"], parts["ground"])
    return parts


def _first_stub_ft(tower: Tower, design: Design) -> float:
    """Return a stub for a file that gives none: the one for the wanted resistance, if any is."""
    prediction = Prediction(tower, design.model, design.network.resistance_ohms)
    stub = prediction.stub
    if stub is None:
        _, stub = prediction.predictor.reach()
    return stub.from_top_ft


def _check_format(document: dict[str, Any]) -> None:
    version = document.get("format")
    if type(version) is not int or version < 1:
        raise InputError(f'It is not a design: it has no line "format = {FORMAT}".')
    if version > FORMAT:
        raise InputError(f"It is in format {version}, from a newer unipol-tui. Upgrade.")


def design_from(document: dict[str, Any], path: Path) -> Opened:
    """Return the design in a parsed file.

    `path` gives its default name, and the folder of its links.
    """
    _check_format(document)
    own_types = _types("design")
    table_types: dict[str, type] = {"format": float, "readings": list, "measured": dict}
    table_types |= dict.fromkeys(_PARTS, dict)
    document = checked(document, "The design", table_types | own_types)
    if "measured" in document:
        _from_format_1(document)
    values = _checked_values({key: document[key] for key in own_types if key in document})
    values.setdefault("name", printable(path.stem))
    values |= _parts(document)
    tower = values.get("tower")
    if tower is None:
        values.setdefault("load", "measured")
    else:
        values.setdefault("model", "full-wave" if tower.beyond_1985 else Design.model)
        values.setdefault("stub_ft", tower.skirt_top_ft)
    design = Design(**values)
    read_cover(design.cover)
    if tower is not None and "stub_ft" not in document:
        design = replace(design, stub_ft=_first_stub_ft(tower, design))
    readings = readings_from(document.get("readings", []), path.parent, design.frequency_khz)
    warning = " ".join(reading.warning for reading in readings if not reading.is_read)
    return Opened(replace(design, readings=readings), warning)


def _parsed(text: str) -> dict[str, Any]:
    """Return the text as TOML.

    A file of another kind that we know is refused by saying what it is.
    """
    try:
        document = parse_design(text)
        _check_format(document)
    except InputError:
        # It loads both 1985 programs, which the workbench's first frame does without.
        from unipol_tui.files.file_kinds import Kind, refuse_other_kinds

        # A design whose TOML is faulty may well look like a table of readings.
        if "[tower]" not in text:
            refuse_other_kinds(text, "a design", Kind.DESIGN)
        raise
    return document


def read_design(path: Path) -> Opened:
    """Return the design in a file. A refusal begins with the file's name."""
    with about(path):
        return design_from(_parsed(read_text(path, MOST_MEGABYTES)), path)


def is_example(name: str) -> bool:
    """Return whether the name is that of a built-in example, and of no file."""
    return name in EXAMPLES and not os.path.exists(name)


def open_named(name: str) -> Opened:
    """Return the design in the file of this name, or else the built-in example."""
    return Opened(EXAMPLES[name]) if is_example(name) else read_design(user_path(name))
