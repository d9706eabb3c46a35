"""A Chart drawn in character cells."""

from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_tui.render.axes import Axis, Scale, fitted_scale
from unipol_tui.render.chart import Chart, Curve, Shading
from unipol_tui.render.sketch import BLANK_BRAILLE, DOTS_ACROSS, Ink, Sketch, trace


class _Stroke(NamedTuple):
    """`dash` is (dots drawn, dots in a period), and `sample` stands for the line in the key."""

    ink: Ink
    dash: tuple[int, int]
    sample: str
    ascii_character: str


_STROKES = {
    "solid": _Stroke(Ink.PLAIN, (1, 1), "⠒⠒", "*"),
    "dashed": _Stroke(Ink.SECOND, (1, 2), "⠂⠂", "."),
    "level": _Stroke(Ink.WARNING, (2, 4), "⠒ ⠒", "-"),
}
_SHADE, _ASCII_SHADE = "░", ":"
_LEAST_MARGIN = 6
_LEAST_WIDTH = 15
_FRAME_ROWS = 3  # its top and bottom, and the numbers under it
_LEAST_ROWS = 2  # inside the frame
_ROOMY_ROWS = 7  # the key's further lines, and the name of the x axis, must leave this many
_ZOOM_STEP = 1.25
_MOST_ZOOM = 1e4

_KeyLine = list[tuple[str, Ink]]


class View(NamedTuple):
    """The part on show: its centre and its size, as shares of the whole plot."""

    x: float = 0.5
    y: float = 0.5
    size: float = 1.0

    def zoomed(self, steps: int) -> "View":
        return self._replace(size=min(max(self.size / _ZOOM_STEP**steps, 1 / _MOST_ZOOM), 8))

    def panned(self, right: int, up: int) -> "View":
        return self._replace(x=self.x + right * self.size / 8, y=self.y + up * self.size / 8)


def _span(arrays: list[Floats]) -> tuple[float, float]:
    """The least and greatest finite value, moved apart if they are the same."""
    values = np.concatenate(arrays)
    finite = values[np.isfinite(values)]
    if not finite.size:
        return 0.0, 1.0
    low, high = float(finite.min()), float(finite.max())
    if high - low <= 1e-6 * (1 + abs(high)):
        spare = max(1, abs(high) / 1000)
        return low - spare, high + spare
    return low, high


def _part(span: tuple[float, float], centre: float, size: float) -> tuple[float, float]:
    low, high = span
    return low + (centre - size / 2) * (high - low), low + (centre + size / 2) * (high - low)


def _is_marks(curve: Curve) -> bool:
    return curve.stroke == "marks" or len(curve.x) == 1


def _marker(curve: Curve) -> str:
    return curve.marker or "●"


def _key_lines(chart: Chart, width: int, ascii_only: bool) -> list[_KeyLine]:
    """A sample and a name for each line, band and mark, in as many lines as the width needs."""
    entries = []
    for curve in sorted(chart.curves, key=lambda each: each.stroke != "solid"):
        if _is_marks(curve):
            entries.append((f"{_marker(curve)} {curve.label}".strip(), Ink.BRIGHT))
        elif curve.label:
            stroke = _STROKES[curve.stroke]
            sample = stroke.ascii_character * 2 if ascii_only else stroke.sample
            entries.append((f"{sample} {curve.label}", stroke.ink))
    for band in chart.bands:
        sample = _ASCII_SHADE * 2 if ascii_only else _SHADE * 2
        entries.append((f"{sample} {band.label}", Ink.FAINT))
    lines: list[_KeyLine] = [[]]
    for text, ink in dict.fromkeys(entries):
        used = sum(len(each) + 2 for each, _ in lines[-1])
        if lines[-1] and 1 + used + len(text) > width:
            lines.append([])
        lines[-1].append((text, ink))
    return lines


def _y_scale(chart: Chart, rows: int, view: View) -> tuple[Axis, Scale]:
    axis = Axis(chart.knee)
    values = [curve.y for curve in chart.curves]
    values += [edge for band in chart.bands for edge in (band.low, band.high)]
    if chart.y_range:
        values = [np.array(chart.y_range)]
    low, high = _span([axis.place(each) for each in values])
    if view != View():
        whole = fitted_scale(axis, low, high, rows, across=False)
        low, high = _part(whole.span, view.y, view.size)
    if axis.knee and high - low < 2:  # so little of it that a compressed axis would have no ticks
        low, high = _span([axis.value(np.array([low, high]))])
        axis = Axis()
    return axis, fitted_scale(axis, low, high, rows, across=False)


