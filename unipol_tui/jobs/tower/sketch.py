"""The tower from the side, with its wires and stub, and from above."""

import math
import re

import numpy as np

from unipol_engine import Tower
from unipol_engine.tower import LEGS, ROUNDING_FT
from unipol_tui.render.sketch import Ink, Sketch
from unipol_tui.results.derived import Derived
from unipol_tui.units import Lengths

_ELEVATION_WIDTH = 28
_LEAST_SECTION_WIDTH = 20
# In cells from the axis, where the tower is narrowest.
_LEG, _WIRE = 1, 5
# In cells: the most that a taper spreads on each side, or that guys reach beyond the wires.
_MOST_MARGIN = 3
_BEAM = "┼───┼───┼"


def draw_tower(derived: Derived, width: int, height: int) -> Sketch:
    """The two views side by side, or one over the other if the picture is narrow."""
    sketch, tower = Sketch(width, height), derived.design.described_tower
    elevation_width = _ELEVATION_WIDTH + 2 * _margin(tower, width)
    if width >= _ELEVATION_WIDTH + _LEAST_SECTION_WIDTH:
        section_width = min(width - elevation_width, 2 * height)
        left = (width - elevation_width - section_width) // 2
        _Elevation(sketch, derived, left, height).draw()
        rows = min(height, section_width // 2 + 2 + len(_sizes(tower, derived.lengths)))
        box = (left + elevation_width, (height - rows) // 2, section_width, rows)
    else:
        rows = min(12, height * 2 // 5)
        _Elevation(sketch, derived, max(0, width - elevation_width) // 2, height - rows).draw()
        box = (0, height - rows, width, rows)
    _section(sketch, tower, derived.lengths, *box)
    return sketch


def _room(width: int) -> int:
    """The cells that a picture of this width can spare on each side of the wires."""
    return max(1, min(_MOST_MARGIN, (width - _ELEVATION_WIDTH) // 2))


def _flare(tower: Tower, width: int) -> int:
    """How many cells further out each leg is drawn at the ground than at the top."""
    if not tower.tapers:
        return 0
    return math.ceil(_room(width) * (1 - tower.top_side_in / tower.side_in))


def _margin(tower: Tower, width: int) -> int:
    """The cells that a taper or guys take on each side."""
    return _room(width) if tower.guys_ft else _flare(tower, width)


def _top_load(tower: Tower, lengths: Lengths) -> list[tuple[str, str]]:
    """A drawing and a label for each row above the tower's top, from the highest down."""
    rows = []
    if tower.pole_ft:
        rows.append(("│", "pole"))
    for height_ft in sorted((beam.above_ground_ft for beam in tower.beams), reverse=True):
        if height_ft >= tower.height_ft - ROUNDING_FT:
            rows.append((_BEAM, f"beam {lengths.length(height_ft)}"))
    if tower.boom_ft or tower.element_ft:
        rows.append((_BEAM, "Yagi"))
    if tower.hat_ft:
        rows.append(("────┬────", "hat"))
    return rows


class _Elevation:
    """The tower from the side. Heights are to scale; widths and the top load are not."""

    def __init__(self, sketch: Sketch, derived: Derived, left: int, height: int) -> None:
        self._sketch, self._lengths = sketch, derived.lengths
        self._tower, self._stub_ft = derived.design.described_tower, derived.design.stub_ft
        # A neighbour to detune has no stub and no feed. Its skirt's top is labelled instead.
        self._is_fed = derived.design.kind != "neighbour"
        if not self._is_fed:
            self._stub_ft = self._tower.skirt_top_ft
        self._top_load = _top_load(self._tower, self._lengths)
        self._top, self._foot = len(self._top_load), height - 3
        self._flare = _flare(self._tower, sketch.width)
        self._margin = _margin(self._tower, sketch.width)
        self._axis = left + self._margin + _WIRE + 1
        self._label_column = self._axis + self._margin + _WIRE + 2
        self._labelled_rows: set[int] = set()
        # A gamma match's one wire is on the right.
        self._sides = (1,) if self._tower.wires == 1 else (-1, 1)

    def draw(self) -> None:
        tower, stub = self._tower, self._row_of(self._stub_ft)
        for row, (drawing, name) in enumerate(self._top_load):
            self._sketch.centre(self._axis, row, drawing)
            self._label(row, name, Ink.FAINT)
        self._guys()
        self._mast()
        skirt_top = self._row_of(tower.skirt_top_ft)
        self._wires(skirt_top if tower.upper_folds else stub, self._foot)
        self._feed()
        if tower.upper_skirt_ft:
            lowest = min(self._row_of(tower.upper_skirt_ft), skirt_top - 1)
            self._wires(self._top, lowest)
            self._across(lowest, "└┤├─", "   ", "─┤├┘", Ink.SECOND)
        self._figures(stub)
        self._side_beams(stub)
        if self._is_fed:
            ends = "┝┥" if tower.upper_folds else "┍┑"
            self._bond(stub, f"{ends[0]}━━━", "┿━┿", f"━━━{ends[1]}", Ink.BRIGHT)
        if tower.guys_ft:
            self._label_near(
                self._row_of(self._guys_drop_ft), f"guys {self._lengths.length(tower.guys_ft)}"
            )

    @property
    def _guys_drop_ft(self) -> float:
        return self._tower.guys_ft * math.cos(math.radians(self._tower.guy_angle_deg))

    def _row_of(self, from_top_ft: float) -> int:
        return self._top + round(from_top_ft / self._tower.height_ft * (self._foot - self._top))

    def _flare_at(self, row: int) -> int:
        share = (row - self._top) / max(1, self._foot - self._top)
        return max(0, min(self._flare, math.floor(share * (self._flare + 1))))

    def _upright(self, row: int, side: int, straight: str) -> str:
        """A leg's or a wire's character, which leans where the tower widens."""
        if self._flare_at(row) == self._flare_at(row - 1):
            return straight
        return "╲" if side > 0 else "╱"

    def _across(self, row: int, left: str, middle: str, right: str, ink: Ink) -> None:
        """From wire to wire. `middle` is a leg, the filling and a leg. Spaces are left clear."""
        flare = self._flare_at(row)
        text = left + middle[0] + middle[1] * (1 + 2 * flare) + middle[2] + right
        for offset, character in enumerate(text, -_WIRE - flare):
            if character != " " and (offset >= 0 or -1 in self._sides):
                self._sketch.write(self._axis + offset, row, character, ink)

    def _bond(self, row: int, left: str, middle: str, right: str, ink: Ink) -> None:
        """As `_across`, but a lone wire's bond stops short of a wide mast's lattice."""
        if self._tower.wires == 1 and self._flare_at(row):
            middle = f"  {middle[2]}"
        self._across(row, left, middle, right, ink)

    def _mast(self) -> None:
        lattice = " " if self._tower.section == "round" else "╳"
        for row in range(self._top, self._foot + 2):
            inside = lattice * (1 + 2 * self._flare_at(row))
            left, right = self._upright(row, -1, "│"), self._upright(row, 1, "│")
            self._sketch.centre(self._axis, row, left + inside + right)
        flare = self._flare
        outside, inside = "─" * (_WIRE + self._margin - flare), "─" * (1 + 2 * flare)
        self._sketch.centre(self._axis, self._foot + 2, f"{outside}┴{inside}┴{outside}")
        self._sketch.write(self._label_column + 1, self._foot + 2, "ground", Ink.FAINT)

    def _wires(self, first: int, last: int) -> None:
        """From a bond in the first row down to just above the last."""
        straight = "║" if self._tower.cage_wires > 1 else "│"
        for row in range(first + 1, last):
            left, right = self._upright(row, -1, straight), self._upright(row, 1, straight)
            self._across(row, f"{left}   ", "   ", f"   {right}", Ink.SECOND)
        if first < last:
            self._bond(first, "┌───", "┬─┬", "───┐", Ink.SECOND)

    def _feed(self) -> None:
        lead = "─" * (2 + self._margin - self._flare)
        right = "   └" if self._tower.wires == 1 else "───┴"
        self._across(self._foot, "└───", "   ", f"{right}{lead}o", Ink.SECOND)
        self._label(self._foot, "feed" if self._is_fed else "part", Ink.PLAIN, indent=3)

    def _guys(self) -> None:
        if not self._tower.guys_ft:
            return
        tip_row = max(self._row_of(self._guys_drop_ft), self._top + 2)
        rows = np.array([self._top, tip_row]) + 0.5
        for side in (-1, 1):
            columns = self._axis + 0.5 + side * np.array([_LEG + 0.5, _WIRE + self._margin])
            self._sketch.line(columns, rows, Ink.PLAIN)

    def _side_beams(self, stub: int) -> None:
        """Each beam below the top, on a row of its own if one is near."""
        taken = {self._top, stub, self._foot}
        for height_ft in sorted((beam.above_ground_ft for beam in self._tower.beams), reverse=True):
            if height_ft >= self._tower.height_ft - ROUNDING_FT:
                continue
            from_top_ft = self._tower.height_ft - height_ft
            row = self._row_of(from_top_ft)
            if row in taken:
                above_stub = row == stub and from_top_ft < self._stub_ft and row - 1 > self._top
                row += -1 if above_stub or row == self._foot else 1
            taken.add(row)
            reach = _LEG + self._flare_at(row)
            self._sketch.write(self._axis - reach - 3, row, "┼──┤")
            self._sketch.write(self._axis + reach, row, "├──┼")
            self._label_near(row, f"beam {self._lengths.length(height_ft)}")

    def _figures(self, stub: int) -> None:
        tower, lengths = self._tower, self._lengths
        self._label(self._top, lengths.length(tower.height_ft), Ink.PLAIN)
        self._label(self._top + 1, f"{tower.electrical_height_deg:.1f} deg", Ink.FAINT)
        row = max(self._top + 2, min(stub, self._foot - 3))
        self._label(row, "stub" if self._is_fed else "skirt top", Ink.BRIGHT)
        self._label(row + 1, f"{lengths.place(self._stub_ft)} down", Ink.PLAIN)
        self._label(row + 2, f"{lengths.up(self._stub_ft, tower.height_ft)} up", Ink.PLAIN)

    def _label(self, row: int, text: str, ink: Ink, indent: int = 0) -> None:
        """One that is too long loses its unit, which the tower's height still shows."""
        if self._label_column + len(text) > self._sketch.width and row != self._top:
            text = re.sub(rf" {self._lengths.unit}\b", "", text)
        self._sketch.write(self._label_column + indent, row, text, ink)
        self._labelled_rows.add(row)

    def _label_near(self, row: int, text: str) -> None:
        """On the nearest row that has no label yet, if there is one."""
        free = set(range(self._top, self._foot)) - self._labelled_rows
        if free:
            self._label(min(free, key=lambda each: (abs(each - row), each)), text, Ink.FAINT)


def plan_in(tower: Tower) -> tuple[np.ndarray, np.ndarray]:
    """The outline of the steel, and the wires, at the ground: from above, as x + jy in inches."""
    corners = LEGS[tower.section]
    first = np.pi / 4 if tower.section == "square" else np.pi / 2
    if corners:
        to_corner_in = tower.side_in / 2 / np.sin(np.pi / corners)
        first_wire = first if tower.folds == "apex" else first + np.pi / corners
    else:
        corners, to_corner_in, first_wire = 48, tower.side_in / 2, first
    steel_in = to_corner_in * np.exp(1j * (first + 2 * np.pi * np.arange(corners + 1) / corners))
    bearings = first_wire + 2 * np.pi * np.arange(tower.wires) / tower.wires
    return steel_in, tower.fold_distance_in * np.exp(1j * bearings)


def _sizes(tower: Tower, lengths: Lengths) -> list[str]:
    """The lines under the section."""
    sizes = [f"face {lengths.size(tower.side_in)}"]
    if tower.tapers:
        sizes.append(f"top {lengths.size(tower.top_side_in)}")
    if tower.leg_radius_in:
        sizes.append(f"legs {lengths.size(2 * tower.leg_radius_in)}")
    sizes.append(f"gap {lengths.size(tower.spacing_in)}")
    if tower.cage_wires > 1:
        sizes.append(f"cage of {tower.cage_wires:g}")
    return sizes


def _section(
    sketch: Sketch, tower: Tower, lengths: Lengths, left: int, top: int, width: int, height: int
) -> None:
    """The tower from above, to scale. A cell is twice as high as it is wide."""
    steel_in, wires_in = plan_in(tower)
    sizes = _sizes(tower, lengths)
    drawn_rows = height - len(sizes)
    everything_in = np.concatenate([steel_in, wires_in])
    low = complex(everything_in.real.min(), everything_in.imag.min())
    high = complex(everything_in.real.max(), everything_in.imag.max())
    rows_per_in = min((drawn_rows - 2) / (high - low).imag, (width - 4) / 2 / (high - low).real)
    if rows_per_in <= 0:
        return

    def cells(points_in: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        placed = (points_in - (low + high) / 2) * rows_per_in
        return left + width // 2 + 0.5 + 2 * placed.real, top + (drawn_rows + 1) / 2 - placed.imag

    for wire_in in wires_in:
        arm_in = wire_in * np.array([1 - tower.spacing_in / tower.fold_distance_in, 1])
        sketch.line(*cells(arm_in), Ink.FAINT, dash=(1, 2))
    if tower.tapers:
        sketch.line(*cells(steel_in * tower.top_side_in / tower.side_in), Ink.FAINT)
    sketch.line(*cells(steel_in), Ink.PLAIN)
    for column, row in zip(*cells(wires_in), strict=True):
        sketch.write(int(column), int(row), "O" if tower.cage_wires > 1 else "o", Ink.BRIGHT)
    for row, text in enumerate(sizes, top + drawn_rows):
        sketch.centre(left + width // 2, row, text, Ink.PLAIN)
