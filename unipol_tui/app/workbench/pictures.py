"""A step's pictures: all of them at once where there is room, or else one at a time."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from unipol_tui.render.character_plot import draw_chart
from unipol_tui.render.chart import Chart
from unipol_tui.render.findings import Finding, Paragraph, or_why
from unipol_tui.render.sketch import Ink, Sketch, text_sketch
from unipol_tui.results.derived import Derived

_MORE = "... press e for the rest"


class Picture(NamedTuple):
    """One picture of a step.

    It is either a `chart`, which gives its own title, or a `sketch` drawn for a width and height.
    """

    title: str
    chart: Callable[[Derived], Chart] | None = None
    sketch: Callable[[Derived, int, int], Sketch] | None = None


class OverviewColumn(NamedTuple):
    """One column of an overview: its share of the width, and its pictures from the top."""

    share: int
    pictures: tuple[Picture, ...]


def _draw_paragraphs(
    paragraphs_of: Callable[[Derived], Sequence[Paragraph]],
    derived: Derived,
    width: int,
    height: int,
) -> Sketch:
    lines = []
    for paragraph in paragraphs_of(derived):
        if paragraph.warning:
            lines.append((f"! {paragraph.title}", Ink.WARNING))
        else:
            lines.append((paragraph.title, Ink.BRIGHT))
        lines.append((paragraph.text, Ink.PLAIN))
    return text_sketch(lines, width, height, _MORE)


def text_picture(title: str, paragraphs_of: Callable[[Derived], Sequence[Paragraph]]) -> Picture:
    """Return a picture that is made of paragraphs."""
    return Picture(title, sketch=partial(_draw_paragraphs, paragraphs_of))


def _titled(
    picture: Picture, derived: Derived, width: int, height: int, ascii_only: bool
) -> tuple[str, Sketch]:
    """Return the picture's title and its drawing."""
    if picture.chart:
        chart = picture.chart(derived)
        return chart.title, draw_chart(chart, width, height, ascii_only=ascii_only)
    assert picture.sketch is not None
    return picture.title, picture.sketch(derived, width, height)


def draw_picture(
    picture: Picture,
    derived: Derived,
    width: int,
    height: int,
    *,
    ascii_only: bool,
    place: str = "",
) -> Sketch:
    """Return the picture under a rule that has its title and `place`.

    A picture that cannot be drawn says why.
    """
    sketch = Sketch(width, height)
    if height < 2:
        return sketch
    (result,) = or_why(
        picture.title,
        derived.lengths,
        lambda: [_titled(picture, derived, width, height - 1, ascii_only)],
    )
    if isinstance(result, Finding):
        title = result.title
        drawn = text_sketch([(result.text, Ink.FAINT)], width, height - 1, _MORE)
    else:
        title, drawn = result
    sketch.write(0, 0, "─" * width, Ink.FAINT)
    sketch.write(width - len(place), 0, place, Ink.FAINT)
    room = width - len(place) - 3
    if len(title) > room:
        title = f"{title[: max(0, room - 3)]}..."
    sketch.write(1, 0, f" {title} ", Ink.BRIGHT)
    sketch.paste(drawn, 0, 1)
    return sketch


def draw_overview(
    columns: Sequence[OverviewColumn],
    width: int,
    height: int,
    draw: Callable[[Picture, int, int], Sketch],
) -> Sketch:
    """Return all the pictures of the columns, side by side. `draw` draws each one."""
    sketch = Sketch(width, height)
    all_shares = sum(column.share for column in columns)
    left = 0
    for share, pictures in columns:
        column_width = (width + 1) * share // all_shares
        for number, picture in enumerate(pictures):
            top = height * number // len(pictures)
            bottom = height * (number + 1) // len(pictures)
            sketch.paste(draw(picture, column_width - 1, bottom - top), left, top)
        left += column_width
    return sketch
