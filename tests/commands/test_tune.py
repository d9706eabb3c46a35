"""`unipol tune`."""

import csv
import datetime
import json
import re
from pathlib import Path

import numpy as np
import pytest

from tests.support import SIX_WIRES, command, words
from tools.real_towers import REAL_TOWERS
from tools.rigger import read
from tools.simulated import FILES, simulated_towers
from unipol_engine import Hookup
from unipol_tui.files.designs import design_text, read_design

STATION = simulated_towers(FILES[0])[1]
TOWER = "--folds apex --wires 6 --side 18 --spacing 36 --radius 0.08 --height 337 --frequency 830"
TOWER += " --loss 3 --inductance 0"


def document(line, piped=b""):
    return json.loads(command(f"{line} --format json", piped).stdout)


def typed(stub_ft, hookup):
    points = read(STATION, stub_ft, hookup=hookup).points
    return " ".join(f"--reading '{khz} {z.real:.2f} {z.imag:.2f}'" for khz, z in points)


def readings(
    stub_ft, heading="stub_ft,frequency_khz,resistance_ohms,reactance_ohms", said=None, sign=1
):
    khz = STATION.khz
    ohms = STATION.sweep_ohms(stub_ft)
    rows = (
        f"{said or stub_ft},{f},{z.real},{sign * z.imag}" for f, z in zip(khz, ohms, strict=True)
    )
    return "\n".join([heading, *rows]).encode()


@pytest.mark.parametrize(
    ("heading", "said"),
    [
        ("stub_ft,frequency_khz,resistance_ohms,reactance_ohms", 120),
        ("stub above ground (m),kHz,R,X", 66.1416),
    ],
)
def test_tune_finds_the_stub(heading, said):
    found = document(f"unipol tune {TOWER} --readings -", readings(120, heading, said))
    first_ft, last_ft = found["stub_range_ft"]
    assert first_ft < STATION.true_stub_ft < last_ft
    assert found["move_up_ft"] == pytest.approx(120 - found["stub_ft"])


def test_tune_speaks_to_the_rigger_and_says_how_the_file_was_read():
    done = command(f"unipol tune {TOWER} --readings -", readings(120))
    assert re.match(
        r"Move the stub 2\d\.\d ft down\.\nTo 19\d\.\d ft above the ground", done.stdout
    )
    assert "Read as" in done.stderr
    assert "No real tower has confirmed it" in words(done.stderr)


def test_tune_gives_no_number_from_a_bad_fit():
    done = command(f"unipol tune {TOWER} --readings - --format json", readings(120, sign=-1))
    found = json.loads(done.stdout)
    assert (done.returncode, found["stub_ft"], found["suspected"]) == (1, None, "sign")
    assert "sign of X reversed" in words(done.stderr)
    assert found["if_mended"]["stub_ft"] == pytest.approx(STATION.true_stub_ft, abs=3)


def test_a_design_goes_from_stub_through_tune_to_its_network():
    assert command(f"unipol stub {TOWER} --save t.toml").returncode == 0
    assert "exists" in command(f"unipol stub {TOWER} --save t.toml").stderr
    advised = document("unipol tune t.toml --readings - --save t.toml", readings(120))
    assert document("unipol tune t.toml")["stub_ft"] == advised["stub_ft"]
    found = document("sbnet design t.toml")
    assert found["load"][1]["resistance_ohms"] == pytest.approx(50, abs=0.05)
    assert 0.9 < found["networks"][0]["efficiency"] < 1
    assert "PARTS TO ORDER" in command("sbnet design -", Path("t.toml").read_bytes()).stdout


def test_a_designs_files_are_spoken_of_whatever_network_is_asked_for():
    command(f"unipol stub {SIX_WIRES} --save n.toml")
    Path("r.csv").write_text("stub ft,kHz,R,X\n95,1220,45,90\n,1240,43.5,96\n,1260,42,102\n")
    command("unipol tune n.toml --readings r.csv --save n.toml")
    for options in ("", "--mode pi", "--series auto"):
        assert "Warning: Check r.csv" in command(f"sbnet design n.toml {options}").stderr


def test_a_metric_user_is_told_that_a_readings_bare_place_is_feet():
    line = f"unipol tune {SIX_WIRES} --units metric --reading"
    assert "m or mm: " in (said := words(command(f"{line} '1240 43 +j96 at 95 up'").stderr))
    assert "at 95 up" in said
    assert "at 29" not in command(f"{line} '1240 43 +j96 at 29m up'").stderr


def test_the_released_fields_and_columns_stay():
    found = document(f"unipol tune {TOWER} --readings -", readings(120))
    released = "extra_height_share radius_factor top_spoke_m ground_ohms foot_ohms lead_uh shunt_pf"
    assert set(released.split()) <= set(found["fit"])
    assert (found["fits"], found["suspected"], found["long_extrapolation"]) == (True, None, False)
    assert 270 < found["field_mv_m"] < 330
    table = command(f"unipol tune {TOWER} --readings - --format csv", readings(120)).stdout
    assert next(csv.reader(table.splitlines())) == [
        *("stub_ft", "stub_above_ground_ft", "move_up_ft", "resistance_ohms", "reactance_ohms"),
        *("fits", "suspected", "long_extrapolation", "stub_least_ft", "stub_most_ft"),
    ]


