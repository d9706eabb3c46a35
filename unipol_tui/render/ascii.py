"""Stand-ins for what is drawn in Unicode."""

import unicodedata
from functools import cache

from unipol_tui.render.sketch import BLANK_BRAILLE

_STAND_INS = {
    "-": "─╌╴╶▔▁—–",
    "=": "━═",
    "|": "│┃║┤├▏▕▎▊▌▐┊",
    "X": "╳",
    "/": "╱",
    "\\": "╲",
    "m": "∩",
    "@": "●",
    ">": "▶▸❯🔎",
    ".": "·…",
    "#": "█▀▄▂▃▅▆▇",
}


@cache
def stand_in(character: str) -> str:
    code = ord(character)
    if code < 128:
        return character
    if 0 <= (dots := code - BLANK_BRAILLE) < 256:
        high, low = dots & 0x1B, dots & 0xE4
        return ":" if high and low else "'" if high else "." if low else " "
    bare = unicodedata.normalize("NFD", character)[0]
    other = "+" if 0x2500 <= code < 0x2580 else bare if bare.isascii() else "?"
    return next((s for s, group in _STAND_INS.items() if character in group), other)


def to_ascii(text: str) -> str:
    return "".join(map(stand_in, text))
