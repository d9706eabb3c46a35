"""A tuning unit of real parts on its job. Every figure that is shown of a unit comes from here."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from unipol_engine.network.adjusting import design_for
from unipol_engine.network.assessment import Assessment, Fault, assess
from unipol_engine.network.job import Job, Practice
from unipol_engine.network.networks import Nameplate, Network, NetworkSpec, Part
from unipol_engine.network.stock import (
    Item,
    PartsList,
    idle_parts,
    parts_list,
    stock_network,
    worse_of,
)

Stress = Literal["volts", "volts to ground", "amps", "watts"]
FAULT_OF_STRESS: dict[Stress, Fault] = {
    "volts": "voltage",
    "volts to ground": "voltage",
    "amps": "current",
    "watts": "heat",
}


class Burden(NamedTuple):
    """One stress on one part, beside the most that is allowed. `needed` includes the margin.

    For a part to order, `allowed` is the practice's limit. For one on hand it is its own rating.
    """

    part: Part
    stress: Stress
    borne: float
    needed: float
    allowed: float

    @property
    def power_share(self) -> float:
        """The power, as a multiple of that at which `needed` would be just what is allowed."""
        share = self.needed / self.allowed
        return share if self.stress == "watts" else share**2


def _burdens(item: Item, allowed: Nameplate, most_watts: float | None) -> list[Burden]:
    to_ground = item.peak_volts_to_ground, item.order_peak_volts_to_ground
    rows: list[tuple[Stress, float, float, float | None]] = [
        ("volts", item.peak_volts, item.order_peak_volts, allowed.peak_volts),
        ("volts to ground", *to_ground, allowed.peak_volts_to_ground),
        ("amps", item.rms_amps, item.order_rms_amps, allowed.rms_amps),
        ("watts", item.watts, item.watts, most_watts),
    ]
    return [
        Burden(item.part, stress, borne, needed, most)
        for stress, borne, needed, most in rows
        if most is not None
    ]


class MeterReading(NamedTuple):
    """The antenna ammeter at one authorised power, with no modulation.

    `licensed_amps` puts that power into the antenna, and needs `transmitter_watts` into the unit.
    `delivered_amps` is what flows if the transmitter gives only the authorised power.
    """

    period: Literal["day", "night"]
    authorised_watts: float
    licensed_amps: float
    transmitter_watts: float
    delivered_amps: float


@dataclass(frozen=True)
class Unit:
    """Parts to order or parts on hand, with what they do and what they bear.

    `ideal` is the design, of one part an arm, that the parts to order stand for. `advised`
    holds the settings that parts on hand are to be moved to, which they must bear as well.
    """

    network: Network
    job: Job
    practice: Practice
    ideal: Network | None = None
    advised: tuple[Network, ...] = ()

    @property
    def is_built(self) -> bool:
        return self.network.origin == "built"

    @cached_property
    def figures(self) -> Assessment:
        return assess(self.network, self.job)

    @cached_property
    def parts_as_set(self) -> PartsList:
        """What each part bears and needs at its present setting alone."""
        return parts_list(self.network, self.job, self.practice)

    @cached_property
    def parts(self) -> PartsList:
        """What each part bears and needs, at the worst of its present and advised settings."""
        parts = self.parts_as_set
        for network in self.advised:
            parts = worse_of(parts, parts_list(network, self.job, self.practice))
        return parts

    @cached_property
    def left_out(self) -> tuple[Part, ...]:
        """The ideal parts that do nothing, and so are not ordered."""
        return idle_parts(self.ideal, self.job) if self.ideal else ()

    @property
    def order_peak_volts(self) -> float:
        """The highest rating that any part needs, across it or to ground."""
        each = [max(i.order_peak_volts, i.order_peak_volts_to_ground) for i in self.parts.items]
        return max(each, default=0.0)

    @cached_property
    def burdens(self) -> list[Burden]:
        """Every stress that has a limit or a known rating, the nearest to it first."""
        practice, found = self.practice, []
        most_volts = practice.most_part_kv * 1e3
        largest = Nameplate(None, most_volts, practice.most_part_amps, most_volts)
        for item in self.parts.items:
            if self.is_built:
                found += _burdens(item, item.part.nameplate, None)
            else:
                found += _burdens(item, largest, practice.most_part_watts)
        return sorted(found, key=lambda burden: -burden.power_share)

    @property
    def overloads(self) -> list[Burden]:
        """Where a part to order needs more than the limit, or one on hand bears over its rating."""
        if self.is_built:
            return [burden for burden in self.burdens if burden.borne > burden.allowed]
        return [burden for burden in self.burdens if burden.needed > burden.allowed * (1 + 1e-9)]

    @property
    def thin_margins(self) -> list[Burden]:
        """Where a part on hand is within its rating, but with under half of its margin left."""
        if not self.is_built:
            return []
        found = []
        for burden in self.burdens:
            factor = self.practice.voltage_factor
            if burden.stress == "amps":
                factor = self.practice.current_factor
            if burden.borne <= burden.allowed < burden.borne * (1 + factor) / 2:
                found.append(burden)
        return found

    @cached_property
    def faults(self) -> tuple[Fault, ...]:
        overloaded = dict.fromkeys(FAULT_OF_STRESS[burden.stress] for burden in self.overloads)
        return (*self.figures.faults, *overloaded)

    @property
    def buildable(self) -> bool:
        """Whether every part is of a practical size, and within the limits."""
        return "impractical" not in self.faults and not self.overloads

    @property
    def good_enough(self) -> bool:
        return not self.faults

    def frozen(self) -> Network:
        """The parts as they are once bought, each with the range and ratings of its order."""
        if self.is_built:
            return self.network
        parts = [replace(item.part, nameplate=item.nameplate) for item in self.parts.items]
        return replace(self.network.with_parts(parts), origin="built")

    def meter_readings(self, resistance_ohms: float) -> list[MeterReading]:
        """By day and, if it has a power of its own, by night.

        The licensed current is the root of the authorised power over the antenna's resistance
        where the ammeter is (47 CFR 73.51).
        """
        job, efficiency = self.job, self.figures.efficiency

        def reading(period: Literal["day", "night"], watts: float) -> MeterReading:
            amps = math.sqrt(watts / resistance_ohms)
            return MeterReading(period, watts, amps, watts / efficiency, amps * efficiency**0.5)

        readings = [reading("day", job.power_watts)]
        if job.is_am and job.night_power_watts:
            readings.append(reading("night", job.night_power_watts))
        return readings


def unit_to_order(job: Job, practice: Practice, spec: NetworkSpec) -> Unit:
    """The real parts for one kind of network."""
    ideal = design_for(job, spec)
    return Unit(stock_network(ideal, job, practice), job, practice, ideal)
