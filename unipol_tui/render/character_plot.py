"""A Chart drawn in character cells, with its key, and a view that can zoom and pan."""

from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_tui.render.axes import Axis, Scale, fitted_scale
from unipol_tui.render.chart import Chart, Curve, Shading
from unipol_tui.render.sketch import (
    BLANK_BRAILLE,
    DOTS_ACROSS,
    DOTTED,
    SOLID,
    Dash,
    Ink,
    Sketch,
    braille_cells,
)

_LEAST_MARGIN = 6  # columns, for the numbers of the y axis
_LEAST_WIDTH = 15
_FRAME_ROWS = 3  # its top and bottom, and the numbers under it
_LEAST_ROWS = 2  # inside the frame
_ROOMY_ROWS = 7  # the key's further lines, and the name of the x axis, must leave this many
_KEY_GAP = 2
_FAR_OFF_ROWS = 1e12  # stands in for a value that is not finite

_ZOOM_STEP = 1.25
_SMALLEST_VIEW = 1e-4
_LARGEST_VIEW = 8
_PANS_ACROSS_A_VIEW = 8

_SHADE = "░"
_ASCII_SHADE = ":"
_USUAL_MARKER = "●"

_KeyEntry = tuple[str, Ink]


class _Stroke(NamedTuple):
    """The way that one kind of line is drawn. `sample` stands for the line in the key."""

    ink: Ink
    dash: Dash
    sample: str
    ascii_character: str


_STROKES = {
    "solid": _Stroke(Ink.PLAIN, SOLID, "⠒⠒", "*"),
    "dashed": _Stroke(Ink.SECOND, DOTTED, "⠂⠂", "."),
    "level": _Stroke(Ink.WARNING, (2, 4), "⠒ ⠒", "-"),
}


class View(NamedTuple):
    """The part of a plot that is on show: its centre and its size, as shares of the whole."""

    x: float = 0.5
    y: float = 0.5
    size: float = 1.0

    def zoomed(self, steps: int) -> "View":
        """Return the view so many steps closer, or further away if `steps` is negative."""
        size = self.size / _ZOOM_STEP**steps
        return self._replace(size=min(max(size, _SMALLEST_VIEW), _LARGEST_VIEW))

    def panned(self, right: int, up: int) -> "View":
        """Return the view moved by so many steps."""
        x = self.x + right * self.size / _PANS_ACROSS_A_VIEW
        y = self.y + up * self.size / _PANS_ACROSS_A_VIEW
        return self._replace(x=x, y=y)


def _span(arrays: list[Floats]) -> tuple[float, float]:
    """Return the least and greatest finite value, moved apart if they are the same."""
    values = np.concatenate(arrays)
    finite = values[np.isfinite(values)]
    if not finite.size:
        return 0.0, 1.0
    low = float(finite.min())
    high = float(finite.max())
    if high - low <= 1e-6 * (1 + abs(high)):
        spare = max(1, abs(high) / 1000)
        return low - spare, high + spare
    return low, high


def _part_on_show(span: tuple[float, float], centre: float, size: float) -> tuple[float, float]:
    """Return the ends of the part of a span that has this centre and size, as shares of it."""
    low, high = span
    whole = high - low
    return low + (centre - size / 2) * whole, low + (centre + size / 2) * whole


def _y_scale(chart: Chart, rows: int, view: View) -> tuple[Axis, Scale]:
    """Return the y axis, and its scale for the part that is on show."""
    axis = Axis(chart.knee)
    values = [curve.y for curve in chart.curves]
    for band in chart.bands:
        values += [band.low, band.high]
    if chart.y_range:
        values = [np.array(chart.y_range)]
    low, high = _span([axis.place(each) for each in values])
    if view != View():
        whole = fitted_scale(axis, low, high, rows, across=False)
        low, high = _part_on_show(whole.span, view.y, view.size)
    if axis.knee and high - low < 2:  # so little of it that a compressed axis would have no ticks
        low, high = _span([axis.value(np.array([low, high]))])
        axis = Axis()
    return axis, fitted_scale(axis, low, high, rows, across=False)


