"""The frequencies that a unit must cover, in words: each setting, and what would serve the rest."""

from collections.abc import Iterable
from dataclasses import replace

from unipol_engine.network.assessment import Fault
from unipol_engine.network.cover import shortfalls_of
from unipol_engine.network.unit import CoverSetting, Unit
from unipol_tui.design.bands import is_read_only_elsewhere
from unipol_tui.design.document import is_same_band
from unipol_tui.jobs.match.built import listed
from unipol_tui.jobs.match.parts import kind_text
from unipol_tui.jobs.match.ranking import FAULT_NAMES
from unipol_tui.jobs.match.unit import name_of, value_text
from unipol_tui.quantities import impedance_text
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, warning_if
from unipol_tui.render.tables import Table, figure, vswr_text
from unipol_tui.results.cover_remedies import BandTap, taps_for
from unipol_tui.results.derived import Derived
from unipol_tui.results.match import Matching

COVER_TITLE = "Settings to cover each frequency"
# A tap that is within this share of the tower's height of the present one is no other tap.
_SAME_TAP_SHARE = 0.01


def khz_text(frequencies_khz: Iterable[float]) -> str:
    """Return frequencies as a list in a sentence, as in "1810 and 1900 kHz"."""
    return f"{listed(f'{khz:.10g}' for khz in frequencies_khz)} kHz"


def _remark(setting: CoverSetting) -> str:
    """Return a setting's last cell, which is empty if all is well."""
    if not setting.is_rated:
        return "no match"
    if setting.unit.overloads:
        return "overloaded"
    if not setting.is_usable:
        return "poor"
    return "usable" if setting.faults else ""


def _settings_by_frequency(match: Matching) -> list[tuple[float, str, CoverSetting | None]]:
    """Return the kHz, the load's source and the setting of each row, the design's own included."""
    rows: list[tuple[float, str, CoverSetting | None]] = [
        (load.frequency_khz, load.source, setting) for load, setting in match.cover
    ]
    design = match.design
    if rows and all(khz != design.frequency_khz for khz, _, _ in rows):
        network = match.retuned.network if design.built else match.network
        own = Unit(network, replace(match.job, cover=()), match.practice)
        rows.append((design.frequency_khz, design.load, CoverSetting(own)))
    return sorted(rows, key=lambda row: row[0])


def cover_table(match: Matching, with_loads: bool = True) -> Table:
    """Return a row for each covered frequency, with the setting of each part that adjusts.

    A frequency that cannot be matched has no settings, since nobody should transmit there.
    """
    parts = [part for part in match.network.parts if part.adjustable]
    rows: list[tuple[str, ...]] = []
    for khz, source, setting in _settings_by_frequency(match):
        cells = [f"{khz:.10g}"]
        if with_loads and setting:
            cells += [impedance_text(setting.unit.job.load.carrier_ohms), source]
        elif with_loads:
            cells += ["-", "-"]
        if setting and setting.is_rated:
            cells += [
                figure(each.value, 4) for each in setting.unit.network.parts if each.adjustable
            ]
        else:
            cells += ["-"] * len(parts)
        if setting:
            cells += [vswr_text(setting.carrier_vswr), _remark(setting)]
        else:
            cells += ["-", "not known"]
        rows.append(tuple(cells))
    of_load = ("load, ohms", "from") if with_loads else ()
    of_parts = [f"{part.name}, {part.unit}" for part in parts]
    return Table(("kHz", *of_load, *of_parts, "VSWR", ""), rows)


# What is covered, and what is not


def _shortfall_text(unit: Unit, setting: CoverSetting) -> str:
    """Return why one frequency is not covered, and which parts on hand run out there."""
    where = f"At {setting.frequency_khz:.10g} kHz"
    if setting.matched:
        faults: tuple[Fault, ...] = setting.faults
        return f"{where} it matches, but with {listed(FAULT_NAMES[fault] for fault in faults)}."
    text = f"{where} the least VSWR is {vswr_text(setting.carrier_vswr)}"
    shortfalls = shortfalls_of(unit.network, setting.unit.job) if unit.is_built else []
    for part, needed_value in shortfalls:
        text += (
            f"; {part.name} ({kind_text(part, part.nameplate)}) runs out, and would need "
            f"{figure(needed_value)} {part.unit}"
        )
    return f"{text}."


