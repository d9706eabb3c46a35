"""What a command was asked: TOWER and its options, made into a design."""

import argparse
import re
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from functools import cached_property

from unipol_engine import InputError, Tower
from unipol_engine.models import Model
from unipol_engine.network.networks import SPEC_LIMITS
from unipol_engine.tower import TARGET_LIMIT, stub_limit
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.design_saving import save_design
from unipol_tui.commands.shared.line_mode import say
from unipol_tui.commands.shared.tower_options import with_tower_options
from unipol_tui.design import edits
from unipol_tui.design.document import Design
from unipol_tui.design.fields import FIELDS, Field
from unipol_tui.design.typed.places import read_stub
from unipol_tui.files.designs import open_named, read_design
from unipol_tui.files.state import saved_lengths
from unipol_tui.files.text import STANDARD_INPUT
from unipol_tui.jobs.tower.remarks import FULL_WAVE_ALONE, model_reason, moved_stubs_text
from unipol_tui.jobs.tower.stubs import stub_or_refusal
from unipol_tui.quantities import OHMS, printable, quoted, read_number
from unipol_tui.results.derived import Derived
from unipol_tui.results.tower import Prediction
from unipol_tui.units import FEET_AND_INCHES, Lengths

# These answer by the full-wave model, whichever the design names.
_FULL_WAVE_COMMANDS = ("tune", "split", "detune")
# `check` labels each model's answer, and `nec` writes a deck for another program to solve.
_COMMANDS_OF_NO_ONE_MODEL = ("check", "nec")


def open_design(name: str, *, may_be_neighbour: bool = False) -> Design:
    """The design in a file, on standard input or built in."""
    design, warning = read_design(STANDARD_INPUT) if name == "-" else open_named(name)
    say(warning)
    if design.kind == "neighbour" and not may_be_neighbour:
        raise InputError(
            f"{printable(name)}: It is a neighbour to detune, and this command is for a tower that "
            "is fed. Use `unipol detune`."
        )
    return design


def with_options(design: Design, arguments: argparse.Namespace, fields: Iterable[Field]) -> Design:
    """The design with each of these fields set whose option was given."""
    for name, value in options.given(arguments, fields, design.frequency_khz).items():
        design = edits.set_field(design, name, value)
    return design


def lengths_for(arguments: argparse.Namespace) -> Lengths:
    """The units of the text: as asked for, or as the height is given, or as chosen in the app."""
    if chosen := getattr(arguments, "units", None):
        return Lengths(chosen)
    if re.search(r"[0-9. ][cm]?m$", options.text_of(arguments, "height") or "", re.I):
        return Lengths("metric")
    return saved_lengths()


@dataclass(frozen=True)
class Request:
    """What a command was asked: TOWER's design, with the options applied.

    `given_stub_ft` is where TOWER or --stub puts the stub, if either does. `target_ohms` is the
    design's input resistance, unless it is more than any network can take. `model_reason` says
    which model answers, and why.
    """

    arguments: argparse.Namespace
    design: Design
    given_stub_ft: float | None
    target_ohms: float
    lengths: Lengths
    model_reason: str
    opened: Design | None  # TOWER as it was read, before the options

    @property
    def tower(self) -> Tower:
        return self.design.described_tower

    @property
    def model(self) -> Model:
        return self.design.model

    @cached_property
    def derived(self) -> Derived:
        return Derived(self.design, self.lengths)

    @cached_property
    def prediction(self) -> Prediction:
        if self.target_ohms == self.design.network.resistance_ohms:
            return self.derived.prediction
        return Prediction(self.tower, self.model, self.target_ohms)

    @property
    def has_stub(self) -> bool:
        return self.given_stub_ft is not None

    def stub_ft(self) -> float:
        """The stub that was given, or else the one that the model finds."""
        if self.given_stub_ft is not None:  # another option may have taken the wires from under it
            return stub_limit(self.tower).check(self.given_stub_ft)
        return stub_or_refusal(self.prediction, self.lengths).from_top_ft

    def check_target_fits_a_design(self) -> None:
        """For a command that goes on to use the design's input resistance."""
        with options.naming("resistance"):
            SPEC_LIMITS["resistance_ohms"].check(self.target_ohms)

    def say_readings_unused(self) -> None:
        if self.design.read_stubs_ft:
            say("This is the tower as described. `unipol tune` uses the design's readings.")

    def json_head(self) -> dict[str, object]:
        """The model and the tower. A formula's tower has UNIPOL's eight fields, and no more."""
        tower = asdict(self.tower)
        if self.model != "full-wave":
            tower = {name: value for name, value in tower.items() if not hasattr(Tower, name)}
        return {"model": self.model, "model_reason": self.model_reason, "tower": tower}

    def save(self, design: Design) -> None:
        """Write the design under --save, if that was given."""
        if self.arguments.save:
            self.check_target_fits_a_design()
            save_design(self.arguments, design, self.opened)


