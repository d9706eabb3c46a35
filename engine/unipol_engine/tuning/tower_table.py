"""The full-wave model of a tower, tabulated, so that a fit can try thousands of towers like it.

The table treats the tower as a two-port between the feed and the ground's resistance. With g the
ground's reflection, the feed's is (a + b g) / (c + d g). Those four *terms* stay smooth through a
resonance, so they are held as Chebyshev series in the stub's height and in frequency.

A tower that is larger by some factor is the same tower at a frequency that is higher by that
factor, so its size needs no dimension of its own. The lumped parts are added exactly.
"""

import math
from dataclasses import replace

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tower import Tower, feet_per_degree
from unipol_engine.tuning.progress import Progress, stage
from unipol_engine.tuning.readings import USABLE_BAND
from unipol_engine.tuning.unknowns import LEAST_SIZE, MOST_SIZE, Prior, Unknowns
from unipol_engine.wire.antenna import Antenna, varied
from unipol_engine.wire.solver import impedances_with

# What the reflections are measured against.
_FEED_OHMS, _GROUND_OHMS = 120.0, 200.0
# The top loads that are solved, as shares of the longest spoke.
_LIGHT, _MIDDLE, _HEAVY = 0.03, 0.3, 0.8
_LOG_RADIUS_STEP, _LOG_GAP_STEP = -0.3, 0.3
_DEGREES_A_STUB, _DEGREES_A_FREQUENCY = 45, 16
_MOST_NODES = 20
# The solver cuts a finer mesh above this multiple of an antenna's frequency.
_MESH_HEADROOM = 1.49
_STUBS_AT_ONCE = 10
_MOST_REMEMBERED = 8


def _nodes(count: int) -> Floats:
    """Chebyshev's, from 0 to 1."""
    return (1 - np.cos(np.pi * (np.arange(count) + 0.5) / count)) / 2


def _basis(places: Floats, count: int) -> Floats:
    """Chebyshev's polynomials for places from 0 to 1, along a new last axis."""
    return np.cos(
        np.arccos(np.minimum(np.maximum(2 * places - 1, -1), 1))[..., None] * np.arange(count)
    )


def _series(terms: Complexes) -> Complexes:
    """The coefficients of the series through terms at the nodes, by stub and by frequency."""
    by_stub, by_frequency = (np.linalg.inv(_basis(_nodes(n), n)) for n in terms.shape[:2])
    return np.asarray(np.einsum("is,jf,sft->ijt", by_stub, by_frequency, terms))


def _terms(antenna: Antenna, stubs_ft: Floats, khz: float) -> Complexes:
    """a, b, c and d along the last axis, from the feed's reflection with three grounds."""
    grounds_ohms = (_GROUND_OHMS * (1 + each) / (1 - each) for each in (0, 0.5, -0.5))
    choices = [
        replace(antenna.lumped, ground_ohms=ohms, lead_uh=0, shunt_pf=0) for ohms in grounds_ohms
    ]
    feed_ohms = np.array(impedances_with(choices, antenna, stubs_ft, khz))
    a, raised, lowered = (feed_ohms - _FEED_OHMS) / (feed_ohms + _FEED_OHMS)
    d = 2 * (2 * a - raised - lowered) / (raised - lowered)
    b = 2 * (raised - a) + raised * d
    return np.stack([a, b, np.ones_like(a), d], axis=-1)


def _aligned(terms: Complexes, neighbours: Complexes) -> Complexes:
    """The terms, all four turned alike so as to lie nearest to their neighbours.

    Turning them changes no impedance. But a line between terms that are turned apart cuts the
    corner, which would look like loss, and swamp the small resistance of a short tower.
    """
    overlap = (terms.conj() * neighbours).sum(axis=-1, keepdims=True)
    return np.asarray(terms * np.exp(1j * np.angle(overlap)))


