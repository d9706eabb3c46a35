"""Last-step changes to every line drawn, for terminals without Unicode or without colour."""

import unicodedata
from functools import cache

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from unipol_tui.pictures.sketch import BLANK_BRAILLE

_STAND_INS = {
    "-": "─╌╴╶▔▁—–",
    "=": "━═",
    "|": "│┃║┤├▏▕▎▊▌▐┊",
    "X": "╳",
    "m": "∩",
    "@": "●",
    ">": "▶▸❯🔎",
    ".": "·…",
    "#": "█▀▄▂▃▅▆▇",
}


@cache
def _ascii(character: str) -> str:
    """As many cells wide as the character itself."""
    code = ord(character)
    if code < 128:
        return character
    if 0 <= (dots := code - BLANK_BRAILLE) < 256:
        high, low = dots & 0x1B, dots & 0xE4
        stand_in = ":" if high and low else "'" if high else "." if low else " "
    else:
        bare = unicodedata.normalize("NFD", character)[0]
        other = "+" if 0x2500 <= code < 0x2580 else bare if bare.isascii() else "?"
        stand_in = next((s for s, group in _STAND_INS.items() if character in group), other)
    return stand_in.ljust(cell_len(character))[: cell_len(character)]


class AsciiOnly(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            each if each.text.isascii() else each._replace(text="".join(map(_ascii, each.text)))
            for each in segments
        ]


class Colourless(LineFilter):
    """Textual's own NO_COLOR filter still sends shades of grey."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [each._replace(style=each.style and each.style.without_color) for each in segments]
