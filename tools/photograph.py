"""Paint a terminal's screen as a picture. Needs the DejaVu fonts."""

import pyte
from PIL import Image, ImageDraw, ImageFont

from unipol_tui.render.sketch import BLANK_BRAILLE

_CELL_WIDTH = 10
_CELL_HEIGHT = 20
_BRAILLE_DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))


def _colour(name: str, default: str) -> str:
    if name == "default":
        return default
    is_hex = all(digit in "0123456789abcdef" for digit in name)
    if is_hex:
        return f"#{name}"
    return name.removeprefix("bright").replace("brown", "gold")


def photograph(screen: pyte.Screen) -> Image.Image:
    """Return a picture of the screen."""
    fonts = [ImageFont.truetype(f"DejaVuSansMono{weight}.ttf", 16.6) for weight in ("", "-Bold")]
    image = Image.new("RGB", (screen.columns * _CELL_WIDTH, screen.lines * _CELL_HEIGHT))
    draw = ImageDraw.Draw(image)
    for row in range(screen.lines):
        for column in range(screen.columns):
            cell = screen.buffer[row][column]
            foreground = _colour(cell.fg, "#cccccc")
            background = _colour(cell.bg, "black")
            ink = background if cell.reverse else foreground
            paper = foreground if cell.reverse else background
            x = column * _CELL_WIDTH
            y = row * _CELL_HEIGHT
            draw.rectangle((x, y, x + _CELL_WIDTH - 1, y + _CELL_HEIGHT - 1), paper)
            if cell.underscore:
                draw.line((x, y + _CELL_HEIGHT - 2, x + _CELL_WIDTH, y + _CELL_HEIGHT - 2), ink)
            bits = ord(cell.data[:1] or " ") - BLANK_BRAILLE
            if not 0 <= bits < 256:
                draw.text((x, y), cell.data, ink, fonts[cell.bold])
                continue
            for bit, (across, down) in enumerate(_BRAILLE_DOTS):  # the font has no braille
                if bits >> bit & 1:
                    left = x + 1 + 5 * across
                    top = y + 1 + 5 * down
                    draw.ellipse((left, top, left + 2, top + 2), ink)
    return image
