"""A dialogue line by line: the printout on standard output, all else on standard error."""

import codecs
import os
import re
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from unipol_engine import InputError
from unipol_tui.commands.shared.common import write_lines
from unipol_tui.files.text import encoding_of
from unipol_tui.idle import IdleWatch
from unipol_tui.render.findings import Finding
from unipol_tui.replica.session import Session

NotesFor = Callable[[Any], list[Finding]]
_LONGEST_LINE = 10_000
_TERMINAL_HINT = "(? explains a question, < takes back an answer, Ctrl+D or QUIT ends the run)"


def say(text: str, indent: str = "") -> None:
    sys.stdout.flush()
    for line in text.splitlines():
        wrapped = textwrap.fill(
            line, 79, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
        )
        print(wrapped, file=sys.stderr)


def say_findings(findings: Iterable[Finding]) -> None:
    for finding in findings:
        kind = "Warning" if finding.warning else "Note"
        label = f"{kind}: {finding.title}"
        if not label.endswith("?"):
            label += ":"
        if "\n" in finding.text:
            say(label)
            say(finding.text, "  ")
        else:
            say(f"{label} {finding.text}")


def _input_lines() -> Iterator[str]:
    """Lines as they arrive, in whatever encoding and with whatever line ends they were saved."""
    if sys.stdin is None:
        return
    decoder, pending, after_return = None, "", False
    while chunk := os.read(sys.stdin.fileno(), 65536):
        decoder = decoder or codecs.getincrementaldecoder(encoding_of(chunk))("replace")
        text = decoder.decode(chunk)
        if after_return:
            text = text.removeprefix("\n")
        after_return = text.endswith("\r")
        *complete, pending = re.split(r"\r\n|\r|\n", pending + text)
        yield from complete
        if len(pending) > _LONGEST_LINE:  # refused as too long, so it need not be kept whole
            yield pending
            pending = ""
    if last := pending + (decoder.decode(b"", final=True) if decoder else ""):
        yield last


class _Driver:
    def __init__(self, session: Session[Any], notes_for: NotesFor) -> None:
        self.session, self.notes_for = session, notes_for
        self.at_terminal = bool(sys.stdin and sys.stdin.isatty())
        # A terminal echoes what is typed; anywhere else we must, to make a transcript.
        self.terminal_echoes = self.at_terminal and sys.stdout.isatty()
        self.lines_written = 0
        self.notes_said: list[Finding] = []
        self.prompted = False

    def _notes(self) -> list[Finding]:
        result = self.session.sheet.result
        return self.notes_for(result) if result else []

    def prompt(self) -> None:
        session, sheet = self.session, self.session.sheet
        write_lines(sheet.lines(self.lines_written, session.preamble_line))
        if (notes := self._notes()) != self.notes_said:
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
        self.session.answer(text)
        if echo:
            print(self.session.answers[-1])
        self.lines_written += 1
        self.prompted = False

    def converse(self, text: str) -> None:
        """At a terminal a refusal only asks again."""
        session, question = self.session, self.session.question
        self.prompted = not self.terminal_echoes
        try:
            if text == "?":
                say(question.help)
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
    """`given` answers questions, by key, without reading a line."""
    driver, lines, number = _Driver(session, notes_for), _input_lines(), 0
    watch = IdleWatch(idle_seconds, "\nClosed: no answer came for too long.\n")
    if driver.at_terminal:
        say(_TERMINAL_HINT)
    while True:
        watch.restart()
        driver.prompt()
        if given and session.question.key in given:
            driver.answer(given[session.question.key], echo=True)
            continue
        line, number = next(lines, None), number + 1
        text = (line or "").strip().strip("\x1a")
        if line is None or text.lower() in ("q", "quit", "exit"):
            break
        if driver.at_terminal:
            driver.converse(text)
        elif text and not text.startswith("#"):
            try:
                driver.answer(text, echo=True)
            except InputError as error:
                print()
                raise InputError(f"line {number}: {error}") from None
    print()
    if session.sheet.result is None and not driver.at_terminal:
        question = session.question.prompt.strip()
        raise InputError(f'line {number}: The input ended before an answer to "{question}".')
    return 0
