"""The workbench's plots."""

import numpy as np

from unipol_engine import drive_point
from unipol_engine.unipol.stubs import Stub, resistance_reach
from unipol_tui.design.derived import Derived
from unipol_tui.design.network_notes import PAPER_VSWR_LIMIT, vswr_across
from unipol_tui.pictures.chart import Chart, Curve, impedance_chart, vswr_chart

_MOST_MEASURED_MARKS = 24


def _marks(label: str, marker: str, points: list[tuple[float, float]]) -> list[Curve]:
    x, y = np.reshape(points, (-1, 2)).T
    return [Curve(label, x, y, "marks", marker)] if points else []


def frequency_chart(derived: Derived) -> Chart:
    design, sweep, drive_ohms = derived.design, derived.predicted, derived.drive_ohms
    carrier_khz = design.tower.frequency_khz
    marks = _marks("carrier", "●", [(carrier_khz, drive_ohms.real), (carrier_khz, drive_ohms.imag)])
    khz, ohms = sweep.frequencies_khz, sweep.impedances_ohms
    if design.measurement:
        measured = design.measurement.sweep
        distances_khz = abs(measured.frequencies_khz - carrier_khz)
        # Close in on a narrow measurement, so that its points can be told apart.
        near = abs(khz - carrier_khz) <= max(1.5 * distances_khz.max(), design.offset_khz, 5)
        khz, ohms = khz[near], ohms[near]
        shown = np.flatnonzero(distances_khz <= khz[-1] - carrier_khz)
        shown = shown[:: len(shown) // _MOST_MEASURED_MARKS + 1]
        points = [(measured.frequencies_khz[i], measured.impedances_ohms[i]) for i in shown]
        marks += _marks("", "r", [(f, z.real) for f, z in points])
        marks += _marks("measured", "x", [(f, z.imag) for f, z in points])
    return impedance_chart("Ohms by kHz", khz, ohms, *marks)


def stub_chart(derived: Derived) -> Chart:
    design, tower = derived.design, derived.design.tower
    peak = resistance_reach(tower, model=design.model)[1]
    stubs_ft = np.sort(np.append(np.linspace(0, tower.height_ft, 200), peak.from_top_ft))
    ohms = drive_point(tower, stubs_ft, model=design.model)

    def marks(label: str, marker: str, stubs: list[Stub]) -> list[Curve]:
        return _marks(label, marker, [(s.from_top_ft, s.impedance_ohms.real) for s in stubs])

    target, now_ohms = f"R={design.network.resistance_ohms:g}", derived.drive_ohms
    return impedance_chart(
        "Ohms by stub, ft from the top",
        stubs_ft,
        ohms,
        *_marks("stub", "●", [(design.stub_ft, now_ohms.real), (design.stub_ft, now_ohms.imag)]),
        *marks(target, "O", [s for s in derived.solutions if s.inductive]),
        *marks("wrong", "!", [s for s in derived.solutions if not s.inductive]),
    )


def channel_chart(derived: Derived) -> Chart:
    (network, load, response), sweep = derived.match, derived.load_sweep
    low_khz, high_khz = np.clip(
        load.carrier_khz + np.array([-1, 1]) * derived.channel_half_width_khz,
        *sweep.frequencies_khz[[0, -1]],
    )
    khz = np.sort(np.append(np.linspace(low_khz, high_khz, 80), load.carrier_khz))
    sidebands = [(load.low_khz, response.low.vswr), (load.high_khz, response.high.vswr)]
    curves = [
        Curve("", khz, vswr_across(network, sweep, khz)),
        *_marks("sidebands", "●", sidebands),
    ]
    return vswr_chart("VSWR by kHz", khz, tuple(curves), PAPER_VSWR_LIMIT)
