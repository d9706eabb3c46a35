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
from unipol_tui.files.locks import LockHeldError, holding
from unipol_tui.files.text import about, read_text, when_free, write_text
from unipol_tui.files.toml import checked, parse_toml, toml_text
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
    """Return the folder of saved state: UNIPOL_STATE, or else this system's usual one."""
    chosen = os.environ.get("UNIPOL_STATE")
    if chosen:
        return Path(chosen)
    from platformdirs import user_state_path  # slow to load, and needless with UNIPOL_STATE

    return user_state_path("unipol-tui", appauthor=False)


def new_lineage() -> str:
    """Return a name for one piece of work, which it keeps through all its edits."""
    return os.urandom(6).hex()


def _read_strings(path: Path) -> dict[str, str]:
    """Return the keys and texts of a small file, such as the settings."""
    with about(path):
        document = parse_toml(read_text(path, 1))
        version = document.pop("format", None)
        if version != _STRINGS_FORMAT or not all(isinstance(v, str) for v in document.values()):
            raise InputError("It is damaged, or from a newer unipol-tui.")
    return {key: printable(value) for key, value in document.items()}


def saved_lengths() -> Lengths:
    """Return the units last chosen in the app.

    A command only looks, and never mends a damaged file.
    """
    with suppress(InputError):
        if _read_strings(state_folder() / "settings.toml").get("units") == "metric":
            return Lengths("metric")
    return Lengths()


def _read_kept(path: Path) -> Kept:
    """Return the document in a file of the state: a design, with a [state] table added."""
    # The menu's first frame reads the settings, and must not wait for the design's modules.
    from unipol_tui.design.document import Document
    from unipol_tui.files.designs import MOST_MEGABYTES, design_from, parse_design

    with about(path):
        table = parse_design(read_text(path, MOST_MEGABYTES))
        kinds = {"origin": str, "lineage": str, "unsaved": bool}
        state = checked(table.pop("state", {}), "[state]", kinds)
        lineage = state.get("lineage", "")
        if not lineage.isalnum():  # it becomes a file's name
            lineage = new_lineage()
        document = Document(design_from(table, path).design, state.get("origin", ""), lineage)
        return Kept(document, state.get("unsaved"), path.stat().st_mtime)


