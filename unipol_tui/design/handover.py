"""Between the 1985 programs and the workbench: a result as a design, and a design as answers."""

from dataclasses import replace
from typing import NamedTuple

from unipol_engine import InputError, NetworkSpec, SidebandLoad, Sweep, find_stub
from unipol_engine.network.networks import LINE_MODES, MODES
from unipol_engine.network.synthesis import angle_of, sbnet_spec
from unipol_engine.tower import FOLDS
from unipol_engine.unipol.impedance import Formula
from unipol_tui.design.document import Design
from unipol_tui.design.examples import is_a_papers, own_design
from unipol_tui.design.readings import Reading, points_of
from unipol_tui.replica.printout import answer_text
from unipol_tui.replica.sbnet.dialogue import OfferedLoad, SbnetResult
from unipol_tui.replica.sbnet.questions import LOAD_QUESTIONS
from unipol_tui.replica.unipol.dialogue import UnipolResult
from unipol_tui.replica.unipol.questions import TOWER_QUESTIONS


class SbnetSource(NamedTuple):
    """The load that SBNET was offered, the design that it is of, and a few words on that."""

    offer: OfferedLoad
    design: Design
    label: str

    def accepted_in(self, result: SbnetResult) -> bool:
        return self.offer.points_in(result.load) == len(LOAD_QUESTIONS)


def source_of(design: Design, sweep: Sweep, label: str) -> SbnetSource:
    corrected = design.model == "corrected" and design.load == "predicted"
    load = sweep.sidebands(design.frequency_khz, design.offset_khz)
    return SbnetSource(OfferedLoad(load, sweep, corrected), design, label)


def load_alone(reading: Reading, carrier_khz: float, offset_khz: float) -> Design:
    return Design(
        name=reading.name,
        carrier_khz=carrier_khz,
        offset_khz=offset_khz,
        readings=(reading,),
        load="measured",
    )


def as_unipol_has_it(result: UnipolResult, present: Design) -> Design:
    """With the rest of the present design, if that is of the same tower."""
    tower, model, _, stub_ft, _ = result
    if tower == present.tower:
        return replace(present, stub_ft=stub_ft, model=model, load="predicted")
    return Design(name="From UNIPOL", tower=tower, stub_ft=stub_ft, model=model)


def from_unipol(result: UnipolResult, present: Design) -> Design:
    """The same tower only moves the present design's stub. A user's own is solved full-wave."""
    if result.tower == present.tower:
        model = present.model if present.model == "full-wave" else result.model
        as_printed = abs(result.stub_ft - present.stub_ft) < 0.0005
        return replace(
            present, stub_ft=present.stub_ft if as_printed else result.stub_ft, model=model
        )
    if is_a_papers(result.tower) or result.model == "corrected":
        return as_unipol_has_it(result, present)
    return own_design(result.tower, result.stub_ft, "From UNIPOL")


def from_sbnet(
    result: SbnetResult, source: SbnetSource | None, modulation_percent: float
) -> Design:
    """A load that was typed stands with no tower."""
    if source and source.accepted_in(result):
        design = source.design
    else:
        load = result.load
        points = points_of(load.frequencies_khz[::-1], load.impedances_ohms[::-1])
        offset_khz = min(load.high_khz - load.carrier_khz, load.carrier_khz - load.low_khz)
        design = load_alone(Reading(name="From SBNET", points=points), load.carrier_khz, offset_khz)
    return replace(
        design,
        network=result.spec,
        best_network=False,
        power_watts=result.power_watts,
        modulation_percent=modulation_percent,
    )


def tower_answers(design: Design) -> dict[str, str]:
    (folds, *numbers), tower = TOWER_QUESTIONS, design.described_tower
    if tower.beyond_1985:
        raise InputError(f"UNIPOL cannot describe {', or '.join(tower.beyond_1985)}.")
    return {folds.key: str(FOLDS.index(tower.folds) + 1)} | {
        question.key: answer_text(getattr(tower, question.key)) for question in numbers
    }


def unipol_answers(design: Design, model: Formula) -> list[str]:
    """UNIPOL finds a stub for itself, so any other is shown by menu choice 3."""
    answers = list(tower_answers(design).values())
    try:
        found = find_stub(design.described_tower, model=model)
    except InputError:  # the dialogue will say why, at the right question
        return answers
    if found is None or abs(found.from_top_ft - design.stub_ft) >= 0.005:
        answers += ["3", answer_text(design.stub_ft)]
    return answers


def sbnet_answers(
    load_answers: dict[str, str], load: SidebandLoad, spec: NetworkSpec, power_watts: float
) -> list[str]:
    """The answers that make SBNET print this network, or the nearest that it can."""
    spec = sbnet_spec(load, spec)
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
