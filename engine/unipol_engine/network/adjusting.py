"""Bring the carrier to a match by adjusting parts, each within its range.

A `scale` multiplies a part's reactance. An array of scales has a row for each part, and a column
for each setting to try.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.network.arms import part_branches
from unipol_engine.network.buildable import BUILDABLE_OHMS
from unipol_engine.network.job import Job
from unipol_engine.network.ladder import LOSSLESS, LadderSolution, Losses, rungs, solve, vswr
from unipol_engine.network.networks import SERIES_NUMBERS, Network, NetworkSpec, Part, arm_of
from unipol_engine.network.sidebands import MATCHED_VSWR, check_power_passes
from unipol_engine.network.synthesis import design_network

# A tap can short out nearly all of a coil.
_LEAST_COIL_OHMS = 0.1
# A setting that gains less than this factor is not worth the trip to the site.
_NOTICEABLE_VSWR = 1.005
# A smaller change of scale is the solver's rounding, not a move.
_LEAST_MOVE = 1e-7
_NUDGE = 1e-7
_TOUCHES = 3
# A move with less than this share of the best one's effect would only trade on the parts' loss.
_LEAST_LEVERAGE = 1e-3


class PartMove(NamedTuple):
    before: Part
    after: Part


class UnitSetting(NamedTuple):
    """The network after the `moves`. If it is not `matched`, it is the nearest that was found."""

    network: Network
    moves: tuple[PartMove, ...]
    carrier_vswr: float

    @property
    def matched(self) -> bool:
        return self.carrier_vswr < MATCHED_VSWR


def _scale_range(part: Part) -> tuple[float, float]:
    """The least and the most scale that a part can be set to.

    One whose range is not known may go from half to twice its reactance, or as far as is practical.
    """
    ohms = abs(part.reactance_ohms)
    least_ohms = _LEAST_COIL_OHMS if part.is_coil else BUILDABLE_OHMS[0]
    least = min(least_ohms / ohms, 0.5)
    if part.nameplate.span is None:
        return least, max(BUILDABLE_OHMS[1] / ohms, 2)
    least_value, most_value = part.nameplate.span
    if part.is_coil:
        least, most = max(least, least_value / part.value), most_value / part.value
    else:
        least, most = part.value / most_value, part.value / least_value
    # A part that is at the end of its range must not be past it by rounding.
    return min(least, 1), max(most, 1)


class _Bench:
    """A network on its load at the carrier, with some of its parts `free` to move."""

    def __init__(self, network: Network, job: Job, is_free: Callable[[Part], bool]) -> None:
        self.network, self.job, self.parts = network, job, network.parts
        self.arms = [arm_of(element) for element in network.elements]
        self.free = [index for index, part in enumerate(self.parts) if is_free(part)]
        ranges = np.array([_scale_range(part) for part in self.parts]).reshape(-1, 2)
        self.least, self.most = ranges[:, :1], ranges[:, 1:]
        self.unmoved = np.ones((len(self.parts), 1))

    def solve(self, scales: Floats) -> LadderSolution:
        rows, arms = iter(scales), []
        for arm in self.arms:
            if arm.kind == "series":
                arm = arm._replace(value=arm.value * next(rows))
            elif arm.kind == "shunt":
                arm = arm._replace(value=arm.value / next(rows))
            arms.append(arm)
        ratio = np.array([self.job.carrier_khz / self.network.carrier_khz])
        return solve(arms, np.array([complex(self.job.load.carrier_ohms)]), ratio, self.job.losses)

    def vswr(self, scales: Floats) -> Floats:
        return vswr(self.solve(scales).input_ohms, self.job.resistance_ohms)

    def _reflected(self, scales: Floats) -> Complexes:
        """The reflected wave times every leg's impedance, which is linear in each scale."""
        solution, first = self.solve(scales), 0
        wave = solution.input_amps * (solution.input_ohms - self.job.resistance_ohms)
        for rung in rungs(self.arms):
            if rung[0].kind == "shunt":
                wave = wave * solution.near_volts[first] / solution.amps[first]
            if rung[0].kind != "line":
                first += len(rung)
        return wave

    def single_moves(self) -> Floats:
        """For each free part, the move of it alone that leaves the least wave, in reach or not."""
        each = np.eye(len(self.parts))[:, self.free]
        with np.errstate(all="ignore"):
            # For a scale of 1 + s the wave is a + b s.
            a = self._reflected(self.unmoved)
            b = self._reflected(1 + each) - a
            scales = 1 - each * (a / b).real
        return np.asarray(scales[:, np.isfinite(scales).all(axis=0)])

    def pair_matches(self) -> Floats:
        """Every match by two parts of different arms, in reach or not."""
        arm_of_part = [n for n, branch in enumerate(part_branches(self.network)) for _ in branch]
        pairs = [(i, j) for i, j in combinations(self.free, 2) if arm_of_part[i] != arm_of_part[j]]
        if not pairs:
            return self.unmoved[:, :0]
        first, second = np.eye(len(self.parts))[:, np.transpose(pairs)].swapaxes(0, 1)
        corners = 1 + np.hstack([0 * first, first, second, first + second])
        with np.errstate(all="ignore"):
            # For scales 1 + s and 1 + t the wave is a + b s + c t + d s t. It is 0 at a real t
            # when (a + b s) / (c + d s) is real: a quadratic in s.
            a, at_s, at_t, at_both = self._reflected(corners).reshape(4, -1)
            b, c, d = at_s - a, at_t - a, at_both - at_s - at_t + a
            square, constant = (b * d.conj()).imag, (a * c.conj()).imag
            linear = (a * d.conj() + b * c.conj()).imag
            half = -(linear + np.copysign(np.sqrt(linear**2 - 4 * square * constant), linear)) / 2
            roots = [
                (s, -((a + b * s) / (c + d * s)).real) for s in (constant / half, half / square)
            ]
            scales = np.hstack([1 + first * s + second * t for s, t in roots])
        return scales[:, np.isfinite(scales).all(axis=0)]

    def in_reach(self, scales: Floats) -> Floats:
        """The columns that the parts can be set to, the smallest move first."""
        scales = scales[:, ((self.least <= scales) & (scales <= self.most)).all(axis=0)]
        return scales[:, abs(np.log(scales)).sum(axis=0).argsort(kind="stable")]

    def mismatch(self, scales: Floats) -> Floats:
        """The reflected wave per root watt, which grows with the VSWR: a row for each axis."""
        solution, target_ohms = self.solve(scales), self.job.resistance_ohms
        ohms, amps = solution.input_ohms, solution.input_amps
        wave = (ohms - target_ohms) * amps / abs(amps)
        wave /= np.sqrt(ohms.real.clip(min=1e-30) * target_ohms)
        return np.array([wave.real, wave.imag])

    def touched(self, scales: Floats) -> Floats:
        """The scales after the least change that would cancel a slight mismatch."""
        each = np.eye(len(self.parts))[:, self.free]
        errors = self.mismatch(np.hstack([scales, scales + _NUDGE * each]))
        slopes = (errors[:, 1:] - errors[:, :1]) / _NUDGE
        change = np.linalg.lstsq(slopes, errors[:, :1], rcond=_LEAST_LEVERAGE)[0]
        return np.asarray((scales - each @ change).clip(self.least, self.most))

    def descend(self, start: Floats) -> Floats:
        """The lowest VSWR near `start`, moving every free part within its range."""
        # Most units are matched in closed form, and need not wait for scipy to load.
        from scipy.optimize import least_squares

        free = [index for index in self.free if self.least[index, 0] < self.most[index, 0]]
        scales = start.clip(self.least, self.most)

        def errors(log_scales: Floats) -> Floats:
            scales[free, 0] = np.exp(log_scales)
            return self.mismatch(scales)[:, 0]

        if free:
            bounds = np.log(self.least[free, 0]), np.log(self.most[free, 0])
            first = np.log(scales[free, 0])
            with np.errstate(all="ignore"):
                found = least_squares(errors, first, bounds=bounds, method="dogbox", max_nfev=60)
            scales[free, 0] = np.exp(found.x)
        return scales

    def scaled(self, scales: Floats) -> Network:
        parts = []
        for part, scale in zip(self.parts, scales.ravel().tolist(), strict=True):
            if abs(scale - 1) > _LEAST_MOVE:
                part = replace(part, reactance_ohms=part.reactance_ohms * scale)
            parts.append(part)
        return self.network.with_parts(parts)

    def setting(self, scales: Floats) -> UnitSetting:
        network = self.scaled(scales)
        moves = tuple(
            PartMove(*p) for p in zip(self.parts, network.parts, strict=True) if p[0] != p[1]
        )
        return UnitSetting(network, moves, carrier_vswr(network, self.job, self.job.losses))


