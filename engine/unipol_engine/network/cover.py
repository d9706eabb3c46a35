"""The same parts on another frequency: how they can be set there, and where they run out."""

import math
from dataclasses import replace
from typing import NamedTuple

from unipol_engine.network.adjusting import retune
from unipol_engine.network.circuit import (
    BLANK_NAMEPLATE,
    BUILDABLE_OHMS,
    LEAST_OMEGA_PF,
    Line,
    Network,
    Part,
)
from unipol_engine.network.job import Job

# A value that is past the end of a range by this share is there only by rounding.
_ROUNDING = 1e-6


class Shortfall(NamedTuple):
    """A part on hand, and a value beyond its range that a match would need."""

    part: Part
    needed_value: float


def at_frequency(network: Network, frequency_khz: float) -> Network:
    """Return the same coils, capacitors and lines, untouched, with another carrier."""
    elements: list[Part | Line] = []
    for element in network.elements:
        if isinstance(element, Line):
            length_deg = element.length_deg * frequency_khz / network.carrier_khz
            elements.append(replace(element, length_deg=length_deg))
        else:
            elements.append(replace(element, carrier_khz=frequency_khz).with_value(element.value))
    return replace(network, carrier_khz=frequency_khz, elements=tuple(elements))


def _with_practical_range(part: Part) -> Part:
    """Return a part with the widest practical range, unless it has a range of its own."""
    if part.nameplate.span or not part.adjustable:
        return part
    least_ohms, most_ohms = BUILDABLE_OHMS
    if part.is_coil:
        least = 0.0
        most = replace(part, reactance_ohms=most_ohms).value
    else:
        least = replace(part, reactance_ohms=-most_ohms).value
        most = replace(part, reactance_ohms=-least_ohms).value
        if part.shunt:  # it may only trim the resistance, as in an omega match
            least = min(least, LEAST_OMEGA_PF)
    return replace(part, nameplate=part.nameplate._replace(span=(least, most)))


def settings_for(network: Network, job: Job) -> list[Network]:
    """Return the ways to set a network's parts for another job's carrier, the smallest move first.

    If none matches there is one, the nearest. A part with no range of its own, such as one that is
    still to be ordered, may take any practical value.
    """
    moved = at_frequency(network, job.carrier_khz)
    ranged = moved.with_parts(map(_with_practical_range, moved.parts))
    networks = []
    for setting in retune(ranged, job):
        parts = [
            replace(own, reactance_ohms=as_set.reactance_ohms)
            for own, as_set in zip(moved.parts, setting.network.parts, strict=True)
        ]
        networks.append(moved.with_parts(parts))
    return networks


def _shortfalls(on_hand: Network, wanted: Network) -> list[Shortfall]:
    """Return the parts on hand that cannot be set as they are in `wanted`."""
    found = []
    for part, wanted_part in zip(on_hand.parts, wanted.parts, strict=True):
        least, most = part.nameplate.span or (0, math.inf)
        if not least * (1 - _ROUNDING) <= wanted_part.value <= most * (1 + _ROUNDING):
            found.append(Shortfall(part, wanted_part.value))
    return found


def shortfalls_of(on_hand: Network, job: Job) -> list[Shortfall]:
    """Return the fewest parts on hand that run out of range on a job.

    It is empty if wider ranges would give no match either.
    """
    moved = at_frequency(on_hand, job.carrier_khz)
    parts = [replace(part, nameplate=BLANK_NAMEPLATE) for part in moved.parts]
    unbounded = moved.with_parts(map(_with_practical_range, parts))
    choices = [
        _shortfalls(on_hand, setting.network)
        for setting in retune(unbounded, job)
        if setting.carrier_vswr <= job.carrier_vswr_limit
    ]
    return min(choices, key=len, default=[])
