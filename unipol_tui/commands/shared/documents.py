"""What `unipol report` and `unipol pin` share: a saved design, and a file to write."""

import argparse
import os
import sys
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.commands.shared.common import Parser
from unipol_tui.commands.shared.request import open_design
from unipol_tui.design.document import Design
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.saving import check_replaceable, save_text
from unipol_tui.files.text import user_path


def add_document_options(parser: Parser) -> None:
    parser.add_argument("design", metavar="DESIGN")
    parser.add_argument("--output", metavar="FILE", help="default: standard output")


def output_path(arguments: argparse.Namespace) -> Path | None:
    """Return the file that --output names, or None for standard output."""
    if not arguments.output or arguments.output == "-":
        return None
    return user_path(arguments.output)


def given_design(arguments: argparse.Namespace, kind: Kind) -> Design:
    """Return DESIGN. An output that cannot take this `kind` is refused now, before slow work."""
    if "model" in arguments:
        raise InputError(f"{arguments.command} takes no --model: the design names its own.")
    if path := output_path(arguments):
        if os.path.realpath(path) == os.path.realpath(user_path(arguments.design)):
            raise InputError("--output would replace the design itself. Choose another name.")
        check_replaceable(path, kind)
    return open_design(arguments.design, may_be_neighbour=True)


def write_document(arguments: argparse.Namespace, text: str, kind: Kind) -> None:
    """Write the text to --output, or else to standard output, in UTF-8 either way."""
    if path := output_path(arguments):
        save_text(path, text, kind)
        return
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)
