"""What a report holds, whether `html` or `text` writes it. Every string in it is plain text."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from unipol_tui.render.findings import Finding, Note
from unipol_tui.render.sketch import Sketch
from unipol_tui.render.tables import Table

# Control codes, lone surrogates, and the marks that would reverse the text after them.
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\ud800-\udfff\u2028-\u202e\u2066-\u2069]")


class Headline(NamedTuple):
    """A figure that someone will act on, set in large type under its label."""

    label: str
    lines: tuple[str, ...]


class Facts(NamedTuple):
    """Labels, each with its value."""

    rows: list[tuple[str, str]]


class Form(NamedTuple):
    """Labels with the user's own words. A value that is empty is a blank to fill in."""

    rows: list[tuple[str, str]]
    columns: int = 1


class Listing(NamedTuple):
    """A table to be read."""

    caption: str
    table: Table


class Worksheet(NamedTuple):
    """A table whose empty cells are to be written in."""

    caption: str
    table: Table


class Figure(NamedTuple):
    """A picture with its caption, and its two ways to be drawn. A writer calls only its own.

    `svg` returns the picture as an SVG file. `sketch` draws it in characters, given a width in
    columns; a figure without one is left out of the text. `sketch_remark` is added to the caption
    there, to explain what only the sketch shows.
    """

    caption: str
    svg: Callable[[], str]
    sketch: Callable[[int], Sketch] | None = None
    sketch_remark: str = ""


Item = str | Note | Finding | Headline | Facts | Form | Listing | Worksheet | Figure


class Beside(NamedTuple):
    """Two columns on the page. In the text, one comes after the other."""

    left: Sequence[Item]
    right: Sequence[Item]


Block = Item | Beside


class Section(NamedTuple):
    """A titled part of a report. `basis` says if its figures are measured, fitted or predicted.

    A section is kept whole on one page, unless it `runs_on`.
    """

    title: str
    blocks: Sequence[Block]
    basis: str = ""
    own_page: bool = False
    runs_on: bool = False


class Report(NamedTuple):
    """A report. Its heading, verdict and warnings come in that order, before its sections."""

    title: str
    subtitle: str
    warnings: Sequence[Finding]
    sections: Sequence[Section]
    heading: Form | None = None
    verdict: Finding | None = None


def printable(text: str) -> str:
    """Return a user's words on one line, with nothing in them that a terminal would obey."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "?", text)
