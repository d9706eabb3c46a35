"""`unipol figure`: one of the paper's tables, computed again."""

import argparse

from unipol_engine import InputError
from unipol_tui.commands.shared.common import Parser, add_format
from unipol_tui.commands.shared.launch import formula_of
from unipol_tui.commands.shared.study_records import study_record, write_records
from unipol_tui.paper.figures import paper_figures


def add_options(parser: Parser) -> None:
    parser.add_argument("number", type=int, choices=(5, 8, 9, 10))
    parser.add_argument("--compare", action="store_true", help="show the printed values too")
    parser.add_argument("--model", choices=("1985", "corrected"), default=argparse.SUPPRESS)
    add_format(parser)


def run(arguments: argparse.Namespace) -> int:
    chosen, model = paper_figures()[arguments.number], formula_of(arguments)
    if arguments.format == "table":
        print(chosen.text(model, beside_printed=arguments.compare))
    elif arguments.compare:
        raise InputError("--compare goes with --format table.")
    else:
        rows = [entry.row for table in chosen.tables(model, double=True) for entry in table]
        write_records(arguments.format, [study_record(*row[:3], model) for row in rows])
    return 0
