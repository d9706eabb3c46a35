"""The workbench's plots, as data."""

from collections.abc import Iterable

import numpy as np

from unipol_engine import Sweep
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.network.bandwidth import EDGE_VSWR
from unipol_engine.network.job import Job
from unipol_engine.tower import METRES_PER_FOOT
from unipol_engine.wire.field import net_current
from unipol_tui.design import loads
from unipol_tui.design.derived import Derived
from unipol_tui.design.network_notes import vswr_across
from unipol_tui.pictures.chart import Chart, Curve, impedance_chart, vswr_chart

_MOST_MEASURED_MARKS = 24


def _marks(label: str, marker: str, points: Iterable[tuple[float, float]]) -> list[Curve]:
    x, y = np.reshape(list(points), (-1, 2)).T
    return [Curve(label, x, y, "marks", marker)] if len(x) else []


def _both_parts(label: str, marker: str, x: float, ohms: complex) -> list[Curve]:
    return _marks(label, marker, [(x, ohms.real), (x, ohms.imag)])


def _read(x: Floats, ohms: Complexes) -> list[Curve]:
    resistances, reactances = (zip(x, part, strict=True) for part in (ohms.real, ohms.imag))
    return _marks("", "r", resistances) + _marks("read", "x", reactances)


def _by_frequency(derived: Derived, sweep: Sweep, measured: Sweep | None, title: str) -> Chart:
    carrier_khz, khz, ohms = (
        derived.design.frequency_khz,
        sweep.frequencies_khz,
        sweep.impedances_ohms,
    )
    marks = _both_parts("carrier", "●", carrier_khz, complex(sweep.impedance_at(carrier_khz)))
    if measured:
        distances_khz = abs(measured.frequencies_khz - carrier_khz)
        # Close in on a narrow measurement, so that its points can be told apart.
        near = abs(khz - carrier_khz) <= max(
            1.5 * distances_khz.max(), derived.design.offset_khz, 5
        )
        khz, ohms = khz[near], ohms[near]
        shown = np.flatnonzero(distances_khz <= abs(khz - carrier_khz).max())
        shown = shown[:: len(shown) // _MOST_MEASURED_MARKS + 1]
        marks += _read(measured.frequencies_khz[shown], measured.impedances_ohms[shown])
    return impedance_chart(title, khz, ohms, *marks)


def frequency_chart(derived: Derived) -> Chart:
    """The described tower, with any readings that may have been taken at its stub."""
    design, measured = derived.design, None
    if design.used_readings:
        sweep, stub_ft, *_ = loads.measured_alone(design)
        measured = sweep if stub_ft is None or loads.is_at(stub_ft, design.stub_ft) else None
    return _by_frequency(derived, derived.sweep("predicted"), measured, "Ohms by kHz")


def stub_chart(derived: Derived) -> Chart:
    design, advice, per_ft = derived.design, derived.advice, derived.lengths.number(1)
    stubs_ft, ohms = advice.predictor.profile()
    solved = [
        (s.inductive, s.from_top_ft * per_ft, s.impedance_ohms.real) for s in advice.solutions
    ]
    return impedance_chart(
        f"Ohms by stub, {derived.lengths.unit} from the top",
        stubs_ft * per_ft,
        ohms,
        *_marks(f"R={advice.target_ohms:g}", "O", ((x, r) for right, x, r in solved if right)),
        *_marks("wrong", "!", ((x, r) for right, x, r in solved if not right)),
        *_both_parts("stub", "●", design.stub_ft * per_ft, derived.drive_ohms),
    )


def _kind(derived: Derived) -> str:
    return "Fitted" if derived.fitted_model else "Predicted"


def fitted_stub_chart(derived: Derived) -> Chart:
    """Around the readings and the advice, with each reading as it was at the carrier."""
    design, per_ft = derived.design, derived.lengths.number(1)
    carrier_khz, (stubs_ft, ohms) = design.frequency_khz, derived.best_model.profile()
    read = [
        (each.stub_ft, each.nearest(carrier_khz)[1])
        for each in design.used_readings
        if each.stub_ft is not None and abs(each.nearest(carrier_khz)[0] / carrier_khz - 1) < 0.002
    ]
    marks = _read(
        np.array([ft for ft, _ in read]) * per_ft, np.array([z for _, z in read], complex)
    )
    places_ft = [ft for ft, _ in read]
    if derived.fitted_model and (stub := derived.tune.tuning.stub):
        marks += _marks("advised", "O", [(stub.from_top_ft * per_ft, stub.impedance_ohms.real)])
        places_ft.append(stub.from_top_ft)
        spare_ft = design.described_tower.height_ft / 10
        near = (min(places_ft) - spare_ft <= stubs_ft) & (stubs_ft <= max(places_ft) + spare_ft)
        stubs_ft, ohms = stubs_ft[near], ohms[near]
    title = f"{_kind(derived)} ohms by stub, {derived.lengths.unit} down"
    return impedance_chart(title, stubs_ft * per_ft, ohms, *marks)


def fitted_frequency_chart(derived: Derived) -> Chart:
    design = derived.design
    measured, stub_ft, *_ = loads.measured_alone(design)
    if design.tower is None:
        return _by_frequency(derived, measured, measured, "Measured ohms by kHz")
    stub_ft = design.stub_ft if stub_ft is None else stub_ft
    sweep = loads.modelled(derived.best_model, stub_ft, design.frequency_khz, design.offset_khz)
    title = f"{_kind(derived)} ohms by kHz, {derived.lengths.place(stub_ft)} down"
    return _by_frequency(derived, sweep, measured, title)


def current_chart(derived: Derived) -> Chart:
    """Where the part in phase with the field is negative, it cancels the field."""
    heights_m, amps = net_current(derived.solution)
    heights = heights_m / METRES_PER_FOOT * derived.lengths.number(1)
    radiating = (amps * np.exp(-1j * np.angle(amps.sum()))).real
    curves = (Curve("radiating", heights, radiating, "dashed"), Curve("net", heights, np.abs(amps)))
    span = min(0, radiating.min()), np.abs(amps).max()
    return Chart(f"Amps at 1 kW by height, {derived.lengths.unit}", curves, None, span)


def marked_vswr(job: Job) -> float:
    """The limit that a plot or a Smith chart draws."""
    return job.vswr_limit if job.is_am else EDGE_VSWR


def channel_chart(derived: Derived) -> Chart:
    job, response = derived.job, derived.figures.response
    half_width_khz = loads.channel_half_width_khz(job.offset_khz)
    marks = _marks("carrier", "●", [(job.carrier_khz, response.carrier_vswr)])
    if job.is_am:
        sidebands = [(job.load.low_khz, response.low.vswr), (job.load.high_khz, response.high.vswr)]
        marks = _marks("sidebands", "●", sidebands)
    elif band := derived.figures.bandwidth:
        half_width_khz = max(0.75 * band.width_khz, 1)
    low_khz, high_khz = np.clip(
        job.carrier_khz + np.array([-1, 1]) * half_width_khz, *job.sweep.frequencies_khz[[0, -1]]
    )
    khz = np.sort(np.append(np.linspace(low_khz, high_khz, 80), job.carrier_khz))
    curve = Curve("", khz, vswr_across(derived.unit, job.sweep, khz, job.losses))
    return vswr_chart("VSWR by kHz", khz, (curve, *marks), marked_vswr(job))
