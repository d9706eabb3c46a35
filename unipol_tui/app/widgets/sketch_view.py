"""Widgets that draw themselves to fit the room they are given."""

import textwrap
from collections.abc import Callable

from rich.segment import Segment
from textual.strip import Strip
from textual.widget import Widget

from unipol_engine import InputError
from unipol_tui.app.widgets.themes import inks
from unipol_tui.pictures.sketch import Ink, Sketch


class SketchView(Widget):
    def __init__(self, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._draw: Callable[[int, int], Sketch] = Sketch
        self._sketch: Sketch | None = None

    def show(self, draw: Callable[[int, int], Sketch]) -> None:
        """`draw` takes the width and height. If it raises InputError, that is shown."""
        self._draw, self._sketch = draw, None
        self.refresh()

    def _fitted(self) -> Sketch:
        width, height = self.size
        if self._sketch is None or (self._sketch.width, self._sketch.height) != (width, height):
            try:
                self._sketch = self._draw(width, height)
            except InputError as error:
                self._sketch = Sketch(width, height)
                for row, line in enumerate(textwrap.wrap(str(error), max(8, width - 2)), 1):
                    self._sketch.write(1, row, line, Ink.WARNING)
        return self._sketch

    def render_line(self, y: int) -> Strip:
        sketch, ink, paper = self._fitted(), inks(self.app.theme), self.rich_style
        if y >= sketch.height:
            return Strip.blank(sketch.width, paper)
        return Strip(
            [Segment(text, paper + ink[each]) for text, each in sketch.runs(y)], sketch.width
        )
