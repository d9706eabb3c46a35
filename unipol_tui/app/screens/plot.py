"""One plot, as large as the terminal, with zoom and pan."""

from textual.app import ComposeResult

from unipol_tui.app.screens.base import BACK_KEY, HELP_KEY, KeyScreen, key, quiet_key
from unipol_tui.app.widgets.chart_view import ChartView
from unipol_tui.design.notes import Note
from unipol_tui.pictures.chart import Chart

PLOT_HELP = Note(
    "Plots",
    "The key above a plot names its lines and marks. Where a resonance would flatten the rest, "
    "the ohms axis is logarithmic away from zero: read its labels.",
)


class PlotScreen(KeyScreen):
    BINDINGS = [
        HELP_KEY,
        key("plus,equals_sign", "view('zoom_in')", "Zoom in", "Zoom in"),
        key("minus", "view('zoom_out')", "Zoom out", "Zoom out"),
        key("r", "view('reset_scales')", "Reset", "Show the whole plot"),
        BACK_KEY,
        *(
            quiet_key(way, f"view('pan_{way}')", f"Pan {way}")
            for way in ("left", "right", "up", "down")
        ),
    ]

    def __init__(self, chart: Chart, status: str) -> None:
        super().__init__()
        self._chart = chart
        self.title_bar.show(chart.title, status)

    def body(self) -> ComposeResult:
        yield ChartView(ascii_only=self.unipol_app.ascii_only)

    def on_mount(self) -> None:
        self.query_one(ChartView).show(lambda: self._chart)
        self.say("The arrow keys pan.")

    def help_notes(self) -> list[Note]:
        return [PLOT_HELP]

    def action_view(self, change: str) -> None:
        getattr(self.query_one(ChartView), f"action_{change}")()
