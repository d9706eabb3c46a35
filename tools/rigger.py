"""A simulated rigger: reads an instrument on a simulated tower, and moves the stub as advised."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tools.simulated import SimulatedTower
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.tuning.hookup import Hookup
from unipol_engine.tuning.move import series_pf
from unipol_engine.tuning.readings import Reading
from unipol_engine.tuning.tune import Tuning, tune

NOISE = 0.01
TARGET_OHMS = 50
NEAR_OHMS = 2.5
GOOD_SWR = 1.2
MOST_SWR_READINGS = 6
# The simulated cable's resistance, and the matched loss that it makes in 50 ohms.
CABLE_OHMS = 2.0
CABLE_LOSS_DB = 0.174
AT_THE_FEED = Hookup()
# What a user gives is not quite what is there: the spreads of a cable's length and a capacitor.
LENGTH_ERROR = 0.005
CAPACITOR_ERROR = 0.02


def at_the_instrument(ohms: Complexes, khz: Floats, hookup: Hookup) -> Complexes:
    """Return the ohms through the hookup, by a ladder of 400 sections, not by the engine.

    The cable has a resistance of `CABLE_OHMS` for 100 ft at 1 MHz, whatever the hookup says.
    """
    omega = 2 * math.pi * khz * 1e3
    if hookup.omega_pf:
        ohms = np.asarray(1 / (1 / ohms + 1j * omega * hookup.omega_pf * 1e-12), complex)
    if hookup.capacitor_pf:
        ohms = ohms + 1 / (1j * omega * hookup.capacitor_pf * 1e-12)
    sections = 400 if hookup.coax_ft else 0
    for _ in range(sections):
        delay_s = hookup.coax_ft / sections * 0.3048 / (hookup.coax_vf * 299_792_458)
        series_ohms = 1j * omega * delay_s * hookup.coax_ohms
        series_ohms += CABLE_OHMS * np.sqrt(khz / 1e3) * hookup.coax_ft / 100 / sections
        shunt_siemens = 1j * omega * delay_s / hookup.coax_ohms
        ohms = 1 / (1 / (ohms + series_ohms / 2) + shunt_siemens) + series_ohms / 2
    return ohms


def _swr(ohms: Complexes) -> Floats:
    reflection = abs((ohms - 50) / (ohms + 50))
    return np.asarray((1 + reflection) / (1 - reflection))


def read(
    simulated: SimulatedTower,
    stub_ft: float,
    chance: np.random.Generator | None = None,
    hookup: Hookup = AT_THE_FEED,
    swr_alone: bool = False,
    as_stated: bool = False,
) -> Reading:
    """Return a reading at three frequencies, as near to `stub_ft` as the simulation goes.

    With `chance` it is noisy. The hookup then errs a little too, unless it is exactly `as_stated`.
    """
    stub_ft = float(np.clip(stub_ft, *simulated.span_ft))
    khz = simulated.khz
    errors = NOISE * chance.standard_normal((2, 3)) if chance else np.zeros((2, 3))
    true_hookup = hookup
    if chance and not as_stated:
        # The same cable and the same dial err alike on one tower, every time.
        own = np.random.default_rng(round(simulated.tower.height_ft)).standard_normal(3)
        true_hookup = replace(
            hookup,
            coax_ft=hookup.coax_ft * (1 + LENGTH_ERROR * own[0]),
            capacitor_pf=hookup.capacitor_pf * (1 + CAPACITOR_ERROR * own[1]),
            omega_pf=hookup.omega_pf * (1 + CAPACITOR_ERROR * own[2]),
        )
    ohms = at_the_instrument(simulated.sweep_ohms(stub_ft), khz, true_hookup)
    if swr_alone:
        swr = np.maximum(_swr(ohms) * (1 + errors[0]), 1)
        return Reading(stub_ft=stub_ft, swr_points=tuple(zip(khz, swr, strict=True)), hookup=hookup)
    ohms = ohms.real * (1 + errors[0]) + 1j * ohms.imag * (1 + errors[1])
    if not hookup.x_has_sign:
        ohms = ohms.real + 1j * abs(ohms.imag)
    return Reading(stub_ft=stub_ft, points=tuple(zip(khz, ohms, strict=True)), hookup=hookup)


def first_stub_ft(simulated: SimulatedTower, high: bool) -> float:
    """Return a place a quarter higher or lower than the true stub, within the simulation."""
    height_ft = simulated.tower.height_ft
    above_ground_ft = (height_ft - simulated.true_stub_ft) * (1.25 if high else 0.75)
    return float(np.clip(height_ft - above_ground_ft, *simulated.span_ft))


def dipped_pf(simulated: SimulatedTower, stub_ft: float) -> float:
    """Return the capacitor that a rigger would turn to: one that cancels X, to 10 pF."""
    stub_ft = float(np.clip(stub_ft, *simulated.span_ft))
    exact_pf = series_pf(simulated.ohms(stub_ft), simulated.tower.frequency_khz)
    return round(exact_pf or 5000, -1)


def half_set_omega(simulated: SimulatedTower, stub_ft: float) -> Hookup:
    """Return an omega match that about doubles the tap's R, with the series capacitor dipped."""
    stub_ft = float(np.clip(stub_ft, *simulated.span_ft))
    khz = simulated.tower.frequency_khz
    ohms = simulated.ohms(stub_ft)
    omega_pf = round(0.3 * abs((1 / ohms).imag) / (2e-9 * math.pi * khz)) or 1
    raised_ohms = at_the_instrument(np.array(ohms), np.array(khz), Hookup(omega_pf=omega_pf))
    capacitor_pf = series_pf(complex(raised_ohms), khz) or 5000
    return Hookup(capacitor_pf=round(capacitor_pf), omega_pf=omega_pf)


