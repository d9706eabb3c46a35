"""What a report holds, whichever way it is shown. Every string is plain text."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from unipol_engine import Tower
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.network.networks import Network
from unipol_tui.render.chart import Chart
from unipol_tui.render.findings import Finding, Note
from unipol_tui.render.tables import Table
from unipol_tui.units import Lengths

# Control codes, lone surrogates, and the marks that would reverse the text after them.
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\ud800-\udfff\u2028-\u202e\u2066-\u2069]")


class Headline(NamedTuple):
    """The figure that someone will act on."""

    label: str
    lines: tuple[str, ...]


class Facts(NamedTuple):
    rows: list[tuple[str, str]]


class Listing(NamedTuple):
    caption: str
    table: Table


class Form(NamedTuple):
    """Labels with the user's own words. A value that is empty is a blank to fill in."""

    rows: list[tuple[str, str]]
    columns: int = 1


class Worksheet(NamedTuple):
    """A table whose empty cells are to be written in."""

    caption: str
    table: Table


class Plot(NamedTuple):
    chart: Chart
    x_label: str
    y_label: str
    from_zero: bool = False


class Elevation(NamedTuple):
    """A tower from the side. With a `part`, such as "367 pF", it is a neighbour to detune."""

    tower: Tower
    stub_ft: float
    lengths: Lengths
    part: str = ""


class PlanView(NamedTuple):
    tower: Tower
    lengths: Lengths


class Circuit(NamedTuple):
    """A `metered` one marks the antenna ammeter and the point of measurement."""

    network: Network
    load_ohms: complex
    metered: bool = False


class Smith(NamedTuple):
    """Each trace runs from the lower frequency to the higher, with the carrier in the middle."""

    load_ohms: Complexes
    input_ohms: Complexes
    reference_ohms: float
    limit_vswr: float


class ElevationPattern(NamedTuple):
    elevations_deg: Floats
    fields_mv_m: Floats


Subject = Plot | Elevation | PlanView | Circuit | Smith | ElevationPattern


class Figure(NamedTuple):
    caption: str
    subject: Subject


Item = str | Note | Finding | Headline | Facts | Form | Listing | Worksheet | Figure


class Beside(NamedTuple):
    """Two columns on paper; one after the other as text."""

    left: Sequence[Item]
    right: Sequence[Item]


Block = Item | Beside


class Section(NamedTuple):
    """`basis` says whether its figures are measured, fitted or predicted.

    A section is kept whole on one page, unless it `runs_on`.
    """

    title: str
    blocks: Sequence[Block]
    basis: str = ""
    own_page: bool = False
    runs_on: bool = False


class Report(NamedTuple):
    title: str
    subtitle: str
    warnings: Sequence[Finding]
    sections: Sequence[Section]
    heading: Form | None = None
    verdict: Finding | None = None


def printable(text: str) -> str:
    """A user's words on one line, with nothing that a terminal would obey."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "?", text)
