"""Generated designs, for the property tests."""

import datetime
from dataclasses import replace
from functools import cache

from hypothesis import strategies as st

from unipol_engine import Hookup, NetworkSpec, Tower
from unipol_tui.design.document import KINDS, Design, Record
from unipol_tui.design.readings import LoggedReading


# A strategy takes longer to build than to draw from, so each is built once.
@cache
def one_of(*values):
    return st.sampled_from(values)


@cache
def rounded(low, high):
    return st.floats(low, high).map(lambda value: round(value, 1))


@cache
@st.composite
def towers(draw):
    """Draw a tower of 70 to 110 degrees, which every model solves."""
    frequency_khz = draw(one_of(730, 1000, 1240, 1830))
    return Tower(
        folds=draw(one_of("apex", "side")),
        side_in=draw(one_of(18, 24, 36)),
        spacing_in=draw(rounded(24, 48)),
        radius_in=0.125,
        height_ft=round(draw(rounded(70, 110)) * 2734 / frequency_khz),
        frequency_khz=frequency_khz,
        loss_ohms=draw(rounded(0, 10)),
        inductance_uh=draw(one_of(0, 2)),
    )


@cache
def hookups():
    return st.sampled_from(
        [Hookup(), Hookup(instrument="bridge"), Hookup(coax_ft=0.5, coax_vf=0.8)]
    )


@cache
def readings(tower):
    point = st.builds(complex, rounded(10, 90), rounded(20, 200))
    return st.builds(
        LoggedReading,
        points=point.map(lambda ohms: ((float(tower.frequency_khz), ohms),)),
        stub_ft=rounded(0.3 * tower.height_ft, 0.7 * tower.height_ft),
        from_ground=st.booleans(),
        used=st.booleans(),
        hookup=hookups(),
        date=one_of(None, datetime.date(2026, 11, 2)),
    )


@cache
@st.composite
def predicted_designs(draw):
    """Draw a tower with no readings, and whatever a user may have set in the Match step."""
    tower = draw(towers())
    return Design(
        name=draw(one_of("North", "[b]=1")),
        tower=tower,
        stub_ft=draw(rounded(0.3 * tower.height_ft, 0.7 * tower.height_ft)),
        model=draw(one_of("1985", "corrected", "full-wave")),
        service=draw(one_of("am", "amateur")),
        power_watts=draw(one_of(100, 1000, 5000)),
        network=NetworkSpec(mode=draw(one_of("tee", "pi", "rp"))),
        best_network=draw(st.booleans()),
        capacitors=draw(one_of(None, "fixed", "variable")),
        coil_q=draw(one_of(None, 200)),
    )


@st.composite
def designs(draw):
    design = draw(predicted_designs())
    return replace(
        design,
        kind=draw(one_of(*KINDS)),
        readings=tuple(draw(st.lists(readings(design.tower), min_size=1, max_size=3))),
        stub_from_ground=draw(st.booleans()),
        night_power_watts=draw(one_of(0, 250)),
        built=draw(one_of("", "series 1500pF 8.2uH")),
        record=Record(engineer=draw(one_of("", "<b>"))),
    )
