"""The Tower step's knobs. The kind of job decides which are on show."""

import re

from unipol_engine.checks import Limit
from unipol_engine.tower import stub_limit
from unipol_tui.app.workbench.knobs import (
    Bench,
    ChoiceKnob,
    FieldKnob,
    Knob,
    MoreKnob,
    NumberKnob,
    knobs_for,
    next_choice,
    rare_knobs_on_show,
)
from unipol_tui.app.workbench.steps import StepPanel
from unipol_tui.app.workbench.tower.beam_knobs import beam_knobs
from unipol_tui.app.workbench.tower.ground_knobs import GROUND_KNOB_TYPES
from unipol_tui.design import edits
from unipol_tui.design.document import Design
from unipol_tui.design.fields import TOWER_FIELDS, fields_of
from unipol_tui.design.job_kinds import JOB_KINDS
from unipol_tui.design.typed.places import (
    Place,
    example_place,
    place_as_typed,
    read_place,
    read_stub,
)
from unipol_tui.design.typed.sections import read_section_name, section_name
from unipol_tui.jobs.tower.remarks import unstated_end_text
from unipol_tui.units import SYSTEMS, Lengths

_IN_METRES = re.compile(r"[0-9. ]m$", re.IGNORECASE)
_SECTION_NAME = re.compile(r"rohn|[0-9] ?g$", re.IGNORECASE)
_THICKNESS_OR_GAUGE = re.compile("dia|awg|#", re.IGNORECASE)


class _Units(Knob):
    """Feet or metres. It is the user's setting, and no part of the design."""

    key = "units"
    label = "Units"

    def help(self, bench: Bench) -> str:
        return "Feet and inches, or metres and millimetres. The choice is remembered."

    def value_text(self, bench: Bench) -> str:
        return bench.lengths.system

    def words(self, bench: Bench) -> tuple[str, ...]:
        return SYSTEMS

    def typed(self, bench: Bench, text: str) -> Bench:
        is_metric = self.word_in(bench, text) == "metric"
        return bench._replace(lengths=Lengths("metric" if is_metric else "feet"))

    def turned(self, bench: Bench, steps: int) -> Bench:
        return bench._replace(lengths=Lengths(next_choice(SYSTEMS, bench.lengths.system, steps)))


class _Height(NumberKnob):
    """The tower's height. Whoever types it in metres is shown metres from then on."""

    def typed(self, bench: Bench, text: str) -> Bench:
        bench = super().typed(bench, text)
        if bench.lengths.system == "metric" or not _IN_METRES.search(text.strip()):
            return bench
        report = "Lengths are now metric. The Units knob changes that."
        return bench._replace(lengths=Lengths("metric"), report=report)


class _Face(NumberKnob):
    """The width of a face. It also takes a section by its name, such as 25G."""

    def help(self, bench: Bench) -> str:
        tower = bench.design.described_tower
        name = section_name(tower)
        if name:
            return f"{name}, between the middles of two legs. Type a number for another size."
        if tower.tapers:
            return "The width of one face, at the ground."
        return "The width of one face of the tower. For a Rohn section, type 25G, 45G or 55G."

    def typed(self, bench: Bench, text: str) -> Bench:
        if not _SECTION_NAME.search(text.strip()):
            return super().typed(bench, text)
        name = read_section_name(text)
        design = edits.build_of(bench.design, name)
        tower = design.described_tower
        face = bench.lengths.size(tower.side_in)
        leg_thickness = bench.lengths.size(2 * tower.leg_radius_in)
        report = f"{name}: {face} a face, and legs {leg_thickness} thick."
        return bench._replace(design=design, report=report)


class _WireRadius(NumberKnob):
    """The wires' radius. Wire is sold by its thickness, so a bare fraction gets a reminder."""

    def typed(self, bench: Bench, text: str) -> Bench:
        bench = super().typed(bench, text)
        if "/" not in text or _THICKNESS_OR_GAUGE.search(text):
            return bench
        thickness = bench.lengths.size(2 * self.value(bench.design))
        report = f'That radius makes the wire {thickness} thick. For a thickness, add "dia".'
        return bench._replace(report=report)


