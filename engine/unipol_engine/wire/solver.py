"""Currents and impedances. Each stage is kept, and serves again when only a later one changes.

A cage's integrals hold for every frequency and stub; its inverse matrix, for every stub; a stub's
integrals, for every frequency; and the admittances at the ports, for all lumped parts.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.wire.antenna import LIGHT_M_PER_S, Antenna, Lumped
from unipol_engine.wire.cage import Cage
from unipol_engine.wire.coupling import Coupling
from unipol_engine.wire.mesh import TOO_SHORT_M, Mesh, cage_mesh, stub_mesh, tents_under
from unipol_engine.wire.metal import skin_factor
from unipol_engine.wire.tap import as_built, cuts_above, tapped_amps

# The ports: the foot of the mast, the feet of the folds, and the upper skirt's capacitor.
MAST, FEED, CAPACITOR = range(3)
_STUBS_AT_ONCE = 32
# A mesh serves up to this multiple of the frequency that it was cut for.
_MESH_HEADROOM = 1.5
# Above this the resistance is lost in rounding, and may even come out negative.
_HIGHEST_Q = 1e8


def wavenumber(frequency_khz: float) -> float:
    return 2 * math.pi * frequency_khz * 1e3 / LIGHT_M_PER_S


class _Structure:
    """A cage without its stub."""

    def __init__(self, cage: Cage, mesh_khz: float, fineness: int) -> None:
        self.cage, self.fineness = cage, fineness
        self.mesh = cage_mesh(cage, 2 * math.pi / wavenumber(mesh_khz), fineness)
        self.coupling = Coupling(self.mesh, self.mesh)


_structure = lru_cache(maxsize=48)(_Structure)


@lru_cache(maxsize=128)
def _inverse(structure: _Structure, frequency_khz: float) -> Complexes:
    return np.linalg.inv(structure.coupling.ohms(wavenumber(frequency_khz))[0])


class _Stubs:
    """Several stubs on one structure. They have `cuts` if the folds end at them."""

    def __init__(self, structure: _Structure, heights_m: tuple[float, ...]) -> None:
        cage = structure.cage
        rest = structure.mesh
        ends_at_stub = cage.skirt_m is None
        # A tap on the ground would leave no wire to feed.
        lowest_m = max(cage.gap_at_m(0.0) / 10, 2 * TOO_SHORT_M) if ends_at_stub else 0.0
        self.mesh = stub_mesh(cage, rest, np.maximum(heights_m, lowest_m), structure.fineness)
        self.to_rest = Coupling(self.mesh, rest)
        self.to_itself = Coupling(self.mesh, self.mesh)
        self.cuts = cuts_above(rest, self.mesh) if ends_at_stub else None


_stubs = lru_cache(maxsize=48)(_Stubs)


class PortResponse(NamedTuple):
    """Each mesh's tents' currents for a volt at each port: (stub, tent, port)."""

    meshes: tuple[Mesh, ...]
    amps: tuple[Complexes, ...]

    @property
    def port_siemens(self) -> Complexes:
        return self.amps[0][:, self.meshes[0].ports, :]


@lru_cache(maxsize=256)
def _response(
    cage: Cage, mesh_khz: float, fineness: int, heights_m: tuple[float, ...], frequency_khz: float
) -> PortResponse:
    """Return the currents, by the Schur complement, since a stub adds only a few tents."""
    structure = _structure(cage, mesh_khz, fineness)
    inverse = _inverse(structure, frequency_khz)
    ports = list(structure.mesh.ports)
    stubs = _stubs(structure, heights_m)
    k = wavenumber(frequency_khz)
    border = stubs.to_rest.ohms(k)
    corner = stubs.to_itself.ohms(k)
    meshes = (structure.mesh, stubs.mesh)
    if stubs.cuts:
        return PortResponse(meshes, tapped_amps(inverse, ports, border, corner, stubs.cuts))
    bare = inverse[:, ports]
    reaction = inverse @ border.mT
    own = np.linalg.solve(corner - border @ reaction, -border @ bare)
    return PortResponse(meshes, (bare - reaction @ own, np.asarray(own, complex)))


def mesh_frequency_khz(antenna: Antenna, khz: Floats) -> Floats:
    """What the mesh is cut for: the carrier, or so many octaves above it."""
    octaves = np.ceil(np.log2(khz / antenna.frequency_khz / _MESH_HEADROOM)).clip(min=0)
    return np.asarray(antenna.frequency_khz * 2**octaves)


def _respond(
    antenna: Antenna, stubs_ft: Floats, frequency_khz: float, fineness: int
) -> PortResponse:
    antenna.check_frequency(frequency_khz)
    for extreme_ft in (stubs_ft.min(), stubs_ft.max()):
        antenna.stub_limit.check(float(extreme_ft))
    heights_m = tuple(((antenna.top_ft - stubs_ft) * antenna.metres_per_foot).tolist())
    mesh_khz = float(mesh_frequency_khz(antenna, np.asarray(frequency_khz)))
    return _response(antenna.cage, mesh_khz, fineness, heights_m, frequency_khz)


def respond(
    antenna: Antenna, stubs_ft: Floats, frequency_khz: float, fineness: int = 1
) -> PortResponse:
    """Return the currents for a volt at each port, with the stub at each of these places in turn.

    Folds that end at a single stub are returned so. With several stubs they share one mesh, and
    so run on to the top, with no current.
    """
    response = _respond(antenna, stubs_ft, frequency_khz, fineness)
    if antenna.cage.skirt_m is not None or len(stubs_ft) > 1:
        return response
    rest, tap = response.meshes
    rest_amps, tap_amps = response.amps
    mesh, amps = as_built(rest, tap, rest_amps[0], tap_amps[0])
    return PortResponse((mesh,), (amps[None],))


def stubless(antenna: Antenna, frequency_khz: float) -> tuple[Mesh, Complexes]:
    """The mesh of the antenna without a stub, and the inverse of its matrix, in siemens."""
    antenna.check_frequency(frequency_khz)
    mesh_khz = float(mesh_frequency_khz(antenna, np.asarray(frequency_khz)))
    structure = _structure(antenna.cage, mesh_khz, 1)
    return structure.mesh, _inverse(structure, frequency_khz)


def loads_ohms(lumped: Lumped, frequency_khz: float) -> Complexes:
    """The lumped parts at the three ports, as a matrix: the volts dropped for an amp in each.

    The ground's loss is common to the mast and the folds. The parts outside the feed are left out.
    """
    omega = 2j * math.pi * frequency_khz * 1e3
    ohms = np.zeros((3, 3), dtype=complex)
    ohms[:CAPACITOR, :CAPACITOR] = lumped.ground_ohms
    ohms[MAST, MAST] += lumped.foot_ohms + omega * lumped.foot_uh * 1e-6
    ohms[CAPACITOR, CAPACITOR] = 1 / (omega * lumped.upper_pf * 1e-12)
    return ohms


class _Driven(NamedTuple):
    """For a volt across the folds' feet; one row a stub."""

    port_volts: Complexes
    watts: Floats
    lost_watts: Floats
    feed_ohms: Complexes


