"""Where the report's stub is: where it must be for the network to match."""

from contextlib import suppress
from dataclasses import replace

from unipol_engine import InputError
from unipol_engine.tower import stub_limit
from unipol_tui.results import loads
from unipol_tui.results.derived import Derived


def measured_stub_ft(derived: Derived) -> float | None:
    with suppress(InputError):
        return loads.measured_alone(derived.design).stub_ft
    return None


def drawn_stub_ft(derived: Derived) -> float:
    """A measured load holds only where it was measured. Raises if that is off the skirt."""
    design = derived.design
    read_ft = measured_stub_ft(derived) if design.load == "measured" else None
    if read_ft is None:
        return design.stub_ft
    limit = stub_limit(design.described_tower)._replace(what="stub of the reading, from the top,")
    return limit.check(read_ft)


def as_drawn(derived: Derived) -> Derived:
    """For what follows from the tower alone, such as its field."""
    stub_ft = drawn_stub_ft(derived)
    if stub_ft == derived.design.stub_ft:
        return derived
    return Derived(replace(derived.design, stub_ft=stub_ft), derived.lengths)
