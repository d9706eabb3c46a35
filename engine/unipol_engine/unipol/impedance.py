"""A tower's drive-point impedance by the two-mode formula, and the towers that it holds for.

The two modes are in parallel at the feed: the whole tower as a radiator, and the folds below the
stub as a shorted line. docs/reference/model-1985.md gives the equations.
"""

from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import InputError, Length, check_choice
from unipol_engine.tower import FOLD_COUNT, LIMITS, Tower, feet_per_degree, stub_limit
from unipol_engine.unipol.integrals import sici_1985, sici_true

Formula = Literal["1985", "corrected"]
FORMULAS: tuple[Formula, ...] = ("1985", "corrected")

# The 1985 slip turns the radiation resistance negative just under 35.6 degrees.
SHORTEST_DEG: dict[Formula, float] = {"1985": 35.6, "corrected": 2.0}
TALLEST_DEG = 720.0
# The base impedance is infinite at each multiple of 180 degrees. A height this near is refused.
POLE_MARGIN_DEG = 0.5


class StubResponse(NamedTuple):
    """The feed's impedance against the stub: Z = (a cos t + b sin t) / (c cos t + d sin t).

    Here t is the electrical length of the line below the stub. This is the two-mode formula
    multiplied out, so that it stays finite at every t and can be solved for t in closed form.
    """

    a: Complexes
    b: Complexes
    c: Complexes
    d: Complexes

    def at(self, angle_rad: Floats) -> Complexes:
        """Return the impedance in ohms, with a line of this electrical length below the stub."""
        cos = np.cos(angle_rad)
        sin = np.sin(angle_rad)
        return (self.a * cos + self.b * sin) / (self.c * cos + self.d * sin)


def frequency_range_khz(tower: Tower, model: Formula) -> tuple[float, float]:
    """Return the frequencies between which the model can describe this tower."""
    khz_per_deg = tower.frequency_khz / tower.electrical_height_deg
    limit = LIMITS["frequency_khz"]
    low_khz = max(limit.low, SHORTEST_DEG[model] * khz_per_deg)
    high_khz = min(limit.high, TALLEST_DEG * khz_per_deg)
    return low_khz, high_khz


def _check_frequency(tower: Tower, frequency_khz: float, model: Formula) -> None:
    """Raise InputError if the tower is too short or too tall for the model at this frequency."""
    LIMITS["frequency_khz"].check(frequency_khz)
    low_khz, high_khz = frequency_range_khz(tower, model)
    if low_khz <= frequency_khz <= high_khz:
        return
    height_deg = tower.height_ft / feet_per_degree(frequency_khz)
    facts = (
        f"At {frequency_khz:g} kHz a ",
        Length(tower.height_ft),
        f" tower is {height_deg:.1f} degrees",
    )
    if frequency_khz > high_khz:
        raise InputError(
            *facts,
            f": too tall for the model, which stops at {TALLEST_DEG:g} degrees "
            f"({np.floor(high_khz):.0f} kHz).",
        )
    advice = " The full-wave model handles shorter towers." if model == "1985" else ""
    raise InputError(
        *facts,
        f": too short for the {model} model, which needs {SHORTEST_DEG[model]:g} degrees "
        f"({np.ceil(low_khz):.0f} kHz) or more.{advice}",
    )


def check_model(tower: Tower, model: Formula) -> None:
    """Raise InputError if the model cannot describe the tower at its own frequency."""
    check_choice("model", model, FORMULAS)
    lacking = tower.beyond_1985
    if lacking:
        raise InputError(
            f"The {model} model cannot describe {', or '.join(lacking)}. Use the full-wave model."
        )
    _check_frequency(tower, tower.frequency_khz, model)
    height_deg = tower.electrical_height_deg
    pole_deg = 180 * round(height_deg / 180)
    if abs(height_deg - pole_deg) < POLE_MARGIN_DEG:
        raise InputError(
            f"At {tower.frequency_khz:g} kHz a ",
            Length(tower.height_ft),
            f" tower is {height_deg:.1f} "
            f"degrees, on the model's pole at {pole_deg}, where its base impedance is infinite. "
            f"Keep the height at least {POLE_MARGIN_DEG:g} degrees from it.",
        )


