"""A tower compared, in words: under the three models, and at other faces and spacings."""

from unipol_engine import InputError, Tower
from unipol_engine.models import MODELS, Model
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
    """Return whether the full-wave result settled as its mesh was refined."""
    if result.settled:
        return f"Settled: the last refinement moved the full-wave result by {result.change:.1%}."
    return (
        f"NOT SETTLED: the last refinement still moved it by {result.change:.1%} (settled is under "
        f"{SETTLED_CHANGE:.0%}, with R above 0). Do not rely on it."
    )


def caution(result: Check) -> str:
    """Return how far to trust the models, and what to do about it."""
    leave = "Leave"
    if len(result.opinions) > 1:
        leave = "Treat the spread as your uncertainty, leave"
    return (
        "No model is a measurement, and they can differ widely: the wire model has a plain mast "
        f"and perfect ground. {leave} the stub movable, and measure: one reading does "
        "more than any model."
    )


def _model_column(result: Check, model: Model, lengths: Lengths) -> list[str]:
    """Return a model's name, R and X, its stub from each end of the tower, and its field."""
    field = f"{field_mv_m(result.solution):.0f}" if model == "full-wave" else "-"
    if model not in result.opinions:
        return [model, *["no result"] * 4, field]
    ohms, stub = result.opinions[model]
    down = "none"
    up = "none"
    if stub:
        down = lengths.digits(stub.from_top_ft)
        up = lengths.up_digits(stub.from_top_ft, result.tower.height_ft)
    return [model, f"{ohms.real:.1f}", f"{ohms.imag:.1f}", down, up, field]


def comparison_lines(result: Check, lengths: Lengths) -> list[str]:
    """Return a title, an empty line, and a table with a column for each model."""
    tower = result.tower
    title = (
        f"{lengths.length(tower.height_ft)} at {tower.frequency_khz:g} kHz, "
        f"stub {lengths.stub(result.stub_ft, tower.height_ft)}"
    )
    target = f"{result.target_ohms:g} ohm stub, {lengths.unit}"
    labels = ("", "R, ohms", "X, ohms", f"{target} down", f"{target} up", "mV/m at 1 km, 1 kW")
    columns = [_model_column(result, model, lengths) for model in MODELS]
    lines = [title, ""]
    for label, *cells in zip(labels, *columns, strict=True):
        lines.append(f"{label:<24}" + "".join(f"{cell:>12}" for cell in cells))
    return lines


def full_wave_finding(tower: Tower, target_ohms: float, lengths: Lengths) -> Finding:
    """Return the full-wave model's stub, to show beside a UNIPOL result.

    The title alone carries the answer.
    """
    try:
        prediction = Prediction(tower, "full-wave", target_ohms)
        stub = prediction.stub
    except InputError as error:
        return Finding(FindingKind.FULL_WAVE_STUB, "No full-wave stub", lengths.message(error))
    if stub is None:
        least, most = prediction.predictor.reach()
        text = (
            f"In the full-wave model this tower gives {least.impedance_ohms.real:.1f} to "
            f"{most.impedance_ohms.real:.1f} ohms, and nowhere {target_ohms:g} with a positive "
            "reactance."
        )
        return Finding(FindingKind.FULL_WAVE_STUB, "No full-wave stub", text)
    title = f"Full-wave stub {lengths.place(stub.from_top_ft)}"
    text = (
        f"The full-wave model gives {impedance_text(stub.impedance_ohms)} ohms with the stub "
        f"{lengths.stub(stub.from_top_ft, tower.height_ft)}. Neither is a measurement."
    )
    return Finding(FindingKind.FULL_WAVE_STUB, title, text)


def left_out_lines(study: WireStudy, lengths: Lengths) -> list[str]:
    """Return a line for each face and spacing that could not be solved, with the cause."""
    return [
        f"Left out: face {lengths.size(side_in)}, spacing {lengths.size(spacing_in)}. "
        + lengths.message(cause)
        for side_in, spacing_in, cause in study.left_out
    ]


def wire_study_text(study: WireStudy, lengths: Lengths) -> str:
    """Return a titled table of the full-wave model's stub at each face and spacing."""
    small_unit, per_inch = lengths.shown("in")
    rows: list[tuple[str, ...]] = []
    for tower, stub, is_reached, field in study.rows:
        row = (
            f"{tower.side_in * per_inch:.4g}",
            f"{tower.spacing_in * per_inch:.4g}",
            lengths.digits(stub.from_top_ft),
            lengths.up_digits(stub.from_top_ft, tower.height_ft),
            f"{stub.impedance_ohms.real:.1f}",
            f"{stub.impedance_ohms.imag:.1f}",
            f"{field:.0f}",
            "" if is_reached else f"(nearest to {study.target_ohms:g} ohms)",
        )
        rows.append(row)
    sizes = (f"face, {small_unit}", "spacing", f"stub, {lengths.unit} down", "up")
    table = Table((*sizes, "R", "X", "mV/m", ""), rows)
    title = f"Full-wave model: {headline(study.rows[0].tower, lengths)}"
    return "\n".join([title, "", *table.lines(), *left_out_lines(study, lengths)])
