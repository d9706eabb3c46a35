"""What the keys do that lead away from UNIPOL's run: to a plot, to SBNET and to the workbench."""

from unipol_tui.app.screens.base import Action
from unipol_tui.app.screens.program_actions import (
    WorkbenchVisit,
    save_printout,
    show_notes,
    show_plot,
)
from unipol_tui.app.screens.sbnet import SbnetScreen
from unipol_tui.app.screens.unipol import UnipolScreen
from unipol_tui.design import handover
from unipol_tui.design.document import Design
from unipol_tui.jobs.printout_notes import unipol_chart
from unipol_tui.replica.unipol.dialogue import UnipolResult, unipol
from unipol_tui.results.answers import tower_answers, unipol_answers
from unipol_tui.results.derived import Derived

# Stubs are shown to a hundredth of a foot, so any that are nearer than this look the same.
_SAME_STUB_FT = 0.005


class _UnipolVisit(WorkbenchVisit[UnipolScreen]):
    """Takes UNIPOL's tower to the workbench and back."""

    FIRST_STEP = "Tower"

    def standing(self) -> UnipolResult | None:
        result = self.screen.session.sheet.result
        return result._replace(table=None) if result else None

    def offered_design(self) -> handover.Offer:
        return handover.from_unipol(self.screen.result(), self.desk.history.design)

    async def run_design(self, design: Design) -> None:
        screen = self.screen
        session = screen.session
        formula = self.desk.formula if design.model == "full-wave" else design.model
        answers = unipol_answers(design, formula)
        if answers != session.answers or formula != self.desk.formula:
            self.desk.formula = formula
            session.program = unipol(formula)
            session.defaults |= tower_answers(design)
            screen.run_on(answers)
        own_ft = screen.result().stub_ft
        if abs(own_ft - design.stub_ft) >= _SAME_STUB_FT:
            screen.say(
                f"UNIPOL keeps its own stub, {own_ft:.2f} ft, for its menu and for SBNET. Yours, "
                f"{design.stub_ft:.2f} ft, is the row above, and stays in the workbench."
            )


async def plot_table(screen: UnipolScreen) -> None:
    """Plot the run's last table."""
    result = screen.session.sheet.result
    chart = unipol_chart(result.table) if result and result.table else None
    await show_plot(screen, chart)


async def go_to_sbnet(screen: UnipolScreen) -> None:
    """Open SBNET with this tower as its load, always at the stub that UNIPOL's menu names."""
    document = screen.desk.history.document
    design = handover.as_unipol_has_it(screen.result(), document.design)
    label = f"{design.model.upper()} model, stub {design.stub_ft:.2f} ft"
    source = handover.source_of(design, Derived(design).sweep("predicted"), label)
    if design.tower == document.design.tower:
        source = source._replace(opened=document)
    screen.desk.offer_load(source)
    await screen.app.push_screen(SbnetScreen())


ACTIONS: dict[str, Action] = {
    "save": save_printout,
    "plot": plot_table,
    "notes": show_notes,
    "workbench": lambda screen: _UnipolVisit(screen).begin(),
    "to_sbnet": go_to_sbnet,
}
