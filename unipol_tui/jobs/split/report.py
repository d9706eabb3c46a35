"""What a split skirt gains, against one skirt up to the top."""

import numpy as np

from unipol_engine.split.trials import field_by_capacitor
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.radiation import pattern_mv_m
from unipol_tui.jobs.shared import marks_of
from unipol_tui.jobs.split.advice import own_comparison
from unipol_tui.render.chart import Chart, Curve
from unipol_tui.render.document import Beside, Block, Figure, Listing, Plot, Section
from unipol_tui.render.findings import or_why
from unipol_tui.results.derived import Derived

_ELEVATIONS_DEG = np.linspace(0, 90, 91)
_LEAST_PLOTTED_PF = 500


def _elevation_figure(derived: Derived) -> Figure:
    unsplit = pattern_mv_m(derived.split.unsplit.solution, _ELEVATIONS_DEG)
    split = pattern_mv_m(derived.split.as_described.solution, _ELEVATIONS_DEG)
    curves = (
        Curve("split", _ELEVATIONS_DEG, split),
        Curve("one skirt", _ELEVATIONS_DEG, unsplit, "dashed"),
    )
    plot = Plot(Chart("Field by elevation", curves), "degrees up", "mV/m", from_zero=True)
    return Figure("The field at each elevation, before and after.", plot)


def _capacitor_figure(derived: Derived) -> Figure:
    split = derived.split.as_described
    own_pf = split.tower.upper_pf
    capacitors_pf, fields_mv_m = field_by_capacitor(antenna_of(split.tower), split.stub_ft)
    near = capacitors_pf <= max(2 * own_pf, _LEAST_PLOTTED_PF)
    ends_pf = capacitors_pf[near][[0, -1]]
    curves = (
        Curve("split", capacitors_pf[near], fields_mv_m[near]),
        Curve("one skirt", ends_pf, np.full(2, derived.split.unsplit.field_mv_m), "dashed"),
        *marks_of(f"{own_pf:g} pF", "O", [(own_pf, split.field_mv_m)]),
    )
    plot = Plot(Chart("Field by capacitor", curves), "upper capacitor, pF", "mV/m")
    return Figure("The field on the ground against the capacitor, at a steady power.", plot)


def _blocks(derived: Derived) -> list[Block]:
    caption = "The tower as described, with one skirt and split. Fields are at 1 km for 1 kW."
    return [
        Listing(caption, own_comparison(derived)),
        Beside([_elevation_figure(derived)], [_capacitor_figure(derived)]),
    ]


def split_section(derived: Derived) -> Section:
    """It is empty unless the tower has an upper skirt."""
    tower, blocks = derived.design.tower, []
    if tower is not None and tower.upper_skirt_ft:
        blocks = or_why("No comparison", derived.lengths, lambda: _blocks(derived))
    return Section("The split skirt", blocks, basis="predicted")
