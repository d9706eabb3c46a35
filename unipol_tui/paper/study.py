"""The paper's width-by-spacing study, for any tower."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from tabulate import tabulate

from unipol_engine import Tower
from unipol_engine.tower import Stub
from unipol_engine.unipol.calculation import calculation
from unipol_engine.unipol.impedance import Formula
from unipol_tui.progress import report_progress
from unipol_tui.replica.printout import CORRECTED_BANNER

# (face width, fold spacing) in inches: the rows of Figures 5 and 8 to 10.
PAPER_GRID = tuple(
    (side_in, spacing_in)
    for side_in, widest_in in ((48, 48), (36, 48), (24, 36), (18, 24))
    for spacing_in in (48, 36, 24, 18)
    if spacing_in <= widest_in
)
HEADINGS = ("Face\nin", "Spacing\nin", "Z0\nohms", "n", "Stub from\ntop, ft", "R\nohms", "X\nohms")
UNREACHED_KEY = "~ No inductive stub gives {:g} ohms: this is the nearest point."


class StudyRow(NamedTuple):
    """One face and spacing. If the resistance is not `reached`, the stub is the nearest point."""

    tower: Tower
    stub: Stub
    reached: bool
    line_impedance_ohms: float
    current_ratio: float

    @property
    def values(self) -> dict[str, float]:
        """The computed values, by the names of the columns in legacy_transcripts/."""
        return {
            "z0": self.line_impedance_ohms,
            "n": self.current_ratio,
            "stub": self.stub.from_top_ft,
            "r": self.stub.impedance_ohms.real,
            "x": self.stub.impedance_ohms.imag,
        }

    @property
    def q(self) -> float:
        """Figure 5's Q, which is X/R."""
        ohms = self.stub.impedance_ohms
        if not ohms.real:
            return float("inf")
        return abs(ohms.imag / ohms.real)

    @property
    def cells(self) -> list[str]:
        """The row as text, under HEADINGS."""
        cells = [f"{self.tower.side_in:g}", f"{self.tower.spacing_in:g}"]
        for name, value in self.values.items():
            decimals = 3 if name == "n" else 2
            cells.append(f"{value:.{decimals}f}")
        return cells


def study(
    tower: Tower,
    grid: Sequence[tuple[float, float]],
    resistance_ohms: float,
    model: Formula,
    *,
    double: bool = False,
) -> list[StudyRow]:
    """Return the stub for this resistance at each (face, spacing) of the `grid`, in inches."""
    rows = []
    for done, (side_in, spacing_in) in enumerate(grid):
        report_progress(done / len(grid))
        variant = replace(tower, side_in=side_in, spacing_in=spacing_in)
        numbers = calculation(variant, model, double=double)
        found = numbers.find_stub(resistance_ohms)
        stub = found or numbers.nearest_stub(resistance_ohms)
        row = StudyRow(
            tower=variant,
            stub=stub,
            reached=found is not None,
            line_impedance_ohms=numbers.line_impedance_ohms,
            current_ratio=numbers.current_ratio,
        )
        rows.append(row)
    return rows


def grid_around(tower: Tower) -> list[tuple[float, float]]:
    """Return the faces and spacings to study: the tower's own, and then the paper's."""
    return list(dict.fromkeys([(tower.side_in, tower.spacing_in), *PAPER_GRID]))


def aligned(rows: list[list[str]], headings: Iterable[str]) -> str:
    """Return the rows as a table, with each cell as it is given and set to the right."""
    return tabulate(rows, list(headings), disable_numparse=True, stralign="right")


def caption(tower: Tower, model: Formula) -> str:
    """Return the lines above a study, which say what all its rows share."""
    banner = f"{CORRECTED_BANNER}\n" if model == "corrected" else ""
    return (
        f"{banner}{tower.height_ft:g} ft ({tower.electrical_height_deg:.1f} degrees) at "
        f"{tower.frequency_khz:g} kHz, {tower.folds} folds of radius {tower.radius_in:g} in,\n"
        f"loss {tower.loss_ohms:g} ohms, base {tower.inductance_uh:g} uH"
    )


def study_text(rows: list[StudyRow], resistance_ohms: float, model: Formula) -> str:
    """Return the rows as a table, with their caption and Q."""
    cells = []
    for row in rows:
        mark = "" if row.reached else "~ "
        cells.append([*row.cells, f"{mark}{row.q:.2f}"])
    blocks = [caption(rows[0].tower, model), aligned(cells, (*HEADINGS, "Q =\nX/R"))]
    if not all(row.reached for row in rows):
        blocks.append(UNREACHED_KEY.format(resistance_ohms))
    return "\n\n".join(blocks)
