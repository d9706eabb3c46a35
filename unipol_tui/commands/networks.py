"""`sbnet design`."""

import argparse
from dataclasses import asdict, replace
from typing import Any

from unipol_engine import (
    InputError,
    NetworkSpec,
    SidebandLoad,
    Sweep,
    analyse,
    best_networks,
    design_network,
    part_stresses,
    scan_phases,
)
from unipol_engine.network.networks import LINE_MODES, PHASED_MODES, Network, numbered_part
from unipol_engine.network.scan import SCANNED_MODES
from unipol_engine.network.search import best_two_element
from unipol_engine.network.sidebands import (
    MODULATION_LIMIT,
    POWER_LIMIT,
    Response,
    current_phase_deg,
)
from unipol_tui import quantities as typed
from unipol_tui.commands import options, output
from unipol_tui.commands.common import write_lines
from unipol_tui.commands.line_mode import say, say_notes
from unipol_tui.design import network_notes as notes
from unipol_tui.design.document import Measurement
from unipol_tui.files.sweeps import read_measurement
from unipol_tui.files.text import about, user_path
from unipol_tui.quantities import impedance_text
from unipol_tui.replica.printout import Printout
from unipol_tui.replica.sbnet import printouts

# Option -> the field that it sets, its units, and the modes that take it.
_SPEC_OPTIONS = {
    "phase": ("phase_deg", typed.DEGREES, PHASED_MODES),
    "line-impedance": ("line_ohms", typed.OHMS, LINE_MODES),
    "line-length": ("line_deg", typed.DEGREES, LINE_MODES),
    "solution": ("solution", None, ("rp",)),
    "series": ("series_pf", typed.PICOFARADS, ("rp", *SCANNED_MODES)),
}


def read_load(arguments: argparse.Namespace) -> tuple[Measurement, SidebandLoad]:
    carrier_khz, offset_khz = (
        options.number(arguments, o, typed.KHZ) for o in ("carrier", "offset")
    )
    measurement = read_measurement(path := user_path(arguments.load), arguments.unit)
    with about(path):
        return measurement, measurement.sweep.sidebands(carrier_khz, offset_khz)


def _given_fields(arguments: argparse.Namespace) -> dict[str, Any]:
    given: dict[str, Any] = {}
    for option, (name, units, modes) in _SPEC_OPTIONS.items():
        text = getattr(arguments, option.replace("-", "_"))
        if text is None:
            continue
        if arguments.mode not in modes:
            raise InputError(f"--{option} goes with --mode {', '.join(modes)}.")
        if option == "series":
            given["series"] = "auto" if text == "auto" else "fixed"
        if (option, text) != ("series", "auto"):
            with options.naming(option):
                given[name] = (
                    typed.read_number(text, units)
                    if units
                    else typed.read_choice(text, range(1, 5))
                )
    if arguments.mode == "tee-line" and "line_deg" not in given:
        raise InputError("--mode tee-line needs --line-length, in degrees at the carrier.")
    return given


def _choose(
    load: SidebandLoad, spec: NetworkSpec, given: dict[str, Any]
) -> tuple[NetworkSpec, bool]:
    """Fill in what the user left open. True if the scan found a balance."""
    if spec.mode == "rp" and "solution" not in given:
        return best_two_element(load, spec), False
    angle = "line_deg" if spec.mode == "line" else "phase_deg"
    if spec.mode not in SCANNED_MODES or angle in given:
        return spec, False
    scan = scan_phases(load, spec)
    if not scan.balanced:
        say("No lag gives equal sideband powers. This is the nearest.")
    return scan.spec, scan.balanced


def _summary(network: Network, load: SidebandLoad, response: Response) -> dict[str, Any]:
    spec = network.spec
    phase_deg = spec.phase_deg if spec.mode in PHASED_MODES else current_phase_deg(network, load)
    return {
        "mode": spec.mode,
        "phase_deg": phase_deg,
        "line_deg": spec.line_deg if spec.mode in LINE_MODES else None,
        "solution": spec.solution if spec.mode == "rp" else None,
        "high_vswr": response.high.vswr,
        "low_vswr": response.low.vswr,
        "carrier_vswr": response.carrier_vswr,
        "power_ratio": response.power_ratio,
        "equivalent_q": response.equivalent_q if response.matched else None,
    }


