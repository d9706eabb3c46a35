"""The model, and how far its figures can be trusted."""

from contextlib import suppress

from unipol_engine import InputError, Tower
from unipol_engine.models import Model, predictor
from unipol_tui import __version__
from unipol_tui.jobs.tune.advice import CAVEAT
from unipol_tui.quantities import impedance_text
from unipol_tui.render.document import Section
from unipol_tui.render.findings import Note
from unipol_tui.results.derived import Derived
from unipol_tui.units import Lengths

_FORMULAS: dict[Model, str] = {
    "1985": "UNIPOL's formula as it ran in 1985",
    "corrected": "UNIPOL's formula with its slip mended",
}
_UNIT_LIMITS = Note(
    "The tuning unit",
    "Stray capacitance, lead inductance, coupling between coils, self-resonance and lightning are "
    "left out. The margins are trade habit, not a standard. None of it has been checked against a "
    "built unit.",
)
_MARKS = Note(
    "Measured, fitted, predicted",
    "Measured is what an instrument showed. Fitted is a model adjusted to agree with the readings. "
    "Predicted is a model alone. Every figure of the tuning unit is calculated from one of these.",
)
_NOT_COVERED = Note(
    "Not covered", "Nothing here works out the structure, wind, ice or exposure to RF."
)
CREDIT = (
    'After John H. Mullaney, "Update on the Folded Unipole", 1985. '
    f"Made by unipol-tui {__version__}."
)


def blind_error(lengths: Lengths) -> str:
    return "several metres" if lengths.system == "metric" else "tens of feet"


def _model_text(derived: Derived) -> str:
    design, tower = derived.design, derived.design.described_tower
    if design.model == "full-wave":
        return "The full-wave model solves the currents on the mast and the wires."
    text = (
        f"The prediction is by {_FORMULAS[design.model]}. The field and any fit are by the "
        "full-wave model, which solves the currents on the mast and the wires."
    )
    if design.load == "predicted":
        with suppress(InputError):
            ohms = complex(predictor(tower, "full-wave").ohms(design.stub_ft, tower.frequency_khz))
            text += (
                f" At this stub it gives {impedance_text(ohms)} ohms, where the formula gives "
                f"{impedance_text(derived.drive_ohms)}."
            )
    return text


def _assumptions(tower: Tower) -> str:
    sentences = ["The ground is perfect, and the feed is at its surface."]
    if tower.wire_metal == "perfect":
        sentences.append("The wires and the mast have no loss.")
    else:
        sentences.append(
            f"The full-wave model takes the wires as {tower.wire_metal} and the mast as "
            "galvanized, with no loss in their joints."
        )
    if tower.guys_ft:
        sentences.append("Only the guys' bonded lengths are counted.")
    else:
        sentences.append("Any guys are taken as insulated and broken up, and so are left out.")
    if tower.section != "round" and tower.leg_radius_in:
        sentences.append("The lattice is taken as its legs, with an allowance for the bracing.")
    elif tower.section != "round":
        sentences.append("A round mast stands in for the lattice.")
    if tower.all_beams:
        sentences.append("A hat of equal capacitance stands in for each beam.")
    if tower.cage_wires > 1:
        sentences.append("One thick wire stands in for each cage.")
    return " ".join(sentences)


def _tower_limits(derived: Derived) -> list[Note]:
    design = derived.design
    trust = f"With no reading, a predicted stub can be {blind_error(derived.lengths)} out."
    if design.used_readings:
        trust += f" A fit to readings gives a range for it. {CAVEAT}"
    return [
        Note("The model", _model_text(derived)),
        Note("What it assumes", _assumptions(design.described_tower)),
        Note("The stub", trust),
        Note("The field", "It is a calculation, not a proof of performance."),
    ]


def limits_section(derived: Derived) -> Section:
    notes = [Note("The load", "No tower is described. R and X are interpolated between readings.")]
    if derived.design.tower:
        notes = _tower_limits(derived)
    blocks = [_MARKS, *notes, _UNIT_LIMITS, _NOT_COVERED]
    return Section("The model and its limits", [*blocks, CREDIT])
