"""What the Neighbour step shows: the tower, beside the Detune step's first results."""

from textual.content import Content

from unipol_tui.app.workbench.advice_lines import warning_lines
from unipol_tui.app.workbench.detune import view as detune_view
from unipol_tui.app.workbench.pictures import OverviewColumn, Picture
from unipol_tui.jobs.detune.advice import shortfalls, slips
from unipol_tui.jobs.tower.sketch import draw_tower
from unipol_tui.results.derived import Derived


def _advice(derived: Derived) -> list[Content]:
    """Return the next step, and then the warnings."""
    if not detune_view.is_solved(derived):
        return []
    if derived.design.station.distance_ft:
        line = Content("f chooses the skirt's length, and g has the part to order.")
    else:
        line = Content("f chooses the skirt's length. Next, give the station's distance (g).")
    return [line, *warning_lines(slips(derived) + shortfalls(derived.detune.detuning))]


_TOWER = Picture("Tower and section", sketch=draw_tower)

VIEW = detune_view.VIEW._replace(
    advice=_advice,
    pictures=(_TOWER, detune_view.SETTING),
    overview=(
        OverviewColumn(35, (_TOWER,)),
        OverviewColumn(76, (detune_view.SETTING, detune_view.RESULT)),
    ),
)
