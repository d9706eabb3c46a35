"""Which band a frequency or a reading is on. One tower may be worked on several.

A band is as wide as a fit reaches, so each is fitted from its own readings alone.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

from unipol_engine.tuning.readings import USABLE_BAND
from unipol_tui.design.readings import LoggedReading

if TYPE_CHECKING:  # the document imports this module
    from unipol_tui.design.document import Design


def is_same_band(frequency_khz: float, carrier_khz: float) -> bool:
    """Return whether a frequency is on the band of this carrier."""
    return abs(frequency_khz / carrier_khz - 1) <= USABLE_BAND


def is_on_band(reading: LoggedReading, carrier_khz: float) -> bool:
    """Return whether a reading has a point on the band of this carrier."""
    points = reading.points or reading.swr_points
    return any(is_same_band(khz, carrier_khz) for khz, _ in points)


def is_read_only_elsewhere(design: "Design") -> bool:
    """Return whether a tower has readings in use, and all of them are of other bands."""
    in_use = [reading for reading in design.readings if reading.used and reading.is_read]
    if design.tower is None or not in_use:
        return False
    return not any(is_on_band(reading, design.frequency_khz) for reading in in_use)


def with_load_of_its_band(design: "Design") -> "Design":
    """Return the design as it is worked out: a band that has not been read is predicted.

    The design itself keeps its choice of load, for when its frequency goes back.
    """
    if design.load != "predicted" and is_read_only_elsewhere(design):
        return replace(design, load="predicted")
    return design
