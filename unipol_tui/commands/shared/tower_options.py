"""The options that describe a tower, and the edits that they make."""

import argparse
from typing import Any

from unipol_engine import InputError, Tower
from unipol_engine.tower import Beam
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.common import Parser
from unipol_tui.commands.shared.line_mode import say
from unipol_tui.design import edits
from unipol_tui.design.document import Design
from unipol_tui.design.examples import own_design, typical_tower
from unipol_tui.design.fields import FIELDS, fields_of
from unipol_tui.design.typed.beams import BEAM_HELP, read_beam
from unipol_tui.design.typed.places import read_place
from unipol_tui.design.typed.sections import NAMED_SECTIONS, read_section_name
from unipol_tui.units import FEET_AND_INCHES

_SKIRT_FIELDS = ("folds", "spacing_in", "radius_in", "loss_ohms", "inductance_uh")
_TOWER_HELP = """TOWER is a saved design, a built-in example (paper-730, paper-1310) or the eight
tower options that have no default; an option overrides the design. Values may
carry a unit: 91.4m, 300ft, 80deg, 1.83MHz. A place is from the top, or with
"up" from the ground: --stub "140 up". A tower that the 1985 model cannot
describe implies --model full-wave."""


def add_tower_options(parser: Parser, *more: str) -> None:
    """Declare TOWER, every tower field's option, and the options of the `more` fields."""
    parser.description = f"{parser.description}\n\n{_TOWER_HELP}"
    parser.add_argument("design", nargs="?", metavar="TOWER")
    group = parser.add_argument_group("tower options")
    options.add_fields(group, fields_of("tower"))
    group.add_argument(
        "--no-upper-folds", action="store_true", help="end the wires at the stub, as a gamma's do"
    )
    group.add_argument("--beam", action="append", metavar="TEXT", help=f"One for each. {BEAM_HELP}")
    group.add_argument(
        "--built-of",
        metavar="SECTION",
        help=f"In place of --side and --leg-radius: {', '.join(NAMED_SECTIONS)}.",
    )
    options.add_fields(parser, (FIELDS[name] for name in ("model", *more)))
    options.add_units(parser)


def _check_tower_is_whole(given: dict[str, Any], opened: Design | None) -> None:
    required = [name for name in Tower.__annotations__ if not hasattr(Tower, name)]
    missing = [f"--{FIELDS[name].option}" for name in required if name not in given]
    if missing:
        problem = "Give a design file, or the whole tower."
        if opened:
            problem = "This design has no tower."
        raise InputError(f"{problem} Missing: {' '.join(missing)}")


def _tower_changes(arguments: argparse.Namespace, old: Tower | None) -> dict[str, Any]:
    """The tower's fields that options give, but for those that are placed by its height."""
    changes: dict[str, Any] = {}
    if arguments.built_of:
        with options.naming("built-of"):
            changes = NAMED_SECTIONS[read_section_name(arguments.built_of)]._asdict()
        changes |= {"section": "triangle", "top_side_in": 0.0}
    fields = [field for field in fields_of("tower") if field.name != "skirt_top_ft"]
    changes |= options.given(arguments, fields, old.frequency_khz if old else 0)
    if arguments.no_upper_folds:
        changes["upper_folds"] = False
    return changes


def _given_beams(arguments: argparse.Namespace, height_ft: float) -> tuple[Beam, ...]:
    with options.naming("beam"):
        return tuple(read_beam(text, FEET_AND_INCHES, height_ft) for text in arguments.beam)


def _with_usual_skirt(changes: dict[str, Any]) -> dict[str, Any]:
    """A neighbour has no skirt yet, so its owner need not describe one."""
    typical = typical_tower("neighbour", FEET_AND_INCHES)
    usual = {name: getattr(typical, name) for name in _SKIRT_FIELDS if name not in changes}
    if usual and {"height_ft", "frequency_khz", "side_in"} <= changes.keys():
        options_text = " ".join(f"--{FIELDS[name].option} {value}" for name, value in usual.items())
        say(f"Taken as usual, in inches, ohms and uH: {options_text}")
    return usual | changes


def with_tower_options(arguments: argparse.Namespace, opened: Design | None) -> Design:
    """The opened design with its tower changed, or else a design of the tower that is given."""
    old = opened.tower if opened else None
    changes = _tower_changes(arguments, old)
    if old is None and arguments.command == "detune":
        changes = _with_usual_skirt(changes)
    if old is None:
        _check_tower_is_whole(changes, opened)
    values = (vars(old) if old else {}) | changes
    height_ft, khz = values["height_ft"], values["frequency_khz"]
    if arguments.beam:
        changes["beams"] = _given_beams(arguments, height_ft)
    skirt_top = None
    if "skirt_top" in arguments:
        with options.naming("skirt-top"):
            skirt_top = read_place(arguments.skirt_top, "skirt", height_ft, khz, FEET_AND_INCHES)
            FIELDS["skirt_top_ft"].check(skirt_top.from_top_ft)
        changes["skirt_top_ft"] = skirt_top.from_top_ft
    if opened and old:
        design = edits.change_tower(opened, **changes)
    else:
        tower = Tower(**changes)
        if opened is None:
            opened = edits.set_field(own_design(tower, tower.skirt_top_ft), "model", "1985")
        design = edits.give_tower(opened, tower, tower.skirt_top_ft)
    return edits.place_skirt_top(design, skirt_top) if skirt_top else design
