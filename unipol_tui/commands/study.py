"""`unipol study`: the paper's comparison of faces and spacings, for any tower."""

import argparse
from itertools import product

from unipol_engine.unipol.impedance import Formula
from unipol_tui import quantities
from unipol_tui.commands.shared import options, script_output
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.text_output import (
    say,
)
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.jobs.tower.comparisons import left_out_lines, wire_study_text
from unipol_tui.paper.study import grid_around, study, study_text


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    add_tower_options(parser, "resistance_ohms")
    parser.add_argument("--sides", metavar="IN,IN,...", help="The faces. By default, the paper's.")
    parser.add_argument("--spacings", metavar="IN,IN,...", help="By default, the paper's.")
    options.add_format(parser)
    parser.usual_options += ["--sides", "--spacings", "--model", "--resistance", "--format"]


def _sizes_in(arguments: argparse.Namespace, option: str, usual_in: set[float]) -> list[float]:
    """Return the sizes that an option lists, or else the usual ones, the largest first."""
    text = options.text_of(arguments, option)
    if text is None:
        return sorted(usual_in, reverse=True)
    with options.naming(option):
        return [size.in_units(quantities.INCHES) for size in quantities.read_quantities(text)]


def _grid(request: Request) -> list[tuple[float, float]]:
    """Return each face and spacing to try, in inches."""
    arguments = request.arguments
    usual = grid_around(request.tower)
    if arguments.sides is None and arguments.spacings is None:
        return usual
    sides_in = _sizes_in(arguments, "sides", {side_in for side_in, _ in usual})
    spacings_in = _sizes_in(arguments, "spacings", {spacing_in for _, spacing_in in usual})
    return list(product(sides_in, spacings_in))


def _write_full_wave_study(request: Request) -> None:
    solved = request.derived.comparisons.wire_study(_grid(request))
    if request.arguments.format == "table":
        print(wire_study_text(solved, request.lengths))
        return
    say("\n".join(left_out_lines(solved, request.lengths)))
    rows = []
    for row in solved.rows:
        fields = script_output.study_fields(row.tower, row.stub, row.reached, "full-wave")
        rows.append(fields | {"field_mv_m": row.field_mv_m})
    script_output.write_study_rows(request.arguments.format, rows)


def _write_papers_study(request: Request, formula: Formula) -> None:
    """Write the study as the paper made it. A table is in the 1985 arithmetic, as its were."""
    target_ohms = request.target_ohms
    if request.arguments.format == "table":
        rows = study(request.tower, _grid(request), target_ohms, formula)
        print(study_text(rows, target_ohms, formula))
        return
    rows = study(request.tower, _grid(request), target_ohms, formula, double=True)
    fields = [script_output.study_fields(row.tower, row.stub, row.reached, formula) for row in rows]
    script_output.write_study_rows(request.arguments.format, fields)


def _study(request: Request) -> int:
    if request.model == "full-wave":
        _write_full_wave_study(request)
    else:
        _write_papers_study(request, request.model)
    return 0


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    return run_on_tower(arguments, _study)
