"""What the terminal can show, and an input driver that survives a bad connection."""

import codecs
import os
import select
import sys
from collections.abc import Callable, Mapping
from threading import Event

from textual.driver import Driver
from textual.message import Message

from unipol_tui.app.keys import KeyParser
from unipol_tui.app.textual_private import unix_driver_with

HUNG_UP = 129  # what a shell reports for SIGHUP


def _is_glass_teletype(environment: Mapping[str, str]) -> bool:
    term = environment.get("TERM", "")
    return term.startswith("vt") and term[2:3].isdigit()


def needs_ascii(environment: Mapping[str, str]) -> bool:
    if _is_glass_teletype(environment) or environment.get("TERM") in ("linux", "ansi", "cons25"):
        return True
    if sys.platform == "win32":
        return False
    names = [environment.get(name) for name in ("LC_ALL", "LC_CTYPE", "LANG")]
    if sys.flags.utf8_mode and names[1] == "C.UTF-8":  # Python's own stand-in for the C locale
        names[1] = None
    return "utf8" not in next(filter(None, names), "C").lower().replace("-", "")


def needs_no_colour(environment: Mapping[str, str]) -> bool:
    return bool(environment.get("NO_COLOR")) or _is_glass_teletype(environment)


def sturdy_driver() -> type[Driver] | None:
    """Return our driver, or None on Windows, which keeps Textual's own."""
    if sys.platform == "win32":
        return None
    return unix_driver_with(_read_input)


def _read_input(descriptor: int, closing: Event, send: Callable[[Message], None]) -> None:
    """Send on what is typed. Textual's loop spins at end of input, and dies on a stray byte."""
    parser = KeyParser()
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    while not closing.is_set():
        ready = select.select([descriptor], [], [], 0.1)[0]
        text = decoder.decode(_read(descriptor)) if ready else ""
        for message in parser.feed(text):
            send(message)
        for message in parser.tick():
            send(message)


def _read(descriptor: int) -> bytes:
    """Return the bytes that have come. If the terminal has gone, the process ends here."""
    try:
        data = os.read(descriptor, 4096)
    except BlockingIOError:
        return b""
    except OSError:
        data = b""
    if not data:
        # All that can be kept is kept, and an orderly exit would block writing to the terminal.
        os._exit(HUNG_UP)
    return data
