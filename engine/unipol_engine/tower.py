"""A three-fold unipole: UNIPOL's eight answers and what follows from the geometry alone."""

import math
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from unipol_engine.checks import InputError, Limit, check_choice

Folds = Literal["apex", "side"]
FOLDS: tuple[Folds, ...] = ("apex", "side")
FOLD_COUNT = 3
METRES_PER_FOOT = 0.3048
METRES_PER_INCH = 0.0254
LIGHT_M_PER_S = 3e8  # UNIPOL's round figure; the printouts do not fit the exact one

LIMITS = {
    "side_in": Limit("side of the tower", 0.1, 1200, "in"),
    "spacing_in": Limit("separation of the folds", 0.1, 1200, "in"),
    "radius_in": Limit("radius of a fold", 0.001, 100, "in"),
    "height_ft": Limit("height of the tower", 1, 5000, "ft"),
    "frequency_khz": Limit("frequency", 10, 300_000, "kHz"),
    "loss_ohms": Limit("loss resistance", 0, 1000, "ohms"),
    "inductance_uh": Limit("base inductance", 0, 1000, "uH"),
}


def feet_per_degree(frequency_khz: float) -> float:
    return LIGHT_M_PER_S / (frequency_khz * 1e3) / 360 / METRES_PER_FOOT


def check_fold_radius(radius_in: float, spacing_in: float) -> None:
    if radius_in >= spacing_in:
        raise InputError(
            f"The radius of a fold must be less than its {spacing_in:g} in separation "
            f"from the tower, not {radius_in:g} in."
        )


def check_slender(height_ft: float, side_in: float, spacing_in: float) -> None:
    least_ft = 2 * max(side_in, spacing_in) / 12
    if height_ft <= least_ft:
        raise InputError(
            f"The tower must be over twice as high as its side and its fold separation: "
            f"over {least_ft:.4g} ft, not {height_ft:g} ft."
        )


class CrossSection(NamedTuple):
    """UNIPOL's view from above. The lengths are in any one unit, and in either arithmetic."""

    folds: Folds
    side: Any
    spacing: Any
    fold_radius: Any

    @property
    def tower_radius(self) -> Any:
        """Of the cylinder that UNIPOL puts in place of the triangle."""
        return self.side / (math.sqrt(3) if self.folds == "apex" else 4)

    @property
    def current_ratio(self) -> Any:
        s, a, b = self.spacing, self.fold_radius, self.tower_radius
        return np.log((s + a) / a) / np.log((s + b) / b)

    @property
    def line_impedance_ohms(self) -> Any:
        """For side folds UNIPOL leaves the tower's size out."""
        s, a = self.spacing, self.fold_radius
        b, apart = (a, s + 2 * a)
        if self.folds == "apex":
            b, apart = self.tower_radius, s + a + self.tower_radius
        return 60 * np.log(apart * apart / (a * b))


@dataclass(frozen=True, kw_only=True)
class Tower:
    """A grounded triangular tower with three folds, near its apexes or near its sides."""

    folds: Folds
    side_in: float
    spacing_in: float
    radius_in: float
    height_ft: float
    frequency_khz: float
    loss_ohms: float
    inductance_uh: float

    def __post_init__(self) -> None:
        check_choice("place of the folds", self.folds, FOLDS)
        for name, limit in LIMITS.items():
            limit.check(getattr(self, name))
        check_fold_radius(self.radius_in, self.spacing_in)
        check_slender(self.height_ft, self.side_in, self.spacing_in)

    @property
    def electrical_height_deg(self) -> float:
        return self.height_ft / feet_per_degree(self.frequency_khz)

    @property
    def _section_in(self) -> CrossSection:
        return CrossSection(self.folds, self.side_in, self.spacing_in, self.radius_in)

    @property
    def equivalent_radius_in(self) -> float:
        """The cylinder that UNIPOL puts in place of the triangle."""
        return float(self._section_in.tower_radius)

    @property
    def current_ratio(self) -> float:
        """The printed CURRENT TRANSFORMATION RATIO, n = ln((s+a)/a) / ln((s+b)/b)."""
        return float(self._section_in.current_ratio)

    @property
    def line_impedance_ohms(self) -> float:
        """The printed Z0 of one fold."""
        return float(self._section_in.line_impedance_ohms)


def stub_limit(tower: Tower) -> Limit:
    return Limit("distance of the stub from the top", 0, tower.height_ft, "ft")
