"""The workbench's steps, as far as their first frame needs them."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from textual.content import Content
from textual.events import Click
from textual.message import Message
from textual.widget import Widget

from unipol_tui.app.widgets.key_bar import Pressed
from unipol_tui.app.workbench.knobs import StepPlan
from unipol_tui.design.document import Design
from unipol_tui.render.sketch import Sketch
from unipol_tui.units import Lengths

Step = Literal["Tower", "Tune", "Match", "Neighbour", "Detune"]


ANTENNA_STEPS: tuple[Step, ...] = ("Tower", "Tune", "Match")
_NEIGHBOUR_STEPS: tuple[Step, ...] = ("Neighbour", "Detune")


def plan_of(step: Step) -> StepPlan:
    """Each is loaded on first use, so that the first frame waits for no other step's knobs."""
    match step:
        case "Tower":
            from unipol_tui.app.workbench.tower.knobs import PLAN
        case "Tune":
            from unipol_tui.app.workbench.tune.knobs import PLAN
        case "Match":
            from unipol_tui.app.workbench.match.knobs import PLAN
        case "Neighbour":
            from unipol_tui.app.workbench.detune.knobs import NEIGHBOUR_PLAN as PLAN
        case "Detune":
            from unipol_tui.app.workbench.detune.knobs import PLAN
    return PLAN


def steps_of(design: Design) -> tuple[Step, ...]:
    """The steps of the design's job, in order."""
    return _NEIGHBOUR_STEPS if design.kind == "neighbour" else ANTENNA_STEPS


def step_for(design: Design, wanted: Step) -> Step:
    """The step itself if the design's job has it, or else the one that stands in its place."""
    steps = steps_of(design)
    if wanted in steps:
        return wanted
    if wanted in ("Tune", "Match"):
        return steps[-1]
    return steps[0]


class Drawing(NamedTuple):
    """All that the thread needs. `picture` is None for the overview."""

    design: Design
    lengths: Lengths
    step: Step
    picture: int | None
    size: tuple[int, int]
    ascii_only: bool


@dataclass
class Drawn(Message):
    """One part of a drawing."""

    step: Step
    headline: Content | None = None
    advice: Content | None = None
    sketch: Sketch | None = None


@dataclass
class DrawingProgress(Message):
    """The share that is done of a drawing's slow part, or None once the drawing has ended."""

    step: Step
    share: float | None
    has_headline: bool = False


class StepBar(Widget):
    def __init__(self) -> None:
        super().__init__()
        self._step: Step = "Tower"
        self._steps = ANTENNA_STEPS

    def show(self, step: Step, steps: tuple[Step, ...]) -> None:
        self._step, self._steps = step, steps
        self.refresh()

    def _tabs(self) -> dict[Step, str]:
        return {step: f" f{number} {step} " for number, step in enumerate(self._steps, 2)}

    def render(self) -> Content:
        tabs = (
            Content.styled(text, "bold reverse" if step == self._step else "")
            for step, text in self._tabs().items()
        )
        purpose = f"  {self._step}: {plan_of(self._step).purpose}"
        line = Content.assemble(Content(">").join(tabs), (purpose, "$faint"))
        return line if line.cell_length <= self.size.width else line[: -len(purpose)]

    def on_click(self, event: Click) -> None:
        edge = 0
        for step, text in self._tabs().items():
            if event.x < (edge := edge + len(text) + 1):
                self.post_message(Pressed(f"go_to('{step}')"))
                return
