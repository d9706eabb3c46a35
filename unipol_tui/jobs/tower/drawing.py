"""The tower from the side and from above, with the rigger's dimensions. Positions are in mm."""

import math
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Sheet

from unipol_engine import Tower
from unipol_engine.tower import ROUNDING_FT, Beam
from unipol_tui.jobs.tower.sketch import plan_in
from unipol_tui.render.document import Elevation, PlanView
from unipol_tui.render.paper_plots import canvas, trace, write
from unipol_tui.units import Lengths

_HEIGHT_MM = 108
_GROUND_MM = 6
_FEED_MM = _GROUND_MM + 2.5
_AXIS_MM = 27
_MAST_MM = 2
_WIRE_MM = 7
# The most that a taper spreads on each side. Widths are not to scale.
_FLARE_MM = 4
_GUY_REACH_MM = 13
_LEAST_GUY_DROP_MM = 4
# A beam on the top is drawn this much above it, to stand clear of a bond or a hat.
_BEAM_RISE_MM = 2.5
_CALLOUT_MM = 47
_LINE_MM = 3.5
_LONGEST_POLE_MM = 14
_LEAST_LABELLED_MM = 15
_THIN: dict[str, Any] = {"linewidth": 0.4}


class _Callout(NamedTuple):
    """The first line names it."""

    at: complex
    lines: list[str]


class _Outline(NamedTuple):
    """Where a tower stands on the sheet. `top` is the level of its top, and `pole_mm` its pole."""

    tower: Tower
    top: float
    pole_mm: float

    def level(self, from_top_ft: float) -> float:
        """A negative distance is up the pole."""
        if from_top_ft < 0 and self.tower.pole_ft:
            return self.top - self.pole_mm * from_top_ft / self.tower.pole_ft
        return self.top - (self.top - _GROUND_MM) * from_top_ft / self.tower.height_ft

    def leg(self, side: int, level: float) -> complex:
        """The mast's edge at this level, on the left for -1 and on the right for 1."""
        flare_mm = 0.0
        if self.tower.tapers:
            flare_mm = _FLARE_MM * (1 - self.tower.top_side_in / self.tower.side_in)
        down = (self.top - level) / (self.top - _GROUND_MM)
        return complex(_AXIS_MM + side * (_MAST_MM + flare_mm * down), level)

    def wire(self, side: int, level: float) -> complex:
        return self.leg(side, level) + side * (_WIRE_MM - _MAST_MM)

    @property
    def sides(self) -> list[int]:
        """Those on which a wire is drawn."""
        return [1] if self.tower.wires == 1 else [-1, 1]


def _dimension(axes: Axes, start: complex, end: complex) -> None:
    if abs(end - start) > 3:  # or the heads would cross
        style = "<|-|>,head_length=0.45,head_width=0.13"
        arrow = {"arrowstyle": style, "shrinkA": 0, "shrinkB": 0, "color": "black", **_THIN}
        axes.annotate("", (start.real, start.imag), (end.real, end.imag), arrowprops=arrow)
    else:
        trace(axes, [start, end], **_THIN)


def _upright_dimension(
    axes: Axes, outline: _Outline, x: float, low: float, high: float, label: str
) -> None:
    _dimension(axes, complex(x, low), complex(x, high))
    trace(axes, [complex(x - 1.2, high), outline.wire(-1, high) - 1.5], **_THIN)
    if high - low >= _LEAST_LABELLED_MM:  # the callouts give it in any case
        write(axes, complex(x - 2, (low + high) / 2), label, rotation=90, rotation_mode="anchor")


def _write_lines(axes: Axes, at: complex, lines: list[str]) -> None:
    """The first is bold."""
    for row, line in enumerate(lines):
        weight = "normal" if row else "bold"
        write(axes, at - 1j * row * _LINE_MM, line, ha="left", fontweight=weight)


def _callouts(axes: Axes, callouts: list[_Callout]) -> None:
    """Each is level with its point, unless it must make room for its neighbours."""
    callouts = sorted(callouts, key=lambda each: -each.at.imag)
    # On a crowded tower the longest lose their last lines. The description has every figure.
    for most_lines in (3, 2, 1):
        if sum(_LINE_MM * len(each.lines) + 1.5 for each in callouts) > _HEIGHT_MM:
            callouts = [_Callout(at, lines[:most_lines]) for at, lines in callouts]
    sizes = [_LINE_MM * len(each.lines) + 1.5 for each in callouts]
    levels, ceiling = [], _HEIGHT_MM - 2.0
    for callout, size in zip(callouts, sizes, strict=True):
        levels.append(min(callout.at.imag, ceiling))
        ceiling = levels[-1] - size
    floor = -2.0
    for index in reversed(range(len(levels))):
        floor = levels[index] = max(levels[index], floor + sizes[index])
    for (at, lines), level in zip(callouts, levels, strict=True):
        elbow, end = complex(max(at.real, _CALLOUT_MM - 7), at.imag), complex(_CALLOUT_MM, level)
        trace(axes, [at, elbow, end - 2.5, end - 1], **_THIN)
        _write_lines(axes, end, lines)


