"""The knobs of the ground: its loss, or the radials and the soil from which that is worked out."""

from typing import Any

from unipol_engine.site.radials import SOILS
from unipol_tui.app.workbench.knobs import Bench, FieldKnob, NumberKnob
from unipol_tui.design import edits
from unipol_tui.design.document import Design
from unipol_tui.design.typed.radials import (
    example_radials,
    is_radials,
    radials_as_typed,
    read_radials,
    soil_word,
)
from unipol_tui.jobs.tower.radials import ground_text


def _with_loss_reported(bench: Bench) -> Bench:
    """Return the bench with a report of how its radials were understood, and of their loss."""
    design = bench.design
    if design.ground is None:
        return bench
    loss_ohms = design.described_tower.loss_ohms
    report = f"About {loss_ohms:.1f} ohms, for {ground_text(design.ground, bench.lengths)}."
    return bench._replace(report=report)


def _with_radials_typed(bench: Bench, text: str) -> Bench:
    """Return the bench once a whole ground system has been typed on one line."""
    values = read_radials(text, bench.design.frequency_khz, bench.lengths)
    return _with_loss_reported(bench._replace(design=edits.change_ground(bench.design, **values)))


def _with_letting_go_reported(before: Bench, after: Bench) -> Bench:
    """Return the bench after a loss was given, with a report if that let go of the radials."""
    if before.design.ground is None:
        return after
    return after._replace(report="This loss takes the place of the radials; u brings them back.")


class _Loss(NumberKnob):
    """The ground's loss. It also takes the radials and the soil, to work the loss out from."""

    def help(self, bench: Bench) -> str:
        if bench.design.ground:
            return "Worked out from the radials below. A loss of your own takes their place."
        example = example_radials(bench.lengths)
        return f'2 with 120 long radials, 5 with 30, 15 with 4. Or type "{example}".'

    def text_to_edit(self, bench: Bench) -> str:
        if bench.design.ground:
            return radials_as_typed(bench.design.ground, bench.lengths)
        return self.value_text(bench)

    def typed(self, bench: Bench, text: str) -> Bench:
        if is_radials(text):
            return _with_radials_typed(bench, text)
        return _with_letting_go_reported(bench, super().typed(bench, text))

    def turned(self, bench: Bench, steps: int) -> Bench:
        return _with_letting_go_reported(bench, super().turned(bench, steps))


class _GroundKnob(NumberKnob):
    """A knob of the ground system. It reports the loss that follows from what is typed."""

    def is_changed(self, design: Design) -> bool:
        return design.ground is not None

    def typed(self, bench: Bench, text: str) -> Bench:
        return _with_loss_reported(super().typed(bench, text))


class _Radials(_GroundKnob):
    """The number of radials. It is blank until they are counted, and turns up from none."""

    def value(self, design: Design) -> Any:
        return super().value(design) or 0

    def value_text(self, bench: Bench) -> str:
        return super().value_text(bench) if bench.design.ground else "-"

    def text_to_edit(self, bench: Bench) -> str:
        return self.value_text(bench) if bench.design.ground else ""

    def typed(self, bench: Bench, text: str) -> Bench:
        if is_radials(text):
            return _with_radials_typed(bench, text)
        return super().typed(bench, text)


class _Soil(_GroundKnob):
    """The soil's conductivity. It takes a figure or a word, and turns from word to word."""

    def help(self, bench: Bench) -> str:
        word = soil_word(self.value(bench.design)) if bench.design.ground else ""
        if not word:
            return self.field.help
        return f"{word.capitalize()}: {SOILS[word].found_in}. Turn it for others, or type mS/m."

    def words(self, bench: Bench) -> tuple[str, ...]:
        return tuple(SOILS)

    def turned(self, bench: Bench, steps: int) -> Bench:
        now_ms_m = self.value(bench.design)
        named_ms_m = [soil.conductivity_ms_m for soil in SOILS.values()]
        if steps > 0:
            next_ms_m = min((each for each in named_ms_m if each > now_ms_m), default=now_ms_m)
        else:
            next_ms_m = max((each for each in named_ms_m if each < now_ms_m), default=now_ms_m)
        return _with_loss_reported(bench._replace(design=self.set(bench.design, next_ms_m)))


GROUND_KNOB_TYPES: dict[str, type[FieldKnob]] = {
    "loss_ohms": _Loss,
    "radials": _Radials,
    "radial_length_ft": _GroundKnob,
    "soil_ms_m": _Soil,
}
