"""A table as it is read for tuning: stubs, dates, capacitors, coax, and less than an impedance."""

from datetime import date

import pytest

from tests.files.sweeps.samples import check, read, rows
from unipol_engine import InputError
from unipol_tui.files.questions import QuestionError


def groups(text, **answers):
    return read(text, for_tuning=True, **answers).groups()


def asked(text, **answers):
    with pytest.raises(QuestionError) as refusal:
        groups(text, **answers)
    return refusal.value.wanted


def test_a_stub_column_with_no_unit_is_asked_about():
    text = "Stub,kHz,R,X\n" + rows("150,{f},{r},{x}")
    assert asked(text) == "stub_unit"
    assert groups(text, stub_unit="ft")[0].stub_ft == 150
    assert groups(text, stub_unit="m")[0].stub_ft == pytest.approx(492.126)


def test_a_stub_column_with_no_end_is_asked_about():
    text = "height,kHz,R,X\n" + rows("150,{f},{r},{x}")
    assert asked(text) == "stub_from"
    assert asked(text, stub_from="ground") == "stub_unit"
    assert read(text, for_tuning=True, stub_from="ground", stub_unit="ft").stubs_from_ground
    assert not read(text, for_tuning=True, stub_from="top", stub_unit="ft").stubs_from_ground


@pytest.mark.parametrize(
    ("name", "answers", "cause"),
    [
        ("stub_ft", {"stub_unit": "m"}, "in ft, not m"),
        ("stub from top (ft)", {"stub_from": "ground"}, "not measured from the ground"),
        ("tap height (ft)", {"stub_from": "top"}, "not measured from the top"),
    ],
)
def test_what_the_heading_says_is_not_overruled(name, answers, cause):
    with pytest.raises(InputError, match=cause):
        groups(f"{name},kHz,R,X\n150,730,50,120", **answers)


@pytest.mark.parametrize("delimiter", ",\t")
def test_an_empty_first_stub_gives_the_sweeps_own_stub_or_a_refusal(delimiter):
    text = "stub_ft,kHz,R,X\n,720,44,127\n150,730,50,121\n150,740,52,114\n".replace(",", delimiter)
    file = read(text, for_tuning=True)
    assert file.stubs_ft.tolist() == [150, 150, 150]
    assert "Line 2 has no stub" in file.warnings[0]
    for doubtful in (text.replace("150", "160", 1), text.replace("720", "730")):
        with pytest.raises(InputError, match='Line 2 has nothing in the column "stub_ft"'):
            groups(doubtful)


def test_rows_are_grouped_by_all_that_they_were_read_with():
    file = read(
        "date,stub_ft,series_pf,coax_ft,kHz,R,X,vswr\n"
        "2026-11-02,150,,,720,0,127,\n"
        ",,,,730,50,121,7.8\n"
        "2026-11-02,150,1500,25,730,48,-20,\n"
        ",,,,740,51,-25,\n"
        "2026-12-01,150,1500 pF,none,730,,,1.6:1\n"
        "2026-12-01,150,1500 pF,none,730,-,-,1.7\n",
        for_tuning=True,
    )
    found = file.groups()
    assert [group[:4] for group in found] == [
        (150, date(2026, 11, 2), None, None),
        (150, date(2026, 11, 2), 1500, 25),
        (150, date(2026, 12, 1), 1500, 0),
        (150, date(2026, 12, 1), 1500, 0),
    ]
    assert found[0].frequencies_khz.tolist() == [720, 730]
    assert (found[0].impedances_ohms.tolist(), found[0].vswr) == ([127j, 50 + 121j], None)
    assert [(group.impedances_ohms, *group.vswr) for group in found[2:]] == [
        (None, 1.6),
        (None, 1.7),
    ]
    assert 'the series capacitor from "series_pf"' in file.how_read


@pytest.mark.parametrize(
    ("name", "cell", "field", "value"),
    [
        ("Series capacitor (pF)", "330", "series_pf", 330),
        ("gamma cap", "330 pF", "series_pf", 330),
        ("Coax length (m)", "7.62", "coax_ft", 25),
        ("coax", "25'", "coax_ft", 25),
        ("Date", "2 Nov 2026", "date", date(2026, 11, 2)),
        ("Date", "46328", "date", date(2026, 11, 2)),
        ("Series C (pF)", "330", "series_pf", None),  # an analyser's way of giving X
        ("cable", "RG-213", "coax_ft", None),
    ],
)
def test_other_spellings(name, cell, field, value):
    (group,) = groups(f"kHz,R,X,{name}\n730,50,120,{cell}")
    assert getattr(group, field) == value


def dated(*dates):
    return "date;kHz;R;X\n" + "".join(f"{each};730;50,5;120\n" for each in dates)


def test_the_order_of_a_date_is_shown_by_the_column_or_asked():
    assert asked(dated("01/02/2026")) == "date_order"
    assert groups(dated("01/02/2026"), date_order="dmy")[0].date == date(2026, 2, 1)
    assert groups(dated("01/02/2026", "01/25/2026"))[0].date == date(2026, 1, 2)
    assert groups(dated("01.02.2026"))[0].date == date(2026, 2, 1)
    assert read(dated("01/02/2026")).dates is None  # a load needs no date


def test_a_column_with_no_date_in_it_is_passed_over():
    file = read(dated("Monday"), for_tuning=True)
    assert (file.dates, len(file.warnings)) == (None, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (dated("2026-11-02", "2026-11-31"), "Line 3: .* no day of the calendar"),
        (dated("25/01/2026", "01/25/2026"), "day first and some the month"),
        ("coax,kHz,R,X\n25,730,50,120", "no unit of length"),
        ("series_pf,kHz,R,X\n-330,730,50,120", "Line 2: the series capacitor is negative"),
        ("kHz,vswr\n730,0.5", "Line 2: an SWR cannot be below 1"),
        ("kHz,R,X,vswr\n730,50,,1.5", "Line 2, column 3: a number is missing"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        groups(text)


@pytest.mark.parametrize(
    "text",
    [
        "stub_ft series_pf kHz vswr\n150 330 730 1.5",
        "! Stimulus(Hz), S11(SWR)\n7.3E+05, 1.5E+00, 0.00000000E+00",
        "kHz,R,X,SWR\n730,,,1.5",
    ],
)
def test_an_swr_alone_serves_for_tuning_and_is_no_load(text):
    file = read(text, for_tuning=True)
    (group,) = file.groups()
    assert (*group.frequencies_khz, group.impedances_ohms, *group.vswr) == (730, None, 1.5)
    for as_a_load in (file.sweep, lambda: read(text)):
        with pytest.raises(InputError, match="does not give an impedance by itself"):
            as_a_load()


@pytest.mark.parametrize(("name", "x_sign"), [("|X|", None), ("X", "unknown")])
def test_the_size_of_x_serves_for_tuning_and_is_no_load(name, x_sign):
    text = f"kHz,R,{name}\n730,50,120"
    file = read(text, for_tuning=True, x_sign=x_sign)
    assert (file.x_unsigned, *file.impedances_ohms) == (True, 50 + 120j)
    with pytest.raises(InputError, match="sign"):
        file.sweep()
    with pytest.raises(QuestionError, match="--x-sign"):
        read(text, x_sign=x_sign)


def test_a_load_read_through_coax_is_warned_of():
    check(file := read("coax_ft,kHz,R,X\n" + rows("25,{f},{r},{x}")))
    assert "used only in tuning" in file.warnings[0]
