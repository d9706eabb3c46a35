"""A report as text: 78 columns of ASCII, apart from the user's own words."""

import textwrap
import unicodedata
from collections.abc import Iterator

from unipol_tui.design.document import Design
from unipol_tui.jobs.match.sketch import network_sketch
from unipol_tui.jobs.tower.sketch import draw_tower
from unipol_tui.render.ascii import to_ascii
from unipol_tui.render.character_plot import draw_chart
from unipol_tui.render.chart import Chart, Curve
from unipol_tui.render.document import (
    Beside,
    Block,
    Circuit,
    Elevation,
    ElevationPattern,
    Facts,
    Figure,
    Form,
    Headline,
    Listing,
    PlanView,
    Plot,
    Report,
    Section,
    Smith,
    Subject,
    Worksheet,
    printable,
)
from unipol_tui.render.findings import Finding, Note, run_in_title
from unipol_tui.render.sketch import Sketch
from unipol_tui.results.derived import Derived

WIDTH = 78
_BLANK = "_" * 12
_PLOT_ROWS = 15
_TOWER_ROWS = 22
_MOST_CIRCUIT_ROWS = 20
# Takes up a wide character's second column while lines are measured; `printable` leaves none.
_FILLER = "\0"


def _wrapped(text: str, first: str = "", rest: str = "") -> list[str]:
    filled = "".join(
        c + _FILLER * (unicodedata.east_asian_width(c) in "WF") for c in printable(text)
    )
    width = WIDTH - (_FILLER in filled)  # a break may part a character from its filler
    lines = textwrap.wrap(
        filled, width, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )
    return [line.replace(_FILLER, "") for line in lines]


def _sketch(subject: Subject) -> Sketch | None:
    """The plan is in the tower's sketch. A Smith chart does not read in ASCII; its table does."""
    match subject:
        case Plot(chart, x_label, y_label):
            chart = chart._replace(
                x_label=chart.x_label or x_label, y_label=chart.y_label or y_label
            )
            return draw_chart(chart, WIDTH, _PLOT_ROWS, ascii_only=True)
        case ElevationPattern(elevations_deg, fields_mv_m):
            curve = Curve("field at 1 km", elevations_deg, fields_mv_m)
            chart = Chart("", (curve,), x_label="elevation, degrees", y_label="mV/m")
            return draw_chart(chart, WIDTH, _PLOT_ROWS, ascii_only=True)
        case Circuit(network, _, metered):
            return network_sketch(network, WIDTH, _MOST_CIRCUIT_ROWS, metered)
        case Elevation(tower, stub_ft, lengths, part):
            design = Design(kind="neighbour" if part else "general", tower=tower, stub_ft=stub_ft)
            return draw_tower(Derived(design, lengths), WIDTH, _TOWER_ROWS)
        case PlanView() | Smith():
            return None


def _figure_lines(figure: Figure) -> list[str]:
    if (sketch := _sketch(figure.subject)) is None:
        return []
    lines = [line.rstrip() for line in to_ascii(str(sketch)).strip("\n").split("\n")]
    caption = figure.caption
    if isinstance(figure.subject, Elevation):
        caption += " On the right, from above."
    if isinstance(figure.subject, Circuit) and figure.subject.metered:
        caption += " (A) is the ammeter and * the point of measurement, next to the antenna."
    return _wrapped(caption) + lines


def _labelled_lines(rows: list[tuple[str, str]]) -> list[str]:
    indent = max(len(what) for what, _ in rows) + 2
    lines = []
    for what, value in rows:
        lines += _wrapped(value, what.ljust(indent), " " * indent)
    return lines


def _paragraphs(block: Block) -> Iterator[list[str]]:
    match block:
        case Beside(left, right):
            for item in (*left, *right):
                yield from _paragraphs(item)
        case Headline(label, lines):
            yield [f"{label}:", *(f"    {line}" for line in lines)]
        case Facts(rows):
            yield _labelled_lines(rows)
        case Form(rows):
            yield _labelled_lines([(what, value.strip() or 2 * _BLANK) for what, value in rows])
        case Worksheet(caption, table):
            cells = [tuple(cell or _BLANK for cell in row) for row in table.rows]
            yield _wrapped(caption) + table._replace(rows=cells).lines(WIDTH)
        case Listing(caption, table):
            yield _wrapped(caption) + table.lines(WIDTH)
        case Figure():
            yield _figure_lines(block)
        case Note() | Finding():
            yield _wrapped(
                f"{run_in_title(block)} {block.text}", "! " if block.warning else "", "  "
            )
        case str():
            yield _wrapped(block)


def text_of(report: Report) -> str:
    paragraphs = [[*_wrapped(report.title), *_wrapped(report.subtitle), "=" * WIDTH]]
    if report.heading:
        paragraphs += _paragraphs(report.heading)
    if report.verdict:
        paragraphs += _paragraphs(report.verdict)
    for title, blocks, basis, *_ in (Section("Warnings", report.warnings), *report.sections):
        if blocks:
            heading = f"{title.upper()} ({basis})" if basis else title.upper()
            paragraphs.append([*_wrapped(heading), "-" * len(title)])
        paragraphs += [lines for block in blocks for lines in _paragraphs(block) if lines]
    return "\n\n".join("\n".join(lines) for lines in paragraphs) + "\n"
