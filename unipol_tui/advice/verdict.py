"""The one verdict on a design, from all its findings together."""

from collections.abc import Sequence

from unipol_tui.advice.findings import Finding, warning_if
from unipol_tui.advice.match import DOUBT_KINDS
from unipol_tui.advice.text_table import vswr_text
from unipol_tui.design.derived import Derived
from unipol_tui.design.plan import Verdict, verdict_on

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
    return Finding("verdict", f"Verdict: {VERDICT_WORDS[verdict]}", text, severity)
