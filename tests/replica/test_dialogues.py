import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import FIGURE_6, LOAD_ANSWERS, TALL_TOWER, answered, words
from unipol_engine import InputError
from unipol_tui.jobs.printout_notes import sbnet_chart, sbnet_findings
from unipol_tui.jobs.tower.prediction import unipol_findings
from unipol_tui.replica.printout import CORRECTED_BANNER, fixed
from unipol_tui.replica.replay import replay
from unipol_tui.replica.sbnet.dialogue import sbnet
from unipol_tui.replica.unipol.dialogue import unipol

TEE = ["2", *LOAD_ANSWERS]


def beside(session):
    result = session.sheet.result
    return unipol_findings(result) if hasattr(result, "tower") else sbnet_findings(result, 100)


def notes(session):
    return {note.title: words(note.text) for note in beside(session)}


@pytest.mark.parametrize(
    ("program", "before", "bad", "cause"),
    [
        (unipol, [], "3", "1 or 2"),
        (unipol, ["1"], "0", "side of the tower must be from 0.1 to 1200 in"),
        (unipol, FIGURE_6[:2], "-24", "separation of the folds must be from"),
        (unipol, FIGURE_6[:3], "125", "radius of a fold must be from"),
        (unipol, FIGURE_6[:3], "30", "less than its 24 in separation"),
        (unipol, FIGURE_6[:4], "5", "twice as high"),
        (unipol, FIGURE_6[:5], "1.83", "write 1.83MHz"),
        (sbnet, [*TEE, "1", "-20.05"], " ", "needs an answer: .*pF; or N"),
        (unipol, FIGURE_6[:5], "200", "too short for the 1985 model"),
        (unipol, FIGURE_6[:5], "1640", "pole at 180"),
        (unipol, FIGURE_6[:6], "-1", "0 to 1000 ohms"),
        (unipol, FIGURE_6, "4", "1, 2 or 3"),
        (unipol, [*FIGURE_6, "1"], "0", "wanted resistance"),
        (unipol, [*FIGURE_6, "2"], "100,790,5", r"\(325 kHz\) or more"),
        (unipol, [*FIGURE_6, "3"], "0,350,10", "0 to 300 ft, not 350"),
        (sbnet, [], "6", "0, 1, 2, 3, 4 or 5"),
        (sbnet, ["2"], "740,0,114", "resistance at 740 kHz"),
        (sbnet, TEE[:2], "740,50,120", "center frequency must be below the high one"),
        (sbnet, TEE[:4], "0", "carrier power"),
        (sbnet, [*TEE, "0"], "-30,30,10", "0 or 180"),
        (sbnet, [*TEE, "0"], "-170,-1,0.01", "limit is 4,000"),
        (sbnet, [*TEE, "1"], "180", "0 or 180"),
        (sbnet, [*TEE, "1", "-20.05"], "0,100,10", "capacitance of C4"),
        (sbnet, ["3", *LOAD_ANSWERS], "4", "1 or 2"),
    ],
)
def test_a_refused_answer_changes_nothing(program, before, bad, cause):
    session = answered(program(), *before)
    printed = session.printout.text()
    question = session.question
    with pytest.raises(InputError, match=cause):
        session.answer(bad)
    assert (session.printout.text(), session.question) == (printed, question)


def test_the_menu_comes_back_and_choice_1_moves_the_stub():
    session = answered(unipol(), *FIGURE_6, "1", "75", "3", "0,20,10", "2", "730,731,0.5")
    text = words(session.sheet.text())
    assert text.count("SELECT :") == 4
    assert "730.0 75.0" in text
    assert "730.5 " in text


def test_units_give_the_same_run():
    metric = answered(unipol(), "1", "3ft", "60.96cm", "3.175mm", "91.44 m", ".73MHz", "3.5", "2uH")
    assert metric.sheet.result == answered(unipol(), *FIGURE_6).sheet.result
    in_degrees = answered(unipol(), *FIGURE_6[:4], "80deg", *FIGURE_6[5:])
    assert in_degrees.sheet.result.tower.electrical_height_deg == pytest.approx(80)


def test_no_stub_shows_the_reach_and_the_capacitor():
    session = answered(unipol(), "1", "48", "48", "0.125", "164", "1000", "2", "2")
    text = words(session.sheet.text())
    assert "NO STUB POSITION GIVES 50.000 OHMS" in text
    assert "TO 40.76" in text
    assert session.question.key == "menu"
    assert "pF across the feed for 50.0 + j" in notes(session)["50 ohms is out of reach"]


def test_advice_comes_only_when_it_applies_and_never_in_the_printout():
    assert not any(note.warning for note in beside(answered(unipol(), *FIGURE_6)))
    tall = answered(unipol(), *TALL_TOWER)
    assert "180 ft up" in notes(tall)["Over 130 degrees"]
    assert "175.06 ft down, X -742.8 (wrong side)" in notes(tall)["Exact stubs for 50 ohms"]
    assert tall.sheet.text().isupper()
    odd = notes(answered(unipol(), "2", "12", "60", "0.125", "45deg", "1000", "2", "0"))
    assert {"Wide spacing", "Outside the paper's range"} <= set(odd)


def test_every_corrected_result_says_so():
    session = answered(unipol("corrected"), *FIGURE_6, "2", "730", "3", "160.08", "1", "60")
    assert session.sheet.text().count(CORRECTED_BANNER) == 4
    assert "49.639 125.252" in words(session.sheet.text())


