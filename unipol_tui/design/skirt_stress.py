"""What a design's skirt bears, and the ratings of the parts that hang on its tower.

All is for the power and the modulation that the tuning unit's parts are rated for.
"""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Literal, NamedTuple

import numpy as np

from unipol_engine import InputError, Tower
from unipol_engine.network import ratings
from unipol_engine.network.job import Practice
from unipol_engine.network.stock import REACH_PERCENT
from unipol_engine.network.unit import Unit
from unipol_engine.tower import METRES_PER_INCH
from unipol_engine.wire.skirt_stress import SkirtStress, Tones, skirt_stress
from unipol_tui.design.derived import Derived

TowerPartKind = Literal["stand-offs", "upper-capacitor", "feed-capacitor"]
_NAMES: dict[TowerPartKind, str] = {
    "stand-offs": "skirt",
    "upper-capacitor": "upper C",
    "feed-capacitor": "feed C",
}


class TowerPart(NamedTuple):
    """A thing on the tower that must be rated. The `order_` ratings add the margins.

    The stand-offs have no current and no capacitance, and their height is where the volts are
    highest. `span_pf` is the range to order for a capacitor that must be trimmed on site.
    """

    kind: TowerPartKind
    above_ground_ft: float
    peak_volts: float
    order_peak_volts: float
    rms_amps: float | None = None
    order_rms_amps: float | None = None
    pf: float | None = None
    span_pf: tuple[float, float] | None = None

    @property
    def name(self) -> str:
        """What a table calls it."""
        return _NAMES[self.kind]


class _AtFeed(NamedTuple):
    """What a unit puts into the design's own load, which need not be the full-wave model's.

    The `foot_` volts are at the skirt's end of the lead-in. The `shunt_` amps are in a capacitor
    from there to the ground, and the `skirt_` amps in all the wires together.
    """

    tones: Tones
    lead_peak_volts: float
    lead_rms_amps: float
    foot_peak_volts: float
    shunt_rms_amps: float
    skirt_rms_amps: float


def _at_feed(unit: Unit, tower: Tower) -> _AtFeed:
    job = unit.job
    depth = job.rated_modulation_percent / 100
    driven = ratings.drive(unit.network, job.channel, job.rated_watts, job.losses)
    tones_used = slice(None) if depth else slice(1)
    khz = job.channel.frequencies_khz[:, tones_used]
    volts = driven.volts[-1][:, tones_used]
    amps = driven.amps[-1][:, tones_used]
    j_omega = 2e3j * math.pi * khz
    foot_volts = volts - j_omega * tower.lead_uh * 1e-6 * amps
    shunt_amps = j_omega * tower.shunt_pf * 1e-12 * foot_volts
    peak_volts = ratings.summed_peak_volts(np.array([volts, foot_volts]), depth).tolist()
    rms_amps = ratings.rms_amps(np.array([amps, shunt_amps, amps - shunt_amps]), depth).tolist()
    return _AtFeed(
        Tones(khz, abs((volts * amps.conj()).real), depth),
        lead_peak_volts=peak_volts[0],
        lead_rms_amps=rms_amps[0],
        foot_peak_volts=peak_volts[1],
        shunt_rms_amps=rms_amps[1],
        skirt_rms_amps=rms_amps[2],
    )


def _feeds(derived: Derived) -> list[_AtFeed]:
    """Return the feed's figures under the unit; and for parts as built, once retuned too."""
    match = derived.match
    units = [match.unit, match.retuned] if match.unit.is_built else [match.unit]
    return [_at_feed(unit, derived.design.described_tower) for unit in units]


def loaded_stub_ft(derived: Derived) -> float:
    """Return where the stub is for the design's load. A measured one is where it was read."""
    design = derived.design
    if design.load == "measured" and derived.tune.measured.stub_ft is not None:
        return derived.tune.measured.stub_ft
    return design.stub_ft


def _stress_under(derived: Derived, feed: _AtFeed) -> SkirtStress:
    tower = derived.design.described_tower
    stress = skirt_stress(derived.antenna, loaded_stub_ft(derived), feed.tones)
    # Where the load is not the model's, the wires may bear more at their feet than it expects.
    foot_volts = max(feed.foot_peak_volts, feed.lead_peak_volts)
    if foot_volts > stress.peak_volts:
        stress = stress._replace(peak_volts=foot_volts, peak_above_ground_ft=0.0)
    stress = stress._replace(
        wire_rms_amps=max(stress.wire_rms_amps, feed.skirt_rms_amps / tower.wires),
        lead_rms_amps=feed.lead_rms_amps,
    )
    return stress.shared_among(tower.cage_wires, tower.radius_in * METRES_PER_INCH)


def skirt_stress_of(derived: Derived) -> SkirtStress:
    """Return the described tower's stresses, at the power that its feed takes at each tone.

    It raises InputError without a tower that the full-wave model can solve.
    """
    stresses = [_stress_under(derived, feed) for feed in _feeds(derived)]
    highest = max(stresses, key=lambda stress: stress.peak_volts)
    worst = SkirtStress(*np.max(stresses, axis=0).tolist())
    return worst._replace(peak_above_ground_ft=highest.peak_above_ground_ft)


def _two_figures(value: float, rounding: str = ROUND_CEILING) -> float:
    return float(Context(prec=2, rounding=rounding).create_decimal(f"{value:.9g}"))


def _rated(
    practice: Practice, kind: TowerPartKind, above_ground_ft: float, peak_volts: float
) -> TowerPart:
    order_peak_volts = _two_figures(peak_volts * practice.voltage_factor)
    return TowerPart(kind, above_ground_ft, peak_volts, order_peak_volts)


def _as_capacitor(practice: Practice, part: TowerPart, rms_amps: float, pf: float) -> TowerPart:
    """Return the part with a capacitor's current and range added."""
    reach = REACH_PERCENT / 100
    return part._replace(
        rms_amps=rms_amps,
        order_rms_amps=_two_figures(rms_amps * practice.current_factor),
        pf=pf,
        span_pf=(_two_figures(pf * (1 - reach), ROUND_FLOOR), _two_figures(pf * (1 + reach))),
    )


def tower_parts(derived: Derived) -> list[TowerPart]:
    """Return all that must be rated on the tower, the stand-offs first. A load alone has none.

    A formula can take a tower that the full-wave model cannot. Only its foot is then rated.
    """
    tower = derived.design.tower
    if tower is None:
        return []
    practice = derived.match.practice
    feeds = _feeds(derived)
    try:
        stress = skirt_stress_of(derived)
    except InputError:
        return [_rated(practice, "stand-offs", 0.0, max(feed.lead_peak_volts for feed in feeds))]
    parts = [_rated(practice, "stand-offs", stress.peak_above_ground_ft, stress.peak_volts)]
    if tower.upper_skirt_ft:
        height_ft = tower.height_ft - tower.upper_skirt_ft
        part = _rated(practice, "upper-capacitor", height_ft, stress.upper_peak_volts)
        parts.append(_as_capacitor(practice, part, stress.upper_rms_amps, tower.upper_pf))
    if tower.shunt_pf:
        part = _rated(practice, "feed-capacitor", 0.0, max(feed.foot_peak_volts for feed in feeds))
        rms_amps = max(feed.shunt_rms_amps for feed in feeds)
        parts.append(_as_capacitor(practice, part, rms_amps, tower.shunt_pf))
    return parts
