"""A tower's geometry, and the messages with which the engine refuses one."""

from dataclasses import replace

import pytest

from tests.support import TOWER_300
from unipol_engine import Beam, InputError
from unipol_engine.checks import Length, Limit


def test_wires_stand_at_their_true_distance():
    distances_in = [
        replace(TOWER_300, section=section, folds=folds).fold_distance_in - 24.125
        for section in ("triangle", "square", "round")
        for folds in ("apex", "side")
    ]
    assert distances_in == pytest.approx([20.785, 10.392, 25.456, 18, 18, 18], abs=1e-3)


def test_a_beam_needs_a_size():
    with pytest.raises(InputError, match="boom, of its elements, or of both"):
        Beam(above_ground_ft=50)


def test_an_unknown_metal_is_refused():
    with pytest.raises(InputError, match="aluminium"):
        replace(TOWER_300, wire_metal="gold")


def test_a_refusal_keeps_its_lengths_as_numbers():
    with pytest.raises(InputError) as refusal:
        Limit("height", 1, 300, "ft").check(400)
    refusal.value.put_in_front("--height: ")
    assert str(refusal.value) == "--height: The height must be from 1 to 300 ft, not 400."
    lengths = [piece.value for piece in refusal.value.pieces if isinstance(piece, Length)]
    assert lengths == [1, 300, 400]


def test_a_towers_refusal_keeps_its_lengths_as_numbers():
    with pytest.raises(InputError) as refusal:
        replace(TOWER_300, height_ft=150, guys_ft=300)
    assert Length(300) in refusal.value.pieces
