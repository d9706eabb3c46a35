"""A folded unipole: UNIPOL's eight answers, what a modern kit adds, and the geometry."""

import math
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from unipol_engine.checks import InputError, Limit, check_choice

Folds = Literal["apex", "side"]
FOLDS: tuple[Folds, ...] = ("apex", "side")
Section = Literal["triangle", "square", "round"]
SECTIONS: tuple[Section, ...] = ("triangle", "square", "round")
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
    "wires": Limit("number of skirt wires", 1, 12, ""),
    "skirt_top_ft": Limit("distance of the skirt's top from the tower's", 0, 5000, "ft"),
    "pole_ft": Limit("length of the pole on top", 0, 500, "ft"),
    "boom_ft": Limit("length of the Yagi's boom", 0, 200, "ft"),
    "elements": Limit("number of the Yagi's elements", 1, 20, ""),
    "element_ft": Limit("length of a Yagi element", 0, 200, "ft"),
    "hat_ft": Limit("length of a hat spoke", 0, 200, "ft"),
    "hat_spokes": Limit("number of hat spokes", 2, 24, ""),
    "lead_uh": Limit("inductance of the lead-in", 0, 1000, "uH"),
    "shunt_pf": Limit("capacitance across the feed", 0, 100_000, "pF"),
    "upper_skirt_ft": Limit("length of the upper skirt", 0, 5000, "ft"),
    "upper_pf": Limit("upper skirt's capacitor", 1, 100_000, "pF"),
}
TARGET_LIMIT = Limit("wanted resistance", 0.1, 100_000, "ohms")
COUNTS = ("wires", "elements", "hat_spokes")
# Field -> what the 1985 model lacks when it is not at its default.
_BEYOND_1985 = {
    "wires": "a skirt that is not of three wires",
    "section": "a mast that is not triangular",
    "skirt_top_ft": "a skirt that ends below the top",
    "upper_folds": "wires that end at the stub",
    "pole_ft": "a pole on top",
    "boom_ft": "a Yagi",
    "element_ft": "a Yagi",
    "hat_ft": "a top hat",
    "lead_uh": "a lead-in",
    "shunt_pf": "a capacitor across the feed",
    "upper_skirt_ft": "a split skirt",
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
    """A grounded tower with folds near its apexes or its sides.

    The fields with defaults are for the full-wave model; the defaults are what UNIPOL assumes.
    """

    folds: Folds
    side_in: float
    spacing_in: float
    radius_in: float
    height_ft: float
    frequency_khz: float
    loss_ohms: float
    inductance_uh: float
    wires: int = FOLD_COUNT
    section: Section = "triangle"
    skirt_top_ft: float = 0.0
    upper_folds: bool = True
    pole_ft: float = 0.0
    boom_ft: float = 0.0
    elements: int = 3
    element_ft: float = 0.0
    hat_ft: float = 0.0
    hat_spokes: int = 4
    lead_uh: float = 0.0
    shunt_pf: float = 0.0
    upper_skirt_ft: float = 0.0
    upper_pf: float = 400.0

    def __post_init__(self) -> None:
        check_choice("place of the folds", self.folds, FOLDS)
        check_choice("section of the mast", self.section, SECTIONS)
        for name, limit in LIMITS.items():
            if limit.check(value := getattr(self, name)) % 1 and name in COUNTS:
                raise InputError(f"The {limit.what} must be whole, not {value:g}.")
        check_fold_radius(self.radius_in, self.spacing_in)
        check_slender(self.height_ft, self.side_in, self.spacing_in)
        if self.skirt_top_ft >= self.height_ft:
            raise InputError(
                f"The skirt cannot end {self.skirt_top_ft:g} ft below the top of a "
                f"{self.height_ft:g} ft tower."
            )

    @property
    def beyond_1985(self) -> list[str]:
        """What this tower has that UNIPOL's model cannot describe."""
        changed = (n for n in _BEYOND_1985 if getattr(self, n) != getattr(Tower, n))
        return list(dict.fromkeys(_BEYOND_1985[name] for name in changed))

    @property
    def fold_distance_in(self) -> float:
        """From the tower's axis to the centre of a fold."""
        corners = {"triangle": 3, "square": 4, "round": 0}[self.section]
        to_steel_in = self.side_in / 2
        if corners:
            to_steel_in /= (math.sin if self.folds == "apex" else math.tan)(math.pi / corners)
        return to_steel_in + self.spacing_in + self.radius_in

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
    return Limit("distance of the stub from the top", tower.skirt_top_ft, tower.height_ft, "ft")


@dataclass(frozen=True)
class Stub:
    """A stub position and the drive-point impedance that it gives."""

    from_top_ft: float
    impedance_ohms: complex

    @property
    def inductive(self) -> bool:
        """False on the negative-reactance side of resonance, which the paper warns against."""
        return self.impedance_ohms.imag >= 0
