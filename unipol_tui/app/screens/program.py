"""A 1985 program as a terminal: what the UNIPOL and SBNET screens share."""

import re
from pathlib import Path
from typing import Any, ClassVar

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.events import Key, Resize
from textual.widget import Widget

from unipol_engine import InputError
from unipol_tui.app.screens.base import HELP_KEY, SCROLL_KEYS, KeyScreen, key, quiet_key
from unipol_tui.app.screens.dialogs import save_dialog
from unipol_tui.app.screens.pager import NotesScreen
from unipol_tui.app.widgets.printout_view import PrintoutView
from unipol_tui.app.widgets.prose import Prose, digest, notes_content
from unipol_tui.design.document import Design
from unipol_tui.design.notes import Note
from unipol_tui.pictures.chart import Chart
from unipol_tui.quantities import printable
from unipol_tui.replica.session import Session

_SIDE_PANEL_FROM_COLUMNS = 128

PROGRAM_KEYS = [
    HELP_KEY,
    key("ctrl+z", "step_back", "Undo", "Step back one answer"),
    key("ctrl+r", "run_again", "Again", "Run again, with the last answers as defaults"),
    key("ctrl+s", "save", "Save", "Save the printout"),
    key("ctrl+g", "plot", "Plot", "Plot the last table"),
    key("ctrl+w", "workbench", "Bench", "Take this design to the workbench, and back"),
    key("ctrl+e", "notes", "Notes", "Read the engineering notes and advice", show=False),
]
CLOSING_KEYS = [
    key("escape", "back", "Back", "Leave this screen; the run is kept"),
    quiet_key("enter", "answer", "Give the answer, or take the faint default"),
    quiet_key("tab", "nothing", "Edit the default"),
    quiet_key("up", "recall(-1)", "Recall an earlier answer"),
    quiet_key("down", "recall(1)", "Recall a later answer"),
    *SCROLL_KEYS,
]


class ProgramScreen(KeyScreen):
    FILE_ACTIONS = ("save", "open_load")
    FILE_NAME: ClassVar[str]

    def __init__(self) -> None:
        super().__init__()
        self.view = PrintoutView()
        self._side = Prose(id="side")
        self._recalled = 0
        self._draft = ""

    @property
    def session(self) -> Session[Any]:
        raise NotImplementedError

    def status(self) -> str:
        raise NotImplementedError

    def notes(self) -> list[Note]:
        raise NotImplementedError

    def chart(self) -> Chart | None:
        raise NotImplementedError

    def design_for_workbench(self) -> Design:
        raise NotImplementedError

    def run_design(self, design: Design) -> None:
        """Type a design that has come back from the workbench into a new run."""
        raise NotImplementedError

    def answered(self) -> None:
        """Called whenever the run has moved."""

    def body(self) -> ComposeResult:
        yield Horizontal(self.view, self._side, id="program")

    def scrolling(self) -> Widget:
        return self.view

    def on_mount(self) -> None:
        self._fit(self.app.size.width)
        self.redraw()

    def on_resize(self, event: Resize) -> None:
        if self._fit(event.size.width):
            self.redraw()

    def _fit(self, columns: int) -> bool:
        was_wide = self.has_class("wide")
        self.set_class(columns >= _SIDE_PANEL_FROM_COLUMNS, "wide")
        return was_wide != self.has_class("wide")

    def help_notes(self) -> list[Note]:
        question = self.session.question
        return [Note(question.prompt.strip(), question.help)]

    def redraw(self) -> None:
        session, notes = self.session, self.notes()
        self.title_bar.show(self.HEADING, self.status())
        self.view.show(session.printout, session.prompt, session.default)
        question = session.question
        if self.has_class("wide"):
            self._side.show(notes_content([*self.help_notes(), *notes]))
            hint = Content.assemble(("^e", "bold $primary"), " all notes") if notes else Content()
        else:
            paper = f" Paper: {question.paper}" if question.paper else ""
            hint = Content.styled(question.meaning + paper, "$faint")
            if notes:
                line = Content.assemble(("^e", "bold $primary"), " Notes: ", digest(notes))
                hint = line.truncate(max(1, self.app.size.width - 2), ellipsis=True) + "\n" + hint
        self.message.show(hint)

    def moved(self) -> None:
        self._recalled = 0
        self.answered()
        self.desk.remember(self.session)
        self.redraw()

    async def take_key(self, event: Key) -> bool:
        taken = self.view.editor.take_key(event, self.session.default)
        if taken:
            self.view.show_typing()
        return taken

    def take_paste(self, text: str) -> None:
        """Each whole line is an answer. A refused one stays on the line, and ends the paste."""
        *lines, rest = re.split(r"\r\n|\r|\n", text)
        for line in lines:
            self.view.editor.insert(line)
            if self.view.editor.text.strip():
                self.action_answer()
        self.view.editor.insert(rest)
        self.view.show_typing()

    def action_nothing(self) -> None:
        """Tab is the editor's; this binding only lists it in the help."""

    def action_answer(self) -> None:
        editor, history = self.view.editor, self.desk.history
        text = editor.text.strip() or self.session.default
        self.view.show_typing()
        self.session.answer(text)
        if history[-1:] != [text]:
            history.append(text)
        editor.set("")
        self.moved()

    def action_recall(self, step: int) -> None:
        editor, history = self.view.editor, self.desk.history
        if not self._recalled:
            self._draft = editor.text
        self._recalled = max(-len(history), min(0, self._recalled + step))
        editor.set(history[self._recalled] if self._recalled else self._draft)
        self.view.show_typing()

    def action_step_back(self) -> None:
        taken_back = self.session.step_back()
        self.session.defaults[self.session.question.key] = taken_back
        self.view.editor.set("")
        self.moved()

    def action_run_again(self) -> None:
        self.session.run_again()
        self.view.editor.set("")
        self.moved()

    def run_on(self, answers: list[str]) -> None:
        """A new run on these answers. If one is refused, the run waits there and says why."""
        self.action_run_again()
        try:
            self.session.answer_all(answers)
        except InputError:
            self.view.editor.set(answers[len(self.session.answers)])
            raise
        finally:
            self.moved()

    async def action_save(self) -> None:
        def done(path: Path) -> None:
            self.say(f"Saved {printable(str(path))}. `unipol verify` can replay it.")

        text = self.session.printout.text
        await self.app.push_screen(
            save_dialog(self.desk, "printout", self.FILE_NAME, lambda _: text(), done)
        )

    async def action_plot(self) -> None:
        from unipol_tui.app.screens.plot import PlotScreen

        if (chart := self.chart()) is None:
            raise InputError("There is no table to plot yet.")
        await self.app.push_screen(PlotScreen(chart, self.status().partition(" (")[0]))

    async def action_notes(self) -> None:
        if not self.notes():
            raise InputError("Notes come with the first result.")
        await self.app.push_screen(NotesScreen(self.notes()))

    async def action_workbench(self) -> None:
        from unipol_tui.app.screens.workbench import WorkbenchScreen

        self.desk.change(carried := self.design_for_workbench())

        def come_back() -> None:
            if self.desk.design != carried:
                self.run_design(self.desk.design)

        await self.app.push_screen(WorkbenchScreen(come_back))
