"""The Match step's plots: VSWR by frequency, and the Smith chart."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.network.bandwidth import EDGE_VSWR
from unipol_engine.network.job import Job
from unipol_tui.jobs.match.network import vswr_across
from unipol_tui.jobs.shared import marks_of
from unipol_tui.render.chart import Chart, Curve, reflection, vswr_chart
from unipol_tui.render.sketch import Ink, Sketch
from unipol_tui.results import loads
from unipol_tui.results.derived import Derived


def marked_vswr(job: Job) -> float:
    """The limit that a plot or a Smith chart draws."""
    return job.vswr_limit if job.is_am else EDGE_VSWR


def channel_chart(derived: Derived) -> Chart:
    job, response = derived.match.job, derived.match.figures.response
    half_width_khz = loads.channel_half_width_khz(job.offset_khz)
    marks = marks_of("carrier", "●", [(job.carrier_khz, response.carrier_vswr)])
    if job.is_am:
        sidebands = [(job.load.low_khz, response.low.vswr), (job.load.high_khz, response.high.vswr)]
        marks = marks_of("the two sidebands", "●", sidebands)
    elif band := derived.match.figures.bandwidth:
        half_width_khz = max(0.75 * band.width_khz, 1)
    low_khz, high_khz = np.clip(
        job.carrier_khz + np.array([-1, 1]) * half_width_khz, *job.sweep.frequencies_khz[[0, -1]]
    )
    khz = np.sort(np.append(np.linspace(low_khz, high_khz, 80), job.carrier_khz))
    curve = Curve(
        "at the unit's input", khz, vswr_across(derived.match.network, job.sweep, khz, job.losses)
    )
    return vswr_chart("VSWR by kHz", khz, (curve, *marks), marked_vswr(job))


_KEY_WIDTH = 21
_KEY_ROWS = 4
_CIRCLE = np.exp(2j * np.pi * np.linspace(0, 1, 361))
_MAGNIFIED_RIMS_VSWR = (1.1, 1.25, 1.5, 2, 3, 5, 10)


class _Frame(NamedTuple):
    """A cell is twice as high as it is wide, so a round chart has two columns to a row."""

    column: float
    row: float
    radius_rows: float
    rim: float

    def cells(self, reflections: Complexes) -> tuple[Floats, Floats]:
        scaled = reflections * self.radius_rows / self.rim
        return self.column + 2 * scaled.real, self.row - scaled.imag

    def draw(self, sketch: Sketch, points: Complexes, ink: Ink, dash: tuple[int, int]) -> None:
        """The parts of a line that are within the rim."""
        inside = np.flatnonzero(abs(points) <= self.rim * 1.001)
        for part in np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1):
            sketch.line(*self.cells(points[part]), ink, dash)


def _radius(vswr: float) -> float:
    return (vswr - 1) / (vswr + 1)


@lru_cache(maxsize=8)
def _grid(width: int, height: int, frame: _Frame, reference_ohms: float) -> Sketch:
    sketch = Sketch(width, height)
    if frame.rim < 1:
        resistances = [(1 + g) / (1 - g) for g in (-frame.rim / 2, 0, frame.rim / 2)]
        reactances = [frame.rim]
    elif frame.radius_rows > 12:
        resistances, reactances = [0.2, 0.5, 1, 2, 5], [0.2, 0.5, 1, 2, 5]
    elif frame.radius_rows > 7:
        resistances, reactances = [1 / 3, 1, 3], [0.5, 1, 2]
    else:
        resistances, reactances = [1 / 3, 1, 3], [1]
    spread = np.append(0, np.geomspace(1e-3, 200, 2000))
    both_ways = np.concatenate([-spread[::-1], spread])
    lines = [r + 1j * both_ways for r in resistances]
    lines += [spread + 1j * sign * x for x in reactances for sign in (1, -1)]
    for normalised in [*lines, spread + 0j]:
        frame.draw(sketch, reflection(normalised), Ink.FAINT, (1, 1))
    frame.draw(sketch, frame.rim * _CIRCLE, Ink.PLAIN, (1, 1))
    for resistance in resistances:
        if resistance != 1 and frame.radius_rows > 7:
            column, row = frame.cells(reflection(np.array(resistance + 0j)))
            ohms = resistance * reference_ohms
            label = f"{ohms:.3g}" if frame.rim < 1 else f"{ohms:.0f}"
            sketch.centre(int(column), int(row), label, Ink.FAINT)
    return sketch


def _mark(sketch: Sketch, frame: _Frame, points: Complexes, letters: str, ink: Ink) -> None:
    """Points are high, carrier, low. One that would hide another moves one cell aside."""
    taken: set[tuple[int, int]] = set()
    columns, rows = frame.cells(points)
    for index in (1, 0, 2):
        column, row = int(columns[index]), int(rows[index])
        aside = 1 if columns[index] >= columns[1] else -1
        free = next(c for c in (column, column + aside, column - aside) if (c, row) not in taken)
        taken.add((free, row))
        if abs(points[index]) <= frame.rim:
            sketch.write(free, row, letters[index], ink)


def draw_smith(derived: Derived, width: int, height: int, *, magnified: bool = False) -> Sketch:
    """The whole chart shows load and input; the magnified one, the input near the centre."""
    network, job, response = (
        derived.match.network,
        derived.match.job,
        derived.match.figures.response,
    )
    load, reference_ohms = job.load, job.resistance_ohms
    limit = marked_vswr(job)
    rim, rim_vswr = 1.0, None
    if magnified:
        needed = 1 + 1.15 * (max(response.worst_vswr, response.carrier_vswr) - 1)
        rim_vswr = next((each for each in _MAGNIFIED_RIMS_VSWR if each >= needed), None)
        rim = _radius(rim_vswr) if rim_vswr else 1.0
    rows_beside_key = min(height, (width - _KEY_WIDTH) // 2)
    rows_above_key = min(height - _KEY_ROWS, width // 2)
    beside, rows = rows_beside_key >= rows_above_key, max(rows_beside_key, rows_above_key)
    if rows < 3:
        return Sketch(width, height)
    left = (width - 2 * rows - _KEY_WIDTH * beside) // 2
    frame = _Frame(left + rows + 0.01, rows / 2 + 0.01, rows / 2 - 0.14, rim)
    sketch = _grid(width, height, frame, reference_ohms).copy()

    khz = np.linspace(load.low_khz, load.high_khz, 41)
    load_ohms = job.sweep.impedance_at(khz)
    inputs = reflection(network.input_impedance(khz, load_ohms, job.losses) / reference_ohms)
    key = [("L C H: with network", Ink.BRIGHT)]
    if magnified:
        frame.draw(sketch, _radius(limit) * _CIRCLE, Ink.WARNING, (1, 3))
        key.append((f"rim: VSWR {rim_vswr or 'infinite'}", Ink.PLAIN))
        if _radius(limit) < rim:
            key.append((f"dots: VSWR {limit:g}", Ink.WARNING))
    else:
        loads = reflection(load_ohms / reference_ohms)
        frame.draw(sketch, loads, Ink.SECOND, (1, 1))
        _mark(sketch, frame, loads[[-1, 20, 0]], "hcl", Ink.SECOND)
        key.append(("l c h: load alone", Ink.SECOND))
    frame.draw(sketch, inputs, Ink.BRIGHT, (1, 1))
    _mark(sketch, frame, inputs[[-1, 20, 0]], "HCL", Ink.BRIGHT)

    frequencies = [
        (f"L {load.low_khz:g} kHz, low", Ink.PLAIN),
        (f"C {job.carrier_khz:g} kHz, carrier", Ink.PLAIN),
        (f"H {load.high_khz:g} kHz, high", Ink.PLAIN),
    ]
    key.append((f"centre: {reference_ohms:g} ohms", Ink.PLAIN))
    if beside:
        for row, (text, ink) in enumerate([*key, ("", Ink.PLAIN), *frequencies], rows // 2 - 4):
            sketch.write(left + 2 * rows + 2, row, text, ink)
    else:
        for column, entries in (
            (max(0, width // 2 - 20), key),
            (max(20, width // 2 + 1), frequencies),
        ):
            for row, (text, ink) in enumerate(entries, rows):
                sketch.write(column, row, text, ink)
    return sketch
