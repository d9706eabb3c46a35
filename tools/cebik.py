"""L. B. Cebik's published MININEC results for two skirted monopoles over perfect ground.

From github.com/antenna2/cebik: amod114, Table 11, and fmsh2, Table 6.
"""

from unipol_engine.tower import METRES_PER_FOOT, METRES_PER_INCH
from unipol_engine.wire.wires import Cage


def _cage(mast_diameter_in: float, height_ft: float, skirt_ft: float) -> Cage:
    return Cage(
        frequency_khz=3500,
        height_m=height_ft * METRES_PER_FOOT,
        mast_radius_m=mast_diameter_in / 2 * METRES_PER_INCH,
        fold_radius_m=0.05 * METRES_PER_INCH,
        fold_distance_m=3 * METRES_PER_FOOT,
        fold_count=4,
        bonds_m=(skirt_ft * METRES_PER_FOOT,),
    )


CEBIK_CASES = (
    ("1 in mast, 61.6 ft, skirt to the top", _cage(1, 61.6, 61.6), 53.6 - 23.5j),
    ("8.8 in tower of 90 degrees, 30 degree skirt", _cage(8.8, 70.255, 23.418), 82.06 + 44.29j),
)