def _parts(
    network: Network, load: SidebandLoad, power_watts: float, modulation_percent: float
) -> list[dict[str, Any]]:
    steady = part_stresses(network, load, power_watts)
    modulated = part_stresses(network, load, power_watts, modulation_percent)
    return [
        {
            "part": part.name,
            "connection": "shunt" if part.shunt else "series",
            "value": part.value,
            "unit": part.unit,
            "reactance_ohms": part.reactance_ohms,
            "carrier_rms_amps": amps,
            "carrier_peak_volts": volts,
            "modulated_rms_amps": peak.rms_amps,
            "modulated_peak_volts": peak.peak_volts,
        }
        for (part, amps, volts), peak in zip(steady, modulated, strict=True)
    ]


def _sidebands(network: Network, response: Response, sweep: Sweep) -> dict[str, Any]:
    sidebands = {"high": asdict(response.high), "low": asdict(response.low)}
    for fields in sidebands.values():
        fields |= output.impedance_fields(fields.pop("input_ohms"))
    channel = [point._asdict() for point in notes.channel_points(network, sweep)]
    return sidebands | {"channel": channel}


def design(arguments: argparse.Namespace) -> int:
    given = _given_fields(arguments)
    measurement, load = read_load(arguments)
    power_watts = options.number(arguments, "power", typed.WATTS, POWER_LIMIT)
    modulation_percent = options.number(arguments, "modulation", typed.PERCENT, MODULATION_LIMIT)
    resistance_ohms = options.number(arguments, "resistance", typed.OHMS)
    ranking, starred = [], False
    if arguments.mode == "best":
        candidates = best_networks(load, resistance_ohms, power_watts)
        ranking = [notes.CANDIDATE_HEADING, *map(notes.candidate_line, candidates), ""]
        networks = [candidate.network for candidate in candidates]
        if not candidates[0].buildable:
            say("No network has all its parts within buildable limits. These are the best.")
    else:
        if arguments.mode in LINE_MODES:
            given.setdefault("line_ohms", resistance_ohms)
        spec = NetworkSpec(mode=arguments.mode, resistance_ohms=resistance_ohms, **given)
        spec, starred = _choose(load, spec, given)
        networks = [design_network(load, spec)]
        if spec.series == "auto" and numbered_part(networks[0], 4) is None:
            say("No series network helps this load. This is the network without one.")
    designed = [(network, analyse(network, load, power_watts)) for network in networks]
    points = list(zip(load.frequencies_khz.tolist(), load.impedances_ohms.tolist(), strict=True))

    if arguments.format == "table":
        network, response = designed[0]
        out = Printout()
        out.add(*ranking, *(f"LOAD AT {f:.10g} KHZ : {impedance_text(z, 3)}" for f, z in points))
        printouts.print_title(out, network.spec.mode)
        plain = design_network(load, replace(network.spec, series="none"))
        row = printouts.Row(plain, analyse(plain, load, power_watts), starred)
        printouts.print_table(out, load, [row])
        if plain.parts != network.parts:  # the second table lists only C4 and L5
            printouts.print_table(out, load, [printouts.Row(network, response)])
        write_lines(out.lines())
        say(" ")
        say_notes(
            notes.network_notes(
                network, load, response, measurement.sweep, power_watts, modulation_percent
            )
        )
    elif arguments.format == "csv":  # a row a part, or one row for a network with none
        rows = [
            {"rank": rank} | _summary(network, load, response) | part
            for rank, (network, response) in enumerate(designed, 1)
            for part in _parts(network, load, power_watts, modulation_percent) or [{}]
        ]
        columns = list(dict.fromkeys(column for row in rows for column in row))
        output.write_csv(columns, ([row.get(column) for column in columns] for row in rows))
    else:
        records = [
            _summary(network, load, response)
            | _sidebands(network, response, measurement.sweep)
            | {"parts": _parts(network, load, power_watts, modulation_percent)}
            for network, response in designed
        ]
        loads = [{"frequency_khz": f, **output.impedance_fields(z)} for f, z in points]
        output.write_json({"load": loads, "networks": records})
    return 0
