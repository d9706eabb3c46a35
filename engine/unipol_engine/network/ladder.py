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
    """One element of a ladder, as it is at the carrier.

    `value` is a series reactance in ohms, a shunt susceptance in siemens, or a line's length in
    degrees. Susceptance lets an absent shunt be 0, and not infinity. Neighbouring shunts of one
    `number` are in series with each other, as one leg to ground.
    """

    kind: Literal["series", "shunt", "line"]
    value: float | Floats
    number: int = 0
    line_ohms: float = 0.0


class Losses(NamedTuple):
    """The Q of the coils and of the capacitors.

    Each part has |X| / Q ohms in series with it, at every frequency. Lines have no loss.
    """

    coil_q: float = math.inf
    capacitor_q: float = math.inf


LOSSLESS = Losses()


class LadderSolution(NamedTuple):
    """Phasors for one amp in the load. Each list has an entry for each part, but not for a line.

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
    """Return the arms in groups: the shunts of one leg together, and every other arm alone."""
    found: list[list[Arm]] = []
    for arm in arms:
        last = found[-1][-1] if found else None
        if last and last.kind == arm.kind == "shunt" and last.number == arm.number:
            found[-1].append(arm)
        else:
            found.append([arm])
    return found


def _immittance(arm: Arm, frequency_ratio: Floats, losses: Losses) -> Complexes:
    """Return a series part's impedance in ohms, or a shunt part's admittance in siemens.

    A part's impedance is Z = jX + |X| / Q.
    """
    coil = 1 - 1j / losses.coil_q
    capacitor = 1 + 1j / losses.capacitor_q
    # A series coil and a shunt capacitor both have a positive value that grows with frequency.
    if arm.kind == "series":
        rising = 1j * coil
        falling = 1j * capacitor
    else:
        rising = 1j / capacitor
        falling = 1j / coil
    value = arm.value
    if isinstance(value, float):  # For one network this is much quicker than np.where.
        if value > 0:
            return np.asarray(value * frequency_ratio * rising)
        return np.asarray(value / frequency_ratio * falling)
    return np.where(value > 0, value * frequency_ratio * rising, value / frequency_ratio * falling)


def solve(
    arms: Sequence[Arm], load_ohms: Complexes, frequency_ratio: Floats, losses: Losses = LOSSLESS
) -> LadderSolution:
    """Return a ladder's input impedance and its parts' phasors, for one amp in the load.

    `arms` run from the transmitter to the load, and `frequency_ratio` is the frequency over the
    carrier's. The impedance Z is carried back from the load, one rung at a time:

        a series impedance Zs   Z + Zs
        a shunt admittance Y    Z / (1 + Y Z)
        a line of angle a       Z0 (Z cos a + j Z0 sin a) / (Z0 cos a + j Z sin a)
    """
    ohms = load_ohms
    amps = np.ones_like(load_ohms)
    part_volts: list[Complexes] = []
    part_amps: list[Complexes] = []
    near_volts: list[Complexes] = []
    for rung in reversed(rungs(arms)):
        arm = rung[0]
        if arm.kind == "line":
            angle_rad = np.radians(arm.value) * frequency_ratio
            cos = np.cos(angle_rad)
            j_sin = 1j * np.sin(angle_rad)
            line_ohms = arm.line_ohms
            denominator = line_ohms * cos + ohms * j_sin
            ohms = line_ohms * (ohms * cos + line_ohms * j_sin) / denominator
            amps = amps * denominator / line_ohms
        elif arm.kind == "series":
            own_ohms = _immittance(arm, frequency_ratio, losses)
            part_volts.append(amps * own_ohms)
            part_amps.append(amps)
            ohms = ohms + own_ohms
            near_volts.append(amps * ohms)
        else:
            each_siemens = [_immittance(part, frequency_ratio, losses) for part in reversed(rung)]
            volts = amps * ohms
            siemens = each_siemens[0]
            if len(rung) == 1:
                part_volts.append(volts)
            else:
                leg_ohms = sum(1 / own for own in each_siemens) + _LEAST_LEG_OHMS
                siemens = np.asarray(1 / leg_ohms)
                part_volts += [volts * siemens / own for own in each_siemens]
            part_amps += [volts * siemens] * len(rung)
            # The volts to ground add up along the leg, from its grounded end.
            near_volts += accumulate(part_volts[-len(rung) :])
            gain = 1 + siemens * ohms
            ohms = ohms / gain
            amps = amps * gain
    return LadderSolution(ohms, amps, part_volts[::-1], part_amps[::-1], near_volts[::-1])


def vswr(impedance_ohms: complex | Complexes, reference_ohms: float = 50) -> Floats:
    """Return the standing-wave ratio on a line of `reference_ohms`. It is infinite where R <= 0.

    VSWR = (1 + |G|) / (1 - |G|), where the reflection is G = (Z - Z0) / (Z + Z0).
    """
    ohms = np.asarray(impedance_ohms)
    # This form of the equation keeps its digits when |G| is close to 1.
    above = (abs(ohms + reference_ohms) + abs(ohms - reference_ohms)) ** 2
    below = 4 * reference_ohms * ohms.real
    return np.asarray(np.divide(above, below, out=np.full(ohms.shape, np.inf), where=below > 0))
