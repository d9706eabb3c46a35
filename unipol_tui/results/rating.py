"""The power and the modulation that a part on the tower is rated for."""

from typing import NamedTuple

from unipol_engine.network.job import PEAK_MODULATION_PERCENT
from unipol_tui.design.document import Design


class Rating(NamedTuple):
    power_watts: float
    modulation_percent: float


def rating_of(design: Design) -> Rating:
    """An AM station's higher power, at its positive peaks; or an amateur's PEP."""
    if design.service != "am":
        return Rating(design.power_watts, 0)
    return Rating(
        max(design.power_watts, design.night_power_watts),
        max(design.modulation_percent, PEAK_MODULATION_PERCENT),
    )
