"""The network's schematic, with each part's value and rating."""

from unipol_engine import part_stresses
from unipol_engine.network.networks import Line, Part
from unipol_tui.design.derived import Derived
from unipol_tui.design.network_notes import part_value, ratings_table
from unipol_tui.pictures.sketch import Ink, Sketch

_WIDEST_PART = 14
_DRAWING_ROWS = 10
_TABLE_HEADING_ROWS = 2


def draw_schematic(derived: Derived, width: int, height: int) -> Sketch:
    sketch, design = Sketch(width, height), derived.design
    network, load, _ = derived.match
    ratings = (network, load, design.power_watts, design.modulation_percent)
    stresses = {stress.part: stress for stress in part_stresses(*ratings)}
    table_fits = height >= _DRAWING_ROWS + _TABLE_HEADING_ROWS + len(stresses)
    table = ratings_table(*ratings) if stresses and table_fits else []
    count = max(1, len(network.elements))
    pitch = max(7, min(_WIDEST_PART, (width - 9) // count))
    left = max(0, (width - 9 - pitch * count) // 2)
    top = max(0, (height - _DRAWING_ROWS - len(table)) // 2)
    wire, right = top + 5, left + 4 + pitch * count
    sketch.write(left, wire, "TX o" + "─" * (pitch * count) + "o ANT")
    sketch.write(left + 3, wire + 3, "o" + "─" * (pitch * count) + "o", Ink.FAINT)
    for index, element in enumerate(network.elements):
        middle = left + 4 + index * pitch + pitch // 2
        if isinstance(element, Line):
            name, labels = (
                "line",
                [f"{element.impedance_ohms:.4g} ohm", f"{element.length_deg:.0f} deg"],
            )
            sketch.centre(middle, wire, "╞═══╡", Ink.BRIGHT)
        else:
            _, amps, volts = stresses[element]
            name, labels = element.name, [f"{part_value(element)} {element.unit}"]
            if pitch < 10:
                name, labels = f"{element.name} {element.unit}", [part_value(element)]
            labels += [
                f"{amps:.3g} A",
                f"{volts:.0f} V" if volts < 1e4 else f"{volts / 1e3:.0f} kV",
            ]
            _symbol(sketch, element, middle, wire)
        sketch.centre(middle, top, name, Ink.BRIGHT)
        for row, label in enumerate(labels, top + 1):
            sketch.centre(middle, row, label, Ink.PLAIN if row == top + 1 else Ink.SECOND)
    if stresses:
        basis = (
            f"A rms, V peak: {design.power_watts:g} W, {design.modulation_percent:g}% modulation"
        )
        sketch.centre((left + right + 4) // 2, top + 9, basis, Ink.FAINT)
    for row, line in enumerate(table, top + _DRAWING_ROWS):
        sketch.write((width - len(table[-1])) // 2, row, line)
    return sketch


def _symbol(sketch: Sketch, part: Part, middle: int, wire: int) -> None:
    if not part.shunt:
        sketch.centre(middle, wire, "∩∩∩∩∩" if part.is_coil else "┤ ├", Ink.BRIGHT)
        return
    sketch.write(middle, wire, "┬")
    for row, text in enumerate((")", ")") if part.is_coil else ("─┴─", "─┬─"), wire + 1):
        sketch.centre(middle, row, text, Ink.BRIGHT)
    sketch.write(middle, wire + 3, "┴", Ink.FAINT)
