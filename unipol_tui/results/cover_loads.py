"""The load at each frequency that a design must cover, with the stub where it is.

On the carrier's band it is the design's own kind of load. Another band goes by its own readings,
and is predicted if it has none.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from unipol_engine import InputError, Sweep
from unipol_engine.arrays import Complexes, Floats
from unipol_engine.models import Predictor, predictor
from unipol_tui.design.document import Design, Load, is_on_band, is_same_band
from unipol_tui.design.edits import change_tower
from unipol_tui.design.readings_in_use import is_at
from unipol_tui.design.typed.cover import read_cover
from unipol_tui.results import loads
from unipol_tui.results.tune import TuneResults

# An AM channel is solved at this many frequencies, from one sideband to the other.
_CHANNEL_POINTS = 21
# A frequency within this share of one that was read counts as read.
_AS_READ_SHARE = 0.005


class CoverLoad(NamedTuple):
    """The load across the channel of one covered frequency.

    `design` is the design of that frequency's band, whose load is the kind that was taken.
    `is_beyond_readings` says that there are readings, and that a model carries them to here. If
    the load is not known, `sweep` is None and `refusal` says why.
    """

    frequency_khz: float
    design: Design
    sweep: Sweep | None
    is_beyond_readings: bool = False
    refusal: InputError | None = None

    @property
    def source(self) -> Load:
        """Which kind of load it is. A reading that a model has carried here counts as fitted."""
        if self.design.load == "measured" and self.is_beyond_readings:
            return "fitted"
        return self.design.load


def model_of(design: Design) -> Predictor:
    """Return the model of a design's load. A measured load takes the best model that there is."""
    if design.load == "predicted":
        return predictor(design.described_tower, design.model)
    return TuneResults(design).best_model


def _is_read_at(design: Design, frequency_khz: float) -> bool:
    """Return whether a frequency lies within those that were read on the design's band."""
    read_khz = []
    for reading in design.readings:
        if reading.used and is_on_band(reading, design.frequency_khz):
            read_khz += [khz for khz, _ in reading.points or reading.swr_points]
    if not read_khz:
        return False
    slack_khz = _AS_READ_SHARE * frequency_khz
    return min(read_khz) - slack_khz <= frequency_khz <= max(read_khz) + slack_khz


def _on_other_band(design: Design, frequency_khz: float) -> Design:
    """Return the design on another band, with the best load that that band's readings give."""
    other = replace(change_tower(design, frequency_khz=frequency_khz), load="predicted")
    on_band = [each for each in other.readings if each.used and is_on_band(each, frequency_khz)]
    if not on_band:
        return other
    is_read_here = any(
        reading.gives_impedance and is_at(reading.stub_ft, design.stub_ft) for reading in on_band
    )
    if design.load == "measured" and is_read_here:
        return replace(other, load="measured")
    if TuneResults(other).fitted_model:
        return replace(other, load="fitted")
    if is_read_here:
        return replace(other, load="measured")
    return other


def _measured_ohms(design: Design, khz: Floats) -> Complexes:
    """Return the measured load. Past its ends a tower's model goes on, shifted to meet it."""
    sweep = loads.measured_alone(design).sweep
    if design.tower is None or all(map(sweep.covers, khz)):
        return sweep.impedance_at(khz)
    nearest_read_khz = khz.clip(sweep.frequencies_khz[0], sweep.frequencies_khz[-1])
    model = model_of(design)
    change_ohms = model.ohms(design.stub_ft, khz) - model.ohms(design.stub_ft, nearest_read_khz)
    return sweep.impedance_at(nearest_read_khz) + change_ohms


def _channel_sweep(design: Design, frequency_khz: float) -> Sweep:
    """Return a design's load from one sideband of a frequency to the other.

    An amateur's parts are set and rated for the frequency alone, so the load there stands for the
    whole channel. The very end of a measured sweep can then be covered too.
    """
    channel_khz = frequency_khz + design.offset_khz * np.linspace(-1, 1, _CHANNEL_POINTS)
    khz = channel_khz if design.service == "am" else np.array([frequency_khz])
    if design.load == "measured":
        ohms = _measured_ohms(design, khz)
    else:
        ohms = model_of(design).ohms(design.stub_ft, khz)
    sweep = Sweep(channel_khz, np.broadcast_to(ohms, channel_khz.shape))
    sweep.sidebands(frequency_khz, design.offset_khz)  # refuses a load that no unit can take
    return sweep


def _at_loaded_stub(design: Design) -> Design:
    """Return the design with its stub where it is for its load: a measured one's, where read."""
    if design.tower is None or design.load != "measured":
        return design
    read_ft = loads.measured_alone(design).stub_ft
    if read_ft is None:
        return design
    return replace(design, stub_ft=read_ft)


def _design_of_band(bands: list[Design], frequency_khz: float) -> Design:
    """Return the design of a frequency's band. A new one joins `bands`, to be fitted once."""
    for band in bands:
        if band.tower is None or is_same_band(frequency_khz, band.frequency_khz):
            return band
    bands.append(_on_other_band(bands[0], frequency_khz))
    return bands[-1]


def cover_loads(design: Design) -> list[CoverLoad]:
    """Return the load at each frequency of the design's `cover`, in its order."""
    frequencies_khz = read_cover(design.cover)
    if not frequencies_khz:
        return []
    bands = [_at_loaded_stub(design)]
    found: list[CoverLoad] = []
    for khz in frequencies_khz:
        band = bands[0]
        try:
            band = _design_of_band(bands, khz)
            sweep = _channel_sweep(band, khz)
        except InputError as error:
            found.append(CoverLoad(khz, band, None, refusal=error))
            continue
        is_beyond = False
        if band.load != "predicted":
            is_beyond = band.tower is not None and not _is_read_at(band, khz)
        elif design.load != "predicted":
            is_beyond = True
        found.append(CoverLoad(khz, band, sweep, is_beyond))
    return found
