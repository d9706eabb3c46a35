"""The plan in words: one finding for each step, the same wherever it is shown."""

from typing import get_args

from unipol_engine.network.unit import Unit
from unipol_tui.design.readings_in_use import is_at
from unipol_tui.jobs.match.built import listed, moves_text, ratings_text, replacement_text
from unipol_tui.jobs.match.unit import name_of, value_text
from unipol_tui.jobs.tune.log import change_text, since_text
from unipol_tui.jobs.tune.move import distance_text, move_text
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, warning_if
from unipol_tui.results.derived import Derived
from unipol_tui.results.plan import Action, PlanStep, is_usable

# The kind of a step's finding is its action. The last stands for a move that is not worth making.
PLAN_KINDS: tuple[str, ...] = (*get_args(Action), "leave-stub")
_CAUSES = {
    "bond": "a broken or corroded bond at the stub, or a broken wire",
    "top load": "ice, or an antenna or cable added to the tower",
    "ground": "damaged radials, or ground that is wetter, drier or frozen",
    "short": "a wire that touches the tower, or a failed insulator, below the stub",
    "feed": "a change at the feed, such as a wet insulator or another lead",
}


def _inspection(derived: Derived, step: PlanStep) -> tuple[str, str]:
    tuning = derived.tune.tuning
    change = tuning.change
    assert change is not None
    causes = "; ".join(_CAUSES[cause] for cause in change.causes)
    text = f"{change_text(tuning, derived.lengths)} Look for: {causes}."
    if step.carrier_vswr:
        text += f" Back as it was, it gives these parts a VSWR of {step.carrier_vswr:.2f}."
    if change.since == tuning.visits[-1].date:
        text += " If one of the two was mistyped, leave it out, and the others count again."
    return f"The tower has changed since {since_text(tuning)}: inspect it", text


def _shortfall_sentences(unit: Unit) -> list[str]:
    """What would still be wrong with the unit after a step."""
    job = unit.job
    sentences = []
    if "carrier" in unit.faults:
        sentences.append(
            f"That is the nearest it comes; a match is {job.carrier_vswr_limit:g} or less."
        )
    if "vswr" in unit.faults:
        worst_vswr = unit.figures.response.worst_vswr
        sentences.append(f"The worse sideband is then {worst_vswr:.2f}, over {job.vswr_limit:g}.")
    overloaded = {burden.part.name for burden in unit.overloads}
    for item in unit.parts.items:
        if item.part.name in overloaded:
            limit = "its rating" if unit.is_built else "the limits"
            sentences.append(
                f"{item.part.name} would then be over {limit}: it needs {ratings_text(item)}."
            )
    return sentences


def _work_on_parts(step: PlanStep) -> tuple[str, list[str]]:
    """What a step does to the parts on hand: in a few words, and then in full."""
    if step.replacements:
        brief = f"replace {listed(each.old.name for each in step.replacements)}"
        sentences = [replacement_text(each) for each in step.replacements]
        settings = listed(f"{new.name} to {value_text(new)}" for _, new in step.moves)
        if settings:
            sentences.append(f"Then set {settings}.")
        return brief, sentences
    if step.moves:
        brief = f"retune {listed(move.before.name for move in step.moves)}"
        return brief, [f"Set {moves_text(step.moves)}."]
    return "", []


def _stub_work(derived: Derived, step: PlanStep) -> tuple[str, str]:
    """What a step does to the stub: in a few words, and then in full."""
    tuning = derived.tune.tuning
    lengths = derived.lengths
    move = tuning.move
    assert move is not None
    stub_ft = step.design.stub_ft
    place = f"To {lengths.stub(stub_ft, tuning.tower.height_ft)}."
    if move.stays:
        return "put the stub back where it was read", place
    if is_at(move.stub.from_top_ft, stub_ft):
        brief = f"move the stub {distance_text(move.up_ft, lengths)}"
        return brief, move_text(move, tuning, lengths)
    up_ft = tuning.outlook.last_stub_ft - stub_ft
    return f"move the stub {distance_text(up_ft, lengths)}", place


def _work(derived: Derived, step: PlanStep) -> tuple[str, str]:
    """The title and the text of any step but an inspection. The title starts in lower case."""
    title, sentences = _work_on_parts(step)
    if step.action == "move-stub":
        brief, text = _stub_work(derived, step)
        first = [text, "Read again there."]
        if title:
            first.append(f"The move alone leaves a VSWR of {step.untouched_vswr:.2f}.")
            brief += f" and {title}"
        title = brief
        sentences = first + sentences
    if step.unit is None:
        return title, " ".join(sentences)
    if step.action == "redesign":
        title = "build a new unit"
        sentences = [
            "No setting of the parts on hand, and no sensible new value in their circuit, matches "
            f"this load. The ranking's first is: {name_of(step.unit)}."
        ]
    sentences += _shortfall_sentences(step.unit)
    return f"{title}, for VSWR {step.carrier_vswr:.2f}", " ".join(sentences)


def _needless_move(derived: Derived, step: PlanStep) -> Finding:
    brief, text = _stub_work(derived, step)
    text = (
        f"For {derived.design.network.resistance_ohms:g} ohms at the feed you would {brief}. "
        f"{text} The parts on hand would then give a VSWR of {step.untouched_vswr:.2f}"
    )
    parts_brief, _ = _work_on_parts(step)
    if parts_brief:
        text += f", or {step.carrier_vswr:.2f} if you also {parts_brief}"
    return Finding(FindingKind.LEAVE_STUB, "Leave the stub: moving it gains nothing", f"{text}.")


def _is_pressing(derived: Derived, step: PlanStep) -> bool:
    """Whether the design should not be used as it stands without this step, or another."""
    if step.action == "inspect":
        return True
    if not derived.design.built:
        return not derived.plan.keeps_stub(step)
    unit = derived.match.unit
    return "carrier" in unit.faults and not is_usable(unit)


def plan_findings(derived: Derived) -> list[Finding]:
    """Return a finding for each step, in order. They are numbered if there are several."""
    plan = derived.plan
    findings = []
    for number, step in enumerate(plan.steps, 1):
        describe = _inspection if step.action == "inspect" else _work
        title, text = describe(derived, step)
        if number > 1:
            title = f"Else {title}"
        title = title[0].upper() + title[1:]
        if len(plan.steps) > 1:
            title = f"{number}. {title}"
        findings.append(
            Finding(FindingKind(step.action), title, text, warning_if(_is_pressing(derived, step)))
        )
    if plan.needless_move:
        findings.append(_needless_move(derived, plan.needless_move))
    return findings


def without_plan(findings: list[Finding]) -> list[Finding]:
    """Return the findings that are not steps, for a page that shows the plan by itself."""
    return [finding for finding in findings if finding.kind not in PLAN_KINDS]
