"""The workbench's knobs: each shows one value of the bench, and edits it when it is turned."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from unipol_engine import InputError
from unipol_engine.checks import Limit
from unipol_tui.design.document import Design
from unipol_tui.design.edits import set_field
from unipol_tui.design.fields import Field
from unipol_tui.quantities import quoted
from unipol_tui.units import Lengths

_LABEL_WIDTH = 13
_VALUE_WIDTH = 9


class Bench(NamedTuple):
    """A design, and how it is being looked at. A knob takes one bench and returns the next.

    A knob may leave a `report` of what it did, for the message line.
    """

    design: Design
    lengths: Lengths
    rare_shown: bool = False
    report: str = ""
    day: datetime.date | None = None  # of the next reading, if that is not today


class Knob:
    """One line of a step's panel. `key` tells it from the others there, whatever its value."""

    key: str
    label: str
    # Enter opens such a knob for typing. It turns any other.
    takes_text = False
    # Letters that start an entry here, as a digit does, and so are not commands.
    first_letters = ""

    def help(self, bench: Bench) -> str:
        """Return the line that explains the knob."""
        raise NotImplementedError

    def allowed(self, bench: Bench) -> str:
        """Return the values that it takes, in words, if the help should list them."""
        return ""

    def words(self, bench: Bench) -> tuple[str, ...]:
        """Return the words that it can show, in lower case. `typed` must take each of them."""
        return ()

    def value_text(self, bench: Bench) -> str:
        """Return the value as the panel shows it."""
        return ""

    def text_to_edit(self, bench: Bench) -> str:
        """Return the value as it would be typed."""
        return self.value_text(bench)

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        """Return the label, the value and the unit, padded for the panel."""
        return self.label.ljust(_LABEL_WIDTH), self.value_text(bench).rjust(_VALUE_WIDTH), ""

    def turned(self, bench: Bench, steps: int) -> Bench:
        """Return the bench once the knob is turned up by `steps`, or down if that is negative."""
        return bench

    def typed(self, bench: Bench, text: str) -> Bench:
        """Return the bench once this text has been entered on the knob."""
        raise InputError(f"Nothing can be typed on {quoted(self.label)}.")

    def word_in(self, bench: Bench, text: str) -> str:
        """Return the one of its words that was typed. Anything else is refused."""
        word = " ".join(text.lower().split())
        if word not in self.words(bench):
            raise InputError(
                f"{self.label} takes {', '.join(self.words(bench))}; not {quoted(text.strip())}. "
                "Turn it with Left and Right."
            )
        return word

    def edited(self, bench: Bench, text: str) -> Bench:
        """Return the bench once the knob's own text has been edited, and not typed afresh."""
        return self.typed(bench, text)

    def pasted(self, bench: Bench, text: str) -> Bench | None:
        """Return the bench if the knob takes a paste as a whole, or None to enter each line."""
        return None

    def removed(self, bench: Bench) -> Bench:
        """Return the bench once Delete has been pressed on this knob."""
        raise InputError("Delete removes a reading or a beam: choose one first.")


def next_choice(choices: tuple[Any, ...], value: Any, steps: int) -> Any:
    """Return the choice after `value`, or the one before. It moves by one, whatever `steps` is."""
    way = 1 if steps > 0 else -1
    return choices[(choices.index(value) + way) % len(choices)]


@dataclass
class FieldKnob(Knob):
    """A knob for one row of the table of fields. Subclasses give it a number or a choice."""

    field: Field

    def __post_init__(self) -> None:
        self.key = self.field.name
        self.label = self.field.label

    def help(self, bench: Bench) -> str:
        return self.field.help

    def value(self, design: Design) -> Any:
        """Return the field's value in the design."""
        return self.field.value_in(design)

    def set(self, design: Design, value: Any) -> Design:
        """Return the design with the field set to this value."""
        return set_field(design, self.field.name, value)

    def is_changed(self, design: Design) -> bool:
        """Return whether it has a value that acts on the design and is not the default."""
        default = self.field.usual(design) if self.field.usual else self.field.default
        value = self.value(design)
        if default is None:  # UNIPOL asks for it, so it has no default
            return bool(value) and self.field.limit is not None
        return bool(value != default)


