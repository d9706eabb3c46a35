"""The workbench's knobs: each reads one value from a design and makes a design with another."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

from unipol_engine import InputError
from unipol_engine.checks import Limit
from unipol_engine.network.loads import OFFSET_LIMIT
from unipol_engine.network.networks import (
    LINE_MODES,
    MODES,
    PHASED_MODES,
    SERIES_CHOICES,
    SPEC_LIMITS,
    Mode,
    numbered_part,
)
from unipol_engine.network.sidebands import MODULATION_LIMIT, POWER_LIMIT
from unipol_engine.network.synthesis import two_element_numbers
from unipol_engine.tower import FOLDS, LIMITS, stub_limit
from unipol_engine.unipol.impedance import MODELS
from unipol_tui import quantities as typed
from unipol_tui.design.derived import Derived
from unipol_tui.design.document import Design
from unipol_tui.replica.unipol import questions

_NETWORK_MODES = tuple(mode for mode in MODES if mode != "sb")


@dataclass(frozen=True)
class Knob:
    """Field `field` of the design, or of its tower or network."""

    owner: Literal["design", "tower", "network"]
    field: str
    label: str
    meaning: str
    unit: str = ""
    step: float = 1
    units: typed.Units | None = None
    limit: Limit | None = None
    choices: tuple[str, ...] = ()
    modes: tuple[Mode, ...] = MODES

    def applies(self, design: Design) -> bool:
        return design.network.mode in self.modes

    def value(self, design: Design) -> Any:
        return getattr(
            design if self.owner == "design" else getattr(design, self.owner), self.field
        )

    def text(self, design: Design) -> str:
        value = self.value(design)
        return str(value) if self.choices else f"{value:.{6 if abs(value) >= 1 else 4}g}"

    def set(self, design: Design, value: Any) -> Design:
        if self.owner == "tower":
            return design.with_tower(replace(design.tower, **{self.field: value}))
        if self.owner == "network":
            return replace(design, network=replace(design.network, **{self.field: value}))
        return replace(design, **{self.field: value})

    def limit_for(self, design: Design) -> Limit | None:
        return self.limit

    def turned(self, design: Design, steps: int) -> Design:
        """A choice moves by one however many steps are asked; a number stops at its limit."""
        if self.choices:
            index = self.choices.index(self.value(design)) + (1 if steps > 0 else -1)
            return self.set(design, self.choices[index % len(self.choices)])
        value = round(self.value(design) + steps * self.step, 6)
        if limit := self.limit_for(design):
            value = min(max(value, limit.low), limit.high)
        return self.set(design, value)

    def typed(self, design: Design, text: str) -> Design:
        units = self.units or typed.feet_or_degrees(design.tower.frequency_khz)
        return self.set(design, typed.read_number(text, units))


class _Stub(Knob):
    def text(self, design: Design) -> str:
        return f"{design.stub_ft:.2f}"

    def limit_for(self, design: Design) -> Limit:
        return stub_limit(design.tower)


class _Load(Knob):
    def value(self, design: Design) -> str:
        return self.choices[design.match_measurement]

    def set(self, design: Design, value: Any) -> Design:
        return super().set(design, value == "measured")


class _Phase(Knob):
    def turned(self, design: Design, steps: int) -> Design:
        """Round the whole circle, stepping over 0 and 180, where no network exists."""
        phase_deg = self.value(design) + steps * self.step
        if abs((phase_deg + 90) % 180 - 90) < 0.01:
            phase_deg += self.step if steps > 0 else -self.step
        return self.set(design, round((phase_deg + 180) % 360 - 180, 6))


class _Solution(Knob):
    def _numbers(self, design: Design) -> range:
        return two_element_numbers(Derived(design).load, design.network.resistance_ohms)

    def limit_for(self, design: Design) -> Limit:
        return SPEC_LIMITS["solution"]._replace(high=self._numbers(design)[-1])

    def typed(self, design: Design, text: str) -> Design:
        return self.set(design, typed.read_choice(text, self._numbers(design)))


class _SeriesCapacitor(Knob):
    """Turning it takes over from the automatic value."""

    def applies(self, design: Design) -> bool:
        return super().applies(design) and design.network.series != "none"

    def value(self, design: Design) -> float:
        if design.network.series == "auto":
            try:
                if capacitor := numbered_part(Derived(design).match.network, 4):
                    return round(capacitor.value, 1)
            except InputError:
                pass  # the readout says why there is no network
        return design.network.series_pf

    def set(self, design: Design, value: Any) -> Design:
        return replace(design, network=replace(design.network, series="fixed", series_pf=value))


def _tower(question: Any, label: str, step: float, units: typed.Units | None) -> Knob:
    limit = LIMITS[question.key]
    return Knob("tower", question.key, label, question.meaning, limit.unit, step, units, limit)


def _network(kind: Callable[..., Knob], field: str, *rest: Any, **more: Any) -> Knob:
    return kind("network", field, *rest, limit=SPEC_LIMITS.get(field), **more)


# fmt: off
TOWER_KNOBS = (
    Knob("tower", "folds", "Folds", "The folds hang off the tower's corners or its faces.",
         choices=FOLDS),
    _tower(questions.SIDE, "Face", 1, typed.INCHES),
    _tower(questions.SPACING, "Spacing", 1, typed.INCHES),
    _tower(questions.RADIUS, "Fold radius", 0.005, typed.INCHES),
    _tower(questions.HEIGHT, "Height", 1, None),
    _tower(questions.FREQUENCY, "Frequency", 1, typed.KHZ),
    _tower(questions.LOSS, "Loss", 0.1, typed.OHMS),
    _tower(questions.INDUCTANCE, "Base strap", 0.1, typed.MICROHENRIES),
    _Stub("design", "stub_ft", "Stub", "Where the folds are shorted to the tower, from the top.",
          "ft", 0.5),
    Knob("design", "model", "Model", "1985 is as printed; corrected has true Si and Ci.",
         choices=MODELS),
)
NETWORK_KNOBS = (
    _Load("design", "match_measurement", "Load", "Match the prediction, or a measured sweep.",
          choices=("tower", "measured")),
    _network(Knob, "mode", "Network", "SBNET's modes: sb is no network, rp is two elements.",
             choices=MODES),
    _network(Knob, "resistance_ohms", "Input", "What the transmitter wants to see.",
             "ohms", 1, typed.OHMS),
    _network(_Phase, "phase_deg", "Phase", "The network's phase shift. Negative is lagging.",
             "deg", 1, typed.DEGREES, modes=PHASED_MODES),
    _network(_Solution, "solution", "Solution", "Which of the load's two-element networks.",
             modes=("rp",)),
    _network(Knob, "line_ohms", "Line", "The line's characteristic impedance.",
             "ohms", 1, typed.OHMS, modes=LINE_MODES),
    _network(Knob, "line_deg", "Line length", "The line's electrical length at the carrier.",
             "deg", 1, typed.DEGREES, modes=LINE_MODES),
    _network(Knob, "series", "Series L-C", "C4 and L5 even out the sidebands; auto sizes them.",
             choices=SERIES_CHOICES, modes=_NETWORK_MODES),
    _network(_SeriesCapacitor, "series_pf", "C4", "The series capacitor. L5 follows it.",
             "pF", 10, typed.PICOFARADS, modes=_NETWORK_MODES),
    Knob("design", "offset_khz", "Sidebands", "How far from the carrier the match is judged.",
         "kHz", 0.5, typed.KHZ, OFFSET_LIMIT),
    Knob("design", "power_watts", "Power", "The carrier power, for the part ratings.",
         "W", 100, typed.WATTS, POWER_LIMIT),
    Knob("design", "modulation_percent", "Modulation", "The depth for the part ratings.",
         "%", 5, typed.PERCENT, MODULATION_LIMIT),
)
# fmt: on


def knobs_for(design: Design) -> list[Knob]:
    return [knob for knob in TOWER_KNOBS + NETWORK_KNOBS if knob.applies(design)]
