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
    return f"{column.upper()}, {folds} folds, face {side_in:g}, spacing {spacing_in:g}"


class Entry(NamedTuple):
    """A row as computed, and as typed."""

    row: StudyRow
    printed: dict[str, str]

    def differences(self) -> dict[str, Difference]:
        """By column: the typed values that are over one unit of their last digit from ours."""
        tower, found = self.row.tower, {}
        for column, value in self.row.values.items():
            if typed := self.printed[column]:
                decimals = len(typed.partition(".")[2])
                if abs(value - float(typed)) > 10**-decimals:
                    place = _place(tower.folds, tower.side_in, tower.spacing_in, column)
                    found[column] = Difference(place, typed, f"{value:.{decimals}f}")
        return found


class Figure(NamedTuple):
    number: int
    height_ft: float
    errata: list[Difference]

    @property
    def title(self) -> str:
        return (
            f"Figure {self.number}: the {self.tower('side').electrical_height_deg:.0f} degree tower"
        )

    def tower(self, folds: Folds) -> Tower:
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
        """One table for each placing of the folds that the figure has."""
        lines = data.read(f"figure-{self.number}.tsv").splitlines()
        typed = list(csv.DictReader(lines, delimiter="\t"))
        tables = []
        for folds in reversed(FOLDS):
            if printed := [row for row in typed if row["folds"] == folds]:
                grid = [(float(row["side"]), float(row["spacing"])) for row in printed]
                rows = study.study(self.tower(folds), grid, TARGET_OHMS, model, double=double)
                tables.append(list(map(Entry, rows, printed)))
        return tables

    def compare(self) -> Comparison:
        entries = [entry for table in self.tables() for entry in table]
        values = sum(bool(e.printed[column]) for e in entries for column in e.row.values)
        found = [each for entry in entries for each in entry.differences().values()]
        return Comparison(self.title, values, "within a unit of the last digit", found, self.errata)

    def text(self, model: Formula = "1985", *, beside_printed: bool = False) -> str:
        blocks = [self.title]
        for table in self.tables(model):
            rows = [entry.row for entry in table]
            if beside_printed:
                blocks += [study.caption(rows[0].tower, model), self._beside(table)]
            else:
                blocks.append(study.study_text(rows, TARGET_OHMS, model))
        if beside_printed:
            key = "The paper's values are in brackets. * An erratum in the paper."
            blocks.append(key + (" ! The models differ." if model == "corrected" else ""))
        return "\n\n".join(blocks)

    def _beside(self, table: list[Entry]) -> str:
        errata = {erratum.place for erratum in self.errata}
        lines = []
        for entry in table:
            tower, differing = entry.row.tower, entry.differences()
            printed = ["", ""]
            for column in entry.row.values:
                place = _place(tower.folds, tower.side_in, tower.spacing_in, column)
                mark = "*" if place in errata else "!" if column in differing else ""
                printed.append(f"{mark}({entry.printed[column]})" if entry.printed[column] else "")
            lines += [entry.row.cells, printed]
        return study.aligned(lines, study.HEADINGS)


def paper_figures() -> dict[int, Figure]:
    return {
        figure["number"]: Figure(
            figure["number"],
            figure["height_ft"],
            [Difference(_place(*each[:4]), *each[4:]) for each in figure["errata"]],
        )
        for figure in data.index()["figure"]
    }
