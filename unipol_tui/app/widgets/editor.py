"""One line of typed text, drawn inside another widget's line.

Textual's Input is a box of its own, which cannot share a scrolling line with a prompt.
"""

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual.events import Key
from textual.strip import Strip

from unipol_tui.app.keys import KEYPAD_DELETE, UNKNOWN, with_character
from unipol_tui.quantities import printable
from unipol_tui.render.sketch import Ink

_LONGEST = 1000


class Editor:
    def __init__(self) -> None:
        self.text = ""
        self.cursor = 0
        self._refused = False

    def set(self, text: str) -> None:
        self.text, self.cursor = text, len(text)
        self._refused = False

    def mark_refused(self) -> None:
        """Keep the text on show to be mended, but let the next thing typed replace it."""
        self._refused = True

    def insert(self, text: str) -> None:
        if self._refused and text:
            self.set("")
        text = printable(text)[: _LONGEST - len(self.text)]
        self.text = self.text[: self.cursor] + text + self.text[self.cursor :]
        self.cursor += len(text)

    def take_key(self, event: Key, default: str = "") -> bool:
        """False if the key is not for editing. "?" is left alone: it opens the help."""
        event = with_character(event)  # on Windows the keys come straight from Textual
        before, after = self.text[: self.cursor], self.text[self.cursor :]
        if event.key in ("tab", "right") and not self.text:
            self.set(default)
        elif event.key == "backspace":
            self.text, self.cursor = before[:-1] + after, len(before[:-1])
        elif event.character == KEYPAD_DELETE and before[-1:].isdigit() and not after:
            self.insert(UNKNOWN)  # there is nothing to delete, so a decimal point was meant
        elif event.key == "delete":
            self.text = before + after[1:]
        elif event.key == "ctrl+u":
            self.text, self.cursor = after, 0
        elif event.key in ("left", "right"):
            step = 1 if event.key == "right" else -1
            self.cursor = min(max(self.cursor + step, 0), len(self.text))
        elif event.key in ("home", "end") and self.text:
            self.cursor = len(self.text) if event.key == "end" else 0
        elif event.is_printable and event.character and event.character != "?":
            self.insert(event.character)
        else:
            return False
        self._refused = False
        return True

    def strip(self, prompt: str, default: str, inks: dict[Ink, Style], width: int) -> Strip:
        """The default shows faintly until something is typed. The cursor is always in view."""
        before = self.text[: self.cursor]
        rest = (self.text[self.cursor :] if self.text else default) or " "
        typed = inks[Ink.BRIGHT]
        if self._refused:
            typed += Style(reverse=True)  # it looks selected, since typing replaces it
        line = Strip(
            [
                Segment(prompt, inks[Ink.PLAIN]),
                Segment(before, typed),
                Segment(rest[0], inks[Ink.PLAIN] + Style(reverse=True)),
                Segment(rest[1:], typed if self.text else inks[Ink.FAINT]),
            ]
        )
        start = max(0, cell_len(prompt + before + rest[0]) - width)
        return line.crop(start, start + width)
