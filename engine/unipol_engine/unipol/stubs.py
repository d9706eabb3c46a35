"""Where to put the stub: UNIPOL's walk down the tower, and the exact answers."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import METRES_PER_FOOT, TARGET_LIMIT, Stub, Tower, feet_per_degree
from unipol_engine.unipol.impedance import Formula, check_model, stub_response, two_mode_ohms

# The walk stops this near to the wanted resistance.
WALK_TOLERANCE_OHMS = 0.1
FINE_STEPS_PER_FOOT = 100


def _stub(tower: Tower, from_top_ft: float, model: Formula) -> Stub:
    """Return the stub at this place, with its impedance at the tower's frequency."""
    return Stub(from_top_ft, complex(two_mode_ohms(tower, from_top_ft, tower.frequency_khz, model)))


def _resistance_terms(tower: Tower, model: Formula) -> tuple[Floats, Floats]:
    """Return the terms of the numerator and the denominator of the resistance against the stub.

    Each is (p, q, r) in p + q cos 2t + r sin 2t, where t is the electrical length of the line below
    the stub. They come from multiplying both halves of a `StubResponse` by the conjugate of its
    denominator.
    """
    check_model(tower, model)
    a, b, c, d = map(complex, stub_response(tower, np.asarray(tower.frequency_khz), model))

    def terms(cos_part: complex, sin_part: complex) -> Floats:
        cos2 = (cos_part * c.conjugate()).real
        sin2 = (sin_part * d.conjugate()).real
        mixed = (cos_part * d.conjugate() + sin_part * c.conjugate()).real
        return np.array([cos2 + sin2, cos2 - sin2, mixed]) / 2

    return terms(a, b), terms(c, d)


