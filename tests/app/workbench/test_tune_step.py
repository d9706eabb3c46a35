import datetime
import re
import threading
from pathlib import Path

import pytest
from textual.events import Paste

from tests.app.support import choose, design_of
from tests.support import enter, new_app, press, shown, words
from tools.rigger import dipped_pf, read
from tools.simulated import FILES, simulated_towers
from unipol_engine import Hookup
from unipol_engine.tuning import tune as engine
from unipol_tui.design.examples import own_design
from unipol_tui.files.designs import read_design

STATION = simulated_towers(FILES[0])[1]


def typed_readings(stub_ft):
    points = zip(STATION.khz, STATION.sweep_ohms(stub_ft), strict=True)
    return [f"{khz:g} {ohms.real:.1f} {ohms.imag:+.1f}" for khz, ohms in points]


def station_app(stub_ft=120):
    app = new_app("workbench")
    app.desk.history.start(own_design(STATION.tower, stub_ft))
    return app


async def test_readings_give_the_move_and_the_fitted_tower_feeds_the_network():
    async with station_app().run_test() as pilot:
        await press(pilot, "g")
        pilot.app.post_message(Paste("\n".join(typed_readings(120))))
        move_ft = float(re.search(r"Move the stub ([0-9.]+) ft down", await shown(pilot))[1])
        assert 120 + move_ft == pytest.approx(STATION.true_stub_ft, abs=3)
        await press(pilot, "g")
        assert "(f moves it)" in await shown(pilot)
        await press(pilot, "f")
        assert "Fitted load 50.0 + j" in await shown(pilot)
        await press(pilot, "G", "k")
        assert design_of(pilot).stub_ft == 120
        assert f"Measured load {STATION.ohms(120).real:.1f}" in await shown(pilot)


async def test_the_steps_say_what_the_readings_do_and_do_not_touch():
    async with station_app().run_test() as pilot:
        await press(pilot, "g")
        await enter(pilot, typed_readings(120)[1])
        await press(pilot, "f")
        assert "from the last reading's place, 217.0 ft up" in await shown(pilot)
        await press(pilot, "k")
        assert "goes back to 120.0 ft down" in await shown(pilot)
        await press(pilot, "v", "v")
        assert "the measured load is a model's" in words(await shown(pilot))
        await press(pilot, "f2")
        assert "without your readings" in await shown(pilot)
        await choose(pilot, "Height")
        await enter(pilot, f"{STATION.tower.height_ft + 10}")
        now = f"is now {STATION.tower.height_ft - 110:.1f} ft up"
        assert now in words(await shown(pilot))


async def test_a_reading_can_be_corrected_left_out_removed_and_undone():
    async with station_app().run_test() as pilot:
        first, second, third = typed_readings(120)
        await enter(pilot, f"g{first}", second, third.replace("+", "-"))
        screen = await shown(pilot)
        assert "The readings do not fit" in screen
        assert "Move the stub" not in screen
        await press(pilot, "f")
        assert "Is one point mistyped?" in await shown(pilot)
        await press(pilot, "n")
        for keys in (["up", " "], [" ", "j"], ["u", "delete"]):
            await press(pilot, *keys)
            assert "Move the stub" in await shown(pilot)
        await press(pilot, "u", "up", "enter", *["backspace"] * 3, *"130", "enter")
        assert [reading.stub_ft for reading in design_of(pilot).readings] == [120, 120, 130]
        await enter(pilot, "smine")
        assert read_design(Path("mine.toml")).design == design_of(pilot)


async def test_the_fit_shows_its_progress_and_keys_go_on_meanwhile(monkeypatch):
    release = threading.Event()
    tune = engine.tune

    def held_up(tower, readings, target_ohms, progress):
        progress(0.5)
        release.wait(30)
        return tune(tower, readings, target_ohms, progress)

    monkeypatch.setattr(engine, "tune", held_up)
    async with station_app(133).run_test() as pilot:
        await press(pilot, "g")
        await pilot.press(*typed_readings(133)[1], "enter", "up")
        while "[##########....." not in pilot.app.screen._headline.content.plain:
            await pilot.pause()
        assert pilot.app.screen.panel.selected.label == "Reading"
        release.set()
        assert "Move the stub" in await shown(pilot)


@pytest.mark.usefixtures("no_drawing")
async def test_a_second_file_joins_the_first_and_says_how_it_was_read():
    async with station_app().run_test() as pilot:
        for stub_ft in (120, 140):
            Path("[red]m.txt").write_text("\n".join(["kHz R X", *typed_readings(stub_ft)]))
            await enter(pilot, "m")
            assert "Read as" in await shown(pilot)
            await enter(pilot, str(stub_ft))
        assert [(r.stub_ft, len(r.points)) for r in design_of(pilot).readings] == [
            (120, 3),
            (140, 3),
        ]
        assert "[red]m.txt" in await shown(pilot)
        await press(pilot, "o", "down", "enter", "m", "enter")
        assert "covers 800 to 860 kHz" in await shown(pilot)


