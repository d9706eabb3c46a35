"""The omega capacitor in the Tune step: its knob, and the line that is typed and corrected."""

from dataclasses import replace

from unipol_engine import Hookup
from unipol_tui.app.workbench.knobs import Bench
from unipol_tui.app.workbench.tune.knobs import NewReading, ReadingKnob, tune_knobs
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.units import FEET_AND_INCHES


def knobs_of(bench):
    return {knob.key: knob for knob in tune_knobs(bench)}


def test_the_knob_follows_the_series_capacitor_and_reaches_the_next_reading():
    bench = Bench(EXAMPLES["paper-730"], FEET_AND_INCHES)
    assert "omega_pf" not in knobs_of(bench)
    bench = knobs_of(bench)["capacitor_pf"].typed(bench, "400")
    bench = knobs_of(bench)["omega_pf"].typed(bench, "50")
    bench = NewReading().typed(bench, "730 swr 1.2")
    assert bench.design.readings[0].hookup == Hookup(capacitor_pf=400, omega_pf=50)
    bench = knobs_of(bench)["omega_pf"].typed(bench, "none")
    assert bench.design.hookup == Hookup(capacitor_pf=400)


def test_a_corrected_line_keeps_the_omega_capacitor_unless_it_is_deleted():
    bench = Bench(EXAMPLES["paper-730"], FEET_AND_INCHES)
    bench = NewReading().typed(bench, "730 48 -j3 coax 25 cap 400 omega 50")
    hookup = bench.design.readings[0].hookup
    knob = ReadingKnob(0)
    line = knob.value_text(bench)
    assert knob.edited(bench, line).design.readings[0].hookup == hookup
    without = knob.edited(bench, line.replace(" omega 50", ""))
    assert without.design.readings[0].hookup == replace(hookup, omega_pf=0)
