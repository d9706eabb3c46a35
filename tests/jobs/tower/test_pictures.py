"""Each shape shows in the tower's picture, in the report's drawing and in words."""

from dataclasses import replace
from functools import cache

import pytest

from tests.support import TOWER_300
from unipol_engine.tower import Beam
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.typed.sections import with_section
from unipol_tui.jobs.tower.description import tower_facts
from unipol_tui.jobs.tower.drawing import draw_elevation, draw_plan
from unipol_tui.jobs.tower.sketch import draw_tower
from unipol_tui.render.drawing import page_style
from unipol_tui.results.derived import Derived
from unipol_tui.units import Lengths

BEAM = Beam(above_ground_ft=250, boom_ft=24, element_ft=30, insulated=True)
# Changes to the tower -> what the picture, the drawing and the description then say.
SHAPES = [
    ({"top_side_in": 12}, "╱╳╳╳╲", "12 in at the top", "tapering to 12 in"),
    ({"leg_radius_in": 1.5}, "legs 3 in", "legs 3 in thick", "legs 3 in thick"),
    ({"guys_ft": 60}, "guys 60 ft", "3 x 60 ft, to insulators", "3 x 60 ft from the top"),
    ({"beams": (BEAM,)}, "beam 250 ft", "3 x 30 ft, insulated", "24 ft boom, 250 ft up"),
    (
        {"pole_ft": 10, "beams": (replace(BEAM, above_ground_ft=308),)},
        "beam 308 ft",
        "Beam, 308 ft up",
        "308 ft up",
    ),
    ({"cage_wires": 4}, "cage of 4", "6 in across", "3 cages of 4 wires"),
]
CROWDED = replace(
    TOWER_300,
    top_side_in=12,
    leg_radius_in=1,
    guys_ft=60,
    cage_wires=4,
    pole_ft=20,
    hat_ft=5,
    skirt_top_ft=100,
    upper_skirt_ft=80,
    beams=tuple(replace(BEAM, above_ground_ft=ft) for ft in (1, 140, 141, 200, 299, 300, 310, 320)),
)


def picture(tower, width=50, height=17):
    design = replace(EXAMPLES["paper-730"], tower=tower, model="full-wave")
    return str(draw_tower(Derived(design), width, height))


def sheets(tower, lengths):
    with page_style():
        return draw_elevation(tower, 160, lengths).figure, draw_plan(tower, lengths).figure


@cache
def drawn_words(tower):
    return [text.get_text() for sheet in sheets(tower, Lengths()) for text in sheet.axes[0].texts]


def description(tower):
    return str(tower_facts(tower, Lengths()))


@pytest.mark.parametrize(("changes", "in_picture", "in_drawing", "in_words"), SHAPES, ids=str)
def test_a_shape_shows_where_it_is_and_nowhere_else(changes, in_picture, in_drawing, in_words):
    tower = replace(TOWER_300, **changes)
    for show, words in ((picture, in_picture), (drawn_words, in_drawing), (description, in_words)):
        assert words in show(tower)
        assert words not in show(TOWER_300)


def test_a_neighbour_has_a_part_in_place_of_a_stub_and_a_feed():
    tower = replace(TOWER_300, skirt_top_ft=120)
    design = replace(EXAMPLES["paper-730"], tower=tower, model="full-wave", kind="neighbour")
    drawn = str(draw_tower(Derived(design), 50, 17))
    assert all(words in drawn for words in ("skirt top", "120.0 ft down", "180.0 ft up", "o part"))
    assert not any(words in drawn for words in ("stub", "feed", "━"))
    sheet = draw_elevation(tower, None, Lengths(), part="367 pF").figure
    written = {text.get_text() for text in sheet.axes[0].texts}
    assert {"Detuning part", "367 pF", "180.0 ft"} <= written
    assert not written & {"STUB", "Feed"}


def test_a_named_section_is_described_by_its_name():
    assert "Rohn 45: triangle, 16.75 in a face" in description(with_section(TOWER_300, "Rohn 45"))


@pytest.mark.parametrize(
    ("width", "height"), [(0, 0), (5, 3), (18, 7), (40, 24), (50, 17), (110, 38)]
)
def test_a_crowded_tower_fits_any_picture_and_keeps_its_stub(width, height):
    drawn = picture(CROWDED, width, height)
    assert all(len(line) <= width for line in drawn.splitlines())
    if width >= 40:
        assert "┝━━━┿" in drawn
        assert "160.1 ft down" in drawn


def test_a_narrow_picture_cuts_no_figure_short():
    drawn = picture(replace(TOWER_300, top_side_in=12, guys_ft=60, beams=(BEAM,)), 26, 38)
    for words in ("300 ft", "80.1 deg", "160.1 down", "139.9 ft up", "guys 60 ft", "beam 250 ft"):
        assert words in drawn


@pytest.mark.parametrize("system", ["feet", "metric"])
def test_every_word_of_a_crowded_drawing_is_on_the_sheet(system):
    for sheet in sheets(CROWDED, Lengths(system)):
        for text in sheet.axes[0].texts:
            if text.get_text():
                box = text.get_window_extent()
                assert box.x1 <= sheet.bbox.x1, text
                assert 0 <= box.y0 < box.y1 <= sheet.bbox.y1, text
