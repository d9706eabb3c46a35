"""From a fitted tower to the place for its stub."""

import math
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.tower import Stub, feet_per_degree
from unipol_engine.tuning.fitted_tower import FittedTower, ImpedanceRange
from unipol_engine.tuning.hookup import SWR_REFERENCE_OHMS
from unipol_engine.tuning.progress import Progress
from unipol_engine.tuning.readings import AT_CARRIER, Point, same_place
from unipol_engine.wire.stub_choice import usable_stubs

# Beyond this many degrees of tower from any reading, the advice rests more on the model.
LONG_MOVE_DEG = 12
# A stub gives the target if its R is within this share of it.
_NEAR_ENOUGH_SHARE = 0.02
# Where R was not read, the fit is sure of it if it is in doubt by less than this share.
_SURE_SHARE = 0.1
# Added to a logarithm of R, this puts every capacitive stub behind every inductive one.
_CAPACITIVE_HANDICAP = 100
# An SWR meter shows nothing finer than this.
_GOOD_SWR = 1.1
# An omega match that comes this near, within this share of the carrier, needs only to be trimmed.
_GOOD_OMEGA_SWR = 1.5
_OMEGA_BAND = 0.03


class StubMove(NamedTuple):
    """The place to put the stub, and how sure that is.

    `range_ft` is from the top, and holds nine times in ten, as do `errors_ohms` (those of R and of
    X, as one complex number). The move `stays` if the stub already gives the resistance as nearly
    as an instrument can tell. It is `open_ended` if the target may be out of reach after all.
    `series_pf` cancels the reactance there. `up_ft` is from the last reading's stub, and is
    negative for a move down. The move is `long` if it ends over `LONG_MOVE_DEG` from any reading.

    `matched` is the point that showed a good SWR where the stub is, if one did; the move then
    `stays`. Through an omega match, or where no stub gives quite the target, `stub` is then the
    present one, whatever its resistance.
    """

    stub: Stub
    range_ft: tuple[float, float]
    errors_ohms: complex
    up_ft: float
    stays: bool
    long: bool
    open_ended: bool
    series_pf: float | None
    matched: Point | None = None


class Outlook(NamedTuple):
    """What one fitted tower says about a target resistance.

    `band` is the impedance at the carrier for each of `stubs_ft`. `move` is None if no position is
    expected to give the target with a positive reactance. `nearest` then comes closest to it, and
    `may_reach` says whether it still might. `omega_pf` across the feed would raise its R to the
    target. If an omega match lets the stub stay, `without_omega` is the move that would do without.
    """

    fitted: FittedTower
    last_stub_ft: float
    stubs_ft: Floats
    band: ImpedanceRange
    move: StubMove | None
    nearest: Stub
    may_reach: bool
    omega_pf: float | None = None
    without_omega: StubMove | None = None


def _range_end_ft(stubs_ft: Floats, outside: Floats, start_ft: float) -> float | None:
    """Return where `outside` first turns positive, going along `stubs_ft` from `start_ft`.

    The result is None if it never does.
    """
    direction = np.sign(stubs_ft[1] - stubs_ft[0])
    beyond = np.flatnonzero((outside > 0) & (direction * (stubs_ft - start_ft) > 0))
    if not beyond.size:
        return None
    pair = slice(beyond[0] - 1, beyond[0] + 1)
    return float(np.interp(0, outside[pair], stubs_ft[pair]))


def _range_ft(
    stubs_ft: Floats, band: ImpedanceRange, target_ohms: float, stub_ft: float
) -> tuple[tuple[float, float], bool]:
    """Return the run of stubs about this one where the band holds the target, and if it is open.

    The run is open if it reaches an end of the skirt.
    """
    too_high = band.low_ohms.real - target_ohms
    too_low = target_ohms - band.high_ohms.real
    upwards = slice(None, None, -1)
    downwards = slice(None)
    ends_ft = []
    open_ended = False
    for order in (upwards, downwards):
        found_ft = []
        for outside in (too_high, too_low):
            end_ft = _range_end_ft(stubs_ft[order], outside[order], stub_ft)
            if end_ft is not None:
                found_ft.append(end_ft)
        if found_ft:
            ends_ft.append(min(found_ft, key=lambda ft: abs(ft - stub_ft)))
        else:
            ends_ft.append(stubs_ft[order][-1])
            open_ended = True
    upper_ft, lower_ft = ends_ft
    return (float(min(upper_ft, stub_ft)), float(max(lower_ft, stub_ft))), open_ended


