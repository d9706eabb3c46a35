"""A tower compared: under the three models, and at other faces and spacings."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from unipol_engine import InputError, Tower
from unipol_engine.models import MODELS, Model
from unipol_engine.tower import Stub
from unipol_engine.unipol.stubs import nearest_of
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.radiation import field_mv_m
from unipol_engine.wire.solver import Solution, solve
from unipol_tui.progress import report_progress
from unipol_tui.results.tower import Prediction

SETTLED_CHANGE = 0.02


class Opinion(NamedTuple):
    """The impedance at the given stub, and the model's own stub for the wanted resistance."""

    impedance_ohms: complex
    stub: Stub | None


class Check(NamedTuple):
    """What each model says of one tower and stub.

    `refusal` is why a formula gave no opinion. `change` is what halving every segment did to the
    full-wave impedance, as a share of it.
    """

    tower: Tower
    stub_ft: float
    target_ohms: float
    opinions: dict[Model, Opinion]
    refusal: InputError | None
    solution: Solution
    change: float

    @property
    def settled(self) -> bool:
        return self.change < SETTLED_CHANGE and self.solution.impedance_ohms.real > 0


def check(tower: Tower, stub_ft: float, target_ohms: float) -> Check:
    """Ask each model. A formula ignores the wires above the stub, so it answers with or without."""
    antenna = antenna_of(tower)
    opinions: dict[Model, Opinion] = {}
    refusal: InputError | None = None
    solution, finer = (solve(antenna, stub_ft, fineness) for fineness in (1, 2))
    for name in MODELS:
        described = tower if name == "full-wave" else replace(tower, upper_folds=True)
        try:
            prediction = Prediction(described, name, target_ohms)
            opinions[name] = Opinion(prediction.ohms_at(stub_ft), prediction.stub)
        except InputError as error:
            refusal = refusal or error
    change = abs(solution.impedance_ohms / finer.impedance_ohms - 1)
    return Check(tower, stub_ft, target_ohms, opinions, refusal, solution, change)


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
