"""The tower drawn for the printed page, from the side and from above, with a rigger's dimensions.

A point is x + jy, in millimetres on the canvas, and a level is a point's y.
"""

import math
from typing import NamedTuple

import numpy as np

from unipol_engine import Tower
from unipol_engine.arrays import Complexes
from unipol_engine.tower import ROUNDING_FT, Beam
from unipol_tui.jobs.tower.sketch import LEFT, RIGHT, plan_in, wire_sides
from unipol_tui.render.drawing import DASH_DOT, Canvas, Style
from unipol_tui.units import Lengths

# The view from the side.
_HEIGHT_MM = 108
_TOP_MARGIN_MM = 2
_LEAST_HEADROOM_MM = 3  # above the top, for a hat or a beam
_LONGEST_POLE_MM = 14
_GROUND_MM = 6
_FEED_MM = _GROUND_MM + 2.5
_AXIS_MM = 27
_OUTER_DIMENSION_MM = 5
_INNER_DIMENSION_MM = 12
# How far things stand from the axis. Widths are not to scale.
_MAST_MM = 2
_WIRE_MM = 7
_MOST_FLARE_MM = 4
_HALF_BOOM_MM = 9
_GUY_REACH_MM = 13
_GROUND_REACH_MM = 14
_LEAST_GUY_DROP_MM = 4
# A beam on the top is drawn this much above it, to stand clear of a bond or a hat.
_BEAM_RISE_MM = 2.5
# Elements and spokes are seen a little from above.
_HALF_ELEMENT = 3 + 1.8j
_HAT_SPOKES = (12 + 0.9j, 6 + 2.2j, -6 + 2.2j, -12 + 0.9j)
_LATTICE_JOINTS = 31

# The view from above.
_PLAN_HEIGHT_MM = 42
_PLAN_CENTRE = 24 + 21j
_PLAN_RADIUS_MM = 19
_CAGE_RADIUS_MM = 1.1

# Callouts and dimensions.
_CALLOUT_MM = 47  # where their text begins
_LINE_MM = 3.5
_CALLOUT_GAP_MM = 1.5
_CLEARANCE_MM = 1.5  # between a leader's end and what it points at
_LEAST_ARROW_MM = 3  # on a shorter dimension the heads would cross
_LEAST_LABELLED_MM = 15

_THIN: Style = {"linewidth": 0.4}
_WIRE: Style = {"linewidth": 1.1}
_TUBE: Style = {"linewidth": 1.4}
_ARROW: Style = {
    "arrowstyle": "<|-|>,head_length=0.45,head_width=0.13",
    "shrinkA": 0,
    "shrinkB": 0,
    "color": "black",
    **_THIN,
}
# Marks on the second end of a line.
_INSULATOR: Style = {"marker": "d", "markevery": [1], "markersize": 3.5, "markerfacecolor": "white"}
_TERMINAL: Style = {"marker": "o", "markevery": [1], "markersize": 4, "markerfacecolor": "white"}


class _Callout(NamedTuple):
    """Lines of text about a point of the drawing. The first line names what is there."""

    at: complex
    lines: list[str]

    @property
    def height_mm(self) -> float:
        return _LINE_MM * len(self.lines) + _CALLOUT_GAP_MM


def _write_lines(canvas: Canvas, at: complex, lines: list[str]) -> None:
    """Write a callout's lines downward from a point, with the first in bold."""
    for row, line in enumerate(lines):
        weight = "bold" if row == 0 else "normal"
        canvas.write(at - 1j * row * _LINE_MM, line, ha="left", fontweight=weight)


def _draw_dimension(canvas: Canvas, start: complex, end: complex) -> None:
    """Draw a dimension's line, with an arrowhead at each end if there is room."""
    if abs(end - start) > _LEAST_ARROW_MM:
        canvas.axes.annotate("", (start.real, start.imag), (end.real, end.imag), arrowprops=_ARROW)
    else:
        canvas.line([start, end], **_THIN)


