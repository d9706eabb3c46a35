"""Which stubs give the wanted resistance, and what to do where none does."""

import math

from unipol_engine import InputError, rules
from unipol_engine.tower import Stub
from unipol_tui.quantities import impedance_text
from unipol_tui.render.finding_kinds import FindingKind
from unipol_tui.render.findings import Finding, TitledTable
from unipol_tui.render.tables import Table, figure
from unipol_tui.results.tower import MOST_USEFUL_X_OVER_R, Prediction, TooShort
from unipol_tui.units import Lengths

# About twice the X/R of the 60 degree towers that reach 50 ohms in Figure 5.
_STEEP_X_OVER_R = 24
# A tower whose best stub gives no more than this SWR is said to nearly reach the resistance.
_NEAR_SWR = 1.5
_WHY_CHOSEN = (
    "Chosen: the lowest inductive stub that has a good field and band, and no resonant wires above."
)


def stub_or_refusal(prediction: Prediction, lengths: Lengths) -> Stub:
    """Return the model's stub. With none, raise InputError and say what the tower can do."""
    if prediction.stub is not None:
        return prediction.stub
    target = f"{prediction.target_ohms:g} ohms"
    if prediction.exact_stubs:
        wrong = prediction.exact_stubs[0]
        raise InputError(
            f"No stub gives {target} with a positive reactance, only "
            f"{impedance_text(wrong.impedance_ohms)} at {lengths.place(wrong.from_top_ft)} from "
            "the top."
        )
    if prediction.model == "full-wave":
        target += " on the tower as described"
    raise InputError(f"No stub gives {target}. {out_of_reach_finding(prediction, lengths).text}")


def bandwidth_finding(prediction: Prediction, stub_ft: float) -> Finding:
    """Return the feed's half-power bandwidth with the stub here, and how it was found."""
    bandwidth = prediction.bandwidth_at(stub_ft)
    width = f"{bandwidth.width_khz:.1f} kHz between half-power points"
    if bandwidth.basis == "equation":
        text = f"{width}, Q {bandwidth.q:.1f} (the paper's equations 14, 14a)."
    elif bandwidth.basis == "solved":
        text = f"{width}, Q {bandwidth.q:.1f}, with one series part to cancel X."
    else:
        text = f"Over {width}, with one series part to cancel X. No more than that was solved."
    if bandwidth.reactance_falls:
        text += " X falls with frequency here, so this is only a rough guide."
    return Finding(FindingKind.BANDWIDTH, "Bandwidth", text)


def _stub_remark(prediction: Prediction, stub: Stub) -> str:
    """Return "chosen", or what is wrong with the stub if it is plain to see."""
    if stub == prediction.stub:
        return "chosen"
    if not stub.inductive:
        return "wrong side"
    if prediction.has_resonant_wires(stub.from_top_ft):
        return "wires resonate"
    return ""


def _stub_options_table(prediction: Prediction, lengths: Lengths) -> Table:
    """Return the full-wave model's stubs, from the top down, with the one to use marked."""
    rows: list[tuple[str, ...]] = []
    for option in prediction.stub_options:
        stub = option.stub
        more_than = "" if option.band.complete else ">"
        row = (
            lengths.digits(stub.from_top_ft),
            lengths.up_digits(stub.from_top_ft, prediction.tower.height_ft),
            f"{stub.impedance_ohms.imag:+.0f}",
            f"{option.field_mv_m:.0f}",
            f"{more_than}{option.band.width_khz:.0f}",
            _stub_remark(prediction, stub),
        )
        rows.append(row)
    unit = lengths.unit
    return Table((f"{unit} down", f"{unit} up", "X, ohms", "mV/m", "band, kHz", ""), rows)


def exact_stubs_table(prediction: Prediction, lengths: Lengths) -> TitledTable:
    """Return every stub that gives the wanted resistance.

    Where the full-wave model has several, each has the field and the band to choose it by.
    """
    title = f"Exact stubs for {prediction.target_ohms:g} ohms"
    if prediction.model == "full-wave" and len(prediction.exact_stubs) > 1:
        why = "" if prediction.stub is None else _WHY_CHOSEN
        return TitledTable(title, _stub_options_table(prediction, lengths), below=why)
    rows: list[tuple[str, ...]] = []
    for stub in prediction.exact_stubs:
        side = "" if stub.inductive else " (wrong side)"
        down = f"{lengths.number(stub.from_top_ft):.2f} {lengths.unit}"
        up = lengths.up(stub.from_top_ft, prediction.tower.height_ft)
        rows.append((down, f"{stub.impedance_ohms.imag:+.1f}{side}", up))
    below = "" if rows else "None."
    return TitledTable(title, Table((), rows), below=below, row_format="{} down, X {}; {} up")


