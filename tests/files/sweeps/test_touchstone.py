import numpy as np
import pytest
from skrf.io.touchstone import Touchstone

from tests.files.sweeps.samples import KHZ, OHMS, check, read, rows
from unipol_engine import InputError
from unipol_tui.files.sweeps.touchstone import touchstone_text

RI = "{f} {s.real} {s.imag}"
V2 = "[Version] 2.0\n# kHz Z RI\n[Number of Ports] 1\n[Number of Frequencies] 3\n[Reference]\n20\n"
TWO_PORTS = "# kHz S RI R 50\n" + rows(RI + " 1e-5 0 0 0 0 0")
V2_TWO_PORTS = (
    "[Version] 2.0\n# kHz S RI\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n"
    "[Number of Frequencies] 3\n[Reference] 75\n50\n"
)
STANDARD = {
    "ri.s1p": "# kHz S RI R 50\n" + rows(RI),
    "ma.s1p": "# MHz S MA\n" + rows("{mhz} {rho} {s_deg}"),
    "untidy.s1p": "! é\r\n  # hz s db r 50.0 ! x\r\n" + rows("{hz}\t{db}  {s_deg} ! y\r"),
    "z1.s1p": "# kHz Z RI R 75\n" + rows("{f} {zn.real} {zn.imag}", 75),
    "z2.ts": V2 + "[Network Data]\n" + rows("{f} {r} {x}") + "[End]\n",
    "ports.s1p": "# kHz S RI\n" + rows(RI + "\n! Gamma ! 0 1\n! Port Impedance30 0", 30),
    "own.s1p": touchstone_text(np.array(KHZ), np.array(OHMS), ["kHz, R, X"]),
    "two.s2p": TWO_PORTS,
    "noise.s2p": TWO_PORTS + "720 1 0.5 10 0.3\n",
    "two.ts": V2_TWO_PORTS + "[Network Data]\n" + rows(RI + " 0 0 0 0 0 0", 75) + "[End]\n",
}
# scikit-rf takes options by position, and scales version 1 admittances the wrong way.
OTHERS = {
    "options in any order": "# RI R 75 S kHz\n" + rows(RI, 75),
    "a reference for each port": "# kHz S RI R 75 50\n" + rows(RI + " 0 0 0 0 0 0", 75),
    "S21 not read": "# kHz S RI R 50 75\n" + rows(RI + " nan nan 0 0 0 0"),
    "Y, version 1": "# kHz Y RI R 75\n" + rows("{f} {yn.real} {yn.imag}", 75),
    "half a matrix": V2_TWO_PORTS + "[Matrix Format] Lower\n" + rows(RI + " 0 0 0 0", 75),
    "information": V2 + "[Begin Information]\n1 2\n[End Information]\n" + rows("{f} {r} {x}"),
}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "latin-1", "utf-16"])
@pytest.mark.parametrize("form", STANDARD | OTHERS)
def test_forms(form, encoding):
    check(file := read((STANDARD | OTHERS)[form], encoding=encoding))
    assert not file.warnings


@pytest.mark.parametrize("name", STANDARD)
def test_against_scikit_rf(name):
    ours = read(STANDARD[name], name)
    theirs = Touchstone(name)
    s11 = theirs.s[:, 0, 0]
    assert ours.frequencies_khz == pytest.approx(theirs.f / 1000, rel=1e-12)
    assert ours.impedances_ohms == pytest.approx(theirs.z0[:, 0] * (1 + s11) / (1 - s11), rel=1e-9)


@pytest.mark.parametrize("options", ["#", "# kHz", "# kHz S R 50"])
def test_default_options_are_warned_of(options):
    check(file := read(f"{options}\n" + rows("{f} {rho} {s_deg}"), unit="kHz"))
    assert "names no format" in file.warnings[0]


def test_two_ports():
    assert "two-port Touchstone 1: only S11" in read(TWO_PORTS).how_read
    assert "coupled" in read(TWO_PORTS.replace("1e-5", "0.5")).warnings[0]


def test_a_row_that_was_not_read_is_left_out():
    check(file := read("# kHz S RI R 50\n710 nan nan\n" + rows(RI)))
    assert file.warnings == ("Line 2 is marked as not read, and was left out.",)


def test_rows_stay_in_the_order_of_the_file():
    file = read("# kHz S RI R 50\n" + "".join(rows(RI).splitlines(True)[::-1]))
    assert file.frequencies_khz.tolist() == KHZ[::-1]
    check(file.sweep())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (rows(RI), "needs an option line"),
        (rows("{f} {rho} {s_deg}"), "needs an option line"),
        (rows("{f} {db} {s_deg}"), "needs an option line"),
        (rows(RI) + "# kHz S RI R 50\n", "Line 1: data comes before any option line"),
        ("# kHz\n" + rows("{f} {r} {x}"), "too large to be S11"),
        ("# kHz S RI R fifty\n" + rows(RI), "Line 1: .* is not options"),
        ("# kHz S RI MA\n" + rows(RI), "ma and ri"),
        ("# kHz S RI R 0\n" + rows(RI), "above 0"),
        ("# kHz S RI\n720 0.1\n730 0.1 0.2 0.3\n", "Line 2 has 2 numbers"),
        ("# kHz S RI\n720 nan 0\n", "Line 2"),
        ("# kHz S RI\n720 0,5 0\n", "no commas"),
        ("# kHz S RI\n720 1 0\n", "open circuit"),
        (TWO_PORTS.replace(" S ", " Z "), "Z parameters of two ports"),
        ("# kHz S RI\n720 0 0 0 0 0 0 0.5 0.5\n", "port 1 was not measured"),
        ("# kHz S RI\n720 1 0 0 0 0 0 1 0\n1 0 0 0 0 0 1 0\n", "Line 3 has 8 numbers"),
        (V2.replace("Ports] 1", "Ports] 4"), '"4" ports'),
        (V2 + "[Mixed-Mode Order] D1,2\n", "Line 7"),
        (V2 + "[Network Data]\n720 1 1\n", "promises 3"),
        ("[Version] 2.0\n# kHz S RI\n[Reference]", "no data rows"),
        (STANDARD["ports.s1p"] + "750 0 0\n", "one for each frequency"),
    ],
)
def test_refusals_name_the_file_and_the_cause(text, cause):
    with pytest.raises(InputError, match=f"load: .*{cause}"):
        read(text)
