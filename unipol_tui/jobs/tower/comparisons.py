"""A tower compared, in words: under the three models, and at other faces and spacings."""

from unipol_engine import InputError, Tower
from unipol_engine.models import MODELS
from unipol_engine.wire.radiation import field_mv_m
from unipol_tui.jobs.tower.description import headline
from unipol_tui.quantities import impedance_text
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.render.tables import Table
from unipol_tui.results.comparisons import SETTLED_CHANGE, Check, WireStudy
from unipol_tui.results.tower import Prediction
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
        return Finding(FindingKind.FULL_WAVE_STUB, "No full-wave stub", lengths.message(error))
    if stub is None:
        least, most = (each.impedance_ohms.real for each in prediction.predictor.reach())
        return Finding(
            FindingKind.FULL_WAVE_STUB,
            "No full-wave stub",
            f"In the full-wave model this tower gives {least:.1f} to {most:.1f} ohms, and nowhere "
            f"{target_ohms:g} with a positive reactance.",
        )
    return Finding(
        FindingKind.FULL_WAVE_STUB,
        f"Full-wave stub {lengths.place(stub.from_top_ft)}",
        f"The full-wave model gives {impedance_text(stub.impedance_ohms)} ohms with the stub "
        f"{lengths.stub(stub.from_top_ft, tower.height_ft)}. Neither is a measurement.",
    )


def left_out_lines(study: WireStudy, lengths: Lengths) -> list[str]:
    return [
        f"Left out: face {lengths.size(side_in)}, spacing {lengths.size(spacing_in)}. "
        + lengths.message(cause)
        for side_in, spacing_in, cause in study.left_out
    ]


def wire_study_text(study: WireStudy, lengths: Lengths) -> str:
    small_unit, per_inch = lengths.shown("in")
    sizes = (f"face, {small_unit}", "spacing", f"stub, {lengths.unit} down", "up")
    rows: list[tuple[str, ...]] = [
        (
            f"{tower.side_in * per_inch:.4g}",
            f"{tower.spacing_in * per_inch:.4g}",
            lengths.digits(stub.from_top_ft),
            lengths.up_digits(stub.from_top_ft, tower.height_ft),
            f"{stub.impedance_ohms.real:.1f}",
            f"{stub.impedance_ohms.imag:.1f}",
            f"{field:.0f}",
            "" if reached else f"(nearest to {study.target_ohms:g} ohms)",
        )
        for tower, stub, reached, field in study.rows
    ]
    table = Table((*sizes, "R", "X", "mV/m", ""), rows)
    title = f"Full-wave model: {headline(study.rows[0].tower, lengths)}"
    return "\n".join([title, "", *table.lines(), *left_out_lines(study, lengths)])
