"""Solve the paper's towers by all three models, and rewrite docs/accuracy.md."""

import os
from collections.abc import Callable, Iterable, Sequence
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import NamedTuple

from scipy.optimize import brentq
from tabulate import tabulate
from unipol_engine.wire.fullwave import SETTLED_CHANGE, Pass, refine, refined_mesh, solve
from unipol_engine.wire.wires import cage_of

from tools.cebik import CEBIK_CASES
from unipol_engine import Tower, drive_point, solve_stubs
from unipol_engine.unipol.impedance import MODELS, Model
from unipol_tui.design.document import EXAMPLES
from unipol_tui.paper.figures import paper_figures
from unipol_tui.quantities import impedance_text

PAGE = Path(__file__).parent.parent / "docs" / "accuracy.md"
TEMPLATE = Path(__file__).with_name("accuracy.md.in")
WIRE_MODELS = {"full-wave": True, "full-wave, no upper folds": False}
NAMES = (*MODELS, *WIRE_MODELS)
# Each station, with the impedance that the paper measured at its stub.
MEASURED = ((EXAMPLES["paper-730"], 50 + 135j), (EXAMPLES["paper-1310"], 13.2 - 360j))
SEARCH_STEP_FT = 12


class Result(NamedTuple):
    """One model on one tower: its impedance at a given stub, and where it would put the stub."""

    ohms: complex
    stub_ft: float | None
    settled: bool = True


def _formula(tower: Tower, stub_ft: float, target_ohms: float, model: Model, sign: float) -> Result:
    stubs = [s for s in solve_stubs(tower, target_ohms, model=model) if s.inductive == (sign > 0)]
    nearest_ft = min((s.from_top_ft for s in stubs), key=lambda ft: abs(ft - stub_ft), default=None)
    return Result(drive_point(tower, stub_ft, model=model), nearest_ft)


def _root_near(
    ohms_at: Callable[[float], complex], start_ft: float, target_ohms: float, tower: Tower
) -> float | None:
    """Walk the way that brings R towards the target until it is passed, then close in."""

    def excess(stub_ft: float) -> float:
        return ohms_at(stub_ft).real - target_ohms

    here = excess(start_ft)
    step_ft = SEARCH_STEP_FT if (excess(start_ft + 1) - here) * here < 0 else -SEARCH_STEP_FT
    while 0 <= start_ft + step_ft <= tower.height_ft - 8:
        if excess(start_ft + step_ft) * here <= 0:
            return float(brentq(excess, start_ft, start_ft + step_ft, xtol=0.05))
        start_ft += step_ft
    return None


def _wires(tower: Tower, stub_ft: float, target_ohms: float, upper_folds: bool) -> Result:
    passes = list(refine(cage_of(tower, stub_ft, upper_folds=upper_folds)))
    solved = {stub_ft: passes[-1].impedance_ohms}

    def ohms_at(at_ft: float) -> complex:
        if at_ft not in solved:
            cage = cage_of(tower, at_ft, upper_folds=upper_folds)
            solved[at_ft] = solve(cage, refined_mesh(cage, len(passes) - 1))
        return solved[at_ft]

    found_ft = _root_near(ohms_at, stub_ft, target_ohms, tower)
    return Result(solved[stub_ft], found_ft, passes[-1].settled)


def all_models(tower: Tower, stub_ft: float, target_ohms: float) -> dict[str, Result]:
    sign = drive_point(tower, stub_ft).imag
    results: dict[str, Result] = {m: _formula(tower, stub_ft, target_ohms, m, sign) for m in MODELS}
    return results | {n: _wires(tower, stub_ft, target_ohms, up) for n, up in WIRE_MODELS.items()}


def table(rows: Iterable[Sequence[object]], headings: Sequence[str]) -> str:
    return tabulate(list(rows), headings, tablefmt="github", disable_numparse=True)


def _ohms(result: Result) -> str:
    return impedance_text(result.ohms) + ("" if result.settled else " (unsettled)")


def _feet(result: Result) -> str:
    return "none" if result.stub_ft is None else f"{result.stub_ft:.1f}"


def _spread(values: list[float], decimals: int = 0) -> str:
    return f"{min(values):+z.{decimals}f} to {max(values):+z.{decimals}f}"


