"""The page that sets the three models side by side."""

from unipol_tui.app.screens.base import HELP_KEY, key
from unipol_tui.app.screens.pager import PAGER_KEYS, Pager
from unipol_tui.app.widgets.prose import notes_content
from unipol_tui.jobs.tower.comparisons import caution, comparison_lines, verdict
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, Note, Paragraph, warning_if
from unipol_tui.results.comparisons import Check
from unipol_tui.results.derived import Derived


class CheckScreen(Pager):
    """The three models' results for one tower, with the verdict on them."""

    HEADING = "Three models side by side"
    BINDINGS = [
        HELP_KEY,
        key("u", "toggle_upper_folds", "Upper folds", "Solve with or without wires above the stub"),
        *PAGER_KEYS,
    ]

    def __init__(self, derived: Derived, result: Check) -> None:
        super().__init__()
        self._derived = derived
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
        comparisons = self._derived.comparisons
        upper_folds = not self._result.tower.upper_folds
        self._result = await self.wait_for(lambda: comparisons.check_with(upper_folds=upper_folds))
        self._show()

    def _show(self) -> None:
        result = self._result
        lengths = self.desk.lengths
        title, _, *table = comparison_lines(result, lengths)
        notes: list[Paragraph] = [Note(title, "\n".join(table))]
        if result.refusal:
            notes.append(Note("No result", lengths.message(result.refusal)))
        text = f"{verdict(result)} {caution(result)}"
        notes.append(Finding(FindingKind.SETTLED, "Verdict", text, warning_if(not result.settled)))
        self.page.show(notes_content(notes))
        ends = "skirt's top" if result.tower.upper_folds else "stub"
        self.title_bar.show(self.HEADING, f"wires to the {ends}")
