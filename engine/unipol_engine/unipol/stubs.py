"""Where to put the stub: UNIPOL's walk down the tower, and the exact answers."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import METRES_PER_FOOT, TARGET_LIMIT, Stub, Tower, feet_per_degree
from unipol_engine.unipol.impedance import Formula, check_model, stub_response, two_mode_ohms

WALK_TOLERANCE_OHMS = 0.1
FINE_STEPS_PER_FOOT = 100


def _stub(tower: Tower, from_top_ft: float, model: Formula) -> Stub:
    return Stub(from_top_ft, complex(two_mode_ohms(tower, from_top_ft, tower.frequency_khz, model)))


def _resistance_terms(tower: Tower, model: Formula) -> tuple[Floats, Floats]:
    """R is a ratio of two sums p + q cos 2t + r sin 2t; this gives (p, q, r) for each."""
    check_model(tower, model)
    a, b, c, d = map(complex, stub_response(tower, np.asarray(tower.frequency_khz), model))

    def terms(cos_part: complex, sin_part: complex) -> Floats:
        cos2, sin2 = (cos_part * c.conjugate()).real, (sin_part * d.conjugate()).real
        mixed = (cos_part * d.conjugate() + sin_part * c.conjugate()).real
        return np.array([cos2 + sin2, cos2 - sin2, mixed]) / 2

    return terms(a, b), terms(c, d)


def _zeros_ft(tower: Tower, p: float, q: float, r: float) -> list[float]:
    """Stub positions, from the top down, where p + q cos 2t + r sin 2t = 0."""
    amplitude = math.hypot(q, r)
    if amplitude == 0 or abs(p) > amplitude:
        return []
    centre, spread = math.atan2(r, q), math.acos(-p / amplitude)
    angles_deg = {
        math.degrees(centre + side * spread) / 2 % 180 + 180 * turn
        for side in (-1, 1)
        for turn in range(int(tower.electrical_height_deg // 180) + 1)
    }
    foot_per_deg = feet_per_degree(tower.frequency_khz)
    positions_ft = (tower.height_ft - angle * foot_per_deg for angle in angles_deg)
    return sorted(position for position in positions_ft if position >= 0)


def solve_stubs(
    tower: Tower, resistance_ohms: float = 50, *, model: Formula = "1985"
) -> list[Stub]:
    """Every position that gives exactly this resistance, from the top down."""
    TARGET_LIMIT.check(resistance_ohms)
    above, below = _resistance_terms(tower, model)
    return [_stub(tower, ft, model) for ft in _zeros_ft(tower, *(above - resistance_ohms * below))]


def resistance_reach(tower: Tower, *, model: Formula = "1985") -> tuple[Stub, Stub]:
    """The stubs that give the least and the greatest resistance."""
    (p, q, r), (s, t, u) = _resistance_terms(tower, model)
    turning_ft = _zeros_ft(tower, r * t - q * u, r * s - p * u, p * t - q * s)
    stubs = [_stub(tower, ft, model) for ft in (0.0, *turning_ft, float(tower.height_ft))]
    stubs.sort(key=lambda stub: stub.impedance_ohms.real)
    return stubs[0], stubs[-1]


def _single_sum(terms: Floats) -> Floats:
    return np.add.accumulate(terms.astype(np.float32)).astype(float)


def find_stub(tower: Tower, resistance_ohms: float = 50, *, model: Formula = "1985") -> Stub | None:
    """UNIPOL's search: the first inductive point from the top within 0.1 ohm, or None.

    It walks in 1 ft steps, then in 0.01 ft steps where R falls through the target. Where that
    would miss an inductive solution, the exact position is returned.
    """
    return walk_down(
        tower,
        resistance_ohms,
        model,
        lambda ft: two_mode_ohms(tower, ft, tower.frequency_khz, model),
        _single_sum,
    )


def walk_down(
    tower: Tower,
    resistance_ohms: float,
    model: Formula,
    ohms_at: Callable[[Floats], Complexes],
    running_sum: Callable[[Floats], Floats],
) -> Stub | None:
    """The search in any arithmetic. UNIPOL summed its position in metres; the drift is printed."""

    def walk_ft(start_ft: float, step_ft: float, steps: int) -> Floats:
        feet = running_sum(np.append(start_ft, np.full(steps, step_ft)) * METRES_PER_FOOT)
        feet /= METRES_PER_FOOT
        return feet[feet <= tower.height_ft]

    def first_hit(positions_ft: Floats) -> Stub | None:
        ohms = ohms_at(positions_ft)
        near = (abs(ohms.real - resistance_ohms) <= WALK_TOLERANCE_OHMS) & (ohms.imag >= 0)
        index = int(near.argmax())
        return Stub(float(positions_ft[index]), complex(ohms[index])) if near[index] else None

    def missed(stub: Stub) -> Stub:
        return Stub(stub.from_top_ft, complex(ohms_at(np.array([stub.from_top_ft]))[0]))

    def falling(stub: Stub) -> bool:
        lower_ft = min(stub.from_top_ft + 1e-6, tower.height_ft)
        return _stub(tower, lower_ft, model).impedance_ohms.real <= stub.impedance_ohms.real

    exact = [stub for stub in solve_stubs(tower, resistance_ohms, model=model) if stub.inductive]
    coarse_ft = walk_ft(0, 1, math.ceil(tower.height_ft))
    crossing = next(filter(falling, exact), None)
    if crossing is None:
        return first_hit(coarse_ft) or next(map(missed, exact), None)
    steps_above = int(np.searchsorted(coarse_ft, crossing.from_top_ft, side="right"))
    back_one_ft = float(coarse_ft[steps_above - 1])
    return (
        first_hit(coarse_ft[: steps_above + 1])
        or first_hit(walk_ft(back_one_ft, 1 / FINE_STEPS_PER_FOOT, FINE_STEPS_PER_FOOT))
        or missed(crossing)
    )


def nearest_of(stubs: Iterable[Stub], resistance_ohms: float) -> Stub:
    return min(stubs, key=lambda stub: round(abs(stub.impedance_ohms.real - resistance_ohms), 6))


def nearest_stub(tower: Tower, resistance_ohms: float, *, model: Formula = "1985") -> Stub:
    """What is left when `find_stub` fails: a capacitive solution, or the end of the reach."""
    stubs = solve_stubs(tower, resistance_ohms, model=model)
    return nearest_of(stubs or resistance_reach(tower, model=model), resistance_ohms)
