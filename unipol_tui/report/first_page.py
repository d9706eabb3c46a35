"""What an owner and a rigger act on: the verdict, the warnings, the plan, and what to build."""

from contextlib import suppress

from unipol_engine import InputError
from unipol_tui.design.readings_in_use import is_at
from unipol_tui.jobs.match.advice import all_match_findings, load_findings, verdict_finding
from unipol_tui.jobs.match.plan import without_plan
from unipol_tui.jobs.match.unit import name_of, power_text
from unipol_tui.jobs.shared import load_basis
from unipol_tui.jobs.tower.advice import tower_findings
from unipol_tui.jobs.tower.description import tower_facts
from unipol_tui.jobs.tower.remarks import MODEL_NAMES
from unipol_tui.jobs.tune.advice import file_findings, tune_advice, tune_findings
from unipol_tui.quantities import impedance_text
from unipol_tui.render.document import (
    Beside,
    Elevation,
    Facts,
    Figure,
    Headline,
    Item,
    PlanView,
    Section,
)
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, Note, or_why
from unipol_tui.render.tables import figure, volts_text
from unipol_tui.report.limits import blind_error
from unipol_tui.results.derived import Derived
from unipol_tui.results.drawn_stub import as_drawn, drawn_stub_ft, measured_stub_ft
from unipol_tui.results.skirt import tower_parts


def _tower_warnings(derived: Derived) -> list[Finding]:
    """Without those from the blind prediction, where readings have taken its place."""
    if derived.design.tower is None:
        return []
    drawn, superseded = derived, set()
    if derived.design.load != "predicted":
        with suppress(InputError):
            drawn = as_drawn(derived)
            is_inductive = derived.match.job.load.carrier_ohms.imag >= 0
            superseded = {"out-of-reach", "unproved"}
            if is_inductive:
                superseded.add("negative-reactance")
    return [note for note in tower_findings(drawn) if note.kind not in superseded]


def _match_warnings(derived: Derived) -> list[Finding]:
    findings = []
    for finding in all_match_findings(derived):
        if finding.kind == FindingKind.CHANNEL:  # its text is a table, which has a place of its own
            finding = finding._replace(text='See the table under "The match".')
        findings.append(finding)
    return findings


def warnings_of(derived: Derived) -> list[Finding]:
    """Return the warnings of every step, each once and the dangers first, without the plan."""
    design = derived.design
    notes = file_findings(derived)
    if design.tower and design.read_stubs_ft:
        notes = tune_findings(derived)
    if design.tower and design.load == "predicted":
        text = (
            "These figures come from a model alone, whose stub can be "
            f"{blind_error(derived.lengths)} out. Clamp it loosely, and design from a "
            "reading before you bond it or order parts."
        )
        notes.insert(0, Finding(FindingKind.PREDICTED, "Predicted, not measured", text, "warning"))
    notes += _tower_warnings(derived) + _match_warnings(derived)
    warnings = dict.fromkeys(note for note in without_plan(notes) if note.warning)
    return sorted(warnings, key=lambda warning: warning.severity != "danger")


def verdict_beside(derived: Derived, findings: list[Finding]) -> Finding | None:
    """Return the verdict on all these findings. It is None if there is no network to judge."""
    try:
        return verdict_finding(derived, findings)
    except InputError:  # a warning says why
        return None


def _advice(derived: Derived, stub_ft: float) -> list[Item]:
    """The fit's answer, which need not be the stub that the network is for."""
    try:
        tune = tune_advice(derived)
    except InputError:
        return []
    if tune.tuning.stub is None:
        return []  # the warnings say why
    plan = derived.plan
    if plan.needless_move or any(step.action == "move-stub" for step in plan.steps):
        return []  # the plan has the answer
    answer, lengths = tune.answer(), derived.lengths
    if is_at(tune.tuning.stub.from_top_ft, stub_ft):
        last = f"It was last read {lengths.place(tune.last_stub_ft)} from the top."
        return [answer._replace(text=f"{answer.text} {last}")]
    if tune.stays and is_at(tune.last_stub_ft, stub_ft):
        return [answer]
    text = (
        f"For {tune.target_ohms:g} ohms they put the stub "
        f"{lengths.stub(tune.tuning.stub.from_top_ft, tune.tower.height_ft)}. This report's "
        "network is for the stub as drawn, not for that place."
    )
    return [Note("What the readings advise", text)]


