"""Which readings a correction to "how it was read" reaches."""

from collections.abc import Sequence

from unipol_tui.design.readings import LoggedReading


def last_day_indices(readings: Sequence[LoggedReading]) -> list[int]:
    """Return the places in the log of the last day's readings; of all, if none has a date."""
    last_day = max((reading.date for reading in readings if reading.date), default=None)
    return [index for index, reading in enumerate(readings) if reading.date == last_day]
