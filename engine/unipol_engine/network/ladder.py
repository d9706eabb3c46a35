"""Lossless ladder arithmetic on arrays, so that one call can try thousands of networks."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats


class Arm(NamedTuple):
    """One rung. `value` is a series reactance, a shunt susceptance or a line's degrees.

    All are at the carrier. Susceptance lets an absent shunt be 0, not infinity.
    """

    kind: Literal["series", "shunt", "line"]
    value: float | Floats
    number: int = 0
    line_ohms: float = 0.0


def through(arm: Arm, load_ohms: Complexes, frequency_ratio: float | Floats) -> Complexes:
    """The impedance seen looking into `arm`, at `frequency_ratio` times the carrier."""
    if arm.kind == "line":
        angle_rad = np.radians(arm.value) * frequency_ratio
        cos, sin, z0 = np.cos(angle_rad), 1j * np.sin(angle_rad), arm.line_ohms
        return np.asarray(z0 * (load_ohms * cos + z0 * sin) / (z0 * cos + load_ohms * sin))
    # A series coil and a shunt capacitor both have a positive value that grows with frequency.
    scaled = 1j * np.where(arm.value > 0, arm.value * frequency_ratio, arm.value / frequency_ratio)
    if arm.kind == "series":
        return np.asarray(load_ohms + scaled)
    return np.asarray(load_ohms / (1 + scaled * load_ohms))


def input_impedance(
    arms: Sequence[Arm], load_ohms: Complexes, frequency_ratio: Floats
) -> Complexes:
    """`arms` run from the transmitter to the load."""
    for arm in reversed(arms):
        load_ohms = through(arm, load_ohms, frequency_ratio)
    return load_ohms


def vswr(impedance_ohms: complex | Complexes, reference_ohms: float = 50) -> Floats:
    """The standing-wave ratio on a line of `reference_ohms`; infinite where R <= 0."""
    ohms = np.asarray(impedance_ohms)
    # (1 + |G|) / (1 - |G|), in a form that keeps its digits when |G| is close to 1.
    above = (abs(ohms + reference_ohms) + abs(ohms - reference_ohms)) ** 2
    below = 4 * reference_ohms * ohms.real
    return np.asarray(np.divide(above, below, out=np.full(ohms.shape, np.inf), where=below > 0))
