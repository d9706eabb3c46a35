"""Carry a design from a 1985 program to the workbench, and back as that program's answers."""

from dataclasses import replace

from unipol_engine import InputError, NetworkSpec, Sweep, find_stub
from unipol_engine.network.networks import LINE_MODES, MODES
from unipol_engine.network.synthesis import angle_of
from unipol_engine.tower import FOLDS
from unipol_tui.design.derived import Derived
from unipol_tui.design.document import Design, Measurement
from unipol_tui.replica.printout import answer_text
from unipol_tui.replica.sbnet.dialogue import OfferedLoad, SbnetResult
from unipol_tui.replica.unipol.dialogue import UnipolResult
from unipol_tui.replica.unipol.questions import TOWER_QUESTIONS


def offer_of(design: Design) -> OfferedLoad:
    derived = Derived(design)
    corrected = design.model == "corrected" and not design.match_measurement
    return OfferedLoad(derived.load, derived.load_sweep, corrected)


def from_unipol(design: Design, tuned: UnipolResult) -> Design:
    """A phase and a C4 that were chosen for another frequency are not kept."""
    if tuned.tower != design.tower:
        design = replace(design, name="From UNIPOL")
    if tuned.tower.frequency_khz != design.tower.frequency_khz:
        design = replace(
            design, network=NetworkSpec(resistance_ohms=design.network.resistance_ohms)
        )
    return replace(
        design, tower=tuned.tower, stub_ft=tuned.stub_ft, model=tuned.model, match_measurement=False
    )


def tower_answers(design: Design) -> dict[str, str]:
    folds, *numbers = TOWER_QUESTIONS
    return {folds.key: str(FOLDS.index(design.tower.folds) + 1)} | {
        question.key: answer_text(getattr(design.tower, question.key)) for question in numbers
    }


def unipol_answers(design: Design) -> list[str]:
    """UNIPOL finds a stub for itself, so a stub set by hand is shown by menu choice 3."""
    answers = list(tower_answers(design).values())
    try:
        found = find_stub(design.tower, model=design.model)
    except InputError:  # the dialogue will say why, at the right question
        return answers
    if found is None or abs(found.from_top_ft - design.stub_ft) >= 0.005:
        answers += ["3", answer_text(design.stub_ft)]
    return answers


def from_sbnet(design: Design, matched: SbnetResult, opened: Measurement | None) -> Design:
    """A load that is not this tower's comes along as a measurement: `opened`, or the answers."""
    load = matched.load
    design = replace(design, network=matched.spec, power_watts=matched.power_watts)
    try:
        if offer_of(design).points_in(load) == len(load.frequencies_khz):
            return design
    except InputError:
        pass  # the design has no load of its own to compare with
    typed = Measurement("SBNET's answers", Sweep(load.frequencies_khz, load.impedances_ohms))
    return replace(
        design,
        name="From SBNET",
        tower=replace(design.tower, frequency_khz=load.carrier_khz),
        offset_khz=min(load.high_khz - load.carrier_khz, load.carrier_khz - load.low_khz),
        measurement=opened or typed,
        match_measurement=True,
    )


def sbnet_answers(load_answers: dict[str, str], spec: NetworkSpec, power_watts: float) -> list[str]:
    """The answers that make SBNET print exactly this network."""
    answers = [str(MODES.index(spec.mode)), *load_answers.values()]
    answers += map(answer_text, (power_watts, spec.resistance_ohms))
    if spec.mode == "sb":
        return answers
    if spec.mode in LINE_MODES:
        answers.append(answer_text(spec.line_ohms))
    if spec.mode == "tee-line":
        answers.append(answer_text(spec.line_deg))
    choice = answer_text(spec.solution if spec.mode == "rp" else angle_of(spec))
    if spec.mode != "rp":
        answers += ["0", choice]
    if spec.series != "none":
        answers.append(choice)
    if spec.series == "fixed":
        answers.append(answer_text(spec.series_pf))
    return answers
