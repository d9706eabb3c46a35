"""The danger of a skirt whose wires resonate above the stub."""

from unipol_engine import Tower
from unipol_engine.wire.antenna import antenna_of
from unipol_engine.wire.resonant_wires import resonant_wires
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.units import Lengths


def resonance_findings(tower: Tower, stub_ft: float, lengths: Lengths) -> list[Finding]:
    """Return a danger if the wires above the stub are near a whole number of half waves."""
    wires = resonant_wires(antenna_of(tower), stub_ft)
    if wires is None:
        return []
    if wires.half_waves == 1:
        waves = "half a wave"
        midway = "midway"
    else:
        waves = f"{wires.half_waves} half waves"
        midway = "midway along the lowest half wave"
    text = (
        f"They are {lengths.place(wires.length_ft)} long, which is near {waves}, and may arc to "
        f"the mast. Bond each wire to the mast {midway}, "
        f"{lengths.place(wires.bond_above_ground_ft)} above the ground. Or end the skirt there, "
        "and find the stub again. The ratings are for no such bond, with the resonance on the "
        "carrier."
    )
    title = "The wires above the stub resonate"
    return [Finding(FindingKind.RESONANT_WIRES, title, text, "danger")]
