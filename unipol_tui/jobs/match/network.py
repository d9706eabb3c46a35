"""Engineering figures for a matching network: Q, part ratings and the channel, without loss."""

import math
from typing import NamedTuple

import numpy as np

from unipol_engine import SidebandLoad, Sweep, vswr
from unipol_engine.arrays import Floats
from unipol_engine.network.assessment import LOPSIDED_DB
from unipol_engine.network.buildable import BUILDABLE_OHMS, impractical_parts
from unipol_engine.network.job import PAPER_VSWR_LIMIT as PAPER_VSWR_LIMIT
from unipol_engine.network.ladder import LOSSLESS, Losses
from unipol_engine.network.networks import PHASED_MODES, Network, Part, numbered_part
from unipol_engine.network.ratings import channel_of, channel_stresses
from unipol_engine.network.sidebands import Response, equivalent_q
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, warning_if
from unipol_tui.results.loads import CHANNEL_OFFSETS_KHZ

# kHz from the carrier -> VSWR: the digital-AM guideline of Cox and Moser, Kintronic Laboratories.
DIGITAL_VSWR_LIMITS = {10: 1.2, 15: 1.4}


class ChannelPoint(NamedTuple):
    offset_khz: int
    low_vswr: float
    high_vswr: float


def part_value(part: Part) -> str:
    decimals = 2 if part.value < 10 else 1 if part.value < 10_000 else 0
    return f"{part.value:.{decimals}f}"


def network_name(network: Network) -> str:
    if network.origin == "built":
        return "as built"
    spec = network.spec
    name = {"sb": "no network", "rp": f"L network {spec.solution}"}.get(spec.mode, spec.mode)
    if spec.mode in PHASED_MODES:
        name += f" {spec.phase_deg:+g} deg"
    elif spec.mode == "line":
        name += f" {spec.line_deg:g} deg"
    elif spec.mode == "one":
        name = _one_part_name(network)
    elif spec.mode in ("gamma", "omega"):
        name += " match"
    return f"{name} + series" if numbered_part(network, 4) else name


def _one_part_name(network: Network) -> str:
    if not network.parts:
        return "no network"
    if len(network.parts) > 1:
        return "one part"
    part = network.parts[0]
    return f"{'shunt' if part.shunt else 'series'} {'coil' if part.is_coil else 'capacitor'}"


def vswr_across(network: Network, sweep: Sweep, khz: Floats, losses: Losses = LOSSLESS) -> Floats:
    inputs_ohms = network.input_impedance(khz, sweep.impedance_at(khz), losses)
    return vswr(inputs_ohms, network.spec.resistance_ohms)


def channel_points(network: Network, sweep: Sweep, losses: Losses = LOSSLESS) -> list[ChannelPoint]:
    """Only as far out as the load is known."""
    points = []
    for offset_khz in CHANNEL_OFFSETS_KHZ:
        khz = network.carrier_khz + np.array([-1.0, 1.0]) * offset_khz
        if khz[0] > 0 and all(map(sweep.covers, khz)):
            ratios = vswr_across(network, sweep, khz, losses)
            points.append(ChannelPoint(offset_khz, *ratios.tolist()))
    return points


def ratings_table(
    network: Network,
    load: SidebandLoad,
    power_watts: float,
    modulation_percent: float,
    sweep: Sweep | None = None,
) -> list[str]:
    channel = channel_of(load, sweep)
    steady = channel_stresses(network, channel, power_watts, 0)
    modulated = channel_stresses(network, channel, power_watts, modulation_percent)
    lines = [f"{'':12}{'carrier':>15}{f'{modulation_percent:g}% mod':>15}"]
    lines.append(f"{'':12}" + f"{'A rms':>7}{'V peak':>8}" * 2)
    for pair in zip(steady, modulated, strict=True):
        part = pair[0].part
        lines.append(
            f"{part.name} {part_value(part):>6} {part.unit}"
            + "".join(f" {each.rms_amps:6.2f} {each.peak_volts:7.0f}" for each in pair)
        )
    return lines