def carrier_vswr(network: Network, job: Job, losses: Losses) -> float:
    load = job.load
    ohms = network.input_impedance(np.array([load.carrier_khz]), load.impedances_ohms[1:2], losses)
    check_power_passes(ohms)
    return float(vswr(ohms, job.resistance_ohms)[0])


def _nearest(bench: _Bench, tried: Floats) -> UnitSetting:
    """Descend from where the parts are, and from the best settings that they cannot quite reach."""
    edges = tried.clip(bench.least, bench.most)
    edges = edges[:, bench.vswr(edges).argsort()[:3]]
    starts = np.hstack([bench.unmoved, edges]).T
    ends = [bench.setting(bench.descend(start[:, None])) for start in starts]
    return min(ends, key=lambda end: 1 if end.matched else round(end.carrier_vswr, 4))


def retune(network: Network, job: Job) -> list[UnitSetting]:
    """Settings of the coils and variable capacitors that match the carrier, within their ranges.

    Those that move one part come first, then those that move two, each by the size of the move.
    If none matches there is one setting, the nearest. A matched network needs no moves.
    """
    bench = _Bench(network, job, lambda part: part.adjustable)
    present = bench.setting(bench.unmoved)
    if present.matched or not bench.free:
        return [present]
    singles, pairs = bench.single_moves(), bench.pair_matches()
    columns = np.hstack([bench.in_reach(singles), bench.in_reach(pairs)]).T
    found: list[UnitSetting] = []
    for setting in map(bench.setting, columns):
        moved = {move.before for move in setting.moves}
        needless = any({move.before for move in other.moves} < moved for other in found)
        if setting.matched and not needless:
            found.append(setting)
    if found:
        return found
    nearest = _nearest(bench, np.hstack([singles, pairs]))
    if nearest.matched or nearest.carrier_vswr * _NOTICEABLE_VSWR < present.carrier_vswr:
        return [nearest]
    return [present]


def rematched(network: Network, job: Job) -> Network:
    """A network that is all but matched, after the last touch to its coils and variables."""
    bench = _Bench(network, job, lambda part: part.adjustable)
    if not bench.free:
        return network
    tried: list[Floats] = [bench.unmoved]
    for _ in range(_TOUCHES):
        tried.append(bench.touched(tried[-1]))
    return bench.scaled(tried[bench.vswr(np.hstack(tried)).argmin()])


def without_loss_error(network: Network, job: Job) -> Network:
    """Correct a lossless design for the job's losses. One that was no match is left alone."""
    if job.lossless or carrier_vswr(network, job, LOSSLESS) >= MATCHED_VSWR:
        return network
    bench = _Bench(network, job, lambda part: part.number not in SERIES_NUMBERS)
    matches = bench.in_reach(bench.pair_matches())
    return bench.scaled(matches[:, 0]) if matches.size else network


def design_for(job: Job, spec: NetworkSpec) -> Network:
    """`design_network`, with two arms moved as little as will keep the match under loss."""
    spec = replace(spec, resistance_ohms=job.resistance_ohms)
    return without_loss_error(design_network(job.load, spec), job)
