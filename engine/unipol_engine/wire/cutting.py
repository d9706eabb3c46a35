"""Cutting a cage, or a stub on it, into the segments and tents of a mesh.

Segments are shortest at the junctions, and grow away from them. A `fineness` of 2 halves them all.
"""

import math
from collections import defaultdict
from collections.abc import Hashable
from itertools import pairwise

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.wire.cage import STAND_IN_SPOKES, Cage
from unipol_engine.wire.mesh import TOO_SHORT_M, Conductor, Copies, Mesh

_SEGMENTS_PER_WAVELENGTH = 70
_FEWEST_SEGMENTS_UP = 14
# A segment is longer than the shortest by this share of its distance from the nearest junction.
_GROWTH = 0.8
# Charge piles up beside the source, and a high impedance feels it.
_FINER_AT_THE_FEED = 5
# A stub is kept this share of the height from a node, or rounding would swamp the sliver.
_SLIVER = 5e-5
# A pole, a spoke or a guy that is shorter than this many of its radii is left out.
_STUMP_RADII = 4
# The shares of a run's length at which its segments' sizes are sampled, closest at its ends.
_CROWDED_SHARES = 0.5 - np.cos(np.linspace(0, np.pi, 129)) / 2


class _MeshBuilder:
    """Collects conductors, and makes their mesh. They are joined where nodes have the same name."""

    def __init__(self) -> None:
        self.conductors: list[Conductor] = []
        self.rows = 0
        # The segments' ends at each node. Each is its row in `tents`, and a sign: 1 if positive
        # current arrives there, and -1 if it leaves.
        self.ends: defaultdict[Hashable, list[tuple[int, int]]] = defaultdict(list)

    def add(self, conductor: Conductor, names: dict[int, Hashable]) -> None:
        """Add a conductor, with `names` for some nodes, by their number. The last is -1."""
        nodes: list[Hashable] = [(self.rows, n) for n in range(conductor.segments + 1)]
        for number, name in names.items():
            nodes[number] = name
        for start, end in pairwise(nodes):
            self.ends[start].append((self.rows, -1))
            self.ends[end].append((self.rows + 1, 1))
            self.rows += 2
        self.conductors.append(conductor)

    def mesh(self) -> Mesh:
        """Return the mesh: n - 1 tents where n segments meet, and half a tent at the ground."""
        columns: list[dict[int, int]] = []
        tent_at: dict[Hashable, int] = {}
        for node, ends in self.ends.items():
            first_row, first_sign = ends[0]
            tent_at[node] = len(columns)
            if node in ("mast foot", "fold foot"):
                columns.append({first_row: 1})
            for row, sign in ends[1:]:  # in by the first segment, and out by this one
                columns.append({first_row: first_sign, row: -sign})

        tents = np.zeros((self.rows, len(columns)))
        for column, entries in enumerate(columns):
            for row, amps in entries.items():
                tents[row, column] = amps
        ports = (tent_at[n] for n in ("mast foot", "fold foot", "capacitor") if n in tent_at)
        return Mesh(tuple(self.conductors), tents, tuple(ports))


def _graded(
    length_m: float, ends_m: tuple[float, float], longest_m: float, fineness: int
) -> Floats:
    """Return the distances of nodes from 0 to the length, close together at both ends.

    `ends_m` are the lengths wanted for the first segment and the last. The nodes are at equal steps
    in the integral of 1 / (the length wanted there).
    """
    places_m = length_m * _CROWDED_SHARES
    middles_m = (places_m[1:] + places_m[:-1]) / 2
    sizes_m = np.minimum(ends_m[0] + _GROWTH * middles_m, ends_m[1] + _GROWTH * middles_m[::-1])
    sizes_m = sizes_m.clip(max=longest_m)
    counted = np.append(0, np.cumsum(np.diff(places_m) / sizes_m))
    steps = np.linspace(0, counted[-1], fineness * math.ceil(counted[-1]) + 1)
    return np.interp(steps, counted, places_m)


def _rising(rho_m: Floats, z_m: Floats, copies: Copies) -> Conductor:
    """Return a plumb or sloping conductor through these nodes."""
    rho_m, z_m = np.atleast_2d(rho_m, z_m)
    if rho_m[0, 0] == rho_m[0, -1]:
        return Conductor("plumb", rho_m, z_m, copies)
    return Conductor("sloping", rho_m, z_m, copies)


