"""The end of a kiosk session whose guest has gone quiet, or has stopped reading."""

import os
import threading
import time

_STANDARD_ERROR = 2
_LONGEST_FAREWELL_S = 0.5


class IdleWatch:
    """A timer that prints a farewell and ends the process, unless it is restarted in time.

    It runs in a thread of its own, since any other may be stuck writing to the guest. With no
    `idle_seconds` it does nothing.
    """

    def __init__(self, idle_seconds: float | None, farewell: str = "") -> None:
        self._farewell = farewell.encode()
        self.restart()
        if idle_seconds:
            threading.Thread(target=self._watch, args=(idle_seconds,), daemon=True).start()

    def restart(self) -> None:
        """Count the idle time from now."""
        self._last_active_s = time.monotonic()

    def _watch(self, idle_seconds: float) -> None:
        while True:
            left_s = self._last_active_s + idle_seconds - time.monotonic()
            if left_s <= 0:
                break
            time.sleep(left_s)
        # The farewell may be stuck too, so yet another thread writes it.
        writer = threading.Thread(
            target=os.write, args=(_STANDARD_ERROR, self._farewell), daemon=True
        )
        writer.start()
        writer.join(_LONGEST_FAREWELL_S)
        os._exit(0)
