"""The independent check: a tower solved wire by wire with pymininec, refined until it settles."""

import math

import numpy as np
from mininec import mininec

from unipol_engine.tower import Tower
from unipol_engine.wire.antenna import LIGHT_M_PER_S, antenna_of
from unipol_engine.wire.straight import Divider, Wire, bond_length_m, straight_wires
from unipol_engine.wire.top_load import MOUNT_FARADS

# (segments in a bond, longest segments in a wavelength). The segments next to a bond are as
# short as the bond's own: MININEC gives nonsense once they are over twice the bond's length.
REFINEMENTS = ((1, 60), (2, 90), (3, 120), (4, 160))
SETTLED_CHANGE = 0.02


def _graded(shortest_m: float, longest_m: float) -> Divider:
    """Return a divider with short segments at the junctions, each half as long again inwards."""

    def divide(length_m: float) -> list[tuple[float, int]]:
        ends: list[tuple[float, int]] = []
        middle_m = length_m
        next_m = min(shortest_m, longest_m)
        while next_m < longest_m and middle_m >= 3 * next_m:
            ends.append((next_m, 1))
            middle_m -= 2 * next_m
            if len(ends) > 1:
                next_m *= 1.5
        return [*ends, (middle_m, math.ceil(middle_m / min(next_m, longest_m))), *ends[::-1]]

    return divide


def _skirt_siemens(solver: mininec.Mininec, legs: int, ground_ohms: float) -> complex:
    """Return the folds' current for a volt at their feet, with the ground's loss allowed for.

    The solver's first sources are in the feet of the `legs`, and the rest in those of the folds.
    The loss lifts all the feet together by -R x their net current, so two solutions are superposed.
    """
    mast = solver.sources[:legs]
    folds = solver.sources[legs:]
    solver.compute()
    lifted_fold_amps = sum(source.current for source in folds)
    lifted_net_amps = sum(source.current for source in solver.sources)
    for source in mast:
        source.voltage = 0j
    solver.compute_rhs()
    solver.compute_currents()
    fold_amps = sum(source.current for source in folds)
    net_amps = sum(source.current for source in solver.sources)
    lift_volts = -ground_ohms * net_amps / (1 + ground_ohms * lifted_net_amps)
    return complex(fold_amps + lift_volts * lifted_fold_amps)


def _first_inner_pulse(solver: mininec.Mininec, wire: Wire) -> int:
    """Return the number of the pulse at the far end of the wire's first segment."""
    start_m = np.array(wire.start_m)
    end_m = np.array(wire.end_m)
    place_m = start_m + (end_m - start_m) / wire.segments
    return int(np.argmin([math.dist(pulse.point, place_m) for pulse in solver.pulses]))


def mininec_ohms(tower: Tower, stub_ft: float, refinement: int) -> complex:
    """Return the impedance of equal sources at the folds' feet, in parallel, with the lead-in."""
    antenna = antenna_of(tower)
    bond_m = bond_length_m(antenna.cage)
    lumped = antenna.lumped
    bond_segments, per_wavelength = REFINEMENTS[refinement]
    j_omega = 2e3j * math.pi * tower.frequency_khz
    longest_m = LIGHT_M_PER_S / (tower.frequency_khz * 1e3) / per_wavelength
    divide = _graded(bond_m / bond_segments, longest_m)
    model = straight_wires(tower, stub_ft, divide, bond_segments, bond_m / 2)
    wires = [mininec.Wire(w.segments, *w.start_m, *w.end_m, w.radius_m) for w in model.wires]
    solver = mininec.Mininec(tower.frequency_khz / 1e3, wires, media=[mininec.ideal_ground])
    for tag, wire in enumerate(model.wires, 1):
        if wire.ohms_per_m:
            skin = mininec.Skin_Effect_Load(wires[tag - 1], wire.siemens_per_m)
            solver.register_load(skin, None, tag)
    solver.fix_distributed_loads()
    for index in model.grounded + model.fed:
        solver.register_source(mininec.Excitation(1 + 0j), 0, index + 1)
    for index in model.grounded:
        share_ohms = len(model.grounded) * j_omega * tower.inductance_uh * 1e-6
        solver.register_load(mininec.Impedance_Load(share_ohms), 0, index + 1)
    for index in model.tuned:  # the lowest wire's own pulses belong to its neighbours
        share_ohms = tower.wires / (j_omega * tower.upper_pf * 1e-12)
        solver.register_load(mininec.Impedance_Load(share_ohms), 0, index + 2)
    for index in model.insulated:
        half_mount = mininec.Impedance_Load(2 / (j_omega * MOUNT_FARADS))
        solver.register_load(half_mount, _first_inner_pulse(solver, model.wires[index]))
    siemens = _skirt_siemens(solver, len(model.grounded), tower.loss_ohms)
    ohms = 1 / (siemens + j_omega * lumped.ring_pf * 1e-12) + j_omega * lumped.ring_uh * 1e-6
    ohms = 1 / (1 / ohms + j_omega * tower.shunt_pf * 1e-12)
    return complex(ohms + j_omega * tower.lead_uh * 1e-6)


def settled_ohms(tower: Tower, stub_ft: float) -> complex:
    """Return the first solution that is within 2% of the one before it, or else the finest."""
    previous_ohms = complex(math.inf)
    for refinement in range(len(REFINEMENTS)):
        ohms = mininec_ohms(tower, stub_ft, refinement)
        if abs(ohms - previous_ohms) < SETTLED_CHANGE * abs(ohms):
            break
        previous_ohms = ohms
    return ohms
