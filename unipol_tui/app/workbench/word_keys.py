"""Words typed on a knob, whose letters are also the workbench's single keys."""

from textual.events import Key

from unipol_tui.app.screens.dialog import Dialog
from unipol_tui.app.workbench.knob_keys import KnobScreen
from unipol_tui.app.workbench.steps import Step
from unipol_tui.app.workbench.typed_run import TypedRun, WordStart

_TYPE_ON = "If this is a word for the knob, type on: the box will close by itself."


class WordScreen(KnobScreen):
    """Hears each key, also in the boxes and pages that a letter has opened. See `typed_run`."""

    def __init__(self, step: Step) -> None:
        super().__init__(step)
        self._run = TypedRun()
        self._is_in_run = False

    async def overhear(self, event: Key | None) -> bool:
        key = event.key if event else ""
        character = event.character if event and event.is_printable else None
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
        """If the run has become a word, take back what its letters did, and put it on the knob."""
        top = self.app.screen
        in_text_box = isinstance(top, Dialog) and top.takes_text
        found = self._run.word(is_ended=is_ended, in_text_box=in_text_box)
        if found is None:
            if isinstance(top, Dialog) and in_text_box:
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

    def _tell_of_word(self, box: Dialog[object]) -> None:
        """Reassure whoever sees half of their word in a box that its first letter has opened."""
        if self._run.word(is_ended=False, in_text_box=False) is not None:
            box.say(_TYPE_ON)
        elif box.message.content.plain == _TYPE_ON:
            box.say("")
