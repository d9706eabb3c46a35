"""The Neighbour step's knobs, which describe the tower that re-radiates."""

from unipol_tui.app.workbench.knobs import Bench, Knob
from unipol_tui.app.workbench.steps import StepPanel
from unipol_tui.app.workbench.tower import knobs as tower_knobs

# A neighbour has no stub, and only one model can solve it.
_NOT_A_NEIGHBOURS = ("stub_ft", "upper_folds", "model")


def neighbour_knobs(bench: Bench) -> list[Knob]:
    """Return the Tower step's knobs, less those that a neighbour has no use for."""
    return [knob for knob in tower_knobs.tower_knobs(bench) if knob.key not in _NOT_A_NEIGHBOURS]


PANEL = StepPanel(
    purpose="describe it, and get a skirt",
    knobs=neighbour_knobs,
    first_knob="height_ft",
    width=tower_knobs.PANEL.width,
    footer=tower_knobs.PANEL.footer | {"step(1)": "Detune", "find_stub": "Skirt"},
)
