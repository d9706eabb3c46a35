"""A Chart drawn by textual-plot, which gives the axes, zooming and panning."""

import textwrap
from collections.abc import Callable
from contextlib import ExitStack

import numpy as np
from textual.geometry import Region
from textual_hires_canvas import Canvas
from textual_plot import PlotWidget

from unipol_engine import InputError
from unipol_engine.arrays import Floats
from unipol_tui.app.widgets.axes import Axis
from unipol_tui.app.widgets.themes import inks
from unipol_tui.pictures.chart import Chart, Curve
from unipol_tui.pictures.sketch import BLANK_BRAILLE, DOTS_ACROSS, Ink, trace

# Stroke -> its ink, its dashes, its sample in the key, and its character in ASCII.
_STROKES = {
    "solid": (Ink.PLAIN, (1, 1), "⠒⠒", "*"),
    "dashed": (Ink.SECOND, (1, 2), "⠂⠂", "."),
    "level": (Ink.WARNING, (2, 4), "⠒ ", "-"),
}
_ZOOM_RANGE = 1e4


def _padded(values: Floats, fraction: float) -> tuple[float, float]:
    finite = values[np.isfinite(values)]
    low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 1.0)
    pad = (high - low) * fraction if high - low > 1e-9 * (1 + abs(high)) else 1.0
    return low - pad, high + pad


