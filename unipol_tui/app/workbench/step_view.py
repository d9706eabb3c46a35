"""What a step shows beside its knobs, and how that is drawn. Each step's `view` fills one in."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from textual.content import Content

from unipol_engine import InputError
from unipol_tui.app.widgets.prose import warning_line
from unipol_tui.app.workbench.at_rest import do_at_rest
from unipol_tui.app.workbench.drawing import Drawing, Drawn
from unipol_tui.app.workbench.pictures import OverviewColumn, Picture, draw_overview, draw_picture
from unipol_tui.render.chart import Chart
from unipol_tui.render.findings import Finding, Paragraph, or_why
from unipol_tui.render.sketch import Sketch
from unipol_tui.results.derived import Derived

FIGURE_STYLE = "bold $primary"


class StepView(NamedTuple):
    """The functions that give a step's headline, advice, notes and pictures.

    `headline` is the step's result, and `advice` the lines under it. `notes` is the page that `e`
    opens. `pictures` are shown one at a time, and `overview` where there is room for them all.
    `first_headline` stands in for a `headline` that is slow, until that is ready. If
    `is_advice_slow`, the picture is drawn before the advice. `work_at_rest` returns any slow work
    that the advice goes without at first. It is done last, and the advice is then drawn again.

    All of them run in a thread, so none may touch a widget. Any may raise InputError.
    """

    headline: Callable[[Derived], Content]
    advice: Callable[[Derived], list[Content]]
    notes: Callable[[Derived], Sequence[Paragraph]]
    pictures: tuple[Picture, ...]
    overview: tuple[OverviewColumn, ...]
    first_headline: Callable[[Derived], Content | None] = lambda _: None
    is_advice_slow: Callable[[Derived], bool] = lambda _: False
    work_at_rest: Callable[[Derived], Callable[[], object] | None] = lambda _: None

    def draw(self, drawing: Drawing) -> Iterator[Drawn]:
        """Yield each part of the drawing as it is made: the quickest and most wanted first."""
        derived = Derived(drawing.design, drawing.lengths)
        step = drawing.step
        with suppress(InputError):  # the headline says why
            first = self.first_headline(derived)
            if first is not None:
                yield Drawn(step, headline=first)
        headline = or_why("No result", derived.lengths, lambda: [self.headline(derived)])
        yield Drawn(step, headline=_joined(headline))
        is_picture_first = self.is_advice_slow(derived)
        if is_picture_first:
            yield Drawn(step, sketch=self._sketch(drawing, derived))
        work = None
        with suppress(InputError):  # the headline says why
            work = self.work_at_rest(derived)
        yield Drawn(step, advice=self._advice_text(derived))
        if not is_picture_first:
            yield Drawn(step, sketch=self._sketch(drawing, derived))
        if work is not None:
            do_at_rest(work)
            yield Drawn(step, advice=self._advice_text(derived))

    def _advice_text(self, derived: Derived) -> Content:
        return _joined(or_why("No advice", derived.lengths, lambda: self.advice(derived)))

    def _sketch(self, drawing: Drawing, derived: Derived) -> Sketch:
        """Return the chosen picture, or the overview."""

        def sketch_of(picture: Picture, width: int, height: int, place: str = "") -> Sketch:
            return draw_picture(
                picture, derived, width, height, ascii_only=drawing.ascii_only, place=place
            )

        width, height = drawing.size
        if drawing.picture is None:
            return draw_overview(self.overview, width, height, sketch_of)
        place = f" v {drawing.picture + 1}/{len(self.pictures)} "
        return sketch_of(self.pictures[drawing.picture], width, height, place)

    def chart_to_zoom(self, picture: int | None, derived: Derived) -> Chart:
        """Return the plot that is on show. For the overview, that is the step's first plot."""
        on_show = self.pictures if picture is None else [self.pictures[picture]]
        for candidate in on_show:
            if candidate.chart:
                return candidate.chart(derived)
        raise InputError("Zoom works on a plot: press v until one is on show.")


def _joined(lines: list[Content | Finding]) -> Content:
    """Return the lines as one text. A finding among them is the reason that there are no others."""
    return Content("\n").join(
        warning_line(line.text) if isinstance(line, Finding) else line for line in lines
    )