def _shortened_to_fit(callouts: list[_Callout]) -> list[_Callout]:
    """Return the callouts, without their last lines if the canvas is too low for them all.

    Nothing is lost, since the tower's description has every figure.
    """
    for most_lines in (3, 2, 1):
        if sum(callout.height_mm for callout in callouts) > _HEIGHT_MM:
            callouts = [_Callout(at, lines[:most_lines]) for at, lines in callouts]
    return callouts


def _text_levels(callouts: list[_Callout]) -> list[float]:
    """Return the level of each callout's first line. The callouts run from the top down.

    Each is level with its point, unless it must make room for its neighbours.
    """
    # Push each down below the one above it.
    levels = []
    ceiling: float = _HEIGHT_MM - _TOP_MARGIN_MM
    for callout in callouts:
        level = min(callout.at.imag, ceiling)
        levels.append(level)
        ceiling = level - callout.height_mm
    # Then lift any that have been pushed off the canvas. No gap is needed under the last.
    floor = -2.0
    for index in reversed(range(len(levels))):
        levels[index] = max(levels[index], floor + callouts[index].height_mm)
        floor = levels[index]
    return levels


def _write_callouts(canvas: Canvas, callouts: list[_Callout]) -> None:
    """Write the callouts in a column beside the tower, each with a leader to its point."""
    callouts = _shortened_to_fit(sorted(callouts, key=lambda callout: -callout.at.imag))
    for (at, lines), level in zip(callouts, _text_levels(callouts), strict=True):
        elbow = complex(max(at.real, _CALLOUT_MM - 7), at.imag)
        text_at = complex(_CALLOUT_MM, level)
        canvas.line([at, elbow, text_at - 2.5, text_at - 1], **_THIN)
        _write_lines(canvas, text_at, lines)


