"""Plots as a reader sees them: their ticks, key, axes and bands."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from unipol_tui.render.character_plot import View, draw_chart
from unipol_tui.render.chart import Chart, Curve, Shading, impedance_chart

KHZ = np.linspace(703, 757, 28)
GENTLE = impedance_chart("", KHZ, KHZ / 15 + 1j * (KHZ - 715), x_label="frequency, kHz")
RESONANT = impedance_chart("", KHZ, 9000 / (1 + 3j * (KHZ - 731)) + 20)


def number(label):
    return float(label.replace("k", "e3").replace("M", "e6"))


def ticks(chart, width, height, view=None):
    """The cells and values of the ticks across, and of those from the bottom up."""
    lines = str(draw_chart(chart, width, height, view)).split("\n")
    bottom = next(row for row, line in enumerate(lines) if "└" in line)
    columns = [column for column, each in enumerate(lines[bottom]) if each == "┬"]
    across = list(zip(columns, map(number, lines[bottom + 1].split()), strict=True))
    up = [(-row, number(line.split("┤")[0])) for row, line in enumerate(lines) if "┤" in line]
    return across, up[::-1]


def check_even_and_round(ticks):
    cells, values = np.transpose(ticks)
    assert len(set(np.diff(cells))) <= 1
    for step in np.diff(values):
        assert step == pytest.approx(values[1] - values[0], rel=1e-4)
        assert f"{step:.2e}"[:4] in ("1.00", "2.00", "5.00")
        assert values[0] / step == pytest.approx(round(values[0] / step), rel=1e-4, abs=1e-4)


@given(
    st.floats(100, 30_000),
    st.floats(0.5, 2000),
    st.lists(st.floats(-9e4, 9e4), min_size=3, max_size=9),
    st.integers(40, 200),
    st.integers(8, 60),
)
def test_ticks_are_even_and_round_and_reach_the_lines(khz, span_khz, values, width, height):
    curve = Curve("R", np.linspace(khz, khz + span_khz, len(values)), np.round(values, 2))
    across, up = ticks(Chart("", (curve,)), width, height)
    for axis in (across, up):
        assert len(axis) >= 2
        check_even_and_round(axis)
    step = up[1][1] - up[0][1]
    assert up[0][1] - step < curve.y.min() <= curve.y.max() < up[-1][1] + step


@given(st.integers(-12, 45), st.integers(-40, 40), st.integers(15, 140), st.integers(6, 45))
def test_ticks_stay_even_in_any_view_at_any_size(zoom, pan, width, height):
    view = View().zoomed(zoom).panned(pan, pan)
    across, up = ticks(GENTLE, max(width, 30), height, view)
    for axis in (across, up):
        if axis:
            check_even_and_round(axis)
    assert len(str(draw_chart(RESONANT, width, height, view)).split("\n")) == height


@pytest.mark.parametrize("height", range(9, 45, 5))
@pytest.mark.parametrize("width", [24, 110])
def test_a_compressed_axis_is_marked_and_evenly_spaced(width, height):
    assert "ohms┌ log scale" in str(draw_chart(RESONANT, width, height))
    assert "log" not in str(draw_chart(GENTLE, width, height))
    cells, values = np.transpose(ticks(RESONANT, width, height)[1])
    assert len(set(np.diff(cells))) == 1
    assert all(re.fullmatch(r"-?[13]?0*", f"{value:.0f}") for value in values)


def test_a_mark_at_a_round_value_is_in_line_with_its_ticks():
    mark = Curve("target", np.array([740.0]), np.array([0.0]), "marks", "@")
    chart = GENTLE._replace(curves=(*GENTLE.curves, mark))
    across, up = ticks(chart, 70, 20)
    column = next(cell for cell, value in across if value == 740)
    row = next(-cell for cell, value in up if value == 0)
    assert str(draw_chart(chart, 70, 20)).split("\n")[row][column] == "@"


def test_the_key_wraps_and_the_axes_are_named():
    marks = [Curve(f"reading number {n}", KHZ[:2], KHZ[:2] / 15, "marks", str(n)) for n in range(3)]
    text = str(draw_chart(GENTLE._replace(curves=(*GENTLE.curves, *marks)), 44, 18))
    for words in ("resistance R", "reactance X", "2 reading number 2", "ohms┌", "frequency, kHz"):
        assert words in text


@pytest.mark.parametrize(("ascii_only", "shade"), [(False, "░"), (True, ":")])
def test_a_band_is_shaded_between_its_edges(ascii_only, shade):
    x = np.array([10.0, 0.0])
    band = Shading("doubt", x / 2, np.array([20.0, 20.0]), np.array([80.0, 80.0]))
    chart = Chart("", (Curve("fit", x, np.array([50.0, 50.0])),), y_range=(0, 100), bands=(band,))
    key, _, *rows = str(draw_chart(chart, 49, 15, ascii_only=ascii_only)).split("\n")[:-2]
    assert f"{shade * 2} doubt" in key
    # The rows are 100 down to 0 by tens, and the line is drawn over the band at 50.
    assert [row.count(shade) for row in rows] == [0, 0, 21, 21, 21, 0, 21, 21, 21, 0, 0]
