"""What each of the three steps shows, and the drawing of it, which is done in a thread."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from textual.content import Content

from unipol_engine import InputError
from unipol_tui.app.widgets.prose import WARNING_STYLE
from unipol_tui.app.workbench import readouts
from unipol_tui.app.workbench.steps import STEPS, Drawing, Drawn, Step
from unipol_tui.design import step_notes
from unipol_tui.design.derived import Derived
from unipol_tui.design.notes import Note
from unipol_tui.pictures.chart import Chart
from unipol_tui.pictures.gallery import PICTURES, Layout, draw_overview, draw_picture
from unipol_tui.pictures.sketch import Sketch


class StepView(NamedTuple):
    headline: Callable[[Derived], Content]
    advice: Callable[[Derived], Content]
    notes: Callable[[Derived], list[Note]]
    overview: Layout


VIEWS: dict[Step, StepView] = {
    "Tower": StepView(
        readouts.tower_headline,
        readouts.tower_advice,
        step_notes.tower_notes,
        ((27, ("tower",)), (42, ("stub", "frequency")), (42, ("pattern", "current"))),
    ),
    "Tune": StepView(
        readouts.tune_headline,
        readouts.tune_advice,
        step_notes.tune_notes,
        ((3, ("fitted stub", "fitted frequency")), (2, ("fit",))),
    ),
    "Match": StepView(
        readouts.match_headline,
        readouts.match_advice,
        step_notes.match_page,
        ((8, ("network", "match notes")), (6, ("vswr", "smith"))),
    ),
}


def _or_why_not(part: Callable[[Derived], Content], derived: Derived) -> Content:
    try:
        return part(derived)
    except InputError as error:
        return Content.styled(f"! {derived.lengths.reworded(str(error))}", WARNING_STYLE)


def draw(drawing: Drawing, progress: Callable[[float], None]) -> Iterator[Drawn]:
    """The quickest and most wanted part first."""
    derived, view = Derived(drawing.design, drawing.lengths, progress), VIEWS[drawing.step]
    yield Drawn(drawing.step, headline=_or_why_not(view.headline, derived))
    yield Drawn(drawing.step, advice=_or_why_not(view.advice, derived))

    def picture(name: str, width: int, height: int, place: str = "") -> Sketch:
        return draw_picture(
            name, derived, width, height, ascii_only=drawing.ascii_only, place=place
        )

    names = STEPS[drawing.step].pictures
    if drawing.picture is None:
        yield Drawn(drawing.step, sketch=draw_overview(view.overview, *drawing.size, picture))
    else:
        place = f" v {drawing.picture + 1}/{len(names)} "
        yield Drawn(drawing.step, sketch=picture(names[drawing.picture], *drawing.size, place))


def chart_to_zoom(step: Step, picture: int | None, derived: Derived) -> Chart:
    """The plot on show; of an overview, the first."""
    names = STEPS[step].pictures if picture is None else STEPS[step].pictures[picture:][:1]
    if (chart := next(filter(None, (PICTURES[name].chart for name in names)), None)) is None:
        raise InputError("Zoom works on a plot: press v until one is on show.")
    return chart(derived)
