"""Whether the FCC asks for a study of a tower near an AM station."""

from typing import NamedTuple

from unipol_engine.detuning.reradiation import wavelength_m
from unipol_engine.detuning.station import Station
from unipol_engine.tower import METRES_PER_FOOT

# 47 CFR 1.30002(a) and (b).
ALLOWED_DISTORTION_DB = 2.0
_NON_DIRECTIONAL_WAVELENGTHS = 1
_NON_DIRECTIONAL_DEG = 60
_DIRECTIONAL_WAVELENGTHS = 10
_DIRECTIONAL_M = 3000
_DIRECTIONAL_DEG = 36


class StudyRule(NamedTuple):
    """47 CFR 1.30002's two tests for a tower that is built or significantly modified.

    A study is asked for if the tower is within `within_ft` and is taller than `over_deg`.
    """

    within_ft: float
    over_deg: float
    distance_ft: float
    height_deg: float

    @property
    def near_enough(self) -> bool:
        """Whether the tower is near enough to the station for the rule to apply."""
        return self.distance_ft <= self.within_ft

    @property
    def tall_enough(self) -> bool:
        """Whether the tower is tall enough for the rule to apply."""
        return self.height_deg > self.over_deg

    @property
    def asks_for_study(self) -> bool:
        """Whether the tower meets both tests."""
        return self.near_enough and self.tall_enough


def study_rule(station: Station, height_ft: float, frequency_khz: float) -> StudyRule:
    """Return the rule as it falls on a neighbour of this overall height."""
    one_wave_m = wavelength_m(frequency_khz)
    if station.directional:
        within_m = min(_DIRECTIONAL_WAVELENGTHS * one_wave_m, _DIRECTIONAL_M)
        over_deg = _DIRECTIONAL_DEG
    else:
        within_m = _NON_DIRECTIONAL_WAVELENGTHS * one_wave_m
        over_deg = _NON_DIRECTIONAL_DEG
    height_deg = 360 * height_ft * METRES_PER_FOOT / one_wave_m
    return StudyRule(within_m / METRES_PER_FOOT, over_deg, station.distance_ft, height_deg)
