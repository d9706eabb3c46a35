"""The full-wave impedance over many stubs and frequencies, from as few solutions as will do.

What is interpolated is a reflection coefficient, which stays smooth through a resonance.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import TARGET_LIMIT, Stub, feet_per_degree
from unipol_engine.wire.antenna import Antenna
from unipol_engine.wire.solver import impedances, mesh_frequency_khz

# A span of frequencies is solved at these Chebyshev points, from -1 to 1.
_NODES = -np.cos(np.linspace(0, np.pi, 9))
# The most by which five of them may miss the other four. All nine then err by about its square.
_SWEEP_TOLERANCE = 3e-4
_MOST_SOLVED_STUBS = 512
_DEGREES_BETWEEN_STUBS = 5
_FEWEST_PROFILE_STUBS = 16
_PLACES_BETWEEN_STUBS = 20
# A stub has settled once its resistance is within this share of the one that is wanted.
_ROOT_TOLERANCE = 1e-4
_MOST_SECANT_STEPS = 8


def _reflection(ohms: Complexes) -> tuple[Complexes, float]:
    """Return the reflections (Z - R0) / (Z + R0), and R0, which is a typical size of these Z."""
    reference_ohms = float(np.sqrt(np.mean(abs(ohms)) / np.mean(1 / abs(ohms))))
    return (ohms - reference_ohms) / (ohms + reference_ohms), reference_ohms


def _ohms(reflections: Complexes, reference_ohms: float) -> Complexes:
    """Return the impedances that have these reflections G: Z = R0 (1 + G) / (1 - G)."""
    return reference_ohms * (1 + reflections) / (1 - reflections)


def _polynomial(nodes: Floats, values: Complexes, places: Floats) -> Complexes:
    """Return the polynomial that has these values at the nodes, taken at other places."""
    return np.asarray(np.polyval(np.linalg.solve(np.vander(nodes), values), places))


def _solved(antenna: Antenna, stub_ft: float, khz: Floats) -> Complexes:
    """Return one stub's impedances, with a solution for every frequency."""
    stubs_ft = np.array([stub_ft])
    return np.concatenate([impedances(antenna, stubs_ft, each) for each in khz.tolist()])


def _sweep(antenna: Antenna, stub_ft: float, khz: Floats) -> Complexes:
    """Return one stub's impedances at rising frequencies, interpolated where there are many.

    A span is cut where the mesh changes, and halved if nine solutions do not describe it.
    """
    if len(khz) <= len(_NODES):
        return _solved(antenna, stub_ft, khz)
    mesh_changes = np.flatnonzero(np.diff(mesh_frequency_khz(antenna, khz)))
    if mesh_changes.size:
        runs = np.split(khz, mesh_changes + 1)
        return np.concatenate([_sweep(antenna, stub_ft, run) for run in runs])

    middle_khz = (khz[-1] + khz[0]) / 2
    half_khz = (khz[-1] - khz[0]) / 2
    nodes_khz = (middle_khz + half_khz * _NODES).clip(khz[0], khz[-1])
    reflections, reference_ohms = _reflection(_solved(antenna, stub_ft, nodes_khz))
    from_five = _polynomial(_NODES[::2], reflections[::2], _NODES)
    if abs(from_five - reflections).max() < _SWEEP_TOLERANCE:
        places = (khz - middle_khz) / half_khz
        return _ohms(_polynomial(_NODES, reflections, places), reference_ohms)

    middle = np.searchsorted(khz, middle_khz).clip(1, len(khz) - 1)
    return np.concatenate([_sweep(antenna, stub_ft, half) for half in np.split(khz, [middle])])


