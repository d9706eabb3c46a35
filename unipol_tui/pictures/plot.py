"""A Chart drawn in character cells."""

from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_tui.pictures.axes import Axis
from unipol_tui.pictures.chart import Chart, Curve
from unipol_tui.pictures.sketch import BLANK_BRAILLE, DOTS_ACROSS, Ink, Sketch, trace

# Stroke -> its ink, its dashes, its sample in the key, and its character in ASCII.
_STROKES = {
    "solid": (Ink.PLAIN, (1, 1), "⠒⠒", "*"),
    "dashed": (Ink.SECOND, (1, 2), "⠂⠂", "."),
    "level": (Ink.WARNING, (2, 4), "⠒ ", "-"),
}
_MARGIN = 7
_ZOOM_STEP = 1.25
_MOST_ZOOM = 1e4


class View(NamedTuple):
    """The part on show: its centre and its size, as shares of the whole plot."""

    x: float = 0.5
    y: float = 0.5
    size: float = 1.0

    def zoomed(self, steps: int) -> "View":
        return self._replace(size=min(max(self.size / _ZOOM_STEP**steps, 1 / _MOST_ZOOM), 8))

    def panned(self, right: int, up: int) -> "View":
        return self._replace(x=self.x + right * self.size / 8, y=self.y + up * self.size / 8)


def _span(values: Floats) -> tuple[float, float]:
    finite = values[np.isfinite(values)]
    low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 1.0)
    return (low, high) if high - low > 1e-9 * (1 + abs(high)) else (low - 1, high + 1)


def _part(span: tuple[float, float], centre: float, size: float) -> tuple[float, float]:
    low, high = span
    return low + (centre - size / 2) * (high - low), low + (centre + size / 2) * (high - low)


