"""What follows from a design's load: its tuning unit, the ranking, and how to retune it."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from unipol_engine import InputError, NetworkSpec, Sweep
from unipol_engine.network.adjusting import UnitSetting, design_for, retune
from unipol_engine.network.assessment import Assessment, assess
from unipol_engine.network.job import Job, Practice
from unipol_engine.network.networks import Network
from unipol_engine.network.purchase import Purchase, purchase_for
from unipol_engine.network.ranking import Ranked, rank_networks
from unipol_engine.network.stock import PartsList
from unipol_engine.network.unit import MeterReading, Unit, unit_to_order
from unipol_tui.design.document import LOADS, Design, Load
from unipol_tui.design.fields import FIELDS
from unipol_tui.design.readings_in_use import is_at
from unipol_tui.design.typed.parts import read_parts
from unipol_tui.results import loads


class Resistance(NamedTuple):
    """The antenna's resistance at the carrier, and which of the loads it is from.

    `moved_to_feed` says that it was measured through coax or a capacitor, and worked back.
    """

    ohms: float
    source: Load
    moved_to_feed: bool = False

    @property
    def is_read_at_feed(self) -> bool:
        return self.source == "measured" and not self.moved_to_feed


class Matching:
    """The Match step's part of `Derived`. `sweep` gives each of the design's loads."""

    def __init__(self, design: Design, sweep: Callable[[Load], Sweep]) -> None:
        self.design = design
        self.sweep = sweep

    def job_on(self, load: Load) -> Job:
        design = self.design
        return Job(
            sweep=self.sweep(load),
            carrier_khz=design.frequency_khz,
            offset_khz=design.offset_khz,
            resistance_ohms=design.network.resistance_ohms,
            power_watts=design.power_watts,
            night_power_watts=design.night_power_watts,
            modulation_percent=design.modulation_percent,
            service=design.service,
            coil_q=FIELDS["coil_q"].value_in(design),
            capacitor_q=FIELDS["capacitor_q"].value_in(design),
        )

    @cached_property
    def job(self) -> Job:
        return self.job_on(self.design.load)

    @cached_property
    def practice(self) -> Practice:
        design = self.design
        return Practice(
            capacitors=FIELDS["capacitors"].value_in(design),
            voltage_margin_percent=design.voltage_margin_percent,
            current_margin_percent=design.current_margin_percent,
            most_part_kv=design.most_part_kv,
            most_part_amps=design.most_part_amps,
            most_part_watts=design.most_part_watts,
        )

    @cached_property
    def ranking(self) -> list[Ranked]:
        return rank_networks(self.job, self.practice)

    @property
    def spec(self) -> NetworkSpec:
        """The kind of network that is wanted: the ranking's first, or the design's own."""
        if self.design.best_network:
            return self.ranking[0].spec
        return self.design.network

    @cached_property
    def ideal(self) -> Network:
        """One part an arm, as SBNET would have it, but with the losses tuned out."""
        return design_for(self.job, self.spec)

    @cached_property
    def _as_set(self) -> Unit:
        """The real parts, with no thought of retuning: those on hand, or else those to order."""
        design = self.design
        if design.built:
            parts = read_parts(design.built, design.frequency_khz, design.network.resistance_ohms)
            return Unit(parts, self.job, self.practice)
        if design.best_network:
            return self.ranking[0].unit
        return unit_to_order(self.job, self.practice, design.network)

    @cached_property
    def unit(self) -> Unit:
        """The real parts. Those on hand are rated for their advised settings too."""
        if not self.design.built:
            return self._as_set
        advised = []
        if self.settings[0].moves:
            advised.append(self.retuned.network)
        if self.purchase:
            advised.append(self.purchase.unit.network)
        return replace(self._as_set, advised=tuple(advised))

    @property
    def network(self) -> Network:
        return self._as_set.network

    @property
    def figures(self) -> Assessment:
        return self._as_set.figures

    @property
    def parts(self) -> PartsList:
        return self.unit.parts

    def figures_on(self, load: Load) -> Assessment | None:
        """The same parts on another load. It is None if the design has no such load."""
        try:
            if load == self.design.load:
                return self.figures
            return assess(self.network, self.job_on(load))
        except InputError:
            return None

    @cached_property
    def on_each_load(self) -> dict[str, Assessment]:
        found: dict[str, Assessment] = {}
        for load in LOADS:
            figures = self.figures_on(load)
            if figures:
                found[load] = figures
        return found

    @cached_property
    def settings(self) -> list[UnitSetting]:
        """The ways to retune the parts within their ranges, the smallest move first.

        A way that would take a part over its rating comes after all that would not.
        """

        def is_overloaded(setting: UnitSetting) -> bool:
            return bool(Unit(setting.network, self.job, self.practice).overloads)

        return sorted(retune(self.network, self.job), key=is_overloaded)

    @cached_property
    def retuned(self) -> Unit:
        """The unit after the first of the `settings`."""
        return Unit(self.settings[0].network, self.job, self.practice)

    @cached_property
    def purchase(self) -> Purchase | None:
        """What to buy, if retuning is not enough and new parts would be."""
        if self.settings[0].carrier_vswr <= self.job.carrier_vswr_limit:
            return None
        return purchase_for(self._as_set)

    @cached_property
    def resistance(self) -> Resistance:
        """That which was read at the carrier with the stub where it is, or else the load's."""
        design = self.design
        own = Resistance(self.job.load.carrier_ohms.real, design.load)
        try:
            measured = loads.measured_alone(design)
        except InputError:
            return own
        if not measured.sweep.covers(design.frequency_khz):
            # A model has carried the reading to the carrier.
            return own._replace(source="fitted") if design.load == "measured" else own
        if design.load != "measured" and not is_at(measured.stub_ft, design.stub_ft):
            return own
        ohms = float(measured.sweep.impedance_at(design.frequency_khz).real)
        return Resistance(ohms, "measured", measured.moved_to_feed) if ohms > 0 else own

    @property
    def meter_readings(self) -> list[MeterReading]:
        return self.unit.meter_readings(self.resistance.ohms)
