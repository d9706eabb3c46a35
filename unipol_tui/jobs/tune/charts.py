"""The Tune step's plots, as data: resistance by the stub's height, and impedance by frequency."""

from typing import TYPE_CHECKING

import numpy as np

from unipol_engine.arrays import Floats
from unipol_engine.tuning.readings import AT_CARRIER
from unipol_tui.jobs.shared import impedance_by_frequency, marks_of
from unipol_tui.render.chart import Chart, Curve, Shading
from unipol_tui.results import loads
from unipol_tui.results.derived import Derived

if TYPE_CHECKING:  # the fit loads scipy, which a design with no readings does without
    from unipol_engine.tuning.move import Outlook
    from unipol_engine.tuning.tune import Tuning

# The most that a plot reaches above the target, or above its highest mark, as a multiple of it.
_PREDICTED_HEADROOM = 3
_FITTED_HEADROOM = 1.4


def _height_label(derived: Derived) -> str:
    return f"stub, {derived.lengths.unit} above the ground"


def _target_curve(derived: Derived, heights: Floats) -> Curve:
    target_ohms = derived.design.network.resistance_ohms
    label = f"target, {target_ohms:g} ohms"
    return Curve(label, heights[[0, -1]], np.full(2, target_ohms), "level")


def _predicted_chart(derived: Derived) -> Chart:
    """Return the resistance by the stub's height, from the model alone."""
    design = derived.design
    target_ohms = design.network.resistance_ohms
    stubs_ft, ohms = derived.tune.best_model.profile()
    heights = (design.described_tower.height_ft - stubs_ft) * derived.lengths.number(1)
    top_ohms = min(ohms.real.max(), _PREDICTED_HEADROOM * target_ohms)
    return Chart(
        "Predicted R by stub height",
        (_target_curve(derived, heights), Curve("R", heights, ohms.real)),
        y_range=(0, max(top_ohms, target_ohms)),
        x_label=_height_label(derived),
        y_label="ohms",
    )


def _resistances_by_stub(outlook: "Outlook", carrier_khz: float) -> dict[float, float]:
    """Return the feed's R at the carrier for each stub that was read.

    It is as read if a reading gives it, and otherwise as fitted.
    """
    fitted = outlook.fitted
    resistances = {}
    for point in fitted.points:
        if point.stub_ft not in resistances:
            resistances[point.stub_ft] = float(fitted.ohms(point.stub_ft, carrier_khz).real)
        is_at_carrier = abs(point.khz / carrier_khz - 1) < AT_CARRIER
        # Through coax, the R at the feed depends on the sign of the X that was read.
        lacks_sign = point.hookup.coax_ft and not point.hookup.x_has_sign
        # Behind an omega capacitor, it depends on the whole of X.
        lacks_x = point.hookup.omega_pf and not point.hookup.reversible
        if point.ohms is not None and is_at_carrier and not (lacks_sign or lacks_x):
            feed_ohms = point.hookup.feed_ohms(np.array(point.ohms), np.array(point.khz))
            resistances[point.stub_ft] = float(feed_ohms.real)
    return resistances


def _fitted_chart(derived: Derived, tuning: "Tuning", outlook: "Outlook", title: str) -> Chart:
    """Return a fit's resistance near the stubs that were read and the one that it advises."""
    height_ft = tuning.tower.height_ft
    units_per_ft = derived.lengths.number(1)
    read_ohms = _resistances_by_stub(outlook, tuning.tower.frequency_khz)
    advised_ft = outlook.nearest.from_top_ft

    places_ft = [*read_ohms, advised_ft]
    if outlook.move:
        places_ft += outlook.move.range_ft
    margin_ft = height_ft / 10
    stubs_ft = outlook.stubs_ft
    is_near = (min(places_ft) - margin_ft <= stubs_ft) & (stubs_ft <= max(places_ft) + margin_ft)
    heights = (height_ft - stubs_ft[is_near]) * units_per_ft
    low_ohms, middle_ohms, high_ohms = (ohms.real[is_near] for ohms in outlook.band)

    def point(stub_ft: float, ohms: float) -> tuple[float, float]:
        return (height_ft - stub_ft) * units_per_ft, ohms

    curves = [_target_curve(derived, heights), Curve("R", heights, middle_ohms)]
    if outlook.move:
        advised_ohms = outlook.move.stub.impedance_ohms.real
        curves += marks_of("advised stub", "O", [point(advised_ft, advised_ohms)])
    curves += marks_of("as read", "r", [point(ft, ohms) for ft, ohms in read_ohms.items()])

    marked_ohms = [tuning.target_ohms, *read_ohms.values()]
    highest_mark_ohms = max(marked_ohms)
    top_ohms = max(highest_mark_ohms, min(high_ohms.max(), _FITTED_HEADROOM * highest_mark_ohms))
    bottom_ohms = max(0.0, min(low_ohms.min(), *marked_ohms))
    return Chart(
        title,
        tuple(curves),
        y_range=(bottom_ohms, top_ohms),
        x_label=_height_label(derived),
        y_label="ohms",
        bands=(Shading("doubt", heights, low_ohms, high_ohms),),
    )


def resistance_chart(derived: Derived) -> Chart:
    """Return the resistance by the stub's height, with the readings, the doubt and the target.

    If the readings do not fit, the chart is of the readings with their likely mistake mended. If
    there is no fit at all, it is of the model alone.
    """
    tuning = derived.tune.tuning_if_any
    if tuning is None:
        return _predicted_chart(derived)
    outlook: Outlook | None = tuning.outlook
    title = "Fitted R by stub height"
    if tuning.suspicion and not tuning.fits:
        outlook = tuning.suspicion.mended
        title = "Mended R by stub height"
    if outlook is None:
        return _predicted_chart(derived)
    return _fitted_chart(derived, tuning, outlook, title)


def fitted_frequency_chart(derived: Derived) -> Chart:
    """Return the feed's impedance where the stub was last read, with the points read there."""
    design = derived.design
    if design.tower is None:
        sweep = loads.measured_alone(design).sweep
        return impedance_by_frequency(design, sweep, sweep, "Measured ohms by kHz")
    measured = None
    stub_ft = design.stub_ft
    if design.used_readings:
        read = loads.measured_alone(design)
        measured = read.sweep
        if read.stub_ft is not None:
            stub_ft = read.stub_ft
    model = derived.tune.best_model
    sweep = loads.modelled(model, stub_ft, design.frequency_khz, design.offset_khz)
    source = "Fitted" if derived.tune.fitted_model else "Predicted"
    up = derived.lengths.up(stub_ft, design.tower.height_ft)
    return impedance_by_frequency(design, sweep, measured, f"{source} ohms by kHz, {up} up")
