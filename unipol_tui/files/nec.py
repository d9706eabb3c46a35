"""A tower's wire model as a NEC-2 deck, for EZNEC, 4nec2, xnec2c or nec2c."""

import textwrap

from unipol_engine import Tower
from unipol_engine.tower import METRES_PER_FOOT
from unipol_engine.wire.antenna import BRACING, LIGHT_M_PER_S, MAST_RADIUS_PER_FACE, antenna_of
from unipol_engine.wire.straight import Wires, bond_length_m, even, straight_wires
from unipol_engine.wire.top_load import MOUNT_FARADS
from unipol_tui.design.document import Design
from unipol_tui.quantities import impedance_text
from unipol_tui.results.derived import Derived

_MOST_SEGMENTS_UP = 250
_MOST_SEGMENTS = 1400
_LEAST_SEGMENTS_A_WAVELENGTH = 20
_NOTABLE_MOVE_M = 0.003
_COMMENT_WIDTH = 77  # a card has 80 columns, and begins with "CM "


def _tower_comments(tower: Tower, stub_ft: float) -> list[str]:
    """Return sentences on what the tower is, and how its parts became wires."""
    face = f"Face {tower.side_in:g} in"
    if tower.tapers:
        face += f" tapering to {tower.top_side_in:g}"
    if tower.leg_radius_in:
        mast = (
            f"the legs, of radius {tower.leg_radius_in:g} in, are thickened to stand for the "
            f"bracing too, which makes the mast {BRACING} times as thick electrically. Rungs are "
            "drawn only where a bond needs them"
        )
    else:
        per_face = MAST_RADIUS_PER_FACE[tower.section]
        mast = f"the {tower.section} mast is one wire of radius {per_face} x face"
    ends = "end at the stub"
    if tower.upper_folds:
        ends = f"are bonded at the stub and {tower.skirt_top_ft:g} ft from the top"
    lines = [
        f"Folded unipole from unipol-tui: {tower.height_ft:g} ft at {tower.frequency_khz:g} kHz.",
        f"{face}, {tower.folds} folds {tower.spacing_in:g} in out, "
        f"stub {stub_ft:.2f} ft from the top.",
        f"Metres; perfect ground; {mast}.",
        f"The folds {ends}.",
    ]
    if tower.cage_wires > 1:
        lines.append(
            f"Each fold is a cage of {tower.cage_wires:g} wires, {tower.cage_in:g} in across, as "
            f"one wire of its equivalent radius, {tower.fold_radius_in:.3g} in."
        )
    if tower.guys_ft:
        lines.append(
            f"{tower.guy_count:g} guys of {tower.guys_ft:g} ft are bonded to the top, at "
            f"{tower.guy_angle_deg:g} degrees from the mast."
        )
    for beam in tower.beams:
        lines.append(f"There is a beam {beam.above_ground_ft:g} ft above the ground.")
    return lines


def _wire_comments(tower: Tower, model: Wires) -> list[str]:
    """Return sentences on what a reader of the cards would not expect."""
    lines = []
    if tower.wire_metal != "perfect":
        lines.append(
            f"The folds are of {tower.wire_metal}, and the mast is galvanized. Where a wire stands "
            "for thinner metal, its LD 5 card has the conductivity that gives the same loss."
        )
    if model.insulated:
        lines.append(
            f"Each half of an insulated element has {MOUNT_FARADS / 2 * 1e12:.1f} pF at its root, "
            "which is our estimate of its mount."
        )
    if model.moved_m > _NOTABLE_MOVE_M:
        moved = "A bond or a beam" if tower.beams else "A bond"
        lines.append(
            f"{moved} was moved by {model.moved_m / METRES_PER_FOOT:.2f} ft, since NEC needs each "
            "segment to be over twice its radius."
        )
    if tower.wires > 1:
        lines.append(
            f"The {tower.wires:g} sources are in parallel: the drive-point impedance is one "
            f"source's impedance divided by {tower.wires:g}."
        )
    if tower.wires > 1 and tower.leg_radius_in:
        lines.append("If the sources' impedances differ, add their admittances instead.")
    return lines