class TowerTable:
    """The impedance of any tower like the described one, near its frequency."""

    def __init__(self, tower: Tower, progress: Progress) -> None:
        self.prior = prior = Prior(tower)
        self.described = described = prior.likeliest
        self._skirt_ft = described.top_ft - described.highest_stub_ft
        light, middle, heavy = (
            varied(described, extra_hat_m=share * prior.longest_spoke_m)
            for share in (_LIGHT, _MIDDLE, _HEAVY)
        )
        thinner = varied(middle, radius=math.exp(_LOG_RADIUS_STEP))
        wider = varied(middle, gap=math.exp(_LOG_GAP_STEP))
        tapered = varied(prior.other_taper, extra_hat_m=_MIDDLE * prior.longest_spoke_m)
        others = (light, heavy, thinner, wider, tapered)

        carrier_khz = described.frequency_khz
        self.frequency_range_khz = carrier_khz * (1 - USABLE_BAND), carrier_khz * (1 + USABLE_BAND)
        lows_khz, highs_khz = zip(*(each.frequency_range_khz for each in others), strict=True)
        self._low_khz = max(self.frequency_range_khz[0] * LEAST_SIZE, *lows_khz)
        self._high_khz = min(self.frequency_range_khz[1] * MOST_SIZE, *highs_khz)
        skirt_deg = self._skirt_ft / feet_per_degree(self._high_khz)
        span_deg = described.top_ft / feet_per_degree(self._high_khz - self._low_khz)
        stubs = min(5 + math.ceil(skirt_deg / _DEGREES_A_STUB), _MOST_NODES)
        frequencies = min(4 + math.ceil(span_deg / _DEGREES_A_FREQUENCY), _MOST_NODES)

        # By stub and frequency: the middle antenna's terms, then how each other one's differ.
        self._series = np.zeros((stubs, frequencies, 1 + len(others), 4), dtype=complex)
        terms = self._solved(middle, stubs, frequencies, stage(progress, 0, 0.25))
        for column in range(1, frequencies):
            terms[0, column] = _aligned(terms[0, column], terms[0, column - 1])
        for row in range(1, stubs):
            terms[row] = _aligned(terms[row], terms[row - 1])
        self._series[:, :, 0] = _series(terms)
        # A difference is small, so fewer solutions will do for it.
        for number, antenna in enumerate(others, start=1):
            rows, columns = stubs - 3, frequencies - 3
            if antenna in (light, heavy):
                rows = stubs - 1
            own_progress = stage(progress, 0.1 + 0.15 * number, 0.25 + 0.15 * number)
            terms = self._solved(antenna, rows, columns, own_progress)
            middle_terms = self._looked_up(_nodes(rows)[:, None], _nodes(columns))[:, :, 0]
            difference = _aligned(terms, middle_terms) - middle_terms
            self._series[:rows, :columns, number] = _series(difference)

    def _solved(
        self, antenna: Antenna, stubs: int, frequencies: int, progress: Progress
    ) -> Complexes:
        """An antenna's terms at so many nodes, by stub and by frequency."""
        stubs_ft = self.described.top_ft - self._skirt_ft * _nodes(stubs)
        frequencies_khz = self._low_khz + (self._high_khz - self._low_khz) * _nodes(frequencies)
        antenna = replace(antenna, frequency_khz=self._high_khz / _MESH_HEADROOM)
        terms = np.empty((stubs, frequencies, 4), dtype=complex)
        for first in range(0, stubs, _STUBS_AT_ONCE):
            rows = slice(first, first + _STUBS_AT_ONCE)
            for column, khz in enumerate(frequencies_khz.tolist()):
                progress(first / stubs)
                terms[rows, column] = _terms(antenna, stubs_ft[rows], khz)
        return terms

    def _looked_up(self, heights: Floats, frequencies: Floats) -> Complexes:
        """The series' values at places from 0 to 1; the last two axes are antennas and terms."""
        stubs, columns = self._series.shape[:2]
        products = _basis(heights, stubs)[..., :, None] * _basis(frequencies, columns)[..., None, :]
        coefficients = self._series.view(float).reshape(stubs * columns, -1)
        sums = products.reshape(-1, stubs * columns) @ coefficients
        return np.asarray(sums.view(complex).reshape(*products.shape[:-2], *self._series.shape[2:]))

    def _shares(self, unknowns: Unknowns) -> Floats:
        """How much of each tabulated antenna a tower has. The top load follows a parabola."""
        spoke = unknowns.top_spoke_m / self.prior.longest_spoke_m
        light = (spoke - _MIDDLE) * (spoke - _HEAVY) / ((_LIGHT - _MIDDLE) * (_LIGHT - _HEAVY))
        heavy = (spoke - _MIDDLE) * (spoke - _LIGHT) / ((_HEAVY - _MIDDLE) * (_HEAVY - _LIGHT))
        thinner = np.log(unknowns.radius_factor) / _LOG_RADIUS_STEP
        wider = np.log(unknowns.gap_factor) / _LOG_GAP_STEP
        tapered = (unknowns.taper - self.prior.taper) / self.prior.taper_step
        return np.stack([np.ones_like(spoke), light, heavy, thinner, wider, tapered], axis=-1)

    def ohms(self, unknowns: Unknowns, stubs_ft: Floats, khz: Floats) -> Complexes:
        """The feed's impedance, with a row for each tower and a column for each place."""
        # On a smaller tower the stubs come down with it, so that none is left in the air.
        heights = (self.described.top_ft - stubs_ft) / np.maximum(unknowns.size, 1) / self._skirt_ft
        frequencies = (khz * unknowns.size - self._low_khz) / (self._high_khz - self._low_khz)
        terms = self._shares(unknowns)[..., None, :] @ self._looked_up(heights, frequencies)
        a, b, c, d = (terms[..., 0, n] for n in range(4))
        ground = (unknowns.ground_ohms - _GROUND_OHMS) / (unknowns.ground_ohms + _GROUND_OHMS)
        returned, sent = a + b * ground, c + d * ground
        siemens = (sent - returned) / (sent + returned) / _FEED_OHMS
        omega = 2j * math.pi * khz * 1e3
        shunted_ohms = 1 / (siemens + omega * unknowns.shunt_pf * 1e-12)
        return np.asarray(shunted_ohms + omega * unknowns.lead_uh * 1e-6 + unknowns.series_ohms)


_remembered: dict[Tower, TowerTable] = {}


def table_of(tower: Tower, progress: Progress) -> TowerTable:
    """The table, kept for the next reading. `lru_cache` would tell callers apart by `progress`."""
    table = _remembered.get(tower)
    if table is None:
        table = TowerTable(tower, progress)
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        _remembered[tower] = table
    return table
