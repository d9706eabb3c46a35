"""What a grounded tower re-radiates, for every setting of the part at its skirt's foot.

A setting is the part's susceptance in siemens: positive for a capacitor, negative for a coil, and
0 for no part at all. Every voltage and current is a Möbius function of the part's admittance, so
one solution of the tower gives them all, and their peaks and nulls have closed forms.
"""

import math
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.checks import InputError, Length
from unipol_engine.detuning.station import VOLTS_PER_AMP, Station
from unipol_engine.tower import METRES_PER_FOOT
from unipol_engine.wire.antenna import LIGHT_M_PER_S, Antenna
from unipol_engine.wire.mesh import Mesh
from unipol_engine.wire.radiation import ground_wave_moments_m
from unipol_engine.wire.solver import (
    FEED,
    MAST,
    feed_chain,
    loads_ohms,
    stubless,
    volts_left,
    wavenumber,
)

# This is a reactance of one ohm. A larger part counts as a short circuit.
LARGEST_SIEMENS = 1.0


class ReradiationCurve(NamedTuple):
    """A quantity against the setting: (a + b Y) / (c + Y), where Y is the part's admittance.

    A part of susceptance B and quality `part_q` has Y = |B| / Q + jB.
    """

    a: complex
    b: complex
    c: complex
    part_q: float

    def at(self, siemens: float | Floats) -> Complexes:
        """Return the quantity at these settings."""
        admittance = np.abs(siemens) / self.part_q + 1j * np.asarray(siemens)
        return np.asarray((self.a + self.b * admittance) / (self.c + admittance))

    def size(self, siemens: float) -> float:
        """Return the magnitude of the quantity at one setting."""
        return float(abs(self.at(siemens)))

    def _squares(self, sign: int) -> tuple[Floats, Floats]:
        """Return the squared sizes of the numerator and the denominator, as quadratics in B.

        They hold for capacitors if `sign` is 1, and for coils if it is -1.
        """
        per_siemens = sign / self.part_q + 1j
        top = np.array([self.b * per_siemens, self.a])
        bottom = np.array([per_siemens, self.c])
        return np.convolve(top, top.conj()).real, np.convolve(bottom, bottom.conj()).real

    def _turning_points(self) -> list[float]:
        """Return the settings where the size may peak or dip: 0, the ends, and its level points."""
        settings = [0.0, LARGEST_SIEMENS, -LARGEST_SIEMENS]
        for sign in (1, -1):
            top, bottom = self._squares(sign)
            t2, t1, t0 = top
            b2, b1, b0 = bottom
            # This is the numerator of the derivative of top / bottom.
            slope = np.array([t2 * b1 - t1 * b2, 2 * (t2 * b0 - t0 * b2), t1 * b0 - t0 * b1])
            settings += _roots(slope, sign)
        return settings

    def least(self) -> float:
        """Return the setting at which the quantity is smallest."""
        return min(self._turning_points(), key=self.size)

    def greatest(self) -> float:
        """Return the setting at which the quantity is largest."""
        return max(self._turning_points(), key=self.size)

    def greatest_size(self, low_siemens: float, high_siemens: float) -> float:
        """Return the most that the quantity reaches between two settings."""
        inside = [each for each in self._turning_points() if low_siemens < each < high_siemens]
        return max(map(self.size, [low_siemens, high_siemens, *inside]))

    def span_under(self, size: float) -> tuple[float, float] | None:
        """Return the range of settings about the least that keeps the quantity under `size`.

        It is None if no setting does.
        """
        best = self.least()
        if self.size(best) >= size:
            return None
        edges = [-LARGEST_SIEMENS, LARGEST_SIEMENS]
        for sign in (1, -1):
            top, bottom = self._squares(sign)
            edges += _roots(top - size**2 * bottom, sign)
        low = max(edge for edge in edges if edge <= best)
        high = min(edge for edge in edges if edge >= best)
        return low, high


def _roots(quadratic: Floats, sign: int) -> list[float]:
    """Return those roots of a quadratic that are real, and are settings of this sign."""
    real = [float(root.real) for root in np.roots(quadratic) if root.imag == 0]
    return [root for root in real if 0 < sign * root < LARGEST_SIEMENS]


class Reradiation(NamedTuple):
    """A neighbour's answer to the station's wave, for an amp at the base of the station's tower.

    `field` is the neighbour's far field along the ground as a share of the station's own, and
    `added_ohms` is what it adds to the station's base impedance. `volts` and `amps` are the
    part's. The `bare` figures are of the same tower with no skirt. If the distance is not known
    the wave is a plane one of 1 V/m, and only ratios have a meaning.
    """

    field: ReradiationCurve
    added_ohms: ReradiationCurve
    volts: ReradiationCurve
    amps: ReradiationCurve
    bare_field: complex
    bare_added_ohms: complex

    def reduction_db(self, siemens: float | Floats) -> Floats:
        """Return how far the re-radiation is below the bare tower's: -20 log10 |field / bare|.

        It is negative where the skirt makes things worse.
        """
        shares = abs(self.field.at(siemens) / self.bare_field)
        return np.asarray(-20 * np.log10(np.maximum(shares, 1e-12)))

    def span_down(self, decibels: float) -> tuple[float, float] | None:
        """Return the settings between which it is this far down or more, or None if it never is."""
        return self.field.span_under(abs(self.bare_field) * 10 ** (-decibels / 20))


