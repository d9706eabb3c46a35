"""A tuning unit's figures in words: the match, the losses, the bandwidth, what is wrong."""

from dataclasses import replace

from unipol_engine import InputError, NetworkSpec
from unipol_engine.network.arms import branch_ohms, part_branches
from unipol_engine.network.assessment import (
    DRIFT_PERCENT,
    LEAST_EFFICIENCY,
    Assessment,
    Fault,
)
from unipol_engine.network.bandwidth import VswrBand
from unipol_engine.network.job import Job, Practice
from unipol_engine.network.networks import Mode, Network, Part
from unipol_engine.network.unit import Unit, unit_to_order
from unipol_tui.jobs.match.network import (
    channel_finding,
    impractical_finding,
    lopsided_finding,
    network_name,
)
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, warnings_first
from unipol_tui.render.tables import Table, figure, vswr_text

_RIGHT_RESISTANCE = 0.02


def value_text(part: Part) -> str:
    return f"{figure(part.value, 4)} {part.unit}"


def name_of(unit: Unit) -> str:
    """Trimming and merging blur a network's kind, so a unit is named for its ideal network."""
    return network_name(unit.ideal or unit.network)


def power_text(job: Job) -> str:
    return f"{job.power_watts:.10g} W" + ("" if job.is_am else " PEP")


def bandwidth_text(band: VswrBand | None) -> str:
    if band is None:
        return "None: the VSWR is over 2 at the frequency itself."
    span = f"{figure(band.width_khz)} kHz, from {band.low_khz:.1f} to {band.high_khz:.1f} kHz"
    return f"{span}." if band.complete else f"At least {span}. The load is not known beyond that."


def bandwidth_cell(band: VswrBand | None) -> str:
    if band is None:
        return "-"
    return figure(band.width_khz) if band.complete else f">{figure(band.width_khz)}"


def _fault_finding(figures: Assessment, fault: Fault) -> Finding:
    """For the faults of a network's figures. `overloads.py` has those of its ratings."""
    job, response = figures.job, figures.response
    match fault:
        case "lopsided":
            ideal_watts = figures.antenna.carrier_watts / 4
            return lopsided_finding(figures.high_watts, figures.low_watts, ideal_watts)
        case "impractical":
            return impractical_finding(figures.network)
        case "carrier":
            title = "Not matched"
            text = (
                f"The VSWR at {job.carrier_khz:.10g} kHz is {vswr_text(response.carrier_vswr)} "
                f"against {job.resistance_ohms:g} ohms."
            )
        case "vswr":
            title = "Sideband VSWR too high"
            text = (
                f"It is {vswr_text(response.worst_vswr)} at {job.load.offset_khz:.6g} kHz from "
                f"the carrier, over the limit of {job.vswr_limit:g}."
            )
        case "loss":
            hottest = max(figures.parts, key=lambda each: each.duty.carrier_watts)
            title = "High loss"
            text = (
                f"Under {LEAST_EFFICIENCY:.0%} of the power reaches the antenna. "
                f"{hottest.part.name} loses the most, and the loss makes the VSWR look better than "
                "the antenna is."
            )
        case "drift":
            worst = max(figures.parts, key=lambda each: each.drift_vswr)
            title = "Critical tuning"
            text = (
                f"A drift of {DRIFT_PERCENT:g}% in {worst.part.name} alone takes a matched "
                f"carrier to a VSWR of {figure(worst.drift_vswr)}."
            )
    return Finding(FindingKind(fault), title, text, "warning")


def _match_finding(figures: Assessment) -> Finding:
    job, response = figures.job, figures.response
    text = f"VSWR {vswr_text(response.carrier_vswr)} at {job.carrier_khz:.10g} kHz."
    if job.is_am:
        text += (
            f" At {job.load.offset_khz:.6g} kHz above and below it is "
            f"{vswr_text(response.high.vswr)} and {vswr_text(response.low.vswr)}, and at 100% "
            f"modulation the antenna takes {figure(figures.high_watts)} W and "
            f"{figure(figures.low_watts)} W, ideally {figure(figures.antenna.carrier_watts / 4)}."
        )
    return Finding(FindingKind.MATCH, "Match", text)