class _SideView:
    """A tower's view from the side, as it is being drawn.

    Each part that is drawn adds its callout to `callouts`. They are written last, all together.
    """

    def __init__(self, tower: Tower, lengths: Lengths) -> None:
        self.tower = tower
        self.lengths = lengths
        self.canvas = Canvas(_HEIGHT_MM)
        self.callouts: list[_Callout] = []
        room_mm = _HEIGHT_MM - _GROUND_MM - _TOP_MARGIN_MM
        true_pole_mm = room_mm * tower.pole_ft / (tower.pole_ft + tower.height_ft)
        self.pole_mm = min(true_pole_mm, _LONGEST_POLE_MM)
        self.top = _GROUND_MM + room_mm - max(self.pole_mm, _LEAST_HEADROOM_MM)

    def level(self, from_top_ft: float) -> float:
        """Return the level of a place on the tower. A negative distance is up the pole."""
        if from_top_ft < 0 and self.tower.pole_ft:
            return self.top - self.pole_mm * from_top_ft / self.tower.pole_ft
        return self.top - (self.top - _GROUND_MM) * from_top_ft / self.tower.height_ft

    def leg(self, side: int, level: float) -> complex:
        """Return the point on the mast's LEFT or RIGHT edge at this level."""
        flare_mm = 0.0
        if self.tower.tapers:
            flare_mm = _MOST_FLARE_MM * (1 - self.tower.top_side_in / self.tower.side_in)
        share_down = (self.top - level) / (self.top - _GROUND_MM)
        return complex(_AXIS_MM + side * (_MAST_MM + flare_mm * share_down), level)

    def wire(self, side: int, level: float) -> complex:
        """Return the point on the LEFT or RIGHT wire at this level."""
        return self.leg(side, level) + side * (_WIRE_MM - _MAST_MM)

    def call_out(self, at: complex, lines: list[str]) -> None:
        self.callouts.append(_Callout(at, lines))

    def call_out_place(self, name: str, from_top_ft: float) -> None:
        """Add a callout for a place on the skirt, measured from both ends of the tower."""
        lines = [name, f"{self.lengths.up(from_top_ft, self.tower.height_ft)} above the ground"]
        if from_top_ft:
            lines.append(f"{self.lengths.place(from_top_ft)} from the top")
        self.call_out(self.wire(RIGHT, self.level(from_top_ft)) + _CLEARANCE_MM, lines)

    def draw_mast(self) -> None:
        """Draw the mast's outline, and a zigzag in it if it is a lattice."""
        outline = [
            self.leg(LEFT, _GROUND_MM),
            self.leg(LEFT, self.top),
            self.leg(RIGHT, self.top),
            self.leg(RIGHT, _GROUND_MM),
        ]
        self.canvas.line(outline, linewidth=0.9)
        if self.tower.section != "round":
            zigzag = []
            side = LEFT
            for level in np.linspace(_GROUND_MM, self.top, _LATTICE_JOINTS):
                zigzag.append(self.leg(side, level))
                side = -side
            self.canvas.line(zigzag, color="0.35", **_THIN)

    def draw_ground(self) -> None:
        """Draw the ground as a line with hatching under it."""
        end_mm = _AXIS_MM + _GROUND_REACH_MM
        self.canvas.line([complex(2, _GROUND_MM), complex(end_mm, _GROUND_MM)], linewidth=1)
        for x in np.arange(4, end_mm + 0.1, 1.5):
            self.canvas.line([complex(x, _GROUND_MM), complex(x - 1.5, _GROUND_MM - 1.8)], **_THIN)

    def draw_top_load(self) -> None:
        """Draw whichever the tower has of a pole, beams at any height, a hat and guys."""
        if self.tower.pole_ft:
            self._draw_pole()
        for beam in self.tower.all_beams:
            self._draw_beam(beam)
        if self.tower.hat_ft:
            self._draw_hat()
        if self.tower.guys_ft:
            self._draw_guys()

    def _draw_pole(self) -> None:
        top = complex(_AXIS_MM, self.top)
        tip = top + 1j * self.pole_mm
        self.canvas.line([top, tip], **_TUBE)
        self.call_out(tip + 1, ["Pole", f"{self.lengths.length(self.tower.pole_ft)} above the top"])

    def _draw_beam(self, beam: Beam) -> None:
        lengths = self.lengths
        from_top_ft = self.tower.height_ft - beam.above_ground_ft
        middle = complex(_AXIS_MM, self.level(from_top_ft))
        lines = [f"Beam, {lengths.length(beam.above_ground_ft)} up"]
        if abs(from_top_ft) <= ROUNDING_FT:
            self.canvas.line([middle, middle + 1j * _BEAM_RISE_MM], **_TUBE)
            middle += 1j * _BEAM_RISE_MM
            lines = ["Yagi at the top"]
        if beam.boom_ft:
            self.canvas.line([middle - _HALF_BOOM_MM, middle + _HALF_BOOM_MM], **_TUBE)
            lines.append(f"{lengths.length(beam.boom_ft)} boom")
        if beam.element_count:
            self._draw_elements(beam, middle)
            how = "insulated" if beam.insulated else "tip to tip"
            lines.append(f"{beam.element_count} x {lengths.length(beam.element_ft)}, {how}")
        self.call_out(middle + _HALF_BOOM_MM + _HALF_ELEMENT.real, lines)

    def _draw_elements(self, beam: Beam, middle: complex) -> None:
        """Draw a beam's elements along its boom. Insulated ones are broken where they cross it."""
        places_mm = [0.0]
        if beam.element_count > 1:
            places_mm = list(np.linspace(-_HALF_BOOM_MM, _HALF_BOOM_MM, beam.element_count))
        for place_mm in places_mm:
            centre = middle + place_mm
            for tip in (_HALF_ELEMENT, -_HALF_ELEMENT):
                root = tip * 0.3 if beam.insulated else 0
                self.canvas.line([centre + root, centre + tip], linewidth=0.8)

    def _draw_hat(self) -> None:
        top = complex(_AXIS_MM, self.top)
        for spoke in _HAT_SPOKES:
            self.canvas.line([top, top + spoke], linewidth=0.8)
        spokes = f"{self.tower.hat_spokes:g} spokes of {self.lengths.length(self.tower.hat_ft)}"
        self.call_out(top + _HAT_SPOKES[0] + 1, ["Hat at the top", spokes])

    def _draw_guys(self) -> None:
        """Draw the bonded length of two guys, each ending at its first insulator."""
        tower = self.tower
        drop_ft = tower.guys_ft * math.cos(math.radians(tower.guy_angle_deg))
        level = min(self.level(drop_ft), self.top - _LEAST_GUY_DROP_MM)
        for side in (LEFT, RIGHT):
            tip = complex(_AXIS_MM + side * _GUY_REACH_MM, level)
            self.canvas.line([self.leg(side, self.top), tip], linewidth=0.7, **_INSULATOR)
        lines = [
            "Guys bonded at the top",
            f"{tower.guy_count:g} x {self.lengths.length(tower.guys_ft)}, to insulators",
            f"{tower.guy_angle_deg:g} degrees from the mast",
        ]
        self.call_out(complex(_AXIS_MM + _GUY_REACH_MM + _CLEARANCE_MM, level), lines)

    def draw_skirts(self, foot: float, stub: float) -> None:
        """Draw the wires from the level of their foot up, and an upper skirt if there is one."""
        tower = self.tower
        if tower.upper_folds:
            self._draw_wires(foot, self.level(tower.skirt_top_ft))
            self.call_out_place("Wires bonded to tower", tower.skirt_top_ft)
        else:
            self._draw_wires(foot, stub)
        if tower.upper_skirt_ft:
            upper_foot = self.level(tower.upper_skirt_ft)
            self._draw_wires(upper_foot, self.top)
            self._draw_capacitor(upper_foot + 2)
            self.call_out_place("Upper skirt bonded", 0)
            self.call_out_place(f"Foot: {tower.upper_pf:g} pF to tower", tower.upper_skirt_ft)

    def _draw_wires(self, low: float, high: float) -> None:
        """Draw wires that are bonded to the mast at `high`, and joined by a ring at `low`."""
        for side in wire_sides(self.tower):
            top = self.wire(side, high)
            foot = self.wire(side, low)
            self.canvas.line([self.leg(side, high), top, foot], **_WIRE)
            if self.tower.cage_wires > 1:
                self.canvas.line([top, top + side - 1j, foot + side + 1j, foot], linewidth=0.7)
            if self.tower.wires > 1:  # the ring passes the mast, so it stops short of it
                self.canvas.line([foot, self.leg(side, low) + side], **_WIRE)

    def _draw_capacitor(self, level: float) -> None:
        """Draw the one capacitor that joins all the upper skirt's wires to the mast."""
        wire = self.wire(RIGHT, level)
        leg = self.leg(RIGHT, level)
        for start, plate in ((wire, wire - 2), (leg, wire - 3)):
            self.canvas.line([start, plate], linewidth=0.9)
            self.canvas.line([plate - 1.1j, plate + 1.1j], linewidth=0.9)

    def draw_stub(self, stub_ft: float) -> None:
        """Draw the stub as a heavy bar from wire to wire, or from a lone wire to the mast."""
        level = self.level(stub_ft)
        far_end = self.wire(LEFT, level)
        if self.tower.wires == 1:
            far_end = self.leg(RIGHT, level)
        self.canvas.line(
            [far_end, self.wire(RIGHT, level)], linewidth=2.6, marker="o", markersize=4
        )
        self.call_out_place("STUB", stub_ft)

    def draw_terminal(self, foot: float, part: str) -> None:
        """Draw the feed, or the terminal for the detuning `part` that takes its place."""
        start = self.wire(RIGHT, foot)
        terminal = start + 4
        self.canvas.line([start, terminal], **_WIRE, **_TERMINAL)
        if part:
            lines = ["Detuning part", part, "from the wires to ground"]
        elif self.tower.wires > 1:
            lines = ["Feed", "wires joined, insulated", "from the grounded tower"]
        else:
            lines = ["Feed", "wire insulated", "from the grounded tower"]
        self.call_out(terminal + _CLEARANCE_MM, lines)

    def draw_dimensions(self, marked_ft: float) -> None:
        """Dimension the tower's height, and one place on it from the ground and from the top."""
        lengths = self.lengths
        height_ft = self.tower.height_ft
        marked = self.level(marked_ft)
        self._draw_height(_OUTER_DIMENSION_MM, _GROUND_MM, self.top, lengths.place(height_ft))
        self._draw_height(_INNER_DIMENSION_MM, _GROUND_MM, marked, lengths.up(marked_ft, height_ft))
        self._draw_height(_INNER_DIMENSION_MM, marked, self.top, lengths.place(marked_ft))

    def _draw_height(self, x: float, low: float, high: float, label: str) -> None:
        """Draw an upright dimension. A short one has no label, since a callout gives it too."""
        _draw_dimension(self.canvas, complex(x, low), complex(x, high))
        self.canvas.line([complex(x - 1.2, high), self.wire(LEFT, high) - _CLEARANCE_MM], **_THIN)
        if high - low >= _LEAST_LABELLED_MM:
            at = complex(x - 2, (low + high) / 2)
            self.canvas.write(at, label, rotation=90, rotation_mode="anchor")


