"""The volts on insulated elements, the verdict beside them, and the note on cables."""

from dataclasses import replace

import pytest

from unipol_engine.site.element_volts import element_volts
from unipol_engine.tower import Beam
from unipol_tui.design import edits
from unipol_tui.jobs.plan.verdict import judged_findings, verdict_of
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.report.first_page import warnings_of
from unipol_tui.results.derived import Derived
from unipol_tui.results.elements import element_stresses
from unipol_tui.results.new_design import new_design
from unipol_tui.units import Lengths

BONDED = Beam(above_ground_ft=100, boom_ft=24, element_ft=30)
INSULATED = replace(BONDED, insulated=True)


def derived_with(*beams, **settings):
    design = edits.set_beams(new_design("amateur", Lengths()), beams)
    design = edits.move_stub(design, Derived(design).prediction.stub.from_top_ft)
    return Derived(replace(design, **{"power_watts": 1500} | settings))


def severities(findings, kind):
    return [finding.severity for finding in findings if finding.kind == kind]


def test_the_volts_are_for_the_crest_of_the_rated_power():
    derived = derived_with(INSULATED)
    (amateur,) = element_stresses(derived)
    (expected,) = element_volts(derived.design.tower, derived.design.stub_ft, 1500)
    assert amateur.peak_volts == pytest.approx(expected.peak_volts)
    (station,) = element_stresses(derived_with(INSULATED, service="am", night_power_watts=6000))
    assert station.peak_volts == pytest.approx(amateur.peak_volts * 2 * 2.25)


def test_a_beam_of_unknown_bonding_is_taken_as_insulated_and_keeps_its_number():
    lower = replace(BONDED, above_ground_ft=70)
    design = derived_with(lower, INSULATED).design
    unknown = edits.set_beams(design, [lower, replace(BONDED, bonding_unknown=True)])
    (stress,) = element_stresses(Derived(unknown))
    assert stress.number == 2
    assert stress.peak_volts == element_stresses(Derived(design))[0].peak_volts


def test_the_worst_frequency_to_cover_counts():
    (alone,) = element_stresses(derived_with(INSULATED))
    (covering,) = element_stresses(derived_with(INSULATED, cover="1750, 1950"))
    assert covering.frequency_khz != alone.frequency_khz
    assert covering.peak_volts > alone.peak_volts


@pytest.mark.parametrize(
    ("beam", "watts", "expected"),
    [(INSULATED, 1500, ["danger"]), (INSULATED, 100, ["note"]), (BONDED, 1500, [])],
)
def test_only_high_volts_fail_the_verdict(beam, watts, expected):
    derived = derived_with(beam, power_watts=watts)
    findings = judged_findings(derived)
    assert severities(findings, FindingKind.ELEMENT_VOLTS) == expected
    assert severities(findings, FindingKind.CABLES) == ["note"]
    assert (verdict_of(derived, findings) == "unsafe") == (expected == ["danger"])


def test_the_danger_heads_the_report():
    assert warnings_of(derived_with(INSULATED))[0].kind == FindingKind.ELEMENT_VOLTS