def wavelength_m(frequency_khz: float) -> float:
    """Return the wavelength in free space: c / f."""
    return LIGHT_M_PER_S / (frequency_khz * 1e3)


def upward_field(heights_m: Floats, distance_m: float, frequency_khz: float) -> Complexes:
    """Return the station's upward field in V/m at these heights, for an amp at its base.

    A quarter wave with a sinusoidal current gives, near or far, -j30 (exp(-jkr) / r) summed over
    r from its top and from its image's.
    """
    quarter_m = wavelength_m(frequency_khz) / 4
    tops_m = np.array([[quarter_m], [-quarter_m]])
    paths_m = np.hypot(distance_m, heights_m - tops_m)
    waves = np.exp(-0.5j * math.pi * paths_m / quarter_m) / paths_m
    return np.asarray(-0.5j * VOLTS_PER_AMP * waves.sum(axis=0))


def _bare_siemens(mesh: Mesh, inverse: Complexes, foot_ohms: complex) -> Complexes:
    """Return the tents' currents for a volt in each, with the skirt's tents taken away."""
    ends = [2 * each.segments for each in mesh.conductors]
    on_skirt = np.repeat([each.wires.skirt for each in mesh.conductors], ends)
    kept = np.flatnonzero(~mesh.tents[on_skirt].any(axis=0))
    ohms = np.linalg.inv(inverse)
    ohms[mesh.ports[MAST], mesh.ports[MAST]] += foot_ohms
    siemens = np.zeros_like(inverse)
    siemens[np.ix_(kept, kept)] = np.linalg.inv(ohms[np.ix_(kept, kept)])
    return siemens


def _check_distance(station: Station, mesh: Mesh, frequency_khz: float) -> None:
    """Raise InputError if the neighbour is too near the station.

    The station's field is taken to be the same on every side of the neighbour.
    """
    least_m = max(2 * float(mesh.samples.rho_m.max()), wavelength_m(frequency_khz) / 20)
    least_ft = math.ceil(least_m / METRES_PER_FOOT)
    if station.distance_ft < least_ft:
        raise InputError(
            "The neighbour must be at least ",
            Length(least_ft),
            " from the station's tower, not ",
            Length(station.distance_ft),
            ". Any nearer, the two are one antenna.",
        )


def reradiation(antenna: Antenna, station: Station, frequency_khz: float) -> Reradiation:
    """Return what a neighbour re-radiates. Its skirt is bonded at its top, and has no stub.

    The station's wave induces a voltage in each tent. The currents that these drive are found with
    the part shorted, and for a volt across it. Any setting's currents are a sum of those two.
    """
    mesh, inverse = stubless(antenna, frequency_khz)
    ports = list(mesh.ports)
    k = wavenumber(frequency_khz)
    moments_m = ground_wave_moments_m(mesh, k)[0]
    # An amp in a quarter wave has a moment of 1 / k.
    field_shares = k * moments_m.sum(axis=0)
    induced_volts = moments_m.sum(axis=0).astype(complex)
    if station.distance_ft:
        _check_distance(station, mesh, antenna.frequency_khz)
        distance_m = station.distance_ft * METRES_PER_FOOT
        induced_volts = upward_field(mesh.samples.z_m[0], distance_m, frequency_khz) @ moments_m

    # Put the fixed loads in place, and short the part.
    loads = loads_ohms(antenna.lumped, frequency_khz)[: len(ports), : len(ports)]
    dropped_ohms = volts_left(inverse[np.ix_(ports, ports)], loads) @ loads
    siemens = inverse - inverse[:, ports] @ dropped_ohms @ inverse[ports]
    shorted_amps = siemens @ induced_volts
    amps_per_volt = siemens[:, ports[FEED]]
    foot_amps = shorted_amps[ports[FEED]]
    foot_siemens = amps_per_volt[ports[FEED]]

    # Seen from the part, past the ring and the lead-in, the skirt is this source and admittance.
    (a, b), (c, d) = feed_chain(antenna.lumped, frequency_khz)
    source_amps = complex(foot_amps / (foot_siemens * b + d))
    source_siemens = complex((foot_siemens * a + c) / (foot_siemens * b + d))

    def summed(weights: Floats | Complexes) -> ReradiationCurve:
        """Return the curve of a weighted sum of the tents' currents.

        The volts at the skirt's foot, which are (a + bY) times the part's, take from each.
        """
        shorted = weights @ shorted_amps
        taken = weights @ amps_per_volt * source_amps
        constant = shorted * source_siemens - taken * a
        slope = shorted - taken * b
        return ReradiationCurve(complex(constant), complex(slope), source_siemens, station.part_q)

    bare_amps = _bare_siemens(mesh, inverse, loads[MAST, MAST]) @ induced_volts
    return Reradiation(
        field=summed(field_shares),
        added_ohms=summed(-induced_volts),
        volts=ReradiationCurve(source_amps, 0, source_siemens, station.part_q),
        amps=ReradiationCurve(0, source_amps, source_siemens, station.part_q),
        bare_field=complex(field_shares @ bare_amps),
        bare_added_ohms=complex(-induced_volts @ bare_amps),
    )
