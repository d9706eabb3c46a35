"""The keys that every step shares: choosing a knob, turning it, and typing a value into it."""

from collections.abc import Sequence

from textual.events import Key

from unipol_engine import InputError
from unipol_tui.app.keys import UNKNOWN
from unipol_tui.app.workbench.knobs import MoreKnob
from unipol_tui.app.workbench.live import LiveScreen
from unipol_tui.quantities import quoted

# Two letters are often two keys, such as `f` and `e`, where "fee" can only be on its way to "feet".
SURE_LETTERS = 3
_STARTS_A_NUMBER = "0123456789.-+#@\u2212" + UNKNOWN
_LEAVES_TYPING_OPEN = ("f1", "question_mark", "ctrl+q", "ctrl+c", "ctrl+d", "ctrl+p")


def _completed(text: str, words: Sequence[str]) -> str:
    """Return the one word that the text is the start of, or else the text itself."""
    letters = text.strip().lower()
    begun = [word for word in words if word.startswith(letters)]
    is_sure = len(begun) == 1 and len(letters) >= SURE_LETTERS and letters[0].isalpha()
    return begun[0] if is_sure else text


class EntryScreen(LiveScreen):
    """The layer of the workbench that turns knobs, and takes what is typed or pasted on them."""

    # Whether what is being typed has just been refused, and not touched since.
    _was_refused = False
    # Whether the line began as the knob's own text, and has not been replaced since.
    _is_editing = False

    async def take_key(self, event: Key) -> bool:
        """Take a key that types, and return whether it is used up.

        A number starts typing. Until Enter or Esc, letters are then its unit, and not commands.
        """
        panel = self.panel
        if not panel.typing:
            if not self._starts_an_entry(event):
                return False
            self.start_typing("")
        if event.key == "escape":
            self._cancel_typing()
        elif panel.editor.take_key(event):
            if self._was_refused and event.is_printable:  # it has replaced the refused line
                self._is_editing = False
            self._was_refused = False
        elif event.key in _LEAVES_TYPING_OPEN or not self.binds(event.key):
            return False  # it must not commit half a number
        elif self._was_refused and event.key != "enter":
            # The user is moving on, and must not think that the entry was taken.
            label = panel.selected.label
            refused = quoted(panel.editor.text.strip())
            self._cancel_typing()
            self.complain(f"{label} is unchanged: {refused} was not taken.")
            return True
        else:
            self.finish_typing()
            return event.key == "enter"
        panel.refresh_selected()
        return True

    def _starts_an_entry(self, event: Key) -> bool:
        """Return whether this key opens the chosen knob for typing.

        A letter that is no command does so too, so that the rest of a stray word is only text.
        """
        if not event.is_printable or not event.character:
            return False
        if event.character in _STARTS_A_NUMBER + self.panel.selected.first_letters:
            return True
        return event.character.isalpha() and not self.binds(event.key)

    def refuse(self, error: InputError) -> None:
        """Say why something is refused. While typing, letters are text, so give the way out too."""
        if self.panel.typing:
            knob = self.panel.selected
            can_be_typed = knob.takes_text or knob.words(self.bench)
            way_out = "Retype it, or press Esc." if can_be_typed else "Press Esc."
            self.complain(f"{self.desk.lengths.message(error)} {way_out}")
        else:
            super().refuse(error)

    def start_typing(self, text: str, *, is_editing: bool = False) -> None:
        """Open the chosen knob for typing. `is_editing` if `text` is the knob's own."""
        self.panel.typing = True
        self._was_refused = False
        self._is_editing = is_editing
        self.panel.editor.set(text)
        self.panel.refresh_selected()
        self.say("Enter sets it; Esc cancels.")

    def _cancel_typing(self) -> None:
        self.panel.typing = False
        self.panel.refresh()
        self.hint()

    def finish_typing(self) -> None:
        """Enter what was typed. If it is refused, it stays on show to be mended or replaced."""
        panel = self.panel
        if panel.typing and panel.editor.text.strip():
            knob = panel.selected
            take = knob.edited if self._is_editing else knob.typed
            text = _completed(panel.editor.text, knob.words(self.bench))
            try:
                self.set_bench(take(self.bench, text))
            except InputError:
                self._was_refused = True
                panel.editor.mark_refused()
                panel.refresh_selected()
                raise
        panel.typing = False
        panel.refresh()

    def take_paste(self, text: str) -> None:
        """Enter each whole line of a paste, so that a list of readings can be pasted."""
        if not self.panel.typing:
            bench = self.panel.selected.pasted(self.bench, text)
            if bench is not None:
                self.set_bench(bench)
                return
        for line in text.splitlines():
            if not self.panel.typing:
                self.start_typing("")
            self.panel.editor.insert(line.strip())
            if "\n" in text or "\r" in text:
                self.finish_typing()
        self.panel.refresh()

    def action_select(self, rows: int) -> None:
        self.panel.select(self.panel.index + rows)
        self.hint()

    def action_turn(self, steps: int) -> None:
        self.set_bench(self.panel.selected.turned(self.bench, steps))

    def action_edit(self) -> None:
        """Open the chosen knob for typing, or turn it if it takes no text."""
        knob = self.panel.selected
        if knob.takes_text:
            text = knob.text_to_edit(self.bench)
            self.start_typing(text, is_editing=bool(text))
        else:
            self.action_turn(1)

    def action_point(self, index: int, steps: int) -> None:
        """Choose the knob under the mouse. The wheel turns it, and a second click edits it."""
        was_chosen = index == self.panel.index and not self.panel.typing
        self.finish_typing()
        self.action_select(index - self.panel.index)
        if steps:
            self.action_turn(steps)
        elif was_chosen:
            self.action_edit()

    def action_remove(self) -> None:
        self.set_bench(self.panel.selected.removed(self.bench))

    def action_more(self) -> None:
        """Show or hide the rare settings, and choose their knob if the step has one."""
        self.set_bench(self.bench._replace(rare_shown=not self.bench.rare_shown))
        self.changed(select=MoreKnob.key)
