"""`unipol verify`."""

import argparse
import sys
import textwrap
from pathlib import Path

from unipol_engine import InputError
from unipol_tui.commands.shared.common import BAD_INPUT, FAILED, Parser, write_lines
from unipol_tui.files.file_kinds import Kind, kind_of, refuse_other_kinds
from unipol_tui.files.text import about, input_path, read_text
from unipol_tui.paper.comparison import Comparison
from unipol_tui.paper.figures import paper_figures
from unipol_tui.paper.runs import paper_runs
from unipol_tui.quantities import printable
from unipol_tui.replica.replay import replay

MOST_MEGABYTES = 200


def add_options(parser: Parser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE", help="default: the paper's")


def run(arguments: argparse.Namespace) -> int:
    if getattr(arguments, "model", "1985") != "1985":
        raise InputError("verify takes no --model: each printout says which model made it.")
    return max(map(_verify_file, arguments.files)) if arguments.files else _verify_paper()


def _total(what: str, comparisons: list[Comparison]) -> str:
    agreeing = sum(each.agreeing for each in comparisons)
    values = sum(each.values for each in comparisons)
    known = sum(len(each.known) for each in comparisons)
    return f"{what}: {agreeing} of {values} values {comparisons[0].agreement}; {known} listed."


def _verify_paper() -> int:
    runs = [each.compare(each.play().sheet.lines()) for each in paper_runs()]
    figures = [figure.compare() for figure in paper_figures().values()]
    for comparison in runs + figures:
        write_lines([*comparison.report(), ""])
    passed = all(comparison.passed for comparison in runs + figures)
    write_lines([_total("Printouts", runs), _total("Typed tables", figures)])
    print("OK: every difference is a listed one." if passed else "FAILED: see NEW and GONE above.")
    return 0 if passed else FAILED


def _verify_file(name: str) -> int:
    try:
        with about(path := input_path(name)):
            text = read_text(path, MOST_MEGABYTES)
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
    from unipol_tui.files.pins import check_pin  # a printout is checked without the workbench

    count, diff, explanation = check_pin(text, path)
    if diff:
        *reasons, command = explanation.splitlines()
        diff += ["", *textwrap.wrap(" ".join(reasons), 79), command]
    return diff, f"matches ({count} pinned results)."


def _replayed(text: str) -> tuple[list[str], str]:
    if kind_of(text) is Kind.DESIGN:
        raise InputError("It is a design. `unipol pin` saves its results, for verify to check.")
    refuse_other_kinds(text, "a saved printout or a pin", Kind.PRINTOUT, Kind.TABLE)
    runs, lines, diff, double_runs = replay(text)
    verdict = f"matches ({runs} run{'s' * (runs != 1)}, {lines} lines)."
    if double_runs:
        which = f"Of its runs, {double_runs} {'was' if double_runs == 1 else 'were'}"
        verdict += (
            f"\n{'It was' if double_runs == runs else which} made in double precision; a new run "
            "would use the 1985 arithmetic."
        )
    return diff, verdict
