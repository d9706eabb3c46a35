"""A tall tower's warnings: it is too tall for one skirt, or its split gains nothing."""

from unipol_engine import Tower, rules
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.units import Lengths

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
