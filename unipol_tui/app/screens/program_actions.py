"""What the keys do that UNIPOL and SBNET share: save, plot, read notes, and visit the workbench."""

from pathlib import Path
from typing import ClassVar, Generic, Literal, TypeVar

from unipol_engine import InputError
from unipol_tui.app.screens.dialog import Query, ask
from unipol_tui.app.screens.file_names import save_query, saved_text
from unipol_tui.app.screens.pager import NotesScreen
from unipol_tui.app.screens.plot import PlotScreen
from unipol_tui.app.screens.program import ProgramScreen
from unipol_tui.design.document import Design
from unipol_tui.design.handover import Offer
from unipol_tui.files.file_kinds import Kind
from unipol_tui.render.chart import Chart

Program = TypeVar("Program", bound=ProgramScreen)


async def save_printout(screen: ProgramScreen) -> None:
    """Ask for a file's name, and save the printout there."""
    printout = screen.session.printout
    name = f"{screen.NAME}.txt"

    def saved(path: Path) -> None:
        screen.say(f"{saved_text(path)} `unipol verify` can replay it.")

    query = save_query(screen.desk, "printout", Kind.PRINTOUT, name, lambda _: printout.text())
    await ask(screen, query, saved)


async def show_plot(screen: ProgramScreen, chart: Chart | None) -> None:
    """Open the chart of the run's last table. It is None if there is no table yet."""
    if chart is None:
        raise InputError("There is no table to plot yet.")
    status_without_key, _, _ = screen.status().partition(" (")
    await screen.app.push_screen(PlotScreen(chart, status_without_key))


async def show_notes(screen: ProgramScreen) -> None:
    """Open the page of notes on the run's result."""
    notes = screen.notes()
    if not notes:
        raise InputError("Notes come with the first result.")
    await screen.app.push_screen(NotesScreen(notes, "Notes: beside the printout, never in it"))


class WorkbenchVisit(Generic[Program]):
    """Takes a run's result to the workbench, and brings a changed design back into a new run.

    Each program has a subclass, which says how its run and a design stand for one another.
    """

    FIRST_STEP: ClassVar[Literal["Tower", "Match"]]

    def __init__(self, screen: Program) -> None:
        self.screen = screen
        self.desk = screen.desk

    def standing(self) -> object:
        """Return whatever of the run's result the workbench would take, or None before one."""
        raise NotImplementedError

    def offered_design(self) -> Offer:
        """Return the run's result as a design."""
        raise NotImplementedError

    async def run_design(self, design: Design) -> None:
        """Type a design that has come back from the workbench into a new run."""
        raise NotImplementedError

    def handed_over(self) -> None:
        """Note that the open design and the run agree, whichever of them was changed."""
        self.desk.shared_results[self.screen.NAME] = self.standing()

    async def begin(self) -> None:
        """Open the workbench, with any new result. That takes the place of no work unasked."""
        history = self.desk.history
        if self.standing() in (None, self.desk.shared_results.get(self.screen.NAME)):
            await self._open_workbench()
            return
        design, is_edit = self.offered_design()
        if is_edit or not history.unsaved or history.design == self.desk.handed_over:
            await self._open_with(design, is_edit=is_edit)
            return

        async def answered(reply: str) -> None:
            if reply == "y":
                await self._open_with(design, is_edit=is_edit)
            else:
                await self._open_workbench()

        choices = (
            ("n", "n  No, go to the unsaved design"),
            ("y", "y  Yes; the unsaved one is kept, under Open"),
        )
        text = f'"{history.design.name}" has unsaved changes. Open this run in its place?'
        await ask(self.screen, Query("Unsaved work", text, str, choices=choices), answered)

    async def _open_with(self, design: Design, *, is_edit: bool) -> None:
        """Open the workbench on this design. `is_edit` if it was made from the open one."""
        desk = self.desk
        history = desk.history
        drops_built_parts = is_edit and bool(history.design.built) and not design.built
        is_as_handed_over = history.design == desk.handed_over and history.file is None
        has_own_work = is_edit and history.unsaved and not is_as_handed_over
        if is_edit or is_as_handed_over:
            history.change(design)
        else:
            history.start(design)
        desk.handed_over = None if has_own_work else design
        self.handed_over()
        report = ""
        if drops_built_parts:
            report = "SBNET's network replaces the parts as built; u brings them back."
        await self._open_workbench(report)

    async def _open_workbench(self, report: str = "") -> None:
        history = self.desk.history
        went_with = history.design

        async def come_back(_: None) -> None:
            if history.design != went_with:
                with self.screen.refusals():
                    await self.run_design(history.design)
                    self.handed_over()

        workbench = self.screen.host.workbench(self.FIRST_STEP)
        await self.screen.app.push_screen(workbench, come_back)
        if report:
            workbench.say(report)
