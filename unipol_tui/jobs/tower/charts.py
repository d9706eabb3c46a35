"""The Tower step's plots, and its elevation pattern."""

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import METRES_PER_FOOT
from unipol_engine.wire.radiation import net_current, pattern_mv_m
from unipol_tui.design.readings_in_use import is_at
from unipol_tui.jobs.shared import both_parts, impedance_by_frequency, marks_of
from unipol_tui.jobs.tower.signal import fcc_comparisons
from unipol_tui.render.chart import Chart, Curve, impedance_chart
from unipol_tui.render.sketch import Ink, Sketch
from unipol_tui.render.tables import figure
from unipol_tui.results import loads
from unipol_tui.results.derived import Derived


def frequency_chart(derived: Derived) -> Chart:
    """The described tower, with any readings that may have been taken at its stub."""
    design, measured = derived.design, None
    if design.used_readings:
        sweep, stub_ft, *_ = loads.measured_alone(design)
        measured = sweep if stub_ft is None or is_at(stub_ft, design.stub_ft) else None
    return impedance_by_frequency(derived, derived.sweep("predicted"), measured, "Ohms by kHz")


def stub_chart(derived: Derived) -> Chart:
    """The described tower's R and X against the stub's place, and where R is the target."""
    design, prediction = derived.design, derived.prediction
    shown_per_ft = derived.lengths.number(1)
    stubs_ft, ohms = prediction.predictor.profile()
    inductive, capacitive = [], []
    for stub in prediction.exact_stubs:
        point = stub.from_top_ft * shown_per_ft, stub.impedance_ohms.real
        if stub.inductive:
            inductive.append(point)
        else:
            capacitive.append(point)
    target = f"{prediction.target_ohms:g} ohms"
    return impedance_chart(
        "Ohms by the stub's place",
        stubs_ft * shown_per_ft,
        ohms,
        *marks_of(target, "O", inductive),
        *marks_of(f"{target}, but capacitive", "!", capacitive),
        *both_parts("your stub", "●", design.stub_ft * shown_per_ft, derived.drive_ohms),
        x_label=f"stub, {derived.lengths.unit} from the top",
    )


def current_chart(derived: Derived) -> Chart:
    """The current up the tower. Where its part in phase with the field is negative, it cancels."""
    heights_m, amps = net_current(derived.solution)
    heights = heights_m / METRES_PER_FOOT * derived.lengths.number(1)
    radiating = (amps * np.exp(-1j * np.angle(amps.sum()))).real
    return Chart(
        "Current at 1 kW",
        (
            Curve("part that radiates", heights, radiating, "dashed"),
            Curve("net current", heights, np.abs(amps)),
        ),
        y_range=(min(0, radiating.min()), np.abs(amps).max()),
        x_label=f"height above the ground, {derived.lengths.unit}",
        y_label="amps",
    )


_ELEVATIONS_DEG = np.linspace(0, 90, 46)
_DIRECTIONS = np.exp(1j * np.radians(_ELEVATIONS_DEG))
_SOLID, _DOTTED, _DASHED = (1, 1), (1, 2), (2, 3)


def _draw_quadrant(sketch: Sketch, rows: int, fields: Floats, unsplit: Floats | None) -> None:
    """In the sketch's last rows, and linear in field. A cell is twice as high as it is wide."""
    radius = min(rows - 1.2, (sketch.width - 9) / 2)
    if radius < 3:
        return
    greatest_mv_m = max(fields.max(), 1 if unsplit is None else unsplit.max())
    rim_mv_m, ground = 50 * np.ceil(max(greatest_mv_m, 1) / 50), sketch.height - 1.01

    def draw(points: Complexes | Floats, ink: Ink, dash: tuple[int, int]) -> None:
        sketch.line(2 + 2 * radius * points.real, ground - radius * points.imag, ink, dash)

    for rim in (_DIRECTIONS, _DIRECTIONS / 2):
        draw(rim, Ink.FAINT, _DOTTED)
    for degrees in (0, 30, 60, 90):
        direction = np.exp(1j * np.radians(degrees))
        draw(np.array([0, direction]), Ink.FAINT, _DOTTED)
        column, row = 2 + 2 * radius * direction.real, ground - radius * direction.imag
        if 0 < degrees < 90:
            sketch.write(int(column) + 2, int(row), f"{degrees} deg", Ink.FAINT)
    if unsplit is not None:
        draw(unsplit / rim_mv_m * _DIRECTIONS, Ink.SECOND, _DASHED)
    draw(fields / rim_mv_m * _DIRECTIONS, Ink.BRIGHT, _SOLID)
    for share, unit in ((0, ""), (0.5, ""), (1, " mV/m")):
        label = f"{rim_mv_m * share:g}{unit}"
        sketch.write(int(1.5 + 2 * radius * share), sketch.height - 1, label, Ink.FAINT)


def draw_pattern(derived: Derived, width: int, height: int) -> Sketch:
    """The figures, and under them the pattern. A split tower's is shown with one skirt too."""
    fields = pattern_mv_m(derived.solution, _ELEVATIONS_DEG)
    lines = [(f"{fields[0]:.0f} mV/m on the ground, 1 km, 1 kW", Ink.BRIGHT)]
    unsplit_fields = None
    if derived.design.described_tower.upper_skirt_ft:
        unsplit, split = derived.split.unsplit, derived.split.as_described
        unsplit_fields = pattern_mv_m(unsplit.solution, _ELEVATIONS_DEG)
        after, before = figure(split.sidebands.vswr), figure(unsplit.sidebands.vswr)
        lines.append((f"{unsplit.field_mv_m:.0f} with one skirt (dashed)", Ink.SECOND))
        lines.append((f"Sideband VSWR {after}; one skirt {before}", Ink.PLAIN))
    lines.append((f"{derived.solution.lost_share:.0%} of the power is lost", Ink.PLAIN))
    if not derived.is_power_balanced:
        lines = [("The model fails at this stub", Ink.WARNING)]
    elif derived.design.service == "am":
        for words, is_below in fcc_comparisons(fields[0]):
            lines.append((f"FCC: {words}", Ink.WARNING if is_below else Ink.PLAIN))
    sketch = Sketch(width, height)
    for row, (text, ink) in enumerate(lines):
        sketch.write(1, row, text, ink)
    _draw_quadrant(sketch, height - len(lines), fields, unsplit_fields)
    return sketch
