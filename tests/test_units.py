from decimal import Decimal

from hypothesis import example, given
from hypothesis import strategies as st

from unipol_tui.units import SYSTEMS, Lengths


@example("feet", 240, 112.35 / 240)
@example("metric", 240, 0.5)
@given(st.sampled_from(SYSTEMS), st.floats(10, 2000), st.floats(0, 1))
def test_the_two_lengths_of_a_place_add_up_to_the_height(system, height_ft, share):
    lengths = Lengths(system)
    words = lengths.stub(share * height_ft, height_ft).split()
    assert Decimal(words[0]) + Decimal(words[5]) == Decimal(lengths.digits(height_ft))


@example(24025, 1001)
@given(st.integers(20000, 90000), st.integers(0, 2000))
def test_a_round_height_above_the_ground_is_shown_as_it_was_typed(hundredths, tenths):
    height_ft = hundredths / 100
    up_ft = tenths / 10
    assert Lengths().up_digits(height_ft - up_ft, height_ft) == f"{up_ft:.1f}"
