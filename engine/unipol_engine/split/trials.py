"""One pair of skirt lengths, tried at every capacitor and every stub from a few solutions."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.band import resonated_reflections
from unipol_engine.tower import Tower, feet_per_degree
from unipol_engine.wire.antenna import Antenna
from unipol_engine.wire.coupling import FREE_SPACE_OHMS
from unipol_engine.wire.predictor import interpolate_stubs
from unipol_engine.wire.radiation import ground_wave_moments_m
from unipol_engine.wire.resonant_wires import resonant_wires
from unipol_engine.wire.skirt_stress import Tones
from unipol_engine.wire.solver import (
    CAPACITOR,
    FEED,
    feed_chain,
    loads_ohms,
    respond,
    stubless,
    volts_left,
    wavenumber,
)

# Capacitors are tried over this range, each larger than the last by the share `DRIFT`.
SEARCHED_PF = (10.0, 2000.0)
DRIFT = 0.01
# Our own rule: the field may lose no more than `MOST_DRIFT_LOSS` if the capacitor is out by the
# first share either way, or the upper skirt's electrical length by the second.
SETTING_ERROR = 0.1
LENGTH_ERROR = 0.01
MOST_DRIFT_LOSS = 0.05
# Below this the insulators' and the ring's own capacitance would leave nothing to adjust.
LEAST_CHOSEN_PF = 50
# Near its own resonance an upper skirt buys a little more field with nearly all of the bandwidth.
# So a field counts for less if the sidebands' VSWR is over this.
SIDEBAND_KHZ = 10.0
NARROW_VSWR = 3.0
NARROW_DISCOUNT = 0.1
# A real tower's stub must be able to move up from where it was predicted.
STUB_ROOM_DEG = 4

_CAPACITORS_PF = np.exp(np.arange(math.log(SEARCHED_PF[0]), math.log(SEARCHED_PF[1]), DRIFT))
_DEGREES_BETWEEN_STUBS = 14
_FEWEST_STUBS = 6
_STUBS_AT_ONCE = 6
_PLACES_BETWEEN_STUBS = 6
# The feed is driven from a source of this resistance, so that nothing has a pole along the tower.
_SOURCE_OHMS = 300.0
_WATTS = 1000
# The skirt has one trial in each stretch of this length.
_STRETCH_DEG = 120

# A tick is called between slow steps, to report progress. It may raise, to cancel the work.
Tick = Callable[[], None]


class SplitLimits(NamedTuple):
    """The signal, and the most that it may put on any stand-off and on the capacitor.

    `depth` is the modulation, as a fraction. The limits have had their margins taken off.
    `tones_at` gives the signal through the tuning unit that a tower and its stub would get.
    """

    watts: float = _WATTS
    depth: float = 0.0
    most_peak_volts: float = math.inf
    most_rms_amps: float = math.inf
    tones_at: Callable[[Tower, float], Tones] | None = None

    def allows(self, rms_volts: Floats, rms_amps: Floats) -> NDArray[np.bool_]:
        """Return where a carrier's volts and amps for 1 kW keep to the limits, under a low tone."""
        scale = math.sqrt(self.watts / _WATTS)
        peak_volts = scale * rms_volts * math.sqrt(2) * (1 + self.depth)
        modulated_amps = scale * rms_amps * math.sqrt(1 + self.depth**2 / 2)
        return (peak_volts <= self.most_peak_volts) & (modulated_amps <= self.most_rms_amps)


class Trial(NamedTuple):
    """The best that a pair of lengths can do at the wanted resistance. It is an estimate.

    `burden` is the upper sideband's reflection times the highest voltage, at the feed or on the
    capacitor: halving either is as good.
    """

    merit_mv_m: float
    burden: float
    upper_pf: float
    stub_ft: float
    ohms_per_ft: float


class _SourceResponse(NamedTuple):
    """What a volt from the source drives, with a row for each stub and a column for each capacitor.

    `moment_amp_m` is the moment of the ground wave.
    """

    feed_amps: Complexes
    moment_amp_m: Complexes
    capacitor_volts: Complexes

    @property
    def scale(self) -> Floats:
        """The factor that turns these into the figures for 1 kW into the feed."""
        watts = self.feed_amps.real - _SOURCE_OHMS * abs(self.feed_amps) ** 2
        return np.asarray(np.sqrt(_WATTS / np.where(watts > 1e-12, watts, np.inf)))


