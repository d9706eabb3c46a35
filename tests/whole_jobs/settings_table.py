"""For each row of the table of fields: a value to try, and the results that it must move."""

from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from tests.whole_jobs.seeded_designs import with_reading_of
from unipol_engine import NetworkSpec, Tower
from unipol_engine.detuning.station import Station
from unipol_engine.tuning.hookup import Hookup
from unipol_engine.wire.radiation import field_mv_m
from unipol_tui.design.edits import change_ground
from unipol_tui.design.examples import own_design
from unipol_tui.design.fields import RECORD_FIELDS
from unipol_tui.design.handover import load_alone
from unipol_tui.design.job_kinds import job_of
from unipol_tui.design.readings import LoggedReading
from unipol_tui.design.readings_in_use import for_the_engine
from unipol_tui.jobs.match.network import channel_points
from unipol_tui.render.document import Form
from unipol_tui.report.record_section import heading_form, record_section
from unipol_tui.results.skirt import skirt_stress_of, tower_parts
from unipol_tui.results.split import split_limits

_TOWER = Tower(
    folds="apex",
    side_in=24,
    spacing_in=30,
    radius_in=0.125,
    height_ft=200,
    frequency_khz=1000,
    loss_ohms=2,
    inductance_uh=0,
)
_POINTS = ((990.0, 38 + 160j), (1000.0, 40 + 170j), (1010.0, 43 + 181j))


@cache
def start(name):
    """Return one of the designs on which a setting is tried."""
    plain = replace(own_design(_TOWER, 100), best_network=False, network=NetworkSpec(mode="tee"))

    def with_tower(**changes):
        return replace(plain, tower=replace(_TOWER, **changes))

    def with_network(**settings):
        return replace(plain, network=NetworkSpec(**settings))

    match name:
        case "plain":
            return plain
        case "topped":
            return with_tower(boom_ft=20, element_ft=30, hat_ft=8)
        case "guyed":
            return with_tower(guys_ft=20)
        case "on radials":
            return change_ground(plain, radials=16, radial_length_ft=100)
        case "caged":
            return with_tower(cage_wires=2, cage_in=6)
        case "split":
            return with_tower(skirt_top_ft=80, upper_skirt_ft=70, shunt_pf=100)
        case "read":
            return with_reading_of(replace(_TOWER, lead_uh=2), plain)
        case "through coax":
            return replace(start("read"), hookup=Hookup(coax_ft=10))
        case "through a capacitor":
            return replace(start("read"), hookup=Hookup(capacitor_pf=1000))
        case "load":
            return load_alone(LoggedReading(points=_POINTS), 1000, 5)
        case "rp" | "tee-line":
            return with_network(mode=name)
        case "built":
            return replace(plain, built="series 1500pF 8.2uH")
        case "series":
            return with_network(mode="tee", series="fixed")
        case "neighbour":
            station = Station(distance_ft=2000)
            skirted = with_tower(skirt_top_ft=20)
            return replace(skirted, kind="neighbour", station=station, stub_ft=20)


def _record(derived):
    forms = [heading_form(derived.design), *record_section(derived).blocks]
    return [form.rows for form in forms if isinstance(form, Form)]


def _allowed(derived, stress):
    return {burden.allowed for burden in derived.match.unit.burdens if burden.stress == stress}


RESULTS = {
    "impedance": lambda derived: derived.drive_ohms,
    "field": lambda derived: field_mv_m(derived.signal.solution),
    "steps": lambda derived: job_of(derived.design).steps,
    "predicted stub": lambda derived: derived.prediction.nearest_stub,
    "fitted stub": lambda derived: derived.tune.tuning.stub,
    "readings to fit": lambda derived: for_the_engine(derived.design.readings[0]),
    "measured load": lambda derived: complex(derived.tune.measured.sweep.impedance_at(1000)),
    "load": lambda derived: derived.match.job.load,
    "parts": lambda derived: [(part.value, part.variable) for part in derived.match.network.parts],
    "sidebands": lambda derived: derived.match.figures.response.high.input_ohms,
    "efficiency": lambda derived: derived.match.figures.efficiency,
    "order volts": lambda derived: derived.match.unit.order_peak_volts,
    "order amps": lambda derived: [item.order_rms_amps for item in derived.match.parts.items],
    "skirt volts": lambda derived: skirt_stress_of(derived).peak_volts,
    "skirt amps": lambda derived: skirt_stress_of(derived).wire_rms_amps,
    "tower order volts": lambda derived: [part.order_peak_volts for part in tower_parts(derived)],
    "upper C order amps": lambda derived: tower_parts(derived)[1].order_rms_amps,
    "licensed current": lambda derived: derived.match.meter_readings,
    "most volts": lambda derived: _allowed(derived, "volts"),
    "most amps": lambda derived: _allowed(derived, "amps"),
    "most heat": lambda derived: _allowed(derived, "watts"),
    "limits of a split": lambda derived: split_limits(derived.design)._replace(tones_at=None),
    "stub of one skirt": lambda derived: derived.split.unsplit.stub_ft,
    "VSWR": lambda derived: derived.match.figures.response.carrier_vswr,
    "channel": lambda derived: channel_points(derived.match.network, derived.match.job.sweep),
    "FCC rule": lambda derived: derived.detune.rule,
    "detuning": lambda derived: derived.detune.detuning.reduction_db,
    "detuning part": lambda derived: derived.detune.stress,
    "record": _record,
}


class Trial(NamedTuple):
    """A field is given `value` on the design that `start` names. Each of `results` must move."""

    value: Any
    results: tuple[str, ...] = ("impedance",)
    start: str = "plain"


