"""`unipol check`: the three models side by side."""

import argparse
import textwrap

from unipol_tui.commands.shared import options, script_output
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.script_output import Fields
from unipol_tui.commands.shared.text_output import (
    LINE_WIDTH,
    say,
    write_lines,
)
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.jobs.tower.comparisons import caution, comparison_lines, verdict
from unipol_tui.jobs.tower.signal import signal_fields
from unipol_tui.results.comparisons import Check


def add_options(parser: Parser) -> None:
    """Declare the command's options."""
    add_tower_options(parser, "stub_ft", "resistance_ohms")
    options.add_format(parser)
    parser.usual_options += ["--stub", "--resistance", "--no-upper-folds", "--units", "--format"]


def _fields_by_model(check: Check) -> dict[str, Fields]:
    """Return each model's impedance and its own stub. The full-wave model has the field too."""
    models: dict[str, Fields] = {}
    for model, opinion in check.opinions.items():
        fields = script_output.impedance_fields(opinion.impedance_ohms)
        fields["stub_ft"] = opinion.stub.from_top_ft if opinion.stub else None
        models[model] = fields
    models["full-wave"] |= signal_fields(check.solution)
    return models


def _write_csv(check: Check) -> None:
    """Write a row for each model."""
    models = _fields_by_model(check)
    columns = list(models["full-wave"])
    rows = []
    for model, fields in models.items():
        rows.append([model, *(fields.get(column) for column in columns)])
    script_output.write_csv(["model", *columns], rows)


def _write_json(request: Request, check: Check) -> None:
    document = {
        "tower": request.json_head()["tower"],
        "stub_ft": check.stub_ft,
        "models": _fields_by_model(check),
        "segments": check.solution.segments,
        "change": check.change,
        "settled": check.settled,
    }
    script_output.write_json(document)


def _check(request: Request) -> int:
    request.say_readings_unused()
    check = request.at_stub_to_compare().comparisons.check
    refusal = request.lengths.message(check.refusal) if check.refusal else ""
    if request.arguments.format == "table":
        write_lines(comparison_lines(check, request.lengths))
        for remark in (refusal, verdict(check), caution(check)):
            if remark:
                write_lines(["", textwrap.fill(remark, LINE_WIDTH)])
        return 0
    say(f"{refusal} {verdict(check)}".strip())
    if request.arguments.format == "csv":
        _write_csv(check)
    else:
        _write_json(request, check)
    return 0


def run(arguments: argparse.Namespace) -> int:
    """Run the command, and return its exit status."""
    return run_on_tower(arguments, _check)
