"""The parts list in words: what to order or what is on hand, and what each part bears."""

from collections.abc import Sequence

from unipol_engine.network.circuit import Nameplate, Part
from unipol_engine.network.orders import REACH_PERCENT, PartsList
from unipol_engine.network.stock import TOLERANCE_PERCENT
from unipol_engine.network.unit import Unit
from unipol_tui.jobs.match.unit import value_text
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.render.tables import Table, figure
from unipol_tui.results.skirt import TowerPart

_RATING_HEADINGS = ("peak across", "peak to ground", "RMS current")
_UNKNOWN = "?"


def round_figure(value: float) -> str:
    """Return a round figure, without the trailing zeros that would claim a precision."""
    text = figure(value, 4)
    return text.rstrip("0").rstrip(".") if "." in text else text


def rated_kv(volts: float | None) -> str:
    """Return a rating in kV, or "?" if it is not known."""
    return _UNKNOWN if volts is None else f"{round_figure(volts / 1e3)} kV"


def rated_amps(amps: float | None) -> str:
    """Return a rating in amps, or "?" if it is not known."""
    return _UNKNOWN if amps is None else f"{round_figure(amps)} A"


def _rating_cells(plate: Nameplate) -> tuple[str, str, str]:
    """Return a nameplate's cells under `_RATING_HEADINGS`."""
    across = rated_kv(plate.peak_volts)
    to_ground = rated_kv(plate.peak_volts_to_ground)
    return across, to_ground, rated_amps(plate.rms_amps)


def kind_text(part: Part, plate: Nameplate) -> str:
    """Return what to ask a supplier for, such as "0-12 uH coil"."""
    if not part.adjustable:
        return f"{round_figure(part.value)} pF fixed"
    kind = "coil" if part.is_coil else "variable"
    if plate.span is None:
        return f"{kind}, range {_UNKNOWN}"
    least, most = plate.span
    return f"{round_figure(least)}-{round_figure(most)} {part.unit} {kind}"


def _plate_row(part: Part, plate: Nameplate) -> tuple[str, ...]:
    """Return a part's name, its kind, its setting and its ratings."""
    setting = value_text(part) if part.adjustable else "-"
    return part.name, kind_text(part, plate), setting, *_rating_cells(plate)


def _feed_cells(parts: PartsList) -> tuple[str, str, str]:
    """Return the ratings to order for the feed's insulators, which have only one."""
    return "-", rated_kv(parts.feed.order_peak_volts), "-"


def _tower_cells(part: TowerPart) -> tuple[str, str, str]:
    """Return the ratings to order for a thing on the tower. Stand-offs have only one."""
    volts = rated_kv(part.order_peak_volts)
    if part.kind == "stand-offs":
        return "-", volts, "-"
    return volts, volts, rated_amps(part.order_rms_amps)


def _tower_row(part: TowerPart) -> tuple[str, ...]:
    """Return the row for a thing on the tower, in the table of parts to order."""
    if part.pf is None or part.span_pf is None:
        return part.name, "stand-offs", "-", *_tower_cells(part)
    least_pf, most_pf = part.span_pf
    kind = f"{round_figure(least_pf)}-{round_figure(most_pf)} pF variable"
    return part.name, kind, f"{round_figure(part.pf)} pF", *_tower_cells(part)


def order_table(parts: PartsList, on_tower: Sequence[TowerPart]) -> Table:
    """Return what to order, with the margins: for the unit, the feed, and then the tower."""
    rows = [_plate_row(item.part, item.nameplate) for item in parts.items]
    rows.append(("feed", "insulators", "-", *_feed_cells(parts)))
    rows += map(_tower_row, on_tower)
    return Table(("part", "what to order", "set to", *_RATING_HEADINGS), rows)


def on_hand_table(parts: PartsList) -> Table:
    """Return the parts as built, with the ranges and ratings that they were given."""
    rows = [_plate_row(item.part, item.part.nameplate) for item in parts.items]
    return Table(("part", "on hand", "set to", *_RATING_HEADINGS), rows)


def needs_table(parts: PartsList, on_tower: Sequence[TowerPart]) -> Table:
    """Return the ratings that parts as built should have, with the margins."""
    rows: list[tuple[str, ...]] = [
        (item.part.name, *_rating_cells(item.nameplate)) for item in parts.items
    ]
    rows.append(("feed", *_feed_cells(parts)))
    rows += [(part.name, *_tower_cells(part)) for part in on_tower]
    return Table(("part", *_RATING_HEADINGS), rows)


def _borne_kv(volts: float) -> str:
    return f"{figure(volts / 1e3)} kV"


def borne_table(parts: PartsList, on_tower: Sequence[TowerPart]) -> Table:
    """Return what each part, the feed and each thing on the tower bears, with no margin."""
    rows: list[tuple[str, ...]] = []
    for item in parts.items:
        row = (
            item.part.name,
            "shunt" if item.part.shunt else "series",
            _borne_kv(item.peak_volts),
            _borne_kv(item.peak_volts_to_ground),
            f"{figure(item.rms_amps)} A",
            f"{figure(item.watts)} W",
        )
        rows.append(row)
    feed = parts.feed
    rows.append(("feed", "-", "-", _borne_kv(feed.peak_volts), f"{figure(feed.rms_amps)} A", "-"))
    for part in on_tower:
        peak = _borne_kv(part.peak_volts)
        if part.rms_amps is None:
            rows.append((part.name, "-", "-", peak, "-", "-"))
        else:
            rows.append((part.name, "-", peak, peak, f"{figure(part.rms_amps)} A", "-"))
    return Table(("part", "arm", *_RATING_HEADINGS, "heat"), rows)


