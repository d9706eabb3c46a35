"""The ladder solver. It works on arrays, so that one call can try thousands of networks."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats

# Keeps a lossless leg at its own resonance from being a division by zero.
_LEAST_LEG_OHMS = 1e-12


class Arm(NamedTuple):
    """One element. `value` is a series reactance, a shunt susceptance or a line's degrees.

    All are at the carrier. Susceptance lets an absent shunt be 0, not infinity. Neighbouring
    shunts of one `number` are in series with each other: one leg to ground.
    """

    kind: Literal["series", "shunt", "line"]
    value: float | Floats
    number: int = 0
    line_ohms: float = 0.0


class Losses(NamedTuple):
    """Each part has |X| / Q ohms in series with it, at every frequency. Lines have no loss."""

    coil_q: float = math.inf
    capacitor_q: float = math.inf


LOSSLESS = Losses()


class LadderSolution(NamedTuple):
    """Phasors for one amp in the load. The three lists have an entry a part; lines have none.

    `volts` are across a part. `near_volts` are from its end nearer the transmitter to ground, so
    its other end is at `near_volts` less `volts`.
    """

    input_ohms: Complexes
    input_amps: Complexes
    volts: list[Complexes]
    amps: list[Complexes]
    near_volts: list[Complexes]

    @property
    def input_volts(self) -> Complexes:
        return self.input_amps * self.input_ohms


def rungs(arms: Sequence[Arm]) -> list[list[Arm]]:
    """Each arm alone, but the shunts of one leg together."""
    found: list[list[Arm]] = []
    for arm in arms:
        last = found[-1][-1] if found else None
        if last and last.kind == arm.kind == "shunt" and last.number == arm.number:
            found[-1].append(arm)
        else:
            found.append([arm])
    return found


def _immittance(arm: Arm, frequency_ratio: Floats, losses: Losses) -> Complexes:
    """A series part's impedance, or a shunt part's admittance."""
    coil, capacitor = 1 - 1j / losses.coil_q, 1 + 1j / losses.capacitor_q
    # A series coil and a shunt capacitor both have a positive value that grows with frequency.
    rising, falling = (
        (1j * coil, 1j * capacitor) if arm.kind == "series" else (1j / capacitor, 1j / coil)
    )
    value = arm.value
    if isinstance(value, float):  # much the quicker, for one network
        if value > 0:
            return np.asarray(value * frequency_ratio * rising)
        return np.asarray(value / frequency_ratio * falling)
    return np.where(value > 0, value * frequency_ratio * rising, value / frequency_ratio * falling)


def solve(
    arms: Sequence[Arm], load_ohms: Complexes, frequency_ratio: Floats, losses: Losses = LOSSLESS
) -> LadderSolution:
    """`arms` run from the transmitter to the load; the frequency is a multiple of the carrier."""
    ohms, amps = load_ohms, np.ones_like(load_ohms)
    part_volts: list[Complexes] = []
    part_amps: list[Complexes] = []
    near_volts: list[Complexes] = []
    for rung in reversed(rungs(arms)):
        arm = rung[0]
        if arm.kind == "line":
            angle_rad = np.radians(arm.value) * frequency_ratio
            cos, sin, z0 = np.cos(angle_rad), 1j * np.sin(angle_rad), arm.line_ohms
            below = z0 * cos + ohms * sin
            ohms, amps = z0 * (ohms * cos + z0 * sin) / below, amps * below / z0
        elif arm.kind == "series":
            own_ohms = _immittance(arm, frequency_ratio, losses)
            part_volts.append(amps * own_ohms)
            part_amps.append(amps)
            ohms = ohms + own_ohms
            near_volts.append(amps * ohms)
        else:
            each_siemens = [_immittance(part, frequency_ratio, losses) for part in reversed(rung)]
            volts, siemens = amps * ohms, each_siemens[0]
            if len(rung) == 1:
                part_volts.append(volts)
            else:
                siemens = np.asarray(1 / (sum(1 / own for own in each_siemens) + _LEAST_LEG_OHMS))
                part_volts += [volts * siemens / own for own in each_siemens]
            part_amps += [volts * siemens] * len(rung)
            # Up the leg from the ground.
            near_volts += accumulate(part_volts[-len(rung) :])
            gain = 1 + siemens * ohms
            ohms, amps = ohms / gain, amps * gain
    return LadderSolution(ohms, amps, part_volts[::-1], part_amps[::-1], near_volts[::-1])


def vswr(impedance_ohms: complex | Complexes, reference_ohms: float = 50) -> Floats:
    """The standing-wave ratio on a line of `reference_ohms`; infinite where R <= 0."""
    ohms = np.asarray(impedance_ohms)
    # (1 + |G|) / (1 - |G|), in a form that keeps its digits when |G| is close to 1.
    above = (abs(ohms + reference_ohms) + abs(ohms - reference_ohms)) ** 2
    below = 4 * reference_ohms * ohms.real
    return np.asarray(np.divide(above, below, out=np.full(ohms.shape, np.inf), where=below > 0))
