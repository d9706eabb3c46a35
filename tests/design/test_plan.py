"""One verdict and one plan, and the ratings that go with them."""

import pytest

from tests.support import ROOT
from unipol_tui.advice.overloads import overload_findings
from unipol_tui.design.built import parts_text
from unipol_tui.design.derived import Derived
from unipol_tui.design.network_edits import keep_parts
from unipol_tui.files.designs import open_named


def case(name):
    return open_named(str(ROOT / f"tests/cases/{name}.toml"))[0]


def test_a_part_on_hand_needs_the_worse_of_its_present_and_its_advised_setting():
    design = case("omega-on-hand")
    match = Derived(design).match
    retuned = Derived(keep_parts(design, parts_text(match.settings[0].network))).match
    series, shunt = match.parts.items
    # Matched, 1000 W is 4.47 A in 50 ohms, and all of it passes through C1.
    volts = (2 * 1000 / 50) ** 0.5 * -retuned.network.parts[0].reactance_ohms
    assert series.peak_volts == pytest.approx(volts, rel=1e-3)
    assert series.order_peak_volts >= 1.4 * volts
    assert shunt.order_rms_amps > 5 * retuned.parts.items[1].order_rms_amps


def test_a_part_that_retuning_would_overload_is_a_danger_now():
    design = case("omega-on-hand")
    unit = Derived(keep_parts(design, design.built.replace("3kV", "1kV"))).match.unit
    assert [burden.part.name for burden in unit.overloads] == ["C1"]
    assert overload_findings(unit)[0].severity == "danger"