def measured_table(solved: list[dict[str, Result]]) -> str:
    rows = []
    for (design, measured_ohms), results in zip(MEASURED, solved, strict=True):
        station = f"**{design.tower.height_ft:g} ft, {design.tower.frequency_khz:g} kHz**: measured"
        rows.append([station, impedance_text(measured_ohms), "", f"{design.stub_ft:.1f}"])
        for name, result in results.items():
            error = abs(result.ohms - measured_ohms) / abs(measured_ohms)
            rows.append([name, _ohms(result), f"{error:.0%}", _feet(result)])
    return table(rows, ("", "Ohms at the real stub", "Error", "Stub for the measured R, ft"))


def summary_rows(label: str, solved: list[dict[str, Result]]) -> list[list[str]]:
    rows = []
    for name in NAMES[1:]:
        pairs = [(each["1985"], each[name]) for each in solved]
        ohms = [other.ohms - first.ohms for first, other in pairs]
        feet = [o.stub_ft - f.stub_ft for f, o in pairs if f.stub_ft and o.stub_ft is not None]
        missing = f" ({len(pairs) - len(feet)} have none)" if len(feet) < len(pairs) else ""
        spreads = (_spread([z.real for z in ohms]), _spread([z.imag for z in ohms]))
        rows.append([label, name, *spreads, _spread(feet, 1) + missing])
    return rows


def cebik_table() -> str:
    def row(name: str, published_ohms: complex, last: Pass) -> list[str]:
        error = abs(last.impedance_ohms - published_ohms) / abs(published_ohms)
        return [
            name,
            *(impedance_text(z, 2) for z in (published_ohms, last.impedance_ohms)),
            f"{error:.1%}",
        ]

    rows = (row(name, ohms, list(refine(cage))[-1]) for name, cage, ohms in CEBIK_CASES)
    return table(rows, ("Antenna", "Cebik", "Ours", "Difference"))


def main() -> None:
    figures = {n: [e.row for e in paper_figures()[n].tables()[0]] for n in (8, 9, 10)}
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the processes below already fill the cores
    with get_context("spawn").Pool() as pool:
        stations = pool.starmap(all_models, [(d.tower, d.stub_ft, z.real) for d, z in MEASURED])
        solved = {
            number: pool.starmap(all_models, [(r.tower, r.stub.from_top_ft, 50) for r in rows], 1)
            for number, rows in figures.items()
        }
    summary, in_ohms, in_feet = [], [], []
    for number, rows in figures.items():
        degrees = f"{rows[0].tower.electrical_height_deg:.0f} deg"
        summary += summary_rows(f"{number} ({degrees})", solved[number])
        for row, results in zip(rows, solved[number], strict=True):
            size = [degrees, f"{row.tower.side_in:g}/{row.tower.spacing_in:g}"]
            in_ohms.append([*size, *map(_ohms, results.values())])
            in_feet.append([*size, *map(_feet, results.values())])
    everything = [results for each in solved.values() for results in each]

    def apart_ft(name: str, towers: list[dict[str, Result]] = everything) -> list[float]:
        pairs = ((each["1985"].stub_ft, each[name].stub_ft) for each in towers)
        return [abs(other - first) for first, other in pairs if first and other is not None]

    resistances = [each["full-wave"].ohms.real for each in everything]
    errors = [
        abs(r["1985"].ohms - z) / abs(z) for r, (_, z) in zip(stations, MEASURED, strict=True)
    ]
    headings = ("Height", "Face/spacing, in", *NAMES)
    PAGE.write_text(
        TEMPLATE.read_text().format(
            towers=len(everything),
            measured_error=max(errors),
            median_ft=median(apart_ft("full-wave")),
            most_ft=max(apart_ft("full-wave")),
            figure_6_ft=apart_ft("full-wave", stations)[0],
            corrected_ft=max(apart_ft("corrected")),
            least_ohms=min(resistances),
            most_ohms=max(resistances),
            settled=SETTLED_CHANGE,
            with_folds=impedance_text(stations[0]["full-wave"].ohms, 0),
            without_folds=impedance_text(stations[0]["full-wave, no upper folds"].ohms, 0),
            measured=measured_table(stations),
            summary=table(summary, ("Figure", "Model", "R, ohms", "X, ohms", "50 ohm stub, ft")),
            cebik=cebik_table(),
            in_ohms=table(in_ohms, headings),
            in_feet=table(in_feet, headings),
        )
    )


if __name__ == "__main__":
    main()
