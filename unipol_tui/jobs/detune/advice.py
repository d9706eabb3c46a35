"""Detuning a neighbour, in words: the part, the station's pattern, the rule, and the trimming."""

from unipol_engine.detuning.disturbance import PartStress
from unipol_engine.detuning.null import DETUNED_DB, SIDEBAND_KHZ, Detuning, Order, PartSetting
from unipol_engine.detuning.study_rule import ALLOWED_DISTORTION_DB, StudyRule
from unipol_tui.design.document import Design
from unipol_tui.jobs.shared import rating_text
from unipol_tui.jobs.tower.remarks import face_slips, power_slips
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, warning_if, warnings_first
from unipol_tui.render.tables import figure, volts_text
from unipol_tui.results.derived import Derived
from unipol_tui.units import Lengths

# A smaller rise than this is not worth a warning.
_HARMFUL_DB = 1.0
# A setting within this of the best is as good as the null.
_NEAR_THE_NULL_DB = 3
_FEWEST_WIRES = 3
# One skirt cannot detune a taller tower.
_TALLEST_DEG = 190
UNCONFIRMED = Finding(
    FindingKind.DETUNE_UNCONFIRMED,
    "No real site has confirmed this",
    "It has been checked only against simulated lattices. Braces, cables and antennas all move "
    "the null, so order the whole range and trim on site.",
)


def setting_text(setting: PartSetting) -> str:
    """Return a coil's or a capacitor's value, such as "367 pF"."""
    if setting.inductor_uh is not None:
        return f"{figure(setting.inductor_uh)} uH"
    assert setting.capacitor_pf is not None
    return f"{setting.capacitor_pf:.0f} pF"


def as_set_text(detuning: Detuning, setting: PartSetting) -> str:
    """Return what to set the ordered part to, allowing for any fixed coil across it."""
    return setting_text(detuning.order.as_set(setting))


def _named(setting: PartSetting) -> str:
    """Return a value with its kind of part, such as "367 pF capacitor"."""
    kind = "coil" if setting.inductor_uh else "capacitor"
    return f"{setting_text(setting)} {kind}"


def part_text(detuning: Detuning) -> str:
    """Return the part at its null, as in "367 pF capacitor" or "119 pF across 105 uH"."""
    if detuning.order.fixed_coil is None:
        return _named(detuning.best)
    coil = setting_text(detuning.order.fixed_coil)
    return f"{as_set_text(detuning, detuning.best)} across {coil}"


def decibels_text(reduction_db: float) -> str:
    """Return the re-radiation against the bare tower's, as in "24 dB down"."""
    # A rise that rounds to 0 dB is not called worse.
    direction = "down" if reduction_db > -0.5 else "worse"
    return f"{abs(reduction_db):.0f} dB {direction}"


def order_text(order: Order) -> str:
    """Return the part to order, with its range."""
    span = f"{setting_text(order.low)} to {setting_text(order.high)}"
    if order.low.inductor_uh:
        return f"an adjustable coil, {span}"
    if order.fixed_coil:
        return f"a variable capacitor, {span}, with a {_named(order.fixed_coil)} across it"
    return f"a variable capacitor, {span}"


def skirt_text(detuning: Detuning, lengths: Lengths) -> str:
    """Return where the skirt is bonded, from both ends of the tower."""
    top = lengths.place(detuning.tower.skirt_top_ft)
    up = lengths.up(detuning.tower.skirt_top_ft, detuning.tower.height_ft)
    return f"bonded {up} above the ground, {top} from the top"


def is_harmful(detuning: Detuning) -> bool:
    """Return whether some setting re-radiates more than the bare tower."""
    return detuning.reduction_db_at(detuning.worst) < -_HARMFUL_DB


def need_text(derived: Derived) -> str:
    """Return whether the FCC's rule is likely to call for detuning. It needs the distance."""
    results = derived.detune
    assert results.rule is not None
    if not results.rule.asks_for_study:
        return "Not by the FCC's rule, which asks for no study here"
    if results.bare_range_db is None:
        return "Only a study of the directional array can tell"
    least_db, most_db = results.bare_range_db
    allowed = f"the {ALLOWED_DISTORTION_DB:g} dB allowed"
    if least_db > ALLOWED_DISTORTION_DB:
        return f"Probably: the bare tower is over {allowed}"
    if most_db > ALLOWED_DISTORTION_DB:
        return f"Perhaps: the bare tower is near {allowed}"
    return f"Probably not: the bare tower is under {allowed}"


def _rating_text(design: Design, stress: PartStress) -> str:
    """Return the ratings to order by, with the same margins as a tuning unit's parts."""
    volts = stress.most_peak_volts * (1 + design.voltage_margin_percent / 100)
    amps = stress.most_rms_amps * (1 + design.current_margin_percent / 100)
    return (
        f"{volts_text(volts)} peak and {figure(amps, 2)} A, with margins of "
        f"{design.voltage_margin_percent:g}% and {design.current_margin_percent:g}%"
    )


