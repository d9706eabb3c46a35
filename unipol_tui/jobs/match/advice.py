"""The Match step's findings: on its load, its network and its parts.

`jobs/plan/` joins them to the plan, and gives the verdict on them.
"""

from collections.abc import Sequence

from unipol_engine.network.assessment import Assessment
from unipol_tui.design.readings_in_use import is_at
from unipol_tui.jobs.match.built import listed, loads_table, reach_findings, settings_table
from unipol_tui.jobs.match.cover import (
    COVER_TITLE,
    cover_findings,
    cover_table,
    other_band_findings,
)
from unipol_tui.jobs.match.metering import meter_findings
from unipol_tui.jobs.match.network import channel_table
from unipol_tui.jobs.match.overloads import overload_findings
from unipol_tui.jobs.match.parts import parts_findings, parts_tables
from unipol_tui.jobs.match.skirt import skirt_findings
from unipol_tui.jobs.match.unit import arms_table, unit_findings, value_text
from unipol_tui.jobs.tower.stubs import out_of_reach_finding
from unipol_tui.quantities import impedance_text
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Advice, Finding, TitledTable, warning_if, warnings_first
from unipol_tui.render.tables import USUAL_WIDTH, Table, vswr_text
from unipol_tui.results.derived import Derived
from unipol_tui.results.match import Matching
from unipol_tui.results.skirt import TowerPart
from unipol_tui.results.spare_part import spare_part

# The warnings of a unit that is out of tune. The plan says what is left of them once it is in tune.
_OUT_OF_TUNE_KINDS = (FindingKind.CARRIER, FindingKind.VSWR, FindingKind.LOPSIDED)


def _other_stub_text(derived: Derived) -> str:
    """Return where the stub was for the measured load. It is empty if the stub is still there."""
    design = derived.design
    read_ft = derived.tune.measured.stub_ft
    if design.tower is None or read_ft is None or is_at(read_ft, design.stub_ft):
        return ""
    return derived.lengths.stub(read_ft, design.tower.height_ft)


def _measured_load_findings(derived: Derived, measured: Assessment) -> list[Finding]:
    """Return the limits of a network that was designed for the measured load itself."""
    findings = []
    place = _other_stub_text(derived)
    if place:
        text = (
            f"The network is for the {impedance_text(measured.job.load.carrier_ohms)} ohms that "
            f"was read, with the stub {place}. Leave the stub there."
        )
        title = "Measured at another stub"
        findings.append(Finding(FindingKind.OTHER_STUB, title, text, "warning"))
    if derived.tune.measured.estimated:
        is_am = derived.match.job.is_am
        text = (
            "The readings do not span the channel, so a model's slope fills it in. For "
            "ratings to order by, read on both sides of the frequency too."
        )
        title = "Sidebands estimated" if is_am else "Bandwidth estimated"
        findings.append(Finding(FindingKind.ESTIMATED_SIDEBANDS, title, text, warning_if(is_am)))
    return findings


def _mismatch_findings(derived: Derived, measured: Assessment) -> list[Finding]:
    """Return a warning if a network for another load would do badly on the measured one."""
    design = derived.design
    match = derived.match
    place = _other_stub_text(derived)
    if design.load == "fitted" and place:
        return []  # the plan says to move the stub, and to read again there
    if match.unit.is_built and "carrier" in match.figures.faults:
        return []  # the parts are out of tune on either load, and that is said elsewhere
    carrier_vswr = measured.response.carrier_vswr
    is_unmatched = carrier_vswr > measured.job.carrier_vswr_limit
    falls_short = match.figures.good_enough and not measured.good_enough
    if not is_unmatched and not falls_short:
        return []
    ohms = impedance_text(measured.job.load.carrier_ohms)
    where = f", with the stub {place}" if place else ""
    text = (
        f"The network is for the {design.load} load. On the {ohms} ohms that was read{where}, "
        f"its VSWR is {vswr_text(carrier_vswr)} at the carrier and "
        f"{vswr_text(measured.worst_vswr)} at worst. Design it from the readings before you "
        "order parts."
    )
    shown_vswr = carrier_vswr if is_unmatched else measured.worst_vswr
    title = f"VSWR {shown_vswr:.2f} on the measured load"
    return [Finding(FindingKind.MEASURED_VSWR, title, text, "warning")]


def _measured_findings(derived: Derived) -> list[Finding]:
    """Return whether the parts that are shown would match what the instrument saw."""
    if not derived.design.used_readings:
        return []
    measured = derived.match.figures_on("measured")
    if measured is None:
        return []
    if derived.design.load == "measured":
        return _measured_load_findings(derived, measured)
    return _mismatch_findings(derived, measured)


