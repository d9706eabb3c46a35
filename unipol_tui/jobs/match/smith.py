"""The Smith chart of the load and the unit's input, from one sideband to the other.

`draw_smith` sketches it for the screen, and `draw_page_smith` draws it for the printed page. A
point of the chart is a reflection coefficient, (z - 1) / (z + 1), where z is the impedance over
the reference resistance.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.network.job import Job
from unipol_engine.network.vswr_band import EDGE_VSWR
from unipol_tui.render.drawing import GRID, SMALL_FONT_PT, Canvas, Style
from unipol_tui.render.sketch import SOLID, Dash, Ink, Sketch
from unipol_tui.results.derived import Derived

_POINTS = 41
_CARRIER_INDEX = _POINTS // 2
# The resistances and reactances of a full grid, over the reference.
_FULL_GRID = (0.2, 0.5, 1, 2, 5)

# On the screen.
_KEY_WIDTH = 21
_KEY_ROWS = 4
_LEAST_ROWS = 3
_FULL_GRID_RADIUS_ROWS = 12
_LABELLED_GRID_RADIUS_ROWS = 7
_CIRCLE = np.exp(2j * np.pi * np.linspace(0, 1, 361))
_SPARSE_DOTS = (1, 3)
_MAGNIFIED_RIMS_VSWR = (1.1, 1.25, 1.5, 2, 3, 5, 10)
_MAGNIFIED_ROOM = 1.15

# On the page, where a point is x + jy in millimetres.
_HEIGHT_MM = 61
_CENTRE = 33 + 31j
_RADIUS_MM = 26.5
_LETTER_MM = 2.8
_GRID_LABEL: Style = {"fontsize": 6, "color": "0.3"}
_CLEARING: Style = {"facecolor": "white", "edgecolor": "none", "pad": 0.4}

_KeyLine = tuple[str, Ink]


class SmithTraces(NamedTuple):
    """What a Smith chart shows. Each trace runs up in frequency, with the carrier in its middle."""

    load: Complexes
    input: Complexes
    reference_ohms: float
    limit_vswr: float


def marked_vswr(job: Job) -> float:
    """Return the VSWR that a plot or a Smith chart draws as the limit."""
    return job.vswr_limit if job.is_am else EDGE_VSWR


def _reflection(normalised: Complexes | complex) -> Complexes:
    """Return the reflection coefficient of impedances that are given over the reference."""
    return np.asarray((normalised - 1) / (normalised + 1))


def _reflection_size(vswr: float) -> float:
    return (vswr - 1) / (vswr + 1)


def smith_traces(derived: Derived) -> SmithTraces:
    """Return the load and the unit's input as reflection coefficients."""
    job = derived.match.job
    khz = np.linspace(job.load.low_khz, job.load.high_khz, _POINTS)
    load_ohms = job.sweep.impedance_at(khz)
    input_ohms = derived.match.network.input_impedance(khz, load_ohms, job.losses)
    return SmithTraces(
        load=_reflection(load_ohms / job.resistance_ohms),
        input=_reflection(input_ohms / job.resistance_ohms),
        reference_ohms=job.resistance_ohms,
        limit_vswr=marked_vswr(job),
    )


class _Disc(NamedTuple):
    """The chart's place on a sketch. A cell is twice as high as it is wide.

    `rim` is the size of the reflection at its edge, which is less than 1 if it is magnified.
    """

    centre_column: float
    centre_row: float
    radius_rows: float
    rim: float

    def cells(self, points: Complexes) -> tuple[Floats, Floats]:
        """Return the columns and the rows of these points."""
        scaled = points * self.radius_rows / self.rim
        return self.centre_column + 2 * scaled.real, self.centre_row - scaled.imag

    def draw(self, sketch: Sketch, points: Complexes, ink: Ink, dash: Dash = SOLID) -> None:
        """Draw the stretches of a line that are within the rim."""
        inside = np.flatnonzero(abs(points) <= self.rim * 1.001)
        breaks = np.flatnonzero(np.diff(inside) > 1) + 1
        for stretch in np.split(inside, breaks):
            sketch.line(*self.cells(points[stretch]), ink, dash)

    def draw_trace(self, sketch: Sketch, trace: Complexes, letters: str, ink: Ink) -> None:
        """Draw a trace, with three letters for its low end, the carrier and its high end.

        A letter that would hide another moves one cell aside.
        """
        self.draw(sketch, trace, ink)
        low_letter, carrier_letter, high_letter = list(letters)
        columns, rows = self.cells(trace)
        taken: set[tuple[int, int]] = set()
        for index, letter in ((_CARRIER_INDEX, carrier_letter), (-1, high_letter), (0, low_letter)):
            column = int(columns[index])
            row = int(rows[index])
            away = 1 if columns[index] >= columns[_CARRIER_INDEX] else -1
            choices = (column, column + away, column - away)
            free_column = next(each for each in choices if (each, row) not in taken)
            taken.add((free_column, row))
            if abs(trace[index]) <= self.rim:
                sketch.write(free_column, row, letter, ink)


