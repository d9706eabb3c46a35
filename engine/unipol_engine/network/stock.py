"""A network of parts that can be bought, and the ratings to order."""

import math
from dataclasses import replace
from typing import NamedTuple

from unipol_engine.arrays import Floats
from unipol_engine.network import ratings
from unipol_engine.network.adjusting import carrier_vswr, rematched, without_loss_error
from unipol_engine.network.arms import (
    Branch,
    branch_ohms,
    branches,
    numbered_elements,
    part_branches,
)
from unipol_engine.network.buildable import BUILDABLE_OHMS
from unipol_engine.network.job import Job, Practice
from unipol_engine.network.ladder import LOSSLESS, vswr
from unipol_engine.network.networks import Line, Nameplate, Network, Part, numbered_part
from unipol_engine.network.sidebands import MATCHED_VSWR

# The preferred values in a decade, and how far a fixed capacitor may be from its value.
E24 = (10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30,
       33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91)  # fmt: skip
TOLERANCE_PERCENT = 5.0
# How far past its setting a coil or a variable capacitor is ordered to reach.
REACH_PERCENT = 25.0
# A part is idle if no VSWR rises by this factor without it.
IDLE_VSWR_FACTOR = 1.01
# Finer than any part can be set, and short enough to be written down without loss.
_SETTING_DIGITS = 6


def preferred_values(picofarads: float) -> list[float]:
    """Return the E24 values in pF of this capacitance's decade, and of the decade either side."""
    decade = math.floor(math.log10(picofarads))
    return [float(f"{step}e{power}") for power in range(decade - 2, decade + 1) for step in E24]


def _preferred(capacitor: Part, net_ohms: float) -> Part:
    """Return the E24 capacitor that is nearest to an ideal one, in a branch of `net_ohms`.

    It must leave a practical coil to trim it, even at the top of its tolerance.
    """
    needed_ohms = (BUILDABLE_OHMS[0] - net_ohms) * (1 + TOLERANCE_PERCENT / 100)
    largest = replace(capacitor, reactance_ohms=min(capacitor.reactance_ohms, -needed_ohms))
    choices = [capacitor.with_value(value) for value in preferred_values(largest.value)]
    return min(
        (each for each in choices if -each.reactance_ohms >= needed_ohms),
        key=lambda each: abs(math.log(each.value / capacitor.value)),
    )


def _stock_branch(branch: Branch, practice: Practice) -> Branch:
    """Return a branch of at most one capacitor and one coil, with the same reactance."""
    net_ohms = branch_ohms(branch)
    like = replace(branch[0], variable=False)
    capacitive_ohms = sum(part.reactance_ohms for part in branch if not part.is_coil)
    if not capacitive_ohms:
        return (replace(like, reactance_ohms=net_ohms),)
    capacitor = replace(like, reactance_ohms=capacitive_ohms)
    if practice.capacitors == "fixed":
        capacitor = _preferred(capacitor, net_ohms)
    else:
        capacitor = replace(capacitor, variable=True)
        if not any(part.is_coil for part in branch):
            return (capacitor,)
    return capacitor, replace(like, reactance_ohms=net_ohms - capacitor.reactance_ohms)


def _is_vanishing(branch: Branch) -> bool:
    """Return whether a series branch is nearly a plain wire, or a leg nearly no connection."""
    least_ohms, most_ohms = BUILDABLE_OHMS
    if branch[0].shunt:
        return abs(branch_ohms(branch)) > most_ohms
    return all(abs(part.reactance_ohms) < least_ohms for part in branch)


def _three_vswrs(network: Network, job: Job) -> Floats:
    """Return the VSWRs at the high sideband, the carrier and the low sideband."""
    inputs_ohms = network.input_impedance(
        job.load.frequencies_khz, job.load.impedances_ohms, job.losses
    )
    return vswr(inputs_ohms, job.resistance_ohms)


def idle_parts(network: Network, job: Job) -> tuple[Part, ...]:
    """Return the parts that do nothing: without them, none of the three VSWRs is 1% higher."""
    idle: tuple[Part, ...] = ()
    for branch in filter(_is_vanishing, part_branches(network)):
        rest = _without(network, idle + branch)
        if (_three_vswrs(rest, job) <= _three_vswrs(network, job) * IDLE_VSWR_FACTOR).all():
            idle += branch
    return idle


def _without(network: Network, parts: tuple[Part, ...]) -> Network:
    return replace(network, elements=tuple(each for each in network.elements if each not in parts))


def stock_network(network: Network, job: Job, practice: Practice) -> Network:
    """Return real parts for a design, set to match with the job's losses if the design matched.

    Idle parts are left out. A trimmed capacitor is narrower than the ideal one, so assess the
    result afresh.
    """
    best_vswr = min(carrier_vswr(network, job, losses) for losses in (LOSSLESS, job.losses))
    network = without_loss_error(network, job)
    idle = idle_parts(network, job)
    pieces: list[Branch | Line] = []
    for piece in branches(_without(network, idle)):
        if isinstance(piece, Line):
            pieces.append(piece)
        else:
            pieces.append(_stock_branch(piece, practice))
    # Merging hides C4, so the spec alone must say whether there is a series network.
    spec = network.spec
    if not numbered_part(network, 4):
        spec = replace(spec, series="none")
    stock = Network(spec, network.carrier_khz, numbered_elements(pieces), "stock")
    if best_vswr < MATCHED_VSWR and (idle or not job.lossless):
        stock = rematched(stock, job)
    return stock.with_parts(
        part.with_value(float(f"{part.value:.{_SETTING_DIGITS}g}")) for part in stock.parts
    )


