"""A report's section on a split skirt: what it gains over one skirt up to the top."""

import numpy as np

from unipol_engine.split.trials import field_by_capacitor
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.radiation import pattern_mv_m
from unipol_tui.jobs.shared import marks_of
from unipol_tui.jobs.split.advice import own_comparison
from unipol_tui.render.chart import Chart, Curve
from unipol_tui.render.document import Beside, Block, Figure, Listing, Section
from unipol_tui.render.findings import or_why
from unipol_tui.render.svg_plot import plot_figure
from unipol_tui.results.derived import Derived

_ELEVATIONS_DEG = np.linspace(0, 90, 91)
_LEAST_PLOTTED_PF = 500


def _patterns_figure(derived: Derived) -> Figure:
    unsplit_mv_m = pattern_mv_m(derived.split.unsplit.solution, _ELEVATIONS_DEG)
    split_mv_m = pattern_mv_m(derived.split.as_described.solution, _ELEVATIONS_DEG)
    curves = (
        Curve("split", _ELEVATIONS_DEG, split_mv_m),
        Curve("one skirt", _ELEVATIONS_DEG, unsplit_mv_m, "dashed"),
    )
    chart = Chart("Field by elevation", curves, x_label="degrees up", y_label="mV/m")
    return plot_figure("The field at each elevation, before and after.", chart, from_zero=True)


def _capacitor_figure(derived: Derived) -> Figure:
    split = derived.split.as_described
    own_pf = split.tower.upper_pf
    capacitors_pf, fields_mv_m = field_by_capacitor(antenna_of(split.tower), split.stub_ft)
    is_shown = capacitors_pf <= max(2 * own_pf, _LEAST_PLOTTED_PF)
    shown_pf = capacitors_pf[is_shown]
    unsplit_mv_m = np.full(2, derived.split.unsplit.field_mv_m)
    curves = (
        Curve("split", shown_pf, fields_mv_m[is_shown]),
        Curve("one skirt", shown_pf[[0, -1]], unsplit_mv_m, "dashed"),
        *marks_of(f"{own_pf:g} pF", "O", [(own_pf, split.field_mv_m)]),
    )
    chart = Chart("Field by capacitor", curves, x_label="upper capacitor, pF", y_label="mV/m")
    return plot_figure("The field on the ground against the capacitor, at a steady power.", chart)


def _comparison(derived: Derived) -> list[Block]:
    caption = "The tower as described, with one skirt and split. Fields are at 1 km for 1 kW."
    return [
        Listing(caption, own_comparison(derived)),
        Beside([_patterns_figure(derived)], [_capacitor_figure(derived)]),
    ]


def split_section(derived: Derived) -> Section:
    """Return the tower with one skirt and with two. It is empty if there is no upper skirt."""
    tower = derived.design.tower
    blocks: list[Block] = []
    if tower is not None and tower.upper_skirt_ft:
        blocks = or_why("No comparison", derived.lengths, lambda: _comparison(derived))
    return Section("The split skirt", blocks, basis="predicted")