def draw_elevation(tower: Tower, stub_ft: float | None, lengths: Lengths, part: str = "") -> Canvas:
    """Return the tower from the side. Heights are to scale, but for a long pole's; widths are not.

    A neighbour has None for its `stub_ft`, and its skirt's top is dimensioned instead. In place
    of a feed it has a detuning `part`, such as "367 pF".
    """
    view = _SideView(tower, lengths)
    marked_ft = tower.skirt_top_ft if stub_ft is None else stub_ft
    marked = view.level(marked_ft)
    foot = min(_FEED_MM, marked)

    view.draw_mast()
    view.draw_ground()
    view.draw_top_load()
    view.draw_skirts(foot, marked)
    if stub_ft is not None:
        view.draw_stub(stub_ft)
    view.draw_terminal(foot, part)
    view.draw_dimensions(marked_ft)
    _write_callouts(view.canvas, view.callouts)
    return view.canvas


def _draw_steel(canvas: Canvas, tower: Tower, corners: Complexes) -> None:
    """Draw the mast from above, with its legs, and a dashed outline of its top if it tapers."""
    canvas.axes.fill(corners.real, corners.imag, facecolor="0.88", edgecolor="black", linewidth=1.1)
    if tower.tapers:
        top = _PLAN_CENTRE + (corners - _PLAN_CENTRE) * tower.top_side_in / tower.side_in
        canvas.line(top, linewidth=0.6, linestyle=(0, (3, 1.5)))
    if tower.leg_radius_in:
        canvas.dots(corners, markersize=3.5, markerfacecolor="white")


