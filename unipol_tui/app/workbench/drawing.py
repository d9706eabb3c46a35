"""What the screen asks of the thread that draws a step, and the messages that come back."""

from dataclasses import dataclass
from typing import NamedTuple

from textual.content import Content
from textual.message import Message

from unipol_tui.design.document import Design
from unipol_tui.render.sketch import Sketch
from unipol_tui.units import Lengths


class Drawing(NamedTuple):
    """All that the thread needs to draw a step.

    `picture` is an index into the step's pictures, or None for the overview of them all.
    `size` is the room for that, in columns and rows.
    """

    design: Design
    lengths: Lengths
    step: str
    picture: int | None
    size: tuple[int, int]
    ascii_only: bool


@dataclass
class Drawn(Message):
    """One part of a drawing. Whatever is None stays on the screen as it is."""

    step: str
    headline: Content | None = None
    advice: Content | None = None
    sketch: Sketch | None = None


@dataclass
class DrawingProgress(Message):
    """The share that is done of a drawing's slow part, or None once the drawing has ended."""

    step: str
    share: float | None
    has_headline: bool = False
