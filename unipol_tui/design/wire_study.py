"""The paper's width-by-spacing study, under the full-wave model."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from unipol_engine import InputError, Tower
from unipol_engine.tower import Stub
from unipol_engine.unipol.stubs import nearest_of
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.radiation import field_mv_m
from unipol_engine.wire.solver import solve
from unipol_tui.design.prediction import Prediction
from unipol_tui.progress import report_progress


class WireRow(NamedTuple):
    """One size. If the target is not `reached`, the stub is the one that comes nearest."""

    tower: Tower
    stub: Stub
    reached: bool
    field_mv_m: float


class LeftOut(NamedTuple):
    """A size that the model cannot solve, and why."""

    side_in: float
    spacing_in: float
    cause: InputError


class WireStudy(NamedTuple):
    rows: list[WireRow]
    left_out: list[LeftOut]
    target_ohms: float


def _row(tower: Tower, target_ohms: float) -> WireRow:
    prediction = Prediction(tower, "full-wave", target_ohms)
    stub = prediction.stub
    if stub is None:
        stub = nearest_of(prediction.exact_stubs or prediction.predictor.reach(), target_ohms)
    field = field_mv_m(solve(antenna_of(tower), stub.from_top_ft))
    return WireRow(tower, stub, prediction.stub is not None, field)


def wire_study(tower: Tower, grid: Sequence[tuple[float, float]], target_ohms: float) -> WireStudy:
    """Solve the tower for each face and spacing of the grid, both in inches."""
    rows = []
    left_out = []
    for done, (side_in, spacing_in) in enumerate(grid):
        report_progress(done / len(grid))
        try:
            rows.append(_row(replace(tower, side_in=side_in, spacing_in=spacing_in), target_ohms))
        except InputError as error:
            left_out.append(LeftOut(side_in, spacing_in, error))
    if not rows:
        raise left_out[0].cause
    return WireStudy(rows, left_out, target_ohms)
