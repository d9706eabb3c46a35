"""The one table of fields. The knobs, the options, the design file and the help all come from it.

A new field takes a row here and an attribute of its owner; a file that lacks it gets the default.
"""

from dataclasses import dataclass
from typing import Any, Literal

from unipol_engine import InputError, NetworkSpec, Tower
from unipol_engine.checks import Limit, check_choice
from unipol_engine.models import MODELS
from unipol_engine.network.job import CAPACITOR_CHOICES, JOB_LIMITS, PRACTICE_LIMITS, SERVICES
from unipol_engine.network.networks import ALL_MODES, SERIES_CHOICES, SPEC_LIMITS
from unipol_engine.tower import COUNTS, FOLDS, LIMITS, SECTIONS
from unipol_tui import quantities as typed
from unipol_tui.replica.unipol import questions
from unipol_tui.units import FEET_AND_INCHES, Lengths

Owner = Literal["design", "tower", "network"]
Load = Literal["predicted", "fitted", "measured"]
LOADS: tuple[Load, ...] = ("predicted", "fitted", "measured")

_LIMITS = LIMITS | SPEC_LIMITS | JOB_LIMITS | PRACTICE_LIMITS
_LIMITS["stub_ft"] = Limit("distance of the stub from the top", 0, LIMITS["height_ft"].high, "ft")
_LIMITS["power_watts"] = _LIMITS["power_watts"]._replace(what="power")
_LIMITS["phase_deg"] = Limit("phase shift", -180, 180, "degrees")
_SUFFIXES = {
    "in": typed.INCHES,
    "ft": typed.FEET,
    "kHz": typed.KHZ,
    "ohms": typed.OHMS,
    "uH": typed.MICROHENRIES,
    "pF": typed.PICOFARADS,
    "W": typed.WATTS,
    "%": typed.PERCENT,
    "degrees": typed.DEGREES,
    "": typed.PLAIN,
}


@dataclass(frozen=True)
class Field:
    """`name` is the attribute and the file's key. `steps` are in feet or inches, and metric.

    `usual` is the default of a field of the design's own. A `rare` one is out of a newcomer's way.
    """

    owner: Owner
    name: str
    option: str
    label: str
    help: str
    steps: tuple[float, ...] = (1,)
    choices: tuple[str, ...] = ()
    usual: Any = None
    rare: bool = False

    @property
    def default(self) -> Any:
        """None for one that must be given."""
        owners = {"tower": Tower, "network": NetworkSpec}
        return getattr(owners[self.owner], self.name, None) if self.owner in owners else self.usual

    @property
    def limit(self) -> Limit:
        return _LIMITS[self.name]

    @property
    def unit(self) -> str:
        return "" if self.choices else self.limit.unit

    @property
    def is_whole(self) -> bool:
        return self.name in (*COUNTS, "solution")

    def check(self, value: Any) -> None:
        if self.choices:
            check_choice(self.label.lower(), value, self.choices)
        else:
            self.limit.check(value)

    def read(self, text: str, frequency_khz: float = 0, lengths: Lengths = FEET_AND_INCHES) -> Any:
        """A typed number. One with no unit is in `lengths`; a frequency lets feet be degrees."""
        units = _SUFFIXES[self.unit]
        if self.unit == "ft" and frequency_khz:
            units = typed.feet_or_degrees(frequency_khz)
        units = units | {"": 1 / lengths.shown(self.unit)[1]}
        if self.name in ("frequency_khz", "carrier_khz"):
            typed.refuse_bare_megahertz(text)
        reader = typed.read_wire_radius_in if self.name == "radius_in" else typed.read_number
        value = self.limit.check(reader(text, units))
        if self.is_whole and value % 1:
            raise InputError(f"The {self.limit.what} must be whole, not {value:g}.")
        return int(value) if self.is_whole else value


_FEET, _INCHES = (1, 0.1), (1, 10)

