"""Last-step changes to every line drawn, for terminals without Unicode or without colour."""

from functools import cache

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from unipol_tui.render.ascii import stand_in


@cache
def _ascii(character: str) -> str:
    """As many cells wide as the character itself."""
    return stand_in(character).ljust(cell_len(character))[: cell_len(character)]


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
