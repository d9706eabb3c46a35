"""A table's text cut into lines that say something, and a line cut at its delimiter."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from unipol_tui.files.sweeps.lines import LONGEST_LINE, TextLine, lines_of

_MOST_LINES_IN_A_CELL = 50
_NOTHING = re.compile(r"""[\s,;|"'=_+:~*.\u2500-\u257f-]*|"?sep=.*|```\w*""")  # or a rule
_OPEN_QUOTE = re.compile(r'(?:^|[,;|\s])"[^"]*+(?>(?:""[^"]*+)*)$')
_CLOSING_QUOTE = re.compile(r'[^"]*+(?>(?:""[^"]*+)*)"(?:$|[,;|\s])')
_NUMBERS = re.compile(r"(?:(?<![\w.])[0-9][0-9.]*+[,;|\s][-+j\s]*+){2}[0-9]")
_WORD = re.compile(r'"[^"]*+"(?!\S)|\S+')


def _rest_of_cell(following: Iterator[TextLine]) -> list[str]:
    """Return the lines up to a closing quote, or none if one of them looks like a row.

    Ditto marks would otherwise swallow the row.
    """
    rest = []
    length = 0
    for _, text in islice(following, _MOST_LINES_IN_A_CELL):
        length += len(text)
        if length > LONGEST_LINE or _NUMBERS.search(text.partition('"')[0]):
            break
        rest.append(text)
        if _CLOSING_QUOTE.match(text):
            return rest
    return []


def _with_quoted_lines(line: TextLine, text: str, next_start: int) -> tuple[TextLine, int]:
    """Return the line with those that its open quotes run on to, and the last one's number.

    `next_start` is where the next line begins in the text, or 0 if there is none.
    """
    last_number = line.number
    while next_start and line.text.count('"') % 2 and _OPEN_QUOTE.search(line.text):
        if last_number - line.number >= _MOST_LINES_IN_A_CELL or len(line.text) >= LONGEST_LINE:
            break
        rest = _rest_of_cell(lines_of(text, next_start))
        if not rest:
            break
        line = TextLine(line.number, " ".join([line.text, *rest]))
        last_number += len(rest)
        for _ in rest:
            next_start = text.find("\n", next_start) + 1
    return line, last_number


def table_lines(text: str, first_number: int = 1) -> Iterator[TextLine]:
    """Yield the lines that say something, from this one on, with a quoted cell's lines joined."""
    next_start = 0
    joined_up_to = 0
    for line in lines_of(text):
        next_start = text.find("\n", next_start) + 1
        if line.number <= joined_up_to or _NOTHING.fullmatch(line.text):
            continue
        if '"' in line.text and not line.is_comment:
            line, joined_up_to = _with_quoted_lines(line, text, next_start)
        if line.number >= first_number:
            yield line


def _unquoted(cell: str) -> str:
    """Return a cell without its quotes.

    One that only follows a number stays: it may be feet or inches.
    """
    return cell.strip("\"'").strip() if cell.startswith(("'", '"')) else cell


def split(text: str, delimiter: str) -> list[str]:
    """Return the cells of a line, up to its last that is not empty.

    A space stands for any run of blanks.
    """
    if delimiter == " ":
        cells = _WORD.findall(text)
    elif '"' in text:
        try:
            cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            cells = [text]
    else:
        cells = text.split(delimiter)
    cells = [cell.strip() for cell in cells]
    if '"' in text or "'" in text:
        cells = [_unquoted(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