@pytest.mark.parametrize(
    ("option", "hookup"),
    [
        ("--coax 25", Hookup(coax_ft=25)),
        (
            "--coax 10m --coax-vf 0.85 --coax-impedance 75",
            Hookup(coax_ft=32.81, coax_vf=0.85, coax_ohms=75),
        ),
        ("--series-capacitor 900 --instrument bridge", Hookup(capacitor_pf=900)),
        ("--series-capacitor unknown", Hookup(capacitor_pf=900)),
    ],
)
def test_the_options_say_how_it_was_read(option, hookup):
    found = document(f"unipol tune {TOWER} --stub 140 {typed(140, hookup)} {option}")
    assert found["stub_ft"] == pytest.approx(STATION.true_stub_ft, abs=1.5)


def test_an_unmentioned_cable_is_named_and_can_be_given_afterwards():
    line = f"unipol tune {TOWER} --stub 140 {typed(140, Hookup(coax_ft=25))} --save t.toml"
    found = document(line)
    assert (found["stub_ft"], found["suspected"]) == (None, "cable")
    assert found["if_mended"]["coax_ft"] == pytest.approx(25, rel=0.3)
    assert document("unipol tune t.toml --coax 25")["stub_ft"] == pytest.approx(145.5, abs=1.5)


def test_a_tables_rows_give_their_date_capacitor_and_swr_and_are_saved_whole():
    rows = ["date,stub from top (ft),kHz,vswr,series_pf", "2026-03-01,100,830,9,2000"]
    for stub_ft, pf in ((110, 700), (130, 800)):
        reading = read(STATION, stub_ft, hookup=Hookup(capacitor_pf=pf), swr_alone=True)
        rows += [f"2026-11-02,{stub_ft},{khz},{swr:.3f},{pf}" for khz, swr in reading.swr_points]
    found = document(f"unipol tune {TOWER} --readings - --save t.toml", "\n".join(rows).encode())
    assert found["stub_range_ft"][0] < STATION.true_stub_ft < found["stub_range_ft"][1]
    assert [each["use"] for each in found["readings"]] == ["earlier visit", "used", "used"]
    last = read_design(Path("t.toml")).design.readings[-1]
    assert (last.date, last.hookup.capacitor_pf) == (datetime.date(2026, 11, 2), 800)
    assert document("unipol tune t.toml")["stub_ft"] == found["stub_ft"]
    assert "Visit of 2026-11-02" in command("unipol report t.toml").stdout
    assert command("sbnet design t.toml").returncode == 0


def test_a_stub_column_with_no_unit_is_asked_about_and_every_warning_reaches_json():
    command(f"unipol stub {TOWER} --save t.toml")
    done = command("unipol tune t.toml --readings -", readings(120, "stub,kHz,R,X"))
    assert (done.returncode, "--stub-unit" in done.stderr) == (2, True)
    Path("r.csv").write_text("kHz,R,X\n800,48,150\n830,50,170\n845,--,--\n860,53,190\n")
    done = command("unipol tune t.toml --readings r.csv --format json")
    warnings = json.loads(done.stdout)["warnings"]
    assert len(warnings) == done.stderr.count("Warning: ")
    assert any("taken as the design's" in warning for warning in warnings)


def test_a_bare_place_is_said_to_be_from_the_top():
    said = words(command(f"unipol tune {SIX_WIRES} --reading '1240 43 +j96 at 114'").stderr)
    assert '"at 114" is taken from the top: That is 76.0 ft above the ground' in said
    assert '"at 114 up"' in said


@pytest.mark.parametrize(
    ("real", "words_said"),
    list(
        zip(REAL_TOWERS, ("An omega match", "ft down.", "without this one: 1320 kHz"), strict=True)
    ),
    ids=["short", "caged", "paper"],
)
def test_each_real_tower_gets_a_next_step(real, words_said):
    assert words_said in words(command("unipol tune -", design_text(real.design).encode()).stdout)


def test_a_cables_loss_is_asked_for_where_it_matters():
    shown = Hookup(coax_ft=25).shown_ohms(np.array(50 + 800j), np.array(1830.0))
    tower = "--folds apex --wires 1 --side 18 --spacing 36 --radius 0.04 --height 80"
    line = f"unipol tune {tower} --frequency 1830 --loss 5 --inductance 0 --no-upper-folds"
    line += f" --stub 20 --coax 25 --reading '1830 {shown.real:.3f} {shown.imag:.3f}'"
    assert "The cable's loss matters" in command(line).stderr
    assert "loss matters" not in command(f"{line} --coax-loss 0.12").stderr
