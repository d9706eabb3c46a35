"""Keys as the user meant them, however the terminal reports them.

A terminal that speaks the kitty keyboard protocol may send a key's code with no text. Textual then
gives the key a name and no character, so "3.5" on the keypad would be typed as 35.
"""

import re
import string
import sys
import time
from collections.abc import Generator, Iterator

from textual.events import Key, Paste
from textual.keys import Keys, key_to_character
from textual.message import Message

from unipol_tui.app.textual_private import TerminalParser, key_name_of

# What a key that we do not know types. It shows, and no number may hold it.
UNKNOWN = "\ufffd"
# The character that comes with the keypad's Delete, which is its decimal point without Num Lock.
KEYPAD_DELETE = chr(57426)

_KEYPAD_SIGNS = {
    "decimal": ".",
    "divide": "/",
    "multiply": "*",
    "subtract": "-",
    "add": "+",
    "equal": "=",
    "separator": ",",
}
# Textual's own look-up misses some of these, such as "minus".
_SIGNS = {key_name_of(sign): sign for sign in string.punctuation}
# Without Num Lock these are the keypad's 0 and 5. They have no other use here.
_IDLE_KEYS = ("insert", "kp_begin")
# Keypad keys of older terminals that Textual does not know.
_OLDER_KEYPAD = {"\x1bOl": ",", "\x1bOX": "=", "\x1bOE": UNKNOWN, "\x1b[G": UNKNOWN}
_KITTY_KEY = re.compile(
    r"\x1b\[(?P<code>[0-9]+)(?::[0-9]*(?::(?P<base>[0-9]*))?[0-9:]*)?"
    r"(?:;(?P<modifiers>[0-9]*)(?::(?P<event>[0-9]*))?(?:;(?P<text>[0-9:]*))?)?u"
)
_RELEASED = "3"
_CTRL_BIT = 4
# The Latin letter on each key of the Russian and Ukrainian layouts, for terminals that omit it.
_LATIN_OF = dict(zip("йцукенгшщзфыівапролдячсмить", "qwertyuiopassdfghjklzxcvbnm", strict=True))
_PASTE_START = "\x1b[200~"
_PASTE_END = "\x1b[201~"
# A paste that has been silent for this long has lost its end mark.
_PASTE_SILENCE_S = 1.0
_LAST_KEY = re.compile(r"(\x1b\[[0-9:;]+u|.)\Z")


def _typed(character: str) -> Key:
    """Return the key that types this character."""
    return Key(key_name_of(character), character)


def with_character(event: Key) -> Key:
    """Return the key with the character that it types, or with UNKNOWN if that cannot be told.

    Keys that type nothing, such as F5, Left and Ctrl+S, come back as they are.
    """
    *modifiers, name = event.key.split("+")
    if name in _KEYPAD_SIGNS and modifiers in ([], ["shift"]):
        return _typed(event.character or _KEYPAD_SIGNS[name])
    if event.is_printable:
        return event
    if name in _KEYPAD_SIGNS or name in _IDLE_KEYS:
        return _typed(UNKNOWN)
    character = _SIGNS.get(name) or key_to_character(name)
    if len(name) == 1 and not name.isprintable():  # a code that has no name
        return _typed(UNKNOWN)
    if character is None or not character.isprintable():
        return event
    if not modifiers:
        return _typed(character)
    if modifiers == ["shift"] and (character.isalpha() or character == " "):
        return _typed(character.upper())
    if character.isalpha():
        return event
    return _typed(UNKNOWN)  # what Shift makes of a digit or a sign depends on the keyboard


def _without_options(kitty: re.Match[str]) -> str:
    """Return a kitty key without the protocol's optional parts, on which Textual fails.

    With Ctrl, a letter of another alphabet becomes the Latin one on the same key.
    """
    code = int(kitty["code"])
    modifiers = kitty["modifiers"] or ""
    text = kitty["text"] or ""
    has_ctrl = (int(modifiers or 1) - 1) & _CTRL_BIT
    if has_ctrl and 128 <= code <= sys.maxunicode and chr(code).isalpha():
        code = int(kitty["base"] or ord(_LATIN_OF.get(chr(code), chr(code))))
        text = ""
    return f"\x1b[{code};{modifiers};{text}u"


class KeyParser(TerminalParser):
    """Textual's parser of a terminal's input, with every key passed through `with_character`.

    A paste is gathered here, since Textual would wait for ever for an end mark that was lost.
    """

    def __init__(self) -> None:
        super().__init__()
        self._pasted: str | None = None  # None outside a paste
        self._recent = ""  # the last few characters, since a mark may come in two reads
        self._last_fed_s = 0.0

    def feed(self, data: str) -> Iterator[Message]:
        """Yield the messages that this input completes."""
        while data:
            self._last_fed_s = time.monotonic()
            if self._pasted is None:
                data = yield from self._feed_keys(data)
            else:
                data = yield from self._feed_paste(self._pasted + data)

    def tick(self) -> Iterator[Message]:
        """Yield the messages that a silence completes."""
        yield from super().tick()
        if self._pasted is not None and time.monotonic() - self._last_fed_s >= _PASTE_SILENCE_S:
            yield self._end_paste(self._pasted)

    def _feed_keys(self, data: str) -> Generator[Message, None, str]:
        """Yield the keys up to the start of any paste, and return what follows that."""
        seen = self._recent + data
        _, mark, rest = seen.partition(_PASTE_START)
        if not mark:
            self._recent = seen[-len(_PASTE_START) :]
            yield from super().feed(data)
            return ""
        self._recent = ""
        self._pasted = ""
        # Textual may have had half of the mark, so it is given a whole paste with nothing in it.
        for message in super().feed(data.removesuffix(rest) + _PASTE_END):
            if not isinstance(message, Paste):
                yield message
        return rest

    def _feed_paste(self, pasted: str) -> Generator[Message, None, str]:
        """Yield the paste if its end mark or Ctrl+C has come, and return what follows it."""
        text, mark, rest = pasted.partition(_PASTE_END)
        if mark:
            yield self._end_paste(text)
            return rest
        last = _LAST_KEY.search(pasted[-32:])
        if last and [event.key for event in self.keys_of(last[0])] == ["ctrl+c"]:
            yield self._end_paste(pasted.removesuffix(last[0]))
            return last[0]
        self._pasted = pasted
        return ""

    def _end_paste(self, text: str) -> Paste:
        self._pasted = None
        return Paste(text.replace("\0", ""))

    def keys_of(self, sequence: str, alt: bool = False) -> list[Key]:
        if sequence in _OLDER_KEYPAD:
            return [_typed(_OLDER_KEYPAD[sequence])]
        kitty = _KITTY_KEY.fullmatch(sequence)
        if kitty:
            if kitty["event"] == _RELEASED:
                return [Key(Keys.Ignore, sequence)]
            sequence = _without_options(kitty)
        try:
            events = super().keys_of(sequence, alt)
        except (ValueError, OverflowError):  # a code that is no character
            return [_typed(UNKNOWN)]
        if kitty and int(kitty["code"]) == ord(KEYPAD_DELETE):
            return [Key(event.key, KEYPAD_DELETE) for event in events]
        return [with_character(event) for event in events]
