"""Tells whether a run of typed letters is a word for the chosen knob, or is single keys.

`s` is Save, and also begins "square". No clock can tell which was meant, since a slow typist and a
script both exist. So each letter acts as its key at once, and the run remembers how things stood
before it. When the letters turn out to spell a word, the workbench goes back to that moment.
"""

from collections.abc import Callable, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from textual.events import Key

from unipol_tui.app.history import History, Mark
from unipol_tui.app.screens.base import KeyScreen
from unipol_tui.app.workbench.entry import SURE_LETTERS, EntryScreen
from unipol_tui.design.job_kinds import Step

# How like a word a slip of the fingers is, by difflib's ratio. "sqaure" scores 0.83.
_LIKENESS = 0.8
_LONGEST_RUN = 100
_TYPE_ON = "If this is a word for the knob, type on: the box will close by itself."


class WordStart(NamedTuple):
    """A moment at which a word could have begun.

    `words` are the chosen knob's, and `other_words` those of every knob on show. `go_back` makes
    the workbench as it was then.
    """

    words: Sequence[str]
    other_words: Sequence[str]
    go_back: Callable[[], None]


def _is_word(letters: str, start: WordStart, *, in_text_box: bool) -> bool:
    """Return whether letters that are still being typed are surely a word."""
    if len(letters) < SURE_LETTERS:
        return False
    if in_text_box:  # "m" and then "east.csv" is a file, though it begins as "measured" does
        return letters in start.words
    return any(word.startswith(letters) for word in start.words)


def _was_word(letters: str, start: WordStart) -> bool:
    """Return whether letters that Enter has ended were a word, if a mistyped or misplaced one."""
    if letters in start.words:
        return True
    if len(letters) < SURE_LETTERS:
        return False
    if letters in start.other_words or any(word.startswith(letters) for word in start.words):
        return True
    if letters[1:].startswith(tuple(start.words)):  # "s" and then "square" names a file
        return False
    candidates = [word for word in start.words if word[0] == letters[0]]
    return bool(get_close_matches(letters, candidates, cutoff=_LIKENESS))


class TypedRun:
    """The characters typed since the last Enter, arrow, click or other key that types nothing."""

    def __init__(self) -> None:
        self._characters: list[tuple[str, WordStart | None]] = []
        self._first: Mark | None = None
        self._latest: Mark | None = None

    def add(self, character: str, start: WordStart | None) -> None:
        """Note a character before it acts. `start` is None if it cannot begin a word."""
        self._characters.append((character, start))
        del self._characters[:-_LONGEST_RUN]

    def rub_out(self) -> None:
        """Forget the last character, as Backspace does in a box."""
        del self._characters[-1:]

    def forget_characters(self) -> None:
        self._characters.clear()

    def word(self, *, is_ended: bool, in_text_box: bool) -> tuple[str, WordStart] | None:
        """Return the word that the run ends with and where it began, or None if it has none."""
        for index, (_, start) in enumerate(self._characters):
            if start is None:
                continue
            letters = "".join(character for character, _ in self._characters[index:])
            if is_ended:
                is_meant = _was_word(letters.lower(), start)
            else:
                is_meant = _is_word(letters.lower(), start, in_text_box=in_text_box)
            if is_meant:
                return letters, start
        return None

    def keep_undoable(self, history: History, *, goes_on: bool) -> None:
        """See that undo or redo still leads to the design that the run began with.

        A change empties redo, so a stray `u` and then `k` would lose for good what `u` undid. In
        that case the undoing itself becomes something to undo. Call this before each key acts;
        `goes_on` is whether that key belongs to the same run as the one before it.
        """
        now = history.mark()
        if self._first is not None and self._latest is not None:
            reachable = (now.document, *now.undo, *now.redo)
            if not any(document is self._first.document for document in reachable):
                undo = (*now.undo, *reversed(self._latest.redo), self._latest.document)
                now = now._replace(undo=undo)
                history.return_to(now)
        if self._first is None or not goes_on:
            self._first = now
        self._latest = now


class WordScreen(EntryScreen):
    """The layer of the workbench that hears each key, even in a box that a letter has opened."""

    def __init__(self, step: Step) -> None:
        super().__init__(step)
        self._run = TypedRun()
        self._is_in_run = False

    async def overhear(self, event: Key | None) -> bool:
        key = event.key if event else ""
        character = None
        if event and event.is_printable:
            character = event.character
        is_typing = bool(character) or key in ("backspace", "enter")
        self._run.keep_undoable(self.desk.history, goes_on=self._is_in_run and is_typing)
        self._is_in_run = is_typing and key != "enter"
        if character:
            self._run.add(character, self._word_start(character))
            return await self._take_word(is_ended=False)
        if key == "backspace":
            self._run.rub_out()
            return False
        if key == "enter":
            await self._take_word(is_ended=True)  # Enter then goes on to set it
        self._run.forget_characters()
        return False

    def _word_start(self, character: str) -> WordStart | None:
        """Return how things stand, if this character is about to be taken as a single key."""
        if self.app.screen is not self or self.panel.typing or not character.isalpha():
            return None
        mark = self.desk.history.mark()
        theme = self.app.theme
        restore_view = self.remember_view()

        def go_back() -> None:
            self.desk.history.return_to(mark)
            if self.app.theme != theme:
                self.host.set_theme(theme)
            restore_view()

        bench = self.bench
        other_words = [word for knob in self.panel.knobs for word in knob.words(bench)]
        return WordStart(self.panel.selected.words(bench), other_words, go_back)

    async def _take_word(self, *, is_ended: bool) -> bool:
        """Return whether the run has become a word. If so, undo its keys and put it on the knob."""
        top = self.app.screen
        in_text_box = isinstance(top, KeyScreen) and top.is_text_box
        found = self._run.word(is_ended=is_ended, in_text_box=in_text_box)
        if found is None:
            if isinstance(top, KeyScreen) and in_text_box:
                self._tell_of_word(top)
            return False
        letters, start = found
        self._run.forget_characters()
        while self.app.screen is not self:
            await self.app.pop_screen()
        self.panel.typing = False
        start.go_back()
        self.start_typing(letters)
        return True

    def _tell_of_word(self, box: KeyScreen[object]) -> None:
        """Reassure whoever sees half of their word in a box that its first letter has opened."""
        if self._run.word(is_ended=False, in_text_box=False) is not None:
            box.say(_TYPE_ON)
        elif box.message.content.plain == _TYPE_ON:
            box.say("")
