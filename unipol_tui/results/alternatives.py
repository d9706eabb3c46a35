"""What would help where no unit can be built, or is broad enough. Each change is ranked afresh."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from unipol_engine import InputError, Tower
from unipol_engine.models import Predictor
from unipol_engine.network.ranking import WORTHWHILE_VSWR_FACTOR
from unipol_engine.network.unit import Unit
from unipol_engine.tower import LIMITS
from unipol_tui.design import edits
from unipol_tui.design.document import Design
from unipol_tui.progress import report_progress
from unipol_tui.results.derived import Derived

Change = Literal["stub", "skirt", "capacitors", "power"]
# A wider skirt is tried at this multiple of the present spacing.
_WIDER = 1.5
# A change must cut the power by which the limits are passed by this factor, or it is no help.
_WORTHWHILE_FACTOR = 1.2
_MOST_POWER_TRIES = 4
# At most this many changes are tried, which gives the progress its scale.
_MOST_CHANGES = 6


class Remedy(NamedTuple):
    """One change, the design with it made, and the best unit for that design."""

    change: Change
    design: Design
    unit: Unit


def _best_unit(design: Design) -> Unit:
    """Return the first unit of the design's ranking."""
    return Derived(design).match.ranking[0].unit


def _excess(unit: Unit) -> float:
    """Return the power as a multiple of what the unit could bear, or 0 if it can be built."""
    if "impractical" in unit.faults:
        return math.inf
    return max((burden.power_share for burden in unit.overloads), default=0.0)


def _promising_stubs_ft(model: Predictor, target_ohms: float) -> list[float]:
    """Return the stub that asks least of a unit, and the one that gives the target.

    The first is the stub of least VSWR on the transmitter's line with no unit at all.
    """
    stubs_ft, ohms = model.profile()
    mismatch = abs(ohms - target_ohms) / abs(ohms + target_ohms)
    found = [float(stubs_ft[np.nanargmin(mismatch)])]
    stub = model.find_stub(target_ohms)
    if stub:
        found.append(stub.from_top_ft)
    return found


def _at_best_stub(change: Change, design: Design) -> Remedy:
    """Return the remedy of a changed design, at whichever promising stub gives the best unit."""
    derived = Derived(design)
    model = derived.tune.best_model if design.load == "fitted" else derived.prediction.predictor
    tried = []
    for stub_ft in _promising_stubs_ft(model, design.network.resistance_ohms):
        moved = edits.move_stub(design, stub_ft)
        tried.append(Remedy(change, moved, _best_unit(moved)))
    return min(tried, key=lambda remedy: (_excess(remedy.unit), remedy.unit.figures.worst_vswr))


def _other_skirt(design: Design, **changes: float) -> Iterator[Remedy]:
    """Yield the remedy of this change to the tower, if it is a change and can be solved."""
    with suppress(InputError):
        # Readings of this tower say nothing of another.
        changed = edits.change_tower(replace(design, readings=(), load="predicted"), **changes)
        if changed.tower != design.tower:
            yield _at_best_stub("skirt", changed)


def _fuller_skirts(tower: Tower) -> tuple[dict[str, float], dict[str, float]]:
    """Return the two changes to a skirt that are tried: more wires, and a wider spacing."""
    more_wires = min(2 * tower.wires, int(LIMITS["wires"].high))
    return {"wires": more_wires}, {"spacing_in": tower.spacing_in * _WIDER}


def _changed_towers(derived: Derived) -> Iterator[Remedy]:
    """Yield another stub, more wires and a wider skirt; then both of those, if neither will do."""
    design = derived.design
    tower = design.described_tower
    with suppress(InputError):
        load = "fitted" if design.load != "predicted" and derived.is_fitted else "predicted"
        yield _at_best_stub("stub", edits.set_field(design, "load", load))
    more_wires, wider = _fuller_skirts(tower)
    one_is_enough = False
    for change in (more_wires, wider):
        for remedy in _other_skirt(design, **change):
            one_is_enough = one_is_enough or remedy.unit.buildable
            yield remedy
    if not one_is_enough and more_wires["wires"] > tower.wires:
        yield from _other_skirt(design, **more_wires, **wider)


def _less_power(design: Design, unit: Unit) -> Iterator[Remedy]:
    """Yield the highest power, to two figures, at which some unit can be built."""
    for _ in range(_MOST_POWER_TRIES):
        if math.isinf(_excess(unit)):
            return
        watts = unit.job.rated_watts / _excess(unit)
        step = 10 ** (math.floor(math.log10(watts)) - 1)
        design = edits.set_field(design, "power_watts", math.floor(watts / step) * step)
        design = edits.set_field(design, "night_power_watts", 0.0)
        unit = _best_unit(design)
        if unit.buildable:
            yield Remedy("power", design, unit)
            return


def _every_change(derived: Derived, present: Unit) -> Iterator[Remedy]:
    """Yield each remedy that applies, whether or not it helps."""
    design = derived.design
    if design.tower:
        yield from _changed_towers(derived)
    with suppress(InputError):
        if present.practice.capacitors == "fixed":
            changed = edits.set_field(design, "capacitors", "variable")
            yield Remedy("capacitors", changed, _best_unit(changed))
        yield from _less_power(design, present)


def needs_broader_skirt(derived: Derived) -> bool:
    """Return whether the best unit is too narrow, on a tower whose skirt is still only planned."""
    design = derived.design
    if design.tower is None or design.built or design.readings or not design.best_network:
        return False
    unit = derived.match.unit
    return unit.buildable and "vswr" in unit.faults


def broader_skirts(derived: Derived) -> list[Remedy]:
    """Return the changes to the skirt that lower the sidebands' VSWR, the best first."""
    design = derived.design
    present_vswr = derived.match.unit.figures.worst_vswr
    changes = _fuller_skirts(design.described_tower)
    helpful = []
    for count, change in enumerate(changes):
        report_progress(count / len(changes))
        for remedy in _other_skirt(design, **change):
            is_broader = remedy.unit.figures.worst_vswr * WORTHWHILE_VSWR_FACTOR < present_vswr
            if is_broader and remedy.unit.buildable:
                helpful.append(remedy)
    return sorted(helpful, key=lambda remedy: remedy.unit.figures.worst_vswr)


def remedies_for(derived: Derived) -> list[Remedy]:
    """Return the changes that make a unit buildable or bring it nearer, those that do first."""
    present = derived.match.ranking[0].unit
    helpful = []
    for count, remedy in enumerate(_every_change(derived, present), 1):
        report_progress(count / _MOST_CHANGES)
        if _excess(remedy.unit) * _WORTHWHILE_FACTOR < _excess(present):
            helpful.append(remedy)
    return sorted(helpful, key=lambda remedy: not remedy.unit.buildable)