def _shows_a_match(point: Point, carrier_khz: float) -> bool:
    """Return whether a point shows so good an SWR that there is no reason to move its stub."""
    off_carrier = abs(point.khz / carrier_khz - 1)
    if point.hookup.omega_pf:
        return off_carrier < _OMEGA_BAND and point.shown_swr <= _GOOD_OMEGA_SWR
    return off_carrier < AT_CARRIER and point.swr is not None and point.swr <= _GOOD_SWR


def _matched_point(fitted: FittedTower, target_ohms: float) -> Point | None:
    """Return the point with the best SWR where the stub was last read, if that SWR is good."""
    if target_ohms != SWR_REFERENCE_OHMS:
        return None
    last_ft = fitted.points[-1].stub_ft
    carrier_khz = fitted.fit.table.described.frequency_khz
    matched = [
        point
        for point in fitted.points
        if same_place(point.stub_ft, last_ft) and _shows_a_match(point, carrier_khz)
    ]
    return min(matched, key=lambda point: point.shown_swr, default=None)


def _stays(fitted: FittedTower, target_ohms: float, r_error_ohms: float) -> bool:
    """Return whether the stub gives the target where it was last read.

    The fit's best guess is not enough: R must have been read there, or the fit must be sure of it.
    """
    last_ft = fitted.points[-1].stub_ft
    carrier_khz = fitted.fit.table.described.frequency_khz
    now_ohms = complex(fitted.ohms(last_ft, carrier_khz))
    if now_ohms.imag < 0:
        return False
    read_there = [
        point
        for point in fitted.points
        if same_place(point.stub_ft, last_ft) and abs(point.khz / carrier_khz - 1) < AT_CARRIER
    ]
    matched = _matched_point(fitted, target_ohms)
    if matched and not matched.hookup.omega_pf:
        return True
    r_was_read = any(point.ohms is not None for point in read_there)
    sure = r_was_read or r_error_ohms < _SURE_SHARE * target_ohms
    return sure and abs(now_ohms.real / target_ohms - 1) < _NEAR_ENOUGH_SHARE


def outlook_of(fitted: FittedTower, target_ohms: float, progress: Progress) -> Outlook:
    """Return what a fitted tower says about a target resistance, and what to do with the stub.

    A stub that was read with a good SWR stays, whatever the fit makes of it.
    """
    outlook = _outlook_for_target(fitted, target_ohms, progress)
    matched = _matched_point(fitted, target_ohms)
    if matched is None:
        return outlook
    move = outlook.move
    if move and move.stays and not matched.hookup.omega_pf:
        return outlook._replace(move=move._replace(matched=matched))

    stub_ft = outlook.last_stub_ft
    carrier_khz = fitted.fit.table.described.frequency_khz
    stub = Stub(stub_ft, complex(fitted.ohms(stub_ft, carrier_khz)))
    spreads_ohms = (outlook.band.high_ohms - outlook.band.low_ohms) / 2
    staying = StubMove(
        stub=stub,
        range_ft=(stub_ft, stub_ft),
        errors_ohms=complex(np.interp(stub_ft, outlook.stubs_ft, spreads_ohms)),
        up_ft=0.0,
        stays=True,
        long=False,
        open_ended=False,
        series_pf=series_pf(stub.impedance_ohms, carrier_khz),
        matched=matched,
    )
    without_omega = move if matched.hookup.omega_pf else None
    return outlook._replace(move=staying, nearest=stub, without_omega=without_omega)


