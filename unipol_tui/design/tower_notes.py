"""The paper's engineering and advice for a tower, as notes."""

from unipol_engine import InputError, Tower, drive_point, find_stub, solve_stubs
from unipol_engine.unipol import rules
from unipol_engine.unipol.impedance import Model
from unipol_engine.unipol.stubs import Stub, resistance_reach
from unipol_tui.design.notes import Note
from unipol_tui.quantities import impedance_text
from unipol_tui.replica.unipol.dialogue import UnipolResult

# About twice the X/R of the 60 degree towers that reach 50 ohms in Figure 5.
_STEEP_Q = 24


def tower_notes(tower: Tower, stub_ft: float, target_ohms: float, model: Model) -> list[Note]:
    """Warnings first, then the facts."""
    solutions = solve_stubs(tower, target_ohms, model=model)
    notes = [
        _wrong_side(drive_point(tower, stub_ft, model=model)),
        _tall(tower),
        None if solutions else _out_of_reach(tower, target_ohms, model),
        _wide(tower),
        _unproved(tower, model),
        Note("Electrical height", f"{tower.electrical_height_deg:.1f} degrees."),
        _bandwidth(tower, stub_ft, model),
        _solutions(solutions, target_ohms),
    ]
    return [note for note in notes if note]


def unipol_notes(result: UnipolResult) -> list[Note]:
    return tower_notes(result.tower, result.stub_ft, result.target_ohms, result.model)


def stub_for(tower: Tower, target_ohms: float, model: Model) -> Stub:
    """UNIPOL's stub, or a refusal that says what the tower can do."""
    if found := find_stub(tower, target_ohms, model=model):
        return found
    if wrong := solve_stubs(tower, target_ohms, model=model):
        raise InputError(
            f"No stub gives {target_ohms:g} ohms with a positive reactance, only "
            f"{impedance_text(wrong[0].impedance_ohms)} at {wrong[0].from_top_ft:.2f} ft."
        )
    reach = _out_of_reach(tower, target_ohms, model).text
    raise InputError(f"No stub gives {target_ohms:g} ohms. {reach}")


def _bandwidth(tower: Tower, stub_ft: float, model: Model) -> Note:
    width_khz, q, slope = rules.bandwidth(tower, stub_ft, model=model)
    caveat = " X falls with frequency here, so this is only a rough guide." if slope < 0 else ""
    return Note(
        "Bandwidth",
        f"{width_khz:.1f} kHz between half-power points, Q {q:.1f} (equations 14, 14a).{caveat}",
    )


def _solutions(solutions: list[Stub], target_ohms: float) -> Note:
    lines = [
        f"{stub.from_top_ft:.2f} ft down, X {stub.impedance_ohms.imag:+.1f}"
        + ("" if stub.inductive else " (wrong side)")
        for stub in solutions
    ]
    return Note(f"Exact stubs for {target_ohms:g} ohms", "\n".join(lines) or "None.")


def _wrong_side(ohms: complex) -> Note | None:
    if ohms.imag >= 0:
        return None
    return Note(
        "Negative reactance",
        "The stub is on the wrong side of resonance, the mistake of the paper's 400 ft station. "
        "Move it to where the reactance is positive.",
        warning=True,
    )


def _tall(tower: Tower) -> Note | None:
    if tower.electrical_height_deg <= rules.TALL_DEG:
        return None
    skirt = rules.split_skirt(tower)
    return Note(
        f"Over {rules.TALL_DEG} degrees",
        "The top of the tower cancels part of the field, whatever the match. Split the skirt: "
        f"feed a lower one, bonded {skirt.lower_ft:.0f} ft up, and hang an upper one "
        f"{skirt.upper_ft:.0f} ft from the top, tuned to the tower by a vacuum capacitor for the "
        f"greatest field. Start at {skirt.section_pf:.0f} pF ({rules.TUNING_PF_PER_METRE} pF per "
        f"metre of that skirt; {skirt.wavelength_pf:.0f} pF if the paper means per metre of "
        "wavelength).",
        warning=True,
    )


def _out_of_reach(tower: Tower, target_ohms: float, model: Model) -> Note:
    least, most = resistance_reach(tower, model=model)
    text = (
        f"Stubs give {least.impedance_ohms.real:z.2f} to {most.impedance_ohms.real:.2f} ohms. "
        "Match that with a network"
    )
    if shunt := rules.shunt_capacitor(most.impedance_ohms, tower.frequency_khz, target_ohms):
        text += (
            f", or, with the stub {most.from_top_ft:.1f} ft from the top, shunt "
            f"{shunt.capacitance_pf:.1f} pF across the feed for "
            f"{impedance_text(shunt.impedance_ohms)} ohms"
        )
        if (q := shunt.impedance_ohms.imag / target_ohms) > _STEEP_Q:
            text += f". At X/R = {q:.0f}, either way means high voltage, loss and a narrow band"
    side = " Folds at the sides reach higher." if shunt and tower.folds == "apex" else ""
    return Note(f"{target_ohms:g} ohms is out of reach", f"{text}.{side}", warning=True)


def _wide(tower: Tower) -> Note | None:
    widest_in = rules.WIDEST_SPACING_FACES * tower.side_in
    if tower.spacing_in <= widest_in:
        return None
    return Note(
        "Wide spacing",
        f"For wind and ice the paper keeps the folds within {rules.WIDEST_SPACING_FACES} face "
        f"widths of the tower: {widest_in:g} in here.",
        warning=True,
    )


def _unproved(tower: Tower, model: Model) -> Note | None:
    shortest_deg, tallest_deg = rules.PRINTED_RANGE_DEG
    height_deg = round(tower.electrical_height_deg)
    if shortest_deg <= height_deg <= tallest_deg:
        return None
    short = height_deg < shortest_deg and model == "1985"
    return Note(
        "Outside the paper's range",
        f"Its printouts cover {shortest_deg} to {tallest_deg} degrees, so nothing confirms the "
        f"model at {height_deg}."
        + (" The 1985 slip grows on short towers: try the corrected model." if short else ""),
        warning=True,
    )
