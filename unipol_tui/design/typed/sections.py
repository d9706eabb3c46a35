"""Common tower sections by name. docs/reference/full-wave.md gives the sources of their sizes."""

import re
from dataclasses import replace
from typing import NamedTuple

from unipol_engine import InputError, Tower
from unipol_tui.quantities import quoted


class NamedSection(NamedTuple):
    """A triangular section. Its face is measured between the middles of two legs."""

    side_in: float
    leg_radius_in: float


NAMED_SECTIONS = {
    "Rohn 25": NamedSection(11.25, 0.625),
    "Rohn 45": NamedSection(16.75, 0.625),
    "Rohn 55": NamedSection(17.0, 0.75),
}


def read_section_name(text: str) -> str:
    """Return the key of NAMED_SECTIONS that is meant by "Rohn 25", "rohn25g" or "25G"."""
    match = re.fullmatch(r"(?:rohn)?[ -]?([0-9]+) ?g?", text.strip().lower())
    if match and f"Rohn {match[1]}" in NAMED_SECTIONS:
        return f"Rohn {match[1]}"
    raise InputError(
        f"{quoted(text)} is not a section that is known by name: {', '.join(NAMED_SECTIONS)}. "
        "For another, give its face and the radius of its legs."
    )


def with_section(tower: Tower, name: str) -> Tower:
    """Return the tower built of this section from the ground to its top, and otherwise as it is."""
    side_in, leg_radius_in = NAMED_SECTIONS[name]
    return replace(
        tower, section="triangle", side_in=side_in, leg_radius_in=leg_radius_in, top_side_in=0.0
    )


def section_name(tower: Tower) -> str | None:
    """Return the name of the section that the tower is built of, or None if it has other sizes."""
    if tower.section != "triangle" or tower.tapers:
        return None
    for name, sizes in NAMED_SECTIONS.items():
        if sizes == (tower.side_in, tower.leg_radius_in):
            return name
    return None
