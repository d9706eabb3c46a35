"""The options that describe a tower, and the edits that they make."""

import argparse
from typing import Any

from unipol_engine import InputError, Tower
from unipol_engine.tower import Beam, BeamAboveMastError
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.shared.text_output import say
from unipol_tui.design import edits
from unipol_tui.design.document import Design
from unipol_tui.design.examples import own_design, typical_tower
from unipol_tui.design.fields import FIELDS, fields_of
from unipol_tui.design.typed.beams import BEAM_HELP, read_beam
from unipol_tui.design.typed.places import Place, read_place
from unipol_tui.design.typed.sections import NAMED_SECTIONS, read_section_name
from unipol_tui.units import FEET_AND_INCHES

# The fields that a tower cannot do without, since they have no default. They are UNIPOL's eight.
REQUIRED_FIELD_NAMES = [name for name in Tower.__annotations__ if not hasattr(Tower, name)]
# Those of them that a neighbour's owner may leave out.
_SKIRT_FIELD_NAMES = ("folds", "spacing_in", "radius_in", "loss_ohms", "inductance_uh")
_TOWER_HELP = "A saved design, or paper-730 or paper-1310. With none, options describe the tower."
_TOWER_DETAILS = (
    "In place of TOWER you may give the eight tower options that have no default. With TOWER, an "
    "option overrides the design. Values may carry a unit: 91.4m, 300ft, 80deg, 1.83MHz. A place "
    'is from the top, or with "up" from the ground: --stub "140 up". A tower that the 1985 model '
    "cannot describe implies --model full-wave. In place of --loss you may give --radials, with "
    "--radial-length and --soil."
)


def add_tower_options(parser: Parser, *more_field_names: str) -> None:
    """Declare TOWER, the option of every field of a tower, and those of any more fields."""
    parser.details.append(_TOWER_DETAILS)
    parser.add_argument("design", nargs="?", metavar="TOWER", help=_TOWER_HELP)
    group = parser.add_argument_group("tower options (a value may carry a unit, like 91.4m)")
    options.add_fields(group, [*fields_of("tower"), *fields_of("ground")])
    group.add_argument(
        "--no-upper-folds", action="store_true", help="End the wires at the stub, as a gamma's do."
    )
    group.add_argument("--beam", action="append", metavar="TEXT", help=f"One for each. {BEAM_HELP}")
    group.add_argument(
        "--built-of",
        metavar="SECTION",
        help=f"In place of --side and --leg-radius: {', '.join(NAMED_SECTIONS)}.",
    )
    options.add_fields(parser, (FIELDS[name] for name in ("model", *more_field_names)))
    options.add_units(parser)


def _check_tower_is_whole(given: dict[str, Any], opened: Design | None) -> None:
    """Refuse a tower that lacks any required field, and name the options that would give them."""
    missing = [f"--{FIELDS[name].option}" for name in REQUIRED_FIELD_NAMES if name not in given]
    if missing:
        problem = "Give a design file, or the whole tower."
        if opened:
            problem = "This design has no tower."
        raise InputError(f"{problem} Missing: {' '.join(missing)}")


def _tower_changes(arguments: argparse.Namespace, old: Tower | None) -> dict[str, Any]:
    """Return the tower's fields that options give, but for those placed by its height."""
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


def _ground_changes(
    arguments: argparse.Namespace, opened: Design | None, frequency_khz: float
) -> dict[str, Any]:
    """Return the ground system's fields that options give. They cannot go with --loss."""
    changes = options.given(arguments, fields_of("ground"), frequency_khz)
    if not changes:
        return changes
    option = FIELDS[next(iter(changes))].option
    if "loss" in arguments:
        raise InputError(
            f"Give --loss or --{option}, but not both: the loss is worked out from the radials "
            "and the soil."
        )
    if "radials" not in changes and not (opened and opened.ground):
        raise InputError(f"--{option} goes with --radials, which may be 0.")
    return changes


def _given_beams(arguments: argparse.Namespace, height_ft: float) -> tuple[Beam, ...]:
    """Return a beam for each --beam."""
    with options.naming("beam"):
        return tuple(read_beam(text, FEET_AND_INCHES, height_ft) for text in arguments.beam)


def _with_usual_skirt(changes: dict[str, Any]) -> dict[str, Any]:
    """Return a neighbour's fields, with a usual skirt for whatever its owner has left out."""
    typical = typical_tower("neighbour", FEET_AND_INCHES)
    usual = {name: getattr(typical, name) for name in _SKIRT_FIELD_NAMES if name not in changes}
    if usual and {"height_ft", "frequency_khz", "side_in"} <= changes.keys():
        options_text = " ".join(f"--{FIELDS[name].option} {value}" for name, value in usual.items())
        say(f"Taken as usual, in inches, ohms and uH: {options_text}")
    return usual | changes


def _given_skirt_top(arguments: argparse.Namespace, height_ft: float, khz: float) -> Place:
    """Return the place that --skirt-top gives, on a tower of this height and frequency."""
    with options.naming("skirt-top"):
        place = read_place(arguments.skirt_top, "skirt", height_ft, khz, FEET_AND_INCHES)
        FIELDS["skirt_top_ft"].check(place.from_top_ft)
    return place


def _with_new_tower(opened: Design | None, tower: Tower) -> Design:
    """Return a design of this tower. With none opened it is a new one, under the 1985 model."""
    if opened is None:
        opened = edits.set_field(own_design(tower, tower.skirt_top_ft), "model", "1985")
    return edits.give_tower(opened, tower, tower.skirt_top_ft)


def with_tower_options(arguments: argparse.Namespace, opened: Design | None) -> Design:
    """Return the opened design with its tower changed, or else a design of the given tower."""
    old = opened.tower if opened else None
    changes = _tower_changes(arguments, old)
    frequency_khz = changes.get("frequency_khz", old.frequency_khz if old else 0)
    ground_changes = _ground_changes(arguments, opened, frequency_khz)
    if old is None:
        if ground_changes:
            changes["loss_ohms"] = 0.0  # until there is a tower to work it out for
        if arguments.command == "detune":
            changes = _with_usual_skirt(changes)
        _check_tower_is_whole(changes, opened)

    # Beams and the skirt's top may be placed from the ground, and so need the new height.
    values = changes if old is None else vars(old) | changes
    if arguments.beam:
        changes["beams"] = _given_beams(arguments, values["height_ft"])
    skirt_top = None
    if "skirt_top" in arguments:
        skirt_top = _given_skirt_top(arguments, values["height_ft"], values["frequency_khz"])
        changes["skirt_top_ft"] = skirt_top.from_top_ft

    try:
        if opened and old:
            design = edits.change_tower(opened, **changes)
        else:
            design = _with_new_tower(opened, Tower(**changes))
    except BeamAboveMastError as error:
        raise InputError(*error.pieces, " Its option is --pole.") from error
    if skirt_top:
        design = edits.place_skirt_top(design, skirt_top)
    if ground_changes:
        design = edits.change_ground(design, **ground_changes)
    return design
