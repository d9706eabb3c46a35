"""Networks as JSON and CSV fields.

A network's own fields are SBNET's, of ideal parts. Its `stock` is the unit of real parts.
"""

import math
from dataclasses import asdict, replace
from typing import Any

from unipol_engine import InputError, design_network
from unipol_engine.network.arms import branch_ohms, part_branches
from unipol_engine.network.assessment import Assessment, assess
from unipol_engine.network.networks import LINE_MODES, PHASED_MODES, Network, Part
from unipol_engine.network.sidebands import current_phase_deg
from unipol_engine.network.stock import Item
from unipol_engine.network.unit import Unit
from unipol_tui.commands.shared import output
from unipol_tui.design.document import Design
from unipol_tui.design.typed.parts import parts_text
from unipol_tui.jobs.match.network import channel_points
from unipol_tui.jobs.match.ranking import reason
from unipol_tui.results.derived import Derived
from unipol_tui.results.match import Matching
from unipol_tui.results.skirt import skirt_stress_of, tower_parts

Record = dict[str, Any]
_SKIRT_FIELDS = (
    "peak_volts",
    "peak_above_ground_ft",
    "wire_rms_amps",
    "bond_rms_amps",
    "lead_rms_amps",
    "rise_k",
    "lead_rise_k",
    "surface_kv_per_cm",
    "onset_kv_per_cm",
)


def printed_network(unit: Unit) -> Network:
    """The network as SBNET designs it, with no correction for loss; or the parts as built."""
    if unit.ideal is None:
        return unit.network
    return design_network(unit.job.load, unit.ideal.spec)


def _own_figures(unit: Unit, design: Design) -> tuple[Assessment, Assessment]:
    """The figures for a network's own fields, and those for its loss.

    SBNET's parts have no loss, and are given one only by a Q that has been stated.
    """
    if unit.is_built:
        return unit.figures, unit.figures
    network = printed_network(unit)
    lossless = replace(unit.job, coil_q=math.inf, capacitor_q=math.inf)
    stated = replace(
        unit.job, coil_q=design.coil_q or math.inf, capacitor_q=design.capacitor_q or math.inf
    )
    return assess(network, lossless), assess(network, stated)


def _summary(figures: Assessment) -> Record:
    network, response, spec = figures.network, figures.response, figures.network.spec
    phased = spec.mode in PHASED_MODES
    return {
        "mode": "built" if network.origin == "built" else spec.mode,
        "phase_deg": spec.phase_deg if phased else current_phase_deg(network, figures.job.load),
        "line_deg": spec.line_deg if spec.mode in LINE_MODES else None,
        "solution": spec.solution if spec.mode == "rp" else None,
        "high_vswr": response.high.vswr,
        "low_vswr": response.low.vswr,
        "carrier_vswr": response.carrier_vswr,
        "power_ratio": response.power_ratio,
        "equivalent_q": response.equivalent_q if response.matched else None,
    }


def _part(part: Part) -> Record:
    return {
        "part": part.name,
        "connection": "shunt" if part.shunt else "series",
        "value": part.value,
        "unit": part.unit,
        "reactance_ohms": part.reactance_ohms,
    }


def _parts(printed: Assessment, lossy: Assessment) -> list[Record]:
    return [
        _part(part)
        | {
            "carrier_rms_amps": duty.carrier_rms_amps,
            "carrier_peak_volts": duty.carrier_peak_volts,
            "modulated_rms_amps": duty.rms_amps,
            "modulated_peak_volts": duty.peak_volts,
            "carrier_loss_watts": with_loss.duty.carrier_watts,
        }
        for (part, duty, _), with_loss in zip(printed.parts, lossy.parts, strict=True)
    ]


def _sidebands(figures: Assessment) -> Record:
    response, job = figures.response, figures.job
    sidebands = {"high": asdict(response.high), "low": asdict(response.low)}
    for fields in sidebands.values():
        fields |= output.impedance_fields(fields.pop("input_ohms"))
    points = channel_points(figures.network, job.sweep, job.losses)
    return sidebands | {"channel": [point._asdict() for point in points]}


def _item(item: Item) -> Record:
    figures = item._asdict()
    part = figures.pop("part")
    kind = "variable" if part.variable else "fixed"
    return _part(part) | {"kind": "coil" if part.is_coil else kind} | figures


