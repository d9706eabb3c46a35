"""A beam as a typed line, and tower sections by name."""

from dataclasses import replace

import pytest

from tests.support import TOWER_300
from unipol_engine import InputError
from unipol_engine.tower import Beam
from unipol_tui.design.typed.beams import beam_text, read_beam
from unipol_tui.design.typed.sections import (
    NAMED_SECTIONS,
    read_section_name,
    section_name,
    with_section,
)
from unipol_tui.units import Lengths

METRIC = Lengths("metric")
BEAM = Beam(above_ground_ft=64, boom_ft=32, elements=3, element_ft=22, insulated=True)


@pytest.mark.parametrize(
    "text",
    [
        "64 up, boom 32, 3 x 22, insulated",
        "64 up boom 32 3x22 insulated",
        "Insulated; 3 × 22 ft; 32' boom; 64ft high",
        "6 down,boom 32,3x22,insulated,",
        "19.5072 m up, boom 384 in, 3 x 22, insulated",
    ],
)
def test_a_beam_is_read_however_it_is_put(text):
    assert read_beam(text, top_ft=70) == BEAM


def test_bare_numbers_are_in_the_readers_units():
    beam = read_beam("top, boom 3.048, 2 x 20 ft", METRIC, top_ft=70)
    assert beam == Beam(above_ground_ft=70, boom_ft=10, elements=2, element_ft=20)
    assert beam_text(beam, METRIC) == "21.336 up, boom 3.048, 2 x 6.096"


@pytest.mark.parametrize(
    "text", ["64 up, boom 32, 3 x 22, insulated", "50 up, boom 9", "9 up, 1 x 33, unknown"]
)
@pytest.mark.parametrize("lengths", [Lengths(), METRIC])
def test_what_is_written_reads_back(text, lengths):
    assert beam_text(read_beam(text, lengths), lengths) == text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "height once"),
        ("boom 32", "height once"),
        ("64 up, top, boom 9", "height once"),
        ("top, boom 9", "above the ground"),
        ("64 up", "boom, of its elements"),
        ("64, boom 32", '"64" is no part of a beam'),
        ("64 up, boom 32, boom 9", "boom twice"),
        ("64 up, boom 6,5", "decimal comma"),
        ("64 up, 3 x 22", "need a boom"),
        ("64 up, boom 9, 30 x 22", "from 1 to 20"),
        ("64 up, boom 900", "boom must be from 0 to 200 ft"),
        ("6.4.1 up, boom 9", "not a number"),
        ("64 up, boom 9, bonded, insulated", "not both"),
        ("64 up, boom 9, unknown, insulated", "only one"),
        ("9" * 300, "at most 200"),
    ],
)
def test_a_bad_line_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_beam(text)


@pytest.mark.parametrize("text", ["Rohn 45", "rohn45g", " 45G ", "ROHN-45"])
def test_a_section_is_known_by_its_usual_spellings(text):
    assert read_section_name(text) == "Rohn 45"


def test_an_unknown_section_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match="Rohn 25, Rohn 45, Rohn 55"):
        read_section_name("Rohn 65")


@pytest.mark.parametrize("name", NAMED_SECTIONS)
def test_a_section_sets_the_mast_and_is_recognised_again(name):
    tower = with_section(replace(TOWER_300, section="square", top_side_in=20, wires=6), name)
    assert (section_name(tower), tower.wires) == (name, 6)
    assert section_name(replace(tower, side_in=20)) is None


def test_rohn_25_has_its_published_equivalent_diameter():
    side_in, leg_radius_in = NAMED_SECTIONS["Rohn 25"]
    assert 2 * (leg_radius_in * side_in**2) ** (1 / 3) == pytest.approx(8.58, abs=0.01)
