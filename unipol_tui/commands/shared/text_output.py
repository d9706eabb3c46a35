"""What the commands print for people.

A function that `write`s prints a result, on standard output. One that `say`s prints a remark, on
standard error, so that a result which is piped or saved holds nothing else.
"""

import sys
import textwrap
from collections.abc import Iterable

from unipol_engine.arrays import Complexes, Floats
from unipol_tui.render.findings import Advice, run_in_title

LINE_WIDTH = 79
_COLUMN_WIDTH = 14


def write_lines(lines: Iterable[str]) -> None:
    """Write lines as they come, so that a long sweep is never held whole."""
    sys.stdout.writelines(f"{line}\n" for line in lines)


def write_paragraphs(findings: Iterable[Advice]) -> None:
    """Write each finding's title, its text and an empty line."""
    for finding in findings:
        title = textwrap.fill(run_in_title(finding), LINE_WIDTH)
        write_lines([title, textwrap.fill(finding.text, LINE_WIDTH), ""])


def write_impedances(title: str, labels: dict[str, Floats], ohms: Complexes) -> None:
    """Write a table of R and X. `labels` are the columns that come first, by their headings."""
    headings = (*labels, "R, ohms", "X, ohms")
    write_lines([title, "", "".join(heading.rjust(_COLUMN_WIDTH) for heading in headings)])
    label_columns = [column.round(4).tolist() for column in labels.values()]
    rows = zip(*label_columns, ohms.tolist(), strict=True)
    write_lines(_impedance_line(row_labels, row_ohms) for *row_labels, row_ohms in rows)


def _impedance_line(labels: list[float], ohms: complex) -> str:
    line = "".join(f"{label:>z{_COLUMN_WIDTH}.10g}" for label in labels)
    return f"{line}{ohms.real:>z{_COLUMN_WIDTH}.2f}{ohms.imag:>z{_COLUMN_WIDTH}.2f}"


def say(text: str, indent: str = "") -> None:
    """Print a remark, wrapped. An empty text prints nothing, and a space prints an empty line."""
    sys.stdout.flush()
    for line in text.splitlines():
        wrapped = textwrap.fill(
            line,
            LINE_WIDTH,
            initial_indent=indent,
            subsequent_indent=indent,
            break_on_hyphens=False,
        )
        print(wrapped, file=sys.stderr)


def say_findings(findings: Iterable[Advice]) -> None:
    """Print each finding as a note or a warning. A text of several lines goes under its title."""
    for finding in findings:
        severity = "Warning" if finding.warning else "Note"
        label = f"{severity}: {finding.title}"
        if not label.endswith("?"):
            label += ":"
        if "\n" in finding.text:
            say(label)
            say(finding.text, "  ")
        else:
            say(f"{label} {finding.text}")


def say_findings_for(output_format: str, findings: Iterable[Advice]) -> None:
    """Print all the findings beside a table, and only the warnings beside CSV or JSON."""
    say_findings(each for each in findings if each.warning or output_format == "table")
