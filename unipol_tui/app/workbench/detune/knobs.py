"""The Detune step's knobs, which describe the station that the neighbour disturbs."""

from dataclasses import replace

from unipol_tui.app.workbench.knobs import (
    Bench,
    FieldKnob,
    Knob,
    MoreKnob,
    NumberKnob,
    knobs_for,
    knobs_on_show,
)
from unipol_tui.app.workbench.steps import StepPanel
from unipol_tui.app.workbench.tower import knobs as tower_knobs
from unipol_tui.design.fields import DETUNE_FIELDS, FIELDS

KNOBS = knobs_for(DETUNE_FIELDS, {})
_POWER = NumberKnob(replace(FIELDS["power_watts"], help="The station's greatest carrier power."))
_MORE = MoreKnob("The Q of the detuning part.")


def detune_knobs(bench: Bench) -> list[Knob]:
    """Return the knobs on show: the station's, and then the top of the neighbour's skirt."""
    distance, *others = KNOBS.values()
    knobs: list[FieldKnob] = [distance]
    if not bench.design.station.field_mv_m:  # a known field takes the power's place
        knobs.append(_POWER)
    knobs += others
    if bench.design.tower is not None:
        knobs.append(tower_knobs.KNOBS["skirt_top_ft"])
    return knobs_on_show(bench, knobs, _MORE)


PANEL = StepPanel(
    purpose="the part, the pattern and the report",
    knobs=detune_knobs,
    first_knob="distance_ft",
    width=tower_knobs.PANEL.width,
    footer={
        "report": "Report",
        "find_stub": "Skirt",
        "notes": "Notes",
        "view(1)": "View",
        "save": "Save",
        "undo": "Undo",
    },
)
