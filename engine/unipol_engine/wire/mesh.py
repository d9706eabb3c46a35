"""A mesh: conductors that are cut into segments, and the tent functions that carry their current.

The antenna is symmetric about its axis, so each conductor is one line in the (rho, z) half plane,
and stands for all its copies round the axis. A tent is a current that rises from 0 to 1 along one
segment, and falls to 0 again along a neighbour. The solver's unknowns are the tents' amps.
cutting.py makes a cage's meshes.

A stub has a small mesh of its own, which is laid over that of the rest. Many stubs are solved at
once, so the first axis of most arrays is the stub's. For the rest it has one row.
"""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from unipol_engine.arrays import Floats
from unipol_engine.caching import cached_property

# Two heights that differ by less than this share one node.
TOO_SHORT_M = 1e-3
# How far along a segment its two Gauss points are.
_GAUSS_FRACTIONS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))


class Copies(NamedTuple):
    """The real wires that one conductor stands for: a `number` of equal ones, round the axis.

    A `number` of 0 is a continuous sheet, such as a tube. The bearings of the skirt's wires and of
    the legs are known, and `turn_rad` is that of the first. It is None for a hat or the guys, whose
    effect on the others is averaged over all bearings. `skirt` is true of the folds and their
    bonds. `ohms_per_m` is the resistance of them all in parallel, at 1 MHz.
    """

    number: int = 0
    radius_m: float = 0.0
    turn_rad: float | None = None
    skirt: bool = False
    ohms_per_m: float = 0.0


@dataclass(frozen=True, eq=False)
class Conductor:
    """A straight line through nodes at `rho_m` from the axis and `z_m` above the ground.

    Both arrays have one row a stub. A radial conductor runs outwards, and the others upwards.
    """

    lie: Literal["plumb", "radial", "sloping"]
    rho_m: Floats
    z_m: Floats
    wires: Copies

    @cached_property
    def _identity(self) -> Hashable:
        """All that describes it. Equal conductors have equal integrals, whatever their meshes."""
        return self.lie, self.wires, self.segments, self.rho_m.tobytes(), self.z_m.tobytes()

    def __hash__(self) -> int:
        return hash(self._identity)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Conductor) and self._identity == other._identity

    @property
    def copies(self) -> int:
        """The number of real wires that it stands for, or 0 for a sheet."""
        return self.wires.number

    @property
    def upright(self) -> bool:
        """Whether it rises at all. A sloping fold or a guy is upright too."""
        return self.lie != "radial"

    @property
    def is_fold(self) -> bool:
        """Whether it is the wires of a skirt."""
        return self.wires.skirt and self.upright

    @property
    def is_bond(self) -> bool:
        """Whether it is the straps that join a skirt's wires to the mast."""
        return self.wires.skirt and not self.upright

    @property
    def nodes_m(self) -> Floats:
        """An upright conductor's heights, or a radial one's distances from the axis."""
        return self.z_m if self.upright else self.rho_m

    @property
    def segments(self) -> int:
        """The number of segments, which is one less than that of the nodes."""
        return self.z_m.shape[-1] - 1

    @cached_property
    def along_m(self) -> Floats:
        """The distance of each node from the first."""
        return np.asarray(np.hypot(self.rho_m - self.rho_m[:, :1], self.z_m - self.z_m[:, :1]))

    @cached_property
    def lengths_m(self) -> Floats:
        """The length of each segment."""
        return self.along_m[:, 1:] - self.along_m[:, :-1]

    @cached_property
    def direction(self) -> tuple[float, float]:
        """The outward and upward parts of a metre along it."""
        rho_m = self.rho_m[0]
        z_m = self.z_m[0]
        length_m = self.along_m[0, -1]
        outward = float((rho_m[-1] - rho_m[0]) / length_m)
        upward = float((z_m[-1] - z_m[0]) / length_m)
        return outward, upward

    @cached_property
    def on_axis(self) -> bool:
        """Whether it runs up the axis, as a pole does."""
        return self.lie == "plumb" and not self.rho_m[0, 0]

    @property
    def is_lone_wire(self) -> bool:
        """Whether it is a gamma match's one wire or its bond, with no twin across the axis."""
        return self.wires.skirt and self.wires.number == 1

    @cached_property
    def by_parts(self) -> Floats:
        """The matrix that integrates a function against each half tent, by parts.

        It has a row for each half tent: a segment's falling one, and then its rising one. Its
        columns take the function's first antiderivative at the nodes, and then its second.
        """
        count = self.segments
        start = np.eye(count, count + 1)
        end = np.eye(count, count + 1, 1)
        slope = (end - start) / self.lengths_m[..., None]
        weights = np.empty((len(slope), 2 * count, 2 * count + 2))
        weights[:, ::2, : count + 1] = -start
        weights[:, 1::2, : count + 1] = end
        weights[:, ::2, count + 1 :] = slope
        weights[:, 1::2, count + 1 :] = -slope
        return weights


