"""The best phase and C4 for each kind of network, by lossless arithmetic on arrays."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.network.assessment import LEAST_EFFICIENCY, MOST_DRIFT_VSWR, drift_vswr
from unipol_engine.network.buildable import BUILDABLE_OHMS
from unipol_engine.network.job import Job, Practice
from unipol_engine.network.ladder import Arm, solve, vswr
from unipol_engine.network.networks import SPEC_LIMITS, Mode, NetworkSpec, capacitor_ohms
from unipol_engine.network.synthesis import (
    balancing_reactance,
    design_network,
    detuning,
    main_arms,
    sideband_inputs,
    two_element_numbers,
)
from unipol_engine.network.weights import points

# Nearer to 0 or 180 degrees the arms grow large and their tuning critical.
SEARCHED_PHASES_DEG = (10, 170)
# A network of lowest VSWR gives way to another of its kind only for this many points.
WORTHWHILE_POINTS = 1.0
# Points that put a network behind all that are good enough, and behind all that are practical.
_NOT_GOOD_ENOUGH = 1e3
_OVER_A_LIMIT = 1e4
_IMPRACTICAL = 1e6
# Real parts bear a little more than the ideal ones that are searched.
_REAL_PARTS_FACTOR = 1.1
_BALANCING_ROW = 0
# A larger C4 than that of lowest VSWR has less loss and voltage. Real parts get more such choices.
_IDEAL_SERIES_DIVISORS = (1, 2)
_REAL_SERIES_DIVISORS = (1, 1.4, 2, 3, 5)
# Buildable, with room for C4 to be rounded to five figures.
_SERIES_OHMS = BUILDABLE_OHMS[0] * 1.0001, BUILDABLE_OHMS[1] * 0.9999


class PhaseChoice(NamedTuple):
    """Of one kind of network, the one to offer and the one of lowest VSWR: often the same."""

    offered: NetworkSpec
    flattest: NetworkSpec
    flattest_vswr: float


def _flattest_series_ohms(inputs_ohms: Complexes, job: Job) -> Floats:
    """The reactance of C4 and L5 that makes the worse sideband's VSWR least.

    Each VSWR grows with (R^2 + R0^2 + X^2) / R, a parabola in that reactance. The least of the
    higher of two parabolas is at a vertex or a crossing.
    """
    ohms, slope = inputs_ohms[::2], detuning(job.load)[::2, None]
    square, linear = slope**2 / ohms.real, slope * ohms.imag / ohms.real
    constant = (abs(ohms) ** 2 + job.resistance_ohms**2) / ohms.real
    a, b, c = (term[0] - term[1] for term in (square, linear, constant))
    half = -b - np.copysign(np.sqrt(b**2 - a * c), b)
    tried = np.nan_to_num([*(-linear / square), half / a, c / half]).clip(*_SERIES_OHMS)
    heights = (square[:, None] * tried + 2 * linear[:, None]) * tried + constant[:, None]
    return np.asarray(np.choose(heights.max(axis=0).argmin(axis=0), tried))


class _Trial:
    """Networks of one mode: a column for each phase, and with `series` a row for each C4."""

    def __init__(
        self,
        job: Job,
        practice: Practice | None,
        spec: NetworkSpec,
        phases_deg: Floats,
        series: bool,
    ) -> None:
        self.job, self.practice, self.spec, self.phases_deg = job, practice, spec, phases_deg
        self.arms = main_arms(spec, complex(job.load.carrier_ohms), phases_deg)
        inputs_ohms = sideband_inputs(self.arms, job.load)
        self.series_ohms = np.zeros((1, len(phases_deg)))
        if series:
            flattest = _flattest_series_ohms(inputs_ohms, job)
            balancing = balancing_reactance(inputs_ohms, job.load).clip(min=0)
            divisors = _REAL_SERIES_DIVISORS if practice else _IDEAL_SERIES_DIVISORS
            self.series_ohms = np.array([balancing, *(flattest / each for each in divisors)])
        self.inputs_ohms = (
            inputs_ohms[:, None] + 1j * detuning(job.load)[:, None, None] * self.series_ohms
        )
        self.worst_vswr = vswr(self.inputs_ohms, job.resistance_ohms).max(axis=0)
        self.series, self.handicap = series, np.zeros(self.series_ohms.shape)
        for ohms in [*map(_reactance, self.arms), *([self.series_ohms] if series else [])]:
            outside = (abs(ohms) < BUILDABLE_OHMS[0]) | (abs(ohms) > BUILDABLE_OHMS[1])
            self.handicap = np.maximum(self.handicap, outside * _IMPRACTICAL)

    def _share_of_limits(self, arms: list[Arm], practice: Practice) -> Floats:
        """The most that any part bears of its limit on voltage, current or heat: 1 is all of it."""
        job, load = self.job, self.job.load
        ratios = (load.frequencies_khz / load.carrier_khz)[:, None, None]
        solution = solve(arms, load.impedances_ohms[:, None, None], ratios, job.losses)
        input_volts = abs(solution.input_volts)
        input_watts = abs(solution.input_amps[1]) ** 2 * solution.input_ohms[1].real
        sideband = job.rated_modulation_percent / 200
        weights = np.array([sideband, 1, sideband])[:, None, None] * input_volts[1] / input_volts
        weights = weights * np.sqrt(job.rated_watts / input_watts)
        most_volts = practice.most_part_kv * 1e3 / practice.voltage_factor
        most_amps = practice.most_part_amps / practice.current_factor
        shares = [np.zeros(self.series_ohms.shape)]
        for index, arm in enumerate(arms):
            volts = np.maximum(abs(solution.volts[index]), abs(solution.near_volts[index]))
            squared_amps = ((abs(solution.amps[index]) * weights) ** 2).sum(axis=0)
            ohms = _reactance(arm)
            watts = squared_amps * abs(ohms) / np.where(ohms > 0, job.coil_q, job.capacitor_q)
            shares.append(np.sqrt(2) * (volts * weights).sum(axis=0) / most_volts)
            shares.append(np.sqrt(squared_amps) / most_amps)
            shares.append(np.sqrt(watts / practice.most_part_watts))
        return np.asarray(np.max(np.broadcast_arrays(*shares), axis=0) * _REAL_PARTS_FACTOR)

    def scores(self) -> Floats:
        """Each network's points, with the loss that its lossless currents would cause.

        The tone is at the channel's edge. A network over the limits comes after the others.
        """
        job, load = self.job, self.job.load
        ratios = (load.frequencies_khz / load.carrier_khz)[:, None, None]
        arms = self.arms
        if self.series:
            arms = [Arm("series", -self.series_ohms, 4), Arm("series", self.series_ohms, 5), *arms]
        solution = solve(arms, load.impedances_ohms[:, None, None], ratios)
        input_volts = abs(solution.input_volts)
        weights = np.array([job.depth / 2, 1, job.depth / 2])[:, None, None]
        weights = weights * input_volts[1] / input_volts
        # One amp in the load is this many watts.
        watts = load.carrier_ohms.real
        lost = most_volts = most_volt_amps = np.zeros(self.series_ohms.shape)
        for arm, volts, amps in zip(arms, solution.volts, solution.amps, strict=True):
            volt_amps = abs(volts[1] * amps[1]) / watts
            lost = lost + volt_amps / np.where(_reactance(arm) > 0, job.coil_q, job.capacitor_q)
            most_volts = np.maximum(most_volts, (abs(volts) * weights).sum(axis=0))
            most_volt_amps = np.maximum(most_volt_amps, volt_amps)
        power_ratio = (input_volts[2] / input_volts[0]) ** 2 * load.high_ohms.real
        efficiency, drift = 1 / (1 + lost), drift_vswr(most_volt_amps)
        each = points(
            job,
            worst_vswr=self.worst_vswr,
            efficiency=efficiency,
            imbalance_db=abs(10 * np.log10(power_ratio / load.low_ohms.real)),
            peak_volts=most_volts * np.sqrt(2 * job.power_watts / watts),
            drift_vswr=drift,
            part_count=len(arms),
        )
        faulty = (efficiency < LEAST_EFFICIENCY) | (drift > MOST_DRIFT_VSWR)
        if job.is_am:
            faulty |= self.worst_vswr > job.vswr_limit
        scores = sum(each.values()) + faulty * _NOT_GOOD_ENOUGH + self.handicap
        if self.practice:
            share = self._share_of_limits(arms, self.practice)
            scores = scores + np.where(share > 1, _OVER_A_LIMIT * (1 + np.log(share)), 0)
        return np.asarray(scores)

    def least(self, values: Floats, columns: slice) -> tuple[int, int]:
        part = np.nan_to_num(values[:, columns], nan=np.inf).round(9)
        row, column = np.unravel_index(part.argmin(), part.shape)
        return int(row), int(column) + (columns.start or 0)

    def flattest(self, columns: slice) -> tuple[int, int]:
        return self.least(np.log(self.worst_vswr) + self.handicap, columns)

    def spec_at(self, row: int, column: int) -> NetworkSpec:
        spec = replace(self.spec, phase_deg=float(self.phases_deg[column]))
        if not self.series:
            return spec
        if row == _BALANCING_ROW:
            return replace(spec, series="auto")
        # The same formula turns ohms into picofarads.
        picofarads = -capacitor_ohms(self.series_ohms[row, column], self.job.carrier_khz)
        limit = SPEC_LIMITS["series_pf"]
        picofarads = min(max(float(f"{picofarads:.5g}"), limit.low), limit.high)
        return replace(spec, series="fixed", series_pf=picofarads)


def _reactance(arm: Arm) -> Floats:
    return np.asarray(np.divide(-1, arm.value) if arm.kind == "shunt" else arm.value)


def _choice(
    coarse: _Trial, fine: _Trial, scores: Floats, columns: slice, near: slice
) -> PhaseChoice:
    place = fine.flattest(near)
    flattest, best = fine.spec_at(*place), coarse.least(scores, columns)
    gain = scores[coarse.flattest(columns)] - scores[best]
    offered = coarse.spec_at(*best) if gain >= WORTHWHILE_POINTS else flattest
    return PhaseChoice(offered, flattest, float(fine.worst_vswr[place] + fine.handicap[place]))


def _phased(
    job: Job, spec: NetworkSpec, series: bool, practice: Practice | None
) -> Iterator[PhaseChoice]:
    """Lagging, then leading: by degrees, then by tenths about the lowest VSWR."""
    low_deg, high_deg = SEARCHED_PHASES_DEG
    leading_deg = np.arange(low_deg, high_deg + 1.0)
    coarse = _Trial(job, practice, spec, np.concatenate([-leading_deg, leading_deg]), series)
    halves = slice(0, len(leading_deg)), slice(len(leading_deg), None)
    found_deg = coarse.phases_deg[[coarse.flattest(half)[1] for half in halves]][:, None]
    tenths = (10 * abs(found_deg) + np.arange(-10, 11)).clip(10 * low_deg, 10 * high_deg)
    fine = _Trial(job, practice, spec, (np.sign(found_deg) * tenths / 10).ravel(), series)
    scores, count = coarse.scores(), tenths.shape[1]
    for half, near in zip(halves, (slice(0, count), slice(count, None)), strict=True):
        yield _choice(coarse, fine, scores, half, near)


def _near_matches(job: Job) -> Iterator[NetworkSpec]:
    """No network, and one part, where they leave the carrier near enough to a match."""
    load, base = job.load, NetworkSpec(mode="sb", resistance_ohms=job.resistance_ohms)
    if vswr(load.carrier_ohms, job.resistance_ohms) <= job.carrier_vswr_limit:
        yield base
    one = design_network(load, replace(base, mode="one"))
    carrier_ohms = one.input_impedance(load.frequencies_khz, load.impedances_ohms)[1]
    if one.parts and vswr(carrier_ohms, job.resistance_ohms) <= job.carrier_vswr_limit:
        gamma = not (job.is_am or one.parts[0].shunt or one.parts[0].is_coil)
        yield replace(base, mode="gamma" if gamma else "one")


def _two_part_specs(job: Job) -> Iterator[NetworkSpec]:
    load, base = job.load, NetworkSpec(resistance_ohms=job.resistance_ohms)
    for number in two_element_numbers(load, job.resistance_ohms):
        spec = replace(base, mode="rp", solution=number)
        parts = design_network(load, spec).parts
        if len(parts) == 2:
            omega = not (job.is_am or parts[0].shunt or any(part.is_coil for part in parts))
            yield replace(base, mode="omega") if omega else spec


def best_of_each_kind(
    job: Job, practice: Practice | None
) -> list[tuple[PhaseChoice, PhaseChoice | None]]:
    """Each kind of network, alone and, for AM, with the series network."""
    found: list[tuple[PhaseChoice, PhaseChoice | None]] = []
    everything = slice(None)
    # Extreme loads overflow here and there; such networks only lose.
    with np.errstate(all="ignore"):
        for spec in (*_near_matches(job), *_two_part_specs(job)):
            helped = None
            if job.is_am:
                trial = _Trial(job, practice, spec, np.array([spec.phase_deg]), True)
                helped = _choice(trial, trial, trial.scores(), everything, everything)
            found.append((PhaseChoice(spec, spec, np.inf), helped))
        modes: tuple[Mode, ...] = ("tee", "pi")
        for mode in modes:
            spec = NetworkSpec(mode=mode, resistance_ohms=job.resistance_ohms)
            with_series = _phased(job, spec, True, practice) if job.is_am else (None, None)
            found += zip(_phased(job, spec, False, practice), with_series, strict=True)
    return found
