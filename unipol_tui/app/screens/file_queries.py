"""The questions that name a file, to save or to open."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.base import Result
from unipol_tui.app.screens.dialog import Query
from unipol_tui.files.sweeps import SUFFIXES, SweepFile, read_sweep_file
from unipol_tui.files.sweeps.units import FREQUENCY_UNITS, UnknownSignError, UnknownUnitError
from unipol_tui.files.text import user_path, write_text
from unipol_tui.quantities import printable

_MOST_FILES_LISTED = 200


def save_query(
    desk: Desk,
    what: str,
    default: str,
    text_for: Callable[[Path], str],
    caution: Callable[[Path], str | None] = lambda _: "",
) -> Query[Path]:
    """A name with no ending gets the default's. A `caution` of None replaces unasked."""
    desk.check_files_allowed()

    def write(path: Path) -> Path:
        write_text(path, text_for(path))
        return path

    def accept(name: str) -> Query[Path] | Path:
        path = user_path(name)
        if os.path.isdir(path) or not path.name:
            raise InputError(f"{printable(name)} is a folder. Give the name of a file.")
        if not path.suffix:
            path = path.with_name(path.name + Path(default).suffix)
        if not os.path.lexists(path) or (warning := caution(path)) is None:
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


def open_query(
    desk: Desk,
    title: str,
    suffixes: tuple[str, ...],
    accept: Callable[[str], Query[Result] | Result],
    built_in: Sequence[tuple[str, str]] = (),
) -> Query[Result]:
    desk.check_files_allowed()
    try:
        ours = {"pyproject.toml", "constraints.txt"}  # `make run` starts beside them
        names = sorted(name for name in set(os.listdir()) - ours if name.lower().endswith(suffixes))
    except OSError:
        names = []
    choices = [*built_in, *((name, printable(name)) for name in names[:_MOST_FILES_LISTED])]
    text = "Type a file name" + (", or choose one below:" if choices else ":")
    return Query(title, text, accept, default="", choices=choices)


def sweep_query(
    desk: Desk, use: Callable[[SweepFile, Path], Query[Result] | Result]
) -> Query[Result]:
    """Asks for the unit, and for the sign of X, where the file leaves them in doubt."""

    def ask_sign(
        path: Path, unit: str | None, why: str, as_read: SweepFile | None
    ) -> Query[Result]:
        def accept(sign: str) -> Query[Result] | Result:
            return use(as_read, path) if as_read and sign == "as read" else read(path, unit, sign)

        return Query(
            "What sign has X?",
            f"{why}\n\nChoose, or type the kHz where X rises through zero (minus if it falls):",
            accept,
            default="",
            choices=[
                *([("as read", "As in the file")] if as_read else []),
                ("+", "Positive throughout (inductive)"),
                ("-", "Negative throughout (capacitive)"),
            ],
        )

    def read(
        path: Path, unit: str | None = None, sign: str | None = None
    ) -> Query[Result] | Result:
        try:
            file = read_sweep_file(path, unit, sign)
        except UnknownUnitError:
            return Query(
                "Which unit?",
                "The file does not say what unit its frequencies are in.",
                lambda chosen: read(path, chosen, sign),
                choices=[(each, each) for each in FREQUENCY_UNITS],
            )
        except UnknownSignError:
            return ask_sign(path, unit, "The file gives the size of X, and not its sign.", None)
        if file.looks_unsigned:
            return ask_sign(path, unit, "X looks unsigned, as some analysers write it.", file)
        return use(file, path)

    title = "Open a measurement (Touchstone or a table)"
    return open_query(desk, title, SUFFIXES, lambda name: read(user_path(name)))
