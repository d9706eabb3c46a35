"""UNIPOL's screen. The keys that lead away from it are in `unipol_actions`."""

from unipol_engine import InputError
from unipol_tui.app.screens.base import do, key
from unipol_tui.app.screens.program import CLOSING_KEYS, PROGRAM_KEYS, ProgramScreen
from unipol_tui.jobs.tower.comparisons import full_wave_finding
from unipol_tui.jobs.tower.prediction import unipol_findings
from unipol_tui.render.findings import Advice
from unipol_tui.replica.session import Session
from unipol_tui.replica.unipol.dialogue import UnipolResult, unipol


class UnipolScreen(ProgramScreen):
    """UNIPOL's run, under the 1985 model or the corrected one."""

    HEADING = "UNIPOL  folded unipole drive point"
    NAME = "unipol"
    BINDINGS = [
        *PROGRAM_KEYS,
        key("ctrl+n", do("to_sbnet"), "SBNET", "Design this tower's network in SBNET"),
        key("ctrl+t", "toggle_model", "Model", "Toggle the 1985 and corrected models", show=False),
        *CLOSING_KEYS,
    ]

    @property
    def session(self) -> Session[UnipolResult]:
        return self.desk.unipol

    def result(self) -> UnipolResult:
        """Return the run's result, or refuse if it has none yet."""
        result = self.session.sheet.result
        if result is None:
            raise InputError("SBNET needs the tower's impedance: answer the eight questions first.")
        return result

    def moved(self) -> None:
        self.desk.unipol_is_latest = self.session.sheet.result is not None
        super().moved()

    def notes(self) -> list[Advice]:
        result = self.session.sheet.result
        if result is None:
            return []
        lengths = self.desk.lengths
        return [
            full_wave_finding(result.tower, result.target_ohms, lengths),
            *unipol_findings(result, lengths),
        ]

    def status(self) -> str:
        return f"{self.desk.formula.upper()} model (^t)"

    def action_toggle_model(self) -> None:
        """Run the same answers again under the other model, and keep what is being typed."""
        self.desk.formula = "corrected" if self.desk.formula == "1985" else "1985"
        self.session.program = unipol(self.desk.formula)
        answers = list(self.session.answers)
        draft = self.view.editor.text
        self.run_on(answers)
        self.view.editor.set(draft)