class _StubGrid(NamedTuple):
    """A skirt at closely spaced stubs, with a row for each stub and a column for each capacitor.

    `feed_amps` are for a volt from the source. The fields and the volts are for 1 kW.
    """

    stubs_ft: Floats
    feed_amps: Complexes
    fields_mv_m: Floats
    capacitor_volts: Floats


def merit_mv_m(field_mv_m: float | Floats, sideband_reflection: float | Floats) -> Floats:
    """Return what a field counts for in the search: less, if the band is very narrow."""
    narrow = np.asarray(sideband_reflection) > (NARROW_VSWR - 1) / (NARROW_VSWR + 1)
    return np.asarray(field_mv_m * np.where(narrow, 1 - NARROW_DISCOUNT, 1))


def _drive(
    antenna: Antenna, khz: float, port_siemens: Complexes, port_moments: Complexes
) -> _SourceResponse:
    """Return the response with the source and the losses in place, and each capacitor in turn.

    A capacitor of admittance Yc at the port c has the volts Ycf / (Ycc + Yc), where f is the feed.
    Those volts take from the feed's current and from the moment, so nothing is solved again.
    """
    count = port_siemens.shape[-1]
    loads = loads_ohms(antenna.lumped, khz).copy()
    loads[FEED, FEED] += _SOURCE_OHMS
    loads[CAPACITOR, CAPACITOR] = 0
    left = volts_left(port_siemens, loads[:count, :count])
    siemens = port_siemens @ left
    moments = (port_moments[:, None] @ left)[:, 0]
    feed_amps = siemens[:, FEED, FEED, None]
    moment = moments[:, FEED, None]
    if count <= CAPACITOR:  # there is no upper skirt
        return _SourceResponse(feed_amps, moment, np.zeros_like(moment))
    capacitor_siemens = 2j * math.pi * khz * 1e-9 * _CAPACITORS_PF
    loop_siemens = siemens[:, CAPACITOR, CAPACITOR, None] + capacitor_siemens
    volts = siemens[:, CAPACITOR, FEED, None] / loop_siemens
    return _SourceResponse(
        feed_amps - volts * siemens[:, FEED, CAPACITOR, None],
        moment - volts * moments[:, CAPACITOR, None],
        volts,
    )


def _fields_mv_m(drive: _SourceResponse, frequency_khz: float) -> Floats:
    """Return the fields at 1 km for 1 kW. A moment M over the ground gives eta k M / (2 pi r)."""
    volts = FREE_SPACE_OHMS * wavenumber(frequency_khz) / (2 * math.pi) * abs(drive.moment_amp_m)
    return np.asarray(volts * drive.scale)


def _upper_length_rad(antenna: Antenna) -> float:
    """Return the upper skirt's electrical length; 0 if there is none."""
    cage = antenna.cage
    length_m = cage.height_m - (cage.upper_skirt_m or cage.height_m)
    return wavenumber(antenna.frequency_khz) * length_m


def setting_error_pf(antenna: Antenna, pf: Floats) -> Floats:
    """Return how far from each of these capacitors a real tower's same tuning may lie.

    The upper skirt is a shorted line of susceptance -cot(t) / Z0. An error dt in its length is
    made up by dt / (Z0 sin^2 t). For n wires of radius a, at d from the axis of a mast of radius
    b, Z0 = 60 (ln(d / b) + ln(d / n a) / n).
    """
    cage = antenna.cage
    distance_m = cage.fold_at_m(cage.height_m)
    of_mast = math.log(distance_m / cage.equivalent_radius_at_m(cage.height_m))
    of_wires = math.log(distance_m / (cage.fold_count * cage.fold_radius_m)) / cage.fold_count
    line_ohms = 60 * (of_mast + max(of_wires, 0.0))
    length_rad = _upper_length_rad(antenna)
    siemens = LENGTH_ERROR * length_rad / (line_ohms * math.sin(length_rad) ** 2)
    return np.maximum(SETTING_ERROR * pf, siemens / (2e-9 * math.pi * antenna.frequency_khz))


