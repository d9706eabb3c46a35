"""The workbench's pages of text: the three models side by side, and the report."""

import threading
from dataclasses import replace
from pathlib import Path

from textual.content import Content

from unipol_tui.app.screens.base import HELP_KEY, key
from unipol_tui.app.screens.dialog import ask
from unipol_tui.app.screens.pager import PAGER_KEYS, Pager
from unipol_tui.app.screens.save_queries import save_query, saved_text
from unipol_tui.app.widgets.prose import notes_content
from unipol_tui.app.workbench.queries import usual_name
from unipol_tui.files.file_kinds import Kind
from unipol_tui.jobs.tower.comparisons import caution, comparison_lines, verdict
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, Note, Paragraph, warning_if
from unipol_tui.report import report_html, report_text
from unipol_tui.results import comparisons
from unipol_tui.results.derived import Derived

# matplotlib's settings are global, and a cancelled save may still be finishing a picture.
_drawing_turn = threading.Lock()


class CheckScreen(Pager):
    HEADING = "Three models side by side"
    BINDINGS = [
        HELP_KEY,
        key("u", "toggle_upper_folds", "Upper folds", "Solve with or without wires above the stub"),
        *PAGER_KEYS,
    ]

    def __init__(self, result: comparisons.Check) -> None:
        super().__init__()
        self._result = result

    def help_notes(self) -> list[Note]:
        text = (
            "The full-wave model solves the tower as wires over perfect ground, and again with "
            "every segment halved. UNIPOL ignores the wires above the stub; in the wire model they "
            "can matter a great deal, so u solves with and without them."
        )
        return [Note("The check", text)]

    def on_mount(self) -> None:
        self._show()

    async def action_toggle_upper_folds(self) -> None:
        tower, stub_ft, target_ohms, *_ = self._result
        tower = replace(tower, upper_folds=not tower.upper_folds)
        self._result = await self.wait_for(lambda: comparisons.check(tower, stub_ft, target_ohms))
        self._show()

    def _show(self) -> None:
        result, lengths = self._result, self.desk.lengths
        title, _, *table = comparison_lines(result, lengths)
        notes: list[Paragraph] = [Note(title, "\n".join(table))]
        if result.refusal:
            notes.append(Note("No result", lengths.message(result.refusal)))
        text = f"{verdict(result)} {caution(result)}"
        notes.append(Finding(FindingKind.SETTLED, "Verdict", text, warning_if(not result.settled)))
        self.page.show(notes_content(notes))
        ends = "skirt's top" if result.tower.upper_folds else "stub"
        self.title_bar.show(self.HEADING, f"wires to the {ends}")


class ReportScreen(Pager):
    HEADING = "Report"
    FILE_ACTIONS = ("save_html", "save_text")
    BINDINGS = [
        HELP_KEY,
        key("s,ctrl+s", "save_html", "Save HTML", "Save the report as one HTML file, to print"),
        key("t", "save_text", "Save text", "Save the report as text"),
        *PAGER_KEYS,
    ]

    def __init__(self, derived: Derived, text: str) -> None:
        super().__init__(Content(text))
        self._derived = derived

    def help_notes(self) -> list[Note]:
        return [Note("The report", "What to hand to the rigger, the supplier and the owner.")]

    def on_mount(self) -> None:
        self.say("Up, Down, PgUp and PgDn scroll.")

    def _text_for(self, path: Path) -> str:
        if path.suffix.lower() == ".txt":
            return report_text(self._derived)
        with _drawing_turn:
            return report_html(self._derived)

    async def _save(self, suffix: str) -> None:
        name = usual_name(self.desk, suffix)
        query = save_query(self.desk, "report", Kind.REPORT, name, self._text_for)
        await ask(self, query, lambda path: self.say(saved_text(path)))

    async def action_save_html(self) -> None:
        await self._save(".html")

    async def action_save_text(self) -> None:
        await self._save(".txt")
