"""`sbnet design`: from its options to a job and a network."""

import argparse
from typing import Any

from unipol_engine import InputError, NetworkSpec, SidebandLoad, design_network, scan_phases
from unipol_engine.network.job import JOB_LIMITS, PRACTICE_LIMITS, Job, Practice
from unipol_engine.network.networks import LINE_MODES, PHASED_MODES, SERIES_NUMBERS
from unipol_engine.network.scan import SCANNED_MODES
from unipol_engine.network.search import best_two_element, impractical_parts
from unipol_engine.network.shortlist import near_matches
from unipol_tui import quantities as typed
from unipol_tui.commands import options
from unipol_tui.commands.line_mode import say
from unipol_tui.commands.network_output import write_design
from unipol_tui.design.document import Measurement
from unipol_tui.design.ranking_notes import near_match_text
from unipol_tui.files.measurements import read_measurement
from unipol_tui.files.text import about, user_path

# Option -> the field that it sets, its units, and the modes that take it.
_SPEC_OPTIONS = {
    "phase": ("phase_deg", typed.DEGREES, PHASED_MODES),
    "line-impedance": ("line_ohms", typed.OHMS, LINE_MODES),
    "line-length": ("line_deg", typed.DEGREES, LINE_MODES),
    "solution": ("solution", None, ("rp",)),
    "series": ("series_pf", typed.PICOFARADS, ("rp", *SCANNED_MODES, "one")),
}
# Option -> the field that it sets, and its units.
_JOB_OPTIONS = {
    "power": ("power_watts", typed.WATTS),
    "modulation": ("modulation_percent", typed.PERCENT),
    "resistance": ("resistance_ohms", typed.OHMS),
    "coil-q": ("coil_q", typed.PLAIN),
    "capacitor-q": ("capacitor_q", typed.PLAIN),
}
_PRACTICE_OPTIONS = {
    "voltage-margin": ("voltage_margin_percent", typed.PERCENT),
    "current-margin": ("current_margin_percent", typed.PERCENT),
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


def _numbers(
    arguments: argparse.Namespace, table: dict[str, tuple[str, typed.Units]]
) -> dict[str, Any]:
    limits = JOB_LIMITS | PRACTICE_LIMITS
    return {
        name: options.number(arguments, option, units, limits[name])
        for option, (name, units) in table.items()
        if getattr(arguments, option.replace("-", "_")) is not None
    }


def job_fields(arguments: argparse.Namespace) -> dict[str, Any]:
    """Those of a `Job` that the options set, apart from its load."""
    service = {"service": arguments.service} if arguments.service else {}
    return _numbers(arguments, _JOB_OPTIONS) | service


def practice_fields(arguments: argparse.Namespace) -> dict[str, Any]:
    capacitors = {"capacitors": arguments.capacitors} if arguments.capacitors else {}
    return _numbers(arguments, _PRACTICE_OPTIONS) | capacitors


def _two_element(job: Job, spec: NetworkSpec) -> NetworkSpec:
    """The L network that SBNET stars, unless it is impractical and fewer parts will do."""
    spec = best_two_element(job.load, spec)
    network = design_network(job.load, spec)
    simpler = next((design_network(job.load, each) for each in near_matches(job)), None)
    own_count = sum(part.number not in SERIES_NUMBERS for part in network.parts)
    if simpler is None or len(simpler.parts) >= own_count:
        return spec
    if impractical_parts(network) and spec.series == "none":
        say(f"Every L network has an impractical part. {near_match_text(simpler, job)}")
        return simpler.spec
    say(f"{near_match_text(simpler, job)} See --mode {simpler.spec.mode}.")
    return spec


def choose(arguments: argparse.Namespace, job: Job) -> tuple[NetworkSpec | None, bool]:
    """Fill in what the options leave open. None for --mode best; True if a scan balanced."""
    given = _given_fields(arguments)
    if arguments.mode == "best":
        return None, False
    if arguments.mode in LINE_MODES:
        given.setdefault("line_ohms", job.resistance_ohms)
    spec = NetworkSpec(mode=arguments.mode, resistance_ohms=job.resistance_ohms, **given)
    if spec.mode == "rp" and "solution" not in given:
        return _two_element(job, spec), False
    angle = "line_deg" if spec.mode == "line" else "phase_deg"
    if spec.mode not in SCANNED_MODES or angle in given:
        return spec, False
    scan = scan_phases(job.load, spec)
    if not scan.balanced and job.is_am:
        say("No lag gives equal sideband powers. This is the nearest.")
    return scan.spec, scan.balanced


def design(arguments: argparse.Namespace) -> int:
    measurement, load = read_load(arguments)
    job = Job(
        sweep=measurement.sweep,
        carrier_khz=load.carrier_khz,
        offset_khz=options.number(arguments, "offset", typed.KHZ),
        **job_fields(arguments),
    )
    usual: dict[str, Any] = {"capacitors": "fixed" if job.is_am else "variable"}
    practice = Practice(**usual | practice_fields(arguments))
    spec, starred = choose(arguments, job)
    write_design(arguments.format, job, practice, spec, starred=starred)
    return 0
