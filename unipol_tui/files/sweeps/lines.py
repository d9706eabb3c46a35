"""A file's lines and a line's cells, made one at a time so that a large file costs no more."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from unipol_engine import InputError
from unipol_tui.quantities import MINUS_SIGNS

MOST_LINES = 300_000
LONGEST_LINE = 1_000_000
_MOST_LINES_IN_A_CELL = 50

_NOTHING = re.compile(r"""[\s,;|"'=_+:~*.\u2500-\u257f-]*|"?sep=.*|```\w*""")  # or a rule
_OPEN_QUOTE = re.compile(r'(?:^|[,;|\s])"[^"]*+(?>(?:""[^"]*+)*)$')
_CLOSING_QUOTE = re.compile(r'[^"]*+(?>(?:""[^"]*+)*)"(?:$|[,;|\s])')
_NUMBERS = re.compile(r"(?:(?<![\w.])[0-9][0-9.]*+[,;|\s][-+j\s]*+){2}[0-9]")
# A spreadsheet's failed cell starts with "#" too, in any language.
_FAILED_CELL = re.compile(
    r"#(?:REF!|VALUE!|DIV/0!|NUM!|NULL!|NAME\?|N/A)\s*(?:$|[,;|#]|[-+j0-9])"
    r"|#(?:[^\s,;|]{2,12}[!?]|N/?[ADV]|##++)(?:[,;|\s]++[-+j]*+(?:[0-9][0-9.]*+|#[^\s,;|]++)){2}"
)
_UNIT_AFTER_NUMBER = re.compile(
    r"(?<=[0-9.ij)])\s++(?=(?:[kmg]?hz|k?(?:ohms?|[ωΩ])|deg(?:rees)?|°|rad|db|[pn]f|ft|feet|[cm]?m)"
    r"(?!\S))",
    re.I,
)
_AROUND_A_J = re.compile(r"(?<!\S)([+-]?)\s*+j\s*+(?=[-+]?[0-9.])", re.I)
_BEFORE_A_J = re.compile(r"(?<!\S)([+-])\s++(?=[0-9.,]++[ij])", re.I)
_AROUND_AN_ANGLE = re.compile(r"(?<=\S)\s*+([∠@])\s*+")
_WORD = re.compile(r'"[^"]*+"(?!\S)|\S+')


class TextLine(NamedTuple):
    number: int
    text: str

    @property
    def is_comment(self) -> bool:
        text = self.text.lstrip()
        return text.startswith(("#", "!", "//", "%")) and not _FAILED_CELL.match(text)


def lines_of(text: str, start: int = 0) -> Iterator[TextLine]:
    for number in range(1, MOST_LINES + 2):
        end = text.find("\n", start)
        if end < 0:
            end = len(text)
        if end - start > LONGEST_LINE:
            line = TextLine(number, text[start : start + LONGEST_LINE])
            if not line.is_comment:
                raise InputError(f"Line {number} is over the limit of {LONGEST_LINE:,} characters.")
        else:
            line = TextLine(number, text[start:end])
        yield line if line.text.isascii() else TextLine(number, line.text.translate(MINUS_SIGNS))
        if end == len(text):
            return
        start = end + 1


def _rest_of_cell(following: Iterator[TextLine]) -> list[str]:
    """The lines up to a closing quote. None may be a row: ditto marks would swallow it."""
    rest, length = [], 0
    for _, text in islice(following, _MOST_LINES_IN_A_CELL):
        length += len(text)
        if length > LONGEST_LINE or _NUMBERS.search(text.partition('"')[0]):
            break
        rest.append(text)
        if _CLOSING_QUOTE.match(text):
            return rest
    return []


def rows_of(text: str) -> Iterator[TextLine]:
    """The lines of a table that say something, with a quoted cell's lines joined."""
    start, joined_up_to = 0, 0
    for line in lines_of(text):
        start = text.find("\n", start) + 1
        if line.number <= joined_up_to:
            continue
        if line.text[:1].isdigit() and '"' not in line.text:  # most rows, so be quick
            yield line
            continue
        if _NOTHING.fullmatch(line.text):
            continue
        joined_up_to, after = line.number, start
        while (
            after
            and line.text.count('"') % 2
            and joined_up_to - line.number < _MOST_LINES_IN_A_CELL
            and len(line.text) < LONGEST_LINE
            and not line.is_comment
            and _OPEN_QUOTE.search(line.text)
            and (rest := _rest_of_cell(lines_of(text, after)))
        ):
            line = TextLine(line.number, " ".join([line.text, *rest]))
            joined_up_to += len(rest)
            for _ in rest:
                after = text.find("\n", after) + 1
        yield line


def _unquoted(cell: str) -> str:
    """A quote that only follows a number stays: it may be feet or inches."""
    return cell.strip("\"'").strip() if cell.startswith(("'", '"')) else cell


def split(text: str, delimiter: str) -> list[str]:
    """A space stands for any run of blanks, except those inside "+ j112 ohms"."""
    if delimiter == " ":
        text = " ".join(text.split())
        text = _AROUND_A_J.sub(r"\1j", _BEFORE_A_J.sub(r"\1", _AROUND_AN_ANGLE.sub(r"\1", text)))
        cells = _WORD.findall(_UNIT_AFTER_NUMBER.sub("", text))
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