def _comparison_comments(derived: Derived) -> list[str]:
    """Return sentences on what the deck leaves out, and what NEC's results should be."""
    tower = derived.design.described_tower
    lumped = antenna_of(tower).lumped
    lines = []
    if lumped.ground_ohms:
        lines.append(
            f"NOT IN THIS DECK: the ground's loss of {tower.loss_ohms:g} ohms. It carries the net "
            "current of mast and folds, which no load on one wire can."
        )
    if lumped.ring_pf:
        lines.append(
            "NOT IN THIS DECK: the wide ring that joins the folds' feet. For it, put "
            f"{lumped.ring_pf:.0f} pF across the drive point, and then {lumped.ring_uh:.2f} uH in "
            "series."
        )
    if lumped.shunt_pf or lumped.lead_uh:
        lines.append(
            f"NOT IN THIS DECK: put {tower.shunt_pf:g} pF across that impedance, and then the "
            f"lead-in's {tower.lead_uh:g} uH in series."
        )
    of_deck = derived.comparisons.deck_solution
    loss = "Nothing here has loss"
    if of_deck.metal_share:
        loss = f"We find {of_deck.metal_share:.1%} of the power lost in the metal"
    lines += [
        "NEC-2 is weak where wire radii differ, as the tower's and the folds' do.",
        f"The RP card asks for the average gain. {loss}, so it should be "
        f"{2 * (1 - of_deck.metal_share):.2f}. If it is over 5% off, trust neither NEC's impedance "
        "nor its gain; prefer NEC-4, NEC-5 or MININEC.",
        "unipol-tui's full-wave model gives "
        f"{impedance_text(derived.comparisons.solution.impedance_ohms)} ohms.",
    ]
    if any((lumped.ground_ohms, lumped.ring_pf, lumped.ring_uh, lumped.shunt_pf, lumped.lead_uh)):
        ohms = of_deck.impedance_ohms
        lines.append(f"For just what is in this deck it gives {impedance_text(ohms)} ohms.")
    return lines


def _wires(tower: Tower, stub_ft: float) -> Wires:
    """Return the tower as straight wires, cut into segments.

    NEC wants equal segments at a junction, each over twice its wire's radius.
    """
    cage = antenna_of(tower).cage
    mast_wires = 1
    mast_radius_m = cage.mast_radius_m
    if cage.legs:
        mast_wires = cage.legs.number
        mast_radius_m = cage.legs.radius_m
    least_m = 2 * max(mast_radius_m, cage.fold_radius_m)
    bond_m = bond_length_m(cage)
    wavelength_m = LIGHT_M_PER_S / (tower.frequency_khz * 1e3)
    wanted_m = min(bond_m, wavelength_m / _LEAST_SEGMENTS_A_WAVELENGTH)
    most_segments_up = min(_MOST_SEGMENTS_UP, _MOST_SEGMENTS / (tower.wires + mast_wires))
    segment_m = max(wanted_m, least_m, cage.height_m / most_segments_up)
    bond_segments = max(1, round(bond_m / segment_m))
    return straight_wires(tower, stub_ft, even(segment_m), bond_segments, least_m)


def _load_cards(tower: Tower, model: Wires) -> list[str]:
    """Return the LD cards. A part that several wires share is divided among them."""
    cards = []
    if tower.inductance_uh:
        henries = tower.inductance_uh * 1e-6 * len(model.grounded)
        cards += [f"LD 0 {index + 1} 1 1 0 {henries:g} 0" for index in model.grounded]
    farads = tower.upper_pf * 1e-12 / tower.wires
    cards += [f"LD 0 {index + 1} 1 1 0 0 {farads:g}" for index in model.tuned]
    cards += [f"LD 0 {index + 1} 1 1 0 0 {MOUNT_FARADS / 2:.3g}" for index in model.insulated]
    for tag, wire in enumerate(model.wires, 1):
        if wire.ohms_per_m:
            cards.append(f"LD 5 {tag} 0 0 {wire.siemens_per_m:.4g}")
    return cards


def design_deck(derived: Derived) -> str:
    """Return the deck of a design's tower.

    Its comments say what it leaves out, and how to judge NEC's results.
    """
    tower = derived.design.described_tower
    stub_ft = derived.design.stub_ft
    model = _wires(tower, stub_ft)
    comments = _tower_comments(tower, stub_ft) + _wire_comments(tower, model)
    comments += _comparison_comments(derived)
    cards = [
        f"CM {line}" for comment in comments for line in textwrap.wrap(comment, _COMMENT_WIDTH)
    ]
    cards.append("CE")
    for tag, wire in enumerate(model.wires, 1):
        ends = " ".join(f"{metres:z.4f}" for metres in (*wire.start_m, *wire.end_m))
        cards.append(f"GW {tag} {wire.segments} {ends} {wire.radius_m:.6f}")
    cards += ["GE 1", "GN 1", "EK 0", *_load_cards(tower, model)]
    cards += [f"EX 0 {index + 1} 1 0 1 0" for index in model.fed]
    cards += [f"FR 0 1 0 0 {tower.frequency_khz / 1e3:.9g} 0", "RP 0 19 13 1001 0 0 5 30", "EN"]
    return "".join(f"{card}\n" for card in cards)


def nec_deck(tower: Tower, stub_ft: float) -> str:
    """Return the deck of a tower that is in no design."""
    return design_deck(Derived(Design(tower=tower, model="full-wave", stub_ft=stub_ft)))
