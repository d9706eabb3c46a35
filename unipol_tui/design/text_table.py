"""Small tables of text, for the screen and the report alike, and the numbers in them."""

from typing import NamedTuple


class Table(NamedTuple):
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]


def table_lines(table: Table, width: int = 78) -> list[str]:
    """Columns of numbers to the right, of words to the left; closer together if they must be."""
    columns = []
    for heading, *cells in zip(table.headings, *table.rows, strict=True):
        numeric = all(cell.lstrip("+->")[:1].isdigit() for cell in cells if cell.strip("-"))
        size = max(map(len, (heading, *cells)))
        columns.append([(str.rjust if numeric else str.ljust)(c, size) for c in (heading, *cells)])
    roomy = sum(len(column[0]) + 2 for column in columns) - 2 <= width
    return [("  " if roomy else " ").join(row).rstrip() for row in zip(*columns, strict=True)]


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