def _drive(port_siemens: Complexes, lumped: Lumped, frequency_khz: float) -> _Driven:
    count, omega = port_siemens.shape[-1], 2j * math.pi * frequency_khz * 1e3
    identity = np.eye(count)
    loaded = identity + loads_ohms(lumped, frequency_khz)[:count, :count] @ port_siemens
    volts = np.asarray(np.linalg.solve(loaded, identity[FEED]), dtype=complex)
    amps = (port_siemens @ volts[..., None])[..., 0]
    lost_watts = lumped.foot_ohms * abs(amps[:, MAST]) ** 2
    lost_watts += lumped.ground_ohms * abs(amps[:, MAST] + amps[:, FEED]) ** 2
    ring_amps = amps[:, FEED] + omega * lumped.ring_pf * 1e-12
    ring_volts = 1 + omega * lumped.ring_uh * 1e-6 * ring_amps
    feed_amps = ring_amps + omega * lumped.shunt_pf * 1e-12 * ring_volts
    lead_watts = lumped.lead_ohms * abs(feed_amps) ** 2
    skirt_watts = np.maximum(amps[:, FEED].real, abs(amps[:, FEED]) / _HIGHEST_Q)
    feed_ohms = ring_volts / feed_amps + lumped.lead_ohms + omega * lumped.lead_uh * 1e-6
    return _Driven(volts, skirt_watts + lead_watts, lost_watts + lead_watts, feed_ohms)