def next_stub_ft(tuning: Tuning) -> float:
    """Return the advised stub, or failing one, the place to read next."""
    return (tuning.stub or tuning.outlook.nearest).from_top_ft


def holds(tuning: Tuning, simulated: SimulatedTower) -> bool:
    """Return whether the advised range holds the true stub."""
    if tuning.range_ft is None:
        return False
    return tuning.range_ft[0] <= simulated.true_stub_ft <= tuning.range_ft[1]


class RiggedJob(NamedTuple):
    """Two readings of one tower. The ohms are the simulated tower's R at each advised stub."""

    first_ft: float
    after_one_ft: float
    after_two_ft: float
    after_one_ohms: float
    after_two_ohms: float
    width_ft: float
    held: bool
    refused: bool
    warned: bool


def job(
    simulated: SimulatedTower,
    high: bool,
    chance: np.random.Generator,
    way: str = "feed",
) -> RiggedJob:
    """Read a quarter off the stub, move as advised, and read again.

    `way` is "feed", "coax" (25 ft), "exact coax", "noiseless coax", "capacitor",
    "unknown capacitor", "omega", "no sign" or "one frequency".
    """

    def reading_at(stub_ft: float) -> Reading:
        hookup = Hookup(coax_ft=25 if way == "coax" else 0, x_has_sign=way != "no sign")
        if way in ("exact coax", "noiseless coax"):
            hookup = Hookup(coax_ft=25, coax_loss_db=CABLE_LOSS_DB)
        if "capacitor" in way:
            hookup = Hookup(capacitor_pf=dipped_pf(simulated, stub_ft))
        if way == "omega":
            hookup = half_set_omega(simulated, stub_ft)
        noise = None if way == "noiseless coax" else chance
        reading = read(simulated, stub_ft, noise, hookup, as_stated=way == "exact coax")
        if way == "unknown capacitor":
            reading = replace(reading, hookup=Hookup(unknown_capacitor=True))
        if way == "one frequency":
            reading = replace(reading, points=reading.points[1:2])
        return reading

    readings = [reading_at(first_stub_ft(simulated, high))]
    first = tune(simulated.tower, readings)
    readings.append(reading_at(next_stub_ft(first)))
    second = tune(simulated.tower, readings)
    stubs_ft = [float(np.clip(next_stub_ft(each), *simulated.span_ft)) for each in (first, second)]
    return RiggedJob(
        first_ft=readings[0].stub_ft,
        after_one_ft=stubs_ft[0],
        after_two_ft=stubs_ft[1],
        after_one_ohms=simulated.ohms(stubs_ft[0]).real,
        after_two_ohms=simulated.ohms(stubs_ft[1]).real,
        width_ft=float(np.ptp(first.range_ft or math.nan)),
        held=holds(first, simulated),
        refused=not (first.stub and second.stub),
        warned=bool(first.suspicion or second.suspicion),
    )


