"""The question that names a file to save."""

import os
from collections.abc import Callable
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.dialog import Query
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.saving import check_replaceable, save_text
from unipol_tui.files.text import user_path
from unipol_tui.progress import begin_changes
from unipol_tui.quantities import printable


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
    return f"Saved {printable(str(path))}."
