"""What would serve the frequencies that a unit does not cover. Each answer is tried in full."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError
from unipol_engine.network.unit import Unit
from unipol_tui.design import edits
from unipol_tui.design.document import Design
from unipol_tui.design.typed.cover import cover_text
from unipol_tui.results.cover_loads import CoverLoad, model_of
from unipol_tui.results.derived import Derived

# An omega match only raises the resistance. Its tap is sought where the band's highest resistance
# is this share of the wanted one, which leaves its shunt capacitor something to do there.
_OMEGA_SHARE = 0.8


class BandTap(NamedTuple):
    """A tap for one band's `frequencies_khz`: the design with the stub there, and its unit."""

    frequencies_khz: tuple[float, ...]
    design: Design
    unit: Unit


def _bands(loads: list[CoverLoad]) -> dict[float, list[CoverLoad]]:
    """Return the known loads, grouped by the carrier of their band."""
    bands: dict[float, list[CoverLoad]] = {}
    for load in loads:
        if load.sweep:
            bands.setdefault(load.design.frequency_khz, []).append(load)
    return bands


def _stubs_to_try_ft(design: Design, frequencies_khz: tuple[float, ...]) -> list[float]:
    """Return the tap for the wanted resistance, or the nearest; and one for an omega match."""
    model = model_of(design)
    wanted_ohms = design.network.resistance_ohms
    stub = model.find_stub(wanted_ohms)
    if stub is None:
        stub = min(model.reach(), key=lambda end: abs(end.impedance_ohms.real - wanted_ohms))
    stubs_ft = [stub.from_top_ft]
    khz = np.array([design.frequency_khz, *frequencies_khz])
    resistances_ohms = model.ohms(stub.from_top_ft, khz).real
    # The resistance changes across a band by much the same factor at any tap.
    factor = float(resistances_ohms.max() / resistances_ohms[0])
    lower = model.find_stub(_OMEGA_SHARE * wanted_ohms / factor)
    if lower:
        stubs_ft.append(lower.from_top_ft)
    return stubs_ft


def _taps(band: Design, frequencies_khz: tuple[float, ...]) -> list[BandTap]:
    """Return each tap that is tried for one band, with the parts on hand and with a new unit."""
    design = replace(band, cover=cover_text(frequencies_khz))
    if design.load == "measured":  # a reading says nothing of another tap without a model
        design = replace(design, load="fitted" if Derived(design).is_fitted else "predicted")
    taps = []
    for stub_ft in _stubs_to_try_ft(design, frequencies_khz):
        moved = edits.move_stub(design, stub_ft)
        with suppress(InputError):  # no network takes the load at this tap
            if moved.built:
                taps.append(BandTap(frequencies_khz, moved, Derived(moved).match.retuned))
            afresh = edits.use_best_network(moved)
            taps.append(BandTap(frequencies_khz, afresh, Derived(afresh).match.unit))
    return taps


def _best_tap(band: Design, frequencies_khz: tuple[float, ...]) -> BandTap | None:
    """Return a tap that serves one band: with the parts on hand, or else with the fewest parts."""

    def trouble(tap: BandTap) -> tuple[bool, int, int]:
        parts = tap.unit.network.parts
        return not tap.unit.is_built, len(parts), sum(part.is_coil for part in parts)

    try:
        taps = _taps(band, frequencies_khz)
    except InputError:  # the model cannot search this tower for a stub
        return None
    return min((tap for tap in taps if tap.unit.good_enough), key=trouble, default=None)


def taps_for(derived: Derived, frequencies_khz: list[float]) -> list[BandTap]:
    """Return a tap for each band that has one of these frequencies, where some tap serves it."""
    if derived.design.tower is None:
        return []
    taps = []
    for loads in _bands(derived.match.cover_loads).values():
        band_khz = tuple(load.frequency_khz for load in loads)
        if set(band_khz).isdisjoint(frequencies_khz):
            continue
        tap = _best_tap(loads[0].design, band_khz)
        if tap:
            taps.append(tap)
    return taps
