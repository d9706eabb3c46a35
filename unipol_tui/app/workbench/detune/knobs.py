"""The knobs of a neighbour's two steps: its tower, and the station that it disturbs."""

from dataclasses import replace

from unipol_tui.app.workbench.knobs import (
    Bench,
    FieldKnob,
    Knob,
    MoreKnob,
    NumberKnob,
    StepPlan,
    knobs_for,
    panel_of,
)
from unipol_tui.app.workbench.tower import knobs as tower_knobs
from unipol_tui.design.fields import DETUNE_FIELDS, FIELDS

KNOBS = knobs_for(DETUNE_FIELDS, {})
_POWER = NumberKnob(replace(FIELDS["power_watts"], help="The station's greatest carrier power."))
_MORE = MoreKnob("The Q of the detuning part.")


# A neighbour has no stub, and only one model can solve it.
_NOT_A_NEIGHBOURS = ("stub_ft", "upper_folds", "model")


def neighbour_knobs(bench: Bench) -> list[Knob]:
    return [knob for knob in tower_knobs.tower_knobs(bench) if knob.key not in _NOT_A_NEIGHBOURS]


def detune_knobs(bench: Bench) -> list[Knob]:
    distance, *others = KNOBS.values()
    knobs: list[FieldKnob] = [distance]
    if not bench.design.station.field_mv_m:  # a known field takes the power's place
        knobs.append(_POWER)
    knobs += others
    if bench.design.tower is not None:
        knobs.append(tower_knobs.KNOBS["skirt_top_ft"])
    return panel_of(bench, knobs, _MORE)


NEIGHBOUR_PLAN = StepPlan(
    purpose="describe it, and get a skirt",
    knobs=neighbour_knobs,
    first_knob="height_ft",
    panel_width=tower_knobs.PLAN.panel_width,
    footer=tower_knobs.PLAN.footer | {"step(1)": "Detune", "find_stub": "Skirt"},
)
PLAN = StepPlan(
    purpose="the part, the pattern and the report",
    knobs=detune_knobs,
    first_knob="distance_ft",
    panel_width=tower_knobs.PLAN.panel_width,
    footer={
        "report": "Report",
        "find_stub": "Skirt",
        "notes": "Notes",
        "view(1)": "View",
        "save": "Save",
        "undo": "Undo",
    },
)
