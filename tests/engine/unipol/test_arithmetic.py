"""The 1985 arithmetic against exact fractions, which no processor can disagree on."""

import math
import operator
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import TOWER_300, TOWER_400
from unipol_engine import drive_point
from unipol_engine.unipol.arithmetic import machine, rounded, rounded_sum
from unipol_engine.unipol.calculation import calculation

sizes = st.floats(2**-30, 2**30, width=32)
numbers = st.one_of(sizes, sizes.map(operator.neg))


def exactly_rounded(value):
    if not value:
        return 0
    unit = Fraction(2) ** (math.frexp(value)[1] - 24)
    return math.copysign(math.floor(abs(value) / unit + Fraction(1, 2)) * unit, value)


@given(numbers, numbers)
def test_each_operation_is_rounded_once(a, b):
    for operation in (operator.add, operator.sub, operator.mul, operator.truediv):
        assert float(operation(machine(a), b)) == exactly_rounded(
            operation(Fraction(a), Fraction(b))
        )
    assert rounded_sum(abs(a), abs(b)) == float(machine(abs(a)) + abs(b))


def test_ties_go_away_from_zero():
    tie = 1 + 2**-24
    assert rounded([tie, -tie]).tolist() == [1 + 2**-23, -1 - 2**-23]
    assert np.float32(tie) == 1


def test_the_library_is_as_good_as_24_bits_allow():
    x = np.linspace(0.01, 12, 999)
    for function in (np.sin, np.cos, np.log):
        assert np.asarray(function(machine(x))) == pytest.approx(function(x), abs=2e-6)


def test_a_function_that_it_lacks_is_refused():
    with pytest.raises(TypeError):
        np.exp(machine(1.0))


@pytest.mark.parametrize("tower", [TOWER_300, TOWER_400])
def test_it_stays_close_to_double_precision_down_to_the_ground(tower):
    stubs_ft = np.linspace(0, tower.height_ft, 10_001)
    printed = calculation(tower, "1985").profile(stubs_ft)
    assert printed == pytest.approx(drive_point(tower, stubs_ft), rel=1e-3, abs=0.05)
