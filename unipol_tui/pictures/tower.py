"""The tower from the side, with its wires and stub, and from above."""

import numpy as np

from unipol_engine import Tower
from unipol_tui.design.derived import Derived
from unipol_tui.pictures.sketch import Ink, Sketch
from unipol_tui.units import Lengths

_ELEVATION_WIDTH = 28


def draw_tower(derived: Derived, width: int, height: int) -> Sketch:
    sketch = Sketch(width, height)
    if width >= _ELEVATION_WIDTH + 20:
        section_width = min(width - _ELEVATION_WIDTH, 2 * height)
        left = (width - _ELEVATION_WIDTH - section_width) // 2
        _elevation(sketch, derived, left, height)
        rows = min(height, section_width // 2 + 4)
        box = (left + _ELEVATION_WIDTH, (height - rows) // 2, section_width, rows)
    else:
        rows = min(12, height * 2 // 5)
        _elevation(sketch, derived, max(0, width - _ELEVATION_WIDTH) // 2, height - rows)
        box = (0, height - rows, width, rows)
    _section(sketch, derived.design.described_tower, derived.lengths, *box)
    return sketch


def _top_load(sketch: Sketch, tower: Tower, left: int) -> int:
    """Returns how many rows it takes."""
    rows = [("│", "pole")] if tower.pole_ft else []
    rows += [("┼───┼───┼", "Yagi")] if tower.boom_ft or tower.element_ft else []
    rows += [("────┬────", "hat")] if tower.hat_ft else []
    for row, (drawing, name) in enumerate(rows):
        sketch.centre(left + 6, row, drawing)
        sketch.write(left + 13, row, name, Ink.FAINT)
    return len(rows)


def _elevation(sketch: Sketch, derived: Derived, left: int, height: int) -> None:
    """Heights are to scale; widths and the top load are not. One wire is drawn on the right."""
    tower, stub_ft, lengths = (
        derived.design.described_tower,
        derived.design.stub_ft,
        derived.lengths,
    )
    top, label, foot = _top_load(sketch, tower, left), left + 13, height - 3

    def row_of(from_top_ft: float) -> int:
        return top + round(from_top_ft / tower.height_ft * (foot - top))

    def across(row: int, text: str, ink: Ink) -> None:
        """Eleven cells: a wire, the mast in the middle three, and a wire."""
        skipped = 5 * (tower.wires == 1)
        for column, character in enumerate(text[skipped:], left + 1 + skipped):
            if character != " ":
                sketch.write(column, row, character, ink)

    def skirt(first: int, last: int, foot_text: str) -> None:
        for row in range(first, last):
            across(row, "│         │" if row > first else "┌───┬─┬───┐", Ink.SECOND)
        across(last, foot_text, Ink.SECOND)

    for row in range(top, foot + 2):
        sketch.write(left + 5, row, "│ │" if tower.section == "round" else "│╳│", Ink.PLAIN)
    stub = row_of(stub_ft)
    skirt(row_of(tower.skirt_top_ft) if tower.upper_folds else stub, foot, "└───   ───┴──o")
    if tower.wires == 1:
        sketch.write(left + 8, foot, "   └", Ink.SECOND)
    if tower.upper_skirt_ft:
        skirt(top, min(row_of(tower.upper_skirt_ft), row_of(tower.skirt_top_ft) - 1), "└┤├─   ─┤├┘")
    across(stub, "┝━━━┿━┿━━━┥" if tower.upper_folds else "┍━━━┿━┿━━━┑", Ink.BRIGHT)
    sketch.write(label + 3, foot, "feed")
    sketch.write(left, foot + 2, "─────┴─┴─────", Ink.PLAIN)
    sketch.write(label + 1, foot + 2, "ground", Ink.FAINT)
    sketch.write(label, top, lengths.length(tower.height_ft))
    sketch.write(label, top + 1, f"{tower.electrical_height_deg:.1f} deg", Ink.FAINT)
    row = max(top + 2, min(stub, foot - 3))
    sketch.write(label, row, "stub", Ink.BRIGHT)
    sketch.write(label, row + 1, f"{lengths.place(stub_ft)} down")
    sketch.write(label, row + 2, f"{lengths.place(tower.height_ft - stub_ft)} up")


def plan_in(tower: Tower) -> tuple[np.ndarray, np.ndarray]:
    """From above, as x + jy: the outline of the steel, and the wires."""
    corners = {"triangle": 3, "square": 4, "round": 48}[tower.section]
    to_corner_in = tower.side_in / 2 / (1 if tower.section == "round" else np.sin(np.pi / corners))
    first = np.pi / 4 if tower.section == "square" else np.pi / 2
    steel_in = to_corner_in * np.exp(1j * (first + 2 * np.pi * np.arange(corners + 1) / corners))
    first += np.pi / corners * (tower.folds == "side" and tower.section != "round")
    bearings = first + 2 * np.pi * np.arange(tower.wires) / tower.wires
    return steel_in, tower.fold_distance_in * np.exp(1j * bearings)


def _section(
    sketch: Sketch, tower: Tower, lengths: Lengths, left: int, top: int, width: int, height: int
) -> None:
    """To scale. A cell is twice as high as it is wide."""
    steel_in, wires_in = plan_in(tower)
    everything_in = np.concatenate([steel_in, wires_in])
    low, high = (complex(f(everything_in.real), f(everything_in.imag)) for f in (np.min, np.max))
    rows_per_in = min((height - 4) / (high - low).imag, (width - 4) / 2 / (high - low).real)
    if rows_per_in <= 0:
        return

    def cells(points_in: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        placed = (points_in - (low + high) / 2) * rows_per_in
        return left + width // 2 + 0.5 + 2 * placed.real, top + (height - 1) / 2 - placed.imag

    for wire_in in wires_in:
        arm_in = wire_in * np.array([1 - tower.spacing_in / tower.fold_distance_in, 1])
        sketch.line(*cells(arm_in), Ink.FAINT, dash=(1, 2))
    sketch.line(*cells(steel_in), Ink.PLAIN)
    for column, row in zip(*cells(wires_in), strict=True):
        sketch.write(int(column), int(row), "o", Ink.BRIGHT)
    sizes = f"face {lengths.size(tower.side_in)}", f"gap {lengths.size(tower.spacing_in)}"
    for row, text in enumerate(sizes, top + height - 2):
        sketch.centre(left + width // 2, row, text, Ink.PLAIN)
