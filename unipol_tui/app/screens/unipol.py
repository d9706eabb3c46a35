"""UNIPOL's screen."""

from unipol_engine import InputError
from unipol_tui.app.screens.base import key
from unipol_tui.app.screens.program import CLOSING_KEYS, PROGRAM_KEYS, ProgramScreen
from unipol_tui.app.screens.sbnet import SbnetScreen
from unipol_tui.design import handover as carry
from unipol_tui.design.document import Design
from unipol_tui.design.notes import Note
from unipol_tui.design.tower_notes import unipol_notes
from unipol_tui.pictures.chart import Chart
from unipol_tui.pictures.printed_tables import unipol_chart
from unipol_tui.replica.session import Session
from unipol_tui.replica.unipol.dialogue import UnipolResult, unipol


class UnipolScreen(ProgramScreen):
    HEADING = "UNIPOL  folded unipole drive point"
    FILE_NAME = "unipol.txt"
    BINDINGS = [
        *PROGRAM_KEYS,
        key("ctrl+n", "to_sbnet", "SBNET", "Design this tower's network in SBNET"),
        key("ctrl+t", "toggle_model", "Model", "Toggle the 1985 and corrected models", show=False),
        *CLOSING_KEYS,
    ]

    def __init__(self) -> None:
        super().__init__()
        self._adopted: UnipolResult | None = None

    @property
    def session(self) -> Session[UnipolResult]:
        return self.desk.unipol

    def on_mount(self) -> None:
        self._adopted = self.session.sheet.result

    def notes(self) -> list[Note]:
        result = self.session.sheet.result
        return unipol_notes(result) if result else []

    def chart(self) -> Chart | None:
        result = self.session.sheet.result
        return unipol_chart(result.table) if result and result.table else None

    def status(self) -> str:
        return "CORRECTED model (^t)" if self.desk.model == "corrected" else "1985 model (^t)"

    def answered(self) -> None:
        """Each new result becomes the current design, which comes back at the next start."""
        tuned = self.session.sheet.result
        if tuned and tuned[:4] != (self._adopted or ())[:4]:
            self.desk.change(carry.from_unipol(self.desk.design, tuned))
            self.desk.unipol_design = self.desk.design
        self._adopted = tuned

    def design_for_workbench(self) -> Design:
        tuned = self.session.sheet.result
        if tuned is None or self.desk.design is self.desk.unipol_design:
            return self.desk.design
        return carry.from_unipol(self.desk.design, tuned)

    def run_design(self, design: Design) -> None:
        tuned = self.session.sheet.result
        if not tuned or (tuned.tower, tuned.stub_ft, tuned.model) != (
            design.tower,
            design.stub_ft,
            design.model,
        ):
            self.desk.model = design.model
            self.session.program = unipol(design.model)
            self.session.defaults |= carry.tower_answers(design)
            try:
                self.run_on(carry.unipol_answers(design))
            finally:
                self.desk.change(design)
        self.desk.unipol_design = self.desk.design

    def action_toggle_model(self) -> None:
        self.desk.model = "corrected" if self.desk.model == "1985" else "1985"
        self.session.program = unipol(self.desk.model)
        answers, draft = list(self.session.answers), self.view.editor.text
        self.run_on(answers)
        self.view.editor.set(draft)

    async def action_to_sbnet(self) -> None:
        if self.session.sheet.result is None:
            raise InputError("SBNET needs the tower's impedance: answer the eight questions first.")
        design = self.design_for_workbench()
        self.desk.offer_load(carry.offer_of(design), design.measured_load)
        self.desk.change(design)
        await self.app.push_screen(SbnetScreen())
