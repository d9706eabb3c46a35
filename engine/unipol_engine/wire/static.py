"""Integrals of 1/r between two conductors over perfect ground. They hold at every frequency.

There are two for each pair. The vector potential's is between the falling and rising halves of
tents, and the scalar potential's is between whole segments. Both are in metres, and their first
axis is the stub's. All are averaged round the axis, so a tube has its exact kernel, and its
segments may be shorter than its radius.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.wire.mesh import Conductor

# A height times these, added to another, is the rise from the point itself and from its image.
_DIRECT_AND_IMAGE = np.array([-1.0, 1.0])
# Lines are parallel if the square of the sine between them is less than this.
_PARALLEL = 1e-14
# This many pairs of conductors are enough for a few towers with several beams.
_MOST_REMEMBERED = 256


@cache
def gauss(count: int) -> tuple[Floats, Floats]:
    """Return the points and weights of Gauss's rule on (0, 1).

    They are found by Golub and Welsch's method, since numpy.polynomial is slow to import.
    """
    order = np.arange(1, count)
    points, vectors = np.linalg.eigh(np.diag(order / np.sqrt(4 * order**2 - 1), -1))
    return (points + 1) / 2, vectors[0] ** 2


@cache
def _crowded(count: int) -> tuple[Floats, Floats]:
    """Return Gauss points and weights on (0, 1), crowded towards both ends."""
    points, weights = gauss(count)
    return points**2 * (3 - 2 * points), weights * 6 * points * (1 - points)


@cache
def _all_round() -> tuple[Floats, Floats]:
    """Return angles and weights round a ring, crowded at 0, where a tube's kernel is singular."""
    points, weights = gauss(10)
    return np.pi * points**3, 3 * points**2 * weights


@cache
def _to_each_wire(number: int, turn_rad: float) -> tuple[Floats, Floats]:
    """Return the angles and weights to so many wires. Mirror images are counted together."""
    bearings = [turn_rad + 2 * math.pi * n / number for n in range(number)]
    angles = [abs(math.remainder(bearing, 2 * math.pi)) for bearing in bearings]
    _, firsts, counts = np.unique(np.round(angles, 9), return_index=True, return_counts=True)
    return np.array(angles)[firsts], counts / number


def _bearings(one: Conductor, other: Conductor) -> tuple[Floats, Floats]:
    """Return the angles round the axis from one conductor to the other's copies, and weights."""
    ours = one.wires
    theirs = other.wires
    if one.on_axis or other.on_axis:  # every bearing is alike
        return _to_each_wire(1, 0.0)
    if ours.turn_rad is not None and theirs.turn_rad is not None:
        number = math.lcm(ours.number, theirs.number)
        return _to_each_wire(number, ours.turn_rad - theirs.turn_rad)
    if one is other and ours.number:
        return _to_each_wire(ours.number, 0.0)
    return _all_round()


def _softening(one: Conductor, other: Conductor) -> float:
    """Return the square of the thicker wire's radius, which is added to each squared distance.

    A wire's own integral is then taken on its surface.
    """
    return max(one.wires.radius_m, other.wires.radius_m) ** 2


class _Pairing(NamedTuple):
    """Lines that are seen from one conductor at the same bearings. Each row is one line.

    The lines' nodes are at `rho_m`, `z_m` and `along_m`. `outward` and `upward` are the parts of
    a metre along each, and `softening` is from `_softening`: those three have one column.
    """

    rho_m: Floats
    z_m: Floats
    along_m: Floats
    outward: Floats
    upward: Floats
    softening: Floats
    angles: Floats
    weights: Floats


def _pairing(ones: Sequence[Conductor], other: Conductor) -> _Pairing:
    """Return several conductors as one array of lines, as they are seen from another.

    They must have the same number of segments, and the same bearings from the other.
    """
    angles, weights = _bearings(ones[0], other)
    stubs = len(ones[0].z_m)
    constants = np.array([(*one.direction, _softening(one, other)) for one in ones])
    outward, upward, softening = constants.repeat(stubs, axis=0).T[..., None]
    rho_m = np.concatenate([one.rho_m for one in ones])
    z_m = np.concatenate([one.z_m for one in ones])
    along_m = np.concatenate([one.along_m for one in ones])
    return _Pairing(rho_m, z_m, along_m, outward, upward, softening, angles, weights)


