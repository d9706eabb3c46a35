"""Declare options, and turn their text into values with the option's name in any refusal."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from unipol_engine import InputError
from unipol_engine.checks import Limit
from unipol_engine.models import MODELS
from unipol_tui import __version__, quantities
from unipol_tui.units import SYSTEMS

if TYPE_CHECKING:
    from unipol_tui.design.fields import Field

# What the help calls a value of each unit, where that is not the unit in capitals.
_METAVARS = {"": "N", "%": "PERCENT", "W": "WATTS", "degrees": "DEG", "mS/m": "MS_M"}
# A command works these out for itself if they are not given, so no default is shown.
_WORKED_OUT = ("model", "stub_ft", "phase_deg", "solution", "line_ohms", "line_deg")
_DEFAULT_IDLE_SECONDS = 600.0
_IDLE_UNITS = quantities.PLAIN | {"s": 1, "min": 60}
_IDLE_LIMIT = Limit("idle time", 1, 86_400, "seconds")


# Declaring options


def _value_settings(field: "Field") -> dict[str, Any]:
    """Return the settings that tell argparse how to take the field's value."""
    if field.words:
        return {"action": "store_true"}
    if field.choices:
        return {"choices": field.choices}
    if field.limit:
        return {"metavar": _METAVARS.get(field.unit, field.unit.upper())}
    return {"metavar": "TEXT"}


def _help_text(field: "Field") -> str:
    """Return a field's help and its default, with each % doubled for argparse."""
    text = field.help.replace("%", "%%")
    if field.default is None or field.name in _WORKED_OUT:
        return text
    if field.choices:
        return f"{text} Default {field.default}."
    if field.limit:
        return f"{text} Default {field.default:g}."
    return text


def add_fields(group: "argparse._ActionsContainer", fields: "Iterable[Field]") -> None:
    """Declare the option of each field that has one.

    An option that is not given leaves no attribute, so one before the command still counts.
    """
    for field in fields:
        if field.option:
            group.add_argument(
                f"--{field.option}",
                default=argparse.SUPPRESS,
                help=_help_text(field),
                **_value_settings(field),
            )


def add_session_options(parser: argparse.ArgumentParser) -> None:
    """Declare the options that say how `unipol` or `sbnet` is to hold its dialogue."""
    parser.add_argument(
        "--version",
        action="version",
        version=f"unipol-tui {__version__}",
        help="Show the version.",
    )
    parser.add_argument(
        "--plain", action="store_true", help="Line by line; automatic without a terminal."
    )
    parser.add_argument(
        "--ascii", action="store_true", help="Draw with ASCII alone; automatic on poor terminals."
    )
    parser.add_argument(
        "--kiosk", action="store_true", help="For guests: no files, no saved state, a timeout."
    )
    parser.add_argument(
        "--idle",
        metavar="SECONDS",
        help=f"How long a kiosk waits for a key. Default {_DEFAULT_IDLE_SECONDS:g}.",
    )


def add_format(parser: argparse.ArgumentParser, *more_formats: str) -> None:
    """Declare --format, with a table, CSV, JSON and any more that the command can write."""
    formats = ("table", "csv", "json", *more_formats)
    parser.add_argument("--format", choices=formats, default="table", help="Default table.")


def add_model(parser: argparse.ArgumentParser) -> None:
    """Declare --model, for a command that has no tower options."""
    parser.add_argument(
        "--model",
        choices=MODELS,
        default=argparse.SUPPRESS,  # so that it may come before the command or after it
        help="By default it is the design's, or 1985.",
    )


def add_units(parser: argparse.ArgumentParser) -> None:
    """Declare --units."""
    parser.add_argument(
        "--units",
        choices=SYSTEMS,
        help="For lengths in text. By default, as the height is given or as chosen in the app.",
    )


# Reading them


@contextmanager
def naming(option: str) -> Iterator[None]:
    """Put the option's name in front of any refusal that is raised meanwhile."""
    try:
        yield
    except InputError as error:
        error.put_in_front(f"--{option}: ")
        raise


def text_of(arguments: argparse.Namespace, option: str) -> str | None:
    """Return what was typed after an option, such as "skirt-top", or None if it was not given."""
    text: str | None = getattr(arguments, option.replace("-", "_"), None)
    return text


def given(
    arguments: argparse.Namespace, fields: "Iterable[Field]", frequency_khz: float = 0
) -> dict[str, Any]:
    """Return the value of each field whose option was given, by the field's name.

    With a frequency, whether passed here or given as an option, a length may be in degrees.
    """
    values: dict[str, Any] = {}
    for field in fields:
        text = text_of(arguments, field.option)
        if text is None:
            continue
        if field.words:
            values[field.name] = True
        else:
            with naming(field.option):
                values[field.name] = field.read(text, values.get("frequency_khz", frequency_khz))
    return values


def idle_seconds(arguments: argparse.Namespace) -> float | None:
    """Return how long a kiosk waits for a key, or None if this is no kiosk."""
    if not arguments.kiosk:
        return None
    if arguments.idle is None:
        return _DEFAULT_IDLE_SECONDS
    with naming("idle"):
        return _IDLE_LIMIT.check(quantities.read_number(arguments.idle, _IDLE_UNITS))
