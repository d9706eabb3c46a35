"""`unipol report` and `unipol pin`: what is written from a saved design."""

import argparse
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.commands.common import write_result
from unipol_tui.commands.request import lengths_for, open_design
from unipol_tui.design.derived import Derived
from unipol_tui.design.document import Design
from unipol_tui.files.text import user_path


def _design(arguments: argparse.Namespace) -> Design:
    if "model" in arguments:
        raise InputError(f"{arguments.command} takes no --model: the design names its own.")
    files = (arguments.design, arguments.output or "-")
    if "-" not in files and len({user_path(name).resolve() for name in files}) == 1:
        raise InputError("--output would replace the design itself. Choose another name.")
    return open_design(arguments.design)


def report(arguments: argparse.Namespace) -> int:
    from unipol_tui.report import report_html, report_text

    derived = Derived(_design(arguments), lengths_for(arguments))
    usual = "text" if (arguments.output or "").lower().endswith(".txt") else "html"
    write = report_text if (arguments.format or usual) == "text" else report_html
    write_result(write(derived), arguments.output)
    return 0


def pin(arguments: argparse.Namespace) -> int:
    from unipol_tui.files.pins import pin_text

    folder = user_path(arguments.output).parent if arguments.output else Path()
    write_result(pin_text(_design(arguments), arguments.design, folder), arguments.output)
    return 0
