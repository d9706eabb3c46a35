"""What a solution radiates over perfect ground, and the current that does it."""

import math

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.wire.coupling import FREE_SPACE_OHMS
from unipol_engine.wire.mesh import Mesh
from unipol_engine.wire.solver import Solution, wavenumber
from unipol_engine.wire.static import gauss

# 47 CFR 73.189: the least field at 1 km for 1 kW, by class of station.
FCC_LEAST_MV_M = {"A": 275, "B and D": 215, "C": 180}
_WATTS = 1000
# A tube radiates as this many wires round it.
_SHEET_COPIES = 6
# The antenna is its own mirror image, so an average over half of the bearings will do.
_BEARINGS = np.pi * (np.arange(5) + 0.5) / 5
_BEARING_COSINES = np.cos(np.pi * (np.arange(6) + 0.5) / 6)
_ELEVATION_POINTS = 24
_CURRENT_POINTS = 121


def pattern_mv_m(solution: Solution, elevations_deg: Floats) -> Floats:
    """Return the field at 1 km for 1 kW into the feed: its RMS over bearings, at each elevation.

    The far field is E = eta k M / (4 pi r). The moment M, in amp metres, is the sum of every
    current and its image, each with its phase, and counting only the part across the line of sight.
    """
    k = wavenumber(solution.frequency_khz)
    # Axes: elevation, bearing, copy, point.
    angles = np.radians(elevations_deg)[:, None, None, None]
    sin = np.sin(angles)
    cos = np.cos(angles)
    along_ground = not elevations_deg.any()
    vertical = np.zeros((len(angles), len(_BEARINGS)), dtype=complex)
    horizontal = np.zeros_like(vertical)
    for mesh, amps in zip(solution.meshes, solution.amps, strict=True):
        samples = mesh.samples
        upward = samples.upward[0] @ amps
        outward = samples.outward[0] @ amps
        for conductor, points in zip(mesh.conductors, mesh.end_rows, strict=True):
            if along_ground and not conductor.upright:  # its image cancels a level current there
                continue
            copies = conductor.copies or _SHEET_COPIES
            turns = (conductor.wires.turn_rad or 0) + 2 * np.pi * np.arange(copies) / copies
            aside = (_BEARINGS[:, None] - turns)[..., None]
            rho_m = samples.rho_m[0, points]
            if conductor.lie == "plumb":  # all its points are at one distance from the axis
                rho_m = rho_m[:1]
            # Each copy has its share of the current, doubled by the image, and its own phase.
            ahead = np.exp(1j * k * rho_m * cos * np.cos(aside)) * (2 / copies)
            rise = k * samples.z_m[0, points] * sin
            if conductor.upright:  # the image of an upward current adds to it
                column = upward[points] * np.cos(rise) * cos
                vertical += (ahead.sum(axis=2, keepdims=True) * column).sum(axis=(2, 3))
            if conductor.lie != "plumb":  # and that of an outward one opposes it
                level = ahead * (outward[points] * 1j * np.sin(rise))
                vertical -= (level * (sin * np.cos(aside))).sum(axis=(2, 3))
                horizontal += (level * np.sin(aside)).sum(axis=(2, 3))
    moment = np.sqrt((abs(vertical) ** 2 + abs(horizontal) ** 2).mean(axis=1))
    return np.asarray(FREE_SPACE_OHMS * k / (4 * np.pi) * moment * math.sqrt(_WATTS))


def field_mv_m(solution: Solution) -> float:
    """Return the field along the ground at 1 km, for 1 kW into the feed: its RMS over bearings."""
    return float(pattern_mv_m(solution, np.zeros(1))[0])


def radiated_share(solution: Solution) -> float:
    """Return the share of the power that is radiated: E^2 / eta, summed over the whole sky.

    It comes from the far field alone, so its sum with `lost_share` is a check on the solution.
    """
    sines, weights = gauss(_ELEVATION_POINTS)
    volts = pattern_mv_m(solution, np.degrees(np.arcsin(sines)))
    return float(2 * np.pi * weights @ volts**2 / FREE_SPACE_OHMS / _WATTS)


def net_current(solution: Solution) -> tuple[Floats, Complexes]:
    """Return heights in metres, and the RMS amps there for 1 kW: mast, folds and guys together."""
    runs = []
    for mesh, amps in zip(solution.meshes, solution.amps, strict=True):
        at_ends = mesh.tents @ amps * math.sqrt(_WATTS)
        for conductor, ends in zip(mesh.conductors, mesh.end_rows, strict=True):
            if conductor.upright:
                ends_m = conductor.z_m[0].repeat(2)[1:-1]
                runs.append((ends_m, at_ends[ends]))
    top_m = max(float(ends_m[-1]) for ends_m, _ in runs)
    heights_m = top_m * np.linspace(1e-6, 1 - 1e-6, _CURRENT_POINTS)
    amps_by_run = [np.interp(heights_m, *run, left=0, right=0) for run in runs]
    return heights_m, np.sum(amps_by_run, axis=0)


def ground_wave_moments_m(mesh: Mesh, k: float) -> Floats:
    """Return what an amp in each tent adds to the ground wave. The axes are stub, point and tent.

    It is the upward current times its length, averaged over all bearings. By reciprocity it is also
    the voltage that an upward field of 1 V/m induces. `k` is the wavenumber.
    """
    samples = mesh.samples
    phases = k * samples.rho_m[..., None] * _BEARING_COSINES
    return np.asarray(samples.upward * np.cos(phases).mean(axis=-1, keepdims=True))
