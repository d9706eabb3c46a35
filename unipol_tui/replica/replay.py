"""Run a saved printout's answers again, and see whether it still prints the same."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from unipol_engine import InputError
from unipol_tui.diffs import diff_lines, shortened
from unipol_tui.replica.printout import CORRECTED_BANNER
from unipol_tui.replica.sbnet import questions as sbnet_questions
from unipol_tui.replica.sbnet.dialogue import sbnet
from unipol_tui.replica.sbnet.printouts import CORRECTED_LOAD_BANNER
from unipol_tui.replica.session import Session
from unipol_tui.replica.unipol import questions as unipol_questions
from unipol_tui.replica.unipol.dialogue import unipol
from unipol_tui.replica.unipol.questions import TOWER_QUESTIONS

_BANNERS = (unipol_questions.BANNER, sbnet_questions.BANNER)


class Replay(NamedTuple):
    """The outcome of a replay: how many runs and lines it had, and the lines that differ.

    `double_runs` is how many runs match in double precision, and not in the 1985 arithmetic.
    """

    runs: int
    lines: int
    diff: list[str]
    double_runs: int


def _tidy(line: str) -> str:
    return " ".join(line.split())


def _tidy_lines(lines: Iterable[str]) -> list[str]:
    """Return the lines that are not blank, with single spaces."""
    return [_tidy(line) for line in lines if line.strip()]


def _runs_in(text: str) -> list[list[str]]:
    """Return the lines of each run in a saved printout. A run starts at its program's banner."""
    runs: list[list[str]] = []
    for line in _tidy_lines(text.splitlines()):
        if line in _BANNERS:
            runs.append([])
        # Where a load came from is a label on the answers, not something computed from them.
        if runs and line != CORRECTED_LOAD_BANNER:
            runs[-1].append(line)
    return runs


def replay(text: str) -> Replay:
    """Return how a saved printout differs from what its answers print now.

    Spacing, blank lines and any heading above the first run do not count.
    """
    runs = _runs_in(text)
    if not any(_answers(saved) for saved in runs):
        raise InputError(
            f'This is not a saved printout: it has no run that starts with "{_BANNERS[0]}" '
            "or SBNET's heading and goes on to an answer."
        )
    diff: list[str] = []
    double_runs = 0
    for saved in runs:
        found = _replay_run(saved, double=False)
        if found and saved[0] == unipol_questions.BANNER:
            found_in_double = _replay_run(saved, double=True)
            if not found_in_double:
                double_runs += 1
            found = min(found, found_in_double, key=len)
        diff += found
    line_count = sum(len(saved) for saved in runs)
    return Replay(len(runs), line_count, shortened(diff), double_runs)


def _answers(saved: list[str]) -> list[str]:
    """Return what was typed at each prompt of a saved run."""
    return [line.partition(" ? ")[2] for line in saved if " ? " in line]


def _replay_run(saved: list[str], *, double: bool) -> list[str]:
    """Return the lines in which one run now differs, which are none if it matches."""
    session: Session[Any]
    if saved[0] == unipol_questions.BANNER:
        # Before its first result a run names no model, and the corrected one refuses less.
        corrected = CORRECTED_BANNER in saved or len(_answers(saved)) < len(TOWER_QUESTIONS)
        session = Session(unipol("corrected" if corrected else "1985", double=double))
    else:
        session = Session(sbnet())
    for answer in _answers(saved):
        try:
            session.answer(answer)
        except InputError as error:
            return [f"-{session.prompt}{answer}", f"+This answer is refused: {error}"]

    # A printout may end at the last result, after the menu, or on the unanswered prompt.
    if saved[-1] == _tidy(session.prompt):
        saved = saved[:-1]
    now = _tidy_lines(session.sheet.lines())
    if saved == now or saved == _tidy_lines(session.sheet.lines(0, session.preamble_line)):
        return []
    return diff_lines(saved, now, "saved")