def _outlook_for_target(fitted: FittedTower, target_ohms: float, progress: Progress) -> Outlook:
    """Return the outlook whose move gives the target resistance at the feed itself.

    The stub is the inductive one that is nearest to the last reading. If the stub must move, a
    place that would leave resonant wires is passed over, where another will do.
    """
    misfit = fitted.fit.misfit
    carrier_khz = fitted.fit.table.described.frequency_khz
    last_ft = float(misfit.stubs_ft[-1])
    stubs_ft, ohms = fitted.profile()
    band = fitted.band(stubs_ft, np.full(len(stubs_ft), carrier_khz), progress)
    inductive = ohms.imag >= 0
    apart = abs(np.log(ohms.real / target_ohms)) + _CAPACITIVE_HANDICAP * ~inductive
    nearest = Stub(float(stubs_ft[apart.argmin()]), complex(ohms[apart.argmin()]))
    holds = (band.low_ohms.real <= target_ohms) & (target_ohms <= band.high_ohms.real)
    may_reach = bool((holds & inductive).any())
    stubs = [stub for stub in fitted.solve_stubs(target_ohms) if stub.inductive]
    if not stubs:
        across_pf = omega_pf(nearest.impedance_ohms, target_ohms, carrier_khz)
        return Outlook(
            fitted,
            last_ft,
            stubs_ft,
            band,
            move=None,
            nearest=nearest,
            may_reach=may_reach,
            omega_pf=across_pf,
        )

    stub = min(stubs, key=lambda each: abs(each.from_top_ft - last_ft))
    spreads_ohms = (band.high_ohms - band.low_ohms) / 2
    r_error_ohms = float(np.interp(stub.from_top_ft, stubs_ft, spreads_ohms.real))
    stays = _stays(fitted, target_ohms, r_error_ohms)
    if not stays:
        usable = usable_stubs(fitted.fit.table.described, stubs)
        stub = min(usable, key=lambda each: abs(each.from_top_ft - last_ft))
    range_ft, open_ended = _range_ft(stubs_ft, band, target_ohms, stub.from_top_ft)
    errors_ohms = complex(np.interp(stub.from_top_ft, stubs_ft, spreads_ohms))
    unread_ft = abs(misfit.stubs_ft - stub.from_top_ft).min()
    move = StubMove(
        stub=stub,
        range_ft=range_ft,
        errors_ohms=errors_ohms,
        up_ft=last_ft - stub.from_top_ft,
        stays=stays,
        long=bool(unread_ft > LONG_MOVE_DEG * feet_per_degree(carrier_khz)),
        open_ended=open_ended,
        series_pf=series_pf(stub.impedance_ohms, carrier_khz),
    )
    return Outlook(fitted, last_ft, stubs_ft, band, move, nearest=stub, may_reach=True)


def series_pf(ohms: complex, khz: float) -> float | None:
    """Return the capacitor in pF that cancels X: C = 1 / (2 pi f X). It is None if X <= 0."""
    if ohms.imag <= 0:
        return None
    return 1e9 / (2 * math.pi * khz * ohms.imag)


def omega_setting_pf(ohms: complex, target_ohms: float, khz: float) -> tuple[float, float] | None:
    """Return the series and the omega capacitor, in pF, that match this feed. None if none do."""
    across_pf = omega_pf(ohms, target_ohms, khz)
    if across_pf is None:
        return None
    raised_ohms = ohms / (1 + 2e-9j * math.pi * khz * across_pf * ohms)
    in_series_pf = series_pf(raised_ohms, khz)
    if in_series_pf is None:
        return None
    return in_series_pf, across_pf


def omega_pf(ohms: complex, target_ohms: float, khz: float) -> float | None:
    """Return the capacitor in pF across the feed that raises R to the target, or None.

    With 1 / Z = G + jB, it leaves G alone and brings B to -sqrt(G / target - G^2).
    """
    siemens = 1 / ohms
    if ohms.imag <= 0 or ohms.real >= target_ohms or siemens.real >= 1 / target_ohms:
        return None
    wanted_siemens = -math.sqrt(siemens.real / target_ohms - siemens.real**2)
    return 1e9 * (wanted_siemens - siemens.imag) / (2 * math.pi * khz)
