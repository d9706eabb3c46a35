"""A 1985 program as a terminal: what the UNIPOL and SBNET screens share."""

import re
from typing import TYPE_CHECKING, Any, ClassVar

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.events import Key, Resize
from textual.widget import Widget

from unipol_engine import InputError
from unipol_tui.app.screens.base import HELP_KEY, SCROLL_KEYS, KeyScreen, key, quiet_key
from unipol_tui.app.widgets.printout_view import PrintoutView
from unipol_tui.app.widgets.prose import Prose, digest, notes_content
from unipol_tui.render.findings import Finding, Note
from unipol_tui.replica.session import Session

if TYPE_CHECKING:  # the first question does not wait for what only a result needs
    from unipol_tui.design.document import Design
    from unipol_tui.design.handover import Offer
    from unipol_tui.render.chart import Chart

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
    key("escape", "app.back", "Back", "Leave this screen; the run is kept"),
    quiet_key("enter", "answer", "Give the answer, or take the faint default"),
    quiet_key("tab", "nothing", "Edit the default"),
    quiet_key("up", "recall(-1)", "Recall an earlier answer"),
    quiet_key("down", "recall(1)", "Recall a later answer"),
    *SCROLL_KEYS,
]


class ProgramScreen(KeyScreen[None]):
    FILE_ACTIONS = ("save", "open_load")
    NAME: ClassVar[str]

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

    def notes(self) -> list[Finding]:
        raise NotImplementedError

    def chart(self) -> "Chart | None":
        raise NotImplementedError

    def offered_design(self) -> "Offer":
        raise NotImplementedError

    def handed_over(self) -> None:
        """Called once the open design and the run agree, whichever of them was changed."""
        self.desk.shared_results[self.NAME] = self.standing()

    def standing(self) -> object:
        """Whatever of the run's result the workbench would take; None before there is one."""
        raise NotImplementedError

    async def run_design(self, design: "Design") -> None:
        """Type a design that has come back from the workbench into a new run."""
        raise NotImplementedError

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

    def refuse(self, error: InputError) -> None:
        """The 1985 programs ask in feet and inches, so they refuse in them too."""
        self.complain(str(error))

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
        self.desk.state.write_strings(self.NAME, self.session.defaults)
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
        editor, history = self.view.editor, self.desk.past_answers
        text = editor.text.strip() or self.session.default
        self.view.show_typing()
        editor.mark_refused()  # until the answer is taken, which clears the line
        self.session.answer(text)
        if history[-1:] != [text]:
            history.append(text)
        editor.set("")
        self.moved()

    def action_recall(self, step: int) -> None:
        editor, history = self.view.editor, self.desk.past_answers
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
        from unipol_tui.app.screens.dialog import ask
        from unipol_tui.app.screens.save_queries import save_query, saved_text
        from unipol_tui.files.file_kinds import Kind

        text = self.session.printout.text
        query = save_query(
            self.desk, "printout", Kind.PRINTOUT, f"{self.NAME}.txt", lambda _: text()
        )
        await ask(
            self, query, lambda to: self.say(f"{saved_text(to)} `unipol verify` can replay it.")
        )

    async def action_plot(self) -> None:
        from unipol_tui.app.screens.plot import PlotScreen

        if (chart := self.chart()) is None:
            raise InputError("There is no table to plot yet.")
        await self.app.push_screen(PlotScreen(chart, self.status().partition(" (")[0]))

    async def action_notes(self) -> None:
        from unipol_tui.app.screens.pager import NotesScreen

        if not (notes := self.notes()):
            raise InputError("Notes come with the first result.")
        await self.app.push_screen(NotesScreen(notes, "Notes: beside the printout, never in it"))

    async def action_workbench(self) -> None:
        """A new result is offered to the document; it takes the place of no work unasked."""
        from unipol_tui.app.screens.dialog import Query, ask

        desk, history = self.desk, self.desk.history
        if self.standing() in (None, desk.shared_results.get(self.NAME)):
            return await self._visit_workbench()
        design, is_edit = self.offered_design()
        thaws = bool(history.design.built) and not design.built

        async def take(reply: str) -> None:
            if reply == "y":
                as_handed = history.design == desk.handed_over and history.file is None
                untouched = as_handed or not is_edit or not history.unsaved
                (history.change if is_edit or as_handed else history.start)(design)
                desk.handed_over = design if untouched else None
                self.handed_over()
            await self._visit_workbench(thawed=reply == "y" and is_edit and thaws)

        if is_edit or not history.unsaved or history.design == desk.handed_over:
            return await take("y")
        choices = (
            ("n", "n  No, go to the unsaved design"),
            ("y", "y  Yes; the unsaved one is kept, under Open"),
        )
        text = f'"{history.design.name}" has unsaved changes. Open this run in its place?'
        return await ask(self, Query("Unsaved work", text, str, choices=choices), take)

    async def _visit_workbench(self, *, thawed: bool = False) -> None:
        went_with = self.desk.history.design

        async def come_back(_: None) -> None:
            if self.desk.history.design != went_with:
                with self.refusals():
                    await self.run_design(self.desk.history.design)
                    self.handed_over()

        workbench = self.host.workbench(at_match=self.NAME == "sbnet")
        await self.app.push_screen(workbench, come_back)
        if thawed:
            workbench.say("SBNET's network replaces the parts as built; u brings them back.")