def _marker(curve: Curve) -> str:
    return curve.marker or _USUAL_MARKER


def _key_entries(chart: Chart, ascii_only: bool) -> list[_KeyEntry]:
    """Return a sample and a name for each line, mark and band, each once."""
    entries = []
    for curve in chart.curves_in_key_order:
        if curve.is_marks:
            entries.append((f"{_marker(curve)} {curve.label}".strip(), Ink.BRIGHT))
        elif curve.label:
            stroke = _STROKES[curve.stroke]
            sample = stroke.ascii_character * 2 if ascii_only else stroke.sample
            entries.append((f"{sample} {curve.label}", stroke.ink))
    shade = _ASCII_SHADE if ascii_only else _SHADE
    for band in chart.bands:
        entries.append((f"{shade * 2} {band.label}", Ink.FAINT))
    return list(dict.fromkeys(entries))


def _key_lines(entries: list[_KeyEntry], width: int) -> list[list[_KeyEntry]]:
    """Return the key's entries in as many lines as the width needs."""
    lines: list[list[_KeyEntry]] = [[]]
    for text, ink in entries:
        used = sum(len(each) + _KEY_GAP for each, _ in lines[-1])
        if lines[-1] and 1 + used + len(text) > width:
            lines.append([])
        lines[-1].append((text, ink))
    return lines


def _write_key(sketch: Sketch, lines: list[list[_KeyEntry]]) -> None:
    for row, entries in enumerate(lines):
        column = 1
        for text, ink in entries:
            sketch.write(column, row, text, ink)
            column += len(text) + _KEY_GAP