class _Plot:
    """The frame's inside starts at column `_MARGIN + 1` and row 2."""

    def __init__(self, chart: Chart, width: int, height: int, view: View, ascii_only: bool) -> None:
        self.sketch, self.axis, self.ascii_only = (
            Sketch(width, height),
            Axis(chart.knee),
            ascii_only,
        )
        self.columns, self.rows = width - _MARGIN - 2, height - 4
        self.curves = [
            curve._replace(x=curve.x[order], y=self.axis.place(curve.y[order]))
            for curve in chart.curves
            for order in [np.argsort(curve.x)]
        ]
        self.y_tick_count = min(8, max(2, self.rows // 2))
        heights = chart.y_range or _span(np.concatenate([curve.y for curve in self.curves]))
        # Out to a tick at both ends, so that no trace lies beyond the last label.
        self.y_ticks = self.axis.ticks(*heights, self.y_tick_count)
        self.x_span = _part(_span(np.concatenate([c.x for c in self.curves])), view.x, view.size)
        self.y_span = _part((self.y_ticks[0], self.y_ticks[-1]), view.y, view.size)
        if view != View():
            self.y_ticks = self.axis.ticks(*self.y_span, self.y_tick_count)

    def across(self, x: Floats) -> Floats:
        low, high = self.x_span
        return (x - low) / (high - low) * (self.columns - 0.01)

    def down(self, y: Floats) -> Floats:
        low, high = self.y_span
        return (high - y) / (high - low) * (self.rows - 1) + 0.5  # a label is its row's middle

    def frame(self) -> None:
        sketch, bottom = self.sketch, self.rows + 2
        sketch.write(_MARGIN, 1, f"┌{'─' * self.columns}┐", Ink.FAINT)
        sketch.write(_MARGIN, bottom, f"└{'─' * self.columns}┘", Ink.FAINT)
        for row in range(2, bottom):
            sketch.write(_MARGIN, row, "┊" if self.axis.knee else "│", Ink.FAINT)
            sketch.write(sketch.width - 1, row, "│", Ink.FAINT)
        if self.axis.knee:
            sketch.write(_MARGIN - 3, 1, "log", Ink.BRIGHT)
        ticks = list(zip(self.y_ticks, self.down(self.y_ticks), strict=True))
        for place, down in [*ticks[1:-1], ticks[0], ticks[-1]]:  # the ends win a shared row
            if 0 <= down < self.rows:
                label = self.axis.label(place).rjust(_MARGIN)[:_MARGIN]
                sketch.write(0, 2 + int(down), label)
                sketch.write(_MARGIN, 2 + int(down), "┤", Ink.FAINT)
        self._label_x()

    def _label_x(self) -> None:
        """Both ends, then the round values that there is room for."""
        low, high = self.x_span
        decimals = 2 - int(np.floor(np.log10(high - low)))
        ends = [round(end, decimals) for end in self.x_span]
        ticks = Axis().ticks(low, high, min(10, max(2, self.columns // 7)))
        taken: list[tuple[int, int]] = []
        for place, value in [(low, ends[0]), (high, ends[1]), *zip(ticks, ticks, strict=True)]:
            label, column = Axis().label(value), _MARGIN + 1 + int(self.across(np.array(place)))
            start = min(column - len(label) // 2, self.sketch.width - len(label))
            clear = all(start > last or start + len(label) < first for first, last in taken)
            if clear and low <= place <= high:
                taken.append((start, start + len(label)))
                self.sketch.write(column, self.rows + 2, "┬", Ink.FAINT)
                self.sketch.write(start, self.rows + 3, label)

    def marks(self, curve: Curve) -> None:
        for across, down in zip(self.across(curve.x), self.down(curve.y), strict=True):
            if 0 <= across < self.columns and 0 <= down < self.rows:
                marker = curve.marker or curve.label[:1]
                self.sketch.write(_MARGIN + 1 + int(across), 2 + int(down), marker, Ink.BRIGHT)

    def line(self, curve: Curve) -> None:
        # A sample in every dot column lets far-off values be clipped without bending the line.
        low, high = self.x_span
        samples = np.linspace(low, high, self.columns * DOTS_ACROSS)
        within = samples[(curve.x[0] <= samples) & (samples <= curve.x[-1])]
        xs = np.sort(np.append(curve.x[(low <= curve.x) & (curve.x <= high)], within))
        ys = np.interp(xs, curve.x, np.nan_to_num(curve.y, nan=1e12, posinf=1e12))
        across, down = self.across(xs), self.down(ys)
        ink, dash, _, plain = _STROKES[curve.stroke]
        for column, row, bits in trace(
            across, down.clip(-1, self.rows + 1), self.columns, self.rows, dash
        ):
            character = plain if self.ascii_only else chr(BLANK_BRAILLE | bits)
            self.sketch.write(_MARGIN + 1 + column, 2 + row, character, ink)
        for column in set(across[down < 0].astype(int).tolist()):  # it runs on above the frame
            self.sketch.write(_MARGIN + 1 + column, 1, "^", ink)

    def key(self) -> None:
        entries = []
        for curve in sorted(self.curves, key=lambda each: each.stroke != "solid"):
            if curve.stroke == "marks":
                entries.append((f"{curve.marker} {curve.label}".strip(), Ink.BRIGHT))
            elif curve.label:
                ink, _, sample, plain = _STROKES[curve.stroke]
                entries.append((f"{plain * 2 if self.ascii_only else sample} {curve.label}", ink))
        column = max(0, min(_MARGIN, self.sketch.width - sum(len(t) + 2 for t, _ in entries)))
        for text, ink in entries:
            if column + len(text) <= self.sketch.width:
                self.sketch.write(column, 0, text, ink)
            column += len(text) + 2


def draw_chart(
    chart: Chart, width: int, height: int, view: View | None = None, *, ascii_only: bool = False
) -> Sketch:
    if width < _MARGIN + 8 or height < 6:
        return Sketch(width, height)
    plot = _Plot(chart, width, height, view or View(), ascii_only)
    plot.frame()
    for curve in plot.curves:
        (plot.marks if curve.stroke == "marks" or len(curve.x) == 1 else plot.line)(curve)
    plot.key()
    return plot.sketch
