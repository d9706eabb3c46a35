"""CSV and JSON for scripts."""

import csv
import json
import math
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from unipol_engine.tower import Stub
from unipol_tui.render.findings import Finding, run_in_title


def write_csv(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(rows)


def _finite(value: Any) -> Any:
    """JSON has no infinity."""
    if isinstance(value, dict):
        return {key: _finite(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_finite(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def write_json(document: dict[str, Any]) -> None:
    print(json.dumps(_finite(document), indent=2))


def impedance_fields(ohms: complex) -> dict[str, float]:
    return {"resistance_ohms": ohms.real, "reactance_ohms": ohms.imag}


def stub_fields(stub: Stub) -> dict[str, float]:
    return {"stub_ft": stub.from_top_ft, **impedance_fields(stub.impedance_ohms)}


def warning_texts(findings: Iterable[Finding]) -> list[str]:
    """The `warnings` of a command's JSON."""
    return [f"{run_in_title(finding)} {finding.text}" for finding in findings if finding.warning]
