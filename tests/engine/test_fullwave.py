import os
import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from tests.support import TOWER_300, command
from tools.cebik import CEBIK_CASES
from unipol_engine import InputError
from unipol_engine.wire import fullwave
from unipol_engine.wire.wires import cage_of, even, fold_distance_in, mesh
from unipol_tui.commands.unipol import main
from unipol_tui.design.second_opinion import verdict


@pytest.mark.parametrize(("name", "cage", "published_ohms"), CEBIK_CASES, ids=["mast", "tower"])
def test_within_5_percent_of_cebik(name, cage, published_ohms):
    last = list(fullwave.refine(cage))[-1]
    assert last.settled
    assert last.impedance_ohms.real == pytest.approx(published_ohms.real, rel=0.05)
    assert last.impedance_ohms.imag == pytest.approx(published_ohms.imag, rel=0.05)


def test_graded_segments_agree_with_even_ones():
    cage = cage_of(TOWER_300, 160.08)
    graded_ohms = list(fullwave.refine(cage))[-1].impedance_ohms
    assert fullwave.solve(cage, mesh(cage, even(1.14), 1)) == pytest.approx(graded_ohms, rel=0.03)


def test_the_folds_above_the_stub_matter():
    with_folds, without = (
        next(fullwave.refine(cage_of(TOWER_300, 160.08, upper_folds=upper))).impedance_ohms
        for upper in (True, False)
    )
    assert abs(with_folds - without) > 0.3 * abs(with_folds)


def test_folds_stand_at_their_true_distance():
    assert fold_distance_in(TOWER_300) == pytest.approx(20.785 + 24.125, abs=1e-3)
    assert fold_distance_in(replace(TOWER_300, folds="side")) == pytest.approx(34.517, abs=1e-3)


def test_an_answer_that_has_not_settled_says_so(monkeypatch):
    monkeypatch.setattr(fullwave, "SETTLED_CHANGE", 1e-9)
    passes = list(fullwave.refine(CEBIK_CASES[1][1]))
    assert len(passes) == len(fullwave.REFINEMENTS)
    assert verdict(passes[-1]).startswith("NOT SETTLED")


def test_geometry_that_wires_cannot_model():
    with pytest.raises(InputError, match="too close"):
        cage_of(replace(TOWER_300, folds="side", spacing_in=2), 100)
    with pytest.raises(InputError, match="above the ground"):
        cage_of(TOWER_300, 299)
    assert len(cage_of(TOWER_300, 0.1).bonds_m) == 1


def test_without_the_extra_the_message_has_the_install_command(monkeypatch, capsys):
    monkeypatch.setattr(fullwave, "find_spec", lambda name: None)
    assert main(["check", "paper-730"]) == 2
    assert 'pip install ".[fullwave]"' in capsys.readouterr().err


def test_check_shows_three_models():
    done = command("unipol check paper-730")
    assert re.search(r"1985 +corrected +full-wave\nR, ohms +50\.1 +49\.6 +\d", done.stdout)
    assert "Settled: the last refinement moved" in done.stdout


@pytest.mark.skipif(not shutil.which("nec2c") and not os.getenv("CI"), reason="needs nec2c")
def test_the_deck_runs_in_nec2c(tmp_path):
    deck = command("unipol nec paper-730").stdout
    assert "NEC-2 is weak where wire radii differ" in deck
    assert max(map(len, deck.splitlines())) <= 80
    (tmp_path / "t.nec").write_text(deck)
    subprocess.run(["nec2c", "-it.nec", "-ot.out"], check=True, timeout=120)
    report = (tmp_path / "t.out").read_text().partition("ANTENNA INPUT PARAMETERS")[2]
    sources = [complex(*map(float, line.split()[6:8])) for line in report.splitlines()[3:6]]
    assert sources == pytest.approx([sources[0]] * 3, rel=1e-3)
    mininec_ohms = next(fullwave.refine(cage_of(TOWER_300, 160.08))).impedance_ohms
    assert sources[0].real / 3 == pytest.approx(mininec_ohms.real, rel=0.1)
    assert sources[0].imag > 0
