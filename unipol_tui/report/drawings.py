"""Each kind of figure as SVG to stand inside a page."""

import io
import re
import threading

import matplotlib.style
from matplotlib.figure import Figure as Sheet

from unipol_tui.jobs.match.drawing import circuit_svg
from unipol_tui.jobs.tower import drawing
from unipol_tui.render import paper_plots
from unipol_tui.render.document import (
    Circuit,
    Elevation,
    ElevationPattern,
    PlanView,
    Plot,
    Smith,
    Subject,
)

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
# What only a file of its own needs. Matplotlib's style rule would apply to the whole page.
_FILE_ONLY = re.compile(
    r'<metadata>.*?</metadata>|<style.*?</style>|<!--.*?-->| xmlns(?::\w+)?="[^"]*"'
    r'| font-family="[^"]*"|font-family: [^;"]*;?',
    re.DOTALL,
)
# Matplotlib's settings and schemdraw's stack of drawings are shared by all threads.
_drawing = threading.Lock()


def _sheet(subject: Plot | Elevation | PlanView | Smith | ElevationPattern) -> Sheet:
    match subject:
        case Plot():
            return paper_plots.draw_plot(subject)
        case Smith():
            return paper_plots.draw_smith(subject)
        case ElevationPattern():
            return paper_plots.draw_pattern(subject)
        case Elevation():
            return drawing.draw_elevation(subject, subject.part)
        case PlanView():
            return drawing.draw_plan(subject)


def _svg_file(subject: Subject) -> str:
    if isinstance(subject, Circuit):
        return circuit_svg(subject)
    with matplotlib.style.context(_SETTINGS, after_reset=True):  # whatever the user's matplotlibrc
        _sheet(subject).savefig(file := io.StringIO(), format="svg", transparent=True)
    return file.getvalue()


def svg_of(subject: Subject, id_prefix: str) -> str:
    with _drawing:
        svg = _svg_file(subject)
    svg = _FILE_ONLY.sub("", svg[svg.index("<svg") :]).replace("xlink:href", "href")
    svg = re.sub(r'( id="|href="#|url\(#)', rf"\g<1>{id_prefix}", svg)
    return re.sub(r"\s+", " ", svg).strip()