def _mast(axes: Axes, outline: _Outline) -> None:
    corners = [(-1, _GROUND_MM), (-1, outline.top), (1, outline.top), (1, _GROUND_MM)]
    trace(axes, [outline.leg(*corner) for corner in corners], linewidth=0.9)
    if outline.tower.section != "round":
        levels = np.linspace(_GROUND_MM, outline.top, 31)
        zigzag = [outline.leg(1 if n % 2 else -1, level) for n, level in enumerate(levels)]
        trace(axes, zigzag, color="0.35", **_THIN)
    trace(axes, [complex(2, _GROUND_MM), complex(_AXIS_MM + 14, _GROUND_MM)], linewidth=1)
    for x in np.arange(4, _AXIS_MM + 14.1, 1.5):
        trace(axes, [complex(x, _GROUND_MM), complex(x - 1.5, _GROUND_MM - 1.8)], **_THIN)


def _wires(axes: Axes, outline: _Outline, low: float, high: float) -> None:
    """Wires bonded to the mast at the top, and joined at the foot by a ring that passes it."""
    for side in outline.sides:
        top, foot = outline.wire(side, high), outline.wire(side, low)
        trace(axes, [outline.leg(side, high), top, foot], linewidth=1.1)
        if outline.tower.cage_wires > 1:
            trace(axes, [top, top + side - 1j, foot + side + 1j, foot], linewidth=0.7)
        if outline.tower.wires > 1:
            trace(axes, [foot, outline.leg(side, low) + side], linewidth=1.1)


def _upper_skirt(axes: Axes, outline: _Outline, foot: float) -> None:
    """One capacitor serves all its wires."""
    _wires(axes, outline, foot, outline.top)
    wire, leg = outline.wire(1, foot + 2), outline.leg(1, foot + 2)
    for start, plate in ((wire, wire - 2), (leg, wire - 3)):
        trace(axes, [start, plate], linewidth=0.9)
        trace(axes, [plate - 1.1j, plate + 1.1j], linewidth=0.9)


def _beam(axes: Axes, outline: _Outline, beam: Beam, lengths: Lengths) -> _Callout:
    """Seen a little from above. Insulated elements are broken at the boom."""
    from_top_ft = outline.tower.height_ft - beam.above_ground_ft
    middle = complex(_AXIS_MM, outline.level(from_top_ft))
    lines = [f"Beam, {lengths.length(beam.above_ground_ft)} up"]
    if abs(from_top_ft) <= ROUNDING_FT:
        trace(axes, [middle, middle + 1j * _BEAM_RISE_MM], linewidth=1.4)
        middle += 1j * _BEAM_RISE_MM
        lines = ["Yagi at the top"]
    if beam.boom_ft:
        trace(axes, [middle - 9, middle + 9], linewidth=1.4)
        lines.append(f"{lengths.length(beam.boom_ft)} boom")
    count = beam.element_count
    for x in np.linspace(-9, 9, count) if count > 1 else [0] * count:
        for half in (3 + 1.8j, -3 - 1.8j):
            root = half * 0.3 if beam.insulated else 0
            trace(axes, [middle + x + root, middle + x + half], linewidth=0.8)
    if count:
        how = "insulated" if beam.insulated else "tip to tip"
        lines.append(f"{count} x {lengths.length(beam.element_ft)}, {how}")
    return _Callout(middle + 12, lines)


def _guys(axes: Axes, outline: _Outline, lengths: Lengths) -> _Callout:
    """The bonded length of two guys, each ending at its first insulator."""
    tower = outline.tower
    drop_ft = tower.guys_ft * math.cos(math.radians(tower.guy_angle_deg))
    level = min(outline.level(drop_ft), outline.top - _LEAST_GUY_DROP_MM)
    insulator = {"marker": "d", "markevery": [1], "markersize": 3.5, "markerfacecolor": "white"}
    for side in (-1, 1):
        tip = complex(_AXIS_MM + side * _GUY_REACH_MM, level)
        trace(axes, [outline.leg(side, outline.top), tip], linewidth=0.7, **insulator)
    lines = [
        "Guys bonded at the top",
        f"{tower.guy_count:g} x {lengths.length(tower.guys_ft)}, to insulators",
        f"{tower.guy_angle_deg:g} degrees from the mast",
    ]
    return _Callout(complex(_AXIS_MM + _GUY_REACH_MM + 1.5, level), lines)