class NumberKnob(FieldKnob):
    """A knob for a number, which is shown in the user's units."""

    takes_text = True

    def limit(self, design: Design) -> Limit:
        """Return the range that the knob turns through."""
        assert self.field.limit is not None
        return self.field.limit

    def allowed(self, bench: Bench) -> str:
        return bench.lengths.limit(self.limit(bench.design)).allowed

    def value_text(self, bench: Bench) -> str:
        _, shown_per_held = bench.lengths.shown(self.field.unit)
        value = self.value(bench.design) * shown_per_held
        return f"{value:.6g}" if abs(value) >= 1 else f"{value:.4g}"

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        label, value, _ = super().cells(bench)
        unit, _ = bench.lengths.shown(self.field.unit)
        return label, value, "deg" if unit == "degrees" else unit

    def turned(self, bench: Bench, steps: int) -> Bench:
        design = bench.design
        limit = self.limit(design)
        _, shown_per_held = bench.lengths.shown(self.field.unit)
        step = self.field.steps[0] if shown_per_held == 1 else self.field.steps[-1]
        shown = round(self.value(design) * shown_per_held + steps * step, 6)
        value = min(max(shown / shown_per_held, limit.low), limit.high)
        if self.field.whole:
            value = int(value)
        return bench._replace(design=self.set(design, value))

    def typed(self, bench: Bench, text: str) -> Bench:
        value = self.field.read(text, bench.design.frequency_khz, bench.lengths)
        return bench._replace(design=self.set(bench.design, value))


class ChoiceKnob(FieldKnob):
    """A knob for one of a few words."""

    def choices(self, design: Design) -> tuple[str, ...]:
        """Return the words that this design may choose from."""
        return self.field.choices

    def allowed(self, bench: Bench) -> str:
        return ", ".join(self.words(bench))

    def words(self, bench: Bench) -> tuple[str, ...]:
        return self.choices(bench.design)

    def value_text(self, bench: Bench) -> str:
        return str(self.value(bench.design))

    def turned(self, bench: Bench, steps: int) -> Bench:
        design = bench.design
        choice = next_choice(self.choices(design), self.value(design), steps)
        return bench._replace(design=self.set(design, choice))

    def typed(self, bench: Bench, text: str) -> Bench:
        return bench._replace(design=self.set(bench.design, self.word_in(bench, text)))


class FlagKnob(FieldKnob):
    """A knob for a field that is off or on. It has a word for each."""

    def words(self, bench: Bench) -> tuple[str, ...]:
        assert self.field.words is not None
        return self.field.words

    def typed(self, bench: Bench, text: str) -> Bench:
        _, on = self.words(bench)
        return bench._replace(design=self.set(bench.design, self.word_in(bench, text) == on))

    def value_text(self, bench: Bench) -> str:
        off, on = self.words(bench)
        return on if self.value(bench.design) else off

    def turned(self, bench: Bench, steps: int) -> Bench:
        return bench._replace(design=self.set(bench.design, not self.value(bench.design)))


class MoreKnob(Knob):
    """The knob that shows or hides a step's rare settings. `what` lists them, for its help."""

    key = "more"
    label = "More settings"

    def __init__(self, what: str) -> None:
        self._what = what

    def help(self, bench: Bench) -> str:
        return self._what

    def words(self, bench: Bench) -> tuple[str, ...]:
        return ("hidden", "shown")

    def typed(self, bench: Bench, text: str) -> Bench:
        return bench._replace(rare_shown=self.word_in(bench, text) == "shown")

    def value_text(self, bench: Bench) -> str:
        return "shown" if bench.rare_shown else "hidden"

    def turned(self, bench: Bench, steps: int) -> Bench:
        return bench._replace(rare_shown=not bench.rare_shown)


def knobs_for(fields: Iterable[Field], special: dict[str, type[FieldKnob]]) -> dict[str, FieldKnob]:
    """Return a knob for each field, by its name: its `special` one, or else a plain one."""
    knobs = {}
    for field in fields:
        plain: type[FieldKnob] = FlagKnob
        if field.limit:
            plain = NumberKnob
        elif field.choices:
            plain = ChoiceKnob
        knobs[field.name] = special.get(field.name, plain)(field)
    return knobs


def rare_knobs_on_show(bench: Bench, rare: Iterable[FieldKnob]) -> list[FieldKnob]:
    """Return the rare knobs to show. One that has been changed always is, so none acts unseen."""
    applying = [knob for knob in rare if knob.field.applies(bench.design)]
    return [knob for knob in applying if bench.rare_shown or knob.is_changed(bench.design)]


def knobs_on_show(bench: Bench, knobs: Iterable[FieldKnob], more: MoreKnob) -> list[Knob]:
    """Return the usual knobs that apply to the design, then `more`, then the rare ones on show."""
    usual = []
    rare = []
    for knob in knobs:
        if knob.field.rare:
            rare.append(knob)
        elif knob.field.applies(bench.design):
            usual.append(knob)
    return [*usual, more, *rare_knobs_on_show(bench, rare)]
