"""Generated designs, for the property tests."""

import datetime
from dataclasses import replace

from hypothesis import strategies as st

from unipol_engine import Hookup, NetworkSpec, Tower
from unipol_tui.design.document import KINDS, Design, Record
from unipol_tui.design.readings import LoggedReading


def rounded(low, high):
    return st.floats(low, high).map(lambda value: round(value, 1))


@st.composite
def towers(draw):
    """From 70 to 110 degrees high, so that every model solves them."""
    frequency_khz = draw(st.sampled_from([730, 1000, 1240, 1830]))
    return Tower(
        folds=draw(st.sampled_from(["apex", "side"])),
        side_in=draw(st.sampled_from([18, 24, 36])),
        spacing_in=draw(rounded(24, 48)),
        radius_in=0.125,
        height_ft=round(draw(rounded(70, 110)) * 2734 / frequency_khz),
        frequency_khz=frequency_khz,
        loss_ohms=draw(rounded(0, 10)),
        inductance_uh=draw(st.sampled_from([0, 2])),
    )


def hookups():
    return st.sampled_from(
        [Hookup(), Hookup(instrument="bridge"), Hookup(coax_ft=0.5, coax_vf=0.8)]
    )


def readings(tower):
    point = st.builds(complex, rounded(10, 90), rounded(20, 200))
    return st.builds(
        LoggedReading,
        points=point.map(lambda ohms: ((float(tower.frequency_khz), ohms),)),
        stub_ft=rounded(0.3 * tower.height_ft, 0.7 * tower.height_ft),
        from_ground=st.booleans(),
        used=st.booleans(),
        hookup=hookups(),
        date=st.sampled_from([None, datetime.date(2026, 11, 2)]),
    )


@st.composite
def predicted_designs(draw):
    """A tower with no readings, and whatever a user may have set in the Match step."""
    tower = draw(towers())
    return Design(
        name=draw(st.sampled_from(["North", "[b]=1"])),
        tower=tower,
        stub_ft=draw(rounded(0.3 * tower.height_ft, 0.7 * tower.height_ft)),
        model=draw(st.sampled_from(["1985", "corrected", "full-wave"])),
        service=draw(st.sampled_from(["am", "amateur"])),
        power_watts=draw(st.sampled_from([100, 1000, 5000])),
        network=NetworkSpec(mode=draw(st.sampled_from(["tee", "pi", "rp"]))),
        best_network=draw(st.booleans()),
        capacitors=draw(st.sampled_from([None, "fixed", "variable"])),
        coil_q=draw(st.sampled_from([None, 200])),
    )


@st.composite
def designs(draw):
    design = draw(predicted_designs())
    return replace(
        design,
        kind=draw(st.sampled_from(KINDS)),
        readings=tuple(draw(st.lists(readings(design.tower), min_size=1, max_size=3))),
        stub_from_ground=draw(st.booleans()),
        night_power_watts=draw(st.sampled_from([0, 250])),
        built=draw(st.sampled_from(["", "series 1500pF 8.2uH"])),
        record=Record(engineer=draw(st.sampled_from(["", "<b>"]))),
    )
