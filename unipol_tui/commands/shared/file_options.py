"""The options that name a file of measurements, and that answer what such a file leaves unsaid.

An option that is not given leaves no attribute, so one before the command still counts.
"""

import argparse

from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.dates import DATE_ORDERS
from unipol_tui.design.fields import FIELDS
from unipol_tui.files.questions import FREQUENCY_UNITS, STUB_ENDS, STUB_UNITS, Answers

# The fields whose options go with --load.
LOAD_FIELD_NAMES = ("carrier_khz", "offset_khz", "modulation_percent")
# The attribute that each option leaves, and the field of Answers that it fills.
FILE_OPTIONS = {
    "unit": "frequency_unit",
    "x_sign": "x_sign",
    "columns": "columns",
    "stub_unit": "stub_unit",
    "stub_from": "stub_from",
    "date_order": "date_order",
}


def _spelt_as_usual(text: str) -> str:
    """Return a unit of frequency in its usual capitals, or any other text as it is."""
    for unit in FREQUENCY_UNITS:
        if unit.lower() == text.lower():
            return unit
    return text


def add_load_options(parser: Parser) -> None:
    """Declare --load and all that goes with it, for `sbnet` and `sbnet design`."""
    parser.add_argument(
        "--load",
        metavar="FILE",
        default=argparse.SUPPRESS,
        help='A measured sweep: Touchstone or a table. "-" is standard input.',
    )
    options.add_fields(parser, (FIELDS[name] for name in LOAD_FIELD_NAMES))
    add_file_options(parser)


def add_file_options(parser: Parser, *, for_tuning: bool = False) -> None:
    """Declare the options that answer for a file. One `for_tuning` may hold stubs and dates."""
    group = parser.add_argument_group(
        "if the file does not say", argument_default=argparse.SUPPRESS
    )
    group.add_argument(
        "--unit", type=_spelt_as_usual, choices=FREQUENCY_UNITS, help="The unit of its frequencies."
    )
    sign_help = "The sign of X, or the frequency where X rises through 0"
    if for_tuning:
        sign_help += ', or "unknown"'
    group.add_argument("--x-sign", metavar="+|-|KHZ", help=f"{sign_help}.")
    group.add_argument("--columns", metavar="NAMES", help="Its columns in order, such as kHz,R,X.")
    if for_tuning:
        group.add_argument("--stub-unit", choices=STUB_UNITS, help="The unit of its stub column.")
        group.add_argument(
            "--stub-from", choices=STUB_ENDS, help="The end that its stubs are measured from."
        )
        group.add_argument(
            "--date-order", choices=DATE_ORDERS, help="Whether the day or the month comes first."
        )


def file_answers(arguments: argparse.Namespace) -> Answers:
    """Return what the options say of a file."""
    given = {}
    for attribute, field_name in FILE_OPTIONS.items():
        if attribute in arguments:
            given[field_name] = getattr(arguments, attribute)
    return Answers(**given)
