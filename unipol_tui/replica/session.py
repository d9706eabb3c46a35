"""One dialogue, three drivers.

A program is a generator that prints on a Sheet and yields questions. A Session steps it, and the
app, the line-by-line mode and transcript replay all drive a Session.
"""

from collections.abc import Callable, Generator, Iterable
from typing import Any, Generic, NamedTuple, TypeVar

from unipol_engine import InputError
from unipol_tui.quantities import printable
from unipol_tui.replica.printout import Printout

MOST_PRINTOUT_LINES = 1_000_000

Value = TypeVar("Value")
Result = TypeVar("Result")


class Question(NamedTuple):
    """One prompt of a program, with its help.

    `key` names it among the remembered answers. `meaning` and `allowed` are for the help. `paper`
    is the paper's answer, and is empty if the paper does not show this prompt. `preamble` is the
    lines that are printed above it.
    """

    key: str
    prompt: str
    meaning: str
    allowed: str
    paper: str = ""
    preamble: tuple[str, ...] = ()

    @property
    def help(self) -> str:
        """The question's meaning, the answers that it takes, and what the paper shows of it."""
        if self.paper:
            source = f"The paper's answer: {self.paper}"
        else:
            source = "Reconstructed: the paper does not show this prompt."
        return f"{self.meaning}\nAllowed: {self.allowed}.\n{source}"


class Ask(NamedTuple):
    """A question that a program is waiting on, and the answer that it suggests, if any.

    `accept` turns the typed text into a value. It does all the work that can fail, so a refused
    answer leaves the program waiting.
    """

    question: Question
    accept: Callable[[str], Any]
    suggestion: str


Dialogue = Generator[Ask, Any, Value]


def ask(question: Question, accept: Callable[[str], Value], suggest: str = "") -> Dialogue[Value]:
    """Wait for an answer that `accept` takes, and return its value. Call it with `yield from`."""
    value: Value = yield Ask(question, accept, suggest)
    return value


class Sheet(Printout, Generic[Result]):
    """One run's printout, and where the run has got to."""

    def __init__(self) -> None:
        super().__init__()
        self.result: Result | None = None

    def check_room(self, lines: int) -> None:
        """Refuse a table of so many lines if it would make the run too long."""
        if len(self) + lines > MOST_PRINTOUT_LINES:
            raise InputError(
                f"A run can print {MOST_PRINTOUT_LINES:,} lines and this one has {len(self):,}. "
                "Ask for fewer rows, or start a new run."
            )


Program = Callable[[Sheet[Result]], Dialogue[None]]


class Session(Generic[Result]):
    """A program that is waiting for its next answer. Programs never end; their users leave."""

    def __init__(self, program: Program[Result], defaults: dict[str, str] | None = None) -> None:
        self.program = program
        self.defaults = dict(defaults or {})
        self._earlier_runs = Printout()
        self._start()

    def _start(self) -> None:
        self.answers: list[str] = []
        self.sheet: Sheet[Result] = Sheet()
        self._dialogue = self.program(self.sheet)
        self._pose(next(self._dialogue))

    def _pose(self, pending: Ask) -> None:
        self._pending = pending
        self.preamble_line = len(self.sheet)
        self.sheet.add(*pending.question.preamble)

    @property
    def question(self) -> Question:
        return self._pending.question

    @property
    def prompt(self) -> str:
        """The line on which the answer is typed."""
        return f"{self.question.prompt} ? "

    @property
    def default(self) -> str:
        """The answer on offer: the program's suggestion, or else the last one to this question."""
        return self._pending.suggestion or self.defaults.get(self.question.key, "")

    @property
    def printout(self) -> Printout:
        """Every run so far, without the prompt that is waiting."""
        whole = Printout()
        whole.extend(self._earlier_runs)
        whole.extend(self.sheet)
        return whole

    def answer(self, text: str) -> None:
        """Give the next answer. One that is refused raises InputError, and changes nothing."""
        text = printable(text).strip()
        if not text:
            raise InputError(f"This question needs an answer: {self.question.allowed}.")
        value = self._pending.accept(text)
        self.answers.append(text)
        self.defaults[self.question.key] = text
        self.sheet.add(self.prompt + text)
        self._pose(self._dialogue.send(value))

    def answer_all(self, answers: Iterable[str]) -> None:
        for text in answers:
            self.answer(text)

    def step_back(self) -> str:
        """Take back the last answer, and return it."""
        if not self.answers:
            raise InputError("This is the first question: there is no answer to take back.")
        *kept, last = self.answers
        self._start()
        self.answer_all(kept)
        return last

    def run_again(self) -> None:
        """Start afresh below the old run, which is dropped only when the roll is full."""
        if self.answers:
            if len(self._earlier_runs) + len(self.sheet) > MOST_PRINTOUT_LINES:
                self._earlier_runs = Printout()
            self._earlier_runs.extend(self.sheet)
            self._earlier_runs.add("", "")
        self._start()
