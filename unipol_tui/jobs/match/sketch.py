"""The tuning unit's schematic, with each part's value."""

from dataclasses import replace

from unipol_engine.network.arms import Branch, branches
from unipol_engine.network.networks import BLANK_NAMEPLATE, Line, Network
from unipol_tui.design.typed.parts import parts_text
from unipol_tui.jobs.match.parts import short_table
from unipol_tui.jobs.match.unit import value_text
from unipol_tui.render.sketch import Ink, Sketch, text_sketch
from unipol_tui.results.derived import Derived
from unipol_tui.results.skirt import tower_parts

_LEAST_DRAWING_ROWS = 8
_METER = "(A)─*─"
_ENDS = len("TX o") + len("o ANT")


def _labels(arm: Branch | Line) -> list[str]:
    if isinstance(arm, Line):
        return ["line", f"{arm.impedance_ohms:.4g} ohm", f"{arm.length_deg:.0f} deg"]
    return [f"{part.name} {value_text(part)}" for part in arm]


def _symbols(arm: Branch | Line) -> str:
    if isinstance(arm, Line):
        return "╞═══╡"
    return "─".join("∩∩∩∩" if part.is_coil else "┤/├" if part.variable else "┤ ├" for part in arm)


def _shunt_rows(arm: Branch) -> list[tuple[str, str]]:
    """Two rows a part: its symbol, and its label to the right."""
    rows: list[tuple[str, str]] = []
    for part in arm:
        symbol = (" ) ", " ) ") if part.is_coil else ("─┴─", "─┬─")
        label = f"{part.name}{' var.' * part.variable}"
        rows += zip(symbol, (label, value_text(part)), strict=True)
    return rows


def network_sketch(network: Network, width: int, height: int, metered: bool = False) -> Sketch:
    """The circuit, with series arms labelled above the line and shunt arms beside their legs.

    If it is `metered`, the ammeter and the point of measurement stand next to the antenna.
    """
    sketch, arms = Sketch(width, height), list(branches(network))
    legs = {i: _shunt_rows(a) for i, a in enumerate(arms) if not isinstance(a, Line) and a[0].shunt}
    # A leg's labels may run under a series arm beside it, but not into another leg or the end.
    pitches = [
        (5 if i + 1 < len(arms) and i + 1 not in legs else 13)
        if i in legs
        else max(map(len, [*_labels(arm), _symbols(arm)])) + 2
        for i, arm in enumerate(arms)
    ]
    above = max((len(_labels(arm)) for i, arm in enumerate(arms) if i not in legs), default=0)
    below, length = max(map(len, legs.values()), default=1) + 1, max(sum(pitches), 4)
    meter = _METER if metered else ""
    length += len(meter)
    if length + _ENDS > width or above + below >= height:
        bare = network.with_parts(replace(p, nameplate=BLANK_NAMEPLATE) for p in network.parts)
        listed = parts_text(bare).replace(", ", "\n")
        return text_sketch([(listed, Ink.PLAIN)], width, height, "...")
    left, wire = (width - length - _ENDS) // 2, above + (height - above - below - 1) // 2
    sketch.write(left, wire, f"TX o{meter.rjust(length, '─')}o ANT")
    sketch.write(left + 3, wire + below, f"o{'─' * length}o", Ink.FAINT)
    column = left + 4
    for index, (arm, pitch) in enumerate(zip(arms, pitches, strict=True)):
        if index in legs:
            for row in range(wire, wire + below):
                sketch.write(column + 2, row, "│" if row > wire else "┬")
            sketch.write(column + 2, wire + below, "┴", Ink.FAINT)
            for row, (symbol, label) in enumerate(legs[index], wire + 1):
                sketch.write(column + 1, row, symbol, Ink.BRIGHT)
                sketch.write(column + 5, row, label)
        else:
            sketch.centre(column + pitch // 2, wire, _symbols(arm), Ink.BRIGHT)
            for row, label in enumerate(_labels(arm), wire - len(_labels(arm))):
                sketch.centre(column + pitch // 2, row, label)
        column += pitch
    return sketch


def draw_schematic(derived: Derived, width: int, height: int) -> Sketch:
    """The circuit, with the parts' ratings below it if there is room."""
    unit, sketch = derived.match.unit, Sketch(width, height)
    lines = short_table(unit, tower_parts(derived)).lines(width - 1) if unit.network.parts else []
    if height - len(lines) < _LEAST_DRAWING_ROWS or any(len(line) > width for line in lines):
        lines = ["Press e for the parts list and its ratings."]
    rows = height - len(lines)
    sketch.paste(network_sketch(unit.network, width, max(0, rows)), 0, 0)
    left = max(0, width - max(map(len, lines), default=0)) // 2
    for row, line in enumerate(lines, rows):
        sketch.write(left, row, line, Ink.FAINT if row == rows else Ink.PLAIN)
    return sketch
