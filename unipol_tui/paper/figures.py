"""Figures 5 and 8 to 10: recomputed, and held against the typed values."""

import csv
from typing import NamedTuple

from unipol_engine import Tower
from unipol_engine.tower import FOLDS, Folds
from unipol_engine.unipol.impedance import Formula
from unipol_tui.paper import data, study
from unipol_tui.paper.comparison import Comparison, Difference
from unipol_tui.paper.study import StudyRow

TARGET_OHMS = 50


def _place(folds: str, side_in: float, spacing_in: float, column: str) -> str:
    """Return a cell of a figure as a reader would name it."""
    return f"{column.upper()}, {folds} folds, face {side_in:g}, spacing {spacing_in:g}"


class Entry(NamedTuple):
    """A row of a table as we compute it, and its cells as the paper has them, by column."""

    row: StudyRow
    printed: dict[str, str]

    def place(self, column: str) -> str:
        tower = self.row.tower
        return _place(tower.folds, tower.side_in, tower.spacing_in, column)

    def differences(self) -> dict[str, Difference]:
        """Return the typed values that are over a unit of their last digit from ours, by column."""
        found = {}
        for column, value in self.row.values.items():
            typed = self.printed[column]
            decimals = len(typed.partition(".")[2])
            if typed and abs(value - float(typed)) > 10**-decimals:
                found[column] = Difference(self.place(column), typed, f"{value:.{decimals}f}")
        return found


class PaperFigure(NamedTuple):
    """One of the paper's typed tables, and the values in it that are known to be wrong."""

    number: int
    height_ft: float
    errata: list[Difference]

    @property
    def title(self) -> str:
        degrees = self.tower("side").electrical_height_deg
        return f"Figure {self.number}: the {degrees:.0f} degree tower"

    def tower(self, folds: Folds) -> Tower:
        """Return the figure's tower. Each row then has its own face and spacing."""
        return Tower(
            folds=folds,
            side_in=48,
            spacing_in=48,
            radius_in=0.125,
            height_ft=self.height_ft,
            frequency_khz=1000,
            loss_ohms=2,
            inductance_uh=2,
        )

    def tables(self, model: Formula = "1985", *, double: bool = False) -> list[list[Entry]]:
        """Return one table for each placing of the folds that the figure has."""
        lines = data.read(f"figure-{self.number}.tsv").splitlines()
        typed = list(csv.DictReader(lines, delimiter="\t"))
        tables = []
        for folds in reversed(FOLDS):
            printed = [row for row in typed if row["folds"] == folds]
            if printed:
                grid = [(float(row["side"]), float(row["spacing"])) for row in printed]
                rows = study.study(self.tower(folds), grid, TARGET_OHMS, model, double=double)
                tables.append([Entry(*pair) for pair in zip(rows, printed, strict=True)])
        return tables

    def compare(self) -> Comparison:
        """Return how the figure's typed values compare with the 1985 model's."""
        values = 0
        found: list[Difference] = []
        for table in self.tables():
            for entry in table:
                values += sum(1 for column in entry.row.values if entry.printed[column])
                found += entry.differences().values()
        return Comparison(self.title, values, "within a unit of the last digit", found, self.errata)

    def text(self, model: Formula = "1985", *, beside_printed: bool = False) -> str:
        """Return the figure as we compute it, with the paper's rows too if `beside_printed`."""
        blocks = [self.title]
        for table in self.tables(model):
            rows = [entry.row for entry in table]
            if beside_printed:
                blocks += [study.caption(rows[0].tower, model), self._beside(table)]
            else:
                blocks.append(study.study_text(rows, TARGET_OHMS, model))
        if beside_printed:
            key = "The paper's values are in brackets. * An erratum in the paper."
            if model == "corrected":
                key += " ! The models differ."
            blocks.append(key)
        return "\n\n".join(blocks)

    def _printed_cell(self, entry: Entry, column: str) -> str:
        """Return the paper's value in brackets, marked if it is an erratum or differs from ours."""
        typed = entry.printed[column]
        if not typed:
            return ""
        if any(erratum.place == entry.place(column) for erratum in self.errata):
            return f"*({typed})"
        if column in entry.differences():
            return f"!({typed})"
        return f"({typed})"

    def _beside(self, table: list[Entry]) -> str:
        """Return a table with the paper's row under each of ours."""
        lines = []
        for entry in table:
            printed = [self._printed_cell(entry, column) for column in entry.row.values]
            lines.append(entry.row.cells)
            lines.append(["", "", *printed])  # nothing under the face and the spacing
        return study.aligned(lines, study.HEADINGS)


def paper_figures() -> dict[int, PaperFigure]:
    """Return the paper's typed tables, by their number."""
    figures = {}
    for figure in data.index()["figure"]:
        errata = [
            Difference(_place(folds, side_in, spacing_in, column), printed, computed)
            for folds, side_in, spacing_in, column, printed, computed in figure["errata"]
        ]
        figures[figure["number"]] = PaperFigure(figure["number"], figure["height_ft"], errata)
    return figures
