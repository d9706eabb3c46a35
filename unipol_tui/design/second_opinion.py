"""The 1985, corrected and full-wave models side by side."""

from dataclasses import replace
from typing import NamedTuple

from unipol_engine import InputError, Tower
from unipol_engine.models import MODELS, Model, predictor
from unipol_engine.tower import Stub
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.field import field_mv_m
from unipol_engine.wire.solver import Solution, solve
from unipol_tui.design.notes import Note
from unipol_tui.quantities import impedance_text
from unipol_tui.units import Lengths

SETTLED_CHANGE = 0.02


class Opinion(NamedTuple):
    """The impedance at the given stub, and the model's own stub for the wanted resistance."""

    impedance_ohms: complex
    stub: Stub | None


class Check(NamedTuple):
    """`change` is what halving every segment did to the full-wave impedance, as a share of it."""

    tower: Tower
    stub_ft: float
    target_ohms: float
    opinions: dict[Model, Opinion]
    refusal: str
    solution: Solution
    change: float

    @property
    def settled(self) -> bool:
        return self.change < SETTLED_CHANGE and self.solution.impedance_ohms.real > 0


def check(tower: Tower, stub_ft: float, target_ohms: float) -> Check:
    """A formula takes no account of the wires above the stub, so it answers with or without."""
    antenna, opinions, refusal = antenna_of(tower), {}, ""
    solution, finer = (solve(antenna, stub_ft, fineness) for fineness in (1, 2))
    for name in MODELS:
        model = predictor(tower if name == "full-wave" else replace(tower, upper_folds=True), name)
        try:
            ohms = complex(model.ohms(stub_ft, tower.frequency_khz))
            opinions[name] = Opinion(ohms, model.find_stub(target_ohms))
        except InputError as error:
            refusal = refusal or str(error)
    change = abs(solution.impedance_ohms / finer.impedance_ohms - 1)
    return Check(tower, stub_ft, target_ohms, opinions, refusal, solution, change)


def verdict(result: Check) -> str:
    if result.settled:
        return f"Settled: the last refinement moved the full-wave result by {result.change:.1%}."
    return (
        f"NOT SETTLED: the last refinement still moved it by {result.change:.1%} (settled is under "
        f"{SETTLED_CHANGE:.0%}, with R above 0). Do not rely on it."
    )


def caution(result: Check) -> str:
    spread = "Treat the spread as your uncertainty, leave" if len(result.opinions) > 1 else "Leave"
    return (
        "No model is a measurement, and they can differ widely: the wire model has a round mast, "
        f"perfect ground and no guys. {spread} the stub movable, and measure: one reading does "
        "more than any model."
    )


def comparison_lines(result: Check, lengths: Lengths) -> list[str]:
    tower, target = result.tower, f"{result.target_ohms:g} ohm stub, {lengths.unit}"
    columns = []
    for name in MODELS:
        cells = ["no result"] * 4
        if name in result.opinions:
            ohms, stub = result.opinions[name]
            ends_ft = (stub.from_top_ft, tower.height_ft - stub.from_top_ft) if stub else ()
            places = list(map(lengths.digits, ends_ft)) or ["none"] * 2
            cells = [f"{ohms.real:.1f}", f"{ohms.imag:.1f}", *places]
        field = f"{field_mv_m(result.solution):.0f}" if name == "full-wave" else "-"
        columns.append([name, *cells, field])
    labels = ("", "R, ohms", "X, ohms", f"{target} down", f"{target} up", "mV/m at 1 km, 1 kW")
    return [
        f"{lengths.length(tower.height_ft)} at {tower.frequency_khz:g} kHz, "
        f"stub {lengths.stub(result.stub_ft, tower.height_ft)}",
        "",
        *(
            f"{label:<24}" + "".join(f"{cell:>12}" for cell in cells)
            for label, *cells in zip(labels, *columns, strict=True)
        ),
    ]


def full_wave_note(tower: Tower, target_ohms: float, lengths: Lengths) -> Note:
    """For beside a UNIPOL result. The title alone carries the answer."""
    try:
        model = predictor(tower, "full-wave")
        stub = model.find_stub(target_ohms)
    except InputError as error:
        return Note("No full-wave stub", lengths.reworded(str(error)))
    if stub is None:
        least, most = (each.impedance_ohms.real for each in model.reach())
        return Note(
            "No full-wave stub",
            f"In the full-wave model this tower gives {least:.1f} to {most:.1f} ohms, and nowhere "
            f"{target_ohms:g} with a positive reactance.",
        )
    return Note(
        f"Full-wave stub {lengths.place(stub.from_top_ft)}",
        f"The full-wave model gives {impedance_text(stub.impedance_ohms)} ohms with the stub "
        f"{lengths.stub(stub.from_top_ft, tower.height_ft)}. Neither is a measurement.",
    )
