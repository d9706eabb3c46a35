"""The scrolling printout, with the prompt and the cursor on its last line."""

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from unipol_tui.app.widgets.editor import Editor
from unipol_tui.app.widgets.themes import THEMES, inks
from unipol_tui.render.sketch import Ink
from unipol_tui.replica.printout import Printout

_COLUMNS = 79
_MARGIN = 4
_LINES_PER_BAND = 3
_MOST_PINNED = 3


class PrintoutView(ScrollView, can_focus=False):
    """Draws only the lines in view, so the length of the printout does not matter."""

    def __init__(self) -> None:
        super().__init__()
        self.editor = Editor()
        self._printout = Printout()
        self._count = 0
        self._prompt = ""
        self._default = ""
        self._following = True

    def show(
        self, printout: Printout, prompt: str, default: str = "", count: int | None = None
    ) -> None:
        """The first `count` lines, or all of them, and then the prompt."""
        self._printout, self._prompt, self._default = printout, prompt, default
        self._count = len(printout) if count is None else count
        self.virtual_size = Size(_COLUMNS, self._count + 1)
        self.refresh()
        self._follow()

    def show_typing(self, prompt: str | None = None) -> None:
        """Repaint one line only: over SSH every byte counts."""
        self._prompt = self._prompt if prompt is None else prompt
        if not self._following:
            self._follow()
        self.refresh(Region(0, self._count - self.scroll_offset.y, self.size.width, 1))

    def _follow(self) -> None:
        self._following = True
        self.scroll_to(0, self.max_scroll_y, animate=False, force=True)

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        self._following = new_value >= self.max_scroll_y

    def on_resize(self) -> None:
        if self._following:
            self._follow()

    def _pinned(self) -> list[int | None]:
        """Lines to hold over the top of a table that has scrolled up, and None for their rule."""
        top = self.scroll_offset.y
        table = self._printout.table_at(top)
        if table is None or table.pinned[0] >= top:
            return []
        held: list[int | None] = []
        for line in table.pinned:
            if line <= top + len(held):  # gone, or under the rule
                held.append(line)
        held.append(None)
        rows_in_view = min(table.stop, self._count) - top - len(held)
        return held if rows_in_view > 0 and self.size.height > 2 * _MOST_PINNED else []

    def scroll_page(self, pages: int) -> None:
        """Short of a whole page, so that no row is only ever behind a heading."""
        lines = max(1, self.size.height - _MOST_PINNED)
        self.scroll_relative(y=pages * lines, animate=False)

    def render_line(self, y: int) -> Strip:
        pinned, width = self._pinned(), self.size.width
        held = pinned[y] if y < len(pinned) else y + self.scroll_offset.y
        index = y + self.scroll_offset.y if held is None else held
        ink, paper = inks(self.app.theme), self.rich_style
        fanfold = self.app.theme == "fanfold"
        margin = _MARGIN if width >= _COLUMNS + 2 * _MARGIN else 0
        room = width - 2 * margin
        if held is None:
            line = Strip(
                [Segment("  ... PgUp for the rows above".ljust(room)[:room], ink[Ink.FAINT])]
            )
        elif index < self._count:
            prompt, mark, answer = self._printout[index].partition(" ? ")
            line = Strip([Segment(prompt + mark, ink[Ink.PLAIN]), Segment(answer, ink[Ink.BRIGHT])])
            line = line.crop(self.scroll_offset.x, self.scroll_offset.x + room)
        elif index == self._count:
            line = self.editor.strip(self._prompt, self._default, ink, room)
        else:
            line = Strip([])
        banded = fanfold and index // _LINES_PER_BAND % 2
        band = Style(bgcolor=THEMES["fanfold"].variables["band"]) if banded else None
        line = line.extend_cell_length(room).apply_style(paper + band)
        if not margin:
            return line
        hole = "o" if index % _LINES_PER_BAND == 1 else " "
        left, right = (f" {hole}┊ ", f" ┊{hole} ") if fanfold else ("    ", "    ")
        edge = paper + ink[Ink.FAINT]
        return Strip([Segment(left, edge), *line, Segment(right, edge)])
