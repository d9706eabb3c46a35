"""A ground system as its owner can count it. `ground.py` works out its loss, with the solver."""

from dataclasses import dataclass
from typing import NamedTuple

from unipol_engine.checks import InputError, Limit
from unipol_engine.tower import feet_per_degree


class Soil(NamedTuple):
    """A kind of soil: its conductivity, and where it is found."""

    conductivity_ms_m: float
    found_in: str


# The conductivities are those of the usual table of soils, as at qsl.net/n9zia/conduct.html.
SOILS = {
    "very poor": Soil(1, "cities and industrial land"),
    "poor": Soil(2, "sand, rock and steep hills"),
    "average": Soil(5, "clay, and wooded hills"),
    "good": Soil(10, "farmland on low hills"),
    "very good": Soil(30, "the richest prairie"),
    "salt water": Soil(5000, "the sea"),
}
GROUND_LIMITS = {
    "radials": Limit("number of radials", 0, 1000, ""),
    "radial_length_ft": Limit("length of a radial", 0, 25_000, "ft"),
    "soil_ms_m": Limit("conductivity of the soil", 0.1, 5000, "mS/m"),
}
# Brown, Lewis and Epstein's figures, which check the loss, start at this many radials.
FEWEST_CHECKED_RADIALS = 15


@dataclass(frozen=True, kw_only=True)
class GroundSystem:
    """Equal, evenly spaced radials that lie on the soil or just in it. Raised ones are not this."""

    radials: int
    radial_length_ft: float
    soil_ms_m: float = SOILS["average"].conductivity_ms_m

    def __post_init__(self) -> None:
        for name, limit in GROUND_LIMITS.items():
            limit.check(getattr(self, name))
        if self.radials % 1:
            raise InputError(f"The number of radials must be whole, not {self.radials:g}.")

    @property
    def has_radials(self) -> bool:
        """Whether there is any wire on the ground at all."""
        return bool(self.radials and self.radial_length_ft)


def quarter_wave_ft(frequency_khz: float) -> float:
    """Return a radial's usual length: 90 electrical degrees, to the nearest foot."""
    return float(round(90 * feet_per_degree(frequency_khz)))
