"""What nobody knows about a real tower, and what is believed of it before any reading.

The fit works in scores. Each unknown has one, which before any reading is 0 with a spread of 1.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.checks import InputError
from unipol_engine.tower import METRES_PER_FOOT, Tower
from unipol_engine.wire.antenna import LIGHT_M_PER_S, Antenna, antenna_of, varied
from unipol_engine.wire.metal import usual_leg_radius_in

# The place of each unknown's score in a row of scores.
SIZE, TOP_LOAD, RADIUS, GAP, TAPER, GROUND, SERIES, LEAD, SHUNT = range(9)
UNKNOWN_COUNT = 9
LEAST_SIZE = 0.72
MOST_SIZE = 1.5
# The table holds two tapers, this far apart.
_TAPER_STEP = 0.15
_MOST_TAPER = 0.9
# The priors in microhenries and picofarads shrink with a tower that is under this height.
_FULL_SIZE_M = 15
# A lattice with a face of over 4 to 7 ft stands without guys, and so tapers: unless it is as
# slender as a television mast.
_GUYED_FACE_IN = 48
_FREE_STANDING_FACE_IN = 84
_MOST_FREE_STANDING_FACES = 50


class Unknowns(NamedTuple):
    """One tower's unknowns, or in arrays those of several. The last five are totals.

    `size` scales the whole tower, while each stub stays at its height. With the extra spokes on
    top it stands for whatever makes a tower resonate lower or higher than described. `taper` is
    the share by which the face is wider than its mean at the ground, and narrower at the top.
    """

    size: Floats
    top_spoke_m: Floats
    radius_factor: Floats
    gap_factor: Floats
    taper: Floats
    ground_ohms: Floats
    series_ohms: Floats
    lead_uh: Floats
    shunt_pf: Floats


def _within(values: Floats, low: float, high: float) -> Floats:
    """Return the values, bent smoothly so that they stay between the limits.

    With the limits at -1 and 1, x becomes x / (1 + x^4)^(1/4).
    """
    middle = (high + low) / 2
    half = (high - low) / 2
    share = (values - middle) / half
    square = share * share
    return np.asarray(middle + half * share / np.sqrt(np.sqrt(1 + square * square)))


def _taper_of(tower: Tower) -> float:
    """Return a tower's taper as it is described: (base - top) / (base + top), of its face."""
    top_in = tower.side_at_in(tower.height_ft)
    return (tower.side_in - top_in) / (tower.side_in + top_in)


def _with_taper(tower: Tower, taper: float) -> Tower:
    """Return the tower with this taper and the same mean face. A lattice without legs gets some.

    A tube stands in poorly for an open lattice, and any likely legs do better.
    """
    mean_in = tower.side_at_in(tower.height_ft / 2)
    leg_in = tower.leg_radius_in
    top_in = mean_in * (1 - taper)
    if not leg_in and tower.section != "round":
        leg_in = usual_leg_radius_in(mean_in, top_in)
    return replace(tower, side_in=mean_in * (1 + taper), top_side_in=top_in, leg_radius_in=leg_in)


def _likely_taper(tower: Tower) -> tuple[float, float]:
    """Return the taper to expect, and its spread.

    Many an owner gives one face for a tower that tapers, so a wide face is taken as a sign of it.
    """
    if tower.top_side_in:
        return _taper_of(tower), 0.05
    free_standing = np.interp(tower.side_in, (_GUYED_FACE_IN, _FREE_STANDING_FACE_IN), (0, 1))
    if 12 * tower.height_ft > _MOST_FREE_STANDING_FACES * tower.side_in:
        free_standing = np.float64(0)
    return float(0.05 + 0.55 * free_standing), float(0.15 + 0.1 * free_standing)


