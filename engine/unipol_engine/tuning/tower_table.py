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

# The resistances that the feed's and the ground's reflections are measured against.
FEED_REFERENCE_OHMS = 120.0
GROUND_REFERENCE_OHMS = 200.0
# The top loads that are solved, as shares of the longest spoke.
_LIGHT = 0.03
_MIDDLE = 0.3
_HEAVY = 0.8
# The thinner mast and the wider gap that are solved, as logarithms of their factors.
_LOG_RADIUS_STEP = -0.3
_LOG_GAP_STEP = 0.3
# A series gains a node for so many degrees of skirt, or for so many that the band spans.
_DEGREES_A_STUB = 45
_DEGREES_A_FREQUENCY = 16
_MOST_NODES = 20
# The solver cuts a finer mesh above this multiple of an antenna's frequency.
_MESH_HEADROOM = 1.49
# Progress is told after so many stubs, so that the work can be cancelled promptly.
_STUBS_AT_ONCE = 10
_MOST_REMEMBERED = 8


def chebyshev_nodes(count: int) -> Floats:
    """Return Chebyshev's nodes between 0 and 1: (1 - cos(pi (k + 1/2) / count)) / 2."""
    return (1 - np.cos(np.pi * (np.arange(count) + 0.5) / count)) / 2


def chebyshev_basis(places: Floats, count: int) -> Floats:
    """Return Chebyshev's first `count` polynomials at places from 0 to 1, along a new last axis.

    T_k(x) = cos(k arccos x), with x = 2 place - 1. A place beyond either end counts as that end.
    """
    x = np.minimum(np.maximum(2 * places - 1, -1), 1)
    return np.cos(np.arccos(x)[..., None] * np.arange(count))


def _coefficients(terms: Complexes) -> Complexes:
    """Return the coefficients of the series through terms at the nodes, by stub and frequency."""
    stubs, frequencies = terms.shape[:2]
    by_stub = np.linalg.inv(chebyshev_basis(chebyshev_nodes(stubs), stubs))
    by_frequency = np.linalg.inv(chebyshev_basis(chebyshev_nodes(frequencies), frequencies))
    return np.asarray(np.einsum("is,jf,sft->ijt", by_stub, by_frequency, terms))


def two_port_terms(antenna: Antenna, stubs_ft: Floats, khz: float) -> Complexes:
    """Return the terms a, b, c and d for each stub, along the last axis.

    The feed's reflection is (a + b g) / (c + d g), with c = 1. It is solved for three grounds,
    whose reflections g are 0, 1/2 and -1/2. The lead-in and the shunt capacitance are left out.
    """
    choices = []
    for reflection in (0, 0.5, -0.5):
        ground_ohms = GROUND_REFERENCE_OHMS * (1 + reflection) / (1 - reflection)
        choices.append(replace(antenna.lumped, ground_ohms=ground_ohms, lead_uh=0, shunt_pf=0))
    feed_ohms = np.array(impedances_with(choices, antenna, stubs_ft, khz))
    a, raised, lowered = (feed_ohms - FEED_REFERENCE_OHMS) / (feed_ohms + FEED_REFERENCE_OHMS)
    d = 2 * (2 * a - raised - lowered) / (raised - lowered)
    b = 2 * (raised - a) + raised * d
    return np.stack([a, b, np.ones_like(a), d], axis=-1)


def aligned_terms(terms: Complexes, neighbours: Complexes) -> Complexes:
    """Return the terms, all four turned by one phase so as to lie nearest to their neighbours.

    Turning them changes no impedance. But a line between terms that are turned apart cuts the
    corner, which would look like loss, and swamp the small resistance of a short tower.
    """
    overlap = (terms.conj() * neighbours).sum(axis=-1, keepdims=True)
    return np.asarray(terms * np.exp(1j * np.angle(overlap)))


