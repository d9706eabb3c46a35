"""The edits of the Tune step: the log of readings, and the load that follows from it."""

import datetime
from collections.abc import Collection
from dataclasses import replace

from unipol_engine.tuning.hookup import Hookup
from unipol_tui.design.document import Design
from unipol_tui.design.loads import readings_to_match
from unipol_tui.design.readings import LoggedReading


def _day(reading: LoggedReading) -> datetime.date:
    return reading.date or datetime.date.min


def _at_stub_of(design: Design, reading: LoggedReading) -> Design:
    if design.tower is None or reading.stub_ft is None:
        return design
    return replace(design, stub_ft=reading.stub_ft, stub_from_ground=reading.from_ground)


def add_readings(design: Design, *added: LoggedReading) -> Design:
    """Log readings. The stub is now where the newest was taken, and the network follows them."""
    design = replace(design, readings=(*design.readings, *added))
    newest = sorted(added, key=_day)[-1]
    if design.tower is None or newest.stub_ft is None:
        return replace(design, load="measured")
    if design.load == "predicted" or not newest.gives_impedance:
        design = replace(design, load="fitted")
    if any(reading.used and _day(reading) > _day(newest) for reading in design.readings):
        return design  # an old log was added, and the stub has moved since
    return _at_stub_of(design, newest)


def set_hookup(design: Design, hookup: Hookup) -> Design:
    """Say how the next reading is taken. Those in the log keep their own answers."""
    return replace(design, hookup=hookup)


def give_hookup(design: Design, indices: Collection[int]) -> Design:
    """Say that these readings were taken as the next one will be."""
    readings = list(design.readings)
    for index in indices:
        readings[index] = replace(readings[index], hookup=design.hookup)
    return set_readings(design, tuple(readings))


def set_readings(design: Design, readings: tuple[LoggedReading, ...]) -> Design:
    """Replace the log. With no reading left in use, the load becomes the predicted one.

    With none left that gives R and X, a measured load becomes the fitted one.
    """
    design = replace(design, readings=readings)
    if design.tower and not any(reading.used for reading in readings):
        return replace(design, load="predicted")
    only_fittable = design.tower and design.read_stubs_ft and not design.used_readings
    if only_fittable and design.load == "measured":
        return replace(design, load="fitted")
    return design


def mend_readings(design: Design, readings: tuple[LoggedReading, ...]) -> Design:
    """Replace the log with a mended one. The stub is where its last reading now says."""
    placed = [reading for reading in readings if reading.used and reading.stub_ft is not None]
    design = set_readings(design, readings)
    return _at_stub_of(design, sorted(placed, key=_day)[-1]) if placed else design


def replace_reading(design: Design, index: int, reading: LoggedReading) -> Design:
    readings = list(design.readings)
    readings[index] = reading
    return set_readings(design, tuple(readings))


def remove_reading(design: Design, index: int) -> Design:
    return set_readings(design, design.readings[:index] + design.readings[index + 1 :])


def toggle_reading(design: Design, index: int) -> Design:
    """Leave a reading out, or take it back. The first that is taken back brings the fit back."""
    reading = design.readings[index]
    toggled = replace_reading(design, index, replace(reading, used=not reading.used))
    if design.tower and toggled.read_stubs_ft and not any(each.used for each in design.readings):
        return replace(toggled, load="fitted")
    return toggled


def match_measured(design: Design) -> Design:
    """Match the readings themselves. The stub goes back to where they were taken."""
    return replace(_at_stub_of(design, readings_to_match(design)[-1]), load="measured")


def follow_advice(design: Design, stub_ft: float) -> Design:
    """Move the stub as the fit advises, and match the fitted tower there."""
    return replace(design, stub_ft=stub_ft, load="fitted")
