"""The paper's engineering and advice, applied to a tower as it is described."""

from unipol_engine import Tower, rules
from unipol_tui.jobs.tower.stubs import bandwidth_finding, exact_stubs_table, out_of_reach_finding
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Advice, Finding
from unipol_tui.replica.unipol.dialogue import UnipolResult
from unipol_tui.results.tower import Prediction
from unipol_tui.units import FEET_AND_INCHES, Lengths


def _wrong_side(prediction: Prediction, stub_ft: float) -> list[Finding]:
    """Return a warning if the stub gives a negative reactance."""
    if prediction.ohms_at(stub_ft).imag >= 0:
        return []
    text = (
        "The stub is on the wrong side of resonance, the mistake of the paper's 1310 kHz "
        "station. Move it to where the reactance is positive."
    )
    return [Finding(FindingKind.NEGATIVE_REACTANCE, "Negative reactance", text, "warning")]


def _wide_spacing(tower: Tower, lengths: Lengths) -> list[Finding]:
    """Return a warning if the wires stand further out than the paper allows."""
    widest_in = rules.WIDEST_SPACING_FACES * tower.side_in
    if tower.spacing_in <= widest_in:
        return []
    text = (
        f"For wind and ice the paper keeps the folds within {rules.WIDEST_SPACING_FACES} face "
        f"widths of the tower: {lengths.size(widest_in)} here."
    )
    return [Finding(FindingKind.WIDE_SPACING, "Wide spacing", text, "warning")]


def _unproved(prediction: Prediction) -> list[Finding]:
    """Return a warning if a formula is used beyond the heights that the paper printed."""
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
    """Return what is wrong with the tower, with its stub here.

    They are quick enough to follow a knob.
    """
    tower = prediction.tower
    findings = _wrong_side(prediction, stub_ft) + tall_findings(tower, lengths)
    if not prediction.exact_stubs:
        findings.append(out_of_reach_finding(prediction, lengths))
    return findings + _wide_spacing(tower, lengths) + _unproved(prediction)


def prediction_findings(prediction: Prediction, stub_ft: float, lengths: Lengths) -> list[Advice]:
    """Return the warnings and then the facts, for the tower with its stub here."""
    height = f"{prediction.tower.electrical_height_deg:.1f} degrees."
    return [
        *prediction_warnings(prediction, stub_ft, lengths),
        Finding(FindingKind.ELECTRICAL_HEIGHT, "Electrical height", height),
        bandwidth_finding(prediction, stub_ft),
        exact_stubs_table(prediction, lengths),
    ]


def unipol_findings(result: UnipolResult, lengths: Lengths = FEET_AND_INCHES) -> list[Advice]:
    """Return the findings that stand beside a UNIPOL run, and never in its printout."""
    prediction = Prediction(result.tower, result.model, result.target_ohms)
    return prediction_findings(prediction, result.stub_ft, lengths)


_SEARCH = "Press d in the workbench, or run `unipol split`, to search for the best."


def _papers_warning(tower: Tower, lengths: Lengths) -> Finding:
    """Return the paper's warning on a tall tower, with the split skirt that it advises."""
    skirt = rules.split_skirt(tower)
    lower = f"{lengths.number(skirt.lower_ft):.0f} {lengths.unit}"
    upper = f"{lengths.number(skirt.upper_ft):.0f} {lengths.unit}"
    text = (
        "The paper warns that the top of the tower cancels part of the field, whatever the "
        f"match. It splits the skirt: feed a lower one, bonded {lower} up, and hang an upper "
        f"one {upper} from the top, tuned to the tower by a vacuum capacitor for the greatest "
        f"field. Start at {skirt.section_pf:.0f} pF ({rules.TUNING_PF_PER_METRE} pF per metre "
        f"of that skirt; {skirt.wavelength_pf:.0f} pF if the paper means per metre of "
        f"wavelength). In the full-wave model those lengths often gain nothing. {_SEARCH}"
    )
    return Finding(FindingKind.TALL, f"Over {rules.TALL_DEG} degrees", text, "warning")


def _idle_split(tower: Tower) -> list[Finding]:
    """Return a warning if the tower's upper skirt does not raise its field."""
    # This is the door to the full-wave model. The replica's notes come from this module too, and
    # it starts without that model.
    from unipol_engine.split.arrangement import WORTHWHILE_GAIN, fields_with_and_without_mv_m

    with_mv_m, without_mv_m = fields_with_and_without_mv_m(tower)
    if with_mv_m > (1 + WORTHWHILE_GAIN) * without_mv_m:
        return []
    text = (
        f"The field is {with_mv_m:.0f} mV/m with the upper skirt, and {without_mv_m:.0f} without "
        f"it. {_SEARCH}"
    )
    title = "The upper skirt gains nothing"
    if tower.electrical_height_deg > rules.TALL_DEG:
        title = f"Over {rules.TALL_DEG} degrees, and the upper skirt gains nothing"
        text = f"The paper warns that the top of the tower cancels part of the field. {text}"
    return [Finding(FindingKind.TALL, title, text, "warning")]


def tall_findings(tower: Tower, lengths: Lengths) -> list[Finding]:
    """Return a warning if the tower is too tall for one skirt, or its split gains nothing."""
    if tower.upper_skirt_ft:
        return _idle_split(tower)
    if tower.electrical_height_deg > rules.TALL_DEG:
        return [_papers_warning(tower, lengths)]
    return []
