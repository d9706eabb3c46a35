"""What a neighbour's two steps show: the tower itself, and then its detuning."""

from textual.content import Content

from unipol_tui.app.workbench.gallery import OverviewColumn, Picture, text_picture
from unipol_tui.app.workbench.step_view import FIGURE_STYLE, StepView, warning_lines
from unipol_tui.jobs.detune import advice as words
from unipol_tui.jobs.detune.charts import bearing_chart, setting_chart
from unipol_tui.jobs.tower.sketch import draw_tower
from unipol_tui.render.findings import Finding, Note, Paragraph, or_why
from unipol_tui.results.derived import Derived


def _headline(derived: Derived) -> Content:
    detuning = derived.detune.detuning
    return Content.assemble(
        (words.part_text(detuning), FIGURE_STYLE),
        f" on a {derived.lengths.place(detuning.skirt_ft)} skirt: re-radiation ",
        (words.decibels_text(detuning.reduction_db), FIGURE_STYLE),
    )


def _is_solved(derived: Derived) -> bool:
    """If it is not, the headline says why."""
    (result,) = or_why("", derived.lengths, lambda: [derived.detune.detuning])
    return not isinstance(result, Finding)


def _neighbour_advice(derived: Derived) -> list[Content]:
    if not _is_solved(derived):
        return []
    if derived.design.station.distance_ft:
        line = Content("f chooses the skirt's length, and g has the part to order.")
    else:
        line = Content("f chooses the skirt's length. Next, give the station's distance (g).")
    return [line, *warning_lines(words.slips(derived) + words.shortfalls(derived.detune.detuning))]


def _advice(derived: Derived) -> list[Content]:
    if not _is_solved(derived):
        return []
    lines = [Content(f"Order {words.order_text(derived.detune.detuning.order)}.")]
    if derived.detune.rule:
        lines.append(Content(f"Is it needed? {words.need_text(derived)}."))
    if derived.detune.patterns:
        before, after = (f"{each.distortion_db:.1f} dB" for each in derived.detune.patterns)
        lines.append(Content(f"The pattern's distortion is {before} before, and {after} after."))
    return lines + warning_lines(words.detune_findings(derived))


def _result(derived: Derived) -> list[Paragraph]:
    lines = [f"{what}: {value}" for what, value in words.summary(derived)]
    return [Note("Predicted; no real site has confirmed it", "\n".join(lines))]


def _notes(derived: Derived) -> list[Paragraph]:
    def paragraphs() -> list[Paragraph]:
        return [*_result(derived), *words.detune_findings(derived)]

    return or_why("The neighbour cannot be solved", derived.lengths, paragraphs)


_TOWER = Picture("Tower and section", sketch=draw_tower)
_SETTING = Picture("Re-radiation by setting", setting_chart)
_BEARING = Picture("Change in the station's field", bearing_chart)
_RESULT = text_picture("The result", _result)
_FINDINGS = text_picture("Notes", words.detune_findings)

NEIGHBOUR_VIEW = StepView(
    _headline,
    _neighbour_advice,
    _notes,
    pictures=(_TOWER, _SETTING),
    overview=(OverviewColumn(35, (_TOWER,)), OverviewColumn(76, (_SETTING, _RESULT))),
)
VIEW = StepView(
    _headline,
    _advice,
    _notes,
    pictures=(_SETTING, _BEARING, _RESULT),
    overview=(OverviewColumn(55, (_SETTING, _BEARING)), OverviewColumn(56, (_RESULT, _FINDINGS))),
)
