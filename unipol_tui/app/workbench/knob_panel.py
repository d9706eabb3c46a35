"""The list of knobs, with the value being typed in place."""

from rich.segment import Segment
from rich.style import Style
from textual.events import Click, MouseEvent, MouseScrollDown, MouseScrollUp
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from unipol_tui.app.widgets.editor import Editor
from unipol_tui.app.widgets.key_bar import Pressed
from unipol_tui.app.widgets.themes import inks
from unipol_tui.app.workbench.knobs import Bench, Knob
from unipol_tui.render.sketch import Ink


class KnobPanel(Widget):
    """A click chooses a knob, and a second one edits it; the wheel turns the one under it."""

    def __init__(self) -> None:
        super().__init__()
        self.editor = Editor()
        self.typing = False
        self.knobs: list[Knob] = []
        self._cells: list[tuple[str, str, str]] = []
        self.index = self._top = 0

    @property
    def selected(self) -> Knob:
        return self.knobs[self.index]

    def show(self, knobs: list[Knob], bench: Bench, key: str) -> None:
        """With the knob of that `key` selected, or if it has gone, the one now in its place."""
        keys = [knob.key for knob in knobs]
        index_before, cells_before = self.index, self._cells
        self.index = keys.index(key) if key in keys else min(self.index, len(knobs) - 1)
        self.knobs, self._cells = knobs, [knob.cells(bench) for knob in knobs]
        if (self.index, len(self._cells)) != (index_before, len(cells_before)):
            self.refresh()
            return
        # A turn changes a line or two, and painting the rest would hold up the readout.
        for index, cells in enumerate(self._cells):
            if cells != cells_before[index]:
                self._refresh_knob(index)

    def select(self, index: int) -> None:
        self.index = index % len(self.knobs)
        self.refresh()

    def refresh_selected(self) -> None:
        self._refresh_knob(self.index)

    def _refresh_knob(self, index: int) -> None:
        if 0 <= (y := index - self._top) < self.size.height:
            self.refresh(Region(0, y, self.size.width, 1))

    def _point(self, event: MouseEvent, steps: int) -> None:
        event.stop()
        if 0 <= (index := self._top + event.y - self.gutter.top) < len(self.knobs):
            self.post_message(Pressed(f"point({index}, {steps})"))

    def on_click(self, event: Click) -> None:
        self._point(event, 0)

    def on_mouse_scroll_up(self, event: MouseScrollUp) -> None:
        self._point(event, 1)

    def on_mouse_scroll_down(self, event: MouseScrollDown) -> None:
        self._point(event, -1)

    def render_line(self, y: int) -> Strip:
        (width, height), ink, at = self.size, inks(self.app.theme), self.index
        # Scrolled just enough to show the selected knob and its neighbours.
        self._top = max(0, min(max(self._top, at + 2 - height), at - 1, len(self.knobs) - height))
        index = self._top + y
        if index >= len(self.knobs):
            line = Strip([])
        elif index != at and y == height - 1 and index < len(self.knobs) - 1:
            line = Strip([Segment(" ... more below", ink[Ink.FAINT])])
        elif index != at and y == 0 and index:
            line = Strip([Segment(" ... more above", ink[Ink.FAINT])])
        else:
            line = self._knob_line(index, width)
        return line.adjust_cell_length(width).apply_style(self.rich_style)

    def _knob_line(self, index: int, width: int) -> Strip:
        ink, (label, value, unit) = inks(self.app.theme), self._cells[index]
        if index != self.index:
            parts = ((f" {label}", Ink.PLAIN), (value, Ink.BRIGHT), (f" {unit}", Ink.FAINT))
            return Strip([Segment(text, ink[each]) for text, each in parts])
        if self.typing:
            roomy = len(label) + len(self.editor.text) + 2 < width
            return self.editor.strip(f">{label}" if roomy else "> ", "", ink, width)
        return Strip([Segment(f">{label}{value} {unit}".ljust(width), Style(reverse=True))])