def _loss_finding(figures: Assessment) -> Finding:
    job = figures.job
    each_q = " and ".join(
        f"{kind} of Q {q:g}" if q < float("inf") else f"lossless {kind}"
        for kind, q in (("coils", job.coil_q), ("capacitors", job.capacitor_q))
    )
    text = (
        f"{figures.efficiency:.1%} with {each_q}: {figure(figures.antenna.carrier_watts, 4)} W "
        f"of {power_text(job)} reach the antenna."
    )
    return Finding(FindingKind.EFFICIENCY, "Efficiency", text)


def _antenna_finding(figures: Assessment) -> Finding:
    amps = figure(figures.antenna.carrier_rms_amps)
    return Finding(
        FindingKind.ANTENNA_CURRENT, "Antenna current", f"{amps} A RMS at the feed, key down."
    )


def unit_findings(figures: Assessment) -> list[Finding]:
    """Warnings first. Only the AM service hears of sidebands and digital AM."""
    job = figures.job
    notes = [_fault_finding(figures, fault) for fault in figures.faults]
    notes.append(_match_finding(figures))
    if not job.is_am:
        notes.append(_antenna_finding(figures))
    if figures.parts:
        notes.append(_loss_finding(figures))
    notes.append(Finding(FindingKind.BANDWIDTH, "2:1 bandwidth", bandwidth_text(figures.bandwidth)))
    if job.is_am:
        channel = channel_finding(figures.network, job.sweep, job.losses)
        if "vswr" in figures.faults:  # that is a warning already
            channel = channel._replace(severity="note")
        notes.append(channel)
    return warnings_first(notes)


def arms_table(network: Network) -> Table:
    """What to set with a bridge across each arm, the others disconnected."""
    rows: list[tuple[str, ...]] = []
    for branch in part_branches(network):
        ohms = branch_ohms(branch)
        reactance = f"{ohms:+z.2f}"
        names = " + ".join(part.name for part in branch)
        rows.append(("shunt" if branch[0].shunt else "series", names, reactance))
    return Table(("arm", "parts", f"reactance, ohms at {network.carrier_khz:.10g} kHz"), rows)


def _capacitor_match_finding(job: Job, practice: Practice, mode: Mode) -> Finding:
    title = f"{mode.capitalize()} match"
    try:
        unit = unit_to_order(job, replace(practice, capacitors="variable"), NetworkSpec(mode=mode))
        figures = unit.figures
    except InputError as error:
        return Finding(FindingKind(mode), title, str(error))
    ratio = figure(figures.response.carrier_vswr)
    if "carrier" in figures.faults:
        text = (
            f"It leaves a VSWR of {ratio}. Move the stub until the resistance is "
            f"{job.resistance_ohms:g} ohms; it is {figure(job.load.carrier_ohms.real)}."
        )
        return Finding(FindingKind(mode), title, text)
    capacitors = []
    for item in unit.parts.items:
        place = "across the antenna" if item.part.shunt else "in series"
        capacitors.append(
            f"{value_text(item.part)} {place}, rated {item.order_peak_volts / 1e3:g} kV and "
            f"{item.order_rms_amps:g} A"
        )
    band = bandwidth_text(figures.bandwidth).replace("At least", "at least")
    text = f"{'; '.join(capacitors) or 'No part is needed'}. VSWR {ratio}. 2:1 bandwidth: {band}"
    return Finding(FindingKind(mode), title, text)


def gamma_omega_findings(job: Job, practice: Practice) -> list[Finding]:
    """Both matches by variable capacitors alone, or why this load does not allow one."""
    gamma = _capacitor_match_finding(job, practice, "gamma")
    omega = _capacitor_match_finding(job, practice, "omega")
    if abs(job.load.carrier_ohms.real / job.resistance_ohms - 1) < _RIGHT_RESISTANCE:
        omega = omega._replace(text="It is not needed: the stub has set the resistance.")
    return [gamma, omega]
