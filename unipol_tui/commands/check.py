"""`unipol check`: the three models side by side."""

import argparse
import textwrap
from contextlib import suppress
from dataclasses import replace
from typing import Any

from unipol_engine import InputError
from unipol_engine.models import Model
from unipol_tui.commands.shared import output
from unipol_tui.commands.shared.common import Parser, add_format, write_lines
from unipol_tui.commands.shared.line_mode import say
from unipol_tui.commands.shared.request import Request, run_on_tower
from unipol_tui.commands.shared.tower_options import add_tower_options
from unipol_tui.jobs.tower import comparisons as words
from unipol_tui.jobs.tower.signal import signal_fields
from unipol_tui.results import comparisons
from unipol_tui.results.tower import Prediction


def add_options(parser: Parser) -> None:
    add_tower_options(parser, "stub_ft", "resistance_ohms")
    add_format(parser)


def stub_to_compare_ft(request: Request) -> float:
    """The given stub, or the model's own; where that has none, the full-wave model's nearest."""
    if request.has_stub:
        return request.stub_ft()
    model: Model = getattr(request.arguments, "model", "1985")
    # A formula ignores the wires above the stub, so their absence does not unseat it here.
    as_unipols = replace(request.tower, upper_folds=True)
    if model != "full-wave":
        with suppress(InputError):  # the formula cannot describe this tower
            if stub := Prediction(as_unipols, model, request.target_ohms).stub:
                return stub.from_top_ft
    return Prediction(request.tower, "full-wave", request.target_ohms).nearest_stub.from_top_ft


def _check(request: Request) -> int:
    request.say_readings_unused()
    result = comparisons.check(request.tower, stub_to_compare_ft(request), request.target_ohms)
    verdict = words.verdict(result)
    refusal = request.lengths.message(result.refusal) if result.refusal else ""
    if request.arguments.format == "table":
        write_lines(words.comparison_lines(result, request.lengths))
        remarks = filter(None, (refusal, verdict, words.caution(result)))
        write_lines(f"\n{textwrap.fill(text, 79)}" for text in remarks)
        return 0
    say(f"{refusal} {verdict}".strip())
    models: dict[str, dict[str, Any]] = {
        name: output.impedance_fields(ohms) | {"stub_ft": stub and stub.from_top_ft}
        for name, (ohms, stub) in result.opinions.items()
    }
    models["full-wave"] |= signal_fields(result.solution)
    if request.arguments.format == "csv":
        columns = list(models["full-wave"])
        rows = ([name, *map(fields.get, columns)] for name, fields in models.items())
        output.write_csv(["model", *columns], rows)
    else:
        head = {"tower": request.json_head()["tower"], "stub_ft": result.stub_ft, "models": models}
        mesh = {"segments": result.solution.segments, "change": result.change}
        output.write_json(head | mesh | {"settled": result.settled})
    return 0


def run(arguments: argparse.Namespace) -> int:
    return run_on_tower(arguments, _check)
