"""The one open document, its undo history, and what of it is safe on disk."""

import os
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from unipol_engine import InputError
from unipol_tui.design.document import Design, Document
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.files.designs import Opened, read_design
from unipol_tui.files.state import Kept, State, new_lineage
from unipol_tui.files.text import user_path
from unipol_tui.progress import begin_changes

_UNDO_DEPTH = 2000
_FIRST_EXAMPLE = "paper-730"


class Mark(NamedTuple):
    """A moment in the history: the open document, and what undo and redo would give."""

    document: Document
    undo: tuple[Document, ...]
    redo: tuple[Document, ...]


class History:
    """The open document, with undo and redo.

    Whatever is unsaved stays in the state's keeping, even once another design is opened.
    """

    def __init__(self, state: State, warn: Callable[[str], None]) -> None:
        self._state = state
        self._warn = warn
        # The design that each origin, a file or an example, is known to hold.
        self._safe: dict[str, Design] = dict(EXAMPLES)
        self._undo: deque[Document] = deque(maxlen=_UNDO_DEPTH)
        self._redo: list[Document] = []
        self.document = Document(EXAMPLES[_FIRST_EXAMPLE], _FIRST_EXAMPLE, new_lineage())
        last = state.read_last()
        if last:
            self.document = self._resumed(last)
            if last.unsaved is None:  # from format 1, whose one copy the next change would replace
                self._write()

    def _resumed(self, kept: Kept) -> Document:
        """Return a kept document, to go on with.

        Work that was saved follows its file, which may have changed since.
        """
        document = kept.document
        origin = document.origin
        if os.path.isabs(origin):
            with suppress(InputError):
                self._safe[origin] = read_design(Path(origin)).design
        if kept.unsaved is False and origin in self._safe:
            document = replace(document, design=self._safe[origin])
        if not origin:
            names = (name for name, example in EXAMPLES.items() if example == document.design)
            origin = next(names, "")
        for reading in document.design.readings:
            if not reading.is_read:
                self._warn(reading.warning)
        return replace(document, origin=origin)

    @property
    def design(self) -> Design:
        """The open design."""
        return self.document.design

    @property
    def file(self) -> Path | None:
        """The file that the design was opened from or saved to, if there is one."""
        return Path(self.document.origin) if os.path.isabs(self.document.origin) else None

    @property
    def unsaved(self) -> bool:
        """Whether the design differs from its file or example, or has neither."""
        return self.design != self._safe.get(self.document.origin)

    def changed_on_disk(self, path: Path) -> bool:
        """Return whether the file has changed since this copy of the app last read or wrote it."""
        known = self._safe.get(os.path.abspath(path))
        with suppress(InputError):
            return known is not None and read_design(path).design != known
        return False

    def is_as_left(self, path: Path) -> bool:
        """Return whether this is the document's own file, and holds what was last seen there."""
        with suppress(InputError):
            own = os.path.abspath(path) == self.document.origin
            return own and read_design(path).design == self._safe.get(self.document.origin)
        return False

    def other_unsaved(self) -> list[Kept]:
        """Return the unsaved documents that are kept, apart from the open one."""
        own = self._state.file_of(self.document)
        return [kept for kept in self._state.read_unsaved() if kept.document.lineage != own]

    def not_kept(self) -> list[Design]:
        """Return the unsaved designs that are not safe on disk, having tried once more."""
        failed = self._state.not_kept()
        if failed:
            for document in failed:
                self._state.write_document(document, unsaved=True)
            self._write()  # last, so that the open design is the one that comes back
        return [document.design for document in self._state.not_kept()]

    def discard(self, kept: Kept) -> None:
        """Delete a kept document for good."""
        begin_changes()
        self._state.discard(kept.document)

    def _write(self) -> None:
        self._state.write_document(self.document, unsaved=self.unsaved)

    def _go_to(self, document: Document) -> None:
        """Make this the open document, and see that the one before it stays kept."""
        if document.lineage == self.document.lineage:
            self._state.claim(self.document)
        elif self.unsaved:  # it may be unsaved only because its file has gone
            self._write()
        self.document = document
        self._write()

    def _push(self, document: Document) -> None:
        """Make this the open document, as a change that can be undone."""
        begin_changes()
        if document != self.document:
            self._undo.append(self.document)
            self._redo.clear()
            self._go_to(document)

    def change(self, design: Design) -> None:
        """Put an edited design in the open one's place. A renamed example is one no longer."""
        document = replace(self.document, design=design)
        if document.origin in EXAMPLES and design.name != self.design.name:
            document = replace(document, origin="")
        self._push(document)

    def start(self, design: Design) -> None:
        """Open a design that is in no file."""
        self._push(Document(design, "", new_lineage()))

    def open(self, opened: Opened, name: str) -> None:
        """Open a design that has been read. `name` is its file's, an example's, or empty."""
        begin_changes()
        built_in = opened.design is EXAMPLES.get(name)
        origin = name
        if name and not built_in:
            origin = os.path.abspath(user_path(name))
        if origin:
            self._safe[origin] = opened.design
        self._push(Document(opened.design, origin, new_lineage()))
        if opened.warning:
            self._warn(opened.warning)

    def recover(self, kept: Kept) -> None:
        """Open a document that was kept unsaved."""
        begin_changes()
        self._push(self._resumed(kept))

    def saved(self, design: Design, path: Path) -> None:
        """Note that the design has been saved to this file, which becomes its origin."""
        begin_changes()
        origin = os.path.abspath(path)
        self._safe[origin] = design
        self._push(replace(self.document, design=design, origin=origin))
        self._write()

    def mark(self) -> Mark:
        """Return this moment, for `return_to`."""
        return Mark(self.document, tuple(self._undo), tuple(self._redo))

    def return_to(self, mark: Mark) -> None:
        """Make the document, undo and redo as they are in `mark`."""
        self._undo = deque(mark.undo, maxlen=_UNDO_DEPTH)
        self._redo = list(mark.redo)
        if mark.document is not self.document:
            self._go_to(mark.document)

    def undo(self) -> None:
        """Go back one change, or refuse if there is none."""
        if not self._undo:
            raise InputError("There is nothing to undo.")
        self._redo.append(self.document)
        self._go_to(self._undo.pop())

    def redo(self) -> None:
        """Make the last undone change again, or refuse if there is none."""
        if not self._redo:
            raise InputError("There is nothing to redo.")
        self._undo.append(self.document)
        self._go_to(self._redo.pop())
