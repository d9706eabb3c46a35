"""The tuning unit's schematic for the printed page, from the transmitter to the antenna.

Lengths are in schemdraw's units, in which a coil is 1 long.
"""

from schemdraw import Drawing, elements
from schemdraw.types import Halign

from unipol_engine.network.branches import Branch, branch_ohms, branches
from unipol_engine.network.circuit import Line, Network, Part
from unipol_tui.jobs.match.unit import value_text
from unipol_tui.quantities import impedance_text

_SERIES_PITCH = 2.1
_SHUNT_PITCH = 1.6
_LINE_LENGTH = 3.4
_METER_LENGTH = 1.6
_LEAD = 1.0
# A shunt arm's leg has labels on both sides, which need this much room from an end or another leg.
_LEG_ROOM = 2.6
# The wire between two arms, by how many of the two are legs.
_WIRE_BETWEEN_ARMS = (_LEAD / 2, 1.3, 2 * _LEG_ROOM)
_LEG_LEAD = 0.6  # from the live wire down to a leg's first part
_LEG_WIRES = 0.9  # that lead, and the one down to the ground
_END_ROOM = 3.6
_TEXT_ROW = 0.42
_SERIES_LABEL_Y = 1.1
_SERIES_REACTANCE_Y = -0.75

_Point = tuple[float, float]


def _part_label(part: Part) -> list[str]:
    return [part.name, value_text(part)]


def _reactance_label(arm: Branch) -> list[str]:
    return [f"X {branch_ohms(arm):+z.2f} Ω".replace("-", "−")]


