"""A design's report, as one HTML file to print or as text."""

import logging

from unipol_tui.report.outline import report_of
from unipol_tui.report.text import text_of
from unipol_tui.results.derived import Derived

# With no handler, matplotlib's remarks on its font cache would be printed over the app's screen.
logging.getLogger("matplotlib").addHandler(logging.NullHandler())


def report_text(derived: Derived) -> str:
    return text_of(report_of(derived))


def report_html(derived: Derived) -> str:
    from unipol_tui.report.page import html_of  # matplotlib and schemdraw are slow to load

    return html_of(report_of(derived))
