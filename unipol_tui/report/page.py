"""A report as one HTML file, with its style and its drawings inside it."""

import re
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
from unipol_tui.render.tables import Table
from unipol_tui.report.drawings import svg_of
from unipol_tui.report.style import STYLE

# A longer table is cut into several, so that each fits on a page.
_MOST_ROWS = 30
_MOST_FOOTER_CHARACTERS = 60
# A line does not end between a number and its unit, or within an impedance.
_QUANTITY = re.compile(r"(?<=\s)[\d.]{1,9} (?:[+-] j[\d.]{1,9}|(?:ft|in|mm?|k?V|A|W|kHz|uH|pF)\b)")
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def _text(text: str) -> str:
    return escape(printable(text))


def _prose(text: str) -> str:
    return _QUANTITY.sub(r"<span>\g<0></span>", _text(text))


def _tables(caption: str, table: Table, start: str = "<table>") -> Iterator[str]:
    numeric = [table.is_numeric(column) for column in range(len(table.headings))]

    def row(tag: str, cells: Iterable[str]) -> str:
        html = "<tr>"
        for cell, is_numeric in zip(cells, numeric, strict=True):
            opening = f'<{tag} class="number">' if is_numeric else f"<{tag}>"
            html += f"{opening}{_text(cell)}</{tag}>"
        return f"{html}</tr>"

    heading = f"<caption>{_text(caption)}</caption>" if caption else ""
    heading += f"<thead>{row('th', table.headings)}</thead>"
    for first in range(0, len(table.rows), _MOST_ROWS):
        body = "\n".join(row("td", cells) for cells in table.rows[first : first + _MOST_ROWS])
        yield f"{start}{heading}<tbody>\n{body}\n</tbody></table>"


def _blocks(blocks: Iterable[Block], numbers: Iterator[int]) -> str:
    return "\n".join(_block(block, numbers) for block in blocks)


def _block(block: Block, numbers: Iterator[int]) -> str:
    match block:
        case Beside():
            columns = "".join(f"<div>{_blocks(items, numbers)}</div>" for items in block)
            return f'<div class="beside">{columns}</div>'
        case Headline(label, lines):
            figures = "".join(f"<strong>{_text(line)}</strong>" for line in lines)
            return f'<p class="headline">{_text(label)}{figures}</p>'
        case Facts(rows):
            pairs = (f"<dt>{_text(what)}</dt><dd>{_prose(value)}</dd>" for what, value in rows)
            return f"<dl>{''.join(pairs)}</dl>"
        case Listing(caption, table):
            return "\n".join(_tables(caption, table))
        case Worksheet(caption, table):
            return "\n".join(_tables(caption, table, '<table class="worksheet">'))
        case Form(rows, columns):
            pairs = (f"<dt>{_text(what)}</dt><dd>{_text(value)}</dd>" for what, value in rows)
            return f'<dl class="form columns-{columns}">{"".join(pairs)}</dl>'
        case Figure(caption, subject):
            svg = svg_of(subject, f"figure{next(numbers)}-")
            return f"<figure>{svg}<figcaption>{_text(caption)}</figcaption></figure>"
        case Note() | Finding():
            return f"<p><b>{_text(run_in_title(block))}</b> {_prose(block.text)}</p>"
        case str():
            return f"<p>{_prose(block)}</p>"


def _footer_rule(title: str) -> str:
    """Every character is escaped, so that none can end the string or the style sheet."""
    shown = printable(title)
    if len(shown) > _MOST_FOOTER_CHARACTERS:
        shown = f"{shown[:_MOST_FOOTER_CHARACTERS]}..."
    escaped = "".join(f"\\{ord(character):x} " for character in shown)
    return f'@page {{ @bottom-left {{ content: "{escaped}"; }} }}'


def _section(section: Section, numbers: Iterator[int]) -> str:
    start = '<section class="whole">'
    if section.own_page:
        start = '<section class="own-page">'
    elif (
        section.runs_on
    ):  # it stays under the warnings, even if it must then run on to the next page
        start = "<section>"
    basis = f" <small>{_text(section.basis)}</small>" if section.basis else ""
    blocks = _blocks(section.blocks, numbers)
    return f"{start}<h2>{_text(section.title)}{basis}</h2>\n{blocks}\n</section>"


def html_of(report: Report) -> str:
    numbers = count(1)
    body = [f"<header><h1>{_text(report.title)}</h1><p>{_text(report.subtitle)}</p></header>"]
    if report.heading:
        body.append(_block(report.heading, numbers))
    if report.verdict:
        body.append(f'<section class="verdict">{_block(report.verdict, numbers)}</section>')
    if report.warnings:
        notes = _blocks(report.warnings, numbers)
        body.append(f'<section class="warnings"><h2>Warnings</h2>\n{notes}\n</section>')
    for index, section in enumerate(report.sections):
        report_progress(index / len(report.sections))
        body.append(_section(section, numbers))
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f'<meta name="generator" content="unipol-tui {__version__}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{_text(report.title)}</title>",
        f"<style>\n{STYLE}{_footer_rule(report.title)}\n</style>\n</head>\n<body>",
        *body,
        "</body>\n</html>\n",
    ]
    return "\n".join(lines)