class _PlaceKnob(NumberKnob):
    """A place on the tower. It is shown from the top, and may be typed from either end."""

    def place(self, design: Design) -> Place:
        """Return the place, with the end that it was given from."""
        raise NotImplementedError

    def help(self, bench: Bench) -> str:
        place = example_place(bench.design.described_tower, bench.lengths)
        return f'{self.field.help} "{place} up" is from the ground.'

    def cells(self, bench: Bench) -> tuple[str, str, str]:
        label, value, unit = super().cells(bench)
        return label, value, f"{unit} down"

    def text_to_edit(self, bench: Bench) -> str:
        place = self.place(bench.design)
        if place.from_ground:
            return place_as_typed(place, bench.design.described_tower, bench.lengths)
        return self.value_text(bench)

    def placed(self, bench: Bench, design: Design, place: Place) -> Bench:
        """Return the bench with the edited design, and a report of how the place was understood."""
        report = unstated_end_text(place, design.described_tower.height_ft, bench.lengths)
        if place.from_ground:
            where = bench.lengths.stub(place.from_top_ft, design.described_tower.height_ft)
            report = f"That is {where}."
        elif not place.from_top_ft:
            report = ""  # 0 can only mean the top
        return bench._replace(design=design, report=report)


class _Stub(_PlaceKnob):
    """The stub, which shorts the wires to the tower."""

    def place(self, design: Design) -> Place:
        return Place(design.stub_ft, design.stub_from_ground)

    def value_text(self, bench: Bench) -> str:
        return f"{bench.lengths.number(bench.design.stub_ft):.2f}"

    def limit(self, design: Design) -> Limit:
        return stub_limit(design.described_tower)

    def typed(self, bench: Bench, text: str) -> Bench:
        place = read_stub(text, bench.design.described_tower, bench.lengths)
        return self.placed(bench, edits.place_stub(bench.design, place), place)


class _SkirtTop(_PlaceKnob):
    """The top of the skirt, where the wires begin."""

    def place(self, design: Design) -> Place:
        return Place(design.described_tower.skirt_top_ft, design.skirt_top_from_ground)

    def typed(self, bench: Bench, text: str) -> Bench:
        tower = bench.design.described_tower
        place = read_place(text, "skirt", tower.height_ft, tower.frequency_khz, bench.lengths)
        return self.placed(bench, edits.place_skirt_top(bench.design, place), place)


class _Model(ChoiceKnob):
    """The model. Where it is a rare setting, it is on show unless it is full-wave."""

    def is_changed(self, design: Design) -> bool:
        return design.model != "full-wave"


class _Kind(ChoiceKnob):
    """The kind of job. Every design has one, so it never counts as a changed setting."""

    def choices(self, design: Design) -> tuple[str, ...]:
        return tuple(JOB_KINDS)

    def is_changed(self, design: Design) -> bool:
        return False


class _WiresAt(ChoiceKnob):
    """Whether the wires hang at the corners or the faces. Corners are the usual choice."""

    def is_changed(self, design: Design) -> bool:
        return design.described_tower.folds != "apex"


_SPECIAL: dict[str, type[FieldKnob]] = {
    "height_ft": _Height,
    "side_in": _Face,
    "radius_in": _WireRadius,
    "stub_ft": _Stub,
    "skirt_top_ft": _SkirtTop,
    "model": _Model,
    "kind": _Kind,
    "folds": _WiresAt,
}
KNOBS = knobs_for(TOWER_FIELDS, _SPECIAL | GROUND_KNOB_TYPES)
_MORE = MoreKnob("Whatever else the tower has: a taper, guys, beams, a hat, a cage, a lead-in.")


def _usual_names(design: Design) -> list[str]:
    """Return the knobs of the design's kind of job. Any radials follow the loss that they give."""
    names = []
    for name in JOB_KINDS[design.kind].knobs:
        names.append(name)
        if name == "loss_ohms" and design.ground:
            names += [field.name for field in fields_of("ground")]
    return names


def tower_knobs(bench: Bench) -> list[Knob]:
    """Return the knobs on show: those of the design's kind of job, and then the rare ones."""
    design = bench.design
    if design.tower is None:
        return [_Units()]
    usual_names = _usual_names(design)
    knobs: list[Knob] = [_Units()]
    for name in usual_names:
        if name == "beams":
            knobs += beam_knobs(bench, with_new=True)
        elif KNOBS[name].field.applies(design):
            knobs.append(KNOBS[name])
    rare = [knob for name, knob in KNOBS.items() if name not in usual_names]
    knobs += [_MORE, *rare_knobs_on_show(bench, rare)]
    if "beams" not in usual_names:
        knobs += beam_knobs(bench, with_new=bench.rare_shown)
    return knobs


PANEL = StepPanel(
    purpose="describe it, and get a stub",
    knobs=tower_knobs,
    first_knob="stub_ft",
    width=31,
    footer={
        "step(1)": "Tune",
        "new": "New",
        "find_stub": "Stub",
        "view(1)": "View",
        "notes": "Notes",
        "save": "Save",
        "open": "Open",
        "undo": "Undo",
    },
)
