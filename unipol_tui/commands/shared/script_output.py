"""What the commands print for scripts: CSV and JSON, and the fields that several of them share.

The names of the fields are released, and must stay.
"""

import csv
import json
import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from unipol_engine import Tower
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import Stub
from unipol_tui.render.findings import Advice, run_in_title

if TYPE_CHECKING:
    from unipol_tui.results.plan import WorkPlan

# One object of JSON or one row of CSV: its values by their fields' names.
Fields = dict[str, Any]


def write_csv(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write a heading and the rows under it."""
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(rows)


def write_csv_row(fields: Mapping[str, object]) -> None:
    """Write CSV that has a heading and a single row."""
    write_csv(list(fields), [list(fields.values())])


def write_json(document: Fields) -> None:
    """Write a document, with null for any number that is not finite, since JSON has none."""
    print(json.dumps(_with_nulls(document), indent=2))


def _with_nulls(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _with_nulls(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_with_nulls(each) for each in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value


def write_impedance_rows(
    output_format: str, head: Fields, column: str, values: Floats, ohms: Complexes
) -> None:
    """Write an impedance for each of the `values` of a `column`, such as "frequency_khz".

    JSON opens with the whole of `head`. CSV takes only the model from it.
    """
    columns = (column, "resistance_ohms", "reactance_ohms")
    rows = zip(values.round(9).tolist(), ohms.real.tolist(), ohms.imag.tolist(), strict=True)
    if output_format == "csv":
        write_csv([*columns, "model"], ((*row, head["model"]) for row in rows))
    else:
        write_json(head | {"rows": [dict(zip(columns, row, strict=True)) for row in rows]})


def write_study_rows(output_format: str, rows: list[Fields]) -> None:
    """Write the rows of `unipol study` or `unipol figure`, each made by `study_fields`."""
    if output_format == "csv":
        write_csv(list(rows[0]), (list(row.values()) for row in rows))
    else:
        write_json({"model": rows[0]["model"], "rows": rows})


def impedance_fields(ohms: complex) -> Fields:
    """Return R and X as two fields."""
    return {"resistance_ohms": ohms.real, "reactance_ohms": ohms.imag}


def stub_fields(stub: Stub) -> Fields:
    """Return a stub's place, from the top, and its impedance."""
    return {"stub_ft": stub.from_top_ft, **impedance_fields(stub.impedance_ohms)}


def study_fields(tower: Tower, stub: Stub, reached: bool, model: str) -> Fields:
    """Return one row of a study. UNIPOL's two constants are null for a tower beyond it."""
    is_unipols = not tower.beyond_1985
    return {
        "folds": tower.folds,
        "side_in": tower.side_in,
        "spacing_in": tower.spacing_in,
        "line_impedance_ohms": tower.line_impedance_ohms if is_unipols else None,
        "current_ratio": tower.current_ratio if is_unipols else None,
        **stub_fields(stub),
        "reached": reached,
        "model": model,
    }


def plan_fields(plan: "WorkPlan", findings: Iterable[Advice]) -> list[Fields]:
    """Return the JSON's `plan`: the fields of each step, with the text of its finding."""
    steps = []
    # A needless move has a finding after the steps' own, and is no step.
    for step, finding in zip(plan.steps, findings, strict=False):
        fields = {
            "action": step.action,
            "text": _as_one_text(finding),
            "stub_ft": step.design.stub_ft if step.design.tower else None,
            "built": step.design.built or None,
            "replace": [each.old.name for each in step.replacements],
            "carrier_vswr": step.carrier_vswr,
            "untouched_vswr": step.untouched_vswr,
        }
        steps.append(fields)
    return steps


def warning_texts(findings: Iterable[Advice]) -> list[str]:
    """Return the JSON's `warnings`."""
    return [_as_one_text(finding) for finding in findings if finding.warning]


def _as_one_text(finding: Advice) -> str:
    return f"{run_in_title(finding)} {finding.text}"