def _uncovered_findings(derived: Derived) -> list[Finding]:
    """Return a warning of the frequencies at which the unit is not good enough, if any."""
    unit = derived.match.unit
    uncovered = unit.uncovered
    if not uncovered:
        return []
    sentences = [_shortfall_text(unit, setting) for setting in uncovered]
    unrated_khz = [setting.frequency_khz for setting in uncovered if not setting.is_rated]
    if unrated_khz:
        sentences.append(
            f"Do not transmit on {khz_text(unrated_khz)} like this: nothing is rated for it."
        )
    unusable_khz = [setting.frequency_khz for setting in uncovered if not setting.is_usable]
    carrier_khz = derived.design.frequency_khz
    if not unusable_khz:
        title = f"Usable but not matched at {khz_text(each.frequency_khz for each in uncovered)}"
    elif derived.design.tower and not any(is_same_band(khz, carrier_khz) for khz in unusable_khz):
        title = f"This tap and these parts cannot serve {khz_text(unusable_khz)}"
    else:
        title = f"These parts do not cover {khz_text(unusable_khz)}"
    severity = warning_if(bool(unusable_khz))
    return [Finding(FindingKind.NOT_COVERED, title, " ".join(sentences), severity)]


def _covered_findings(match: Matching) -> list[Finding]:
    """Return which frequencies the parts serve, and that their ratings allow for those."""
    covered_khz = [
        setting.frequency_khz
        for setting in match.unit.covering
        if setting.is_usable and not setting.unit.overloads
    ]
    if not covered_khz:
        return []
    text = "Set the parts for each as the table says, and with the power off."
    return [Finding(FindingKind.COVER, f"It can be set for {khz_text(covered_khz)}", text)]


def _load_doubts(derived: Derived) -> list[Finding]:
    """Return where a covered frequency's load is not known, or is beyond what was read."""
    loads = derived.match.cover_loads
    findings = []
    for load in loads:
        if load.refusal:
            title = f"The load is not known at {load.frequency_khz:.10g} kHz"
            text = f"{derived.lengths.message(load.refusal)} Nothing is set or rated for it."
            findings.append(Finding(FindingKind.COVER_ESTIMATED, title, text, "warning"))
    beyond_khz = [load.frequency_khz for load in loads if load.is_beyond_readings]
    if beyond_khz:
        title = f"Beyond what was read: {khz_text(beyond_khz)}"
        text = "A model gives the load there. Read there too before you order parts."
        findings.append(Finding(FindingKind.COVER_ESTIMATED, title, text, "warning"))
    return findings


def cover_findings(derived: Derived) -> list[Finding]:
    """Return what the unit covers and what it does not, and how sure the loads there are."""
    return [
        *_uncovered_findings(derived),
        *_load_doubts(derived),
        *_covered_findings(derived.match),
    ]


def other_band_findings(derived: Derived) -> list[Finding]:
    """Return why the load is predicted, if that is because all the readings are of other bands."""
    if not is_read_only_elsewhere(derived.design):
        return []
    text = (
        f"None is near {derived.design.frequency_khz:.10g} kHz, so this load is predicted. They "
        "are kept, and count again when the frequency goes back."
    )
    return [Finding(FindingKind.SECOND_BAND, "The readings are of another band", text)]


# What would serve the rest


def _settings_text(unit: Unit) -> str:
    """Return how a unit is set at each frequency that it covers, in one phrase."""
    phrases = []
    for setting in unit.covering:
        values = listed(f"{part.name} {value_text(part)}" for part in setting.unit.network.parts)
        phrases.append(
            f"at {setting.frequency_khz:.10g} kHz, {values or 'no part'} for VSWR "
            f"{vswr_text(setting.carrier_vswr)}"
        )
    return "; ".join(phrases)


