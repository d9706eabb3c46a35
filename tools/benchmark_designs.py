"""The towers that the benchmark times."""

from itertools import count

from tools.real_taps import GAMMA_TAPS
from unipol_tui.design.document import Design
from unipol_tui.design.edits import change_tower
from unipol_tui.design.examples import EXAMPLES, own_design

TAPERED_AND_GUYED = {"side_in": 240, "top_side_in": 24, "leg_radius_in": 1.2, "guys_ft": 60}
# The paper's 300 ft tower, with its skirt of three wires, under the full-wave model.
PLAIN = own_design(EXAMPLES["paper-730"].described_tower, EXAMPLES["paper-730"].stub_ft)
# Each has one gamma wire and some beams, and is tapped where its owner tapped it.
REAL = [own_design(tap.tower, tap.tower.height_ft - tap.above_ground_ft) for tap in GAMMA_TAPS]

_NUDGES_FT = count(1e-6, 1e-6)


def afresh(design: Design) -> Design:
    """Return the design with a height that is all but the same, so that nothing is remembered."""
    return change_tower(design, height_ft=design.described_tower.height_ft + next(_NUDGES_FT))
