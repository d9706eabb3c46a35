"""A tower's wire model as a NEC-2 deck, for EZNEC, 4nec2, xnec2c or nec2c."""

from unipol_engine import Tower
from unipol_engine.tower import LIGHT_M_PER_S
from unipol_engine.wire.wires import MAST_RADIUS_PER_FACE, cage_of, even, mesh

_MOST_SEGMENTS_UP = 250


def nec_deck(tower: Tower, stub_ft: float, *, upper_folds: bool = True) -> str:
    cage = cage_of(tower, stub_ft, upper_folds=upper_folds)
    # NEC wants equal segments at a junction, each over twice its wire's radius.
    wavelength_m = LIGHT_M_PER_S / (tower.frequency_khz * 1e3)
    segment_m = max(
        min(cage.fold_distance_m, wavelength_m / 20),
        2 * cage.mast_radius_m,
        cage.height_m / _MOST_SEGMENTS_UP,
    )
    model = mesh(cage, even(segment_m), max(1, round(cage.fold_distance_m / segment_m)))
    comments = [
        f"Folded unipole from unipol-tui: {tower.height_ft:g} ft at {tower.frequency_khz:g} kHz.",
        f"Face {tower.side_in:g} in, {tower.folds} folds {tower.spacing_in:g} in out, "
        f"stub {stub_ft:.2f} ft from the top.",
        f"Metres; perfect ground; the tower is one wire of radius {MAST_RADIUS_PER_FACE} x face.",
        "The folds are bonded at the stub and at the top."
        if upper_folds
        else "The folds end at the stub.",
        "The three sources are in parallel: the drive-point impedance is",
        "one source's impedance divided by 3.",
        "NEC-2 is weak where wire radii differ, as the tower's and the folds' do.",
        "Check the average gain, and prefer NEC-4, NEC-5 or MININEC.",
    ]
    cards = [*(f"CM {line}" for line in comments), "CE"]
    for tag, wire in enumerate(model.wires, 1):
        ends = " ".join(f"{metres:z.4f}" for metres in (*wire.start_m, *wire.end_m))
        cards.append(f"GW {tag} {wire.segments} {ends} {wire.radius_m:.6f}")
    cards += ["GE 1", "GN 1", "EK 0"]
    if tower.loss_ohms or tower.inductance_uh:
        cards.append(f"LD 0 1 1 1 {tower.loss_ohms:g} {tower.inductance_uh * 1e-6:g} 0")
    cards += [f"EX 0 {index + 1} 1 0 1 0" for index in model.fed]
    cards += [f"FR 0 1 0 0 {tower.frequency_khz / 1e3:.9g} 0", "RP 0 19 1 1000 0 0 5 0", "EN"]
    return "".join(f"{card}\n" for card in cards)
