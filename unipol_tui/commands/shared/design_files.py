"""The files of a command: the design that it opens, the one of --save, and the one of --output."""

import argparse
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.shared.text_output import say
from unipol_tui.design.document import Design
from unipol_tui.design.job_kinds import job_of
from unipol_tui.files.designs import named_for, open_named, read_design, text_to_save
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.locks import LockHeldError, holding
from unipol_tui.files.saving import check_replaceable, save_text
from unipol_tui.files.text import STANDARD_INPUT, about, check_writable, user_path
from unipol_tui.quantities import printable


def open_design(name: str, command: str) -> Design:
    """Return the design that is in a file, on standard input or built in.

    It is refused if its job is not one that the `command` takes.
    """
    design, warning = read_design(STANDARD_INPUT) if name == "-" else open_named(name)
    say(warning)
    job = job_of(design)
    if not job.is_taken_by(command):
        raise InputError(
            f"{printable(name)}: It is {job.subject}, and this command is for a tower that "
            "is fed. Use `unipol detune`."
        )
    return design


# --save


def _source(arguments: argparse.Namespace) -> Path | None:
    """Return TOWER as a path, unless there is none or it is standard input."""
    if not arguments.design or arguments.design == "-":
        return None
    return user_path(arguments.design)


def _is_own_file(arguments: argparse.Namespace, path: Path) -> bool:
    """Return whether the path leads to the file that TOWER names."""
    source = _source(arguments)
    if source is None or not os.path.exists(source):
        return False
    return os.path.realpath(source) == os.path.realpath(path)


def _checked_target(arguments: argparse.Namespace) -> Path:
    """Return the path of --save. Only TOWER's own file is ever replaced."""
    path = user_path(arguments.save)
    if os.path.lexists(path) and not _is_own_file(arguments, path):
        raise InputError(f"--save: {printable(str(path))} exists. Choose another name.")
    with options.naming("save"), about(path):
        check_writable(path)
    return path


@contextmanager
def turn_to_save(arguments: argparse.Namespace) -> Iterator[None]:
    """Keep other commands from the file of --save, from before it is read until it is written.

    A second command therefore starts from what the first one saved.
    """
    path = _checked_target(arguments)
    target = Path(os.path.realpath(path))
    lock_path = target.with_name(f".{target.name}.lock")
    with ExitStack() as held:
        try:
            held.enter_context(holding(lock_path))
        except LockHeldError:
            say(f"Waiting for another command to save {printable(str(path))}.")
            held.enter_context(holding(lock_path, wait=True))
        yield


def save_design(arguments: argparse.Namespace, design: Design, opened: Design | None) -> None:
    """Write the design under --save. `opened` is TOWER as the command read it."""
    path = _checked_target(arguments)
    name = printable(str(path))
    if opened is not None and _is_own_file(arguments, path):
        if job_of(opened).is_fed and not job_of(design).is_fed:
            raise InputError(
                f"--save: {name} is a tower that is fed, and would be lost. "
                "Choose another name for the neighbour."
            )
        if read_design(path).design != opened:  # by the app or an editor, which take no turn
            raise InputError(
                f"--save: {name} was changed while this ran, so nothing was saved. Run it again."
            )
    source = _source(arguments)
    save_text(path, text_to_save(named_for(design, path, source), path, source), Kind.DESIGN)
    say(f"Saved {name}.")


# --output, for `unipol report` and `unipol pin`


def add_document_options(parser: Parser) -> None:
    """Declare DESIGN and --output."""
    parser.add_argument("design", metavar="DESIGN", help="A saved design, or a built-in example.")
    parser.add_argument("--output", metavar="FILE", help="By default it is standard output.")
    parser.usual_options.append("--output")


def output_path(arguments: argparse.Namespace) -> Path | None:
    """Return the file that --output names, or None for standard output."""
    if not arguments.output or arguments.output == "-":
        return None
    return user_path(arguments.output)


def design_to_document(arguments: argparse.Namespace, kind: Kind) -> Design:
    """Return DESIGN. An output that cannot take this `kind` is refused now, before slow work."""
    if "model" in arguments:
        raise InputError(f"{arguments.command} takes no --model: the design names its own.")
    path = output_path(arguments)
    if path:
        if os.path.realpath(path) == os.path.realpath(user_path(arguments.design)):
            raise InputError("--output would replace the design itself. Choose another name.")
        check_replaceable(path, kind)
    return open_design(arguments.design, arguments.command)


def write_document(arguments: argparse.Namespace, text: str, kind: Kind) -> None:
    """Write the text to --output, or else to standard output, in UTF-8 either way."""
    path = output_path(arguments)
    if path:
        save_text(path, text, kind)
        return
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(text)
