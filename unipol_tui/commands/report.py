"""`unipol report`: a design's report, as a page to print or as text."""

import argparse

from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.design_files import (
    add_document_options,
    design_to_document,
    write_document,
)
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.shared.request import lengths_for, with_options
from unipol_tui.design.fields import FIELDS, RECORD_FIELDS
from unipol_tui.files.file_kinds import Kind
from unipol_tui.report import report_html, report_text
from unipol_tui.results.derived import Derived

_POWERS = (FIELDS["power_watts"], FIELDS["night_power_watts"])


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    add_document_options(parser)
    parser.add_argument(
        "--format", choices=("html", "text"), help="By default html, or text for a .txt file."
    )
    options.add_units(parser)
    options.add_fields(parser, _POWERS)
    options.add_fields(parser.add_argument_group("for the station's record"), RECORD_FIELDS)
    parser.usual_options += ["--format", "--units", "--power", "--station", "--site", "--engineer"]


def _wants_text(arguments: argparse.Namespace) -> bool:
    """Return whether --format asks for text, or failing that the name of --output."""
    if arguments.format:
        return bool(arguments.format == "text")
    return (arguments.output or "").lower().endswith(".txt")


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    design = design_to_document(arguments, Kind.REPORT)
    design = with_options(design, arguments, [*_POWERS, *RECORD_FIELDS])
    derived = Derived(design, lengths_for(arguments))
    report = report_text(derived) if _wants_text(arguments) else report_html(derived)
    write_document(arguments, report, Kind.REPORT)
    return 0
