"""`unipol figure` and `unipol study`."""

import argparse
from itertools import product

from unipol_engine import InputError
from unipol_engine.unipol.impedance import Model
from unipol_tui import quantities as typed
from unipol_tui.commands import options, output
from unipol_tui.commands.towers import read_request
from unipol_tui.paper import study as studies
from unipol_tui.paper.figures import paper_figures


def _write(form: str, rows: list[studies.StudyRow], model: Model) -> None:
    records = [
        {
            "folds": tower.folds,
            "side_in": tower.side_in,
            "spacing_in": tower.spacing_in,
            "line_impedance_ohms": tower.line_impedance_ohms,
            "current_ratio": tower.current_ratio,
            "stub_ft": stub.from_top_ft,
            **output.impedance_fields(stub.impedance_ohms),
            "reached": reached,
            "model": model,
        }
        for tower, stub, reached, *_ in rows
    ]
    if form == "csv":
        output.write_csv(list(records[0]), (list(record.values()) for record in records))
    else:
        output.write_json({"model": model, "rows": records})


def figure(arguments: argparse.Namespace) -> int:
    chosen = paper_figures()[arguments.number]
    model: Model = getattr(arguments, "model", "1985")
    if arguments.format == "table":
        print(chosen.text(model, beside_printed=arguments.compare))
    elif arguments.compare:
        raise InputError("--compare goes with --format table.")
    else:
        rows = [entry.row for table in chosen.tables(model, double=True) for entry in table]
        _write(arguments.format, rows, model)
    return 0


def study(arguments: argparse.Namespace) -> int:
    tower, model, resistance_ohms, _ = read_request(arguments)
    grid = studies.grid_around(tower)

    def sizes_in(option: str, column: int) -> list[float]:
        if getattr(arguments, option) is None:
            return sorted({pair[column] for pair in grid}, reverse=True)
        with options.naming(option):
            quantities = typed.read_quantities(getattr(arguments, option))
            return [quantity.in_units(typed.INCHES) for quantity in quantities]

    if arguments.sides is not None or arguments.spacings is not None:
        grid = list(product(sizes_in("sides", 0), sizes_in("spacings", 1)))
    rows = studies.study(tower, grid, resistance_ohms, model, double=arguments.format != "table")
    if arguments.format == "table":
        print(studies.study_text(rows, resistance_ohms, model))
    else:
        _write(arguments.format, rows, model)
    return 0
