"""The list of knobs, with the value being typed in place."""

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from unipol_tui.app.widgets.editor import Editor
from unipol_tui.app.widgets.themes import inks
from unipol_tui.design.document import Design
from unipol_tui.design.knobs import NETWORK_KNOBS, TOWER_KNOBS, Knob, knobs_for
from unipol_tui.pictures.sketch import Ink

_LABEL_WIDTH = 12
_VALUE_WIDTH = 8


class KnobPanel(Widget):
    def __init__(self, design: Design) -> None:
        super().__init__()
        self.editor = Editor()
        self.typing = False
        self.selected = next(knob for knob in TOWER_KNOBS if knob.field == "stub_ft")
        self._top = 0
        self.show(design)

    def show(self, design: Design) -> None:
        self._design = design
        knobs = knobs_for(design)
        if self.selected not in knobs:
            self.selected = next(knob for knob in NETWORK_KNOBS if knob.field == "mode")
        count = len(TOWER_KNOBS)
        self._rows: list[Knob | str] = ["Tower", *knobs[:count], "Network", *knobs[count:]]
        self.refresh()

    def move(self, rows: int) -> None:
        knobs = knobs_for(self._design)
        self.selected = knobs[(knobs.index(self.selected) + rows) % len(knobs)]
        self.refresh()

    def refresh_selected(self) -> None:
        self.refresh(Region(0, self._rows.index(self.selected) - self._top, self.size.width, 1))

    def render_line(self, y: int) -> Strip:
        (width, height), ink = self.size, inks(self.app.theme)
        # Scrolled just enough to show the selected knob and its neighbours.
        at = self._rows.index(self.selected)
        self._top = max(0, min(max(self._top, at + 2 - height), at - 1, len(self._rows) - height))
        index = self._top + y
        row = self._rows[index] if index < len(self._rows) else None
        if y == height - 1 and index < len(self._rows) - 1 and index != at:
            line = Strip([Segment(" ... more below", ink[Ink.FAINT])])
        elif isinstance(row, Knob):
            line = self._knob_line(row, width)
        elif row:
            rule = ink[Ink.FAINT]
            title = Segment(f" {row} ", ink[Ink.BRIGHT])
            line = Strip([Segment("─", rule), title, Segment("─" * width, rule)])
        else:
            line = Strip([])
        return line.adjust_cell_length(width).apply_style(self.rich_style)

    def _knob_line(self, knob: Knob, width: int) -> Strip:
        ink, selected = inks(self.app.theme), knob is self.selected
        label = f"{'>' if selected else ' '}{knob.label:<{_LABEL_WIDTH}}"
        if selected and self.typing:
            return self.editor.strip(label, "", ink, width)
        value, unit = f"{knob.text(self._design):>{_VALUE_WIDTH}}", f" {knob.unit}"
        if selected:
            return Strip([Segment(f"{label}{value}{unit}".ljust(width), Style(reverse=True))])
        parts = ((label, Ink.PLAIN), (value, Ink.BRIGHT), (unit, Ink.FAINT))
        return Strip([Segment(text, ink[each]) for text, each in parts])
