"""Work that a drawing does last, once the keys have stopped, and drops when the next key comes."""

from collections.abc import Callable

from textual.worker import NoActiveWorker, get_current_worker

from unipol_tui.app.slow_work import Abandoned
from unipol_tui.progress import listening

# Longer than the gap between the keys of someone who is turning a knob.
_REST_S = 0.25


def do_at_rest(work: Callable[[], object]) -> None:
    """Do the work after a pause, with no progress bar.

    It raises Abandoned as soon as a newer drawing has cancelled this thread's.
    """
    try:
        cancelled = get_current_worker().cancelled_event
    except NoActiveWorker:  # no screen is waiting
        work()
        return

    def stop_if_cancelled(share: float) -> None:
        if cancelled.is_set():
            raise Abandoned

    if cancelled.wait(_REST_S):
        raise Abandoned
    with listening(stop_if_cancelled):
        work()
