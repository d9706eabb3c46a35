"""The app's questions about a file, followed without a screen."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from unipol_engine import InputError
from unipol_tui.app.screens.measurement_queries import sweep_query

DESK = SimpleNamespace(check_files_allowed=lambda: None)


def first_question(text, for_tuning):
    Path("bridge.csv").write_text(text)
    return sweep_query(DESK, lambda file, _: file, for_tuning=for_tuning).accept("bridge.csv")


def test_each_doubt_is_asked_in_turn():
    query = first_question("date,height,f,R,X\n01/02/2026,30.48,730,50,120\n", for_tuning=True)
    for title, answer in (
        ("Measured from which end?", "ground"),
        ("Feet or metres?", "m"),
        ("Which comes first?", "dmy"),
        ("Which unit?", "kHz"),
    ):
        assert (query.title, "--" in query.text) == (title, False)
        assert answer in dict(query.choices)
        query = query.accept(answer)
    (group,) = query.groups()
    assert (group.stub_ft, query.stubs_from_ground, group.date.month) == (100, True, 2)


def test_an_unknown_column_that_might_change_the_move_is_asked_about():
    query = first_question("Kabel,Temp,kHz,R,X\n7.62,12,730,50,120\n", for_tuning=True)
    assert '"Kabel"' in query.text
    assert query.accept("coax").accept("m").coax_ft.tolist() == [25]
    assert query.accept("series_pf").series_pf.tolist() == [7.62]
    assert query.accept("stub height").accept("ground").accept("m").stubs_ft.tolist() == [25]
    left_out = query.accept("left out")
    assert left_out.coax_ft is None
    assert '"Kabel", "Temp"' in left_out.warnings[0]


def test_columns_are_chosen_or_typed():
    query = first_question("Taajuus,Itseisarvo,Kulma\n730,0.5,0.5\n", for_tuning=False)
    for names, _ in query.choices:
        assert query.accept(names).title == "Which unit?"
    assert query.accept("kHz,Rp,Xp").impedances_ohms == pytest.approx([0.25 + 0.25j])
    with pytest.raises(InputError, match="cannot be used"):
        query.accept("a,b,c")


@pytest.mark.parametrize("for_tuning", [False, True])
def test_only_tuning_can_do_without_the_sign(for_tuning):
    query = first_question("kHz,R,X\n720,50,10\n730,50,0\n740,50,10\n", for_tuning)
    assert ("unknown" in dict(query.choices)) == for_tuning
    assert query.accept("730").impedances_ohms.imag.tolist() == [-10, 0, 10]


def test_the_sign_of_a_size_is_asked_for_in_tuning_too():
    query = first_question("kHz,R,|X|\n730,50,10\n", for_tuning=True)
    assert [answer for answer, _ in query.choices] == ["+", "-", "unknown"]
    assert query.accept("-").impedances_ohms.tolist() == [50 - 10j]
    assert query.accept("unknown").x_unsigned
