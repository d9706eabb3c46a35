"""A plot as data: the programs and the workbench describe one, and the app draws it."""

from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats


class Curve(NamedTuple):
    """`stroke` tells curves apart without colour. A level is a limit; marks are single points."""

    label: str
    x: Floats
    y: Floats
    stroke: Literal["solid", "dashed", "level", "marks"] = "solid"
    marker: str = ""


class Chart(NamedTuple):
    """With a `knee`, the y axis is linear up to about that size and logarithmic beyond it."""

    title: str
    curves: tuple[Curve, ...]
    knee: float | None = None
    y_range: tuple[float, float] | None = None


def impedance_chart(title: str, x: Floats, ohms: Complexes, *extra: Curve) -> Chart:
    """R and X on one axis, compressed where a resonance would flatten everything else."""
    peak_ohms = float(np.max(abs(ohms)))
    usual_ohms = float(np.median(abs(ohms.real))) + 10
    curves = (Curve("X", x, ohms.imag, "dashed"), Curve("R", x, ohms.real), *extra)
    return Chart(title, curves, knee=20 if peak_ohms > 12 * usual_ohms else None)


def vswr_chart(title: str, x: Floats, curves: tuple[Curve, ...], limit: float) -> Chart:
    """Scaled so that the limit and the best part of the curves can both be read."""
    values = np.concatenate([curve.y for curve in curves])
    finite = values[np.isfinite(values)]
    least, most = (float(finite.min()), float(finite.max())) if finite.size else (1.0, 2.0)
    marked = [float(y) for c in curves if c.stroke == "marks" for y in c.y if y < 1e4]
    top = max(min(most, 3 * least), limit, *marked) * 1.04
    span = np.array([x.min(), x.max()])
    level = Curve(f"limit {limit:g}", span, np.full(2, limit), "level")
    return Chart(title, (level, *curves), y_range=(1.0, top))