def _stock_items(unit: Unit) -> list[Record]:
    """What each part bears as it is set, with the `order_` ratings for its worst setting."""
    records = []
    for as_set, worst in zip(unit.parts_as_set.items, unit.parts.items, strict=True):
        needs = {name: value for name, value in _item(worst).items() if name.startswith("order_")}
        records.append(_item(as_set) | needs)
    return records


def _stock(unit: Unit, resistance_ohms: float) -> Record:
    figures, parts, band = unit.figures, unit.parts, unit.figures.bandwidth
    readings = unit.meter_readings(resistance_ohms) if unit.job.is_am else []
    return {
        "text": parts_text(unit.network),
        "built": parts_text(unit.frozen()),
        "carrier_vswr": figures.response.carrier_vswr,
        "high_vswr": figures.response.high.vswr,
        "low_vswr": figures.response.low.vswr,
        "efficiency": figures.efficiency,
        "drift_vswr": figures.drift_vswr,
        "antenna_rms_amps": figures.antenna.carrier_rms_amps,
        "ammeter": [reading._asdict() for reading in readings],
        "feed_peak_volts": unit.parts_as_set.feed.peak_volts,
        "order_feed_peak_volts": parts.feed.order_peak_volts,
        "bandwidth": band._asdict() if band else None,
        "buildable": unit.buildable,
        "warnings": list(unit.faults),
        "rated_watts": unit.job.rated_watts,
        "modulation_percent": parts.modulation_percent,
        "coil_q": unit.job.coil_q,
        "capacitor_q": unit.job.capacitor_q,
        **asdict(unit.practice),
        "parts": _stock_items(unit),
        "arms": [
            {"parts": [part.name for part in branch], "reactance_ohms": branch_ohms(branch)}
            for branch in part_branches(unit.network)
        ],
    }


def _retuning(match: Matching) -> Record:
    settings = [
        {
            "text": parts_text(each.network),
            "carrier_vswr": each.carrier_vswr,
            "matched": each.matched,
        }
        for each in match.settings
    ]
    replacements = match.purchase.replacements if match.purchase else ()
    return {"settings": settings, "replacements": [_item(each.new) for each in replacements]}


def _record(unit: Unit, match: Matching) -> Record:
    printed, lossy = _own_figures(unit, match.design)
    record = _summary(printed) | {"efficiency": lossy.efficiency} | _sidebands(printed)
    record["parts"] = _parts(printed, lossy)
    record["warnings"] = list(unit.faults if unit.is_built else printed.faults)
    record["stock"] = _stock(unit, match.resistance.ohms)
    return record


def _is_ranked(design: Design) -> bool:
    return design.best_network and not design.built


def json_records(derived: Derived) -> list[Record]:
    """One for the design's unit, or one for each unit of the ranking."""
    match = derived.match
    if match.unit.is_built:
        return [_record(match.unit, match) | _retuning(match)]
    if not _is_ranked(derived.design):
        return [_record(match.unit, match)]
    records = []
    for each in match.ranking:
        standing = {"warnings": list(each.warnings), "score": each.score, "reason": reason(each)}
        records.append(_record(each.unit, match) | standing)
    return records


def skirt_record(derived: Derived) -> Record | None:
    """None without a tower that the full-wave model can solve."""
    try:
        stress = skirt_stress_of(derived)
    except InputError:
        return None
    parts = tower_parts(derived)
    return {name: getattr(stress, name) for name in _SKIRT_FIELDS} | {
        "order_peak_volts": parts[0].order_peak_volts,
        "parts": [part._asdict() for part in parts],
    }


def csv_rows(derived: Derived) -> list[Record]:
    """A row for each part of each network, or one row for a network with none."""
    match, rows = derived.match, []
    units = [each.unit for each in match.ranking] if _is_ranked(derived.design) else [match.unit]
    for rank, unit in enumerate(units, 1):
        printed, lossy = _own_figures(unit, derived.design)
        for part in _parts(printed, lossy) or [{}]:
            rows.append(
                {"rank": rank} | _summary(printed) | part | {"efficiency": lossy.efficiency}
            )
    return rows
