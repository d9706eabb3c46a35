"""Every kind of file that we write is known again, and so are others that users have."""

from pathlib import Path

import pytest

from tests.support import command
from unipol_engine import InputError
from unipol_tui.files.file_kinds import Kind, kind_of, refuse_other_kinds

TESTS = Path(__file__).parent.parent


@pytest.mark.parametrize(
    ("line", "kind"),
    [
        ("pin paper-730", Kind.PIN),
        ("nec paper-730", Kind.NEC_DECK),
        ("report paper-730", Kind.REPORT),
        ("report paper-730 --format text", Kind.REPORT),
        ("sweep paper-730 --khz 720,740,10 --format json", Kind.OWN_JSON),
        ("sweep paper-730 --khz 720,740,10 --format csv", Kind.TABLE),
    ],
)
def test_our_own_output(line, kind):
    written = command(f"unipol {line}")
    assert kind_of(written.stdout) is kind


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("files/format-1.toml", Kind.DESIGN),
        ("files/format-2.toml", Kind.DESIGN),
        ("replica/printout-format-1.txt", Kind.PRINTOUT),
        ("../docs/examples/gamma.s1p", Kind.TOUCHSTONE),
    ],
)
def test_frozen_samples(name, kind):
    assert kind_of((TESTS / name).read_text()) is kind


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ('{\n "name": "plot", "dataX": ["0.72"]}', Kind.JSON),
        ("[[720, 44.5, 127.4]]", Kind.JSON),
        ("<!doctype html><title>Sign in</title>", Kind.HTML),
        ('<?xml version="1.0"?><Workbook/>', Kind.XML),
        ("\n  |  NUMERICAL ELECTROMAGNETICS CODE (nec2c) |\n 1 2 3\n", Kind.NEC_LISTING),
        ("[Version] 2.0\n", Kind.TOUCHSTONE),
        ("format = csv\nkHz;R;X\n720;44,5;127,4\n", Kind.TABLE),
        ('[tower]\nname = "no format line"\n', None),
        ("Dear Sir,\n", None),
        ("", None),
    ],
)
def test_other_files(text, kind):
    assert kind_of(text) is kind


def test_a_refusal_says_what_the_file_is_and_what_reads_it():
    refuse_other_kinds("format = 2\n", "a design", Kind.DESIGN)
    refuse_other_kinds("Dear Sir,\n", "a design", Kind.DESIGN)
    with pytest.raises(InputError, match=r"a saved printout, not a design. `unipol verify`"):
        refuse_other_kinds("OPTIONS AVAILABLE\n", "a design", Kind.DESIGN)
