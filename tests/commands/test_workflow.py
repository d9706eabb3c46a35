"""The commands that carry a real job: the full-wave model, tuning, saved designs and pins."""

import csv
import json
import re
from pathlib import Path

import pytest

from tests.support import FIGURE_6, SIX_WIRES, command, words

TOWER = "--folds apex --wires 6 --side 18 --spacing 36 --radius 0.08 --height 337 --frequency 830"
TOWER += " --loss 3 --inductance 0"
LOAD = "kHz,R,X\n720,44.5,127.37\n730,50,121.85\n740,52.75,114.68\n"


def document(line, piped=b""):
    return json.loads(command(f"{line} --format json", piped).stdout)


def test_a_tower_beyond_1985_implies_the_full_wave_model():
    found = document(f"unipol stub {SIX_WIRES}")
    assert (found["model"], found["tower"]["wires"]) == ("full-wave", 6)
    assert found["resistance_ohms"] == pytest.approx(50, abs=0.01)
    assert 300 < found["field_mv_m"] < 315
    assert "above the ground" in command(f"unipol stub {SIX_WIRES}").stdout
    refused = command(f"unipol stub {SIX_WIRES} --model 1985")
    assert (refused.returncode, "cannot describe" in refused.stderr) == (2, True)


def test_released_commands_keep_their_model_and_fields():
    found = document("unipol stub paper-730")
    assert (found["model"], len(found["tower"]), "field_mv_m" in found) == ("1985", 8, False)


@pytest.mark.parametrize(
    "line", ["sweep paper-730 --khz 720,740,1", "profile paper-730", "study paper-730"]
)
def test_the_full_wave_model_in_each_command_and_format(line):
    line = f"unipol {line} --model full-wave"
    row = document(line)["rows"][0]
    first = next(csv.DictReader(command(f"{line} --format csv").stdout.split()))
    assert (float(first["reactance_ohms"]), first["model"]) == (row["reactance_ohms"], "full-wave")
    table = command(line).stdout
    assert table.startswith("Full-wave model")
    assert f"{int(row['reactance_ohms'])}." in table


def test_check_gives_each_models_ohms_and_stub():
    found = document("unipol check paper-730")
    stubs_ft = [round(model["stub_ft"]) for model in found["models"].values()]
    assert (stubs_ft, found["settled"]) == ([160, 160, 214], True)
    assert found["models"]["full-wave"]["field_mv_m"] == pytest.approx(294, rel=0.01)
    assert "50 ohm stub, ft down 160.1 159.5 214." in words(
        command("unipol check paper-730").stdout
    )
    without = document("unipol check paper-730 --no-upper-folds")["models"]
    assert without["1985"] == found["models"]["1985"]
    assert (
        without["full-wave"]["reactance_ohms"]
        > 1.5 * found["models"]["full-wave"]["reactance_ohms"]
    )


def test_a_short_tower_is_pointed_to_the_full_wave_model_and_can_be_checked():
    assert "full-wave model handles shorter" in command("unipol stub paper-730 --height 100").stderr
    done = command(f"unipol check {SIX_WIRES} --wires 3 --height 60")
    assert (done.returncode, "no result" in done.stdout) == (0, True)


@pytest.mark.parametrize("line", ["stub", "check", "profile", "study", "sweep --khz 1830"])
def test_a_height_in_metres_is_answered_in_metres(line):
    tower = "--folds apex --side 300mm --spacing 60cm --radius 2mm --height 21m --frequency 1.83MHz"
    done = command(
        f"unipol {line} {tower} --loss 5 --inductance 0 --wires 1 --boom 6m --element-length 10m"
    )
    assert "21 m" in done.stdout
    assert not re.search(r"\bft\b", done.stdout + done.stderr)


