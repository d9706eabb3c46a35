"""A tall tower's warnings: it is too tall for one skirt, or its wires resonate."""

from unipol_engine import Tower, rules
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.units import Lengths

_SEARCH = "Press d in the workbench, or run `unipol split`, to search for the best."


def _papers_warning(tower: Tower, lengths: Lengths) -> Finding:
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
    """An upper skirt lifts the warning only if it raises the field."""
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
    if tower.upper_skirt_ft:
        return _idle_split(tower)
    if tower.electrical_height_deg > rules.TALL_DEG:
        return [_papers_warning(tower, lengths)]
    return []


def resonance_findings(tower: Tower, stub_ft: float, lengths: Lengths) -> list[Finding]:
    """Return a danger if the wires above the stub are near a whole number of half waves."""
    # The replica starts faster without the full-wave model.
    from unipol_engine.wire.antenna import antenna_of
    from unipol_engine.wire.resonant_wires import resonant_wires

    wires = resonant_wires(antenna_of(tower), stub_ft)
    if wires is None:
        return []
    waves = "half a wave" if wires.half_waves == 1 else f"{wires.half_waves} half waves"
    midway = "midway" if wires.half_waves == 1 else "midway along the lowest half wave"
    text = (
        f"They are {lengths.place(wires.length_ft)} long, which is near {waves}, and may arc to "
        f"the mast. Bond each wire to the mast {midway}, "
        f"{lengths.place(wires.bond_above_ground_ft)} above the ground. Or end the skirt there, "
        "and find the stub again. The ratings are for no such bond, with the resonance on the "
        "carrier."
    )
    return [
        Finding(FindingKind.RESONANT_WIRES, "The wires above the stub resonate", text, "danger")
    ]
