"""What the Detune step shows."""

from textual.content import Content

from unipol_tui.app.workbench.advice_lines import warning_lines
from unipol_tui.app.workbench.pictures import OverviewColumn, Picture, text_picture
from unipol_tui.app.workbench.step_view import FIGURE_STYLE, StepView
from unipol_tui.jobs.detune import advice
from unipol_tui.jobs.detune.charts import bearing_chart, setting_chart
from unipol_tui.render.findings import Finding, Note, Paragraph, or_why
from unipol_tui.results.derived import Derived


def _headline(derived: Derived) -> Content:
    """Return the detuning part, the skirt, and how far the re-radiation falls."""
    detuning = derived.detune.detuning
    return Content.assemble(
        (advice.part_text(detuning), FIGURE_STYLE),
        f" on a {derived.lengths.place(detuning.skirt_ft)} skirt: re-radiation ",
        (advice.decibels_text(detuning.reduction_db), FIGURE_STYLE),
    )


def is_solved(derived: Derived) -> bool:
    """Return whether the neighbour can be solved. If it cannot, the headline says why."""
    (result,) = or_why("", derived.lengths, lambda: [derived.detune.detuning])
    return not isinstance(result, Finding)


def _advice(derived: Derived) -> list[Content]:
    """Return the part to order, whether it is needed, what it does, and the warnings."""
    if not is_solved(derived):
        return []
    lines = [Content(f"Order {advice.order_text(derived.detune.detuning.order)}.")]
    if derived.detune.rule:
        lines.append(Content(f"Is it needed? {advice.need_text(derived)}."))
    if derived.detune.patterns:
        before, after = (f"{each.distortion_db:.1f} dB" for each in derived.detune.patterns)
        lines.append(Content(f"The pattern's distortion is {before} before, and {after} after."))
    return lines + warning_lines(advice.detune_findings(derived))


def _result(derived: Derived) -> list[Paragraph]:
    lines = [f"{what}: {value}" for what, value in advice.summary(derived)]
    return [Note("Predicted; no real site has confirmed it", "\n".join(lines))]


def _notes(derived: Derived) -> list[Paragraph]:
    def paragraphs() -> list[Paragraph]:
        return [*_result(derived), *advice.detune_findings(derived)]

    return or_why("The neighbour cannot be solved", derived.lengths, paragraphs)


SETTING = Picture("Re-radiation by setting", setting_chart)
_BEARING = Picture("Change in the station's field", bearing_chart)
RESULT = text_picture("The result", _result)
_FINDINGS = text_picture("Notes", advice.detune_findings)


VIEW = StepView(
    _headline,
    _advice,
    _notes,
    pictures=(SETTING, _BEARING, RESULT),
    overview=(OverviewColumn(55, (SETTING, _BEARING)), OverviewColumn(56, (RESULT, _FINDINGS))),
)
