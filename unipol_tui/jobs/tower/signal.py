"""The signal that a tower radiates, and where the rest of the power goes."""

from unipol_engine.wire.radiation import FCC_LEAST_MV_M, field_mv_m
from unipol_engine.wire.solver import Solution
from unipol_tui.jobs.split.advice import split_findings
from unipol_tui.jobs.tower.radials import radials_findings
from unipol_tui.jobs.tower.resonant_wires import resonance_findings
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding
from unipol_tui.results.derived import Derived

# The shares of the power from which the loss in the ground, and in the metal, is remarked on.
_POOR_GROUND_SHARE = 0.2
_NOTABLE_METAL_SHARE = 0.05


def fcc_comparisons(field: float) -> list[tuple[str, bool]]:
    """Return words for each class of station, and whether the field is below that class's least.

    Only a measured field meets 47 CFR 73.189, so a prediction is said to be above or below.
    """
    comparisons = []
    for name, least_mv_m in FCC_LEAST_MV_M.items():
        is_below = round(field) < least_mv_m
        side = "below" if is_below else "above"
        comparisons.append((f"{side} class {name}'s {least_mv_m}", is_below))
    return comparisons


def signal_fields(solution: Solution) -> dict[str, float]:
    """Return the field and the lost share of the power, for the commands' JSON and CSV."""
    return {"field_mv_m": field_mv_m(solution), "lost_share": solution.lost_share}


def _basis(derived: Derived) -> str:
    """Return what the field rests on, with its range if readings give one."""
    basis = "That is the tower as described, by the full-wave model."
    loss = derived.signal.ground_loss
    if loss is None or derived.signal.field_range_mv_m is None:
        return basis
    if loss.ohms != derived.design.described_tower.loss_ohms:
        basis = f"{basis.removesuffix('.')}, with the fitted ground loss of {loss.ohms:.1f} ohms."
    least_mv_m, most_mv_m = derived.signal.field_range_mv_m
    return (
        f"{basis} The readings suggest a ground loss of {loss.low_ohms:.1f} to "
        f"{loss.high_ohms:.1f} ohms, which gives {most_mv_m:.0f} to {least_mv_m:.0f} mV/m. "
        "That range is the fit's own estimate, and has not been tested."
    )


def signal_finding(derived: Derived) -> Finding:
    """Return the field and the loss of the described tower, with any fitted ground loss."""
    solution = derived.signal.solution
    if not derived.signal.is_power_balanced:
        text = (
            "What it radiates and loses does not add up to the power that is fed, so its "
            "resistance and field cannot be trusted. That happens where a single wire is nearly "
            "a short circuit. Try another place for the stub."
        )
        title = "The full-wave model fails at this stub"
        return Finding(FindingKind.SIGNAL, title, text, "warning")
    field = field_mv_m(solution)
    text = (
        f"{field:.0f} mV/m at 1 km for 1 kW, over perfect ground; {solution.lost_share:.0%} of the "
        "power is lost"
    )
    if solution.metal_share >= _NOTABLE_METAL_SHARE:
        text += f", {solution.metal_share:.0%} in the wires and the mast"
    text += f". {_basis(derived)}"
    if derived.design.service == "am":
        sides = "; ".join(words for words, _ in fcc_comparisons(field))
        text += f" Beside the FCC's least fields, this prediction is {sides}."
    if round(field) < min(FCC_LEAST_MV_M.values()):
        return Finding(FindingKind.SIGNAL, "Weak signal", text, "warning")
    return Finding(FindingKind.SIGNAL, "Signal", text)


def ground_findings(derived: Derived) -> list[Finding]:
    """Return the loss that any radials give, and a note if the ground takes much of the power.

    There the paper and the full-wave model disagree.
    """
    findings = radials_findings(derived.design, derived.lengths)
    if derived.signal.solution.ground_share < _POOR_GROUND_SHARE:
        return findings
    text = (
        "The paper's section (G) says that a skirt makes up for a poor ground system. In the "
        "full-wave model it does not: the earth carries the same net current as it does under an "
        "insulated tower. More or longer radials are the cure."
    )
    findings.append(Finding(FindingKind.POOR_GROUND, "The ground takes much of the power", text))
    return findings


def signal_findings(derived: Derived) -> list[Finding]:
    """Return all that the Tower step takes from the full-wave model's currents."""
    design = derived.design
    return [
        signal_finding(derived),
        *ground_findings(derived),
        *split_findings(derived),
        *resonance_findings(design.described_tower, design.stub_ft, derived.lengths),
    ]
