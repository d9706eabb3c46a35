"""What tuning says of the real towers, in its own words."""

import textwrap

from tools.accuracy_figures import Figures
from tools.real_towers import REAL_TOWERS
from unipol_tui.jobs.plan.pages import tune_findings
from unipol_tui.results.derived import Derived

_WIDTH = 100


def real_towers() -> Figures:
    """Return a paragraph on each real tower, and under it the advice that tuning gives."""
    paragraphs = []
    for real in REAL_TOWERS:
        answer, *findings = tune_findings(Derived(real.design))
        said = f"**{answer.title}.** {answer.text}"
        warnings = [finding.title for finding in findings if finding.warning]
        if warnings:
            said += f" Warnings: {'; '.join(warnings)}."
        paragraphs += [
            textwrap.fill(f"**{real.title}.** {real.known} We guessed {real.guessed}.", _WIDTH),
            textwrap.fill(said, _WIDTH, initial_indent="> ", subsequent_indent="> "),
        ]
    return {"real_towers": "\n\n".join(paragraphs)}
