"""The wires above the stub: a line that is shorted at both ends, and so can resonate."""

from typing import NamedTuple

from unipol_engine.tower import feet_per_degree
from unipol_engine.wire.antenna import Antenna

# Our own rule. The resonance is narrow, but a real tower's may lie a few percent from a model's.
RESONANT_SHARE = 0.05


class ResonantWires(NamedTuple):
    """Wires that are near a whole number of half waves, and where another bond would stop that."""

    length_ft: float
    half_waves: int
    bond_above_ground_ft: float


def resonant_wires(antenna: Antenna, stub_ft: float) -> ResonantWires | None:
    """Return the wires from the stub to the skirt's top, if they are near resonance; else None.

    Each end's bond lengthens the line by about the wires' spacing. The new bond goes midway along
    the lowest half wave, where the volts are highest: neither piece can then resonate.
    """
    if antenna.cage.skirt_m is None:  # the wires end at the stub
        return None
    length_ft = stub_ft - antenna.highest_stub_ft
    line_ft = length_ft + 2 * antenna.cage.gap_at_m(0.0) / antenna.metres_per_foot
    half_waves = line_ft / (180 * feet_per_degree(antenna.frequency_khz))
    whole = round(half_waves)
    if not whole or abs(half_waves / whole - 1) > RESONANT_SHARE:
        return None
    return ResonantWires(length_ft, whole, antenna.top_ft - stub_ft + length_ft / whole / 2)
