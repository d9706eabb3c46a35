"""`unipol pin`: a design's results, kept for `unipol verify` to check."""

import argparse
from pathlib import Path

from unipol_tui.commands.shared.common import Parser
from unipol_tui.commands.shared.documents import (
    add_document_options,
    given_design,
    output_path,
    write_document,
)
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.pins import pin_text


def add_options(parser: Parser) -> None:
    add_document_options(parser)


def run(arguments: argparse.Namespace) -> int:
    design = given_design(arguments, Kind.PIN)
    path = output_path(arguments)
    folder = path.parent if path else Path()
    write_document(arguments, pin_text(design, arguments.design, folder), Kind.PIN)
    return 0
