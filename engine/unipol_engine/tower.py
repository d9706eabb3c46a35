"""A folded unipole as its owner describes it, with its limits and its plain geometry.

A folded unipole is a grounded tower, the mast, with wires hung beside it. The wires are the folds,
and together they are the skirt. They are fed at the bottom, and shorted to the mast higher up by
the stub.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal, NamedTuple

import numpy as np

from unipol_engine.checks import InputError, Length, Limit, check_choice

Folds = Literal["apex", "side"]
FOLDS: tuple[Folds, ...] = ("apex", "side")
Section = Literal["triangle", "square", "round"]
SECTIONS: tuple[Section, ...] = ("triangle", "square", "round")
WireMetal = Literal["aluminium", "copper", "perfect"]
WIRE_METALS: tuple[WireMetal, ...] = ("aluminium", "copper", "perfect")

LEGS = {"triangle": 3, "square": 4, "round": 0}
FOLD_COUNT = 3  # UNIPOL knows no other number of folds
METRES_PER_FOOT = 0.3048
METRES_PER_INCH = 0.0254
ROUNDING_FT = 0.01  # heights that differ by less are the same height, typed in other units
UNIPOL_LIGHT_M_PER_S = 3e8  # a round figure; the printouts do not fit the exact one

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
    "top_side_in": Limit("side of the tower at its top", 0, 1200, "in"),
    "leg_radius_in": Limit("radius of a leg", 0, 24, "in"),
    "guys_ft": Limit("bonded length of a guy", 0, 2000, "ft"),
    "guy_angle_deg": Limit("angle between a guy and the mast", 10, 80, "degrees"),
    "guy_count": Limit("number of bonded guys", 2, 12, ""),
    "cage_wires": Limit("number of wires in a cage", 1, 12, ""),
    "cage_in": Limit("width of a cage", 0.1, 120, "in"),
}
BEAM_LIMITS = {
    "above_ground_ft": Limit("height of a beam", 1, 5500, "ft"),
    "boom_ft": Limit("length of a beam's boom", 0, 200, "ft"),
    "elements": Limit("number of a beam's elements", 1, 20, ""),
    "element_ft": Limit("length of a beam's element", 0, 200, "ft"),
}
MOST_BEAMS = 8
# Two beams nearer together than this would pass through one another.
_LEAST_BETWEEN_BEAMS_FT = 0.5
TARGET_LIMIT = Limit("wanted resistance", 0.1, 100_000, "ohms")
# The fields that must be whole numbers.
COUNTS = ("wires", "elements", "hat_spokes", "guy_count", "cage_wires")
# The 1985 model cannot describe a tower on which one of these fields is not at its default.
# Each has the words for what the tower then has.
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
    "top_side_in": "a taper",
    "leg_radius_in": "the size of the legs",
    "guys_ft": "bonded guys",
    "beams": "a beam",
    "cage_wires": "a cage of wires",
}


def feet_per_degree(frequency_khz: float) -> float:
    """Return the length of one electrical degree in feet: c / (360 f), with UNIPOL's c."""
    return UNIPOL_LIGHT_M_PER_S / (frequency_khz * 1e3) / 360 / METRES_PER_FOOT


def check_fold_radius(radius_in: float, spacing_in: float) -> None:
    """Raise InputError unless a fold's radius is less than its separation from the tower."""
    if radius_in >= spacing_in:
        raise InputError(
            "The radius of a fold must be less than its ",
            Length(spacing_in, "in"),
            " separation from the tower, not ",
            Length(radius_in, "in"),
            ".",
        )


def check_slender(height_ft: float, side_in: float, spacing_in: float) -> None:
    """Raise InputError unless the tower is over twice as high as its side and its spacing."""
    least_ft = 2 * max(side_in, spacing_in) / 12
    if height_ft <= least_ft:
        raise InputError(
            "The tower must be over twice as high as its side and its fold separation: over ",
            Length(least_ft, style=".4g"),
            ", not ",
            Length(height_ft),
            ".",
        )


def _check_limits(owner: object, limits: dict[str, Limit]) -> None:
    """Raise InputError unless each field is within its limit, and each count is whole."""
    for name, limit in limits.items():
        value = limit.check(getattr(owner, name))
        if name in COUNTS and value % 1:
            raise InputError(f"The {limit.what} must be whole, not {value:g}.")


