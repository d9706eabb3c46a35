"""`unipol pin`: a design's results, kept for `unipol verify` to check."""

import argparse
from pathlib import Path

from unipol_tui.commands.shared.design_files import (
    add_document_options,
    design_to_document,
    output_path,
    write_document,
)
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.pins import pin_text


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    add_document_options(parser)


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    design = design_to_document(arguments, Kind.PIN)
    path = output_path(arguments)
    folder = path.parent if path else Path()
    write_document(arguments, pin_text(design, arguments.design, folder), Kind.PIN)
    return 0
