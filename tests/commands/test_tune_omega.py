"""`unipol tune` through an omega match, and after a good SWR."""

import json

import pytest

from tests.support import command
from unipol_engine import Hookup
from unipol_tui.files.designs import read_design

TUNE = (
    "unipol tune --wires 1 --folds apex --no-upper-folds --inductance 0 --frequency 1830 "
    "--height 70 --side 24 --top-side 13 --pole 20 --spacing 13.5 --radius 0.16 --loss 5 "
    "--beam '75 up, boom 24, 7 x 27'"
)


@pytest.mark.parametrize(
    ("options", "piped"),
    [
        ("--reading '1830 swr 1.1 cap 400 omega 50 at 34 up'", b""),
        ("--reading '1830 swr 1.1 at 34 up' --series-capacitor 400 --omega-capacitor 0.05nF", b""),
        ("--readings -", b"stub_ft,series_pf,omega_pf,kHz,vswr\n36,400,50,1830,1.1"),
        ("--readings -", b"stub_ft,Cap,Shunt capacitor (pF),kHz,SWR\n36,400,50,1830,1.1"),
    ],
)
def test_every_way_in_saves_both_capacitors_and_leaves_the_stub(options, piped, tmp_path):
    path = tmp_path / "omega.toml"
    done = command(f"{TUNE} {options} --save '{path}' --format json", piped)
    answer = json.loads(done.stdout)
    assert done.returncode == 0
    assert answer["move_up_ft"] == 0
    assert answer["plan"] == []
    # By hand, 50 ohms behind those two capacitors is 39.5 + j194 at the tap.
    assert answer["resistance_ohms"] == pytest.approx(39.5, abs=5)
    assert answer["reactance_ohms"] == pytest.approx(194, abs=10)
    design = read_design(path)[0]
    assert design.stub_ft == 36
    assert design.readings[0].hookup == Hookup(capacitor_pf=400, omega_pf=50)


@pytest.mark.parametrize("value", ["?", "", "-5", "5e-11"])
def test_an_omega_capacitor_needs_a_value(value):
    done = command(f"{TUNE} --reading '1830 swr 1.1 at 34 up cap 400 omega {value}'")
    assert done.returncode == 2
    assert "omega" in done.stderr


@pytest.mark.parametrize("through", ["cap 300", "cap ?"])
def test_a_good_swr_comes_with_no_doubt_and_no_request_to_read(through):
    text = command(f"{TUNE} --reading '1830 swr 1.05 {through} at 45 up'").stdout
    assert text.startswith("Leave the stub")
    assert "+/-" not in text
    assert "read it" not in text
