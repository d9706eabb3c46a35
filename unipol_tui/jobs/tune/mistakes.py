"""A suspected mistake in the readings, in the rigger's words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from unipol_tui.design.readings import shown_text
from unipol_tui.units import Lengths

if TYPE_CHECKING:  # the fit is slow to load, and a design with no readings never needs it
    from unipol_engine.tuning.mistakes import Mistake
    from unipol_engine.tuning.tune import Tuning

# What to ask the rigger, for each kind of mistake.
QUESTIONS = {
    "sign": "Is the sign of X reversed?",
    "end": "Was the stub measured from the other end?",
    "point": "Is one point mistyped?",
    "cable": "Was it read through a cable?",
    "capacitor": "Was it read through a series capacitor?",
}


def _which(mistake: Mistake, tuning: Tuning, lengths: Lengths) -> str:
    """Return the words that name the mistaken reading. There are none if it is not just one."""
    stubs_ft = {point.stub_ft for point in mistake.points}
    if len(stubs_ft) > 1 or len(mistake.points) == len(tuning.points):
        return ""
    return f" for the reading {lengths.place(stubs_ft.pop())} down"


def _point_text(mistake: Mistake, lengths: Lengths) -> str:
    """Return the mistaken point as it was read: its frequency, its value and its stub."""
    point = mistake.points[0]
    shown = shown_text(point.ohms, point.swr, point.hookup)
    return f"{point.khz:.6g} kHz, {shown}, stub {lengths.place(point.stub_ft)} down"


def mistake_text(mistake: Mistake, tuning: Tuning, lengths: Lengths) -> str:
    """Return what would make the readings fit, to end a sentence that begins "They would"."""
    which = _which(mistake, tuning, lengths)
    if mistake.kind == "sign":
        return f"with the sign of X reversed{which}: some instruments give no sign."
    if mistake.kind == "end":
        other_end_ft = tuning.tower.height_ft - mistake.points[-1].stub_ft
        return (
            f"if the stub{which} was measured from the other end, and is "
            f"{lengths.stub(other_end_ft, tuning.tower.height_ft)}."
        )
    if mistake.kind == "capacitor":
        return f"if read through a series capacitor{which}."
    if mistake.kind == "cable":
        rough_length = float(f"{lengths.number(mistake.coax_ft):.2g}")
        return f"if read through about {rough_length:g} {lengths.unit} of coax{which}."
    return f"without this one: {_point_text(mistake, lengths)}."


def unexplained_text(mistake: Mistake, lengths: Lengths) -> str:
    """Return what to check and what to read next, where no usual mistake explains the readings."""
    return (
        f"No tower like the one described gives them; furthest off is "
        f"{_point_text(mistake, lengths)}. Check the tower's description. Then leave the stub, "
        "take everything off the feed, and read again there."
    )
