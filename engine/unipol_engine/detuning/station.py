"""The AM station that a neighbouring tower disturbs."""

import math
from dataclasses import dataclass

from unipol_engine.checks import Limit

LIMITS = {
    "distance_ft": Limit("distance from the station", 0, 100_000, "ft"),
    "field_mv_m": Limit("station's field at 1 km", 0, 100_000, "mV/m"),
    "part_q": Limit("Q of the detuning part", 10, 10_000, ""),
}
# The station's own tower is taken as a thin quarter wave over perfect ground.
QUARTER_WAVE_OHMS = 36.54
# This is its field along the ground times the distance, for an amp at its base: eta / (2 pi).
VOLTS_PER_AMP = 59.96


@dataclass(frozen=True, kw_only=True)
class Station:
    """The station, as a detuning job knows it. Its frequency is that of the neighbour's `Tower`.

    `field_mv_m` is the station's unattenuated field at 1 km, towards the neighbour and at full
    power. A distance or a field of 0 is not known. `part_q` is the Q of the coil or capacitor that
    detunes the neighbour.
    """

    distance_ft: float = 0.0
    field_mv_m: float = 0.0
    directional: bool = False
    part_q: float = 300.0

    def __post_init__(self) -> None:
        for name, limit in LIMITS.items():
            limit.check(getattr(self, name))

    def field_at_1_km_mv_m(self, power_watts: float) -> float:
        """Return the field that was given, or else a lossless quarter wave's: 59.96 sqrt(P / R)."""
        return self.field_mv_m or VOLTS_PER_AMP * math.sqrt(power_watts / QUARTER_WAVE_OHMS)
