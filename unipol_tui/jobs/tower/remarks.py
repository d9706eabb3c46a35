"""Remarks on the input: a slip of unit, a stub that has moved, and which model answered."""

from unipol_engine import Tower
from unipol_engine.models import Model
from unipol_tui.design.document import Design
from unipol_tui.design.edits import stub_on_ft
from unipol_tui.design.examples import example_of
from unipol_tui.design.job_kinds import job_of
from unipol_tui.design.typed.places import Place
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.units import Lengths

# These are our own figures. A crank-up is about 50 times as high as its base is wide.
_MOST_SLENDER_TAPER = 100
_LEAST_LATTICE_FACE_IN = 6
# A larger number than this is no AM station's kilowatts.
_MOST_KILOWATTS = 50
# A stub that moves by less than this has only been rounded.
_SAME_PLACE_FT = 1e-6

MODEL_NAMES: dict[Model, str] = {
    "1985": "the 1985 model",
    "corrected": "the corrected 1985 model",
    "full-wave": "the full-wave model",
}
FULL_WAVE_ALONE = "Answered by the full-wave model, since no formula can do this job."


def face_slips(tower: Tower, lengths: Lengths) -> list[Finding]:
    """Return a warning if the face is so narrow that its unit may be a slip.

    A wide tower's face is known in feet, but a bare number here is inches or millimetres.
    """
    narrowest_in = tower.top_side_in if tower.tapers else tower.side_in
    is_thin = tower.section != "round" and narrowest_in < _LEAST_LATTICE_FACE_IN
    is_slender = tower.tapers and 12 * tower.height_ft > _MOST_SLENDER_TAPER * tower.side_in
    if not (is_thin or is_slender):
        return []
    face = lengths.size(tower.side_in if is_slender else narrowest_in)
    example = "6m" if lengths.system == "metric" else "20ft"
    text = f"That is very narrow for this tower. For a larger unit, type it too, as in {example}."
    return [Finding(FindingKind.FACE_SLIP, f"Is the face really {face}?", text, "warning")]


def power_slips(design: Design) -> list[Finding]:
    """Return a warning if an AM station's watts may have been meant as kilowatts.

    Parts that are rated for 10 W in place of 10 kW would burn.
    """
    watts = design.power_watts
    if design.service != "am" or watts > _MOST_KILOWATTS:
        return []
    text = f"Every rating is for that. For kilowatts, type {watts:g}kW."
    return [Finding(FindingKind.POWER_SLIP, f"Is the power really {watts:g} W?", text, "warning")]


def _moved_readings_text(before: Design, after: Design, lengths: Lengths) -> str:
    """Return what a new height has done to the places of the readings."""
    from_top_ft = [
        reading.stub_ft
        for reading in after.readings
        if reading.used and reading.stub_ft is not None and not reading.from_ground
    ]
    if not from_top_ft:
        return "The readings were given from the ground, and keep their height above it."
    was = lengths.up(from_top_ft[-1], before.described_tower.height_ft)
    now = lengths.up(from_top_ft[-1], after.described_tower.height_ft)
    return (
        f"Readings given from the top keep their distance from it: the last was {was} up, and is "
        f'now {now} up. If you measured from the ground, give them again with "up".'
    )


def moved_stubs_text(before: Design, after: Design, lengths: Lengths) -> str:
    """Return what a change to the tower has done to the stub or the readings, if anything."""
    if before.tower is None or after.tower is None or before.tower == after.tower:
        return ""
    if after.tower.height_ft != before.tower.height_ft and after.read_stubs_ft:
        return _moved_readings_text(before, after, lengths)
    moved_ft = abs(after.stub_ft - stub_on_ft(before, after.tower))
    if moved_ft > _SAME_PLACE_FT and job_of(after).is_fed:
        place = lengths.stub(after.stub_ft, after.tower.height_ft)
        return f"To stay on the wires, the stub has moved to {place}."
    return ""


def unstated_end_text(place: Place, height_ft: float, lengths: Lengths) -> str:
    """Return how a place was understood, if it was typed with neither end named.

    A bare number is from the top, but riggers measure from the ground.
    """
    if place.end_given:
        return ""
    number = f"{lengths.number(place.from_top_ft):g}"
    return (
        f"That is {lengths.stub(place.from_top_ft, height_ft)}. If you measured from the ground, "
        f'type "{number} up".'
    )


def model_reason(design: Design, opened: Design | None, is_asked_for: bool = False) -> str:
    """Return the sentences that say which model predicts the design's tower, and why.

    `opened` is the saved design or example before any option changed it, if there was one.
    """
    answered = f"Answered by {MODEL_NAMES[design.model]}"
    if is_asked_for:
        return f"{answered}, as --model asks."
    named = opened.model if opened and opened.tower else None
    if design.model == "full-wave":
        if named == "full-wave":
            return f"{answered}, which the design names."
        lacks = ", ".join(design.described_tower.beyond_1985)
        return f"{answered}, since the 1985 model cannot describe {lacks}."
    if opened is None or named is None:
        return f"{answered}, which is the default. For a real tower, give --model full-wave."
    if example_of(opened) and design.tower != opened.tower:
        return (
            f"{answered}, which the paper's station names. The workbench solves a changed one by "
            "the full-wave model; to do so here, give --model full-wave."
        )
    return f"{answered}, which the design names. For a real tower, use the full-wave model."
