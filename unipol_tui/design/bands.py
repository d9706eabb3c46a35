"""A design on a band that has not been read. One tower may be worked on several."""

from dataclasses import replace

from unipol_tui.design.document import Design, is_on_band


def is_read_only_elsewhere(design: Design) -> bool:
    """Return whether a tower has readings in use, and all of them are of other bands."""
    in_use = [reading for reading in design.readings if reading.used and reading.is_read]
    if design.tower is None or not in_use:
        return False
    return not any(is_on_band(reading, design.frequency_khz) for reading in in_use)


def with_load_of_its_band(design: Design) -> Design:
    """Return the design as it is worked out: a band that has not been read is predicted.

    The design itself keeps its choice of load, for when its frequency goes back.
    """
    if design.load != "predicted" and is_read_only_elsewhere(design):
        return replace(design, load="predicted")
    return design
