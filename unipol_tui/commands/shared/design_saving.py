"""What `--save` does, for every command that has it."""

import argparse
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.line_mode import say
from unipol_tui.design.document import Design
from unipol_tui.files.designs import named_for, read_design, text_to_save
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.locks import LockHeldError, holding
from unipol_tui.files.saving import save_text
from unipol_tui.files.text import about, check_writable, user_path
from unipol_tui.quantities import printable


def _source(arguments: argparse.Namespace) -> Path | None:
    """Return TOWER as a path, unless there is none or it is standard input."""
    if not arguments.design or arguments.design == "-":
        return None
    return user_path(arguments.design)


def _is_own_file(arguments: argparse.Namespace, path: Path) -> bool:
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
        if design.kind == "neighbour" and opened.kind != "neighbour":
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
