"""The first stub as a range: where the real tower's may be, before any reading."""

from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.site.doubts import Doubt, Doubts
from unipol_engine.site.likely_towers import Neighbours
from unipol_engine.tower import TARGET_LIMIT, Stub, Tower
from unipol_engine.tuning.progress import Progress
from unipol_engine.wire.antenna import Antenna, antenna_of
from unipol_engine.wire.predictor import WirePredictor
from unipol_engine.wire.stub_choice import choose_stub

_NINE_IN_TEN = (0.05, 0.95)
_PLACES = 121
# Below this share of the target a resistance is lost in the interpolation's error.
_LEAST_SHARE = 1e-3


class StubRange(NamedTuple):
    """Where to put the first stub, and what to expect there. Stubs are in feet from the top.

    `start` gives the resistance on the described tower if that `reaches` it, and otherwise comes
    nearest. `swr` is the described tower's there, once its reactance is cancelled.

    `range_ft` should hold nine real towers in ten, and has the end nearer the top first. A tower
    that cannot reach the resistance counts at its nearest stub. `reach_chance` is the share that
    can, and `missed_swr` the median SWR of the rest, or None if there are none.

    `doubts` has the widest first. Each comes with the ratio between the ends of the range of R at
    `start`, if nothing else were in doubt.
    """

    start: Stub
    reaches: bool
    swr: float
    range_ft: tuple[float, float]
    reach_chance: float
    missed_swr: float | None
    doubts: tuple[tuple[Doubt, float], ...]

    @property
    def widest_doubt(self) -> Doubt:
        """The unknown that widens the range most."""
        return self.doubts[0][0]


def _swr(resistances_ohms: Floats, target_ohms: float) -> Floats:
    """Return the SWR with the reactance cancelled: R / R0, or its inverse if that is greater."""
    shares = np.maximum(resistances_ohms / target_ohms, _LEAST_SHARE)
    return np.asarray(np.maximum(shares, 1 / shares))


def _start(antenna: Antenna, target_ohms: float, near_ft: float | None) -> Stub:
    """Return the described tower's stub for the resistance, or else the one that comes nearest."""
    tower = WirePredictor(antenna)
    stubs = tower.solve_stubs(target_ohms)
    if not stubs:
        return min(tower.reach(), key=lambda stub: abs(stub.impedance_ohms.real - target_ohms))
    if near_ft is not None:
        return min(stubs, key=lambda stub: abs(stub.from_top_ft - near_ft))
    return choose_stub(antenna, target_ohms) or stubs[-1]


def _falls_downwards(antenna: Antenna, stub: Stub) -> bool:
    """Return whether R falls as the stub moves down from here, as it does on the lowest branch."""
    stubs_ft, ohms = WirePredictor(antenna).profile()
    below = int(np.searchsorted(stubs_ft, stub.from_top_ft).clip(1, len(stubs_ft) - 1))
    return bool(ohms[below].real < ohms[below - 1].real)


def _crossings_ft(stubs_ft: Floats, excess_ohms: Floats, start_ft: float, falls: bool) -> Floats:
    """Return where each row of `excess_ohms` passes 0, or NaN where it never does.

    Of several places it is the nearest to the start at which R slopes as it does there. So each
    tower keeps to the start's branch, as long as it has one.
    """
    upper_ohms = excess_ohms[:, :-1]
    lower_ohms = excess_ohms[:, 1:]
    crosses = (upper_ohms > 0) != (lower_ohms > 0)
    shares = np.full_like(upper_ohms, np.nan)
    np.divide(upper_ohms, upper_ohms - lower_ohms, out=shares, where=crosses)
    places_ft = stubs_ft[:-1] + shares * np.diff(stubs_ft)
    other_slope = (upper_ohms > 0) != falls
    distances_ft = abs(places_ft - start_ft) + other_slope * np.ptp(stubs_ft)
    nearest = np.where(crosses, distances_ft, np.inf).argmin(axis=1)
    return np.asarray(places_ft[np.arange(len(places_ft)), nearest])


def _ranked_doubts(
    doubts: Doubts, neighbours: Neighbours, start_ft: float, target_ohms: float
) -> tuple[tuple[Doubt, float], ...]:
    """Return each doubt with the ratio by which it alone moves R at the start, the greatest first.

    The stub must move to make that ratio up. Unlike the move, it is not cut short by the top.
    """
    ratios = []
    for doubt in doubts.present:
        ohms = neighbours.resistances_ohms(doubts.towers([doubt]), np.array([start_ft]))
        low_ohms, high_ohms = np.quantile(ohms.clip(min=_LEAST_SHARE * target_ohms), _NINE_IN_TEN)
        ratios.append((doubt, float(high_ohms / low_ohms)))
    return tuple(sorted(ratios, key=lambda each: -each[1]))


def stub_range(
    tower: Tower,
    resistance_ohms: float = 50,
    *,
    near_ft: float | None = None,
    progress: Progress = lambda share: None,
) -> StubRange:
    """Return where to put the first stub, and the range that should hold nine real towers in ten.

    The range is the middle 90% of the stubs of a fixed sample of towers that fit the description,
    stretched if need be to hold the start. Where several stubs give the resistance, the range is
    about the one nearest to `near_ft`, or without that the one that `choose_stub` takes.
    """
    TARGET_LIMIT.check(resistance_ohms)
    antenna = antenna_of(tower)
    doubts = Doubts(tower)
    start = _start(antenna, resistance_ohms, near_ft)
    reaches = bool(WirePredictor(antenna).solve_stubs(resistance_ohms))
    sample = doubts.towers(doubts.present)
    neighbours = Neighbours(tower, sample, progress)

    stubs_ft = np.linspace(antenna.highest_stub_ft, antenna.top_ft, _PLACES)
    ohms = neighbours.resistances_ohms(sample, stubs_ft)
    falls = not reaches or _falls_downwards(antenna, start)
    found_ft = _crossings_ft(stubs_ft, ohms - resistance_ohms, start.from_top_ft, falls)
    missed = np.isnan(found_ft)
    missed_swr = None
    if missed.any():
        misses_ohms = abs(ohms[missed] - resistance_ohms)
        found_ft[missed] = stubs_ft[misses_ohms.argmin(axis=1)]
        missed_swr = float(np.median(_swr(ohms[missed], resistance_ohms).min(axis=1)))
    highest_ft, lowest_ft = np.quantile(found_ft, _NINE_IN_TEN).tolist()
    return StubRange(
        start=start,
        reaches=reaches,
        swr=float(_swr(np.array(start.impedance_ohms.real), resistance_ohms)),
        range_ft=(min(highest_ft, start.from_top_ft), max(lowest_ft, start.from_top_ft)),
        reach_chance=float(1 - missed.mean()),
        missed_swr=missed_swr,
        doubts=_ranked_doubts(doubts, neighbours, start.from_top_ft, resistance_ohms),
    )
