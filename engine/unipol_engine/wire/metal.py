"""The resistance of a tower's conductors, whose current flows in a thin skin."""

import math

from unipol_engine.tower import LEGS, METRES_PER_INCH, Tower
from unipol_engine.wire.cage import GUY_RADIUS_M, LOSSLESS, TUBING_RADIUS_M, Metal

MU_0 = 4e-7 * math.pi
# Resistivities at 20 C. A galvanized mast or guy carries its current in the zinc.
WIRE_OHM_M = {"aluminium": 2.8e-8, "copper": 1.72e-8, "perfect": 0.0}
ZINC_OHM_M = 5.9e-8
# Resistances are held for this frequency, and grow as the square root of any other.
REFERENCE_KHZ = 1000.0
# A usual leg's radius is the first of these, plus the second times the face. So it is about
# 1.5 in thick on a 1 ft face, and 3 in on a 10 ft one.
_LEAST_LEG_IN = 0.7
_LEG_PER_FACE = 1 / 150


def surface_ohms(resistivity_ohm_m: float, frequency_khz: float) -> float:
    """Return a good conductor's surface resistance in ohms: Rs = sqrt(pi f mu rho)."""
    return math.sqrt(math.pi * frequency_khz * 1e3 * MU_0 * resistivity_ohm_m)


def skin_factor(frequency_khz: float) -> complex:
    """Return what turns a resistance at `REFERENCE_KHZ` into the impedance at this frequency.

    It is (1 + j) sqrt(f / f0): the field inside the skin adds a reactance equal to the resistance.
    """
    return (1 + 1j) * math.sqrt(frequency_khz / REFERENCE_KHZ)


def usual_leg_radius_in(mean_side_in: float, top_side_in: float) -> float:
    """Return the likely radius of a lattice's legs, from its face midway and at the top."""
    return min(_LEAST_LEG_IN + mean_side_in * _LEG_PER_FACE, top_side_in / 8)


def _ohms_per_m(resistivity_ohm_m: float, radius_m: float) -> float:
    """Return a round wire's resistance a metre at `REFERENCE_KHZ`: Rs / (2 pi r)."""
    return surface_ohms(resistivity_ohm_m, REFERENCE_KHZ) / (2 * math.pi * radius_m)


def _mast_ohms_per_m(tower: Tower) -> float:
    """Return the resistance a metre of a round mast midway up, or of a lattice's legs together."""
    mean_side_in = tower.side_at_in(tower.height_ft / 2)
    if tower.section == "round":
        return _ohms_per_m(ZINC_OHM_M, mean_side_in / 2 * METRES_PER_INCH)
    top_side_in = tower.side_at_in(tower.height_ft)
    leg_radius_in = tower.leg_radius_in or usual_leg_radius_in(mean_side_in, top_side_in)
    return _ohms_per_m(ZINC_OHM_M, leg_radius_in * METRES_PER_INCH) / LEGS[tower.section]


def metal_of(tower: Tower) -> Metal:
    """Return the resistances of the real wires and legs, and not of their thicker stand-ins."""
    if tower.wire_metal == "perfect":
        return LOSSLESS
    wire_ohms_per_m = _ohms_per_m(WIRE_OHM_M[tower.wire_metal], tower.radius_in * METRES_PER_INCH)
    return Metal(
        fold_ohms_per_m=wire_ohms_per_m / tower.cage_wires,
        mast_ohms_per_m=_mast_ohms_per_m(tower),
        tubing_ohms_per_m=_ohms_per_m(WIRE_OHM_M["aluminium"], TUBING_RADIUS_M),
        guy_ohms_per_m=_ohms_per_m(ZINC_OHM_M, GUY_RADIUS_M),
    )