def test_a_saved_designs_network_is_the_same_json_as_its_load_gives():
    sweep = command("unipol sweep paper-730 --khz 700,760,5 --format csv").stdout.encode()
    loaded = document("sbnet design --load - --carrier 730 --phase -20.05 --series 1300", sweep)
    own = document("sbnet design paper-730")
    assert own["networks"][0].keys() == loaded["networks"][0].keys()
    for key in ("high_vswr", "low_vswr", "efficiency"):
        assert own["networks"][0][key] == pytest.approx(loaded["networks"][0][key])
    assert document("sbnet design paper-730 --mode pi")["networks"][0]["mode"] == "pi"


@pytest.mark.parametrize(
    "option", ["--modulation 50", "--offset 5", "--load l.csv --carrier 725 --offset 5"]
)
def test_an_option_counts_before_the_command_as_after_it(option):
    Path("l.csv").write_text(LOAD)
    load = "" if "load" in option else "--load l.csv --carrier 730"
    before = document(f"sbnet {option} design {load}")
    assert before == document(f"sbnet design {load} {option}")
    assert before != document("sbnet design --load l.csv --carrier 730")


def test_a_pin_passes_until_a_result_changes():
    command("unipol stub paper-730 --save t.toml")
    Path("pins").mkdir()
    command("unipol pin t.toml --output pins/t.pin")
    Path("piped.pin").write_text(command("unipol pin -", Path("t.toml").read_bytes()).stdout)
    assert command("unipol verify pins/t.pin piped.pin").returncode == 0
    Path("t.toml").write_text(
        Path("t.toml").read_text().replace("loss_ohms = 3.5", "loss_ohms = 3.6")
    )
    changed = command("unipol verify pins/t.pin")
    assert changed.returncode == 1
    assert "-drive_point_ohms = 50.098 + j121.84" in changed.stdout
    assert "+drive_point_ohms = " in changed.stdout
    assert command("unipol verify -", Path("piped.pin").read_bytes()).returncode == 0


def test_a_printout_and_a_tower_can_come_from_standard_input():
    assert (
        "matches" in command("unipol verify -", command("unipol", FIGURE_6).stdout.encode()).stdout
    )
    command("unipol stub paper-730 --save t.toml")
    assert "160.080 FEET" in command("unipol stub -", Path("t.toml").read_bytes()).stdout


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("sbnet design --load l.csv --carrier 1.83", "write 1.83MHz"),
        ("unipol stub paper-730 --frequency 1.83", "write 1.83MHz"),
        ("unipol '--x\x1b[2J'", "--x\ufffd[2J"),
        (
            "unipol stub paper-730 --wires 13",
            "--wires: The number of skirt wires must be from 1 to 12",
        ),
        ("unipol stub -", "standard input: It is empty"),
        ("unipol --model full-wave", "only the 1985 and corrected"),
        ("unipol tune paper-730", "no readings"),
        (f"unipol tune {TOWER} --readings l.csv", "Say where the stub was"),
        ("unipol sweep paper-730 --skirt-top 200 --khz 730", "from 200 to 300 ft, not 160.08"),
        ("unipol report l.csv --output l.csv", "replace the design itself"),
        ("sbnet design", "Give a saved design"),
        ("sbnet design paper-730 --load l.csv", "its own load"),
    ],
)
def test_refusals(line, cause):
    Path("l.csv").write_text(LOAD)
    done = command(line)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_commands_say_what_a_user_could_mistake():
    command(f"unipol stub {SIX_WIRES} --save n.toml")
    zigzag = ("1230 42 +j93", "1240 46.5 +j96", "1250 42 +j99")
    typed = " ".join(f'--reading "{each}"' for each in zigzag)
    assert "A loose fit" in command(f"unipol tune n.toml {typed} --save n.toml").stderr
    assert "tune` uses the design's readings" in command("unipol check n.toml").stderr
    said = words(command("unipol stub n.toml --units metric --height 200").stderr)
    assert "m or mm: --height 200" in said
    assert "given from the top keep their distance from it" in said
    assert "is a design" in command("unipol verify n.toml").stderr
    Path("sweep.s1p").write_text("# MHz S RI R 50\n1.24 0 0\n")
    assert "--readings" in command("unipol tune sweep.s1p").stderr
