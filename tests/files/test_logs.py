"""A log as people keep it: every cell is read as if typed, and every column is used or named."""

from datetime import date
from pathlib import Path

import pytest

from tests.files.sweeps.samples import check, read, rows
from tests.support import TOWER_300
from unipol_engine import InputError
from unipol_tui.design.readings import LoggedReading
from unipol_tui.design.typed.reading_lines import typed_reading
from unipol_tui.files.measurements import readings_of
from unipol_tui.files.questions import QuestionError
from unipol_tui.units import Lengths


def logged(text, **answers):
    file = read(text, for_tuning=True, **answers)
    return readings_of(file, Path("log"), TOWER_300, 730, LoggedReading())


def with_column(name, cell, place, delimiter):
    heading = ["kHz", "R", "X"]
    row = ["730", "50", "120"]
    heading.insert(place, name)
    row.insert(place, cell)
    return f"{delimiter.join(heading)}\n{delimiter.join(row)}\n"


@pytest.mark.parametrize("delimiter", [",", "\t", "   "])
@pytest.mark.parametrize("place", [0, 1, 3])
@pytest.mark.parametrize(
    ("name", "word", "cell"),
    [
        ("stub_ft", "at", "75 up"),
        ("stub_ft", "at", "20 m up"),
        ("stub_ft", "at", "45'6\""),
        ("stub_m", "at", "45 ft 6 in up"),
        ("stub_ft", "at", "75 1/2"),
        ("stub_ft", "at", "900 in"),
        ("stub", "at", "40 deg"),
        ("stub_ft", "at", "20° up"),
        ("height", "at", "140 ft down"),
        ("coax_ft", "coax", "7.6 metres"),
        ("Line (ft)", "coax", "6"),
        ("Cable", "coax", "25 ft"),
        ("Lead length (ft)", "coax", "3"),
        ("Cap (pF)", "cap", "0.25 nF"),
        ("series_pf", "cap", "unknown"),
        ("date", "on", "4 Mar 2026"),
        ("Test date", "on", "2026-03-04 14:30"),
        ("Measured on", "on", "2026-03-04"),
    ],
)
def test_a_cell_is_read_as_if_typed_wherever_it_stands(name, word, cell, place, delimiter):
    (found,) = logged(with_column(name, cell, place, delimiter))
    typed = typed_reading(f"730 50 120 {word} {cell}", LoggedReading(), TOWER_300, Lengths())
    assert (found.points, found.date, found.warning) == (typed.points, typed.date, "")
    assert (found.stub_ft, found.from_ground) == (pytest.approx(typed.stub_ft), typed.from_ground)
    assert vars(found.hookup) == pytest.approx(vars(typed.hookup))


def test_a_bare_stub_among_degrees_is_in_degrees_unless_others_are_lengths():
    text = "kHz,R,X,stub\n730,50,120,40 deg\n730,51,120,20\n"
    first, second = logged(text)
    assert first.stub_ft == pytest.approx(2 * second.stub_ft)
    with pytest.raises(InputError, match="2 stub positions, 20 to 40 deg"):
        read(text).sweep()
    with pytest.raises(InputError, match="Line 3, column 4"):
        logged(text + "730,52,120,75 ft\n")


def test_each_row_may_say_which_end_it_is_from():
    text = "kHz;R;X;stub_ft\n730;50;120;75,5 up\n730;51;120;75,5 down\n"
    assert [each.stub_ft for each in logged(text)] == [224.5, 75.5]
    with pytest.raises(QuestionError) as refusal:
        logged(text + "730;52;120;80\n")
    assert refusal.value.wanted == "stub_from"


@pytest.mark.parametrize("delimiter", ", ")
def test_words_that_may_change_a_length_are_never_a_note(delimiter):
    text = "kHz,R,X,stub_ft\n730,50,120,80\n730,50,120,75 above ground\n"
    with pytest.raises(InputError, match="Line 3"):
        logged(text.replace(",", delimiter))


@pytest.mark.parametrize(
    ("name", "cell"),
    [("Coax", "RG-213"), ("Capacitor", "vacuum"), ("Date", ""), ("Tap", "B"), ("Operator", "Bob")],
)
def test_a_column_with_no_usable_value_costs_a_warning(name, cell):
    (found,) = logged(with_column(name, cell, 1, ","))
    assert (found.points, found.hookup.at_feed) == (((730, 50 + 120j),), True)
    assert f'"{name}"' in found.warning


def test_a_stub_that_cannot_be_read_is_never_replaced_by_another():
    with pytest.raises(InputError, match="Line 2, column 2"):
        logged(with_column("stub_ft", "75 above ground", 1, ","))


@pytest.mark.parametrize("delimiter", ", ")
def test_a_weekday_does_not_hide_the_date(delimiter):
    (found,) = logged("kHz,R,X,Day,Date\n730,50,120,Wed,2026-03-04\n".replace(",", delimiter))
    assert found.date == date(2026, 3, 4)


def test_a_second_column_of_a_kind_is_named():
    (found,) = logged("Cable,Cable (m),kHz,R,X\nRG-8,7.62,730,50,120\n")
    assert found.hookup.coax_ft == 25
    assert '"Cable"' in found.warning


@pytest.mark.parametrize(
    ("name", "cell", "doubtful"),
    [("Kabel", "6", True), ("", "6", True), ("Tag", "4 Mar 2026", True), ("Temp", "6", False)],
)
def test_an_unknown_column_that_might_change_the_move_is_told_how_to_be_named(name, cell, doubtful):
    file = read(with_column(name, cell, 1, ","), for_tuning=True)
    assert [place for place, _ in file.doubtful_columns] == [1] * doubtful
    (warning,) = file.warnings
    assert ("--columns" in warning) == doubtful


def test_an_analysers_other_columns_are_named_without_a_warning():
    check(file := read("kHz,SWR,R,X,|Z|\n" + rows("{f},{swr},{r},{x},{size}")))
    assert ('"SWR", "|Z|"' in file.how_read, file.warnings) == (True, ())


@pytest.mark.parametrize("remark", ["Through 25 ft of coax\nkHz,R,X", "kHz,R,X\n# cap 250 pF"])
def test_a_remark_about_the_hookup_is_told_of(remark):
    (found,) = logged(f"{remark}\n730,50,120\n")
    assert "25" in found.warning


def test_dates_with_dots_follow_the_order_that_is_given():
    text = "date,kHz,R,X\n03.11.2026,730,50,120\n10.02.2026,730,51,120\n"
    days = [each.date for each in logged(text, date_order="mdy")]
    assert days == [date(2026, 3, 11), date(2026, 10, 2)]
    assert "--date-order" in logged(text)[0].warning


@pytest.mark.parametrize("delimiter", ",;")
def test_touchstone_that_went_through_a_spreadsheet(delimiter):
    text = ("#,Hz,S,RI,R,50\n" + rows("{hz},{s.real},{s.imag},,,")).replace(",", delimiter)
    check(read(text.replace(".", ",") if delimiter == ";" else text))


def test_repeated_rows_are_refused_as_too_many_readings():
    with pytest.raises(InputError, match="over 200 readings"):
        read("kHz,R,X\n" + "730,50,120\n" * 201, for_tuning=True).groups()
    with pytest.raises(InputError, match="Line 1003 is repeated"):
        read("kHz,R,X\n" + "730,50,120\n" * 299_990)
