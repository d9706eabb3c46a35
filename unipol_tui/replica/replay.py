"""Run a saved printout's answers again, and see whether it still prints the same."""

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
    """`double_runs` match in double precision, and not in the 1985 arithmetic."""

    runs: int
    lines: int
    diff: list[str]
    double_runs: int


def _tidy(line: str) -> str:
    return " ".join(line.split())


def replay(text: str) -> Replay:
    """Spacing, blank lines and any heading above the first run do not count."""
    runs: list[list[str]] = []
    for line in filter(None, map(_tidy, text.splitlines())):
        if line in _BANNERS:
            runs.append([])
        # Where a load came from is a label on the answers, not something computed from them.
        if runs and line != CORRECTED_LOAD_BANNER:
            runs[-1].append(line)
    if not any(map(_answers, runs)):
        raise InputError(
            f'This is not a saved printout: it has no run that starts with "{_BANNERS[0]}" '
            "or SBNET's heading and goes on to an answer."
        )
    diff: list[str] = []
    double_runs = 0
    for saved in runs:
        found = _replay_run(saved, double=False)
        if found and saved[0] == unipol_questions.BANNER:
            found = min(found, _replay_run(saved, double=True), key=len)
            double_runs += not found
        diff += found
    return Replay(len(runs), sum(map(len, runs)), shortened(diff), double_runs)


def _answers(saved: list[str]) -> list[str]:
    return [line.partition(" ? ")[2] for line in saved if " ? " in line]


def _replay_run(saved: list[str], *, double: bool) -> list[str]:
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

    def computed(stop: int | None) -> list[str]:
        return list(filter(None, map(_tidy, session.sheet.lines(0, stop))))

    # A printout may end at the last result, after the menu, or on the unanswered prompt.
    if saved[-1] == _tidy(session.prompt):
        saved = saved[:-1]
    now = computed(None)
    if saved == now or saved == computed(session.preamble_line):
        return []
    return diff_lines(saved, now, "saved")