def _top_load(axes: Axes, outline: _Outline, lengths: Lengths) -> list[_Callout]:
    """The pole, the beams at any height, the hat and the guys."""
    tower, top = outline.tower, complex(_AXIS_MM, outline.top)
    callouts = []
    if tower.pole_ft:
        tip = top + 1j * outline.pole_mm
        trace(axes, [top, tip], linewidth=1.4)
        callouts.append(
            _Callout(tip + 1, ["Pole", f"{lengths.length(tower.pole_ft)} above the top"])
        )
    for beam in tower.all_beams:
        callouts.append(_beam(axes, outline, beam, lengths))
    if tower.hat_ft:
        for spoke in (12 + 0.9j, 6 + 2.2j, -6 + 2.2j, -12 + 0.9j):
            trace(axes, [top, top + spoke], linewidth=0.8)
        lines = ["Hat at the top", f"{tower.hat_spokes:g} spokes of {lengths.length(tower.hat_ft)}"]
        callouts.append(_Callout(top + 13 + 0.9j, lines))
    if tower.guys_ft:
        callouts.append(_guys(axes, outline, lengths))
    return callouts


def _outline(tower: Tower) -> _Outline:
    room_mm = _HEIGHT_MM - _GROUND_MM - 2
    pole_mm = min(room_mm * tower.pole_ft / (tower.pole_ft + tower.height_ft), _LONGEST_POLE_MM)
    return _Outline(tower, _GROUND_MM + room_mm - max(pole_mm, 3), pole_mm)


def _place(outline: _Outline, lengths: Lengths, name: str, from_top_ft: float) -> _Callout:
    """A callout for a level of the skirt, measured from both ends of the tower."""
    lines = [name, f"{lengths.up(from_top_ft, outline.tower.height_ft)} above the ground"]
    if from_top_ft:
        lines.append(f"{lengths.place(from_top_ft)} from the top")
    return _Callout(outline.wire(1, outline.level(from_top_ft)) + 1.5, lines)


def _skirts(
    axes: Axes, outline: _Outline, lengths: Lengths, foot: float, stub: float
) -> list[_Callout]:
    """The wires from their `foot` up, and an upper skirt if there is one."""
    tower, callouts = outline.tower, []
    if tower.upper_folds:
        _wires(axes, outline, foot, outline.level(tower.skirt_top_ft))
        callouts.append(_place(outline, lengths, "Wires bonded to tower", tower.skirt_top_ft))
    else:
        _wires(axes, outline, foot, stub)
    if tower.upper_skirt_ft:
        _upper_skirt(axes, outline, outline.level(tower.upper_skirt_ft))
        callouts.append(_place(outline, lengths, "Upper skirt bonded", 0))
        name = f"Foot: {tower.upper_pf:g} pF to tower"
        callouts.append(_place(outline, lengths, name, tower.upper_skirt_ft))
    return callouts


def _terminal(axes: Axes, outline: _Outline, foot: float, part: str) -> _Callout:
    """The feed, or the detuning `part` that takes its place."""
    terminal = outline.wire(1, foot) + 4
    open_end = {"marker": "o", "markevery": [1], "markersize": 4, "markerfacecolor": "white"}
    trace(axes, [outline.wire(1, foot), terminal], linewidth=1.1, **open_end)
    if part:
        return _Callout(terminal + 1.5, ["Detuning part", part, "from the wires to ground"])
    joined = "wires joined, insulated" if outline.tower.wires > 1 else "wire insulated"
    return _Callout(terminal + 1.5, ["Feed", joined, "from the grounded tower"])


