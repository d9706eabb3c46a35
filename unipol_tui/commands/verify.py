"""`unipol verify`: check the paper's runs and tables, or a user's saved printouts and pins."""

import argparse
import sys
import textwrap
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.commands.shared.parser import BAD_INPUT, FAILED, Parser
from unipol_tui.commands.shared.text_output import (
    LINE_WIDTH,
    write_lines,
)
from unipol_tui.files.file_kinds import Kind, kind_of, refuse_other_kinds
from unipol_tui.files.pins import check_pin
from unipol_tui.files.text import about, input_path, read_text
from unipol_tui.paper.comparison import Comparison
from unipol_tui.paper.figures import paper_figures
from unipol_tui.paper.runs import paper_runs
from unipol_tui.quantities import printable
from unipol_tui.replica.replay import replay

_MOST_MEGABYTES = 200


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    parser.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="A saved printout or a pin. With none, the paper is checked.",
    )


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    if getattr(arguments, "model", "1985") != "1985":
        raise InputError("verify takes no --model: each printout says which model made it.")
    if not arguments.files:
        return _verify_paper()
    return max(_verify_file(name) for name in arguments.files)


def _total(what: str, comparisons: list[Comparison]) -> str:
    """Return the line that sums up these comparisons."""
    agreeing = sum(each.agreeing for each in comparisons)
    values = sum(each.values for each in comparisons)
    known = sum(len(each.known) for each in comparisons)
    return f"{what}: {agreeing} of {values} values {comparisons[0].agreement}; {known} listed."


def _verify_paper() -> int:
    """Print how each of the paper's runs and tables compares, and return the exit status."""
    runs = [each.compare(each.play().sheet.lines()) for each in paper_runs()]
    figures = [figure.compare() for figure in paper_figures().values()]
    for comparison in runs + figures:
        write_lines([*comparison.report(), ""])
    passed = all(comparison.passed for comparison in runs + figures)
    write_lines([_total("Printouts", runs), _total("Typed tables", figures)])
    print("OK: every difference is a listed one." if passed else "FAILED: see NEW and GONE above.")
    return 0 if passed else FAILED


def _verify_file(name: str) -> int:
    """Print whether a file still matches, and return the exit status."""
    try:
        path = input_path(name)
        with about(path):
            text = read_text(path, _MOST_MEGABYTES)
            if kind_of(text) is Kind.PIN:
                diff, verdict = _pinned(text, path)
            else:
                diff, verdict = _replayed(text)
    except InputError as error:
        print(f"unipol: {error}", file=sys.stderr)
        return BAD_INPUT
    if diff:
        write_lines([f"{printable(name)}: no longer matches.", *diff])
        return FAILED
    print(f"{printable(name)}: {verdict}")
    return 0


def _pinned(text: str, path: Path) -> tuple[list[str], str]:
    """Return the lines in which a pin differs, and what to say if there are none."""
    count, diff, explanation = check_pin(text, path)
    if diff:
        *reasons, command = explanation.splitlines()
        diff += ["", *textwrap.wrap(" ".join(reasons), LINE_WIDTH), command]
    return diff, f"matches ({count} pinned results)."


def _replayed(text: str) -> tuple[list[str], str]:
    """Return the lines in which a printout differs, and what to say if there are none."""
    if kind_of(text) is Kind.DESIGN:
        raise InputError("It is a design. `unipol pin` saves its results, for verify to check.")
    refuse_other_kinds(text, "a saved printout or a pin", Kind.PRINTOUT, Kind.TABLE)
    runs, lines, diff, double_runs = replay(text)
    noun = "run" if runs == 1 else "runs"
    verdict = f"matches ({runs} {noun}, {lines} lines)."
    if double_runs:
        verdict += f"\n{_double_precision_text(double_runs, runs)}"
    return diff, verdict


def _double_precision_text(double_runs: int, runs: int) -> str:
    """Return the remark on runs that an earlier release made in double precision."""
    if double_runs == runs:
        subject = "It was"
    elif double_runs == 1:
        subject = "Of its runs, 1 was"
    else:
        subject = f"Of its runs, {double_runs} were"
    return f"{subject} made in double precision; a new run would use the 1985 arithmetic."
