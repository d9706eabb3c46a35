"""Textual's private parts that we use. After an upgrade, a failure names the one that changed."""

import inspect
import re
import sys
from importlib import import_module
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[2] / "unipol_tui"


def test_xterm_parser_is_fed_text_and_ticked():
    parser = import_module("textual._xterm_parser").XTermParser()
    assert [event.key for event in parser.feed("\x1b[Aa")] == ["up", "a"]
    assert list(parser.tick()) == []


def test_xterm_parser_asks_sequence_to_key_events_for_each_key():
    asked = []

    class Listening(import_module("textual._xterm_parser").XTermParser):
        def _sequence_to_key_events(self, sequence, alt=False):
            asked.append(sequence)
            return super()._sequence_to_key_events(sequence, alt)

    assert len(list(Listening().feed("a\x1b[115;5u"))) == 2
    assert {"a", "\x1b[115;5u"} <= set(asked)


def test_character_to_key_names_a_sign():
    assert import_module("textual.keys")._character_to_key("-") == "minus"


@pytest.mark.skipif(sys.platform == "win32", reason="the Unix driver")
@pytest.mark.parametrize("name", ["run_input_thread", "fileno", "exit_event", "process_message"])
def test_the_linux_driver_uses(name):
    driver = import_module("textual.drivers.linux_driver").LinuxDriver
    assert re.search(rf"self\.{name}\b", inspect.getsource(driver))


def test_no_other_module_imports_a_private_part():
    private = re.compile(r"textual\.(_|drivers)|from textual\S* import .*\b_")
    users = [path.name for path in PACKAGE.rglob("*.py") if private.search(path.read_text("utf-8"))]
    assert users == ["textual_private.py"]
