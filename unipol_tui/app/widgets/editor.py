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
    """The text that is being typed, and the cursor's place in it."""

    def __init__(self) -> None:
        self.text = ""
        self.cursor = 0
        self._refused = False

    def set(self, text: str) -> None:
        """Replace the text, and put the cursor at its end."""
        self.text = text
        self.cursor = len(text)
        self._refused = False

    def mark_refused(self) -> None:
        """Keep the text on show to be mended, but let the next thing typed replace it."""
        self._refused = True

    def insert(self, text: str) -> None:
        """Type text at the cursor, or in place of a line that was refused."""
        if self._refused and text:
            self.set("")
        text = printable(text)[: _LONGEST - len(self.text)]
        self.text = self.text[: self.cursor] + text + self.text[self.cursor :]
        self.cursor += len(text)

    def take_key(self, event: Key, default: str = "") -> bool:
        """Edit by one key, and return whether it was a key for editing.

        Tab or Right on an empty line takes the `default`. "?" is left alone, for the help.
        """
        event = with_character(event)  # on Windows the keys come straight from Textual
        before = self.text[: self.cursor]
        after = self.text[self.cursor :]
        if event.key in ("tab", "right") and not self.text:
            self.set(default)
        elif event.key == "backspace":
            self.text = before[:-1] + after
            self.cursor = len(before[:-1])
        elif event.character == KEYPAD_DELETE and before[-1:].isdigit() and not after:
            self.insert(UNKNOWN)  # there is nothing to delete, so a decimal point was meant
        elif event.key == "delete":
            self.text = before + after[1:]
        elif event.key == "ctrl+u":
            self.text = after
            self.cursor = 0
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
        """Return the prompt and the text as one line, scrolled to keep the cursor in view.

        The default shows faintly until something is typed.
        """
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
