"""The drawing of a step, which is done in a thread."""

from collections.abc import Iterator
from contextlib import suppress

from textual.content import Content

from unipol_engine import InputError
from unipol_tui.app.widgets.prose import WARNING_STYLE
from unipol_tui.app.workbench.detune import view as detune_view
from unipol_tui.app.workbench.gallery import Picture, draw_overview, draw_picture
from unipol_tui.app.workbench.match import view as match_view
from unipol_tui.app.workbench.step_view import StepView
from unipol_tui.app.workbench.steps import Drawing, Drawn, Step
from unipol_tui.app.workbench.tower import view as tower_view
from unipol_tui.app.workbench.tune import view as tune_view
from unipol_tui.render.chart import Chart
from unipol_tui.render.findings import Finding, or_why
from unipol_tui.render.sketch import Sketch
from unipol_tui.results.derived import Derived

VIEWS: dict[Step, StepView] = {
    "Tower": tower_view.VIEW,
    "Tune": tune_view.VIEW,
    "Match": match_view.VIEW,
    "Neighbour": detune_view.NEIGHBOUR_VIEW,
    "Detune": detune_view.VIEW,
}


def _joined(lines: list[Content | Finding]) -> Content:
    """A finding among the lines is the reason that there are no others."""
    return Content("\n").join(
        Content.styled(f"! {line.text}", WARNING_STYLE) if isinstance(line, Finding) else line
        for line in lines
    )


def _sketch(drawing: Drawing, view: StepView, derived: Derived) -> Sketch:
    def sketch_of(picture: Picture, width: int, height: int, place: str = "") -> Sketch:
        return draw_picture(
            picture, derived, width, height, ascii_only=drawing.ascii_only, place=place
        )

    if drawing.picture is None:
        return draw_overview(view.overview, *drawing.size, sketch_of)
    place = f" v {drawing.picture + 1}/{len(view.pictures)} "
    return sketch_of(view.pictures[drawing.picture], *drawing.size, place)


def draw(drawing: Drawing) -> Iterator[Drawn]:
    """Each part of the drawing as it is made: the quickest and most wanted first."""
    derived = Derived(drawing.design, drawing.lengths)
    step, view = drawing.step, VIEWS[drawing.step]
    with suppress(InputError):  # the headline says why
        first = view.first_headline(derived)
        if first is not None:
            yield Drawn(step, headline=first)
    headline = or_why("No result", derived.lengths, lambda: [view.headline(derived)])
    yield Drawn(step, headline=_joined(headline))
    # With readings, the Tower step's advice waits for a fit, which most of its pictures do not.
    is_picture_first = step == "Tower" and bool(drawing.design.read_stubs_ft)
    if is_picture_first:
        yield Drawn(step, sketch=_sketch(drawing, view, derived))
    advice = or_why("No advice", derived.lengths, lambda: view.advice(derived))
    yield Drawn(step, advice=_joined(advice))
    if not is_picture_first:
        yield Drawn(step, sketch=_sketch(drawing, view, derived))


def chart_to_zoom(step: Step, picture: int | None, derived: Derived) -> Chart:
    """The plot that is on show; of an overview, its first."""
    pictures = VIEWS[step].pictures
    for candidate in pictures if picture is None else [pictures[picture]]:
        if candidate.chart:
            return candidate.chart(derived)
    raise InputError("Zoom works on a plot: press v until one is on show.")
