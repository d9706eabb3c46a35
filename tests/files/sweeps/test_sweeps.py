"""What holds for every form of file: limits, units, memory and the sign of X."""

import os
import pickle
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.files.sweeps.samples import CSV, OHMS, check, read, rows
from tests.support import needs_unix
from unipol_engine import InputError
from unipol_tui.files.questions import QuestionError
from unipol_tui.files.sweeps import read_sweep_file

S1P = "# kHz S RI R 50\n" + rows("{f} {s.real} {s.imag}")


def table(khz, ohms, heading="kHz,R,X"):
    return heading + "".join(f"\n{f},{z.real},{z.imag}" for f, z in zip(khz, ohms, strict=True))


@pytest.mark.parametrize(
    "text", [CSV.replace(" (kHz)", ""), CSV.partition("\n")[2], S1P.replace("kHz", "")]
)
def test_a_missing_unit_is_asked_for_and_never_guessed(text):
    with pytest.raises(QuestionError, match="--unit"):
        read(text)
    check(read(text, unit="kHz"))


@pytest.mark.parametrize("text", [CSV, S1P])
def test_a_stated_unit_is_not_overruled(text):
    with pytest.raises(InputError, match="in kHz, not MHz"):
        read(text, unit="MHz")


def test_it_says_how_it_was_read():
    assert read("# MHz, |Z|, phase\n" + rows("{mhz},{size},{deg}")).how_read == (
        'Read as a table headed on line 1: frequency from "MHz", the magnitude and angle of Z '
        'from "|Z|" and "phase"; frequencies in MHz; 3 points, 720 to 740 kHz.'
    )


def test_the_suffix_decides_nothing():
    check(read(CSV, "load.s1p"))
    check(read(S1P, "load.csv"))


def test_a_negative_resistance_matters_only_where_it_is_used():
    sweep = read(S1P + "900 1.01 0\n").sweep()
    assert sweep.sidebands(730, 10).carrier_ohms == pytest.approx(OHMS[1])
    with pytest.raises(InputError, match="resistance at 900 kHz"):
        sweep.sidebands(820, 80)


def test_an_open_circuit_is_left_out_with_a_warning():
    check(file := read(S1P + "900 1 0\n"))
    (warning,) = file.warnings
    assert "1 point, at 900 kHz" in warning


def test_a_pickle_is_never_run():
    class Trap:
        def __reduce__(self):
            return os.mkdir, ("sprung",)

    with pytest.raises(InputError):
        read(pickle.dumps(Trap(), protocol=0), "load.s1p")
    assert not Path("sprung").exists()


def test_limits():
    with pytest.raises(InputError, match="limit of 300,000 lines"):
        read("\n" * 300_001)
    with pytest.raises(InputError, match="limit of 32 MB"):
        read(b"1" * 32_000_001)
    with pytest.raises(InputError, match="Line 5 is over the limit of 1,000,000 characters"):
        read(CSV + "1," * 500_001)


@needs_unix
def test_a_pipe_is_refused():
    os.mkfifo("pipe.csv")
    with pytest.raises(InputError, match="not an ordinary file"):
        read_sweep_file(Path("pipe.csv"))


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
def test_a_30_mb_file_takes_under_300_mb():
    # The emoji makes Python store the whole text at four bytes a character.
    wide = "".join(f"{khz},50,100{',12' * 1000}\r\n" for khz in range(10_000))
    Path("wide.csv").write_bytes(f"Ω 📡\r\nkHz,R,X{',a' * 1000}\r\n{wide}".encode())
    script = (
        "import pathlib, sys; from unipol_tui.files.sweeps import read_sweep_file;"
        "assert len(read_sweep_file(pathlib.Path('wide.csv')).frequencies_khz) == 10_000;"
        "assert not {'skrf', 'pandas'} & set(sys.modules);"
        "print(open('/proc/self/status').read().partition('VmHWM:')[2].split()[0])"
    )
    peak_kib = int(subprocess.check_output([sys.executable, "-c", script]))
    assert peak_kib * 1024 < 300e6


