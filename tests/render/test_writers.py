"""The two writers of a report, each of which draws a figure in its own way alone."""

import pytest

from unipol_tui.render.document import Figure, Report, Section
from unipol_tui.render.html import html_of
from unipol_tui.render.sketch import Sketch
from unipol_tui.render.text import text_of


def svg():
    return '<?xml version="1.0"?><svg><path id="mark"/><use xlink:href="#mark"/></svg>'


def sketch(width):
    drawn = Sketch(width, 1)
    drawn.write(0, 0, "─" * width)
    return drawn


def refuse(*_):
    pytest.fail("The other writer's way of drawing was called.")


def report_with(*figures):
    return Report("Title", "Subtitle", [], [Section("Figures", figures)])


def test_the_page_draws_each_svg_with_ids_of_its_own():
    figure = Figure("Caption.", svg, refuse, sketch_remark="Remark.")
    page = html_of(report_with(figure, figure))
    for number in (1, 2):
        assert f'<path id="figure{number}-mark"/><use href="#figure{number}-mark"/>' in page
    assert "Remark." not in page


def test_the_text_draws_the_sketch_in_ascii_and_leaves_out_a_figure_with_none():
    sketched = Figure("Caption.", refuse, sketch, sketch_remark="Remark.")
    text = text_of(report_with(sketched, Figure("For the page alone.", refuse)))
    assert text.endswith(f"Caption. Remark.\n{'-' * 78}\n")
