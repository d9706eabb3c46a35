"""The paper's width-by-spacing study, under the full-wave model."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from unipol_engine import InputError, Tower
from unipol_engine.tower import Stub
from unipol_engine.unipol.stubs import nearest_of
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.field import field_mv_m
from unipol_engine.wire.predictor import WirePredictor
from unipol_engine.wire.solver import solve
from unipol_tui.design.description import headline
from unipol_tui.design.text_table import Table, table_lines
from unipol_tui.units import Lengths


class WireRow(NamedTuple):
    tower: Tower
    stub: Stub
    reached: bool
    field_mv_m: float


class WireStudy(NamedTuple):
    """`left_out` has the cause for each size that the model cannot solve."""

    rows: list[WireRow]
    left_out: list[str]
    target_ohms: float

    def text(self, lengths: Lengths) -> str:
        small, per_in = lengths.shown("in")
        headings = (
            f"face, {small}",
            "spacing",
            f"stub, {lengths.unit} down",
            "up",
            "R",
            "X",
            "mV/m",
            "",
        )
        cells: list[tuple[str, ...]] = [
            (
                f"{tower.side_in * per_in:.4g}",
                f"{tower.spacing_in * per_in:.4g}",
                lengths.digits(stub.from_top_ft),
                lengths.digits(tower.height_ft - stub.from_top_ft),
                f"{stub.impedance_ohms.real:.1f}",
                f"{stub.impedance_ohms.imag:.1f}",
                f"{field:.0f}",
                "" if reached else f"(nearest to {self.target_ohms:g} ohms)",
            )
            for tower, stub, reached, field in self.rows
        ]
        title = f"Full-wave model: {headline(self.rows[0].tower, lengths)}"
        return "\n".join([title, "", *table_lines(Table(headings, cells)), *self.left_out])


def wire_study(
    tower: Tower, grid: Iterable[tuple[float, float]], target_ohms: float, lengths: Lengths
) -> WireStudy:
    rows, left_out = [], []
    for side_in, spacing_in in grid:
        try:
            antenna = antenna_of(variant := replace(tower, side_in=side_in, spacing_in=spacing_in))
        except InputError as error:
            sizes = f"face {lengths.size(side_in)}, spacing {lengths.size(spacing_in)}"
            left_out.append(f"Left out: {sizes}. {lengths.reworded(str(error))}")
            continue
        model = WirePredictor(antenna)
        found = model.find_stub(target_ohms)
        stub = found or nearest_of(model.solve_stubs(target_ohms) or model.reach(), target_ohms)
        field = field_mv_m(solve(antenna, stub.from_top_ft))
        rows.append(WireRow(variant, stub, found is not None, field))
    if not rows:
        raise InputError(left_out[0])
    return WireStudy(rows, left_out, target_ohms)
