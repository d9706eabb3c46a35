"""The end of a kiosk session whose guest has gone quiet, or has stopped reading."""

import os
import threading
import time


class IdleWatch:
    """A thread of its own ends the process: any other may be stuck writing to the guest."""

    def __init__(self, idle_seconds: float | None, farewell: str = "") -> None:
        self._farewell = farewell.encode()
        self.restart()
        if idle_seconds:
            threading.Thread(target=self._watch, args=(idle_seconds,), daemon=True).start()

    def restart(self) -> None:
        self._last_active_s = time.monotonic()

    def _watch(self, idle_seconds: float) -> None:
        while (left_s := self._last_active_s + idle_seconds - time.monotonic()) > 0:
            time.sleep(left_s)
        writer = threading.Thread(target=os.write, args=(2, self._farewell), daemon=True)
        writer.start()
        writer.join(0.5)
        os._exit(0)