def _over_segments(at_nodes: Floats) -> Floats:
    """Return the double integral over each pair of segments, from its antiderivative at nodes."""
    over_rows = at_nodes[..., 1:, :] - at_nodes[..., :-1, :]
    return over_rows[..., 1:] - over_rows[..., :-1]


def _plumb_to_plumb(one: Conductor, other: Conductor) -> tuple[Floats, Floats]:
    """Return the vector and the scalar integrals between two plumb conductors, in closed form.

    With u the rise and d the level distance between two points, r = sqrt(u^2 + d^2). Then g2, g3
    and g4 are the second, third and fourth antiderivatives of 1/r in u; g2 is u asinh(u / d) - r.
    """
    angles, weights = _bearings(one, other)
    rho = one.rho_m[0, 0]
    other_rho = other.rho_m[0, 0]
    softening = _softening(one, other)
    d2 = (rho - other_rho) ** 2 + 4 * rho * other_rho * np.sin(angles / 2) ** 2 + softening
    # Axes: direct or image, stub, node, the other's node.
    u = one.z_m[:, :, None] + _DIRECT_AND_IMAGE[:, None, None, None] * other.z_m[:, None, :]
    u2 = u * u
    r = np.sqrt(d2[:, None] + u2.ravel())  # a row for each bearing

    # Both asinh(u / d) and r are averaged over the bearings twice: plain, and times d^2.
    averages = np.array([weights, weights * d2])
    root, d2_root = (averages @ r).reshape(2, *u.shape)
    r += abs(u.ravel())
    asinhs = averages @ np.log(r, out=r) - (averages @ np.log(d2) / 2)[:, None]
    asinh, d2_asinh = asinhs.reshape(2, *u.shape) * np.sign(u)

    u_asinh = u * asinh
    u_root = u * root
    quarter = d2_asinh / 4
    g2 = u_asinh - root
    g3 = u * u_asinh / 2 - quarter - 0.75 * u_root
    g4 = u * (u * u_asinh / 6 - quarter - 11 / 36 * u_root) + d2_root / 9
    upper = np.concatenate([g2[1] - g2[0], g3[1] + g3[0]], axis=-1)
    lower = np.concatenate([g3[1] - g3[0], g4[1] + g4[0]], axis=-1)
    both = np.concatenate([upper, lower], axis=-2)
    vector = one.by_parts @ both @ other.by_parts.mT
    scalar = -_over_segments(g2[0] + g2[1])
    return vector, scalar


def _plumb_to_radial(one: Conductor, other: Conductor) -> Floats:
    """Return the scalar integral between a plumb conductor and a radial one, in closed form.

    At right angles only the charges couple. With x along the radial one, z along the plumb one, and
    h the distance between their lines, the antiderivative of 1/r is

        x asinh(z / hypot(x, h)) + z asinh(x / hypot(z, h)) - h atan(x z / h r).
    """
    angles, weights = _bearings(one, other)
    rho = one.rho_m[0, 0]
    h2 = (rho * np.sin(angles)) ** 2 + _softening(one, other)
    x = other.rho_m[:, None, :, None] - rho * np.cos(angles)
    z = (one.z_m + np.multiply.outer(_DIRECT_AND_IMAGE, other.z_m[:, :1]))[..., None, None]
    x2h2 = x * x + h2
    z2 = z * z
    h = np.sqrt(h2)
    integral = (
        x * np.arcsinh(z / np.sqrt(x2h2))
        + z * np.arcsinh(x / np.sqrt(z2 + h2))
        - h * np.arctan2(x * z, h * np.sqrt(x2h2 + z2))
    ) @ weights
    return _over_segments(integral[0] - integral[1])


class _Sight(NamedTuple):
    """Points as a line sees them. Axes: direct or image, stub, bearing, point.

    `along` is from the line's first node. `aside` and `off` are square to the line: out of its
    plane through the axis, and within that plane.
    """

    along: Floats
    aside: Floats
    off: Floats


def _sight(line: Conductor, rho_m: Floats, z_m: Floats, angles: Floats) -> _Sight:
    """Return these points, at each bearing from a line, in that line's own coordinates."""
    outward, upward = line.direction
    across = rho_m[:, None] * np.cos(angles)[:, None] - line.rho_m[:, :1, None]
    # A point's image is to the line as the point is to the line's image.
    rise = (np.multiply.outer(-_DIRECT_AND_IMAGE, z_m) - line.z_m[:, :1])[:, :, None]
    aside = rho_m[:, None] * np.sin(angles)[:, None]
    along = across * outward + rise * upward
    off = across * upward - rise * outward
    return _Sight(along, aside, off)


