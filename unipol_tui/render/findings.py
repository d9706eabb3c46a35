"""Advice as data, for whichever of the screen, the commands and the report shows it.

There are three things to show: a `Finding` judges a design, a `Note` explains, and a
`TitledTable` gives figures. Each has a `title`, a `text` and a `warning` flag, which is all that
is needed to show it.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple, TypeVar

from unipol_engine import InputError
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.tables import USUAL_WIDTH, Table
from unipol_tui.units import Lengths

# A danger is a warning that something may burn or arc.
Severity = Literal["note", "warning", "danger"]


class Finding(NamedTuple):
    """One thing that the workbench has to say of a design.

    Code tells findings apart by `kind`, and never by their words. The `title` must make sense
    alone, since a small screen shows no more than that.
    """

    kind: FindingKind
    title: str
    text: str
    severity: Severity = "note"

    @property
    def warning(self) -> bool:
        """Whether it is a warning or a danger."""
        return self.severity != "note"


class Note(NamedTuple):
    """A titled paragraph of help or explanation, which judges nothing."""

    title: str
    text: str

    @property
    def warning(self) -> bool:
        """Always False, since a note judges nothing."""
        return False


class TitledTable(NamedTuple):
    """A table that is shown among findings, under a title like theirs.

    Its columns are fitted to its cells and to `width`, unless a `row_format` such as
    "{:<6} {:>5}" fixes them. `above` and `below` are lines that go with it. It is a warning if
    one of its figures is over a limit.
    """

    title: str
    table: Table
    above: str = ""
    below: str = ""
    row_format: str = ""
    width: int = USUAL_WIDTH
    severity: Severity = "note"

    @property
    def kind(self) -> None:
        """Always None, so that a search for a kind of finding passes over a table."""
        return None

    @property
    def warning(self) -> bool:
        """Whether one of its figures is over a limit."""
        return self.severity != "note"

    @property
    def text(self) -> str:
        """The table and the lines that go with it, for a font of fixed width."""
        lines = [self.above] if self.above else []
        if self.row_format:
            lines += self.table.formatted_lines(self.row_format)
        else:
            lines += self.table.lines(self.width)
        if self.below:
            lines.append(self.below)
        return "\n".join(lines)


# What a job has to say of a design.
Advice = Finding | TitledTable
# Anything that is shown as a title over a text.
Paragraph = Finding | Note | TitledTable

Value = TypeVar("Value")
Shown = TypeVar("Shown", bound=Paragraph)


def warning_if(condition: bool) -> Severity:
    """Return "warning" if the condition holds, and otherwise "note"."""
    return "warning" if condition else "note"


def warnings_first(paragraphs: Iterable[Shown]) -> list[Shown]:
    """Return the warnings and then the rest, each in the order given."""
    return sorted(paragraphs, key=lambda paragraph: not paragraph.warning)


def or_why(
    title: str, lengths: Lengths, work: Callable[[], Sequence[Value]]
) -> list[Value | Finding]:
    """Return what `work` gives. If it refuses, return one warning that has the cause instead."""
    try:
        return list(work())
    except InputError as error:
        return [Finding(FindingKind.REFUSED, title, lengths.message(error), "warning")]


def run_in_title(paragraph: Paragraph) -> str:
    """Return the title as a sentence, to go on the same line as the text."""
    if paragraph.title.endswith("?"):
        return paragraph.title
    return f"{paragraph.title}."
