"""The Tower step's plots, as data."""

import numpy as np

from unipol_engine.tower import METRES_PER_FOOT
from unipol_engine.wire.radiation import net_current
from unipol_tui.design import loads
from unipol_tui.design.derived import Derived
from unipol_tui.pictures.chart import Chart, Curve, impedance_chart
from unipol_tui.pictures.charts import both_parts, impedance_by_frequency, marks_of


def frequency_chart(derived: Derived) -> Chart:
    """The described tower, with any readings that may have been taken at its stub."""
    design, measured = derived.design, None
    if design.used_readings:
        sweep, stub_ft, *_ = loads.measured_alone(design)
        measured = sweep if stub_ft is None or loads.is_at(stub_ft, design.stub_ft) else None
    return impedance_by_frequency(derived, derived.sweep("predicted"), measured, "Ohms by kHz")


def stub_chart(derived: Derived) -> Chart:
    """The described tower's R and X against the stub's place, and where R is the target."""
    design, prediction = derived.design, derived.prediction
    shown_per_ft = derived.lengths.number(1)
    stubs_ft, ohms = prediction.predictor.profile()
    inductive, capacitive = [], []
    for stub in prediction.exact_stubs:
        point = stub.from_top_ft * shown_per_ft, stub.impedance_ohms.real
        if stub.inductive:
            inductive.append(point)
        else:
            capacitive.append(point)
    target = f"{prediction.target_ohms:g} ohms"
    return impedance_chart(
        "Ohms by the stub's place",
        stubs_ft * shown_per_ft,
        ohms,
        *marks_of(target, "O", inductive),
        *marks_of(f"{target}, but capacitive", "!", capacitive),
        *both_parts("your stub", "●", design.stub_ft * shown_per_ft, derived.drive_ohms),
        x_label=f"stub, {derived.lengths.unit} from the top",
    )


def current_chart(derived: Derived) -> Chart:
    """The current up the tower. Where its part in phase with the field is negative, it cancels."""
    heights_m, amps = net_current(derived.solution)
    heights = heights_m / METRES_PER_FOOT * derived.lengths.number(1)
    radiating = (amps * np.exp(-1j * np.angle(amps.sum()))).real
    return Chart(
        "Current at 1 kW",
        (
            Curve("part that radiates", heights, radiating, "dashed"),
            Curve("net current", heights, np.abs(amps)),
        ),
        y_range=(min(0, radiating.min()), np.abs(amps).max()),
        x_label=f"height above the ground, {derived.lengths.unit}",
        y_label="amps",
    )
