"""The report of a neighbour to detune: what to build, what it does, and how to trim it."""

from unipol_tui.jobs.detune import advice as words
from unipol_tui.jobs.detune.charts import bearing_chart, setting_chart
from unipol_tui.jobs.tower.description import tower_facts
from unipol_tui.render.document import (
    Beside,
    Block,
    Elevation,
    Facts,
    Figure,
    Headline,
    Item,
    PlanView,
    Plot,
    Section,
    Worksheet,
)
from unipol_tui.render.findings import Note
from unipol_tui.render.tables import Table
from unipol_tui.results.derived import Derived

_WORKSHEET_ROWS = 5
DETUNING_MODEL = Note(
    "The model",
    "The paper names this use of a skirt, and gives no method. This one is ours: the full-wave "
    "model of the neighbour over perfect ground, driven by the station's wave. It gives the field "
    "along the ground alone, and knows of no other tower, building or power line.",
)
_HIGH_VOLTAGE = Note(
    "High voltage",
    "The skirt is live whenever the station is on the air, though the tower is grounded. Enclose "
    "the part. Arrange for the station to be off the air before anyone touches a wire or climbs. "
    "Nothing here covers the structure, wind, ice, lightning or exposure to RF.",
)


def neighbour_section(derived: Derived) -> Section:
    detuning, lengths = derived.detune.detuning, derived.lengths
    tower, part = detuning.tower, words.part_text(detuning)
    elevation = Elevation(tower, tower.skirt_top_ft, lengths, part=part)
    drawing = Figure("From the side. Only the tower's heights are to scale.", elevation)
    start = Headline("Start with, from the skirt's foot to ground", (part,))
    plan = Figure("From above, to scale.", PlanView(tower, lengths))
    blocks = [
        Beside([drawing], [start, Facts(words.summary(derived)), _HIGH_VOLTAGE]),
        Beside([plan], [Facts(tower_facts(tower, lengths))]),
    ]
    return Section("What to build", blocks, basis="predicted", runs_on=True)


def effect_section(derived: Derived) -> Section:
    chart = setting_chart(derived)
    caption = "Re-radiation along the ground, against the same tower with no skirt."
    by_setting = Figure(caption, Plot(chart, chart.x_label, chart.y_label))
    by_bearing: list[Item] = []
    if derived.detune.patterns:
        chart = bearing_chart(derived)
        caption = "The change in the station's field. The other half mirrors this one."
        by_bearing.append(Figure(caption, Plot(chart, chart.x_label, chart.y_label)))
    blocks: list[Block] = [Beside([by_setting], by_bearing)]
    # The warnings stand at the head of the report.
    blocks += [finding for finding in words.site_findings(derived) if not finding.warning]
    return Section("What it does", blocks, basis="predicted")


def trimming_section(derived: Derived) -> Section:
    findings = words.trimming_findings(derived.detune.detuning)
    headings = ("Setting", "Meter, first place", "Meter, second place", "Time")
    blank_rows: list[tuple[str, ...]] = [("",) * len(headings)] * _WORKSHEET_ROWS
    sheet = Worksheet("To fill in on site.", Table(headings, blank_rows))
    return Section("On site", [*(each for each in findings if not each.warning), sheet])