class ChartView(PlotWidget, can_focus=False):
    """The curves are traced here: the library's point-by-point drawing is too slow for a knob."""

    def __init__(self, *, ascii_only: bool, id: str | None = None) -> None:
        super().__init__(id=id)
        self._ascii_only = ascii_only
        self._curves: list[Curve] = []
        self._problem = ""
        self._axes = Axis(), Axis()
        self._full_span = 1.0
        self.set_reactive(PlotWidget.margin_top, 1)
        self.set_reactive(PlotWidget.margin_bottom, 1)
        self.set_reactive(PlotWidget.margin_left, 7)

    def show(self, make_chart: Callable[[], Chart]) -> None:
        """If `make_chart` raises InputError, that is shown."""
        try:
            chart, self._problem = make_chart(), ""
        except InputError as error:
            self._curves, self._problem = [], str(error)
        else:
            self._axes = x_axis, y_axis = Axis(), Axis(chart.knee)
            self.set_x_formatter(x_axis)
            self.set_y_formatter(y_axis)
            self._curves = [
                curve._replace(x=curve.x[order], y=y_axis.place(curve.y[order]))
                for curve in chart.curves
                for order in [np.argsort(curve.x)]
            ]
            xs, ys = (np.concatenate([getattr(c, name) for c in self._curves]) for name in "xy")
            self.set_xlimits(*_padded(xs, 0))
            self.set_ylimits(*(chart.y_range or _padded(ys, 0.05)))
            self._full_span = self._x_max - self._x_min
        # Now, not from render(): the canvases would only follow one frame later.
        self._render_plot()
        self._needs_rerender = False

    def _zoom(
        self, center_x: float, center_y: float, factor: float, zoom_x: bool, zoom_y: bool
    ) -> None:
        """Bounded, because the limits would meet or overflow under a held key."""
        scale = (self._x_max - self._x_min) / (1 + factor) / self._full_span
        if 1 / _ZOOM_RANGE < scale < 10:
            super()._zoom(center_x, center_y, factor, True, True)

    def _render_plot(self) -> None:
        canvases = {canvas.id: canvas for canvas in self.query(Canvas)}
        if not canvases:
            return
        with ExitStack() as batch:
            for canvas in canvases.values():
                batch.enter_context(canvas.batch_refresh())
                canvas.reset(canvas.size)
            plot = canvases["plot"]
            width, height = plot.size
            if width < 8 or height < 4:
                return
            if self._problem:
                for row, line in enumerate(textwrap.wrap(self._problem, width - 1)):
                    self._write(plot, 0, row, line, Ink.WARNING)
                return
            self._scale_rectangle = area = Region(1, 1, width - 2, height - 2)
            self._axes[0].most_ticks = min(10, max(2, width // 7))
            self._axes[1].most_ticks = min(8, max(2, height // 2))
            plot.draw_rectangle_box(0, 0, width - 1, height - 1, 1, self._style(Ink.FAINT))
            self._draw_ticks(plot, canvases["margin-left"], canvases["margin-bottom"])
            for curve in self._curves:
                self._draw_curve(plot, curve, area)
            self._draw_key(canvases["margin-top"])

    def _style(self, ink: Ink) -> str:
        return str(inks(self.app.theme)[ink])

    def _write(self, canvas: Canvas, column: int, row: int, text: str, ink: Ink) -> None:
        style = self._style(ink)
        for at, character in enumerate(text, column):
            canvas.set_pixel(at, row, character, style)

    def _cell(self, x: float, y: float) -> tuple[int, int]:
        area = self._scale_rectangle
        column, row = self.get_hires_pixel_from_coordinate(x, y)
        return min(int(column), area.right - 1), min(int(row), area.bottom - 1)

    def _draw_ticks(self, plot: Canvas, left: Canvas, bottom: Canvas) -> None:
        x_axis, y_axis = self._axes
        for x, label in zip(*x_axis.get_ticks_and_labels(self._x_min, self._x_max), strict=True):
            column = self._cell(x, self._y_min)[0]
            self._write(plot, column, plot.size.height - 1, "┬", Ink.FAINT)
            start = min(self.margin_left + column - len(label) // 2, bottom.size.width - len(label))
            self._write(bottom, start, 0, label, Ink.PLAIN)
        for y, label in zip(*y_axis.get_ticks_and_labels(self._y_min, self._y_max), strict=True):
            row = self._cell(self._x_min, y)[1]
            self._write(plot, 0, row, "┤", Ink.FAINT)
            self._write(left, 0, row, label.rjust(self.margin_left)[: self.margin_left], Ink.PLAIN)

    def _draw_curve(self, plot: Canvas, curve: Curve, area: Region) -> None:
        seen = (self._x_min <= curve.x) & (curve.x <= self._x_max)
        if curve.stroke == "marks" or len(curve.x) == 1:
            seen &= (self._y_min <= curve.y) & (curve.y <= self._y_max)
            for x, y in zip(curve.x[seen], curve.y[seen], strict=True):
                self._write(plot, *self._cell(x, y), curve.marker or curve.label[:1], Ink.BRIGHT)
            return
        # A sample in every dot column lets far-off values be clipped without bending the line.
        samples = np.linspace(self._x_min, self._x_max, area.width * DOTS_ACROSS)
        xs = np.union1d(curve.x[seen], samples[(curve.x[0] <= samples) & (samples <= curve.x[-1])])
        ys = np.interp(xs, curve.x, np.nan_to_num(curve.y, nan=1e12, posinf=1e12))
        columns = (xs - self._x_min) / (self._x_max - self._x_min) * (area.width - 0.01)
        rows = (self._y_max - ys) / (self._y_max - self._y_min) * (area.height - 0.01)
        ink, dash, _, plain = _STROKES[curve.stroke]
        style = self._style(ink)
        for column, row, bits in trace(columns, rows.clip(-1, area.height + 1), *area.size, dash):
            character = plain if self._ascii_only else chr(BLANK_BRAILLE | bits)
            plot.set_pixel(area.x + column, area.y + row, character, style)

    def _draw_key(self, margin: Canvas) -> None:
        entries = []
        for curve in sorted(self._curves, key=lambda each: each.stroke != "solid"):
            if curve.stroke == "marks":
                entries.append((f"{curve.marker} {curve.label}".strip(), Ink.BRIGHT))
            elif curve.label:
                ink, _, sample, plain = _STROKES[curve.stroke]
                entries.append((f"{plain * 2 if self._ascii_only else sample} {curve.label}", ink))
        if self._axes[1].knee:
            entries.append(("log scale", Ink.FAINT))
        spare = margin.size.width - sum(len(text) + 2 for text, _ in entries)
        column = max(0, min(self.margin_left, spare))
        for text, ink in entries:
            if column + len(text) <= margin.size.width:
                self._write(margin, column, 0, text, ink)
            column += len(text) + 2
