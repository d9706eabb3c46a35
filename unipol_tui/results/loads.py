"""The three loads of a design, each as a sweep: predicted, fitted and measured."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from unipol_engine import Sweep
from unipol_engine.models import Predictor
from unipol_tui.design.document import Design
from unipol_tui.design.readings import merged
from unipol_tui.design.readings_in_use import readings_to_match

if TYPE_CHECKING:
    pass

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
