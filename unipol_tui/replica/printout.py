"""The roll of paper that a program prints on, and the 1985 number formats."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

CORRECTED_BANNER = "*** CORRECTED MODEL (TRUE SI AND CI), NOT THE 1985 RESULT ***"


def fixed(value: float, width: int, decimals: int) -> str:
    """FORTRAN's Fw.d, with a space in front. Too long a number gets an exponent, not asterisks."""
    text = f"{value:z#.{decimals}f}"
    digits = width - 6
    while len(text) >= width and digits >= 0:
        text = f"{value:.{digits}E}"
        digits -= 1
    return f" {text:>{width - 1}}"


def answer_text(*numbers: float) -> str:
    return ",".join(f"{number:z.10g}" for number in numbers)


class PrintedTable(NamedTuple):
    """Line numbers. A screen keeps those in `pinned` in view for as long as it shows the rest."""

    pinned: tuple[int, ...]
    stop: int


class Printout:
    """Lines of text. Table rows are formatted only when they are read, so long tables are cheap."""

    def __init__(self) -> None:
        self._starts: list[int] = []
        self._blocks: list[Callable[[int], str]] = []
        self._length = 0
        self._tables: list[PrintedTable] = []

    def add_rows(self, count: int, row: Callable[[int], str]) -> None:
        self._starts.append(self._length)
        self._blocks.append(row)
        self._length += count

    def add(self, *lines: str) -> None:
        self.add_rows(len(lines), lines.__getitem__)

    @contextmanager
    def table(self, *heading: str, key_row: int | None = None) -> Iterator[None]:
        """Print a heading, and then its rows inside. `key_row` counts from the heading's end."""
        pinned = [number for number, line in enumerate(heading, self._length) if line]
        self.add(*heading)
        pinned += [] if key_row is None else [self._length + key_row]
        yield
        self._tables.append(PrintedTable(tuple(pinned), self._length))

    def table_at(self, index: int) -> PrintedTable | None:
        after = bisect_right(self._tables, index, key=lambda table: table.stop)
        tables = self._tables[after : after + 1]
        return tables[0] if tables and tables[0].pinned[0] <= index else None

    def extend(self, other: "Printout") -> None:
        self._tables += [
            PrintedTable(tuple(self._length + line for line in pinned), self._length + stop)
            for pinned, stop in other._tables
        ]
        self._starts += [self._length + start for start in other._starts]
        self._blocks += other._blocks
        self._length += len(other)

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, index: int) -> str:
        block = bisect_right(self._starts, index) - 1
        return self._blocks[block](index - self._starts[block]).rstrip()

    def lines(self, start: int = 0, stop: int | None = None) -> Iterator[str]:
        return (self[index] for index in range(start, self._length if stop is None else stop))

    def text(self) -> str:
        return "".join(f"{line}\n" for line in self.lines())
