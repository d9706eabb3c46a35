from typing import get_args

import pytest

from unipol_tui.app.workbench.pictures import draw_picture
from unipol_tui.app.workbench.steps import view_of
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.job_kinds import Step
from unipol_tui.jobs.match.smith import draw_smith
from unipol_tui.results.derived import Derived

PICTURES = [picture for step in get_args(Step) for picture in view_of(step).pictures]


@pytest.mark.parametrize(("width", "height"), [(52, 18), (41, 24), (112, 39)])
def test_the_smith_chart_is_round(width, height):
    lines = str(draw_smith(Derived(EXAMPLES["paper-730"]), width, height)).splitlines()
    dots = [(x, y) for y, line in enumerate(lines) for x, c in enumerate(line) if c >= "\u2800"]
    across, down = (max(axis) - min(axis) + 1 for axis in zip(*dots, strict=True))
    assert across == pytest.approx(2 * down, abs=1)


@pytest.mark.parametrize("picture", PICTURES)
def test_every_picture_fits_any_size(picture):
    derived = Derived(EXAMPLES["paper-1310"])
    for width, height in ((0, 0), (1, 1), (5, 3), (18, 7), (50, 17), (200, 60)):
        lines = str(draw_picture(picture, derived, width, height, ascii_only=False)).split("\n")
        assert len(lines) <= max(height, 1)
        assert max(map(len, lines)) <= width
