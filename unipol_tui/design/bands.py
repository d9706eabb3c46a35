"""Which band a frequency or a reading is on. One tower may be worked on several.

A band is as wide as a fit reaches, so each is fitted from its own readings alone.
"""

from unipol_engine.tuning.readings import USABLE_BAND
from unipol_tui.design.readings import LoggedReading


def is_same_band(frequency_khz: float, carrier_khz: float) -> bool:
    """Return whether a frequency is on the band of this carrier."""
    return abs(frequency_khz / carrier_khz - 1) <= USABLE_BAND


def is_on_band(reading: LoggedReading, carrier_khz: float) -> bool:
    """Return whether a reading has a point on the band of this carrier."""
    points = reading.points or reading.swr_points
    return any(is_same_band(khz, carrier_khz) for khz, _ in points)
