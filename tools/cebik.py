"""L. B. Cebik's published MININEC results for two skirted monopoles over perfect ground.

From github.com/antenna2/cebik: amod114, Table 11, and fmsh2, Table 6. Each has four 0.1 in wires,
3 ft from the axis, that end at the stub.
"""

from unipol_engine import Tower


def _tower(mast_diameter_in: float, height_ft: float, skirt_ft: float) -> Tower:
    return Tower(
        folds="apex",
        section="round",
        side_in=mast_diameter_in,
        spacing_in=36 - mast_diameter_in / 2 - 0.05,
        radius_in=0.05,
        wires=4,
        height_ft=height_ft,
        skirt_top_ft=height_ft - skirt_ft,
        frequency_khz=3500,
        loss_ohms=0,
        inductance_uh=0,
        wire_metal="perfect",
    )


CEBIK_CASES = (
    ("1 in mast, 61.6 ft, skirt to the top", _tower(1, 61.6, 61.6), 53.6 - 23.5j),
    ("8.8 in tower of 90 degrees, 30 degree skirt", _tower(8.8, 70.255, 23.418), 82.06 + 44.29j),
)