class SwrJob(NamedTuple):
    """A tower tuned by SWR alone, and how many of its advised `ranges` `held` the true stub.

    `readings` is how many were taken before the advice gave a good SWR, or None if it never did.
    """

    readings: int | None
    ranges: int
    held: int
    first_held: bool


def swr_job(simulated: SimulatedTower, high: bool, chance: np.random.Generator) -> SwrJob:
    """Dip the SWR with the series capacitor, note both, move as advised, and so on."""
    stub_ft = first_stub_ft(simulated, high)
    readings = []
    held: list[bool] = []
    for count in range(1, MOST_SWR_READINGS + 1):
        hookup = Hookup(capacitor_pf=dipped_pf(simulated, stub_ft))
        readings.append(read(simulated, stub_ft, chance, hookup, swr_alone=True))
        tuning = tune(simulated.tower, readings)
        held.append(holds(tuning, simulated))
        stub_ft = float(np.clip(next_stub_ft(tuning), *simulated.span_ft))
        # The rigger dips the SWR again at the new place, which leaves only R.
        if _swr(np.array(simulated.ohms(stub_ft).real + 0j)) <= GOOD_SWR:
            return SwrJob(count, count, sum(held), held[0])
    return SwrJob(None, len(held), sum(held), held[0])


MISTAKES = ("sign", "end", "point", "cable", "jumper", "capacitor")


def mistaken(simulated: SimulatedTower, sound: Reading, kind: str, number: int) -> Reading | None:
    """Return the reading with one of the usual mistakes, or None if it could not be entered so.

    `number` varies which digit slips, and the cable's length.
    """
    tower = simulated.tower
    khz = sound.frequencies_khz
    ohms = sound.shown_ohms
    if kind == "end":
        stub_ft = tower.height_ft - sound.stub_ft
        return replace(sound, stub_ft=stub_ft) if stub_ft >= tower.skirt_top_ft else None
    if kind == "sign":
        ohms = ohms.conj()
    if kind == "point":
        ohms[number % 3] += (30, 100j)[number % 2]
    if kind == "capacitor":
        ohms = at_the_instrument(
            ohms, khz, Hookup(capacitor_pf=dipped_pf(simulated, sound.stub_ft))
        )
    if kind in ("cable", "jumper"):
        length_ft = 6 if kind == "jumper" else (15, 25, 50, 100)[(number + number // 4) % 4]
        ohms = at_the_instrument(ohms, khz, Hookup(coax_ft=length_ft))
    return replace(sound, points=tuple(zip(khz, ohms, strict=True)))


class MistakeOutcome(NamedTuple):
    """What a fit made of one mistake. It `matters` if the advice leaves the sound one's range."""

    matters: bool
    noticed: bool
    named: bool
    withheld: bool
    mended_holds: bool


def verdict(
    simulated: SimulatedTower, sound: Tuning, reading: Reading, kind: str
) -> MistakeOutcome:
    """Return what the fit makes of a reading that has this kind of mistake."""
    tuning = tune(simulated.tower, [reading])
    advised = tuning.outlook.move
    sound_move = sound.outlook.move
    matters = True
    if advised and sound_move:
        matters = not sound_move.range_ft[0] <= advised.stub.from_top_ft <= sound_move.range_ft[1]
    suspicion = tuning.suspicion
    mended_holds = False
    if suspicion and suspicion.mended and suspicion.mended.move:
        first_ft, last_ft = suspicion.mended.move.range_ft
        mended_holds = first_ft <= simulated.true_stub_ft <= last_ft
    named = suspicion is not None and suspicion.mistake.kind == kind.replace("jumper", "cable")
    return MistakeOutcome(matters, suspicion is not None, named, not tuning.fits, mended_holds)
