"""The impedance of every tower in a sample of likely ones, from a few full-wave solutions.

It interpolates the four terms of the fit's table, which stay smooth through a resonance. They are
Chebyshev series in the stub's height, the electrical height and the beams' load, and one more tower
each tells what the spacing and the face do. The ground's loss and the feed's capacitance are exact.
"""

import math
from dataclasses import replace

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.site.doubts import LikelyTowers
from unipol_engine.tower import Tower, feet_per_degree
from unipol_engine.tuning.progress import Progress
from unipol_engine.tuning.tower_table import (
    FEED_REFERENCE_OHMS,
    GROUND_REFERENCE_OHMS,
    aligned_terms,
    chebyshev_basis,
    chebyshev_nodes,
    two_port_terms,
)
from unipol_engine.wire.antenna import LIGHT_M_PER_S, Antenna, antenna_of, varied
from unipol_engine.wire.cage import Hat
from unipol_engine.wire.top_load import beam_height_m

_LEAST_STUBS = 5
_DEGREES_A_STUB = 30
# A tower of over this many degrees needs five frequencies, and not three.
_TALL_DEG = 140
_LOADS = 3
_LOG_GAP_STEP = 0.2
_LOG_FACE_STEP = -0.15
# Where the feed is all but cut off from the ground's loss, the chain matrix has no inverse.
_DAMPING = 1e-2
# Beams that barely change the terms say nothing of how to scale them.
_LEAST_CHANGE = 1e-3
# The solver refuses much longer spokes.
_LONGEST_SPOKE_WAVELENGTHS = 0.15


def _weights(places: Floats, count: int) -> Floats:
    """Return how much of each Chebyshev node's value there is at each place from 0 to 1."""
    return np.asarray(
        chebyshev_basis(places, count)
        @ np.linalg.inv(chebyshev_basis(chebyshev_nodes(count), count))
    )


class _BeamLoad:
    """All the beams as one number, which is 1 for the sample's average.

    A small capacitance detunes a resonator in proportion to the square of the volts at its place.
    So each beam's spokes count by sin^2 of its height, with the tower's tip at 90 degrees.
    """

    def __init__(self, tower: Tower, sample: LikelyTowers) -> None:
        self._heights_m = [beam_height_m(tower, beam) for beam in tower.all_beams]
        self._mean_reaches_m = sample.reaches_m.mean(axis=0)
        heights_ft = np.array([beam.above_ground_ft for beam in tower.all_beams])
        self._shares = np.sin(np.pi / 2 * heights_ft / (tower.height_ft + tower.pole_ft)) ** 2
        self.matters = bool(self._mean_reaches_m.any())
        if self.matters:
            loads = self._loads(sample)
            self._least = float(loads.min())
            self._most = float(loads.max())
            self._skew = (1 - self._least) / (self._most - 1)

    def _loads(self, towers: LikelyTowers) -> Floats:
        return np.asarray(towers.reaches_m @ self._shares / (self._mean_reaches_m @ self._shares))

    def places(self, towers: LikelyTowers) -> Floats:
        """Return each tower's place: 0 for the lightest load, 1/2 for the average, 1 for the most.

        It is a bilinear function of the load, as the impedance is.
        """
        if not self.matters:
            return np.zeros_like(towers.size)
        loads = self._loads(towers)
        above_least = loads - self._least
        return above_least / (above_least + self._skew * (self._most - loads))

    def put_on(self, antenna: Antenna, place: float) -> Antenna:
        """Return the antenna with the load at this place, instead of its own beams."""
        if not self.matters:
            return antenna
        share_of_most = self._skew * place / (1 - place + self._skew * place)
        load = self._least + share_of_most * (self._most - self._least)
        cage = antenna.cage
        wavelength_m = LIGHT_M_PER_S / (antenna.frequency_khz * 1e3)
        reaches_m = np.minimum(
            load * self._mean_reaches_m, _LONGEST_SPOKE_WAVELENGTHS * wavelength_m
        )
        by_height_m = dict(zip(self._heights_m, reaches_m.tolist(), strict=True))
        top_reach_m = by_height_m.pop(cage.height_m, cage.hat_m)
        hats = tuple(Hat(*each) for each in by_height_m.items() if each[1])
        return replace(antenna, cage=replace(cage, hat_m=top_reach_m, other_hats=hats))


class _FeedChange:
    """What one step in the spacing or the face does to the terms, learnt from one pair of towers.

    The four terms are a chain matrix. The step is taken as a two-port in front of the feed, which
    multiplies that matrix. So it carries over to a tower with another resonance, as a plain
    difference would not.
    """

    def __init__(self, before: Complexes, after: Complexes) -> None:
        self._before = before.reshape(-1, 2, 2)
        self._difference = after.reshape(-1, 2, 2) - self._before
        adjoint = self._before.conj().mT
        damped = self._before @ adjoint + _DAMPING * np.eye(2)
        self._two_port = self._difference @ adjoint @ np.linalg.inv(damped)

    def applied(self, terms: Complexes, steps: Floats) -> Complexes:
        """Return each tower's terms after its steps. The axes are tower, stub and term."""
        apart = terms.reshape(len(terms), -1, 2, 2) - self._before
        change = self._difference + self._two_port @ apart
        return np.asarray(terms + steps[:, None, None] * change.reshape(terms.shape))


