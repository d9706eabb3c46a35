"""A wire that ends at its tap, as a small change to a tower that has been solved once.

The tower is solved with its wires running on to the top, and the tap is laid over them as a stub
is. Then the wire above the tap is taken away, by holding its current at zero. Each such condition
is one more row of the stub's border, and its unknown is the voltage that it takes: a Lagrange
multiplier. What is left is Galerkin's solution on just the conductors that are really there.
"""

from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.wire.mesh import Conductor, Mesh, landing, tents_under

# Among the ends of a stub's segments: the mast's four, the folds' four, and then the bond's.
_ON_MAST = slice(0, 4)
_BELOW_TAP = slice(4, 6)
_ABOVE_TAP = 6
_IN_BOND = slice(8, None)


class Cuts(NamedTuple):
    """The conditions that leave no current above each tap. The first axis is the tap's.

    `tents` are those of the rest that some tap cuts off, and `is_cut` says which each tap does.
    The current just above a tap is `of_rest` times the rest's amps plus `of_stub` times its own.
    """

    tents: list[int]
    is_cut: Floats
    of_rest: Floats
    of_stub: Floats


def cuts_above(rest: Mesh, taps: Mesh) -> Cuts:
    """Return what must be held at zero for the folds to end at each of these taps."""
    mast, folds = rest.conductors[:2]
    first_end = 2 * mast.segments
    last_end = first_end + 2 * folds.segments
    on_skirt = rest.tents[first_end:last_end] != 0
    # A tent is cut off if the first place where it has current is above the tap.
    lowest_ends = on_skirt.argmax(axis=0)
    segments, _ = landing(rest, taps)
    is_cut = on_skirt.any(axis=0) & (lowest_ends > 2 * segments[:, None])
    tents = np.flatnonzero(is_cut.any(axis=0))
    of_rest = tents_under(rest, taps)[:, _ABOVE_TAP]
    return Cuts(tents.tolist(), is_cut[:, tents].astype(float), of_rest, taps.tents[_ABOVE_TAP])


def tapped_amps(
    inverse: Complexes, ports: list[int], border: Complexes, corner: Complexes, cuts: Cuts
) -> tuple[Complexes, Complexes]:
    """Return the rest's amps and each tap's own, for a volt at each port: (tap, tent, port).

    `inverse` is that of the rest's matrix. `border` holds the ohms between each tap's tents and
    the rest's, and `corner` those among its own.
    """
    taps, own_count, _ = border.shape
    # One more row holds the current just above the tap at zero.
    border = np.concatenate([border, cuts.of_rest[:, None]], axis=1)
    count = own_count + 1
    reaction = (border.reshape(taps * count, -1) @ inverse).reshape(border.shape)
    from_cut = inverse[cuts.tents]
    is_cut = cuts.is_cut[:, :, None]

    # The Schur complement. A tent that this tap does not cut off has a row that holds no voltage.
    size = count + len(cuts.tents)
    schur = np.empty((taps, size, size), dtype=complex)
    schur[:, :count, :count] = -reaction @ border.mT
    schur[:, :own_count, :own_count] += corner
    schur[:, own_count, :own_count] += cuts.of_stub
    schur[:, :own_count, own_count] += cuts.of_stub
    schur[:, count:, :count] = -reaction[:, :, cuts.tents].mT * is_cut
    schur[:, :count, count:] = schur[:, count:, :count].mT
    schur[:, count:, count:] = np.where(
        is_cut * is_cut.mT, -from_cut[:, cuts.tents], np.eye(len(cuts.tents))
    )

    driving = np.concatenate([reaction[:, :, ports], from_cut[:, ports] * is_cut], axis=1)
    found = np.asarray(np.linalg.solve(schur, -driving), dtype=complex)
    rest_amps = inverse[:, ports] - reaction.mT @ found[:, :count] - from_cut.T @ found[:, count:]
    return rest_amps, found[:, :own_count]


def _spliced(below: Conductor, nodes: int, half: Conductor, onwards: slice) -> Conductor:
    """Return a conductor's first so many nodes, then the tap's, then those that go `onwards`."""
    rho_m = np.hstack([below.rho_m[:, :nodes], half.rho_m[:, 1:2], below.rho_m[:, onwards]])
    z_m = np.hstack([below.z_m[:, :nodes], half.z_m[:, 1:2], below.z_m[:, onwards]])
    return Conductor(below.lie, rho_m, z_m, below.wires)


def as_built(
    rest: Mesh, tap: Mesh, rest_amps: Complexes, tap_amps: Complexes
) -> tuple[Mesh, Complexes]:
    """Return one mesh of just the real conductors, and its amps: (segment's end, port).

    Each end of a segment has half a tent to itself.
    """
    mast, folds, *top_load = rest.conductors
    segment = int(landing(rest, tap)[0][0])
    conductors = (
        _spliced(mast, segment + 1, tap.conductors[0], slice(segment + 1, None)),
        _spliced(folds, segment + 1, tap.conductors[1], slice(0)),
        tap.conductors[2],
        *top_load,
    )
    at_ends = rest.tents @ rest_amps
    at_tap = tap.tents @ tap_amps + tents_under(rest, tap)[0] @ rest_amps
    fold_foot = 2 * mast.segments
    pieces = [
        at_ends[: 2 * segment],
        at_tap[_ON_MAST],
        at_ends[2 * segment + 2 : fold_foot + 2 * segment],
        at_tap[_BELOW_TAP],
        at_tap[_IN_BOND],
        at_ends[fold_foot + 2 * folds.segments :],
    ]
    amps = np.concatenate(pieces)
    # The mast has gained a segment, and so two ends.
    return Mesh(conductors, np.eye(len(amps)), ports=(0, fold_foot + 2)), amps
