"""The plan and the warnings as single lines, for under the headline of Tune and of Match."""

from textual.content import Content

from unipol_tui.app.widgets.prose import heading
from unipol_tui.jobs.match.plan import PLAN_KINDS
from unipol_tui.render.findings import Finding
from unipol_tui.results.derived import Derived

_MOST_LINES = 4
_NARROWEST_COLUMNS = 78
_EXPLAINS = " (e explains)"


def _key_hint(derived: Derived, finding: Finding) -> str:
    """Which key of the Match step takes the design to where a step leads, if one does."""
    plan = derived.plan
    for step in plan.steps:
        if step.action != finding.kind:
            continue
        if not plan.keeps_stub(step):
            return " (f moves it)"
        if step.moves and not step.replacements:
            return " (k retunes)"
    return ""


def advice_lines(derived: Derived, findings: list[Finding], *, in_match: bool) -> list[Content]:
    """Return the title of each step and warning. Only a mere warning is left out for room."""
    shown = [each for each in findings if each.warning or each.kind in PLAN_KINDS]
    cautions = [each for each in shown if each.severity != "danger" and each.kind not in PLAN_KINDS]
    hidden: list[Finding] = []
    if len(shown) > _MOST_LINES and len(cautions) > 1:
        hidden = cautions[-(len(shown) - _MOST_LINES + 1) :]
    lines = []
    for finding in shown:
        if finding not in hidden:
            hint = _key_hint(derived, finding) if in_match else ""
            lines.append(heading(finding) + Content.styled(hint, "$faint"))
    if hidden:
        lines.append(Content(f"and {len(hidden)} more warnings"))
    if lines:
        has_room = len(lines[-1]) + len(_EXPLAINS) <= _NARROWEST_COLUMNS
        lines[-1 if has_room else 0] += Content.styled(_EXPLAINS, "$faint")
    return lines
