"""The workbench's pictures: all of a step's at once where there is room, or else one at a time."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from unipol_engine import InputError
from unipol_tui.design import step_notes
from unipol_tui.design.built_notes import retune_notes
from unipol_tui.design.derived import Derived
from unipol_tui.design.notes import Note
from unipol_tui.pictures import charts
from unipol_tui.pictures.chart import Chart
from unipol_tui.pictures.pattern import draw_pattern
from unipol_tui.pictures.plot import draw_chart
from unipol_tui.pictures.schematic import draw_schematic
from unipol_tui.pictures.sketch import Ink, Sketch, text_sketch
from unipol_tui.pictures.smith import draw_smith
from unipol_tui.pictures.tower import draw_tower

_MORE = "... press e for the rest"


class Picture(NamedTuple):
    """A chart gives its own title."""

    title: str
    chart: Callable[[Derived], Chart] | None = None
    sketch: Callable[[Derived, int, int], Sketch] | None = None


def _draw_notes(
    notes_of: Callable[[Derived], list[Note]], derived: Derived, width: int, height: int
) -> Sketch:
    lines = [
        line
        for title, text, warning in notes_of(derived)
        for line in (
            (f"! {title}", Ink.WARNING) if warning else (title, Ink.BRIGHT),
            (text, Ink.PLAIN),
        )
    ]
    return text_sketch(lines, width, height, _MORE)


def _load_notes(derived: Derived) -> list[Note]:
    retuning = retune_notes(derived.settings, derived.job) if derived.design.built else []
    return [*step_notes.loads_notes(derived, 48), *retuning, *step_notes.load_notes(derived)]


def _fit_notes(derived: Derived) -> list[Note]:
    return step_notes.tune_notes(derived)[1:] or [Note("Nothing yet", "Add a reading.")]


def _notes(title: str, notes_of: Callable[[Derived], list[Note]]) -> Picture:
    return Picture(title, sketch=partial(_draw_notes, notes_of))


PICTURES = {
    "tower": Picture("Tower and section", sketch=draw_tower),
    "stub": Picture("Ohms by stub", charts.stub_chart),
    "frequency": Picture("Ohms by kHz", charts.frequency_chart),
    "pattern": Picture("Signal by elevation, full-wave", sketch=draw_pattern),
    "current": Picture("Current up the tower", charts.current_chart),
    "fitted stub": Picture("Ohms by stub", charts.fitted_stub_chart),
    "fitted frequency": Picture("Ohms by kHz", charts.fitted_frequency_chart),
    "fit": _notes("The fit", _fit_notes),
    "network": Picture("Tuning unit", sketch=draw_schematic),
    "vswr": Picture("VSWR by kHz", charts.channel_chart),
    "loads": _notes("Loads", _load_notes),
    "smith": Picture("Smith chart", sketch=draw_smith),
    "centre": Picture("Smith chart, centre magnified", sketch=partial(draw_smith, magnified=True)),
    "match notes": _notes("Notes", step_notes.match_notes),
}
# Columns from the left, each with its share of the width, and its pictures from the top.
Layout = tuple[tuple[int, tuple[str, ...]], ...]


def draw_picture(
    name: str, derived: Derived, width: int, height: int, *, ascii_only: bool, place: str = ""
) -> Sketch:
    """Under a rule with its title. One that cannot be drawn says why."""
    picture, sketch, title = PICTURES[name], Sketch(width, height), PICTURES[name].title
    if height < 2:
        return sketch
    try:
        if picture.chart:
            chart = picture.chart(derived)
            title, drawn = chart.title, draw_chart(chart, width, height - 1, ascii_only=ascii_only)
        elif picture.sketch:
            drawn = picture.sketch(derived, width, height - 1)
    except InputError as error:
        drawn = text_sketch(
            [(derived.lengths.reworded(str(error)), Ink.FAINT)], width, height - 1, _MORE
        )
    sketch.write(0, 0, "─" * width, Ink.FAINT)
    sketch.write(1, 0, f" {title} ", Ink.BRIGHT)
    sketch.write(width - len(place), 0, place, Ink.FAINT)
    sketch.paste(drawn, 0, 1)
    return sketch


def draw_overview(
    layout: Layout, width: int, height: int, draw: Callable[[str, int, int], Sketch]
) -> Sketch:
    sketch, left, shares = Sketch(width, height), 0, sum(share for share, _ in layout)
    for share, names in layout:
        columns = (width + 1) * share // shares
        for number, name in enumerate(names):
            top, bottom = (height * n // len(names) for n in (number, number + 1))
            sketch.paste(draw(name, columns - 1, bottom - top), left, top)
        left += columns
    return sketch
