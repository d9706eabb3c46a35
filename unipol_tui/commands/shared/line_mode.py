"""A dialogue line by line: the printout on standard output, all else on standard error."""

import codecs
import os
import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from unipol_engine import InputError
from unipol_tui.commands.shared.text_output import say, say_findings, write_lines
from unipol_tui.files.text import encoding_of
from unipol_tui.idle import IdleWatch
from unipol_tui.render.findings import Advice
from unipol_tui.replica.session import Session

# A function from a program's result to what there is to say of it.
NotesFor = Callable[[Any], Sequence[Advice]]
_CHUNK_BYTES = 65536
_LONGEST_LINE = 10_000
_END_OF_FILE_MARK = "\x1a"  # Ctrl+Z, with which DOS ended a text file
_QUIT_WORDS = ("q", "quit", "exit")
_TERMINAL_HINT = "(? explains a question, < takes back an answer, Ctrl+D or QUIT ends the run)"


def _input_lines() -> Iterator[str]:
    """Yield the lines of standard input as they arrive, whatever their encoding and line ends."""
    if sys.stdin is None:
        return
    decoder = None
    pending = ""
    is_after_return = False
    while chunk := os.read(sys.stdin.fileno(), _CHUNK_BYTES):
        if decoder is None:
            decoder = codecs.getincrementaldecoder(encoding_of(chunk))("replace")
        text = decoder.decode(chunk)
        if is_after_return:  # a line's end of two characters may straddle two chunks
            text = text.removeprefix("\n")
        is_after_return = text.endswith("\r")
        *complete, pending = re.split(r"\r\n|\r|\n", pending + text)
        yield from complete
        if len(pending) > _LONGEST_LINE:  # refused as too long, so it need not be kept whole
            yield pending
            pending = ""
    if decoder:
        pending += decoder.decode(b"", final=True)
    if pending:
        yield pending


class _Driver:
    """Prints a session's sheet as it grows, and passes the answers to the session."""

    def __init__(self, session: Session[Any], notes_for: NotesFor) -> None:
        self.session = session
        self.notes_for = notes_for
        self.at_terminal = bool(sys.stdin and sys.stdin.isatty())
        # A terminal echoes what is typed; anywhere else we must, to make a transcript.
        self.terminal_echoes = self.at_terminal and sys.stdout.isatty()
        self.lines_written = 0
        self.notes_said: Sequence[Advice] = []
        self.prompted = False

    def _notes(self) -> Sequence[Advice]:
        result = self.session.sheet.result
        return self.notes_for(result) if result else []

    def prompt(self) -> None:
        """Write what is new on the sheet, say any new notes, and ask the next question."""
        session = self.session
        sheet = session.sheet
        write_lines(sheet.lines(self.lines_written, session.preamble_line))
        notes = self._notes()
        if notes != self.notes_said:
            self.notes_said = notes
            say(" ")
            say_findings(notes)
        write_lines(sheet.lines(max(self.lines_written, session.preamble_line)))
        self.lines_written = len(sheet)
        if not self.prompted:
            sys.stdout.write(session.prompt)
        sys.stdout.flush()
        self.prompted = True

    def answer(self, text: str, *, echo: bool) -> None:
        """Give the session an answer. It raises InputError if the answer is refused."""
        self.session.answer(text)
        if echo:
            print(self.session.answers[-1])
        self.lines_written += 1
        self.prompted = False

    def converse(self, text: str) -> None:
        """Take a line that was typed at a terminal, where a refusal only asks again."""
        session = self.session
        self.prompted = not self.terminal_echoes
        try:
            if text == "?":
                say(session.question.help)
            elif text == "<":
                say(f"Took back {session.step_back()}")
                self.lines_written = len(session.sheet)
                self.notes_said = self._notes()
            else:
                self.answer(text, echo=not self.terminal_echoes)
        except InputError as error:
            say(str(error))


def run_line_mode(
    session: Session[Any],
    notes_for: NotesFor,
    idle_seconds: float | None,
    given: Mapping[str, str] | None = None,
) -> int:
    """Hold the dialogue until its input ends, and return the exit status.

    `given` answers some questions, by their keys, without a line being read.
    """
    driver = _Driver(session, notes_for)
    lines = _input_lines()
    line_number = 0
    watch = IdleWatch(idle_seconds, "\nClosed: no answer came for too long.\n")
    if driver.at_terminal:
        say(_TERMINAL_HINT)
    while True:
        watch.restart()
        driver.prompt()
        if given and session.question.key in given:
            driver.answer(given[session.question.key], echo=True)
            continue
        line = next(lines, None)
        line_number += 1
        text = (line or "").strip().strip(_END_OF_FILE_MARK)
        if line is None or text.lower() in _QUIT_WORDS:
            break
        if driver.at_terminal:
            driver.converse(text)
        elif text and not text.startswith("#"):
            try:
                driver.answer(text, echo=True)
            except InputError as error:
                print()
                raise InputError(f"line {line_number}: {error}") from None
    print()
    if session.sheet.result is None and not driver.at_terminal:
        question = session.question.prompt.strip()
        raise InputError(f'line {line_number}: The input ended before an answer to "{question}".')
    return 0
