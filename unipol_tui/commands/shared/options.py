"""Declare options, and turn their text into values with the option's name in any refusal."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from unipol_engine import InputError
from unipol_engine.checks import Limit
from unipol_engine.models import MODELS
from unipol_tui import quantities as typed
from unipol_tui.commands.shared.common import DEFAULT_IDLE_SECONDS

if TYPE_CHECKING:
    from unipol_tui.design.fields import Field

_METAVARS = {"": "N", "%": "PERCENT", "W": "WATTS", "degrees": "DEG"}
# A command works these out for itself if they are not given, so no default is shown.
_WORKED_OUT = ("model", "stub_ft", "phase_deg", "solution", "line_ohms", "line_deg")
_IDLE_LIMIT = Limit("idle time", 1, 86_400, "seconds")


@contextmanager
def naming(option: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.put_in_front(f"--{option}: ")
        raise


def _value_settings(field: "Field") -> dict[str, Any]:
    """How argparse is to take the field's value."""
    if field.words:
        return {"action": "store_true"}
    if field.choices:
        return {"choices": field.choices}
    if field.limit:
        return {"metavar": _METAVARS.get(field.unit, field.unit.upper())}
    return {"metavar": "TEXT"}


def add_fields(group: "argparse._ActionsContainer", fields: "Iterable[Field]") -> None:
    """Declare the option of each field that has one.

    An option that is not given leaves no attribute, so one before the command still counts.
    """
    for field in fields:
        if not field.option:
            continue
        text = field.help.replace("%", "%%")
        if field.default is not None and field.name not in _WORKED_OUT:
            if field.choices:
                text += f" Default {field.default}."
            elif field.limit:
                text += f" Default {field.default:g}."
        settings = _value_settings(field)
        group.add_argument(f"--{field.option}", default=argparse.SUPPRESS, help=text, **settings)


def add_model(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--model",
        choices=MODELS,
        default=argparse.SUPPRESS,  # so that it may come before the command or after it
        help="default: the design's, or 1985",
    )


def add_units(parser: argparse.ArgumentParser) -> None:
    from unipol_tui.units import SYSTEMS

    parser.add_argument(
        "--units",
        choices=SYSTEMS,
        help="of lengths in text; default: as the height is given, or as last chosen in the app",
    )


def text_of(arguments: argparse.Namespace, option: str) -> str | None:
    text: str | None = getattr(arguments, option.replace("-", "_"), None)
    return text


def given(
    arguments: argparse.Namespace, fields: "Iterable[Field]", frequency_khz: float = 0
) -> dict[str, Any]:
    """By field name, for the options that were given. A frequency lets a length be in degrees."""
    values: dict[str, Any] = {}
    for field in fields:
        if (text := text_of(arguments, field.option)) is not None:
            with naming(field.option):
                khz = values.get("frequency_khz", frequency_khz)
                values[field.name] = True if field.words else field.read(text, khz)
    return values


def idle_seconds(arguments: argparse.Namespace) -> float | None:
    """None unless this is a kiosk."""
    if not arguments.kiosk:
        return None
    if arguments.idle is None:
        return DEFAULT_IDLE_SECONDS
    with naming("idle"):
        return _IDLE_LIMIT.check(
            typed.read_number(arguments.idle, typed.PLAIN | {"s": 1, "min": 60})
        )
