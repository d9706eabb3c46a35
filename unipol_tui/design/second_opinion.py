"""The 1985, corrected and full-wave impedances side by side."""

from unipol_engine import InputError, Tower, drive_point
from unipol_engine.unipol.impedance import MODELS
from unipol_engine.wire.fullwave import SETTLED_CHANGE, Pass
from unipol_tui.quantities import impedance_text

CAUTION = (
    "None of the three is a measurement, and they can differ widely: the wire model has a round "
    "mast, perfect ground and no guys or lead-in. Treat the spread as your uncertainty, leave "
    "the stub movable, and measure."
)


def formula_impedances(tower: Tower, stub_ft: float) -> dict[str, complex | None]:
    """None where a model cannot describe the tower."""
    results: dict[str, complex | None] = {}
    for model in MODELS:
        try:
            results[model] = drive_point(tower, stub_ft, model=model)
        except InputError:
            results[model] = None
    return results


def pass_line(result: Pass) -> str:
    moved = "" if result.change is None else f"   moved {result.change:.1%}"
    return f"{result.segments:4} segments   {impedance_text(result.impedance_ohms)}{moved}"


def verdict(last: Pass) -> str:
    if last.change is None:
        return "NOT SETTLED: the tower is too large to refine, so do not rely on this result."
    if last.settled:
        return f"Settled: the last refinement moved the full-wave result by {last.change:.1%}."
    return (
        f"NOT SETTLED: the last refinement still moved it by {last.change:.1%} (settled is under "
        f"{SETTLED_CHANGE:.0%}, with R above 0). Do not rely on it."
    )


def comparison_lines(tower: Tower, stub_ft: float, full_wave_ohms: complex | None) -> list[str]:
    results = formula_impedances(tower, stub_ft)
    if full_wave_ohms is not None:
        results["full-wave"] = full_wave_ohms

    def row(label: str, part: str) -> str:
        cells = ("no result" if z is None else f"{getattr(z, part):.1f}" for z in results.values())
        return f"{label:<9}" + "".join(f"{cell:>12}" for cell in cells)

    return [
        f"{tower.height_ft:g} ft at {tower.frequency_khz:g} kHz, "
        f"stub {stub_ft:.2f} ft from the top",
        "",
        f"{'':9}" + "".join(f"{name:>12}" for name in results),
        row("R, ohms", "real"),
        row("X, ohms", "imag"),
    ]