def draw_elevation(elevation: Elevation, part: str = "") -> Sheet:
    """The tower from the side. Heights are to scale, but for a long pole's; widths are not.

    A neighbour that is detuned by a `part`, such as "367 pF", has no stub and no feed. Its skirt's
    top is dimensioned in the stub's place.
    """
    tower, lengths = elevation.tower, elevation.lengths
    marked_ft = tower.skirt_top_ft if part else elevation.stub_ft
    sheet, axes = canvas(_HEIGHT_MM)
    outline = _outline(tower)
    marked = outline.level(marked_ft)
    foot = min(_FEED_MM, marked)

    _mast(axes, outline)
    callouts = _top_load(axes, outline, lengths) + _skirts(axes, outline, lengths, foot, marked)
    if not part:
        far_end = outline.leg(1, marked) if tower.wires == 1 else outline.wire(-1, marked)
        trace(axes, [far_end, outline.wire(1, marked)], linewidth=2.6, marker="o", markersize=4)
        callouts.append(_place(outline, lengths, "STUB", marked_ft))
    callouts.append(_terminal(axes, outline, foot, part))

    marked_up = lengths.up(marked_ft, tower.height_ft)
    _upright_dimension(axes, outline, 5, _GROUND_MM, outline.top, lengths.place(tower.height_ft))
    _upright_dimension(axes, outline, 12, _GROUND_MM, marked, marked_up)
    _upright_dimension(axes, outline, 12, marked, outline.top, lengths.place(marked_ft))
    _callouts(axes, callouts)
    return sheet


def _face_lines(tower: Tower, lengths: Lengths) -> list[str]:
    lines = ["Diameter" if tower.section == "round" else "Face", lengths.size(tower.side_in)]
    if tower.tapers:
        lines[1] += " at the ground"
        lines.append(f"{lengths.size(tower.top_side_in)} at the top")
    if tower.leg_radius_in:
        lines.append(f"legs {lengths.size(2 * tower.leg_radius_in)} thick")
    return lines


def _wire_lines(tower: Tower, lengths: Lengths) -> list[str]:
    thick = f"{lengths.size(2 * tower.radius_in)} thick"
    if tower.cage_wires == 1:
        return ["Wire" if tower.wires == 1 else f"{tower.wires:g} wires", thick]
    cages = "Cage" if tower.wires == 1 else f"{tower.wires:g} cages"
    return [cages, f"{tower.cage_wires:g} wires, {thick}", f"{lengths.size(tower.cage_in)} across"]


def draw_plan(plan: PlanView) -> Sheet:
    """The tower from above, at the ground. It is to scale, but for the wires' thickness."""
    tower, lengths = plan
    sheet, axes = canvas(42)
    centre, radius_mm = _AXIS_MM - 3 + 21j, 19
    steel_in, wires_in = plan_in(tower)
    mm_per_in = radius_mm / max(tower.fold_distance_in, abs(steel_in).max())
    # Turned so that the first wire points at the labels.
    turn = mm_per_in * abs(wires_in[0]) / wires_in[0]
    steel, wires = centre + steel_in * turn, centre + wires_in * turn
    if tower.wires > 1:
        ring = centre + (wires[0] - centre) * np.exp(2j * np.pi * np.linspace(0, 1, 91))
        trace(axes, ring, color="0.5", linestyle=(0, (6, 2, 1, 2)), **_THIN)
    axes.fill(steel.real, steel.imag, facecolor="0.88", edgecolor="black", linewidth=1.1)
    if tower.tapers:
        top = centre + (steel - centre) * tower.top_side_in / tower.side_in
        trace(axes, top, linewidth=0.6, linestyle=(0, (3, 1.5)))
    if tower.leg_radius_in:
        trace(axes, steel, linestyle="none", marker="o", markersize=3.5, markerfacecolor="white")
    if tower.cage_wires > 1:
        cage = 1.1 * np.exp(2j * np.pi * (np.arange(tower.cage_wires) + 0.5) / tower.cage_wires)
        trace(axes, np.add.outer(wires, cage).ravel(), linestyle="none", marker="o", markersize=1.6)
    else:
        trace(axes, wires, linestyle="none", marker="o", markersize=4)
    gap = wires[0] - (tower.spacing_in + tower.radius_in) * mm_per_in
    _dimension(axes, gap, wires[0] - 0.7)

    middles = (steel[1:] + steel[:-1]) / 2
    face_lines = _face_lines(tower, lengths)
    gap_lines = ["Gap", f"{lengths.size(tower.spacing_in)}, steel to wire"]
    gap_rise = -10j
    if tower.cage_wires > 1:
        gap_lines = ["Gap, to the middle", lengths.size(tower.spacing_in)]
        gap_rise = -12j
    labels = (
        (middles[middles.imag.argmax()], 17j if len(face_lines) > 3 else 13j, face_lines),
        (wires[0] + 1.2, 0j, _wire_lines(tower, lengths)),
        ((gap + wires[0]) / 2, gap_rise, gap_lines),
    )
    for at, rise, lines in labels:
        end = _CALLOUT_MM + 1j * centre.imag + rise
        elbow = complex(min(at.real + 3, end.real - 1), end.imag)
        trace(axes, [at, elbow, end - 1], **_THIN)
        _write_lines(axes, end, lines)
    return sheet
