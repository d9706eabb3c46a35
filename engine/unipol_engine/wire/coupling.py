"""The solver's matrix: the impedances between tents, by Galerkin's method over perfect ground.

By the mixed-potential equation, the impedance between two tents f and g is

    Z = (j k eta / 4 pi) integral of (f . g - f' g' / k^2) exp(-jkr) / r

along both. Here k is the wavenumber, eta the impedance of free space, and f' the slope of f. The
image in the ground and the metal's own impedance are added. See "Method" in
docs/reference/full-wave.md.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.wire.antenna import LIGHT_M_PER_S
from unipol_engine.wire.mesh import Mesh, Samples, tents_under
from unipol_engine.wire.metal import skin_factor
from unipol_engine.wire.static import between, from_stub

FREE_SPACE_OHMS = 376.730313


def _spans(mesh: Mesh) -> list[tuple[slice, slice]]:
    """Return the indexes of each conductor's segments, and those of their half tents."""
    return [(slice(rows.start // 2, rows.stop // 2), rows) for rows in mesh.end_rows]


class _Current(NamedTuple):
    """One part of the tents' currents, at just the run of Gauss `points` that has any of it."""

    points: slice
    amp_metres: Floats


def _trimmed(amp_metres: Floats) -> _Current:
    """Return a part of the currents, without the points at either end that have none."""
    used = np.flatnonzero(amp_metres[0].any(axis=-1))
    points = slice(used[0], used[-1] + 1) if used.size else slice(0)
    return _Current(points, amp_metres[:, points])


def _lone_wire_outward(samples: Samples) -> Floats:
    """Return the outward current in a lone wire's bonds. That of several wires' bonds cancels."""
    return samples.outward * samples.lone_wire[:, None]


def _weighed(here: _Current, kernel: Floats, there: _Current) -> Floats:
    """Return the integral of a kernel between two meshes' currents, for all their tents."""
    return here.amp_metres.mT @ kernel[:, here.points, there.points] @ there.amp_metres


def _distances_m(here: Samples, there: Samples) -> Floats:
    """Return the distances between two meshes' points. The axes are image, stub, here and there.

    Each is the root mean square round the axis, which is near enough for a smooth kernel. Two
    points of a lone wire are at one bearing, so theirs is the true distance.
    """
    across_m2 = here.rho_m[..., None] ** 2 + there.rho_m[:, None] ** 2
    if here.lone_wire.any():
        lone_m = here.rho_m * here.lone_wire
        other_lone_m = there.rho_m * there.lone_wire
        across_m2 = abs(across_m2 - 2 * lone_m[..., None] * other_lone_m[:, None])
    across_m2 += 1e-12
    # The rises become the distances in place, since these arrays are large.
    distances_m = here.z_m[..., None] + np.multiply.outer([-1, 1], there.z_m[:, None])
    distances_m *= distances_m
    distances_m += across_m2
    return np.asarray(np.sqrt(distances_m, out=distances_m))


def _smooth_kernel(wavenumber: float, distances_m: Floats) -> tuple[Floats, Floats]:
    """Return the real and the imaginary part of (exp(-jkr) - 1) / r.

    With t = tan(kr / 2), the imaginary part is -2t / (r (1 + t^2)), and the real part is t times
    that. One tangent is quicker than a sine and a cosine, and keeps its digits when kr is small.
    """
    t = np.tan(wavenumber / 2 * distances_m)
    imaginary = t * t  # worked in place, since these are a fit's largest arrays
    imaginary += 1
    imaginary *= distances_m
    np.divide(t, imaginary, out=imaginary)
    imaginary *= -2
    real = np.multiply(t, imaginary, out=t)
    return real, imaginary


class Coupling:
    """The impedances between a mesh's tents and its own, or between a stub's and the rest's.

    The kernel is split in two. 1/r is integrated once, for all frequencies. What remains,
    (exp(-jkr) - 1) / r, is smooth, and is sampled at each frequency.
    """

    def __init__(self, one: Mesh, other: Mesh) -> None:
        self._one = one
        self._other = other
        self._vector, self._scalar = self._static()
        shared_amps = one.tents if one is other else tents_under(other, one)
        self._metal_ohms: Floats = one.metal_drops_ohms.mT @ shared_amps  # at 1 MHz
        both = (one.samples, other.samples)
        self._upward = [_trimmed(samples.upward) for samples in both]
        self._outward = None
        if one.samples.lone_wire.any():
            self._outward = [_trimmed(_lone_wire_outward(samples)) for samples in both]
        self._distances_m = _distances_m(one.samples, other.samples)

    def _integrals_to(self, number: int) -> Iterable[tuple[int, tuple[Floats | None, Floats]]]:
        """Return the integrals to one of the second mesh's conductors, by the first mesh's.

        Within one mesh, each pair of conductors is given only once.
        """
        ones = self._one.conductors
        other = self._other.conductors[number]
        if self._one.ports:  # a stub's mesh has none
            return enumerate(between(one, other) for one in ones[: number + 1])
        first = number if self._one is self._other else 0
        return enumerate(from_stub(ones[first:], other), first)

    def _static(self) -> tuple[Floats, Floats]:
        """Return the integrals of 1/r between all tents: of their currents, and of their slopes."""
        one = self._one
        other = self._other
        stubs, rows = one.lengths_m.shape
        scalar = np.empty((stubs, rows, other.lengths_m.shape[-1]))
        vector = np.zeros((stubs, len(one.tents), len(other.tents)))
        spans = _spans(one)
        for j, (other_segments, other_halves) in enumerate(_spans(other)):
            for i, (currents, charges) in self._integrals_to(j):
                segments, halves = spans[i]
                scalar[:, segments, other_segments] = charges
                if currents is not None:
                    vector[:, halves, other_halves] = currents
                if one is other and i != j:  # the matrix is symmetric
                    scalar[:, other_segments, segments] = charges.mT
                    vector[:, other_halves, halves] = vector[:, halves, other_halves].mT
        of_currents = one.tents.T @ vector @ other.tents
        of_slopes = one.slopes.mT @ scalar @ other.slopes
        return of_currents, of_slopes

    def _sampled(self, kernel: Floats, wavenumber: float) -> Floats:
        """Return the integral of (f . g - f' g' / k^2) times a smooth kernel, for all tents."""
        here = self._one.samples
        there = self._other.samples
        direct, image = kernel
        # The image of an upward current is upward. That of a charge or a level current is opposite.
        opposed = direct - image
        total = _weighed(self._upward[0], direct + image, self._upward[1])
        # A tent's charge is the same at both of a segment's points, so their kernels are added.
        by_row = opposed[:, ::2] + opposed[:, 1::2]
        by_segment = by_row[..., ::2] + by_row[..., 1::2]
        total -= here.charge.mT @ by_segment @ there.charge / wavenumber**2
        if self._outward:
            total += _weighed(self._outward[0], opposed, self._outward[1])
        return np.asarray(total)

    def ohms(self, wavenumber: float) -> Complexes:
        """Return a matrix for each stub, with a row for each of the first mesh's tents."""
        real_kernel, imaginary_kernel = _smooth_kernel(wavenumber, self._distances_m)
        real = self._sampled(real_kernel, wavenumber)
        imaginary = self._sampled(imaginary_kernel, wavenumber)
        total = self._vector - self._scalar / wavenumber**2 + real + 1j * imaginary
        field_ohms = 1j * wavenumber * FREE_SPACE_OHMS / (4 * np.pi) * total
        frequency_khz = wavenumber * LIGHT_M_PER_S / (2e3 * np.pi)
        return np.asarray(field_ohms + skin_factor(frequency_khz) * self._metal_ohms)