class CrossSection(NamedTuple):
    """The tower and its folds from above, as UNIPOL sees them.

    docs/reference/model-1985.md has the equations.

    The lengths are in any one unit. They are floats, or numbers in the 1985 computer's arithmetic.
    In the equations, s is the spacing, a is a fold's radius, and b is the tower's.
    """

    folds: Folds
    side: Any
    spacing: Any
    fold_radius: Any

    @property
    def tower_radius(self) -> Any:
        """The radius b of the cylinder that UNIPOL puts in place of the triangle.

        It is side / sqrt(3) for folds at the apexes, and side / 4 for folds at the sides.
        """
        if self.folds == "apex":
            return self.side / math.sqrt(3)
        return self.side / 4

    @property
    def current_ratio(self) -> Any:
        """The current transformation ratio: n = ln((s + a) / a) / ln((s + b) / b)."""
        s = self.spacing
        a = self.fold_radius
        b = self.tower_radius
        return np.log((s + a) / a) / np.log((s + b) / b)

    @property
    def line_impedance_ohms(self) -> Any:
        """The impedance of the line that one fold makes with the tower: 60 ln((s + a + b)^2 / ab).

        For folds at the sides UNIPOL leaves the tower's size out, and takes b to be a.
        """
        s = self.spacing
        a = self.fold_radius
        if self.folds == "apex":
            b = self.tower_radius
            apart = s + a + b
        else:
            b = a
            apart = s + 2 * a
        return 60 * np.log(apart * apart / (a * b))


@dataclass(frozen=True, kw_only=True)
class Beam:
    """A Yagi on the tower or on its pole: equal elements, evenly spaced along a bonded boom.

    `element_ft` is from tip to tip. With no boom there is one element, as on a rotary dipole.
    `insulated` elements are held to the boom by insulators, and count only in part. A beam with
    `bonding_unknown` is solved as bonded, and widens the range of the first stub.
    """

    above_ground_ft: float
    boom_ft: float = 0.0
    elements: int = 3
    element_ft: float = 0.0
    insulated: bool = False
    bonding_unknown: bool = False

    def __post_init__(self) -> None:
        _check_limits(self, BEAM_LIMITS)
        if not self.boom_ft and not self.element_ft:
            raise InputError("A beam needs the length of its boom, of its elements, or of both.")
        if self.insulated and self.bonding_unknown:
            raise InputError("A beam cannot be both insulated and of unknown bonding.")

    @property
    def element_count(self) -> int:
        """The true number of elements: none if they have no length, and one with no boom."""
        if not self.element_ft:
            return 0
        return int(self.elements) if self.boom_ft else 1