def _stub(derived: Derived) -> list[Item]:
    design, lengths, stub_ft = derived.design, derived.lengths, drawn_stub_ft(derived)
    tower = design.described_tower
    places = (
        f"{lengths.up(stub_ft, tower.height_ft)} above the ground",
        f"{lengths.place(stub_ft)} from the top",
    )
    wires = "the wire" if tower.wires == 1 else "every wire"
    items: list[Item] = [Headline(f"The stub: short {wires} to the tower", places)]
    if design.load == "measured" and design.used_readings and measured_stub_ft(derived) is None:
        text = "The reading does not say where the stub was. The network is for that place."
        items.append(Note("Check the stub", text))
    items += _advice(derived, stub_ft)
    with suppress(InputError):  # the unit's facts say why
        if design.used_readings:
            items += [note for note in load_findings(derived) if not note.warning]
    return items


def _current_fact(derived: Derived) -> tuple[str, str]:
    match = derived.match
    if not match.job.is_am:
        amps = figure(match.figures.antenna.carrier_rms_amps)
        return "Antenna current", f"{amps} A RMS at the feed, for {power_text(match.job)}"
    currents = []
    for reading in match.meter_readings:
        when = f" by {reading.period}" if match.job.night_power_watts else ""
        currents.append(
            f"{figure(reading.licensed_amps)} A for {reading.authorised_watts:.10g} W{when}"
        )
    text = f"{'; '.join(currents)}, in the {match.resistance.source} resistance"
    if not match.resistance.is_read_at_feed:
        text += ". Not for filing, until that is read at the feed itself"
    return "Licensed current", text


def _danger(derived: Derived) -> Note:
    """Return the highest volts at the feed, in the unit and on the tower."""
    parts = derived.match.parts
    text = f"The feed reaches {volts_text(parts.feed.peak_volts)} peak"
    if parts.job.is_am:
        text += f" at {parts.modulation_percent:g}% modulation"
    in_unit = [max(item.peak_volts, item.peak_volts_to_ground) for item in parts.items]
    on_tower = [part.peak_volts for part in tower_parts(derived)]
    for what, each_volts in (("one part", in_unit), ("the skirt", on_tower)):
        if max(each_volts, default=0) > 1.01 * parts.feed.peak_volts:
            text += f", and {what} {volts_text(max(each_volts))}"
    text += (
        ". Switch the transmitter off and lock it out before anyone climbs, or touches a wire or "
        "a part."
    )
    return Note("High voltage", text)


def _unit_facts(derived: Derived) -> list[Item]:
    design, match = derived.design, derived.match
    job = match.job
    source = {
        "predicted": f"predicted by {MODEL_NAMES[design.model]}",
        "fitted": "fitted to the readings",
        "measured": "measured",
    }[design.load]
    unit = name_of(match.unit)
    if match.network.parts:
        unit += f" ({', '.join(part.name for part in match.network.parts)})"
    rows = [
        ("Load", f"{impedance_text(job.load.carrier_ohms)} ohms, {source}"),
        ("Tuning unit", f"{unit}, for {job.resistance_ohms:g} ohms"),
        _current_fact(derived),
    ]
    return [Facts(rows), _danger(derived)]


def _drawing(derived: Derived) -> list[Item]:
    elevation = Elevation(derived.design.described_tower, drawn_stub_ft(derived), derived.lengths)
    return [Figure("From the side. Only the tower's heights are to scale.", elevation)]


def build_section(derived: Derived) -> Section:
    tower, lengths = derived.design.tower, derived.lengths
    title = "The installation" if derived.design.built else "What to build"
    unit = or_why("There is no network", lengths, lambda: _unit_facts(derived))
    if tower is None:
        return Section(title, unit, load_basis(derived), runs_on=True)
    stub = or_why("The stub has no place", lengths, lambda: _stub(derived))
    drawing = or_why("The tower is not drawn", lengths, lambda: _drawing(derived))
    plan = Figure("From above, to scale.", PlanView(tower, lengths))
    described = Beside([plan], [Facts(tower_facts(tower, lengths))])
    return Section(
        title, [Beside(drawing, stub + unit), described], load_basis(derived), runs_on=True
    )
