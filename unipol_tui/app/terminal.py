"""What the terminal can show, filters for what it cannot, and a driver for a bad connection."""

import codecs
import os
import select
import sys
from collections.abc import Callable, Mapping
from functools import cache
from threading import Event

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.driver import Driver
from textual.filter import LineFilter
from textual.message import Message

from unipol_tui.app.keys import KeyParser
from unipol_tui.app.textual_private import unix_driver_with
from unipol_tui.render.ascii import stand_in

HUNG_UP = 129  # what a shell reports for SIGHUP


def _is_glass_teletype(environment: Mapping[str, str]) -> bool:
    """Return whether the terminal is a VT100 or one of its family."""
    term = environment.get("TERM", "")
    return term.startswith("vt") and term[2:3].isdigit()


def needs_ascii(environment: Mapping[str, str]) -> bool:
    """Return whether the terminal or its locale cannot show Unicode."""
    if _is_glass_teletype(environment) or environment.get("TERM") in ("linux", "ansi", "cons25"):
        return True
    if sys.platform == "win32":
        return False
    ctype = environment.get("LC_CTYPE")
    if sys.flags.utf8_mode and ctype == "C.UTF-8":  # Python's own stand-in for the C locale
        ctype = None
    locale = environment.get("LC_ALL") or ctype or environment.get("LANG") or "C"
    return "utf8" not in locale.lower().replace("-", "")


def needs_no_colour(environment: Mapping[str, str]) -> bool:
    """Return whether the user wants no colour, or the terminal has none."""
    return bool(environment.get("NO_COLOR")) or _is_glass_teletype(environment)


@cache
def _ascii(character: str) -> str:
    """Return a character's stand-in in ASCII, as many cells wide as the character itself."""
    cells = cell_len(character)
    return stand_in(character).ljust(cells)[:cells]


class AsciiOnly(LineFilter):
    """Turns every line that is drawn into ASCII."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            each if each.text.isascii() else each._replace(text="".join(map(_ascii, each.text)))
            for each in segments
        ]


class Colourless(LineFilter):
    """Takes all colour out of every line. Textual's own NO_COLOR filter still sends greys."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [each._replace(style=each.style and each.style.without_color) for each in segments]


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
