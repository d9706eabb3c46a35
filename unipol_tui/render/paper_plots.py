"""Plots, the Smith chart and the elevation pattern, each half a page wide and in black."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Sheet
from matplotlib.patches import Circle

from unipol_engine.arrays import Complexes
from unipol_tui.render.axes import Axis
from unipol_tui.render.chart import reflection
from unipol_tui.render.document import ElevationPattern, Plot, Smith

MM_PER_INCH = 25.4
_COLUMN_MM = 87
_GRID: dict[str, Any] = {"color": "0.72", "linewidth": 0.4}
_CLEAR = {"facecolor": "white", "edgecolor": "none", "pad": 0.4}
_STROKES: dict[str, dict[str, Any]] = {
    "solid": {},
    "dashed": {"linestyle": (0, (4, 2))},
    "level": {"linestyle": (0, (6, 2, 1, 2)), "linewidth": 0.7},
}
_READ: dict[str, Any] = {"markersize": 3.5, "markerfacecolor": "white"}
# The screen's marks -> the page's.
_MARKS: dict[str, dict[str, Any]] = {
    "r": {"marker": "s", "label": "R read", **_READ},
    "x": {"marker": "^", "label": "X read", **_READ},
    "O": {"marker": "o", "markersize": 8, "markerfacecolor": "none"},
    "!": {"marker": "x", "markersize": 6},
}
_DOT = {"marker": "o", "markersize": 4, "zorder": 3}
_LETTER_MM = 2.8
_SMITH_GRID = (0.2, 0.5, 1, 2, 5)


def canvas(height_mm: float) -> tuple[Sheet, Axes]:
    """A column of the page with no axes, measured in millimetres from its lower left corner."""
    sheet = Sheet((_COLUMN_MM / MM_PER_INCH, height_mm / MM_PER_INCH))
    axes = sheet.add_axes((0, 0, 1, 1), xlim=(0, _COLUMN_MM), ylim=(0, height_mm))
    axes.set_axis_off()
    return sheet, axes


def trace(axes: Axes, points: Complexes | list[complex], **style: Any) -> None:
    """Through points that are given as x + jy."""
    axes.plot(np.real(points), np.imag(points), **{"color": "black", **style})


def write(axes: Axes, at: complex, text: str, **style: Any) -> None:
    axes.text(at.real, at.imag, text, **{"ha": "center", "va": "center", **style})


def _short(ohms: Any) -> str:
    return (f"{ohms / 1e3:g}k" if abs(ohms) > 999 else f"{ohms:z.3g}").replace("-", "−")


def draw_plot(plot: Plot) -> Sheet:
    chart, axis = plot.chart, Axis(plot.chart.knee)
    sheet = Sheet((_COLUMN_MM / MM_PER_INCH, 60 / MM_PER_INCH))
    axes = sheet.add_axes((0.185, 0.16, 0.78, 0.67))
    for curve in sorted(chart.curves, key=lambda each: each.stroke != "solid"):
        style = _STROKES.get(curve.stroke)
        if style is None or len(curve.x) == 1:
            style = {"linestyle": "none", "clip_on": False, **_MARKS.get(curve.marker, _DOT)}
        style = {"label": curve.label, "color": "black", "markeredgewidth": 0.8, **style}
        axes.plot(curve.x, axis.place(curve.y), **style)
    for band in chart.bands:
        low, high = axis.place(band.low), axis.place(band.high)
        axes.fill_between(band.x, low, high, color="0.85", linewidth=0, label=band.label)
    if chart.y_range:
        axes.set_ylim(chart.y_range)
    elif chart.knee:
        places = np.concatenate([axis.place(curve.y) for curve in chart.curves])
        ticks = axis.ticks(places.min(), places.max(), 8)
        axes.set_yticks(ticks, [_short(axis.value(tick)) for tick in ticks])
    elif plot.from_zero:
        axes.set_ylim(bottom=min(0, *(curve.y.min() for curve in chart.curves)) * 1.1)
    axes.locator_params(axis="x", nbins=6)
    axes.set_xlabel(plot.x_label, labelpad=2)
    y_label = f"{plot.y_label}, compressed scale" if chart.knee else plot.y_label
    axes.set_ylabel(y_label, labelpad=2)
    axes.tick_params(labelsize=7.5, length=2, pad=2, width=0.6)
    axes.grid(True, **_GRID)
    sheet.legend(
        loc="upper right",
        ncols=3,
        frameon=False,
        fontsize=7.5,
        handlelength=1.8,
        handletextpad=0.3,
        columnspacing=0.8,
        borderaxespad=0.1,
    )
    return sheet


def _smith_grid(axes: Axes, centre: complex, radius_mm: float, reference_ohms: float) -> None:
    along = np.tan(np.linspace(0, np.pi / 2, 60))

    def placed(normalised: Any) -> Any:
        return centre + radius_mm * reflection(normalised)

    trace(axes, [centre - radius_mm, centre + radius_mm], **_GRID)
    for step in _SMITH_GRID:
        ohms, middle = f"{step * reference_ohms:g}", centre + radius_mm * step / (1 + step)
        axes.add_patch(
            Circle((middle.real, middle.imag), radius_mm / (1 + step), fill=False, **_GRID)
        )
        if step != 1:
            write(axes, placed(step) - 1.6j, ohms, fontsize=6, color="0.3", bbox=_CLEAR, zorder=1.9)
        for sign, name in ((1, "+j"), (-1, "−j")):
            trace(axes, placed(along + 1j * sign * step), zorder=1, **_GRID)
            outward = complex(reflection(np.array(1j * sign * step)))
            at = centre + outward * (radius_mm + 1.6) + 2.6 * outward.real
            write(axes, at, name + ohms, fontsize=6, color="0.3")
    axes.add_patch(Circle((centre.real, centre.imag), radius_mm, fill=False, linewidth=0.7))


def _beyond_ends(points: Complexes) -> Complexes:
    """Where letters go, which must stay apart where the trace doubles back."""
    ends = points[[0, -1]]
    places = ends + _LETTER_MM * np.exp(1j * np.angle(ends - points[[3, -4]]))
    if abs(apart := places[1] - places[0]) < _LETTER_MM:
        places = places.mean() + np.array([-0.5, 0.5]) * _LETTER_MM * np.exp(1j * np.angle(apart))
    return np.asarray(places)


def draw_smith(smith: Smith) -> Sheet:
    (sheet, axes), centre, radius_mm = canvas(61), 33 + 31j, 26.5
    _smith_grid(axes, centre, radius_mm, smith.reference_ohms)
    limit_mm = radius_mm * (smith.limit_vswr - 1) / (smith.limit_vswr + 1)
    limit = centre + limit_mm * np.exp(2j * np.pi * np.linspace(0, 1, 61))
    trace(axes, limit, label=f"VSWR {smith.limit_vswr:g}", linewidth=0.6, linestyle=(0, (2, 1.5)))
    for label, ohms, marker, fill in (
        ("load", smith.load_ohms, "s", "white"),
        ("input", smith.input_ohms, "o", "black"),
    ):
        points = centre + radius_mm * reflection(ohms / smith.reference_ohms)
        middle = len(points) // 2
        marks = {"marker": marker, "markersize": 3, "markerfacecolor": fill, "markevery": [middle]}
        trace(axes, points, label=label, markeredgewidth=0.7, **marks)
        for letter, at in zip("LH", _beyond_ends(points), strict=True):
            write(axes, at, letter, fontsize=7, fontweight="bold", bbox=_CLEAR, zorder=1.95)
    sheet.legend(loc="lower right", frameon=False, fontsize=7.5, borderaxespad=0, handlelength=1.6)
    return sheet


def draw_pattern(pattern: ElevationPattern) -> Sheet:
    """One quadrant, linear in field."""
    (sheet, axes), origin, radius_mm = canvas(56), 19 + 8.5j, 43
    rings_mv_m = Axis().ticks(0, max(pattern.fields_mv_m.max(), 1), 5)
    directions = np.exp(1j * np.radians(pattern.elevations_deg))
    mm_per_mv_m = radius_mm / rings_mv_m[-1]
    for ring_mv_m in rings_mv_m:
        trace(axes, origin + ring_mv_m * mm_per_mv_m * directions, **_GRID)
        write(axes, origin + ring_mv_m * mm_per_mv_m - 2.4j, f"{ring_mv_m:g}", fontsize=7.5)
    for degrees in range(0, 91, 15):
        direction = np.exp(1j * np.radians(degrees))
        trace(axes, [origin, origin + radius_mm * direction], **_GRID)
        at = origin + (radius_mm + 2.2) * direction + 1.5 * direction.real
        write(axes, at, f"{degrees}°", fontsize=7.5)
    trace(axes, [origin, origin + radius_mm], linewidth=0.7)
    write(axes, origin + radius_mm / 2 - 6.3j, "mV/m")
    trace(axes, origin + pattern.fields_mv_m * mm_per_mv_m * directions, linewidth=1.4)
    return sheet
