"""Locks that let one running copy at a time change a file."""

import os
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from filelock import BaseFileLock


class LockHeldError(Exception):
    """Another running copy holds the lock."""


def _release(lock: "BaseFileLock") -> None:
    with suppress(OSError):
        lock.release()


@contextmanager
def holding(lock_path: Path, *, wait: bool = False) -> Iterator[None]:
    """Hold a lock, and remove its file afterwards. Unless we `wait`, a held lock raises.

    The system frees the lock of a copy that is killed. Some disks have no locks, and then nothing
    is held: so a writer must also check that its file is still as it last saw it.
    """
    from filelock import FileLock, Timeout  # slow to load, and the first frame locks nothing

    with ExitStack() as held:
        try:
            # Its warning that it has fallen back to a simpler lock would be printed over the app.
            with warnings.catch_warnings(action="ignore"):
                lock = FileLock(lock_path, timeout=-1 if wait else 0, thread_local=False)
                lock.acquire()
            held.callback(_release, lock)
        except Timeout:
            raise LockHeldError from None
        except (OSError, NotImplementedError):
            pass
        try:
            yield
        finally:
            # Before the release, or it might be the next holder's by then. Windows refuses this,
            # and there the release itself removes the file.
            with suppress(OSError):
                os.unlink(lock_path)
