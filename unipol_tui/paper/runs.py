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

GAP = "..."
LOST = "___"
ABSENT = "(nothing)"
_DECIMAL = re.compile(r"\(?-?[0-9]+\.[0-9]+\)?")
_NUMBER = re.compile(r"\(?-?[0-9]+\.?[0-9]*\)?")

Words = list[str]


class PaperRun(NamedTuple):
    name: str
    title: str
    program: str
    answers: list[str]
    known: list[Difference]

    def play(self) -> Session[Any]:
        session: Session[Any] = Session(unipol()) if self.program == "unipol" else Session(sbnet())
        session.answer_all(self.answers)
        return session

    def compare(self, lines: Iterable[str]) -> Comparison:
        printed = [
            line.split()
            for line in data.read(f"{self.name}.txt").splitlines()
            if line.strip() and not line.startswith("#")
        ]
        found = _differences(printed, [line.split() for line in lines if line.strip()])
        values = sum(map(_count_values, printed))
        return Comparison(self.title, values, "exact", found, self.known)


def paper_runs() -> list[PaperRun]:
    return [
        PaperRun(
            run["name"],
            run["title"],
            run["program"],
            run["answers"],
            [Difference(*each) for each in run["differences"]],
        )
        for run in data.index()["run"]
    ]


def _count_values(words: Words) -> int:
    """Computed numbers only: not answers, the menu, or the distances that label a table's row."""
    if "?" in words or words[1:2] == ["-"]:
        return 0
    labelled = len(words) == 4 and all(word.endswith(".000") for word in words[:2])
    return sum(bool(_DECIMAL.fullmatch(word)) for word in words[2 * labelled :])


def _place(printed: Words, index: int) -> str:
    """What the word at `index` of a line of the paper's is, as a reader would name it."""
    numbers = [word for word in printed if _NUMBER.fullmatch(word)]
    if len(numbers) == len(printed) == 3 and printed[0].startswith("("):
        return f"X of the {('input', 'shunt', 'output')[min(index, 2)]} arm, ohms"
    if len(numbers) == len(printed) in (3, 4) and 0 <= (column := index - len(printed) + 2) < 2:
        row = f"{float(printed[0].strip('()')):g} " + (
            "kHz" if len(printed) == 3 else "ft from the top"
        )
        return f"{'RX'[column]} at {row}"
    line = " ".join(printed)
    return f'word {index + 1} of "{line if len(line) < 27 else line[:23] + "..."}"'


def _line_differences(printed: Words, computed: Words) -> list[Difference]:
    return [
        Difference(_place(printed, index), theirs.strip("()"), ours.strip("()"))
        for index, (theirs, ours) in enumerate(zip_longest(printed, computed, fillvalue=ABSENT))
        if theirs != ours
        and not (theirs == LOST and ours != ABSENT)
        and not (theirs.isdigit() and ours == f"{theirs}.")
    ]


def _differences(printed: list[Words], computed: list[Words]) -> list[Difference]:
    """Lines must follow one another, except that after a gap a passage goes where it fits best."""
    passages: list[list[Words]] = [[]]
    for words in printed:
        if words == [GAP]:
            passages.append([])
        else:
            passages[-1].append(words)

    def at(passage: list[Words], start: int) -> list[Difference]:
        ours = computed[start : start + len(passage)]
        pairs = zip_longest(passage, ours, fillvalue=[ABSENT])
        return [each for pair in pairs for each in _line_differences(*pair)]

    found, position = [], 0
    for number, passage in enumerate(passages):
        if number:
            starts = range(position, max(position, len(computed)) + 1)
            position = min((len(at(passage, start)), start) for start in starts)[1]
        found += at(passage, position)
        position += len(passage)
    return found
