"""What the Neighbour step's keys do."""

from unipol_tui.app.screens.base import Action
from unipol_tui.app.workbench.live import LiveScreen
from unipol_tui.design.edits import take_skirt
from unipol_tui.jobs.detune.advice import skirt_text


async def choose_skirt(screen: LiveScreen) -> None:
    """Give the neighbour the skirt that detunes it best."""
    best = await screen.work_out(lambda derived: derived.detune.with_best_skirt)
    report = f"The best skirt is {skirt_text(best, screen.desk.lengths)}."
    screen.change(take_skirt(screen.design, best), report)


ACTIONS: dict[str, Action] = {"find_stub": choose_skirt}
