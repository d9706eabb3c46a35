"""What comes back at the next start: the settings, the last answers, and all unsaved work.

Each has its own file, replaced whole on every change, so two copies of the app cannot corrupt one.
Unsaved work has a file for each design, which one running copy at a time may write.
"""

import os
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from unipol_engine import InputError
from unipol_tui.files.text import about, read_text, write_text
from unipol_tui.files.toml import checked, parse_toml
from unipol_tui.quantities import printable
from unipol_tui.units import Lengths

if TYPE_CHECKING:
    from unipol_tui.design.document import Document

Value = TypeVar("Value")
_STRINGS_FORMAT = 1
_UNSAVED = "unsaved"


class Kept(NamedTuple):
    """A document as it was last written. A format 1 state does not say if it was `unsaved`."""

    document: "Document"
    unsaved: bool | None
    changed_s: float


def state_folder() -> Path:
    if chosen := os.environ.get("UNIPOL_STATE"):
        return Path(chosen)
    from platformdirs import user_state_path

    return user_state_path("unipol-tui", appauthor=False)


def new_lineage() -> str:
    return os.urandom(6).hex()


def _read_strings(path: Path) -> dict[str, str]:
    with about(path):
        document = parse_toml(read_text(path, 1))
        version = document.pop("format", None)
        if version != _STRINGS_FORMAT or not all(isinstance(v, str) for v in document.values()):
            raise InputError("It is damaged, or from a newer unipol-tui.")
    return {key: printable(value) for key, value in document.items()}


def saved_lengths() -> Lengths:
    """For a command, which looks and never mends."""
    with suppress(InputError):
        if _read_strings(state_folder() / "settings.toml").get("units") == "metric":
            return Lengths("metric")
    return Lengths()


def _read_kept(path: Path) -> Kept:
    from unipol_tui.design.document import Document
    from unipol_tui.files.designs import MOST_MEGABYTES, design_from

    with about(path):
        table = parse_toml(read_text(path, MOST_MEGABYTES))
        kinds = {"origin": str, "lineage": str, "unsaved": bool}
        state = checked(table.pop("state", {}), "[state]", kinds)
        lineage = state.get("lineage", "")
        lineage = lineage if lineage.isalnum() else new_lineage()
        document = Document(design_from(table, path).design, state.get("origin", ""), lineage)
        return Kept(document, state.get("unsaved"), path.stat().st_mtime)


class State:
    """With no `folder`, nothing is read or written. Trouble goes to `warn` and never raises."""

    def __init__(self, folder: Path | None, warn: Callable[[str], None]) -> None:
        self._folder = folder
        self._warn = warn
        self._protected: set[str] = set()
        self._warned_of_writing = False
        # Lineage -> the name of the unsaved file that this copy may write for it.
        self._owned: dict[str, str] = {}
        self._locks = ExitStack()

    def read_strings(self, name: str) -> dict[str, str]:
        return self._read(name, _read_strings) or {}

    def write_strings(self, name: str, strings: dict[str, str]) -> None:
        import tomli_w

        self._write(name, lambda: tomli_w.dumps({"format": _STRINGS_FORMAT, **strings}))

    def read_last(self) -> Kept | None:
        return self._read("design", _read_kept)

    def read_unsaved(self) -> list[Kept]:
        """The latest first."""
        paths = (self._folder / _UNSAVED).glob("*.toml") if self._folder else ()
        found = (self._read(f"{_UNSAVED}/{path.stem}", _read_kept) for path in paths)
        return sorted(filter(None, found), key=lambda kept: -kept.changed_s)

    def file_of(self, document: "Document") -> str:
        """The lineage that this copy writes the document under."""
        return self._owned.get(document.lineage, document.lineage)

    def claim(self, document: "Document") -> None:
        """Before the first change. Work that another copy holds, or has changed, is left to it."""
        if self._folder is None or document.lineage in self._owned:
            return
        name = document.lineage
        there = self._read(f"{_UNSAVED}/{name}", _read_kept)
        if (there and there.document.design != document.design) or not self._lock(name):
            self._lock(name := new_lineage())
        self._owned[document.lineage] = name

    def _lock(self, name: str) -> bool:
        from filelock import FileLock

        assert self._folder is not None
        try:
            self._locks.enter_context(
                FileLock(self._folder / _UNSAVED / f"{name}.lock", timeout=0, thread_local=False)
            )
        except OSError:  # held by another copy, or not to be had on this disk
            return False
        return True

    def write_document(self, document: "Document", *, unsaved: bool) -> None:
        import tomli_w

        from unipol_tui.files.designs import design_text

        if self._folder is None:
            return
        self.claim(document)
        name = self.file_of(document)
        state = {"origin": document.origin, "lineage": name, "unsaved": unsaved}
        text = f"{design_text(document.design)}\n{tomli_w.dumps({'state': state})}"
        if unsaved:
            self._write(f"{_UNSAVED}/{name}", lambda: text)
        else:
            self._remove(name, ".toml")
        self._write("design", lambda: text)

    def discard(self, document: "Document") -> None:
        self.claim(document)
        if self.file_of(document) != document.lineage:
            raise InputError("Another running copy has this work open.")
        self._remove(document.lineage, ".toml")

    def _remove(self, name: str, suffix: str) -> None:
        with suppress(OSError):
            if self._folder:
                (self._folder / _UNSAVED / f"{name}{suffix}").unlink()

    def close(self) -> None:
        self._locks.close()
        for name in self._owned.values():
            self._remove(name, ".lock")
        self._owned.clear()

    def _read(self, name: str, reader: Callable[[Path], Value]) -> Value | None:
        if self._folder is None or not os.path.exists(path := self._folder / f"{name}.toml"):
            return None
        try:
            return reader(path)
        except InputError as error:
            kept = path.with_name(f"{path.name}.unread-{os.urandom(3).hex()}")
            try:
                path.rename(kept)
                self._warn(f"{error} It is kept as {kept.name}.")
            except OSError:
                self._protected.add(name)
                self._warn(f"{error} It is left as it is, so changes will not be remembered.")
            return None

    def _write(self, name: str, text: Callable[[], str]) -> None:
        if self._folder is None or name in self._protected:
            return
        try:
            path = self._folder / f"{name}.toml"
            with about(self._folder):
                path.parent.mkdir(parents=True, exist_ok=True)
            # A kill cannot lose a finished write; waiting for the disk would slow every knob.
            write_text(path, text(), durable=False)
        except InputError as error:
            if not self._warned_of_writing:
                self._warned_of_writing = True
                self._warn(f"Your work will not come back at the next start. {error}")
