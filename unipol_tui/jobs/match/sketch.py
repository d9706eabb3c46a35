"""The tuning unit's schematic in characters, with each part's value."""

from dataclasses import replace

from unipol_engine.network.branches import Branch, branches
from unipol_engine.network.circuit import BLANK_NAMEPLATE, Line, Network, Part
from unipol_tui.design.typed.parts import parts_text
from unipol_tui.jobs.match.parts import short_table
from unipol_tui.jobs.match.unit import value_text
from unipol_tui.render.sketch import Ink, Sketch, text_sketch
from unipol_tui.results.derived import Derived
from unipol_tui.results.skirt import tower_parts

_LEAST_DRAWING_ROWS = 8
_SOURCE_END = "TX o"
_LOAD_END = "o ANT"
_METER = "(A)─*─"
# In columns: the least length of the wire, and a shunt arm's leg without and with its labels.
_LEAST_WIRE = 4
_BARE_LEG = 5
_LABELLED_LEG = 13

# A shunt arm's rows, from the live wire down: a piece of a symbol, and the label beside it.
_Leg = list[tuple[str, str]]


def _series_labels(arm: Branch | Line) -> list[str]:
    """Return the lines that stand above a series arm."""
    if isinstance(arm, Line):
        return ["line", f"{arm.impedance_ohms:.4g} ohm", f"{arm.length_deg:.0f} deg"]
    return [f"{part.name} {value_text(part)}" for part in arm]


def _series_symbol(part: Part) -> str:
    if part.is_coil:
        return "∩∩∩∩"
    return "┤/├" if part.variable else "┤ ├"


def _series_symbols(arm: Branch | Line) -> str:
    if isinstance(arm, Line):
        return "╞═══╡"
    return "─".join(_series_symbol(part) for part in arm)


def _leg_of(arm: Branch) -> _Leg:
    """Return a shunt arm's leg, in which each part has two rows."""
    leg = []
    for part in arm:
        name = f"{part.name} var." if part.variable else part.name
        if part.is_coil:
            leg += [(" ) ", name), (" ) ", value_text(part))]
        else:
            leg += [("─┴─", name), ("─┬─", value_text(part))]
    return leg


def _arm_widths(arms: list[Branch | Line], legs: dict[int, _Leg]) -> list[int]:
    """Return the columns that each arm takes along the wire.

    A leg's labels may run under a series arm beside it, but not into another leg or the end.
    """
    widths = []
    for index, arm in enumerate(arms):
        if index not in legs:
            texts = [*_series_labels(arm), _series_symbols(arm)]
            widths.append(max(map(len, texts)) + 2)
        elif index + 1 in legs or index + 1 == len(arms):
            widths.append(_LABELLED_LEG)
        else:
            widths.append(_BARE_LEG)
    return widths


def _draw_series_arm(sketch: Sketch, arm: Branch | Line, middle: int, wire_row: int) -> None:
    sketch.centre(middle, wire_row, _series_symbols(arm), Ink.BRIGHT)
    labels = _series_labels(arm)
    for row, label in enumerate(labels, wire_row - len(labels)):
        sketch.centre(middle, row, label)


def _draw_leg(sketch: Sketch, leg: _Leg, column: int, wire_row: int, ground_row: int) -> None:
    sketch.write(column, wire_row, "┬")
    for row in range(wire_row + 1, ground_row):
        sketch.write(column, row, "│")
    sketch.write(column, ground_row, "┴", Ink.FAINT)
    for row, (symbol, label) in enumerate(leg, wire_row + 1):
        sketch.centre(column, row, symbol, Ink.BRIGHT)
        sketch.write(column + 3, row, label)


def _arms_in_words(network: Network, width: int, height: int) -> Sketch:
    """Return the arms as a list, for a picture that is too small for the circuit."""
    without_ratings = (replace(part, nameplate=BLANK_NAMEPLATE) for part in network.parts)
    listed = parts_text(network.with_parts(without_ratings)).replace(", ", "\n")
    return text_sketch([(listed, Ink.PLAIN)], width, height, "...")


def network_sketch(network: Network, width: int, height: int, metered: bool = False) -> Sketch:
    """Return the circuit, with series arms labelled above the wire and shunt arms at their sides.

    If it is `metered`, the ammeter and the point of measurement stand next to the antenna.
    """
    arms = list(branches(network))
    legs: dict[int, _Leg] = {}
    label_rows = 0
    for index, arm in enumerate(arms):
        if not isinstance(arm, Line) and arm[0].shunt:
            legs[index] = _leg_of(arm)
        else:
            label_rows = max(label_rows, len(_series_labels(arm)))
    rows_to_ground = max(map(len, legs.values()), default=1) + 1
    arm_widths = _arm_widths(arms, legs)
    meter = _METER if metered else ""
    wire_length = max(sum(arm_widths), _LEAST_WIRE) + len(meter)

    spare_columns = width - len(_SOURCE_END) - wire_length - len(_LOAD_END)
    spare_rows = height - label_rows - 1 - rows_to_ground
    if spare_columns < 0 or spare_rows < 0:
        return _arms_in_words(network, width, height)
    left = spare_columns // 2
    wire_row = label_rows + spare_rows // 2
    ground_row = wire_row + rows_to_ground

    sketch = Sketch(width, height)
    column = left + len(_SOURCE_END)
    sketch.write(left, wire_row, _SOURCE_END + meter.rjust(wire_length, "─") + _LOAD_END)
    sketch.write(column - 1, ground_row, f"o{'─' * wire_length}o", Ink.FAINT)
    for index, (arm, arm_width) in enumerate(zip(arms, arm_widths, strict=True)):
        if index in legs:
            _draw_leg(sketch, legs[index], column + _BARE_LEG // 2, wire_row, ground_row)
        else:
            _draw_series_arm(sketch, arm, column + arm_width // 2, wire_row)
        column += arm_width
    return sketch


def draw_schematic(derived: Derived, width: int, height: int) -> Sketch:
    """Return the design's circuit, with the parts' ratings below it if there is room."""
    unit = derived.match.unit
    table_lines = []
    if unit.network.parts:
        table_lines = short_table(unit, tower_parts(derived)).lines(width - 1)
    is_too_wide = any(len(line) > width for line in table_lines)
    if is_too_wide or height - len(table_lines) < _LEAST_DRAWING_ROWS:
        table_lines = ["Press e for the parts list and its ratings."]
    drawing_rows = height - len(table_lines)

    sketch = Sketch(width, height)
    sketch.paste(network_sketch(unit.network, width, max(0, drawing_rows)), 0, 0)
    table_width = max(map(len, table_lines), default=0)
    left = max(0, width - table_width) // 2
    for row, line in enumerate(table_lines, drawing_rows):
        is_heading = row == drawing_rows
        sketch.write(left, row, line, Ink.FAINT if is_heading else Ink.PLAIN)
    return sketch