class Neighbours:
    """The towers near a described one, over the spread of the `sample`."""

    def __init__(self, tower: Tower, sample: LikelyTowers, progress: Progress) -> None:
        described = antenna_of(tower)
        self._described = described
        self._skirt_ft = described.top_ft - described.highest_stub_ft
        self._beams = _BeamLoad(tower, sample)
        load_nodes = chebyshev_nodes(_LOADS if self._beams.matters else 1)
        loaded = [self._beams.put_on(described, node) for node in load_nodes.tolist()]
        middle = loaded[len(loaded) // 2]
        wider = varied(middle, gap=math.exp(_LOG_GAP_STEP))
        thinner = varied(middle, radius=math.exp(_LOG_FACE_STEP))

        # A taller tower is the same tower at a higher frequency.
        sample_khz = described.frequency_khz * sample.size
        ranges_khz = np.array([each.frequency_range_khz for each in (*loaded, wider, thinner)])
        high_khz = min(float(sample_khz.max()), float(ranges_khz[:, 1].min()))
        self._low_khz = max(
            high_khz * float(sample.size.min() / sample.size.max()), float(ranges_khz[:, 0].max())
        )
        self._span_khz = high_khz - self._low_khz
        frequency_nodes = chebyshev_nodes(5 if tower.electrical_height_deg > _TALL_DEG else 3)
        frequencies_khz = (self._low_khz + self._span_khz * frequency_nodes).tolist()
        skirt_deg = self._skirt_ft / feet_per_degree(tower.frequency_khz)
        stub_nodes = chebyshev_nodes(_LEAST_STUBS + int(skirt_deg / _DEGREES_A_STUB))
        stubs_ft = described.top_ft - self._skirt_ft * stub_nodes

        # The axes are load, frequency, stub and term.
        solved = []
        for number, antenna in enumerate(loaded):
            by_frequency = []
            for khz in frequencies_khz:
                progress(number / (len(loaded) + 2))
                by_frequency.append(two_port_terms(antenna, stubs_ft, khz))
            solved.append(by_frequency)
        self.two_port_terms = _aligned_throughout(np.array(solved))
        if self._beams.matters:
            self.two_port_terms = _straightened(self.two_port_terms)
        middle_khz = frequencies_khz[len(frequencies_khz) // 2]
        middle_terms = self.two_port_terms[len(loaded) // 2, len(frequencies_khz) // 2]
        changes = []
        for number, antenna in enumerate((wider, thinner), start=len(loaded)):
            progress(number / (len(loaded) + 2))
            terms = two_port_terms(antenna, stubs_ft, middle_khz)
            changes.append(_FeedChange(middle_terms, aligned_terms(terms, middle_terms)))
        self._wider, self._thinner = changes

    def resistances_ohms(self, towers: LikelyTowers, stubs_ft: Floats) -> Floats:
        """Return R at the feed, with a row for each tower and a column for each stub."""
        loads, frequencies, stubs, _ = self.two_port_terms.shape
        carrier_khz = self._described.frequency_khz
        by_load = _weights(self._beams.places(towers), loads)
        by_size = _weights(
            (carrier_khz * towers.size - self._low_khz) / self._span_khz, frequencies
        )
        terms = np.tensordot(by_load[:, :, None] * by_size[:, None], self.two_port_terms)
        terms = self._thinner.applied(terms, np.log(towers.face) / _LOG_FACE_STEP)
        terms = self._wider.applied(terms, np.log(towers.gap) / _LOG_GAP_STEP)
        a, b, c, d = np.moveaxis(terms, -1, 0)
        ground = (
            (towers.ground_ohms - GROUND_REFERENCE_OHMS)
            / (towers.ground_ohms + GROUND_REFERENCE_OHMS)
        )[:, None]
        by_stub = _weights((self._described.top_ft - stubs_ft) / self._skirt_ft, stubs).T
        returned = (a + b * ground) @ by_stub
        sent = (c + d * ground) @ by_stub
        siemens = (sent - returned) / (sent + returned) / FEED_REFERENCE_OHMS
        shunt_siemens = 2j * math.pi * carrier_khz * 1e3 * towers.shunt_pf[:, None] * 1e-12
        return np.asarray((1 / (siemens + shunt_siemens)).real)


def _aligned_throughout(terms: Complexes) -> Complexes:
    """Return the terms, each turned to lie nearest to the one before it along every axis."""
    terms = terms.copy()
    loads, frequencies, stubs, _ = terms.shape
    for load in range(1, loads):
        terms[load, 0, 0] = aligned_terms(terms[load, 0, 0], terms[load - 1, 0, 0])
    for column in range(1, frequencies):
        terms[:, column, 0] = aligned_terms(terms[:, column, 0], terms[:, column - 1, 0])
    for stub in range(1, stubs):
        terms[:, :, stub] = aligned_terms(terms[:, :, stub], terms[:, :, stub - 1])
    return terms


def _straightened(terms: Complexes) -> Complexes:
    """Return the three loads' terms, scaled so that the middle ones lie halfway between the others.

    Scaling all four changes no impedance. At the right scale they are linear in any one
    capacitance, so three loads serve even where the beams take the tower through resonance.
    """
    light, middle, heavy = terms
    mean = (light + heavy) / 2
    slope = (heavy - light) / 2
    # By least squares, middle = scale x mean + tilt x slope.
    both = np.stack([mean, slope], axis=-1)
    adjoint = both.conj().mT
    normal = adjoint @ both + np.diag([0, _LEAST_CHANGE**2])
    scale, tilt = np.moveaxis(np.linalg.solve(normal, adjoint @ middle[..., None]), -2, 0)
    return np.stack([(scale - tilt) * light, middle, (scale + tilt) * heavy])
