"""Analysers' own formats, and files of other kinds given in their place."""

import cmath
import json

import pytest

from tests.files.sweeps.samples import CSV, KHZ, OHMS, check, read, rows
from unipol_engine import InputError

POINTS = [{"fq": khz / 1000, "r": z.real, "x": z.imag} for khz, z in zip(KHZ, OHMS, strict=True)]
ASD = json.dumps({"DotsNumber": 3, "Measurements": POINTS}, indent=4)
AIM_SETTINGS = ["05-06-26 09:00:00", 110, 2, 0.72, 0.74, 0.01, 0.72, 0.74, 10, 500, 90, 20, 0, 0]
AIM_POINTS = [value for z in OHMS for value in (8, z.real, z.imag, abs(z), cmath.phase(z))]
SCN = "".join(f"{line}\n" for line in [*AIM_SETTINGS, 0.01, 1, '"north, dry"', *AIM_POINTS])
CAPTURE = "FQ730000\nOK\nSW20000\nOK\nFRX2\nOK\n" + rows("{mhz:.6f},{r},{x}") + "OK\n"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (ASD, "AntScope2"),
        (SCN, "AIM"),
        (SCN.replace(".", ",").replace("\n", "\r\n"), "AIM"),
        (SCN + "more settings\n0\n", "AIM"),
        (CAPTURE, "RigExpert"),
        ("kHz,R,X\nOK\n" + rows("{f}.0,{r},{x}") + "OK\n", "a table headed on line 1"),
    ],
)
def test_forms(text, name):
    check(file := read(text))
    assert name in file.how_read
    assert not file.warnings


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (ASD.replace("50.0", "null"), "Point 2"),
        (SCN.replace("50.0", "nan"), "Line 23"),
        (CAPTURE.replace("50.0", "nan"), "Line 8"),
    ],
)
def test_a_point_that_was_not_read_is_left_out(text, place):
    file = read(text)
    assert file.frequencies_khz.tolist() == [720, 740]
    assert file.warnings == (f"{place} is marked as not read, and was left out.",)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ASD[:-20], "damaged or cut short"),
        (ASD.replace('"x"', '"y"'), 'not every point has "fq"'),
        (ASD.replace("50.0", '"fifty"'), 'Point 2: "fifty" is not a number'),
        ('{"DotsNumber": 0, "Measurements": []}', "no data rows"),
        (SCN.rsplit("\n", 3)[0], "3 points, cut short at 2"),
        (SCN.replace("50.0", "90.0"), "Line 26 is not the magnitude"),
        (SCN.replace("110\n2\n", "110\n9\n"), "lines 3 to 6"),
        (CAPTURE.replace(",121.85", ""), "Line 8: .* is not a frequency, R and X"),
        ('{"name": "plot", "dataX": ["0.72"]}', "It is another program's JSON, not a file of meas"),
        ("  NUMERICAL ELECTROMAGNETICS CODE\n" + CSV, "It is a NEC listing"),
        ("CM tower\nCE\nGW 1 9 0 0 0 0 0 90 0.3\nGE 1\nEN\n", "It is a NEC deck"),
        ("format = 2\n[tower]\n", "It is a design"),
        ("OPTIONS AVAILABLE\n" + CSV + "SELECT :\n", "It is a saved printout"),
    ],
)
def test_refusals_name_the_file_and_the_cause(text, cause):
    with pytest.raises(InputError, match=f"load: .*{cause}"):
        read(text)


def test_a_printout_that_ends_with_its_sweep_is_read():
    check(
        read(
            "OPTIONS AVAILABLE\n FREQUENCY RESISTANCE REACTANCE\n" + rows("{f}. {r} {x}"),
            unit="kHz",
        )
    )


@pytest.mark.parametrize("text", [ASD, SCN, CAPTURE])
def test_their_unit_is_not_overruled(text):
    with pytest.raises(InputError, match="in MHz, not kHz"):
        read(text, unit="kHz")