def channel_finding(network: Network, sweep: Sweep, losses: Losses = LOSSLESS) -> Finding:
    points = channel_points(network, sweep, losses)
    lines = [f"{'kHz':<6}{'low':>6}{'high':>6}  paper {PAPER_VSWR_LIMIT}  digital AM"]
    over = False
    for offset_khz, low, high in points:
        worst, digital = max(low, high), DIGITAL_VSWR_LIMITS.get(offset_khz)
        line = f"+/-{offset_khz:<3} {low:5.2f} {high:5.2f}  {_verdict(worst, PAPER_VSWR_LIMIT):<11}"
        lines.append(line + (f"{_verdict(worst, digital)} ({digital})" if digital else ""))
        over |= not within(worst, digital or PAPER_VSWR_LIMIT)
    if len(points) < len(CHANNEL_OFFSETS_KHZ):
        unknown = f"The load is not known at +/-{CHANNEL_OFFSETS_KHZ[len(points)]} kHz."
        lines = [*lines, unknown] if points else [unknown]
    title = "Channel VSWR too high" if over else "VSWR across the channel"
    return Finding(
        FindingKind.CHANNEL, title, "\n".join(line.rstrip() for line in lines), warning_if(over)
    )


def lopsided_finding(high_watts: float, low_watts: float, ideal_watts: float) -> Finding:
    return Finding(
        FindingKind.LOPSIDED,
        "Lopsided sidebands",
        f"The upper takes {high_watts:.4g} W and the lower {low_watts:.4g} W, where each should "
        f"take {ideal_watts:.4g} W. That distorts the audio in an envelope detector.",
        "warning",
    )


def within(ratio: float, limit: float) -> bool:
    """Judged as shown, so that 1.20 is never over 1.2."""
    return round(ratio, 2) <= limit


def _verdict(ratio: float, limit: float) -> str:
    return "ok" if within(ratio, limit) else "OVER"


def printed_q(load: SidebandLoad, response: Response) -> float:
    """The paper put its two-decimal VSWRs into equation 15, which moves the answer visibly."""
    return equivalent_q(load, round(response.high.vswr, 2), round(response.low.vswr, 2))


def ideal_findings(
    network: Network,
    load: SidebandLoad,
    response: Response,
    sweep: Sweep,
    power_watts: float,
    modulation_percent: float,
) -> list[Finding]:
    if response.matched:
        first = Finding(
            FindingKind.EQUIVALENT_Q,
            "Equivalent Q",
            f"{printed_q(load, response):.2f} from two-decimal VSWRs, {response.equivalent_q:.2f} "
            f"unrounded (equation 15), for {network_name(network)}.",
        )
    else:
        first = Finding(
            FindingKind.CARRIER,
            "The carrier is not matched",
            f"Its VSWR is {response.carrier_vswr:.2f} against {network.spec.resistance_ohms:g} "
            "ohms. Sideband powers are relative to the carrier power that the load takes.",
            "warning",
        )
    notes = [first, channel_finding(network, sweep)]
    if abs(10 * math.log10(response.power_ratio)) > LOPSIDED_DB:
        watts = response.high.power_watts, response.low.power_watts
        notes.append(lopsided_finding(*watts, power_watts / 4))
    if network.parts:
        table = ratings_table(network, load, power_watts, modulation_percent, sweep)
        notes.append(
            Finding(FindingKind.IDEAL_PARTS, f"Ideal parts at {power_watts:g} W", "\n".join(table))
        )
    if impractical_parts(network):
        notes.append(impractical_finding(network))
    return notes


def impractical_finding(network: Network) -> Finding:
    odd = impractical_parts(network)
    sizes = ", ".join(f"{part.name} is {abs(part.reactance_ohms):.4g} ohms" for part in odd)
    usual = "Practical parts are from {:g} to {:g} ohms.".format(*BUILDABLE_OHMS)
    return Finding(FindingKind.IMPRACTICAL, "Impractical part", f"{sizes}. {usual}", "warning")
