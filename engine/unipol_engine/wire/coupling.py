"""Galerkin's matrix between two meshes, for the mixed-potential equation."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.wire.antenna import LIGHT_M_PER_S
from unipol_engine.wire.mesh import Mesh, tents_under
from unipol_engine.wire.metal import skin_factor
from unipol_engine.wire.static import between, from_stub

FREE_SPACE_OHMS = 376.730313


def _spans(mesh: Mesh) -> list[tuple[slice, slice]]:
    """Each conductor's segments, and their half tents."""
    ends = np.cumsum([0, *(each.segments for each in mesh.conductors)]).tolist()
    return [(slice(a, b), slice(2 * a, 2 * b)) for a, b in pairwise(ends)]


class Coupling:
    """The impedances between a mesh's tents and its own, or a stub's and the rest's.

    The kernel is split. 1/r is integrated once; (exp(-jkr) - 1)/r is smooth, and sampled.
    `metal_ohms` is the part that is the metal's resistance, at 1 MHz.
    """

    def __init__(self, one: Mesh, other: Mesh) -> None:
        self._one, self._other = one, other
        self._vector, self._scalar = self._static()
        shared_amps = one.tents if one is other else tents_under(other, one)
        self.metal_ohms: Floats = one.metal_drops_ohms.mT @ shared_amps
        here, there = one.samples, other.samples
        # The mean square distance round the axis, which is near enough for a smooth kernel.
        across_m2 = here.rho_m[..., None] ** 2 + there.rho_m[:, None] ** 2
        self._lone = bool(here.lone_wire.any())
        if self._lone:
            lone_m, other_lone_m = here.rho_m * here.lone_wire, there.rho_m * there.lone_wire
            across_m2 = abs(across_m2 - 2 * lone_m[..., None] * other_lone_m[:, None])
        rise_m = here.z_m[..., None] + np.multiply.outer([-1, 1], there.z_m[:, None])
        self._distances_m = np.sqrt(across_m2 + rise_m**2 + 1e-12)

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
        one, other = self._one, self._other
        stubs, rows = one.lengths_m.shape
        scalar = np.empty((stubs, rows, other.lengths_m.shape[-1]))
        vector = np.zeros((stubs, len(one.tents), len(other.tents)))
        spans, other_spans = _spans(one), _spans(other)
        for j, (other_segments, other_halves) in enumerate(other_spans):
            for i, (currents, charges) in self._integrals_to(j):
                segments, halves = spans[i]
                scalar[:, segments, other_segments] = charges
                if currents is not None:
                    vector[:, halves, other_halves] = currents
                if one is other and i != j:
                    scalar[:, other_segments, segments] = charges.mT
                    vector[:, other_halves, halves] = vector[:, halves, other_halves].mT
        return one.tents.T @ vector @ other.tents, one.slopes.mT @ scalar @ other.slopes

    def ohms(self, wavenumber: float) -> Complexes:
        """One matrix a stub, with a row for each of the first mesh's tents."""
        here, there, r = self._one.samples, self._other.samples, self._distances_m
        # exp(-jkr) - 1 from one tangent, which also keeps its digits when kr is small.
        t = np.tan(wavenumber / 2 * r)
        imaginary = t * t  # worked in place, since these are a fit's largest arrays
        imaginary += 1
        imaginary *= r
        np.divide(t, imaginary, out=imaginary)
        imaginary *= -2
        real = np.multiply(t, imaginary, out=t)
        parts = []
        for direct, image in (real, imaginary):
            part = here.upward.mT @ (direct + image) @ there.upward
            part -= here.charge.mT @ (direct - image) @ there.charge / wavenumber**2
            if self._lone:  # the bonds of several wires cancel one another
                outward = here.outward * here.lone_wire[:, None]
                part += outward.mT @ (direct - image) @ (there.outward * there.lone_wire[:, None])
            parts.append(part)
        total = self._vector - self._scalar / wavenumber**2 + parts[0] + 1j * parts[1]
        field_ohms = 1j * wavenumber * FREE_SPACE_OHMS / (4 * np.pi) * total
        frequency_khz = wavenumber * LIGHT_M_PER_S / (2e3 * np.pi)
        return np.asarray(field_ohms + skin_factor(frequency_khz) * self.metal_ohms)
