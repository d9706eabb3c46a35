"""The volts between a beam's insulated elements and its boom, when the tower is fed."""

import math
from typing import NamedTuple

from unipol_engine.checks import Limit
from unipol_engine.tower import Beam, Tower
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.cage import STAND_IN_SPOKES, Cage
from unipol_engine.wire.mesh import TOO_SHORT_M
from unipol_engine.wire.solver import Solution, solve
from unipol_engine.wire.top_load import (
    MOUNT_FARADS,
    beam_height_m,
    beam_rods,
    rod_farads,
    spokes,
    uprights,
)

_POWER_LIMIT = Limit("power", 0, math.inf, "W")


class ElementVolts(NamedTuple):
    """The peak volts on one beam whose elements are insulated.

    `peak_volts` is across the mount of its worst element, if a mount has our estimate of 15 pF.
    `boom_peak_volts` is from the boom to the space round it. A smaller mount takes more of that,
    and the very smallest would take nearly all.
    """

    beam: Beam
    peak_volts: float
    boom_peak_volts: float


def _boom_rms_volts(solution: Solution, cage: Cage, height_m: float) -> float:
    """Return V = I / (2 pi f C) for one watt, from the spokes that stand in for the beam.

    It is 0 for a beam that is too small to have any.
    """
    for mesh, amps in zip(solution.meshes, solution.amps, strict=True):
        at_ends = mesh.tents @ amps
        root = 0
        for conductor in mesh.conductors:
            is_hat = conductor.lie == "radial" and conductor.wires.turn_rad is None
            is_hat = is_hat and conductor.copies == STAND_IN_SPOKES
            if is_hat and abs(conductor.z_m[0, 0] - height_m) <= TOO_SHORT_M:
                rods = spokes(STAND_IN_SPOKES, float(conductor.rho_m[0, -1]))
                farads = rod_farads(rods, uprights(cage, height_m)).sum()
                omega = 2 * math.pi * solution.frequency_khz * 1e3
                return float(abs(at_ends[root]) / (omega * farads))
            root += 2 * conductor.segments
    return 0.0


def element_volts(tower: Tower, stub_ft: float, peak_watts: float) -> tuple[ElementVolts, ...]:
    """Return the peak volts on each insulated beam, for this power at the envelope's peak.

    The full-wave model gives the boom's volts V. Half an element then draws a charge q through half
    of its mount's capacitance C, and so has 2 q / C across it. Electrostatics gives q / V for the
    real boom and elements beside the mast, which holds while they are far from resonance.
    """
    _POWER_LIMIT.check(peak_watts)
    antenna = antenna_of(tower)
    cage = antenna.cage
    solution = solve(antenna, stub_ft)
    results = []
    for beam in tower.beams:
        if not beam.insulated or not beam.element_count:
            continue
        height_m = beam_height_m(tower, beam)
        boom_volts = _boom_rms_volts(solution, cage, height_m) * math.sqrt(2 * peak_watts)
        rods = beam_rods(beam)
        farads = rod_farads(rods, uprights(cage, height_m))[[rod.insulated for rod in rods]]
        mount_share = float(farads.max()) / (MOUNT_FARADS / 2)
        results.append(ElementVolts(beam, mount_share * boom_volts, boom_volts))
    return tuple(results)
