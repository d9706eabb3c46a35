"""The sections of a report, in order, for each of the two jobs that a design can be."""

from unipol_tui.design.job_kinds import DETUNING, FED_TOWER, job_of
from unipol_tui.jobs.detune.advice import detune_findings
from unipol_tui.jobs.detune.report import effect_section, neighbour_section, trimming_section
from unipol_tui.jobs.match.report import built_section, cover_section, match_section, unit_section
from unipol_tui.jobs.plan.advice import plan_findings
from unipol_tui.jobs.split.report import split_section
from unipol_tui.jobs.tower.description import headline
from unipol_tui.jobs.tower.first_stub import tower_resonance_findings
from unipol_tui.jobs.tower.report import field_section, predicted_impedance_section
from unipol_tui.jobs.tune.report import measured_impedance_section, readings_section
from unipol_tui.progress import report_progress
from unipol_tui.render.document import Report, Section
from unipol_tui.report.first_page import build_section, verdict_on, warnings_of
from unipol_tui.report.limits import detuning_limits_section, limits_section
from unipol_tui.report.record_section import heading_form, record_section, signing_section
from unipol_tui.report.site_sheet import site_section
from unipol_tui.results.derived import Derived


def _impedance_section(derived: Derived) -> Section:
    """Return the antenna's impedance, from the same source as the design's load."""
    design = derived.design
    if design.tower and design.load == "predicted":
        return predicted_impedance_section(derived)
    section = measured_impedance_section(derived)
    return section._replace(blocks=[*section.blocks, *tower_resonance_findings(derived)])


# The sections between a fed tower's plan and its site page. Any that comes out empty is left out.
_FED_TOWER_SECTIONS = (
    build_section,
    unit_section,
    built_section,
    cover_section,
    record_section,
    match_section,
    _impedance_section,
    readings_section,
    field_section,
    split_section,
    limits_section,
    signing_section,
)


def _fed_tower_subtitle(derived: Derived) -> str:
    design = derived.design
    service = "AM broadcast" if design.service == "am" else "Amateur"
    if design.tower:
        return f"{service} folded unipole: {headline(design.tower, derived.lengths)}"
    return f"{service} tuning unit for a load at {design.frequency_khz:.10g} kHz"


def _fed_tower_report(derived: Derived) -> Report:
    warnings = warnings_of(derived)
    plan = plan_findings(derived)
    verdict = verdict_on(derived, warnings + plan)
    sections = [Section("What to do", plan, runs_on=True)]
    for number, write_section in enumerate(_FED_TOWER_SECTIONS):
        report_progress(number / len(_FED_TOWER_SECTIONS))
        sections.append(write_section(derived))
    sections.append(site_section(derived, verdict, warnings, plan))
    return Report(
        title=derived.design.name,
        subtitle=_fed_tower_subtitle(derived),
        warnings=warnings,
        sections=[section for section in sections if section.blocks],
        heading=heading_form(derived.design),
        verdict=verdict,
    )


def _detuning_report(derived: Derived) -> Report:
    design = derived.design
    sections = [
        neighbour_section(derived),
        effect_section(derived),
        trimming_section(derived),
        detuning_limits_section(),
    ]
    return Report(
        title=design.name,
        subtitle=f"Detuning a neighbour: {headline(design.described_tower, derived.lengths)}",
        warnings=[finding for finding in detune_findings(derived) if finding.warning],
        sections=sections,
        heading=heading_form(design),
    )


_REPORT_OF_JOB = {FED_TOWER: _fed_tower_report, DETUNING: _detuning_report}


def report_of(derived: Derived) -> Report:
    """Return all that the design's report holds, ready for either writer."""
    return _REPORT_OF_JOB[job_of(derived.design)](derived)
