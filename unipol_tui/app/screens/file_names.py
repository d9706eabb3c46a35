"""The questions that ask for a file's name, to save it or to open it."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.base import Result
from unipol_tui.app.screens.dialog import Query
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.saving import check_replaceable, save_text
from unipol_tui.files.text import user_path
from unipol_tui.progress import begin_changes
from unipol_tui.quantities import printable

_MOST_FILES_LISTED = 200
# `make run` starts in the folder that has these, and they are no user's files.
_OUR_OWN_FILES = {"pyproject.toml", "constraints.txt"}


def save_query(
    desk: Desk,
    what: str,
    kind: Kind,
    default: str,
    text_for: Callable[[Path], str],
    caution: Callable[[Path], str | None] = lambda _: "",
) -> Query[Path]:
    """Return the question that saves a file of this kind, and answers with its path.

    A name with no ending gets the default's. A `caution` of None replaces a file unasked.
    """
    desk.check_files_allowed()

    def write(path: Path) -> Path:
        text = text_for(path)
        begin_changes()
        save_text(path, text, kind)
        return path

    def accept(name: str) -> Query[Path] | Path:
        path = user_path(name)
        if os.path.isdir(path) or not path.name:
            raise InputError(f"{printable(name)} is a folder. Give the name of a file.")
        if not path.suffix:
            path = path.with_name(path.name + Path(default).suffix)
        check_replaceable(path, kind)
        warning = caution(path) if os.path.lexists(path) else None
        if warning is None:
            return write(path)
        return Query(
            "Replace?",
            f"{printable(str(path))} already exists. {warning}",
            lambda reply: write(path) if reply == "y" else named(name),
            choices=(("n", "n  No, choose another name"), ("y", "y  Yes, replace it")),
        )

    def named(name: str) -> Query[Path]:
        return Query(f"Save the {what}", "File name:", accept, default=printable(name))

    return named(default)


def saved_text(path: Path) -> str:
    """Return the report that a file has been saved."""
    return f"Saved {printable(str(path))}."


def open_query(
    desk: Desk,
    title: str,
    suffixes: tuple[str, ...],
    accept: Callable[[str], Query[Result] | Result],
    built_in: Sequence[tuple[str, str]] = (),
) -> Query[Result]:
    """Return the question that takes a file's name, and passes it to `accept`.

    It lists the `built_in` choices, and then the files here that end in one of `suffixes`.
    """
    desk.check_files_allowed()
    try:
        here = set(os.listdir()) - _OUR_OWN_FILES
    except OSError:
        here = set()
    names = sorted(name for name in here if name.lower().endswith(suffixes))
    choices = [*built_in, *((name, printable(name)) for name in names[:_MOST_FILES_LISTED])]
    text = "Type a file name" + (", or choose one below:" if choices else ":")
    return Query(title, text, accept, default="", choices=choices)
