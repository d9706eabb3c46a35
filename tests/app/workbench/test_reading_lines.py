"""Readings that are typed, pasted and edited in the Tune step."""

import pytest
from textual.events import Paste

from tests.app.support import design_of
from tests.app.workbench.test_tune_step import station_app, typed_readings
from tests.support import TOWER_300, enter, press, shown
from unipol_engine import InputError
from unipol_tui.design.readings import LoggedReading
from unipol_tui.design.typed.reading_lines import edited_reading, typed_reading
from unipol_tui.units import Lengths


def typed(text, tower=TOWER_300):
    return typed_reading(text, LoggedReading(), tower, Lengths())


@pytest.mark.parametrize("tower", [TOWER_300, None])
@pytest.mark.parametrize("text", ["43,5+j96", "143,5 - j96", "730 j99 70", "R 70 X 99 f 730"])
def test_a_line_that_would_be_misread_is_refused(text, tower):
    with pytest.raises(InputError):
        typed(text, tower)
    assert typed("730,43+j96", tower).points == ((730, 43 + 96j),)


@pytest.mark.parametrize(
    "text", ["730 50 +j9 cap 250 at 140", "730 50 +j9 coax 25 at 140", "730 50 +j9 coax 25 cap 250"]
)
def test_any_detail_can_be_deleted(text):
    old = typed("730 50 +j9 coax 25 cap 250 at 140")
    assert edited_reading(text, old, TOWER_300, Lengths()) == typed(text)


@pytest.mark.usefixtures("no_drawing")
async def test_deleting_the_cable_removes_it_and_retyping_the_point_keeps_it():
    point = typed_readings(120)[1]
    async with station_app().run_test() as pilot:
        await enter(pilot, f"g{point} coax 25")
        await press(pilot, "up")
        await enter(pilot, point)
        assert design_of(pilot).readings[0].hookup.coax_ft == 25
        await press(pilot, "enter", *["backspace"] * len("coax 25 at 120"), *"at 120", "enter")
        (reading,) = design_of(pilot).readings
        assert (reading.hookup.coax_ft, reading.stub_ft) == (0, 120)


@pytest.mark.usefixtures("no_drawing")
async def test_rows_are_pasted_with_their_heading():
    async with station_app().run_test() as pilot:
        await press(pilot, "g")
        rows = [f"110\t{text}".replace(" ", "\t") for text in typed_readings(110)]
        pilot.app.post_message(Paste("\r".join(["Stub\tFreq\tR\tX", *rows])))
        await shown(pilot)
        (reading,) = design_of(pilot).readings
        assert (reading.stub_ft, reading.point_count) == (110, 3)
