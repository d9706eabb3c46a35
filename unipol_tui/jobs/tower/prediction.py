"""The paper's engineering and advice, applied to a tower as it is described."""

from unipol_engine import Tower, rules
from unipol_tui.jobs.tower.stubs import bandwidth_finding, exact_stubs_finding, out_of_reach_finding
from unipol_tui.jobs.tower.tall import tall_findings
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.replica.unipol.dialogue import UnipolResult
from unipol_tui.results.tower import Prediction
from unipol_tui.units import FEET_AND_INCHES, Lengths


def _wrong_side(prediction: Prediction, stub_ft: float) -> list[Finding]:
    if prediction.ohms_at(stub_ft).imag >= 0:
        return []
    text = (
        "The stub is on the wrong side of resonance, the mistake of the paper's 1310 kHz "
        "station. Move it to where the reactance is positive."
    )
    return [Finding(FindingKind.NEGATIVE_REACTANCE, "Negative reactance", text, "warning")]


def _wide_spacing(tower: Tower, lengths: Lengths) -> list[Finding]:
    widest_in = rules.WIDEST_SPACING_FACES * tower.side_in
    if tower.spacing_in <= widest_in:
        return []
    text = (
        f"For wind and ice the paper keeps the folds within {rules.WIDEST_SPACING_FACES} face "
        f"widths of the tower: {lengths.size(widest_in)} here."
    )
    return [Finding(FindingKind.WIDE_SPACING, "Wide spacing", text, "warning")]


def _unproved(prediction: Prediction) -> list[Finding]:
    shortest_deg, tallest_deg = rules.PRINTED_RANGE_DEG
    height_deg = round(prediction.tower.electrical_height_deg)
    if shortest_deg <= height_deg <= tallest_deg or prediction.model == "full-wave":
        return []
    text = (
        f"Its printouts cover {shortest_deg} to {tallest_deg} degrees, so nothing confirms the "
        f"model at {height_deg}."
    )
    if height_deg < shortest_deg:
        text += " On a short tower use the full-wave model: see `unipol check`."
    return [Finding(FindingKind.UNPROVED, "Outside the paper's range", text, "warning")]


def prediction_warnings(prediction: Prediction, stub_ft: float, lengths: Lengths) -> list[Finding]:
    """What is wrong with the tower, with its stub here. These are quick enough for every knob."""
    tower = prediction.tower
    findings = _wrong_side(prediction, stub_ft) + tall_findings(tower, lengths)
    if not prediction.exact_stubs:
        findings.append(out_of_reach_finding(prediction, lengths))
    return findings + _wide_spacing(tower, lengths) + _unproved(prediction)


def prediction_findings(prediction: Prediction, stub_ft: float, lengths: Lengths) -> list[Finding]:
    """All that there is to say of the tower with its stub here: the warnings, then the facts."""
    height = f"{prediction.tower.electrical_height_deg:.1f} degrees."
    return [
        *prediction_warnings(prediction, stub_ft, lengths),
        Finding(FindingKind.ELECTRICAL_HEIGHT, "Electrical height", height),
        bandwidth_finding(prediction, stub_ft),
        exact_stubs_finding(prediction, lengths),
    ]


def unipol_findings(result: UnipolResult, lengths: Lengths = FEET_AND_INCHES) -> list[Finding]:
    """The findings that stand beside a UNIPOL run, and never in its printout."""
    prediction = Prediction(result.tower, result.model, result.target_ohms)
    return prediction_findings(prediction, result.stub_ft, lengths)
