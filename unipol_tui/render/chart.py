"""A plot as data: the programs and the workbench describe one, and the app draws it."""

from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats


class Curve(NamedTuple):
    """A line or a set of marks. Its `label` says in words what it is, for the key.

    `stroke` tells curves apart without colour: a level is a limit or a target, and marks are
    single points, each drawn as the `marker`.
    """

    label: str
    x: Floats
    y: Floats
    stroke: Literal["solid", "dashed", "level", "marks"] = "solid"
    marker: str = ""


class Shading(NamedTuple):
    """The shaded space between two curves, drawn behind the lines."""

    label: str
    x: Floats
    low: Floats
    high: Floats


class Chart(NamedTuple):
    """A plot. `x_label` names the x axis with its unit, and `y_label` is a short word: "ohms".

    With a `knee`, the y axis is linear up to about that size and logarithmic beyond it. Without a
    `y_range`, it shows all of every curve and band.
    """

    title: str
    curves: tuple[Curve, ...]
    knee: float | None = None
    y_range: tuple[float, float] | None = None
    x_label: str = ""
    y_label: str = ""
    bands: tuple[Shading, ...] = ()


FREQUENCY_LABEL = "frequency, kHz"


def impedance_chart(
    title: str, x: Floats, ohms: Complexes, *extra: Curve, x_label: str = ""
) -> Chart:
    """R and X on one axis, compressed where a resonance would flatten everything else."""
    peak_ohms = float(np.max(abs(ohms)))
    usual_ohms = float(np.median(abs(ohms.real))) + 10
    knee = 20 if peak_ohms > 12 * usual_ohms else None
    reactance = Curve("reactance X", x, ohms.imag, "dashed", "X")
    resistance = Curve("resistance R", x, ohms.real, "solid", "R")
    return Chart(title, (reactance, resistance, *extra), knee, x_label=x_label, y_label="ohms")


def vswr_chart(
    title: str, x: Floats, curves: tuple[Curve, ...], limit: float, x_label: str = FREQUENCY_LABEL
) -> Chart:
    """VSWR with its limit, scaled so that the limit and the best part of the curves can be read."""
    values = np.concatenate([curve.y for curve in curves])
    finite = values[np.isfinite(values)]
    top = 2.0
    if finite.size:
        top = min(float(finite.max()), 3 * float(finite.min()))
    marked = [float(y) for curve in curves if curve.stroke == "marks" for y in curve.y if y < 1e4]
    top = max(top, limit, *marked)
    level = Curve(f"limit, {limit:g}", np.array([x.min(), x.max()]), np.full(2, limit), "level")
    return Chart(title, (level, *curves), y_range=(1.0, top), x_label=x_label, y_label="VSWR")


def reflection(normalised: Complexes) -> Complexes:
    return (normalised - 1) / (normalised + 1)