def load_findings(derived: Derived) -> list[Finding]:
    """Return how far the load that the network is for can be trusted."""
    design = derived.design
    findings = _measured_findings(derived) + other_band_findings(derived)
    if design.load == "predicted" and derived.prediction.too_short:
        findings.insert(0, out_of_reach_finding(derived.prediction, derived.lengths))
    if design.load == "predicted" and not design.used_readings:
        text = "No model foretells a real tower closely. Take a reading before you order parts."
        findings.append(Finding(FindingKind.PREDICTED, "Predicted, not measured", text))
    return findings


def _figures_findings(match: Matching) -> list[Advice]:
    """Return how well the unit matches, without the warnings that the plan takes the place of."""
    figures = match.figures
    job = figures.job
    is_out_of_tune = match.unit.is_built and "carrier" in match.unit.faults
    findings: list[Advice] = list(unit_findings(figures))
    if is_out_of_tune:
        findings = [finding for finding in findings if finding.kind not in _OUT_OF_TUNE_KINDS]
    if not job.is_am:
        return findings
    channel = channel_table(figures.network, job.sweep, job.losses)
    if is_out_of_tune or "vswr" in figures.faults:  # the plan or a warning says so already
        channel = channel._replace(severity="note")
    return warnings_first([*findings, channel])


def _burden_findings(match: Matching) -> list[Finding]:
    """Return the parts that bear too much, and any part that is better left out."""
    findings = overload_findings(match.unit)
    spare = spare_part(match)
    if spare is None:
        return findings
    name = spare.part.name
    if all(burden.part.name == name for burden in match.unit.thin_margins):
        # Nobody should buy a better part in place of one that is not wanted.
        findings = [each for each in findings if each.kind != FindingKind.THIN_MARGIN]
    without_vswr = spare.unit.figures.response.carrier_vswr
    with_vswr = match.settings[0].carrier_vswr
    settings = listed(f"{part.name} at {value_text(part)}" for part in spare.unit.network.parts)
    title = f"Leave {name} out: the VSWR is {without_vswr:.2f} without it"
    text = (
        f"Turned right down, to {value_text(spare.part)}, it leaves a VSWR of {with_vswr:.2f} and "
        f"still bears the volts. Disconnect it, have {settings}, and take it off the parts as "
        "built."
    )
    return [*findings, Finding(FindingKind.REMEDY, title, text, "warning")]


def real_parts_findings(derived: Derived) -> list[Advice]:
    """Return all that there is to say of the unit itself, and of what it does to the skirt."""
    match = derived.match
    findings: list[Advice] = list(_burden_findings(match))
    if match.unit.is_built:
        findings += reach_findings(match.settings[0])
    findings += cover_findings(derived)
    findings += _figures_findings(match)
    findings += meter_findings(match)
    findings += skirt_findings(derived)
    findings += parts_findings(match.unit)
    return findings


def loads_remark(derived: Derived) -> str:
    """Return any caution on the "measured" row of the table of loads. It may be empty."""
    if "measured" not in derived.match.on_each_load or derived.design.tower is None:
        return ""
    remarks = []
    place = _other_stub_text(derived)
    if place:
        remarks.append(f"The measured load was read at another stub: {place}.")
    if derived.tune.measured.estimated:
        remarks.append("Beyond the frequencies that were read, the measured load is a model's.")
    return " ".join(remarks)


def loads_findings(derived: Derived, width: int = USUAL_WIDTH) -> list[Advice]:
    """Return the table of the unit's VSWR on each load, and any remark on it."""
    table = loads_table(derived.match.on_each_load)
    findings: list[Advice] = [TitledTable("The same parts on each load", table, width=width)]
    remark = loads_remark(derived)
    if remark:
        findings.append(Finding(FindingKind.MEASURED_ROW, "The measured row", remark))
    return findings


def unit_tables(match: Matching, on_tower: Sequence[TowerPart] = ()) -> dict[str, Table]:
    """Return every table of the unit that has a row, by its title."""
    tables = parts_tables(match.unit, on_tower)
    tables[COVER_TITLE] = cover_table(match)
    tables["Arms to set with a bridge"] = arms_table(match.network)
    if match.unit.is_built:
        tables["Settings to retune it"] = settings_table(match.settings, match.job)
    return {title: table for title, table in tables.items() if table.rows}
