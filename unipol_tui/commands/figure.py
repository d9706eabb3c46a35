"""`unipol figure`: one of the paper's tables, computed again."""

import argparse

from unipol_engine import InputError
from unipol_tui.commands.shared import options, script_output
from unipol_tui.commands.shared.launch import (
    formula_of,
)
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.paper.figures import paper_figures


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    parser.add_argument(
        "number", type=int, choices=(5, 8, 9, 10), help="The figure's number in the paper."
    )
    parser.add_argument("--compare", action="store_true", help="Show the printed values too.")
    parser.add_argument(
        "--model", choices=("1985", "corrected"), default=argparse.SUPPRESS, help="Default 1985."
    )
    options.add_format(parser)
    parser.usual_options += ["--compare", "--model", "--format"]


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    figure = paper_figures()[arguments.number]
    formula = formula_of(arguments)
    if arguments.format == "table":
        print(figure.text(formula, beside_printed=arguments.compare))
        return 0
    if arguments.compare:
        raise InputError("--compare goes with --format table.")
    rows = []
    for table in figure.tables(formula, double=True):
        for entry in table:
            row = entry.row
            rows.append(script_output.study_fields(row.tower, row.stub, row.reached, formula))
    script_output.write_study_rows(arguments.format, rows)
    return 0
