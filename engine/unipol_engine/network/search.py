"""The best network of each kind: a search that SBNET did not have."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.network.ladder import Arm, vswr
from unipol_engine.network.loads import SidebandLoad
from unipol_engine.network.networks import Mode, Network, NetworkSpec, Part
from unipol_engine.network.sidebands import Response, analyse
from unipol_engine.network.synthesis import (
    balancing_reactance,
    design_network,
    detuning,
    main_arms,
    sideband_inputs,
    two_element_numbers,
)

BUILDABLE_OHMS = (5.0, 2000.0)
# Nearer to 0 or 180 degrees the arms grow large and their tuning critical.
SEARCHED_PHASES_DEG = (10, 170)
# Two more parts must buy at least this much VSWR.
WORTHWHILE_VSWR = 0.01


class Candidate(NamedTuple):
    network: Network
    response: Response
    buildable: bool


def _in_range(ohms: float | Floats) -> Floats:
    return np.asarray((BUILDABLE_OHMS[0] <= np.abs(ohms)) & (np.abs(ohms) <= BUILDABLE_OHMS[1]))


def impractical_parts(network: Network) -> list[Part]:
    return [part for part in network.parts if not _in_range(part.reactance_ohms)]


def best_two_element(load: SidebandLoad, spec: NetworkSpec) -> NetworkSpec:
    """The solution of lowest VSWR, among the buildable ones if there are any."""

    def merit(choice: NetworkSpec) -> tuple[bool, float]:
        network = design_network(load, choice)
        return bool(impractical_parts(network)), round(analyse(network, load).worst_vswr, 9)

    numbers = two_element_numbers(load, spec.resistance_ohms)
    return min((replace(spec, solution=number) for number in numbers), key=merit)


def _reactance(arm: Arm) -> Floats:
    with np.errstate(divide="ignore"):
        return np.asarray(np.divide(-1, arm.value) if arm.kind == "shunt" else arm.value)


def _best_phases(load: SidebandLoad, spec: NetworkSpec, phases_deg: Floats) -> list[NetworkSpec]:
    """The best phase without the series network, and the best with it."""
    arms = main_arms(spec, complex(load.carrier_ohms), phases_deg)
    fits = np.all([_in_range(_reactance(arm)) for arm in arms], axis=0)
    plain_ohms = sideband_inputs(arms, load)
    series_ohms = balancing_reactance(plain_ohms, load).clip(min=0)
    helped_ohms = plain_ohms + 1j * detuning(load)[:, None] * series_ohms
    best = []
    for choice, inputs_ohms, buildable in (
        (spec, plain_ohms, fits),
        (replace(spec, series="auto"), helped_ohms, fits & _in_range(series_ohms)),
    ):
        worst = vswr(inputs_ohms, spec.resistance_ohms).max(axis=0)
        index = np.lexsort((worst.round(9), ~buildable))[0]
        best.append(replace(choice, phase_deg=float(phases_deg[index])))
    return best


def _pairs(load: SidebandLoad, resistance_ohms: float) -> Iterator[list[NetworkSpec]]:
    leading_deg = np.arange(10 * SEARCHED_PHASES_DEG[0], 10 * SEARCHED_PHASES_DEG[1] + 1) / 10
    modes: tuple[Mode, ...] = ("tee", "pi")
    for mode in modes:
        for phases_deg in (-leading_deg, leading_deg):
            spec = NetworkSpec(mode=mode, resistance_ohms=resistance_ohms)
            yield _best_phases(load, spec, phases_deg)
    for number in two_element_numbers(load, resistance_ohms):
        spec = NetworkSpec(mode="rp", resistance_ohms=resistance_ohms, solution=number)
        yield [spec, replace(spec, series="auto")]


def best_networks(
    load: SidebandLoad, resistance_ohms: float = 50, power_watts: float = 1000
) -> list[Candidate]:
    """Buildable tees, pis and L networks, by worst sideband VSWR, then by part count.

    Buildable means that every part is from 5 to 2000 ohms at the carrier. If no network is,
    the best of the others are returned, marked as such.
    """

    def candidate(spec: NetworkSpec) -> Candidate:
        network = design_network(load, spec)
        buildable = not impractical_parts(network)
        return Candidate(network, analyse(network, load, power_watts), buildable)

    found = []
    for specs in _pairs(load, resistance_ohms):
        plain, helped = map(candidate, specs)
        found.append(plain)
        if helped.response.worst_vswr <= plain.response.worst_vswr - WORTHWHILE_VSWR:
            found.append(helped)
    found.sort(key=lambda each: (round(each.response.worst_vswr, 6), len(each.network.parts)))
    return [each for each in found if each.buildable] or found
