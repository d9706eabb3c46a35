"""Measure the accuracy figures, and rewrite docs/accuracy.md and its data file with them.

`python -m tools.accuracy` does the whole page. With names from SECTIONS after it, such as
`python -m tools.accuracy real mistakes`, it does only those sections and keeps the rest.
"""

import csv
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path

from tools import (
    accuracy_detuning,
    accuracy_first_stub,
    accuracy_models,
    accuracy_real,
    accuracy_tuning,
)
from tools.accuracy_figures import Figures, per_tower

TEMPLATE = Path(__file__).with_name("accuracy.md.in")
PAGE = Path(__file__).parent.parent / "docs" / "accuracy.md"
DATA = PAGE.with_suffix(".csv")
# A section's name -> its heading on the page, and what measures its figures.
SECTIONS: dict[str, tuple[str, list[Callable[[], Figures]]]] = {
    "first": ("The first stub", [accuracy_first_stub.first_stub_ranges]),
    "tuning": ("Tuning simulated towers", [accuracy_tuning.at_the_feed]),
    "hookups": ("Other ways of reading", [accuracy_tuning.other_ways, accuracy_tuning.swr_alone]),
    "mistakes": ("The usual mistakes", [accuracy_tuning.mistakes]),
    "real": ("Real towers", [accuracy_real.real_towers]),
    "shapes": ("Describing the shape", [accuracy_models.shapes]),
    "paper": (
        "The paper's two measurements",
        [accuracy_models.against_measurements, accuracy_models.the_tall_tower],
    ),
    "models": ("The models against each other", [accuracy_models.against_each_other]),
    "solver": ("The full-wave solver", [accuracy_models.the_solver, accuracy_models.nec]),
    "detuning": ("Detuning and the split skirt", [accuracy_detuning.detuning]),
}


def _by_heading(page: str) -> dict[str, str]:
    """Return the page's introduction and its sections, each by its heading."""
    parts = re.split(r"^(?=## )", page, flags=re.MULTILINE)
    return {part.partition("\n")[0].lstrip("# "): part for part in parts}


def _write_data() -> None:
    """Write the file of every tower. The rows of a study that was not run again are kept."""
    with DATA.open(newline="") as file:
        studies = {row["study"] for row in per_tower}
        old_rows = [row for row in csv.DictReader(file) if row["study"] not in studies]
    rows = [{name: value for name, value in row.items() if value} for row in old_rows] + per_tower
    rows.sort(key=lambda row: str(row["study"]))
    with DATA.open("w", newline="") as file:
        columns = list(dict.fromkeys(name for row in rows for name in row))
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def main(names: list[str]) -> None:
    """Measure and rewrite the named sections, or all of them if none is named."""
    if not set(names) <= set(SECTIONS):
        sys.exit(f"The sections are: {', '.join(SECTIONS)}.")
    templates = _by_heading(TEMPLATE.read_text())
    for name in names or SECTIONS:
        heading, measures = SECTIONS[name]
        figures: Figures = {}
        start_s = time.process_time()
        for measure in measures:
            figures |= measure()
        print(f"{name}: {time.process_time() - start_s:.0f} s of CPU", flush=True)
        parts = _by_heading(PAGE.read_text())
        parts[heading] = templates[heading].format(**figures)
        parts["Accuracy"] = templates["Accuracy"]
        PAGE.write_text("".join(parts.get(each, "") for each in templates))
        _write_data()


if __name__ == "__main__":
    main(sys.argv[1:])
