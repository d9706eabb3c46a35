"""The report's sections, in order."""

from unipol_tui.jobs.detune import advice as words
from unipol_tui.jobs.detune.report import (
    DETUNING_MODEL,
    effect_section,
    neighbour_section,
    trimming_section,
)
from unipol_tui.jobs.match.plan import plan_findings
from unipol_tui.jobs.match.report import built_section, match_section, unit_section
from unipol_tui.jobs.split.report import split_section
from unipol_tui.jobs.tower.description import headline
from unipol_tui.jobs.tower.report import field_section, impedance_section
from unipol_tui.jobs.tune.report import readings_section
from unipol_tui.progress import report_progress
from unipol_tui.render.document import (
    Report,
    Section,
)
from unipol_tui.report.first_page import build_section, verdict_beside, warnings_of
from unipol_tui.report.limits import CREDIT, limits_section
from unipol_tui.report.record_section import heading_form, record_section, signing_section
from unipol_tui.report.site_sheet import site_section
from unipol_tui.results.derived import Derived


def report_of(derived: Derived) -> Report:
    design = derived.design
    if design.kind == "neighbour":
        return detuning_report(derived)
    service = "AM broadcast" if design.service == "am" else "Amateur"
    subtitle = f"{service} tuning unit for a load at {design.frequency_khz:.10g} kHz"
    if design.tower:
        subtitle = f"{service} folded unipole: {headline(design.tower, derived.lengths)}"
    sections = (
        build_section,
        unit_section,
        built_section,
        record_section,
        match_section,
        impedance_section,
        readings_section,
        field_section,
        split_section,
        limits_section,
        signing_section,
    )
    warnings = warnings_of(derived)
    plan = plan_findings(derived)
    verdict = verdict_beside(derived, warnings + plan)
    written = [Section("What to do", plan, runs_on=True)]
    for number, write in enumerate(sections):
        report_progress(number / len(sections))
        written.append(write(derived))
    written.append(site_section(derived, verdict, warnings, plan))
    filled = [section for section in written if section.blocks]
    return Report(design.name, subtitle, warnings, filled, heading_form(design), verdict)


def detuning_report(derived: Derived) -> Report:
    design = derived.design
    subtitle = f"Detuning a neighbour: {headline(design.described_tower, derived.lengths)}"
    limits = Section("The model and its limits", [DETUNING_MODEL, words.UNCONFIRMED, CREDIT])
    sections = [neighbour_section(derived), effect_section(derived), trimming_section(derived)]
    warnings = [finding for finding in words.detune_findings(derived) if finding.warning]
    return Report(design.name, subtitle, warnings, [*sections, limits], heading_form(design))