def _draw_wire_ends(canvas: Canvas, tower: Tower, wires: Complexes) -> None:
    """Draw each wire from above as a dot, or each cage as a ring of small ones."""
    if tower.cage_wires > 1:
        angles = 2j * np.pi * (np.arange(tower.cage_wires) + 0.5) / tower.cage_wires
        cage = _CAGE_RADIUS_MM * np.exp(angles)
        canvas.dots(np.add.outer(wires, cage).ravel(), markersize=1.6)
    else:
        canvas.dots(wires, markersize=4)


def _write_plan_callout(canvas: Canvas, at: complex, rise_mm: float, lines: list[str]) -> None:
    """Write a callout beside the plan, so far above its centre, with a leader to its point."""
    text_at = complex(_CALLOUT_MM, _PLAN_CENTRE.imag + rise_mm)
    elbow = complex(min(at.real + 3, text_at.real - 1), text_at.imag)
    canvas.line([at, elbow, text_at - 1], **_THIN)
    _write_lines(canvas, text_at, lines)


def _call_out_face(canvas: Canvas, tower: Tower, lengths: Lengths, corners: Complexes) -> None:
    name = "Diameter" if tower.section == "round" else "Face"
    side = lengths.size(tower.side_in)
    lines = [name, side]
    if tower.tapers:
        lines = [name, f"{side} at the ground", f"{lengths.size(tower.top_side_in)} at the top"]
    if tower.leg_radius_in:
        lines.append(f"legs {lengths.size(2 * tower.leg_radius_in)} thick")
    face_middles = (corners[1:] + corners[:-1]) / 2
    uppermost = face_middles[face_middles.imag.argmax()]
    rise_mm = 17 if len(lines) > 3 else 13
    _write_plan_callout(canvas, uppermost, rise_mm, lines)


