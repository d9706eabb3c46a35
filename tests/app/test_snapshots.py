"""Each screen at both sizes. After `make snapshots`, look at every picture that changed."""

import pytest

from tests.support import FIGURE_6, LOAD_ANSWERS, TALL_TOWER, enter, new_app, press

pytest.importorskip("pytest_textual_snapshot", reason="it draws and compares the screens")

TALL = ["o", "down", "enter"]
TUNED = ["w1g960 38 +j66", "1000 47 +j69", "1040 54 +j66"]
# Name -> the first screen, the lines to type, then the keys to press.
SCENES = {
    "menu": ("menu", [], []),
    "help": ("unipol", ["1"], ["f1"]),
    "unipol": ("unipol", FIGURE_6, []),
    "sweep": ("unipol", [*FIGURE_6, "2", "700,790,5"], []),
    "refusal": ("unipol", ["1", "36", "24", "0,125"], []),
    "sbnet": ("sbnet", ["2", *LOAD_ANSWERS, "1"], []),
    "ranking": ("sbnet", ["2", *LOAD_ANSWERS, "1"], ["ctrl+n"]),
    "notes": ("unipol", TALL_TOWER, ["ctrl+e"]),
    "plot": ("unipol", [*TALL_TOWER, "3", "0,350,10"], ["ctrl+g"]),
    "runs_fanfold": ("menu", [], ["t", "t", "3", "3", "space"]),
    "figures_amber": ("menu", [], ["t", "4", "9", "c"]),
    "open": ("workbench", [], ["o"]),
    "check": ("workbench", [], ["c"]),
    "tower": ("workbench", [], []),
    "tower_split": ("workbench", [], [*TALL, "d"]),
    "tune": ("workbench", TUNED, []),
    "match": ("workbench", [], ["f4"]),
    "smith": ("workbench", [], ["f4", *"vvvv"]),
}


@pytest.mark.parametrize("size", [(80, 24), (140, 45)], ids=["small", "large"])
@pytest.mark.parametrize("scene", SCENES)
def test_screen(snap_compare, scene, size):
    start, lines, keys = SCENES[scene]

    async def arrange(pilot):
        await enter(pilot, *lines)
        await press(pilot, *keys)

    assert snap_compare(new_app(start), terminal_size=size, run_before=arrange)
