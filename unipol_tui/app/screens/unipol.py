"""UNIPOL's screen."""

from unipol_engine import InputError
from unipol_tui.app.screens.base import key
from unipol_tui.app.screens.program import CLOSING_KEYS, PROGRAM_KEYS, ProgramScreen
from unipol_tui.app.screens.sbnet import SbnetScreen
from unipol_tui.design import handover
from unipol_tui.design.document import Design
from unipol_tui.jobs.printout_notes import unipol_chart
from unipol_tui.jobs.tower.comparisons import full_wave_finding
from unipol_tui.jobs.tower.prediction import unipol_findings
from unipol_tui.render.chart import Chart
from unipol_tui.render.findings import Finding
from unipol_tui.replica.session import Session
from unipol_tui.replica.unipol.dialogue import UnipolResult, unipol
from unipol_tui.results.derived import Derived


class UnipolScreen(ProgramScreen):
    HEADING = "UNIPOL  folded unipole drive point"
    NAME = "unipol"
    BINDINGS = [
        *PROGRAM_KEYS,
        key("ctrl+n", "to_sbnet", "SBNET", "Design this tower's network in SBNET"),
        key("ctrl+t", "toggle_model", "Model", "Toggle the 1985 and corrected models", show=False),
        *CLOSING_KEYS,
    ]

    @property
    def session(self) -> Session[UnipolResult]:
        return self.desk.unipol

    def _result(self) -> UnipolResult:
        if (result := self.session.sheet.result) is None:
            raise InputError("SBNET needs the tower's impedance: answer the eight questions first.")
        return result

    def moved(self) -> None:
        self.desk.unipol_is_latest = self.session.sheet.result is not None
        super().moved()

    def notes(self) -> list[Finding]:
        if (result := self.session.sheet.result) is None:
            return []
        lengths = self.desk.lengths
        return [
            full_wave_finding(result.tower, result.target_ohms, lengths),
            *unipol_findings(result, lengths),
        ]

    def chart(self) -> Chart | None:
        result = self.session.sheet.result
        return unipol_chart(result.table) if result and result.table else None

    def status(self) -> str:
        return f"{self.desk.formula.upper()} model (^t)"

    def standing(self) -> UnipolResult | None:
        result = self.session.sheet.result
        return result and result._replace(table=None)

    def offered_design(self) -> handover.Offer:
        return handover.from_unipol(self._result(), self.desk.history.design)

    async def run_design(self, design: Design) -> None:
        formula = self.desk.formula if design.model == "full-wave" else design.model
        answers = handover.unipol_answers(design, formula)
        if answers != self.session.answers or formula != self.desk.formula:
            self.desk.formula, self.session.program = formula, unipol(formula)
            self.session.defaults |= handover.tower_answers(design)
            self.run_on(answers)
        if abs((own_ft := self._result().stub_ft) - design.stub_ft) >= 0.005:
            self.say(
                f"UNIPOL keeps its own stub, {own_ft:.2f} ft, for its menu and for SBNET. Yours, "
                f"{design.stub_ft:.2f} ft, is the row above, and stays in the workbench."
            )

    def action_toggle_model(self) -> None:
        self.desk.formula = "corrected" if self.desk.formula == "1985" else "1985"
        self.session.program = unipol(self.desk.formula)
        answers, draft = list(self.session.answers), self.view.editor.text
        self.run_on(answers)
        self.view.editor.set(draft)

    async def action_to_sbnet(self) -> None:
        """Always the stub that UNIPOL's menu names."""
        document = self.desk.history.document
        design = handover.as_unipol_has_it(self._result(), document.design)
        label = f"{design.model.upper()} model, stub {design.stub_ft:.2f} ft"
        source = handover.source_of(design, Derived(design).sweep("predicted"), label)
        if design.tower == document.design.tower:
            source = source._replace(opened=document)
        self.desk.offer_load(source)
        await self.app.push_screen(SbnetScreen())