def _grid_values(disc: _Disc) -> tuple[list[float], list[float]]:
    """Return the resistances and reactances, over the reference, that the disc has room for."""
    if disc.rim < 1:
        reflections = (-disc.rim / 2, 0, disc.rim / 2)
        return [(1 + each) / (1 - each) for each in reflections], [disc.rim]
    if disc.radius_rows > _FULL_GRID_RADIUS_ROWS:
        return list(_FULL_GRID), list(_FULL_GRID)
    if disc.radius_rows > _LABELLED_GRID_RADIUS_ROWS:
        return [1 / 3, 1, 3], [0.5, 1, 2]
    return [1 / 3, 1, 3], [1]


@lru_cache(maxsize=8)
def _grid_sketch(width: int, height: int, disc: _Disc, reference_ohms: float) -> Sketch:
    """Return the empty chart. It is cached, so draw on a copy."""
    resistances, reactances = _grid_values(disc)
    upward = np.append(0, np.geomspace(1e-3, 200, 2000))
    both_ways = np.concatenate([-upward[::-1], upward])
    lines = [resistance + 1j * both_ways for resistance in resistances]
    for reactance in reactances:
        lines += [upward + 1j * reactance, upward - 1j * reactance]
    lines.append(upward + 0j)

    sketch = Sketch(width, height)
    for line in lines:
        disc.draw(sketch, _reflection(line), Ink.FAINT)
    disc.draw(sketch, disc.rim * _CIRCLE, Ink.PLAIN)
    for resistance in resistances:
        if resistance != 1 and disc.radius_rows > _LABELLED_GRID_RADIUS_ROWS:
            column, row = disc.cells(_reflection(resistance + 0j))
            ohms = resistance * reference_ohms
            label = f"{ohms:.3g}" if disc.rim < 1 else f"{ohms:.0f}"
            sketch.centre(int(column), int(row), label, Ink.FAINT)
    return sketch


def _magnified_rim_vswr(derived: Derived) -> float | None:
    """Return the least round VSWR that encloses the input, or None if only the whole chart does."""
    response = derived.match.figures.response
    needed = 1 + _MAGNIFIED_ROOM * (max(response.worst_vswr, response.carrier_vswr) - 1)
    for vswr in _MAGNIFIED_RIMS_VSWR:
        if vswr >= needed:
            return vswr
    return None


def _frequency_key(job: Job) -> list[_KeyLine]:
    return [
        (f"L {job.load.low_khz:g} kHz, low", Ink.PLAIN),
        (f"C {job.carrier_khz:g} kHz, carrier", Ink.PLAIN),
        (f"H {job.load.high_khz:g} kHz, high", Ink.PLAIN),
    ]


def _write_key(sketch: Sketch, column: int, first_row: int, lines: list[_KeyLine]) -> None:
    for row, (text, ink) in enumerate(lines, first_row):
        sketch.write(column, row, text, ink)


