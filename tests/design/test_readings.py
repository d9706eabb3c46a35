import datetime
from dataclasses import replace

import numpy as np
import pytest

from tests.support import TOWER_300
from unipol_engine import Hookup, InputError, Sweep
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.reading_edits import add_readings
from unipol_tui.design.readings import LoggedReading, points_near
from unipol_tui.design.typed.reading_lines import reading_as_typed, typed_reading
from unipol_tui.jobs.plan.pages import match_findings
from unipol_tui.quantities import read_wire_radius_in
from unipol_tui.results.derived import Derived
from unipol_tui.units import Lengths

BLANK = LoggedReading(points=(), stub_ft=150)
METRIC = Lengths("metric")


@pytest.mark.parametrize(
    ("text", "stub_ft"),
    [
        ("730 70 +j99", 150),
        ("730,70,+j99", 150),
        ("0.73MHz 70 + j99 ohms", 150),
        ("70 +j99", 150),
        ("730 kHz R 70 X 99", 150),
        ("Rs=70 Xs=+99", 150),
        ("730 70 99 at 140", 140),
        ("730 70 j99 @ 30.48m up", 200),
    ],
)
def test_a_reading_as_typed(text, stub_ft):
    assert typed_reading(text, BLANK, TOWER_300, Lengths()) == LoggedReading(
        points=((730, 70 + 99j),), stub_ft=stub_ft, from_ground=text.endswith("up")
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("730 70", "three: kHz"),
        ("1.83 70 99", "write 1.83MHz"),
        ("730 -70 99", "resistance"),
        ("730 70 99 at 400", "0 to 300 ft"),
        ("at 140", "R and X first"),
        ("730 2.2", "730 swr 2.2"),
        ("730 X=99 R=70", "R before X"),
        ("730 70 99 coax 50 ft RG-213", "the length alone"),
        ("730 swr 0.8", "SWR must be from 1"),
        ("730 70 99 cap 5 cap 6", "given twice"),
        ("730 70 99 on Tuesday", "not a date"),
    ],
)
def test_a_bad_reading_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        typed_reading(text, BLANK, TOWER_300, Lengths())


def test_a_long_sweep_is_thinned_but_exact_where_figures_are_quoted():
    khz = np.linspace(100, 30_000, 200_001)
    whole = Sweep(khz, 50 + 40j * np.sin(khz))
    kept = LoggedReading(points=points_near(whole, 1830))
    assert len(kept.points) <= 401
    assert kept.sweep.sidebands(1830, 10) == whole.sidebands(1830, 10)


def test_one_bridge_reading_can_be_matched_and_its_sidebands_are_called_estimated():
    design = add_readings(
        EXAMPLES["paper-730"], LoggedReading(points=((730, 70 + 99j),), stub_ft=190)
    )
    derived = Derived(replace(design, load="measured"))
    assert derived.match.job.load.carrier_ohms == 70 + 99j
    assert 0 < abs(derived.match.job.load.high_ohms - derived.match.job.load.low_ohms) < 30
    assert any(
        note.title == "Sidebands estimated" and note.warning for note in match_findings(derived)
    )


@pytest.mark.parametrize(
    ("text", "diameter_in"),
    [("#4", 0.2043), ("4 AWG", 0.2043), ("#12", 0.0808), ("2/0 awg", 0.3648), ("#0000", 0.46),
     ("3/8in dia", 0.375), ("5.08 mm diameter", 0.2), ("4", 8)],
)  # fmt: skip
def test_wire_sizes(text, diameter_in):
    assert 2 * read_wire_radius_in(text) == pytest.approx(diameter_in, abs=2e-4)


def test_a_metric_user_is_refused_in_metres_and_a_file_name_is_left_alone():
    with pytest.raises(InputError) as refusal:
        typed_reading("730 70 99 at 400", BLANK, TOWER_300, Lengths())
    refusal.value.put_in_front("tap 3 ft up.csv: ")
    message = METRIC.message(refusal.value)
    assert message.startswith("tap 3 ft up.csv: ")
    assert message.endswith("from 0 to 91.44 m, not 121.92.")


@pytest.mark.parametrize(
    ("text", "changes"),
    [
        ("730 0 168", {"points": ((730, 168j),)}),
        (
            "730 SWR 1.8:1 cap 250pF",
            {"swr_points": ((730, 1.8),), "hookup": Hookup(capacitor_pf=250)},
        ),
        (
            "swr 2 coax 25 cap ?",
            {"swr_points": ((730, 2),), "hookup": Hookup(coax_ft=25, unknown_capacitor=True)},
        ),
    ],
)
def test_how_it_was_read_can_be_typed_and_typed_again(text, changes):
    reading = typed_reading(text, BLANK, TOWER_300, Lengths())
    assert reading == replace(BLANK, **changes)
    again = reading_as_typed(reading, TOWER_300, Lengths())
    assert typed_reading(again, BLANK, TOWER_300, Lengths()) == reading


def test_the_measured_load_is_the_newest_visits_moved_to_the_feed():
    old = typed_reading("730 20 50 on 2 Nov 2026", BLANK, TOWER_300, Lengths())
    assert old.date == datetime.date(2026, 11, 2)
    new = typed_reading("730 70 0 cap 2000 on 2026-12-01", BLANK, TOWER_300, Lengths())
    measured = Derived(add_readings(EXAMPLES["paper-730"], new, old)).tune.measured
    assert measured.moved_to_feed
    assert measured.sweep.impedance_at(730) == pytest.approx(70 + 109.01j, abs=0.01)


def test_swr_alone_is_no_measured_load():
    reading = typed_reading("730 swr 2 cap 2000", BLANK, TOWER_300, Lengths())
    design = add_readings(replace(EXAMPLES["paper-730"], load="measured"), reading)
    assert design.load == "fitted"
    with pytest.raises(InputError, match="needs R and X"):
        Derived(design).sweep("measured")
