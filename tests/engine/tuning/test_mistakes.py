"""The usual mistakes in a reading, and readings that nothing explains."""

import pytest

from tests.engine.tuning.station import STATION, TOWER, scaled
from tools.rigger import mistaken, read
from unipol_engine import Reading, tune


@pytest.mark.parametrize("kind", ["sign", "end", "point", "cable", "capacitor"])
def test_a_usual_mistake_is_named_and_the_mended_answer_offered(kind):
    wrong = mistaken(STATION, read(STATION, 110 if kind == "end" else 140), kind, 2)
    tuning = tune(TOWER, [wrong])
    assert (tuning.fits, tuning.suspected, tuning.stub) == (False, kind, None)
    first_ft, last_ft = tuning.suspicion.mended.move.range_ft
    assert first_ft <= STATION.true_stub_ft <= last_ft


def test_the_wrong_one_of_two_readings_is_named():
    mistake = tune(TOWER, [read(STATION, 120), scaled(read(STATION, 150), 1, -1)]).suspicion.mistake
    assert (mistake.kind, {point.stub_ft for point in mistake.points}) == ("sign", {150})


def test_readings_that_nothing_explains_get_no_move():
    points = [(800, 5 + 900j), (815, 300 - 20j), (830, 8 + 50j), (845, 400 - 700j), (860, 2 + 5j)]
    tuning = tune(TOWER, [Reading(stub_ft=120, points=points)])
    assert (tuning.suspected, tuning.stub, tuning.suspicion.mended) == ("unknown", None, None)