def draw_smith(derived: Derived, width: int, height: int, *, magnified: bool = False) -> Sketch:
    """Return the chart in characters, with its key beside or under it.

    The whole chart shows the load and the input. A `magnified` one shows only the input, with the
    limit of its VSWR.
    """
    traces = smith_traces(derived)
    rim_vswr = _magnified_rim_vswr(derived) if magnified else None
    rim = _reflection_size(rim_vswr) if rim_vswr else 1.0

    rows_beside_key = min(height, (width - _KEY_WIDTH) // 2)
    rows_above_key = min(height - _KEY_ROWS, width // 2)
    is_key_beside = rows_beside_key >= rows_above_key
    rows = max(rows_beside_key, rows_above_key)
    if rows < _LEAST_ROWS:
        return Sketch(width, height)
    used_columns = 2 * rows
    if is_key_beside:
        used_columns += _KEY_WIDTH
    left = (width - used_columns) // 2
    # The fractions keep the centre off a cell's edge, and the rim inside the outermost dots.
    disc = _Disc(left + rows + 0.01, rows / 2 + 0.01, rows / 2 - 0.14, rim)
    sketch = _grid_sketch(width, height, disc, traces.reference_ohms).copy()

    key = [("L C H: with network", Ink.BRIGHT)]
    if magnified:
        limit = _reflection_size(traces.limit_vswr)
        disc.draw(sketch, limit * _CIRCLE, Ink.WARNING, _SPARSE_DOTS)
        key.append((f"rim: VSWR {rim_vswr or 'infinite'}", Ink.PLAIN))
        if limit < rim:
            key.append((f"dots: VSWR {traces.limit_vswr:g}", Ink.WARNING))
    else:
        disc.draw_trace(sketch, traces.load, "lch", Ink.SECOND)
        key.append(("l c h: load alone", Ink.SECOND))
    disc.draw_trace(sketch, traces.input, "LCH", Ink.BRIGHT)
    key.append((f"centre: {traces.reference_ohms:g} ohms", Ink.PLAIN))

    frequencies = _frequency_key(derived.match.job)
    if is_key_beside:
        lines = [*key, ("", Ink.PLAIN), *frequencies]
        _write_key(sketch, left + 2 * rows + 2, rows // 2 - _KEY_ROWS, lines)
    else:
        key_columns = _KEY_WIDTH - 1
        _write_key(sketch, max(0, width // 2 - key_columns), rows, key)
        _write_key(sketch, max(key_columns, width // 2 + 1), rows, frequencies)
    return sketch


def _on_page(reflections: Complexes) -> Complexes:
    return _CENTRE + _RADIUS_MM * reflections


def _draw_page_grid(canvas: Canvas, reference_ohms: float) -> None:
    """Draw the circles of resistance and the arcs of reactance, labelled in ohms."""
    resistances = np.tan(np.linspace(0, np.pi / 2, 60))  # from zero to all but infinite
    canvas.line([_CENTRE - _RADIUS_MM, _CENTRE + _RADIUS_MM], **GRID)
    for value in _FULL_GRID:
        ohms = f"{value * reference_ohms:g}"
        canvas.circle(_CENTRE + _RADIUS_MM * value / (1 + value), _RADIUS_MM / (1 + value), **GRID)
        if value != 1:
            under_axis = complex(_on_page(_reflection(value))) - 1.6j
            canvas.write(under_axis, ohms, **_GRID_LABEL, bbox=_CLEARING, zorder=1.9)
        for sign, prefix in ((1, "+j"), (-1, "−j")):
            reactance = 1j * sign * value
            canvas.line(_on_page(_reflection(resistances + reactance)), zorder=1, **GRID)
            # A label is wider than it is high, so it stands further out at the sides.
            outward = complex(_reflection(reactance))
            beyond_rim = _CENTRE + outward * (_RADIUS_MM + 1.6) + 2.6 * outward.real
            canvas.write(beyond_rim, prefix + ohms, **_GRID_LABEL)
    canvas.circle(_CENTRE, _RADIUS_MM, linewidth=0.7)


def _letter_places(points: Complexes) -> Complexes:
    """Return a place beyond each end of a trace. They stay apart if the trace doubles back."""
    ends = points[[0, -1]]
    headings = np.angle(ends - points[[3, -4]])
    places = ends + _LETTER_MM * np.exp(1j * headings)
    apart = places[1] - places[0]
    if abs(apart) < _LETTER_MM:
        places = places.mean() + np.array([-0.5, 0.5]) * _LETTER_MM * np.exp(1j * np.angle(apart))
    return np.asarray(places)


def _draw_page_trace(canvas: Canvas, trace: Complexes, label: str, marker: str, fill: str) -> None:
    """Draw a trace with a mark at the carrier, and L and H at its low and high ends."""
    points = _on_page(trace)
    canvas.line(
        points,
        label=label,
        markeredgewidth=0.7,
        marker=marker,
        markersize=3,
        markerfacecolor=fill,
        markevery=[_CARRIER_INDEX],
    )
    for letter, at in zip("LH", _letter_places(points), strict=True):
        canvas.write(at, letter, fontsize=7, fontweight="bold", bbox=_CLEARING, zorder=1.95)


def draw_page_smith(traces: SmithTraces) -> Canvas:
    """Return the whole chart for the page, with both traces and the circle of the VSWR's limit."""
    canvas = Canvas(_HEIGHT_MM)
    _draw_page_grid(canvas, traces.reference_ohms)
    limit_mm = _RADIUS_MM * (traces.limit_vswr - 1) / (traces.limit_vswr + 1)
    limit = _CENTRE + limit_mm * np.exp(2j * np.pi * np.linspace(0, 1, 61))
    canvas.line(limit, label=f"VSWR {traces.limit_vswr:g}", linewidth=0.6, linestyle=(0, (2, 1.5)))
    _draw_page_trace(canvas, traces.load, "load", marker="s", fill="white")
    _draw_page_trace(canvas, traces.input, "input", marker="o", fill="black")
    canvas.figure.legend(
        loc="lower right", frameon=False, fontsize=SMALL_FONT_PT, borderaxespad=0, handlelength=1.6
    )
    return canvas
