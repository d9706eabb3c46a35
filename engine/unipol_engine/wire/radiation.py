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
    along_ground = not elevations_deg.any()
    vertical = horizontal = np.zeros((len(angles), len(_BEARINGS)), dtype=complex)
    for mesh, amps in zip(solution.meshes, solution.amps, strict=True):
        samples, start = mesh.samples, 0
        upward, outward = samples.upward[0] @ amps, samples.outward[0] @ amps
        for conductor in mesh.conductors:
            points = slice(start, start + 2 * conductor.segments)
            start = points.stop
            if along_ground and not conductor.upright:  # its image cancels a level current there
                continue
            copies = conductor.copies or _SHEET_COPIES
            turns = (conductor.wires.turn_rad or 0) + 2 * np.pi * np.arange(copies) / copies
            # Axes: elevation, bearing, copy, point.
            aside = (_BEARINGS[:, None] - turns)[..., None]
            rho_m = samples.rho_m[0, points]
            if conductor.lie == "plumb":
                rho_m = rho_m[:1]
            ahead = np.exp(1j * k * rho_m * cos * np.cos(aside)) * (2 / copies)
            rise = k * samples.z_m[0, points] * sin
            if conductor.upright:  # the image of an upward current adds to it
                column = upward[points] * np.cos(rise) * cos
                vertical = vertical + (ahead.sum(axis=2, keepdims=True) * column).sum(axis=(2, 3))
            if conductor.lie != "plumb":  # and that of an outward one opposes it
                each = ahead * (outward[points] * 1j * np.sin(rise))
                vertical = vertical - (each * (sin * np.cos(aside))).sum(axis=(2, 3))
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
    """Heights in metres, and the RMS amps for 1 kW in mast, folds and guys together."""
    runs = []
    for mesh, amps in zip(solution.meshes, solution.amps, strict=True):
        at_ends, start = mesh.tents @ amps * math.sqrt(_WATTS), 0
        for conductor in mesh.conductors:
            ends = slice(start, start + 2 * conductor.segments)
            start = ends.stop
            if conductor.upright:
                runs.append((conductor.z_m[0].repeat(2)[1:-1], at_ends[ends]))
    top_m = max(float(nodes_m[-1]) for nodes_m, _ in runs)
    heights_m = top_m * np.linspace(1e-6, 1 - 1e-6, 121)
    return heights_m, np.sum([np.interp(heights_m, *run, left=0, right=0) for run in runs], axis=0)
