"""Golden transcripts. The expected values are the paper's, in legacy_transcripts/."""

import numpy as np
import pytest

from tests.support import FIGURE_6, ROOT, TALL_TOWER, command, enter, new_app, shown, words
from unipol_engine.unipol import arithmetic, integrals
from unipol_tui.commands.unipol import main
from unipol_tui.paper.comparison import Difference
from unipol_tui.paper.figures import paper_figures
from unipol_tui.paper.runs import paper_runs

RUNS = paper_runs()
each_run = pytest.mark.parametrize("run", RUNS, ids=lambda run: run.name)


@each_run
def test_line_mode(run):
    done = command(run.program, run.answers)
    assert done.returncode == 0
    assert run.compare(done.stdout.splitlines()).found == run.known
    assert max(map(len, done.stdout.splitlines())) < 80


@each_run
async def test_the_real_screens(run):
    """Reads what is painted, on a terminal tall enough for the whole run."""
    async with new_app().run_test(size=(80, 140)) as pilot:
        await pilot.press(run.program[0])
        await enter(pilot, *run.answers)
        _title, *lines = (await shown(pilot)).splitlines()
    assert run.compare(lines).found == run.known


def test_the_counts():
    comparisons = [run.compare(run.play().sheet.lines()) for run in RUNS]
    assert [(c.agreeing, c.values) for c in comparisons] == [(43, 43), (85, 87), (46, 47)]
    assert sum(len(run.known) for run in RUNS) == 3


@pytest.mark.parametrize("number", [5, 8, 9, 10])
def test_typed_tables(number):
    figure = paper_figures()[number]
    comparison = figure.compare()
    assert sorted(comparison.found) == sorted(figure.errata)
    assert comparison.values == (117 if number == 5 else 65)


def test_all_52_stub_distances_are_as_typed():
    entries = [entry for figure in paper_figures().values() for entry in figure.tables()[0]]
    assert len(entries) == 52
    for row, printed in entries:
        assert f"{row.stub.from_top_ft:.2f}" == f"{float(printed['stub']):.2f}"


def test_mending_the_slip_breaks_the_goldens(monkeypatch, capsys):
    monkeypatch.setattr(integrals, "SLIPPED_POWER", 6)
    for run in RUNS[:2]:
        assert len(run.compare(run.play().sheet.lines()).unexpected) > 30
    assert not any(figure.compare().passed for figure in paper_figures().values())
    assert main(["verify"]) == 1
    assert "FAILED" in capsys.readouterr().out


def exact_unipol_values():
    return sum(run.compare(run.play().sheet.lines()).agreeing for run in RUNS[:2])


def test_ties_to_even_breaks_the_goldens(monkeypatch):
    assert exact_unipol_values() == 128
    monkeypatch.setattr(arithmetic, "rounded", lambda x: np.asarray(np.float32(x), dtype=float))
    assert exact_unipol_values() <= 120


def test_an_exact_sine_breaks_the_goldens(monkeypatch):
    monkeypatch.setitem(
        arithmetic._LIBRARY, np.sin, lambda x: arithmetic.machine(np.sin(np.asarray(x)))
    )
    assert exact_unipol_values() <= 120


def test_the_commands_tables_have_the_1985_digits_and_their_data_does_not():
    assert "714.701 OHMS" in command("unipol stub paper-1310").stdout
    line = "unipol profile paper-1310 --feet 200"
    assert "-2263.146" in command(line).stdout
    assert "-2263.149" in command(f"{line} --format csv").stdout
    tower = "--folds side --side 48 --spacing 48 --radius .125 --height 400 --frequency 1310"
    assert "729.586" in command(f"unipol sweep {tower} --loss 2 --inductance 0 --khz 1305").stdout


