"""The tuning unit's schematic, from the transmitter on the left to the antenna on the right."""

from schemdraw import Drawing, elements
from schemdraw.types import Halign

from unipol_engine.network.arms import Branch, branch_ohms, branches
from unipol_engine.network.networks import Line, Part
from unipol_tui.jobs.match.unit import value_text
from unipol_tui.quantities import impedance_text
from unipol_tui.render.document import Circuit

# In schemdraw's units, in which a coil is 1 long.
_SERIES_PITCH = 2.1
_SHUNT_PITCH = 1.6
_LEG_ROOM = 2.6
_LINE_LENGTH = 3.4
_METER_LENGTH = 1.6
_LEAD = 1.0
_END_ROOM = 3.6
_TEXT_ROW = 0.42


class _Schematic:
    """The live wire runs along y = 0, and the ground along `ground`."""

    def __init__(self, most_leg_parts: int) -> None:
        self.drawing = Drawing(canvas="svg", show=False)
        self.drawing.config(inches_per_unit=0.34, fontsize=8.5, lw=1.1, margin=0.25)
        self.x, self.ground = 0.0, -_SHUNT_PITCH * most_leg_parts - 0.9

    def text(self, x: float, y: float, lines: list[str], align: Halign = "center") -> None:
        for row, line in enumerate(lines):
            label = elements.Label().at((x, y - row * _TEXT_ROW)).theta(0)
            self.drawing.add(label.label(line, loc="center", ofst=0, halign=align, valign="center"))

    def wire(self, start: tuple[float, float], end: tuple[float, float]) -> None:
        self.drawing.add(elements.Line().endpoints(start, end))

    def advance(self, length: float) -> None:
        self.wire((self.x, 0), (self.x + length, 0))
        self.x += length

    def part(self, part: Part, start: tuple[float, float], end: tuple[float, float]) -> list[str]:
        """Returns its label."""
        symbol: type[elements.Element2Term] = elements.Inductor
        if not part.is_coil:
            symbol = elements.CapacitorVar if part.variable else elements.Capacitor
        self.drawing.add(symbol().endpoints(start, end))
        return [part.name, value_text(part)]

    def series(self, arm: Branch) -> None:
        for part in arm:
            label = self.part(part, (self.x, 0), (self.x + _SERIES_PITCH, 0))
            self.text(self.x + _SERIES_PITCH / 2, 1.1, label)
            self.x += _SERIES_PITCH
        self.text(self.x - _SERIES_PITCH * len(arm) / 2, -0.75, [_reactance(arm)])

    def shunt(self, arm: Branch) -> None:
        x, pitch = self.x, -_SHUNT_PITCH
        self.wire((x, 0), (x, -0.6))
        self.wire((x, -0.6 + len(arm) * pitch), (x, self.ground))
        for index, part in enumerate(arm):
            top = -0.6 + index * pitch
            label = self.part(part, (x, top), (x, top + pitch))
            self.text(x + 0.55, top + pitch / 2 + _TEXT_ROW / 2, label, "left")
        self.text(x - 0.3, self.ground + 0.35, [_reactance(arm)], "right")
        for y in (0, self.ground):
            self.drawing.add(elements.Dot().at((x, y)))

    def line(self, line: Line) -> None:
        middle = self.x + _LINE_LENGTH / 2
        self.drawing.add(elements.Coax().endpoints((self.x, 0), (self.x + _LINE_LENGTH, 0)))
        self.wire((middle, -0.3), (middle, self.ground))
        self.drawing.add(elements.Dot().at((middle, self.ground)))
        self.text(middle, 1.1, ["line", f"{line.impedance_ohms:g} Ω, {line.length_deg:.4g}°"])
        self.x += _LINE_LENGTH

    def meter(self) -> None:
        """The antenna ammeter, and just beyond it the point where the resistance is measured."""
        symbol: type[elements.Element2Term] = elements.MeterA
        self.drawing.add(symbol().endpoints((self.x, 0), (self.x + _METER_LENGTH, 0)))
        self.text(self.x + _METER_LENGTH / 2, 0.85, ["Ammeter"])
        self.x += _METER_LENGTH
        self.advance(_LEAD / 2)
        self.drawing.add(elements.Arrow().endpoints((self.x, -1.0), (self.x, -0.08)))
        self.text(self.x - 0.3, -1.25, ["Point of", "measurement"], "left")

    def close(self, source: list[str], load: list[str]) -> None:
        self.wire((0, self.ground), (self.x, self.ground))
        self.drawing.add(elements.Ground().at((self.x - _LEAD, self.ground)).theta(0))
        for x in (0, self.x):
            for y in (0, self.ground):
                self.drawing.add(elements.Dot(open=True).at((x, y)))
        # Schemdraw underestimates the width of text, and would crop it.
        for x in (-_END_ROOM, self.x + _END_ROOM):
            self.drawing.add(elements.Dot(radius=0.01).at((x, 0)).color("white"))
        self.text(-0.4, 0, source, "right")
        self.text(self.x + 0.4, 0, load, "left")


def _reactance(arm: Branch) -> str:
    return f"X {branch_ohms(arm):+z.2f} Ω".replace("-", "−")


def circuit_svg(circuit: Circuit) -> str:
    network, arms = circuit.network, branches(circuit.network)
    legs = {i: len(arm) for i, arm in enumerate(arms) if not isinstance(arm, Line) and arm[0].shunt}
    schematic = _Schematic(max(legs.values(), default=1))
    schematic.advance(_LEG_ROOM if 0 in legs else _LEAD)
    for index, arm in enumerate(arms):
        if isinstance(arm, Line):
            schematic.line(arm)
        elif index in legs:
            schematic.shunt(arm)
        else:
            schematic.series(arm)
        # A leg's labels stand on both sides of it.
        legs_beside = (index in legs) + (index + 1 in legs)
        schematic.advance((_LEAD / 2, 1.3, 2 * _LEG_ROOM)[legs_beside])
    if circuit.metered:
        if len(arms) - 1 in legs:
            schematic.advance(_LEAD)
        schematic.meter()
    schematic.advance(_LEAD)
    source = ["Transmitter", f"{network.spec.resistance_ohms:g} Ω"]
    schematic.close(source, ["Antenna feed", f"{impedance_text(circuit.load_ohms)} Ω"])
    return schematic.drawing.get_imagedata("svg").decode()