def summary(derived: Derived) -> list[tuple[str, str]]:
    """Return the result, as pairs of a label and a value."""
    results = derived.detune
    detuning = results.detuning
    null = (
        f"{decibels_text(detuning.reduction_db)}; "
        f"{decibels_text(detuning.sideband_reduction_db)} at {SIDEBAND_KHZ} kHz off"
    )
    part = f"{part_text(detuning)}, from the skirt's foot to ground"
    if detuning.order.fixed_coil:
        part += f". Together they act as {setting_text(detuning.best)}"
    if not derived.design.station.distance_ft:
        null += ", for a distant station"
    rows = [
        ("Skirt", skirt_text(detuning, derived.lengths)),
        ("Part", part),
        ("Order", order_text(detuning.order)),
        ("Re-radiation", null),
    ]
    if detuning.detuned_span:
        low, high = detuning.detuned_span
        span = f"from {as_set_text(detuning, low)} to {as_set_text(detuning, high)}"
        rows.append((f"{DETUNED_DB} dB down", span))
    if is_harmful(detuning):
        worse = decibels_text(detuning.reduction_db_at(detuning.worst))
        rows.append(("Avoid", f"{as_set_text(detuning, detuning.worst)}, {worse} than no skirt"))
    if results.patterns:
        before, after = results.patterns
        distortion = f"{before.distortion_db:.1f} dB before, {after.distortion_db:.1f} dB after"
        rows.append(("Distortion", distortion))
    if results.stress:
        rows.append(("Rate it for", _rating_text(derived.design, results.stress)))
    if results.rule:
        verdict = "asks for a study" if results.rule.asks_for_study else "asks for no study"
        rows.append(("47 CFR 1.30002", verdict))
        rows.insert(0, ("Needed", need_text(derived)))
    return rows


def shortfalls(detuning: Detuning) -> list[Finding]:
    """Return a warning if the null is shallow, and one if there are too few wires."""
    findings = []
    if detuning.reduction_db < DETUNED_DB:
        text = f"The best setting is only {decibels_text(detuning.reduction_db)}. "
        if detuning.tower.electrical_height_deg > _TALLEST_DEG:
            text += "No one skirt will do on a tower this tall, and this designs no upper ones."
        else:
            text += "A skirt of up to a fifth of a wavelength does best, with a part of high Q."
        findings.append(
            Finding(FindingKind.DETUNE_WEAK, "This skirt cannot detune it well", text, "warning")
        )
    if detuning.tower.wires < _FEWEST_WIRES:
        text = (
            "The model takes the skirt as even all round. With one or two wires the skirt's own "
            "loop radiates too, so the real null is shallower. Use three or more."
        )
        findings.append(Finding(FindingKind.DETUNE_FEW_WIRES, "Too few wires", text, "warning"))
    return findings


def trimming_findings(detuning: Detuning) -> list[Finding]:
    """Return how to find the null on site, and whether the skirt's current will lead there."""
    return [_field_meter_finding(detuning), _current_finding(detuning)]


def _field_meter_finding(detuning: Detuning) -> Finding:
    """Return how to find the null with a field meter."""
    text = (
        f"Start at {as_set_text(detuning, detuning.best)}, with the station on the air. Take a "
        "field meter to where the station and the neighbour lie at right angles, and turn its loop "
        "until the station is nulled: what is left comes from the neighbour. Trim for the least "
        "reading, and check it from a second place."
    )
    if is_harmful(detuning):
        text += f" Near {as_set_text(detuning, detuning.worst)} it is worse than with no skirt."
    return Finding(FindingKind.DETUNE_TRIM, "Trimming it on site", text)


def _current_finding(detuning: Detuning) -> Finding:
    """Return whether trimming for the greatest current in the skirt would find the null."""
    there_db = detuning.reduction_db_at(detuning.greatest_current)
    there = as_set_text(detuning, detuning.greatest_current)
    text = (
        f"The current at the skirt's foot is greatest at {there}, where the re-radiation is "
        f"{decibels_text(there_db)}."
    )
    if there_db >= min(DETUNED_DB, detuning.reduction_db - _NEAR_THE_NULL_DB):
        text += " So trimming for the greatest current comes near the null."
        return Finding(FindingKind.DETUNE_CURRENT, "The greatest current is near the null", text)
    text += " So do not trim for the greatest current."
    title = "The greatest skirt current is not the null"
    low_siemens, high_siemens = detuning.order.net_siemens
    within_reach = low_siemens <= detuning.greatest_current.siemens <= high_siemens
    misleads = within_reach and there_db < -_HARMFUL_DB
    return Finding(FindingKind.DETUNE_CURRENT, title, text, warning_if(misleads))


