"""Lines typed as they stand in a notebook, and the hints that follow a slip."""

import pytest

from tests.app.support import choose, design_of
from tests.support import enter, new_app, press, shown, words
from unipol_tui.design.readings import LoggedReading
from unipol_tui.design.typed.reading_lines import typed_reading
from unipol_tui.units import Lengths


@pytest.mark.parametrize(
    "text",
    [
        "1210: 54.0 +j212 2025-12-10",
        "1210 kHz:54 +j212, 2025-12-10",
        "1210 54 212 ON  2025-12-10",
        "1210: 54, 212 coax none 2025-12-10",
    ],
)
def test_a_reading_may_have_a_colon_and_a_bare_date(text):
    reading = typed_reading(text, LoggedReading(), None, Lengths())
    assert reading.points == ((1210, 54 + 212j),)
    assert reading.date.isoformat() == "2025-12-10"


@pytest.mark.usefixtures("no_drawing")
async def test_the_loss_knob_takes_a_number_of_radials_alone():
    async with new_app("workbench").run_test() as pilot:
        await choose(pilot, "Loss")
        await enter(pilot, "120 radials")
        design = design_of(pilot)
        assert design.ground.radials == 120
        quarter_wave_ft = 983_571 / design.frequency_khz / 4
        assert design.ground.radial_length_ft == pytest.approx(quarter_wave_ft, rel=0.01)


@pytest.mark.usefixtures("no_drawing")
async def test_a_knob_that_takes_no_text_does_not_ask_for_it_again():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "g")
        await choose(pilot, "How was it read?")
        await enter(pilot, "4")
        page = words(await shown(pilot))
        assert "Press Esc." in page
        assert "Retype" not in page


@pytest.mark.usefixtures("no_drawing")
async def test_a_new_tower_opens_on_its_first_picture():
    async with new_app("workbench").run_test(size=(80, 24)) as pilot:
        first = pilot.app.screen.picture
        await press(pilot, "v")
        assert pilot.app.screen.picture != first
        await press(pilot, "w", "1")
        assert pilot.app.screen.picture == first
