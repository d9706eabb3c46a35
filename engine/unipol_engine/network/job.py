"""What a tuning unit is for, what its parts are rated for, and how they are to be bought."""

import math
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from unipol_engine.caching import cached_property
from unipol_engine.checks import Limit, check_choice
from unipol_engine.network.circuit import SPEC_LIMITS
from unipol_engine.network.ladder import Losses
from unipol_engine.network.loads import (
    FREQUENCY_LIMIT,
    MODULATION_LIMIT,
    OFFSET_LIMIT,
    POWER_LIMIT,
    Channel,
    SidebandLoad,
    Sweep,
    channel_of,
)

Service = Literal["am", "amateur"]
SERVICES: tuple[Service, ...] = ("am", "amateur")
Capacitors = Literal["fixed", "variable"]
CAPACITOR_CHOICES: tuple[Capacitors, ...] = ("fixed", "variable")

USUAL_COIL_Q = 300.0
USUAL_CAPACITOR_Q = 2000.0
# The highest VSWR at the sidebands that the paper accepts.
PAPER_VSWR_LIMIT = 1.2
# Where one part or none leaves the carrier this near to a match, it is not worth another.
CARRIER_VSWR_LIMITS: dict[Service, float] = {"am": 1.05, "amateur": 1.2}

JOB_LIMITS = {
    "carrier_khz": FREQUENCY_LIMIT,
    "offset_khz": OFFSET_LIMIT,
    "resistance_ohms": SPEC_LIMITS["resistance_ohms"],
    "power_watts": POWER_LIMIT,
    "night_power_watts": Limit("power at night", 0, POWER_LIMIT.high, "W"),
    "modulation_percent": MODULATION_LIMIT,
    "coil_q": Limit("Q of the coils", 10, math.inf, ""),
    "capacitor_q": Limit("Q of the capacitors", 10, math.inf, ""),
    "vswr_limit": Limit("sideband VSWR that is good enough", 1, 100, ""),
}
PRACTICE_LIMITS = {
    "voltage_margin_percent": Limit("margin on voltage", 0, 500, "%"),
    "current_margin_percent": Limit("margin on current", 0, 500, "%"),
    "most_part_kv": Limit("highest voltage on a part", 0.1, 1000, "kV"),
    "most_part_amps": Limit("highest current in a part", 0.1, 10_000, "A"),
    "most_part_watts": Limit("most heat in a part", 1, 1e6, "W"),
}
# 47 CFR 73.1570 allows positive peaks of 125%.
PEAK_MODULATION_PERCENT = 125.0


class Rating(NamedTuple):
    """The power and the modulation that parts are rated for, in the unit and on the tower."""

    power_watts: float
    modulation_percent: float


def rating_for(
    service: Service, power_watts: float, night_power_watts: float, modulation_percent: float
) -> Rating:
    """Return the power and the modulation that parts must be rated for.

    For an AM station that is the higher of its day and night powers, at peaks of 125% or at its
    own modulation if that is higher. An amateur's power is PEP, which is already the crest, so
    the modulation is 0.
    """
    if service != "am":
        return Rating(power_watts, 0.0)
    return Rating(
        max(power_watts, night_power_watts), max(modulation_percent, PEAK_MODULATION_PERCENT)
    )


def usual_capacitors(service: Service) -> Capacitors:
    """Return the kind of capacitor that a service buys unless it says otherwise."""
    return "fixed" if service == "am" else "variable"


@dataclass(frozen=True, kw_only=True)
class Job:
    """A load, and the signal that a tuning unit must bring to it.

    `power_watts` goes into the network: the carrier for AM, the PEP for amateurs. An AM station
    may have another power at night; 0 means that it has not. `cover` has a job for each further
    frequency that the same parts must be set to.
    """

    sweep: Sweep
    carrier_khz: float
    offset_khz: float = 10.0
    resistance_ohms: float = 50.0
    power_watts: float = 1000.0
    night_power_watts: float = 0.0
    modulation_percent: float = 100.0
    service: Service = "am"
    coil_q: float = math.inf
    capacitor_q: float = math.inf
    vswr_limit: float = PAPER_VSWR_LIMIT
    # SBNET's three points need not be evenly spaced. If given, they take the offset's place.
    sidebands: SidebandLoad | None = None
    cover: tuple["Job", ...] = ()

    def __post_init__(self) -> None:
        check_choice("service", self.service, SERVICES)
        for name, limit in JOB_LIMITS.items():
            limit.check(getattr(self, name))

    @classmethod
    def for_load(cls, load: SidebandLoad, sweep: Sweep | None = None, **settings: Any) -> "Job":
        """Return a job for a load of three points, with any other fields as `settings`.

        Without a `sweep`, those points are all that is known of the load.
        """
        return cls(
            sweep=sweep or Sweep(load.frequencies_khz, load.impedances_ohms),
            sidebands=load,
            carrier_khz=load.carrier_khz,
            **settings,
        )

    @cached_property
    def load(self) -> SidebandLoad:
        """The load at the carrier and at both sidebands."""
        return self.sidebands or self.sweep.sidebands(self.carrier_khz, self.offset_khz)

    @cached_property
    def channel(self) -> "Channel":
        """The load at the sidebands of every modulating tone."""
        return channel_of(self.load, self.sweep)

    @property
    def is_am(self) -> bool:
        return self.service == "am"

    @property
    def depth(self) -> float:
        """The depth of modulation, as a fraction. It is 0 for amateurs: PEP is the crest."""
        return self.modulation_percent / 100 if self.is_am else 0.0

    @property
    def _rating(self) -> Rating:
        return rating_for(
            self.service, self.power_watts, self.night_power_watts, self.modulation_percent
        )

    @property
    def rated_watts(self) -> float:
        """The power that parts are rated for."""
        return self._rating.power_watts

    @property
    def rated_modulation_percent(self) -> float:
        """The modulation that parts are rated for."""
        return self._rating.modulation_percent

    @property
    def losses(self) -> Losses:
        return Losses(self.coil_q, self.capacitor_q)

    @property
    def lossless(self) -> bool:
        return self.coil_q == self.capacitor_q == math.inf

    @property
    def carrier_vswr_limit(self) -> float:
        """The highest VSWR at the carrier that is good enough for this service."""
        return CARRIER_VSWR_LIMITS[self.service]


@dataclass(frozen=True)
class Practice:
    """How parts are bought: their kind, the margins on their ratings, and the largest to be had.

    The margins are trade habit, not a standard. The three limits are ours. Voltage and current
    are held to theirs with the margin added.
    """

    capacitors: Capacitors = "fixed"
    voltage_margin_percent: float = 40.0
    current_margin_percent: float = 20.0
    most_part_kv: float = 35.0
    most_part_amps: float = 100.0
    most_part_watts: float = 1000.0

    def __post_init__(self) -> None:
        check_choice("kind of capacitor", self.capacitors, CAPACITOR_CHOICES)
        for name, limit in PRACTICE_LIMITS.items():
            limit.check(getattr(self, name))

    @property
    def voltage_factor(self) -> float:
        """The voltage to order, as a multiple of the voltage that a part bears."""
        return 1 + self.voltage_margin_percent / 100

    @property
    def current_factor(self) -> float:
        """The current to order, as a multiple of the current that a part bears."""
        return 1 + self.current_margin_percent / 100
