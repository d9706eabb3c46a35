"""The Match step's findings: on its load, its network and its parts."""

from collections.abc import Sequence

from unipol_engine import InputError
from unipol_tui.design.readings_in_use import is_at
from unipol_tui.jobs.match.built import loads_table, reach_findings, settings_table
from unipol_tui.jobs.match.metering import meter_findings
from unipol_tui.jobs.match.overloads import overload_findings, remedy_findings
from unipol_tui.jobs.match.parts import parts_findings, parts_tables
from unipol_tui.jobs.match.plan import PLAN_KINDS, plan_findings
from unipol_tui.jobs.match.ranking import ranking_findings
from unipol_tui.jobs.match.skirt import skirt_findings
from unipol_tui.jobs.match.unit import arms_table, gamma_omega_findings, unit_findings
from unipol_tui.jobs.tower.remarks import power_slips
from unipol_tui.jobs.tower.stubs import out_of_reach_finding
from unipol_tui.quantities import impedance_text
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, or_why, warning_if, warnings_first
from unipol_tui.render.tables import Table, vswr_text
from unipol_tui.results.derived import Derived
from unipol_tui.results.match import Matching
from unipol_tui.results.plan import Verdict, verdict_on
from unipol_tui.results.skirt import TowerPart, tower_parts

_NO_NETWORK = "There is no network"
# The kinds of warning which mean that the parts may be for the wrong load or power.
DOUBT_KINDS = (
    "inspect",
    "move-stub",
    "other-stub",
    "measured-vswr",
    "estimated-sidebands",
    "power-slip",
)
# Those of a unit that is out of tune. The plan says what its faults would be once it is in tune.
_OUT_OF_TUNE_KINDS = ("carrier", "vswr", "lopsided")


def _other_stub_text(derived: Derived) -> str:
    """Where the stub was for the measured load. It is empty if that is where the stub is."""
    design, read_ft = derived.design, derived.tune.measured.stub_ft
    if design.tower is None or read_ft is None or is_at(read_ft, design.stub_ft):
        return ""
    return derived.lengths.stub(read_ft, design.tower.height_ft)


def _measured_findings(derived: Derived) -> list[Finding]:
    """Whether the parts that are shown would match what the instrument saw."""
    design, match = derived.design, derived.match
    figures = match.figures_on("measured") if design.used_readings else None
    if figures is None:
        return []
    measured, where = derived.tune.measured, ""
    place = _other_stub_text(derived)
    if place:
        where = f", with the stub {place}"
    ohms = impedance_text(figures.job.load.carrier_ohms)
    if design.load == "measured":
        findings = []
        if where:
            text = f"The network is for the {ohms} ohms that was read{where}. Leave the stub there."
            findings.append(
                Finding(FindingKind.OTHER_STUB, "Measured at another stub", text, "warning")
            )
        if measured.estimated:
            text = (
                "The readings do not span the channel, so a model's slope fills it in. For "
                "ratings to order by, read on both sides of the frequency too."
            )
            title = "Sidebands estimated" if match.job.is_am else "Bandwidth estimated"
            severity = warning_if(match.job.is_am)
            findings.append(Finding(FindingKind.ESTIMATED_SIDEBANDS, title, text, severity))
        return findings
    if design.load == "fitted" and where:
        return []  # the plan says to move the stub, and to read again there
    if match.unit.is_built and "carrier" in match.figures.faults:
        return []  # they are out of tune on either load, and that is said elsewhere
    ratio = figures.response.carrier_vswr
    is_unmatched = ratio > figures.job.carrier_vswr_limit
    if not is_unmatched and (figures.good_enough or not match.figures.good_enough):
        return []
    text = (
        f"The network is for the {design.load} load. On the {ohms} ohms that was read{where}, "
        f"its VSWR is {vswr_text(ratio)} at the carrier and {vswr_text(figures.worst_vswr)} "
        "at worst. Design it from the readings before you order parts."
    )
    title = f"VSWR {ratio if is_unmatched else figures.worst_vswr:.2f} on the measured load"
    return [Finding(FindingKind.MEASURED_VSWR, title, text, "warning")]


def load_findings(derived: Derived) -> list[Finding]:
    """How far the load that the network is for can be trusted."""
    design, notes = derived.design, _measured_findings(derived)
    if design.load == "predicted" and derived.prediction.too_short:
        notes.insert(0, out_of_reach_finding(derived.prediction, derived.lengths))
    if design.load == "predicted" and not design.used_readings:
        text = "No model foretells a real tower closely. Take a reading before you order parts."
        notes.append(Finding(FindingKind.PREDICTED, "Predicted, not measured", text))
    return notes


def _figures_findings(derived: Derived) -> list[Finding]:
    """How well the unit matches, without the warnings that the plan takes the place of."""
    match = derived.match
    findings = unit_findings(match.figures)
    if not match.unit.is_built or "carrier" not in match.unit.faults:
        return findings
    return [
        finding._replace(severity="note") if finding.kind == FindingKind.CHANNEL else finding
        for finding in findings
        if finding.kind not in _OUT_OF_TUNE_KINDS
    ]