class _Plot:
    """The frame, and what is drawn in it. Its inside starts at column `left` and row `top`."""

    def __init__(
        self, sketch: Sketch, chart: Chart, top: int, rows: int, view: View, ascii_only: bool
    ) -> None:
        self.sketch, self.ascii_only = sketch, ascii_only
        self.top, self.rows = top, rows
        self.axis, self.y_scale = _y_scale(chart, rows, view)
        margin = max([_LEAST_MARGIN, *map(len, self.y_scale.ticks.values())])
        self.left = margin + 1
        self.columns = max(2, sketch.width - margin - 2)
        x_span = _span([curve.x for curve in chart.curves] + [band.x for band in chart.bands])
        low, high = _part(x_span, view.x, view.size)
        self.x_scale = fitted_scale(Axis(), low, high, self.columns, across=True)

    def down(self, y: Floats) -> Floats:
        """How many rows each value is below the frame's top."""
        return self.rows - self.y_scale.position(self.axis.place(y))

    def frame(self) -> None:
        sketch, edge, bottom = self.sketch, self.left - 1, self.top + self.rows
        sketch.write(edge, self.top - 1, f"┌{'─' * self.columns}┐", Ink.FAINT)
        sketch.write(edge, bottom, f"└{'─' * self.columns}┘", Ink.FAINT)
        for row in range(self.top, bottom):
            sketch.write(edge, row, "┊" if self.axis.knee else "│", Ink.FAINT)
            sketch.write(self.left + self.columns, row, "│", Ink.FAINT)
        for cell, label in self.y_scale.ticks.items():
            sketch.write(edge - len(label), bottom - 1 - cell, label)
            sketch.write(edge, bottom - 1 - cell, "┤", Ink.FAINT)
        for cell, label in self.x_scale.ticks.items():
            column = self.left + cell
            sketch.write(column, bottom, "┬", Ink.FAINT)
            sketch.write(
                min(column - len(label) // 2, sketch.width - len(label)), bottom + 1, label
            )

    def name_y_axis(self, unit: str) -> None:
        """Above its numbers. This comes last, since a line that runs off the top marks that row."""
        edge = self.left - 1
        self.sketch.write(max(0, edge - len(unit)), self.top - 1, unit)
        if self.axis.knee:
            self.sketch.write(max(self.left, len(unit)), self.top - 1, " log scale ", Ink.BRIGHT)

    def band(self, band: Shading) -> None:
        """Shade each cell whose middle lies between the band's edges."""
        order = np.argsort(band.x)
        middles = np.linspace(*self.x_scale.span, self.columns)
        tops, bottoms = (
            self.down(np.interp(middles, band.x[order], edge[order], left=np.nan, right=np.nan))
            for edge in (band.high, band.low)
        )
        row_middles = np.arange(self.rows)[:, None] + 0.5
        rows, columns = np.nonzero((tops <= row_middles) & (row_middles <= bottoms))
        shade = _ASCII_SHADE if self.ascii_only else _SHADE
        for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
            self.sketch.write(self.left + column, self.top + row, shade, Ink.FAINT)

    def marks(self, curve: Curve) -> None:
        for across, down in zip(self.x_scale.position(curve.x), self.down(curve.y), strict=True):
            if 0 <= across < self.columns and 0 <= down < self.rows:
                column, row = self.left + int(across), self.top + int(down)
                self.sketch.write(column, row, _marker(curve), Ink.BRIGHT)

    def line(self, curve: Curve) -> None:
        order = np.argsort(curve.x)
        x = self.x_scale.position(curve.x[order])
        y = np.nan_to_num(self.down(curve.y[order]), nan=-1e12, neginf=-1e12, posinf=1e12)
        # A sample in every dot column lets far-off values be clipped without bending the line.
        samples = (np.arange(self.columns * DOTS_ACROSS) + 0.5) / DOTS_ACROSS
        across = np.append(x, samples[(x[0] <= samples) & (samples <= x[-1])])
        across = np.sort(across[(across >= 0) & (across < self.columns)])
        down = np.interp(across, x, y).clip(-1, self.rows + 1)
        stroke = _STROKES[curve.stroke]
        for column, row, bits in trace(across, down, self.columns, self.rows, stroke.dash):
            character = stroke.ascii_character if self.ascii_only else chr(BLANK_BRAILLE | bits)
            self.sketch.write(self.left + column, self.top + row, character, stroke.ink)
        for column in set(across[down < 0].astype(int).tolist()):  # it runs on above the frame
            self.sketch.write(self.left + column, self.top - 1, "^", stroke.ink)


def draw_chart(
    chart: Chart, width: int, height: int, view: View | None = None, *, ascii_only: bool = False
) -> Sketch:
    """The key, and under it the plot. A size that is too small for them is left blank."""
    sketch = Sketch(width, height)
    rows = height - 1 - _FRAME_ROWS
    if width < _LEAST_WIDTH or rows < _LEAST_ROWS:
        return sketch
    key_lines = _key_lines(chart, width, ascii_only)[: 1 + max(0, rows - _ROOMY_ROWS)]
    rows -= len(key_lines) - 1
    names_x_axis = bool(chart.x_label) and rows > _ROOMY_ROWS
    if names_x_axis:
        rows -= 1

    plot = _Plot(sketch, chart, len(key_lines) + 1, rows, view or View(), ascii_only)
    plot.frame()
    for band in chart.bands:
        plot.band(band)
    for curve in chart.curves:
        if _is_marks(curve):
            plot.marks(curve)
        elif len(curve.x):
            plot.line(curve)
    plot.name_y_axis(chart.y_label)
    if names_x_axis:
        column = plot.left + (plot.columns - len(chart.x_label)) // 2
        sketch.write(max(0, min(column, width - len(chart.x_label))), height - 1, chart.x_label)
    for row, entries in enumerate(key_lines):
        column = 1
        for text, ink in entries:
            sketch.write(column, row, text, ink)
            column += len(text) + 2
    return sketch
