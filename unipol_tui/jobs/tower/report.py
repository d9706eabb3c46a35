"""The antenna without its network: impedance, current and field."""

from collections.abc import Callable

import numpy as np

from unipol_engine.wire.radiation import pattern_mv_m
from unipol_tui.jobs.split.advice import split_findings
from unipol_tui.jobs.tower import charts
from unipol_tui.jobs.tower.remarks import MODEL_NAMES
from unipol_tui.jobs.tower.signal import ground_findings, signal_finding
from unipol_tui.jobs.tune import charts as tune_charts
from unipol_tui.render.chart import Chart
from unipol_tui.render.document import Beside, Block, ElevationPattern, Figure, Item, Plot, Section
from unipol_tui.render.findings import Note, or_why
from unipol_tui.results.derived import Derived
from unipol_tui.results.drawn_stub import as_drawn

_ELEVATIONS_DEG = np.linspace(0, 90, 91)


def _impedance_plot(derived: Derived, draw: Callable[[Derived], Chart], x_label: str) -> list[Item]:
    def figure() -> list[Item]:
        chart = draw(derived)
        caption = f"{chart.title}."
        if derived.design.load == "predicted" and derived.design.tower:
            caption += f" Predicted by {MODEL_NAMES[derived.design.model]}."
        if chart.bands:
            caption += " It lies in the shaded band nine times in ten."
        return [Figure(caption, Plot(chart, chart.x_label or x_label, "ohms"))]

    return or_why("No plot", derived.lengths, figure)


def _tower_basis(derived: Derived) -> str:
    return "fitted" if derived.design.tower and derived.is_fitted else "predicted"


def impedance_section(derived: Derived) -> Section:
    design, title = derived.design, "The antenna's impedance"
    if design.tower is None:
        return Section(
            title, _impedance_plot(derived, tune_charts.fitted_frequency_chart, "kHz"), "measured"
        )
    by_frequency, by_stub = tune_charts.fitted_frequency_chart, tune_charts.resistance_chart
    if design.load == "predicted":
        by_frequency, by_stub = charts.frequency_chart, charts.stub_chart
    stub_label = f"stub, {derived.lengths.unit} from the top"
    plots = Beside(
        _impedance_plot(derived, by_frequency, "kHz"), _impedance_plot(derived, by_stub, stub_label)
    )
    if design.load == "predicted":
        basis = "points measured, curves predicted" if design.used_readings else "predicted"
        return Section(title, [plots], basis)
    return Section(title, [plots], f"points measured, curves {_tower_basis(derived)}")


def _field_blocks(derived: Derived) -> list[Block]:
    design, lengths, stub_ft = derived.design, derived.lengths, derived.design.stub_ft
    chart = charts.current_chart(derived)
    current = Plot(chart, f"height, {lengths.unit}", "A rms at 1 kW", from_zero=True)
    pattern = ElevationPattern(_ELEVATIONS_DEG, pattern_mv_m(derived.solution, _ELEVATIONS_DEG))
    current_caption = (
        "Current up the tower, in mast and wires together. Where the radiating part is "
        "negative, it cancels the field."
    )
    signal = signal_finding(derived)
    place = lengths.stub(stub_ft, design.described_tower.height_ft)
    return [
        Beside(
            [Figure(current_caption, current)],
            [Figure("Elevation pattern: mV/m at 1 km for 1 kW, RMS of all bearings.", pattern)],
        ),
        Note(signal.title, f"{signal.text} The stub is {place}."),
        *ground_findings(derived),
        *(finding for finding in split_findings(derived) if not finding.warning),
    ]


def field_section(derived: Derived) -> Section:
    def blocks() -> list[Block]:
        return _field_blocks(as_drawn(derived)) if derived.design.tower else []

    found = or_why("The field is not known", derived.lengths, blocks)
    return Section("Current and field", found, "predicted")
