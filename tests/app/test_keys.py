"""Pastes that lose their end, and control keys on other layouts."""

import pytest
from textual.events import Paste

from unipol_tui.app import keys
from unipol_tui.app.keys import KeyParser

START = "\x1b[200~"
END = "\x1b[201~"


def told(messages):
    return [f"<{each.text}>" if isinstance(each, Paste) else each.key for each in messages]


def test_a_paste_is_whole_wherever_the_reads_cut_it():
    data = f"a{START}1 2\rs\x1b[31m3{END}b{START}4{END}"
    for cut in range(len(data) + 1):
        parser = KeyParser()
        messages = [*parser.feed(data[:cut]), *parser.feed(data[cut:])]
        assert told(messages) == ["a", "<1 2\rs\x1b[31m3>", "b", "<4>"]


def test_a_paste_with_no_end_mark_ends_after_a_silence(monkeypatch):
    parser = KeyParser()
    monkeypatch.setattr(keys, "_PASTE_SILENCE_S", 1000)
    assert told([*parser.feed(f"{START}12"), *parser.tick()]) == []
    monkeypatch.setattr(keys, "_PASTE_SILENCE_S", 0)
    assert told(parser.tick()) == ["<12>"]
    assert told(parser.feed(f"{END}3\r")) == ["3", "enter"]


@pytest.mark.parametrize("ctrl_c", ["\x03", "\x1b[99;5u", "\x1b[1089;5u"])
def test_ctrl_c_ends_a_paste_at_once(ctrl_c):
    assert told(KeyParser().feed(f"{START}12{ctrl_c}")) == ["<12>", "ctrl+c"]


def test_a_control_character_inside_a_whole_paste_is_no_key():
    assert told(KeyParser().feed(f"{START}1\x032{END}")) == ["<1\x032>"]


@pytest.mark.parametrize(
    ("sequence", "key"),
    [
        ("\x1b[1099::115;5u", "ctrl+s"),
        ("\x1b[1099:1067:115;133u", "ctrl+s"),  # with Num Lock
        ("\x1b[1099;5u", "ctrl+s"),  # the terminal does not give the Latin letter
        ("\x1b[1081;5u", "ctrl+q"),
        ("\x1b[1103;5u", "ctrl+z"),
        ("\x1b[963::115;5u", "ctrl+s"),  # Greek
        ("\x1b[122::121;5u", "ctrl+z"),  # a German keyboard's Z is where it is marked
        ("\x1b[1099::115;;1099u", chr(1099)),  # without Ctrl it is text
    ],
)
def test_a_control_key_is_known_on_any_layout(sequence, key):
    assert told(KeyParser().feed(sequence)) == [key]
