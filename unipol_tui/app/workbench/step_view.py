"""What a step shows beside its knobs. Each step fills one of these in, in a file of its own."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from textual.content import Content

from unipol_tui.app.widgets.prose import heading
from unipol_tui.app.workbench.gallery import OverviewColumn, Picture
from unipol_tui.render.findings import Finding, Paragraph
from unipol_tui.results.derived import Derived

FIGURE_STYLE = "bold $primary"
_MOST_WARNING_LINES = 4


class StepView(NamedTuple):
    """All of these run in a thread, so none may touch a widget. Any may raise InputError.

    `headline` is the step's result, and `advice` the lines under it. `notes` is the page that `e`
    opens. `pictures` are shown one at a time, and `overview` where there is room for them all.
    `first_headline` stands in for a `headline` that is slow, until that is ready.
    """

    headline: Callable[[Derived], Content]
    advice: Callable[[Derived], list[Content]]
    notes: Callable[[Derived], Sequence[Paragraph]]
    pictures: tuple[Picture, ...]
    overview: tuple[OverviewColumn, ...]
    first_headline: Callable[[Derived], Content | None] = lambda _: None


def warning_lines(findings: Iterable[Finding]) -> list[Content]:
    """The title of each warning, on a line of its own."""
    lines = [heading(finding) for finding in findings if finding.warning]
    if len(lines) > _MOST_WARNING_LINES:
        hidden = len(lines) - _MOST_WARNING_LINES + 1
        lines[-hidden:] = [Content(f"and {hidden} more warnings")]
    if lines:
        lines[-1] += Content.styled(" (e explains)", "$faint")
    return lines