class Samples(NamedTuple):
    """A mesh at two Gauss points in each segment, for integrating whatever is smooth.

    `rho_m` and `z_m` place the points, and `lone_wire` is 1 at those on a lone wire. The last three
    have the axes stub, point and tent, and include the points' weights. `upward` and `outward` are
    the parts of each tent's current, and `charge` is its slope. That is the same at both of a
    segment's points, so it has only one row for each segment.
    """

    rho_m: Floats
    z_m: Floats
    lone_wire: Floats
    upward: Floats
    outward: Floats
    charge: Floats


@dataclass(frozen=True, eq=False)
class Mesh:
    """Conductors, and the tents on them.

    `tents` has a column for each tent. Its rows are the tent's current at the start and at the end
    of each segment, through all the conductors in turn. `ports` are the tents at the mast's foot,
    the folds' feet and the upper skirt's capacitor.
    """

    conductors: tuple[Conductor, ...]
    tents: Floats
    ports: tuple[int, ...] = ()

    @cached_property
    def lengths_m(self) -> Floats:
        """The length of each segment, through all the conductors in turn."""
        return np.concatenate([each.lengths_m for each in self.conductors], axis=-1)

    @cached_property
    def end_rows(self) -> list[slice]:
        """The rows of `tents` that belong to each conductor. Its `samples` have the same."""
        firsts = accumulate((2 * each.segments for each in self.conductors), initial=0)
        return [slice(first, after_last) for first, after_last in pairwise(firsts)]

    @cached_property
    def slopes(self) -> Floats:
        """The slope of each tent's current in each segment, in amps a metre."""
        return np.asarray((self.tents[1::2] - self.tents[::2]) / self.lengths_m[..., None])

    @cached_property
    def metal_drops_ohms(self) -> Floats:
        """The metal's volts along each half of a segment, for an amp in each tent, at 1 MHz.

        The axes are stub, segment's end and tent. Over a segment of resistance R, Galerkin's rule
        weighs the current at the same end by R/3, and that at the other by R/6.
        """
        counts = [each.segments for each in self.conductors]
        ohms_per_m = np.repeat([each.wires.ohms_per_m for each in self.conductors], counts)
        ohms = (self.lengths_m * ohms_per_m).repeat(2, axis=-1)
        both_ends = (self.tents[::2] + self.tents[1::2]).repeat(2, axis=0)
        return np.asarray(ohms[..., None] * (self.tents + both_ends) / 6)

    @cached_property
    def samples(self) -> Samples:
        """The mesh at its Gauss points."""
        counts = [2 * each.segments for each in self.conductors]
        fractions = np.array(_GAUSS_FRACTIONS * (sum(counts) // 2))

        def sampled(nodes_m: list[Floats]) -> Floats:
            """Return a coordinate at the Gauss points, from its values at the nodes."""
            starts_m = np.concatenate([each[:, :-1] for each in nodes_m], axis=-1).repeat(2, -1)
            ends_m = np.concatenate([each[:, 1:] for each in nodes_m], axis=-1).repeat(2, -1)
            return np.asarray(starts_m + fractions * (ends_m - starts_m))

        outward, upward = np.repeat([each.direction for each in self.conductors], counts, axis=0).T
        lone = np.repeat([each.is_lone_wire for each in self.conductors], counts)
        first = self.tents[::2].repeat(2, axis=0)
        last = self.tents[1::2].repeat(2, axis=0)
        weights_m = self.lengths_m.repeat(2, axis=-1)[..., None] / 2
        current = (first + fractions[:, None] * (last - first)) * weights_m
        return Samples(
            rho_m=sampled([each.rho_m for each in self.conductors]),
            z_m=sampled([each.z_m for each in self.conductors]),
            lone_wire=lone.astype(float),
            upward=current * upward[:, None],
            outward=current * outward[:, None],
            charge=(self.tents[1::2] - self.tents[::2])[None] / 2,
        )


def landing(rest: Mesh, stubs: Mesh) -> tuple[NDArray[np.intp], Floats]:
    """Return the segment of the mast that each stub lands on, and how far up it, from 0 to 1."""
    halves_m = stubs.conductors[0].z_m
    segments = np.searchsorted(rest.conductors[0].z_m[0], halves_m[:, 1]) - 1
    shares = (halves_m[:, 1] - halves_m[:, 0]) / (halves_m[:, 2] - halves_m[:, 0])
    return segments, shares


def tents_under(rest: Mesh, stubs: Mesh) -> Floats:
    """Return the current of each of `rest`'s tents at the ends of the stubs' segments.

    The axes are stub, segment's end and tent. None of them has any current in a stub's bond.
    """
    segments, shares = landing(rest, stubs)
    amps = np.zeros((len(segments), len(stubs.tents), rest.tents.shape[-1]))
    # A stub has four ends on the mast and then four on the folds, which follow the mast in `rest`.
    for first_end, first_segment in ((0, 0), (4, rest.conductors[0].segments)):
        low = rest.tents[2 * (first_segment + segments)]
        high = rest.tents[2 * (first_segment + segments) + 1]
        at_stub = low + shares[:, None] * (high - low)
        amps[:, first_end : first_end + 4] = np.array([low, at_stub, at_stub, high]).swapaxes(0, 1)
    return amps