def real_parts_findings(derived: Derived) -> list[Finding]:
    """Return all that there is to say of the unit itself, and of what it does to the skirt."""
    match = derived.match
    findings = overload_findings(match.unit)
    if match.unit.is_built:
        findings += reach_findings(match.settings[0])
    findings += _figures_findings(derived)
    findings += meter_findings(match)
    findings += skirt_findings(derived)
    return findings + parts_findings(match.unit)


def judged_findings(derived: Derived) -> list[Finding]:
    """Return the findings that the verdict rests on: any danger, the plan, and then the rest."""
    others = power_slips(derived.design) + load_findings(derived) + real_parts_findings(derived)
    findings = plan_findings(derived) + warnings_first(others)
    return sorted(findings, key=lambda finding: finding.severity != "danger")


def match_findings(derived: Derived) -> list[Finding]:
    """Return the step's findings. It is quick enough to follow a knob, and so has no remedies."""

    def findings() -> list[Finding]:
        design = derived.design
        match = derived.match
        found = judged_findings(derived)
        if design.best_network and not design.built:
            found += ranking_findings(match.ranking)
        if not match.job.is_am:
            found += gamma_omega_findings(match.job, match.practice)
        return found

    return or_why(_NO_NETWORK, derived.lengths, findings)


def all_match_findings(derived: Derived) -> list[Finding]:
    """`match_findings`, led by what would help if the unit cannot be built."""
    try:
        remedies = remedy_findings(derived)
    except InputError:  # the other findings say why
        remedies = []
    return remedies + match_findings(derived)


def loads_remark(derived: Derived) -> str:
    """Where the "measured" row of the table of loads is not what it seems."""
    design, remarks = derived.design, []
    if "measured" not in derived.match.on_each_load or design.tower is None:
        return ""
    place = _other_stub_text(derived)
    if place:
        remarks.append(f"The measured load was read at another stub: {place}.")
    if derived.tune.measured.estimated:
        remarks.append("Beyond the frequencies that were read, the measured load is a model's.")
    return " ".join(remarks)


def loads_findings(derived: Derived, width: int = 78) -> list[Finding]:
    table = "\n".join(loads_table(derived.match.on_each_load).lines(width))
    findings = [Finding(FindingKind.LOADS, "The same parts on each load", table)]
    remark = loads_remark(derived)
    if remark:
        findings.append(Finding(FindingKind.MEASURED_ROW, "The measured row", remark))
    return findings


def unit_tables(match: Matching, on_tower: Sequence[TowerPart] = ()) -> dict[str, Table]:
    """Every table of the unit that has a row, by its title."""
    tables = parts_tables(match.unit, on_tower)
    tables["Arms to set with a bridge"] = arms_table(match.network)
    if match.unit.is_built:
        tables["Settings to retune it"] = settings_table(match.settings, match.job)
    return {title: table for title, table in tables.items() if table.rows}


def match_page(derived: Derived) -> list[Finding]:
    """Return the plan and the warnings, the tables, and then the rest."""

    def findings() -> list[Finding]:
        tables = [
            Finding(FindingKind.TABLE, title, "\n".join(table.lines()))
            for title, table in unit_tables(derived.match, tower_parts(derived)).items()
        ]
        every = [*tables, *loads_findings(derived), *all_match_findings(derived)]
        return sorted(every, key=lambda each: not (each.warning or each.kind in PLAN_KINDS))

    return or_why(_NO_NETWORK, derived.lengths, findings)


VERDICT_WORDS: dict[Verdict, str] = {
    "overloaded": "OVERLOADED",
    "unbuildable": "CANNOT be built",
    "unsafe": "UNSAFE",
    "unmatched": "NOT matched",
    "poor": "NOT good enough",
    "doubt": "in doubt",
    "usable": "usable",
    "ok": "ok",
}


def verdict_of(derived: Derived, findings: Sequence[Finding]) -> Verdict:
    """Return the verdict beside these findings. It raises InputError if there is no network."""
    return verdict_on(
        derived.match.unit,
        has_danger=any(finding.severity == "danger" for finding in findings),
        has_doubt=any(finding.warning and finding.kind in DOUBT_KINDS for finding in findings),
    )


def is_favourable(verdict: Verdict) -> bool:
    return verdict in ("ok", "usable")


def verdict_finding(derived: Derived, findings: Sequence[Finding]) -> Finding:
    """Return `verdict_of` in words, with the VSWR that the parts give as they are set."""
    verdict = verdict_of(derived, findings)
    figures = derived.match.figures
    text = (
        f"On the {derived.design.load} load the VSWR is {vswr_text(figures.response.carrier_vswr)}"
    )
    if figures.job.is_am:
        text += f", and {vswr_text(figures.response.worst_vswr)} at the worse sideband"
    text += "."
    if verdict == "unsafe":
        text += " But something may burn or arc: do not apply full power until that is put right."
    severity = warning_if(not is_favourable(verdict))
    return Finding(FindingKind.VERDICT, f"Verdict: {VERDICT_WORDS[verdict]}", text, severity)