def short_table(unit: Unit, on_tower: Sequence[TowerPart] = ()) -> Table:
    """Return the ratings alone, for a narrow place: those to order, or those that parts need."""
    rows: list[tuple[str, ...]] = []
    for item in unit.parts.items:
        plate = item.part.nameplate if unit.is_built else item.nameplate
        kind = kind_text(item.part, plate).replace("variable", "var.")
        rows.append((item.part.name, kind, *_rating_cells(item.nameplate)))
    for part in on_tower:
        if part.pf is not None:
            rows.append((part.name, f"{round_figure(part.pf)} pF", *_tower_cells(part)))
    first = ("on hand", "needs") if unit.is_built else ("order", "across")
    return Table(("", *first, "to ground", "RMS"), rows)


def has_unknown_ratings(unit: Unit) -> bool:
    """Return whether some part on hand was given without its volts or its amps."""
    plates = [part.nameplate for part in unit.network.parts]
    is_unknown = any(plate.peak_volts is None or plate.rms_amps is None for plate in plates)
    return unit.is_built and is_unknown


def parts_tables(unit: Unit, on_tower: Sequence[TowerPart] = ()) -> dict[str, Table]:
    """Return the tables of a unit's parts and of those on the tower, by their titles."""
    parts = unit.parts
    if unit.is_built:
        tables = {
            "Parts as built": on_hand_table(parts),
            "Ratings that they need, with the margins": needs_table(parts, on_tower),
        }
    else:
        tables = {"Parts to order": order_table(parts, on_tower)}
    tables["What each bears, with no margin"] = borne_table(parts, on_tower)
    return tables


def _basis(parts: PartsList) -> str:
    """Return the power and the modulation that the ratings are for."""
    job = parts.job
    if not job.is_am:
        return f"{job.rated_watts:.10g} W PEP into the unit at {job.carrier_khz:.10g} kHz, key down"
    power = f"{job.rated_watts:.10g} W into the unit"
    if job.night_power_watts:
        power += " (the higher of day and night)"
    return (
        f"{power}, modulated {parts.modulation_percent:g}% by the tone up to "
        f"{job.load.offset_khz:.6g} kHz that is worst for each part"
    )


def _sizes(parts: PartsList) -> str:
    """Return how much room for adjustment the parts to order have."""
    sentences = []
    if any(item.part.adjustable for item in parts.items):
        sentences.append(f"Adjustable parts reach at least {REACH_PERCENT:g}% past their settings.")
    if not all(item.part.adjustable for item in parts.items):
        sentences.append(
            f"A coil in the same arm as a fixed capacitor can trim out {TOLERANCE_PERCENT:g}% of "
            "error in it."
        )
    return " ".join(sentences)


def _parts_that_may_stay(unit: Unit) -> list[str]:
    """Return the names of the parts on hand that lack some margin, but too little to warn of."""
    if not unit.is_built:
        return []
    warned = {burden.part.name for burden in (*unit.overloads, *unit.thin_margins)}
    short = {burden.part.name for burden in unit.burdens if burden.needed > burden.allowed}
    return sorted(short - warned)


def parts_findings(unit: Unit) -> list[Finding]:
    """Return what the ratings allow for, and how to use them."""
    parts = unit.parts
    practice = unit.practice
    basis = (
        f"They are for {_basis(parts)}, plus {practice.voltage_margin_percent:g}% on voltage and "
        f"{practice.current_margin_percent:g}% on current. The margins are trade habit, not a "
        "standard, and lightning is not allowed for."
    )
    if unit.advised:
        basis += " What a part bears and needs is the worse of its present and advised settings."
    staying = _parts_that_may_stay(unit)
    if staying:
        basis += (
            f" Though short of the full margin, {' and '.join(staying)} may stay: each stress is "
            "within its rating."
        )
    rated_khz = [f"{each.frequency_khz:.10g}" for each in unit.covering if each.is_rated]
    if rated_khz:
        basis += f" All ranges and ratings also serve {', '.join(rated_khz)} kHz."
    ground = f"Rate the feed's bowl insulator for {rated_kv(parts.feed.order_peak_volts)} peak."
    if parts.items:
        ground += (
            " Rate each part's stand-offs, and its shaft if it has one, for its own peak to "
            "ground. That holds with the parts in the order drawn."
        )
    findings = [
        Finding(FindingKind.RATINGS, "Ratings", basis),
        Finding(FindingKind.INSULATORS, "Insulators", ground),
    ]
    if any(not item.part.is_coil for item in parts.items):
        text = (
            "These are working ratings at the radio frequency. A vacuum capacitor works at about "
            "60% of its test voltage."
        )
        findings.append(Finding(FindingKind.DATA_SHEET, "Reading a data sheet", text))
    if parts.items and not unit.is_built:
        findings.append(Finding(FindingKind.SIZES, "Sizes", _sizes(parts)))
    if unit.left_out:
        names = " and ".join(value_text(part) for part in unit.left_out)
        text = f"The ideal network also has {names}. Leaving that out raises no VSWR by 1%."
        findings.append(Finding(FindingKind.LEFT_OUT, "A part that does nothing is left out", text))
    if has_unknown_ratings(unit):
        text = (
            "Check each against what it needs. If you give a part's ratings in brackets after it, "
            "like 1500pF (6kV 12A), they are checked at every change of power or load."
        )
        title = "Some parts' own ratings are not known"
        findings.append(Finding(FindingKind.UNKNOWN_RATINGS, title, text))
    return findings
