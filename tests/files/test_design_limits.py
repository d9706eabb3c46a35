"""A design that is far too large is refused before it is parsed, and a full one opens."""

import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from unipol_engine import InputError
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.readings import MOST_READINGS, LoggedReading
from unipol_tui.files.designs import design_text, read_design

HEAD = "format = 3\ncarrier_khz = 730\n"


@pytest.mark.parametrize(
    ("start", "repeated", "count", "end", "limit"),
    [
        ("", "[[readings]]\npoints=[[730,50,9]]\n", 1_200_000, "", "200 readings"),
        ("", '[[ "readings" ]]\nfile="a"\n', 50_000, "", "200 readings"),
        ("readings=[", '{file="a"},', 1_200_000, "]", "200 readings"),
        ("[[readings]]\npoints=[", "[730,50,9],", 2_400_000, "]", "400,000 points"),
        ("[[readings]]\npoints=[", "730,", 2_400_000, "]", "400,000 points"),
    ],
)
def test_too_much_is_refused_unparsed(monkeypatch, start, repeated, count, end, limit):
    Path("big.toml").write_text(HEAD + start + repeated * count + end)
    monkeypatch.setattr(tomllib, "loads", lambda _: pytest.fail("It was parsed."))
    with pytest.raises(InputError, match=limit):
        read_design(Path("big.toml"))


def test_the_fullest_design_that_the_app_saves_opens():
    points = tuple((700.0 + number, 50 + 9j) for number in range(401))
    readings = (LoggedReading(points=points, name="a [b] {c}, d"),) * MOST_READINGS
    design = replace(EXAMPLES["paper-730"], readings=readings)
    Path("full.toml").write_text(design_text(design))
    assert read_design(Path("full.toml")).design == design
