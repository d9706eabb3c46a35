"""Each step's folder gives what the screen needs, and each key finds its action."""

import pytest

from unipol_tui.app.screens.base import action_name
from unipol_tui.app.workbench.match import actions as match_actions
from unipol_tui.app.workbench.screen import WorkbenchScreen
from unipol_tui.app.workbench.steps import action_of, panel_of, view_of
from unipol_tui.app.workbench.tower import actions as tower_actions
from unipol_tui.app.workbench.tune import actions as tune_actions
from unipol_tui.design.edits import set_field
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.job_kinds import DETUNING, FED_TOWER

FED = EXAMPLES["paper-730"]
NEIGHBOUR = set_field(set_field(FED, "model", "full-wave"), "kind", "neighbour")
BOUND = [binding.action for binding in WorkbenchScreen.BINDINGS]
LOOKED_UP = {action_name(action) for action in BOUND if action.startswith("do(")}


@pytest.mark.parametrize("step", [*FED_TOWER.steps, *DETUNING.steps])
def test_a_step_has_pictures_and_a_footer_of_bound_keys(step):
    assert view_of(step).pictures
    assert set(panel_of(step).footer) <= {action_name(action) for action in BOUND}


@pytest.mark.parametrize("step", FED_TOWER.steps)
def test_a_fed_tower_has_every_key_in_every_step(step):
    assert {name for name in LOOKED_UP if action_of(FED, step, name) is None} == set()


@pytest.mark.parametrize("step", DETUNING.steps)
def test_a_neighbour_has_only_the_keys_of_its_own_steps(step):
    found = {name for name in LOOKED_UP if action_of(NEIGHBOUR, step, name)}
    common = {"back", "new", "open", "save", "notes", "zoom"}
    assert found == {*common, "find_stub", "report", "record"}


@pytest.mark.parametrize(
    ("step", "name", "action"),
    [
        ("Tower", "find_stub", tower_actions.find_stub),
        ("Match", "find_stub", tune_actions.move_or_mend),
        ("Tune", "keep", tune_actions.keep_stub),
        ("Tower", "keep", match_actions.keep_parts),
    ],
)
def test_the_step_on_show_comes_first_and_then_the_later_step(step, name, action):
    assert action_of(FED, step, name) is action
