"""Which of the three models a command answered by, and why."""

from unipol_engine.models import Model
from unipol_tui.design.document import Design
from unipol_tui.design.examples import example_of

MODEL_NAMES: dict[Model, str] = {
    "1985": "the 1985 model",
    "corrected": "the corrected 1985 model",
    "full-wave": "the full-wave model",
}
FULL_WAVE_ALONE = "Answered by the full-wave model, since no formula can do this job."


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