def impedances(antenna: Antenna, stubs_ft: Floats, frequency_khz: float) -> Complexes:
    """At the end of the lead-in, for each stub position."""
    return impedances_with([antenna.lumped], antenna, stubs_ft, frequency_khz)[0]


def impedances_with(
    choices: list[Lumped], antenna: Antenna, stubs_ft: Floats, frequency_khz: float
) -> list[Complexes]:
    """The same, with each choice of lumped parts in place of the antenna's own."""
    responses = (
        _respond(antenna, stubs_ft[start : start + _STUBS_AT_ONCE], frequency_khz, 1)
        for start in range(0, len(stubs_ft), _STUBS_AT_ONCE)
    )
    port_siemens = np.concatenate([each.port_siemens for each in responses])
    return [_drive(port_siemens, lumped, frequency_khz).feed_ohms for lumped in choices]


class Solution(NamedTuple):
    """An antenna's currents with one stub. They and the volts are RMS, for one watt.

    `amps` are each mesh's tents' currents. `lost_share` is all the power that is not radiated. Of
    the power that is fed, `ground_share` heats the earth, and `metal_share` the wires and the mast.
    """

    frequency_khz: float
    impedance_ohms: complex
    lost_share: float
    meshes: tuple[Mesh, ...]
    amps: tuple[Complexes, ...]
    skirt_volts: float
    upper_volts: float
    ground_share: float
    metal_share: float

    @property
    def segments(self) -> int:
        return sum(mesh.lengths_m.shape[-1] for mesh in self.meshes)


def _metal_watts(meshes: tuple[Mesh, ...], amps: tuple[Complexes, ...], khz: float) -> float:
    """Return the heat in the metal: the integral of |I|^2 Rs / (2 pi r) along every conductor."""
    watts = 0.0
    for mesh, own_amps in zip(meshes, amps, strict=True):
        at_ends = mesh.tents @ own_amps
        if mesh is not meshes[0]:  # a stub's currents add to those that it lies on
            at_ends += 2 * tents_under(meshes[0], mesh)[0] @ amps[0]
        watts += np.vdot(at_ends, mesh.metal_drops_ohms[0] @ own_amps).real
    return float(watts * skin_factor(khz).real)


def solve(antenna: Antenna, stub_ft: float, fineness: int = 1) -> Solution:
    """At the carrier. A `fineness` of 2 halves every segment."""
    khz = antenna.frequency_khz
    response = respond(antenna, np.array([stub_ft], dtype=float), khz, fineness)
    volts, watts, lost_watts, ohms = (
        each[0] for each in _drive(response.port_siemens, antenna.lumped, khz)
    )
    volts = volts / math.sqrt(watts)
    amps = tuple(each[0] @ volts for each in response.amps)
    port_amps = response.port_siemens[0] @ volts
    ground_share = antenna.lumped.ground_ohms * abs(port_amps[MAST] + port_amps[FEED]) ** 2
    metal_share = _metal_watts(response.meshes, amps, khz)
    return Solution(
        frequency_khz=khz,
        impedance_ohms=complex(ohms),
        lost_share=min(1.0, float(lost_watts / watts) + metal_share),
        meshes=response.meshes,
        amps=amps,
        skirt_volts=1 / math.sqrt(watts),
        upper_volts=float(abs(volts[CAPACITOR:]).sum()),
        ground_share=min(1.0, float(ground_share)),
        metal_share=min(1.0, metal_share),
    )
