"""Advice as data, for whichever of the screen, the commands and the report shows it."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple, TypeVar

from unipol_engine import InputError
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.units import Lengths

# A danger is a warning that something may burn or arc.
Severity = Literal["note", "warning", "danger"]
Value = TypeVar("Value")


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
        return self.severity != "note"


class Note(NamedTuple):
    """A titled paragraph of help or explanation, which judges nothing."""

    title: str
    text: str

    @property
    def warning(self) -> bool:
        return False


Paragraph = Finding | Note


def warning_if(condition: bool) -> Severity:
    return "warning" if condition else "note"


def warnings_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: not finding.warning)


def or_why(
    title: str, lengths: Lengths, work: Callable[[], Sequence[Value]]
) -> list[Value | Finding]:
    """Return what `work` gives. If it refuses, return one warning that has the cause instead."""
    try:
        return list(work())
    except InputError as error:
        return [Finding(FindingKind.REFUSED, title, lengths.message(error), "warning")]


def run_in_title(note: Finding | Note) -> str:
    """The title as a sentence of its own. Some are questions."""
    return note.title if note.title.endswith("?") else f"{note.title}."
