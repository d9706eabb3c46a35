"""A cage in the (rho, z) half plane, cut into segments, and the tent functions on them."""

import math
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from unipol_engine.arrays import Floats
from unipol_engine.wire.cage import STAND_IN_SPOKES, Cage

_SEGMENTS_PER_WAVELENGTH = 70
_FEWEST_SEGMENTS_UP = 14
_GROWTH = 0.8
# Charge piles up beside the source, and a high impedance feels it.
_FINER_AT_THE_FEED = 5
# A stub is kept this share of the height from a node, or rounding would swamp the sliver.
_SLIVER = 5e-5
TOO_SHORT_M = 1e-3
# A pole, a spoke or a guy that is shorter than this many of its radii is left out.
_STUMP_RADII = 4


class Copies(NamedTuple):
    """So many equal wires round the axis, or with a `number` of 0 a continuous sheet.

    The bearings of the skirt's wires and of the legs are known: `turn_rad` is that of the first.
    It is None for a hat or the guys, whose effect on the others is averaged over all bearings.
    `ohms_per_m` is the resistance of them all in parallel, at 1 MHz.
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

    @property
    def copies(self) -> int:
        return self.wires.number

    @property
    def radius_m(self) -> float:
        return self.wires.radius_m

    @property
    def skirt(self) -> bool:
        """True of the folds and their bonds."""
        return self.wires.skirt

    @property
    def upright(self) -> bool:
        """True of all that is not level: a sloping fold or a guy too."""
        return self.lie != "radial"

    @property
    def nodes_m(self) -> Floats:
        """An upright conductor's heights; or a radial one's distances from the axis."""
        return self.z_m if self.upright else self.rho_m

    @property
    def at_m(self) -> Floats:
        """A radial conductor's height; or the distance of an upright one's foot from the axis."""
        return self.rho_m[:, :1] if self.upright else self.z_m[:, :1]

    @property
    def segments(self) -> int:
        return self.z_m.shape[-1] - 1

    @cached_property
    def along_m(self) -> Floats:
        """Each node's distance from the first."""
        return np.asarray(np.hypot(self.rho_m - self.rho_m[:, :1], self.z_m - self.z_m[:, :1]))

    @cached_property
    def lengths_m(self) -> Floats:
        return self.along_m[:, 1:] - self.along_m[:, :-1]

    @cached_property
    def direction(self) -> tuple[float, float]:
        """The outward and upward parts of a metre along it."""
        rho_m, z_m, length_m = self.rho_m[0], self.z_m[0], self.along_m[0, -1]
        return float((rho_m[-1] - rho_m[0]) / length_m), float((z_m[-1] - z_m[0]) / length_m)

    @cached_property
    def on_axis(self) -> bool:
        """True of a pole."""
        return self.lie == "plumb" and not self.rho_m[0, 0]

    @property
    def is_lone_wire(self) -> bool:
        """True of a gamma match's wire and its bonds, which have no twin across the axis."""
        return self.skirt and self.copies == 1

    @cached_property
    def by_parts(self) -> Floats:
        """Integrates half tents, given a function's first and second antiderivatives at nodes."""
        count = self.segments
        start, end = np.eye(count, count + 1), np.eye(count, count + 1, 1)
        slope = (end - start) / self.lengths_m[..., None]
        weights = np.empty((len(slope), 2 * count, 2 * count + 2))
        weights[:, ::2, : count + 1], weights[:, 1::2, : count + 1] = -start, end
        weights[:, ::2, count + 1 :], weights[:, 1::2, count + 1 :] = slope, -slope
        return weights


class Samples(NamedTuple):
    """Two Gauss points a segment. The last three are per tent, and include the points' weights."""

    rho_m: Floats
    z_m: Floats
    lone_wire: Floats
    upward: Floats
    outward: Floats
    charge: Floats


