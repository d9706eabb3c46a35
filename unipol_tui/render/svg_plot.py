"""A Chart drawn for the printed page, and the report's figure that holds one."""

from typing import TYPE_CHECKING

import numpy as np

from unipol_tui.render.axes import Axis
from unipol_tui.render.character_plot import draw_chart
from unipol_tui.render.chart import Chart, Curve
from unipol_tui.render.document import Figure
from unipol_tui.render.drawing import DASH_DOT, GRID, SMALL_FONT_PT, Style, blank_figure, svg_of
from unipol_tui.render.sketch import Sketch

if TYPE_CHECKING:
    import matplotlib.figure
    from matplotlib.axes import Axes

_TEXT_ROWS = 15
_HEIGHT_MM = 60
# The frame's left, bottom, width and height, as shares of the figure.
_FRAME = (0.185, 0.16, 0.78, 0.67)
_X_STEPS = 6
_COMPRESSED_Y_STEPS = 8

_STROKES: dict[str, Style] = {
    "solid": {},
    "dashed": {"linestyle": (0, (4, 2))},
    "level": {"linestyle": DASH_DOT, "linewidth": 0.7},
}
_HOLLOW: Style = {"markersize": 3.5, "markerfacecolor": "white"}
_DOT: Style = {"marker": "o", "markersize": 4, "zorder": 3}
# The page's mark for each of the screen's markers. Any other is a dot.
_MARKS: dict[str, Style] = {
    "r": {"marker": "s", "label": "R read", **_HOLLOW},
    "x": {"marker": "^", "label": "X read", **_HOLLOW},
    "O": {"marker": "o", "markersize": 8, "markerfacecolor": "none"},
    "!": {"marker": "x", "markersize": 6},
}
_KEY: Style = {
    "loc": "upper right",
    "ncols": 3,
    "frameon": False,
    "fontsize": SMALL_FONT_PT,
    "handlelength": 1.8,
    "handletextpad": 0.3,
    "columnspacing": 0.8,
    "borderaxespad": 0.1,
}


def _curve_style(curve: Curve) -> Style:
    style: Style = {"label": curve.label, "color": "black", "markeredgewidth": 0.8}
    if curve.is_marks:
        return style | {"linestyle": "none", "clip_on": False} | _MARKS.get(curve.marker, _DOT)
    return style | _STROKES[curve.stroke]


def _tick_label(value: float) -> str:
    """Return a value of a compressed axis as a short text, with a true minus sign."""
    text = f"{value / 1e3:g}k" if abs(value) > 999 else f"{value:z.3g}"
    return text.replace("-", "−")


def _scale_y_axis(axes: "Axes", chart: Chart, from_zero: bool) -> None:
    """Set the y axis's range, or its ticks if it is compressed."""
    if chart.y_range:
        axes.set_ylim(chart.y_range)
    elif chart.knee:
        axis = Axis(chart.knee)
        places = np.concatenate([axis.place(curve.y) for curve in chart.curves])
        ticks = axis.ticks(places.min(), places.max(), _COMPRESSED_Y_STEPS)
        axes.set_yticks(ticks, [_tick_label(float(axis.value(tick))) for tick in ticks])
    elif from_zero:
        lowest = min(0, *(curve.y.min() for curve in chart.curves))
        axes.set_ylim(bottom=lowest * 1.1)


def _draw_plot(chart: Chart, from_zero: bool) -> "matplotlib.figure.Figure":
    """Return the chart in black and grey, with its key above it."""
    figure = blank_figure(_HEIGHT_MM)
    axes = figure.add_axes(_FRAME)
    y_axis = Axis(chart.knee)
    for curve in chart.curves_in_key_order:
        axes.plot(curve.x, y_axis.place(curve.y), **_curve_style(curve))
    for band in chart.bands:
        low = y_axis.place(band.low)
        high = y_axis.place(band.high)
        axes.fill_between(band.x, low, high, color="0.85", linewidth=0, label=band.label)

    _scale_y_axis(axes, chart, from_zero)
    axes.locator_params(axis="x", nbins=_X_STEPS)
    y_label = chart.y_label
    if chart.knee:
        y_label += ", compressed scale"
    axes.set_xlabel(chart.x_label, labelpad=2)
    axes.set_ylabel(y_label, labelpad=2)
    axes.tick_params(labelsize=SMALL_FONT_PT, length=2, pad=2, width=0.6)
    axes.grid(True, **GRID)
    figure.legend(**_KEY)
    return figure


def plot_sketch(chart: Chart, width: int) -> Sketch:
    """Return the chart as a text report shows it."""
    return draw_chart(chart, width, _TEXT_ROWS, ascii_only=True)


def plot_figure(
    caption: str, chart: Chart, *, x_label: str = "", y_label: str = "", from_zero: bool = False
) -> Figure:
    """Return a chart as a figure of a report.

    The keywords are for the printed page alone. The labels take the place of the chart's own,
    and `from_zero` makes the y axis reach down to zero.
    """
    on_page = chart._replace(x_label=x_label or chart.x_label, y_label=y_label or chart.y_label)
    return Figure(
        caption,
        svg=lambda: svg_of(lambda: _draw_plot(on_page, from_zero)),
        sketch=lambda width: plot_sketch(chart, width),
    )
