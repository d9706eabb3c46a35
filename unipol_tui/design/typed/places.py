"""A place on the tower, as people give it: from the top, or with "up", from the ground."""

import re
from typing import NamedTuple

from unipol_engine import Tower
from unipol_engine.checks import Limit
from unipol_engine.tower import stub_limit
from unipol_tui.design.fields import FIELDS
from unipol_tui.units import Lengths

_PLACE = re.compile(r"(?P<length>.*?)\s*(?P<way>up|down)?", re.DOTALL)


class Place(NamedTuple):
    """A place on the tower, held in feet from the top.

    `from_ground` says which end it was measured from. `end_given` is False for a bare number, which
    has neither "up" nor "down".
    """

    from_top_ft: float
    from_ground: bool = False
    end_given: bool = True


def split_way(text: str) -> tuple[str, str]:
    """Return the length in "50 up", and its way: "up", "down", or "" if none is given."""
    match = _PLACE.fullmatch(text.strip().lower())
    assert match is not None  # every text fits the pattern
    return match["length"], match["way"] or ""


def read_place(
    text: str, what: str, height_ft: float, frequency_khz: float, lengths: Lengths
) -> Place:
    """Return the place in "140", "140 down" or "50 up".

    `what` names the thing that is there, for a refusal.
    """
    length, way = split_way(text)
    feet = FIELDS["stub_ft"].read_number(length, frequency_khz, lengths)
    if way == "up":
        limit = Limit(f"{what}'s height above the ground", 0, round(height_ft, 9), "ft")
        limit.check(round(feet, 9))
        return Place(max(0.0, round(height_ft - feet, 9)), from_ground=True)
    return Place(feet, end_given=bool(way))


def read_stub(text: str, tower: Tower, lengths: Lengths) -> Place:
    """Return the place of a stub, which must be on the wires."""
    place = read_place(text, "stub", tower.height_ft, tower.frequency_khz, lengths)
    if place.from_ground:
        highest_ft = round(tower.height_ft - tower.skirt_top_ft, 9)
        up_ft = round(tower.height_ft - place.from_top_ft, 9)
        Limit("stub's height above the ground", 0, highest_ft, "ft").check(up_ft)
        return place._replace(from_top_ft=max(place.from_top_ft, tower.skirt_top_ft))
    stub_limit(tower).check(place.from_top_ft)
    return place


def place_as_typed(place: Place, tower: Tower, lengths: Lengths) -> str:
    """Return the text that `read_place` would turn back into this place."""
    if place.from_ground:
        return f"{lengths.number(tower.height_ft - place.from_top_ft):.7g} up"
    return f"{lengths.number(place.from_top_ft):.7g}"


def example_place(tower: Tower, lengths: Lengths) -> int:
    """Return a distance from either end that suits the tower, for a hint."""
    return round(lengths.number(tower.height_ft) * 0.4)