PIECES = [*',;|\t "#!\n\n-+j.0159∠', "1e999", "kHz", "R", "X", "Z", "S11", "stub ft", "[", "phase"]


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.sampled_from([CSV, S1P, "stub_m Hz Z\n" + rows("9 {hz} {r} {jx}"), rows("{f};{r};{x}")]),
    st.lists(st.tuples(st.integers(0, 80), st.integers(0, 4), st.sampled_from(PIECES)), max_size=4),
)
def test_a_damaged_file_gives_numbers_or_a_message(text, edits):
    for place, length, piece in edits:
        text = text[:place] + piece + text[place + length :]
    with suppress(InputError):
        assert np.isfinite(read(text).impedances_ohms).all()


@pytest.mark.parametrize(
    ("x_sign", "signs"),
    [
        ("+", [1, 1, 1]),
        ("-", [-1, -1, -1]),
        ("\u2212", [-1, -1, -1]),
        ("725", [-1, 1, 1]),
        ("0.735MHz", [-1, -1, 1]),
        ("-725", [1, -1, -1]),
    ],
)
def test_the_user_gives_the_sign(x_sign, signs):
    file = read("kHz,R,|X|\n720,5,30\n730,6,20\n740,7,10\n", x_sign=x_sign)
    assert file.impedances_ohms.imag.tolist() == (np.array([30, 20, 10]) * signs).tolist()
    assert ("X made" in file.how_read, file.warnings, file.looks_unsigned) == (True, (), False)


@pytest.mark.parametrize("x_sign", ["", "plus", "0", "+-", "1,850", "5ft", "-j5", "1e308GHz"])
def test_other_signs_are_refused(x_sign):
    with pytest.raises(InputError, match=r"sign of X must be \+, -, or the frequency"):
        read(CSV, x_sign=x_sign)


def test_a_doubtful_sign_is_warned_of():
    assert "signs of its own" in read(CSV, x_sign="+").warnings[0]
    assert "1.85 kHz, which is outside" in read(CSV, x_sign="1.85").warnings[-1]


@pytest.mark.parametrize(
    "heading", ["kHz,R,|X|", "kHz R |X|", "| kHz | R | |X| |", "kHz,Rp,|Xp|", "kHz,R,abs(X)"]
)
def test_the_size_of_x_needs_a_sign(heading):
    row = "| 720 | 5 | 30 |" if heading[0] == "|" else "720,5,30"
    with pytest.raises(QuestionError, match="--x-sign"):
        read(f"{heading}\n{row}")


def series_circuit(khz, resonance_khz=1850):
    return 36 + 400j * (khz / resonance_khz - resonance_khz / khz)


@pytest.mark.parametrize(
    ("khz", "load"),
    [
        (np.linspace(1700, 2000, 401), series_circuit),
        (np.linspace(1710, 2010, 5), series_circuit),
        (np.array([1830, 1845, 1860]), series_circuit),
        (np.linspace(1500, 1800, 7), series_circuit),
        (np.linspace(1800, 2000, 21), lambda khz: 0.5 - 319.5j * 1900 / khz),
        (np.array([1300, 1310, 1320]), lambda khz: khz / 100 - 360j * (1310 / khz) ** 1.5),
    ],
)
def test_an_unsigned_x_is_noticed(khz, load):
    ohms = load(khz)
    assert not read(table(khz, ohms)).looks_unsigned
    file = read(table(khz, ohms.real + 1j * abs(ohms.imag)))
    assert file.looks_unsigned
    assert "--x-sign" in file.warnings[0]


@pytest.mark.parametrize(
    "khz", [np.arange(700, 791, 5), np.arange(720, 741, 10), np.arange(600, 900), [740, 745, 750]]
)
@pytest.mark.parametrize("peak_ohms", [20, 50, 150])
def test_a_true_x_may_be_positive_and_fall(khz, peak_ohms):
    khz = np.array(khz)
    ohms = 3 + 115j * khz / 740 + peak_ohms / (1 + 15j * (khz / 740 - 740 / khz))
    assert ohms.imag.min() > 0 > np.diff(ohms.imag).min()
    assert not read(table(khz, ohms)).looks_unsigned
