"""What feeding a tower does to the other things on it: its beams' elements, and its cables."""

from unipol_engine import InputError
from unipol_engine.network.orders import two_figures
from unipol_tui.design.document import Design
from unipol_tui.jobs.match.built import listed
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.results.derived import Derived
from unipol_tui.results.elements import MOST_ELEMENT_VOLTS, ElementStress, element_stresses

_AMATEUR_CABLES = (
    "Run coax and rotator cables inside the tower, right down to the ground, and lead them away on "
    "or under it: one that leaves higher up becomes part of the antenna. Bond each shield to the "
    "tower at the top and at the foot, and put a ferrite choke on each cable where it leaves. "
    "Bypass each rotator wire to the tower there, with about 10 nF. Do all this before you tune."
)
_STATION_CABLES = (
    "Run feed lines and lighting cables on the mast, clear of the skirt's wires, right down to the "
    "ground: one that leaves higher up becomes part of the antenna. Bond each shield and conduit "
    "to the mast at the top, at the stub and at the foot. Do this before you tune."
)


def cables_finding(design: Design) -> Finding:
    """Return what to do with the cables that run up a fed tower."""
    text = _STATION_CABLES if design.service == "am" else _AMATEUR_CABLES
    return Finding(FindingKind.CABLES, "Cables on the tower", text)


def _rough_volts(volts: float) -> str:
    """Return an estimate to two figures, rounded up so that it is never shown under a limit."""
    rounded = two_figures(max(volts, 1.0), up=True)
    return f"{rounded / 1e3:g} kV" if rounded >= 1e3 else f"{rounded:g} V"


def _beams_name(derived: Derived, stresses: list[ElementStress]) -> str:
    """Return what these beams are called, as in "the beam" or "beams 1 and 2"."""
    if len(derived.design.described_tower.beams) == 1:
        return "the beam"
    numbers = listed(str(stress.number) for stress in stresses)
    return f"beam {numbers}" if len(stresses) == 1 else f"beams {numbers}"


def _volts_sentence(derived: Derived, stress: ElementStress) -> str:
    """Return the volts on one beam's elements, and when they bear them."""
    design = derived.design
    volts = _rough_volts(stress.peak_volts)
    watts = derived.rating.power_watts
    when = f"At {watts:g} W"
    if derived.rating.modulation_percent:
        when += f" and {derived.rating.modulation_percent:g}% modulation"
    if stress.frequency_khz != design.frequency_khz:
        when += f" on {stress.frequency_khz:.10g} kHz"
    elements = "an insulated element has"
    if stress.beam.bonding_unknown:
        elements = "if its elements are insulated, one has"
    return (
        f"{when}, {elements} about {volts} peak to the boom, and up to "
        f"{_rough_volts(stress.boom_peak_volts)} on a very small mount."
    )


def _volts_note(derived: Derived, stress: ElementStress) -> Finding:
    """Return the volts on a beam whose elements are under our limit."""
    title = f"Volts on {_beams_name(derived, [stress])}'s elements"
    limit = _rough_volts(MOST_ELEMENT_VOLTS)
    text = f"{_volts_sentence(derived, stress)} We warn of arcing over {limit}."
    return Finding(FindingKind.ELEMENT_VOLTS, title, text)


def _arcing_danger(derived: Derived, stresses: list[ElementStress]) -> Finding:
    """Return one danger for all the beams that may arc, with the one power that spares them all."""
    worst = max(stresses, key=lambda stress: stress.peak_volts)
    share = (MOST_ELEMENT_VOLTS / worst.peak_volts) ** 2
    most_watts = two_figures(derived.rating.power_watts * share, up=False)
    text = _volts_sentence(derived, worst)
    if len(stresses) > 1:
        others = listed(
            f"beam {stress.number} has about {_rough_volts(stress.peak_volts)}"
            for stress in stresses
            if stress is not worst
        )
        text += f" That is beam {worst.number}; {others}."
    limit = _rough_volts(MOST_ELEMENT_VOLTS)
    text += f" Over our own limit of {limit}, that may arc at a mount or burn a balun. "
    unknown = [stress.beam.bonding_unknown for stress in stresses]
    if any(unknown):
        text += "Find out whether they are insulated from the manual, or with an ohmmeter. "
    text += (
        "Bond the middle of each element to the boom, and a split one through a hairpin or an RF "
        "choke that its maker allows; then describe the beam as bonded, and tune again. Or keep to "
        f"{most_watts:g} W."
    )
    condition = " if insulated" if all(unknown) else ""
    title = f"Elements of {_beams_name(derived, stresses)} may arc{condition}"
    return Finding(FindingKind.ELEMENT_VOLTS, f"{title}: keep to {most_watts:g} W", text, "danger")


def element_findings(derived: Derived) -> list[Finding]:
    """Return the volts on each beam whose elements are insulated, or may be."""
    try:
        stresses = element_stresses(derived)
    except InputError as error:  # such as at a frequency to cover that is beyond the model
        text = f"Insulated elements can arc to the boom. {derived.lengths.message(error)}"
        return [Finding(FindingKind.ELEMENT_VOLTS, "The elements' volts are not known", text)]
    arcing = [stress for stress in stresses if stress.may_arc]
    dangers = [_arcing_danger(derived, arcing)] if arcing else []
    return dangers + [_volts_note(derived, stress) for stress in stresses if not stress.may_arc]