@dataclass(frozen=True, eq=False)
class Mesh:
    """`tents` has a column a tent: its current at the start and at the end of each segment.

    `ports` are the tents at the mast's foot, the folds' feet and the upper skirt's capacitor.
    """

    conductors: tuple[Conductor, ...]
    tents: Floats
    ports: tuple[int, ...] = ()

    @cached_property
    def lengths_m(self) -> Floats:
        return np.concatenate([each.lengths_m for each in self.conductors], axis=-1)

    @cached_property
    def slopes(self) -> Floats:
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
        counts = [2 * each.segments for each in self.conductors]
        fractions = np.tile(0.5 + np.array([-0.5, 0.5]) / math.sqrt(3), sum(counts) // 2)

        def sampled(nodes_m: list[Floats]) -> Floats:
            starts_m = np.concatenate([each[:, :-1] for each in nodes_m], axis=-1).repeat(2, -1)
            ends_m = np.concatenate([each[:, 1:] for each in nodes_m], axis=-1).repeat(2, -1)
            return np.asarray(starts_m + fractions * (ends_m - starts_m))

        outward, upward = np.repeat([each.direction for each in self.conductors], counts, axis=0).T
        lone = np.repeat([each.is_lone_wire for each in self.conductors], counts)
        first, last = self.tents[::2].repeat(2, axis=0), self.tents[1::2].repeat(2, axis=0)
        weights_m = self.lengths_m.repeat(2, axis=-1)[..., None] / 2
        current = (first + fractions[:, None] * (last - first)) * weights_m
        return Samples(
            sampled([each.rho_m for each in self.conductors]),
            sampled([each.z_m for each in self.conductors]),
            lone.astype(float),
            current * upward[:, None],
            current * outward[:, None],
            (last - first)[None] / 2,
        )


class _MeshBuilder:
    """Conductors meet where their nodes are given the same name."""

    def __init__(self) -> None:
        self.conductors: list[Conductor] = []
        self.rows = 0
        # Node -> its segment ends: (row in `tents`, 1 if positive current arrives there).
        self.ends: defaultdict[Hashable, list[tuple[int, int]]] = defaultdict(list)

    def add(self, conductor: Conductor, names: dict[int, Hashable]) -> None:
        """`names` are by node number; -1 is the last node."""
        nodes: list[Hashable] = [(self.rows, n) for n in range(conductor.segments + 1)]
        for number, name in names.items():
            nodes[number] = name
        for start, end in pairwise(nodes):
            self.ends[start].append((self.rows, -1))
            self.ends[end].append((self.rows + 1, 1))
            self.rows += 2
        self.conductors.append(conductor)

    def mesh(self) -> Mesh:
        """n - 1 tents where n segments meet, and half a tent where one meets the ground."""
        columns: list[dict[int, int]] = []
        tent_at: dict[Hashable, int] = {}
        for node, ((row, sign), *others) in self.ends.items():
            tent_at[node] = len(columns)
            if node in ("mast foot", "fold foot"):
                columns.append({row: 1})
            columns += [{row: sign, other: -other_sign} for other, other_sign in others]
        tents = np.zeros((self.rows, len(columns)))
        for column, entries in enumerate(columns):
            for row, amps in entries.items():
                tents[row, column] = amps
        ports = (tent_at[n] for n in ("mast foot", "fold foot", "capacitor") if n in tent_at)
        return Mesh(tuple(self.conductors), tents, tuple(ports))


def _graded(
    length_m: float, ends_m: tuple[float, float], longest_m: float, fineness: int
) -> Floats:
    """Nodes from 0 to the length: close at both ends, where the junctions are."""
    places_m = length_m * (0.5 - np.cos(np.linspace(0, np.pi, 129)) / 2)
    middles_m = (places_m[1:] + places_m[:-1]) / 2
    sizes_m = np.minimum(ends_m[0] + _GROWTH * middles_m, ends_m[1] + _GROWTH * middles_m[::-1])
    sizes_m = sizes_m.clip(max=longest_m)
    counted = np.append(0, np.cumsum(np.diff(places_m) / sizes_m))
    steps = np.linspace(0, counted[-1], fineness * math.ceil(counted[-1]) + 1)
    return np.interp(steps, counted, places_m)


def _rising(rho_m: Floats, z_m: Floats, copies: Copies) -> Conductor:
    rho_m, z_m = np.atleast_2d(rho_m, z_m)
    return Conductor("plumb" if rho_m[0, 0] == rho_m[0, -1] else "sloping", rho_m, z_m, copies)


def _radial(rho_m: Floats, height_m: float | Floats, copies: Copies) -> Conductor:
    rho_m = np.atleast_2d(rho_m)
    return Conductor("radial", rho_m, np.reshape(height_m, (-1, 1)) + 0 * rho_m, copies)


def _mast_copies(cage: Cage) -> Copies:
    copies = Copies(*cage.legs) if cage.legs else Copies()
    return copies._replace(ohms_per_m=cage.metal.mast_ohms_per_m)


def _skirt_copies(cage: Cage) -> Copies:
    ohms_per_m = cage.metal.fold_ohms_per_m / cage.fold_count
    return Copies(cage.fold_count, cage.fold_radius_m, 0.0, skirt=True, ohms_per_m=ohms_per_m)


def _tubes(cage: Cage, number: int) -> Copies:
    return Copies(number, cage.tubing_radius_m, ohms_per_m=cage.metal.tubing_ohms_per_m / number)


def _mast(cage: Cage, z_m: Floats) -> Conductor:
    return _rising(cage.mast_at_m(z_m), z_m, _mast_copies(cage))


def _fold(cage: Cage, z_m: Floats) -> Conductor:
    return _rising(cage.fold_at_m(z_m), z_m, _skirt_copies(cage))


def _bond(cage: Cage, height_m: float | Floats, fineness: int) -> Conductor:
    z_m = np.reshape(height_m, (-1, 1))
    steel_m = cage.steel_at_m(z_m)
    shares = np.arange(2 * fineness + 1) / (2 * fineness)
    return _radial(steel_m + shares * (cage.fold_at_m(z_m) - steel_m), z_m, _skirt_copies(cage))


class _Cutter:
    """Chooses a cage's nodes."""

    def __init__(self, cage: Cage, wavelength_m: float, fineness: int) -> None:
        self._cage, self.fineness = cage, fineness
        self._longest_m = min(
            wavelength_m / _SEGMENTS_PER_WAVELENGTH, cage.height_m / _FEWEST_SEGMENTS_UP
        )

    def _shortest_m(self, height_m: float) -> float:
        gap_m = self._cage.gap_at_m(min(height_m, self._cage.height_m))
        shortest_m = max(gap_m / 2, self._longest_m / 50)
        return shortest_m if height_m else shortest_m / _FINER_AT_THE_FEED

    def along(self, length_m: float, height_m: float) -> Floats:
        """Distances from the root of a spoke or a guy that is joined at this height."""
        shortest_m = self._shortest_m(height_m)
        return _graded(length_m, (shortest_m, shortest_m), self._longest_m, self.fineness)

    def heights(self, lowest_m: float, levels_m: list[float]) -> tuple[Floats, dict[float, int]]:
        """Heights from the lowest up through every level, and the number of each level's node."""
        heights_m, node_at = np.array([lowest_m]), {}
        for level_m in sorted(levels_m):
            start_m = float(heights_m[-1])
            if level_m > start_m + TOO_SHORT_M:
                ends_m = self._shortest_m(start_m), self._shortest_m(level_m)
                run_m = _graded(level_m - start_m, ends_m, self._longest_m, self.fineness)
                heights_m = np.append(heights_m, start_m + run_m[1:])
            node_at[level_m] = len(heights_m) - 1
        return heights_m, node_at


def _add_hat(
    built: _MeshBuilder,
    cutter: _Cutter,
    root: Hashable,
    place_m: complex,
    reach_m: float,
    tubes: Copies,
) -> None:
    """Spokes from the node named `root`, which is at `place_m`, as rho + jz."""
    if reach_m > _STUMP_RADII * tubes.radius_m:
        rho_m = place_m.real + cutter.along(reach_m, place_m.imag)
        built.add(_radial(rho_m, place_m.imag, tubes), {0: root})


def _add_top(built: _MeshBuilder, cutter: _Cutter, cage: Cage, top: Hashable, top_m: float) -> None:
    """What is joined to the mast's `top` node: its lid, the pole and its beams, a hat and guys."""
    rim_m, tubing_m = cage.mast_at_m(top_m), cage.tubing_radius_m
    has_pole = cage.pole_m > _STUMP_RADII * tubing_m
    on_pole = [hat for hat in cage.other_hats if hat.height_m > cage.height_m]
    if has_pole or not cage.legs:
        lid_m = rim_m * np.sqrt(np.linspace(0, 1, 2 * cutter.fineness + 1))
        built.add(_radial(lid_m, top_m, _mast_copies(cage)), {0: "axis", -1: top})
    root_at: dict[float, Hashable] = {hat.height_m: top for hat in on_pole}
    if has_pole:
        z_m, node_at = cutter.heights(top_m, [*root_at, top_m + cage.pole_m])
        names: dict[int, Hashable] = {node: ("pole", node) for node in node_at.values()}
        names[0] = "axis"
        pole = _tubes(cage, 1)._replace(radius_m=min(tubing_m, rim_m))
        built.add(_rising(0 * z_m, z_m, pole), names)
        root_at = {level_m: names[node] for level_m, node in node_at.items()}
    for hat in on_pole:
        spokes = _tubes(cage, STAND_IN_SPOKES)
        _add_hat(built, cutter, root_at[hat.height_m], 1j * hat.height_m, hat.reach_m, spokes)
    spokes = _tubes(cage, cage.hat_spokes)
    _add_hat(built, cutter, top, complex(rim_m, top_m), cage.hat_m, spokes)
    guys = cage.guys
    if guys and guys.length_m > _STUMP_RADII * guys.radius_m:
        to_top = 1 - cutter.along(guys.length_m, top_m) / guys.length_m
        rho_m, z_m = rim_m + guys.reach_m * to_top, top_m - guys.drop_m * to_top
        ohms_per_m = cage.metal.guy_ohms_per_m / guys.number
        strands = Copies(guys.number, guys.radius_m, ohms_per_m=ohms_per_m)
        built.add(_rising(rho_m, z_m, strands), {-1: top})


def cage_mesh(cage: Cage, wavelength_m: float, fineness: int) -> Mesh:
    """The mesh of all but the stub. Its first two conductors are the mast and the folds.

    They are cut at the same heights, as close wires must be.
    """
    cutter = _Cutter(cage, wavelength_m, fineness)
    on_mast = [hat for hat in cage.other_hats if hat.height_m <= cage.height_m]
    levels_m = [cage.highest_stub_m, cage.upper_skirt_m or cage.height_m, cage.height_m]
    heights_m, node_at = cutter.heights(0.0, levels_m + [hat.height_m for hat in on_mast])
    skirt, top = node_at[cage.highest_stub_m], node_at[cage.height_m]
    built = _MeshBuilder()
    mast_nodes: dict[int, Hashable] = {node: node for node in node_at.values()}
    built.add(_mast(cage, heights_m), mast_nodes | {0: "mast foot"})
    built.add(_fold(cage, heights_m[: skirt + 1]), {0: "fold foot", -1: "fold top"})
    if cage.skirt_m is not None:  # otherwise the tap is their only bond
        built.add(_bond(cage, heights_m[skirt], fineness), {0: skirt, -1: "fold top"})
    if cage.upper_skirt_m:
        lowest = node_at[cage.upper_skirt_m]
        built.add(_fold(cage, heights_m[lowest:]), {0: "capacitor", -1: "upper top"})
        built.add(_bond(cage, heights_m[lowest], fineness), {0: lowest, -1: "capacitor"})
        built.add(_bond(cage, heights_m[top], fineness), {0: top, -1: "upper top"})
    for hat in on_mast:
        place_m = complex(cage.mast_at_m(hat.height_m), hat.height_m)
        spokes = _tubes(cage, STAND_IN_SPOKES)
        _add_hat(built, cutter, node_at[hat.height_m], place_m, hat.reach_m, spokes)
    _add_top(built, cutter, cage, top, float(heights_m[top]))
    return built.mesh()


def stub_mesh(cage: Cage, rest: Mesh, heights_m: Floats, fineness: int) -> Mesh:
    """What a stub adds to `rest`: its bond, and the halves of the segments that it lands on.

    Together they can carry any current that a mesh with a node at the stub could, so moving the
    stub leaves every integral within `rest` as it was.
    """
    nodes_m = rest.conductors[1].z_m[0]
    above = np.searchsorted(nodes_m, heights_m).clip(1, len(nodes_m) - 1)
    low_m, high_m = nodes_m[above - 1], nodes_m[above]
    sliver_m = np.minimum(_SLIVER * cage.height_m, (high_m - low_m) / 4)
    heights_m = heights_m.clip(low_m + sliver_m, high_m - sliver_m)
    halves_m = np.stack([low_m, heights_m, high_m], axis=-1)
    built = _MeshBuilder()
    built.add(_mast(cage, halves_m), {1: "mast"})
    built.add(_fold(cage, halves_m), {1: "fold"})
    built.add(_bond(cage, heights_m, fineness), {0: "mast", -1: "fold"})
    return built.mesh()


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
    for first_end, first_segment in ((0, 0), (4, rest.conductors[0].segments)):  # mast, then folds
        low = rest.tents[2 * (first_segment + segments)]
        high = rest.tents[2 * (first_segment + segments) + 1]
        at_stub = low + shares[:, None] * (high - low)
        amps[:, first_end : first_end + 4] = np.stack([low, at_stub, at_stub, high], axis=1)
    return amps
