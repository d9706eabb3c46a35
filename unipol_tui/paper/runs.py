"""The paper's printed runs, and their word-by-word comparison with ours."""

import re
from collections.abc import Iterable
from itertools import zip_longest
from typing import Any, NamedTuple

from unipol_tui.paper import data
from unipol_tui.paper.comparison import Comparison, Difference
from unipol_tui.replica.sbnet.dialogue import sbnet
from unipol_tui.replica.session import Session
from unipol_tui.replica.unipol.dialogue import unipol

GAP = "..."  # in a transcript, lines that the paper leaves out
LOST = "___"  # a word that the scan lost
ABSENT = "(nothing)"  # a word that one side has and the other lacks
_DECIMAL = re.compile(r"\(?-?[0-9]+\.[0-9]+\)?")
_NUMBER = re.compile(r"\(?-?[0-9]+\.?[0-9]*\)?")

Words = list[str]


class PaperRun(NamedTuple):
    """A run that the paper prints: the answers given, and the differences that we know of."""

    name: str
    title: str
    program: str
    answers: list[str]
    known: list[Difference]

    def play(self) -> Session[Any]:
        """Return our program, after it has been given the paper's answers."""
        session: Session[Any] = Session(unipol()) if self.program == "unipol" else Session(sbnet())
        session.answer_all(self.answers)
        return session

    def compare(self, lines: Iterable[str]) -> Comparison:
        """Return how these lines of ours compare with the paper's, word by word."""
        printed = [
            line.split()
            for line in data.read(f"{self.name}.txt").splitlines()
            if line.strip() and not line.startswith("#")
        ]
        found = _differences(printed, [line.split() for line in lines if line.strip()])
        values = sum(map(_count_values, printed))
        return Comparison(self.title, values, "exact", found, self.known)


def paper_runs() -> list[PaperRun]:
    """Return the runs that the paper prints."""
    runs = []
    for run in data.index()["run"]:
        known = [Difference(*each) for each in run["differences"]]
        runs.append(PaperRun(run["name"], run["title"], run["program"], run["answers"], known))
    return runs


def _count_values(words: Words) -> int:
    """Return how many computed numbers a line has. Answers, the menu and labels do not count."""
    is_question = "?" in words
    is_menu_entry = words[1:2] == ["-"]
    if is_question or is_menu_entry:
        return 0
    if len(words) == 4 and all(word.endswith(".000") for word in words[:2]):
        words = words[2:]  # the two distances that label a row of the stub's table
    return sum(1 for word in words if _DECIMAL.fullmatch(word))


def _place(printed: Words, index: int) -> str:
    """Return what the word at `index` of a line of the paper's is, as a reader would name it."""
    count = len(printed)
    all_numbers = all(_NUMBER.fullmatch(word) for word in printed)
    if all_numbers and count == 3 and printed[0].startswith("("):
        arm = ("input", "shunt", "output")[min(index, 2)]
        return f"X of the {arm} arm, ohms"
    # A row of a table ends with R and X, after a frequency or two distances.
    if all_numbers and count in (3, 4) and index in (count - 2, count - 1):
        quantity = "R" if index == count - 2 else "X"
        unit = "kHz" if count == 3 else "ft from the top"
        return f"{quantity} at {float(printed[0].strip('()')):g} {unit}"
    line = " ".join(printed)
    if len(line) >= 27:
        line = f"{line[:23]}..."
    return f'word {index + 1} of "{line}"'


def _words_agree(theirs: str, ours: str) -> bool:
    if theirs == LOST:
        return ours != ABSENT
    if theirs.isdigit() and ours == f"{theirs}.":  # a whole number may lack FORTRAN's point
        return True
    return theirs == ours


def _line_differences(printed: Words, computed: Words) -> list[Difference]:
    found = []
    for index, (theirs, ours) in enumerate(zip_longest(printed, computed, fillvalue=ABSENT)):
        if not _words_agree(theirs, ours):
            found.append(Difference(_place(printed, index), theirs.strip("()"), ours.strip("()")))
    return found


def _passage_differences(
    passage: list[Words], computed: list[Words], start: int
) -> list[Difference]:
    """Return the differences if the passage is laid over our lines from `start`."""
    ours = computed[start : start + len(passage)]
    found = []
    for their_line, our_line in zip_longest(passage, ours, fillvalue=[ABSENT]):
        found += _line_differences(their_line, our_line)
    return found


def _best_start(passage: list[Words], computed: list[Words], earliest: int) -> int:
    """Return the first of our lines, from `earliest` on, at which the passage fits best."""
    starts = range(earliest, max(earliest, len(computed)) + 1)
    return min(starts, key=lambda start: len(_passage_differences(passage, computed, start)))


def _differences(printed: list[Words], computed: list[Words]) -> list[Difference]:
    """Return every word of the paper's that is not ours.

    Lines must follow one another, except that after a gap a passage goes where it fits best.
    """
    passages: list[list[Words]] = [[]]
    for words in printed:
        if words == [GAP]:
            passages.append([])
        else:
            passages[-1].append(words)

    found = []
    position = 0
    for number, passage in enumerate(passages):
        if number > 0:
            position = _best_start(passage, computed, position)
        found += _passage_differences(passage, computed, position)
        position += len(passage)
    return found
