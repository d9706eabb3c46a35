"""What a solution radiates over perfect ground, and the current that does it."""

import math

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.wire.coupling import FREE_SPACE_OHMS
from unipol_engine.wire.solver import Solution, wavenumber
from unipol_engine.wire.static import gauss

# 47 CFR 73.189: the least field at 1 km for 1 kW, by class of station.
FCC_LEAST_MV_M = {"A": 275, "B and D": 215, "C": 180}
_SHEET_COPIES = 6
_BEARINGS = np.pi * (np.arange(5) + 0.5) / 5
_WATTS = 1000


def pattern_mv_m(solution: Solution, elevations_deg: Floats) -> Floats:
    """The field at 1 km for 1 kW into the feed: its RMS over all bearings, at each elevation."""
    k = wavenumber(solution.frequency_khz)
    angles = np.radians(elevations_deg)[:, None, None, None]
    sin, cos = np.sin(angles), np.cos(angles)
    vertical = horizontal = np.zeros((len(angles), len(_BEARINGS)), dtype=complex)
    for mesh, amps in zip(solution.meshes, solution.amps, strict=True):
        samples, start = mesh.samples, 0
        moments = (samples.upward[0] + samples.outward[0]) @ amps
        for conductor in mesh.conductors:
            points = slice(start, start := start + 2 * conductor.segments)
            copies = conductor.copies or _SHEET_COPIES
            # Axes: elevation, bearing, copy, point.
            aside = (_BEARINGS[:, None] - 2 * np.pi * np.arange(copies) / copies)[..., None]
            rho_m = conductor.at_m[0] if conductor.upright else samples.rho_m[0, points]
            ahead = np.exp(1j * k * rho_m * cos * np.cos(aside)) * (2 / copies)
            rise = k * samples.z_m[0, points] * sin
            if conductor.upright:  # with its image, which adds; a radial's image opposes
                column = (moments[points] * np.cos(rise)).sum(axis=-1, keepdims=True)
                vertical = vertical + (ahead * column * cos).sum(axis=(2, 3))
            else:
                each = ahead * moments[points] * 1j * np.sin(rise)
                vertical = vertical - (each * sin * np.cos(aside)).sum(axis=(2, 3))
                horizontal = horizontal + (each * np.sin(aside)).sum(axis=(2, 3))
    moment = np.sqrt((abs(vertical) ** 2 + abs(horizontal) ** 2).mean(axis=1))
    return np.asarray(FREE_SPACE_OHMS * k / (4 * np.pi) * moment * math.sqrt(_WATTS))


def field_mv_m(solution: Solution) -> float:
    """Along the ground."""
    return float(pattern_mv_m(solution, np.zeros(1))[0])


def radiated_share(solution: Solution) -> float:
    """From the far field alone, so that with `lost_share` it checks the solution."""
    sines, weights = gauss(24)
    volts = pattern_mv_m(solution, np.degrees(np.arcsin(sines)))
    return float(2 * np.pi * weights @ volts**2 / FREE_SPACE_OHMS / _WATTS)


def net_current(solution: Solution) -> tuple[Floats, Complexes]:
    """Heights in metres, and the RMS amps for 1 kW in mast and folds together."""
    runs = []
    for mesh, amps in zip(solution.meshes, solution.amps, strict=True):
        at_ends, start = mesh.tents @ amps * math.sqrt(_WATTS), 0
        for conductor in mesh.conductors:
            ends = slice(start, start := start + 2 * conductor.segments)
            if conductor.upright:
                runs.append((conductor.nodes_m[0].repeat(2)[1:-1], at_ends[ends]))
    top_m = max(float(nodes_m[-1]) for nodes_m, _ in runs)
    heights_m = top_m * np.linspace(1e-6, 1 - 1e-6, 121)
    return heights_m, np.sum([np.interp(heights_m, *run, left=0, right=0) for run in runs], axis=0)
