"""A design's readings with a suspected mistake put right."""

from dataclasses import replace
from typing import TYPE_CHECKING

from unipol_engine.tuning.readings import same_place
from unipol_tui.design import loads
from unipol_tui.design.document import Design
from unipol_tui.design.readings import LoggedReading

if TYPE_CHECKING:
    from unipol_engine.tuning.mistakes import Mistake


def _without_point(reading: LoggedReading, khz: float) -> list[LoggedReading]:
    """The point stays in the log, as a reading that is left out."""
    if reading.point_count == 1:
        return [replace(reading, used=False)]

    def part(is_the_point: bool) -> LoggedReading:
        return replace(
            reading,
            points=tuple(p for p in reading.points if (p[0] == khz) == is_the_point),
            swr_points=tuple(p for p in reading.swr_points if (p[0] == khz) == is_the_point),
            used=not is_the_point,
            link=None,
        )

    return [part(True), part(False)]


def _mended(reading: LoggedReading, mistake: "Mistake", height_ft: float) -> list[LoggedReading]:
    assert reading.stub_ft is not None
    if mistake.kind == "point":
        return _without_point(reading, mistake.points[0].khz)
    if mistake.kind == "end":
        stub_ft = round(height_ft - reading.stub_ft, 9)
        return [replace(reading, stub_ft=stub_ft, from_ground=not reading.from_ground)]
    if mistake.kind == "cable":
        return [replace(reading, hookup=replace(reading.hookup, coax_ft=mistake.coax_ft))]
    if mistake.kind == "capacitor":
        hookup = replace(reading.hookup, capacitor_pf=0, unknown_capacitor=True)
        return [replace(reading, hookup=hookup)]
    if reading.points and reading.hookup.x_has_sign:
        return [reading.with_x_reversed()]
    return [reading]


def mended_readings(design: Design, mistake: "Mistake") -> tuple[LoggedReading, ...]:
    """The whole log. A mistake at one stub is mended in all that this visit read there."""
    numbers, uses = loads.fitted_numbers(design), loads.uses_of(design)
    suspects = {numbers[point.reading] for point in mistake.points}
    if mistake.kind != "point":
        for number in numbers:
            stub_ft = design.readings[number].stub_ft or 0.0
            there = any(same_place(stub_ft, point.stub_ft) for point in mistake.points)
            if there and uses[number] in ("read again", "too many"):
                suspects.add(number)
    readings = []
    for number, reading in enumerate(design.readings):
        if number in suspects:
            readings += _mended(reading, mistake, design.described_tower.height_ft)
        else:
            readings.append(reading)
    return tuple(readings)
