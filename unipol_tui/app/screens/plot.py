"""One plot, as large as the terminal, with zoom and pan."""

from textual.app import ComposeResult
from textual.events import MouseScrollDown, MouseScrollUp

from unipol_tui.app.screens.base import BACK_KEY, HELP_KEY, KeyScreen, key, quiet_key
from unipol_tui.app.widgets.sketch_view import PLOT_HELP, SketchView
from unipol_tui.render.character_plot import View, draw_chart
from unipol_tui.render.chart import Chart
from unipol_tui.render.findings import Note

# How far each arrow key pans: to the right, and up.
_WAYS = {"left": (-1, 0), "right": (1, 0), "up": (0, 1), "down": (0, -1)}


class PlotScreen(KeyScreen[None]):
    """One chart, with `status` at the right of the title bar."""

    BINDINGS = [
        HELP_KEY,
        key("plus,equals_sign", "zoom(1)", "Zoom in", "Zoom in"),
        key("minus", "zoom(-1)", "Zoom out", "Zoom out"),
        key("r", "reset", "Reset", "Show the whole plot"),
        BACK_KEY,
        *(quiet_key(way, f"pan{steps}", f"Pan {way}") for way, steps in _WAYS.items()),
    ]

    def __init__(self, chart: Chart, status: str) -> None:
        super().__init__()
        self._chart = chart
        self._view = View()
        self._canvas = SketchView()
        self.title_bar.show(chart.title, status)

    def body(self) -> ComposeResult:
        yield self._canvas

    def on_mount(self) -> None:
        self.say("The arrow keys pan.")

    def help_notes(self) -> list[Note]:
        return [PLOT_HELP]

    def _show(self, view: View) -> None:
        self._view = view
        width, height = self._canvas.size
        sketch = draw_chart(self._chart, width, height, view, ascii_only=self.desk.ascii_only)
        self._canvas.show(sketch)

    def on_sketch_view_resized(self) -> None:
        self._show(self._view)

    def on_mouse_scroll_up(self, _: MouseScrollUp) -> None:
        self.act("zoom(1)")

    def on_mouse_scroll_down(self, _: MouseScrollDown) -> None:
        self.act("zoom(-1)")

    def action_zoom(self, steps: int) -> None:
        self._show(self._view.zoomed(steps))

    def action_pan(self, right: int, up: int) -> None:
        self._show(self._view.panned(right, up))

    def action_reset(self) -> None:
        self._show(View())
