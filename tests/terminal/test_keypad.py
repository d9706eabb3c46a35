"""The keypad, and keys that we do not know, as terminals send them."""

import pytest
from textual.events import Key

from tests.support import FIGURE_6, needs_unix
from tools.terminal import Terminal, user_environment
from unipol_tui.app.keys import UNKNOWN, KeyParser
from unipol_tui.app.widgets.editor import Editor

CODES = dict(zip("0123456789./*-+\r=,", range(57399, 57417), strict=True))
NUM_LOCK = ";129"


def keypad(text, modifiers=NUM_LOCK):
    """Kitty's codes with no text. A space is the space bar's."""
    return "".join(f"\x1b[{CODES.get(each, ord(each))}{modifiers}u" for each in text)


def keys_of(sequence):
    return [(event.key, event.character) for event in KeyParser().feed(sequence)]


def typed(sequence):
    editor = Editor()
    for event in KeyParser().feed(sequence):
        editor.take_key(event)
    return editor.text


@pytest.mark.parametrize("form", ["", ";1", NUM_LOCK, ";193", ";129:1", ";129;{}", ";;{}"])
@pytest.mark.parametrize("character", "0123456789./*-+=, ")
def test_a_keypad_key_is_the_same_as_the_ordinary_one(character, form):
    assert keys_of(keypad(character, form.format(ord(character)))) == keys_of(character)


@pytest.mark.parametrize(
    ("sequence", "text"),
    [
        ("\x1bOs\x1bOn\x1bOu\x1bOl\x1bOm\x1bOk\x1bOX", "3.5,-+="),  # a VT's keypad
        ("\x1b[51u\x1b[46u\x1b[53u\x1b[32u\x1b[45;129u", "3.5 -"),  # ordinary keys with no text
        ("\x1b[109;2u\x1b[32;2u\x1b[57412;2u", "M -"),
        ("3\x1b[57409;129;44u5", "3,5"),  # a German keypad says that it has a comma
        ("\x1b[57402;129:1u\x1b[57402;129:3u", "3"),  # pressed and released
        ("35\x1b[57417u\x1b[57426u", "3"),  # Left and Delete, without Num Lock
        ("3\x1b[3~\x1b[15~\x1b[57441;2u\x1b[115;5u5", "35"),  # Delete, F5, Shift and Ctrl+S
    ],
)
def test_other_ways_to_send_a_key(sequence, text):
    assert typed(sequence) == text


def test_without_num_lock_the_keypad_moves():
    names = [key for code in range(57417, 57425) for key, _ in keys_of(f"\x1b[{code}u")]
    assert names == ["left", "right", "up", "down", "pageup", "pagedown", "home", "end"]


@pytest.mark.parametrize(
    "sequence",
    [
        *("\x1b[57425u", "\x1b[57426u", "\x1b[57427u", "\x1b[57427~"),  # 0, . and 5, no Num Lock
        *("\x1b[2~", "\x1b[E", "\x1bOE", "\x1b[G"),  # the same on older terminals
        *("\x1b[57500u", "\x1b[99999999u", "\x1b[25~", "\x1b[1;2:1:1A"),
        *("\x1b[61;2u", "\x1b[57409;133u", "\x1b[53;3u"),  # Shift+=, Ctrl+. and Alt+5
    ],
)
def test_an_unknown_key_leaves_a_mark(sequence):
    assert typed(f"3{sequence}5") == f"3{UNKNOWN}5"


def test_the_editor_knows_the_keypad_without_our_parser():
    editor = Editor()
    for name in ("subtract", "3", "decimal", "5"):
        editor.take_key(Key(name, None))
    assert editor.text == "-3.5"


@needs_unix
def test_the_keypad_answers_unipol(tmp_path):
    with Terminal(["unipol"], user_environment(tmp_path)) as terminal:
        terminal.wait_for("Workbench")
        terminal.send("1" + keypad("1\r") + "3\x1b[57500u6\r")
        terminal.wait_for(f'"3{UNKNOWN}6" is not a number')
        terminal.send("\x15" + keypad("".join(f"{answer}\r" for answer in FIGURE_6[1:])))
        terminal.wait_for("160.080 FEET")


@needs_unix
def test_the_keypad_types_a_reading(tmp_path):
    with Terminal(["unipol", "workbench"], user_environment(tmp_path), (140, 45)) as terminal:
        terminal.wait_for("160.08")
        terminal.send("g" + keypad("730 44.2 -93\r"))
        terminal.wait_for("44.2 - j93")


@pytest.mark.parametrize(("keys", "text"), [("36", "36"), ("\x7f6", "36"), ("\x1b[D6", "36x")])
def test_typing_replaces_a_refused_entry_unless_it_is_being_mended(keys, text):
    editor = Editor()
    editor.set("3x")
    editor.mark_refused()
    for event in KeyParser().feed(keys):
        editor.take_key(event)
    assert editor.text == text
