"""The tower from the side and from above, with the rigger's dimensions. Positions are in mm."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Sheet

from unipol_engine import Tower
from unipol_tui.pictures.tower import plan_in
from unipol_tui.report.content import Elevation, Plan
from unipol_tui.report.plots import canvas, trace, write

_HEIGHT_MM = 108
_GROUND_MM = 6
_FEED_MM = _GROUND_MM + 2.5
_AXIS_MM = 27
_MAST_MM = 2
_WIRE_MM = 7
_CALLOUT_MM = 47
_LINE_MM = 3.5
_LONGEST_POLE_MM = 14
_LEAST_LABELLED_MM = 15
_THIN: dict[str, Any] = {"linewidth": 0.4}


class _Callout(NamedTuple):
    """The first line names it."""

    at: complex
    lines: list[str]


def _dimension(axes: Axes, start: complex, end: complex) -> None:
    if abs(end - start) > 3:  # or the heads would cross
        style = "<|-|>,head_length=0.45,head_width=0.13"
        arrow = {"arrowstyle": style, "shrinkA": 0, "shrinkB": 0, "color": "black", **_THIN}
        axes.annotate("", (start.real, start.imag), (end.real, end.imag), arrowprops=arrow)
    else:
        trace(axes, [start, end], **_THIN)


def _upright_dimension(axes: Axes, x: float, low: float, high: float, label: str) -> None:
    _dimension(axes, complex(x, low), complex(x, high))
    trace(axes, [complex(x - 1.2, high), complex(_AXIS_MM - _WIRE_MM - 1.5, high)], **_THIN)
    if high - low >= _LEAST_LABELLED_MM:  # the callouts give it in any case
        write(axes, complex(x - 2, (low + high) / 2), label, rotation=90, rotation_mode="anchor")


def _callouts(axes: Axes, callouts: list[_Callout]) -> None:
    """Each is level with its point, unless it must make room for its neighbours."""
    callouts = sorted(callouts, key=lambda each: -each.at.imag)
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
        for row, line in enumerate(lines):
            weight = "normal" if row else "bold"
            write(axes, end - 1j * row * _LINE_MM, line, ha="left", fontweight=weight)


def _mast(axes: Axes, tower: Tower, top: float) -> None:
    left, right = _AXIS_MM - _MAST_MM, _AXIS_MM + _MAST_MM
    axes.plot([left, left, right, right], [_GROUND_MM, top, top, _GROUND_MM], "k", linewidth=0.9)
    if tower.section != "round":
        levels = np.linspace(_GROUND_MM, top, 31)
        axes.plot(np.resize([left, right], len(levels)), levels, color="0.35", **_THIN)
    trace(axes, [complex(2, _GROUND_MM), complex(_AXIS_MM + 14, _GROUND_MM)], linewidth=1)
    for x in np.arange(4, _AXIS_MM + 14.1, 1.5):
        trace(axes, [complex(x, _GROUND_MM), complex(x - 1.5, _GROUND_MM - 1.8)], **_THIN)


def _wires(axes: Axes, tower: Tower, low: float, high: float) -> list[float]:
    """Bonded to the mast at the top. Returns where they hang."""
    sides = [1] if tower.wires == 1 else [-1, 1]
    for side in sides:
        mast, wire = _AXIS_MM + side * _MAST_MM, _AXIS_MM + side * _WIRE_MM
        axes.plot([mast, wire, wire], [high, high, low], "k", linewidth=1.1)
    return [_AXIS_MM + side * _WIRE_MM for side in sides]


def _ring(axes: Axes, wires: list[float], level: float) -> None:
    """It joins the wires, and passes the mast without touching it."""
    for wire in wires if len(wires) > 1 else []:
        near_mast = _AXIS_MM + np.sign(wire - _AXIS_MM) * (_MAST_MM + 1)
        axes.plot([wire, near_mast], [level, level], "k", linewidth=1.1)


def _upper_skirt(axes: Axes, tower: Tower, foot: float, top: float) -> None:
    """One capacitor serves all its wires."""
    wires, level = _wires(axes, tower, foot, top), foot + 2
    _ring(axes, wires, foot)
    for start, plate in ((wires[-1], wires[-1] - 2), (_AXIS_MM + _MAST_MM, wires[-1] - 3)):
        axes.plot([start, plate], [level, level], "k", linewidth=0.9)
        axes.plot([plate, plate], [level - 1.1, level + 1.1], "k", linewidth=0.9)


def _top_load(axes: Axes, elevation: Elevation, top: complex, pole_mm: float) -> list[_Callout]:
    (tower, _, lengths), callouts = elevation, []
    if tower.pole_ft:
        trace(axes, [top, top + 1j * pole_mm], linewidth=1.4)
        lines = ["Pole", f"{lengths.length(tower.pole_ft)} above the top"]
        callouts.append(_Callout(top + 1 + 1j * pole_mm, lines))
    if tower.boom_ft or tower.element_ft:
        boom, lines = top + 2.5j, ["Yagi at the top"]
        trace(axes, [top, boom], linewidth=1.4)
        if tower.boom_ft:
            trace(axes, [boom - 9, boom + 9], linewidth=1.4)
            lines.append(f"{lengths.length(tower.boom_ft)} boom")
        if tower.element_ft:
            count = int(tower.elements) if tower.boom_ft else 1
            for x in np.linspace(-9, 9, count) if count > 1 else [0]:
                trace(axes, [boom + x - 3 - 1.8j, boom + x + 3 + 1.8j], linewidth=0.8)
            lines.append(f"{count} x {lengths.length(tower.element_ft)}, tip to tip")
        callouts.append(_Callout(boom + 12, lines))
    if tower.hat_ft:
        for tip in (12 + 0.9j, 6 + 2.2j, -6 + 2.2j, -12 + 0.9j):
            trace(axes, [top, top + tip], linewidth=0.8)
        lines = ["Hat at the top", f"{tower.hat_spokes:g} spokes of {lengths.length(tower.hat_ft)}"]
        callouts.append(_Callout(top + 13 + 0.9j, lines))
    return callouts


def draw_elevation(elevation: Elevation) -> Sheet:
    (tower, stub_ft, lengths), (sheet, axes) = elevation, canvas(_HEIGHT_MM)
    room_mm = _HEIGHT_MM - _GROUND_MM - 2
    pole_mm = min(room_mm * tower.pole_ft / (tower.pole_ft + tower.height_ft), _LONGEST_POLE_MM)
    top = _GROUND_MM + room_mm - max(pole_mm, 3)

    def level(from_top_ft: float) -> float:
        return top - (top - _GROUND_MM) * from_top_ft / tower.height_ft

    def callout(name: str, from_top_ft: float) -> _Callout:
        up = f"{lengths.place(tower.height_ft - from_top_ft)} above the ground"
        down = [f"{lengths.place(from_top_ft)} from the top"] if from_top_ft else []
        return _Callout(complex(_AXIS_MM + _WIRE_MM + 1.5, level(from_top_ft)), [name, up, *down])

    _mast(axes, tower, top)
    callouts = _top_load(axes, elevation, complex(_AXIS_MM, top), pole_mm)
    stub, feed = level(stub_ft), min(_FEED_MM, level(stub_ft))
    wires = _wires(axes, tower, feed, level(tower.skirt_top_ft) if tower.upper_folds else stub)
    if tower.upper_folds:
        callouts.append(callout("Wires bonded to tower", tower.skirt_top_ft))
    if tower.upper_skirt_ft:
        _upper_skirt(axes, tower, level(tower.upper_skirt_ft), top)
        callouts.append(callout("Upper skirt bonded", 0))
        callouts.append(callout(f"Foot: {tower.upper_pf:g} pF to tower", tower.upper_skirt_ft))
    ends = [complex(min(wires[0], _AXIS_MM + _MAST_MM), stub), complex(wires[-1], stub)]
    trace(axes, ends, linewidth=2.6, marker="o", markersize=4)
    callouts.append(callout("STUB", stub_ft))

    terminal = complex(wires[-1] + 4, feed)
    _ring(axes, wires, feed)
    open_end = {"marker": "o", "markevery": [1], "markersize": 4, "markerfacecolor": "white"}
    trace(axes, [complex(wires[-1], feed), terminal], linewidth=1.1, **open_end)
    joined = "wires joined, insulated" if tower.wires > 1 else "wire insulated"
    callouts.append(_Callout(terminal + 1.5, ["Feed", joined, "from the grounded tower"]))

    _upright_dimension(axes, 5, _GROUND_MM, top, lengths.place(tower.height_ft))
    _upright_dimension(axes, 12, _GROUND_MM, stub, lengths.place(tower.height_ft - stub_ft))
    _upright_dimension(axes, 12, stub, top, lengths.place(stub_ft))
    _callouts(axes, callouts)
    return sheet


def draw_plan(plan: Plan) -> Sheet:
    (tower, lengths), (sheet, axes), centre, radius_mm = plan, canvas(42), _AXIS_MM - 3 + 21j, 19
    steel_in, wires_in = plan_in(tower)
    mm_per_in = radius_mm / max(tower.fold_distance_in, abs(steel_in).max())
    # Turned so that the first wire points at the labels.
    turn = mm_per_in * abs(wires_in[0]) / wires_in[0]
    steel, wires = centre + steel_in * turn, centre + wires_in * turn
    if tower.wires > 1:
        ring = centre + (wires[0] - centre) * np.exp(2j * np.pi * np.linspace(0, 1, 91))
        trace(axes, ring, color="0.5", linestyle=(0, (6, 2, 1, 2)), **_THIN)
    axes.fill(steel.real, steel.imag, facecolor="0.88", edgecolor="black", linewidth=1.1)
    trace(axes, wires, linestyle="none", marker="o", markersize=4)
    gap = wires[0] - (tower.spacing_in + tower.radius_in) * mm_per_in
    _dimension(axes, gap, wires[0] - 0.7)

    across = "Diameter" if tower.section == "round" else "Face"
    middles = (steel[1:] + steel[:-1]) / 2
    count = "Wire" if tower.wires == 1 else f"{tower.wires:g} wires"
    labels = (
        (middles[middles.imag.argmax()], 13j, across, lengths.size(tower.side_in)),
        (wires[0] + 1.2, 0j, count, f"{lengths.size(2 * tower.radius_in)} thick"),
        ((gap + wires[0]) / 2, -10j, "Gap", f"{lengths.size(tower.spacing_in)}, steel to wire"),
    )
    for at, rise, name, size in labels:
        end = _CALLOUT_MM + 1j * centre.imag + rise
        elbow = complex(min(at.real + 3, end.real - 1), end.imag)
        trace(axes, [at, elbow, end - 1], **_THIN)
        write(axes, end, name, ha="left", fontweight="bold")
        write(axes, end - 1j * _LINE_MM, size, ha="left")
    return sheet
