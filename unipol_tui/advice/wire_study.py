"""The full-wave study of faces and spacings, as a table."""

from unipol_tui.advice.description import headline
from unipol_tui.advice.text_table import Table
from unipol_tui.design.wire_study import WireStudy
from unipol_tui.units import Lengths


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
