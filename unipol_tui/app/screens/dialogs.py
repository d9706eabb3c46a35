"""A question in a box, and the file dialogues built from it."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.events import Key
from textual.strip import Strip
from textual.widget import Widget
from textual.widgets import Footer, OptionList

from unipol_engine import InputError
from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.base import HELP_KEY, KeyScreen, key, quiet_key
from unipol_tui.app.widgets.choices import Choices
from unipol_tui.app.widgets.editor import Editor
from unipol_tui.app.widgets.prose import Prose
from unipol_tui.app.widgets.themes import inks
from unipol_tui.design.document import Measurement
from unipol_tui.design.notes import Note
from unipol_tui.files.sweeps.units import FREQUENCY_UNITS, UnknownUnitError
from unipol_tui.files.text import user_path, write_text
from unipol_tui.quantities import printable

_MOST_FILES_LISTED = 200


class _Entry(Widget):
    def __init__(self, default: str) -> None:
        super().__init__(id="entry")
        self.editor, self.default = Editor(), default

    def render_line(self, y: int) -> Strip:
        line = self.editor.strip("> ", self.default, inks(self.app.theme), self.size.width)
        return line.extend_cell_length(self.size.width).apply_style(self.rich_style)


class Dialog(KeyScreen):
    """Takes a typed answer (if `default` is not None), or the value of one of `choices`.

    `accept` may raise InputError, which keeps the box open, or return a further question.
    """

    BINDINGS = [
        HELP_KEY,
        key("enter", "accept", "Accept", "Take what is typed, or else the marked line"),
        key("escape", "back", "Cancel", "Close the box and change nothing"),
        quiet_key("up", "move(-1)", "Mark the line above"),
        quiet_key("down", "move(1)", "Mark the line below"),
    ]

    def __init__(
        self,
        title: str,
        text: str,
        accept: Callable[[str], "Dialog | None"],
        *,
        default: str | None = None,
        choices: Sequence[tuple[str, str]] = (),
    ) -> None:
        super().__init__()
        self._note, self._accept = Note(title, text), accept
        self._entry = None if default is None else _Entry(default)
        self._values = [value for value, _ in choices]
        self._choices = Choices(label for _, label in choices)

    def compose(self) -> ComposeResult:
        with Vertical(id="box") as box:
            box.border_title = Content(self._note.title)
            yield Prose(Content(self._note.text))
            if self._entry:
                yield self._entry
            if self._values:
                yield self._choices
            yield self.message
        yield Footer(compact=True)

    def help_notes(self) -> list[Note]:
        return [self._note]

    async def take_key(self, event: Key) -> bool:
        if self._entry:
            self._entry.refresh()
            return self._entry.editor.take_key(event, self._entry.default)
        if event.character in self._values:  # y, n or a line's number
            await self._answer(event.character)
            return True
        return False

    def take_paste(self, text: str) -> None:
        if self._entry:
            self._entry.editor.insert(text.strip())
            self._entry.refresh()

    def action_move(self, rows: int) -> None:
        self._choices.move(rows)

    async def action_accept(self) -> None:
        typed = self._entry and (self._entry.editor.text.strip() or self._entry.default)
        marked = self._values[self._choices.highlighted or 0] if self._values else ""
        await self._answer(typed or marked)

    def on_option_list_option_selected(self, _: OptionList.OptionSelected) -> None:
        self.app.call_later(self.app.run_action, "accept", self)

    async def _answer(self, text: str) -> None:
        app, further = self.app, self._accept(text)
        app.pop_screen()
        if further:
            await app.push_screen(further)


def save_dialog(
    desk: Desk,
    what: str,
    default: str,
    text_for: Callable[[Path], str],
    done: Callable[[Path], None],
) -> Dialog:
    """A name with no ending gets the default's."""
    desk.check_files_allowed()

    def write(path: Path) -> None:
        write_text(path, text_for(path))
        done(path)

    def accept(name: str) -> Dialog | None:
        path = user_path(name)
        if os.path.isdir(path):
            raise InputError(f"{printable(name)} is a folder. Give the name of a file.")
        if not path.suffix:
            path = path.with_name(path.name + Path(default).suffix)
        if not os.path.lexists(path):
            write(path)
            return None

        def confirm(reply: str) -> Dialog | None:
            if reply == "n":
                return save_dialog(desk, what, name, text_for, done)
            write(path)
            return None

        choices = (("n", "n  No, choose another name"), ("y", "y  Yes, replace it"))
        return Dialog(
            "Replace?", f"{printable(str(path))} already exists.", confirm, choices=choices
        )

    return Dialog(f"Save the {what}", "File name:", accept, default=printable(default))


def open_dialog(
    desk: Desk,
    title: str,
    suffixes: tuple[str, ...],
    accept: Callable[[str], Dialog | None],
    built_in: Sequence[tuple[str, str]] = (),
) -> Dialog:
    desk.check_files_allowed()
    try:
        present = set(os.listdir()) - {"pyproject.toml"}  # `make run` starts beside ours
        names = sorted(name for name in present if name.lower().endswith(suffixes))
    except OSError:
        names = []
    choices = [*built_in, *((name, printable(name)) for name in names[:_MOST_FILES_LISTED])]
    text = "Type a file name" + (", or choose one below:" if choices else ":")
    return Dialog(title, text, accept, default="", choices=choices)


def measurement_dialog(desk: Desk, use: Callable[[Measurement], Dialog | None]) -> Dialog:
    from unipol_tui.files.measurements import read_measurement
    from unipol_tui.files.sweeps import SUFFIXES

    def accept(name: str) -> Dialog | None:
        path = user_path(name)
        try:
            return use(read_measurement(path))
        except UnknownUnitError:
            return Dialog(
                "Which unit?",
                "The file does not say what unit its frequencies are in.",
                lambda unit: use(read_measurement(path, unit)),
                choices=[(unit, unit) for unit in FREQUENCY_UNITS],
            )

    return open_dialog(desk, "Open a measured sweep (Touchstone or CSV)", SUFFIXES, accept)
