"""What comes back at the next start: the theme, the last design and the last answers.

Each has its own file, replaced whole on every change, so two copies of the app cannot corrupt
one, and a copy that changes only the theme leaves the other's design alone.
"""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from unipol_engine import InputError
from unipol_tui.design.document import Design
from unipol_tui.files.designs import FORMAT, design_text, parse_toml, read_design
from unipol_tui.files.text import about, read_text, write_text
from unipol_tui.quantities import printable

Value = TypeVar("Value")


def state_folder() -> Path:
    from platformdirs import user_state_path

    return user_state_path("unipol-tui", appauthor=False)


def _read_strings(path: Path) -> dict[str, str]:
    with about(path):
        document = parse_toml(read_text(path, 1))
        version = document.pop("format", None)
        if version != FORMAT or not all(isinstance(value, str) for value in document.values()):
            raise InputError("It is damaged, or from a newer unipol-tui.")
    return {key: printable(value) for key, value in document.items()}


class State:
    """With no `folder`, nothing is read or written. Trouble goes to `warn` and never raises."""

    def __init__(self, folder: Path | None, warn: Callable[[str], None]) -> None:
        self._folder = folder
        self._warn = warn
        self._protected: set[str] = set()
        self._warned_of_writing = False

    def read_design(self) -> Design | None:
        opened = self._read("design", read_design)
        if opened and opened.warning:
            self._warn(opened.warning)
        return opened.design if opened else None

    def write_design(self, design: Design) -> None:
        self._write("design", lambda: design_text(design))

    def read_strings(self, name: str) -> dict[str, str]:
        return self._read(name, _read_strings) or {}

    def write_strings(self, name: str, strings: dict[str, str]) -> None:
        import tomli_w

        self._write(name, lambda: tomli_w.dumps({"format": FORMAT, **strings}))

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
            with about(self._folder):
                self._folder.mkdir(parents=True, exist_ok=True)
            # A kill cannot lose a finished write; waiting for the disk would slow every knob.
            write_text(self._folder / f"{name}.toml", text(), durable=False)
        except InputError as error:
            if not self._warned_of_writing:
                self._warned_of_writing = True
                self._warn(f"Your work will not come back at the next start. {error}")
