"""The three models side by side, in words."""

from unipol_engine import InputError, Tower
from unipol_engine.models import MODELS
from unipol_engine.wire.radiation import field_mv_m
from unipol_tui.advice.findings import Finding
from unipol_tui.design.prediction import Prediction
from unipol_tui.design.second_opinion import SETTLED_CHANGE, Check
from unipol_tui.quantities import impedance_text
from unipol_tui.units import Lengths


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
        "No model is a measurement, and they can differ widely: the wire model has a plain mast "
        f"and perfect ground. {spread} the stub movable, and measure: one reading does "
        "more than any model."
    )


def comparison_lines(result: Check, lengths: Lengths) -> list[str]:
    tower, target = result.tower, f"{result.target_ohms:g} ohm stub, {lengths.unit}"
    columns = []
    for name in MODELS:
        cells = ["no result"] * 4
        if name in result.opinions:
            ohms, stub = result.opinions[name]
            places = ["none", "none"]
            if stub:
                down_ft = stub.from_top_ft
                places = [lengths.digits(down_ft), lengths.up_digits(down_ft, tower.height_ft)]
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


def full_wave_finding(tower: Tower, target_ohms: float, lengths: Lengths) -> Finding:
    """For beside a UNIPOL result. The title alone carries the answer."""
    try:
        prediction = Prediction(tower, "full-wave", target_ohms)
        stub = prediction.stub
    except InputError as error:
        return Finding("full-wave-stub", "No full-wave stub", lengths.message(error))
    if stub is None:
        least, most = (each.impedance_ohms.real for each in prediction.predictor.reach())
        return Finding(
            "full-wave-stub",
            "No full-wave stub",
            f"In the full-wave model this tower gives {least:.1f} to {most:.1f} ohms, and nowhere "
            f"{target_ohms:g} with a positive reactance.",
        )
    return Finding(
        "full-wave-stub",
        f"Full-wave stub {lengths.place(stub.from_top_ft)}",
        f"The full-wave model gives {impedance_text(stub.impedance_ohms)} ohms with the stub "
        f"{lengths.stub(stub.from_top_ft, tower.height_ft)}. Neither is a measurement.",
    )
