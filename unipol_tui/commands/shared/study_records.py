"""The rows of `unipol study` and `unipol figure`, for scripts."""

from typing import Any

from unipol_engine import Tower
from unipol_engine.tower import Stub
from unipol_tui.commands.shared import output


def study_record(tower: Tower, stub: Stub, reached: bool, model: str) -> dict[str, Any]:
    unipols = not tower.beyond_1985
    return {
        "folds": tower.folds,
        "side_in": tower.side_in,
        "spacing_in": tower.spacing_in,
        "line_impedance_ohms": tower.line_impedance_ohms if unipols else None,
        "current_ratio": tower.current_ratio if unipols else None,
        **output.stub_fields(stub),
        "reached": reached,
        "model": model,
    }


def write_records(form: str, records: list[dict[str, Any]]) -> None:
    if form == "csv":
        output.write_csv(list(records[0]), (list(record.values()) for record in records))
    else:
        output.write_json({"model": records[0]["model"], "rows": records})
