"""The ground's loss as it follows from the radials and the soil, in words."""

from unipol_engine import InputError, Tower
from unipol_engine.site.radials import FEWEST_CHECKED_RADIALS, GroundSystem
from unipol_tui.design.document import Design
from unipol_tui.design.typed.radials import soil_word
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.results.radials import better_grounds
from unipol_tui.units import Lengths


def _radials_text(ground: GroundSystem, lengths: Lengths) -> str:
    """Return the number and the length, as in "32 radials of 100 ft"."""
    if not ground.has_radials:
        return "no radials"
    noun = "radial" if ground.radials == 1 else "radials"
    return f"{ground.radials:g} {noun} of {lengths.length(ground.radial_length_ft)}"


def ground_text(ground: GroundSystem, lengths: Lengths) -> str:
    """Return a ground system in words, as in "32 radials of 100 ft on poor soil (2 mS/m)"."""
    soil = f"soil of {ground.soil_ms_m:g} mS/m"
    word = soil_word(ground.soil_ms_m)
    if word:
        name = word if word == "salt water" else f"{word} soil"
        soil = f"{name} ({ground.soil_ms_m:g} mS/m)"
    return f"{_radials_text(ground, lengths)} on {soil}"


def _gains_text(tower: Tower, ground: GroundSystem, lengths: Lengths) -> str:
    """Return what more radials would gain. It is empty if the tower cannot be solved."""
    try:
        betters = better_grounds(tower, ground)
    except InputError:  # a formula can take a tower that the wire model cannot
        return ""
    sentences = []
    for better in betters:
        gain = f"{better.gain_db:.1f} dB" if better.gain_db >= 0.05 else "under 0.1 dB"
        sentences.append(
            f"{_radials_text(better.ground, lengths)} would make it {better.loss_ohms:.1f} ohms, "
            f"and gain {gain}."
        )
    return " ".join(sentences)


def radials_findings(design: Design, lengths: Lengths, *, is_fed: bool = True) -> list[Finding]:
    """Return a note of the loss that the radials give, if the design has counted them.

    Only a tower that `is_fed` has a signal to gain from more of them.
    """
    ground = design.ground
    if ground is None:
        return []
    tower = design.described_tower
    sentences = [f"That is estimated for {ground_text(ground, lengths)}."]
    if is_fed:
        sentences.append(_gains_text(tower, ground, lengths))
    sentences.append(
        "Our rule is optimistic beside measured grounds, so expect more loss, and more gain from "
        "more radials."
    )
    if ground.radials < FEWEST_CHECKED_RADIALS:
        sentences.append(f"No measurement checks it under {FEWEST_CHECKED_RADIALS} radials.")
    sentences.append("It does not cover raised radials.")
    title = f"Ground loss: about {tower.loss_ohms:.1f} ohms"
    return [Finding(FindingKind.RADIALS, title, " ".join(filter(None, sentences)))]
