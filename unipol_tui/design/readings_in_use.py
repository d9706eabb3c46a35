"""Which of a design's readings count: for the fit, and for a measured load.

The engine's `visits` decides that. It loads part of the fit, which the app's first frames must not
wait for, so it is imported only once a design has readings to choose among.
"""

from collections.abc import Sequence
from functools import lru_cache

from unipol_engine import InputError
from unipol_engine.tuning.readings import Reading
from unipol_tui.design.bands import is_read_only_elsewhere
from unipol_tui.design.document import Design, is_on_band
from unipol_tui.design.readings import MOST_READINGS, LoggedReading, last_day_indices

# The engine needs a stub, so a reading with none is given a place apart from all others.
_NO_STUB_FT = -1
# About an inch, which is as finely as a position is shown.
_SAME_PLACE_FT = 0.06


@lru_cache(maxsize=MOST_READINGS)
def for_the_engine(reading: LoggedReading) -> Reading:
    """Return the reading as the fit takes it."""
    return Reading(
        stub_ft=_NO_STUB_FT if reading.stub_ft is None else reading.stub_ft,
        points=reading.points,
        swr_points=reading.swr_points,
        hookup=reading.hookup,
        date=reading.date,
    )


def fitted_numbers(design: Design) -> list[int]:
    """Return the place in the log of each reading that is given to the fit, in order."""
    return [
        number
        for number, reading in enumerate(design.readings)
        if reading.used and reading.is_read and reading.stub_ft is not None
    ]


def last_day_on_band(readings: Sequence[LoggedReading], carrier_khz: float) -> list[int]:
    """Return the places in the log of the last day's readings on this band."""
    places = [
        place
        for place, reading in enumerate(readings)
        if not reading.is_read or is_on_band(reading, carrier_khz)
    ]
    return [places[index] for index in last_day_indices([readings[place] for place in places])]


@lru_cache(maxsize=4)
def _uses(readings: tuple[Reading, ...], carrier_khz: float) -> tuple[str, ...]:
    from unipol_engine.tuning.visits import chosen_from

    return chosen_from(readings, carrier_khz).uses


def uses_of(design: Design) -> dict[int, str]:
    """Return what the fit makes of each reading, such as "read again", by its place in the log."""
    numbers = fitted_numbers(design)
    if design.tower is None or not numbers:
        return {}
    readings = tuple(for_the_engine(design.readings[number]) for number in numbers)
    return dict(zip(numbers, _uses(readings, design.frequency_khz), strict=True))


def _newest_visit(readings: list[LoggedReading], carrier_khz: float) -> list[LoggedReading]:
    """Return the newest visit's readings, or all if none is near enough to the carrier to tell."""
    if len(readings) == 1:
        return readings
    from unipol_engine.tuning.visits import visits_of

    visits = visits_of([for_the_engine(reading) for reading in readings], carrier_khz)
    if not visits:
        return readings
    return [readings[number] for number in visits[-1].readings]


def _why_none_to_match(design: Design) -> str:
    for reading in design.readings:
        if reading.used and not reading.is_read:
            return reading.warning
    if is_read_only_elsewhere(design):
        return "The readings are all of another band. Add one for this frequency in Tune."
    if any(reading.used for reading in design.readings):
        return (
            "A measured load needs R and X with its sign, and the value of any series capacitor. "
            "With a tower, match the fitted load instead."
        )
    return "There is no reading yet. Add one in Tune."


def readings_to_match(design: Design) -> list[LoggedReading]:
    """Return the readings that make up a measured load.

    They are those of the newest visit that were taken with the stub where it now is. If there are
    none, they are those taken where the stub was last read.
    """
    if not design.used_readings:
        raise InputError(_why_none_to_match(design))
    used = _newest_visit(design.used_readings, design.frequency_khz)
    here = [each for each in used if is_at(each.stub_ft, design.stub_ft)]
    if here:
        return here
    return [each for each in used if each.stub_ft == used[-1].stub_ft]


def is_at(stub_ft: float | None, other_ft: float) -> bool:
    """Return whether a reading's stub, if it has one, is at this other place."""
    return stub_ft is not None and abs(stub_ft - other_ft) < _SAME_PLACE_FT
