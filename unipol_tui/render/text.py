"""A Report written as text: 78 columns of ASCII, apart from the user's own words."""

import textwrap
import unicodedata
from collections.abc import Iterator

from unipol_tui.render.ascii import to_ascii
from unipol_tui.render.document import (
    Beside,
    Block,
    Facts,
    Figure,
    Form,
    Headline,
    Listing,
    Report,
    Section,
    Worksheet,
    printable,
)
from unipol_tui.render.findings import Finding, Note, run_in_title

_WIDTH = 78
_BLANK = "_" * 12
# Takes up a wide character's second column while lines are measured; `printable` leaves none.
_FILLER = "\0"


def _wrapped(text: str, first_indent: str = "", later_indent: str = "") -> list[str]:
    """Return the text in lines that fit, counting an East Asian character as two columns."""
    filled = ""
    for character in printable(text):
        filled += character
        if unicodedata.east_asian_width(character) in ("W", "F"):
            filled += _FILLER
    width = _WIDTH
    if _FILLER in filled:
        width -= 1  # a break may part a character from its filler
    lines = textwrap.wrap(
        filled,
        width,
        initial_indent=first_indent,
        subsequent_indent=later_indent,
        break_on_hyphens=False,
    )
    return [line.replace(_FILLER, "") for line in lines]


def _labelled_lines(rows: list[tuple[str, str]]) -> list[str]:
    """Return labels in one column, and their values wrapped in another."""
    indent = max(len(label) for label, _ in rows) + 2
    lines = []
    for label, value in rows:
        lines += _wrapped(value, label.ljust(indent), " " * indent)
    return lines


def _figure_lines(figure: Figure) -> list[str]:
    """Return the caption and the sketch, or no lines for a figure that has no sketch."""
    if figure.sketch is None:
        return []
    caption = figure.caption
    if figure.sketch_remark:
        caption += f" {figure.sketch_remark}"
    picture = to_ascii(str(figure.sketch(_WIDTH))).strip("\n")
    return _wrapped(caption) + [line.rstrip() for line in picture.split("\n")]


def _paragraphs(block: Block) -> Iterator[list[str]]:
    """Yield the lines of each paragraph that a block makes."""
    match block:
        case Beside(left, right):
            for item in (*left, *right):
                yield from _paragraphs(item)
        case Headline(label, lines):
            yield [f"{label}:", *(f"    {line}" for line in lines)]
        case Facts(rows):
            yield _labelled_lines(rows)
        case Form(rows):
            yield _labelled_lines([(label, value.strip() or 2 * _BLANK) for label, value in rows])
        case Listing(caption, table):
            yield _wrapped(caption) + table.lines(_WIDTH)
        case Worksheet(caption, table):
            with_blanks = [tuple(cell or _BLANK for cell in row) for row in table.rows]
            yield _wrapped(caption) + table._replace(rows=with_blanks).lines(_WIDTH)
        case Figure():
            yield _figure_lines(block)
        case Note() | Finding():
            flag = "! " if block.warning else ""
            yield _wrapped(f"{run_in_title(block)} {block.text}", flag, "  ")
        case str():
            yield _wrapped(block)


def _section_paragraphs(section: Section) -> list[list[str]]:
    """Return the section's heading and its paragraphs, or nothing if it is empty."""
    if not section.blocks:
        return []
    heading = section.title.upper()
    if section.basis:
        heading += f" ({section.basis})"
    paragraphs = [[*_wrapped(heading), "-" * len(section.title)]]
    for block in section.blocks:
        paragraphs += [lines for lines in _paragraphs(block) if lines]
    return paragraphs


def text_of(report: Report) -> str:
    """Return the report as text, with a blank line between its paragraphs."""
    paragraphs = [[*_wrapped(report.title), *_wrapped(report.subtitle), "=" * _WIDTH]]
    if report.heading:
        paragraphs += _paragraphs(report.heading)
    if report.verdict:
        paragraphs += _paragraphs(report.verdict)
    for section in (Section("Warnings", report.warnings), *report.sections):
        paragraphs += _section_paragraphs(section)
    return "\n\n".join("\n".join(lines) for lines in paragraphs) + "\n"