_STRESSES = ("order volts", "order amps", "skirt volts", "skirt amps", "tower order volts")
_OF_READING = ("measured load", "readings to fit")
TRIALS = {
    "frequency_khz": [Trial(1100), Trial(1100, ("FCC rule",), "neighbour")],
    "height_ft": [Trial(210), Trial(210, ("FCC rule",), "neighbour")],
    "side_in": [Trial(30)],
    "radius_in": [Trial(0.25, ("impedance", "skirt amps"))],
    "spacing_in": [Trial(36)],
    "stub_ft": [Trial(90, ("impedance", "field", "load")), Trial(90, ("load",), "read")],
    "upper_folds": [Trial(False)],
    "pole_ft": [Trial(20), Trial(20, ("FCC rule",), "neighbour")],
    "boom_ft": [Trial(30, start="topped")],
    "element_ft": [Trial(40, start="topped")],
    "elements": [Trial(5, start="topped")],
    "hat_ft": [Trial(10)],
    "hat_spokes": [Trial(12, start="topped")],
    "top_side_in": [Trial(12)],
    "leg_radius_in": [Trial(1)],
    "guys_ft": [Trial(20)],
    "guy_angle_deg": [Trial(55, start="guyed")],
    "guy_count": [Trial(6, start="guyed")],
    "cage_wires": [Trial(4, start="caged")],
    "cage_in": [Trial(10, start="caged")],
    "section": [Trial("round")],
    "wires": [Trial(6)],
    "wire_metal": [Trial("copper", ("impedance", "field"))],
    "folds": [Trial("side")],
    "skirt_top_ft": [Trial(30)],
    "loss_ohms": [Trial(6, ("impedance", "field"))],
    "radials": [Trial(16, ("impedance", "field")), Trial(32, start="on radials")],
    "radial_length_ft": [Trial(200, ("impedance", "field"), "on radials")],
    "soil_ms_m": [Trial(2, ("impedance", "field"), "on radials")],
    "inductance_uh": [Trial(3)],
    "lead_uh": [Trial(3)],
    "shunt_pf": [Trial(100, ("impedance", "tower order volts"))],
    "upper_skirt_ft": [Trial(60, start="split")],
    "upper_pf": [Trial(200, ("impedance", "field"), "split")],
    "model": [Trial("1985", ("impedance", "load"))],
    "kind": [Trial("neighbour", ("steps",))],
    "coax_ft": [Trial(5, _OF_READING, "read")],
    "coax_vf": [Trial(0.85, _OF_READING, "through coax")],
    "coax_ohms": [Trial(75, _OF_READING, "through coax")],
    "coax_loss_db": [Trial(1, _OF_READING, "through coax")],
    "capacitor_pf": [Trial(1000, _OF_READING, "read")],
    "omega_pf": [Trial(100, _OF_READING, "through a capacitor")],
    "unknown_capacitor": [Trial(True, ("readings to fit",), "read")],
    "instrument": [Trial("bridge", ("readings to fit",), "read")],
    "x_has_sign": [Trial(False, ("readings to fit",), "read")],
    "load": [Trial("predicted", ("load", "parts"), "read")],
    "carrier_khz": [Trial(1002, ("load",), "load")],
    "service": [Trial("amateur", ("order volts", "skirt volts"))],
    "power_watts": [
        Trial(5000, (*_STRESSES, "licensed current", "limits of a split")),
        Trial(5000, ("detuning part",), "neighbour"),
    ],
    "night_power_watts": [
        Trial(5000, (*_STRESSES, "licensed current", "limits of a split")),
        Trial(5000, ("detuning part",), "neighbour"),
    ],
    "cover": [Trial("990, 1010", ("order volts", "skirt volts"))],
    "mode": [Trial("pi", ("parts",))],
    "phase_deg": [Trial(-60, ("parts",))],
    "solution": [Trial(2, ("parts",), "rp")],
    "line_ohms": [Trial(75, ("sidebands",), "tee-line")],
    "line_deg": [Trial(45, ("sidebands",), "tee-line")],
    "series": [Trial("fixed", ("parts",))],
    "series_pf": [Trial(500, ("parts",), "series")],
    "capacitors": [Trial("variable", ("parts",))],
    "resistance_ohms": [
        Trial(35, ("predicted stub", "stub of one skirt", "parts")),
        Trial(35, ("VSWR", "channel"), "built"),
        Trial(35, ("fitted stub",), "read"),
    ],
    "offset_khz": [Trial(5, ("load",)), Trial(5, ("load",), "read")],
    "modulation_percent": [
        Trial(150, ("order volts", "skirt volts", "skirt amps", "limits of a split"))
    ],
    "coil_q": [Trial(100, ("efficiency",))],
    "capacitor_q": [Trial(500, ("efficiency",))],
    "voltage_margin_percent": [
        Trial(100, ("order volts", "tower order volts", "limits of a split"))
    ],
    "current_margin_percent": [
        Trial(100, ("order amps", "upper C order amps", "limits of a split"), "split")
    ],
    "most_part_kv": [Trial(5, ("most volts", "limits of a split"))],
    "most_part_amps": [Trial(5, ("most amps", "limits of a split"))],
    "most_part_watts": [Trial(5, ("most heat",))],
    "distance_ft": [Trial(500, ("FCC rule", "detuning part"), "neighbour")],
    "field_mv_m": [Trial(900, ("detuning part",), "neighbour")],
    "directional": [Trial(True, ("FCC rule",), "neighbour")],
    "part_q": [Trial(50, ("detuning",), "neighbour")],
    **{field.name: [Trial("As typed", ("record",))] for field in RECORD_FIELDS},
}
