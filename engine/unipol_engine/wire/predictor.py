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

_NODES = -np.cos(np.linspace(0, np.pi, 9))
# Between five nodes and nine. The error of all nine is then about its square.
_SWEEP_TOLERANCE = 3e-4
_MOST_SOLVED_STUBS = 512
_DEGREES_BETWEEN_STUBS = 5
_ROOT_TOLERANCE = 1e-4


def _reflection(ohms: Complexes) -> tuple[Complexes, float]:
    reference_ohms = float(np.sqrt(np.mean(abs(ohms)) / np.mean(1 / abs(ohms))))
    return (ohms - reference_ohms) / (ohms + reference_ohms), reference_ohms


def _ohms(reflections: Complexes, reference_ohms: float) -> Complexes:
    return reference_ohms * (1 + reflections) / (1 - reflections)


def _polynomial(nodes: Floats, values: Complexes, places: Floats) -> Complexes:
    return np.asarray(np.polyval(np.linalg.solve(np.vander(nodes), values), places))


def _sweep(antenna: Antenna, stub_ft: float, khz: Floats) -> Complexes:
    """`khz` rises. A span that nine solutions do not describe is halved."""

    def solved(at_khz: Floats) -> Complexes:
        return np.concatenate(
            [impedances(antenna, np.array([stub_ft]), f) for f in at_khz.tolist()]
        )

    if len(khz) <= len(_NODES):
        return solved(khz)
    if (new_mesh := np.flatnonzero(np.diff(mesh_frequency_khz(antenna, khz)))).size:
        return np.concatenate(
            [_sweep(antenna, stub_ft, run) for run in np.split(khz, new_mesh + 1)]
        )
    middle_khz, half_khz = (khz[-1] + khz[0]) / 2, (khz[-1] - khz[0]) / 2
    values, reference_ohms = _reflection(
        solved((middle_khz + half_khz * _NODES).clip(*khz[[0, -1]]))
    )
    if abs(_polynomial(_NODES[::2], values[::2], _NODES) - values).max() < _SWEEP_TOLERANCE:
        return _ohms(_polynomial(_NODES, values, (khz - middle_khz) / half_khz), reference_ohms)
    halves = np.split(khz, [np.searchsorted(khz, middle_khz).clip(1, len(khz) - 1)])
    return np.concatenate([_sweep(antenna, stub_ft, half) for half in halves])


def interpolate_stubs(even_ft: Floats, values: Complexes, stubs_ft: Floats) -> Complexes:
    """A cubic through the four nearest of evenly spaced positions. `values` has a row for each."""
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
    """`stubs_ft` rises."""
    if len(stubs_ft) <= _MOST_SOLVED_STUBS:
        return impedances(antenna, stubs_ft, khz)
    even_ft = np.linspace(stubs_ft[0], stubs_ft[-1], _MOST_SOLVED_STUBS)
    return _between(even_ft, impedances(antenna, even_ft, khz), stubs_ft)


@lru_cache(maxsize=16)
def _profile(antenna: Antenna) -> tuple[Floats, Complexes]:
    first_ft, last_ft = antenna.highest_stub_ft, antenna.top_ft
    span_deg = (last_ft - first_ft) / feet_per_degree(antenna.frequency_khz)
    even_ft = np.linspace(first_ft, last_ft, max(16, math.ceil(span_deg / _DEGREES_BETWEEN_STUBS)))
    stubs_ft = np.linspace(first_ft, last_ft, 20 * (len(even_ft) - 1) + 1)
    return stubs_ft, _between(
        even_ft, impedances(antenna, even_ft, antenna.frequency_khz), stubs_ft
    )


def _settle(
    antenna: Antenna, resistance_ohms: float, stubs_ft: Floats, ohms_per_ft: Floats
) -> tuple[Stub, ...]:
    """Move each stub by the secant rule until it gives the resistance; drop any that will not."""
    khz, slopes = antenna.frequency_khz, ohms_per_ft.copy()
    found = impedances(antenna, stubs_ft, khz)
    for _ in range(8):
        missing = abs(found.real / resistance_ohms - 1) > _ROOT_TOLERANCE
        if not missing.any():
            break
        next_ft = stubs_ft - missing * (found.real - resistance_ohms) / slopes
        next_ft = next_ft.clip(antenna.highest_stub_ft, antenna.top_ft)
        again = impedances(antenna, next_ft, khz)
        moved = (next_ft != stubs_ft) & (again.real != found.real)
        np.divide((again - found).real, next_ft - stubs_ft, out=slopes, where=moved)
        stubs_ft, found = next_ft, again
    real = abs(found.real / resistance_ohms - 1) < 100 * _ROOT_TOLERANCE
    by_place = dict(zip(stubs_ft[real].tolist(), found[real].tolist(), strict=True))
    return tuple(Stub(ft, by_place[ft]) for ft in sorted(by_place))


def stub_near(
    antenna: Antenna, resistance_ohms: float, stub_ft: float, ohms_per_ft: float
) -> Stub | None:
    """The stub that gives the resistance, from a close guess and the slope of R there."""
    found = _settle(antenna, resistance_ohms, np.array([stub_ft]), np.array([ohms_per_ft]))
    return found[0] if found else None


@lru_cache(maxsize=16)
def _crossings(antenna: Antenna, resistance_ohms: float) -> tuple[Stub, ...]:
    """Every stub that gives the resistance: found on the interpolated profile, then settled."""
    grid_ft, ohms = _profile(antenna)
    excess = ohms.real - resistance_ohms
    before = np.flatnonzero((excess[:-1] > 0) != (excess[1:] > 0))
    if not before.size:
        return ()
    slopes = np.diff(excess)[before] / np.diff(grid_ft)[before]
    return _settle(antenna, resistance_ohms, grid_ft[before] - excess[before] / slopes, slopes)


class WirePredictor(NamedTuple):
    antenna: Antenna

    @property
    def frequency_range_khz(self) -> tuple[float, float]:
        return self.antenna.frequency_range_khz

    def ohms(self, stub_ft: float | Floats, frequency_khz: float | Floats) -> Complexes:
        stubs_ft, khz = np.broadcast_arrays(
            np.asarray(stub_ft, float), np.asarray(frequency_khz, float)
        )
        ohms = np.empty(khz.shape, dtype=complex)
        each_stub_ft, each_khz = (sorted(set(each.ravel().tolist())) for each in (stubs_ft, khz))
        for extreme_khz in (khz.min(), khz.max()) if khz.size else ():
            self.antenna.check_frequency(float(extreme_khz))
        if len(each_khz) <= max(len(each_stub_ft), len(_NODES)):
            for one_khz in each_khz:
                wanted_ft, index = np.unique(stubs_ft[khz == one_khz], return_inverse=True)
                ohms[khz == one_khz] = _along(self.antenna, wanted_ft, one_khz)[index]
        else:
            for one_ft in each_stub_ft:
                self.antenna.stub_limit.check(one_ft)
                wanted_khz, index = np.unique(khz[stubs_ft == one_ft], return_inverse=True)
                ohms[stubs_ft == one_ft] = _sweep(self.antenna, one_ft, wanted_khz)[index]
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
