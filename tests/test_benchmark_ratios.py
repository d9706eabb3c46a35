"""The benchmark's rule for limits, and its pairing of times. Nothing here is timed."""

import pytest

from tools.benchmark_ratios import Pair, Yardstick, aim_row, in_turn, typical, worst


@pytest.mark.parametrize(
    ("best_ms", "aim_ms", "limit"),
    [(6.5, 50, 7.6), (0.9, 1000, 1100), (420, 300, 0.71), (5, 50, 10)],
)
def test_a_limit_is_the_aim_over_the_best_time_rounded_down(best_ms, aim_ms, limit):
    assert Yardstick("a", "b", best_ms).limit(aim_ms) == limit


def test_a_slower_machine_meets_the_limit_and_slower_code_does_not():
    yardstick = Yardstick("a", "b", best_ms=10)
    assert aim_row("", Pair(0.4, 0.1), yardstick, aim_ms=50).is_met
    assert not aim_row("", Pair(0.051, 0.01), yardstick, aim_ms=50).is_met


def test_each_time_is_paired_with_the_yardstick_of_its_own_round():
    (pairs,) = in_turn([iter([2, 30, 5]).__next__], iter([1, 10, 1]).__next__, rounds=3)
    assert typical(pairs) == Pair(30, 10)
    assert worst(pairs) == Pair(5, 1)
