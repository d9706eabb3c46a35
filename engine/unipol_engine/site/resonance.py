"""The tower's own first resonance, without its wires, and the height that its beams are worth."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unipol_engine.checks import InputError
from unipol_engine.tower import METRES_PER_FOOT, Tower
from unipol_engine.wire.antenna import LIGHT_M_PER_S, Antenna, antenna_of
from unipol_engine.wire.cage import Cage
from unipol_engine.wire.solver import MAST, stubless

# The solver needs a fold. This much of the height, of thin wire and open at its foot, is as none.
_STUMP_SHARE = 0.01
_STUMP_RADIUS_SHARE = 1e-5
_SEARCH_STEP = 1.15
_MOST_STEPS = 40
_TOLERANCE = 1e-5


class Resonance(NamedTuple):
    """A grounded tower's first resonance, with no skirt or gamma wire on it.

    `khz` is with its beams, and `without_beams_khz` with them taken off. `beams_worth_ft` is how
    much taller the mast would then have to be, to resonate at `khz` again.
    """

    khz: float
    without_beams_khz: float
    beams_worth_ft: float


def _without_wires(cage: Cage) -> Cage:
    stump_m = _STUMP_SHARE * cage.height_m
    radius_m = _STUMP_RADIUS_SHARE * cage.height_m
    cage = replace(cage, fold_count=1, fold_radius_m=radius_m, fold_lean=cage.mast_lean)
    distance_m = cage.mast_radius_m + max(stump_m, cage.least_gap_at_m(0.0))
    return replace(cage, fold_distance_m=distance_m, skirt_m=stump_m, upper_skirt_m=None)


def _base_reactance_ohms(antenna: Antenna, frequency_khz: float) -> float:
    """Return the reactance in series with the mast's foot, its strap included."""
    mesh, siemens = stubless(antenna, frequency_khz)
    ports = list(mesh.ports)
    open_circuit_ohms = np.linalg.inv(siemens[np.ix_(ports, ports)])
    strap_ohms = 2 * math.pi * frequency_khz * 1e3 * antenna.lumped.foot_uh * 1e-6
    return float(open_circuit_ohms[MAST, MAST].imag) + strap_ohms


def _rising_zero(reactance_ohms: Callable[[float], float], guess: float) -> float:
    """Return where a rising reactance passes 0: by steps from the guess, then by secants."""
    place = guess
    ohms = reactance_ohms(place)
    step = _SEARCH_STEP if ohms < 0 else 1 / _SEARCH_STEP
    next_place = place * step
    passed = False
    for _ in range(_MOST_STEPS):
        next_ohms = reactance_ohms(next_place)
        passed = passed or (next_ohms < 0) != (ohms < 0)
        following = next_place * step
        if passed:
            following = next_place - next_ohms * (next_place - place) / (next_ohms - ohms)
        if abs(following / next_place - 1) < _TOLERANCE:
            return following
        place = next_place
        ohms = next_ohms
        next_place = following
    raise InputError("The full-wave model finds no resonance for this tower.")


def _first_resonance_khz(antenna: Antenna) -> float:
    cage = _without_wires(antenna.cage)
    guy_m = cage.guys.length_m if cage.guys else 0.0
    longest_path_m = cage.height_m + cage.pole_m + max(cage.top_load_reach_m, guy_m)
    quarter_wave_khz = LIGHT_M_PER_S / 1e3 / (4 * longest_path_m)
    # The mesh is cut for this frequency, so that the answer does not depend on the carrier.
    bare = replace(antenna, cage=cage, frequency_khz=quarter_wave_khz)
    try:
        return _rising_zero(lambda khz: _base_reactance_ohms(bare, khz), 0.8 * quarter_wave_khz)
    except InputError:
        raise InputError(
            "The full-wave model cannot find this tower's resonance. There it would be under 2 "
            "degrees high, or too wide beside a wavelength."
        ) from None


def _resonant_height_m(antenna: Antenna, frequency_khz: float, guess_m: float) -> float:
    """Return the height at which the mast resonates, with the same faces at its foot and top."""
    cage = antenna.cage

    def reactance_ohms(height_m: float) -> float:
        lean = cage.mast_lean * cage.height_m / height_m
        taller = _without_wires(replace(cage, height_m=height_m, mast_lean=lean))
        bare = replace(antenna, cage=taller, frequency_khz=frequency_khz)
        return _base_reactance_ohms(bare, frequency_khz)

    return _rising_zero(reactance_ohms, guess_m)


@lru_cache(maxsize=16)
def tower_resonance(tower: Tower) -> Resonance:
    """Return the tower's first resonance in kHz, and the feet of height that its beams are worth.

    It is the lowest frequency at which X = 0 for a source between the mast's foot and perfect
    ground, by the full-wave model. The pole, hat, bonded guys and base strap count; the wires do
    not.
    """
    khz = _first_resonance_khz(antenna_of(tower))
    if not tower.all_beams:
        return Resonance(khz, khz, 0.0)
    unloaded = antenna_of(replace(tower, beams=(), boom_ft=0, element_ft=0))
    unloaded_khz = _first_resonance_khz(unloaded)
    height_m = unloaded.cage.height_m
    resonant_m = _resonant_height_m(unloaded, khz, height_m * unloaded_khz / khz)
    return Resonance(khz, unloaded_khz, max(0.0, resonant_m - height_m) / METRES_PER_FOOT)
