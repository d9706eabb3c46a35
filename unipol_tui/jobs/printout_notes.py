"""What stands beside a 1985 printout, and never in it: notes, and a plot of its last table."""

import numpy as np

from unipol_tui.jobs.match.network import PAPER_VSWR_LIMIT, ideal_findings, printed_q, vswr_across
from unipol_tui.render.chart import FREQUENCY_LABEL, Chart, Curve, impedance_chart, vswr_chart
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.replica.sbnet.dialogue import SbnetResult
from unipol_tui.replica.unipol.dialogue import PrintedTable

_MOST_NOTED_ROWS = 12


def sbnet_findings(result: SbnetResult, modulation_percent: float) -> list[Finding]:
    load, sweep, power_watts, (network, response, _), rows, columns, plain = result
    notes = ideal_findings(network, load, response, sweep, power_watts, modulation_percent)
    if plain and response.worst_vswr > plain.response.worst_vswr:
        text = (
            "It evens out the reactances, but the worst VSWR is lower without it: "
            f"{plain.response.worst_vswr:.2f}."
        )
        notes.insert(
            0,
            Finding(
                FindingKind.SERIES_DOES_NOT_PAY, "The series network does not pay", text, "warning"
            ),
        )
    if columns and len(rows) > 1 and response.matched:
        each_row = ", ".join(
            f"{value:g}: Q {printed_q(load, row.response):.2f}"
            for value, row in zip(columns.values[:_MOST_NOTED_ROWS], rows, strict=False)
        )
        advice = "The other notes are for the row of lowest VSWR; give one value to choose another."
        notes.append(
            Finding(
                FindingKind.Q_BY_ROW, f"Equivalent Q by {columns.quantity}", f"{each_row}. {advice}"
            )
        )
    return notes


def unipol_chart(table: PrintedTable) -> Chart:
    if table.stub_ft is None:
        title, x_label = "Ohms by stub position", "stub, ft from the top"
    else:
        title, x_label = f"Ohms by kHz, stub {table.stub_ft:.1f} ft from the top", FREQUENCY_LABEL
    return impedance_chart(title, table.against, table.ohms, x_label=x_label)


def sbnet_chart(result: SbnetResult) -> Chart:
    if result.columns:
        quantity, x, high_vswr, low_vswr = result.columns
        low = Curve("low sideband", x, low_vswr, "dashed", "L")
        high = Curve("high sideband", x, high_vswr, "solid", "H")
        return vswr_chart(
            f"Sideband VSWR by {quantity}", x, (low, high), PAPER_VSWR_LIMIT, quantity
        )
    khz = np.linspace(result.load.low_khz, result.load.high_khz, 81)
    curve = Curve(
        "at the network's input", khz, vswr_across(result.chosen.network, result.sweep, khz)
    )
    return vswr_chart("VSWR by kHz", khz, (curve,), PAPER_VSWR_LIMIT)
