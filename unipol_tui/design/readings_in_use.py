"""Which of a design's readings count: for the fit, and for a measured load."""

from functools import lru_cache
from typing import TYPE_CHECKING

from unipol_engine import InputError
from unipol_tui.design.document import Design
from unipol_tui.design.readings import MOST_READINGS, LoggedReading

if TYPE_CHECKING:
    from unipol_engine.tuning import readings as engine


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
