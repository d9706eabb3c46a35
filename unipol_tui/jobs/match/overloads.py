"""Where a part bears too much, and what would help."""

from dataclasses import replace

from unipol_engine.network.assessment import Fault
from unipol_engine.network.unit import FAULT_OF_STRESS, Burden, Stress, Unit
from unipol_tui.jobs.match.parts import plain
from unipol_tui.jobs.match.unit import name_of
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.render.tables import figure, vswr_text
from unipol_tui.results.alternatives import Remedy, remedies_for
from unipol_tui.results.derived import Derived
from unipol_tui.units import Lengths

# How each stress is written: what its number is divided by, its unit, and where it is.
_WRITTEN: dict[Stress, tuple[float, str, str]] = {
    "volts": (1e3, "kV", " across it"),
    "volts to ground": (1e3, "kV", " to ground"),
    "amps": (1, "A", ""),
    "watts": (1, "W", " of heat"),
}


def _amount(stress: Stress, value: float) -> str:
    divisor, unit, _ = _WRITTEN[stress]
    return f"{plain(float(f'{value / divisor:.3g}'))} {unit}"


def _needs(burden: Burden) -> str:
    verb = "makes" if burden.stress == "watts" else "needs"
    where = _WRITTEN[burden.stress][2]
    return f"{burden.part.name} {verb} {_amount(burden.stress, burden.needed)}{where}"


def _bears_text(unit: Unit, burdens: list[Burden]) -> str:
    """What these parts on hand bear, beside their ratings."""
    as_set = replace(unit, advised=()).burdens
    phrases = []
    for burden in burdens:
        stress = burden.stress
        borne = _amount(stress, burden.borne) + _WRITTEN[stress][2]
        if burden not in as_set:
            borne += " once set as advised"
        phrases.append(f"{burden.part.name} bears {borne}, rated {_amount(stress, burden.allowed)}")
    return "; ".join(phrases)


def _worst_of_each_part(burdens: list[Burden]) -> list[Burden]:
    """They come with the worst first."""
    worst: dict[str, Burden] = {}
    for burden in burdens:
        worst.setdefault(burden.part.name, burden)
    return list(worst.values())


def overload_findings(unit: Unit) -> list[Finding]:
    """A warning for each kind of stress that is over its limit, or over a built part's rating."""
    by_fault: dict[Fault, list[Burden]] = {}
    for burden in unit.overloads:
        by_fault.setdefault(FAULT_OF_STRESS[burden.stress], []).append(burden)
    findings = []
    for fault, every in by_fault.items():
        burdens = _worst_of_each_part(every)
        worst = burdens[0]
        if unit.is_built:
            title = f"{worst.part.name} is over its {fault} rating"
            watts = unit.job.rated_watts * (worst.allowed / worst.borne) ** 2
            text = (
                f"{_bears_text(unit, burdens)}. The rating is reached at "
                f"{figure(watts, 2)} W, with no margin. Do not run {unit.job.rated_watts:.10g} W "
                "like this."
            )
        else:
            title = f"Too much {fault} to build: {_amount(worst.stress, worst.needed)}"
            text = (
                f"{'; '.join(map(_needs, burdens))}. The limit is "
                f"{_amount(worst.stress, worst.allowed)}. It is our own figure, and a setting: "
                "raise it if you can buy such a part."
            )
        findings.append(Finding(FindingKind(fault), title, text, "danger"))
    overloaded = {burden.part.name for burden in unit.overloads}
    thin = [each for each in unit.thin_margins if each.part.name not in overloaded]
    if thin:
        listed = _bears_text(unit, _worst_of_each_part(thin))
        title = f"{thin[0].part.name} has little margin left"
        text = (
            f"{listed}. That is within the rating, so it can be used, but with under half of the "
            "margin that is asked for. Buy a larger one when you can."
        )
        findings.append(Finding(FindingKind.THIN_MARGIN, title, text, "warning"))
    return findings


def _highest_ratings(unit: Unit) -> str:
    items = unit.parts.items
    if not items:
        return "no parts"
    amps = max(item.order_rms_amps for item in items)
    watts = max(item.watts for item in items)
    return (
        f"at most {_amount('volts', unit.order_peak_volts)}, {_amount('amps', amps)} and "
        f"{_amount('watts', watts)} of heat"
    )


def _outcome(unit: Unit) -> str:
    return f"{name_of(unit)}, VSWR {vswr_text(unit.figures.worst_vswr)}, {_highest_ratings(unit)}"


def _change_text(remedy: Remedy, lengths: Lengths) -> str:
    design = remedy.design
    if remedy.change == "power":
        return f"A power of {design.power_watts:.10g} W"
    if remedy.change == "capacitors":
        return "Variable capacitors"
    tower = design.described_tower
    stub = f"stub {lengths.stub(design.stub_ft, tower.height_ft)} ({design.load})"
    if remedy.change == "skirt":
        spacing = lengths.size(tower.spacing_in)
        return f"{tower.wires} wires, {spacing} out from the tower, and the {stub}"
    return f"The {stub}"


def remedy_findings(derived: Derived) -> list[Finding]:
    """For a unit to order that cannot be built: another network, or else a change to the job.

    Each change is ranked afresh, so this takes a second or two.
    """
    match = derived.match
    if match.unit.is_built or match.unit.buildable:
        return []
    first = match.ranking[0]
    if first.buildable:
        text = f"The best that can is the first of the ranking: {_outcome(first.unit)}."
        return [Finding(FindingKind.OTHER_NETWORK, "Another network can be built", text, "warning")]
    remedies = remedies_for(derived)
    text = f"The nearest is {_outcome(first.unit)}."
    if not remedies:
        text += " No change that was tried helps."
    if derived.design.tower is None:
        text += " Describe the tower, and other stubs and wires will be tried too."
    findings = [Finding(FindingKind.UNBUILDABLE, "No network can be built", text, "warning")]
    for remedy in remedies:
        title = "What would do" if remedy.unit.buildable else "What would help, but not enough"
        text = f"{_change_text(remedy, derived.lengths)}. That gives {_outcome(remedy.unit)}."
        findings.append(Finding(FindingKind.REMEDY, title, text, "warning"))
    return findings
