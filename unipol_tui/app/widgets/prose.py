"""Bars and notes. Everything is built as Content, so no text is ever read as markup."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from unipol_tui.render.findings import Finding, Paragraph, warnings_first

WARNING_STYLE = "bold $warning"


def heading(note: Paragraph) -> Content:
    if note.warning:
        return Content.styled(f"! {note.title}", WARNING_STYLE)
    return Content.styled(note.title, "bold $primary")


def notes_content(notes: Iterable[Paragraph], gap: str = "\n\n") -> Content:
    return Content(gap).join(Content.assemble(heading(note), "\n", note.text) for note in notes)


def digest(notes: list[Finding]) -> Content:
    """The titles, warnings first."""
    ordered = warnings_first(notes)
    return Content(", ").join(heading(n) if n.warning else Content(n.title) for n in ordered)


class Prose(Widget):
    """Like Static, but it asks for a new layout only when its height can change."""

    def __init__(self, content: Content | None = None, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self.content = content or Content()

    def show(self, content: Content) -> None:
        if content.is_same(self.content):
            return
        self.content = content
        auto = self.styles.height is not None and self.styles.height.is_auto
        width = self.size.width
        self.refresh(
            layout=auto
            and content.get_height(self.styles.get_rules(), width or 1) != self.size.height
        )

    def render(self) -> Content:
        return self.content


class TitleBar(Widget):
    def __init__(self, title: str) -> None:
        super().__init__()
        self._title, self._status = title, ""

    def show(self, title: str, status: str) -> None:
        if (title, status) != (self._title, self._status):
            self._title, self._status = title, status
            self.refresh()

    def render(self) -> Content:
        """The status names the model, so it is the title that gives way."""
        room = max(0, self.size.width - len(self._status) - 2)
        return (
            Content(f" {self._title}").truncate(room, ellipsis=True, pad=True) + f" {self._status} "
        )
