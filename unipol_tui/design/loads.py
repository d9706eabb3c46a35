"""The three loads of a design, each as a sweep: predicted, fitted and measured."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from unipol_engine import InputError, Sweep
from unipol_engine.models import Predictor
from unipol_tui.design.document import Design
from unipol_tui.design.readings import MOST_READINGS, LoggedReading, merged

if TYPE_CHECKING:
    from unipol_engine.tuning import readings as engine

# The distances from the carrier at which the channel is judged.
CHANNEL_OFFSETS_KHZ = (5, 10, 15)
_SWEPT_SHARE = 0.05
# A model's slope may carry a reading this far, as a share of the carrier.
_FURTHEST_CARRIED = 0.01


def channel_half_width_khz(offset_khz: float) -> float:
    return max(CHANNEL_OFFSETS_KHZ[-1], offset_khz) * 1.2


@lru_cache(maxsize=16)
def modelled(model: Predictor, stub_ft: float, carrier_khz: float, offset_khz: float) -> Sweep:
    """Around the carrier, and exact at every frequency that a figure is quoted for."""
    model.ohms(stub_ft, carrier_khz)  # so that a refusal names the model's limit
    half_width_khz = max(_SWEPT_SHARE * carrier_khz, 1.5 * channel_half_width_khz(offset_khz))
    offsets_khz = np.concatenate(
        [np.linspace(0, half_width_khz, 81), CHANNEL_OFFSETS_KHZ, [offset_khz]]
    )
    khz = np.unique(carrier_khz + np.concatenate([-offsets_khz, offsets_khz]))
    low_khz, high_khz = model.frequency_range_khz
    khz = khz[(low_khz <= khz) & (khz <= high_khz) | (abs(khz - carrier_khz) == offset_khz)]
    return Sweep(khz, model.ohms(stub_ft, khz))


class Measured(NamedTuple):
    """`estimated` says that the readings do not span the channel, and a model fills in the rest.

    `moved_to_feed` says that some were read through coax or a series capacitor.
    """

    sweep: Sweep
    stub_ft: float | None
    name: str
    estimated: bool = False
    moved_to_feed: bool = False


@lru_cache(maxsize=MOST_READINGS)
def for_the_engine(reading: LoggedReading) -> "engine.Reading":
    """The reading as the fit takes it. One with no stub is put at -1, apart from all others."""
    from unipol_engine.tuning import readings as engine

    return engine.Reading(
        stub_ft=-1 if reading.stub_ft is None else reading.stub_ft,
        points=reading.points,
        swr_points=reading.swr_points,
        hookup=reading.hookup,
        date=reading.date,
    )


def fitted_numbers(design: Design) -> list[int]:
    """The place in the log of each reading that is given to the fit, in order."""
    return [
        number
        for number, reading in enumerate(design.readings)
        if reading.used and reading.is_read and reading.stub_ft is not None
    ]


@lru_cache(maxsize=4)
def _uses(readings: "tuple[engine.Reading, ...]", carrier_khz: float) -> tuple[str, ...]:
    from unipol_engine.tuning.visits import chosen_from  # not wanted for the first frame

    return chosen_from(readings, carrier_khz).uses


def uses_of(design: Design) -> dict[int, str]:
    """What the fit makes of each reading that it is given, by its place in the log."""
    numbers = fitted_numbers(design) if design.tower else []
    if not numbers:
        return {}
    readings = tuple(for_the_engine(design.readings[number]) for number in numbers)
    return dict(zip(numbers, _uses(readings, design.frequency_khz), strict=True))


def _newest_visit(readings: list[LoggedReading], carrier_khz: float) -> list[LoggedReading]:
    """Its readings; or all of them, if none is near enough to the carrier to tell."""
    if len(readings) == 1:
        return readings
    from unipol_engine.tuning.visits import visits_of  # not wanted for the first frame

    visits = visits_of([for_the_engine(reading) for reading in readings], carrier_khz)
    return [readings[number] for number in visits[-1].readings] if visits else readings


def _why_none_to_match(design: Design) -> str:
    for reading in design.readings:
        if reading.used and not reading.is_read:
            return reading.warning
    if any(reading.used for reading in design.readings):
        return (
            "A measured load needs R and X with its sign, and the value of any series capacitor. "
            "With a tower, match the fitted load instead."
        )
    return "There is no reading yet. Add one in Tune."


def readings_to_match(design: Design) -> list[LoggedReading]:
    """The newest visit's with the stub where it now is, or failing any, where it was last read."""
    if not design.used_readings:
        raise InputError(_why_none_to_match(design))
    used = _newest_visit(design.used_readings, design.frequency_khz)
    here = [each for each in used if is_at(each.stub_ft, design.stub_ft)]
    return here or [each for each in used if each.stub_ft == used[-1].stub_ft]


def is_at(stub_ft: float | None, other_ft: float) -> bool:
    """To the nearest inch or so, which is as finely as a position is shown."""
    return stub_ft is not None and abs(stub_ft - other_ft) < 0.06


def measured_alone(design: Design) -> Measured:
    readings = readings_to_match(design)
    moved = not all(reading.hookup.at_feed for reading in readings)
    return Measured(merged(readings), readings[-1].stub_ft, readings[-1].name, False, moved)


def filled_in(measured: Measured, shape: Sweep, carrier_khz: float) -> Measured:
    """Beyond the readings, `shape` goes on from their last points."""
    khz, ohms = measured.sweep.frequencies_khz, measured.sweep.impedances_ohms
    ends_khz = khz[[0, -1]].clip(*shape.frequencies_khz[[0, -1]])
    if abs(carrier_khz - np.clip(carrier_khz, *khz[[0, -1]])) > _FURTHEST_CARRIED * carrier_khz:
        measured.sweep.impedance_at(carrier_khz)  # refuses, and says what the readings cover
    shifts_ohms = measured.sweep.impedance_at(ends_khz) - shape.impedance_at(ends_khz)
    below, above = shape.frequencies_khz < khz[0], shape.frequencies_khz > khz[-1]
    shifted_ohms = shape.impedances_ohms + np.where(below, *shifts_ohms)
    beyond = below | above
    sweep = Sweep(
        np.append(khz, shape.frequencies_khz[beyond]), np.append(ohms, shifted_ohms[beyond])
    )
    return measured._replace(sweep=sweep, estimated=True)