class Prior:
    """The towers that a description may stand for. `likeliest` is where the fit starts from."""

    def __init__(self, tower: Tower) -> None:
        self.tower = tower
        self.likeliest = antenna_of(tower)
        self.other_taper = self.likeliest
        self.taper = _taper_of(tower)
        self._taper_spread = 0.0
        taper, spread = _likely_taper(tower)
        self.taper_step = _TAPER_STEP if taper < 0.5 else -_TAPER_STEP
        try:
            likeliest = antenna_of(_with_taper(tower, taper))
            other_taper = antenna_of(_with_taper(tower, taper + self.taper_step))
        except InputError:  # its legs or wires would touch, so it is taken as described
            pass
        else:
            self.likeliest = likeliest
            self.other_taper = other_taper
            self.taper = taper
            self._taper_spread = spread
        height_m = tower.height_ft * METRES_PER_FOOT
        wavelength_m = LIGHT_M_PER_S / (tower.frequency_khz * 1e3)
        self.longest_spoke_m = min(0.35 * height_m, 0.05 * wavelength_m, 10)
        self._smallness = min(1.0, height_m / _FULL_SIZE_M)

    def unknowns(self, scores: Floats) -> Unknowns:
        """Return the unknowns that some scores stand for.

        docs/reference/tuning.md lists the priors.
        `scores` has a row for each tower and a column for each unknown. Each array that is returned
        has a row for each tower, and one column.
        """
        tower = self.tower
        score = scores.T[..., None]
        # The ring that joins several wires adds about 1 uH to the lead-in.
        usual_lead_uh = 2 if tower.wires == 1 else 3
        log_size = _within(0.03 + 0.12 * score[SIZE], math.log(LEAST_SIZE), math.log(MOST_SIZE))
        return Unknowns(
            size=np.exp(log_size),
            top_spoke_m=self.longest_spoke_m * (1 + np.tanh(0.75 * (score[TOP_LOAD] - 1))) / 2,
            radius_factor=np.exp(_within(-0.05 + 0.25 * score[RADIUS], -0.7, 0.7)),
            gap_factor=np.exp(_within(0.2 * score[GAP], -0.9, 0.9)),
            taper=self.taper + _within(self._taper_spread * score[TAPER], -0.6, 0.6),
            ground_ohms=(tower.loss_ohms + 1.5) * np.exp(np.minimum(0.8 * score[GROUND], 5)),
            series_ohms=0.3 * np.exp(np.minimum(1.2 * score[SERIES], 5)),
            lead_uh=tower.lead_uh + self._smallness * (usual_lead_uh + 3 * score[LEAD]),
            shunt_pf=tower.shunt_pf + self._smallness * (15 + 30 * score[SHUNT]),
        )

    def antenna(self, unknowns: Unknowns, spacing_factor: float = 1) -> Antenna:
        """Return the antenna that one tower's unknowns make, with its spacing times a factor.

        Too close a spacing raises InputError.
        """
        size = unknowns.size.item()
        taper = unknowns.taper.item()
        tower = replace(self.tower, spacing_in=self.tower.spacing_in * spacing_factor)
        try:
            antenna = antenna_of(_with_taper(tower, min(max(taper, 0), _MOST_TAPER)))
        except InputError:
            antenna = antenna_of(tower)
        lumped = replace(
            antenna.lumped,
            # These four are in the table, where they grow with the size.
            foot_uh=antenna.lumped.foot_uh * size,
            upper_pf=antenna.lumped.upper_pf * size,
            ring_pf=antenna.lumped.ring_pf * size,
            ring_uh=antenna.lumped.ring_uh * size,
            ground_ohms=unknowns.ground_ohms.item(),
            lead_ohms=unknowns.series_ohms.item(),
            lead_uh=unknowns.lead_uh.item(),
            shunt_pf=unknowns.shunt_pf.item(),
        )
        antenna = varied(
            antenna,
            size=size,
            radius=unknowns.radius_factor.item(),
            gap=unknowns.gap_factor.item(),
            extra_hat_m=unknowns.top_spoke_m.item(),
        )
        return replace(antenna, lumped=lumped)
