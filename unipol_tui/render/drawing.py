"""A canvas to draw on for the printed page: half a page wide, in black, and saved as SVG.

A point on a canvas is the complex number x + jy, in millimetres from its lower left corner.
"""

import io
import logging
from collections.abc import Callable
from contextlib import AbstractContextManager
from types import ModuleType
from typing import TYPE_CHECKING, Any

import numpy as np

from unipol_engine.arrays import Complexes

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Matplotlib's keyword arguments for a line, a mark or a text.
Style = dict[str, Any]

GRID: Style = {"color": "0.72", "linewidth": 0.4}
DASH_DOT = (0, (6, 2, 1, 2))
SMALL_FONT_PT = 7.5

_MM_PER_INCH = 25.4
_WIDTH_MM = 87
_SETTINGS = {
    "svg.fonttype": "none",  # text stays text, in the page's font
    "svg.hashsalt": "unipol",  # or the ids would be random
    "text.parse_math": False,
    "font.size": 8,
    "axes.linewidth": 0.6,
    "axes.formatter.useoffset": False,
    "lines.linewidth": 1.2,
    "lines.color": "black",
}

# With no handler, matplotlib's remarks on its font cache would be printed over the app's screen.
logging.getLogger("matplotlib").addHandler(logging.NullHandler())


def _matplotlib() -> ModuleType:
    """Return matplotlib. It is slow to load and only HTML needs it, so this is its one door."""
    import matplotlib.figure
    import matplotlib.patches
    import matplotlib.style

    return matplotlib


def page_style() -> AbstractContextManager[None]:
    """Return a context in which matplotlib has our settings, whatever the user's own may be."""
    context: AbstractContextManager[None] = _matplotlib().style.context(_SETTINGS, after_reset=True)
    return context


def blank_figure(height_mm: float) -> "Figure":
    """Return an empty matplotlib figure that is as wide as a column of the page."""
    size_in = (_WIDTH_MM / _MM_PER_INCH, height_mm / _MM_PER_INCH)
    figure: Figure = _matplotlib().figure.Figure(size_in)
    return figure


def svg_of(draw: Callable[[], "Figure"]) -> str:
    """Return the figure that `draw` makes, in the page's style, as an SVG file."""
    file = io.StringIO()
    with page_style():
        draw().savefig(file, format="svg", transparent=True)
    return file.getvalue()


class Canvas:
    """A column of the page with no axes on show, measured in millimetres."""

    def __init__(self, height_mm: float) -> None:
        self.figure = blank_figure(height_mm)
        self.axes: Axes = self.figure.add_axes(
            (0, 0, 1, 1), xlim=(0, _WIDTH_MM), ylim=(0, height_mm)
        )
        self.axes.set_axis_off()

    def line(self, points: Complexes | list[complex], **style: Any) -> None:
        """Draw a line through the points. It is black unless the style says otherwise."""
        style.setdefault("color", "black")
        self.axes.plot(np.real(points), np.imag(points), **style)

    def dots(self, points: Complexes, **style: Any) -> None:
        """Draw a round mark at each point."""
        self.line(points, linestyle="none", marker="o", **style)

    def circle(self, centre: complex, radius_mm: float, **style: Any) -> None:
        """Draw the outline of a circle."""
        at = (centre.real, centre.imag)
        self.axes.add_patch(_matplotlib().patches.Circle(at, radius_mm, fill=False, **style))

    def write(self, at: complex, text: str, **style: Any) -> None:
        """Write a text. It is centred on the point unless the style says otherwise."""
        style.setdefault("ha", "center")
        style.setdefault("va", "center")
        self.axes.text(at.real, at.imag, text, **style)
