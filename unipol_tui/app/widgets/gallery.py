"""The workbench's pictures: all at once where there is room, otherwise one at a time."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from textual.app import ComposeResult
from textual.containers import Container

from unipol_tui.app.widgets.chart_view import ChartView
from unipol_tui.app.widgets.sketch_view import SketchView
from unipol_tui.design.derived import Derived
from unipol_tui.pictures import charts
from unipol_tui.pictures.chart import Chart
from unipol_tui.pictures.schematic import draw_schematic
from unipol_tui.pictures.sketch import Sketch
from unipol_tui.pictures.smith import draw_smith
from unipol_tui.pictures.tower import draw_tower


class Picture(NamedTuple):
    name: str
    title: str
    chart: Callable[[Derived], Chart] | None = None
    sketch: Callable[[Derived, int, int], Sketch] | None = None
    in_overview: bool = True


PICTURES = (
    Picture("tower", "Tower and section", sketch=draw_tower),
    Picture("frequency", "Ohms by kHz", chart=charts.frequency_chart),
    Picture("stub", "Ohms by stub, ft from the top", chart=charts.stub_chart),
    Picture("vswr", "VSWR by kHz", chart=charts.channel_chart),
    Picture("smith", "Smith chart", sketch=draw_smith),
    Picture(
        "centre",
        "Smith chart, centre magnified",
        sketch=partial(draw_smith, magnified=True),
        in_overview=False,
    ),
    Picture("network", "Network", sketch=draw_schematic),
)


class Gallery(Container):
    def __init__(self, *, ascii_only: bool) -> None:
        super().__init__()
        self._views = [
            ChartView(ascii_only=ascii_only, id=p.name) if p.chart else SketchView(id=p.name)
            for p in PICTURES
        ]
        self._roomy = False
        self._chosen: int | None = None

    def compose(self) -> ComposeResult:
        yield from self._views

    @property
    def single(self) -> Picture | None:
        """The one picture on show, or None for the overview."""
        if self._chosen is None and self._roomy:
            return None
        return PICTURES[self._chosen or 0]

    def fit(self, *, roomy: bool) -> None:
        self._roomy = roomy
        self._arrange()

    def turn(self, pictures: int) -> None:
        stops = [*([None] if self._roomy else []), *range(len(PICTURES))]
        here = stops.index(self._chosen) if self._chosen in stops else 0
        self._chosen = stops[(here + pictures) % len(stops)]
        self._arrange()

    def choose(self, name: str) -> None:
        """Bring a picture on show, if it is not."""
        if self.single:
            self._chosen = [picture.name for picture in PICTURES].index(name)
            self._arrange()

    def _arrange(self) -> None:
        single = self.single
        self.set_class(single is None, "overview")
        for number, (picture, view) in enumerate(zip(PICTURES, self._views, strict=True), 1):
            view.display = picture is single if single else picture.in_overview
            view.border_title = f" {picture.title} " + (
                f"({number}/{len(PICTURES)}) " if single else ""
            )

    def show(self, derived: Derived) -> None:
        for picture, view in zip(PICTURES, self._views, strict=True):
            if not view.display:
                continue
            if picture.chart and isinstance(view, ChartView):
                view.show(partial(picture.chart, derived))
            elif picture.sketch and isinstance(view, SketchView):
                view.show(partial(picture.sketch, derived))
