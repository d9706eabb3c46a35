"""Where several stubs give the wanted resistance: what each is like, and which to take."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from unipol_engine.band import HalfPowerBand, half_power_band
from unipol_engine.tower import Stub
from unipol_engine.wire.antenna import Antenna
from unipol_engine.wire.predictor import WirePredictor
from unipol_engine.wire.radiation import field_mv_m
from unipol_engine.wire.resonant_wires import resonant_wires
from unipol_engine.wire.solver import solve

# Our own rules. A field within this share of the best is as good: it is a quarter of a decibel.
EQUAL_FIELD_SHARE = 0.03
# A band is wide enough if it is half of the widest, or this share of the carrier.
AMPLE_BAND_SHARE = 0.05


class StubOption(NamedTuple):
    """A stub that gives the wanted resistance, with what an engineer would judge it by.

    `height_ft` is above the ground, and the field is at 1 km for 1 kW.
    """

    stub: Stub
    height_ft: float
    field_mv_m: float
    band: HalfPowerBand


@lru_cache(maxsize=16)
def stub_options(antenna: Antenna, resistance_ohms: float) -> tuple[StubOption, ...]:
    """Return every stub that gives the resistance, from the top down, with its field and band."""
    tower = WirePredictor(antenna)
    options = []
    for stub in tower.solve_stubs(resistance_ohms):
        option = StubOption(
            stub=stub,
            height_ft=antenna.top_ft - stub.from_top_ft,
            field_mv_m=field_mv_m(solve(antenna, stub.from_top_ft)),
            band=half_power_band(tower, stub.from_top_ft, antenna.frequency_khz),
        )
        options.append(option)
    return tuple(options)


def best_option(options: Sequence[StubOption], carrier_khz: float) -> StubOption | None:
    """Return the lowest inductive stub that gives up neither field nor bandwidth.

    It is None if no stub is inductive, since the paper warns against the other side of resonance.
    """
    inductive = [each for each in options if each.stub.inductive]
    if not inductive:
        return None
    least_mv_m = (1 - EQUAL_FIELD_SHARE) * max(each.field_mv_m for each in inductive)
    strong = [each for each in inductive if each.field_mv_m >= least_mv_m]
    widest_khz = max(each.band.width_khz for each in strong)
    least_khz = min(widest_khz / 2, AMPLE_BAND_SHARE * carrier_khz)
    wide = [each for each in strong if each.band.width_khz >= least_khz]
    return min(wide, key=lambda each: each.height_ft)


def usable_stubs(antenna: Antenna, stubs: Sequence[Stub]) -> list[Stub]:
    """Return the inductive stubs that leave no resonant wires above them; or else all inductive."""
    inductive = [stub for stub in stubs if stub.inductive]
    quiet = [stub for stub in inductive if resonant_wires(antenna, stub.from_top_ft) is None]
    return quiet or inductive


def choose_stub(antenna: Antenna, resistance_ohms: float) -> Stub | None:
    """Return the `best_option` of the usable stubs, or None if no inductive stub will do."""
    tower = WirePredictor(antenna)
    carrier_khz = antenna.frequency_khz
    inductive = usable_stubs(antenna, tower.solve_stubs(resistance_ohms))
    if len(inductive) < 2:
        return inductive[0] if inductive else None
    # The lowest nearly always wins, and that can be shown without solving every band to its ends.
    fields = [field_mv_m(solve(antenna, stub.from_top_ft)) for stub in inductive]
    if fields[-1] >= (1 - EQUAL_FIELD_SHARE) * max(fields):
        band = half_power_band(tower, inductive[-1].from_top_ft, carrier_khz, AMPLE_BAND_SHARE / 2)
        if band.width_khz >= 0.999 * AMPLE_BAND_SHARE * carrier_khz:
            return inductive[-1]
    options = [each for each in stub_options(antenna, resistance_ohms) if each.stub in inductive]
    best = best_option(options, carrier_khz)
    return best.stub if best else None