@dataclass(frozen=True, kw_only=True)
class Tower:
    """A grounded tower with folds near its apexes or its sides.

    The first eight fields are UNIPOL's eight answers. Those with defaults are for the full-wave
    model, and the defaults are what UNIPOL assumes.

    With a `top_side_in` the tower tapers, and `side_in` is its face at the ground. The skirt ends
    `skirt_top_ft` below the top; without `upper_folds` its wires end at the stub. With several
    `cage_wires` each fold is a bundle, `cage_in` across, whose middle is where one wire would be. A
    `wire_metal` of "perfect" takes the loss out of the mast too.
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
    top_side_in: float = 0.0
    leg_radius_in: float = 0.0
    guys_ft: float = 0.0
    guy_angle_deg: float = 45.0
    guy_count: int = 3
    beams: tuple[Beam, ...] = ()
    cage_wires: int = 1
    cage_in: float = 6.0
    wire_metal: WireMetal = "aluminium"

    def __post_init__(self) -> None:
        check_choice("place of the folds", self.folds, FOLDS)
        check_choice("section of the mast", self.section, SECTIONS)
        check_choice("metal of the wires", self.wire_metal, WIRE_METALS)
        _check_limits(self, LIMITS)
        check_fold_radius(self.radius_in, self.spacing_in)
        check_slender(self.height_ft, self.side_in, self.spacing_in)
        _check_skirt_top(self)
        _check_taper(self)
        _check_legs(self)
        _check_cage(self)
        _check_guys(self)
        _check_beams(self)

    @property
    def beyond_1985(self) -> list[str]:
        """The things that this tower has and UNIPOL's model cannot describe, each in words."""
        lacking = []
        for name, words in _BEYOND_1985.items():
            is_default = getattr(self, name) == getattr(Tower, name)
            if not is_default and words not in lacking:
                lacking.append(words)
        if self.wire_metal == "copper":  # the formula has no loss in the metal, so "perfect" fits
            lacking.append("copper wires")
        return lacking

    @property
    def tapers(self) -> bool:
        """Whether the tower is narrower at its top than at the ground."""
        return 0 < self.top_side_in < self.side_in

    @property
    def all_beams(self) -> tuple[Beam, ...]:
        """The `beams`, after the Yagi on top that `boom_ft` and `element_ft` describe, if any."""
        if not self.boom_ft and not self.element_ft:
            return self.beams
        yagi = Beam(
            above_ground_ft=self.height_ft,
            boom_ft=self.boom_ft,
            elements=self.elements,
            element_ft=self.element_ft,
        )
        return (yagi, *self.beams)

    def side_at_in(self, above_ground_ft: float) -> float:
        """Return the width of a face at this height. A taper is straight."""
        if not self.tapers:
            return self.side_in
        return self.side_in + (self.top_side_in - self.side_in) * above_ground_ft / self.height_ft

    def steel_distance_at_in(self, above_ground_ft: float) -> float:
        """Return the distance from the axis to the corner or the face off which the folds hang.

        With n legs and a face t, a corner is t / 2 sin(pi / n) away, and a face t / 2 tan(pi / n).
        """
        half_side_in = self.side_at_in(above_ground_ft) / 2
        if self.section == "round":
            return half_side_in
        if self.folds == "apex":
            return half_side_in / math.sin(math.pi / LEGS[self.section])
        return half_side_in / math.tan(math.pi / LEGS[self.section])

    def fold_distance_at_in(self, above_ground_ft: float) -> float:
        """Return the distance from the axis to a fold's centre, which follows any taper."""
        return self.steel_distance_at_in(above_ground_ft) + self.spacing_in + self.radius_in

    @property
    def fold_distance_in(self) -> float:
        """The distance from the axis to a fold's centre, at the ground."""
        return self.fold_distance_at_in(0)

    @property
    def fold_radius_in(self) -> float:
        """The radius of the one wire that stands for a fold.

        For a cage of n wires of radius a, on a circle of radius R, it is (n a R^(n-1))^(1/n): the
        geometric mean of one wire's distances to itself and to the others.
        """
        count = self.cage_wires
        if count == 1:
            return self.radius_in
        return math.pow(count * self.radius_in * (self.cage_in / 2) ** (count - 1), 1 / count)

    @property
    def electrical_height_deg(self) -> float:
        """The tower's height in degrees at its own frequency. A quarter wave is 90."""
        return self.height_ft / feet_per_degree(self.frequency_khz)

    @property
    def _section_in(self) -> CrossSection:
        return CrossSection(self.folds, self.side_in, self.spacing_in, self.radius_in)

    @property
    def equivalent_radius_in(self) -> float:
        """The radius of the cylinder that UNIPOL puts in place of the triangle."""
        return float(self._section_in.tower_radius)

    @property
    def current_ratio(self) -> float:
        """The printed CURRENT TRANSFORMATION RATIO, n = ln((s+a)/a) / ln((s+b)/b)."""
        return float(self._section_in.current_ratio)

    @property
    def line_impedance_ohms(self) -> float:
        """The printed CHARACTERISTIC IMPEDANCE, Z0, of the line of one fold and the tower."""
        return float(self._section_in.line_impedance_ohms)


def _check_skirt_top(tower: Tower) -> None:
    """Raise InputError if the skirt would end at or below the ground."""
    if tower.skirt_top_ft >= tower.height_ft:
        raise InputError(
            "The skirt cannot end ",
            Length(tower.skirt_top_ft),
            " below the top of a ",
            Length(tower.height_ft),
            " tower.",
        )


