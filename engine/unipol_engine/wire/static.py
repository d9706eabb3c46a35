"""Integrals of 1/r between two conductors and over perfect ground: the part that frequency leaves.

Each gives the vector potential's integral between the falling and rising halves of tents, and the
scalar potential's between whole segments. The first axis is the stub's. All are averaged round the
axis, so a tube has its exact kernel, and its segments may be shorter than its radius.
"""

from functools import cache

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.wire.mesh import Conductor

_DIRECT_AND_IMAGE = np.array([-1.0, 1.0])


@cache
def gauss(count: int) -> tuple[Floats, Floats]:
    """Points and weights on (0, 1), by Golub and Welsch: numpy.polynomial is slow to import."""
    order = np.arange(1, count)
    points, vectors = np.linalg.eigh(np.diag(order / np.sqrt(4 * order**2 - 1), -1))
    return (points + 1) / 2, vectors[0] ** 2


@cache
def _bearings(copies: int) -> tuple[Floats, Floats]:
    """Angles and weights: to each of so many wires, or with none all round the ring."""
    if copies:
        steps = np.arange(copies // 2 + 1)
        return 2 * np.pi * steps / copies, np.where(2 * steps % copies, 2, 1) / copies
    points, weights = gauss(10)  # crowded towards 0, where a tube's own kernel is singular
    return np.pi * points**3, 3 * points**2 * weights


def _apart(one: Conductor, other: Conductor) -> tuple[Floats, Floats, float]:
    """The bearings between two conductors, and the squared radius that softens their distance."""
    in_line = (one.skirt and other.skirt) or one is other
    return *_bearings(one.copies if in_line else 0), max(one.radius_m, other.radius_m) ** 2


def _over_segments(at_nodes: Floats) -> Floats:
    return (
        at_nodes[..., 1:, 1:]
        - at_nodes[..., :-1, 1:]
        - at_nodes[..., 1:, :-1]
        + at_nodes[..., :-1, :-1]
    )


def _uprights(one: Conductor, other: Conductor) -> tuple[Floats, Floats]:
    """In closed form, from the second to fourth antiderivatives of 1/r along the axis."""
    angles, weights, softening = _apart(one, other)
    rho, other_rho = one.at_m[0, 0], other.at_m[0, 0]
    d2 = (rho - other_rho) ** 2 + 4 * rho * other_rho * np.sin(angles / 2) ** 2 + softening
    u = one.nodes_m[:, :, None] + np.multiply.outer(_DIRECT_AND_IMAGE, other.nodes_m[:, None, :])
    u2, averages = u * u, np.array([weights, weights * d2]).T
    r = np.sqrt(u2[..., None] + d2)
    logs, roots = np.log(abs(u)[..., None] + r) @ averages, r @ averages
    logs = (logs - np.log(d2) / 2 @ averages) * np.sign(u)[..., None]
    asinh, d2_asinh, root, d2_root = logs[..., 0], logs[..., 1], roots[..., 0], roots[..., 1]
    g2 = u * asinh - root
    g3 = u2 / 2 * asinh - d2_asinh / 4 - 0.75 * u * root
    g4 = u * (u2 / 6 * asinh - d2_asinh / 4) - 11 / 36 * u2 * root + d2_root / 9
    upper = np.concatenate([g2[1] - g2[0], g3[1] + g3[0]], axis=-1)
    lower = np.concatenate([g3[1] - g3[0], g4[1] + g4[0]], axis=-1)
    both = np.concatenate([upper, lower], axis=-2)
    vector = one.by_parts @ both @ other.by_parts.mT
    return vector, -_over_segments(g2[0] + g2[1])


def _upright_to_radial(one: Conductor, other: Conductor) -> Floats:
    """In closed form. At right angles, only the charges couple."""
    angles, weights, softening = _apart(one, other)
    rho = one.at_m[0, 0]
    h2 = (rho * np.sin(angles)) ** 2 + softening
    x = other.nodes_m[0, :, None] - rho * np.cos(angles)
    z = (one.nodes_m + np.multiply.outer(_DIRECT_AND_IMAGE, other.at_m))[..., None, None]
    x2h2, h = x * x + h2, np.sqrt(h2)
    integral = (
        x * np.arcsinh(z / np.sqrt(x2h2))
        + z * np.arcsinh(x / np.sqrt(z * z + h2))
        - h * np.arctan2(x * z, h * np.sqrt(x2h2 + z * z))
    ) @ weights
    return _over_segments(integral[0] - integral[1])


def _radials(one: Conductor, other: Conductor) -> tuple[Floats, Floats]:
    """The inner integral in closed form; the outer by Gauss, crowded towards the segment's ends."""
    angles, weights, softening = _apart(one, other)
    points, outer = gauss(6)
    fractions, outer = points**2 * (3 - 2 * points), outer * 6 * points * (1 - points)
    nodes_m, other_nodes_m, lengths_m = one.nodes_m[0], other.nodes_m[0], one.lengths_m[0]
    rho = (nodes_m[:-1, None] + lengths_m[:, None] * fractions)[..., None, None]
    rise = one.at_m + np.multiply.outer(_DIRECT_AND_IMAGE, other.at_m)
    # Axes: direct or image, stub, segment, Gauss point, the other's node, bearing.
    h2 = (rho * np.sin(angles)) ** 2 + rise[..., None, None, None] ** 2 + softening
    x = other_nodes_m[:, None] - rho * np.cos(angles)
    at_nodes = np.array([np.arcsinh(x / np.sqrt(h2)), np.sqrt(x * x + h2)])
    at_nodes = at_nodes[:, 0] - at_nodes[:, 1]
    plain, first = at_nodes[..., 1:, :] - at_nodes[..., :-1, :]
    rising = (first - x[..., :-1, :] * plain) / other.lengths_m[0, :, None]
    halves = np.stack([plain - rising, rising], axis=-2) @ (weights * np.cos(angles))
    own_halves = np.array([1 - fractions, fractions]) * outer * lengths_m[:, None, None]
    vector = own_halves @ halves.reshape(*halves.shape[:-2], -1)
    scalar = outer @ (plain @ weights) * lengths_m[:, None]
    return vector.reshape(len(vector), 2 * one.segments, -1), scalar


def between(one: Conductor, other: Conductor) -> tuple[Floats | None, Floats]:
    if one.upright == other.upright:
        return (_uprights if one.upright else _radials)(one, other)
    return None, _upright_to_radial(one, other) if one.upright else _upright_to_radial(
        other, one
    ).mT