def _cosines(one: _Pairing, other: Conductor) -> Floats:
    """Return the cosine between each line and the other: (direct or image, line, bearing)."""
    other_outward, other_upward = other.direction
    level = one.outward * other_outward * np.cos(one.angles)
    return np.asarray(level - np.multiply.outer(_DIRECT_AND_IMAGE, one.upward * other_upward))


def _distance_and_asinh(x: Floats, h2: Floats) -> tuple[Floats, Floats]:
    """Return r = sqrt(x^2 + h^2) and asinh(x / h), for points x along a line and h off it.

    They are worked in place, since these are the largest arrays of a tapered tower's solution.
    """
    r = x * x
    r += h2
    np.sqrt(r, out=r)
    asinh = abs(x)
    asinh += r
    asinh /= np.sqrt(h2)
    np.log(asinh, out=asinh)
    return r, np.copysign(asinh, x, out=asinh)


def _by_gauss(one: _Pairing, other: Conductor, points: int) -> tuple[Floats, Floats]:
    """Return the vector and the scalar integrals between any two lines.

    Along the other they are in closed form: 1/r gives asinh(x / h), and x/r gives r, where h is a
    point's distance from that line. Along the first they are by Gauss's rule, with so many `points`
    in each segment.
    """
    fractions, outer = _crowded(points)
    lengths_m = (one.along_m[:, 1:] - one.along_m[:, :-1])[..., None]
    stubs, segments, _ = lengths_m.shape
    along_m = (one.along_m[:, :-1, None] + lengths_m * fractions).reshape(stubs, -1)
    rho_m = one.rho_m[:, :1] + one.outward * along_m
    z_m = one.z_m[:, :1] + one.upward * along_m
    seen = _sight(other, rho_m, z_m, one.angles)

    # Axes: the other's node, stub, direct or image with bearing, and Gauss point.
    along = seen.along.swapaxes(0, 1).reshape(stubs, -1, segments * points)
    h2 = (seen.aside**2 + seen.off**2 + one.softening[..., None]).swapaxes(0, 1)
    nodes_m = other.along_m.T[..., None, None]
    r, asinh = _distance_and_asinh(nodes_m - along, h2.reshape(along.shape))

    # The image's charge is opposite, and its current is the mirror image reversed.
    of_charges = np.concatenate([one.weights, -one.weights])[None]
    of_currents = of_charges * _cosines(one, other).swapaxes(0, 1).reshape(stubs, 1, -1)

    def over_segments(weights: Floats, at_nodes: Floats) -> Floats:
        """Return a sum over the bearings and the image, as its change along each segment."""
        total = weights @ at_nodes
        return np.asarray(total[1:] - total[:-1])

    charges = over_segments(of_charges, asinh).reshape(-1, stubs, segments, points) @ outer
    scalar = charges.transpose(1, 2, 0) * lengths_m
    whole = over_segments(of_currents, asinh)
    # A rising half tent is x, less its value at the segment's start, over the segment's length.
    r += along * asinh
    rising = over_segments(of_currents, r) - nodes_m[:-1] * whole
    rising /= other.lengths_m.T[..., None, None]
    halves = np.concatenate([whole - rising, rising], axis=2).transpose(1, 3, 0, 2)
    own_halves = np.array([1 - fractions, fractions]) * outer * lengths_m[..., None]
    vector = own_halves @ halves.reshape(stubs, segments, points, -1)
    return vector.reshape(stubs, 2 * segments, -1), scalar


