"""ASCII stand-ins for what is drawn in Unicode, for plain terminals and text reports."""

import unicodedata
from functools import cache

from unipol_tui.render.sketch import BLANK_BRAILLE, BRAILLE_PATTERNS

# Each ASCII character, and the characters that it stands for.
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
_BOX_DRAWING_CODES = range(0x2500, 0x2580)
# The bits of the four upper and the four lower dots of a braille cell.
_UPPER_DOTS = 0x1B
_LOWER_DOTS = 0xE4


def _braille_stand_in(dots: int) -> str:
    """Return the mark that shows which halves of a braille cell have dots in them."""
    has_upper = dots & _UPPER_DOTS
    has_lower = dots & _LOWER_DOTS
    if has_upper and has_lower:
        return ":"
    if has_upper:
        return "'"
    if has_lower:
        return "."
    return " "


@cache
def stand_in(character: str) -> str:
    """Return the ASCII character that looks most like this one, or "?" if there is none."""
    if character.isascii():
        return character
    dots = ord(character) - BLANK_BRAILLE
    if 0 <= dots < BRAILLE_PATTERNS:
        return _braille_stand_in(dots)
    for plain, group in _STAND_INS.items():
        if character in group:
            return plain
    if ord(character) in _BOX_DRAWING_CODES:
        return "+"
    without_accent = unicodedata.normalize("NFD", character)[0]
    return without_accent if without_accent.isascii() else "?"


def to_ascii(text: str) -> str:
    """Return the text with each character replaced by its stand-in."""
    return "".join(map(stand_in, text))
