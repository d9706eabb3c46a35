"""The Tune step's plots, as data."""

from typing import TYPE_CHECKING

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.tuning.readings import AT_CARRIER
from unipol_tui.jobs.shared import impedance_by_frequency, marks_of
from unipol_tui.render.chart import Chart, Curve, Shading
from unipol_tui.results import loads
from unipol_tui.results.derived import Derived

if TYPE_CHECKING:
    from unipol_engine.tuning.move import Outlook

_HEADROOM = 1.4


def _height_label(derived: Derived) -> str:
    return f"stub, {derived.lengths.unit} above the ground"


def _target_curve(derived: Derived, heights: Floats) -> Curve:
    target_ohms = derived.design.network.resistance_ohms
    return Curve(
        f"target, {target_ohms:g} ohms", heights[[0, -1]], np.full(2, target_ohms), "level"
    )


def _predicted_chart(derived: Derived) -> Chart:
    design, lengths = derived.design, derived.lengths
    stubs_ft, ohms = derived.tune.best_model.profile()
    heights = (design.described_tower.height_ft - stubs_ft) * lengths.number(1)
    top_ohms = min(ohms.real.max(), 3 * design.network.resistance_ohms)
    return Chart(
        "Predicted R by stub height",
        (_target_curve(derived, heights), Curve("R", heights, ohms.real)),
        y_range=(0, max(top_ohms, design.network.resistance_ohms)),
        x_label=_height_label(derived),
        y_label="ohms",
    )


def _read_resistances(outlook: "Outlook", carrier_khz: float) -> dict[float, float]:
    """By stub, the feed's R at the carrier: as read if it was, and otherwise as fitted."""
    fitted = outlook.fitted
    resistances = {}
    for point in fitted.points:
        if point.stub_ft not in resistances:
            resistances[point.stub_ft] = float(fitted.ohms(point.stub_ft, carrier_khz).real)
        at_carrier = abs(point.khz / carrier_khz - 1) < AT_CARRIER
        sign_matters = point.hookup.coax_ft and not point.hookup.x_has_sign
        if point.ohms is not None and at_carrier and not sign_matters:
            feed_ohms = point.hookup.feed_ohms(np.array(point.ohms), np.array(point.khz))
            resistances[point.stub_ft] = float(feed_ohms.real)
    return resistances


def resistance_chart(derived: Derived) -> Chart:
    """Resistance against the stub's height: the readings, the band of doubt and the target.

    If the readings do not fit, it is of the mended ones; and failing those, of the model alone.
    """
    tuning, title = derived.tune.tuning_if_any, "Fitted R"
    outlook = tuning.outlook if tuning else None
    if tuning and tuning.suspicion and not tuning.fits:
        outlook, title = tuning.suspicion.mended, "Mended R"
    if tuning is None or outlook is None:
        return _predicted_chart(derived)

    height_ft, per_ft = tuning.tower.height_ft, derived.lengths.number(1)
    read = _read_resistances(outlook, tuning.tower.frequency_khz)
    best = outlook.nearest
    places_ft = [*read, best.from_top_ft, *(outlook.move.range_ft if outlook.move else ())]
    first_ft, last_ft = min(places_ft) - height_ft / 10, max(places_ft) + height_ft / 10
    near = (first_ft <= outlook.stubs_ft) & (outlook.stubs_ft <= last_ft)
    heights = (height_ft - outlook.stubs_ft[near]) * per_ft
    low, middle, high = (each.real[near] for each in outlook.band)
    curves = [
        _target_curve(derived, heights),
        Curve("R", heights, middle),
    ]
    if outlook.move:
        advised = (height_ft - best.from_top_ft) * per_ft, tuning.target_ohms
        curves += marks_of("advised stub", "O", [advised])
    curves += marks_of("as read", "r", [((height_ft - ft) * per_ft, r) for ft, r in read.items()])
    marked_ohms = max(tuning.target_ohms, *read.values())
    top_ohms = max(marked_ohms, min(high.max(), _HEADROOM * marked_ohms))
    bottom_ohms = max(0.0, min(low.min(), tuning.target_ohms, *read.values()))
    return Chart(
        f"{title} by stub height",
        tuple(curves),
        y_range=(bottom_ohms, top_ohms),
        x_label=_height_label(derived),
        y_label="ohms",
        bands=(Shading("doubt", heights, low, high),),
    )


def fitted_frequency_chart(derived: Derived) -> Chart:
    """The feed's impedance where the stub was last read, with any points that give it."""
    design = derived.design
    if design.tower is None:
        sweep = loads.measured_alone(design).sweep
        return impedance_by_frequency(derived, sweep, sweep, "Measured ohms by kHz")
    measured, stub_ft = None, design.stub_ft
    if design.used_readings:
        measured, read_ft, *_ = loads.measured_alone(design)
        if read_ft is not None:
            stub_ft = read_ft
    model = derived.tune.best_model
    sweep = loads.modelled(model, stub_ft, design.frequency_khz, design.offset_khz)
    kind = "Fitted" if derived.tune.fitted_model else "Predicted"
    up = derived.lengths.up(stub_ft, design.tower.height_ft)
    return impedance_by_frequency(derived, sweep, measured, f"{kind} ohms by kHz, {up} up")
