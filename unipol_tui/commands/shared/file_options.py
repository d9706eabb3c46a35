"""The options that answer what a file of measurements leaves unsaid."""

import argparse
from typing import Any

from unipol_tui.dates import DATE_ORDERS
from unipol_tui.files.questions import FREQUENCY_UNITS, STUB_ENDS, STUB_UNITS, Answers

_SPELLINGS = {unit.lower(): unit for unit in FREQUENCY_UNITS}
# The attribute that each option leaves, in the order of the fields of Answers.
FILE_OPTIONS = ("unit", "x_sign", "columns", "stub_unit", "stub_from", "date_order")


def add_file_options(parser: argparse.ArgumentParser, *, for_tuning: bool = False) -> None:
    """An option that is not given leaves no attribute, so one before the command still counts."""
    group = parser.add_argument_group(
        "if the file does not say", argument_default=argparse.SUPPRESS
    )
    group.add_argument(
        "--unit",
        type=lambda text: _SPELLINGS.get(text.lower(), text),
        choices=FREQUENCY_UNITS,
        help="the unit of its frequencies",
    )
    sign_help = "the sign of X, or the frequency where X rises through 0"
    if for_tuning:
        sign_help += ', or "unknown"'
    group.add_argument("--x-sign", metavar="+|-|KHZ", help=sign_help)
    group.add_argument("--columns", metavar="NAMES", help="its columns in order, such as kHz,R,X")
    if for_tuning:
        group.add_argument("--stub-unit", choices=STUB_UNITS, help="the unit of its stub column")
        group.add_argument(
            "--stub-from", choices=STUB_ENDS, help="the end that its stubs are measured from"
        )
        group.add_argument(
            "--date-order", choices=DATE_ORDERS, help="whether the day or the month comes first"
        )


def file_answers(arguments: argparse.Namespace) -> Answers:
    given: list[Any] = [getattr(arguments, name, None) for name in FILE_OPTIONS]
    return Answers(*given)
