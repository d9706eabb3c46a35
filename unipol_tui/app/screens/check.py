"""The full-wave check, solved in the background."""

from functools import partial

from textual.content import Content
from textual.worker import get_current_worker

from unipol_engine import InputError
from unipol_engine.wire.fullwave import REFINEMENTS, Pass, refine, require_solver
from unipol_engine.wire.wires import Cage, cage_of
from unipol_tui.app.screens.base import HELP_KEY, key
from unipol_tui.app.screens.pager import PAGER_KEYS, Pager
from unipol_tui.app.widgets.prose import notes_content
from unipol_tui.design import second_opinion
from unipol_tui.design.document import Design
from unipol_tui.design.notes import Note


class CheckScreen(Pager):
    """Leaving the screen cancels its worker, which stops after the pass that it is in."""

    HEADING = "A second opinion: the method of moments"
    BINDINGS = [
        HELP_KEY,
        key("u", "toggle_upper_folds", "Upper folds", "Solve with or without folds above the stub"),
        *PAGER_KEYS,
    ]

    def __init__(self, design: Design) -> None:
        # Both may refuse, and should before the screen opens.
        require_solver()
        cage_of(design.tower, design.stub_ft)
        super().__init__()
        self._design = design
        self._upper_folds = True

    def help_notes(self) -> list[Note]:
        text = (
            "pymininec solves the tower as wires over perfect ground, with ever shorter segments "
            "until the answer settles. UNIPOL ignores the folds above the stub; in the wire model "
            "they can matter a great deal, so u solves with and without them."
        )
        return [Note("The full-wave check", text)]

    def on_mount(self) -> None:
        self._begin()

    def action_toggle_upper_folds(self) -> None:
        self._upper_folds = not self._upper_folds
        self._begin()

    def _begin(self) -> None:
        design = self._design
        cage = cage_of(design.tower, design.stub_ft, upper_folds=self._upper_folds)
        self.title_bar.show(self.HEADING, f"folds to the {'top' if self._upper_folds else 'stub'}")
        self._show([], finished=False)
        self.run_worker(partial(self._solve, cage), thread=True, exclusive=True)

    def _solve(self, cage: Cage) -> None:
        worker, passes = get_current_worker(), []
        try:
            for result in refine(cage):
                if worker.is_cancelled:
                    return
                passes.append(result)
                self.call_later(self._show, list(passes), finished=False)
            self.call_later(self._show, passes, finished=True)
        except InputError as error:
            self.call_later(self.complain, str(error))

    def _show(self, passes: list[Pass], *, finished: bool) -> None:
        full_wave_ohms = passes[-1].impedance_ohms if finished else None
        title, _, *table = second_opinion.comparison_lines(
            self._design.tower, self._design.stub_ft, full_wave_ohms
        )
        notes = [Note(title, "\n".join(table))]
        if passes:
            notes.append(Note("Refinement", "\n".join(map(second_opinion.pass_line, passes))))
        if finished:
            verdict = second_opinion.verdict(passes[-1])
            notes.append(
                Note("Verdict", f"{verdict} {second_opinion.CAUTION}", not passes[-1].settled)
            )
            self.message.show(Content())
        else:
            bar = ("#" * 4 * len(passes)).ljust(4 * len(REFINEMENTS), ".")
            self.say(
                f"[{bar}] Solving pass {len(passes) + 1} of up to {len(REFINEMENTS)}. Esc cancels."
            )
        self.page.show(notes_content(notes))
