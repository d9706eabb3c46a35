"""What the accuracy page's measurements share: its tables, and its file of every tower."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from tabulate import tabulate

from unipol_engine import Tower
from unipol_tui.quantities import impedance_text

# The values that fill the blanks of accuracy.md.in, by name.
Figures = dict[str, Any]
per_tower: list[dict[str, object]] = []


def table(rows: Iterable[Sequence[object]], *headings: str) -> str:
    """Return a Markdown table, without the padding."""
    padded = tabulate(rows, headings, "github", disable_numparse=True)
    return re.sub(r"-{4,}", "---", re.sub(r" {2,}", " ", padded))


def keep(study: str, tower: Tower, **values: float | complex | None) -> None:
    """Add a row to the file of every tower."""
    names = ("folds", "section", "wires", "side_in", "spacing_in", "height_ft", "frequency_khz")
    row: dict[str, Any] = {name: getattr(tower, name) for name in names} | values
    for name, value in row.items():
        if isinstance(value, complex):
            row[name] = impedance_text(value)
        elif isinstance(value, float):
            row[name] = round(value, 2)
    per_tower.append({"study": study} | row)