def _call_out_wire(canvas: Canvas, tower: Tower, lengths: Lengths, wire: complex) -> None:
    thick = f"{lengths.size(2 * tower.radius_in)} thick"
    if tower.cage_wires == 1:
        name = "Wire" if tower.wires == 1 else f"{tower.wires:g} wires"
        lines = [name, thick]
    else:
        name = "Cage" if tower.wires == 1 else f"{tower.wires:g} cages"
        across = f"{lengths.size(tower.cage_in)} across"
        lines = [name, f"{tower.cage_wires:g} wires, {thick}", across]
    _write_plan_callout(canvas, wire + 1.2, 0, lines)


def _call_out_gap(canvas: Canvas, tower: Tower, lengths: Lengths, middle: complex) -> None:
    gap = lengths.size(tower.spacing_in)
    if tower.cage_wires > 1:  # it stands lower, since a cage's callout has one more line
        _write_plan_callout(canvas, middle, -12, ["Gap, to the middle", gap])
    else:
        _write_plan_callout(canvas, middle, -10, ["Gap", f"{gap}, steel to wire"])


def draw_plan(tower: Tower, lengths: Lengths) -> Canvas:
    """Return the tower from above, at the ground. It is to scale, but for the wires' thickness."""
    corners_in, wires_in = plan_in(tower)
    mm_per_in = _PLAN_RADIUS_MM / max(tower.fold_distance_in, abs(corners_in).max())
    # This scales the plan, and turns it so that the first wire points at the callouts.
    to_canvas = mm_per_in * abs(wires_in[0]) / wires_in[0]
    corners = _PLAN_CENTRE + corners_in * to_canvas
    wires = _PLAN_CENTRE + wires_in * to_canvas
    first_wire = wires[0]
    nearest_steel = first_wire - (tower.spacing_in + tower.radius_in) * mm_per_in

    canvas = Canvas(_PLAN_HEIGHT_MM)
    if tower.wires > 1:
        full_turn = np.exp(2j * np.pi * np.linspace(0, 1, 91))
        ring = _PLAN_CENTRE + (first_wire - _PLAN_CENTRE) * full_turn
        canvas.line(ring, color="0.5", linestyle=DASH_DOT, **_THIN)
    _draw_steel(canvas, tower, corners)
    _draw_wire_ends(canvas, tower, wires)
    _draw_dimension(canvas, nearest_steel, first_wire - 0.7)  # to the edge of the wire's dot
    _call_out_face(canvas, tower, lengths, corners)
    _call_out_wire(canvas, tower, lengths, first_wire)
    _call_out_gap(canvas, tower, lengths, (nearest_steel + first_wire) / 2)
    return canvas
