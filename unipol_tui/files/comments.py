"""Keep the comments of a hand-edited design when it is saved again.

The old file and the new text are cut into sections, one for each table, and paired. A section
that has not changed is kept as it was written. tomlkit puts the new values into one that has,
except for a reading's rows of points: it would take many seconds over those of a long log.
"""

import json
import re
from collections import Counter
from collections.abc import Callable, MutableMapping
from dataclasses import dataclass
from typing import Any

from unipol_engine import InputError
from unipol_engine.caching import cached_property
from unipol_tui.files.toml import parse_toml

_OUR_COMMENTS = {"# A unipol-tui design", "# kHz, R, X", "# kHz, SWR"}
_LEFT_OVER = "# These comments were beside things that have since been changed or removed:"
# Strings are matched too, so that a "#" inside one is passed over.
_STRING_OR_COMMENT = re.compile(
    r'"""(?:\\.|[^\\])*?"{3,5}' r"|'''.*?'{3,5}" r'|"(?:\\.|[^"\\\n])*+"' r"|'[^'\n]*+'|#[^\n]*+",
    re.DOTALL,
)
_HEADER = re.compile(r"^[ \t]*+\[\[?[ \t]*+([a-z]++)[ \t]*+\]", re.MULTILINE)
_POINTS = re.compile(
    r"^[ \t]*+(?:swr_)?points[ \t]*+=[ \t]*+(?P<rows>\[(?:[^\[\]#]++|#.*+|\[[^\[\]#]*+\])*+\])",
    re.MULTILINE,
)
_POINT_KEYS = ("points", "swr_points")
_ROWS_STAND_IN = '"the rows of points"'


@dataclass(frozen=True)
class _Section:
    """One table of a design's file, with the comment lines just above it.

    The settings before the first table are a section with no `name`.
    """

    name: str
    text: str

    @cached_property
    def document(self) -> dict[str, Any]:
        """The section, parsed as a file by itself."""
        text, rows = _without_rows(self)
        document = parse_toml(text)
        table = _table_in(document, self.name)
        for key in _POINT_KEYS:
            if rows and key in table:
                table[key] = _parsed_rows(rows)
        return document

    @property
    def values(self) -> MutableMapping[str, Any]:
        """The keys and values of the section's own table."""
        return _table_in(self.document, self.name)


def _parsed_rows(rows: str) -> Any:
    """Return the rows as lists. Plain numbers are JSON too, which is parsed many times faster."""
    plain = re.sub("#.*", "", rows).removesuffix("]").rstrip().removesuffix(",")
    try:
        return json.loads(f"{plain}]")
    except ValueError:
        return parse_toml(f"rows = {rows}")["rows"]


def _table_in(document: MutableMapping[str, Any], name: str) -> MutableMapping[str, Any]:
    """Return the one table of a parsed section."""
    if not name:
        return document
    table: MutableMapping[str, Any] = document[name]
    if isinstance(table, list):  # [[readings]], of which a section holds one
        table = table[0]
    return table


def _own_comments(text: str) -> list[str]:
    """Return the comments that a person wrote, in order."""
    found = (match.rstrip() for match in _STRING_OR_COMMENT.findall(text))
    return [each for each in found if each.startswith("#") and each not in _OUR_COMMENTS]


def _start_of_comments_above(text: str, start: int) -> int:
    """Return where the run of comment lines begins that ends at `start`."""
    while start > 0:
        line_start = text.rfind("\n", 0, start - 1) + 1
        if not text[line_start:start].lstrip().startswith("#"):
            break
        start = line_start
    return start


def _sections(text: str) -> list[_Section]:
    """Return a design's text, cut above each table and its comments."""
    sections = []
    name = ""
    start = 0
    for header in _HEADER.finditer(text):
        end = _start_of_comments_above(text, header.start())
        sections.append(_Section(name, text[start:end]))
        name = header[1]
        start = end
    return [*sections, _Section(name, text[start:])]


def _same_contents(old: _Section, new: _Section) -> bool:
    """Return whether they are the same table, or readings of the same points or file."""
    keys = (*_POINT_KEYS, "file")
    return all(old.values.get(key) == new.values.get(key) for key in keys)


def _same_visit(old: _Section, new: _Section) -> bool:
    """Return whether they are the same table, or readings at one stub on one day."""
    keys = ("stub_ft", "date")
    return all(old.values.get(key) == new.values.get(key) for key in keys)


# From the surest sign that two sections are the same thing, to the least sure.
_LIKENESSES: tuple[Callable[[_Section, _Section], bool], ...] = (
    lambda old, new: _same_visit(old, new) and _same_contents(old, new),
    _same_contents,
    _same_visit,
)


def _partners(old_sections: list[_Section], new_sections: list[_Section]) -> dict[int, _Section]:
    """Return the old section of each new one that has one, by the new one's index."""
    partners: dict[int, _Section] = {}
    unpaired = list(old_sections)
    for are_alike in _LIKENESSES:
        for index, new in enumerate(new_sections):
            if index in partners:
                continue
            for old in unpaired:
                if old.name == new.name and are_alike(old, new):
                    partners[index] = old
                    unpaired.remove(old)
                    break
    return partners


def _without_rows(section: _Section) -> tuple[str, str]:
    """Return the section's text with a stand-in for its rows of points, and those rows."""
    match = _POINTS.search(section.text)
    if match is None:
        return section.text, ""
    start, end = match.span("rows")
    return section.text[:start] + _ROWS_STAND_IN + section.text[end:], match["rows"]


def _updated(old: _Section, new: _Section) -> str:
    """Return the old section's text, with the new one's values."""
    if old.document == new.document:
        return old.text
    if not _own_comments(old.text):
        return new.text
    import tomlkit  # slow to load, and most designs never need it

    old_text, old_rows = _without_rows(old)
    new_text, new_rows = _without_rows(new)
    document = tomlkit.parse(old_text.rstrip() + "\n")
    table = _table_in(document, old.name)
    wanted = _table_in(parse_toml(new_text), new.name)
    for key in set(table) - set(wanted):
        del table[key]
    for key, value in wanted.items():
        if key not in table or table[key] != value:
            table[key] = value
    rows = old_rows if _same_contents(old, new) else new_rows
    return document.as_string().replace(_ROWS_STAND_IN, rows)


def _merged(old_text: str, new_text: str) -> str:
    """Return the new text, with each section written as its old partner was."""
    new_sections = _sections(new_text)
    partners = _partners(_sections(old_text), new_sections)
    texts = []
    for index, new in enumerate(new_sections):
        text = _updated(partners[index], new) if index in partners else new.text
        if _Section(new.name, text).document != new.document:  # the values matter most
            text = new.text
        texts.append(text.strip("\n") + "\n")
    return "\n".join(texts)


def with_comments_of(old_text: str, new_text: str) -> str:
    """Return TOML with the values of `new_text` and every comment that a person put in `old_text`.

    A comment stays in its place. One that no longer has a place goes to the end.
    """
    comments = _own_comments(old_text)
    if not comments:
        return new_text
    try:
        text = _merged(old_text, new_text)
    except (InputError, ValueError):  # it is damaged, or laid out in a way that we cannot cut up
        text = new_text
    left_over = Counter(comments) - Counter(_own_comments(text))
    del left_over[_LEFT_OVER]
    if left_over:
        text += "\n".join(["", _LEFT_OVER, *left_over.elements(), ""])
    return text