class _Plot:
    """A frame on a sketch, and its contents. Its inside starts at column `left` and row `top`."""

    def __init__(
        self, sketch: Sketch, chart: Chart, top: int, rows: int, view: View, ascii_only: bool
    ) -> None:
        self.sketch = sketch
        self.ascii_only = ascii_only
        self.top = top
        self.rows = rows
        self.y_axis, self.y_scale = _y_scale(chart, rows, view)
        margin = max([_LEAST_MARGIN, *map(len, self.y_scale.ticks.values())])
        self.left = margin + 1
        self.columns = max(2, sketch.width - margin - 2)
        x_span = _span([curve.x for curve in chart.curves] + [band.x for band in chart.bands])
        low, high = _part_on_show(x_span, view.x, view.size)
        self.x_scale = fitted_scale(Axis(), low, high, self.columns, across=True)

    def rows_down(self, y: Floats) -> Floats:
        """Return how many rows each value is below the frame's top."""
        return self.rows - self.y_scale.position(self.y_axis.place(y))

    def draw_frame(self) -> None:
        """Draw the four sides, with their ticks and numbers."""
        sketch = self.sketch
        edge = self.left - 1
        bottom = self.top + self.rows
        sketch.write(edge, self.top - 1, f"┌{'─' * self.columns}┐", Ink.FAINT)
        sketch.write(edge, bottom, f"└{'─' * self.columns}┘", Ink.FAINT)
        for row in range(self.top, bottom):
            sketch.write(edge, row, "┊" if self.y_axis.knee else "│", Ink.FAINT)
            sketch.write(self.left + self.columns, row, "│", Ink.FAINT)
        for cell, label in self.y_scale.ticks.items():
            row = bottom - 1 - cell
            sketch.write(edge - len(label), row, label)
            sketch.write(edge, row, "┤", Ink.FAINT)
        for cell, label in self.x_scale.ticks.items():
            column = self.left + cell
            sketch.write(column, bottom, "┬", Ink.FAINT)
            label_column = min(column - len(label) // 2, sketch.width - len(label))
            sketch.write(label_column, bottom + 1, label)

    def draw_band(self, band: Shading) -> None:
        """Shade each cell whose middle lies between the band's edges."""
        order = np.argsort(band.x)
        column_middles = np.linspace(*self.x_scale.span, self.columns)

        def rows_of(edge: Floats) -> Floats:
            y = np.interp(column_middles, band.x[order], edge[order], left=np.nan, right=np.nan)
            return self.rows_down(y)

        row_middles = np.arange(self.rows)[:, None] + 0.5
        is_shaded = (rows_of(band.high) <= row_middles) & (row_middles <= rows_of(band.low))
        shade = _ASCII_SHADE if self.ascii_only else _SHADE
        for row, column in np.argwhere(is_shaded).tolist():
            self.sketch.write(self.left + column, self.top + row, shade, Ink.FAINT)

    def draw_marks(self, curve: Curve) -> None:
        """Draw the curve's marker at each of its points that is inside the frame."""
        points = zip(self.x_scale.position(curve.x), self.rows_down(curve.y), strict=True)
        for across, down in points:
            if 0 <= across < self.columns and 0 <= down < self.rows:
                column = self.left + int(across)
                row = self.top + int(down)
                self.sketch.write(column, row, _marker(curve), Ink.BRIGHT)

    def draw_line(self, curve: Curve) -> None:
        """Draw the curve as a line, with a "^" on the frame wherever it runs on above."""
        order = np.argsort(curve.x)
        x = self.x_scale.position(curve.x[order])
        y = self.rows_down(curve.y[order])
        y = np.nan_to_num(y, nan=-_FAR_OFF_ROWS, neginf=-_FAR_OFF_ROWS, posinf=_FAR_OFF_ROWS)
        # A sample in every dot column lets far-off values be clipped without bending the line.
        samples = (np.arange(self.columns * DOTS_ACROSS) + 0.5) / DOTS_ACROSS
        across = np.append(x, samples[(x[0] <= samples) & (samples <= x[-1])])
        across = np.sort(across[(across >= 0) & (across < self.columns)])
        down = np.interp(across, x, y).clip(-1, self.rows + 1)

        stroke = _STROKES[curve.stroke]
        for column, row, bits in braille_cells(across, down, self.columns, self.rows, stroke.dash):
            character = stroke.ascii_character if self.ascii_only else chr(BLANK_BRAILLE | bits)
            self.sketch.write(self.left + column, self.top + row, character, stroke.ink)
        for column in set(across[down < 0].astype(int).tolist()):
            self.sketch.write(self.left + column, self.top - 1, "^", stroke.ink)

    def name_y_axis(self, name: str) -> None:
        """Write the name above the axis's numbers, and say there if the axis is compressed."""
        edge = self.left - 1
        row = self.top - 1
        self.sketch.write(max(0, edge - len(name)), row, name)
        if self.y_axis.knee:
            self.sketch.write(max(self.left, len(name)), row, " log scale ", Ink.BRIGHT)

    def name_x_axis(self, name: str) -> None:
        """Write the name in the sketch's last row, under the middle of the frame."""
        column = self.left + (self.columns - len(name)) // 2
        column = max(0, min(column, self.sketch.width - len(name)))
        self.sketch.write(column, self.sketch.height - 1, name)


def draw_chart(
    chart: Chart, width: int, height: int, view: View | None = None, *, ascii_only: bool = False
) -> Sketch:
    """Return the chart's key, and under it the plot. A size that is too small is left blank."""
    sketch = Sketch(width, height)
    rows = height - 1 - _FRAME_ROWS  # the key always has one line
    if width < _LEAST_WIDTH or rows < _LEAST_ROWS:
        return sketch
    most_key_lines = 1 + max(0, rows - _ROOMY_ROWS)
    key_lines = _key_lines(_key_entries(chart, ascii_only), width)[:most_key_lines]
    rows -= len(key_lines) - 1
    names_x_axis = bool(chart.x_label) and rows > _ROOMY_ROWS
    if names_x_axis:
        rows -= 1

    plot = _Plot(sketch, chart, len(key_lines) + 1, rows, view or View(), ascii_only)
    plot.draw_frame()
    for band in chart.bands:
        plot.draw_band(band)
    for curve in chart.curves:
        if curve.is_marks:
            plot.draw_marks(curve)
        elif len(curve.x):
            plot.draw_line(curve)
    # The name comes after the lines, since one that runs off the top marks the name's row.
    plot.name_y_axis(chart.y_label)
    if names_x_axis:
        plot.name_x_axis(chart.x_label)
    _write_key(sketch, key_lines)
    return sketch