def _tap_finding(derived: Derived, tap: BandTap) -> Finding:
    """Return a band's own tap, the unit that serves it there, and how to get that unit's list."""
    design = tap.design
    place = derived.lengths.stub(design.stub_ft, design.described_tower.height_ft)
    parts = "the parts on hand" if tap.unit.is_built else f"another unit ({name_of(tap.unit)})"
    text = f"Tap it {place} ({design.load}), with {parts}: {_settings_text(tap.unit)}."
    frequencies = khz_text(tap.frequencies_khz)
    if design.frequency_khz == derived.design.frequency_khz:
        kind = FindingKind.REMEDY
        title = f"Another tap would serve {frequencies}"
        text += " Move the stub there for its ratings, which are not these."
    else:
        kind = FindingKind.SECOND_BAND
        title = f"Its own tap would serve {frequencies}"
        text += (
            f" For its ratings, which are not these, set the frequency to "
            f"{design.frequency_khz:.10g} kHz and move the stub there. Only one tap is modelled at "
            "a time, so read each with the other's wire in place."
        )
    return Finding(kind, title, text)


def _simpler_tap_findings(derived: Derived) -> list[Finding]:
    """Return the taps that would spare an amateur the coil that the unit now has."""
    unit = derived.match.unit
    parts = unit.network.parts
    if unit.job.is_am or unit.is_built or not any(part.is_coil for part in parts):
        return []
    taps = taps_for(derived, [setting.frequency_khz for setting in unit.covering])
    findings = []
    for tap in taps:
        if not any(part.is_coil for part in tap.unit.network.parts):
            title = f"If you would rather have no coil at {khz_text(tap.frequencies_khz)}"
            findings.append(_tap_finding(derived, tap)._replace(title=title))
    return findings


def _is_present_tap(derived: Derived, tap: BandTap) -> bool:
    """Return whether a tap is for the design's own band, and next to where the stub is now."""
    design = derived.design
    is_near = (
        abs(tap.design.stub_ft - design.stub_ft)
        < _SAME_TAP_SHARE * design.described_tower.height_ft
    )
    return is_near and tap.design.frequency_khz == design.frequency_khz


def cover_remedy_findings(derived: Derived) -> list[Finding]:
    """Return what would serve the frequencies that are not covered: another network, or tap.

    Each is ranked afresh, so this is too slow for a knob's readout.
    """
    match = derived.match
    unit = match.unit
    failed = [each for each in unit.covering if each.faults or each.unit.overloads]
    if not failed:
        return _simpler_tap_findings(derived) if unit.covering else []
    unusable_khz = {
        each.frequency_khz for each in failed if not each.is_usable or each.unit.overloads
    }
    is_needed = bool(unusable_khz)
    findings = []
    first = match.ranking[0].unit
    if first.good_enough:
        text = f"The first of the ranking is {name_of(first)}: {_settings_text(first)}."
        title = "Another network would cover them all from this tap"
        if derived.design.tower is None:
            title = "Another network would cover them all"
        findings.append(Finding(FindingKind.OTHER_NETWORK, title, text, warning_if(is_needed)))
    for tap in taps_for(derived, [setting.frequency_khz for setting in failed]):
        if first.good_enough and not tap.unit.is_built and _is_present_tap(derived, tap):
            continue  # another network does as much with no climb
        severity = warning_if(not unusable_khz.isdisjoint(tap.frequencies_khz))
        findings.append(_tap_finding(derived, tap)._replace(severity=severity))
    if not findings:
        text = "No network of the ranking is good enough at them all"
        text += ", from any tap that was tried." if derived.design.tower else "."
        title = "Nothing that was tried covers them"
        findings.append(Finding(FindingKind.REMEDY, title, text, warning_if(is_needed)))
    return findings