def _higher_reach(prediction: Prediction) -> str:
    """Return a sentence on what would let the tower reach a higher resistance, if anything."""
    tower = prediction.tower
    if prediction.model != "full-wave":
        return " Folds at the sides reach higher." if tower.folds == "apex" else ""
    if tower.all_beams or tower.hat_ft:
        return ""
    return " If the tower carries a Yagi or a hat, describe that first: it reaches higher."


def _too_short_finding(prediction: Prediction, best: TooShort, lengths: Lengths) -> Finding:
    """Return what the best stub gives, and what to do instead of matching it."""
    tower = prediction.tower
    ohms = best.stub.impedance_ohms
    text = (
        f"At {tower.electrical_height_deg:.0f} degrees the tower is too short for a skirt to be of "
        f"use. The most that a stub gives is {ohms.real:.2f} ohms, "
        f"{lengths.up(best.stub.from_top_ft, tower.height_ft)} up. There X is {best.x_over_r:.0f} "
        f"times R (our own limit is {MOST_USEFUL_X_OVER_R})"
    )
    if best.metal_share:
        text += f", and {best.metal_share:.0%} of the power heats the wires and the mast"
    text += (
        ". Any match would have high voltages and a very narrow band. It needs more height, or a "
        "load on top: describe any Yagi, hat or bonded guys."
    )
    return Finding(FindingKind.OUT_OF_REACH, "The tower is too short for a skirt", text, "warning")


def _omega_text(prediction: Prediction, best: Stub) -> str:
    """Return the omega match that makes up what the best stub lacks, or else another way."""
    target_ohms = prediction.target_ohms
    frequency_khz = prediction.tower.frequency_khz
    shunt = rules.shunt_capacitor(best.impedance_ohms, frequency_khz, target_ohms)
    if shunt is None:
        return "A network can match that."
    reactance_ohms = shunt.impedance_ohms.imag
    series_pf = 1e9 / (2 * math.pi * frequency_khz * reactance_ohms)
    text = (
        f"To fall back on, an omega match gives {target_ohms:g} ohms there, with about "
        f"{figure(shunt.capacitance_pf, 2)} pF across the feed and {figure(series_pf, 2)} pF in "
        "series."
    )
    x_over_r = reactance_ohms / target_ohms
    if x_over_r > _STEEP_X_OVER_R:
        text += f" At X/R = {x_over_r:.0f}, that means high voltage, loss and a narrow band."
    return text + _higher_reach(prediction)


def _missed_finding(prediction: Prediction, lengths: Lengths) -> Finding:
    """Return the full-wave model's nearest stub, the SWR there, and what to fall back on.

    It speaks only of the described tower, since the real one may do better.
    """
    best = prediction.nearest_stub
    swr = prediction.swr_at(best)
    verb = "nearly reaches" if swr <= _NEAR_SWR else "misses"
    title = f"As described, it {verb} {prediction.target_ohms:g} ohms (SWR {figure(swr, 2)})"
    text = (
        f"The nearest stub, {lengths.up(best.from_top_ft, prediction.tower.height_ft)} up, gives "
        f"about {figure(best.impedance_ohms.real, 2)} ohms, and that SWR once its reactance is "
        f"cancelled. {_omega_text(prediction, best)}"
    )
    return Finding(FindingKind.OUT_OF_REACH, title, text, "warning")


def out_of_reach_finding(prediction: Prediction, lengths: Lengths) -> Finding:
    """Return what the stubs can give, and how the target might still be met."""
    if prediction.too_short:
        return _too_short_finding(prediction, prediction.too_short, lengths)
    if prediction.model == "full-wave":
        return _missed_finding(prediction, lengths)
    least, most = prediction.predictor.reach()
    target_ohms = prediction.target_ohms
    text = (
        f"Stubs give {least.impedance_ohms.real:z.2f} to {most.impedance_ohms.real:.2f} ohms. "
        "Match that with a network"
    )
    shunt = rules.shunt_capacitor(most.impedance_ohms, prediction.tower.frequency_khz, target_ohms)
    if shunt is None:
        text += "."
    else:
        text += (
            f", or, with the stub {lengths.place(most.from_top_ft)} from the top, shunt "
            f"{shunt.capacitance_pf:.1f} pF across the feed for "
            f"{impedance_text(shunt.impedance_ohms)} ohms."
        )
        x_over_r = shunt.impedance_ohms.imag / target_ohms
        if x_over_r > _STEEP_X_OVER_R:
            text += (
                f" At X/R = {x_over_r:.0f}, either way means high voltage, loss and a narrow band."
            )
        text += _higher_reach(prediction)
    title = f"{target_ohms:g} ohms is out of reach"
    return Finding(FindingKind.OUT_OF_REACH, title, text, "warning")