def _stress_finding(derived: Derived, stress: PartStress) -> Finding:
    """Return what the part bears, at the null and over its whole range."""
    design = derived.design
    rating = derived.rating
    source = rating_text(rating)
    if design.station.field_mv_m:
        source = f"{design.station.field_mv_m:g} mV/m at 1 km"
        source += f" and {rating.modulation_percent:g}% peaks"
    text = (
        f"At the null the carrier puts {volts_text(stress.rms_volts)} and "
        f"{figure(stress.rms_amps, 2)} A RMS on it. Over the range to order it may reach "
        f"{volts_text(stress.most_peak_volts)} peak and {figure(stress.most_rms_amps, 2)} A RMS. "
        f"That is for {source}, with no margin. The skirt can burn while the station is on the air."
    )
    return Finding(FindingKind.DETUNE_STRESS, "The part's voltage and current", text)


def _pattern_finding(derived: Derived) -> Finding:
    """Return how much the neighbour distorts the station's pattern, bare and detuned."""
    patterns = derived.detune.patterns
    bare_range_db = derived.detune.bare_range_db
    if patterns is None or bare_range_db is None:
        text = (
            "A directional station's pattern is out of scope: its minima need a model of the whole "
            "array. The setting still holds, roughly."
        )
        if derived.detune.stress is None:
            text += " For the part's ratings, give the station's field towards the neighbour."
        title = "The pattern is not worked out"
        return Finding(FindingKind.DETUNE_DIRECTIONAL, title, text, "warning")
    before, after = patterns
    least_db, most_db = bare_range_db
    allowed = f"{ALLOWED_DISTORTION_DB:g} dB"
    title = f"Bare, it distorts the pattern by under {allowed}"
    if least_db > ALLOWED_DISTORTION_DB:
        title = f"Bare, it distorts the pattern by over {allowed}"
    elif most_db > ALLOWED_DISTORTION_DB:
        title = f"Bare, it may distort the pattern by over {allowed}"
    text = (
        f"The bare tower changes the station's field by {before.lowest_db:+.1f} to "
        f"{before.highest_db:+.1f} dB, with the bearing. If its steel makes it a little taller or "
        f"shorter, electrically, the distortion is {least_db:.1f} to {most_db:.1f} dB. Detuned, it "
        f"is {after.distortion_db:.2f} dB. The station is taken as a quarter-wave tower."
    )
    if after.distortion_db > ALLOWED_DISTORTION_DB:
        title = f"Even detuned, it distorts the pattern by over {allowed}"
    severity = warning_if(most_db > ALLOWED_DISTORTION_DB)
    return Finding(FindingKind.DETUNE_PATTERN, title, text, severity)


def _rule_finding(rule: StudyRule, directional: bool, lengths: Lengths) -> Finding:
    """Return whether 47 CFR 1.30002 asks for a study of this tower, and why."""
    within = f"{lengths.number(rule.within_ft):.0f} {lengths.unit}"
    side = "over" if rule.tall_enough else "not over"
    pattern = "directional" if directional else "non-directional"
    text = (
        f"Near a {pattern} station the rule covers a "
        f"new or significantly modified tower within {within} and over {rule.over_deg} degrees. "
        f"This one is {lengths.length(rule.distance_ft)} away, and {side} that height."
    )
    if not rule.asks_for_study:
        text += " That is by its paragraphs (a) and (b): read the rest for your case."
        return Finding(FindingKind.DETUNE_RULE, "47 CFR 1.30002 asks for no study", text)
    duty = f"it would distort the pattern by more than {ALLOWED_DISTORTION_DB:g} dB"
    if directional:
        duty = "it would take the station beyond its licensed standard or augmented pattern"
    text += (
        " Its builder must tell the station 30 days ahead, study it by the method of moments, and "
        f"install and maintain detuning if {duty}. This estimate is not that study."
    )
    return Finding(FindingKind.DETUNE_RULE, "47 CFR 1.30002 asks for a study", text, "warning")


def site_findings(derived: Derived) -> list[Finding]:
    """Return what depends on the station: its pattern, the part's ratings and the FCC's rule."""
    results = derived.detune
    station = derived.design.station
    if results.rule is None:
        text = (
            "Give the distance from the station, and its power or its field, for the pattern's "
            "distortion, the part's ratings and the FCC's rule."
        )
        if station.directional:
            text += " A directional station's pattern is out of scope."
        return [Finding(FindingKind.DETUNE_NO_DISTANCE, "The distance is not given", text)]
    findings = [_pattern_finding(derived)]
    if results.stress:
        findings.append(_stress_finding(derived, results.stress))
    return [*findings, _rule_finding(results.rule, station.directional, derived.lengths)]


def slips(derived: Derived) -> list[Finding]:
    """Return a warning for a face or a power that may be in the wrong unit.

    The power does not count where the station's field is given in its place.
    """
    design = derived.design
    findings = face_slips(design.described_tower, derived.lengths)
    if not design.station.field_mv_m:
        findings += power_slips(design)
    return findings


def detune_findings(derived: Derived) -> list[Finding]:
    """Return all that there is to say of detuning the neighbour, the warnings first."""
    detuning = derived.detune.detuning
    findings = [
        *slips(derived),
        *shortfalls(detuning),
        *site_findings(derived),
        *trimming_findings(detuning),
        UNCONFIRMED,
    ]
    return warnings_first(findings)
