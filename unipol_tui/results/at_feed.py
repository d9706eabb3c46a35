"""The signal that a tuning unit brings to the foot of a tower."""

import math
from typing import NamedTuple

import numpy as np

from unipol_engine import Tower
from unipol_engine.network import ratings
from unipol_engine.network.unit import Unit
from unipol_engine.wire.skirt_stress import Tones


class AtFeed(NamedTuple):
    """What a unit puts into the design's own load, which need not be the full-wave model's.

    The `foot_` volts are at the skirt's end of the lead-in. The `shunt_` amps are in a capacitor
    from there to the ground, and the `skirt_` amps in all the wires together.
    """

    tones: Tones
    lead_peak_volts: float
    lead_rms_amps: float
    foot_peak_volts: float
    shunt_rms_amps: float
    skirt_rms_amps: float


def at_feed(unit: Unit, tower: Tower) -> AtFeed:
    """Return the figures for the power and the modulation that the unit's parts are rated for."""
    job = unit.job
    depth = job.rated_modulation_percent / 100
    driven = ratings.drive(unit.network, job.channel, job.rated_watts, job.losses)
    tones_used = slice(None) if depth else slice(1)
    khz = job.channel.frequencies_khz[:, tones_used]
    volts = driven.volts[-1][:, tones_used]
    amps = driven.amps[-1][:, tones_used]
    j_omega = 2e3j * math.pi * khz
    foot_volts = volts - j_omega * tower.lead_uh * 1e-6 * amps
    shunt_amps = j_omega * tower.shunt_pf * 1e-12 * foot_volts
    peak_volts = ratings.summed_peak_volts(np.array([volts, foot_volts]), depth).tolist()
    rms_amps = ratings.rms_amps(np.array([amps, shunt_amps, amps - shunt_amps]), depth).tolist()
    return AtFeed(
        Tones(khz, abs((volts * amps.conj()).real), depth),
        lead_peak_volts=peak_volts[0],
        lead_rms_amps=rms_amps[0],
        foot_peak_volts=peak_volts[1],
        shunt_rms_amps=rms_amps[1],
        skirt_rms_amps=rms_amps[2],
    )