def _check_taper(tower: Tower) -> None:
    """Raise InputError if the top's face is out of range, or wider than that at the ground."""
    if not tower.top_side_in:
        return
    # The top's own limit lets 0 through, for no taper. A real face has the limit of any side.
    limit = LIMITS["side_in"]._replace(what=LIMITS["top_side_in"].what)
    limit.check(tower.top_side_in)
    if tower.top_side_in > tower.side_in:
        raise InputError(
            "The tower cannot be wider at its top (",
            Length(tower.top_side_in, "in"),
            ") than at the ground (",
            Length(tower.side_in, "in"),
            "). For no taper, give 0 for the top.",
        )


def _check_legs(tower: Tower) -> None:
    """Raise InputError if a round mast is given legs, or if the legs would touch."""
    if not tower.leg_radius_in:
        return
    if tower.section == "round":
        raise InputError("A round mast has no legs. Give 0 for the radius of a leg.")
    narrowest_in = tower.side_at_in(tower.height_ft)
    if 2 * tower.leg_radius_in >= narrowest_in:
        raise InputError(
            "Legs of radius ",
            Length(tower.leg_radius_in, "in"),
            " would touch one another where the face is ",
            Length(narrowest_in, "in"),
            ". The radius is half of a leg's thickness.",
        )


def _check_cage(tower: Tower) -> None:
    """Raise InputError if a cage's wires would touch one another, or the steel."""
    if tower.cage_wires == 1:
        return
    if tower.cage_in * math.sin(math.pi / tower.cage_wires) <= 2 * tower.radius_in:
        raise InputError(
            f"{tower.cage_wires:g} wires of radius ",
            Length(tower.radius_in, "in"),
            " do not fit in a cage ",
            Length(tower.cage_in, "in"),
            " across.",
        )
    if tower.cage_in / 2 >= tower.spacing_in:
        raise InputError(
            "A cage ",
            Length(tower.cage_in, "in"),
            " across would be inside the steel: its middle is only ",
            Length(tower.spacing_in, "in"),
            " from the tower.",
        )


def _check_guys(tower: Tower) -> None:
    """Raise InputError if the bonded length of a guy would reach the ground."""
    to_ground_ft = tower.height_ft / math.cos(math.radians(tower.guy_angle_deg))
    if tower.guys_ft >= to_ground_ft:
        raise InputError(
            "A guy of ",
            Length(tower.guys_ft),
            f" at {tower.guy_angle_deg:g} degrees reaches the ground, which is ",
            Length(to_ground_ft, style=".1f"),
            " away. Give only the length that is bonded to the top, down to the first insulator.",
        )


class BeamAboveMastError(InputError):
    """A beam that nothing carries. A caller can add how its own user gives a pole."""


def _check_beams(tower: Tower) -> None:
    """Raise InputError if there are too many beams, or one is above the mast or on another."""
    if not isinstance(tower.beams, tuple) or not all(isinstance(b, Beam) for b in tower.beams):
        raise InputError("The beams must be a tuple of Beam.")
    if len(tower.beams) > MOST_BEAMS:
        raise InputError(f"A tower can have at most {MOST_BEAMS} beams, not {len(tower.beams)}.")
    heights_ft = sorted(beam.above_ground_ft for beam in tower.all_beams)
    tip_ft = tower.height_ft + tower.pole_ft
    if heights_ft and heights_ft[-1] > tip_ft + ROUNDING_FT:
        raise BeamAboveMastError(
            "A beam ",
            Length(heights_ft[-1]),
            " up is above the mast, which ends at ",
            Length(tip_ft),
            ". Lower the beam, or give the pole on top that carries it.",
        )
    for lower_ft, upper_ft in pairwise(heights_ft):
        if upper_ft - lower_ft < _LEAST_BETWEEN_BEAMS_FT:
            raise InputError(
                "There are two beams ",
                Length(upper_ft),
                " up. Beams must be at least ",
                Length(_LEAST_BETWEEN_BEAMS_FT),
                " apart.",
            )


def stub_limit(tower: Tower) -> Limit:
    """Return the range of the stub's distance from the top: from the skirt's top to the ground."""
    return Limit("distance of the stub from the top", tower.skirt_top_ft, tower.height_ft, "ft")


@dataclass(frozen=True)
class Stub:
    """A stub position and the drive-point impedance that it gives."""

    from_top_ft: float
    impedance_ohms: complex

    @property
    def inductive(self) -> bool:
        """Whether the reactance is 0 or more. The paper warns against a negative one."""
        return self.impedance_ohms.imag >= 0