class Item(NamedTuple):
    """One part to order. Its range is in the part's unit; a fixed capacitor's is its value.

    `rms_amps`, `peak_volts`, `watts` and `peak_volts_to_ground` are what it bears. The `order_`
    ratings add the margins. The voltage to ground is for its stand-offs and its shaft.
    """

    part: Part
    least_value: float
    most_value: float
    rms_amps: float
    peak_volts: float
    watts: float
    order_rms_amps: float
    order_peak_volts: float
    peak_volts_to_ground: float
    order_peak_volts_to_ground: float

    @property
    def nameplate(self) -> Nameplate:
        """The nameplate of a part that was bought to this order."""
        span = (self.least_value, self.most_value) if self.part.adjustable else None
        return Nameplate(
            span, self.order_peak_volts, self.order_rms_amps, self.order_peak_volts_to_ground
        )


# The fields of an Item that say what it bears, and what it needs.
_STRESS_FIELDS = Item._fields[Item._fields.index("rms_amps") :]


class Feed(NamedTuple):
    """What the wire to the antenna bears, and the voltage to order its insulators for."""

    rms_amps: float
    peak_volts: float
    order_peak_volts: float


class PartsList(NamedTuple):
    """Every part's ratings and the feed's, for the job's rated power and modulation."""

    items: tuple[Item, ...]
    feed: Feed
    network: Network
    job: Job
    practice: Practice

    @property
    def modulation_percent(self) -> float:
        """The modulation that the parts are rated for."""
        return self.job.rated_modulation_percent


def two_figures(value: float, up: bool) -> float:
    """Return a value rounded up or down to two significant figures."""
    if value <= 0:
        return 0.0
    power = math.floor(math.log10(value)) - 1
    steps = round(value / 10.0**power, 9)
    figures = math.ceil(steps) if up else math.floor(steps)
    return float(f"{figures}e{power}")


def _range(part: Part, branch: Branch) -> tuple[float, float]:
    """Return the least and the most value that a part must reach, in its own unit."""
    if not part.adjustable:
        return part.value, part.value
    if part.nameplate.span:
        return part.nameplate.span
    reach = REACH_PERCENT / 100
    if not part.is_coil:
        least = part.value * (1 - reach)
        most = part.value * (1 + reach)
        return two_figures(least, up=False), two_figures(most, up=True)
    # A trimming coil must also make up for a capacitor at the bottom of its tolerance.
    fixed_ohms = -sum(each.reactance_ohms for each in branch if not each.adjustable)
    spare_ohms = fixed_ohms * TOLERANCE_PERCENT / (100 - TOLERANCE_PERCENT)
    return 0.0, two_figures(part.value * (1 + reach + spare_ohms / part.reactance_ohms), up=True)


def parts_list(network: Network, job: Job, practice: Practice) -> PartsList:
    """Return the ranges and the ratings that a network's parts need.

    A rating is what the part bears at the job's rated power and modulation, plus the practice's
    margin, rounded up to two figures. docs/tuning-unit.md has the rules, under "Parts to order".
    """
    depth = job.rated_modulation_percent / 100
    driven = ratings.drive(network, job.channel, job.rated_watts, job.losses)
    amps = ratings.rms_amps(driven.amps, depth).tolist()
    volts = ratings.summed_peak_volts(driven.volts, depth).tolist()
    ground_volts = ratings.peak_volts_to_ground(driven, depth).tolist()
    watts = ratings.worst_mean(ratings.heat_watts(network, driven, job.losses), depth).tolist()
    ranges = [_range(part, branch) for branch in part_branches(network) for part in branch]

    def order_volts(borne_volts: float) -> float:
        return two_figures(borne_volts * practice.voltage_factor, up=True)

    items = []
    for index, part in enumerate(network.parts):
        item = Item(
            part,
            *ranges[index],
            rms_amps=amps[index],
            peak_volts=volts[index],
            watts=watts[index],
            order_rms_amps=two_figures(amps[index] * practice.current_factor, up=True),
            order_peak_volts=order_volts(volts[index]),
            peak_volts_to_ground=ground_volts[index],
            order_peak_volts_to_ground=order_volts(ground_volts[index]),
        )
        items.append(item)
    feed = Feed(amps[-1], volts[-1], order_volts(volts[-1]))
    return PartsList(tuple(items), feed, network, job, practice)


def _is_same_part(part: Part, other: Part) -> bool:
    """Return whether `other` is this very part at another setting, and not its replacement."""
    if part.nameplate != other.nameplate or part.variable != other.variable:
        return False
    return part.adjustable or part.value == other.value


def worse_of(present: PartsList, other: PartsList) -> PartsList:
    """Return the present parts, each with the higher of its figures in two settings of a unit."""
    items = []
    for item, other_item in zip(present.items, other.items, strict=True):
        if _is_same_part(item.part, other_item.part):
            higher = {
                name: max(getattr(item, name), getattr(other_item, name)) for name in _STRESS_FIELDS
            }
            item = item._replace(**higher)
        items.append(item)
    feed = Feed(*map(max, present.feed, other.feed))
    return present._replace(items=tuple(items), feed=feed)
