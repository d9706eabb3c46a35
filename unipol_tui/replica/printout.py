"""The roll of paper that a program prints on, and the 1985 number formats."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

CORRECTED_BANNER = "*** CORRECTED MODEL (TRUE SI AND CI), NOT THE 1985 RESULT ***"


def fixed(value: float, width: int, decimals: int) -> str:
    """Return a number in FORTRAN's format Fw.d, with at least one space in front.

    Too long a number gets an exponent, where FORTRAN would print asterisks.
    """
    text = f"{value:z#.{decimals}f}"
    digits = width - 6  # the most decimals that might fit beside an exponent
    while len(text) >= width and digits >= 0:
        text = f"{value:.{digits}E}"
        digits -= 1
    return f" {text:>{width - 1}}"


def answer_text(*numbers: float) -> str:
    """Return numbers as they would be typed in answer to one question."""
    return ",".join(f"{number:z.10g}" for number in numbers)


class TableLines(NamedTuple):
    """Where a table stands in a printout, as line numbers.

    A screen keeps the lines in `pinned` in view for as long as it shows the rest. `stop` is the
    first line after the table.
    """

    pinned: tuple[int, ...]
    stop: int


class Printout:
    """The lines that a program has printed.

    They are held in blocks, each a function from a row's number to its text. So a table's rows are
    formatted only when they are read, and long tables are cheap.
    """

    def __init__(self) -> None:
        self._starts: list[int] = []
        self._blocks: list[Callable[[int], str]] = []
        self._length = 0
        self._tables: list[TableLines] = []

    def add_rows(self, count: int, row: Callable[[int], str]) -> None:
        """Print `count` lines. `row` gives the text of each from its number, counted from 0."""
        self._starts.append(self._length)
        self._blocks.append(row)
        self._length += count

    def add(self, *lines: str) -> None:
        """Print these lines."""
        self.add_rows(len(lines), lines.__getitem__)

    @contextmanager
    def table(self, *heading: str, key_row: int | None = None) -> Iterator[None]:
        """Print a heading, and take what is printed inside the `with` as its table.

        `key_row` is a row to keep in view with the heading, counted from the heading's end.
        """
        pinned = [number for number, line in enumerate(heading, self._length) if line]
        self.add(*heading)
        if key_row is not None:
            pinned.append(self._length + key_row)
        yield
        self._tables.append(TableLines(tuple(pinned), self._length))

    def table_at(self, index: int) -> TableLines | None:
        """Return the table that this line is in, or None."""
        number = bisect_right(self._tables, index, key=lambda table: table.stop)
        if number == len(self._tables):
            return None
        table = self._tables[number]
        if index < table.pinned[0]:
            return None
        return table

    def extend(self, other: "Printout") -> None:
        """Print all of another printout below this one."""
        for table in other._tables:
            pinned = tuple(self._length + line for line in table.pinned)
            self._tables.append(TableLines(pinned, self._length + table.stop))
        self._starts += [self._length + start for start in other._starts]
        self._blocks += other._blocks
        self._length += len(other)

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, index: int) -> str:
        block = bisect_right(self._starts, index) - 1
        return self._blocks[block](index - self._starts[block]).rstrip()

    def lines(self, start: int = 0, stop: int | None = None) -> Iterator[str]:
        """Return the lines from `start`, up to `stop` or the end."""
        if stop is None:
            stop = self._length
        return (self[index] for index in range(start, stop))

    def text(self) -> str:
        """Return the whole printout as one text."""
        return "".join(f"{line}\n" for line in self.lines())
