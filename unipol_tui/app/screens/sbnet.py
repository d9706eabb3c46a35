"""SBNET's screen. The keys that lead away from it are in `sbnet_actions`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from unipol_engine import InputError
from unipol_tui.app.screens.base import do, key
from unipol_tui.app.screens.program import CLOSING_KEYS, PROGRAM_KEYS, ProgramScreen
from unipol_tui.render.findings import Advice
from unipol_tui.replica.sbnet.dialogue import SbnetResult
from unipol_tui.replica.session import Session

if TYPE_CHECKING:  # the first question does not wait for what only a result needs
    from unipol_tui.design.handover import SbnetSource

_LONGEST_LABEL = 34


class SbnetScreen(ProgramScreen):
    """SBNET's run, on a load that is typed or that has come from elsewhere in the app."""

    HEADING = "SBNET  sideband network analyzer"
    NAME = "sbnet"
    BINDINGS = [
        *PROGRAM_KEYS,
        key("ctrl+n", do("rank"), "Best", "Rank the best networks for this load"),
        key("ctrl+o", do("open_load"), "Open", "Take the load from a measured sweep", show=False),
        *CLOSING_KEYS,
    ]

    @property
    def session(self) -> Session[SbnetResult]:
        return self.desk.sbnet

    def result(self) -> SbnetResult:
        """Return the run's result, or refuse if it has none yet."""
        result = self.session.sheet.result
        if result is None:
            raise InputError("The search needs a load: answer as far as the first table.")
        return result

    def source(self) -> "SbnetSource | None":
        """Return where the load came from, or None if the user has typed it, or typed over it."""
        source = self.desk.sbnet_source
        result = self.session.sheet.result
        if source and result and not source.accepted_in(result):
            return None
        return source

    def notes(self) -> Sequence[Advice]:
        result = self.session.sheet.result
        if result is None:
            return []
        # This screen is a way in, and its first question must not wait for the notes to load.
        from unipol_tui.jobs.printout_notes import sbnet_findings

        return sbnet_findings(result, self.desk.modulation_percent)

    def status(self) -> str:
        source = self.source()
        if source and source.label:
            return f"load: {source.label[:_LONGEST_LABEL]}"
        return "" if self.desk.kiosk else "typed load (^o opens a file)"
