"""The stub that a report draws, which is where it must be for the network to match.

That is the design's own stub, except for a measured load, which holds only where it was read.
"""

from dataclasses import replace

from unipol_engine import InputError
from unipol_engine.tower import stub_limit
from unipol_tui.results import loads
from unipol_tui.results.derived import Derived


def measured_stub_ft(derived: Derived) -> float | None:
    """Return where the stub was for the measured load, or None if that is not known."""
    try:
        return loads.measured_alone(derived.design).stub_ft
    except InputError:
        return None


def drawn_stub_ft(derived: Derived) -> float:
    """Return the stub to draw. It raises InputError if a reading puts it off the skirt."""
    design = derived.design
    read_ft = measured_stub_ft(derived) if design.load == "measured" else None
    if read_ft is None:
        return design.stub_ft
    limit = stub_limit(design.described_tower)._replace(what="stub of the reading, from the top,")
    return limit.check(read_ft)


def as_drawn(derived: Derived) -> Derived:
    """Return the results with the stub as it is drawn, for the tower's field and currents."""
    stub_ft = drawn_stub_ft(derived)
    if stub_ft == derived.design.stub_ft:
        return derived
    return Derived(replace(derived.design, stub_ft=stub_ft), derived.lengths)