def _request(arguments: argparse.Namespace, lengths: Lengths) -> Request:
    opened = None
    if arguments.design:
        opened = open_design(arguments.design, may_be_neighbour=arguments.command == "detune")
    design = with_tower_options(arguments, opened)
    if opened and opened.read_stubs_ft:
        say(moved_stubs_text(opened, design, lengths))
    design = with_options(design, arguments, [FIELDS["model"]])
    stub_ft = None
    if opened and opened.tower:
        stub_ft = edits.stub_on_ft(opened, design.described_tower)
    if "stub" in arguments:
        with options.naming("stub"):
            place = read_stub(arguments.stub, design.described_tower, FEET_AND_INCHES)
        design, stub_ft = edits.place_stub(design, place), place.from_top_ft
    target_ohms = design.network.resistance_ohms
    if "resistance" in arguments:
        with options.naming("resistance"):
            target_ohms = TARGET_LIMIT.check(read_number(arguments.resistance, OHMS))
        if target_ohms <= SPEC_LIMITS["resistance_ohms"].high:
            design = edits.set_field(design, "resistance_ohms", target_ohms)
    reason = FULL_WAVE_ALONE
    if arguments.command not in _FULL_WAVE_COMMANDS:
        reason = model_reason(design, opened, is_asked_for="model" in arguments)
    return Request(arguments, design, stub_ft, target_ohms, lengths, reason, opened)


def _bare_lengths(arguments: argparse.Namespace) -> list[str]:
    """The lengths that were given with no unit, and so are in feet or inches."""
    bare = r"[0-9.]*[1-9][0-9.]* *(?:up|down)?"
    found = []
    for field in FIELDS.values():
        text = options.text_of(arguments, field.option) if field.unit in ("ft", "in") else None
        if text and re.fullmatch(bare, text):
            found.append(f"--{field.option} {text}")
    for reading in getattr(arguments, "reading", None) or ():
        if place := re.search(rf"(?:\bat|@) *{bare}$", reading.strip(), re.I):
            found.append(place[0])
    for beam in arguments.beam or ():
        if not re.search(r"[0-9. ][cm]?m\b", beam, re.I):
            found.append(f"--beam {quoted(beam)}")
    return found


def run_on_tower(arguments: argparse.Namespace, run: Callable[[Request], int]) -> int:
    """Make the request, run a command on it, and say which model answered.

    That goes to standard error, to leave a printout alone. A refusal is worded in the user's units.
    """
    lengths = lengths_for(arguments)
    if lengths.system == "metric" and (bare := _bare_lengths(arguments)):
        say(f"Read in feet or inches, for want of a unit like m or mm: {', '.join(bare)}.")
    try:
        request = _request(arguments, lengths)
        status = run(request)
    except InputError as error:
        raise InputError(lengths.message(error)) from None
    if arguments.command not in _COMMANDS_OF_NO_ONE_MODEL:
        say(request.model_reason)
    return status
