"""The tower's elevation pattern, as one quadrant that is linear in field.

`draw_pattern` sketches it for the screen, and `draw_page_pattern` draws it for the printed page.
"""

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.wire.radiation import pattern_mv_m
from unipol_tui.jobs.tower.signal import fcc_comparisons
from unipol_tui.render.axes import Axis
from unipol_tui.render.drawing import GRID, SMALL_FONT_PT, Canvas
from unipol_tui.render.sketch import DOTTED, SOLID, Dash, Ink, Sketch
from unipol_tui.render.tables import figure
from unipol_tui.results.derived import Derived

# On the screen.
_ELEVATIONS_DEG = np.linspace(0, 90, 46)
_DIRECTIONS = np.exp(1j * np.radians(_ELEVATIONS_DEG))
_DASHED = (2, 3)
_ORIGIN_COLUMN = 2
_LEAST_RADIUS_ROWS = 3
_RIM_STEP_MV_M = 50

# On the page, where a point is x + jy in millimetres.
_HEIGHT_MM = 56
_ORIGIN = 19 + 8.5j
_RADIUS_MM = 43
_MOST_RINGS = 5
_SPOKES_DEG = range(0, 91, 15)


def _draw_quadrant(
    sketch: Sketch, rows: int, fields_mv_m: Floats, unsplit_mv_m: Floats | None
) -> None:
    """Draw the pattern in the sketch's last rows. A cell is twice as high as it is wide."""
    radius_rows = min(rows - 1.2, (sketch.width - 9) / 2)
    if radius_rows < _LEAST_RADIUS_ROWS:
        return
    radius_columns = 2 * radius_rows
    ground_row = sketch.height - 1.01  # just above the last row, which has the numbers
    greatest_mv_m = max(fields_mv_m.max(), 1)
    if unsplit_mv_m is not None:
        greatest_mv_m = max(greatest_mv_m, unsplit_mv_m.max())
    rim_mv_m = _RIM_STEP_MV_M * np.ceil(greatest_mv_m / _RIM_STEP_MV_M)

    def cells(points: Complexes | Floats) -> tuple[Floats, Floats]:
        """Return the columns and rows of points that are given as shares of the radius."""
        return _ORIGIN_COLUMN + radius_columns * points.real, ground_row - radius_rows * points.imag

    def draw(points: Complexes | Floats, ink: Ink, dash: Dash) -> None:
        sketch.line(*cells(points), ink, dash)

    draw(_DIRECTIONS, Ink.FAINT, DOTTED)
    draw(_DIRECTIONS / 2, Ink.FAINT, DOTTED)
    for degrees in (0, 30, 60, 90):
        direction = np.exp(1j * np.radians(degrees))
        draw(np.array([0, direction]), Ink.FAINT, DOTTED)
        if 0 < degrees < 90:
            column, row = cells(direction)
            sketch.write(int(column) + 2, int(row), f"{degrees} deg", Ink.FAINT)
    if unsplit_mv_m is not None:
        draw(unsplit_mv_m / rim_mv_m * _DIRECTIONS, Ink.SECOND, _DASHED)
    draw(fields_mv_m / rim_mv_m * _DIRECTIONS, Ink.BRIGHT, SOLID)
    for share, unit in ((0, ""), (0.5, ""), (1, " mV/m")):
        label_column = int(_ORIGIN_COLUMN - 0.5 + radius_columns * share)
        sketch.write(label_column, sketch.height - 1, f"{rim_mv_m * share:g}{unit}", Ink.FAINT)


def _figure_lines(derived: Derived, ground_mv_m: float) -> list[tuple[str, Ink]]:
    """Return the lines above the pattern: the field, the loss, and how they compare."""
    if not derived.signal.is_power_balanced:
        return [("The model fails at this stub", Ink.WARNING)]
    lines = [(f"{ground_mv_m:.0f} mV/m on the ground, 1 km, 1 kW", Ink.BRIGHT)]
    if derived.design.described_tower.upper_skirt_ft:
        unsplit = derived.split.unsplit
        before = figure(unsplit.sidebands.vswr)
        after = figure(derived.split.as_described.sidebands.vswr)
        lines.append((f"{unsplit.field_mv_m:.0f} with one skirt (dashed)", Ink.SECOND))
        lines.append((f"Sideband VSWR {after}; one skirt {before}", Ink.PLAIN))
    lines.append((f"{derived.signal.solution.lost_share:.0%} of the power is lost", Ink.PLAIN))
    if derived.design.service == "am":
        for words, is_below in fcc_comparisons(ground_mv_m):
            lines.append((f"FCC: {words}", Ink.WARNING if is_below else Ink.PLAIN))
    return lines


def draw_pattern(derived: Derived, width: int, height: int) -> Sketch:
    """Return the field's figures over its pattern. A split tower's is shown with one skirt too."""
    fields_mv_m = pattern_mv_m(derived.signal.solution, _ELEVATIONS_DEG)
    unsplit_mv_m = None
    if derived.design.described_tower.upper_skirt_ft:
        unsplit_mv_m = pattern_mv_m(derived.split.unsplit.solution, _ELEVATIONS_DEG)
    lines = _figure_lines(derived, fields_mv_m[0])
    sketch = Sketch(width, height)
    for row, (text, ink) in enumerate(lines):
        sketch.write(1, row, text, ink)
    _draw_quadrant(sketch, height - len(lines), fields_mv_m, unsplit_mv_m)
    return sketch


def draw_page_pattern(elevations_deg: Floats, fields_mv_m: Floats) -> Canvas:
    """Return the pattern on a grid of rings for the field, and spokes for the elevation."""
    canvas = Canvas(_HEIGHT_MM)
    directions = np.exp(1j * np.radians(elevations_deg))
    rings_mv_m = Axis().ticks(0, max(fields_mv_m.max(), 1), _MOST_RINGS)
    mm_per_mv_m = _RADIUS_MM / rings_mv_m[-1]
    for ring_mv_m in rings_mv_m:
        ring_mm = ring_mv_m * mm_per_mv_m
        canvas.line(_ORIGIN + ring_mm * directions, **GRID)
        canvas.write(_ORIGIN + ring_mm - 2.4j, f"{ring_mv_m:g}", fontsize=SMALL_FONT_PT)
    for degrees in _SPOKES_DEG:
        direction = np.exp(1j * np.radians(degrees))
        canvas.line([_ORIGIN, _ORIGIN + _RADIUS_MM * direction], **GRID)
        # A label is wider than it is high, so it stands further out at the side.
        label_at = _ORIGIN + (_RADIUS_MM + 2.2) * direction + 1.5 * direction.real
        canvas.write(label_at, f"{degrees}°", fontsize=SMALL_FONT_PT)
    canvas.line([_ORIGIN, _ORIGIN + _RADIUS_MM], linewidth=0.7)
    canvas.write(_ORIGIN + _RADIUS_MM / 2 - 6.3j, "mV/m")
    canvas.line(_ORIGIN + fields_mv_m * mm_per_mv_m * directions, linewidth=1.4)
    return canvas