def _zeros_ft(tower: Tower, p: float, q: float, r: float) -> list[float]:
    """Return the stub positions, from the top down, at which p + q cos 2t + r sin 2t = 0.

    They are at 2t = atan2(r, q) +- acos(-p / hypot(q, r)), and again every 180 degrees of t.
    """
    amplitude = math.hypot(q, r)
    if amplitude == 0 or abs(p) > amplitude:
        return []
    centre_rad = math.atan2(r, q)
    spread_rad = math.acos(-p / amplitude)
    angles_deg = set()
    for side in (-1, 1):
        lowest_deg = math.degrees(centre_rad + side * spread_rad) / 2 % 180
        for half_waves in range(int(tower.electrical_height_deg // 180) + 1):
            angles_deg.add(lowest_deg + 180 * half_waves)
    foot_per_deg = feet_per_degree(tower.frequency_khz)
    positions_ft = (tower.height_ft - angle * foot_per_deg for angle in angles_deg)
    return sorted(position for position in positions_ft if position >= 0)


def solve_stubs(
    tower: Tower, resistance_ohms: float = 50, *, model: Formula = "1985"
) -> list[Stub]:
    """Return every stub that gives exactly this resistance, from the top down."""
    TARGET_LIMIT.check(resistance_ohms)
    numerator, denominator = _resistance_terms(tower, model)
    p, q, r = numerator - resistance_ohms * denominator
    return [_stub(tower, ft, model) for ft in _zeros_ft(tower, p, q, r)]


def resistance_reach(tower: Tower, *, model: Formula = "1985") -> tuple[Stub, Stub]:
    """Return the stubs that give the least and the greatest resistance.

    Each is at an end of the tower, or where the resistance turns. The numerator of its derivative
    is another sum of the form that `_zeros_ft` solves.
    """
    numerator, denominator = _resistance_terms(tower, model)
    p, q, r = numerator
    s, t, u = denominator
    turning_ft = _zeros_ft(tower, r * t - q * u, r * s - p * u, p * t - q * s)
    stubs = [_stub(tower, ft, model) for ft in (0.0, *turning_ft, float(tower.height_ft))]
    stubs.sort(key=lambda stub: stub.impedance_ohms.real)
    return stubs[0], stubs[-1]


def _single_sum(terms: Floats) -> Floats:
    """Return the running sum of the terms, in IEEE single precision."""
    return np.add.accumulate(terms.astype(np.float32)).astype(float)


def find_stub(tower: Tower, resistance_ohms: float = 50, *, model: Formula = "1985") -> Stub | None:
    """Return the stub of UNIPOL's search: the first inductive point within 0.1 ohm, or None.

    It walks down from the top in 1 ft steps, and in 0.01 ft steps where R falls through the target.
    Where that would miss an inductive solution, the exact position is returned.
    """

    def ohms_at(stubs_ft: Floats) -> Complexes:
        return two_mode_ohms(tower, stubs_ft, tower.frequency_khz, model)

    return walk_down(tower, resistance_ohms, model, ohms_at, _single_sum)


def walk_down(
    tower: Tower,
    resistance_ohms: float,
    model: Formula,
    ohms_at: Callable[[Floats], Complexes],
    running_sum: Callable[[Floats], Floats],
) -> Stub | None:
    """Return the stub that `find_stub` describes, in the arithmetic of the two functions given.

    `ohms_at` gives the impedances at stubs in feet. `running_sum` adds up the steps: UNIPOL summed
    its position in metres, and the rounding of that sum shows in its printouts.
    """

    def walk_ft(start_ft: float, step_ft: float, steps: int) -> Floats:
        """Return the positions that a walk visits, as far as the ground."""
        terms_m = np.append(start_ft, np.full(steps, step_ft)) * METRES_PER_FOOT
        positions_ft = running_sum(terms_m) / METRES_PER_FOOT
        return positions_ft[positions_ft <= tower.height_ft]

    def first_hit(positions_ft: Floats) -> Stub | None:
        """Return the first position that is inductive and near enough, if any is."""
        ohms = ohms_at(positions_ft)
        hits = (abs(ohms.real - resistance_ohms) <= WALK_TOLERANCE_OHMS) & (ohms.imag >= 0)
        if not hits.any():
            return None
        first = int(hits.argmax())
        return Stub(float(positions_ft[first]), complex(ohms[first]))

    def recomputed(stub: Stub) -> Stub:
        """Return an exact solution that the walk missed, with its ohms from `ohms_at`."""
        ohms = ohms_at(np.array([stub.from_top_ft]))
        return Stub(stub.from_top_ft, complex(ohms[0]))

    def is_falling(stub: Stub) -> bool:
        """Return whether the resistance falls as the stub moves down from here."""
        lower_ft = min(stub.from_top_ft + 1e-6, tower.height_ft)
        return _stub(tower, lower_ft, model).impedance_ohms.real <= stub.impedance_ohms.real

    exact = [stub for stub in solve_stubs(tower, resistance_ohms, model=model) if stub.inductive]
    coarse_ft = walk_ft(0, 1, math.ceil(tower.height_ft))
    crossing = next(filter(is_falling, exact), None)
    if crossing is None:  # the walk never turns back, so it has only its coarse steps
        hit = first_hit(coarse_ft)
        if hit is None and exact:
            return recomputed(exact[0])
        return hit

    steps_above = int(np.searchsorted(coarse_ft, crossing.from_top_ft, side="right"))
    hit = first_hit(coarse_ft[: steps_above + 1])
    if hit is None:  # it has stepped past the target, and goes back a foot
        back_one_ft = float(coarse_ft[steps_above - 1])
        hit = first_hit(walk_ft(back_one_ft, 1 / FINE_STEPS_PER_FOOT, FINE_STEPS_PER_FOOT))
    return hit or recomputed(crossing)


def nearest_of(stubs: Iterable[Stub], resistance_ohms: float) -> Stub:
    """Return the stub whose resistance is nearest to this. Of those that tie, it is the first."""
    return min(stubs, key=lambda stub: round(abs(stub.impedance_ohms.real - resistance_ohms), 6))


def nearest_stub(tower: Tower, resistance_ohms: float, *, model: Formula = "1985") -> Stub:
    """Return the stub that comes nearest to the resistance, for when `find_stub` finds none.

    It is a capacitive solution if there is one, and otherwise an end of the tower's reach.
    """
    stubs = solve_stubs(tower, resistance_ohms, model=model)
    return nearest_of(stubs or resistance_reach(tower, model=model), resistance_ohms)
