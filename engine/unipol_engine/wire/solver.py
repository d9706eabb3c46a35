"""Solving an antenna for its currents and its impedance, by the method of moments.

The work has stages. Each is kept, and serves again when only a later one changes. A cage's
integrals hold for every frequency and stub. Its inverse matrix holds for every stub, and a stub's
integrals for every frequency. The admittances at the ports hold for all lumped parts.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unipol_engine.arrays import Complexes, Floats
from unipol_engine.wire.antenna import LIGHT_M_PER_S, Antenna, Lumped
from unipol_engine.wire.cage import Cage
from unipol_engine.wire.coupling import Coupling
from unipol_engine.wire.cutting import cage_mesh, stub_mesh
from unipol_engine.wire.mesh import TOO_SHORT_M, Mesh, tents_under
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
    """Return the wavenumber in radians a metre: k = 2 pi f / c."""
    return 2 * math.pi * frequency_khz * 1e3 / LIGHT_M_PER_S


class _Structure:
    """A cage without its stub: its mesh, cut for `mesh_khz`, and the integrals within that."""

    def __init__(self, cage: Cage, mesh_khz: float, fineness: int) -> None:
        self.cage = cage
        self.fineness = fineness
        self.mesh = cage_mesh(cage, 2 * math.pi / wavenumber(mesh_khz), fineness)
        self.coupling = Coupling(self.mesh, self.mesh)


_structure = lru_cache(maxsize=48)(_Structure)


@lru_cache(maxsize=128)
def _inverse(structure: _Structure, frequency_khz: float) -> Complexes:
    """Return the inverse of the structure's matrix, in siemens."""
    return np.linalg.inv(structure.coupling.ohms(wavenumber(frequency_khz))[0])


class _Stubs:
    """The mesh and the integrals of several stubs, each of which is alone on one structure.

    They have `cuts` if the folds end at them.
    """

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
    """The currents that a volt at each port drives.

    `amps` has an array for each of the `meshes`, with the axes stub, tent and port.
    """

    meshes: tuple[Mesh, ...]
    amps: tuple[Complexes, ...]

    @property
    def port_siemens(self) -> Complexes:
        """The matrix of admittances among the ports, for each stub."""
        return self.amps[0][:, self.meshes[0].ports, :]


@lru_cache(maxsize=256)
def _response(
    cage: Cage, mesh_khz: float, fineness: int, heights_m: tuple[float, ...], frequency_khz: float
) -> PortResponse:
    """Return the currents for a volt at each port, with the stub at each of these heights.

    A stub adds only a few tents, so the rest's matrix Z is not inverted again. With B the ohms
    between the stub and the rest (the border), and C those within the stub (the corner), the stub's
    own amps I are given by the Schur complement: (C - B Z^-1 B') I = -B Z^-1 V.
    """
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
    """Return the frequency for which the mesh is cut: the carrier, or whole octaves above it."""
    octaves = np.ceil(np.log2(khz / antenna.frequency_khz / _MESH_HEADROOM)).clip(min=0)
    return np.asarray(antenna.frequency_khz * 2**octaves)


def _respond(
    antenna: Antenna, stubs_ft: Floats, frequency_khz: float, fineness: int
) -> PortResponse:
    """Return what `respond` does, but always on two meshes: the rest's and the stubs'."""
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

    If the folds end at the stub and there is only one, the mesh has just the wires that are really
    there. Several such stubs share a mesh whose folds run on to the top, with no current above
    each.
    """
    response = _respond(antenna, stubs_ft, frequency_khz, fineness)
    if antenna.cage.skirt_m is not None or len(stubs_ft) > 1:
        return response
    rest, tap = response.meshes
    rest_amps, tap_amps = response.amps
    mesh, amps = as_built(rest, tap, rest_amps[0], tap_amps[0])
    return PortResponse((mesh,), (amps[None],))


def stubless(antenna: Antenna, frequency_khz: float) -> tuple[Mesh, Complexes]:
    """Return the mesh of the antenna without a stub, and the inverse of its matrix, in siemens."""
    antenna.check_frequency(frequency_khz)
    mesh_khz = float(mesh_frequency_khz(antenna, np.asarray(frequency_khz)))
    structure = _structure(antenna.cage, mesh_khz, 1)
    return structure.mesh, _inverse(structure, frequency_khz)


def loads_ohms(lumped: Lumped, frequency_khz: float) -> Complexes:
    """Return the lumped parts at the three ports as a matrix: the volts dropped for an amp in each.

    The ground's loss is common to the mast and the folds. The parts outside the feed are left out.
    """
    j_omega = 2j * math.pi * frequency_khz * 1e3
    ohms = np.zeros((3, 3), dtype=complex)
    ohms[:CAPACITOR, :CAPACITOR] = lumped.ground_ohms
    ohms[MAST, MAST] += lumped.foot_ohms + j_omega * lumped.foot_uh * 1e-6
    ohms[CAPACITOR, CAPACITOR] = 1 / (j_omega * lumped.upper_pf * 1e-12)
    return ohms


def volts_left(port_siemens: Complexes, loads_ohms: Complexes) -> Complexes:
    """Return the matrix from the sources' volts to those that pass the loads: (1 + Z Y)^-1."""
    identity = np.eye(port_siemens.shape[-1])
    return np.asarray(np.linalg.inv(identity + loads_ohms @ port_siemens), dtype=complex)


