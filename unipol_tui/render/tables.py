"""Small tables of text, for the screen and the report alike, and the numbers in them."""

from typing import NamedTuple


class Table(NamedTuple):
    """Headings and rows of cells, all of them text already."""

    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]

    def is_numeric(self, column: int) -> bool:
        """Whether each cell of the column starts with a number, or is a dash or empty."""
        cells = [row[column] for row in self.rows if row[column].strip("-")]
        return all(cell.lstrip("+/->")[:1].isdigit() for cell in cells)

    def lines(self, width: int = 78) -> list[str]:
        """The table as text, numbers to the right. Its columns close up if `width` needs that."""
        lines = self._lines("  ")
        if max(map(len, lines)) > width:
            return self._lines(" ")
        return lines

    def _lines(self, gap: str) -> list[str]:
        from tabulate import DataRow, TableFormat, tabulate  # the replica starts without it

        row = DataRow("", gap, "")
        form = TableFormat(None, None, None, None, row, row, 0, None)
        sides = ["right" if self.is_numeric(n) else "left" for n in range(len(self.headings))]
        # As a row like the others, since tabulate would pad a heading's column.
        rows = [self.headings, *self.rows]
        text = tabulate(rows, tablefmt=form, colalign=sides, disable_numparse=True)
        return [line.rstrip() for line in text.splitlines()]


def figure(value: float, digits: int = 3) -> str:
    """To so many significant figures, with an exponent only for the absurd."""
    if not value:
        return "0"
    rounded = float(f"{value:.{digits}g}")
    if not 1e-3 <= abs(rounded) < 1e6:
        return f"{value:.0e}".replace("e+0", "e").replace("e-0", "e-").replace("e+", "e")
    power = int(f"{rounded:e}".partition("e")[2])
    return f"{rounded:.{max(0, digits - 1 - power)}f}"


def vswr_text(ratio: float) -> str:
    return f"{ratio:.3f}" if ratio < 9.9995 else figure(ratio)


def volts_text(volts: float) -> str:
    return f"{figure(volts)} V" if volts < 999.5 else f"{figure(volts / 1e3)} kV"