def test_a_corrected_run_left_unfinished_still_replays():
    assert (
        replay(answered(unipol("corrected"), *FIGURE_6[:4], "100", "730").sheet.text()).diff == []
    )


def test_step_back_and_run_again():
    session = answered(unipol(), *FIGURE_6)
    assert session.step_back() == "2"
    assert session.sheet.result is None
    session.answer("0")
    session.run_again()
    assert (session.question.key, session.default) == ("folds", "1")
    assert session.printout.text().count("OPTIONS AVAILABLE") == 2


@pytest.mark.parametrize(
    ("mode", "answers", "expected"),
    [
        ("0", [], "CARRIER 50.00 121.85 7.81"),
        ("1", ["50", "0", "0,90,90", "90", "1000"], "LINE MODE LENGTH INPUT Z"),
        ("1", ["75", "1", "N"], "CARRIER"),
        ("2", ["0", "-90,90,60", "n"], "30.000"),
        ("3", ["1", "1000"], "730.00 50.00 121.85 346.95 142.37"),
        ("4", ["50", "45", "1", "-60", "1000,1100,100"], "CARRIER 50.00 0.00 1.00"),
        ("5", ["1", "45.4", "N"], "TOTAL INDUCTANCE REQUIRED (L5)"),
    ],
)
def test_each_mode_runs_to_its_end(mode, answers, expected):
    session = answered(sbnet(), mode, *LOAD_ANSWERS, *answers)
    assert expected in words(session.sheet.text())
    assert session.question.key == "mode"
    assert sbnet_chart(session.sheet.result).curves
    assert replay(session.sheet.text()).diff == []


def test_plain_statements_when_nothing_balances_or_helps():
    rising = ["740,50,40", "730,50,0", "720,50,-40", "1000", "50"]
    text = answered(sbnet(), "2", *rising, "0", "-10", "-10").sheet.text()
    assert "NO SERIES NETWORK HELPS" in text
    lopsided = ["740,50,0", "730,50,0", "720,0.001,900000", "1000", "50"]
    text = answered(sbnet(), "1", *lopsided, "50", "1").sheet.text()
    assert "NO LINE LENGTH GIVES EQUAL SIDEBAND POWERS" in text


def test_equivalent_q_and_channel_of_the_papers_network():
    found = notes(answered(sbnet(), *TEE, "1", "-20.05", "1300"))
    assert found["Equivalent Q"].startswith("1.78 ")
    assert "+/-10 1.06 1.04 ok ok (1.2)" in found["VSWR across the channel"]
    assert "not known at +/-15 kHz" in found["VSWR across the channel"]


def test_an_unmatched_carrier_has_no_equivalent_q():
    found = notes(answered(sbnet(), "0", *LOAD_ANSWERS))
    assert "The carrier is not matched" in found
    assert "Equivalent Q" not in found


def test_rp_stars_a_network_that_can_be_built():
    nearly_50 = ["740,52.746,114.675", "730,50.098,121.845", "720,44.5,127.371", "1000", "50"]
    session = answered(sbnet(), "3", *nearly_50)
    assert (session.default, "Impractical part" in notes(session)) == ("2", False)
    session.answer("1")
    assert "L3 is 1.244e+05 ohms" in notes(session)["Impractical part"]


def test_a_steep_step_up_comes_with_a_caution():
    found = notes(answered(unipol(), *FIGURE_6[:4], "140", *FIGURE_6[5:]))
    assert "high voltage" in found["50 ohms is out of reach"]


def test_a_number_never_outgrows_its_column():
    assert [fixed(v, 9, 2) for v in (-0.001, 123456.789, -1.5e12)] == [
        "     0.00",
        " 1.23E+05",
        " -1.5E+12",
    ]


numbers = st.sampled_from(
    [0, 1, 2, 3, 4, 5, 0.001, 0.1, 12, 36, 50, 90, -90, 179.99, 300, 730, 1200, 5000, 1e6, -1e6]
).map(str)
any_answer = st.one_of(numbers, st.tuples(numbers, numbers, numbers).map(",".join), st.text())
ohms = st.tuples(
    *[st.sampled_from(v) for v in (["0.001", "50", "1e6"], ["0", "-1e6", "120", "1e6"])]
)


def survives(session, answers):
    for text in answers:
        with contextlib.suppress(InputError):
            session.answer(text)
    lines = list(session.sheet.lines(0, min(len(session.sheet), 2000)))
    assert all(len(line) < 80 and "nan" not in line.lower() for line in lines if " ? " not in line)


@settings(max_examples=150)
@given(st.integers(0, 8), st.sampled_from(["1985", "corrected"]), st.lists(any_answer, min_size=40))
def test_unipol_survives_any_answers(known, model, answers):
    survives(answered(unipol(model), *FIGURE_6[:known]), answers)


@settings(max_examples=150)
@given(st.integers(0, 5), st.tuples(ohms, ohms, ohms), st.lists(numbers, min_size=25))
def test_sbnet_survives_extreme_loads(mode, load, answers):
    points = [f"{khz},{r},{x}" for khz, (r, x) in zip((740, 730, 720), load, strict=True)]
    survives(answered(sbnet(), str(mode), *points), answers)
