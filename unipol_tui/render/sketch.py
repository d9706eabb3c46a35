"""A grid of character cells to draw on, with lines in braille dots."""

import textwrap
from collections.abc import Iterable, Iterator
from enum import IntEnum
from itertools import groupby

import numpy as np

from unipol_engine.arrays import Floats

DOTS_ACROSS, DOTS_DOWN = 2, 4
BLANK_BRAILLE = 0x2800
_DOT_BITS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])


class Ink(IntEnum):
    """The theme gives each a colour."""

    FAINT = 0
    PLAIN = 1
    SECOND = 2
    BRIGHT = 3
    WARNING = 4


def trace(
    x: Floats, y: Floats, width: int, height: int, dash: tuple[int, int] = (1, 1)
) -> Iterator[tuple[int, int, int]]:
    """(column, row, braille bits) along a line through points that are given in cells.

    `dash` is (dots drawn, dots in a period).
    """
    dots_x, dots_y = np.asarray(x) * DOTS_ACROSS, np.asarray(y) * DOTS_DOWN
    if not dots_x.size:
        return
    along = np.append(0, np.maximum(abs(np.diff(dots_x)), abs(np.diff(dots_y))).cumsum())
    steps = np.append(np.arange(0, along[-1], 1.0), along[-1])
    steps = steps[np.arange(len(steps)) % dash[1] < dash[0]]
    across, down = (np.floor(np.interp(steps, along, d)).astype(int) for d in (dots_x, dots_y))
    columns, rows = across // DOTS_ACROSS, down // DOTS_DOWN
    inside = (columns >= 0) & (columns < width) & (rows >= 0) & (rows < height)
    cells = np.zeros((height, width), dtype=int)
    bits = _DOT_BITS[down % DOTS_DOWN, across % DOTS_ACROSS]
    np.bitwise_or.at(cells, (rows[inside], columns[inside]), bits[inside])
    rows, columns = cells.nonzero()
    yield from zip(columns.tolist(), rows.tolist(), cells[rows, columns].tolist(), strict=True)


class Sketch:
    """Whatever falls outside the grid is left out."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = max(width, 0), max(height, 0)
        self._cells = [[(" ", Ink.FAINT)] * self.width for _ in range(self.height)]

    def copy(self) -> "Sketch":
        twin = Sketch(self.width, self.height)
        twin._cells = [list(row) for row in self._cells]
        return twin

    def write(self, column: int, row: int, text: str, ink: Ink = Ink.PLAIN) -> None:
        if 0 <= row < self.height:
            for at, character in enumerate(text, column):
                if 0 <= at < self.width:
                    self._cells[row][at] = (character, ink)

    def centre(self, column: int, row: int, text: str, ink: Ink = Ink.PLAIN) -> None:
        self.write(column - len(text) // 2, row, text, ink)

    def line(self, x: Floats, y: Floats, ink: Ink, dash: tuple[int, int] = (1, 1)) -> None:
        """A cell has one colour, so dots merge with those of their own ink and replace others."""
        for column, row, bits in trace(x, y, self.width, self.height, dash):
            character, old_ink = self._cells[row][column]
            if old_ink == ink and 0 < ord(character) - BLANK_BRAILLE < 256:
                bits |= ord(character)
            self._cells[row][column] = (chr(BLANK_BRAILLE | bits), ink)

    def paste(self, other: "Sketch", column: int, row: int) -> None:
        """`other` must fit."""
        for line, cells in zip(self._cells[row:], other._cells, strict=False):
            line[column : column + other.width] = cells

    def runs(self, row: int) -> Iterator[tuple[str, Ink]]:
        for ink, cells in groupby(self._cells[row], key=lambda cell: cell[1]):
            yield "".join(character for character, _ in cells), ink

    def __str__(self) -> str:
        return "\n".join("".join(c for c, _ in row).rstrip() for row in self._cells)


def text_sketch(
    paragraphs: Iterable[tuple[str, Ink]], width: int, height: int, more: str
) -> Sketch:
    """Wrapped to the width. If it is too long, the last line is `more`."""
    sketch = Sketch(width, height)
    lines = [
        (part, ink)
        for text, ink in paragraphs
        for line in text.split("\n")
        for part in ([line] if len(line) < width else textwrap.wrap(line, max(8, width - 1)))
    ]
    if len(lines) > height:
        lines[max(0, height - 1) :] = [(more, Ink.FAINT)]
    for row, (line, ink) in enumerate(lines):
        sketch.write(1, row, line, ink)
    return sketch