def _steady(antenna: Antenna, fields: Floats) -> Floats:
    """Return the same fields, but 0 where the capacitor is too small, or its setting too sharp."""
    if fields.shape[1] == 1:  # there is no capacitor
        return fields
    error_pf = setting_error_pf(antenna, _CAPACITORS_PF)
    first = np.searchsorted(_CAPACITORS_PF, _CAPACITORS_PF - error_pf)
    after_last = np.searchsorted(_CAPACITORS_PF, _CAPACITORS_PF + error_pf)
    # Every other result is the least of one capacitor's window. The padding lets one end last.
    padded = np.pad(fields, ((0, 0), (0, 1)), mode="edge")
    weakest = np.minimum.reduceat(padded, np.column_stack([first, after_last]).ravel(), axis=1)
    holds = weakest[:, ::2] >= (1 - MOST_DRIFT_LOSS) * fields
    return np.where(holds & (_CAPACITORS_PF >= LEAST_CHOSEN_PF), fields, 0)


def _ports(antenna: Antenna, stubs_ft: Floats, khz: float) -> tuple[Complexes, Complexes]:
    """Return the ports' currents, and the ground wave's moment, for a volt at each port."""
    response = respond(antenna, stubs_ft, khz)
    moments = np.zeros((len(stubs_ft), response.port_siemens.shape[-1]), dtype=complex)
    for mesh, amps in zip(response.meshes, response.amps, strict=True):
        tent_moments_m = ground_wave_moments_m(mesh, wavenumber(khz)).sum(axis=1)
        moments += (tent_moments_m[:, None] @ amps)[:, 0]
    return response.port_siemens, moments


def field_by_capacitor(antenna: Antenna, stub_ft: float) -> tuple[Floats, Floats]:
    """Return capacitors in pF over the searched range, and the field in mV/m for 1 kW with each."""
    khz = antenna.frequency_khz
    drive = _drive(antenna, khz, *_ports(antenna, np.array([stub_ft], dtype=float), khz))
    return _CAPACITORS_PF, _fields_mv_m(drive, khz)[0]


def quick_field_mv_m(antenna: Antenna) -> float:
    """Return the greatest field with no stub, whatever the impedance: a cheap guide to a length."""
    khz = antenna.frequency_khz
    mesh, inverse = stubless(antenna, khz)
    amps = inverse[:, mesh.ports]
    moments_m = ground_wave_moments_m(mesh, wavenumber(khz)).sum(axis=1)
    drive = _drive(antenna, khz, amps[None, mesh.ports, :], moments_m @ amps)
    return float(_steady(antenna, _fields_mv_m(drive, khz)).max())


def _stubs_to_solve_ft(antenna: Antenna) -> Floats:
    """Return evenly spaced stubs, but none in the last few feet, which all but short the feed."""
    span_ft = antenna.top_ft - antenna.highest_stub_ft
    span_deg = span_ft / feet_per_degree(antenna.frequency_khz)
    count = max(_FEWEST_STUBS, math.ceil(span_deg / _DEGREES_BETWEEN_STUBS))
    return np.linspace(antenna.highest_stub_ft, antenna.top_ft - span_ft / count / 3, count)


def _stub_grid(antenna: Antenna, khz: float, tick: Tick) -> _StubGrid:
    """Return the skirt at every stub and capacitor, interpolated from a few solved stubs."""
    solved_ft = _stubs_to_solve_ft(antenna)
    stubless(antenna, khz)  # the slowest step, taken by itself; the solver keeps it
    siemens = []
    moments = []
    for some_ft in np.array_split(solved_ft, math.ceil(len(solved_ft) / _STUBS_AT_ONCE)):
        tick()
        some_siemens, some_moments = _ports(antenna, some_ft, khz)
        siemens.append(some_siemens)
        moments.append(some_moments)
    tick()
    drive = _drive(antenna, khz, np.concatenate(siemens), np.concatenate(moments))
    stubs_ft = np.linspace(solved_ft[0], solved_ft[-1], _PLACES_BETWEEN_STUBS * len(solved_ft))

    def between(values: Complexes | Floats) -> Complexes:
        return interpolate_stubs(solved_ft, values.astype(complex), stubs_ft)

    fields = _fields_mv_m(drive, khz)
    volts = abs(drive.capacitor_volts) * drive.scale
    return _StubGrid(stubs_ft, between(drive.feed_amps), between(fields).real, between(volts).real)