class _Schematic:
    """A schematic that is drawn from left to right, and has got as far as `x`.

    The live wire runs along y = 0, and the ground along y = `ground_y`.
    """

    def __init__(self, most_leg_parts: int) -> None:
        self.drawing = Drawing(canvas="svg", show=False)
        self.drawing.config(inches_per_unit=0.34, fontsize=8.5, lw=1.1, margin=0.25)
        self.x = 0.0
        self.ground_y = -_SHUNT_PITCH * most_leg_parts - _LEG_WIRES

    def add_wire(self, length: float) -> None:
        """Carry the live wire on by so much."""
        self._draw_wire((self.x, 0), (self.x + length, 0))
        self.x += length

    def add_series_arm(self, arm: Branch) -> None:
        """Add parts along the live wire, with their values above and their reactance below."""
        for part in arm:
            self._draw_part(part, (self.x, 0), (self.x + _SERIES_PITCH, 0))
            self._write(self.x + _SERIES_PITCH / 2, _SERIES_LABEL_Y, _part_label(part))
            self.x += _SERIES_PITCH
        middle = self.x - _SERIES_PITCH * len(arm) / 2
        self._write(middle, _SERIES_REACTANCE_Y, _reactance_label(arm))

    def add_shunt_arm(self, arm: Branch) -> None:
        """Add a leg to the ground, with its values on the right and its reactance on the left."""
        x = self.x
        self._draw_wire((x, 0), (x, -_LEG_LEAD))
        self._draw_wire((x, -_LEG_LEAD - len(arm) * _SHUNT_PITCH), (x, self.ground_y))
        for index, part in enumerate(arm):
            top = -_LEG_LEAD - index * _SHUNT_PITCH
            self._draw_part(part, (x, top), (x, top - _SHUNT_PITCH))
            label_y = top - _SHUNT_PITCH / 2 + _TEXT_ROW / 2
            self._write(x + 0.55, label_y, _part_label(part), "left")
        self._write(x - 0.3, self.ground_y + 0.35, _reactance_label(arm), "right")
        for y in (0, self.ground_y):
            self.drawing.add(elements.Dot().at((x, y)))

    def add_line(self, line: Line) -> None:
        """Add a length of coax, with its shield joined to the ground."""
        middle = self.x + _LINE_LENGTH / 2
        self.drawing.add(elements.Coax().endpoints((self.x, 0), (self.x + _LINE_LENGTH, 0)))
        self._draw_wire((middle, -0.3), (middle, self.ground_y))
        self.drawing.add(elements.Dot().at((middle, self.ground_y)))
        label = ["line", f"{line.impedance_ohms:g} Ω, {line.length_deg:.4g}°"]
        self._write(middle, _SERIES_LABEL_Y, label)
        self.x += _LINE_LENGTH

    def add_meter(self) -> None:
        """Add the antenna ammeter, and just beyond it the point where R is measured."""
        symbol: type[elements.Element2Term] = elements.MeterA
        self.drawing.add(symbol().endpoints((self.x, 0), (self.x + _METER_LENGTH, 0)))
        self._write(self.x + _METER_LENGTH / 2, 0.85, ["Ammeter"])
        self.x += _METER_LENGTH
        self.add_wire(_LEAD / 2)
        self.drawing.add(elements.Arrow().endpoints((self.x, -1.0), (self.x, -0.08)))
        self._write(self.x - 0.3, -1.25, ["Point of", "measurement"], "left")

    def finish(self, source_label: list[str], load_label: list[str]) -> None:
        """Draw the ground, and the terminals at both ends with their labels."""
        self._draw_wire((0, self.ground_y), (self.x, self.ground_y))
        self.drawing.add(elements.Ground().at((self.x - _LEAD, self.ground_y)).theta(0))
        for x in (0, self.x):
            for y in (0, self.ground_y):
                self.drawing.add(elements.Dot(open=True).at((x, y)))
        # Schemdraw underestimates the width of text, and would crop it but for these unseen dots.
        for x in (-_END_ROOM, self.x + _END_ROOM):
            self.drawing.add(elements.Dot(radius=0.01).at((x, 0)).color("white"))
        self._write(-0.4, 0, source_label, "right")
        self._write(self.x + 0.4, 0, load_label, "left")

    def _draw_wire(self, start: _Point, end: _Point) -> None:
        self.drawing.add(elements.Line().endpoints(start, end))

    def _draw_part(self, part: Part, start: _Point, end: _Point) -> None:
        symbol: type[elements.Element2Term]
        if part.is_coil:
            symbol = elements.Inductor
        elif part.variable:
            symbol = elements.CapacitorVar
        else:
            symbol = elements.Capacitor
        self.drawing.add(symbol().endpoints(start, end))

    def _write(self, x: float, y: float, lines: list[str], align: Halign = "center") -> None:
        for row, line in enumerate(lines):
            label = elements.Label().at((x, y - row * _TEXT_ROW)).theta(0)
            self.drawing.add(label.label(line, loc="center", ofst=0, halign=align, valign="center"))


def circuit_svg(network: Network, load_ohms: complex, metered: bool) -> str:
    """Return the schematic as an SVG file.

    If it is `metered`, it marks the antenna ammeter and the point of measurement.
    """
    arms = branches(network)
    legs: dict[int, Branch] = {}
    for index, arm in enumerate(arms):
        if not isinstance(arm, Line) and arm[0].shunt:
            legs[index] = arm

    schematic = _Schematic(most_leg_parts=max(map(len, legs.values()), default=1))
    schematic.add_wire(_LEG_ROOM if 0 in legs else _LEAD)
    for index, arm in enumerate(arms):
        if isinstance(arm, Line):
            schematic.add_line(arm)
        elif index in legs:
            schematic.add_shunt_arm(arm)
        else:
            schematic.add_series_arm(arm)
        legs_beside = int(index in legs) + int(index + 1 in legs)
        schematic.add_wire(_WIRE_BETWEEN_ARMS[legs_beside])
    if metered:
        if len(arms) - 1 in legs:
            schematic.add_wire(_LEAD)
        schematic.add_meter()
    schematic.add_wire(_LEAD)
    schematic.finish(
        source_label=["Transmitter", f"{network.spec.resistance_ohms:g} Ω"],
        load_label=["Antenna feed", f"{impedance_text(load_ohms)} Ω"],
    )
    return schematic.drawing.get_imagedata("svg").decode()
