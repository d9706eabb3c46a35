"""The Tower step's plots, as data: the impedance by frequency and by stub, and the current."""

import numpy as np

from unipol_engine.tower import METRES_PER_FOOT
from unipol_engine.wire.radiation import net_current
from unipol_tui.design.readings_in_use import is_at
from unipol_tui.jobs.shared import impedance_by_frequency, impedance_marks, marks_of
from unipol_tui.render.chart import Chart, Curve, impedance_chart
from unipol_tui.results import loads
from unipol_tui.results.derived import Derived


def frequency_chart(derived: Derived) -> Chart:
    """Return the predicted R and X by frequency, with any readings that may be of this stub."""
    design = derived.design
    measured = None
    if design.used_readings:
        read = loads.measured_alone(design)
        if read.stub_ft is None or is_at(read.stub_ft, design.stub_ft):
            measured = read.sweep
    return impedance_by_frequency(design, derived.sweep("predicted"), measured, "Ohms by kHz")


def stub_chart(derived: Derived) -> Chart:
    """Return the predicted R and X by the stub's place, with a mark wherever R is the target."""
    prediction = derived.prediction
    units_per_ft = derived.lengths.number(1)
    stubs_ft, ohms = prediction.predictor.profile()
    inductive = []
    capacitive = []
    for stub in prediction.exact_stubs:
        point = (stub.from_top_ft * units_per_ft, stub.impedance_ohms.real)
        if stub.inductive:
            inductive.append(point)
        else:
            capacitive.append(point)
    target = f"{prediction.target_ohms:g} ohms"
    own_place = derived.design.stub_ft * units_per_ft
    return impedance_chart(
        "Ohms by the stub's place",
        stubs_ft * units_per_ft,
        ohms,
        *marks_of(target, "O", inductive),
        *marks_of(f"{target}, but capacitive", "!", capacitive),
        *impedance_marks("your stub", "●", own_place, derived.drive_ohms),
        x_label=f"stub, {derived.lengths.unit} from the top",
    )


def current_chart(derived: Derived) -> Chart:
    """Return the current up the tower, and the part of it that is in phase with the field.

    Where that part is negative, the current cancels some of the field.
    """
    heights_m, amps = net_current(derived.signal.solution)
    heights = heights_m / METRES_PER_FOOT * derived.lengths.number(1)
    field_phase = np.angle(amps.sum())
    radiating_amps = (amps * np.exp(-1j * field_phase)).real
    curves = (
        Curve("part that radiates", heights, radiating_amps, "dashed"),
        Curve("net current", heights, np.abs(amps)),
    )
    return Chart(
        "Current at 1 kW",
        curves,
        y_range=(min(0, radiating_amps.min()), np.abs(amps).max()),
        x_label=f"height above the ground, {derived.lengths.unit}",
        y_label="amps",
    )