def interpolate_stubs(even_ft: Floats, values: Complexes, stubs_ft: Floats) -> Complexes:
    """Return the values at `stubs_ft`, each from a cubic through the four nearest of `even_ft`.

    Those are evenly spaced, and `values` has a row for each of them.
    """
    places = (stubs_ft - even_ft[0]) / (even_ft[1] - even_ft[0])
    first = (places.astype(int) - 1).clip(0, len(even_ft) - 4)
    weights = np.vander(places - first, 4) @ np.linalg.inv(np.vander(np.arange(4.0)))
    nearest = values[first[:, None] + np.arange(4)]
    return np.asarray(np.einsum("sn,sn...->s...", weights, nearest))


def _between(even_ft: Floats, ohms: Complexes, stubs_ft: Floats) -> Complexes:
    """Return the impedances at `stubs_ft`, from those that were solved at `even_ft`.

    A short tower reflects nearly everything, so the least error in its reflection G would swamp
    its resistance. The share that is absorbed, A = 1 - |G|^2, is therefore interpolated by itself,
    and R = R0 A / |1 - G|^2.
    """
    reference_ohms = float(np.sort(abs(ohms))[len(ohms) // 2])
    sums_ohms = ohms + reference_ohms
    solved_absorbed = 4 * reference_ohms * ohms.real / abs(sums_ohms) ** 2
    solved = np.stack([(ohms - reference_ohms) / sums_ohms, solved_absorbed], axis=-1)
    reflections, absorbed = interpolate_stubs(even_ft, solved, stubs_ft).T
    # Beside a stub that is nearly a short circuit, a cubic can dip below zero.
    absorbed = np.maximum(absorbed.real, solved_absorbed.min() / 2)
    resistances_ohms = reference_ohms * absorbed / abs(1 - reflections) ** 2
    return np.asarray(resistances_ohms + 1j * _ohms(reflections, reference_ohms).imag)


def _along(antenna: Antenna, stubs_ft: Floats, khz: float) -> Complexes:
    """Return the impedances at stubs from the top down, interpolated where there are many."""
    if len(stubs_ft) <= _MOST_SOLVED_STUBS:
        return impedances(antenna, stubs_ft, khz)
    even_ft = np.linspace(stubs_ft[0], stubs_ft[-1], _MOST_SOLVED_STUBS)
    return _between(even_ft, impedances(antenna, even_ft, khz), stubs_ft)


@lru_cache(maxsize=16)
def _profile(antenna: Antenna) -> tuple[Floats, Complexes]:
    """Return closely spaced stubs over the whole skirt, and their interpolated impedances."""
    first_ft = antenna.highest_stub_ft
    last_ft = antenna.top_ft
    span_deg = (last_ft - first_ft) / feet_per_degree(antenna.frequency_khz)
    count = max(_FEWEST_PROFILE_STUBS, math.ceil(span_deg / _DEGREES_BETWEEN_STUBS))
    even_ft = np.linspace(first_ft, last_ft, count)
    even_ohms = impedances(antenna, even_ft, antenna.frequency_khz)
    stubs_ft = np.linspace(first_ft, last_ft, _PLACES_BETWEEN_STUBS * (count - 1) + 1)
    return stubs_ft, _between(even_ft, even_ohms, stubs_ft)


def _settle(
    antenna: Antenna, resistance_ohms: float, stubs_ft: Floats, ohms_per_ft: Floats
) -> tuple[Stub, ...]:
    """Return these stubs, each moved by the secant rule until it gives the resistance.

    `ohms_per_ft` is the slope of R at each. Any that will not settle is left out.
    """
    khz = antenna.frequency_khz
    slopes = ohms_per_ft.copy()
    ohms = impedances(antenna, stubs_ft, khz)
    for _ in range(_MOST_SECANT_STEPS):
        missing = abs(ohms.real / resistance_ohms - 1) > _ROOT_TOLERANCE
        if not missing.any():
            break
        next_ft = stubs_ft - missing * (ohms.real - resistance_ohms) / slopes
        next_ft = next_ft.clip(antenna.highest_stub_ft, antenna.top_ft)
        next_ohms = impedances(antenna, next_ft, khz)
        moved = (next_ft != stubs_ft) & (next_ohms.real != ohms.real)
        np.divide((next_ohms - ohms).real, next_ft - stubs_ft, out=slopes, where=moved)
        stubs_ft = next_ft
        ohms = next_ohms
    near = abs(ohms.real / resistance_ohms - 1) < 100 * _ROOT_TOLERANCE
    ohms_by_place = dict(zip(stubs_ft[near].tolist(), ohms[near].tolist(), strict=True))
    return tuple(Stub(ft, ohms_by_place[ft]) for ft in sorted(ohms_by_place))


def stub_near(
    antenna: Antenna, resistance_ohms: float, stub_ft: float, ohms_per_ft: float
) -> Stub | None:
    """Return the stub for a resistance, from a close guess and the slope of R there; or None."""
    found = _settle(antenna, resistance_ohms, np.array([stub_ft]), np.array([ohms_per_ft]))
    return found[0] if found else None


@lru_cache(maxsize=16)
def _crossings(antenna: Antenna, resistance_ohms: float) -> tuple[Stub, ...]:
    """Return every stub that gives the resistance: found on the profile, and then settled."""
    grid_ft, ohms = _profile(antenna)
    excess = ohms.real - resistance_ohms
    before = np.flatnonzero((excess[:-1] > 0) != (excess[1:] > 0))
    if not before.size:
        return ()
    slopes = np.diff(excess)[before] / np.diff(grid_ft)[before]
    return _settle(antenna, resistance_ohms, grid_ft[before] - excess[before] / slopes, slopes)


class WirePredictor(NamedTuple):
    """The full-wave model's `models.Predictor`, which says what each method returns."""

    antenna: Antenna

    @property
    def frequency_range_khz(self) -> tuple[float, float]:
        return self.antenna.frequency_range_khz

    def ohms(self, stub_ft: float | Floats, frequency_khz: float | Floats) -> Complexes:
        stubs_ft, khz = np.broadcast_arrays(
            np.asarray(stub_ft, float), np.asarray(frequency_khz, float)
        )
        if khz.size:
            self.antenna.check_frequency(float(khz.min()))
            self.antenna.check_frequency(float(khz.max()))
        each_stub_ft = sorted(set(stubs_ft.ravel().tolist()))
        each_khz = sorted(set(khz.ravel().tolist()))
        ohms = np.empty(khz.shape, dtype=complex)
        if len(each_khz) <= max(len(each_stub_ft), len(_NODES)):
            # There are few frequencies, so solve all the stubs at each.
            for one_khz in each_khz:
                here = khz == one_khz
                wanted_ft, index = np.unique(stubs_ft[here], return_inverse=True)
                ohms[here] = _along(self.antenna, wanted_ft, one_khz)[index]
        else:
            # There are few stubs, so sweep each.
            for one_ft in each_stub_ft:
                self.antenna.stub_limit.check(one_ft)
                here = stubs_ft == one_ft
                wanted_khz, index = np.unique(khz[here], return_inverse=True)
                ohms[here] = _sweep(self.antenna, one_ft, wanted_khz)[index]
        return ohms

    def profile(self) -> tuple[Floats, Complexes]:
        return _profile(self.antenna)

    def solve_stubs(self, resistance_ohms: float) -> list[Stub]:
        return list(_crossings(self.antenna, TARGET_LIMIT.check(resistance_ohms)))

    def find_stub(self, resistance_ohms: float) -> Stub | None:
        return next((stub for stub in self.solve_stubs(resistance_ohms) if stub.inductive), None)

    def reach(self) -> tuple[Stub, Stub]:
        """Return the stubs of least and greatest resistance, each solved and not interpolated."""
        grid_ft, ohms = self.profile()
        stubs_ft = grid_ft[[int(ohms.real.argmin()), int(ohms.real.argmax()), -1]]
        solved = impedances(self.antenna, stubs_ft, self.antenna.frequency_khz)
        stubs = list(map(Stub, stubs_ft.tolist(), solved.tolist()))
        return stubs[solved.real.argmin()], stubs[solved.real.argmax()]
