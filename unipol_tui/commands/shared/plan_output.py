"""The verdict and the plan, as `sbnet design` and `unipol tune` both print them."""

import textwrap
from typing import Any

from unipol_tui.commands.shared.common import write_lines
from unipol_tui.jobs.match.plan import plan_findings
from unipol_tui.render.findings import Finding, run_in_title
from unipol_tui.results.derived import Derived


def write_paragraphs(findings: list[Finding]) -> None:
    """Write each finding's title, its text and an empty line, on standard output."""
    for finding in findings:
        title = textwrap.fill(run_in_title(finding), 79)
        write_lines([title, textwrap.fill(finding.text, 79), ""])


def plan_records(derived: Derived) -> list[dict[str, Any]]:
    """Return the JSON's `plan`: a record for each step, in order."""
    records = []
    # A needless move has a finding after the steps' own, and is no step.
    for step, finding in zip(derived.plan.steps, plan_findings(derived), strict=False):
        records.append(
            {
                "action": step.action,
                "text": f"{run_in_title(finding)} {finding.text}",
                "stub_ft": step.design.stub_ft if step.design.tower else None,
                "built": step.design.built or None,
                "replace": [each.old.name for each in step.replacements],
                "carrier_vswr": step.carrier_vswr,
                "untouched_vswr": step.untouched_vswr,
            }
        )
    return records
