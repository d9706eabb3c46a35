"""A plot as data. `character_plot` shows one on the screen, and `svg_plot` on the page."""

from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats

FREQUENCY_LABEL = "frequency, kHz"

# An impedance's axis is compressed if its peak is this many times its usual resistance.
_FLATTENING_RATIO = 12
_KNEE_OHMS = 20
# A VSWR's axis reaches this many times the lowest VSWR, and every mark that is not absurd.
_VSWR_HEADROOM = 3
_ABSURD_VSWR = 1e4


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

    @property
    def is_marks(self) -> bool:
        """Whether it is drawn as single points, as a line of one point must be too."""
        return self.stroke == "marks" or len(self.x) == 1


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

    @property
    def curves_in_key_order(self) -> list[Curve]:
        """The curves, with the solid ones first."""
        return sorted(self.curves, key=lambda curve: curve.stroke != "solid")


def impedance_chart(
    title: str, x: Floats, ohms: Complexes, *extra: Curve, x_label: str = ""
) -> Chart:
    """Return a chart of R and X, compressed if a resonance would flatten everything else."""
    peak_ohms = float(np.max(abs(ohms)))
    usual_ohms = float(np.median(abs(ohms.real))) + 10
    knee = _KNEE_OHMS if peak_ohms > _FLATTENING_RATIO * usual_ohms else None
    reactance = Curve("reactance X", x, ohms.imag, "dashed", "X")
    resistance = Curve("resistance R", x, ohms.real, "solid", "R")
    return Chart(title, (reactance, resistance, *extra), knee, x_label=x_label, y_label="ohms")


def vswr_chart(
    title: str, x: Floats, curves: tuple[Curve, ...], limit: float, x_label: str = FREQUENCY_LABEL
) -> Chart:
    """Return a chart of VSWR, scaled so that its limit and the curves' best parts can be read."""
    values = np.concatenate([curve.y for curve in curves])
    finite = values[np.isfinite(values)]
    top = 2.0
    if finite.size:
        top = min(float(finite.max()), _VSWR_HEADROOM * float(finite.min()))
    marked = []
    for curve in curves:
        if curve.stroke == "marks":
            marked += [float(vswr) for vswr in curve.y if vswr < _ABSURD_VSWR]
    top = max(top, limit, *marked)
    level = Curve(f"limit, {limit:g}", np.array([x.min(), x.max()]), np.full(2, limit), "level")
    return Chart(title, (level, *curves), y_range=(1.0, top), x_label=x_label, y_label="VSWR")