# fmt: off
_TABLE = (
    Field("tower", "frequency_khz", "frequency", "Frequency", questions.FREQUENCY.meaning),
    Field("tower", "height_ft", "height", "Height", questions.HEIGHT.meaning, _FEET),
    Field("tower", "section", "section", "Mast", "The shape of the mast, from above.",
          choices=SECTIONS),
    Field("tower", "side_in", "side", "Face", questions.SIDE.meaning, _INCHES),
    Field("tower", "wires", "wires", "Wires", "How many wires the skirt has; 1 is a gamma match."),
    Field("tower", "radius_in", "radius", "Wire radius",
          "Half the thickness of a wire. Also as a gauge (#4, 4 AWG) or as 3/8in dia.",
          (0.005, 0.1)),
    Field("tower", "spacing_in", "spacing", "Spacing", questions.SPACING.meaning, _INCHES),
    Field("tower", "folds", "folds", "Wires at", "The wires hang off the corners or the faces.",
          choices=FOLDS),
    Field("tower", "skirt_top_ft", "skirt-top", "Skirt top",
          "Where the wires end and are bonded to the tower, from the top.", _FEET),
    Field("tower", "loss_ohms", "loss", "Loss", questions.LOSS.meaning, (0.1,)),
    Field("design", "stub_ft", "stub", "Stub",
          "Where the wires are shorted to the tower, from the top.", (0.5, 0.1), usual=0.0),
    Field("design", "model", "model", "Model",
          "full-wave solves the wires; 1985 is UNIPOL's formula; corrected mends its slip.",
          choices=MODELS, usual="1985"),
    Field("tower", "pole_ft", "pole", "Pole on top", "A pole or an antenna above the tower's top.",
          _FEET, rare=True),
    Field("tower", "boom_ft", "boom", "Yagi boom", "The boom of a Yagi at the tower's top.",
          _FEET, rare=True),
    Field("tower", "element_ft", "element-length", "Yagi element",
          "Tip to tip. Count only elements that are bonded to the boom.", _FEET, rare=True),
    Field("tower", "elements", "elements", "Elements", "How many elements the Yagi has.",
          rare=True),
    Field("tower", "hat_ft", "hat", "Hat spoke", "How far a top hat's spokes reach from the mast.",
          _FEET, rare=True),
    Field("tower", "hat_spokes", "hat-spokes", "Hat spokes", "How many spokes the hat has.",
          rare=True),
    Field("tower", "inductance_uh", "inductance", "Base strap", questions.INDUCTANCE.meaning,
          (0.1,), rare=True),
    Field("tower", "lead_uh", "lead-in", "Lead-in",
          "The wire from the skirt to the tuning unit: about 1 uH a metre, 0.3 a foot.",
          (0.1,), rare=True),
    Field("tower", "shunt_pf", "shunt", "Feed C", "A capacitor from the skirt's foot to ground.",
          (5,), rare=True),
    Field("tower", "upper_skirt_ft", "upper-skirt", "Upper skirt",
          "The length of a second skirt, hung from the top to detune a tall tower.",
          _FEET, rare=True),
    Field("tower", "upper_pf", "upper-capacitor", "Upper C",
          "The capacitor from the upper skirt's foot to the tower.", (10,), rare=True),

    Field("design", "load", "", "Load",
          "Match the described tower, the tower fitted to the readings, or the readings.",
          choices=LOADS, usual="predicted"),
    Field("design", "carrier_khz", "carrier", "Carrier", questions.FREQUENCY.meaning),
    Field("design", "service", "service", "Service",
          "am judges the sidebands; amateur gives the 2:1 bandwidth.",
          choices=SERVICES, usual="am"),
    Field("design", "power_watts", "power", "Power",
          "The carrier power, or an amateur's PEP, for the ratings.", (100,), usual=1000.0),
    Field("network", "mode", "mode", "Network",
          "best chooses. sb is no network, one is one part, rp is two; the rest are as named.",
          choices=ALL_MODES),
    Field("network", "phase_deg", "phase", "Phase", "The network's phase shift. Negative lags."),
    Field("network", "solution", "solution", "Solution", "Which of the load's L networks."),
    Field("network", "line_ohms", "line-impedance", "Line", "The line's characteristic impedance."),
    Field("network", "line_deg", "line-length", "Line length",
          "The line's electrical length at the carrier."),
    Field("network", "series", "", "Series L-C",
          "C4 and L5 even out the sidebands; auto sizes them.", choices=SERIES_CHOICES),
    Field("network", "series_pf", "series", "C4", "The series capacitor. L5 follows it.", (10,)),
    Field("design", "capacitors", "capacitors", "Capacitors",
          "Fixed ones of preferred values, each trimmed by a coil; or variable ones.",
          choices=CAPACITOR_CHOICES),
    Field("network", "resistance_ohms", "resistance", "Input", "What the transmitter wants to see.",
          rare=True),
    Field("design", "offset_khz", "offset", "Sidebands",
          "How far from the carrier the match is judged.", (0.5,), usual=10.0, rare=True),
    Field("design", "modulation_percent", "modulation", "Modulation",
          "The depth for the ratings. Parts are ordered for at least 125%.",
          (5,), usual=100.0, rare=True),
    Field("design", "coil_q", "coil-q", "Coil Q", "Good coils have 200 to 600.",
          (10,), usual=300.0, rare=True),
    Field("design", "capacitor_q", "capacitor-q", "Capacitor Q", "Mica and vacuum have over 2000.",
          (100,), usual=2000.0, rare=True),
    Field("design", "voltage_margin_percent", "voltage-margin", "Volts margin",
          "Added to the voltage to order. It is trade habit, not a standard.",
          (5,), usual=40.0, rare=True),
    Field("design", "current_margin_percent", "current-margin", "Amps margin",
          "Added to the current to order. It is trade habit, not a standard.",
          (5,), usual=20.0, rare=True),
)
# fmt: on
FIELDS = {field.name: field for field in _TABLE}


def fields_of(owner: Owner) -> list[Field]:
    return [field for field in _TABLE if field.owner == owner]
