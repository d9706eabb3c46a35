"""Blind stubs on simulated towers that are not uniform masts."""

from statistics import median

import pytest

from tools.shapes import blind_errors


@pytest.fixture(scope="module")
def errors():
    return blind_errors()


@pytest.mark.parametrize("kind", ["tapered", "guyed", "crank-up", "beams"])
def test_with_its_shape_a_towers_median_stub_is_within_8_ft(errors, kind):
    group = [each for each in errors if each.kind == kind]
    assert len(group) == 6
    assert median(abs(each.shaped_ft) for each in group) < 8
    assert median(abs(each.uniform_ft) for each in group) > 20
