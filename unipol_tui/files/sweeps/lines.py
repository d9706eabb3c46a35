"""A file's lines, and the marks that mean the same in every format.

The lines are made one at a time, so that a large file takes no more memory than its text.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from unipol_engine import InputError
from unipol_tui.quantities import MINUS_SIGNS

MOST_LINES = 300_000
LONGEST_LINE = 1_000_000

# A spreadsheet's failed cell starts with "#" too, in any language.
_FAILED_CELL = re.compile(
    r"#(?:REF!|VALUE!|DIV/0!|NUM!|NULL!|NAME\?|N/A)\s*(?:$|[,;|#]|[-+j0-9])"
    r"|#(?:[^\s,;|]{2,12}[!?]|N/?[ADV]|##++)(?:[,;|\s]++[-+j]*+(?:[0-9][0-9.]*+|#[^\s,;|]++)){2}"
)
# 9.91e37 is SCPI's "not a number".
_UNREAD = re.compile(
    r"[+-]?(?:nan(?:\(\w+\))?|inf(?:inity)?|∞|1\.#(?:qnan|ind|inf)0*|9\.91?0*e\+?0?37)"
    r"|\?+|--+|o\.?l\.?|over|ovld|>\s*[0-9.]+k?",
    re.I,
)


class TextLine(NamedTuple):
    """A line of a file, and its number from 1."""

    number: int
    text: str

    @property
    def is_comment(self) -> bool:
        text = self.text.lstrip()
        return text.startswith(("#", "!", "//", "%")) and not _FAILED_CELL.match(text)


def lines_of(text: str, start: int = 0) -> Iterator[TextLine]:
    """Yield the lines from the character at `start` on, with every minus sign made a hyphen."""
    for number in range(1, MOST_LINES + 2):
        end = text.find("\n", start)
        if end < 0:
            end = len(text)
        line = text[start:end]
        if len(line) > LONGEST_LINE:
            line = line[:LONGEST_LINE]
            if not TextLine(number, line).is_comment:
                raise InputError(f"Line {number} is over the limit of {LONGEST_LINE:,} characters.")
        if not line.isascii():
            line = line.translate(MINUS_SIGNS)
        yield TextLine(number, line)
        if end == len(text):
            return
        start = end + 1


def is_unread(cell: str) -> bool:
    """Return whether this is an instrument's mark for a value that it could not read."""
    return _UNREAD.fullmatch(cell) is not None