def feed_chain(lumped: Lumped, frequency_khz: float) -> Complexes:
    """Return the ABCD matrix of the ring and the lead-in.

    It gives the skirt's volts and amps from those at the far end. Both currents flow away from the
    skirt.
    """
    j_omega = 2j * np.pi * frequency_khz * 1e3
    ring_across = np.array([[1, 0], [j_omega * lumped.ring_pf * 1e-12, 1]])
    ring_along = np.array([[1, j_omega * lumped.ring_uh * 1e-6], [0, 1]])
    shunt = np.array([[1, 0], [j_omega * lumped.shunt_pf * 1e-12, 1]])
    lead = np.array([[1, lumped.lead_ohms + j_omega * lumped.lead_uh * 1e-6], [0, 1]])
    return np.asarray(ring_across @ ring_along @ shunt @ lead)


class _Driven(NamedTuple):
    """An antenna with one volt across the folds' feet. Each array has a row for each stub.

    `watts` is the power into the lead-in. `lost_watts` is what the lumped parts take of that.
    """

    port_volts: Complexes
    watts: Floats
    lost_watts: Floats
    feed_ohms: Complexes


def _drive(port_siemens: Complexes, lumped: Lumped, frequency_khz: float) -> _Driven:
    """Return the antenna with its lumped parts in place, and one volt across the folds' feet."""
    count = port_siemens.shape[-1]
    identity = np.eye(count)
    loaded = identity + loads_ohms(lumped, frequency_khz)[:count, :count] @ port_siemens
    volts = np.asarray(np.linalg.solve(loaded, identity[FEED]), dtype=complex)
    amps = (port_siemens @ volts[..., None])[..., 0]
    skirt_watts = np.maximum(amps[:, FEED].real, abs(amps[:, FEED]) / _HIGHEST_Q)
    lost_watts = lumped.foot_ohms * abs(amps[:, MAST]) ** 2
    lost_watts += lumped.ground_ohms * abs(amps[:, MAST] + amps[:, FEED]) ** 2

    # Work outwards from the folds' feet, through the ring and the lead-in.
    j_omega = 2j * math.pi * frequency_khz * 1e3
    ring_amps = amps[:, FEED] + j_omega * lumped.ring_pf * 1e-12
    ring_volts = 1 + j_omega * lumped.ring_uh * 1e-6 * ring_amps
    feed_amps = ring_amps + j_omega * lumped.shunt_pf * 1e-12 * ring_volts
    feed_ohms = ring_volts / feed_amps + lumped.lead_ohms + j_omega * lumped.lead_uh * 1e-6
    lead_watts = lumped.lead_ohms * abs(feed_amps) ** 2
    return _Driven(volts, skirt_watts + lead_watts, lost_watts + lead_watts, feed_ohms)


def impedances(antenna: Antenna, stubs_ft: Floats, frequency_khz: float) -> Complexes:
    """Return the impedance in ohms at the end of the lead-in, with the stub at each place."""
    return impedances_with([antenna.lumped], antenna, stubs_ft, frequency_khz)[0]


def impedances_with(
    choices: list[Lumped], antenna: Antenna, stubs_ft: Floats, frequency_khz: float
) -> list[Complexes]:
    """Return `impedances` for each choice of lumped parts, in place of the antenna's own."""
    batches = []
    for start in range(0, len(stubs_ft), _STUBS_AT_ONCE):
        batch_ft = stubs_ft[start : start + _STUBS_AT_ONCE]
        batches.append(_respond(antenna, batch_ft, frequency_khz, 1).port_siemens)
    port_siemens = np.concatenate(batches)
    return [_drive(port_siemens, lumped, frequency_khz).feed_ohms for lumped in choices]


class Solution(NamedTuple):
    """An antenna's currents with one stub. They and the volts are RMS, for one watt.

    `amps` has the tents' currents for each of the `meshes`. `skirt_volts` are at the folds' feet,
    and `upper_volts` across the upper skirt's capacitor. Of the power that is fed, `lost_share` is
    all that is not radiated, `ground_share` heats the earth, and `metal_share` heats the wires and
    the mast.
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
        """The number of segments in all the meshes."""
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
    """Return the antenna's solution at its carrier. A `fineness` of 2 halves every segment."""
    khz = antenna.frequency_khz
    response = respond(antenna, np.array([stub_ft], dtype=float), khz, fineness)
    driven = _drive(response.port_siemens, antenna.lumped, khz)
    watts = driven.watts[0]
    volts = driven.port_volts[0] / math.sqrt(watts)
    amps = tuple(each[0] @ volts for each in response.amps)
    port_amps = response.port_siemens[0] @ volts
    ground_share = antenna.lumped.ground_ohms * abs(port_amps[MAST] + port_amps[FEED]) ** 2
    metal_share = _metal_watts(response.meshes, amps, khz)
    return Solution(
        frequency_khz=khz,
        impedance_ohms=complex(driven.feed_ohms[0]),
        lost_share=min(1.0, float(driven.lost_watts[0] / watts) + metal_share),
        meshes=response.meshes,
        amps=amps,
        skirt_volts=1 / math.sqrt(watts),
        upper_volts=float(abs(volts[CAPACITOR:]).sum()),
        ground_share=min(1.0, float(ground_share)),
        metal_share=min(1.0, metal_share),
    )
