"""The real towers for which we have readings. None is described in full, so each has guesses."""

from typing import NamedTuple

from unipol_engine import Beam, Hookup, Tower
from unipol_tui.design.document import Design
from unipol_tui.design.examples import EXAMPLES, own_design
from unipol_tui.design.reading_edits import add_readings
from unipol_tui.design.readings import LoggedReading


class RealTower(NamedTuple):
    """A real tower: what its source says is `known`, and what had to be added is `guessed`."""

    title: str
    known: str
    guessed: str
    design: Design


def _design(tower: Tower, reading: LoggedReading) -> Design:
    return add_readings(own_design(tower, 0), reading)


SHORT_TOWER = RealTower(
    "A 42 ft tower on 160 m (posted to the Topband or TowerTalk list, June 2006)",
    "It has 4 ft of mast, a two-element 40 m beam with insulated elements, and twelve radials on "
    "poor ground. A 1/2 in tube about 1 ft out is tapped 35 ft up. A hand-held analyser read "
    "0 + j168 at 1820 kHz, 11 + j199 at 2065 and 50 + j355 at 2272.",
    "a 12 in face, a 20 ft boom, 44 ft elements and 10 ohms of loss",
    _design(
        Tower(
            folds="apex",
            side_in=12,
            spacing_in=12,
            radius_in=0.25,
            height_ft=42,
            frequency_khz=1820,
            loss_ohms=10,
            inductance_uh=0,
            wires=1,
            upper_folds=False,
            pole_ft=4,
            beams=(
                Beam(above_ground_ft=46, boom_ft=20, elements=2, element_ft=44, insulated=True),
            ),
        ),
        LoggedReading(
            stub_ft=7,
            points=((1820, 168j), (2065, 11 + 199j), (2272, 50 + 355j)),
            hookup=Hookup(instrument="handheld"),
        ),
    ),
)
CAGED_TOWER = RealTower(
    "A 94 ft tower on 160 m (posted to the Topband or TowerTalk list, December 2014)",
    "It is of 12.5 in lattice, and has a 24 ft boom with insulated elements. A cage of four wires, "
    "3 in across and 3 ft out, is tapped 45 ft up. It read 59.5 ohms with 5.6 of reactance at "
    "1830 kHz, through a variable capacitor whose setting is not given.",
    "#12 wire, three 30 ft elements and 5 ohms of loss",
    _design(
        Tower(
            folds="apex",
            side_in=12.5,
            spacing_in=36,
            radius_in=0.04,
            height_ft=94,
            frequency_khz=1830,
            loss_ohms=5,
            inductance_uh=0,
            wires=1,
            upper_folds=False,
            cage_wires=4,
            cage_in=3,
            beams=(Beam(above_ground_ft=94, boom_ft=24, element_ft=30, insulated=True),),
        ),
        LoggedReading(
            stub_ft=49,
            points=((1830, 59.5 + 5.6j),),
            hookup=Hookup(unknown_capacitor=True, x_has_sign=False),
        ),
    ),
)
PAPERS_TOWER = RealTower(
    "The paper's 400 ft tower on 1310 kHz",
    "Its five readings run from 10.5 - j398 at 1300 kHz to 26.8 - j350 at 1320, with the stub "
    "145 ft from the top. R doubles in the last 5 kHz. UNIPOL puts 50 ohms 249 ft from the top.",
    "nothing, and its FM antenna is left out",
    EXAMPLES["paper-1310"],
)
REAL_TOWERS = (SHORT_TOWER, CAGED_TOWER, PAPERS_TOWER)
