"""Run a program in a pseudo-terminal and read its screen, as a user would see it."""

import os
import select
import signal
import struct
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Self

import pyte

# The tests import this module on Windows too, and then skip those that need it.
if sys.platform != "win32":
    import fcntl
    import pty
    import termios

BIN = Path(sys.executable).parent
RIGHT = "\x1b[C"
LEFT = "\x1b[D"
UP = "\x1b[A"
DOWN = "\x1b[B"


def user_environment(home: Path, **changes: str) -> dict[str, str]:
    """Return the environment of a UTF-8 colour terminal, with its saved state under `home`."""
    return {
        "PATH": f"{BIN}{os.pathsep}{os.defpath}",
        "HOME": str(home),
        "UNIPOL_STATE": str(home / "state"),
        "TERM": "xterm-256color",
        "COLORTERM": "truecolor",
        "LANG": "C.UTF-8",
        "PYTHONPATH": os.environ.get("PYTHONPATH", ""),
    } | changes


def _take_terminal() -> None:
    """Make standard input the process's controlling terminal, with a Ctrl+C that works.

    A shell's background job ignores that key, and would hand that on to the program.
    """
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Terminal:
    """A program that is running in a pseudo-terminal, and the screen that it has drawn.

    With `controlling` false the program gets no SIGHUP when the terminal goes away.
    """

    def __init__(
        self,
        command: Sequence[str],
        environment: Mapping[str, str],
        size: tuple[int, int] = (80, 24),
        *,
        controlling: bool = True,
    ) -> None:
        self.master, slave = pty.openpty()
        self.screen = pyte.Screen(*size)
        self.output = bytearray()
        self._stream = pyte.ByteStream(self.screen)
        self._fed = 0
        self._open = True
        self.resize(*size)
        self.process = subprocess.Popen(
            command,
            stdin=slave,
            stdout=slave,
            stderr=slave,
            env=environment,
            cwd=environment["HOME"],
            start_new_session=True,
            preexec_fn=_take_terminal if controlling else None,
        )
        os.close(slave)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        self.hang_up()

    def hang_up(self) -> None:
        if self._open:
            self._open = False
            os.close(self.master)

    def resize(self, columns: int, rows: int) -> None:
        self.screen.resize(rows, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def send(self, keys: str | bytes) -> None:
        os.write(self.master, keys.encode() if isinstance(keys, str) else keys)

    def read(self, timeout_s: float) -> bytes:
        """Return what the program sends next, or nothing if it is quiet for so long."""
        if not select.select([self.master], [], [], timeout_s)[0]:
            return b""
        try:
            data = os.read(self.master, 1 << 20)
        except OSError:  # the program has gone
            return b""
        self.output += data
        return data

    def settle(self, quiet_s: float = 0.3) -> int:
        """Read until the program is quiet, and return how many bytes it sent."""
        before = len(self.output)
        while self.read(quiet_s):
            pass
        return len(self.output) - before

    @property
    def text(self) -> str:
        # pyte would print the tail of the kitty keyboard sequences, which it does not know.
        fresh = bytes(self.output[self._fed :]).replace(b"\x1b[>25u", b"").replace(b"\x1b[<u", b"")
        self._stream.feed(fresh)
        self._fed = len(self.output)
        return "\n".join(self.screen.display)

    def wait_until(self, happened: Callable[[], bool], timeout_s: float = 30) -> None:
        deadline = time.monotonic() + timeout_s
        while not happened():
            if time.monotonic() > deadline:
                raise TimeoutError(f"The screen shows:\n{self.text}")
            self.read(0.02)

    def wait_for(self, text: str) -> None:
        self.wait_until(lambda: text in self.text)

    def wait_for_exit(self) -> int:
        self.wait_until(lambda: self.process.poll() is not None)
        self.settle(0.05)
        return self.process.returncode
