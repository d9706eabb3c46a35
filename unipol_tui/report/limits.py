"""A report's section on the model, and on how far its figures can be trusted."""

from contextlib import suppress

from unipol_engine import InputError, Tower
from unipol_engine.models import Model
from unipol_tui import __version__
from unipol_tui.jobs.detune.advice import UNCONFIRMED
from unipol_tui.jobs.detune.report import DETUNING_MODEL
from unipol_tui.jobs.tower.first_stub import first_stub_findings
from unipol_tui.jobs.tune.advice import CAVEAT
from unipol_tui.quantities import impedance_text
from unipol_tui.render.document import Section
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Note
from unipol_tui.results.derived import Derived
from unipol_tui.units import Lengths

_TITLE = "The model and its limits"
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
_BASES = Note(
    "Measured, fitted, predicted",
    "Measured is what an instrument showed. Fitted is a model adjusted to agree with the readings. "
    "Predicted is a model alone. Every figure of the tuning unit is calculated from one of these.",
)
_NO_TOWER = Note("The load", "No tower is described. R and X are interpolated between readings.")
_NOT_COVERED = Note(
    "Not covered", "Nothing here works out the structure, wind, ice or exposure to RF."
)
_CREDIT = (
    'After John H. Mullaney, "Update on the Folded Unipole", 1985. '
    f"Made by unipol-tui {__version__}."
)


def blind_error(lengths: Lengths) -> str:
    """Return, in words, how far out a stub can be if it is predicted with no reading."""
    return "several metres" if lengths.system == "metric" else "tens of feet"


def _model_text(derived: Derived) -> str:
    """Return which model gave which figures. A formula's load is set beside the full-wave one."""
    design = derived.design
    if design.model == "full-wave":
        return "The full-wave model solves the currents on the mast and the wires."
    text = (
        f"The prediction is by {_FORMULAS[design.model]}. The field and any fit are by the "
        "full-wave model, which solves the currents on the mast and the wires."
    )
    if design.load == "predicted":
        with suppress(InputError):
            ohms = derived.comparisons.full_wave_ohms
            text += (
                f" At this stub it gives {impedance_text(ohms)} ohms, where the formula gives "
                f"{impedance_text(derived.drive_ohms)}."
            )
    return text


def _assumptions(tower: Tower) -> str:
    """Return what the model takes for granted about this tower, and what stands in for what."""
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


def _stub_trust(derived: Derived) -> str:
    """Return how far the stub's place can be trusted, and what widens its range."""
    text = f"With no reading, a predicted stub can be {blind_error(derived.lengths)} out."
    with suppress(InputError):  # a warning says why
        for finding in first_stub_findings(derived):
            if finding.kind == FindingKind.WIDEST_DOUBT:
                text = f"With no reading, its place is known only as a range. {finding.text}"
    if derived.design.used_readings:
        text += f" A fit to readings gives a range for it. {CAVEAT}"
    return text


def _tower_limits(derived: Derived) -> list[Note]:
    design = derived.design
    return [
        Note("The model", _model_text(derived)),
        Note("What it assumes", _assumptions(design.described_tower)),
        Note("The stub", _stub_trust(derived)),
        Note("The field", "It is a calculation, not a proof of performance."),
    ]


def limits_section(derived: Derived) -> Section:
    """Return the limits of a fed tower's report, or of one for a load alone."""
    notes = _tower_limits(derived) if derived.design.tower else [_NO_TOWER]
    return Section(_TITLE, [_BASES, *notes, _UNIT_LIMITS, _NOT_COVERED, _CREDIT])


def detuning_limits_section() -> Section:
    """Return the limits of a neighbour's report."""
    return Section(_TITLE, [DETUNING_MODEL, UNCONFIRMED, _CREDIT])
