"""A neighbour at a known distance: what it does to the station's pattern, and what its part bears.

The station's tower is taken as a quarter wave, retuned so that its power stays the same.
"""

import math
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.detuning.null import Detuning, neighbour_antenna
from unipol_engine.detuning.reradiation import reradiation
from unipol_engine.detuning.station import QUARTER_WAVE_OHMS, VOLTS_PER_AMP
from unipol_engine.tower import METRES_PER_FOOT
from unipol_engine.wire.antenna import varied
from unipol_engine.wire.solver import wavenumber

BEARINGS_DEG = np.linspace(0, 180, 361)
# The share by which a real tower's electrical height may differ from the model's.
HEIGHT_DOUBT = 0.06


class BearingPattern(NamedTuple):
    """The station's field along the ground, in dB from what it would be with no neighbour.

    `change_db` is at `BEARINGS_DEG` from the neighbour's direction; the other half is its mirror.
    """

    change_db: Floats
    lowest_db: float
    highest_db: float

    @property
    def distortion_db(self) -> float:
        """The greatest change, up or down."""
        return max(abs(self.lowest_db), abs(self.highest_db))


class PartStress(NamedTuple):
    """What the part bears: RMS at the null with no modulation, and the most while it is trimmed.

    The most is over the whole range to order, with the modulation: the voltage at its crest, and
    the RMS current in whichever part carries more.
    """

    rms_volts: float
    rms_amps: float
    most_peak_volts: float
    most_rms_amps: float


def _current_kept(added_ohms: complex) -> float:
    """Return the station's base current for the same power, as a share of what it was.

    It is sqrt(R / (R + dR)), where dR is the resistance that the neighbour adds.
    """
    return math.sqrt(QUARTER_WAVE_OHMS / max(QUARTER_WAVE_OHMS + added_ohms.real, 1e-9))


def _apart_rad(detuning: Detuning) -> float:
    """Return the electrical distance from the station to the neighbour, k d."""
    distance_m = detuning.station.distance_ft * METRES_PER_FOOT
    return wavenumber(detuning.tower.frequency_khz) * distance_m


def _pattern(field: complex, added_ohms: complex, apart_rad: float) -> BearingPattern:
    """Return the station's pattern with a neighbour that re-radiates this share of its `field`.

    At a bearing b from the neighbour the field is |1 + field exp(j k d cos b)| times the current
    that is kept.
    """

    def change_db(lead_rad: Floats) -> Floats:
        total = abs(1 + field * np.exp(1j * lead_rad)) * _current_kept(added_ohms)
        return np.asarray(20 * np.log10(np.maximum(total, 1e-6)))

    # A distant neighbour makes more ripples than there are bearings, but one turn has every phase.
    reach_rad = min(apart_rad, math.pi)
    every_phase_db = change_db(np.linspace(-reach_rad, reach_rad, 721))
    by_bearing_db = change_db(apart_rad * np.cos(np.radians(BEARINGS_DEG)))
    return BearingPattern(by_bearing_db, float(every_phase_db.min()), float(every_phase_db.max()))


def patterns(detuning: Detuning) -> tuple[BearingPattern, BearingPattern] | None:
    """Return the station's pattern with the bare neighbour, and with it detuned.

    It is None without the distance, and for a directional station, whose pattern we do not know.
    """
    station = detuning.station
    if station.directional or not station.distance_ft:
        return None
    apart_rad = _apart_rad(detuning)
    response = detuning.response
    bare = _pattern(response.bare_field, response.bare_added_ohms, apart_rad)
    field = complex(response.field.at(detuning.best.siemens))
    added_ohms = complex(response.added_ohms.at(detuning.best.siemens))
    return bare, _pattern(field, added_ohms, apart_rad)


def bare_distortion_range_db(detuning: Detuning) -> tuple[float, float]:
    """Return the least and the most that the bare neighbour may distort, at a known distance.

    Rungs, braces, cables and antennas make a tower electrically taller than its legs alone. That
    matters near resonance, so it is solved `HEIGHT_DOUBT` shorter and taller too.
    """
    antenna = neighbour_antenna(detuning.tower)
    khz = detuning.tower.frequency_khz
    apart_rad = _apart_rad(detuning)
    responses = [detuning.response]
    for scale in (1 - HEIGHT_DOUBT, 1 + HEIGHT_DOUBT):
        responses.append(reradiation(varied(antenna, size=scale), detuning.station, khz))
    found_db = [
        _pattern(each.bare_field, each.bare_added_ohms, apart_rad).distortion_db
        for each in responses
    ]
    return min(found_db), max(found_db)


def part_stress(
    detuning: Detuning, power_watts: float, modulation_percent: float
) -> PartStress | None:
    """Return the part's voltage and current, with the station at this power and modulation.

    At a depth m, the crest is sqrt(2) (1 + m) times the carrier's RMS volts, and the RMS current is
    sqrt(1 + m^2 / 2) times the carrier's.

    It is None without the distance. It is also None for a directional station without its field,
    since its power does not tell how much of it comes this way.
    """
    station = detuning.station
    if not station.distance_ft or (station.directional and not station.field_mv_m):
        return None
    response = detuning.response
    order = detuning.order
    best = detuning.best.siemens
    station_amps = station.field_at_1_km_mv_m(power_watts) / VOLTS_PER_AMP
    station_amps *= _current_kept(complex(response.added_ohms.at(best)))
    most_volts = response.volts.greatest_size(*order.net_siemens)
    most_amps = response.amps.greatest_size(*order.net_siemens)
    if order.fixed_coil:  # a current circulates between the two parts
        settings = np.linspace(*order.net_siemens, 2001)
        coil_siemens = order.fixed_coil.siemens
        larger_siemens = np.maximum(settings - coil_siemens, -coil_siemens)
        most_amps = float((abs(response.volts.at(settings)) * larger_siemens).max())
    depth = modulation_percent / 100
    return PartStress(
        rms_volts=station_amps * response.volts.size(best),
        rms_amps=station_amps * response.amps.size(best),
        most_peak_volts=station_amps * most_volts * math.sqrt(2) * (1 + depth),
        most_rms_amps=station_amps * most_amps * math.sqrt(1 + depth**2 / 2),
    )
