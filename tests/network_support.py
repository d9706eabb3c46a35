"""Jobs for the tuning-unit tests."""

import numpy as np
from hypothesis import strategies as st

from tests.support import PAPER_LOAD, TOWER_400
from unipol_engine import NetworkSpec, Sweep, Tower, drive_point, find_stub
from unipol_engine.network.assessment import assess
from unipol_engine.network.job import Job
from unipol_tui.design.examples import EXAMPLES

LOSSY = {"coil_q": 300, "capacitor_q": 2000}
NARROW_TEE = NetworkSpec(phase_deg=84.9, series="auto")
PAPER_TEE = NetworkSpec(phase_deg=-20.05, series="fixed", series_pf=1300)


def carrier_vswr(network, job):
    return assess(network, job).response.carrier_vswr


def paper_job(**settings):
    """Return a job for the load of the paper's SBNET run, at 730 kHz."""
    sweep = Sweep(PAPER_LOAD.frequencies_khz, PAPER_LOAD.impedances_ohms)
    return Job(sweep=sweep, carrier_khz=730, **settings)


def narrow_job(**settings):
    """Return a job for the paper's tall tower, as predicted with the station's stub."""
    khz = np.arange(1290.0, 1331, 5)
    return Job(sweep=Sweep(khz, drive_point(TOWER_400, 145, khz)), carrier_khz=1310, **settings)


def measured_job(**settings):
    """Return a job for the paper's tall tower, as it was measured."""
    return Job(sweep=EXAMPLES["paper-1310"].readings[0].sweep, carrier_khz=1310, **settings)


def tuned_job(**settings):
    """Return a job for a tower whose stub is set for 50 ohms: 50.07 + j99."""
    tower = Tower(
        folds="side",
        side_in=30,
        spacing_in=48,
        radius_in=0.25,
        height_ft=175,
        frequency_khz=1240,
        loss_ohms=2,
        inductance_uh=0,
    )
    khz = np.arange(1140.0, 1341, 5)
    sweep = Sweep(khz, drive_point(tower, find_stub(tower).from_top_ft, khz))
    return Job(sweep=sweep, carrier_khz=1240, **settings)


def job_of(ohms, step_ohms=0.5 + 4j, carrier_khz=1000, **settings):
    """Return a job for a load that changes by `step_ohms` in each 10 kHz."""
    sides = np.array([-1, 0, 1])
    sweep = Sweep(carrier_khz + 10 * sides, ohms + step_ohms * sides)
    return Job(sweep=sweep, carrier_khz=carrier_khz, **settings)


@st.composite
def jobs(draw):
    ohms = complex(draw(st.floats(8, 300)), draw(st.floats(-500, 500)))
    step_ohms = complex(ohms.real * draw(st.floats(-0.15, 0.15)), draw(st.floats(-15, 15)))
    each_q = {"coil_q": draw(st.floats(150, 600)), "capacitor_q": draw(st.floats(500, 5000))}
    return job_of(ohms, step_ohms, draw(st.floats(530, 1900)), **each_q)


@st.composite
def specs(draw):
    return NetworkSpec(
        mode=draw(st.sampled_from(["tee", "pi", "tee-line"])),
        phase_deg=draw(st.floats(25, 155)) * draw(st.sampled_from([-1, 1])),
        line_deg=draw(st.floats(1, 170)),
        series=draw(st.sampled_from(["none", "auto", "fixed"])),
    )


@st.composite
def extreme_jobs(draw):
    def size(low, high):
        return 10 ** draw(st.floats(low, high))

    def ohms():
        return complex(size(-3, 6), draw(st.sampled_from([-1, 0, 1])) * size(-3, 6))

    carrier_khz = size(0.5, 7.5)
    carrier_ohms = ohms()
    offset_khz = min(max(carrier_khz * size(-5, -0.3), 0.001), 1e6)
    sides = [ohms(), ohms()] if draw(st.booleans()) else [carrier_ohms] * 2
    khz = carrier_khz + offset_khz * np.array([-1.0, 1, 0])
    return Job(
        sweep=Sweep(khz, [*sides, carrier_ohms]),
        carrier_khz=carrier_khz,
        offset_khz=offset_khz,
        resistance_ohms=draw(st.sampled_from([0.1, 50, 10_000])),
        power_watts=size(-3, 7),
        modulation_percent=draw(st.sampled_from([0, 100, 200])),
        service=draw(st.sampled_from(["am", "amateur"])),
        coil_q=draw(st.sampled_from([10, 300, np.inf])),
        capacitor_q=draw(st.sampled_from([10, 2000, np.inf])),
    )
