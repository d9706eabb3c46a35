"""What a field is: one setting of a design, and how a typed value for it is read and checked."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from unipol_engine import InputError, NetworkSpec, Tower
from unipol_engine.checks import Limit, check_choice
from unipol_engine.detuning.station import Station
from unipol_engine.tuning.hookup import Hookup
from unipol_tui import quantities as typed
from unipol_tui.design.document import Design
from unipol_tui.design.record import Record
from unipol_tui.units import FEET_AND_INCHES, Lengths

# The design itself, or the attribute of it that holds the field. In a file, each is a table.
Owner = Literal["design", "tower", "hookup", "network", "station", "record"]
OWNERS: dict[Owner, type] = {
    "design": Design,
    "tower": Tower,
    "hookup": Hookup,
    "network": NetworkSpec,
    "station": Station,
    "record": Record,
}
LONGEST_TEXT = 1000
_SUFFIXES = {
    "in": typed.INCHES,
    "ft": typed.FEET,
    "kHz": typed.KHZ,
    "ohms": typed.OHMS,
    "uH": typed.MICROHENRIES,
    "pF": typed.PICOFARADS,
    "W": typed.WATTS,
    "kV": typed.PLAIN | {"kv": 1, "v": 1e-3},
    "A": typed.PLAIN | {"a": 1},
    "mV/m": typed.PLAIN,
    "%": typed.PERCENT,
    "degrees": typed.DEGREES,
    "": typed.PLAIN,
}


@dataclass(frozen=True)
class Field:
    """One setting. `name` is its attribute and its key in a file; `option` is on the command line.

    A number has a `limit`, a choice has `choices`, and a flag has `words` for off and on. A field
    with none of these is free text.

    `steps` are a knob's: in feet or inches, and then in metric units if that differs. A `rare`
    knob is out of a newcomer's way, and one is shown only for a design that it `applies` to.
    `usual` gives the value of a field that has been left unstated.
    """

    owner: Owner
    name: str
    option: str
    label: str
    help: str
    limit: Limit | None = None
    steps: tuple[float, ...] = (1,)
    whole: bool = False
    choices: tuple[str, ...] = ()
    words: tuple[str, str] | None = None
    rare: bool = False
    applies: Callable[[Design], object] = lambda _: True
    usual: Callable[[Design], Any] | None = None

    @property
    def default(self) -> Any:
        """What its owner has unless told otherwise. It is None for a field that must be given."""
        return getattr(OWNERS[self.owner], self.name, None)

    @property
    def unit(self) -> str:
        return self.limit.unit if self.limit else ""

    @property
    def value_type(self) -> type:
        """Which of TOML's kinds holds it in a file."""
        if self.limit:
            return float
        return bool if self.words else str

    def value_in(self, design: Design) -> Any:
        """The design's value, or the usual one if it has none."""
        holder = design if self.owner == "design" else getattr(design, self.owner)
        value = getattr(holder, self.name)
        if value is None and self.usual:
            return self.usual(design)
        return value

    def check(self, value: Any) -> None:
        """Refuse a value that the field cannot take."""
        if self.choices:
            check_choice(self.label.lower(), value, self.choices)
        elif self.limit:
            self.limit.check(value)
            if self.whole and value % 1:
                raise InputError(f"The {self.limit.what} must be whole, not {value:g}.")
        elif isinstance(value, str) and len(value) > LONGEST_TEXT:
            raise InputError(f"{self.label} can be at most {LONGEST_TEXT} characters long.")

    def read(self, text: str, frequency_khz: float = 0, lengths: Lengths = FEET_AND_INCHES) -> Any:
        """The value of what was typed.

        A length with no unit is in `lengths`. Given a frequency, a height may be in degrees.
        """
        if self.limit is None:
            value = typed.printable(text).strip()
            self.check(value)
            return value
        number = self.read_number(text, frequency_khz, lengths)
        self.check(number)
        return int(number) if self.whole else number

    def read_number(self, text: str, frequency_khz: float, lengths: Lengths) -> float:
        """The number that was typed, in the field's unit, and not yet held to its limit."""
        units = _SUFFIXES[self.unit]
        if self.unit == "ft" and frequency_khz:
            units = typed.feet_or_degrees(frequency_khz)
        _, shown_per_held = lengths.shown(self.unit)
        units = units | {"": 1 / shown_per_held}
        if self.name in ("frequency_khz", "carrier_khz"):
            typed.refuse_bare_megahertz(text)
        if self.name == "radius_in":
            return typed.read_wire_radius_in(text, units)
        if self.name == "leg_radius_in":
            return typed.read_radius_in(text, units)
        return typed.read_number(text, units)