def _skew_charges(one: _Pairing, other: Conductor) -> Floats:
    """Return the scalar integral between any two lines, in closed form.

    With s and t measured along each from where they pass nearest, d apart and at an angle whose
    cosine is c, the antiderivative is
        s asinh((t - c s) / h_s) + t asinh((s - c t) / h_t) - d / sin atan(...),
    where h is a point's distance from the other line. Gauss's rule will not do here: the halves of
    a segment must add up to the whole exactly, or a stub's loop of current seems to hold charge.
    """
    other_outward, other_upward = other.direction
    seen = _sight(other, one.rho_m, one.z_m, one.angles)
    # Axes: the other's node, direct or image, stub, bearing, node.
    softening = one.softening[..., None]
    c = _cosines(one, other)[..., None]

    # These steps are how `aside` and `off` change over a metre of the first line.
    aside_step = (one.outward * np.sin(one.angles))[..., None]
    across_step = one.outward * np.cos(one.angles) * other_upward
    mirrored_step = np.multiply.outer(_DIRECT_AND_IMAGE, one.upward * other_outward)
    off_step = (across_step + mirrored_step)[..., None]
    sin2 = aside_step**2 + off_step**2
    parallel = sin2 < _PARALLEL
    sin2[parallel] = 1

    # Find where the lines pass nearest, and measure each node from there.
    first_aside = seen.aside[..., :1]
    first_off = seen.off[..., :1]
    s = one.along_m[:, None] + (first_aside * aside_step + first_off * off_step) / sin2
    d2 = (first_aside * off_step - first_off * aside_step) ** 2 / sin2 + softening
    h2 = seen.aside**2 + seen.off**2 + softening
    x = other.along_m.T[:, None, :, None, None] - seen.along
    t = x[..., :1] + c * s[..., :1]

    r, asinh = _distance_and_asinh(x, h2)
    s_sin2 = s * sin2
    back = s_sin2 - c * x
    other_h = np.where(parallel, 1.0, np.sqrt(t * t * sin2 + d2))
    back_asinh = np.copysign(np.log((abs(back) + r) / other_h), back)
    angle = np.arctan2(d2 * c + s_sin2 * t, np.sqrt(d2 * sin2) * r)
    integral = s * asinh + t * back_asinh - np.sqrt(d2 / sin2) * angle
    if parallel.any():  # such lines have no nearest point, and a simpler antiderivative
        integral = np.where(parallel, c * (r - x * asinh), integral)
    at_nodes = one.weights @ (integral[:, 0] - integral[:, 1])
    return _over_segments(at_nodes.transpose(1, 2, 0))


def between(one: Conductor, other: Conductor) -> tuple[Floats | None, Floats]:
    """Return the vector and the scalar integrals. The first is None for lines at right angles.

    They are remembered, since towers that differ in a beam or a hat share most of their conductors.
    """
    return _remembered_between(one, other, is_itself=one is other)


@lru_cache(maxsize=_MOST_REMEMBERED)
def _remembered_between(
    one: Conductor, other: Conductor, *, is_itself: bool
) -> tuple[Floats | None, Floats]:
    """Return `between`. `is_itself` tells a conductor's own integrals from those to its twin."""
    lies = (one.lie, other.lie)
    if lies == ("plumb", "plumb"):
        return _plumb_to_plumb(one, other)
    if lies == ("radial", "radial"):
        return _by_gauss(_pairing([one], other), other, 6)
    if lies == ("plumb", "radial"):
        return None, _plumb_to_radial(one, other)
    if lies == ("radial", "plumb"):
        return None, _plumb_to_radial(other, one).mT
    return _between_any([one], other)[0]


def _between_any(ones: Sequence[Conductor], other: Conductor) -> list[tuple[Floats, Floats]]:
    """Return the integrals for lines of any slope, which share their bearings from the other."""
    pairing = _pairing(ones, other)
    if len(other.z_m) > 1:  # it too has a row a stub, which each of the lines needs
        repeats = (len(ones), 1)
        other = replace(other, rho_m=np.tile(other.rho_m, repeats), z_m=np.tile(other.z_m, repeats))
    vector = _by_gauss(pairing, other, 4)[0]
    scalar = _skew_charges(pairing, other)
    stubs = len(ones[0].z_m)
    rows = [slice(first, first + stubs) for first in range(0, len(vector), stubs)]
    return [(vector[each], scalar[each]) for each in rows]


@lru_cache(maxsize=_MOST_REMEMBERED)
def from_stub(ones: tuple[Conductor, ...], other: Conductor) -> list[tuple[Floats | None, Floats]]:
    """Return `between` for the last few of a stub's conductors: the mast's, the folds', the bond.

    On a tapered tower they all need the rule for lines of any slope. Setting that up takes longer
    than one stub's arithmetic, so those that can are worked out together.
    """
    first = ones[0]
    all_slope = all(one.lie == "sloping" for one in ones[:-1])
    # Another bond may lie just beside this one, so it needs the very rule that a bond's own has.
    if other.is_bond or not all_slope or ones[-1].segments != first.segments:
        return [between(one, other) for one in ones]
    if first.is_fold or other.wires.turn_rad is None:
        return list(_between_any(ones, other))
    return [between(first, other), *_between_any(ones[1:], other)]  # the mast's bearings differ
