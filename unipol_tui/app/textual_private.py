"""All that we use of Textual's private parts, which any release of it may change.

tests/app/test_textual_private.py has a test for each, so that an upgrade names what has changed.
"""

from collections.abc import Callable, Iterable
from threading import Event

from textual._xterm_parser import XTermParser
from textual.driver import Driver
from textual.events import Key
from textual.keys import _character_to_key
from textual.message import Message

# Is given the terminal's file descriptor, the event that ends it, and where to send each message.
InputLoop = Callable[[int, Event, Callable[[Message], None]], None]


def key_name_of(character: str) -> str:
    """Return Textual's name for the key that types a character, such as "minus" for "-"."""
    return _character_to_key(character)


class TerminalParser(XTermParser):
    """Textual's parser of a terminal's input. Override `keys_of` to change the keys it gives."""

    def keys_of(self, sequence: str, alt: bool = False) -> list[Key]:
        """Return the keys that a character or an escape sequence stands for, if any."""
        return list(super()._sequence_to_key_events(sequence, alt))

    def _sequence_to_key_events(self, sequence: str, alt: bool = False) -> Iterable[Key]:
        return self.keys_of(sequence, alt)


def unix_driver_with(input_loop: InputLoop) -> type[Driver]:
    """Return Textual's driver for Unix, with its input thread running `input_loop`."""
    from textual.drivers.linux_driver import LinuxDriver  # it cannot be imported on Windows

    class DriverWithOwnInput(LinuxDriver):
        def run_input_thread(self) -> None:
            input_loop(self.fileno, self.exit_event, self.process_message)

    return DriverWithOwnInput
