"""`unipol study`: the paper's comparison of faces and spacings, for any tower."""

import argparse
from itertools import product

from unipol_tui import quantities as typed
from unipol_tui.commands.shared import options
from unipol_tui.commands.shared.common import Parser, add_format
from unipol_tui.commands.shared.line_mode import say
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.study_records import study_record, write_records
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.jobs.tower.comparisons import left_out_lines, wire_study_text
from unipol_tui.paper import study as studies
from unipol_tui.results.comparisons import wire_study


def add_options(parser: Parser) -> None:
    add_tower_options(parser, "resistance_ohms")
    parser.add_argument("--sides", metavar="IN,IN,...", help="default: the paper's")
    parser.add_argument("--spacings", metavar="IN,IN,...", help="default: the paper's")
    add_format(parser)


def _study(request: Request) -> int:
    tower, model, arguments = request.tower, request.model, request.arguments
    grid, target_ohms = studies.grid_around(tower), request.target_ohms

    def sizes_in(option: str, column: int) -> list[float]:
        if getattr(arguments, option) is None:
            return sorted({pair[column] for pair in grid}, reverse=True)
        with options.naming(option):
            quantities = typed.read_quantities(getattr(arguments, option))
            return [quantity.in_units(typed.INCHES) for quantity in quantities]

    if arguments.sides is not None or arguments.spacings is not None:
        grid = list(product(sizes_in("sides", 0), sizes_in("spacings", 1)))
    if model == "full-wave":
        solved = wire_study(tower, grid, target_ohms)
        if arguments.format == "table":
            print(wire_study_text(solved, request.lengths))
        else:
            say("\n".join(left_out_lines(solved, request.lengths)))
            records = [
                study_record(*r[:3], model) | {"field_mv_m": r.field_mv_m} for r in solved.rows
            ]
            write_records(arguments.format, records)
    elif arguments.format == "table":
        print(
            studies.study_text(studies.study(tower, grid, target_ohms, model), target_ohms, model)
        )
    else:
        rows = studies.study(tower, grid, target_ohms, model, double=True)
        write_records(arguments.format, [study_record(*row[:3], model) for row in rows])
    return 0


def run(arguments: argparse.Namespace) -> int:
    return run_on_tower(arguments, _study)
