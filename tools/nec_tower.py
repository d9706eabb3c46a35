"""A tower's resonance and the volts on its insulated elements, by nec2c with its real beams.

NEC-2 is sound only where wires that meet have one radius, so give it a mast of tubing.
"""

import math
from dataclasses import replace

from scipy.optimize import brentq

from tools.nec_lattice import NecResult, run_nec
from unipol_engine import Tower
from unipol_engine.wire.straight import Wire, Wires, even, straight_wires
from unipol_engine.wire.top_load import MOUNT_FARADS

_SEGMENT_M = 0.4


def _half_mount_ohms(frequency_khz: float) -> complex:
    return 2 / (2j * math.pi * frequency_khz * 1e3 * MOUNT_FARADS)


def _card(index: int, wire: Wire) -> str:
    ends = " ".join(f"{metres:z.4f}" for metres in (*wire.start_m, *wire.end_m))
    return f"GW {index + 1} {wire.segments} {ends} {wire.radius_m:.6f}"


def _run(model: Wires, left_out: range, fed: int, frequency_khz: float) -> NecResult:
    cards = [_card(index, wire) for index, wire in enumerate(model.wires) if index not in left_out]
    loads = {index + 1: _half_mount_ohms(frequency_khz) for index in model.insulated}
    return run_nec(cards, frequency_khz, loads, [fed + 1])


def nec_resonance_khz(tower: Tower, near_khz: float) -> float:
    """Return where a round mast, fed at its foot, has no reactance; within 15% of `near_khz`."""
    gamma = replace(tower, wires=1, upper_folds=False)
    model = straight_wires(gamma, tower.height_ft * 0.9, even(_SEGMENT_M), 1, _SEGMENT_M)
    wire_and_bond = range(model.fed[0], model.fed[0] + 2)

    def reactance_ohms(khz: float) -> float:
        return (1 / _run(model, wire_and_bond, 0, khz).amps[1]).imag

    return float(brentq(reactance_ohms, near_khz / 1.15, near_khz * 1.15, rtol=1e-3))


def nec_mount_peak_volts(tower: Tower, stub_ft: float, peak_watts: float) -> float:
    """Return the most volts across any element's mount on a gamma match, with no ground loss."""
    model = straight_wires(tower, stub_ft, even(_SEGMENT_M), 2, _SEGMENT_M)
    amps = _run(model, range(0), model.fed[0], tower.frequency_khz).amps
    mount_amps = max(abs(amps[index + 1]) for index in model.insulated)
    feed_peak_volts = math.sqrt(2 * peak_watts / amps[model.fed[0] + 1].real)
    return mount_amps * abs(_half_mount_ohms(tower.frequency_khz)) * feed_peak_volts
