"""The replica's commands: line mode, and UNIPOL and SBNET from options."""

import csv
import json
import shlex
import subprocess
from pathlib import Path

import pytest

from tests.support import (
    FIGURE_6,
    LOAD_ANSWERS,
    command,
    command_in_own_process,
    needs_unix,
    own_process,
    words,
)

TOWER = "--folds apex --side 36 --spacing 24 --radius .125 --height 91.44m --frequency 0.73MHz"
TOWER += " --loss 3.5 --inductance 2"
DESIGN = "sbnet design --load load.csv --carrier 730 --offset 10"


@pytest.fixture(autouse=True)
def _paper_load():
    Path("load.csv").write_text("kHz,R,X\n720,44.5,127.37\n730,50,121.85\n740,52.75,114.68\n")


def document(line):
    return json.loads(command(f"{line} --format json").stdout)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r", "\n\n"])
def test_piped_answers_as_people_save_them(encoding, line_end):
    done = command("unipol", line_end.join(["# my tower", *FIGURE_6]).encode(encoding))
    assert (done.returncode, done.stdout) == (0, command("unipol", FIGURE_6).stdout)


def test_a_bad_piped_answer_stops_with_its_line_number():
    done = command("unipol", ["1", "", "36", "24", "0,125", "300"])
    assert done.returncode == 2
    assert 'line 5: "0,125" is 2 numbers' in done.stderr
    assert "HEIGHT" not in done.stdout


def test_input_that_ends_before_a_result_is_an_error():
    done = command("unipol", FIGURE_6[:3])
    assert done.returncode == 2
    assert "RADIUS OF FOLD" in done.stderr
    assert command("sbnet", ["2", *LOAD_ANSWERS, "1"]).returncode == 0


def test_notes_go_to_standard_error():
    done = command("unipol", FIGURE_6)
    assert "Electrical height: 80.1 degrees" in done.stderr
    assert done.stdout.isupper()


def test_stub():
    assert "160.080 FEET" in command(f"unipol stub {TOWER}").stdout
    tall = document("unipol stub paper-1310")
    assert round(tall["reactance_ohms"], 3) == 742.133
    assert [stub["inductive"] for stub in tall["exact_stubs"]] == [False, True]
    (row,) = csv.DictReader(
        command(f"unipol stub {TOWER} --resistance 75 --format csv").stdout.split()
    )
    assert float(row["resistance_ohms"]) == pytest.approx(75, abs=0.1)


def test_sweep_and_profile_give_the_papers_values():
    assert "700. 30.040 130.364" in words(command(f"unipol sweep {TOWER} --khz 700,790,5").stdout)
    row = document("unipol profile paper-1310 --feet 0,350,10")["rows"][14]
    assert list(row.values()) == pytest.approx([140, 10.809, -345.996], abs=5e-4)
    assert len(document("unipol profile paper-730")["rows"]) == 30


@pytest.mark.parametrize("form", ["table", "csv", "json", "s1p"])
def test_corrected_output_always_says_so(form):
    line = f"sweep paper-730 --khz 730 --format {form}"
    assert "corrected" in command(f"unipol {line} --model corrected").stdout.lower()
    assert "corrected" in command(f"unipol --model corrected {line}").stdout.lower()


@pytest.mark.parametrize("form", ["csv", "s1p"])
def test_a_written_sweep_is_a_load(form):
    Path(f"t.{form}").write_text(
        command(f"unipol sweep {TOWER} --khz 700,760,5 --format {form}").stdout
    )
    result = document(f"sbnet design --load t.{form} --carrier 730kHz")
    assert list(result["load"][1].values()) == pytest.approx([730, 50.098, 121.845], abs=5e-4)
    assert [point["offset_khz"] for point in result["networks"][0]["channel"]] == [5, 10, 15]


def test_design_gives_the_papers_network():
    assert "* -20.050 48.37 -5.91 254.61" in words(command(f"{DESIGN} --mode tee").stdout)
    table = words(command(f"{DESIGN} --series auto").stdout)
    assert "SHUNT (C3)= 1494.9 PF" in table
    assert "934.8 50.8" in table
    parts = document(f"{DESIGN} --series auto")["networks"][0]["parts"]
    assert [(p["part"], round(p["value"], 1)) for p in parts[:2]] == [("C4", 934.8), ("L5", 50.8)]


@pytest.mark.parametrize("mode", ["sb", "line", "rp", "tee-line --line-length 40", "pi", "best"])
def test_design_in_every_mode_and_format(mode):
    line = f"{DESIGN} --mode {mode}"
    network = document(line)["networks"][0]
    first = next(csv.DictReader(command(f"{line} --format csv").stdout.split()))
    assert float(first["high_vswr"]) == network["high_vswr"]
    assert f"{network['high_vswr']:.2f}" in command(line).stdout
    assert (network["carrier_vswr"] < 1.001) == (mode not in ("sb", "line"))


def test_a_file_answers_sbnets_load_questions():
    done = command("sbnet --load load.csv --carrier 730", ["2", "1000", "50", "1"])
    assert "Xa ? 730,50,121.85" in done.stdout
    assert "* -20.050" in done.stdout


def test_figures_and_studies():
    assert "24 36 680.39 2.912 182.55 50.10 81.21" in words(command("unipol figure 8").stdout)
    assert "*(81.12)" in command("unipol figure 8 --compare").stdout
    assert sum(not row["reached"] for row in document("unipol figure 5")["rows"]) == 13
    rows = document("unipol study paper-730 --sides 24,3ft --spacings 24")["rows"]
    assert [row["side_in"] for row in rows] == [24, 36]
    assert round(rows[1]["stub_ft"], 2) == 160.08


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("unipol stub", "Missing: --folds"),
        ("unipol stub absent.toml", "absent.toml: No such file"),
        ("unipol stub paper-730 --height nan", '--height: "nan" is not a number'),
        ("unipol stub paper-730 --resistance 9000", "No stub gives 9000 ohms"),
        ("unipol sweep paper-730 --khz 700,790,0", "--khz: The step"),
        ("unipol sweep paper-730 --khz 730 --stub 400", "--stub: "),
        ("unipol figure 7", "invalid choice"),
        ("unipol workbench", "needs a terminal"),
        ("unipol --kiosk verify load.csv", "no command and no file"),
        ("sbnet --kiosk --load load.csv --carrier 730", "no command and no file"),
        ("sbnet --load load.csv", "go together"),
        (f"{DESIGN} --offset 15", "load.csv: The sweep covers 720 to 740 kHz"),
        (f"{DESIGN} --phase 0", "0 or 180"),
        (f"{DESIGN} --mode rp --phase 30", "--phase goes with"),
        (f"{DESIGN} --mode tee-line", "needs --line-length"),
    ],
)
def test_errors_go_to_standard_error_with_status_2(line, cause):
    done = command(line)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


@needs_unix
def test_head_ends_it_quietly():
    unipol = shlex.join(own_process("unipol"))
    line = f"set -o pipefail; {unipol} sweep paper-730 --khz 700,800,0.001 | head -1"
    done = subprocess.run(["bash", "-c", line], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "FREQUENCY" in done.stdout


def test_line_mode_loads_nothing_heavy(monkeypatch):
    monkeypatch.setenv("PYTHONPROFILEIMPORTTIME", "1")
    done = command_in_own_process("unipol", FIGURE_6)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "numpy" in imported
    assert not imported & {"textual", "scipy", "skrf", "tabulate"}
    assert not imported & {"unipol_tui.design.document", "unipol_engine.wire.solver"}
