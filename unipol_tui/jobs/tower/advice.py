"""All the Tower step's findings: the paper's advice, and the signal."""

from contextlib import suppress

from unipol_engine import InputError
from unipol_tui.jobs.tower.prediction import prediction_findings, prediction_warnings
from unipol_tui.jobs.tower.remarks import face_slips
from unipol_tui.jobs.tower.signal import signal_findings
from unipol_tui.render.findings import Finding, or_why, warnings_first
from unipol_tui.results.derived import Derived


def _findings(derived: Derived, *, with_facts: bool) -> list[Finding]:
    of_prediction = prediction_findings if with_facts else prediction_warnings
    findings = of_prediction(derived.prediction, derived.design.stub_ft, derived.lengths)
    findings += face_slips(derived.design.described_tower, derived.lengths)
    with suppress(InputError):  # a formula can take a tower that the wire model cannot
        findings += signal_findings(derived)
    return warnings_first(findings)


def tower_findings(derived: Derived, *, with_facts: bool = True) -> list[Finding]:
    """The warnings first. The paper's facts take longer, so a quick readout goes without them."""
    return or_why(
        "The tower cannot be solved",
        derived.lengths,
        lambda: _findings(derived, with_facts=with_facts),
    )