def _radial(rho_m: Floats, height_m: float | Floats, copies: Copies) -> Conductor:
    """Return a level conductor through these distances from the axis."""
    rho_m = np.atleast_2d(rho_m)
    z_m = np.reshape(height_m, (-1, 1)) + np.zeros_like(rho_m)
    return Conductor("radial", rho_m, z_m, copies)


def _mast_copies(cage: Cage) -> Copies:
    """Return the mast's legs, or the sheet of its tube."""
    copies = Copies(*cage.legs) if cage.legs else Copies()
    return copies._replace(ohms_per_m=cage.metal.mast_ohms_per_m)


def _skirt_copies(cage: Cage) -> Copies:
    """Return the wires of the skirt, and of its bonds."""
    ohms_per_m = cage.metal.fold_ohms_per_m / cage.fold_count
    return Copies(cage.fold_count, cage.fold_radius_m, 0.0, skirt=True, ohms_per_m=ohms_per_m)


def _tubes(cage: Cage, number: int) -> Copies:
    """Return so many lengths of tubing: the spokes of a hat, or one pole."""
    return Copies(number, cage.tubing_radius_m, ohms_per_m=cage.metal.tubing_ohms_per_m / number)


def _mast(cage: Cage, z_m: Floats) -> Conductor:
    """Return the mast, with nodes at these heights."""
    return _rising(cage.mast_at_m(z_m), z_m, _mast_copies(cage))


def _fold(cage: Cage, z_m: Floats) -> Conductor:
    """Return the folds, with nodes at these heights."""
    return _rising(cage.fold_at_m(z_m), z_m, _skirt_copies(cage))


def _bond(cage: Cage, height_m: float | Floats, fineness: int) -> Conductor:
    """Return the straps from the mast out to the folds, with a row for each height."""
    z_m = np.reshape(height_m, (-1, 1))
    steel_m = cage.steel_at_m(z_m)
    shares = np.arange(2 * fineness + 1) / (2 * fineness)
    return _radial(steel_m + shares * (cage.fold_at_m(z_m) - steel_m), z_m, _skirt_copies(cage))


class _Cutter:
    """Chooses a cage's nodes."""

    def __init__(self, cage: Cage, wavelength_m: float, fineness: int) -> None:
        self._cage = cage
        self.fineness = fineness
        self._longest_m = min(
            wavelength_m / _SEGMENTS_PER_WAVELENGTH, cage.height_m / _FEWEST_SEGMENTS_UP
        )

    def _shortest_m(self, height_m: float) -> float:
        """Return the length of the segments beside a junction at this height."""
        gap_m = self._cage.gap_at_m(min(height_m, self._cage.height_m))
        shortest_m = max(gap_m / 2, self._longest_m / 50)
        return shortest_m if height_m else shortest_m / _FINER_AT_THE_FEED

    def along(self, length_m: float, height_m: float) -> Floats:
        """Return the nodes' distances from the root of a spoke or a guy, joined at this height."""
        shortest_m = self._shortest_m(height_m)
        return _graded(length_m, (shortest_m, shortest_m), self._longest_m, self.fineness)

    def heights(self, lowest_m: float, levels_m: list[float]) -> tuple[Floats, dict[float, int]]:
        """Return nodes' heights from the lowest up through every level, and each level's node."""
        heights_m = np.array([lowest_m])
        node_at = {}
        for level_m in sorted(levels_m):
            start_m = float(heights_m[-1])
            if level_m > start_m + TOO_SHORT_M:
                ends_m = (self._shortest_m(start_m), self._shortest_m(level_m))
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
    """Add spokes to the node named `root`, which is at `place_m`, given as rho + jz."""
    if reach_m > _STUMP_RADII * tubes.radius_m:
        rho_m = place_m.real + cutter.along(reach_m, place_m.imag)
        built.add(_radial(rho_m, place_m.imag, tubes), {0: root})


