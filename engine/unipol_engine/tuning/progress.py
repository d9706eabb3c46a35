"""How slow work tells of its progress, and is cancelled."""

from collections.abc import Callable

# A function that is told the share of the work that is done. It may raise, to cancel the work.
Progress = Callable[[float], None]


def stage(progress: Progress, start: float, end: float) -> Progress:
    """Return the progress of one stage, which takes the whole work from `start` to `end`."""
    return lambda share: progress(start + (end - start) * share)
