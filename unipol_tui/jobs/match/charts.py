"""The Match step's plot of VSWR by frequency, as data."""

import numpy as np

from unipol_engine.arrays import Floats
from unipol_tui.jobs.match.network import vswr_across
from unipol_tui.jobs.match.smith import marked_vswr
from unipol_tui.jobs.shared import marks_of
from unipol_tui.render.chart import Chart, Curve, vswr_chart
from unipol_tui.results import loads
from unipol_tui.results.derived import Derived

_POINTS = 80
# An amateur's plot reaches this share of the bandwidth on each side of the carrier.
_BANDWIDTH_SHARE = 0.75
_LEAST_HALF_WIDTH_KHZ = 1


def _frequencies_khz(derived: Derived) -> Floats:
    """Return the frequencies to plot: across a station's channel, or an amateur's bandwidth."""
    job = derived.match.job
    half_width_khz = loads.channel_half_width_khz(job.offset_khz)
    if not job.is_am:
        bandwidth = derived.match.figures.bandwidth
        if bandwidth:
            half_width_khz = max(_BANDWIDTH_SHARE * bandwidth.width_khz, _LEAST_HALF_WIDTH_KHZ)
    known_khz = job.sweep.frequencies_khz
    ends_khz = [job.carrier_khz - half_width_khz, job.carrier_khz + half_width_khz]
    low_khz, high_khz = np.clip(ends_khz, known_khz[0], known_khz[-1])
    return np.sort(np.append(np.linspace(low_khz, high_khz, _POINTS), job.carrier_khz))


def channel_chart(derived: Derived) -> Chart:
    """Return the VSWR at the unit's input, marked at the sidebands or an amateur's carrier."""
    job = derived.match.job
    response = derived.match.figures.response
    if job.is_am:
        sidebands = [(job.load.low_khz, response.low.vswr), (job.load.high_khz, response.high.vswr)]
        marks = marks_of("the two sidebands", "●", sidebands)
    else:
        marks = marks_of("carrier", "●", [(job.carrier_khz, response.carrier_vswr)])
    khz = _frequencies_khz(derived)
    vswrs = vswr_across(derived.match.network, job.sweep, khz, job.losses)
    curve = Curve("at the unit's input", khz, vswrs)
    return vswr_chart("VSWR by kHz", khz, (curve, *marks), marked_vswr(job))
