"""A Report written as one HTML file, with its style and its drawings inside it."""

import re
import threading
from collections.abc import Iterable, Iterator
from html import escape
from itertools import count

from unipol_tui import __version__
from unipol_tui.progress import report_progress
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
from unipol_tui.render.style import STYLE
from unipol_tui.render.tables import Table

# A longer table is cut into several, so that each fits on a page.
_MOST_ROWS = 30
_MOST_FOOTER_CHARACTERS = 60
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
# A number with its unit, or an impedance.
_QUANTITY = re.compile(r"(?<=\s)[\d.]{1,9} (?:[+-] j[\d.]{1,9}|(?:ft|in|mm?|k?V|A|W|kHz|uH|pF)\b)")
# What only an SVG file of its own needs. Matplotlib's style rule would apply to the whole page.
_SVG_FILE_ONLY = re.compile(
    r'<metadata>.*?</metadata>|<style.*?</style>|<!--.*?-->| xmlns(?::\w+)?="[^"]*"'
    r'| font-family="[^"]*"|font-family: [^;"]*;?',
    re.DOTALL,
)
# What comes before an id, where it is given or referred to.
_BEFORE_SVG_ID = re.compile(r' id="|href="#|url\(#')

# Matplotlib's settings and schemdraw's stack of drawings are shared by all threads.
_drawing_lock = threading.Lock()


def _text(text: str) -> str:
    """Return plain text as HTML."""
    return escape(printable(text))


def _prose(text: str) -> str:
    """Return plain text as HTML in which no line can end inside a quantity."""
    return _QUANTITY.sub(r"<span>\g<0></span>", _text(text))


def _row(tag: str, cells: Iterable[str], numeric_columns: list[bool]) -> str:
    html = "<tr>"
    for cell, is_numeric in zip(cells, numeric_columns, strict=True):
        opening = f'<{tag} class="number">' if is_numeric else f"<{tag}>"
        html += f"{opening}{_text(cell)}</{tag}>"
    return f"{html}</tr>"


def _table(caption: str, table: Table, opening: str = "<table>") -> str:
    """Return a table. A long one comes in several parts, each with the caption and headings."""
    numeric_columns = [table.is_numeric(column) for column in range(len(table.headings))]
    heading = f"<caption>{_text(caption)}</caption>" if caption else ""
    heading += f"<thead>{_row('th', table.headings, numeric_columns)}</thead>"
    parts = []
    for first in range(0, len(table.rows), _MOST_ROWS):
        rows = table.rows[first : first + _MOST_ROWS]
        body = "\n".join(_row("td", cells, numeric_columns) for cells in rows)
        parts.append(f"{opening}{heading}<tbody>\n{body}\n</tbody></table>")
    return "\n".join(parts)


def _inline_svg(figure: Figure, number: int) -> str:
    """Return a figure's drawing to stand in a page. Its number keeps its ids apart from others'."""
    with _drawing_lock:
        file = figure.svg()
    svg = _SVG_FILE_ONLY.sub("", file[file.index("<svg") :])
    svg = svg.replace("xlink:href", "href")
    svg = _BEFORE_SVG_ID.sub(rf"\g<0>figure{number}-", svg)
    return re.sub(r"\s+", " ", svg).strip()


def _block(block: Block, figure_numbers: Iterator[int]) -> str:
    match block:
        case Beside(left, right):
            left_html = _blocks(left, figure_numbers)
            right_html = _blocks(right, figure_numbers)
            return f'<div class="beside"><div>{left_html}</div><div>{right_html}</div></div>'
        case Headline(label, lines):
            figures = "".join(f"<strong>{_text(line)}</strong>" for line in lines)
            return f'<p class="headline">{_text(label)}{figures}</p>'
        case Facts(rows):
            pairs = (f"<dt>{_text(what)}</dt><dd>{_prose(value)}</dd>" for what, value in rows)
            return f"<dl>{''.join(pairs)}</dl>"
        case Form(rows, columns):
            pairs = (f"<dt>{_text(what)}</dt><dd>{_text(value)}</dd>" for what, value in rows)
            return f'<dl class="form columns-{columns}">{"".join(pairs)}</dl>'
        case Listing(caption, table):
            return _table(caption, table)
        case Worksheet(caption, table):
            return _table(caption, table, '<table class="worksheet">')
        case Figure():
            svg = _inline_svg(block, next(figure_numbers))
            return f"<figure>{svg}<figcaption>{_text(block.caption)}</figcaption></figure>"
        case Note() | Finding():
            return f"<p><b>{_text(run_in_title(block))}</b> {_prose(block.text)}</p>"
        case str():
            return f"<p>{_prose(block)}</p>"


def _blocks(blocks: Iterable[Block], figure_numbers: Iterator[int]) -> str:
    return "\n".join(_block(block, figure_numbers) for block in blocks)


def _section(section: Section, figure_numbers: Iterator[int]) -> str:
    if section.own_page:
        opening = '<section class="own-page">'
    elif section.runs_on:
        opening = "<section>"
    else:
        opening = '<section class="whole">'
    heading = _text(section.title)
    if section.basis:
        heading += f" <small>{_text(section.basis)}</small>"
    return f"{opening}<h2>{heading}</h2>\n{_blocks(section.blocks, figure_numbers)}\n</section>"


def _body(report: Report) -> list[str]:
    """Return the parts of the page's body, in order."""
    figure_numbers = count(1)
    body = [f"<header><h1>{_text(report.title)}</h1><p>{_text(report.subtitle)}</p></header>"]
    if report.heading:
        body.append(_block(report.heading, figure_numbers))
    if report.verdict:
        body.append(f'<section class="verdict">{_block(report.verdict, figure_numbers)}</section>')
    if report.warnings:
        warnings = _blocks(report.warnings, figure_numbers)
        body.append(f'<section class="warnings"><h2>Warnings</h2>\n{warnings}\n</section>')
    for index, section in enumerate(report.sections):
        report_progress(index / len(report.sections))
        body.append(_section(section, figure_numbers))
    return body


def _footer_rule(title: str) -> str:
    """Return the CSS that prints the title at the foot of each page.

    Every character is escaped, so that none can end the string or the style sheet.
    """
    shown = printable(title)
    if len(shown) > _MOST_FOOTER_CHARACTERS:
        shown = f"{shown[:_MOST_FOOTER_CHARACTERS]}..."
    escaped = "".join(f"\\{ord(character):x} " for character in shown)
    return f'@page {{ @bottom-left {{ content: "{escaped}"; }} }}'


def html_of(report: Report) -> str:
    """Return the report as a page that needs no other file, and runs no script."""
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f'<meta name="generator" content="unipol-tui {__version__}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{_text(report.title)}</title>",
        f"<style>\n{STYLE}{_footer_rule(report.title)}\n</style>\n</head>\n<body>",
        *_body(report),
        "</body>\n</html>\n",
    ]
    return "\n".join(lines)
