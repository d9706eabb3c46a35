"""The volts, amps and heat that each part bears, from the carrier and both sidebands together.

The transmitter is a voltage source, modulated by one tone to a `depth` m, where 1 is 100%. Every
tone in the channel is tried, and each part is judged by its worst. The arrays here have three axes:
the part, the sideband and the tone. docs/reference/tuning-unit.md gives the method, under
"Ratings".
"""

import math
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.modulation import rms_amps, summed_peak_volts
from unipol_engine.network.circuit import Network, Part
from unipol_engine.network.ladder import LOSSLESS, Losses
from unipol_engine.network.loads import (
    MODULATION_LIMIT,
    POWER_LIMIT,
    Channel,
    SidebandLoad,
    channel_of,
)
from unipol_engine.network.sidebands import check_power_passes

# The angles at which a quarter of an ellipse is searched for its farthest point.
_QUADRANT_RAD = np.radians(np.arange(0, 91, 5))


class Stress(NamedTuple):
    """One part's RMS current and peak voltage, under the tone that is worst for it."""

    part: Part
    rms_amps: float
    peak_volts: float


class Drive(NamedTuple):
    """RMS phasors over a `Channel`, with the carrier's voltage at the input at every frequency.

    The last three have a leading axis: each part, and last the antenna. `near_volts` are to
    ground, from the end nearer the transmitter.
    """

    input_ohms: Complexes
    volts: Complexes
    amps: Complexes
    near_volts: Complexes


def drive(
    network: Network, channel: Channel, power_watts: float, losses: Losses = LOSSLESS
) -> Drive:
    """Return the volts and amps in every part, when the carrier brings in `power_watts`.

    With an input impedance Z at the carrier, the source has V = |Z| sqrt(P / Re Z) volts RMS.
    """
    solution = network.solve(*channel, losses)
    carrier_ohms = solution.input_ohms[0, 0]
    check_power_passes(carrier_ohms)
    source_volts = abs(carrier_ohms) * math.sqrt(power_watts / carrier_ohms.real)
    antenna_amps = source_volts / solution.input_volts
    volts = np.array([*solution.volts, channel.impedances_ohms]) * antenna_amps
    amps = np.array([*solution.amps, np.ones_like(antenna_amps)]) * antenna_amps
    near_volts = np.array([*solution.near_volts, channel.impedances_ohms]) * antenna_amps
    return Drive(solution.input_ohms, volts, amps, near_volts)


def peak_volts(volts: Complexes, depth: float) -> Floats:
    """Return the crest of the envelope of each part's voltage, under its worst tone.

    The two sidebands trace an ellipse about the carrier's phasor, with half axes of their sum and
    their difference. The crest is sqrt(2) times the distance to the ellipse's farthest point.
    """
    high = abs(volts[:, 0]) * depth / 2
    low = abs(volts[:, 1]) * depth / 2
    # The carrier's phasor, turned so that the ellipse's long axis is the real one.
    centre = volts[:, 0, :1] * np.exp(-0.5j * np.angle(volts[:, 0] * volts[:, 1]))
    along = abs(centre.real)[..., None] + (high + low)[..., None] * np.cos(_QUADRANT_RAD)
    across = abs(centre.imag)[..., None] + abs(high - low)[..., None] * np.sin(_QUADRANT_RAD)
    return np.asarray(np.sqrt(2 * (along**2 + across**2).max(axis=(1, 2))))


def peak_volts_to_ground(driven: Drive, depth: float) -> Floats:
    """Return the summed peak volts at whichever end of each part stands higher above ground."""
    near = summed_peak_volts(driven.near_volts, depth)
    far = summed_peak_volts(driven.near_volts - driven.volts, depth)
    return np.asarray(np.maximum(near, far))


def heat_watts(network: Network, driven: Drive, losses: Losses) -> Floats:
    """Return the watts that each part turns into heat, at every frequency of the drive.

    The heat is |V I| / sqrt(1 + Q^2). The real part of V I* would give the same, but is mostly
    rounding where it is small.
    """
    each_q = [losses.coil_q if part.is_coil else losses.capacitor_q for part in network.parts]
    volt_amps = abs(driven.volts[:-1] * driven.amps[:-1])
    return np.asarray(volt_amps / np.hypot(1, each_q)[:, None, None])


def channel_stresses(
    network: Network, channel: Channel, power_watts: float, modulation_percent: float
) -> list[Stress]:
    """Return each lossless part's RMS current and peak voltage, under its worst tone."""
    POWER_LIMIT.check(power_watts)
    depth = MODULATION_LIMIT.check(modulation_percent) / 100
    driven = drive(network, channel, power_watts)
    amps = rms_amps(driven.amps, depth).tolist()
    volts = peak_volts(driven.volts, depth).tolist()
    return [Stress(part, amps[index], volts[index]) for index, part in enumerate(network.parts)]


def part_stresses(
    network: Network, load: SidebandLoad, power_watts: float, modulation_percent: float = 0
) -> list[Stress]:
    """Return each part's RMS current and peak voltage, under the tone that is worst for it.

    The parts are lossless, and the load is interpolated between its three points.
    """
    return channel_stresses(network, channel_of(load), power_watts, modulation_percent)
