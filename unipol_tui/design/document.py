"""A whole design: what the workbench edits and a design file holds."""

from dataclasses import dataclass, field, replace
from typing import Any

from unipol_engine import InputError, NetworkSpec, Tower
from unipol_engine.models import Model
from unipol_engine.network.job import Capacitors, Service, usual_capacitors
from unipol_engine.tower import stub_limit
from unipol_tui.design.fields import FIELDS, Field, Load, fields_of
from unipol_tui.design.readings import MOST_READINGS, Reading


@dataclass(frozen=True, kw_only=True)
class Design:
    """A load can stand with no tower; `carrier_khz` is then its frequency.

    With `best_network`, only the resistance of `network` counts. `built` is the parts on hand, as
    `built.read_parts` takes them. The capacitors and the two Qs are None until they are stated.
    """

    name: str = "Untitled"
    tower: Tower | None = None
    stub_ft: float = FIELDS["stub_ft"].default
    model: Model = FIELDS["model"].default
    readings: tuple[Reading, ...] = ()
    load: Load = FIELDS["load"].default
    carrier_khz: float | None = None
    service: Service = FIELDS["service"].default
    power_watts: float = FIELDS["power_watts"].default
    offset_khz: float = FIELDS["offset_khz"].default
    modulation_percent: float = FIELDS["modulation_percent"].default
    network: NetworkSpec = field(default_factory=NetworkSpec)
    best_network: bool = False
    capacitors: Capacitors | None = None
    coil_q: float | None = None
    capacitor_q: float | None = None
    voltage_margin_percent: float = FIELDS["voltage_margin_percent"].default
    current_margin_percent: float = FIELDS["current_margin_percent"].default
    built: str = ""

    def __post_init__(self) -> None:
        if (self.tower is None) == (self.carrier_khz is None):
            raise InputError("A design needs a [tower], or else a carrier_khz; but not both.")
        if self.tower:
            stub_limit(self.tower).check(self.stub_ft)
        for each in fields_of("design"):
            if (value := getattr(self, each.name)) is not None:
                each.check(value)
        if len(self.readings) > MOST_READINGS:
            raise InputError(f"A design holds at most {MOST_READINGS} readings.")

    @property
    def frequency_khz(self) -> float:
        return self.tower.frequency_khz if self.tower else self.carrier_khz or 0.0

    @property
    def described_tower(self) -> Tower:
        if self.tower is None:
            raise InputError("This design is a load alone: it has no tower.")
        return self.tower

    @property
    def used_readings(self) -> list[Reading]:
        return [reading for reading in self.readings if reading.used and reading.points]

    @property
    def read_stubs_ft(self) -> list[float]:
        """Of the readings that can be fitted."""
        return [each.stub_ft for each in self.used_readings if each.stub_ft is not None]

    def value(self, of: Field) -> Any:
        """With the default in place of one that is not stated."""
        owners = {"design": self, "tower": self.tower, "network": self.network}
        value = getattr(owners[of.owner], of.name)
        if of.name == "capacitors" and value is None:
            return usual_capacitors(self.service)
        return of.default if value is None else value

    def with_value(self, of: Field, value: Any) -> "Design":
        if of.owner == "tower":
            return self.with_tower(replace(self.described_tower, **{of.name: value}))
        if of.owner == "network":
            return replace(self, network=replace(self.network, **{of.name: value}))
        return replace(self, **{of.name: value})

    def with_tower(self, tower: Tower) -> "Design":
        """The stub stays on the skirt, and the model becomes one that can describe the tower."""
        return replace(
            self,
            tower=tower,
            carrier_khz=None,
            stub_ft=min(max(self.stub_ft, tower.skirt_top_ft), tower.height_ft),
            model="full-wave" if tower.beyond_1985 else self.model,
        )

    def with_readings(self, *added: Reading) -> "Design":
        """The stub is now where the last one was taken, and the network follows the readings."""
        design = replace(self, readings=(*self.readings, *added))
        stub_ft = added[-1].stub_ft
        if self.tower is None or stub_ft is None:
            return replace(design, load="measured")
        load = "fitted" if self.load == "predicted" else self.load
        return replace(design, stub_ft=stub_ft, load=load)


@dataclass(frozen=True)
class Document:
    """One step of the undo history. `origin` is the design's file or example, if it has one.

    `lineage` is shared by every edit of one opened design, and names its unsaved copy.
    """

    design: Design
    origin: str
    lineage: str
