"""Everything that follows from a design, worked out once and only when it is asked for."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from unipol_engine import (
    InputError,
    SidebandLoad,
    Sweep,
    analyse,
    design_network,
    drive_point,
    solve_stubs,
)
from unipol_engine.network.networks import Network
from unipol_engine.network.sidebands import Response
from unipol_engine.unipol.impedance import frequency_range_khz
from unipol_engine.unipol.stubs import Stub
from unipol_tui.design.document import Design
from unipol_tui.design.network_notes import CHANNEL_OFFSETS_KHZ, network_notes
from unipol_tui.design.notes import Note
from unipol_tui.design.tower_notes import tower_notes


class Match(NamedTuple):
    network: Network
    load: SidebandLoad
    response: Response


class Derived:
    """A knob may pass through values that cannot be solved: then a property raises InputError."""

    def __init__(self, design: Design) -> None:
        self.design = design

    @cached_property
    def drive_ohms(self) -> complex:
        return drive_point(self.design.tower, self.design.stub_ft, model=self.design.model)

    @cached_property
    def solutions(self) -> list[Stub]:
        design = self.design
        return solve_stubs(design.tower, design.network.resistance_ohms, model=design.model)

    @property
    def channel_half_width_khz(self) -> float:
        return max(CHANNEL_OFFSETS_KHZ[-1], self.design.offset_khz) * 1.2

    @cached_property
    def predicted(self) -> Sweep:
        """The tower around the carrier, exact at every frequency that a figure is quoted for."""
        design, tower = self.design, self.design.tower
        half_width_khz = max(0.05 * tower.frequency_khz, 1.5 * self.channel_half_width_khz)
        offsets_khz = np.concatenate(
            [np.linspace(0, half_width_khz, 81), CHANNEL_OFFSETS_KHZ, [design.offset_khz]]
        )
        khz = np.unique(tower.frequency_khz + np.concatenate([-offsets_khz, offsets_khz]))
        low_khz, high_khz = frequency_range_khz(tower, design.model)
        khz = khz[(low_khz <= khz) & (khz <= high_khz)]
        return Sweep(khz, drive_point(tower, design.stub_ft, khz, model=design.model))

    @property
    def load_sweep(self) -> Sweep:
        measured = self.design.measured_load
        return measured.sweep if measured else self.predicted

    @cached_property
    def load(self) -> SidebandLoad:
        design, carrier_khz = self.design, self.design.tower.frequency_khz
        if not design.match_measurement:  # so that a refusal names the model's limit
            edges_khz = carrier_khz + np.array([-1, 1]) * design.offset_khz
            drive_point(design.tower, design.stub_ft, edges_khz, model=design.model)
        return self.load_sweep.sidebands(carrier_khz, design.offset_khz)

    @cached_property
    def match(self) -> Match:
        network = design_network(self.load, self.design.network)
        return Match(network, self.load, analyse(network, self.load, self.design.power_watts))

    @cached_property
    def tower_notes(self) -> list[Note]:
        design, target_ohms = self.design, self.design.network.resistance_ohms
        try:
            return tower_notes(design.tower, design.stub_ft, target_ohms, design.model)
        except InputError as error:
            return [Note("The tower cannot be solved", str(error), warning=True)]

    @cached_property
    def notes(self) -> list[Note]:
        """The tower's and the network's, warnings first."""
        design, notes = self.design, list(self.tower_notes)
        try:
            notes += network_notes(
                *self.match, self.load_sweep, design.power_watts, design.modulation_percent
            )
        except InputError as error:
            if all(note.text != str(error) for note in notes):
                notes.append(Note("There is no network", str(error), warning=True))
        return sorted(notes, key=lambda note: not note.warning)
