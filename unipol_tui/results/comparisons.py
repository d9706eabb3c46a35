"""A tower compared: under the three models, and at other faces and spacings."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from unipol_engine import InputError, Tower
from unipol_engine.caching import cached_property
from unipol_engine.models import MODELS, Model
from unipol_engine.tower import Stub
from unipol_engine.unipol.stubs import nearest_of
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.radiation import field_mv_m
from unipol_engine.wire.solver import Solution, solve
from unipol_tui.design.document import Design
from unipol_tui.progress import report_progress
from unipol_tui.results.tower import Prediction

# The full-wave answer has settled if halving every segment changes it by less than this share.
SETTLED_CHANGE = 0.02


class Opinion(NamedTuple):
    """One model's impedance at the given stub, and its own stub for the wanted resistance."""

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
        """Whether the full-wave impedance is possible, and hardly depends on the mesh."""
        return self.change < SETTLED_CHANGE and self.solution.impedance_ohms.real > 0


def check(tower: Tower, stub_ft: float, target_ohms: float) -> Check:
    """Return each model's opinion of a tower and a stub.

    A formula ignores the wires above the stub, so it answers whether or not the tower has them.
    """
    antenna = antenna_of(tower)
    opinions: dict[Model, Opinion] = {}
    refusal: InputError | None = None
    solution = solve(antenna, stub_ft, 1)
    finer = solve(antenna, stub_ft, 2)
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
    """The tower at one face and spacing, with its stub and its field.

    If the target is not `reached`, the stub is the one that comes nearest.
    """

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
    """The full-wave model's answer for each face and spacing of a grid."""

    rows: list[WireRow]
    left_out: list[LeftOut]
    target_ohms: float


def _row(tower: Tower, target_ohms: float) -> WireRow:
    """Return the study's row for a tower of one size."""
    prediction = Prediction(tower, "full-wave", target_ohms)
    stub = prediction.stub
    if stub is None:
        stub = nearest_of(prediction.exact_stubs or prediction.predictor.reach(), target_ohms)
    field = field_mv_m(solve(antenna_of(tower), stub.from_top_ft))
    return WireRow(tower, stub, prediction.stub is not None, field)


def wire_study(tower: Tower, grid: Sequence[tuple[float, float]], target_ohms: float) -> WireStudy:
    """Return the tower solved at each face and spacing of the grid, both in inches."""
    rows = []
    left_out = []
    for done, (side_in, spacing_in) in enumerate(grid):
        report_progress(done / len(grid))
        try:
            resized = replace(tower, side_in=side_in, spacing_in=spacing_in)
            rows.append(_row(resized, target_ohms))
        except InputError as error:
            left_out.append(LeftOut(side_in, spacing_in, error))
    if not rows:
        raise left_out[0].cause
    return WireStudy(rows, left_out, target_ohms)


class Comparisons:
    """The design's tower as it is described, under other models and at other sizes."""

    def __init__(self, design: Design, target_ohms: float) -> None:
        self._tower = design.described_tower
        self._stub_ft = design.stub_ft
        self._target_ohms = target_ohms

    @cached_property
    def check(self) -> Check:
        """Each model's opinion at the design's stub."""
        return check(self._tower, self._stub_ft, self._target_ohms)

    def check_with(self, *, upper_folds: bool) -> Check:
        """Return `check` for the same tower, with or without wires above the stub."""
        tower = replace(self._tower, upper_folds=upper_folds)
        return check(tower, self._stub_ft, self._target_ohms)

    @cached_property
    def full_wave_ohms(self) -> complex:
        """The full-wave impedance at the design's stub, whichever model the design names."""
        return Prediction(self._tower, "full-wave", self._target_ohms).ohms_at(self._stub_ft)

    @cached_property
    def solution(self) -> Solution:
        """The full-wave currents at the design's stub, which no reading has corrected."""
        return solve(antenna_of(self._tower), self._stub_ft)

    @cached_property
    def deck_solution(self) -> Solution:
        """The currents on just what a NEC deck can hold, for comparing with NEC's.

        A deck has no ground loss, no ring at the wires' feet, no lead-in and no feed capacitor.
        """
        antenna = antenna_of(self._tower)
        in_deck = replace(
            antenna.lumped, ground_ohms=0, ring_pf=0, ring_uh=0, shunt_pf=0, lead_uh=0
        )
        return solve(replace(antenna, lumped=in_deck), self._stub_ft)

    def stub_to_compare_ft(self, model: Model) -> float:
        """Return a model's own stub, or the full-wave model's nearest if that model has none."""
        if model != "full-wave":
            # A formula ignores the wires above the stub, so their absence does not unseat it here.
            as_unipols = replace(self._tower, upper_folds=True)
            with suppress(InputError):  # the formula cannot describe this tower
                stub = Prediction(as_unipols, model, self._target_ohms).stub
                if stub:
                    return stub.from_top_ft
        return Prediction(self._tower, "full-wave", self._target_ohms).nearest_stub.from_top_ft

    def wire_study(self, grid: Sequence[tuple[float, float]]) -> WireStudy:
        """Return the tower solved at each face and spacing of the grid, both in inches."""
        return wire_study(self._tower, grid, self._target_ohms)
