"""What the antenna ammeter is to read, by day and by night."""

from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.render.tables import Table, figure
from unipol_tui.results.match import Matching


def meter_table(match: Matching) -> Table:
    """Return the licensed current beside the delivered one, with a column for each power."""
    readings = match.meter_readings
    periods = ["all hours"]
    if len(readings) > 1:
        periods = [reading.period for reading in readings]
    cells = {
        "Authorised power": [f"{each.authorised_watts:.10g} W" for each in readings],
        "Licensed current": [f"{figure(each.licensed_amps)} A" for each in readings],
        "Transmitter power that it needs": [
            f"{figure(each.transmitter_watts, 4)} W" for each in readings
        ],
        "Current at the authorised transmitter power": [
            f"{figure(each.delivered_amps)} A" for each in readings
        ],
    }
    return Table(("unmodulated", *periods), [(what, *row) for what, row in cells.items()])


def licensed_current_finding(match: Matching) -> Finding:
    """Return the current that gives each authorised power, and the power that it takes."""
    resistance = match.resistance
    readings = match.meter_readings
    sentences = []
    for reading in readings:
        when = f" by {reading.period}" if len(readings) > 1 else ""
        sentences.append(
            f"{figure(reading.licensed_amps)} A for {reading.authorised_watts:.10g} W{when}, which "
            f"takes {figure(reading.transmitter_watts, 4)} W from the transmitter; with "
            f"{reading.authorised_watts:.10g} W from it, the ammeter reads "
            f"{figure(reading.delivered_amps)} A."
        )
    sentences.append(
        f"That is the root of the power over the {resistance.source} {resistance.ohms:.1f} ohms "
        "(47 CFR 73.51)."
    )
    if not resistance.is_read_at_feed:
        sentences.append("The licence needs a resistance that was measured at the ammeter.")
    return Finding(FindingKind.LICENSED_CURRENT, "Licensed current", " ".join(sentences))


def meter_findings(match: Matching) -> list[Finding]:
    """Return an AM station's licensed current, with a warning if it eats the parts' margins."""
    if not match.job.is_am:
        return []
    findings = [licensed_current_finding(match)]
    practice = match.practice
    # The transmitter makes up the loss, and volts and amps go as the root of the power.
    more_percent = 100 * (match.figures.efficiency**-0.5 - 1)
    least_margin = min(practice.voltage_margin_percent, practice.current_margin_percent)
    if more_percent > max(least_margin / 2, 1):
        text = (
            f"The ratings are for {match.job.rated_watts:.10g} W into the unit. To make up its "
            f"loss, every part must bear {more_percent:.0f}% more voltage and current. Raise both "
            "margins by as much."
        )
        title = "The licensed current eats into the margins"
        findings.append(Finding(FindingKind.LICENSED_MARGIN, title, text, "warning"))
    return findings
