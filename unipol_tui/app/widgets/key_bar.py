"""The footer: as many of the screen's keys as there is room for."""

from collections.abc import Sequence

from textual.binding import Binding
from textual.content import Content
from textual.events import Click
from textual.message import Message
from textual.widget import Widget

_SPELLINGS = {"escape": "esc", "question_mark": "?", "plus": "+", "minus": "-", "delete": "del"}
PALETTE_KEY = Binding("ctrl+p", "app.command_palette", "More")


def short_name(binding: Binding) -> str:
    name = binding.key.partition(",")[0]
    return _SPELLINGS.get(name, name.replace("ctrl+", "^"))


class Pressed(Message):
    """A click that stands for an action of the screen's."""

    def __init__(self, action: str) -> None:
        super().__init__()
        self.action = action


class KeyBar(Widget):
    """Textual's footer lets its words run into one another on a narrow terminal."""

    def __init__(self) -> None:
        super().__init__()
        self._keys: Sequence[Binding] = ()

    def show(self, bindings: Sequence[Binding]) -> None:
        self._keys = bindings
        self.refresh()

    def _fitted(self) -> list[tuple[Binding, int]]:
        """The first and the last stay longest: they are Help and the way back."""
        sized = [(b, len(f" {short_name(b)} {b.description}")) for b in (*self._keys, PALETTE_KEY)]
        for drop in (-1, *[-2] * (len(sized) - 3), 0):
            if sum(width for _, width in sized) > self.size.width and sized:
                del sized[drop]
        return sized

    def render(self) -> Content:
        fitted = self._fitted()
        gap = " " * (sum(width + 1 for _, width in fitted) <= self.size.width)
        return Content("").join(
            Content.assemble(" ", (short_name(b), "bold $primary"), f" {b.description}{gap}")
            for b, _ in fitted
        )

    def on_click(self, event: Click) -> None:
        fitted, edge = self._fitted(), 0
        gap = sum(width + 1 for _, width in fitted) <= self.size.width
        for binding, width in fitted:
            if event.x < (edge := edge + width + gap):
                self.post_message(Pressed(binding.action))
                return