@pytest.mark.usefixtures("no_drawing")
async def test_an_unsigned_x_is_asked_about():
    Path("m.csv").write_text("kHz,R,|X|\n720,10,398\n730,13,360\n740,26,350\n")
    async with new_app("workbench").run_test() as pilot:
        await enter(pilot, "m")
        assert "What sign has X?" in await shown(pilot)
        await press(pilot, "down", "enter", "enter")
        assert design_of(pilot).readings[0].points[1] == (730, 13 - 360j)


async def test_a_later_reading_at_the_same_stub_decides_and_the_older_ones_are_marked():
    async with new_app("workbench").run_test() as pilot:
        await press(pilot, "w", "1", "g")
        await enter(pilot, "1000 50 81", "990 54 79", "1010 46 84")
        assert "Leave the stub" in await shown(pilot)
        await enter(pilot, "1000 25 40", "990 27 39", "1010 23 42")
        screen = await shown(pilot)
        assert "Leave the stub" not in screen
        assert "The tower has changed" in screen
        assert (screen.count("[-]"), screen.count("[x]")) == (3, 3)
        await press(pilot, "k")
        assert "Measured load 25.0 + j40.0" in await shown(pilot)


async def test_how_it_was_read_is_asked_once_and_kept_with_each_reading():
    points = read(STATION, 140, hookup=Hookup(coax_ft=25)).points
    async with station_app(140).run_test() as pilot:
        await press(pilot, "g")
        assert "How was it read?" in await shown(pilot)
        await enter(pilot, *(f"{khz:g} {z.real:.2f} {z.imag:+.2f}" for khz, z in points))
        assert "of coax" in words(await shown(pilot))
        await choose(pilot, "Coax")
        await enter(pilot, "25")
        assert "press h" in await shown(pilot)
        await press(pilot, "h")
        assert "Move the stub" in await shown(pilot)
        await choose(pilot, "Coax")
        await enter(pilot, "0")
        assert [reading.hookup.coax_ft for reading in design_of(pilot).readings] == [25] * 3
        await press(pilot, "k")
        load_ohms = float(re.search(r"Measured load ([0-9.]+)", await shown(pilot))[1])
        assert load_ohms == pytest.approx(STATION.ohms(140).real, abs=0.5)


async def test_a_stub_from_the_wrong_end_is_mended_with_two_keys():
    async with station_app().run_test() as pilot:
        await press(pilot, "g")
        await enter(pilot, *(f"{text} at 227" for text in typed_readings(110)))
        assert '"at 227" is taken from the top' in await shown(pilot)
        await press(pilot, "e")
        assert "If there is no such mistake" in await shown(pilot)
        await press(pilot, "escape", "f", "y")
        assert "Move the stub" in await shown(pilot)
        design = design_of(pilot)
        assert {(each.stub_ft, each.from_ground) for each in design.readings} == {(110, True)}
        assert design.stub_ft == 110


@pytest.mark.usefixtures("no_drawing")
async def test_a_day_is_given_once_and_the_log_shows_each_visit():
    async with station_app().run_test() as pilot:
        first, second, third = typed_readings(120)
        await press(pilot, "g")
        await enter(pilot, f"{first} on 2 Mar 2025", second)
        await choose(pilot, "Day")
        await enter(pilot, "2025-04-01")
        await choose(pilot, "New reading")
        await enter(pilot, third)
        march = datetime.date(2025, 3, 2)
        april = datetime.date(2025, 4, 1)
        assert [reading.date for reading in design_of(pilot).readings] == [march, march, april]
        screen = await shown(pilot)
        assert ("2025-03-02" in screen, screen.count("[-]")) == (True, 2)


@pytest.mark.usefixtures("no_drawing")
async def test_an_old_day_stays_in_sight_and_is_forgotten_on_leaving_the_step():
    async with station_app().run_test() as pilot:
        first, second, _ = typed_readings(120)
        await press(pilot, "g")
        await enter(pilot, f"{first} on 2025-03-02")
        assert "New reading of 2025-03-02" in await shown(pilot)
        await press(pilot, "G", "g")
        await enter(pilot, second)
        assert design_of(pilot).readings[1].date > datetime.date(2025, 3, 2)


async def test_swr_alone_is_reminded_of_its_capacitor_and_told_when_to_stop():
    points = read(STATION, 120, hookup=Hookup(capacitor_pf=1000), swr_alone=True).swr_points
    async with station_app().run_test() as pilot:
        await press(pilot, "g")
        await choose(pilot, "Capacitor")
        await enter(pilot, "1000")
        await choose(pilot, "New reading")
        await enter(pilot, *(f"{khz:g} swr {swr:.2f}" for khz, swr in points))
        await enter(pilot, "830 swr 1.0 at 191.5 up")
        assert "Taken with the capacitor at 1000 pF" in await shown(pilot)
        await press(pilot, "up", "enter", *["backspace"] * 40)
        await enter(pilot, f"cap {dipped_pf(STATION, STATION.true_stub_ft):g}")
        screen = await shown(pilot)
        assert ("Leave the stub" in screen, "!" in screen) == (True, False)