def loop_impedance(height_rad: Floats, radius: float, height: float, model: Formula) -> Complexes:
    """Return a monopole's induced-EMF impedance in ohms, referred to its current maximum.

    With G the electrical height, b the radius and H the height, which may be in any one unit:

        R = 30 (gamma + ln 2G - Ci 2G) + 15 sin 2G (Si 4G - 2 Si 2G)
            + 15 cos 2G (gamma + ln G + Ci 4G - 2 Ci 2G)
        X = 30 Si 2G + 15 cos 2G (2 Si 2G - Si 4G)
            - 15 sin 2G (2 Ci 2G - Ci 4G - gamma - ln(G b^2 / H^2))

    The code keeps its terms in the order that the 1985 arithmetic needs.
    """
    sici = sici_1985 if model == "1985" else sici_true
    g = height_rad
    gamma = np.euler_gamma
    si2, ci2 = sici(2 * g)
    si4, ci4 = sici(4 * g)
    sin = np.sin(2 * g)
    cos = np.cos(2 * g)
    resistance = 30 * (
        gamma
        + np.log(2 * g)
        - ci2
        + 0.5 * sin * (si4 - 2 * si2)
        + 0.5 * cos * (gamma + np.log(g) + ci4 - 2 * ci2)
    )
    reactance = 15 * (
        2 * si2
        + cos * (2 * si2 - si4)
        - sin * (2 * ci2 - ci4 - gamma - np.log(g * (radius * radius) / (height * height)))
    )
    return np.asanyarray(resistance + 1j * reactance)


def stub_response(tower: Tower, frequency_khz: Floats, model: Formula) -> StubResponse:
    """Return the tower's impedance against the stub, at each frequency.

    It is this formula multiplied out:

        1 / Z = Yt + Ya - (m Ya - Yt)^2 Zs / (1 + (Yt + m^2 Ya) Zs)

    Ya is the radiator's admittance over (1 + m)^2, where m is a third of the current ratio. Yt = 3
    / (j Z0 tan t) is the shorted line's, and Zs = j omega L is the base strap's impedance.
    """
    height_rad = np.radians(tower.electrical_height_deg) * frequency_khz / tower.frequency_khz
    loop_ohms = loop_impedance(height_rad, tower.equivalent_radius_in, 12 * tower.height_ft, model)
    sin2 = np.sin(height_rad) ** 2
    radiator_siemens = sin2 / (loop_ohms + tower.loss_ohms * sin2)
    m = tower.current_ratio / FOLD_COUNT
    antenna_siemens = radiator_siemens / (1 + m) ** 2
    strap_ohms = 2j * np.pi * frequency_khz * tower.inductance_uh * 1e-3
    line_ohms = 1j * tower.line_impedance_ohms / FOLD_COUNT
    return StubResponse(
        a=np.asarray(strap_ohms),
        b=line_ohms * (1 + m**2 * antenna_siemens * strap_ohms),
        c=1 + strap_ohms * radiator_siemens,
        d=line_ohms * antenna_siemens,
    )


def check_range(tower: Tower, stubs_ft: Floats, khz: Floats, model: Formula) -> None:
    """Raise InputError unless the model holds for the tower at all these stubs and frequencies."""
    check_model(tower, model)
    if stubs_ft.size and khz.size:
        for extreme in (np.min, np.max):
            stub_limit(tower).check(float(extreme(stubs_ft)))
            _check_frequency(tower, float(extreme(khz)), model)


def two_mode_ohms(
    tower: Tower, stub_ft: float | Floats, frequency_khz: float | Floats, model: Formula
) -> Complexes:
    """Return R + jX in ohms at the folds' feet, in double precision. Arrays broadcast."""
    stubs_ft = np.asarray(stub_ft, dtype=float)
    khz = np.asarray(frequency_khz, dtype=float)
    check_range(tower, stubs_ft, khz, model)
    line_deg = (tower.height_ft - stubs_ft) / feet_per_degree(1.0) * khz
    return np.asarray(stub_response(tower, khz, model).at(np.radians(line_deg)))
