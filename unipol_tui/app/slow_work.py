"""The one way that the app runs slow work: in a thread, with progress, and open to cancelling."""

import asyncio
import threading
import time
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from textual.app import App
from textual.content import Content
from textual.worker import WorkerCancelled, WorkerFailed

from unipol_engine import InputError
from unipol_tui.progress import listening
from unipol_tui.quantities import printable

Value = TypeVar("Value")
# A key that comes sooner than this was typed ahead, for the screen that the work leads to.
_REACTION_S = 0.25
# Work that ends sooner than this shows no bar. After that, the bar is redrawn this often.
_BAR_INTERVAL_S = 0.15
_BAR_WIDTH = 20
_LONGEST_FAULT = 200


def progress_bar(doing: str, share: float) -> Content:
    """Return a bar that is filled to `share`, from 0 to 1, with what is being done beside it."""
    bar = ("#" * round(share * _BAR_WIDTH)).ljust(_BAR_WIDTH, ".")
    return Content(f"[{bar}] {doing}")


class Abandoned(BaseException):
    """Ends the thread of cancelled work. It is no Exception, so the work cannot swallow it."""


class _WorkUnderWay:
    """One piece of work. Either it is cancelled or it makes its changes, and never both."""

    def __init__(self) -> None:
        self.share = 0.0
        self._is_cancelled = False
        self._is_changing = False
        self._deciding = threading.Lock()

    def hear_progress(self, share: float) -> None:
        """Note the share that is done, or end the thread if the work is cancelled."""
        if self._is_cancelled:
            raise Abandoned
        self.share = share

    def hear_changes(self) -> None:
        """Note that the work is about to change something, and so is past cancelling."""
        with self._deciding:
            if self._is_cancelled:
                raise Abandoned
            self._is_changing = True

    def cancel(self) -> bool:
        """Cancel the work, and return True; or False if it has begun its changes."""
        with self._deciding:
            self._is_cancelled = not self._is_changing
        return self._is_cancelled


class SlowWork:
    """Runs all that the app does in a thread.

    A key's work goes through `run`, one piece at a time, while later keys wait in the app's queue.
    A drawing, for which no key waits, has its own thread and calls `guarded` there.
    `faults` are the unexpected errors that have been shown.
    """

    def __init__(self, app: App[Any]) -> None:
        self._app = app
        self._cancel: Callable[[], bool] | None = None
        self._started_s = 0.0
        # From the arrival of Ctrl+C until its turn in the queue, no more work may start.
        self.is_interrupted = False
        self.faults: list[Exception] = []

    def guarded(
        self,
        work: Callable[[], Value],
        on_progress: Callable[[float], None],
        on_changes: Callable[[], None] = lambda: None,
    ) -> Value:
        """Return what `work` gives, in this thread. Whatever goes wrong is an InputError."""
        try:
            with listening(on_progress, on_changes):
                return work()
        except Abandoned:
            raise _cancelled() from None
        except InputError:
            raise
        except Exception as error:
            self.faults.append(error)
            raise InputError(_fault_text(error)) from error

    async def run(self, work: Callable[[], Value], show_share: Callable[[float], None]) -> Value:
        """Return what `work` gives, having run it in a thread. Cancelling it is a refusal.

        `show_share` is called now and then on the app's thread, and never after the return.
        Cancelling does not wait for the thread, which ends at its next call to `progress`.
        """
        if self.is_interrupted:
            raise _cancelled()
        run = _WorkUnderWay()
        guarded = partial(self.guarded, work, run.hear_progress, run.hear_changes)
        worker = self._app.run_worker(
            guarded, "slow work", "slow", "slow work", exit_on_error=False, thread=True
        )

        def cancel() -> bool:
            if not run.cancel():
                return False
            worker.cancel()
            return True

        async def keep_showing() -> None:
            while True:
                await asyncio.sleep(_BAR_INTERVAL_S)
                show_share(run.share)

        self._cancel = cancel
        self._started_s = time.monotonic()
        showing = asyncio.create_task(keep_showing())
        try:
            return await worker.wait()
        except WorkerCancelled:
            run.cancel()  # the app may be closing
            raise _cancelled() from None
        except WorkerFailed as failure:
            raise failure.error from None
        finally:
            showing.cancel()
            self._cancel = None

    @property
    def has_been_seen(self) -> bool:
        """Whether work has run for so long that a key which comes now is an answer to it."""
        return self._cancel is not None and time.monotonic() - self._started_s > _REACTION_S

    def cancel(self) -> bool:
        """Cancel the work under way. Return False if there is none, or if it is too late."""
        return self._cancel is not None and self._cancel()


def _cancelled() -> InputError:
    return InputError("Cancelled. Nothing has changed.")


def _fault_text(error: Exception) -> str:
    """Return what to say of an error that nobody foresaw, with enough to report it by."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    cause = printable(f"{type(error).__name__}: {error}")[:_LONGEST_FAULT]
    return (
        "That failed, through a fault in this program. Your design is still open. Please report "
        f"it: {cause} ({Path(place.filename).name}, line {place.lineno})."
    )
