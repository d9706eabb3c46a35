"""A grid of character cells to draw on, with lines in braille dots."""

import textwrap
from collections.abc import Iterable, Iterator
from enum import IntEnum
from itertools import groupby

import numpy as np

from unipol_engine.arrays import Floats

# A braille character is the blank one plus a bit for each of its eight dots.
BLANK_BRAILLE = 0x2800
BRAILLE_PATTERNS = 256
DOTS_ACROSS = 2
DOTS_DOWN = 4
_DOT_BITS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])

# A line's pattern: the dots that are drawn, and the dots after which it repeats.
Dash = tuple[int, int]
SOLID = (1, 1)
DOTTED = (1, 2)

_LEAST_TEXT_WIDTH = 8


class Ink(IntEnum):
    """The part that a character plays in a picture. The theme gives each a colour."""

    FAINT = 0
    PLAIN = 1
    SECOND = 2
    BRIGHT = 3
    WARNING = 4


def braille_cells(
    x: Floats, y: Floats, width: int, height: int, dash: Dash = SOLID
) -> Iterator[tuple[int, int, int]]:
    """Yield the column, row and braille bits of each cell on a line through these points.

    The points are given in cells, from the top left corner.
    """
    dots_x = np.asarray(x) * DOTS_ACROSS
    dots_y = np.asarray(y) * DOTS_DOWN
    if not dots_x.size:
        return
    # Walk along the line one dot at a time, and leave out the gaps between dashes.
    lengths = np.maximum(abs(np.diff(dots_x)), abs(np.diff(dots_y)))
    along = np.append(0, lengths.cumsum())
    steps = np.append(np.arange(0, along[-1], 1.0), along[-1])
    drawn, period = dash
    steps = steps[np.arange(len(steps)) % period < drawn]
    across = np.floor(np.interp(steps, along, dots_x)).astype(int)
    down = np.floor(np.interp(steps, along, dots_y)).astype(int)

    # Gather the dots into their cells.
    columns = across // DOTS_ACROSS
    rows = down // DOTS_DOWN
    inside = (columns >= 0) & (columns < width) & (rows >= 0) & (rows < height)
    bits = _DOT_BITS[down % DOTS_DOWN, across % DOTS_ACROSS]
    cells = np.zeros((height, width), dtype=int)
    np.bitwise_or.at(cells, (rows[inside], columns[inside]), bits[inside])
    rows, columns = cells.nonzero()
    yield from zip(columns.tolist(), rows.tolist(), cells[rows, columns].tolist(), strict=True)


class Sketch:
    """A grid of characters, each with its ink. Whatever falls outside the grid is left out."""

    def __init__(self, width: int, height: int) -> None:
        self.width = max(width, 0)
        self.height = max(height, 0)
        self._cells = [[(" ", Ink.FAINT)] * self.width for _ in range(self.height)]

    def __str__(self) -> str:
        lines = []
        for row in self._cells:
            lines.append("".join(character for character, _ in row).rstrip())
        return "\n".join(lines)

    def copy(self) -> "Sketch":
        twin = Sketch(self.width, self.height)
        twin._cells = [list(row) for row in self._cells]
        return twin

    def write(self, column: int, row: int, text: str, ink: Ink = Ink.PLAIN) -> None:
        """Write the text with its first character in this cell."""
        if 0 <= row < self.height:
            for at, character in enumerate(text, column):
                if 0 <= at < self.width:
                    self._cells[row][at] = (character, ink)

    def centre(self, column: int, row: int, text: str, ink: Ink = Ink.PLAIN) -> None:
        """Write the text with its middle in this cell."""
        self.write(column - len(text) // 2, row, text, ink)

    def line(self, x: Floats, y: Floats, ink: Ink, dash: Dash = SOLID) -> None:
        """Draw a line of dots through points that are given in cells.

        A cell has one colour, so the dots merge with those of their own ink and replace others.
        """
        for column, row, bits in braille_cells(x, y, self.width, self.height, dash):
            character, old_ink = self._cells[row][column]
            old_bits = ord(character) - BLANK_BRAILLE
            if old_ink == ink and 0 < old_bits < BRAILLE_PATTERNS:
                bits |= old_bits
            self._cells[row][column] = (chr(BLANK_BRAILLE | bits), ink)

    def paste(self, other: "Sketch", column: int, row: int) -> None:
        """Copy another sketch, which must fit, with its top left corner in this cell."""
        for line, cells in zip(self._cells[row:], other._cells, strict=False):
            line[column : column + other.width] = cells

    def runs(self, row: int) -> Iterator[tuple[str, Ink]]:
        """Yield each stretch of a row that is in one ink."""
        for ink, cells in groupby(self._cells[row], key=lambda cell: cell[1]):
            yield "".join(character for character, _ in cells), ink


def text_sketch(
    paragraphs: Iterable[tuple[str, Ink]], width: int, height: int, more: str
) -> Sketch:
    """Return the paragraphs wrapped to the width. If they are too long, `more` ends them."""
    lines = []
    for text, ink in paragraphs:
        for line in text.split("\n"):
            parts = [line]
            if len(line) >= width:
                parts = textwrap.wrap(line, max(_LEAST_TEXT_WIDTH, width - 1))
            lines += [(part, ink) for part in parts]
    if len(lines) > height:
        lines[max(0, height - 1) :] = [(more, Ink.FAINT)]
    sketch = Sketch(width, height)
    for row, (line, ink) in enumerate(lines):
        sketch.write(1, row, line, ink)
    return sketch
