"""`unipol check` and `unipol nec`."""

import argparse
import textwrap

from unipol_engine.wire.fullwave import refine, require_solver
from unipol_engine.wire.wires import cage_of
from unipol_tui.commands import output
from unipol_tui.commands.common import write_lines
from unipol_tui.commands.line_mode import say
from unipol_tui.commands.towers import read_request
from unipol_tui.design import second_opinion
from unipol_tui.files.nec import nec_deck


def check(arguments: argparse.Namespace) -> int:
    require_solver()
    request = read_request(arguments)
    tower, stub_ft = request.tower, request.stub_ft()
    passes = []
    for result in refine(cage_of(tower, stub_ft, upper_folds=not arguments.no_upper_folds)):
        passes.append(result)
        say(second_opinion.pass_line(result))
    last = passes[-1]
    verdict = second_opinion.verdict(last)
    if arguments.format == "table":
        write_lines(second_opinion.comparison_lines(tower, stub_ft, last.impedance_ohms))
        write_lines(f"\n{textwrap.fill(text, 79)}" for text in (verdict, second_opinion.CAUTION))
        return 0
    say(verdict)
    results = second_opinion.formula_impedances(tower, stub_ft) | {"full-wave": last.impedance_ohms}
    solved = {name: output.impedance_fields(z) for name, z in results.items() if z is not None}
    if arguments.format == "csv":
        rows = ([name, *fields.values()] for name, fields in solved.items())
        output.write_csv(["model", *solved["full-wave"]], rows)
    else:
        head = {"tower": request.json_head()["tower"], "stub_ft": stub_ft, "models": solved}
        output.write_json(
            head | {"segments": last.segments, "change": last.change, "settled": last.settled}
        )
    return 0


def nec(arguments: argparse.Namespace) -> int:
    request = read_request(arguments)
    deck = nec_deck(request.tower, request.stub_ft(), upper_folds=not arguments.no_upper_folds)
    print(deck, end="")
    return 0