def _feed_ohms(antenna: Antenna, khz: float, feed_amps: Complexes) -> Complexes:
    """Return the impedance at the end of the lead-in, from the amps for a volt from the source."""
    (a, b), (c, d) = feed_chain(antenna.lumped, khz)
    skirt_ohms = 1 / feed_amps - _SOURCE_OHMS
    return np.asarray((d * skirt_ohms + b) / (c * skirt_ohms + a))


def _crest_over_capacitor(antenna: Antenna) -> float:
    """Return the upper skirt's highest volts, over those at its capacitor.

    The skirt is a line that is shorted at the top, so its volts go as sin(k x) from there.
    """
    length_rad = _upper_length_rad(antenna)
    return 1 / abs(math.sin(length_rad)) if length_rad > math.pi / 2 else 1.0


def trials(
    antenna: Antenna, resistance_ohms: float, limits: SplitLimits, tick: Tick
) -> list[Trial]:
    """Return the best capacitors and inductive stubs that give the resistance, if any do.

    There is one trial for each stretch of the skirt, since stubs half a wave apart give much the
    same field. No trial exceeds the limits, or leaves resonant wires above its stub.
    `tick` is called between the slow steps.
    """
    khz = antenna.frequency_khz
    side_khz = min(khz + SIDEBAND_KHZ, antenna.frequency_range_khz[1])
    stubs_ft, amps, fields, capacitor_volts = _stub_grid(antenna, khz, tick)
    side_amps = _stub_grid(antenna, side_khz, tick).feed_amps
    ohms = _feed_ohms(antenna, khz, amps)

    # Each crossing of the wanted resistance lies between a row and the next, in one column.
    excess = ohms.real - resistance_ohms
    rows, columns = np.nonzero((excess[:-1] > 0) != (excess[1:] > 0))
    rise_ohms = np.diff(excess, axis=0)[rows, columns]
    # This is how far it is from the one row to the next, from 0 to 1.
    onward = -excess[rows, columns] / rise_ohms

    def at_crossings(values: Complexes | Floats) -> Complexes:
        return np.asarray((1 - onward) * values[rows, columns] + onward * values[rows + 1, columns])

    step_ft = stubs_ft[1] - stubs_ft[0]
    crossings_ft = stubs_ft[rows] + onward * step_ft
    carrier_ohms = _feed_ohms(antenna, khz, at_crossings(amps))
    side_ohms = _feed_ohms(antenna, side_khz, at_crossings(side_amps))
    reflections = resonated_reflections(
        np.array([carrier_ohms, side_ohms]), np.array([[khz], [side_khz]])
    )
    merits = merit_mv_m(at_crossings(_steady(antenna, fields)).real, reflections[1])
    feed_volts = abs(carrier_ohms) * math.sqrt(_WATTS / resistance_ohms)
    upper_volts = at_crossings(capacitor_volts).real
    burdens = reflections[1] * np.maximum(feed_volts, upper_volts)
    upper_amps = upper_volts * 2e-9 * math.pi * khz * _CAPACITORS_PF[columns]
    highest_volts = np.maximum(feed_volts, upper_volts * _crest_over_capacitor(antenna))

    highest_ft = antenna.highest_stub_ft + STUB_ROOM_DEG * feet_per_degree(khz)
    usable = (carrier_ohms.imag >= 0) & (merits > 0) & (crossings_ft >= highest_ft)
    usable &= limits.allows(highest_volts, upper_amps)
    usable &= np.array([resonant_wires(antenna, ft) is None for ft in crossings_ft], dtype=bool)

    found = []
    stretches = (antenna.top_ft - crossings_ft) // (_STRETCH_DEG * feet_per_degree(khz))
    for stretch in np.unique(stretches[usable]):
        best = np.argmax(merits * (usable & (stretches == stretch)))
        trial = Trial(
            merit_mv_m=float(merits[best]),
            burden=float(burdens[best]),
            upper_pf=float(_CAPACITORS_PF[columns[best]]),
            stub_ft=float(crossings_ft[best]),
            ohms_per_ft=float(rise_ohms[best] / step_ft),
        )
        found.append(trial)
    return found