class State:
    """The folder of saved state, as one running copy of the app uses it.

    With no `folder`, nothing is read or written. Trouble goes to `warn` and never raises.
    """

    def __init__(self, folder: Path | None, warn: Callable[[str], None]) -> None:
        self._folder = folder
        self._warn = warn
        self._protected: set[str] = set()
        self._warned_of_writing = False
        # Lineage -> the name of the unsaved file that this copy may write for it.
        self._owned: dict[str, str] = {}
        self._locks = ExitStack()
        # Name -> what this copy last wrote to that unsaved file.
        self._written: dict[str, str] = {}
        # Lineage -> the unsaved work whose latest change could not be written.
        self._not_kept: dict[str, Document] = {}

    def read_strings(self, name: str) -> dict[str, str]:
        """Return the texts that were kept under this name. There are none at first."""
        return self._read(name, _read_strings) or {}

    def write_strings(self, name: str, strings: dict[str, str]) -> None:
        """Keep some texts under a name, such as "settings"."""
        self._write(name, toml_text({"format": _STRINGS_FORMAT, **strings}))

    def read_last(self) -> Kept | None:
        """Return the design that was open last, if there is one."""
        return self._read("design", _read_kept)

    def read_unsaved(self) -> list[Kept]:
        """Return all the unsaved work, the latest first."""
        if self._folder is None:
            return []
        found = []
        for path in (self._folder / _UNSAVED).glob("*.toml"):
            kept = self._read(f"{_UNSAVED}/{path.stem}", _read_kept)
            if kept is not None:
                found.append(kept)
        return sorted(found, key=lambda kept: -kept.changed_s)

    def file_of(self, document: "Document") -> str:
        """Return the lineage that this copy writes the document under."""
        return self._owned.get(document.lineage, document.lineage)

    def claim(self, document: "Document") -> None:
        """Take the document's file for this copy, before its first change.

        If another copy holds that file, or has changed it, this copy gets a new one.
        """
        if self._folder is None or document.lineage in self._owned:
            return
        there = self._read(f"{_UNSAVED}/{document.lineage}", _read_kept)
        is_changed = there is not None and there.document.design != document.design
        if not is_changed and self._lock(document.lineage):
            self._owned[document.lineage] = document.lineage
        else:
            self._take_new_file(document)

    def _take_new_file(self, document: "Document") -> None:
        name = new_lineage()
        self._lock(name)
        self._owned[document.lineage] = name

    def _lock(self, name: str) -> bool:
        """Lock an unsaved file if the disk has locks.

        Return False only if another copy holds it.
        """
        assert self._folder is not None
        try:
            self._locks.enter_context(holding(self._folder / _UNSAVED / f"{name}.lock"))
        except LockHeldError:
            return False
        return True

    def _is_as_written(self, name: str) -> bool:
        """Return whether no other copy has put something else in this unsaved file."""
        assert self._folder is not None
        if name not in self._written:
            return True
        try:
            there = when_free((self._folder / _UNSAVED / f"{name}.toml").read_bytes)
        except OSError:
            return True
        return there == self._written[name].encode(errors="replace")

    def write_document(self, document: "Document", *, unsaved: bool) -> None:
        """Keep it as the last design, and among the unsaved work for as long as it is `unsaved`."""
        from unipol_tui.files.designs import design_text  # late, as in _read_kept

        if self._folder is None:
            return
        self.claim(document)
        if not self._is_as_written(self.file_of(document)):
            self._take_new_file(document)
        name = self.file_of(document)
        state = {"origin": document.origin, "lineage": name, "unsaved": unsaved}
        text = f"{design_text(document.design)}\n{toml_text({'state': state})}"
        self._not_kept.pop(document.lineage, None)
        if not unsaved:
            self._remove(name)
        elif self._write(f"{_UNSAVED}/{name}", text):
            self._written[name] = text
        else:
            self._not_kept[document.lineage] = document
        self._write("design", text)

    def not_kept(self) -> list["Document"]:
        """Return the unsaved work whose latest change could not be written."""
        return list(self._not_kept.values())

    def discard(self, document: "Document") -> None:
        """Forget a piece of unsaved work, unless another copy is working on it."""
        self.claim(document)
        if self.file_of(document) != document.lineage:
            raise InputError("Another running copy has this work open.")
        self._not_kept.pop(document.lineage, None)
        self._remove(document.lineage)

    def _remove(self, name: str) -> None:
        with suppress(OSError):
            if self._folder:
                when_free((self._folder / _UNSAVED / f"{name}.toml").unlink)

    def close(self) -> None:
        """Give up this copy's files, so that the next one may take them."""
        self._locks.close()
        self._owned.clear()
        self._written.clear()

    def _read(self, name: str, reader: Callable[[Path], Value]) -> Value | None:
        """Return a file's contents, or None.

        One that cannot be read is moved aside, and never lost.
        """
        if self._folder is None:
            return None
        path = self._folder / f"{name}.toml"
        if not os.path.exists(path):
            return None
        try:
            return reader(path)
        except InputError as error:
            if not os.path.exists(path):  # another copy has just saved or discarded that work
                return None
            kept = path.with_name(f"{path.name}.unread-{os.urandom(3).hex()}")
            try:
                when_free(lambda: path.rename(kept))
                self._warn(f"{error} It is kept as {kept.name}.")
            except OSError:
                self._protected.add(name)
                self._warn(f"{error} It is left as it is, so changes will not be remembered.")
            return None

    def _write(self, name: str, text: str) -> bool:
        """Write a file, and say whether that worked. Only the first failure is warned of."""
        if self._folder is None or name in self._protected:
            return False
        try:
            path = self._folder / f"{name}.toml"
            with about(self._folder):
                path.parent.mkdir(parents=True, exist_ok=True)
            # A kill cannot lose a finished write; waiting for the disk would slow every knob.
            write_text(path, text, durable=False)
        except InputError as error:
            if not self._warned_of_writing:
                self._warned_of_writing = True
                self._warn(f"Your work will not come back at the next start. {error}")
            return False
        return True
