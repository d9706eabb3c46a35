"""What the Tune step shows."""

from contextlib import suppress

from textual.content import Content

from unipol_engine import InputError
from unipol_tui.app.widgets.prose import heading
from unipol_tui.app.workbench.advice_lines import plan_lines
from unipol_tui.app.workbench.pictures import OverviewColumn, Picture, text_picture
from unipol_tui.app.workbench.step_view import StepView
from unipol_tui.design.readings_in_use import is_at
from unipol_tui.design.typed.reading_lines import example_reading
from unipol_tui.jobs.plan.advice import PLAN_KINDS
from unipol_tui.jobs.plan.pages import tune_findings, tune_lead
from unipol_tui.jobs.tune import charts
from unipol_tui.jobs.tune.advice import TuneAdvice
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, Note, Paragraph
from unipol_tui.results.derived import Derived


def _fits_headline(derived: Derived, first: Finding) -> bool:
    """Return whether the headline has room for a finding's text.

    Of the plan's steps, it has room only for a plain move of the stub.
    """
    if first.kind == FindingKind.MOVE_STUB:
        return not derived.design.built
    return first.kind not in PLAN_KINDS


def _headline(derived: Derived) -> Content:
    """Return the first thing to do, or with no reading yet, how to give one."""
    design = derived.design
    if not design.readings:
        return Content(
            "How was it read? If not at the feed with the tuning unit off, say so below. Then "
            f"type the reading, like {example_reading(design.frequency_khz)}, or open a file: m."
        )
    if design.tower is None:
        return Content(
            "With no tower there is no stub to move. These readings are the load to match."
        )
    first = tune_lead(derived)[0]
    if not _fits_headline(derived, first):
        return heading(first)
    if first.kind == FindingKind.MOVE_STUB:
        # A move is what this step is for, and so is no warning here.
        first = first._replace(severity="note")
    return Content.assemble(heading(first), ". ", first.text)


def _advice(derived: Derived) -> list[Content]:
    """Return the rest of the plan, and the warnings."""
    lines = plan_lines(derived, tune_findings(derived)[1:], in_match=False)
    with suppress(InputError):  # the headline says why there is no advice
        tune = TuneAdvice(derived)
        moved = not (tune.stays or is_at(tune.last_stub_ft, derived.design.stub_ft))
        if tune.tuning.stub and moved:
            last = derived.lengths.up(tune.last_stub_ft, tune.tower.height_ft)
            lines.append(Content(f"The move is from the last reading's place, {last} up."))
        if tune.tuning.suspicion and tune.tuning.suspicion.mended and not tune.tuning.fits:
            lines.insert(0, Content("If that is what happened, press f to mend the readings."))
    return lines


def _about_the_fit(derived: Derived) -> list[Paragraph]:
    """Return the findings that the headline does not give in full."""
    findings = tune_findings(derived)
    if _fits_headline(derived, findings[0]):
        findings = findings[1:]
    return [*findings] or [Note("Nothing yet", "Add a reading.")]


_STUB = Picture("R by stub", charts.resistance_chart)
_FREQUENCY = Picture("Ohms by kHz", charts.fitted_frequency_chart)
_FIT = text_picture("The fit", _about_the_fit)

VIEW = StepView(
    _headline,
    _advice,
    tune_findings,
    pictures=(_STUB, _FREQUENCY, _FIT),
    overview=(OverviewColumn(3, (_STUB, _FREQUENCY)), OverviewColumn(2, (_FIT,))),
)