def test_a_printout_in_double_precision_still_verifies_and_says_so(tmp_path):
    released = (ROOT / "tests/replica/printout-format-1.txt").read_text()
    for name, text, status, said in (
        ("released", released, 0, "1 was made in double precision"),
        ("changed", released.replace("6911.049", "6911.048"), 1, "+210.000 190.000 6911.049"),
        ("mixed", released.replace("714.700", "714.701"), 1, "no longer matches"),
    ):
        (tmp_path / name).write_text(text)
        done = command(f"unipol verify {name}")
        assert (done.returncode, said in done.stdout) == (status, True)
    (tmp_path / "new").write_text(command("unipol", TALL_TOWER).stdout)
    assert "double" not in command("unipol verify new").stdout


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("50.098 OHMS", "50.099 OHMS"),
        ("50.098 OHMS", "50.0980 OHMS"),
        ("HENRIES", "HENRYS"),
        ("700.  ", "700   "),
        ("DRIVE POINT IMPEDANCE\n", ""),
        ("SELECT :\n", "NOTE\nSELECT :\n"),
        ("160.080 FEET", "160.080 FEET (48.8 M)"),
    ],
)
def test_any_change_is_caught(old, new):
    text = RUNS[0].play().sheet.text()
    assert old in text
    assert not RUNS[0].compare(text.replace(old, new).splitlines()).passed


def test_a_listed_difference_that_has_gone_fails():
    text = RUNS[1].play().sheet.text().replace("6911.117", "6911.116")
    comparison = RUNS[1].compare(text.splitlines())
    assert comparison.vanished == [Difference("R at 210 ft from the top", "6911.116", "6911.117")]
    assert not comparison.passed


def test_our_column_spacing():
    """The scan lost the paper's spacing, so this pins our own choice."""
    lines = [line for run in RUNS for line in run.play().sheet.lines()]
    for expected in (
        "  RESISTANCE      50.098 OHMS",
        "   FREQUENCY    RESISTANCE     REACTANCE",
        "        700.        30.040       130.364",
        "  DISTANCE OF STUB FROM    RESISTANCE     REACTANCE",
        "        TOP      BOTTOM",
        "    140.000     260.000        10.809      -345.996",
        "     PHASE      INPUT Z      SB POWER   RATIO  SB VSWR   SB DB   SB FFS",
        " * -20.050    48.37    -5.91    254.61    1.00    1.13    0.08     0.50",
        "              48.10     6.87    254.66            1.16    0.08     0.50",
        "  INPUT (L1)=      1.9 UH  SHUNT (C3)=   1494.9 PF  OUTPUT (C2)=   1929.2 PF",
        "   -20.050    48.37     0.44    258.39    0.99    1.03    0.14    934.8   50.8",
        "  TOTAL INDUCTANCE REQUIRED (L1+L5) : 52.8 UH",
    ):
        assert expected in lines


def test_verify_reports_counts_and_each_difference():
    done = command("unipol verify")
    assert done.returncode == 0
    assert "174 of 177 values exact" in done.stdout
    for run in RUNS:
        for place, printed, computed in run.known:
            assert f"known {place} {printed} {computed}" in words(done.stdout)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("model", ["1985", "corrected"])
def test_verify_replays_a_saved_printout(tmp_path, encoding, model):
    text = command(f"unipol --model {model}", [*FIGURE_6, "2", "700,790,5"]).stdout
    text += command("sbnet", RUNS[2].answers).stdout
    (tmp_path / "mine.txt").write_text(f"My tower\n{text}", encoding, newline="\r\n")
    done = command("unipol verify mine.txt")
    assert done.returncode == 0
    assert "matches (2 runs" in done.stdout


def test_verify_shows_a_diff_and_tells_a_mismatch_from_a_bad_file(tmp_path):
    text = command("unipol", FIGURE_6).stdout
    (tmp_path / "changed.txt").write_text(text.replace("121.845", "121.900"))
    (tmp_path / "short.txt").write_text(text.partition("  REACTANCE")[0])
    (tmp_path / "other.txt").write_text("a shopping list\n")
    changed = command("unipol verify changed.txt")
    assert changed.returncode == 1
    assert "-REACTANCE 121.900 OHMS\n+REACTANCE 121.845 OHMS" in changed.stdout
    assert command("unipol verify short.txt").returncode == 1
    other = command("unipol verify other.txt missing.txt")
    assert other.returncode == 2
    assert "other.txt: This is not a saved printout" in other.stderr
    assert "missing.txt: No such file" in other.stderr
