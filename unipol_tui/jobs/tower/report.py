"""The tower's part of a report: its two views, its predicted impedance, its current and field."""

from collections.abc import Callable

import numpy as np

from unipol_engine import Tower
from unipol_engine.wire.radiation import pattern_mv_m
from unipol_tui.jobs.split.advice import split_findings
from unipol_tui.jobs.tower.charts import current_chart, frequency_chart, stub_chart
from unipol_tui.jobs.tower.description import tower_facts
from unipol_tui.jobs.tower.drawing import draw_elevation, draw_plan
from unipol_tui.jobs.tower.first_stub import tower_resonance_findings
from unipol_tui.jobs.tower.pattern import draw_page_pattern
from unipol_tui.jobs.tower.remarks import MODEL_NAMES
from unipol_tui.jobs.tower.signal import ground_findings, signal_finding
from unipol_tui.jobs.tower.sketch import tower_sketch
from unipol_tui.render.chart import Chart, Curve
from unipol_tui.render.document import Beside, Block, Facts, Figure, Item, Section
from unipol_tui.render.drawing import svg_of
from unipol_tui.render.findings import Note, or_why
from unipol_tui.render.svg_plot import plot_figure, plot_sketch
from unipol_tui.results.derived import Derived
from unipol_tui.results.drawn_stub import as_drawn
from unipol_tui.units import Lengths

_ELEVATIONS_DEG = np.linspace(0, 90, 91)
_TOWER_SKETCH_ROWS = 22


def elevation_figure(
    tower: Tower, stub_ft: float | None, lengths: Lengths, part: str = ""
) -> Figure:
    """Return the tower from the side.

    A neighbour has None for its `stub_ft`, and a detuning `part` such as "367 pF".
    """
    return Figure(
        "From the side. Only the tower's heights are to scale.",
        svg=lambda: svg_of(lambda: draw_elevation(tower, stub_ft, lengths, part).figure),
        sketch=lambda width: tower_sketch(tower, stub_ft, lengths, width, _TOWER_SKETCH_ROWS),
        sketch_remark="On the right, from above.",
    )


def plan_and_facts(tower: Tower, lengths: Lengths) -> Beside:
    """Return the tower from above, beside its description.

    The plan has no sketch of its own, since the sketch of `elevation_figure` includes one.
    """
    plan = Figure(
        "From above, to scale.", svg=lambda: svg_of(lambda: draw_plan(tower, lengths).figure)
    )
    return Beside([plan], [Facts(tower_facts(tower, lengths))])


def _predicted_plot(derived: Derived, chart_of: Callable[[Derived], Chart]) -> list[Item]:
    """Return one plot of the predicted impedance, or the reason why there is none."""

    def plot() -> list[Item]:
        chart = chart_of(derived)
        caption = f"{chart.title}. Predicted by {MODEL_NAMES[derived.design.model]}."
        return [plot_figure(caption, chart)]

    return or_why("No plot", derived.lengths, plot)


def predicted_impedance_section(derived: Derived) -> Section:
    """Return the tower's impedance as its model predicts it, by frequency and by stub."""
    plots = Beside(_predicted_plot(derived, frequency_chart), _predicted_plot(derived, stub_chart))
    basis = "points measured, curves predicted" if derived.design.used_readings else "predicted"
    return Section("The antenna's impedance", [plots, *tower_resonance_findings(derived)], basis)


def _current_figure(derived: Derived) -> Figure:
    caption = (
        "Current up the tower, in mast and wires together. Where the radiating part is "
        "negative, it cancels the field."
    )
    return plot_figure(
        caption,
        current_chart(derived),
        x_label=f"height, {derived.lengths.unit}",
        y_label="A rms at 1 kW",
        from_zero=True,
    )


def _pattern_figure(derived: Derived) -> Figure:
    """Return the elevation pattern: a quadrant on the page, and an ordinary plot in the text."""
    fields_mv_m = pattern_mv_m(derived.signal.solution, _ELEVATIONS_DEG)
    curve = Curve("field at 1 km", _ELEVATIONS_DEG, fields_mv_m)
    chart = Chart("", (curve,), x_label="elevation, degrees", y_label="mV/m")
    return Figure(
        "Elevation pattern: mV/m at 1 km for 1 kW, RMS of all bearings.",
        svg=lambda: svg_of(lambda: draw_page_pattern(_ELEVATIONS_DEG, fields_mv_m).figure),
        sketch=lambda width: plot_sketch(chart, width),
    )


def _field_blocks(derived: Derived) -> list[Block]:
    design = derived.design
    figures = Beside([_current_figure(derived)], [_pattern_figure(derived)])
    signal = signal_finding(derived)
    place = derived.lengths.stub(design.stub_ft, design.described_tower.height_ft)
    return [
        figures,
        Note(signal.title, f"{signal.text} The stub is {place}."),
        *ground_findings(derived),
        *(finding for finding in split_findings(derived) if not finding.warning),
    ]


def field_section(derived: Derived) -> Section:
    """Return the current and the field, with the stub as drawn. It is empty with no tower."""
    blocks: list[Block] = []
    if derived.design.tower:
        blocks = or_why(
            "The field is not known", derived.lengths, lambda: _field_blocks(as_drawn(derived))
        )
    return Section("Current and field", blocks, "predicted")
