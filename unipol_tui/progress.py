"""How slow work tells of its progress, and is cancelled, without knowing who runs it.

Slow code calls `report_progress`. Whoever runs it, the app or a command, is `listening`. The
listener belongs to the running thread and not to any result, so a result may be kept and used
anywhere. With nobody listening, the calls do nothing.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class _Listener(NamedTuple):
    on_progress: Callable[[float], None]
    on_changes: Callable[[], None]


_listener: ContextVar[_Listener | None] = ContextVar("listener", default=None)


def report_progress(share: float) -> None:
    """Tell the listener what share of the work is done, from 0 to 1. It may raise, to cancel."""
    listener = _listener.get()
    if listener is not None:
        listener.on_progress(share)


def begin_changes() -> None:
    """Say that a file or the open design is about to be changed.

    Work that has been cancelled ends here, by an exception. Any other will now run to its end.
    """
    listener = _listener.get()
    if listener is not None:
        listener.on_changes()


@contextmanager
def listening(
    on_progress: Callable[[float], None], on_changes: Callable[[], None] = lambda: None
) -> Iterator[None]:
    """Hear the calls of `report_progress` and `begin_changes` that this thread makes meanwhile."""
    token = _listener.set(_Listener(on_progress, on_changes))
    try:
        yield
    finally:
        _listener.reset(token)
