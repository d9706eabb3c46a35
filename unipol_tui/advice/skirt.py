"""What the skirt bears, in words."""

from unipol_engine import InputError
from unipol_engine.tower import METRES_PER_INCH
from unipol_engine.wire.skirt_stress import MOST_RISE_K
from unipol_tui.advice.findings import Finding
from unipol_tui.advice.text_table import figure
from unipol_tui.design.derived import Derived
from unipol_tui.design.skirt_stress import skirt_stress_of


def skirt_findings(derived: Derived) -> list[Finding]:
    """The current in the skirt, and a warning if its wire is too thin or near corona."""
    if derived.design.tower is None:
        return []
    try:
        stress = skirt_stress_of(derived)
    except InputError:  # a formula can take a tower that the wire model cannot
        return []
    share = stress.surface_kv_per_cm / stress.onset_kv_per_cm
    rise = f"about {stress.rise_k:.0f}" if stress.rise_k >= 1 else "under 1"
    text = (
        f"Up to {figure(stress.wire_rms_amps)} A RMS in each wire, and "
        f"{figure(stress.bond_rms_amps)} A in each wire's bond at the stub (predicted, with no "
        f"margin). The wire runs {rise} C above the air, and its surface field "
        f"is {share:.0%} of that which starts corona."
    )
    findings = [Finding("skirt-current", "In the skirt", text)]
    if stress.too_thin:
        radius_in = float(f"{stress.least_radius_m / METRES_PER_INCH * 1.05:.2g}")
        text = (
            f"In still air, aluminium wire would run about {figure(stress.rise_k, 2)} C above it; "
            f"our own limit is {MOST_RISE_K:g}. Use a radius of at least "
            f"{derived.lengths.size(radius_in)} for the wires and the bonds, or more wires."
        )
        findings.append(Finding("thin-wire", "The skirt's wire is too thin", text, "danger"))
    if stress.near_corona:
        text = (
            f"Its surface field peaks at {figure(stress.surface_kv_per_cm, 2)} kV/cm. Corona "
            f"starts at {figure(stress.onset_kv_per_cm, 2)} in dry air, and much sooner in rain "
            "or at a sharp fitting. Use thicker wire or more wires."
        )
        findings.append(Finding("corona", "The skirt's wire is near corona", text, "danger"))
    return findings
