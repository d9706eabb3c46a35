"""Shows a Sketch that was drawn for its size."""

from rich.segment import Segment
from textual.geometry import Region
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from unipol_tui.app.widgets.themes import inks
from unipol_tui.render.sketch import Ink, Sketch


class SketchView(Widget):
    class Resized(Message):
        """It needs a new sketch."""

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[list[tuple[str, Ink]]] = []

    def on_resize(self) -> None:
        self.post_message(self.Resized())

    def show(self, sketch: Sketch) -> None:
        """Repaints only the rows that differ: over SSH every byte counts."""
        old, self._rows = self._rows, [list(sketch.runs(row)) for row in range(sketch.height)]
        for row in range(max(len(old), len(self._rows))):
            if old[row : row + 1] != self._rows[row : row + 1]:
                self.refresh(Region(0, row, self.size.width, 1))

    def render_line(self, y: int) -> Strip:
        ink, paper = inks(self.app.theme), self.rich_style
        runs = self._rows[y] if y < len(self._rows) else []
        line = Strip([Segment(text, paper + ink[each]) for text, each in runs])
        return line.adjust_cell_length(self.size.width, paper)
