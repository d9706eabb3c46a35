"""What a description leaves in doubt, as a fixed sample of the towers that it may stand for.

The spreads are our own judgement. Each is a standard deviation, and all but the feed's are of a
natural logarithm, so that 0.2 is about 20%. The fit's prior is far wider, since it must also cover
a taper, guys or beams that were never mentioned.
"""

import math
from collections.abc import Collection
from dataclasses import replace
from enum import Enum
from functools import cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.tower import Tower
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.cage import Cage
from unipol_engine.wire.top_load import beam_height_m

SAMPLE_SIZE = 500
# Lights, cables and small antennas go unmentioned, and they can only make a tower seem taller.
_USUAL_SIZE = 0.02
_SIZE_SPREAD = 0.04
# Three wires or more are a kit on brackets. One or two are hung by hand, beside the cables.
_KIT_WIRES = 3
_KIT_SPACING_SPREAD = 0.1
_HAND_SPACING_SPREAD = 0.2
# A tube only stands in for a lattice whose legs are not given.
_KNOWN_FACE_SPREAD = 0.07
_STAND_IN_FACE_SPREAD = 0.15
_GROUND_SPREAD = 0.6
_LEAST_USUAL_GROUND_OHMS = 1.0
# The insulators and the lead add about this much, give or take as much again.
_STRAY_PF = 15.0
# The strays shrink with a tower that is under this height.
_FULL_SIZE_FT = 50.0
_BEAM_SPREAD = 0.25
# Mounts of 5 to 50 pF halve or double what an insulated beam adds, nine times in ten.
_MOUNT_SPREAD = 0.42


class Doubt(Enum):
    """A thing that is not known of the real tower."""

    ELECTRICAL_HEIGHT = "electrical height"
    SPACING = "spacing"
    FACE = "face"
    GROUND_LOSS = "ground loss"
    FEED_CAPACITANCE = "feed capacitance"
    BEAM_SIZE = "beam size"
    BONDING = "bonding"


class LikelyTowers(NamedTuple):
    """Towers that fit one description. Each array has a row for each tower.

    `size` multiplies the electrical height, `gap` the wires' distance from the mast, and `face`
    the mast's width. `reaches_m` has a column for each of `all_beams`: the spokes that stand in.
    """

    size: Floats
    gap: Floats
    face: Floats
    ground_ohms: Floats
    shunt_pf: Floats
    reaches_m: Floats


@cache
def _scores(number: int) -> Floats:
    """Return a normal distribution's quantiles, in an order of their own for each number.

    The order is that of the fractional parts of n sqrt(p), for the number's prime p. Such
    sequences (Richtmyer's) fill a cube more evenly than random draws, and never change.
    """
    primes = [n for n in range(2, 200) if all(n % divisor for divisor in range(2, n))]
    counts = np.arange(1, SAMPLE_SIZE + 1)
    ranks = (counts * math.sqrt(primes[number]) % 1).argsort().argsort()
    return np.array([NormalDist().inv_cdf((rank + 0.5) / SAMPLE_SIZE) for rank in ranks.tolist()])


def _reaches_m(tower: Tower, cage: Cage) -> list[float]:
    """Return how far the cage's spokes reach for each of the tower's beams; 0 if it has none."""
    by_height_m = {cage.height_m: cage.hat_m} | dict(cage.other_hats)
    return [by_height_m.get(beam_height_m(tower, beam), 0.0) for beam in tower.all_beams]


def _reaches_if_m(tower: Tower, *, insulated: bool) -> list[float]:
    """Return the same, if all the `beams` were insulated, or all bonded."""
    beams = tuple(replace(beam, insulated=insulated, bonding_unknown=False) for beam in tower.beams)
    # Bonded beams may be too wide to solve at the carrier. Their size is the same at any frequency.
    lowest_khz = antenna_of(tower).frequency_range_khz[0]
    changed = replace(tower, beams=beams, frequency_khz=min(tower.frequency_khz, 5 * lowest_khz))
    return _reaches_m(tower, antenna_of(changed).cage)


class Doubts:
    """The doubts about one tower."""

    def __init__(self, tower: Tower) -> None:
        self._tower = tower
        self._bonded_m = _reaches_if_m(tower, insulated=False)
        self._insulated_m = _reaches_if_m(tower, insulated=True)

    @property
    def present(self) -> list[Doubt]:
        """The doubts that this tower has."""
        absent = set()
        if not self._tower.all_beams:
            absent.add(Doubt.BEAM_SIZE)
        if not any(beam.bonding_unknown for beam in self._tower.beams):
            absent.add(Doubt.BONDING)
        return [doubt for doubt in Doubt if doubt not in absent]

    def towers(self, varying: Collection[Doubt]) -> LikelyTowers:
        """Return the sample, with these doubts varying and the rest at their usual values."""
        tower = self._tower

        def scores(doubt: Doubt) -> Floats:
            return _scores(list(Doubt).index(doubt)) * (doubt in varying)

        spacing_spread = _HAND_SPACING_SPREAD
        if tower.wires >= _KIT_WIRES:
            spacing_spread = _KIT_SPACING_SPREAD
        face_spread = _STAND_IN_FACE_SPREAD
        if tower.leg_radius_in or tower.section == "round":
            face_spread = _KNOWN_FACE_SPREAD
        ground_ohms = max(tower.loss_ohms, _LEAST_USUAL_GROUND_OHMS)
        stray_pf = _STRAY_PF * min(1.0, tower.height_ft / _FULL_SIZE_FT)
        reaches_m = np.empty((SAMPLE_SIZE, len(tower.all_beams)))
        for place in range(len(tower.all_beams)):
            reaches_m[:, place] = self._beam_reaches_m(place, varying)
        return LikelyTowers(
            size=np.exp(_USUAL_SIZE + _SIZE_SPREAD * scores(Doubt.ELECTRICAL_HEIGHT)),
            gap=np.exp(spacing_spread * scores(Doubt.SPACING)),
            face=np.exp(face_spread * scores(Doubt.FACE)),
            ground_ohms=ground_ohms * np.exp(_GROUND_SPREAD * scores(Doubt.GROUND_LOSS)),
            shunt_pf=tower.shunt_pf + stray_pf * (1 + scores(Doubt.FEED_CAPACITANCE)),
            reaches_m=reaches_m,
        )

    def _beam_reaches_m(self, place: int, varying: Collection[Doubt]) -> Floats:
        """Return one beam's spokes in each tower. Unknown bonding is as likely either way."""
        first = len(Doubt) + 3 * place
        size_scores = _scores(first) * (Doubt.BEAM_SIZE in varying)
        mount_scores = _scores(first + 1) * (Doubt.BEAM_SIZE in varying)
        beam = self._tower.all_beams[place]
        insulated = np.full(SAMPLE_SIZE, beam.insulated)
        if beam.bonding_unknown and Doubt.BONDING in varying:
            insulated = _scores(first + 2) > 0
        bonded_m = self._bonded_m[place]
        insulated_m = self._insulated_m[place] * np.exp(_MOUNT_SPREAD * mount_scores)
        reaches_m = np.where(insulated, np.minimum(insulated_m, bonded_m), bonded_m)
        return np.asarray(reaches_m * np.exp(_BEAM_SPREAD * size_scores))
