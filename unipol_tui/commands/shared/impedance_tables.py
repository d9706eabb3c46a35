"""What `unipol stub`, `sweep` and `profile` print under the full-wave model, and for scripts."""

from unipol_engine.arrays import Complexes, Floats
from unipol_tui.commands.shared import output
from unipol_tui.commands.shared.common import write_lines
from unipol_tui.commands.shared.request import Request
from unipol_tui.jobs.tower.description import headline


def heading(request: Request) -> str:
    return f"Full-wave model: {headline(request.tower, request.lengths)}"


def write_rows(
    form: str, head: dict[str, object], column: str, values: Floats, ohms: Complexes
) -> None:
    columns = (column, "resistance_ohms", "reactance_ohms")
    rows = zip(values.round(9).tolist(), ohms.real.tolist(), ohms.imag.tolist(), strict=True)
    if form == "csv":
        output.write_csv([*columns, "model"], ((*row, head["model"]) for row in rows))
    else:
        output.write_json(head | {"rows": [dict(zip(columns, row, strict=True)) for row in rows]})


def write_plain(title: str, labels: dict[str, Floats], ohms: Complexes) -> None:
    write_lines([title, "", "".join(f"{name:>14}" for name in (*labels, "R, ohms", "X, ohms"))])
    rows = zip(*(each.round(4).tolist() for each in labels.values()), ohms.tolist(), strict=True)
    write_lines(
        "".join(f"{label:>z14.10g}" for label in row) + f"{z.real:>z14.2f}{z.imag:>z14.2f}"
        for *row, z in rows
    )
