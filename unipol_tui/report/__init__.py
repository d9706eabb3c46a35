"""A design's report, as one HTML file to print or as text.

`outline` puts the sections in order. Most are written by their jobs, each in its own `report.py`.
Those that draw on several jobs are here: the first page, the site page, the record and the limits.
"""

from unipol_tui.render.html import html_of
from unipol_tui.render.text import text_of
from unipol_tui.report.outline import report_of
from unipol_tui.results.derived import Derived


def report_text(derived: Derived) -> str:
    """Return the design's report as text, 78 columns wide."""
    return text_of(report_of(derived))


def report_html(derived: Derived) -> str:
    """Return the design's report as one HTML file, with its drawings inside it."""
    return html_of(report_of(derived))
