"""The tower from the side, with its folds and stub, and from above."""

import numpy as np

from unipol_engine import Tower
from unipol_engine.wire.wires import fold_distance_in
from unipol_tui.design.derived import Derived
from unipol_tui.pictures.sketch import Ink, Sketch

_ELEVATION_WIDTH = 27


def draw_tower(derived: Derived, width: int, height: int) -> Sketch:
    sketch, design = Sketch(width, height), derived.design
    if width >= _ELEVATION_WIDTH + 20:
        section_width = min(width - _ELEVATION_WIDTH, 2 * height)
        left = (width - _ELEVATION_WIDTH - section_width) // 2
        _elevation(sketch, design.tower, design.stub_ft, left, height)
        rows = min(height, section_width // 2 + 3)
        box = (left + _ELEVATION_WIDTH, (height - rows) // 2, section_width, rows)
    else:
        rows = min(11, height * 2 // 5)
        left = (width - _ELEVATION_WIDTH) // 2
        _elevation(sketch, design.tower, design.stub_ft, left, height - rows)
        box = (0, height - rows, width, rows)
    _section(sketch, design.tower, *box)
    return sketch


def _elevation(sketch: Sketch, tower: Tower, stub_ft: float, left: int, height: int) -> None:
    """Heights are to scale; widths are not."""
    folds, label, foot = left + 1, left + 13, height - 3
    for row in range(foot + 2):
        sketch.write(folds + 4, row, "│╳│", Ink.PLAIN)
        if row < foot:
            for column in (folds, folds + 10):
                sketch.write(column, row, "│", Ink.SECOND)
    sketch.write(folds, 0, "┌───┬─┬───┐", Ink.SECOND)
    sketch.write(folds, foot, "└───", Ink.SECOND)
    sketch.write(folds + 7, foot, "───┴──o", Ink.SECOND)
    sketch.write(label + 3, foot, "feed")
    sketch.write(left, foot + 2, "─────┴─┴─────", Ink.PLAIN)
    sketch.write(label + 1, foot + 2, "ground", Ink.FAINT)
    row = round(stub_ft / tower.height_ft * foot)
    sketch.write(folds, row, "┝━━━┿━┿━━━┥", Ink.BRIGHT)
    if row > 0:
        sketch.write(label, 0, f"{tower.height_ft:.5g} ft")
    if row > 1:
        sketch.write(label, 1, f"{tower.electrical_height_deg:.1f} deg", Ink.FAINT)
    row = max(0, min(row, foot - 3))
    sketch.write(label, row, "stub".ljust(12), Ink.BRIGHT)
    sketch.write(label, row + 1, f"{stub_ft:.1f} ft down")
    sketch.write(label, row + 2, f"{tower.height_ft - stub_ft:.1f} ft up")


def _section(sketch: Sketch, tower: Tower, left: int, top: int, width: int, height: int) -> None:
    """To scale. A cell is twice as high as it is wide."""
    corners = np.exp(1j * np.radians([90, 210, 330, 90]))
    steel_in = corners * tower.side_in / np.sqrt(3)
    outward = corners[:3] if tower.folds == "apex" else -corners[:3]
    folds_in = outward * fold_distance_in(tower)
    everything_in = np.concatenate([steel_in, folds_in])
    low_in, high_in = everything_in.imag.min(), everything_in.imag.max()
    rows_per_in = min(
        (height - 3) / (high_in - low_in), (width - 4) / 2 / np.ptp(everything_in.real)
    )
    if rows_per_in <= 0:
        return

    def cells(points_in: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        middle = top + height / 2 + (high_in + low_in) / 2 * rows_per_in
        columns = left + width // 2 + 0.5 + 2 * rows_per_in * points_in.real
        return columns, middle - rows_per_in * points_in.imag

    for fold_in, direction in zip(folds_in, outward, strict=True):
        arm_in = np.array([fold_in - direction * tower.spacing_in, fold_in])
        sketch.line(*cells(arm_in), Ink.FAINT, dash=(1, 2))
    sketch.line(*cells(steel_in), Ink.PLAIN)
    for column, row in zip(*cells(folds_in), strict=True):
        sketch.write(int(column), int(row), "o", Ink.BRIGHT)
    sizes = f"face {tower.side_in:.3g}, gap {tower.spacing_in:.3g} in"
    sketch.centre(left + width // 2, top + height - 1, sizes, Ink.PLAIN)
