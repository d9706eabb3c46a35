"""`unipol report`: a design's report, as a page to print or as text."""

import argparse

from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.common import Parser
from unipol_tui.commands.shared.documents import add_document_options, given_design, write_document
from unipol_tui.commands.shared.request import lengths_for, with_options
from unipol_tui.design.fields import FIELDS, RECORD_FIELDS
from unipol_tui.files.file_kinds import Kind
from unipol_tui.report import report_html, report_text
from unipol_tui.results.derived import Derived

_POWERS = (FIELDS["power_watts"], FIELDS["night_power_watts"])


def add_options(parser: Parser) -> None:
    add_document_options(parser)
    parser.add_argument(
        "--format", choices=("html", "text"), help="default: html, or text for a .txt file"
    )
    options.add_units(parser)
    options.add_fields(parser, _POWERS)
    options.add_fields(parser.add_argument_group("for the station's record"), RECORD_FIELDS)


def run(arguments: argparse.Namespace) -> int:
    design = given_design(arguments, Kind.REPORT)
    design = with_options(design, arguments, [*_POWERS, *RECORD_FIELDS])
    derived = Derived(design, lengths_for(arguments))
    usual = "text" if (arguments.output or "").lower().endswith(".txt") else "html"
    write = report_text if (arguments.format or usual) == "text" else report_html
    write_document(arguments, write(derived), Kind.REPORT)
    return 0