def _add_pole(
    built: _MeshBuilder, cutter: _Cutter, cage: Cage, top_m: float, levels_m: list[float]
) -> dict[float, Hashable]:
    """Add the pole above the node named "axis", and return the name of its node at each level."""
    z_m, node_at = cutter.heights(top_m, [*levels_m, top_m + cage.pole_m])
    names: dict[int, Hashable] = {node: ("pole", node) for node in node_at.values()}
    names[0] = "axis"
    radius_m = min(cage.tubing_radius_m, cage.mast_at_m(top_m))
    pole = _tubes(cage, 1)._replace(radius_m=radius_m)
    built.add(_rising(np.zeros_like(z_m), z_m, pole), names)
    return {level_m: names[node] for level_m, node in node_at.items()}


def _add_guys(
    built: _MeshBuilder, cutter: _Cutter, cage: Cage, top: Hashable, top_m: float
) -> None:
    """Add the guys, if there are any. They run upwards, to the node named `top`."""
    guys = cage.guys
    if not guys or guys.length_m <= _STUMP_RADII * guys.radius_m:
        return
    to_top = 1 - cutter.along(guys.length_m, top_m) / guys.length_m
    rho_m = cage.mast_at_m(top_m) + guys.reach_m * to_top
    z_m = top_m - guys.drop_m * to_top
    ohms_per_m = cage.metal.guy_ohms_per_m / guys.number
    strands = Copies(guys.number, guys.radius_m, ohms_per_m=ohms_per_m)
    built.add(_rising(rho_m, z_m, strands), {-1: top})


def _add_top(built: _MeshBuilder, cutter: _Cutter, cage: Cage, top: Hashable, top_m: float) -> None:
    """Add what is joined to the mast's `top` node: a lid, the pole, its beams, a hat and guys."""
    rim_m = cage.mast_at_m(top_m)
    has_pole = cage.pole_m > _STUMP_RADII * cage.tubing_radius_m
    if has_pole or not cage.legs:
        lid_m = rim_m * np.sqrt(np.linspace(0, 1, 2 * cutter.fineness + 1))
        built.add(_radial(lid_m, top_m, _mast_copies(cage)), {0: "axis", -1: top})

    on_pole = [hat for hat in cage.other_hats if hat.height_m > cage.height_m]
    root_at: dict[float, Hashable] = {hat.height_m: top for hat in on_pole}
    if has_pole:
        root_at = _add_pole(built, cutter, cage, top_m, list(root_at))
    for hat in on_pole:
        spokes = _tubes(cage, STAND_IN_SPOKES)
        _add_hat(built, cutter, root_at[hat.height_m], 1j * hat.height_m, hat.reach_m, spokes)

    spokes = _tubes(cage, cage.hat_spokes)
    _add_hat(built, cutter, top, complex(rim_m, top_m), cage.hat_m, spokes)
    _add_guys(built, cutter, cage, top, top_m)


def cage_mesh(cage: Cage, wavelength_m: float, fineness: int) -> Mesh:
    """Return the mesh of all but the stub. Its first two conductors are the mast and the folds.

    They are cut at the same heights, as close wires must be.
    """
    cutter = _Cutter(cage, wavelength_m, fineness)
    on_mast = [hat for hat in cage.other_hats if hat.height_m <= cage.height_m]
    levels_m = [cage.highest_stub_m, cage.upper_skirt_m or cage.height_m, cage.height_m]
    heights_m, node_at = cutter.heights(0.0, levels_m + [hat.height_m for hat in on_mast])
    skirt = node_at[cage.highest_stub_m]
    top = node_at[cage.height_m]

    built = _MeshBuilder()
    # A node of the mast that anything joins is named by its own number.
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
    """Return what each stub adds to `rest`: its bond, and the halves of the segments it lands on.

    Together they can carry any current that a mesh with a node at the stub could, so moving the
    stub leaves every integral within `rest` as it was.
    """
    nodes_m = rest.conductors[1].z_m[0]
    above = np.searchsorted(nodes_m, heights_m).clip(1, len(nodes_m) - 1)
    low_m = nodes_m[above - 1]
    high_m = nodes_m[above]
    sliver_m = np.minimum(_SLIVER * cage.height_m, (high_m - low_m) / 4)
    heights_m = heights_m.clip(low_m + sliver_m, high_m - sliver_m)
    halves_m = np.stack([low_m, heights_m, high_m], axis=-1)
    built = _MeshBuilder()
    built.add(_mast(cage, halves_m), {1: "mast"})
    built.add(_fold(cage, halves_m), {1: "fold"})
    built.add(_bond(cage, heights_m, fineness), {0: "mast", -1: "fold"})
    return built.mesh()