class TowerTable:
    """The impedance of any tower like the described one, near its frequency."""

    def __init__(self, tower: Tower, progress: Progress) -> None:
        prior = Prior(tower)
        described = prior.likeliest
        self.prior = prior
        self.described = described
        self._skirt_ft = described.top_ft - described.highest_stub_ft
        middle = varied(described, extra_hat_m=_MIDDLE * prior.longest_spoke_m)
        light = varied(described, extra_hat_m=_LIGHT * prior.longest_spoke_m)
        heavy = varied(described, extra_hat_m=_HEAVY * prior.longest_spoke_m)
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
            terms[0, column] = aligned_terms(terms[0, column], terms[0, column - 1])
        for row in range(1, stubs):
            terms[row] = aligned_terms(terms[row], terms[row - 1])
        self._series[:, :, 0] = _coefficients(terms)
        # A difference is small, so fewer solutions will do for it.
        for number, antenna in enumerate(others, start=1):
            rows = stubs - 3
            columns = frequencies - 3
            if antenna in (light, heavy):
                rows = stubs - 1
            own_progress = stage(progress, 0.1 + 0.15 * number, 0.25 + 0.15 * number)
            terms = self._solved(antenna, rows, columns, own_progress)
            middle_terms = self._looked_up(
                chebyshev_nodes(rows)[:, None], chebyshev_nodes(columns)
            )[:, :, 0]
            difference = aligned_terms(terms, middle_terms) - middle_terms
            self._series[:rows, :columns, number] = _coefficients(difference)

    def _solved(
        self, antenna: Antenna, stubs: int, frequencies: int, progress: Progress
    ) -> Complexes:
        """Return an antenna's terms at so many nodes, by stub and by frequency."""
        stubs_ft = self.described.top_ft - self._skirt_ft * chebyshev_nodes(stubs)
        frequencies_khz = self._low_khz + (self._high_khz - self._low_khz) * chebyshev_nodes(
            frequencies
        )
        antenna = replace(antenna, frequency_khz=self._high_khz / _MESH_HEADROOM)
        terms = np.empty((stubs, frequencies, 4), dtype=complex)
        for first in range(0, stubs, _STUBS_AT_ONCE):
            rows = slice(first, first + _STUBS_AT_ONCE)
            for column, khz in enumerate(frequencies_khz.tolist()):
                progress(first / stubs)
                terms[rows, column] = two_port_terms(antenna, stubs_ft[rows], khz)
        return terms

    def _looked_up(self, heights: Floats, frequencies: Floats) -> Complexes:
        """Return the series' values at places from 0 to 1. The last axes are antenna and term."""
        stubs, columns = self._series.shape[:2]
        by_stub = chebyshev_basis(heights, stubs)
        by_frequency = chebyshev_basis(frequencies, columns)
        products = by_stub[..., :, None] * by_frequency[..., None, :]
        # The products are real, so it is quicker to treat each complex number as two real ones.
        coefficients = self._series.view(float).reshape(stubs * columns, -1)
        sums = products.reshape(-1, stubs * columns) @ coefficients
        return np.asarray(sums.view(complex).reshape(*products.shape[:-2], *self._series.shape[2:]))

    def _shares(self, unknowns: Unknowns) -> Floats:
        """Return how much of each tabulated antenna a tower has.

        The top load follows a parabola through its three antennas, and the others a straight line.
        """
        spoke = unknowns.top_spoke_m / self.prior.longest_spoke_m
        light = (spoke - _MIDDLE) * (spoke - _HEAVY) / ((_LIGHT - _MIDDLE) * (_LIGHT - _HEAVY))
        heavy = (spoke - _MIDDLE) * (spoke - _LIGHT) / ((_HEAVY - _MIDDLE) * (_HEAVY - _LIGHT))
        thinner = np.log(unknowns.radius_factor) / _LOG_RADIUS_STEP
        wider = np.log(unknowns.gap_factor) / _LOG_GAP_STEP
        tapered = (unknowns.taper - self.prior.taper) / self.prior.taper_step
        return np.stack([np.ones_like(spoke), light, heavy, thinner, wider, tapered], axis=-1)

    def ohms(self, unknowns: Unknowns, stubs_ft: Floats, khz: Floats) -> Complexes:
        """Return the feed's impedance, with a row for each tower and a column for each place.

        A place is a stub, in feet from the top, with its frequency.
        """
        # On a smaller tower the stubs come down with it, so that none is left in the air.
        heights = (self.described.top_ft - stubs_ft) / np.maximum(unknowns.size, 1) / self._skirt_ft
        frequencies = (khz * unknowns.size - self._low_khz) / (self._high_khz - self._low_khz)
        terms = self._shares(unknowns)[..., None, :] @ self._looked_up(heights, frequencies)
        a, b, c, d = (terms[..., 0, n] for n in range(4))
        ground_ohms = unknowns.ground_ohms
        ground = (ground_ohms - GROUND_REFERENCE_OHMS) / (ground_ohms + GROUND_REFERENCE_OHMS)
        returned = a + b * ground
        sent = c + d * ground
        siemens = (sent - returned) / (sent + returned) / FEED_REFERENCE_OHMS
        j_omega = 2j * math.pi * khz * 1e3
        shunted_ohms = 1 / (siemens + j_omega * unknowns.shunt_pf * 1e-12)
        return np.asarray(shunted_ohms + j_omega * unknowns.lead_uh * 1e-6 + unknowns.series_ohms)


_remembered: dict[Tower, TowerTable] = {}


def table_of(tower: Tower, progress: Progress) -> TowerTable:
    """Return a tower's table, which is made once and kept for the next reading.

    `lru_cache` will not do here, since it would tell callers apart by their `progress`.
    """
    table = _remembered.get(tower)
    if table is None:
        table = TowerTable(tower, progress)
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        _remembered[tower] = table
    return table
